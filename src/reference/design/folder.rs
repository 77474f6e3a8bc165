//! Where the wiki is.

use std::path::{Path, PathBuf};

use crate::world::Reader;

/// `Docs/Design`, in the letter case of the folders that exist: Windows would take two spellings for one folder.
/// Where there are two, it is the one with the wiki in it.
pub fn find(reader: &Reader) -> PathBuf {
    let docs = spellings(reader, &reader.scope.root, "Docs");
    let choices: Vec<PathBuf> = docs
        .iter()
        .flat_map(|it| spellings(reader, it, "Design"))
        .collect();
    let with_wiki = choices
        .iter()
        .find(|it| reader.is_file(&it.join("index.md")));
    let existing = || choices.iter().find(|it| reader.is_folder(it));
    with_wiki.or_else(existing).unwrap_or(&choices[0]).clone()
}

/// The folders in `parent` that have this name in any letter case, or else the one to make.
fn spellings(reader: &Reader, parent: &Path, name: &str) -> Vec<PathBuf> {
    let mut names = reader.names_in(parent);
    names.retain(|it| it.eq_ignore_ascii_case(name) && reader.is_folder(&parent.join(it)));
    if names.is_empty() {
        names.push(name.to_owned());
    }
    names.iter().map(|it| parent.join(it)).collect()
}
