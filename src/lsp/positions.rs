//! Offsets as the protocol gives them: a line, and a count of UTF-16 units in it.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Position {
    pub line: usize,
    pub character: usize,
}

/// The protocol's range.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Extent {
    pub start: Position,
    pub end: Position,
}

/// Where the lines of a text start. To an editor, a CR alone ends one too.
pub struct Lines(Vec<usize>);

impl Lines {
    pub fn of(text: &str) -> Self {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let ends = ends.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        Self(std::iter::once(0).chain(ends.map(|at| at + 1)).collect())
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let Some(&start) = self.0.get(position.line) else {
            return text.len();
        };
        let mut units = 0;
        for (at, character) in text[start..].char_indices() {
            units += character.len_utf16();
            if units > position.character || matches!(character, '\r' | '\n') {
                return start + at;
            }
        }
        text.len()
    }

    pub fn range(&self, text: &str, extent: Extent) -> Range<usize> {
        let start = self.offset(text, extent.start);
        start..self.offset(text, extent.end).max(start)
    }

    pub fn position(&self, text: &str, offset: usize) -> Position {
        let offset = text.floor_char_boundary(offset);
        let line = self.0.partition_point(|start| *start <= offset) - 1;
        Position {
            line,
            character: width(text[self.0[line]..offset].trim_end_matches('\r')),
        }
    }
}

/// In UTF-16 units.
pub fn width(text: &str) -> usize {
    text.encode_utf16().count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_and_character_counts_as_an_editor_counts_it() {
        let text = "a\r\n😀é x\rb\nc";
        let lines = Lines::of(text);
        for (needle, line, character) in [("a", 0, 0), ("x", 1, 4), ("b", 2, 0), ("c", 3, 0)] {
            let offset = text.find(needle).unwrap();
            let position = Position { line, character };
            assert_eq!(lines.position(text, offset), position);
            assert_eq!(lines.offset(text, position), offset);
        }
        let offset = |line, character| lines.offset(text, Position { line, character });
        assert_eq!(offset(0, 9), 1);
        assert_eq!(offset(1, 1), 3);
        assert_eq!(offset(9, 0), text.len());
    }
}
