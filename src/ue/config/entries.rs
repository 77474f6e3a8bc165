//! The values of one key, which can be found by their text or by a field.

use std::collections::{BTreeMap, BTreeSet};

use super::quoted::unquote;
use super::value::field_texts;

/// One value of a key.
pub struct Entry {
    /// With its quotes, if it has any.
    pub written: String,
    pub line: usize,
}

/// Orders the values of a key. Unlike an index, it stays when an earlier value is removed.
pub type Rank = usize;

/// What a value can be found by.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    Text(String),
    /// Both are in lower case.
    Field {
        name: String,
        text: String,
    },
}

impl Mark {
    pub fn text_of(entry: &Entry) -> Self {
        Self::Text(unquote(&entry.written).into_owned())
    }

    pub fn field(name: &str, text: &str) -> Self {
        Self::Field {
            name: name.to_ascii_lowercase(),
            text: text.to_ascii_lowercase(),
        }
    }

    fn all_of(entry: &Entry) -> impl Iterator<Item = Self> {
        let fields = field_texts(&entry.written).map(|(name, text)| Self::field(name, &text));
        fields.chain([Self::text_of(entry)])
    }
}

/// A list of values, in which no change has to go through them all.
#[derive(Default)]
pub struct Entries {
    ranked: BTreeMap<Rank, Entry>,
    marks: BTreeSet<(Mark, Rank)>,
}

impl Entries {
    pub fn is_empty(&self) -> bool {
        self.ranked.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Entry> {
        self.ranked.values()
    }

    pub fn last(&self) -> Option<&Entry> {
        self.ranked.values().next_back()
    }

    pub(super) fn last_rank(&self) -> Option<Rank> {
        self.ranked.keys().next_back().copied()
    }

    /// The first value that has this mark.
    pub(super) fn find(&self, mark: Mark) -> Option<Rank> {
        let mut marked = self.marks.range((mark.clone(), 0)..=(mark, Rank::MAX));
        marked.next().map(|(_, rank)| *rank)
    }

    pub(super) fn push(&mut self, entry: Entry) {
        self.put(self.last_rank().map_or(0, |last| last + 1), entry);
    }

    pub(super) fn put(&mut self, rank: Rank, entry: Entry) {
        self.remove(rank);
        self.marks
            .extend(Mark::all_of(&entry).map(|mark| (mark, rank)));
        self.ranked.insert(rank, entry);
    }

    pub(super) fn remove(&mut self, rank: Rank) {
        let Some(entry) = self.ranked.remove(&rank) else {
            return;
        };
        for mark in Mark::all_of(&entry) {
            self.marks.remove(&(mark, rank));
        }
    }
}
