//! The projects of the open files, each kept for as long as its inputs stay as they are.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use crate::diagnostic::Result;
use crate::project::settings::Options;
use crate::project::snapshot::{Home, Snapshot};
use crate::project::watch::Touched;
use crate::world::{Cache, Generated, Record, lock};

/// What all threads of the worker share.
pub struct Workspace {
    options: Options,
    cache: Arc<Cache>,
    folders: Mutex<Vec<PathBuf>>,
    /// The path of each open file, by its URI.
    open: Mutex<HashMap<String, PathBuf>>,
    projects: Mutex<HashMap<Home, Arc<Kept>>>,
    started: AtomicUsize,
    finished: AtomicUsize,
}

/// One project.
#[derive(Default)]
pub struct Kept {
    snapshot: OnceLock<Result<Snapshot>>,
    /// What the last render of each open file read, by its URI.
    renders: Mutex<HashMap<String, Arc<Record>>>,
}

/// How much work there has been, since each piece may read more files.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Activity {
    pub finished: usize,
    pub is_idle: bool,
}

/// Counts a piece of work as finished, even if it panics.
struct Busy<'a>(&'a AtomicUsize);

impl Drop for Busy<'_> {
    fn drop(&mut self) {
        self.0.fetch_add(1, Ordering::SeqCst);
    }
}

impl Workspace {
    pub fn new(options: Options) -> Self {
        Self {
            options,
            cache: Arc::new(Cache::lasting()),
            folders: Mutex::default(),
            open: Mutex::default(),
            projects: Mutex::default(),
            started: AtomicUsize::new(0),
            finished: AtomicUsize::new(0),
        }
    }

    pub fn is_restricted(&self) -> bool {
        self.options.restricted
    }

    pub fn set_folders(&self, folders: Vec<PathBuf>) {
        *lock(&self.folders) = folders;
    }

    /// With no folder open in the editor, the working folder.
    pub fn first_folder(&self) -> PathBuf {
        let folders = lock(&self.folders);
        folders.first().unwrap_or(&self.options.folder).clone()
    }

    /// Does some work in the project of a file.
    pub fn within<T>(&self, file: &Path, work: impl FnOnce(&Snapshot, &Kept) -> T) -> Result<T> {
        let _busy = self.start_work();
        let home = Home::of(file, &lock(&self.folders));
        let kept = lock(&self.projects)
            .entry(home.clone())
            .or_default()
            .clone();
        let make = || Snapshot::new(&home, &self.options, &self.cache);
        let snapshot = kept.snapshot.get_or_init(make).as_ref();
        Ok(work(snapshot.map_err(Clone::clone)?, &kept))
    }

    pub fn open(&self, uri: &str, file: &Path) {
        lock(&self.open).insert(uri.to_owned(), file.to_owned());
    }

    /// It counts as work, since it changes what must be watched.
    pub fn close(&self, uri: &str) {
        let _busy = self.start_work();
        lock(&self.open).remove(uri);
    }

    /// Lets go of what only closed files needed. A render may end after its file was closed, so
    /// this is not done at the closing.
    pub fn tidy(&self) {
        let open = lock(&self.open);
        let folders = lock(&self.folders).clone();
        let homes: HashSet<Home> = open.values().map(|it| Home::of(it, &folders)).collect();
        lock(&self.projects).retain(|home, kept| {
            lock(&kept.renders).retain(|uri, _| open.contains_key(uri));
            homes.contains(home)
        });
    }

    fn start_work(&self) -> Busy<'_> {
        self.started.fetch_add(1, Ordering::SeqCst);
        Busy(&self.finished)
    }

    pub fn activity(&self) -> Activity {
        let finished = self.finished.load(Ordering::SeqCst);
        Activity {
            finished,
            is_idle: self.started.load(Ordering::SeqCst) == finished,
        }
    }

    /// All that has been read for what is kept.
    pub fn inputs(&self) -> Record {
        let mut records = Vec::new();
        for (_, kept) in self.all() {
            records.extend(kept.records());
            records.extend(kept.made().map(|it| it.planning().clone()));
        }
        Record::joined(&records)
    }

    /// Lets go of each project with an input that has changed. Returns whether there was any.
    pub fn drop_outdated(&self, touched: &Touched) -> bool {
        let mut outdated = self.all();
        outdated.retain(|(_, kept)| kept.is_outdated(touched));
        for (home, _) in &outdated {
            lock(&self.projects).remove(home);
        }
        !outdated.is_empty()
    }

    /// A copy, so that nobody waits while the disk is looked at.
    fn all(&self) -> Vec<(Home, Arc<Kept>)> {
        lock(&self.projects).clone().into_iter().collect()
    }
}

impl Kept {
    pub fn note_render(&self, uri: &str, record: Arc<Record>) {
        lock(&self.renders).insert(uri.to_owned(), record);
    }

    fn made(&self) -> Option<&Snapshot> {
        self.snapshot.get()?.as_ref().ok()
    }

    fn records(&self) -> Vec<Arc<Record>> {
        let mut records = self.made().map(Snapshot::records).unwrap_or_default();
        records.extend(lock(&self.renders).values().cloned());
        records
    }

    fn is_outdated(&self, touched: &Touched) -> bool {
        let Some(snapshot) = self.made() else {
            return false;
        };
        let touched = touched.as_ref();
        let planning = snapshot.planning();
        planning.is_outdated(&Generated::default(), touched)
            || Record::joined(&self.records()).is_outdated(&snapshot.plan().generated, touched)
    }
}
