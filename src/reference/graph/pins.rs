//! A pin's colour, shape and label, from what a graph stores.

use crate::reference::drawing::text::shortened;
use crate::reference::drawing::{Pin, Shape, colour};
use crate::ue::asset::PinType;

/// The most characters of a title or a label.
const MAX_LABEL: usize = 100;

/// A pin with no box and no wire.
pub fn of_type(label: &str, ty: &PinType) -> Pin {
    let own = colour_of(&ty.category, &ty.ty);
    let (shape, colour) = match (ty.container, &ty.key_category, &ty.key_type) {
        (_, Some(category), Some(key)) => (Shape::Map(own), colour_of(category, key)),
        (Some("set"), ..) => (Shape::Set, own),
        (Some(_), ..) => (Shape::Array, own),
        _ if ty.is_exec() => (Shape::Execution, own),
        _ if own == colour::DELEGATE => (Shape::Delegate, own),
        _ if [colour::POSE, colour::COMPONENT_POSE].contains(&own) => (Shape::Pose, own),
        _ if ty.is_reference && !ty.is_const => (Shape::Reference, own),
        _ => (Shape::Single, own),
    };
    Pin::new(one_line(label), shape, colour)
}

fn colour_of(category: &str, ty: &str) -> &'static str {
    match (category, ty) {
        ("exec", _) => colour::EXECUTION,
        ("bool", _) => colour::BOOL,
        ("byte" | "enum", _) => colour::BYTE,
        ("int", _) => colour::INT,
        ("int64", _) => colour::INT64,
        ("real" | "float" | "double", _) => colour::REAL,
        ("name", _) => colour::NAME,
        ("string", _) => colour::STRING,
        ("text", _) => colour::TEXT,
        ("struct", "Vector" | "Vector3f") => colour::VECTOR,
        ("struct", "Rotator") => colour::ROTATOR,
        ("struct", "Transform") => colour::TRANSFORM,
        ("struct", "PoseLink") => colour::POSE,
        ("struct", "ComponentSpacePoseLink") => colour::COMPONENT_POSE,
        ("struct", _) => colour::STRUCT,
        ("object", _) => colour::OBJECT,
        ("class", _) => colour::CLASS,
        ("softobject" | "asset", _) => colour::SOFT_OBJECT,
        ("softclass" | "assetclass", _) => colour::SOFT_CLASS,
        ("interface", _) => colour::INTERFACE,
        ("delegate" | "mcdelegate", _) => colour::DELEGATE,
        _ => colour::WILDCARD,
    }
}

/// A title or a label, on one line of a bounded length.
pub fn one_line(text: &str) -> String {
    shortened(text, MAX_LABEL).replace(char::is_control, " ")
}
