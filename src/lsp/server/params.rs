//! What the editor says of itself and of its texts.

use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::lsp::handover::{OpenFile, Settings};
use crate::lsp::positions::{Extent, Lines};
use crate::lsp::uri;

/// From `initialize`. Older clients name their one folder in other ways.
pub fn settings(params: &Value) -> Settings {
    let mut folders = uris_in(&params["workspaceFolders"]);
    if folders.is_empty() {
        let of_path = || uri::of_path(Path::new(params["rootPath"].as_str()?));
        let root = params["rootUri"].as_str().map(String::from);
        folders.extend(root.or_else(of_path));
    }
    Settings {
        is_trusted: params["initializationOptions"]["trusted"] == true,
        folders,
    }
}

/// For `didChangeWorkspaceFolders`.
pub fn change_folders(folders: &mut Vec<String>, params: &Value) {
    let removed = uris_in(&params["event"]["removed"]);
    folders.retain(|folder| !removed.contains(folder));
    folders.extend(uris_in(&params["event"]["added"]));
}

fn uris_in(folders: &Value) -> Vec<String> {
    let folders = folders.as_array().into_iter().flatten();
    let uris = folders.filter_map(|folder| folder["uri"].as_str());
    uris.map(String::from).collect()
}

/// Of `didOpen`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Opened {
    text_document: Item,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    uri: String,
    language_id: Option<String>,
    version: Option<i64>,
    text: String,
}

/// Of `didChange`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Changed {
    text_document: Versioned,
    content_changes: Vec<Change>,
}

#[derive(Deserialize)]
struct Versioned {
    uri: String,
    version: Option<i64>,
}

#[derive(Deserialize)]
struct Change {
    /// With none, it is the whole text.
    range: Option<Extent>,
    text: String,
}

impl Opened {
    pub fn into_file(self) -> OpenFile {
        let item = self.text_document;
        OpenFile {
            uri: item.uri,
            language: item.language_id.unwrap_or_default(),
            version: item.version,
            text: item.text,
            ..OpenFile::default()
        }
    }
}

impl Changed {
    pub fn uri(&self) -> &str {
        &self.text_document.uri
    }

    pub fn apply_to(self, file: &mut OpenFile) {
        file.version = self.text_document.version;
        for Change { range, text } in self.content_changes {
            let range = range.map(|range| Lines::of(&file.text).range(&file.text, range));
            match range {
                Some(range) => file.text.replace_range(range, &text),
                None => file.text = text,
            }
        }
    }
}
