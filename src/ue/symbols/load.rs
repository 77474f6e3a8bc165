//! Reading the types that assets declare.

use std::sync::Arc;

use rayon::prelude::*;

use super::model::AssetType;
use crate::diagnostic::{Diagnostic, Result};
use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::blueprint::Contents;
use crate::world::Reader;
use crate::world::budget::unmetered;

/// Reads one asset's graphs, once for a run, and warns of what was left out.
pub fn read(reader: &Reader, hierarchy: &Hierarchy, asset: &Asset) -> Result<Arc<AssetType>> {
    let key = format!("{:p} {}", hierarchy.index, asset.file);
    reader.shared(&key, |reader| {
        let contents = Contents::of(reader, asset)?;
        reader.warn_all(contents.warnings());
        Ok(AssetType::new(contents, hierarchy))
    })
}

/// One type for each of `assets`. One that cannot be read whole has what its listing tells, and the cause among its gaps.
pub fn read_all(
    reader: &Reader,
    hierarchy: &Hierarchy,
    assets: &[Arc<Asset>],
) -> Vec<Arc<AssetType>> {
    let read = |asset: &Arc<Asset>| {
        let contents = Contents::of(reader, asset).unwrap_or_else(|it| outline(asset, &it));
        Arc::new(AssetType::new(contents, hierarchy))
    };
    unmetered(|| assets.par_iter().with_max_len(1).map(read).collect())
}

fn outline(asset: &Asset, problem: &Diagnostic) -> Contents {
    let message = &problem.message;
    let gap = message.strip_prefix(&*asset.file).unwrap_or(message);
    Contents {
        asset: asset.clone(),
        definition: None,
        details: Default::default(),
        gaps: vec![gap.trim_start().to_owned()],
    }
}
