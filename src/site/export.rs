//! `pet build --format html`: each document as a page of its own, in another folder.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::theme::Theme;
use super::{media, prose};
use crate::diagnostic::{Result, error};
use crate::markdown::links;
use crate::project::outcome::{File, Role};
use crate::project::run::Run;
use crate::world::{Reader, paths};

/// The files to write under `out`: the pages, and copies of their pictures. Other links lead back
/// into the project.
pub fn html_files(run: &Run, reader: &Reader, out: &Path) -> Result<BTreeMap<PathBuf, Vec<u8>>> {
    let generated = run.outcomes.iter().flat_map(|outcome| outcome.files());
    let documents: Vec<&File> = generated.clone().filter(|file| is_document(file)).collect();
    let exporter = Exporter {
        reader,
        theme: Theme::of(reader)?,
        out,
        generated: generated.map(|file| (file.path.as_path(), file)).collect(),
    };
    let pages: Vec<Result<Page>> = documents
        .par_iter()
        .map(|file| exporter.page(file))
        .collect();
    let mut files = BTreeMap::new();
    for page in pages {
        let page = page?;
        if files
            .insert(page.path.clone(), page.html.into_bytes())
            .is_some()
        {
            return Err(error!(
                "two documents both become {}",
                reader.name(&page.path)
            ));
        }
        for Picture { original, copy } in page.pictures {
            match exporter.bytes_of(&original) {
                Ok(bytes) => {
                    files.insert(copy, bytes);
                }
                Err(problem) => reader.warn(problem),
            }
        }
    }
    Ok(files)
}

/// The `SUMMARY.md` of the API pages is mdBook's table of contents, and no page.
fn is_document(file: &File) -> bool {
    let is_summary =
        matches!(file.role, Role::Page) && paths::file_name(&file.path) == "SUMMARY.md";
    paths::is_markdown(&file.path) && !is_summary
}

struct Exporter<'a> {
    reader: &'a Reader,
    theme: Arc<Theme>,
    out: &'a Path,
    generated: HashMap<&'a Path, &'a File>,
}

/// A document as HTML.
struct Page {
    path: PathBuf,
    html: String,
    pictures: Vec<Picture>,
}

struct Picture {
    original: PathBuf,
    copy: PathBuf,
}

impl Exporter<'_> {
    fn page(&self, file: &File) -> Result<Page> {
        let name = self.reader.name(&file.path);
        let Some(moved) = self.moved(&file.path) else {
            return Err(error!(
                "{name} is outside the project, so it has no place under --out"
            ));
        };
        let path = moved.with_extension("html");
        let mut pictures = Vec::new();
        let content = prose::render_alone(&file.text, &file.path, &mut |link| {
            if link.path.is_empty() {
                return None;
            }
            let target = link.file(&file.path, &self.reader.scope.root);
            let mut tail = link.tail.clone();
            if self.is_document(&target) {
                tail = tail.to_lowercase();
            }
            let new_target = self.new_place(target, &mut pictures);
            Some(links::way(paths::folder_of(&path), &new_target) + tail.as_str())
        });
        let html = self.theme.page_alone(&content)?;
        self.reader.warn_all(content.warnings);
        Ok(Page {
            path,
            html,
            pictures,
        })
    }

    fn is_document(&self, path: &Path) -> bool {
        self.generated
            .get(path)
            .is_some_and(|file| is_document(file))
    }

    /// Where a link to `target` must lead. A picture is added to those that are copied.
    fn new_place(&self, target: PathBuf, pictures: &mut Vec<Picture>) -> PathBuf {
        let Some(moved) = self.moved(&target) else {
            return target;
        };
        if self.is_document(&target) {
            return moved.with_extension("html");
        }
        if !media::is_picture(&target) {
            return target;
        }
        pictures.push(Picture {
            original: target,
            copy: moved.clone(),
        });
        moved
    }

    /// `None` for a file outside the project.
    fn moved(&self, path: &Path) -> Option<PathBuf> {
        let below = path.strip_prefix(&self.reader.scope.root).ok()?;
        Some(self.out.join(below))
    }

    fn bytes_of(&self, picture: &Path) -> Result<Vec<u8>> {
        match self.generated.get(picture) {
            Some(file) => Ok(file.bytes().to_vec()),
            None => self.reader.whole_bytes(picture),
        }
    }
}
