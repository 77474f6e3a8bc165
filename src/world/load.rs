//! Reading and parsing many files at once, each only if it has changed since it was last parsed.

use std::any::Any;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::budget::unmetered;
use super::decode;
use super::gate::Readable;
use super::hash::digest_of;
use super::reader::{Making, Reader};
use super::record::DraftRead;
use super::stamp::Sighting;
use super::sync::lock;
use crate::diagnostic::{Diagnostic, Result};

/// Fewer files are read sooner than a thread pool starts.
const WORTH_THREADS: usize = 8;

/// Files differ greatly in size, so threads take them in small lots.
const LOT: usize = 8;

/// A parsed file in the cache.
struct Parsed<T> {
    sighting: Sighting,
    /// The digest of the scope, which has a say in the text and its messages.
    scope: u64,
    value: Arc<T>,
}

/// How far a helping thread got with a file.
enum Step<T> {
    Done(Result<Arc<T>>),
    /// It must be rendered first, which needs the stack of the document's own thread.
    Awaited(Readable),
}

impl Reader {
    /// Parses each of `files`, and gives the results in their order.
    pub fn load_all<T: Any + Send + Sync>(
        &self,
        files: &[PathBuf],
        parse: impl Fn(&Path, Vec<u8>) -> Result<T> + Sync,
    ) -> Vec<Result<Arc<T>>> {
        unmetered(|| self.load_each(files, &parse, |_| true))
    }

    /// Parses the text files whose bytes pass `may_hold`, in order. `parse` gets the text with LF
    /// line endings, and the warning about its encoding. A file that cannot be read is a warning;
    /// a parse error is an error, and so is a generated file that cannot be made.
    pub fn search<T: Any + Send + Sync>(
        &self,
        files: &[PathBuf],
        may_hold: impl Fn(&[u8]) -> bool + Sync,
        parse: impl Fn(&Path, String, Option<Diagnostic>) -> Result<T> + Sync,
    ) -> Result<Vec<Arc<T>>> {
        let parse_holder = |path: &Path, bytes: Vec<u8>| {
            if decode::is_binary(&bytes) || !(decode::is_utf16(&bytes) || may_hold(&bytes)) {
                return Ok(None);
            }
            let decoded = self.decode(path, bytes)?;
            let warning = decoded.warning(&self.name(path));
            let parsed = parse(path, decode::into_lf(decoded.text), warning);
            Ok(Some(parsed.map(Arc::new)))
        };
        unmetered(|| {
            let results = self.load_each(files, &parse_holder, Option::is_some);
            let mut found = Vec::new();
            for (path, result) in files.iter().zip(results) {
                match result {
                    Ok(holder) => found.extend(Option::clone(&holder).transpose()?),
                    Err(problem) if self.is_awaited(path) => return Err(problem),
                    Err(problem) => self.warn(problem),
                }
            }
            Ok(found)
        })
    }

    /// Parses a binary file of any size, which no template makes. `parse` gets the file and its
    /// length, and reads what it needs. Any thread may call this.
    pub fn load_in_parts<T: Any + Send + Sync>(
        &self,
        path: &Path,
        parse: impl FnOnce(File, u64) -> T,
    ) -> Result<Arc<T>> {
        let file = self.permit(path)?;
        self.cached(&file, self.scope.digest(), || {
            let (open, length) = self.open(&file)?;
            self.note(file.sighting());
            Ok((file.sighting(), parse(open, length)))
        })
    }

    /// Whether reading a file means rendering it first.
    pub fn is_awaited(&self, path: &Path) -> bool {
        let making = self.admit(path).ok().and_then(|file| self.making(&file));
        matches!(making, Some(Making::Output | Making::Page))
    }

