//! API pages: a Markdown page for each header and Blueprint, and the indexes that lead to them.

mod anchors;
mod assets;
mod comment;
mod copies;
mod filters;
mod indexes;
mod layouts;
mod page;
mod parts;
mod references;
mod site;

use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

pub use super::File;
use crate::diagnostic::Result;
use crate::ue::model::Header;
use crate::ue::sources::Progress;
use crate::world::{Reader, budget, digest_of};
use assets::Backlinks;
pub use assets::{AssetPages, AssetReference};
pub use comment::description_line;
pub use layouts::{LAYOUTS, THEME_FOLDER};
pub use page::Page;
pub use site::Site;

/// A page as last rendered, which `pet watch` reuses while nothing that it shows has changed.
struct Rendered {
    header: Arc<Header>,
    site: u64,
    backlinks: Option<u64>,
    files: Vec<File>,
}

/// Every file of a site whose pages go in `folder`.
pub fn render(
    reader: &Reader,
    site: &Arc<Site>,
    assets: Option<&AssetReference>,
    folder: &Path,
    progress: Progress,
) -> Result<Vec<File>> {
    let cache = &reader.world.cache;
    let (headers, signature) = (&site.index.headers, site.signature());
    let page = |(number, header): (usize, &Arc<Header>)| {
        let path = folder.join(site.page_of(number));
        let backlinks: Option<Backlinks> = assets.map(|assets| assets.backlinks(number, &path));
        let backlinks_digest = backlinks.as_ref().map(digest_of);
        let known = cache
            .remembered::<Rendered>(&path)
            .filter(|known| known.backlinks == backlinks_digest)
            .filter(|known| known.site == signature && looks_same(&known.header, header));
        progress(headers.len());
        if let Some(known) = known {
            return Ok(known.files.clone());
        }
        let page = Page::new(site.style, site.clone(), path.clone(), number);
        let page = Arc::new(page.with_backlinks(backlinks.unwrap_or_default()));
        // A project's own layout is a template, and each page is a document.
        let text = budget::enforce(site.limits, || page.header(1))?;
        let mut files = vec![(path.clone(), text.into())];
        files.extend(page.pictures());
        if page.looked_up_names() {
            return Ok(files);
        }
        cache.remember(
            &path,
            Arc::new(Rendered {
                header: header.clone(),
                site: signature,
                backlinks: backlinks_digest,
                files: files.clone(),
            }),
        );
        Ok(files)
    };
    // Pages differ greatly in size, so work is shared in small lots.
    let pages = || {
        headers
            .par_iter()
            .with_max_len(4)
            .enumerate()
            .map(page)
            .collect::<Vec<Result<Vec<File>>>>()
    };
    let (indexes, pages) = rayon::join(|| indexes::render(site, assets, folder), pages);
    // Collected in order, so that the error reported is the same on any number of threads.
    let mut pages: Vec<Vec<File>> = pages.into_iter().collect::<Result<_>>()?;
    if let Some(assets) = assets {
        pages.push(assets.render(reader, folder)?);
    }
    Ok(pages.into_iter().flatten().chain(indexes?).collect())
}

fn looks_same(old: &Header, new: &Header) -> bool {
    fn defaults(header: &Header) -> impl Iterator<Item = impl PartialEq> {
        header
            .types
            .iter()
            .flat_map(|ty| &ty.properties)
            .map(|property| (&property.default, property.default_source))
    }
    Arc::ptr_eq(&old.text, &new.text) && defaults(old).eq(defaults(new))
}
