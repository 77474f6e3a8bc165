//! Reading TOML.

use std::path::Path;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Number, Value};
use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::world::BACKSLASH_HINT;

pub fn parse(path: &Path, text: &str) -> Result<Value> {
    let root = DeTable::parse(text)
        .map_err(|cause| invalid(path, text, &cause).prefixed("invalid TOML: "))?;
    Ok(table(root.get_ref(), text))
}

pub fn invalid(path: &Path, text: &str, cause: &toml::de::Error) -> Diagnostic {
    let place = Place::of(path, text, cause.span().unwrap_or_default());
    let is_of_escape = ["escape", "unicode"]
        .iter()
        .any(|it| cause.message().contains(it));
    let hint = (is_of_escape && place.line_text.contains('\\')).then_some(BACKSLASH_HINT);
    error!("{}", cause.message()).at(place).or_hint(hint)
}

fn table(entries: &DeTable, text: &str) -> Value {
    Value::map(
        entries
            .iter()
            .map(|(key, item)| (key.get_ref().as_ref(), value(item, text))),
    )
}

/// The parser bounds nesting, so this recursion is bounded too.
fn value(item: &Spanned<DeValue>, text: &str) -> Value {
    let written = text.get(item.span()).unwrap_or_default();
    let float = |digits: &str| Number::Float(digits.parse().unwrap_or(f64::NAN));
    match item.get_ref() {
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Integer(number) => {
            let parsed = i64::from_str_radix(number.as_str(), number.radix());
            let too_large = |_| match u128::from_str_radix(number.as_str(), number.radix()) {
                Ok(large) => Number::Float(large as f64),
                Err(_) => float(number.as_str()),
            };
            Value::written(parsed.map_or_else(too_large, Number::Int), written)
        }
        DeValue::Float(number) => Value::written(float(number.as_str()), written),
        DeValue::Boolean(flag) => (*flag).into(),
        DeValue::Datetime(_) => written.into(),
        DeValue::Array(items) => Value::list(items.iter().map(|item| value(item, text))),
        DeValue::Table(entries) => table(entries, text),
    }
}
