//! All that the API reference shows of a project's assets.

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::backlinks::Backlinks;
use super::describe::Describer;
use super::places::AssetPages;
use crate::data::Text;
use crate::diagnostic::Result;
use crate::reference::File;
use crate::reference::pages::site::Site;
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::blueprint::{Contents, declares_something};
use crate::ue::symbols::{AssetType, is_type, read_all};
use crate::ue::uses::Uses;
use crate::world::{Reader, budget};

/// Every asset that has a page, read whole, and the uses in them.
pub struct AssetReference {
    pub pages: Arc<AssetPages>,
    /// In the order of [`AssetPages::assets`].
    pub types: Vec<Arc<AssetType>>,
    uses: Uses,
}

impl AssetReference {
    /// `None` when `ue.blueprints` is off, and then no asset is read; or when no asset declares anything.
    pub fn of(reader: &Reader, site: &Arc<Site>) -> Result<Option<Self>> {
        if !site.blueprints {
            return Ok(None);
        }
        let pages = AssetPages::of(reader, site)?;
        let library = &pages.hierarchy.library;
        reader.warn_all(library.diagnostics());
        let assets: Vec<_> = pages.assets().cloned().collect();
        // A level has no page, but its script may use what has one.
        let mut levels = library.assets.clone();
        levels.retain(|asset| declares_something(asset) && !is_type(asset));
        levels.retain(|level| !site.leaves_out(&level.path));
        if assets.is_empty() && levels.is_empty() {
            return Ok(None);
        }
        let types = read_all(reader, &pages.hierarchy, &assets);
        let levels = read_all(reader, &pages.hierarchy, &levels);
        let read: Vec<&Contents> = types.iter().chain(&levels).map(|it| &it.contents).collect();
        reader.warn_all(read.iter().flat_map(|it| it.warnings()));
        let uses = Uses::among(Hierarchy::new(site.index.clone(), library.clone()), &read);
        Ok(Some(Self { pages, types, uses }))
    }

    pub fn backlinks(&self, header: usize, document: &Path) -> Backlinks {
        Backlinks::new(&self.pages, &self.uses, header, document)
    }

    /// All that the page of an asset shows.
    pub fn describe<'a>(&'a self, declared: &'a AssetType, document: &'a Path) -> Describer<'a> {
        self.pages.describe(document, declared, Some(&self.uses))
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
