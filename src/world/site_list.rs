//! `.pet-site`: the list of the files that `pet site` wrote in a folder. Only those are ever replaced
//! or removed, and no scan finds them.

use std::collections::HashSet;
use std::fs;
use std::path::{Component, Path, PathBuf};

use super::paths;
use crate::diagnostic::{Place, Result, error};

pub const NAME: &str = ".pet-site";

const HEADING: &str = "# The files that `pet site` wrote here. It replaces and removes no others.";

/// A new list. More [`lines`] may be added to its end.
pub fn text<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    format!("{HEADING}\n{}", lines(names))
}

pub fn lines<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().flat_map(|name| [name, "\n"]).collect()
}

/// The paths, from its folder, in the list at `path`. A line that no site could hold is an error.
pub fn parse<'a>(path: &Path, text: &'a str) -> Result<Vec<&'a str>> {
    let mut names = Vec::new();
    for (line, number) in whole_lines(text).zip(1..) {
        if can_hold(line) {
            names.push(line);
        } else if !line.is_empty() && line != HEADING {
            return Err(error!("this is not a file of a site")
                .at(Place::of_line(path, text, number))
                .hint("remove the line"));
        }
    }
    Ok(names)
}

/// Whether a site can have a file at this path. It never has a hidden one, nor a document's source.
pub fn can_hold(name: &str) -> bool {
    let path = Path::new(name);
    let is_inside = path
        .components()
        .all(|part| matches!(part, Component::Normal(_)));
    let has_plain_parts = name
        .split('/')
        .all(|part| !part.is_empty() && !part.starts_with('.'));
    is_inside
        && has_plain_parts
        && name != HEADING
        && !name.contains(['\\', '\n', '\r'])
        && !paths::is_markdown(path)
        && !paths::is_template(path)
}

/// Takes the files that the list at `path` names out of `files`.
pub(super) fn leave_out(path: &Path, files: &mut Vec<PathBuf>) {
    let folder = paths::folder_of(path);
    if !files.iter().any(|file| file.starts_with(folder)) {
        return;
    }
    let bytes = fs::read(path).unwrap_or_default();
    let text = String::from_utf8_lossy(&bytes);
    let listed: HashSet<&str> = whole_lines(&text).filter(|line| can_hold(line)).collect();
    files.retain(|file| {
        !file.starts_with(folder) || !listed.contains(paths::relative(folder, file).as_str())
    });
}

/// A run that was cut short may have left half a line, which could spell another file's name.
fn whole_lines(text: &str) -> impl Iterator<Item = &str> {
    let end = text.rfind('\n').map_or(0, |at| at + 1);
    text[..end].trim_start_matches('\u{FEFF}').lines()
}
