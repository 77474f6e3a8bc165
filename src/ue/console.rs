//! The console variables and commands of a project.

use std::sync::Arc;

use super::native::{self, Sourced, Subject};
use super::settings::Settings;
use crate::data::{Object, Text, fields};
use crate::diagnostic::Result;
use crate::world::Reader;

/// A console variable or command. It prints as its name.
pub struct ConsoleEntry {
    pub name: Text,
    /// `variable` or `command`.
    pub kind: &'static str,
    pub ty: Option<Text>,
    pub default: Option<Text>,
    pub help: Text,
    pub flags: Vec<Text>,
    pub condition: Option<Text>,
    pub source: Text,
}

impl Object for ConsoleEntry {
    fields!(
        name,
        kind,
        "type" = ty,
        default,
        help,
        flags,
        condition,
        source
    );

    fn describe(&self) -> String {
        format!("a console {}", self.kind)
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.name.to_string()))
    }
}

/// Sorted by name, which the console matches in any letter case. A name is listed once for each default and
/// condition that it has.
pub fn read(reader: &Reader, settings: &Settings) -> Result<Arc<Vec<Arc<ConsoleEntry>>>> {
    let folders = native::folders(reader, settings);
    reader.shared(&format!("console entries in {folders:?}"), |reader| {
        let found = native::read(reader, &folders, |subject| subject != Subject::Tag)?;
        let mut entries: Vec<_> = found.into_iter().map(entry).collect();
        entries.sort_by_cached_key(|entry| entry.name.to_lowercase());
        entries.dedup_by(|one, other| {
            one.name.eq_ignore_ascii_case(&other.name)
                && one.default == other.default
                && one.condition == other.condition
        });
        Ok(entries)
    })
}

fn entry(Sourced { definition, source }: Sourced) -> Arc<ConsoleEntry> {
    let is_command = definition.subject == Subject::Command;
    Arc::new(ConsoleEntry {
        name: definition.name,
        kind: if is_command { "command" } else { "variable" },
        ty: definition.ty,
        default: definition.default,
        help: definition.help,
        flags: definition.flags,
        condition: definition.condition,
        source,
    })
}
