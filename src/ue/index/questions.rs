//! What an index was asked, so that `pet watch` can tell whose answers a changed header changes.
//!
//! Every lookup starts with one name in one of the index's tables. So it can come out otherwise only
//! when a header changes that has, or had, an entry under that name.

use std::collections::HashMap;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::fast::FixedState;

use super::{Index, own_name};
use crate::ue::model::Header;
use crate::world::{digest_of, lock};

#[derive(Clone, Copy, Hash)]
pub(super) enum Table {
    Types,
    Symbols,
    Derived,
}

/// A name in a table, as a hash. Two that share one only make a page be rendered needlessly.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Question(u64);

impl Question {
    fn new(table: Table, name: &str) -> Self {
        Self(FixedState::default().hash_one((table, name)))
    }
}

impl Index {
    /// The same index, which notes what it is asked from now on.
    pub fn noting(&self) -> Self {
        Self {
            asked: Some(Arc::default()),
            ..self.clone()
        }
    }

    /// What it has noted, without repeats.
    pub fn questions(&self) -> Vec<Question> {
        let asked = self.asked.as_ref().map(|asked| lock(asked));
        asked.map_or_else(Vec::new, |asked| asked.iter().copied().collect())
    }

    pub(super) fn note(&self, table: Table, name: &str) {
        if let Some(asked) = &self.asked {
            lock(asked).insert(Question::new(table, name));
        }
    }
}

/// Every question whose answer holds something of a header.
pub fn questions_about(header: &Header) -> impl Iterator<Item = Question> {
    let symbols = header.symbols();
    let symbols = symbols.map(|symbol| Question::new(Table::Symbols, &symbol.name));
    symbols.chain(outlines(header).into_keys())
}

/// For each question about a header's types and delegates, a digest of their names, kinds and bases.
/// That is all that finding a type, its parents or its children reads of them.
pub fn outlines(header: &Header) -> HashMap<Question, u64> {
    let mut outlines = HashMap::new();
    let mut add = |table, name: &str, outline: u64| {
        let all: &mut u64 = outlines.entry(Question::new(table, name)).or_default();
        *all = digest_of(&(*all, outline));
    };
    for ty in &header.types {
        let name = &ty.symbol.qualified_name;
        let outline = digest_of(&(name, ty.kind.word(), &ty.parent, &ty.bases));
        add(Table::Types, &ty.symbol.name, outline);
        for base in &ty.bases {
            add(Table::Derived, own_name(base), outline);
        }
    }
    for delegate in &header.delegates {
        let symbol = &delegate.symbol;
        add(
            Table::Types,
            &symbol.name,
            digest_of(&symbol.qualified_name),
        );
    }
    outlines
}
