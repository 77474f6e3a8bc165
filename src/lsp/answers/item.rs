//! What a completion offers.

use serde_json::{Value, json};

/// What an item is. The numbers are the protocol's, and choose its icon.
#[derive(Clone, Copy)]
pub enum Icon {
    Method = 2,
    Function = 3,
    Field = 5,
    Variable = 6,
    Class = 7,
    Namespace = 9,
    Option = 10,
    Value = 12,
    File = 17,
    Reference = 18,
    Folder = 19,
    EnumValue = 20,
}

/// One choice.
pub struct Item {
    pub label: String,
    pub icon: Icon,
    /// One line, beside the label.
    pub detail: String,
    /// Markdown.
    pub about: String,
    /// What the editor matches the typed text with, if not the label.
    pub matched_by: Option<String>,
    /// What is written, if not the label.
    pub written: Option<String>,
    /// The dot before the word goes, since an index takes its place.
    pub replaces_dot: bool,
}

/// The choices for a word or a string, best first.
#[derive(Default)]
pub struct Offer {
    pub items: Vec<Item>,
    /// So many bytes of what was typed stay, such as the folders of a path.
    pub kept: usize,
    /// What follows one of these after the cursor stays too.
    pub separators: &'static [char],
    /// It depends on what was typed, so the editor must ask again after each key.
    pub is_partial: bool,
}

impl Item {
    pub fn new(label: impl Into<String>, icon: Icon) -> Self {
        Self {
            label: label.into(),
            icon,
            detail: String::new(),
            about: String::new(),
            matched_by: None,
            written: None,
            replaces_dot: false,
        }
    }

    pub fn detail(self, detail: impl Into<String>) -> Self {
        Self {
            detail: detail.into(),
            ..self
        }
    }

    pub fn about(self, about: String) -> Self {
        Self { about, ..self }
    }
}

impl FromIterator<Item> for Offer {
    fn from_iter<I: IntoIterator<Item = Item>>(items: I) -> Self {
        Self {
            items: items.into_iter().collect(),
            ..Self::default()
        }
    }
}

/// The protocol's form of Markdown.
pub fn markdown(text: &str) -> Value {
    json!({"kind": "markdown", "value": text})
}
