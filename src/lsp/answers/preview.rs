//! A glimpse of a value or a text.

use crate::data::{Value, json};
use crate::diagnostic::counted;
use crate::markdown::escape;

const MAX_LINES: usize = 30;
const MAX_CHARACTERS: usize = 2000;
const MAX_KEYS: usize = 30;

/// In characters.
const LONGEST_LINE: usize = 60;

/// The start of a text, as a block of code.
pub fn block(text: &str, language: &str) -> String {
    let lines = text.split_inclusive('\n').take(MAX_LINES);
    let mut shown: String = lines.flat_map(str::chars).take(MAX_CHARACTERS).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    escape::code_block(&shown, language)
}

/// A value as Markdown. Only its top is looked at, since it may be a whole file of data.
pub fn value(value: &Value) -> String {
    if let Value::Text(text) = value
        && !text.is_empty()
    {
        return block(text, "text");
    }
    let keys = value.keys();
    let mut lines = vec![line(value)];
    for key in keys.iter().take(MAX_KEYS) {
        // The field of an object may be much work.
        lines.push(match value.as_map() {
            Some(_) => format!("  {key}: {}", line(value.at(key))),
            None => format!("  {key}"),
        });
    }
    let items = value.as_slice().iter().take(MAX_KEYS);
    lines.extend(items.map(|item| format!("  {}", line(item))));
    block(&lines.join("\n"), "text")
}

/// A value in a few words of plain text.
pub fn line(value: &Value) -> String {
    match value {
        Value::Text(text) => {
            let start: String = text.chars().take(LONGEST_LINE).collect();
            let more = if start.len() < text.len() { "…" } else { "" };
            json::quote(&start) + more
        }
        Value::List(items) => format!("an array of {}", counted(items.len(), "item")),
        Value::Map(map) => format!("data with {}", counted(map.entries.len(), "key")),
        Value::Null | Value::Object(_) => value.describe().replace('`', ""),
        Value::Bool(_) | Value::Number(..) | Value::Numeral(_) => value.print().unwrap_or_default(),
    }
}
