//! All that the API reference shows of a project's assets.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::backlinks::Backlinks;
use super::places::AssetPages;
use crate::data::Text;
use crate::diagnostic::Result;
use crate::reference::File;
use crate::reference::pages::site::Site;
use crate::ue::Settings;
use crate::ue::symbols::{AssetType, read_all};
use crate::ue::uses::Uses;
use crate::world::{Reader, budget};

/// Every asset that has a page, read whole, and the uses in them.
pub struct AssetReference {
    pub(super) pages: Arc<AssetPages>,
    /// In the order of [`AssetPages::assets`].
    pub types: Vec<Arc<AssetType>>,
    uses: Arc<Uses>,
}

impl AssetReference {
    /// `None` when `ue.blueprints` is off, and then no asset is read; or when no asset has a page.
    pub fn of(reader: &Reader, site: &Arc<Site>, settings: &Settings) -> Result<Option<Self>> {
        if !site.blueprints {
            return Ok(None);
        }
        let pages = AssetPages::of(reader, site)?;
        let assets: Vec<_> = pages.assets().cloned().collect();
        if assets.is_empty() {
            reader.warn_all(pages.hierarchy.library.diagnostics());
            return Ok(None);
        }
        Ok(Some(Self {
            types: read_all(reader, &pages.hierarchy, &assets),
            // This warns of every asset that was left out, wholly or in part.
            uses: Uses::of(reader, settings)?,
            pages,
        }))
    }

    pub fn backlinks(&self, header: usize, document: &Path) -> Backlinks {
        Backlinks::new(&self.pages, &self.uses, header, document)
    }

    /// Each type's name and its page, from the site's folder.
    pub fn names(&self) -> impl Iterator<Item = (&str, &str)> {
        let assets = self.pages.assets();
        assets.filter_map(|asset| Some((&*asset.name, self.pages.page_of(asset)?)))
    }

    /// The pages, and their pictures.
    pub fn render(&self, reader: &Reader, folder: &Path) -> Result<Vec<File>> {
        let page = |declared: &Arc<AssetType>| {
            let name = self.pages.page_of(&declared.contents.asset);
            let path = folder.join(name.unwrap_or_default());
            let print = || self.pages.page(&path, declared, Some(&self.uses));
            let printed = budget::enforce(self.pages.site.limits, print)?;
            Ok((path, printed))
        };
        let pages: Vec<Result<_>> = self.types.par_iter().with_max_len(1).map(page).collect();
        let mut files = Vec::new();
        // In order, so that what is reported is the same on any number of threads.
        for page in pages {
            let (path, printed) = page?;
            reader.warn_all(printed.warnings);
            files.push((path, Text::from(printed.text)));
            files.extend(printed.pictures);
        }
        Ok(files)
    }
}
