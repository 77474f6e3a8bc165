//! Stored values as the cells of a table.

use super::magnitudes;
use super::stored::{at, entries, fields, has_only, is_blank, number, rounded};
use super::writing::{Writer, lines, listed};
use crate::data::Value;
use crate::markdown::escape::{code_span, inline_literal};
use crate::ue::asset::{Instance, text_of};

/// A longer text is cut, and says so.
const MAX_CHARACTERS: usize = 160;

/// What an empty list or a cleared reference is called, where that is a value.
pub const NONE: &str = "none";

/// Structs of numbers that are read at a glance, with their fields in the editor's order.
const TUPLES: [&[&str]; 6] = [
    &["Min", "Max"],
    &["X", "Y"],
    &["X", "Y", "Z"],
    &["X", "Y", "Z", "W"],
    &["Roll", "Pitch", "Yaw"],
    &["R", "G", "B", "A"],
];

/// Structs whose one field says all.
const WRAPPERS: [&str; 3] = ["TagName", "KeyName", "Value"];

/// Fields that need no name when nothing else in their struct is filled in.
const MAIN_FIELDS: [&str; 2] = ["GameplayCueTags", "CalculationClass"];

/// A value that fits one line, and its path in the struct that holds it.
pub struct Leaf {
    pub path: String,
    pub text: String,
    pub is_blank: bool,
}

/// Any value. Nothing comes of an empty one.
pub fn cell(page: &Writer, value: &Value) -> String {
    if let Some(line) = line(page, value) {
        return line;
    }
    if let Value::List(items) = value {
        return lines(items.iter().map(|item| item_line(page, item)));
    }
    let class = class_of(page, value);
    lines(class.into_iter().chain(named(leaves(page, value))))
}

pub fn or_none(cell: String) -> String {
    if cell.is_empty() { NONE.into() } else { cell }
}

/// `None` for a struct or a list that needs more than a line.
pub fn line(page: &Writer, value: &Value) -> Option<String> {
    match value {
        Value::Null => Some(String::new()),
        Value::Text(text) if **text == *"None" => Some(String::new()),
        Value::Text(text) => Some(text_line(page, text)),
        Value::List(items) => {
            let items: Option<Vec<String>> = items.iter().map(|it| line(page, it)).collect();
            let items = items?.into_iter().map(or_none);
            let are_sentences = value.as_slice().iter().any(|it| entries(it).count() > 2);
            Some(if are_sentences {
                lines(items)
            } else {
                listed(items)
            })
        }
        _ if value.as_object::<Instance>().is_some() => {
            class_of(page, value).filter(|_| entries(value).next().is_none())
        }
        _ if fields(value).as_map().is_some() => struct_line(page, value),
        _ => Some(code(&value.print().unwrap_or_default())),
    }
}

fn struct_line(page: &Writer, value: &Value) -> Option<String> {
    let count = entries(value).count();
    if count == 0 {
        return Some(String::new());
    }
    if let Some(key) = WRAPPERS.into_iter().find(|key| has_only(value, &[key])) {
        return line(page, at(value, key));
    }
    let are_numbers = entries(value).all(|(_, it)| matches!(it, Value::Number(..)));
    let is_tuple = |names: &&[&str]| are_numbers && names.len() == count && has_only(value, names);
    if let Some(names) = TUPLES.into_iter().find(is_tuple) {
        let part = |name: &&str| format!("{name} {}", rounded(at(value, name)));
        return Some(code(&Vec::from_iter(names.iter().map(part)).join(", ")));
    }
    if has_only(value, &["DataTable", "CurveTable", "RowName"]) {
        let table = text_of(at(value, "DataTable")).or(text_of(at(value, "CurveTable")));
        if let (Some(table), Some(row)) = (table, text_of(at(value, "RowName"))) {
            return Some(format!("{} of {}", code(&row), page.path_link(&table)));
        }
    }
    if has_only(value, &["Channel", "Response"]) {
        let part = |key| line(page, at(value, key)).unwrap_or_default();
        return Some(format!(
            "{} {}",
            part("Channel"),
            part("Response").replace("ECR_", "")
        ));
    }
    curve_line(value).or_else(|| magnitudes::line(page, value))
}

