//! What a render read or looked for, so that pet can tell when it is out of date.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::generated::Generated;
use super::listing::Listing;
use super::stamp::Sighting;
use crate::diagnostic::Diagnostic;

/// The inputs and warnings of one document, or of one result that documents share.
#[derive(Default)]
pub struct Record {
    pub(super) files: Vec<Sighting>,
    pub(super) listings: Vec<Listing>,
    pub(super) drafts: Vec<DraftRead>,
    pub(super) warnings: Vec<Diagnostic>,
    /// The records of the shared results and the other documents that were used.
    pub(super) parts: Vec<Arc<Record>>,
    /// The length of the longest chain of documents whose output was read.
    pub(super) depth: usize,
    /// A read met a cycle or the limit on depth, or was cancelled, so the result depends on who asked for it.
    pub(super) is_unshareable: bool,
}

/// A file with regions that a search read without waiting for those to be rendered.
pub struct DraftRead {
    pub real: PathBuf,
    /// Of the bytes from an earlier pass, or `None` when it was read from the disk.
    pub digest: Option<u64>,
}

impl Record {
    pub fn joined<'a>(parts: impl IntoIterator<Item = &'a Arc<Record>>) -> Self {
        Self {
            parts: parts.into_iter().cloned().collect(),
            ..Self::default()
        }
    }

    /// Whether the result is the same whichever document needs it.
    pub fn is_shareable(&self) -> bool {
        !self.is_unshareable
    }

    /// Whether an input is no longer as it was read. With `touched`, only inputs near those paths
    /// are looked at.
    pub fn is_outdated(&self, generated: &Generated, touched: Option<&BTreeSet<PathBuf>>) -> bool {
        self.all().iter().any(|record| {
            let mut listings = record.listings.iter();
            record.files.iter().any(|file| file.is_outdated(touched))
                || listings.any(|listing| listing.is_outdated(generated, touched))
        })
    }

    /// The files that the document itself read or looked for, in that order.
    pub fn own_files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(Sighting::path)
    }

    pub fn drafts(&self) -> impl Iterator<Item = &DraftRead> {
        self.all().into_iter().flat_map(|record| &record.drafts)
    }

    /// The folders in which a change to an input would show.
    pub fn folders(&self) -> HashSet<PathBuf> {
        let mut folders: HashSet<&Path> = HashSet::new();
        for record in self.all() {
            folders.extend(record.files.iter().flat_map(Sighting::folders));
            for listing in &record.listings {
                folders.insert(&listing.scan.folder);
                folders.extend(listing.folders.iter().map(PathBuf::as_path));
            }
        }
        folders.into_iter().map(Path::to_owned).collect()
    }

    /// Sorted, so that the order in which threads finished does not show.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let records = self.all();
        let sorted: BTreeSet<_> = records.iter().flat_map(|record| &record.warnings).collect();
        sorted.into_iter().cloned().collect()
    }

    /// This record and all of its parts, each once.
    fn all(&self) -> Vec<&Record> {
        let mut found = vec![self];
        let mut seen = HashSet::new();
        let mut next = 0;
        while let Some(record) = found.get(next).copied() {
            for part in &record.parts {
                if seen.insert(Arc::as_ptr(part)) {
                    found.push(part);
                }
            }
            next += 1;
        }
        found
    }
}
