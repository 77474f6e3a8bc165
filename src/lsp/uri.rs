//! The editor's names for files.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use url::Url;

use super::positions::{Extent, Position, width};
use crate::diagnostic::Place;

/// `None` for a text that is in no file, such as `untitled:1`.
pub fn to_path(uri: &str) -> Option<PathBuf> {
    let url = Url::parse(uri).ok()?;
    (url.scheme() == "file").then(|| url.to_file_path().ok())?
}

/// `None` for a path that is not absolute, as that of a file built into pet.
pub fn of_path(path: &Path) -> Option<String> {
    Url::from_file_path(path).ok().map(String::from)
}

/// The protocol's location of a place on the disk.
pub fn location(place: &Place) -> Option<Value> {
    let position = |offset: usize| Position {
        line: place.line.saturating_sub(1),
        character: width(&place.line_text[..place.line_text.floor_char_boundary(offset)]),
    };
    let range = Extent {
        start: position(place.marked.0),
        end: position(place.marked.1),
    };
    Some(json!({"uri": of_path(&place.path)?, "range": range}))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_comes_back_from_its_uri() {
        let path = std::env::temp_dir().join("é #1 100%?.md.pet");
        assert_eq!(to_path(&of_path(&path).unwrap()), Some(path));
        assert_eq!(to_path("untitled:Untitled-1"), None);
        assert_eq!(to_path("git:/a/b.pet?ref"), None);
    }

    #[test]
    #[cfg(windows)]
    fn a_drive_may_be_escaped() {
        let path = |uri| to_path(uri).unwrap();
        assert_eq!(path("file:///c%3A/A%20B/x.pet"), Path::new(r"C:\A B\x.pet"));
        assert_eq!(
            path("file://nas/docs/x.pet"),
            Path::new(r"\\nas\docs\x.pet")
        );
    }
}
