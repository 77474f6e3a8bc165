//! Finding symbols by name across many headers, and following inheritance.

mod inherited;
mod lookup;
mod query;
mod questions;

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::{HashMap, HashMapExt};

pub use super::entry::{Entry, Item};
use super::matching::Implementation;
use super::model::Header;
use super::sources::{self, Progress, Sources};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result};
use crate::world::budget::unmetered;
use crate::world::{Reader, paths};
pub use query::split_query;
use questions::Table;
pub use questions::{Question, outlines, questions_about};

/// The headers under some folders, and tables of their symbols. Documents share it, so a table that
/// is made on first use counts against none of them. A clone shares everything.
#[derive(Clone)]
pub struct Index {
    pub headers: Arc<[Arc<Header>]>,
    pub implementations: Arc<[Implementation]>,
    pub unreadable: Arc<[Diagnostic]>,
    tables: Arc<Tables>,
    asked: Option<Arc<Mutex<foldhash::HashSet<Question>>>>,
}

/// Whatever looks a name up in one of these must [`Index::note`] it.
#[derive(Default)]
struct Tables {
    /// Types and delegates by their own name.
    types: HashMap<Text, Vec<Entry>>,
    /// Every symbol by its own name.
    symbols: OnceLock<HashMap<Text, Vec<Entry>>>,
    /// Types by the own name of each base.
    derived: OnceLock<HashMap<Text, Vec<Entry>>>,
}

impl Index {
    /// The index of some folders or headers, made once for a run.
    pub fn of(reader: &Reader, given: &[PathBuf]) -> Result<Arc<Self>> {
        reader.shared(&format!("{given:?}"), |reader| {
            Self::load(reader, given, &|_| {})
        })
    }

    pub fn load(reader: &Reader, given: &[PathBuf], progress: Progress) -> Result<Self> {
        let Sources {
            headers,
            implementations,
            unreadable,
        } = sources::load(reader, given, progress)?;
        let mut index = Self {
            headers: headers.into(),
            implementations: implementations.into(),
            unreadable: unreadable.into(),
            tables: Arc::default(),
            asked: None,
        };
        index.tables = Arc::new(Tables {
            types: by_name(index.all_of("types").chain(index.all_of("delegates"))),
            ..Tables::default()
        });
        Ok(index)
    }

    /// Whether no header was found, not even one that cannot be read.
    pub fn is_empty(&self) -> bool {
        self.headers.is_empty() && self.unreadable.is_empty()
    }

