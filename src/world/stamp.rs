//! The state of a file at one moment, and whether it is still so.

use std::collections::BTreeSet;
use std::fs::{self, Metadata};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::hash::digest_of;
use super::{links, paths};

/// The coarsest clock in use, FAT's, ticks every two seconds.
const CLOCK_TICK: Duration = Duration::from_secs(2);

/// What is at a real path.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(super) enum Stamp {
    Missing,
    Folder,
    /// A pipe, a device, or a link that has taken a file's place.
    Special,
    File(Version),
}

/// Tells one state of a file from another without reading it.
#[derive(Clone, Copy, Debug, PartialEq, Hash)]
pub(super) struct Version {
    pub length: u64,
    modified: Option<SystemTime>,
    identity: (u64, i64, i64),
}

impl Stamp {
    pub fn of(metadata: Option<&Metadata>) -> Self {
        match metadata {
            None => Self::Missing,
            Some(metadata) if metadata.is_dir() => Self::Folder,
            Some(metadata) if metadata.is_file() => Self::File(Version {
                length: metadata.len(),
                modified: metadata.modified().ok(),
                identity: identity(metadata),
            }),
            Some(_) => Self::Special,
        }
    }

    fn is_young(self) -> bool {
        let Self::File(Version { modified, .. }) = self else {
            return false;
        };
        let age = modified.and_then(|time| time.elapsed().ok());
        age.is_none_or(|age| age < CLOCK_TICK)
    }
}

/// Where a path led when it was looked at, and what was there.
#[derive(Clone)]
pub struct Sighting {
    path: PathBuf,
    /// Set when links led elsewhere. It is empty when they never ended.
    real: Option<PathBuf>,
    /// `None` for a place that pet may not look at.
    stamp: Option<Stamp>,
    /// A second save within one tick of the clock keeps the time, so a young file is hashed too.
    digest: Option<u64>,
}

impl Sighting {
    pub(super) fn new(path: &Path, real: &Path, stamp: Option<Stamp>) -> Self {
        Self {
            path: path.to_owned(),
            real: (path.as_os_str() != real.as_os_str()).then(|| real.to_owned()),
            stamp,
            digest: None,
        }
    }

    pub(super) fn with_contents(self, bytes: &[u8]) -> Self {
        let is_young = self.stamp.is_some_and(Stamp::is_young);
        Self {
            digest: is_young.then(|| digest_of(bytes)),
            ..self
        }
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    /// The folders in which a change would show: that of the path, and that of a link's target.
    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        let target = self.real.as_deref().filter(|_| self.stamp.is_some());
        std::iter::once(self.path())
            .chain(target)
            .map(paths::folder_of)
    }

    /// Whether it is no longer true. With `touched`, only a file at or below those paths can be.
    pub fn is_outdated(&self, touched: Option<&BTreeSet<PathBuf>>) -> bool {
        let is_touched = touched.is_none_or(|touched| {
            paths::is_within_any(&self.path, touched)
                || self
                    .real
                    .iter()
                    .any(|real| paths::is_within_any(real, touched))
        });
        is_touched && !self.still_holds()
    }

    fn still_holds(&self) -> bool {
        let real = self.real.as_deref().unwrap_or(&self.path);
        let has_moved = || links::follow(&self.path).unwrap_or_default() != real;
        if self.real.is_some() && has_moved() {
            return false;
        }
        let now = || Stamp::of(fs::symlink_metadata(real).ok().as_ref());
        self.stamp.is_none() || self.agrees_with(now())
    }

    /// The same without its hash, once the file is old enough for its time to show any later save.
    /// Ask for it before checking that the sighting holds.
    pub(super) fn outgrown(&self) -> Option<Self> {
        let has_outgrown = self.digest.is_some() && !self.stamp.is_some_and(Stamp::is_young);
        has_outgrown.then(|| Self {
            digest: None,
            ..self.clone()
        })
    }

    /// Whether a file that has the stamp `now` is as it was seen.
    pub(super) fn agrees_with(&self, now: Stamp) -> bool {
        let real = self.real.as_deref().unwrap_or(&self.path);
        let has_digest = |digest| fs::read(real).is_ok_and(|bytes| digest_of(&*bytes) == digest);
        self.stamp == Some(now) && self.digest.is_none_or(has_digest)
    }
}

/// Tells a file from another that was moved over it with the same size and time.
#[cfg(unix)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
}

#[cfg(not(unix))]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    (u64::from(metadata.permissions().readonly()), 0, 0)
}
