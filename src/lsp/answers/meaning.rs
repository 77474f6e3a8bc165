//! What something in a text stands for.

use std::path::Path;

use crate::diagnostic::Place;

/// What to show of it, and where it comes from.
#[derive(Default)]
pub struct Meaning {
    /// Markdown.
    pub about: String,
    pub places: Vec<Place>,
}

impl Meaning {
    pub fn new(about: String, places: impl IntoIterator<Item = Place>) -> Self {
        Self {
            about,
            places: places.into_iter().collect(),
        }
    }
}

/// The start of a line, from 1, of a file whose text is not at hand.
pub fn line_of(file: &Path, line: usize) -> Place {
    Place {
        line,
        ..Place::of(file, "", 0..0)
    }
}
