//! Strings that name something: what may be written in one, and what it means.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::callable::Callable;
use super::inquiry::Inquiry;
use super::item::{Icon, Item, Offer};
use super::meaning::{Meaning, line_of};
use super::preview;
use super::symbols::{self, Wanted};
use crate::builtins::references::{Listed, Listing};
use crate::builtins::{HERE, snippet, ue};
use crate::data::{Kind, Value};
use crate::markdown::text::dedent;
use crate::markdown::{escape, prose};
use crate::pdoc::{Blocks, Glossary};
use crate::template::editing::{self, Call, Callee, Role};
use crate::ue::Style;
use crate::ue::config::Config;
use crate::world::{Reader, paths};

/// The methods of data whose first argument is a key, or keys with dots between.
const KEY_METHODS: [&str; 3] = ["get", "has", "contains"];

const SLASHES: &[char] = &['/', '\\'];

/// What the string at the cursor names.
pub enum Named {
    /// What a macro declares for its parameter.
    Declared(Kind),
    /// A file or a folder, from this folder.
    Path {
        base: PathBuf,
        is_folder: bool,
    },
    /// One of the snippets that this value holds.
    Snippet(Value),
    /// One of the texts in this list.
    OneOf(Value),
    Key {
        owner: Value,
        is_dotted: bool,
    },
}

impl Named {
    pub fn at(inquiry: &Inquiry, role: &Role) -> Option<Self> {
        let call = match role {
            Role::Other => return None,
            Role::Index(owner) => {
                let owner = inquiry.likely_value(owner)?;
                let is_dotted = false;
                return Some(Self::Key { owner, is_dotted });
            }
            Role::Argument => inquiry.spot.call.as_ref()?,
        };
        if let Some(named) = Self::by_owner(inquiry, call) {
            return Some(named);
        }
        let path = |base: &Path, is_folder| Self::Path {
            base: base.to_owned(),
            is_folder,
        };
        if matches!(&call.callee, Callee::Named(name) if name == HERE.parameters.name()) {
            return Some(path(paths::folder_of(&inquiry.buffer.path), false));
        }
        let (callable, position) = Callable::around(inquiry)?;
        let root = &inquiry.reader().scope.root;
        Some(match callable.parameters.get(position)?.kind {
            Kind::File | Kind::Path | Kind::Glob => path(root, false),
            Kind::Folder => path(root, true),
            kind => Self::Declared(kind),
        })
    }

    /// For the call of a value, or of one of its methods.
    fn by_owner(inquiry: &Inquiry, call: &Call) -> Option<Self> {
        let (code, method) = match &call.callee {
            Callee::Named(_) => return None,
            Callee::Value(code) => (code, ""),
            Callee::Method(code, name) => (code, name.as_str()),
        };
        let owner = inquiry.likely_value(code)?;
        let is_its_own = matches!(&owner, Value::Object(it) if it.methods().contains(&method));
        if is_its_own && owner.as_object::<Config>().is_some() {
            // Its `keys` gives the sections, or the keys of the section that it is given.
            let earlier = call.earlier.iter().map(|code| inquiry.likely_value(code));
            let earlier: Vec<Value> = earlier.collect::<Option<_>>()?;
            return owner.method("keys", &earlier).ok().map(Self::OneOf);
        }
        if !call.earlier.is_empty() {
            None
        } else if snippet::held_by(&owner).is_some() {
            Some(Self::Snippet(owner))
        } else if is_its_own {
            ue::is_index(&owner).then_some(Self::Declared(Kind::Symbol))
        } else {
            let is_dotted = !owner.as_map().is_some_and(|map| map.flat);
            KEY_METHODS
                .contains(&method)
                .then_some(Self::Key { owner, is_dotted })
        }
    }

