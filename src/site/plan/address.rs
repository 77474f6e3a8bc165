//! Addresses: giving each page one of its own, and the way from one to another.

use std::collections::HashMap;
use std::path::Path;

use crate::markdown::escape;
use crate::world::paths;

pub const FRONT_PAGE: &str = "index.html";

/// The addresses that are given out, each with its owner as a message names it.
///
/// Two that differ only in letter case count as one, since they are one file on Windows.
#[derive(Default)]
pub struct Taken(HashMap<String, String>);

impl Taken {
    pub fn owner_of(&self, address: &str) -> Option<&str> {
        self.0.get(&address.to_lowercase()).map(String::as_str)
    }

    /// `wanted` if it is free, else the same with a number before its extension.
    pub fn take(&mut self, wanted: &str, owner: &str) -> String {
        let name_start = wanted.rfind('/').map_or(0, |slash| slash + 1);
        let dot = wanted.rfind('.').filter(|dot| *dot > name_start);
        let (stem, extension) = wanted.split_at(dot.unwrap_or(wanted.len()));
        let mut address = wanted.to_owned();
        let mut number = 1;
        while self.owner_of(&address).is_some() {
            number += 1;
            address = format!("{stem}-{number}{extension}");
        }
        self.0.insert(address.to_lowercase(), owner.to_owned());
        address
    }
}

/// A file's path from the root. One outside it, which only the preview shows, gets `~` for each
/// `..`, since a browser would resolve those.
pub fn of_file(root: &Path, file: &Path) -> String {
    paths::relative(root, file).replace("../", "~/")
}

/// The same with `.html` for its extension.
pub fn of_page(root: &Path, page: &Path) -> String {
    of_file(root, &page.with_extension("html"))
}

/// The target of a link on the page at `from`.
pub fn href(from: &str, to: &str, anchor: Option<&str>) -> String {
    let mut href = String::new();
    if from != to || anchor.is_none() {
        let folder = paths::folder_of(Path::new(from));
        href = escape::url_path(&paths::relative(folder, Path::new(to)));
    }
    if let Some(anchor) = anchor {
        href.push('#');
        href.push_str(&escape::url_path(anchor));
    }
    href
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_address_that_is_taken_in_any_letter_case_gets_a_number() {
        let mut taken = Taken::default();
        let wanted = ["a.b/X.html", "A.B/x.html", "a.b/x.HTML", "a.b/c", "a.b/C"];
        assert_eq!(
            wanted.map(|address| taken.take(address, "")),
            [
                "a.b/X.html",
                "A.B/x-2.html",
                "a.b/x-3.HTML",
                "a.b/c",
                "a.b/C-2"
            ]
        );
    }
}
