//! What the box beside an input with no wire holds.

use crate::reference::drawing::text::shortened;
use crate::reference::drawing::{Pin, Shape, colour};
use crate::ue::asset::{Library, PinType, class_name, written_tags};

/// The most characters in a box.
const MAX_VALUE: usize = 40;
const MAX_BINDING: usize = 32;

/// Gives `pin` the box for its stored default, or for what its type has when none is stored.
pub fn fill(pin: &mut Pin, library: &Library, ty: &PinType, stored: Option<&str>) {
    let text = match stored {
        Some(stored) if ty.container.is_some() => Some(stored.to_owned()),
        Some(stored) => Some(shown(library, ty, stored)),
        None if pin.shape == Shape::Single => of_type(ty).map(String::from),
        None => None,
    };
    if *ty.ty == *"LinearColor" {
        pin.swatch = stored.and_then(swatch);
    }
    pin.default = text.map(|text| in_box(&text));
}

/// For a pin that is bound to a property. The end of a long path says the most.
pub fn of_binding(path: &str) -> String {
    let spare = path.chars().count().saturating_sub(MAX_BINDING);
    let end: String = path.chars().skip(spare).collect();
    match end.split_once('.') {
        _ if spare == 0 => format!("← {path}"),
        Some((_, names)) => format!("← …{names}"),
        None => format!("← …{end}"),
    }
}

/// On one line, and short enough for a box.
fn in_box(text: &str) -> String {
    let text = shortened(text, MAX_VALUE);
    text.replace("\r\n", "↵").replace(['\n', '\r'], "↵")
}

fn of_type(ty: &PinType) -> Option<&'static str> {
    match (&*ty.category, &*ty.ty) {
        ("bool", _) => Some("false"),
        ("int" | "int64", _) | ("byte", "byte") => Some("0"),
        ("real" | "float" | "double", _) => Some("0.0"),
        ("name", _) => Some("None"),
        ("string" | "text", _) => Some(""),
        ("struct", "Vector" | "Rotator") => Some("0, 0, 0"),
        _ => None,
    }
}

fn shown(library: &Library, ty: &PinType, stored: &str) -> String {
    match &*ty.category {
        "bool" => stored.to_ascii_lowercase(),
        "real" | "float" | "double" => without_spare_zeros(stored, ".0"),
        "byte" | "enum" => library.shown_default(&ty.ty, stored).to_string(),
        "object" | "class" | "softobject" | "softclass" | "asset" | "assetclass" | "interface" => {
            class_name(stored).to_owned()
        }
        "struct" => of_struct(&ty.ty, stored),
        _ => stored.to_owned(),
    }
}

/// Whether the editor has a box for a struct.
pub fn has_short_form(name: &str) -> bool {
    let families = ["Vector", "GameplayTag", "GameplayAttribute"];
    matches!(name, "Rotator" | "LinearColor" | "Key")
        || families.iter().any(|it| name.starts_with(it))
}

fn of_struct(name: &str, stored: &str) -> String {
    match name {
        "GameplayTag" | "GameplayTagContainer" => {
            listed(&written_tags(stored), stored, "TagName=\"")
        }
        "GameplayTagQuery" => quoted_fields(stored, "AutoDescription=\""),
        "GameplayAttribute" => quoted_fields(stored, "AttributeName=\""),
        "Rotator" if !stored.contains('=') => match &numbers(stored)[..] {
            // The editor's boxes are X, Y and Z.
            [pitch, yaw, roll] => format!("{roll}, {pitch}, {yaw}"),
            _ => stored.to_owned(),
        },
        "Vector" | "Vector3f" | "Vector2D" | "Vector4" | "Rotator" | "LinearColor" => {
            numbers(stored).join(", ")
        }
        "Transform" => {
            let parts = stored.split('|').map(|part| numbers(part).join(", "));
            parts.collect::<Vec<_>>().join(" | ")
        }
        _ => stored.to_owned(),
    }
}

/// The values of all fields that start with `opening`.
fn quoted_fields(stored: &str, opening: &str) -> String {
    let rests = stored.split(opening).skip(1);
    let names = rests.filter_map(|rest| rest.split('"').next());
    let names: Vec<&str> = names.filter(|name| !name.is_empty()).collect();
    listed(&names, stored, opening)
}

/// The `names` that were found in `stored`. Without any, it is empty or else of a form that is not known.
fn listed(names: &[&str], stored: &str, opening: &str) -> String {
    if !names.is_empty() {
        names.join(", ")
    } else if stored.contains(opening) || matches!(stored, "()" | "(GameplayTags=)") {
        "None".into()
    } else {
        stored.to_owned()
    }
}

/// The parts of `1.500000,0,0` or `(X=1.500000,Y=0.000000)`, in short.
fn numbers(stored: &str) -> Vec<String> {
    let parts = stored.trim_matches(['(', ')']).split(',');
    parts
        .map(|part| without_spare_zeros(part.trim(), ""))
        .collect()
}

/// `1.5` for `1.500000`. A whole number that had a point ends in `whole`.
fn without_spare_zeros(number: &str, whole: &str) -> String {
    match number.rsplit_once('.') {
        Some((before, after)) if after.bytes().all(|byte| byte.is_ascii_digit()) => {
            match after.trim_end_matches('0') {
                "" => format!("{before}{whole}"),
                after => format!("{before}.{after}"),
            }
        }
        _ => number.to_owned(),
    }
}

/// From `(R=0.0,G=0.66,B=1.0,A=1.0)`.
fn swatch(stored: &str) -> Option<String> {
    let channel = |name: &str| -> Option<f64> {
        let mut parts = stored.trim_matches(['(', ')']).split(',');
        let number = parts.find_map(|part| part.trim().strip_prefix(name))?;
        number.parse().ok()
    };
    let channels = [channel("R=")?, channel("G=")?, channel("B=")?];
    Some(colour::from_linear(channels))
}
