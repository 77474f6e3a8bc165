//! Asking what there is: whether a path exists, and which files a folder holds.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::gate::{Readable, Refusal};
use super::hash::digest_of;
use super::listing::Listing;
use super::paths;
use super::reader::{Making, Reader};
use super::scan::Scan;
use super::stamp::{Sighting, Stamp};
use super::sync::lock;
use super::walk::walk;
use crate::diagnostic::{Diagnostic, Result, error, nearest};

/// For a path in which `\n`, `\t` or the like has become one character.
pub const BACKSLASH_HINT: &str =
    "a backslash in double quotes starts an escape; write `/` in a path";

/// What a path is, or will be once this run is over.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Nothing,
    File,
    Folder,
    /// It lies where `--restricted` does not look.
    Hidden,
}

impl Reader {
    /// Whether a file or folder is there, or will be once this run is over.
    pub fn exists(&self, path: &Path) -> Result<bool> {
        let file = self.permit(path)?;
        self.note(file.sighting());
        let (real, generated) = (file.real(), &self.world.generated);
        Ok((file.is_on_disk() && !generated.skipped.contains(real))
            || generated.has_output_within(real)
            || self.making(&file) == Some(Making::Output)
            || !self.fresh_pages(real).is_empty())
    }

    /// Whether a file is there, or is made by this run. Where `--restricted` does not look, the
    /// answer is always yes, so that the read which follows is refused whatever is there.
    pub fn is_file(&self, path: &Path) -> bool {
        matches!(self.kind(path), Kind::File | Kind::Hidden)
    }

    /// Like [`Self::is_file`], for a folder.
    pub fn is_folder(&self, path: &Path) -> bool {
        matches!(self.kind(path), Kind::Folder | Kind::Hidden)
    }

    /// Like [`Self::is_file`], for either.
    pub fn is_there(&self, path: &Path) -> bool {
        self.kind(path) != Kind::Nothing
    }

    /// Changes when the file on the disk does. `None` when it may not be read.
    pub fn version(&self, path: &Path) -> Option<u64> {
        self.admit(path).ok().map(|file| digest_of(&file.stamp()))
    }

    /// The names in a folder on the disk, sorted. One that may not be read has none.
    pub fn names_in(&self, folder: &Path) -> Vec<String> {
        self.admit(folder)
            .as_ref()
            .map_or_else(|_| Vec::new(), Readable::names)
    }

    /// The matching files, sorted. A folder that is not there has none.
    ///
    /// Generated files are left out unless the scan asks for them. They repeat their sources, and
    /// their templates may well be what is scanning.
    pub fn scan(&self, scan: &Scan) -> Result<Vec<PathBuf>> {
        self.permit(&scan.folder)?;
        let found = walk(scan, &self.gate, &self.world.links, &self.world.generated);
        let mut record = lock(&self.record);
        if !scan.quiet {
            record.warnings.extend(found.warnings);
        }
        record.listings.push(Listing {
            scan: scan.clone(),
            gate: self.gate.clone(),
            folders: found.folders,
            entries: found.entries,
            digest: digest_of(&found.files),
        });
        Ok(found.files)
    }

    /// The matching files as they will be once this run is over, API pages included.
    pub fn scan_with_outputs(&self, scan: &Scan) -> Result<Vec<PathBuf>> {
        let mut files = BTreeSet::from_iter(self.scan(&scan.clone().with_outputs())?);
        let pages = self.fresh_pages(&scan.folder);
        files.extend(pages.into_iter().filter(|page| scan.matches(page)));
        Ok(files.into_iter().collect())
    }

    /// The error for a path that is not there, with the nearest name that is.
    pub fn missing(&self, path: &Path) -> Diagnostic {
        let name = self.name(path);
        let beside = self
            .document()
            .map(|source| paths::join(paths::folder_of(source), &name));
        let hint = if name.contains(char::is_control) {
            Some(BACKSLASH_HINT.to_owned())
        } else if beside.is_some_and(|beside| beside != path && self.is_on_disk(&beside)) {
            Some(format!(
                "paths start at the project root; here(\"{name}\") is the file beside the template"
            ))
        } else {
            self.respelled(path)
                .or_else(|| self.similar(path))
                .map(|found| format!("did you mean `{}`?", self.name(&found)))
        };
        let name = name
            .replace('\n', "\\n")
            .replace('\r', "\\r")
            .replace('\t', "\\t");
        error!("{name} does not exist").or_hint(hint)
    }

    /// The path with its first missing name replaced by a similar one, if that is there.
    fn similar(&self, path: &Path) -> Option<PathBuf> {
        let has_folder = |part: &&Path| self.is_on_disk(paths::folder_of(part));
        let wrong = path.ancestors().find(has_folder)?;
        let names = self.names_in(paths::folder_of(wrong));
        let right = wrong.with_file_name(nearest(paths::file_name(wrong), &names)?);
        let found = paths::normalize(&right.join(path.strip_prefix(wrong).ok()?));
        (found != path && self.is_on_disk(&found)).then_some(found)
    }

    fn is_on_disk(&self, path: &Path) -> bool {
        self.admit(path).is_ok_and(|file| file.is_on_disk())
    }

    fn kind(&self, path: &Path) -> Kind {
        let stamp = match self.admit(path) {
            Ok(file) => {
                if let Some(kind) = self.kind_of_generated(&file) {
                    self.note(Sighting::new(path, file.real(), None));
                    return kind;
                }
                self.note(file.sighting());
                Some(file.stamp())
            }
            Err(refusal) => {
                self.note(refusal.sighting(path));
                match refusal {
                    Refusal::EndlessLinks => Some(Stamp::Missing),
                    Refusal::Outside { stamp, .. } => stamp,
                }
            }
        };
        match stamp {
            None => Kind::Hidden,
            Some(Stamp::Missing) => Kind::Nothing,
            Some(Stamp::Folder) => Kind::Folder,
            Some(Stamp::File(_) | Stamp::Special) => Kind::File,
        }
    }

    /// `None` when the disk has the answer.
    fn kind_of_generated(&self, file: &Readable) -> Option<Kind> {
        match self.making(file)? {
            Making::Output => Some(Kind::File),
            Making::Regions => None,
            Making::Page => {
                let page = self.world.fresh.as_ref()?.bytes(self, file).ok()?;
                Some(page.map_or(Kind::Nothing, |_| Kind::File))
            }
        }
    }

    fn fresh_pages(&self, below: &Path) -> Vec<PathBuf> {
        self.world
            .fresh
            .as_ref()
            .map_or_else(Vec::new, |fresh| fresh.pages(self, below))
    }
}