    /// Every warning that reading the headers gave.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.unreadable
            .iter()
            .cloned()
            .chain(self.headers.iter().flat_map(|header| header.all_warnings()))
    }

    /// The symbols under one field of a header, such as `types`.
    pub fn of_header(&self, header: usize, field: &str) -> Option<Vec<Entry>> {
        let found = &self.headers[header];
        let items: Vec<Item> = match field {
            "types" => found.types.iter().cloned().map(Item::Type).collect(),
            "delegates" => found
                .delegates
                .iter()
                .cloned()
                .map(Item::Delegate)
                .collect(),
            "functions" => found
                .functions
                .iter()
                .cloned()
                .map(Item::Function)
                .collect(),
            "constants" => found
                .constants
                .iter()
                .cloned()
                .map(Item::Property)
                .collect(),
            "aliases" => found.aliases.iter().cloned().map(Item::Alias).collect(),
            _ => return None,
        };
        Some(
            items
                .into_iter()
                .map(|item| Entry {
                    header,
                    owner: None,
                    item,
                })
                .collect(),
        )
    }

    pub fn all_of(&self, field: &str) -> impl Iterator<Item = Entry> {
        (0..self.headers.len())
            .filter_map(move |header| self.of_header(header, field))
            .flatten()
    }

    fn symbols(&self) -> &HashMap<Text, Vec<Entry>> {
        let make = || {
            let fields = ["types", "delegates", "functions", "constants", "aliases"];
            let outermost = fields.into_iter().flat_map(|field| self.all_of(field));
            let members = self
                .all_of("types")
                .flat_map(|ty| Vec::from_iter(ty.all_members()));
            by_name(outermost.chain(members))
        };
        self.tables.symbols.get_or_init(|| unmetered(make))
    }

    /// Every symbol, members too, in no order. It is not [noted](Self::noting).
    pub fn every_symbol(&self) -> impl Iterator<Item = &Entry> {
        self.symbols().values().flatten()
    }

    /// The same by their own names, which is far quicker to search by.
    pub fn every_name(&self) -> impl Iterator<Item = (&str, &[Entry])> {
        self.symbols().iter().map(|(name, all)| (&**name, &**all))
    }

    /// Every symbol whose own name is `name`.
    fn symbols_named(&self, name: &str) -> &[Entry] {
        self.note(Table::Symbols, name);
        self.symbols().get(name).map_or(&[], Vec::as_slice)
    }

    fn types_by_base(&self) -> HashMap<Text, Vec<Entry>> {
        let mut derived: HashMap<Text, Vec<Entry>> = HashMap::new();
        for child in self.all_of("types") {
            let bases = child.as_type().into_iter().flat_map(|ty| &ty.bases);
            for base in bases.map(|base| own_name(base)).collect::<HashSet<_>>() {
                derived.entry(base.into()).or_default().push(child.clone());
            }
        }
        for children in derived.values_mut() {
            children.sort_by(|a, b| a.symbol().qualified_name.cmp(&b.symbol().qualified_name));
        }
        derived
    }

    pub fn types_named(&self, name: &str) -> &[Entry] {
        self.note(Table::Types, name);
        self.tables.types.get(name).map_or(&[], Vec::as_slice)
    }

    /// The type or delegate that `written`, such as `UE::FThing`, means in `scope` of a header.
    pub fn resolve(&self, written: &str, scope: &str, header: usize) -> Option<&Entry> {
        let written = written.trim_start_matches("::");
        let candidates = self.types_named(written.rsplit(':').next()?);
        let here = &self.headers[header];
        let ranked = candidates.iter().filter_map(|entry| {
            let front = entry.symbol().qualified_name.strip_suffix(written)?;
            let outer = if front.is_empty() {
                front
            } else {
                front.strip_suffix("::")?
            };
            let encloses = outer.is_empty()
                || scope
                    .strip_prefix(outer)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with("::"));
            // A nested type is seen from elsewhere through a base class or a `using`, which is likely only for a telling name.
            let is_telling = candidates.len() == 1
                && written.len() > 8
                && written.starts_with(['F', 'E'])
                && self.headers[entry.header].module == here.module;
            let closeness = || {
                if candidates.len() == 1 {
                    0
                } else {
                    paths::closeness(&self.headers[entry.header].file, &here.file)
                }
            };
            (encloses || is_telling).then(|| ((encloses, outer.len(), closeness()), entry))
        });
        ranked
            .rev()
            .max_by_key(|(rank, _)| *rank)
            .map(|(_, entry)| entry)
    }

    /// The class, struct or enum that declares a member.
    pub fn owner_of(&self, member: &Entry) -> Option<&Entry> {
        let owner = member.owner.as_ref()?;
        self.types_named(&owner.symbol.name)
            .iter()
            .find(|entry| entry.as_type().is_some_and(|ty| Arc::ptr_eq(ty, owner)))
    }

    /// The indexed type that a base of `entry` names.
    pub fn resolve_base(&self, entry: &Entry, base: &str) -> Option<&Entry> {
        self.resolve(
            without_arguments(base),
            entry.symbol().scope(),
            entry.header,
        )
        .filter(|found| !found.is(entry))
    }

    /// The name of each parent in turn, nearest first, as far as the index knows them.
    pub fn ancestors(&self, entry: &Entry) -> Vec<(Text, Option<&Entry>)> {
        let (mut chain, mut current) = (Vec::<(Text, Option<&Entry>)>::new(), Some(entry));
        while let Some((child, parent)) =
            current.and_then(|child| Some((child, child.as_type()?.parent.clone()?)))
        {
            let found = self.resolve_base(child, &parent);
            if found.is_some_and(|found| {
                found.is(entry)
                    || chain
                        .iter()
                        .any(|(_, seen)| seen.is_some_and(|seen| seen.is(found)))
            }) {
                break;
            }
            chain.push((parent, found));
            current = found;
        }
        chain
    }

    /// The types that name `name` as a base, sorted. `entry` is that base, when it is in the index.
    pub fn children(&self, name: &str, entry: Option<&Entry>) -> Vec<&Entry> {
        self.note(Table::Derived, own_name(name));
        let derived = self
            .tables
            .derived
            .get_or_init(|| unmetered(|| self.types_by_base()));
        let means_it = |child: &Entry, base: &str| match (self.resolve_base(child, base), entry) {
            (Some(found), Some(entry)) => found.is(entry),
            (found, entry) => found.is_none() && entry.is_none(),
        };
        let is_child = |child: &&Entry| {
            child.as_type().is_some_and(|ty| {
                ty.bases
                    .iter()
                    .any(|base| own_name(base) == own_name(name) && means_it(child, base))
            })
        };
        derived
            .get(own_name(name))
            .into_iter()
            .flatten()
            .filter(is_child)
            .collect()
    }
}

fn by_name(entries: impl Iterator<Item = Entry>) -> HashMap<Text, Vec<Entry>> {
    let mut map: HashMap<Text, Vec<Entry>> = HashMap::new();
    for entry in entries {
        // Most names are declared once.
        map.entry(entry.symbol().name.clone())
            .or_insert_with(|| Vec::with_capacity(1))
            .push(entry);
    }
    map
}

fn without_arguments(ty: &str) -> &str {
    ty.split('<').next().unwrap_or(ty)
}

/// `TBase` for `UE::TBase<int32>`.
fn own_name(ty: &str) -> &str {
    without_arguments(ty).rsplit("::").next().unwrap_or(ty)
}