    pub fn offer(&self, inquiry: &Inquiry) -> Option<Offer> {
        let typed = inquiry.typed();
        match self {
            Self::Declared(kind) => offer_declared(inquiry, *kind),
            Self::Path { base, is_folder } => {
                Some(offer_paths(inquiry.reader(), base, typed, *is_folder))
            }
            Self::OneOf(names) => {
                let names = names.as_slice().iter().filter_map(Value::as_str);
                Some(names.map(|name| Item::new(name, Icon::Field)).collect())
            }
            Self::Snippet(set) => {
                let names = snippet::held_by(set)?.names();
                Some(names.map(|name| Item::new(name, Icon::Reference)).collect())
            }
            Self::Key { owner, is_dotted } => {
                if !is_dotted {
                    return Some(keys_of(owner).into_iter().collect());
                }
                let kept = typed.rfind('.').map_or(0, |dot| dot + 1);
                let inner = match typed[..kept].strip_suffix('.') {
                    Some(outer) => owner.method("get", &[outer.into()]).ok()?,
                    None => owner.clone(),
                };
                Some(Offer {
                    kept,
                    separators: &['.'],
                    ..keys_of(&inner).into_iter().collect()
                })
            }
        }
    }

    pub fn meaning(&self, inquiry: &Inquiry) -> Option<Meaning> {
        let (reader, name) = (inquiry.reader(), inquiry.spot.value.as_str());
        match self {
            Self::Declared(kind) => declared_meaning(inquiry, *kind),
            Self::Path { base, .. } => file_meaning(reader, &paths::join(base, name)),
            Self::OneOf(_) => None,
            Self::Snippet(set) => {
                let snippets = snippet::held_by(set)?;
                let place = snippets.place(reader, name).ok()?;
                let text = dedent(&snippets.text(reader, name).ok()?);
                let origin = format!("{}:{}", reader.name(&place.path), place.line);
                let code = preview::block(&text, language_of(&place.path));
                let about = format!("{code}\n{}", escape::code_span(&origin));
                Some(Meaning::new(about, [place]))
            }
            Self::Key { owner, is_dotted } => {
                let value = match is_dotted {
                    true => owner.method("get", &[name.into()]),
                    false => owner.field(name),
                };
                Some(Meaning::new(preview::value(&value.ok()?), []))
            }
        }
    }
}

pub fn keys_of(owner: &Value) -> Vec<Item> {
    let item = |key: &str| match owner.as_map() {
        Some(_) => Item::new(key, Icon::Field).detail(preview::line(owner.at(key))),
        None => Item::new(key, Icon::Field),
    };
    owner.keys().iter().map(|key| item(key)).collect()
}

fn offer_paths(reader: &Reader, base: &Path, typed: &str, only_folders: bool) -> Offer {
    let kept = typed.rfind(SLASHES).map_or(0, |slash| slash + 1);
    let folder = paths::join(base, &typed[..kept]);
    let shows_hidden = typed[kept..].starts_with('.');
    let mut items = Vec::new();
    for name in reader.names_in(&folder) {
        if name.starts_with('.') && !shows_hidden {
            continue;
        }
        if reader.is_folder(&folder.join(&name)) {
            items.push(Item::new(name, Icon::Folder));
        } else if !only_folders {
            items.push(Item::new(name, Icon::File));
        }
    }
    Offer {
        items,
        kept,
        separators: SLASHES,
        // A first dot brings the hidden ones.
        is_partial: kept == typed.len(),
    }
}

