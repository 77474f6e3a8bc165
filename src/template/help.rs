//! The help on all that a template can name, from the declarations. The command line and the
//! editor both show it.

use std::sync::LazyLock;

use serde::Serialize;

use super::library;
use crate::builtins::{self, Group, Help};
use crate::data::{Parameter, Parameters};

/// The help on a word of the language, a built-in macro or a function of the library.
#[derive(Serialize)]
pub struct Entry {
    pub name: &'static str,
    #[serde(serialize_with = "as_title")]
    pub group: Group,
    pub usage: String,
    pub parameters: Vec<Parameter<'static>>,
    pub summary: &'static str,
    pub details: String,
    pub example: String,
    pub gives: String,
}

fn as_title<S: serde::Serializer>(group: &Group, out: S) -> Result<S::Ok, S::Error> {
    out.serialize_str(group.title())
}

impl Entry {
    fn declared(parameters: Parameters<'static>, usage: String, help: &Help) -> Self {
        Self {
            name: parameters.name(),
            group: help.group,
            usage,
            parameters: parameters.iter().collect(),
            summary: help.summary,
            details: help.details.to_owned(),
            example: help.example.join("\n"),
            gives: help.gives.join("\n"),
        }
    }

    fn of_library(function: library::Function<'static>) -> Self {
        let usage = Parameters::declared(function.name, &function.parameters);
        Self {
            name: function.name,
            group: Group::Library,
            usage: usage.to_string(),
            parameters: function.parameters,
            summary: function.summary,
            details: function.details.join(" "),
            example: function.example.join("\n"),
            gives: function.gives.join("\n"),
        }
    }
}

/// All that a template can name, in the order of the groups.
pub fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(gather);
    &ENTRIES
}

pub fn entry(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| entry.name == name)
}

fn gather() -> Vec<Entry> {
    let mut entries = Vec::new();
    for word in builtins::WORDS {
        entries.push(Entry::declared(word.parameters, word.usage(), &word.help));
    }
    for builtin in builtins::macros() {
        let usage = builtin.parameters.to_string();
        entries.push(Entry::declared(builtin.parameters, usage, &builtin.help));
    }
    entries.extend(library::functions().map(Entry::of_library));
    // Such a macro is a helper of the library.
    entries.retain(|entry| !entry.name.contains("__"));
    entries.sort_by_key(|entry| entry.group);
    entries
}
