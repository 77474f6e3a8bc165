//! The gameplay tags that were renamed. An asset keeps the old name until it is saved again.

use std::collections::HashMap;

use crate::data::Text;
use crate::ue::config::{Config, field_text};
use crate::world::Reader;

/// The files that may list them, and the section in each.
const PLACES: [(&str, &str); 2] = [
    ("Config/DefaultEngine.ini", "/Script/Engine.Engine"),
    (
        "Config/DefaultGameplayTags.ini",
        "/Script/GameplayTags.GameplayTagsSettings",
    ),
];

/// How often one tag may have been renamed. It also ends a circle.
const MAX_RENAMES: usize = 10;

/// The new names, by the old ones in lower case.
pub struct RenamedTags(HashMap<String, Text>);

impl RenamedTags {
    pub fn read(reader: &Reader) -> Self {
        let mut names = HashMap::new();
        for (file, section) in PLACES {
            let mut files = vec![reader.path(file)];
            files.retain(|file| reader.is_file(file));
            let config = Config::read_quietly(reader, &files);
            for entry in config.list(section, "GameplayTagRedirects") {
                let field = |name| field_text(&entry.written, name);
                if let (Some(old), Some(new)) = (field("OldTagName"), field("NewTagName")) {
                    names.entry(old.to_lowercase()).or_insert(new.into());
                }
            }
        }
        Self(names)
    }

    pub fn current<'a>(&'a self, stored: &'a Text) -> &'a Text {
        let names = std::iter::successors(Some(stored), |it| self.0.get(&it.to_lowercase()));
        names.take(1 + MAX_RENAMES).last().unwrap_or(stored)
    }
}
