//! Values as they cross into minijinja and back.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use minijinja::value::{Enumerator, ObjectRepr, Value as Jinja, ValueKind};
use minijinja::{Error, ErrorKind, State};

use super::errors::{format_within_limit, raise};
use super::native::require_defined;
use super::spelled::{Spelled, number_of};
use crate::data::{Number, Value, json};
use crate::diagnostic::{Diagnostic, MAX_NESTING, Result, error};
use crate::world::budget;

pub fn to_jinja(value: Value) -> Jinja {
    match value {
        Value::Null => ().into(),
        Value::Bool(flag) => flag.into(),
        Value::Number(Number::Int(number), None) => number.into(),
        Value::Number(Number::Float(number), None) => number.into(),
        Value::Number(number, Some(written)) => Spelled::number(number, written),
        Value::Text(text) => text.into(),
        Value::Numeral(text) => Spelled::cell(text),
        Value::List(_) | Value::Map(_) | Value::Object(_) => Jinja::from_object(Shown(value)),
    }
}

pub fn from_jinja(value: &Jinja) -> Result<Value> {
    convert(value, 0)
}

/// The list, map or object of ours that `value` shows.
pub fn shown(value: &Jinja) -> Option<&Value> {
    value.downcast_object_ref::<Shown>().map(|shown| &shown.0)
}

/// An object that is also a text, as that text. Any other value stays as it is.
pub fn object_as_text(value: &Jinja) -> Jinja {
    match shown(value) {
        Some(Value::Object(object)) if let Some(text) = object.as_text() => text.clone().into(),
        _ => value.clone(),
    }
}

fn convert(value: &Jinja, depth: usize) -> Result<Value> {
    if let Some(shown) = shown(value) {
        return Ok(shown.clone());
    }
    if let Some(spelled) = Spelled::of(value) {
        return Ok(spelled.to_value());
    }
    Ok(match value.kind() {
        ValueKind::Undefined => return Err(error!("undefined value")),
        ValueKind::None => Value::Null,
        ValueKind::Bool => value.is_true().into(),
        ValueKind::Number => match number_of(value) {
            // An integer that is too wide for ours keeps its digits.
            rounded @ Number::Float(_) if value.is_integer() => {
                Value::written(rounded, &value.to_string())
            }
            number => Value::Number(number, None),
        },
        ValueKind::Seq | ValueKind::Iterable => {
            let mut items = Vec::new();
            for item in contents(value, depth)? {
                items.push(convert(&item, depth + 1)?);
            }
            Value::List(items.into())
        }
        ValueKind::Map => {
            let mut entries = Vec::new();
            for key in contents(value, depth)? {
                let item = value.get_item(&key).unwrap_or_default();
                entries.push((key.to_string(), convert(&item, depth + 1)?));
            }
            Value::map(entries)
        }
        _ => Value::Text(value.to_str().unwrap_or_else(|| value.to_string().into())),
    })
}

/// The items or keys of a container that is about to be copied.
fn contents(container: &Jinja, depth: usize) -> Result<impl Iterator<Item = Jinja> + use<>> {
    if depth > MAX_NESTING {
        return Err(Diagnostic::too_deep("values"));
    }
    let count = container.len().unwrap_or(0);
    budget::reserve(count.saturating_mul(size_of::<Value>()))?;
    container.try_iter().map_err(|cause| error!("{cause}"))
}

/// The text that `{{ }}` gives.
pub fn print<'a>(state: &State, value: &'a Jinja) -> Result<Cow<'a, str>, Error> {
    if let Some(text) = value.as_str() {
        return Ok(text.into());
    }
    if let Some(spelled) = Spelled::of(value) {
        return Ok(spelled.text().as_ref().into());
    }
    if value.is_undefined() {
        require_defined(state, value)?;
        return Ok("".into());
    }
    let text = from_jinja(value).and_then(|value| value.print());
    text.map(Cow::Owned).map_err(raise)
}

