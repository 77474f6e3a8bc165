//! Learning that files have changed: from the system where it can tell, else by polling.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use notify::event::{AccessKind, AccessMode};
use notify::{Event, EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use crate::diagnostic::{Diagnostic, error};
use crate::world::{links, paths};

/// A save is often several events: truncate, write, rename.
const GATHER: Duration = Duration::from_millis(20);
/// A tool that never stops writing must not hold a render back for ever.
const GATHER_AT_MOST: Duration = Duration::from_millis(500);
const FALLBACK_INTERVAL: Duration = Duration::from_millis(500);

/// inotify has one watch for each folder anyway, and `Intermediate` alone could use them all up.
/// Elsewhere one watch covers a tree, and on Windows a watch on a folder keeps those above it from being renamed.
const WATCHES_TREES: bool = !cfg!(any(target_os = "linux", target_os = "android"));

/// The paths that events named, or `None` when anything may have changed.
pub type Touched = Option<BTreeSet<PathBuf>>;

/// The source of news about files.
pub struct Events {
    native: Option<(RecommendedWatcher, Receiver<notify::Result<Event>>)>,
    interval: Duration,
    /// Why there are no native events, until it has been said.
    failure: Option<notify::Error>,
    wanted: HashSet<PathBuf>,
    watched: HashSet<PathBuf>,
}

impl Events {
    /// With an interval, it polls.
    pub fn new(interval: Option<Duration>) -> Self {
        let mut events = Self {
            native: None,
            interval: interval.unwrap_or(FALLBACK_INTERVAL),
            failure: None,
            wanted: HashSet::new(),
            watched: HashSet::new(),
        };
        if interval.is_some() {
            return events;
        }
        let (sender, receiver) = channel();
        let forward = move |event: notify::Result<Event>| {
            // pet's own reading must not wake it.
            if !event.as_ref().is_ok_and(is_read) {
                let _ = sender.send(event);
            }
        };
        match notify::recommended_watcher(forward) {
            Ok(watcher) => events.native = Some((watcher, receiver)),
            Err(cause) => events.failure = Some(cause),
        }
        events
    }

    /// Watches the `folders`, which are asked for only if they may have changed. Returns whether
    /// any watch is new.
    pub fn follow(
        &mut self,
        folders: impl FnOnce() -> HashSet<PathBuf>,
        touched: &Touched,
        folders_may_differ: bool,
    ) -> bool {
        let Some((watcher, _)) = &mut self.native else {
            return false;
        };
        let is_folder = |path: &PathBuf| self.watched.contains(path) || links::is_folder(path);
        let is_folder_touched = touched.as_ref().is_none_or(|all| all.iter().any(is_folder));
        if folders_may_differ {
            self.wanted = folders();
        } else if !is_folder_touched {
            return false;
        }
        // A watch goes with its folder when that is deleted or moved away, so a folder that an
        // event names is watched anew.
        let is_replaced = |folder: &Path| {
            touched
                .as_ref()
                .is_some_and(|all| paths::is_within_any(folder, all))
        };
        let needed = folders_to_watch(&self.wanted, |folder| {
            self.watched.contains(folder) && !is_replaced(folder)
        });
        self.watched.retain(|folder| {
            let stays = needed.contains(folder) && (WATCHES_TREES || !is_replaced(folder));
            if !stays {
                // The system may have dropped the watch already.
                let _ = watcher.unwatch(folder);
            }
            stays
        });
        let mode = if WATCHES_TREES {
            RecursiveMode::Recursive
        } else {
            RecursiveMode::NonRecursive
        };
        let mut added = false;
        for folder in needed {
            if self.watched.contains(&folder) {
                continue;
            }
            match watcher.watch(&folder, mode) {
                Ok(()) => added |= self.watched.insert(folder),
                Err(cause) if links::is_folder(&folder) && self.wanted.contains(&folder) => {
                    self.failure = Some(cause);
                }
                Err(_) => {}
            }
        }
        added
    }

    /// Falls back to polling if the system has failed, and says so once.
    pub fn take_warning(&mut self) -> Option<Diagnostic> {
        let cause = self.failure.take()?;
        self.native = None;
        Some(error!(
            "cannot get file events from the system ({cause}), so pet is polling"
        ))
    }

    /// Blocks until something may have changed. It gives no path if the system has no news in that time. Polling takes its interval.
    pub fn wait_at_most(&mut self, patience: Duration) -> Touched {
        let Some((_, receiver)) = &self.native else {
            std::thread::sleep(self.interval);
            return None;
        };
        let first = match receiver.recv_timeout(patience) {
            Ok(event) => event,
            Err(RecvTimeoutError::Timeout) => return Some(BTreeSet::new()),
            Err(RecvTimeoutError::Disconnected) => {
                self.native = None;
                return None;
            }
        };
        let started = Instant::now();
        let mut events = vec![first];
        while started.elapsed() < GATHER_AT_MOST
            && let Ok(event) = receiver.recv_timeout(GATHER)
        {
            events.push(event);
        }
        let mut touched = BTreeSet::new();
        for event in events {
            // An error or an overflow means that events were lost.
            touched.extend(event.ok().filter(|event| !event.need_rescan())?.paths);
        }
        Some(touched)
    }
}

fn is_read(event: &Event) -> bool {
    matches!(event.kind, EventKind::Access(kind) if kind != AccessKind::Close(AccessMode::Write))
}

/// A folder that is not there is watched through the nearest that is. With a watch for each folder, those between
/// the inputs are watched too, since that is where the replacing of a folder shows.
fn folders_to_watch(
    wanted: &HashSet<PathBuf>,
    is_known: impl Fn(&Path) -> bool,
) -> HashSet<PathBuf> {
    let present = wanted.iter().filter_map(|folder| {
        folder
            .ancestors()
            .find(|above| is_known(above) || links::is_folder(above))
    });
    let present: HashSet<&Path> = present.collect();
    let mut needed = HashSet::new();
    for folder in &present {
        let top = folder
            .ancestors()
            .filter(|above| present.contains(above))
            .last()
            .unwrap_or(folder);
        let between = folder
            .ancestors()
            .take_while(|above| *above != top)
            .filter(|_| !WATCHES_TREES);
        needed.extend(between.chain([top]).map(Path::to_owned));
    }
    needed
}
