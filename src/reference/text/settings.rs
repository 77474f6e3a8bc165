//! Stored values, with one setting on each line so that a change to one is a change to one line.

use super::literals::{identifier, is_guid, plain, quoted, short_path};
use crate::data::{Text, Value};
use crate::ue::asset::{Instance, PinType, Struct, Undecoded, class_name};

/// One line of settings.
pub struct Setting {
    pub depth: usize,
    pub text: String,
}

/// A stored value on one line: `2.5`, `"Press E"`, `(X=1.0, Y=0.0)`, `[A, B]`.
pub fn value(stored: &Value) -> String {
    if let Some(name) = wrapped_name(stored) {
        return value(name);
    }
    if let Some(fields) = fields(stored) {
        let field = |(key, inner): &(&Text, &Value)| format!("{}={}", plain(key), value(inner));
        let fields: Vec<String> = fields.iter().map(field).collect();
        return match class_of(stored) {
            Some(class) if fields.is_empty() => class,
            class => format!("{}({})", class.unwrap_or_default(), fields.join(", ")),
        };
    }
    match stored {
        Value::Null => "None".into(),
        Value::Text(text) => word_or_quoted(text),
        Value::List(items) => {
            let items: Vec<String> = items.iter().map(value).collect();
            format!("[{}]", items.join(", "))
        }
        _ if let Some(Undecoded(what)) = stored.as_object() => {
            format!("(not decoded: {})", plain(what))
        }
        _ if let Some(ty) = stored.as_object::<PinType>() => plain(&ty.full()),
        _ => plain(&stored.print().unwrap_or_else(|_| stored.describe())),
    }
}

/// The name in a gameplay tag, a key or a reference to a bone, which hold nothing else.
fn wrapped_name(stored: &Value) -> Option<&Value> {
    let map = stored.as_object::<Struct>()?.0.as_map()?;
    let (key, name) = map.entries.first().filter(|_| map.entries.len() == 1)?;
    let is_name = matches!(&**key, "TagName" | "KeyName" | "BoneName") && name.as_str().is_some();
    is_name.then_some(name)
}

/// Names, enum values and paths go without quotes. They are stored as strings are, so a string of one word does too.
fn word_or_quoted(text: &str) -> String {
    let is_word = |it: char| it.is_alphanumeric() || "_:./-".contains(it);
    let starts_well = text.starts_with(|it: char| it.is_alphabetic() || it == '/');
    if starts_well && text.chars().all(is_word) && !matches!(text, "true" | "false") {
        short_path(text).to_owned()
    } else {
        quoted(text)
    }
}

/// The settings in a map, a struct or an instance, without the GUIDs by which the editor follows things.
pub fn fields(stored: &Value) -> Option<Vec<(&Text, &Value)>> {
    let map = stored.as_map().or(Struct::fields_of(stored).as_map())?;
    let is_shown =
        |(key, inner): &(&Text, &Value)| !is_editors_id(key, inner) && !is_untouched(inner);
    Some(map.entries.iter().filter(is_shown).collect())
}

/// An inherited component with no settings. Whether it is stored depends on the engine's version.
fn is_untouched(stored: &Value) -> bool {
    let instance = stored.as_object::<Instance>();
    instance.is_some_and(|it| it.is_inherited && it.settings.keys().is_empty())
}

fn is_editors_id(key: &str, stored: &Value) -> bool {
    let key = key.to_lowercase();
    let names_one = key.contains("guid") || key.ends_with("id") || key == "signature";
    let first = stored.one_or_many().first();
    names_one && first.and_then(Value::as_str).is_some_and(is_guid)
}

fn class_of(stored: &Value) -> Option<String> {
    let instance = stored.as_object::<Instance>()?;
    Some(plain(class_name(&instance.class)))
}

/// A line for each setting in `stored`.
pub fn all(stored: &Value) -> Vec<Setting> {
    let mut lines = Vec::new();
    add_fields(&mut lines, 0, "", stored);
    lines
}

/// The lines of one setting, which start with `key`.
pub fn one(key: &str, stored: &Value) -> Vec<Setting> {
    let mut lines = Vec::new();
    add(&mut lines, 0, key, stored);
    lines
}

fn add_fields(lines: &mut Vec<Setting>, depth: usize, prefix: &str, stored: &Value) {
    for (key, inner) in fields(stored).unwrap_or_default() {
        add(lines, depth, &format!("{prefix}{}", key_name(key)), inner);
    }
}

/// An element of a C array has its index in its key.
fn key_name(key: &str) -> String {
    if key.ends_with(']') {
        plain(key)
    } else {
        identifier(key)
    }
}

/// A struct's members get its key before theirs, so that a line of a diff or a search says whose it is.
fn add(lines: &mut Vec<Setting>, depth: usize, key: &str, stored: &Value) {
    let mut push = |text| lines.push(Setting { depth, text });
    if is_one_line(stored) {
        push(format!("{key} = {}", value(stored)));
    } else if let Value::List(items) = stored {
        push(format!("{key} ="));
        items.iter().for_each(|it| add_item(lines, depth + 1, it));
    } else {
        if let Some(class) = class_of(stored) {
            push(format!("{key} = {class}"));
        }
        add_fields(lines, depth, &format!("{key}."), stored);
    }
}

/// An item has no number, which would change when one is put before it.
fn add_item(lines: &mut Vec<Setting>, depth: usize, item: &Value) {
    let first = lines.len();
    let mut push = |text| lines.push(Setting { depth, text });
    if let Some([(key_key, key), (value_key, inner)]) = fields(item).as_deref()
        && [&***key_key, &***value_key] == ["key", "value"]
    {
        add(lines, depth, &format!("[{}]", value(key)), inner);
    } else if is_one_line(item) {
        push(format!("- {}", value(item)));
    } else if let Some(class) = class_of(item) {
        push(format!("- {class}"));
        add_fields(lines, depth + 1, "", item);
    } else {
        add_fields(lines, depth + 1, "", item);
        for inner in item.as_slice() {
            add_item(lines, depth + 1, inner);
        }
        if let Some(line) = lines.get_mut(first) {
            line.depth = depth;
            line.text.insert_str(0, "- ");
        }
    }
}

/// Whether it is one value to its reader: a scalar, a tag, a vector, a colour or the key of a curve.
pub fn is_one_line(stored: &Value) -> bool {
    let Some(fields) = fields(stored) else {
        return stored.as_slice().is_empty();
    };
    if fields.is_empty() || wrapped_name(stored).is_some() {
        return true;
    }
    let are_numbers = fields.iter().all(|(_, it)| matches!(it, Value::Number(..)));
    let keys: Vec<&str> = fields.iter().map(|(key, _)| &***key).collect();
    let is_axis = |key: &&str| key.len() == 1 || matches!(*key, "Pitch" | "Yaw" | "Roll");
    let is_key = keys.contains(&"Time") && keys.contains(&"Value");
    are_numbers && class_of(stored).is_none() && (is_key || keys.iter().all(is_axis))
}
