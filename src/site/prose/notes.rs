//! Footnotes, which are numbered by their first use and shown at the end of the page.

use std::collections::HashMap;
use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::markdown::tags::{self, Piece};

/// A piece of a document, with its place.
pub struct Step<'a> {
    pub piece: Piece<'a>,
    pub range: Range<usize>,
}

/// The footnotes of a document.
#[derive(Default)]
pub struct Notes<'a> {
    /// In the order that they are written.
    notes: Vec<Note<'a>>,
    /// By label, in lower case.
    indexes: HashMap<String, usize>,
    /// The indexes of those that have a number, in its order.
    numbered: Vec<usize>,
    shown: usize,
    /// All notes before this one have a number.
    first_unused: usize,
}

#[derive(Default)]
struct Note<'a> {
    steps: Vec<Step<'a>>,
    number: Option<usize>,
    uses: usize,
}

/// One use of a footnote.
pub struct Mark {
    pub number: usize,
    pub is_first: bool,
}

/// A footnote to show.
pub struct Shown<'a> {
    pub number: usize,
    pub steps: Vec<Step<'a>>,
    pub is_used: bool,
}

impl<'a> Notes<'a> {
    /// Keeps the footnotes of a document, and gives the rest of it.
    pub fn take_from(&mut self, markdown: &'a str) -> Vec<Step<'a>> {
        let mut body = Vec::new();
        let mut open = Vec::new();
        tags::walk(markdown, |piece, range| match piece {
            Piece::Markdown(Event::Start(Tag::FootnoteDefinition(label))) => {
                let index = self.notes.len();
                self.indexes.entry(label.to_lowercase()).or_insert(index);
                self.notes.push(Note::default());
                open.push(index);
            }
            Piece::Markdown(Event::End(TagEnd::FootnoteDefinition)) => {
                open.pop();
            }
            _ => match open.last() {
                Some(&index) => self.notes[index].steps.push(Step { piece, range }),
                None => body.push(Step { piece, range }),
            },
        });
        body
    }

    pub fn is_empty(&self) -> bool {
        self.notes.is_empty()
    }

    pub fn mark(&mut self, label: &str) -> Option<Mark> {
        let index = *self.indexes.get(&label.to_lowercase())?;
        self.notes[index].uses += 1;
        Some(Mark {
            number: self.number(index),
            is_first: self.notes[index].uses == 1,
        })
    }

    /// Those that are never used come last, so that no text is lost.
    pub fn next_to_show(&mut self) -> Option<Shown<'a>> {
        while self.shown == self.numbered.len() && self.first_unused < self.notes.len() {
            self.number(self.first_unused);
            self.first_unused += 1;
        }
        let note = &mut self.notes[*self.numbered.get(self.shown)?];
        self.shown += 1;
        Some(Shown {
            number: self.shown,
            steps: std::mem::take(&mut note.steps),
            is_used: note.uses > 0,
        })
    }

    fn number(&mut self, index: usize) -> usize {
        *self.notes[index].number.get_or_insert_with(|| {
            self.numbered.push(index);
            self.numbered.len()
        })
    }
}
