//! `[ue]` in `pet.toml`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::Deserialize;

use crate::diagnostic::{Result, error};
use crate::markdown::escape;
use crate::world::Reader;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub sources: Option<Vec<String>>,
    pub api: Option<String>,
    pub style: Style,
    pub source_url: Option<String>,
    pub nodes: bool,
    /// Whether the API pages and coverage take in Blueprints, structs and enums.
    pub blueprints: bool,
    pub remote: Option<String>,
    pub design: DesignSettings,
    /// Set for a site, whose pages show every member whatever `style` says.
    #[serde(skip)]
    pub has_full_pages: bool,
}

/// `[ue.design]` in `pet.toml`.
#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DesignSettings {
    pub split: Split,
    pub merge: BTreeMap<String, Vec<String>>,
    pub rename: BTreeMap<String, String>,
    pub drop: Vec<String>,
}

#[derive(Clone, Deserialize)]
#[serde(
    untagged,
    expecting = "a list of categories, or a table from a new category to a list of globs"
)]
pub enum Split {
    /// Each of these categories gives way to its subfolders.
    ByFolder(Vec<String>),
    /// Each new category takes the packages and names that match its globs.
    ByPattern(BTreeMap<String, Vec<String>>),
}

impl Default for Split {
    fn default() -> Self {
        Self::ByFolder(Vec::new())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    #[default]
    Compact,
    Full,
}

impl Style {
    pub const NAMES: [&str; 2] = ["compact", "full"];
}

impl std::str::FromStr for Style {
    type Err = crate::diagnostic::Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "compact" => Ok(Self::Compact),
            "full" => Ok(Self::Full),
            _ => Err(error!("there is no style `{name}`").suggest(name, Self::NAMES)),
        }
    }
}

impl Settings {
    /// The address of a line of a file, named from the root, when `source_url` is set.
    pub fn url_of_source(&self, name: &str, line: u32) -> Option<String> {
        Some(source_url(self.source_url.as_ref()?, name, line))
    }

    /// The folders that hold the project's headers. Of the default ones, either may be absent.
    pub fn source_folders(&self, reader: &Reader) -> Vec<PathBuf> {
        match &self.sources {
            Some(sources) => sources.iter().map(|folder| reader.path(folder)).collect(),
            None => ["Source", "Plugins"]
                .map(|folder| reader.path(folder))
                .into_iter()
                .filter(|folder| reader.is_folder(folder))
                .collect(),
        }
    }
}

/// `pattern` is a value of `ue.source_url`.
pub fn source_url(pattern: &str, name: &str, line: u32) -> String {
    pattern
        .replace(' ', "%20")
        .replace("{line}", &line.to_string())
        .replace("{path}", &escape::url_path(name))
}
