//! Following symbolic links, so that a path is judged by the place that it leads to.

use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::path::{Component, Path, PathBuf};
use std::sync::Mutex;

use foldhash::HashMap;

use super::budget::unmetered;
use super::letter_case;
use super::paths::{self, IGNORES_CASE};
use super::sync::lock;

/// As many as Linux follows.
const MAX_LINKS: usize = 40;

/// No project has a path of more names than this, but a script can make one up.
const MAX_NAMES: usize = 512;

/// Resolves many paths, asking about each folder only once. It is good for one run.
#[derive(Default)]
pub(super) struct Links {
    /// The real path of each folder. Keyed by text, since a path is slow to hash.
    folders: Mutex<HashMap<OsString, Option<PathBuf>>>,
}

/// Where a path leads, and what is there.
pub(super) struct Resolved {
    /// It holds no link.
    pub real: PathBuf,
    pub metadata: Option<Metadata>,
    /// Whether the last name of the path was a link.
    pub is_link: bool,
}

impl Links {
    /// `None` when the links never end. A file in a known folder costs one system call, which also
    /// gives its size and time.
    pub fn resolve(&self, path: &Path) -> Option<Resolved> {
        let entry = self.entry(path)?;
        let metadata = fs::symlink_metadata(&entry).ok();
        if !metadata.as_ref().is_some_and(Metadata::is_symlink) {
            return Some(Resolved {
                real: entry,
                metadata,
                is_link: false,
            });
        }
        let real = follow(&entry)?;
        Some(Resolved {
            metadata: fs::symlink_metadata(&real).ok(),
            real,
            is_link: true,
        })
    }

    /// The path with the links in its folder followed, and its own name kept.
    pub fn entry(&self, path: &Path) -> Option<PathBuf> {
        match (path.parent(), path.file_name()) {
            (Some(folder), Some(name)) => Some(self.folder(folder)?.join(name)),
            _ => follow(path),
        }
    }

    fn folder(&self, folder: &Path) -> Option<PathBuf> {
        if let Some(known) = lock(&self.folders).get(folder.as_os_str()) {
            return known.clone();
        }
        if folder.components().count() > MAX_NAMES {
            return None;
        }
        let mut real = self.entry(folder);
        // Windows has other spellings for a folder too: in letter case, and `GIT~1`.
        if let Some(entry) = real.take_if(|entry| IGNORES_CASE || entry.is_symlink()) {
            real = follow(&entry);
        }
        unmetered(|| {
            lock(&self.folders).insert(folder.into(), real.clone());
        });
        real
    }
}

/// The path with every link followed, to tell whether two paths are one file. It need not exist.
pub fn real(path: &Path) -> PathBuf {
    follow(path).unwrap_or_else(|| paths::normalize(path))
}

/// Whether two paths lead to one file. Linux too may have a disk that ignores letter case, as WSL has.
pub fn is_one_file(one: &Path, other: &Path) -> bool {
    #[cfg(unix)]
    if let (Ok(one), Ok(other)) = (fs::metadata(one), fs::metadata(other)) {
        use std::os::unix::fs::MetadataExt;
        return (one.dev(), one.ino()) == (other.dev(), other.ino());
    }
    paths::identity(&real(one)) == paths::identity(&real(other))
}

/// A path from the command line. A file keeps its own name, which decides what pet does with it,
/// in the letter case that it has on the disk.
pub fn real_but_for_file_name(path: &Path) -> PathBuf {
    match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) if !path.is_dir() => {
            let folder = real(folder);
            let spelled = IGNORES_CASE.then(|| letter_case::name_in(&folder, name));
            folder.join(spelled.flatten().as_deref().unwrap_or(name))
        }
        _ => real(path),
    }
}

/// The nearest folder at or above `path` that holds a file or a link called `name`. Where the link
/// leads is not looked at.
pub fn folder_holding<'a>(path: &'a Path, name: &str) -> Option<&'a Path> {
    path.ancestors()
        .find(|folder| fs::symlink_metadata(folder.join(name)).is_ok_and(|found| !found.is_dir()))
}

/// Whether a path leads to a folder, for choosing which to watch. The answer is never shown.
pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// The root of the Git work tree that holds `path`.
pub fn repository_root(path: &Path) -> Option<&Path> {
    path.ancestors()
        .find(|folder| fs::symlink_metadata(folder.join(".git")).is_ok())
}

/// `None` when the links never end.
pub(super) fn follow(path: &Path) -> Option<PathBuf> {
    if let Some(real) = canonical(path) {
        return Some(real);
    }
    let mut links_left = MAX_LINKS;
    let real = follow_by_hand(path, &mut links_left)?;
    // The part that exists gets the spelling that the system gives it.
    let respelled = |above: &Path| Some(canonical(above)?.join(real.strip_prefix(above).ok()?));
    let known = real.ancestors().find_map(respelled);
    Some(paths::normalize(known.as_ref().unwrap_or(&real)))
}

/// For a path that the system cannot resolve, as when it ends in a link to nothing.
fn follow_by_hand(path: &Path, links_left: &mut usize) -> Option<PathBuf> {
    if path.components().count() > MAX_NAMES {
        return None;
    }
    let mut real = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => {
                real.pop();
            }
            Component::Prefix(_) | Component::RootDir => real.push(part),
            Component::Normal(name) => {
                let entry = real.join(name);
                real = match fs::read_link(&entry) {
                    Ok(target) => {
                        *links_left = links_left.checked_sub(1)?;
                        follow_by_hand(&real.join(target), links_left)?
                    }
                    Err(_) => entry,
                };
            }
        }
    }
    Some(real)
}

fn canonical(path: &Path) -> Option<PathBuf> {
    let found = fs::canonicalize(path).ok()?;
    let plain = found.to_str().and_then(without_verbatim_prefix);
    Some(plain.map_or(found, PathBuf::from))
}

/// Windows gives `\\?\C:\a` for `C:\a`. The `dunce` crate keeps that prefix on a long path, which
/// would then not seem to lie below its short root. The standard library puts it back where a call
/// needs it.
fn without_verbatim_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    if let Some(share) = rest.strip_prefix("UNC") {
        return Some(format!(r"\{share}"));
    }
    (rest.get(1..2) == Some(":")).then(|| rest.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_paths_have_one_spelling() {
        assert_eq!(
            without_verbatim_prefix(r"\\?\C:\Game\A.h").as_deref(),
            Some(r"C:\Game\A.h")
        );
        assert_eq!(
            without_verbatim_prefix(r"\\?\UNC\depot\Game").as_deref(),
            Some(r"\\depot\Game")
        );
        assert_eq!(without_verbatim_prefix(r"\\?\Volume{1}\Game"), None);
    }

    #[cfg(unix)]
    #[test]
    fn links_to_nothing_are_followed_and_endless_ones_are_not() {
        use std::os::unix::fs::symlink;
        let scratch = tempfile::tempdir().unwrap();
        let top = real(scratch.path());
        fs::create_dir_all(top.join("far/deep")).unwrap();
        symlink("far/deep", top.join("near")).unwrap();
        symlink("near/../new", top.join("dangling")).unwrap();
        symlink("loop", top.join("loop")).unwrap();
        let resolve = |name: &str| Some(Links::default().resolve(&top.join(name))?.real);
        assert_eq!(resolve("dangling/a.md"), Some(top.join("far/new/a.md")));
        assert_eq!(resolve("loop"), None);
        assert_eq!(resolve("loop/a.md"), None);
    }
}