/// The time and the value of each key, if it is a curve.
pub fn curve_keys(value: &Value) -> Option<Vec<[String; 2]>> {
    let keys = at(value, "Keys").as_slice();
    let key = |key: &Value| {
        let is_key = !at(key, "Time").is_null();
        is_key.then(|| ["Time", "Value"].map(|name| number(at(key, name))))
    };
    keys.iter()
        .map(key)
        .collect::<Option<Vec<_>>>()
        .filter(|it| !it.is_empty())
}

fn curve_line(value: &Value) -> Option<String> {
    let point = |[time, value]: [String; 2]| code(&format!("{time} → {value}"));
    Some(listed(curve_keys(value)?.into_iter().map(point)))
}

fn text_line(page: &Writer, text: &str) -> String {
    let hierarchy = &page.wiki.hierarchy;
    let is_object = text.starts_with('/') && !text.contains([':', ' ']);
    if is_object && (text.contains('.') || hierarchy.library.get(text).is_some()) {
        return page.path_link(text);
    }
    if let Some(shown) = hierarchy.library.enum_name(text) {
        return code(shown.as_str().unwrap_or(text));
    }
    code(text)
}

/// A value that an asset stores. It may be of an enum, whose name before it says nothing.
fn code(text: &str) -> String {
    match text.char_indices().nth(MAX_CHARACTERS) {
        Some((cut, _)) => code_span(&text[..cut]) + " …",
        None => code_span(without_enum(text)),
    }
}

/// `Infinite` for `EDurationType::Infinite`.
fn without_enum(text: &str) -> &str {
    let is_name = |it: &str| it.chars().all(|c| c.is_alphanumeric() || c == '_');
    match text.split_once("::") {
        Some((ty, name)) if ty.starts_with('E') && is_name(ty) && is_name(name) => name,
        _ => text,
    }
}

/// The class of an instance.
pub fn class_of(page: &Writer, value: &Value) -> Option<String> {
    let instance = value.as_object::<Instance>()?;
    Some(page.path_link(&instance.class))
}

/// An item of a list or an entry of a map, on one line.
fn item_line(page: &Writer, item: &Value) -> String {
    if let Some(line) = line(page, item) {
        return or_none(line);
    }
    if let Some([key, value]) = pair(item) {
        return format!("{}: {}", item_line(page, key), item_line(page, value));
    }
    // An instance stores what was changed, but a struct in a list stores every field.
    match class_of(page, item) {
        Some(class) => format!("{class} ({})", listed(named(leaves(page, item)))),
        None => or_none(listed(filled_fields(page, item))),
    }
}

/// The fields of a struct that is stored whole, less those that nobody filled in.
pub fn filled_fields(page: &Writer, value: &Value) -> Vec<String> {
    let mut leaves = leaves(page, value);
    leaves.retain(|leaf| !leaf.is_blank);
    match &leaves[..] {
        [only] if MAIN_FIELDS.contains(&only.path.as_str()) => vec![only.text.clone()],
        _ => named(leaves).collect(),
    }
}

/// The key and the value of an entry of a map.
pub fn pair(item: &Value) -> Option<[&Value; 2]> {
    has_only(item, &["key", "value"]).then(|| [at(item, "key"), at(item, "value")])
}

pub fn named(leaves: Vec<Leaf>) -> impl Iterator<Item = String> {
    let describe = |it: Leaf| format!("{}: {}", inline_literal(&it.path), or_none(it.text));
    leaves.into_iter().map(describe)
}

/// The fields of a struct or an instance, and of those inside it.
pub fn leaves(page: &Writer, value: &Value) -> Vec<Leaf> {
    let mut leaves = Vec::new();
    for (name, field) in entries(value) {
        add_leaves(page, name.to_string(), field, &mut leaves);
    }
    leaves
}

fn add_leaves(page: &Writer, path: String, value: &Value, leaves: &mut Vec<Leaf>) {
    let whole = line(page, value).or_else(|| {
        let items = matches!(value, Value::List(_)).then(|| value.as_slice())?;
        Some(lines(items.iter().map(|item| item_line(page, item))))
    });
    let is_whole = whole.is_some();
    if let Some(text) = whole.or_else(|| class_of(page, value)) {
        leaves.push(Leaf {
            path: path.clone(),
            is_blank: text.is_empty() || is_blank(value),
            text,
        });
    }
    if !is_whole {
        for (name, field) in entries(value) {
            add_leaves(page, format!("{path}.{name}"), field, leaves);
        }
    }
}
