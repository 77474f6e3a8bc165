//! `[ue]` in `pet.toml`.

use std::path::PathBuf;

use serde::Deserialize;

use crate::diagnostic::{Result, error};
use crate::world::Reader;

#[derive(Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Settings {
    pub sources: Option<Vec<String>>,
    pub api: Option<String>,
    pub style: Style,
    pub source_url: Option<String>,
    pub nodes: bool,
    pub remote: Option<String>,
    pub design: super::design::Settings,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Style {
    #[default]
    Compact,
    Full,
}

impl std::str::FromStr for Style {
    type Err = crate::diagnostic::Diagnostic;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "compact" => Ok(Self::Compact),
            "full" => Ok(Self::Full),
            _ => Err(error!("there is no style `{name}`").suggest(name, ["compact", "full"])),
        }
    }
}

impl Settings {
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
