//! One state of a text in the editor.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::handover::{self, Failure, OpenFile};
use super::positions::{Extent, Lines, Position};
use super::{uri, wire};
use crate::diagnostic::Place;
use crate::project::snapshot::has_code;
use crate::template::editing::{Form, Unsaved};
use crate::template::regions;
use crate::world::overseer::Overseer;
use crate::world::{links, paths};

const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// The file that a text with none is taken for, in the first open folder.
const UNTITLED: &str = "Untitled.md";

/// An open file. It never changes: an edit makes a new one.
pub struct Buffer {
    pub uri: String,
    pub version: Option<i64>,
    pub failure: Option<Failure>,
    pub path: PathBuf,
    /// Without a byte order mark, as pet reads a file.
    pub text: String,
    /// `None` for a file that is nothing to pet, as most Markdown is.
    form: Option<Form>,
    revision: u64,
    lines: Lines,
    /// The units that the editor counts before the text, in its first line.
    lead: usize,
}

impl Buffer {
    /// `folder` is where a text that has no file stands.
    pub fn new(mut file: OpenFile, folder: &Path) -> Self {
        let has_mark = file.text.starts_with(BYTE_ORDER_MARK);
        if has_mark {
            file.text.remove(0);
        }
        let path = match uri::to_path(&file.uri) {
            Some(path) => links::real_but_for_file_name(&path),
            None if file.language == "markdown" => folder.join(UNTITLED),
            None => folder.join(UNTITLED).with_added_extension("pet"),
        };
        Self {
            form: form_of(&path, &file),
            lines: Lines::of(&file.text),
            lead: usize::from(has_mark),
            uri: file.uri,
            version: file.version,
            failure: file.failure,
            revision: file.revision,
            text: file.text,
            path,
        }
    }

    pub fn unsaved(&self) -> Option<Unsaved<'_>> {
        Some(Unsaved {
            path: &self.path,
            text: &self.text,
            form: self.form?,
        })
    }

    /// The same, if its blocks are in pet's own language.
    pub fn code(&self) -> Option<Unsaved<'_>> {
        self.unsaved().filter(|text| has_code(*text))
    }

    /// For the scripts of this text, so that the server learns whose has run away.
    pub fn overseer(&self, is_cancelled: impl Fn() -> bool + 'static) -> Overseer {
        let revision = self.revision;
        Overseer {
            is_cancelled: Box::new(is_cancelled),
            before_end: Box::new(move || wire::notify(handover::RAN_AWAY, revision)),
        }
    }

    pub fn offset(&self, mut position: Position) -> usize {
        if position.line == 0 {
            position.character = position.character.saturating_sub(self.lead);
        }
        self.lines.offset(&self.text, position)
    }

    pub fn extent(&self, range: &Range<usize>) -> Extent {
        let position = |offset| {
            let mut position = self.lines.position(&self.text, offset);
            if position.line == 0 {
                position.character += self.lead;
            }
            position
        };
        Extent {
            start: position(range.start),
            end: position(range.end),
        }
    }

    /// The bytes that a place marks, if it is in this file.
    pub fn range_of(&self, place: &Place) -> Option<Range<usize>> {
        if place.path != self.path {
            return None;
        }
        let line = self.line(place.line.saturating_sub(1));
        let offset = |marked: usize| {
            let within = (line.start + marked).min(line.end);
            self.text.floor_char_boundary(within)
        };
        Some(offset(place.marked.0)..offset(place.marked.1))
    }

    /// The bytes of a line as pet counts them, from 0, without its end.
    pub fn line(&self, number: usize) -> Range<usize> {
        let above = self.text.split_inclusive('\n').take(number);
        let start: usize = above.map(str::len).sum();
        start..start + self.text[start..].lines().next().map_or(0, str::len)
    }
}

/// The name decides, as in a build. The editor's word counts only where the name says nothing.
fn form_of(path: &Path, file: &OpenFile) -> Option<Form> {
    if paths::is_template(path) {
        return Some(Form::Template);
    }
    if paths::is_markdown(path) || file.language == "markdown" {
        let text = &file.text;
        let has_region = regions::may_hold_region(text.as_bytes()) && regions::has_region(text);
        return has_region.then_some(Form::Regions);
    }
    (file.language == "pet").then_some(Form::Template)
}
