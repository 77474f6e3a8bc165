//! Comparing API pages with their folder. Only what `.pet-pages` lists is replaced or removed.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet, HashSetExt};
use rayon::prelude::*;

use super::change::{Action, Change, Changes, Comparer, Comparison, PageList};
use crate::diagnostic::{Result, error};
use crate::project::outcome::File;
use crate::project::page_list;
use crate::template::regions;
use crate::world::decode::CodePage;
use crate::world::{links, paths};

impl Comparer<'_> {
    /// What it takes for `folder` to hold these pages, for the project at `root`.
    pub fn pages(&self, root: &Path, folder: &Path, files: &[File]) -> Changes {
        let writer = self.options.writer(root, self.owners.templates.clone());
        let mut changes = Changes::new(writer.for_pages_in(folder));
        if let Err(problem) = self.compare_folder(folder, files, &mut changes) {
            changes.errors.push(problem);
        }
        changes
    }

    fn compare_folder(&self, folder: &Path, files: &[File], changes: &mut Changes) -> Result<()> {
        let list_path = page_list::path(folder);
        let list = changes.writer.permit(&list_path)?;
        let list_bytes = list.existing()?.unwrap_or_default();
        changes.settled.push(list.sighting(&list_bytes));
        let mut listed = page_list::parse(folder, &changes.writer.name(folder), list_bytes)?;

        let mut ours: HashSet<&Path> = HashSet::with_capacity(files.len());
        let unique: Vec<&File> = files
            .iter()
            .filter(|file| ours.insert(&file.path))
            .collect();
        follow_renames(&mut listed, &ours);
        let mut gone: Vec<&PathBuf> = listed
            .iter()
            .filter(|page| !ours.contains(&***page))
            .collect();
        gone.sort();

        let writer = &changes.writer;
        let compared: Vec<_> = unique
            .par_iter()
            .map(|file| self.compare(writer, file))
            .collect();
        for (file, comparison) in unique.iter().zip(compared) {
            let is_foreign = || !listed.contains(&file.path);
            match comparison {
                Ok(None) => {}
                Ok(Some(Comparison::Fresh(sighting))) => changes.settled.push(sighting),
                Ok(Some(Comparison::Stale(change))) if change.old.is_some() && is_foreign() => {
                    let name = changes.writer.name(&file.path);
                    changes.errors.push(
                        error!("{name} is in the way of an API page, and pet did not write it")
                            .hint("move it away, or put the API pages in a folder of their own"),
                    );
                    ours.remove(file.path.as_path());
                }
                Ok(Some(Comparison::Stale(change))) => changes.list.push(*change),
                Err(problem) => {
                    changes.errors.push(problem);
                    if is_foreign() {
                        ours.remove(file.path.as_path());
                    }
                }
            }
        }
        for page in gone {
            match self.removal(changes, page) {
                Ok(removal) => changes.list.extend(removal),
                Err(problem) => changes.errors.push(problem),
            }
        }
        let all = ours
            .iter()
            .copied()
            .chain(listed.iter().map(PathBuf::as_path));
        changes.page_list = Some(PageList {
            path: list_path,
            meanwhile: page_list::text(folder, all),
            at_last: page_list::text(folder, ours),
        });
        Ok(())
    }

    /// `None` when a listed file is gone already, or has become something other than a page.
    fn removal(&self, changes: &Changes, page: &Path) -> Result<Option<Change>> {
        if self.owners.is_made(&links::real(page)) {
            return Ok(None);
        }
        let place = changes.writer.permit_removal(page)?;
        let Some(old) = place.existing()? else {
            return Ok(None);
        };
        let change = Change {
            path: page.to_owned(),
            old: Some(old),
            code_page: CodePage::default(),
            action: Action::Remove(place),
        };
        let is_hand_written = change
            .old_text()
            .is_some_and(|text| regions::has_region(&text));
        Ok((!is_hand_written).then_some(change))
    }
}

/// On Windows, a page whose header changed only its letter case is the same file under a listed
/// name. The list takes the new name, so that the page is neither in the way nor removed.
fn follow_renames(listed: &mut HashSet<PathBuf>, ours: &HashSet<&Path>) {
    let gone: HashMap<String, PathBuf> = listed
        .iter()
        .filter(|page| !ours.contains(page.as_path()))
        .map(|page| (paths::caseless(page), page.clone()))
        .collect();
    if gone.is_empty() {
        return;
    }
    for page in ours {
        if let Some(old) = gone.get(&paths::caseless(page))
            && links::is_one_file(old, page)
        {
            listed.remove(old);
            listed.insert(page.to_path_buf());
        }
    }
}
