//! The gameplay tags of a project: those of its config, its tag tables and its code.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::asset::Library;
use super::config::{Config, field_text, unquote};
use super::native::{self, Sourced, Subject};
use super::places::Places;
use super::settings::Settings;
use crate::data::{Object, Text, Value, fields};
use crate::diagnostic::{Result, error};
use crate::world::{Reader, Scan};

const SETTINGS: &str = "/Script/GameplayTags.GameplayTagsSettings";

/// The sections and keys that list tags.
const LISTS: [(&str, &str); 3] = [
    (SETTINGS, "GameplayTagList"),
    ("/Script/GameplayTags.GameplayTagsList", "GameplayTagList"),
    (
        "/Script/GameplayTags.RestrictedGameplayTagsList",
        "RestrictedGameplayTagList",
    ),
];

/// A gameplay tag. It prints as its name.
pub struct Tag {
    pub name: Text,
    pub comment: Text,
    /// The first file that defines it.
    pub source: Text,
}

impl Object for Tag {
    fields!(name, comment, source);

    fn describe(&self) -> String {
        "a gameplay tag".into()
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.name.to_string()))
    }
}

/// Sorted by name.
pub fn read(reader: &Reader, settings: &Settings) -> Result<Arc<Vec<Arc<Tag>>>> {
    let folders = native::folders(reader, settings);
    reader.shared(&format!("tags in {folders:?}"), |reader| {
        let mut tags = Tags::default();
        for file in config_files(reader)? {
            tags.add_config(reader, &file)?;
        }
        for Sourced { definition, source } in
            native::read(reader, &folders, |subject| subject == Subject::Tag)?
        {
            tags.add(&definition.name, &definition.help, &source);
        }
        let mut sorted: Vec<_> = tags.0.into_values().map(Arc::new).collect();
        sorted.sort_by(|one, other| one.name.cmp(&other.name));
        Ok(sorted)
    })
}

/// The project's files, then those of each plugin.
fn config_files(reader: &Reader) -> Result<Vec<PathBuf>> {
    let mut folders = vec![reader.path("Config")];
    let plugins = Scan::extensions(&reader.path("Plugins"), &["uplugin"]);
    for plugin in reader.scan(&plugins.with_outputs())? {
        folders.push(plugin.with_file_name("Config"));
    }
    folders.dedup();
    let mut files = Vec::new();
    for folder in folders {
        let main = ["DefaultGameplayTags.ini", "GameplayTags.ini"].map(|name| folder.join(name));
        files.extend(main.into_iter().filter(|file| reader.is_file(file)));
        files
            .extend(reader.scan(&Scan::extensions(&folder.join("Tags"), &["ini"]).with_outputs())?);
    }
    Ok(files)
}

/// By their names in lower case, since the engine ignores case.
#[derive(Default)]
struct Tags(HashMap<String, Tag>);

impl Tags {
    fn add(&mut self, name: &str, comment: &str, source: &str) {
        let tag = self.0.entry(name.to_lowercase()).or_insert_with(|| Tag {
            name: name.into(),
            comment: Text::default(),
            source: source.into(),
        });
        if tag.comment.is_empty() {
            tag.comment = comment.into();
        }
    }

    /// Each file is a list of its own, so one cannot clear another's.
    fn add_config(&mut self, reader: &Reader, file: &Path) -> Result<()> {
        let text = reader.text(file)?;
        let source = reader.name(file);
        let places = Places::new(file, &text);
        let warn =
            |line: usize, message: &str| reader.warn(error!("{message}").at(places.of_line(line)));
        let mut config = Config::default();
        for fault in config.add(&text, true) {
            warn(fault.line, fault.message);
        }
        for (section, key) in LISTS {
            for entry in config.list(section, key) {
                let comment = field_text(&entry.written, "DevComment").unwrap_or_default();
                match field_text(&entry.written, "Tag") {
                    Some(name) if is_name(&name) => self.add(&name, &comment, &source),
                    Some(_) => {}
                    None => warn(
                        entry.line,
                        "this gameplay tag is left out, since it is not of the form `(Tag=\"A.B\")`",
                    ),
                }
            }
        }
        for entry in config.list(SETTINGS, "GameplayTagTableList") {
            let path = unquote(&entry.written);
            if is_name(&path) && !self.add_table(reader, &path)? {
                warn(
                    entry.line,
                    "the tags of this table are left out, since it is not among the readable assets",
                );
            }
        }
        Ok(())
    }

    /// Returns whether the table is there.
    fn add_table(&mut self, reader: &Reader, path: &str) -> Result<bool> {
        let library = Library::of(reader)?;
        let Some(table) = library.get(path) else {
            return Ok(false);
        };
        reader.warn_all(library.diagnostics_of(table));
        for row in table.rows.items()? {
            let field = |name: &str| {
                row.at_any_case(name)
                    .and_then(Value::as_str)
                    .unwrap_or_default()
            };
            if is_name(field("Tag")) {
                self.add(field("Tag"), field("DevComment"), &table.file);
            }
        }
        Ok(true)
    }
}

/// The editor saves a row that was never filled in as `None`.
fn is_name(text: &str) -> bool {
    !text.is_empty() && text != "None"
}
