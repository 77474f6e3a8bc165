//! Looking at a value as a number, a truth value or text, however it is held.

use rhai::{Dynamic, INT, ImmutableString};

use super::{Held, from_number, held};
use crate::data::{Number, Text, Value};

/// A value as operators see it.
#[derive(Clone)]
pub enum Scalar {
    Nothing,
    Bool(bool),
    Number(Number),
    /// A string or one character.
    Text(ImmutableString),
    Numeral(Text),
    /// A list, a map, a function and the like.
    Other,
}

impl Scalar {
    pub fn of(value: &Dynamic) -> Self {
        if let Ok(number) = value.as_int() {
            return Self::Number(Number::Int(number));
        }
        if let Ok(text) = value.as_immutable_string_ref() {
            return Self::Text(text.clone());
        }
        match held(value).as_deref() {
            Some(Held::Spelled(number, _)) => return Self::Number(*number),
            Some(Held::Numeral(text)) => return Self::Numeral(text.clone()),
            Some(Held::Object(object)) if let Some(text) = object.as_text() => {
                return Self::Text(text.as_ref().into());
            }
            Some(_) => return Self::Other,
            None => {}
        }
        if let Ok(number) = value.as_float() {
            Self::Number(Number::Float(number))
        } else if let Ok(flag) = value.as_bool() {
            Self::Bool(flag)
        } else if let Ok(character) = value.as_char() {
            Self::Text(character.to_string().into())
        } else if value.is_unit() {
            Self::Nothing
        } else {
            Self::Other
        }
    }

    pub fn as_text(&self) -> Option<&str> {
        match self {
            Self::Text(text) => Some(text),
            Self::Numeral(text) => Some(text),
            _ => None,
        }
    }

    /// The number that it is, or that it spells as a numeral.
    pub fn as_number(&self) -> Option<Number> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Numeral(text) => match Value::spelled_by(text)? {
                Value::Number(number, _) => Some(number),
                _ => None,
            },
            _ => None,
        }
    }

    /// The truth value that it is, or that it spells as a numeral.
    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Self::Bool(flag) => Some(*flag),
            Self::Numeral(text) => match Value::spelled_by(text)? {
                Value::Bool(flag) => Some(flag),
                _ => None,
            },
            _ => None,
        }
    }
}

/// The whole number that a value is, or spells.
pub fn integer(value: &Dynamic) -> Option<INT> {
    match Scalar::of(value).as_number()? {
        Number::Int(number) => Some(number),
        Number::Float(_) => None,
    }
}

/// The text of a string, a character or a numeral.
pub fn text(value: &Dynamic) -> Option<ImmutableString> {
    match Scalar::of(value) {
        Scalar::Text(text) => Some(text),
        Scalar::Numeral(text) => Some(text.as_ref().into()),
        _ => None,
    }
}

/// The key of a map that a value names. A whole number names the key that it prints as.
pub fn key(value: &Dynamic) -> Option<ImmutableString> {
    if let Some(text) = text(value) {
        return Some(text);
    }
    let number = integer(value)?;
    Some(match held(value).as_deref() {
        Some(Held::Spelled(_, spelling)) => spelling.as_ref().into(),
        _ => number.to_string().into(),
    })
}

/// The value as rhai's own functions take it: a number without its spelling, a numeral as text.
pub fn plain(value: Dynamic) -> Dynamic {
    let replacement = match held(&value).as_deref() {
        Some(Held::Spelled(number, _)) => Some(from_number(*number)),
        Some(Held::Numeral(text)) => Some(text.as_ref().into()),
        Some(Held::Object(object)) => object.as_text().map(|text| text.as_ref().into()),
        _ => None,
    };
    replacement.unwrap_or(value)
}

/// Like [`plain`], but a numeral gives the number or truth value that it spells.
pub fn typed(value: Dynamic) -> Dynamic {
    let scalar = Scalar::of(&value);
    let number = scalar.as_number().map(from_number);
    let spelled = number.or_else(|| scalar.as_bool().map(Dynamic::from));
    spelled.unwrap_or_else(|| plain(value))
}
