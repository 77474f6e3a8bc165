//! Looking into stored values.

use crate::data::{Text, Value};
use crate::ue::asset::{Instance, Struct};

/// Of the parts of vectors.
const DECIMALS: usize = 4;

/// The map of a struct, an instance or a table's row. Any other value gives null.
pub fn fields(value: &Value) -> &Value {
    match value {
        Value::Map(_) => value,
        _ => Struct::fields_of(value),
    }
}

pub fn entries(value: &Value) -> impl Iterator<Item = (&Text, &Value)> {
    fields(value)
        .as_map()
        .into_iter()
        .flat_map(|it| &it.entries)
}

/// The value at a path such as `Curve.RowName`, or null.
pub fn at<'a>(value: &'a Value, path: &str) -> &'a Value {
    path.split('.').fold(value, |it, key| fields(it).at(key))
}

/// Whether it is a struct that has some fields, all of them among `names`.
pub fn has_only(value: &Value, names: &[&str]) -> bool {
    let mut keys = entries(value).map(|(key, _)| &**key).peekable();
    keys.peek().is_some() && keys.all(|key| names.contains(&key))
}

/// `Infinite` for `EGameplayEffectDurationType::Infinite`.
pub fn enumerator(value: &Value) -> Option<&str> {
    value.as_str()?.rsplit("::").next()
}

/// Whether it is what a field holds until someone fills it in.
pub fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::List(items) => items.is_empty(),
        _ if value.as_object::<Instance>().is_some() => false,
        _ if fields(value).as_map().is_some() => entries(value).all(|(_, it)| is_blank(it)),
        _ => matches!(
            value.print().unwrap_or_default().as_str(),
            "" | "None" | "false" | "0" | "0.0"
        ),
    }
}

/// Without the `.0` of a whole number.
pub fn number(value: &Value) -> String {
    let text = value.print().unwrap_or_default();
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// A part of a vector or a rotator, without the stray digits that dragging it in the editor leaves.
pub fn rounded(value: &Value) -> String {
    let text = number(value);
    let Ok(exact) = text.parse::<f64>() else {
        return text;
    };
    let fixed = format!("{exact:.DECIMALS$}");
    match fixed.trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        short => short.into(),
    }
}
