//! Finding and changing the letter case of a name on the disk.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};

use super::paths;

/// The name in a folder that is this one, or else differs from it in letter case alone.
pub(super) fn name_in(folder: &Path, name: &OsStr) -> Option<OsString> {
    let wanted = paths::caseless(name.as_ref());
    let entries = fs::read_dir(folder).ok()?.flatten();
    let names = entries.map(|entry| entry.file_name());
    let alike = names.filter(|other| paths::caseless(other.as_ref()) == wanted);
    alike.min_by_key(|other| (other != name, other.clone()))
}

/// The renames that give the last `count` names of `real` the letter case that they have in
/// `wanted`, innermost first.
pub(super) fn renames(real: &Path, wanted: &Path, count: usize) -> Vec<(PathBuf, PathBuf)> {
    let pairs = real.ancestors().zip(wanted.ancestors()).take(count);
    let rename = |(real, wanted): (&Path, &Path)| {
        let (old, new) = (real.file_name()?, wanted.file_name()?);
        let is_alike = paths::caseless(old.as_ref()) == paths::caseless(new.as_ref());
        (old != new && is_alike).then(|| (real.to_owned(), real.with_file_name(new)))
    };
    pairs.filter_map(rename).collect()
}
