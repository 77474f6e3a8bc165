//! How names, strings, paths and the values typed into pins are spelled.

use std::fmt::Write;

use crate::ue::asset::{PinType, written_tags};

const GUID_DIGITS: usize = 32;

/// Text for one line. What would break the line, steer a terminal or reorder the line is escaped.
pub fn plain(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for character in text.chars() {
        let is_layout = matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if character.is_control() || is_layout {
            // A string takes every write.
            let _ = write!(out, "{}", character.escape_default());
        } else {
            out.push(character);
        }
    }
    out
}

pub fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", plain(&escaped))
}

/// The name of a variable or a member. One that could pass for an expression stands in backticks.
pub fn identifier(name: &str) -> String {
    let is_simple = |it: char| it.is_alphanumeric() || matches!(it, '_' | ' ' | '?');
    if !name.is_empty() && name.chars().all(is_simple) {
        name.to_owned()
    } else {
        format!("`{}`", plain(name))
    }
}

pub fn is_guid(text: &str) -> bool {
    text.len() == GUID_DIGITS && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// The members of a Blueprint struct are stored as `Name_<number>_<GUID>`.
pub fn without_guids(name: &str) -> String {
    let mut words = Vec::new();
    for word in name.split('_') {
        if is_guid(word) && words.len() > 1 {
            words.pop();
        } else {
            words.push(word);
        }
    }
    words.join("_")
}

/// `/Game/Door` for `/Game/Door.Door` and for its class, `/Game/Door.Door_C`.
pub fn short_path(path: &str) -> &str {
    let Some((package, object)) = path.split_once('.') else {
        return path;
    };
    let file = package.rsplit('/').next().unwrap_or(package);
    let repeats = matches!(object.strip_prefix(file), Some("" | "_C"));
    if repeats && path.starts_with('/') && !path.starts_with("/Script/") {
        package
    } else {
        path
    }
}

/// The value of a pin with no wire, or the default of a parameter, a local variable or a struct's member.
pub fn literal(ty: &PinType, stored: Option<&str>) -> String {
    let text = stored.unwrap_or("");
    if ty.container.is_some() {
        return match text {
            "" | "()" => "[]".into(),
            _ => exported(text),
        };
    }
    match (&*ty.category, text) {
        ("string" | "text", _) => quoted(text),
        ("bool", "") => "false".into(),
        ("bool", _) => plain(&text.to_lowercase()),
        ("real" | "float" | "double", "") => "0.0".into(),
        ("real" | "float" | "double", _) => decimal(text),
        ("int" | "int64", "") => "0".into(),
        ("byte", "") if *ty.ty == *"byte" => "0".into(),
        ("byte" | "enum" | "struct" | "wildcard", "") | ("struct", "()") => "default".into(),
        ("byte" | "enum", _) if *ty.ty != *"byte" && !text.contains("::") => {
            plain(&format!("{}::{text}", ty.ty))
        }
        ("struct", _) => structure(&ty.ty, text),
        (_, "" | "None") => "None".into(),
        ("name", _) => quoted(text),
        _ => plain(short_path(text)),
    }
}

/// Versions of the editor write `1`, `1.0` or `1.000000` for the same number.
fn decimal(text: &str) -> String {
    match text.trim().parse::<f64>() {
        Ok(number) => format!("{number:?}"),
        Err(_) => plain(text),
    }
}

fn structure(name: &str, text: &str) -> String {
    let tags = || written_tags(text).into_iter().map(quoted);
    let fields = match name {
        "GameplayTag" if text.starts_with("(TagName=\"") => {
            return tags().next().unwrap_or_else(|| "None".into());
        }
        "GameplayTagContainer" if text.starts_with("(GameplayTags=((TagName=\"") => {
            return format!("[{}]", tags().collect::<Vec<_>>().join(", "));
        }
        "GameplayAttribute" if let Some((_, rest)) = text.split_once(",Attribute=/") => {
            return plain(&format!(
                "/{}",
                rest.split([',', ')']).next().unwrap_or(rest)
            ));
        }
        "Vector" | "Vector3f" => ["X", "Y", "Z"],
        "Rotator" => ["Pitch", "Yaw", "Roll"],
        _ => return exported(text),
    };
    let numbers: Vec<&str> = text.split(',').collect();
    if numbers.len() != fields.len() || text.contains('=') {
        return exported(text);
    }
    let field = |(name, number)| format!("{name}={}", decimal(number));
    let fields: Vec<String> = fields.into_iter().zip(numbers).map(field).collect();
    format!("({})", fields.join(", "))
}

/// A value as the editor copies it, with short numbers and a space after each comma.
pub fn exported(text: &str) -> String {
    const MARKS: [char; 5] = ['(', ')', ',', '=', '|'];
    let mut out = String::new();
    let mut is_quoted = false;
    for piece in without_text_keys(text).split_inclusive(MARKS) {
        let word = piece.strip_suffix(MARKS).unwrap_or(piece);
        let is_decimal = !is_quoted && word.contains('.') && word.trim().parse::<f64>().is_ok();
        if is_decimal {
            out.push_str(&decimal(word));
        } else if is_quoted {
            out.push_str(&plain(word));
        } else {
            out.push_str(&plain(&without_guids(word.trim_start())));
        }
        let quotes = word
            .replace("\\\\", "")
            .replace("\\\"", "")
            .matches('"')
            .count();
        is_quoted ^= quotes % 2 == 1;
        match &piece[word.len()..] {
            "," if !is_quoted => out.push_str(", "),
            mark => out.push_str(mark),
        }
    }
    out
}

/// `NSLOCTEXT("Namespace", "Key", "Words")` becomes `TEXT("Words")`. The editor makes new keys when it likes.
pub fn without_text_keys(text: &str) -> String {
    let mut parts = text.split("NSLOCTEXT(\"");
    let mut out = parts.next().unwrap_or("").to_owned();
    for part in parts {
        match part.splitn(3, "\", \"").nth(2) {
            Some(rest) => out.extend(["TEXT(\"", rest]),
            None => out.extend(["NSLOCTEXT(\"", part]),
        }
    }
    out
}
