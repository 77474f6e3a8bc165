//! Unreal's `.ini` files.

mod entries;
mod identities;
mod layers;
mod lines;
mod quoted;
mod section;
mod value;

use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::places::Places;
use crate::data::{Object, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::world::{Reader, paths};
use entries::Entries;
pub use entries::Entry;
use identities::Identities;
pub use layers::{layered_files, owners};
use lines::{Line, Lines};
pub use quoted::unquote;
pub use section::Key;
use section::{Operator, Section};
pub use value::{field_text, parse_value};

const NO_MEANING: &str =
    "this line was passed over: it is neither `[Section]` nor `Key=Value` under one";
const NO_SECTION: &str =
    "this line was passed over: the engine takes `[Section]` only with nothing before or after it";

/// The sections of one or more files. Names are matched in any letter case.
#[derive(Default)]
pub struct Config {
    name: String,
    /// By their names in lower case.
    sections: IndexMap<String, Section>,
    identities: Identities,
}

/// A line that the engine does not read as its author meant.
pub struct Fault {
    pub line: usize,
    pub message: &'static str,
}

/// Which faults get a warning.
#[derive(Clone, Copy, PartialEq)]
enum Warn {
    Always,
    /// As in the engine, a line that means nothing is passed over without a word.
    IfValueIsLost,
}

impl Config {
    /// Later files go over earlier ones.
    pub fn read(reader: &Reader, files: &[PathBuf]) -> Result<Self> {
        let names: Vec<String> = files.iter().map(|file| reader.name(file)).collect();
        let mut config = Self {
            name: names.join(", "),
            ..Self::default()
        };
        for file in files {
            config.add_file(reader, file, Warn::Always)?;
        }
        Ok(config)
    }

    /// For files that no template named, where one that cannot be read is only a warning.
    pub fn read_quietly(reader: &Reader, files: &[PathBuf]) -> Self {
        let mut config = Self::default();
        for file in files {
            if let Err(problem) = config.add_file(reader, file, Warn::IfValueIsLost) {
                reader.warn(problem);
            }
        }
        config
    }

    fn add_file(&mut self, reader: &Reader, file: &Path, warn: Warn) -> Result<()> {
        let text = reader.text(file)?;
        let places = Places::new(file, &text);
        for Fault { line, message } in self.add(&text, is_tag_list(file)) {
            if warn == Warn::Always || message != NO_MEANING {
                reader.warn(error!("{message}").at(places.of_line(line)));
            }
        }
        Ok(())
    }

    /// Reads one more file. With `repeats_add`, a key that has no operator adds a value.
    pub fn add(&mut self, text: &str, repeats_add: bool) -> Vec<Fault> {
        let plain = if repeats_add {
            Operator::Add
        } else {
            Operator::Set
        };
        let mut section = None;
        let mut faults = Vec::new();
        for line in Lines::new(text) {
            let meaning = self.add_line(&line, &mut section, plain);
            if let Some(message) = line.surprise.or(meaning.err()) {
                faults.push(Fault {
                    line: line.number,
                    message,
                });
            }
        }
        faults
    }

    fn add_line(
        &mut self,
        line: &Line,
        section: &mut Option<usize>,
        plain: Operator,
    ) -> Result<(), &'static str> {
        let text = line.text.trim_end();
        if text.is_empty() {
            return Ok(());
        }
        if let Some(name) = text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'))
        {
            *section = Some(self.open(name));
            return Ok(());
        }
        let (Some(section), Some((key, value))) = (*section, text.split_once('=')) else {
            let is_like_section = text.trim_start().starts_with('[') && text.contains(']');
            return Err(if is_like_section {
                NO_SECTION
            } else {
                NO_MEANING
            });
        };
        let (operator, name) = Operator::split(key.trim());
        let entry = Entry {
            written: quoted::up_to_closing_quote(value.trim()).to_owned(),
            line: line.number,
        };
        self.sections[section].apply(operator.unwrap_or(plain), name, entry, &mut self.identities);
        Ok(())
    }

    /// The index of a section, which is made if it is new.
    fn open(&mut self, name: &str) -> usize {
        let lower = name.to_lowercase();
        self.identities.enter(&lower);
        let entry = self.sections.entry(lower);
        let index = entry.index();
        entry.or_insert_with(|| Section::named(name));
        index
    }

    /// The keys that a section mentions.
    pub fn keys_in(&self, section: &str) -> impl Iterator<Item = &Key> {
        let section = self.sections.get(&section.to_lowercase());
        section
            .into_iter()
            .flat_map(|section| section.keys.values())
    }

    /// The values of a key, or `None` when no file mentions it.
    pub fn values(&self, section: &str, key: &str) -> Option<&Entries> {
        let section = self.sections.get(&section.to_lowercase())?;
        Some(&section.keys.get(&key.to_lowercase())?.entries)
    }

    /// The same as a list, which is empty when no file mentions the key.
    pub fn list(&self, section: &str, key: &str) -> impl Iterator<Item = &Entry> {
        self.values(section, key)
            .into_iter()
            .flat_map(Entries::iter)
    }

    /// The last value of a key, unquoted.
    pub fn text(&self, section: &str, key: &str) -> Option<String> {
        let last = self.values(section, key)?.last()?;
        Some(unquote(&last.written).into_owned())
    }

    fn section_names(&self) -> impl Iterator<Item = &str> {
        self.sections.values().map(|section| section.name.as_str())
    }

    fn section(&self, name: &str) -> Result<&Section> {
        self.sections.get(&name.to_lowercase()).ok_or_else(|| {
            error!("{} has no section [{name}]", self.name).suggest(name, self.section_names())
        })
    }

    /// The method `keys`.
    fn names(&self, arguments: &[Value]) -> Result<Value> {
        let given = Parameters::new("keys", &["section?"]).bind(arguments)?;
        let Some(section) = given.optional_text("section")? else {
            return Ok(Value::list(self.section_names()));
        };
        let keys = self.section(&section)?.keys.values();
        Ok(Value::list(keys.map(|key| key.name.as_str())))
    }
}

