//! The places of a file's lines, for a reader that may warn of every one of them.

use std::cell::OnceCell;
use std::path::Path;

use crate::diagnostic::Place;

/// Splits its text into lines once, when the first place is asked for.
pub struct Places<'a> {
    path: &'a Path,
    text: &'a str,
    /// Where each line starts.
    starts: OnceCell<Vec<usize>>,
}

impl<'a> Places<'a> {
    pub fn new(path: &'a Path, text: &'a str) -> Self {
        Self {
            path,
            text,
            starts: OnceCell::new(),
        }
    }

    /// Lines count from 1.
    pub fn of_line(&self, line: usize) -> Place {
        let starts = self.starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', self.text.as_bytes());
            std::iter::once(0).chain(breaks.map(|at| at + 1)).collect()
        });
        let start = starts.get(line.saturating_sub(1)).copied();
        let rest = &self.text[start.unwrap_or(self.text.len())..];
        let mut place = Place::of_line(self.path, rest, 1);
        place.line = line;
        place
    }
}
