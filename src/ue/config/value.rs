//! The values of config: quoted text, structs and lists.

use std::borrow::Cow;

use super::quoted::unquote;
use crate::data::{Object, Text, Value};
use crate::diagnostic::{MAX_NESTING, Result};

/// Text, or for `(...)` a struct or a list.
pub fn parse_value(written: &str) -> Value {
    parse_nested(written, 0)
}

fn parse_nested(written: &str, depth: usize) -> Value {
    let inside = written
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
        .filter(|_| depth < MAX_NESTING);
    let Some(parts) = inside.and_then(split_items) else {
        return if written.starts_with('"') {
            unquote(written).as_ref().into()
        } else {
            Value::untyped(written)
        };
    };
    let field = |part: &&str| {
        let (key, value) = part
            .split_once('=')
            .filter(|(key, _)| !key.contains(['"', '(']))?;
        Some((key.trim().to_owned(), parse_nested(value.trim(), depth + 1)))
    };
    match parts.iter().map(field).collect::<Option<Vec<_>>>() {
        Some(fields) if !fields.is_empty() => Value::object(Struct {
            written: written.to_owned(),
            fields: Value::map(fields),
        }),
        _ => Value::list(parts.iter().map(|part| parse_nested(part, depth + 1))),
    }
}

/// Splits at the commas outside quotes and parentheses, or gives `None` when those do not balance.
fn split_items(text: &str) -> Option<Vec<&str>> {
    let (mut depth, mut quoted, mut escaped, mut balanced) = (0, false, false, true);
    let splits = |character: char| {
        match character {
            _ if std::mem::take(&mut escaped) => {}
            '\\' => escaped = quoted,
            '"' => quoted = !quoted,
            '(' | ')' if !quoted => depth += if character == '(' { 1 } else { -1 },
            _ => {}
        }
        balanced &= depth >= 0;
        character == ',' && depth == 0 && !quoted
    };
    let parts = text
        .split(splits)
        .map(str::trim)
        .filter(|part| !part.is_empty())
        .collect();
    (balanced && depth == 0).then_some(parts)
}

/// The text of a struct's field, whose name is matched in any letter case.
pub fn field_text(written: &str, name: &str) -> Option<String> {
    let (_, text) = field_texts(written).find(|(key, _)| key.eq_ignore_ascii_case(name))?;
    Some(text.into_owned())
}

/// The name and the unquoted text of each field, if the value is a struct.
pub fn field_texts(written: &str) -> impl Iterator<Item = (&str, Cow<'_, str>)> {
    let inside = written
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let parts = inside.and_then(split_items).unwrap_or_default();
    let fields = parts.into_iter().filter_map(|part| part.split_once('='));
    fields.map(|(name, value)| (name.trim(), unquote(value.trim())))
}

/// `(Tag="A.B",DevComment="")`. It prints as written, and its fields can be read.
struct Struct {
    written: String,
    fields: Value,
}

impl Object for Struct {
    fn describe(&self) -> String {
        format!(
            "the struct with {}",
            crate::diagnostic::quoted_list(&self.fields.keys())
        )
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        self.fields.child(key)
    }

    fn entries(&self) -> Vec<(Text, Value)> {
        let fields = self
            .fields
            .as_map()
            .into_iter()
            .flat_map(|map| &map.entries);
        fields
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect()
    }

    fn methods(&self) -> &'static [&'static str] {
        crate::data::DATA_METHODS
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        self.fields.method(name, arguments)
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.written.clone()))
    }
}