/// The editor saves the lists in `Tags` with the key repeated and no `+`.
fn is_tag_list(file: &Path) -> bool {
    let is_named = |folder: &Path, name: &str| paths::file_name(folder).eq_ignore_ascii_case(name);
    let is_config_tags =
        |above: &Path| is_named(above, "Tags") && is_named(paths::folder_of(above), "Config");
    is_named(paths::folder_of(file), "Tags") || file.ancestors().any(is_config_tags)
}

impl Object for Config {
    fn describe(&self) -> String {
        self.name.clone()
    }

    fn methods(&self) -> &'static [&'static str] {
        &["get", "all", "has", "keys"]
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        let list: &[&str] = match name {
            "keys" => return self.names(arguments),
            "has" => &["section", "key"],
            _ => &["section", "key", "default?"],
        };
        let given = Parameters::positional(name, list).bind(arguments)?;
        let section = given.text("section")?;
        let key = given.text("key")?;
        let values = self.values(&section, &key);
        let parse = |entry: &Entry| parse_value(&entry.written);
        match (name, values, arguments.get(2)) {
            ("has", ..) => Ok(values.is_some_and(|values| !values.is_empty()).into()),
            ("all", Some(values), _) => Ok(Value::list(values.iter().map(parse))),
            (_, Some(values), _) if let Some(last) = values.last() => Ok(parse(last)),
            (.., Some(default)) => Ok(default.clone()),
            _ => {
                let keys = self.section(&section)?.keys.values();
                let known = keys
                    .filter(|key| !key.entries.is_empty())
                    .map(|key| &key.name);
                Err(error!("[{section}] in {} has no key `{key}`", self.name).suggest(&key, known))
            }
        }
    }
}
