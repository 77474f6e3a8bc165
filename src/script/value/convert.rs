//! Turning a script's value into a macro's, into text, and into words for a message.

use rhai::{Array, Dynamic, INT};

use super::callable::Target;
use super::dict::{Dict, dict_of};
use super::list::{List, list_of};
use super::scalar::Scalar;
use super::{Held, held};
use crate::data::{Map, Value, json};
use crate::diagnostic::{Diagnostic, error};
use crate::script::raising::{RhaiResult, raise, reserve};

/// Hands a script's value to a macro. Only what the script made or changed is copied.
pub fn to_value(value: &Dynamic) -> RhaiResult<Value> {
    let Some(held) = held(value) else {
        return match Scalar::of(value) {
            Scalar::Nothing => Ok(Value::Null),
            Scalar::Bool(flag) => Ok(flag.into()),
            Scalar::Number(number) => Ok(Value::Number(number, None)),
            Scalar::Text(text) => Ok(text.as_str().into()),
            _ => Err(raise(error!("{} is not text or data", describe(value)))),
        };
    };
    Ok(match &*held {
        Held::Spelled(number, spelling) => Value::Number(*number, Some(spelling.clone())),
        Held::Numeral(text) => Value::Numeral(text.clone()),
        Held::List(List::Data(items)) => Value::List(items.clone()),
        Held::List(List::Own(own)) => {
            // A list that holds another many times over is small until it is converted.
            reserve(own.items.len() * size_of::<Value>())?;
            Value::List(own.items.iter().map(to_value).collect::<RhaiResult<_>>()?)
        }
        Held::Dict(Dict::Data(map)) => Value::Map(map.clone()),
        Held::Dict(dict) => to_map(dict, to_value)?.into(),
        Held::Object(object) => Value::Object(object.clone()),
        Held::Error(problem) => problem.message.as_str().into(),
        Held::Callable(_) => {
            let problem = error!("a function is not text or data");
            return Err(raise(
                problem.hint("call it, with `(` and `)` after its name"),
            ));
        }
        Held::ChangedInPlace(method) => return Err(raise(changed_in_place(method))),
        Held::Document => return Err(raise(error!("`doc` is not text or data"))),
    })
}

pub fn to_values(values: &[Dynamic]) -> RhaiResult<Vec<Value>> {
    values.iter().map(to_value).collect()
}

pub fn to_map(dict: &Dict, convert: fn(&Dynamic) -> RhaiResult<Value>) -> RhaiResult<Map> {
    reserve(dict.len() * size_of::<Value>())?;
    let mut map = Map::with_capacity(dict.len());
    for (key, value) in dict.entries() {
        map.entries.insert(key.as_str().into(), convert(&value)?);
    }
    if let Some(origin) = dict.origin() {
        map.label = origin.label;
        map.flat = origin.flat;
    }
    Ok(map)
}

fn changed_in_place(method: &str) -> Diagnostic {
    let hint = match method {
        "reverse" => "`reversed()` returns a new array, as `sorted()` does",
        _ if method.starts_with("sort") => "`sorted()` returns a new array, as `reversed()` does",
        _ => "call it as a statement, then use the variable",
    };
    error!("`{method}` changes its value in place and returns nothing").hint(hint)
}

/// Takes over the arrays and maps in what rhai itself has made.
pub fn adopt(value: Dynamic) -> RhaiResult {
    if value.is_array() {
        let items = value.cast::<Array>().into_iter().map(adopt);
        return list_of(items.collect::<RhaiResult<Vec<_>>>()?);
    }
    if !value.is_map() {
        return Ok(value);
    }
    let mut entries = Vec::new();
    for (key, item) in value.cast::<rhai::Map>() {
        entries.push((key.into(), adopt(item)?));
    }
    dict_of(entries)
}

/// The value as a document shows it.
pub fn print(value: &Dynamic) -> RhaiResult<String> {
    let mut text = String::new();
    print_into(&mut text, value)?;
    Ok(text)
}

pub fn print_into(out: &mut String, value: &Dynamic) -> RhaiResult<()> {
    if let Ok(text) = value.as_immutable_string_ref() {
        reserve(text.len())?;
        out.push_str(&text);
    } else if let Ok(number) = value.as_int() {
        out.push_str(itoa::Buffer::new().format(number));
    } else if !matches!(held(value).as_deref(), Some(Held::Document)) {
        // A function that ends in `doc | x` returns `doc`, which prints as nothing.
        out.push_str(&to_value(value)?.print().map_err(raise)?);
    }
    Ok(())
}

/// The value as `debug` and messages show it: much as it would be written in a script.
pub fn debug_text(value: &Dynamic) -> RhaiResult<String> {
    reserve(0)?;
    let Some(held) = held(value) else {
        return Ok(format!("{value:?}"));
    };
    Ok(match &*held {
        Held::Numeral(text) => format!("{text:?}"),
        Held::List(list) => {
            let items = list.iter().map(|item| debug_text(&item));
            format!("[{}]", items.collect::<RhaiResult<Vec<_>>>()?.join(", "))
        }
        Held::Dict(dict) if !dict.is_data() => {
            let mut entries = Vec::new();
            for (key, item) in dict.entries() {
                entries.push(format!("{:?}: {}", key.as_str(), debug_text(&item)?));
            }
            format!("#{{{}}}", entries.join(", "))
        }
        Held::Dict(_) | Held::Object(_) => json::compact(&to_value(value)?),
        Held::Spelled(..) | Held::Error(_) => print(value)?,
        Held::Callable(_) | Held::ChangedInPlace(_) | Held::Document => type_name(value).into(),
    })
}

/// What `type_of` gives.
pub fn type_name(value: &Dynamic) -> &'static str {
    let Some(held) = held(value) else {
        return match value.type_name() {
            _ if value.is::<std::ops::Range<INT>>() => "range",
            _ if value.is::<std::ops::RangeInclusive<INT>>() => "range=",
            name if name.contains("::") => "range",
            name => name,
        };
    };
    match &*held {
        Held::Spelled(number, _) => super::from_number(*number).type_name(),
        Held::Numeral(_) => "string",
        Held::Object(object) if object.as_text().is_some() => "string",
        Held::List(_) => "array",
        Held::Dict(dict) if !dict.is_data() => "map",
        Held::Dict(_) | Held::Object(_) => "data",
        Held::Callable(callable) if matches!(callable.target(), Target::Pipe(_)) => "pipe",
        Held::Callable(_) => "Fn",
        Held::Error(_) => "error",
        Held::ChangedInPlace(_) => "()",
        Held::Document => "doc",
    }
}

/// What kind of value this is, to go in a sentence.
pub fn describe(value: &Dynamic) -> String {
    match held(value).as_deref() {
        Some(Held::Object(object)) => object.describe(),
        _ => describe_type(type_name(value)),
    }
}

/// The same, for the name of a type.
pub fn describe_type(name: &str) -> String {
    let words = match name.trim_start_matches("&mut ") {
        "i64" => "a whole number",
        "f64" => "a number",
        "bool" => "true or false",
        "()" => "nothing",
        "array" => "an array",
        "map" => "a map",
        "Fn" | "pipe" => "a function",
        "data" => "data",
        "error" => "an error",
        "range" | "range=" => "a range",
        "char" | "string" => "text",
        text if text.starts_with("&str") => "text",
        other => return format!("`{other}`"),
    };
    words.into()
}
