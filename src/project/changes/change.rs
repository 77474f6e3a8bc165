//! Stale files, and writing or removing them.

use std::path::PathBuf;

use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, Result};
use crate::project::options::Options;
use crate::project::outcome::{File, Role};
use crate::project::owners::Owners;
use crate::world::Sighting;
use crate::world::decode::{self, CodePage};
use crate::world::write::{Removable, Writable, Writer, is_same_text};

/// Compares the files of a run with the disk.
pub struct Comparer<'a> {
    pub options: &'a Options,
    pub owners: &'a Owners,
    /// Whether a file is known to be on the disk as it should be, so that it need not be read.
    pub is_settled: &'a (dyn Fn(&File) -> bool + Sync),
}

/// A file that is stale.
pub struct Change {
    pub path: PathBuf,
    /// `None` when it is not there yet.
    pub old: Option<Vec<u8>>,
    pub(super) code_page: CodePage,
    pub(super) action: Action,
}

pub(super) enum Action {
    Write { place: Writable, new: File },
    Remove(Removable),
}

/// How a file stands to the disk.
pub(super) enum Comparison {
    Fresh(Sighting),
    Stale(Box<Change>),
}

/// What one job would change.
pub struct Changes {
    pub list: Vec<Change>,
    /// Files that pet would refuse to write, whoever asked. `check` reports these too.
    pub errors: Vec<Diagnostic>,
    /// The files that need no more attention for as long as nobody touches them.
    pub settled: Vec<Sighting>,
    /// Why a stale file may not be written now.
    pub(super) refusals: Vec<Diagnostic>,
    pub(super) writer: Writer,
    pub(super) page_list: Option<PageList>,
}

/// What is to become of `.pet-pages`.
pub(super) struct PageList {
    pub path: PathBuf,
    /// While pages are being written, so that a build that is killed leaves none unlisted.
    pub meanwhile: String,
    pub at_last: String,
}

/// What was done to a file.
pub struct Written {
    pub path: PathBuf,
    pub removed: bool,
    pub is_page: bool,
}

/// What came of making the disk match.
#[derive(Default)]
pub struct Applied {
    pub written: Vec<Written>,
    pub errors: Vec<Diagnostic>,
}

impl<'a> Comparer<'a> {
    /// It looks at every file.
    pub fn new(options: &'a Options, owners: &'a Owners) -> Self {
        Self {
            options,
            owners,
            is_settled: &|_| false,
        }
    }

    /// `None` for a file that is settled.
    pub(super) fn compare(&self, writer: &Writer, file: &File) -> Result<Option<Comparison>> {
        if let Some(clash) = self.owners.clash(&file.path) {
            return Err(clash.clone());
        }
        if (self.is_settled)(file) {
            return Ok(None);
        }
        let place = writer.permit(&file.path)?;
        let comparison = match place.existing()? {
            Some(old) if is_same_text(&old, file.bytes()) && !place.is_misspelled() => {
                Comparison::Fresh(place.sighting(&old))
            }
            old => Comparison::Stale(Box::new(Change {
                path: file.path.clone(),
                old,
                code_page: CodePage::default(),
                action: Action::Write {
                    place,
                    new: file.clone(),
                },
            })),
        };
        Ok(Some(comparison))
    }
}

impl Change {
    /// `None` when it is to be removed.
    pub fn new_file(&self) -> Option<&File> {
        match &self.action {
            Action::Write { new, .. } => Some(new),
            Action::Remove(_) => None,
        }
    }

    /// The text on the disk, or `None` when there is no such file or it is not text.
    pub fn old_text(&self) -> Option<String> {
        let decoded = decode::decode_with(self.old.clone()?, self.code_page);
        Some(decoded.ok()?.text)
    }

    fn apply(&self, writer: &Writer) -> Result<Written> {
        match &self.action {
            Action::Write { place, new } => place.replace(new.bytes())?,
            Action::Remove(place) => writer.remove(place)?,
        }
        Ok(Written {
            path: self.path.clone(),
            removed: self.new_file().is_none(),
            is_page: self
                .new_file()
                .is_none_or(|new| matches!(new.role, Role::Page)),
        })
    }
}

impl Changes {
    pub(super) fn new(writer: Writer) -> Self {
        Self {
            list: Vec::new(),
            errors: Vec::new(),
            settled: Vec::new(),
            refusals: Vec::new(),
            writer,
            page_list: None,
        }
    }

    /// Writes what is stale. A document is written with all of its files or not at all, and API
    /// pages each stand alone.
    pub fn apply(&self) -> Applied {
        let mut applied = Applied {
            written: Vec::new(),
            errors: [self.errors.as_slice(), &self.refusals].concat(),
        };
        if let Some(page_list) = &self.page_list {
            let failure = self.apply_to_pages(page_list, &mut applied).err();
            applied.errors.extend(failure);
        } else if applied.errors.is_empty() {
            applied.add(self.list.iter().map(|change| change.apply(&self.writer)));
        } else {
            return applied;
        }
        for change in &self.list {
            if let Action::Write { place, .. } = &change.action {
                applied.errors.extend(place.respell().err());
            }
        }
        applied
    }

    fn apply_to_pages(&self, page_list: &PageList, applied: &mut Applied) -> Result<()> {
        let write_list = |text: &str| self.writer.permit(&page_list.path)?.update(text.as_bytes());
        write_list(&page_list.meanwhile)?;
        let errors_before = applied.errors.len();
        let (writes, removals): (Vec<&Change>, Vec<&Change>) = self
            .list
            .iter()
            .partition(|change| change.new_file().is_some());
        let apply = |change: &&Change| change.apply(&self.writer);
        applied.add(writes.par_iter().map(apply).collect::<Vec<_>>());
        applied.add(removals.iter().map(apply));
        if applied.errors.len() == errors_before {
            write_list(&page_list.at_last)?;
        }
        Ok(())
    }
}

impl Applied {
    fn add(&mut self, results: impl IntoIterator<Item = Result<Written>>) {
        for result in results {
            match result {
                Ok(written) => self.written.push(written),
                Err(problem) => self.errors.push(problem),
            }
        }
    }
}
