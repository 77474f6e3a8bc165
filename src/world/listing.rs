//! A scan as it was made, and whether it would still find the same files.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use super::gate::Gate;
use super::generated::Generated;
use super::hash::digest_of;
use super::links::Links;
use super::paths;
use super::scan::Scan;
use super::walk::{Entries, Entry, walk};

/// What is needed to make a scan again and compare.
pub(super) struct Listing {
    pub scan: Scan,
    pub gate: Gate,
    /// Those that it entered, below the folder of the scan.
    pub folders: Vec<PathBuf>,
    pub entries: Entries,
    /// Of the files that it found.
    pub digest: u64,
}

impl Listing {
    pub fn is_outdated(&self, generated: &Generated, touched: Option<&BTreeSet<PathBuf>>) -> bool {
        if touched.is_some_and(|touched| !self.may_be_changed_by(touched)) {
            return false;
        }
        let found = walk(&self.scan, &self.gate, &Links::default(), generated);
        digest_of(&found.files) != self.digest
    }

    /// Most changes are saves, which leave the names as they were. Those are worth no walk.
    fn may_be_changed_by(&self, touched: &BTreeSet<PathBuf>) -> bool {
        let folder = &self.scan.folder;
        let mut inside = touched.iter().filter(|path| path.starts_with(folder));
        paths::is_within_any(folder, touched) || !inside.all(|path| self.is_entry_as_it_was(path))
    }

    /// Whether a path is an ordinary file as before, or has come and gone, as an editor's
    /// temporary file does.
    fn is_entry_as_it_was(&self, path: &Path) -> bool {
        match (self.entries.get(path), fs::symlink_metadata(path)) {
            (Some(Entry::OrdinaryFile), Ok(now)) => now.is_file(),
            (None, Err(cause)) => {
                cause.kind() == ErrorKind::NotFound && self.has_entered(paths::folder_of(path))
            }
            _ => false,
        }
    }

    fn has_entered(&self, folder: &Path) -> bool {
        folder == self.scan.folder || self.folders.iter().any(|entered| entered == folder)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::world::{Reader, Scope, links, site_list};

    /// Whether a scan for headers is outdated after `change`, which touches the paths `touched`.
    fn is_outdated_by(touched: &[&str], change: impl FnOnce(&Path)) -> bool {
        let scratch = tempfile::tempdir().unwrap();
        let root = links::real(scratch.path());
        fs::create_dir(root.join("Inn")).unwrap();
        for name in ["Inn/Door.h", "Inn/notes", "Inn/Latch.h"] {
            fs::write(root.join(name), "").unwrap();
        }
        fs::write(root.join(site_list::NAME), site_list::text(["a.html"])).unwrap();
        let scope = Scope {
            root: root.clone(),
            ..Scope::default()
        };
        let reader = Reader::new(Arc::default(), Arc::new(scope));
        reader.scan(&Scan::extensions(&root, &["h"])).unwrap();
        change(&root);
        let touched = touched.iter().map(|name| paths::join(&root, name));
        let record = reader.finish();
        record.is_outdated(&Generated::default(), Some(&touched.collect()))
    }

    #[test]
    fn a_save_changes_no_listing() {
        assert!(!is_outdated_by(&["Inn/Door.h", "Inn/Door.tmp"], |root| {
            fs::write(root.join("Inn/Door.tmp"), "new").unwrap();
            fs::rename(root.join("Inn/Door.tmp"), root.join("Inn/Door.h")).unwrap();
        }));
    }

    #[test]
    fn a_file_that_comes_or_goes_does() {
        assert!(is_outdated_by(&["Inn/Bolt.h"], |root| {
            fs::write(root.join("Inn/Bolt.h"), "").unwrap();
        }));
        assert!(is_outdated_by(&["Inn/Door.h"], |root| {
            fs::remove_file(root.join("Inn/Door.h")).unwrap();
        }));
        assert!(is_outdated_by(&["Inn"], |root| {
            fs::remove_dir_all(root.join("Inn")).unwrap();
        }));
    }

    #[test]
    fn so_does_a_folder_in_the_place_of_a_file() {
        assert!(is_outdated_by(&["Inn/notes"], |root| {
            fs::remove_file(root.join("Inn/notes")).unwrap();
            fs::create_dir(root.join("Inn/notes")).unwrap();
            fs::write(root.join("Inn/notes/Bolt.h"), "").unwrap();
        }));
    }

    #[test]
    fn so_does_a_save_of_a_site_s_list() {
        assert!(is_outdated_by(&[site_list::NAME], |root| {
            fs::write(root.join(site_list::NAME), site_list::text(["Inn/Door.h"])).unwrap();
        }));
    }
}