    /// `matters` tells whether anything was found in a file.
    fn load_each<T: Any + Send + Sync>(
        &self,
        files: &[PathBuf],
        parse: &(impl Fn(&Path, Vec<u8>) -> Result<T> + Sync),
        matters: fn(&T) -> bool,
    ) -> Vec<Result<Arc<T>>> {
        let scope = self.scope.digest();
        let start = |path: &PathBuf| {
            let file = match self.permit(path) {
                Ok(file) => file,
                Err(problem) => return Step::Done(Err(problem)),
            };
            match self.making(&file) {
                None => Step::Done(self.load_from_disk(&file, scope, parse)),
                Some(Making::Regions) => Step::Done(self.load_draft(&file, scope, parse, matters)),
                Some(Making::Output | Making::Page) => Step::Awaited(file),
            }
        };
        let steps: Vec<Step<T>> = if files.len() < WORTH_THREADS {
            files.iter().map(start).collect()
        } else {
            files.par_iter().with_max_len(LOT).map(start).collect()
        };
        let finish = |step| match step {
            Step::Done(result) => result,
            Step::Awaited(file) => parse(file.path(), self.contents(&file)?).map(Arc::new),
        };
        steps.into_iter().map(finish).collect()
    }

    /// A page whose regions use `pdoc` or `snippet(".")` is itself among the files that those search,
    /// so waiting for it would be a cycle. It is read as it stands, and the run makes another pass
    /// if it then turns out to change.
    fn load_draft<T: Any + Send + Sync>(
        &self,
        file: &Readable,
        scope: u64,
        parse: &impl Fn(&Path, Vec<u8>) -> Result<T>,
        matters: fn(&T) -> bool,
    ) -> Result<Arc<T>> {
        let draft = self.world.drafts.get(file.real());
        let parsed = match draft {
            Some(bytes) => parse(file.path(), bytes.to_vec()).map(Arc::new),
            None => self.load_from_disk(file, scope, parse),
        };
        if draft.is_some() || parsed.as_deref().is_ok_and(matters) {
            lock(&self.record).drafts.push(DraftRead {
                real: file.real().to_owned(),
                digest: draft.map(|bytes| digest_of(&**bytes)),
            });
        }
        if draft.is_some() {
            self.note(file.sighting());
        }
        parsed
    }

    fn load_from_disk<T: Any + Send + Sync>(
        &self,
        file: &Readable,
        scope: u64,
        parse: &impl Fn(&Path, Vec<u8>) -> Result<T>,
    ) -> Result<Arc<T>> {
        self.cached(file, scope, || {
            let contents = self.read_from_disk(file)?;
            Ok((contents.sighting, parse(file.path(), contents.bytes)?))
        })
    }

    fn cached<T: Any + Send + Sync>(
        &self,
        file: &Readable,
        scope: u64,
        make: impl FnOnce() -> Result<(Sighting, T)>,
    ) -> Result<Arc<T>> {
        if let Some(value) = self.unchanged(file, scope) {
            return Ok(value);
        }
        let (sighting, value) = make()?;
        let value = Arc::new(value);
        self.remember(sighting, scope, value.clone());
        Ok(value)
    }

    /// What the cache has of a file, if the file is still as it was.
    fn unchanged<T: Any + Send + Sync>(&self, file: &Readable, scope: u64) -> Option<Arc<T>> {
        let known = self.world.cache.remembered::<Parsed<T>>(file.path())?;
        let outgrown = known.sighting.outgrown();
        if known.scope != scope || !known.sighting.agrees_with(file.stamp()) {
            return None;
        }
        // Otherwise every file of a fresh checkout would be read again in each round.
        if let Some(sighting) = &outgrown {
            self.remember(sighting.clone(), scope, known.value.clone());
        }
        self.note(outgrown.unwrap_or_else(|| known.sighting.clone()));
        Some(known.value.clone())
    }

    fn remember<T: Any + Send + Sync>(&self, sighting: Sighting, scope: u64, value: Arc<T>) {
        let path = sighting.path().to_owned();
        let parsed = Parsed {
            sighting,
            scope,
            value,
        };
        self.world.cache.remember(&path, Arc::new(parsed));
    }
}
