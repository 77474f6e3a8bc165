//! One section of config, and what each operator does to a key.

use indexmap::IndexMap;

use super::entries::{Entries, Entry, Mark, Rank};
use super::identities::Identities;
use super::quoted::unquote;
use super::value::field_text;

/// What the sign before a key asks for.
#[derive(Clone, Copy, PartialEq)]
pub enum Operator {
    Set,
    AddUnique,
    Add,
    Remove,
    Clear,
    /// Clears, and also overrides the list that the code gives.
    Empty,
    /// Names the field that tells the structs of a list apart.
    Identify,
    /// The same, for the sections of all objects of a class.
    IdentifyPerObject,
}

impl Operator {
    /// The operator that a key starts with, if any, and the key's name.
    pub fn split(key: &str) -> (Option<Self>, &str) {
        // `~` is a mark for packaging.
        let key = key.strip_prefix('~').unwrap_or(key);
        let operator = match key.bytes().next() {
            Some(b'+') => Self::AddUnique,
            Some(b'.') => Self::Add,
            Some(b'-') => Self::Remove,
            Some(b'!') => Self::Clear,
            Some(b'^') => Self::Empty,
            Some(b'@') => Self::Identify,
            Some(b'*') => Self::IdentifyPerObject,
            _ => return (None, key),
        };
        (Some(operator), &key[1..])
    }
}

/// A key that some line mentions. It may have no value left.
#[derive(Default)]
pub struct Key {
    pub name: String,
    pub entries: Entries,
    /// `^` made it an empty list.
    pub is_emptied: bool,
}

/// The keys under one `[Section]`.
pub struct Section {
    pub name: String,
    /// By their names in lower case.
    pub keys: IndexMap<String, Key>,
}

impl Section {
    pub fn named(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            keys: IndexMap::new(),
        }
    }

    pub fn apply(
        &mut self,
        operator: Operator,
        name: &str,
        entry: Entry,
        identities: &mut Identities,
    ) {
        let lower = name.to_lowercase();
        let field = || unquote(&entry.written).into_owned();
        match operator {
            Operator::Identify => identities.set(lower, field()),
            Operator::IdentifyPerObject => identities.set_for_objects(lower, field()),
            _ => {
                let identity = identities.field_of(&lower);
                let key = self.keys.entry(lower).or_insert_with(|| Key {
                    name: name.to_owned(),
                    ..Key::default()
                });
                key.apply(operator, entry, identity);
            }
        }
    }
}

impl Key {
    fn apply(&mut self, operator: Operator, entry: Entry, identity: Option<&str>) {
        match operator {
            Operator::Clear | Operator::Empty => {
                self.entries = Entries::default();
                self.is_emptied = operator == Operator::Empty;
            }
            Operator::Remove => {
                if let Some(rank) = self.same_text(&entry) {
                    self.entries.remove(rank);
                }
            }
            _ => match self.replaced_by(operator, &entry, identity) {
                Some(rank) => self.entries.put(rank, entry),
                None if operator == Operator::AddUnique && self.same_text(&entry).is_some() => {}
                None => self.entries.push(entry),
            },
        }
    }

    /// A struct replaces the one with its identity. Otherwise a plain `=` replaces the last value
    /// alone: the engine looks the key up in a multimap, which finds the newest.
    fn replaced_by(
        &self,
        operator: Operator,
        entry: &Entry,
        identity: Option<&str>,
    ) -> Option<Rank> {
        let same_struct = identity.and_then(|field| self.same_struct(entry, field));
        if same_struct.is_none() && operator == Operator::Set {
            return self.entries.last_rank();
        }
        same_struct
    }

    fn same_text(&self, entry: &Entry) -> Option<Rank> {
        self.entries.find(Mark::text_of(entry))
    }

    fn same_struct(&self, entry: &Entry, field: &str) -> Option<Rank> {
        let text = field_text(&entry.written, field).filter(|text| !text.is_empty())?;
        self.entries.find(Mark::field(field, &text))
    }
}
