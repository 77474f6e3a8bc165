//! `.pet-pages`: the list of the files that pet wrote in a folder of API pages. Only those are ever
//! replaced or removed.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

use foldhash::HashSet;

use crate::diagnostic::{Place, Result, error};
use crate::world::{Reader, decode, paths, protected};

const CONFLICT_MARKS: [&str; 3] = ["<<<<<<<", "=======", ">>>>"];

pub fn path(folder: &Path) -> PathBuf {
    folder.join(".pet-pages")
}

/// Whether API pages could include a file of this name: a page, the index of types, or a picture.
pub fn has_name_of_page(file: &Path) -> bool {
    let is_picture = || matches!(paths::file_name(paths::folder_of(file)), "nodes" | "graphs");
    paths::has_extension(file, &["md"])
        || paths::file_name(file) == "type-index.txt"
        || (paths::has_extension(file, &["svg"]) && is_picture())
}

/// The pages that the list names, less any line that names none.
pub fn read(reader: &Reader, folder: &Path) -> Vec<PathBuf> {
    let list = path(folder);
    let bytes = reader.is_file(&list).then(|| reader.bytes(&list));
    let text = text_of(bytes.and_then(Result::ok).unwrap_or_default());
    let pages = text.lines().filter(|line| is_page(line));
    pages.map(|line| folder.join(line)).collect()
}

/// The pages that the list names. Any other line is an error, in which the folder is `name`.
pub fn parse(folder: &Path, name: &str, bytes: Vec<u8>) -> Result<HashSet<PathBuf>> {
    let text = text_of(bytes);
    let mut pages = HashSet::default();
    for (line, number) in text.lines().zip(1..) {
        if is_page(line) {
            pages.insert(folder.join(line));
        } else if !line.is_empty() {
            return Err(error!("this is not a page in {name}")
                .at(Place::of_line(&path(folder), &text, number))
                .hint("remove the line"));
        }
    }
    Ok(pages)
}

/// One path from the folder on each line, sorted.
pub fn text<'a>(folder: &Path, pages: impl IntoIterator<Item = &'a Path>) -> String {
    let names: BTreeSet<String> = pages
        .into_iter()
        .map(|page| paths::relative(folder, page) + "\n")
        .collect();
    names.into_iter().collect()
}

fn text_of(bytes: Vec<u8>) -> String {
    match decode::decode(bytes.clone()) {
        Ok(decoded) => decoded.text,
        Err(_) => String::from_utf8_lossy(&bytes).into_owned(),
    }
}

fn is_page(line: &str) -> bool {
    let page = Path::new(line);
    let is_inside = page
        .components()
        .all(|part| matches!(part, Component::Normal(_)));
    is_inside
        && !line.contains('\\')
        && !CONFLICT_MARKS.iter().any(|mark| line.starts_with(mark))
        && has_name_of_page(page)
        // No header's page gets this name, so that the folder can have a README of its own.
        && !line.eq_ignore_ascii_case("README.md")
        && !protected::is_version_control(Path::new(""), page)
}
