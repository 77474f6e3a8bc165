//! API pages: a Markdown page for each header and Blueprint, and the indexes that lead to them.
//! A site's reference takes its places and its facts from here too.

mod anchors;
mod assets;
mod comment;
mod copies;
pub mod declaration;
pub mod facts;
mod filters;
mod indexes;
mod layouts;
mod members;
mod page;
mod parts;
mod references;
mod reuse;
mod site;

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

pub use super::File;
use crate::diagnostic::Result;
use crate::ue::sources::Progress;
use crate::world::{Reader, budget, digest_of};
pub use anchors::member_anchor;
pub use assets::{
    AssetPages, AssetReference, Backlinks, Relations, asset_kind, asset_member_anchor, sheet,
};
pub use comment::{Comment, description_line, summary};
pub use layouts::{LAYOUTS, THEME_FOLDER};
pub use members::{FEWEST_INDEXED, by_category, by_name, is_visible};
pub use page::Page;
use reuse::{Rendered, Rendering, Reusable};
pub use site::{Route, Site};

/// Every file of a site whose pages go in `folder`.
pub fn render(
    reader: &Reader,
    site: &Arc<Site>,
    assets: Option<&AssetReference>,
    folder: &Path,
    progress: Progress,
) -> Result<Vec<File>> {
    let cache = &reader.world.cache;
    let earlier = cache.remembered::<Rendering>(folder);
    let reusable = earlier.map(|it| it.reusable_for(site)).unwrap_or_default();
    let count = site.index.headers.len();
    let page = |number| {
        progress(count);
        header_page(site, assets, folder, number, &reusable)
    };
    // Pages differ greatly in size, so work is shared in small lots.
    let pages = || -> Vec<Result<_>> {
        let numbers = (0..count).into_par_iter();
        numbers.with_max_len(4).map(page).collect()
    };
    let indexes = || -> Result<_> {
        let mut indexes = indexes::render(site, assets, folder, &reusable)?;
        // Their memory is then free for the pages.
        if !cache.is_lasting {
            indexes.modules.clear();
        }
        Ok(indexes)
    };
    let (indexes, pages) = rayon::join(indexes, pages);
    // Collected in order, so that the error reported is the same on any number of threads.
    let pages: Vec<Arc<Rendered>> = pages.into_iter().collect::<Result<_>>()?;
    let mut files: Vec<File> = pages.iter().flat_map(|it| &it.files).cloned().collect();
    if let Some(assets) = assets {
        files.extend(assets.render(reader, folder)?);
    }
    let indexes = indexes?;
    files.extend(indexes.files);
    cache.remember(
        folder,
        Arc::new(Rendering::new(site, pages, indexes.modules)),
    );
    Ok(files)
}

fn header_page(
    site: &Arc<Site>,
    assets: Option<&AssetReference>,
    folder: &Path,
    number: usize,
    reusable: &Reusable,
) -> Result<Arc<Rendered>> {
    let path = folder.join(site.page_of(number));
    let backlinks = assets.map(|assets| assets.backlinks(number, &path));
    let backlinks_digest = backlinks.as_ref().map(digest_of);
    if let Some(known) = reusable.page(number, backlinks_digest) {
        return Ok(known);
    }
    let page = Page::new(site.style, site.clone(), path.clone(), number);
    let page = Arc::new(page.in_reference(backlinks.unwrap_or_default()));
    // A project's own layout is a template, and each page is a document.
    let text = budget::enforce(site.limits, || page.header(1))?;
    let mut files = vec![(path, text.into())];
    files.extend(page.pictures());
    Ok(Arc::new(Rendered {
        header: site.index.headers[number].clone(),
        backlinks: backlinks_digest,
        lookups: page.lookups(),
        files,
    }))
}
