//! One job under watch: its last outcome, and what is known of its files on the disk.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::sync::Arc;

use foldhash::HashMap;

use super::events::Touched;
use crate::diagnostic::Diagnostic;
use crate::project::changes::{Comparer, Written};
use crate::project::outcome::{File, Outcome};
use crate::world::{Sighting, paths};

/// A job from one round to the next.
pub struct Watched {
    pub outcome: Arc<Outcome>,
    /// Why its files could not be written. They are tried again in each round, since a Perforce
    /// checkout or an undone edit clears the way.
    pub write_errors: Vec<Diagnostic>,
    /// The files that were seen to hold this outcome's text. Keyed by text, since a path is slow to hash.
    settled: HashMap<OsString, Sighting>,
}

impl Watched {
    pub fn new(outcome: Arc<Outcome>) -> Self {
        Self {
            outcome,
            write_errors: Vec::new(),
            settled: HashMap::default(),
        }
    }

    /// Takes a new outcome. A file whose text stays the same stays settled.
    pub fn replace_outcome(&mut self, outcome: Arc<Outcome>) {
        let earlier: HashMap<&OsStr, &File> = self
            .outcome
            .files_to_write()
            .rev()
            .map(|file| (file.path.as_os_str(), file))
            .collect();
        let mut kept = HashMap::default();
        for file in outcome.files_to_write() {
            let path = file.path.as_os_str();
            let is_same = |old: &&File| {
                std::ptr::eq(old.bytes(), file.bytes()) || old.bytes() == file.bytes()
            };
            if earlier.get(path).is_some_and(is_same) {
                kept.extend(self.settled.remove_entry(path));
            }
        }
        self.settled = kept;
        self.outcome = outcome;
    }

    /// Writes the files that differ from the disk: new ones, and any that someone has edited or
    /// deleted. A file that is written is settled by the next round, which finds it as it should be.
    pub fn write(&mut self, comparer: &Comparer, touched: &Touched, is_new: bool) -> Vec<Written> {
        let count = self.settled.len();
        self.settled
            .retain(|_, sighting| !sighting.is_outdated(touched.as_ref()));
        let is_settled = |file: &File| self.settled.contains_key(file.path.as_os_str());
        let is_quiet = !is_new && self.settled.len() == count && self.write_errors.is_empty();
        if is_quiet && self.outcome.files_to_write().all(is_settled) {
            return Vec::new();
        }
        let comparer = Comparer {
            is_settled: &is_settled,
            ..*comparer
        };
        let changes = comparer.outcome(&self.outcome);
        let applied = changes.apply();
        for sighting in changes.settled {
            self.settled.insert(sighting.path().into(), sighting);
        }
        self.write_errors = applied.errors;
        applied.written
    }

    /// The folders in which an edit to one of its files would show.
    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        let files = self.outcome.files_to_write().map(|file| &*file.path);
        let named = files
            .chain(self.outcome.job.outputs())
            .map(paths::folder_of);
        named.chain(self.settled.values().flat_map(Sighting::folders))
    }
}