/// The text that `~` and the filters on text work with. A map, which `{{ }}` refuses, is written
/// out.
pub fn stringify<'a>(state: &State, value: &'a Jinja) -> Result<Cow<'a, str>, Error> {
    print(state, value).or_else(|failure| match from_jinja(value) {
        Ok(data) if holds_keys(&data) => {
            format_within_limit(format_args!("{value}")).map(Cow::Owned)
        }
        _ => Err(failure),
    })
}

fn holds_keys(value: &Value) -> bool {
    matches!(value, Value::Map(_) | Value::Object(_)) || value.as_slice().iter().any(holds_keys)
}

/// Calls `run` with Jinja's arguments. Keyword arguments arrive as a last map.
pub fn call(
    arguments: &[Jinja],
    run: impl FnOnce(&[Value]) -> Result<Value>,
) -> Result<Jinja, Error> {
    let arguments: Result<Vec<Value>> = arguments.iter().map(from_jinja).collect();
    arguments
        .and_then(|arguments| run(&arguments))
        .map(to_jinja)
        .map_err(raise)
}

/// A list, map or object, converted only as far as the template looks into it.
struct Shown(Value);

impl Shown {
    fn key_at(&self, index: usize) -> Jinja {
        let entry = self.0.as_map().and_then(|map| map.entries.get_index(index));
        entry.map_or(Jinja::UNDEFINED, |(key, _)| key.clone().into())
    }
}

impl fmt::Debug for Shown {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.describe())
    }
}

impl minijinja::value::Object for Shown {
    fn repr(self: &Arc<Self>) -> ObjectRepr {
        match self.0 {
            Value::List(_) => ObjectRepr::Seq,
            _ => ObjectRepr::Map,
        }
    }

    fn get_value(self: &Arc<Self>, key: &Jinja) -> Option<Jinja> {
        match (&self.0, key.as_str()) {
            (Value::List(items), _) => items.get(key.as_usize()?).cloned().map(to_jinja),
            (_, Some(key)) => self.get_value_by_str(key),
            (_, None) => self.get_value_by_str(&key.to_string()),
        }
    }

    fn get_value_by_str(self: &Arc<Self>, key: &str) -> Option<Jinja> {
        match self.0.child(key) {
            Ok(found) => found.map(to_jinja),
            Err(problem) => Some(raise(problem).into()),
        }
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        match &self.0 {
            Value::Map(map) => {
                let this = self.clone();
                let keys = (0..map.entries.len()).map(move |index| this.key_at(index));
                Enumerator::RevIter(Box::new(keys))
            }
            Value::Object(object) => Enumerator::Values(match object.items() {
                Some(items) => items.into_iter().map(to_jinja).collect(),
                None => object.keys().into_iter().map(Jinja::from).collect(),
            }),
            list => Enumerator::Seq(list.as_slice().len()),
        }
    }

    fn is_true(self: &Arc<Self>) -> bool {
        match &self.0 {
            Value::List(items) => !items.is_empty(),
            Value::Map(map) => !map.entries.is_empty(),
            _ => true,
        }
    }

    fn call(self: &Arc<Self>, _: &mut State, arguments: &[Jinja]) -> Result<Jinja, Error> {
        call(arguments, |arguments| match &self.0 {
            Value::Object(object) => object.call(arguments),
            value => Err(error!("{} cannot be called", value.describe())),
        })
    }

    /// Only an object's own methods. The environment answers those that all data has.
    fn call_method(
        self: &Arc<Self>,
        _: &mut State,
        name: &str,
        arguments: &[Jinja],
    ) -> Result<Jinja, Error> {
        match &self.0 {
            Value::Object(object) if object.methods().contains(&name) => {
                call(arguments, |arguments| object.method(name, arguments))
            }
            _ => Err(ErrorKind::UnknownMethod.into()),
        }
    }

    fn render(self: &Arc<Self>, out: &mut fmt::Formatter) -> fmt::Result {
        let text = self.0.print().unwrap_or_else(|_| json::compact(&self.0));
        out.write_str(&text)
    }
}