fn offer_declared(inquiry: &Inquiry, kind: Kind) -> Option<Offer> {
    let (context, reader) = (&inquiry.context, inquiry.reader());
    let plain = |name: &str| Item::new(name, Icon::Value);
    Some(match kind {
        Kind::Symbol => symbols::offer(context, inquiry.typed(), Wanted::Symbol)?,
        Kind::Asset => symbols::offer(context, inquiry.typed(), Wanted::Asset)?,
        Kind::Style => Style::NAMES.into_iter().map(plain).collect(),
        Kind::MacroFile => {
            let mut names = BTreeSet::new();
            for name in editing::macro_file_names(reader) {
                names.extend(
                    name.rsplit_once('/')
                        .map(|(folder, _)| format!("{folder}/*")),
                );
                names.insert(name);
            }
            names.iter().map(|it| Item::new(it, Icon::File)).collect()
        }
        Kind::Label => {
            let labels = inquiry.traced.as_ref()?.trace.labels.iter();
            labels.map(|(label, it)| plain(label).detail(it)).collect()
        }
        Kind::Block => {
            let blocks = Blocks::of(reader).ok()?;
            let items = blocks.0.iter().filter_map(|block| {
                let item = Item::new(&**block.id.as_ref()?, Icon::Reference);
                Some(item.detail(reader.name(&block.place.path)))
            });
            items.collect()
        }
        Kind::Tag => {
            let blocks = Blocks::of(reader).ok()?;
            let tags = BTreeSet::from_iter(blocks.0.iter().flat_map(|block| block.tags()));
            tags.iter().map(|tag| plain(tag)).collect()
        }
        Kind::Term => {
            let glossary = Glossary::of(reader).ok()?;
            let terms = glossary.0.iter();
            let items = terms.map(|it| plain(&it.term).about(prose::inline(&it.definition)));
            items.collect()
        }
        Kind::Document | Kind::Skill => {
            let catalog = (context.project.catalog)(reader).ok()?;
            let outputs = catalog.outputs.iter().filter(|it| is_of_kind(it, kind));
            let item = |it: &Listed| Item::new(it.name(), Icon::File).detail(reader.name(&it.path));
            outputs.map(item).collect()
        }
        _ => return None,
    })
}

fn declared_meaning(inquiry: &Inquiry, kind: Kind) -> Option<Meaning> {
    let (context, reader) = (&inquiry.context, inquiry.reader());
    let name = inquiry.spot.value.as_str();
    match kind {
        Kind::Symbol => symbols::meaning(context, name, Wanted::Symbol),
        Kind::Asset => symbols::meaning(context, name, Wanted::Asset),
        Kind::MacroFile => {
            let files = editing::macro_files(reader, name);
            let places = files.iter().map(|file| line_of(file, 1));
            Some(Meaning::new(String::new(), places))
        }
        Kind::Label => {
            let heading = inquiry.traced.as_ref()?.trace.labels.get(name)?;
            Some(Meaning::new(preview::block(heading, "text"), []))
        }
        Kind::Block => {
            let blocks = Blocks::of(reader).ok()?;
            let block = blocks.get(name).ok()?;
            let about = preview::value(&block.keys.clone().into());
            Some(Meaning::new(about, [block.place.clone()]))
        }
        Kind::Term => {
            let glossary = Glossary::of(reader).ok()?;
            let term = glossary.0.iter().find(|it| *it.term == *name)?;
            let place = line_of(&reader.path(&term.file), term.line as usize);
            Some(Meaning::new(prose::block(&term.definition), [place]))
        }
        Kind::Document | Kind::Skill => {
            let catalog = (context.project.catalog)(reader).ok()?;
            let is_it = |it: &&Listed| it.name() == name || it.path == reader.path(name);
            let outputs = catalog.outputs.iter().filter(|it| is_of_kind(it, kind));
            let found: Vec<&Listed> = outputs.filter(is_it).collect();
            let about = escape::code_span(&reader.name(&found.first()?.path));
            let places = found.iter().map(|it| line_of(&it.template, 1));
            Some(Meaning::new(about, places))
        }
        _ => None,
    }
}

fn is_of_kind(listed: &Listed, kind: Kind) -> bool {
    matches!(listed.kind, Listing::Skill) == (kind == Kind::Skill)
}

fn file_meaning(reader: &Reader, file: &Path) -> Option<Meaning> {
    if !reader.is_permitted(file) || !reader.is_file(file) {
        return None;
    }
    let text = reader.text(file).ok();
    let about = text.map(|text| preview::block(&text, language_of(file)));
    Some(Meaning::new(about.unwrap_or_default(), [line_of(file, 1)]))
}

/// Editors know most languages by their extension too.
fn language_of(file: &Path) -> &str {
    let extension = file.extension().and_then(|it| it.to_str());
    match extension.filter(|it| it.chars().all(char::is_alphanumeric)) {
        Some("h" | "inl") => "cpp",
        Some(extension) => extension,
        None => "text",
    }
}
