//! The methods of lists and maps, and those that a rewritten template calls in place of brackets.

use minijinja::value::{ValueKind, from_args};
use minijinja::{Error, ErrorKind, State, Value as Jinja};

use super::bridge::{call, from_jinja, object_as_text, print, shown};
use super::collections::{List, adopt, collect};
use super::compare::item;
use super::errors::raise;
use super::native::{self, is_sequence};
use super::slice::{Bounds, Slice};
use super::spelled::{cell_as_text, meaning};
use crate::data::{DATA_METHODS, Value};
use crate::diagnostic::error;

pub fn call_method(
    state: &mut State,
    owner: &Jinja,
    name: &str,
    arguments: &[Jinja],
) -> Result<Jinja, Error> {
    match (name, arguments) {
        ("pet_made", []) => return adopt(state, owner),
        ("pet_item", [key]) => return item(state, owner, key),
        ("pet_slice", [_, _, _]) => return slice(state, owner, arguments),
        _ => native::require_defined(state, owner)?,
    }
    let answer = match shown(owner) {
        Some(data) => on_data(state, data, owner, name, arguments)?,
        None if is_sequence(owner) || owner.kind() == ValueKind::Map => {
            on_container(state, owner, name, arguments)?
        }
        None => None,
    };
    if let Some(answer) = answer {
        return Ok(answer);
    }
    // For what the template made, only a faulty call comes this far, so the copy is made once.
    let data = from_jinja(owner).map_err(raise)?;
    call(arguments, |arguments| match data {
        Value::List(_) | Value::Map(_) | Value::Object(_) => data.method(name, arguments),
        _ => Err(error!("{} has no method `{name}`", data.describe())
            .hint(format!("Jinja has filters instead: `value | {name}`"))),
    })
}

/// The calls on our own data that differ from rhai's.
fn on_data(
    state: &State,
    data: &Value,
    owner: &Jinja,
    name: &str,
    arguments: &[Jinja],
) -> Result<Option<Jinja>, Error> {
    match (name, arguments) {
        ("items", _) if data.as_map().is_some() => listing(state, owner, name).map(Some),
        // The default goes back as it came, and is not copied.
        ("get", [path, default]) => {
            let has = call(std::slice::from_ref(path), |path| data.method("has", path));
            match has {
                Ok(has) if has.is_true() => {
                    call(&arguments[..1], |path| data.method("get", path)).map(Some)
                }
                Ok(_) => Ok(Some(default.clone())),
                Err(_) => Ok(None),
            }
        }
        _ => Ok(None),
    }
}

/// The same methods on a list or map that the template made. `None` if the call is faulty.
fn on_container(
    state: &State,
    owner: &Jinja,
    name: &str,
    arguments: &[Jinja],
) -> Result<Option<Jinja>, Error> {
    let is_map = owner.kind() == ValueKind::Map;
    // An imported template is a map of its macros, which minijinja calls by itself.
    let is_macro = |value: Jinja| value.get_attr("arguments").is_ok_and(|it| is_sequence(&it));
    if is_map && is_macro(owner.get_attr(name)?) {
        return Err(ErrorKind::UnknownMethod.into());
    }
    let count = || owner.len().unwrap_or(0);
    Ok(match (name, arguments) {
        ("len", []) => Some(count().into()),
        ("is_empty", []) => Some((count() == 0).into()),
        ("get", [path]) => follow(state, owner, path)?,
        ("get", [path, default]) => follow(state, owner, path)?.or_else(|| Some(default.clone())),
        ("has" | "contains", [path]) => Some(follow(state, owner, path)?.is_some().into()),
        (_, []) if DATA_METHODS.contains(&name) && !matches!(name, "get" | "has" | "contains") => {
            Some(listing(state, owner, name)?)
        }
        ("items", _) if is_map => Some(listing(state, owner, name)?),
        _ => None,
    })
}

/// The result of `keys`, `values`, `items` or `entries`.
fn listing(state: &State, owner: &Jinja, name: &str) -> Result<Jinja, Error> {
    let mut listed = collect(state, owner)?;
    for (index, slot) in listed.iter_mut().enumerate() {
        let (key, value) = if is_sequence(owner) {
            (index.into(), slot.clone())
        } else {
            (slot.clone(), native::get_item(owner, slot)?)
        };
        *slot = match name {
            "keys" => key,
            "values" => value,
            "items" => vec![key, value].into(),
            _ => Jinja::from_pairs([("key", key), ("value", value)]),
        };
    }
    List::of(state, listed)
}

/// The value under `path` as one key, or else at the end of its steps: `a.b.0`.
fn follow(state: &State, owner: &Jinja, path: &Jinja) -> Result<Option<Jinja>, Error> {
    let whole = item(state, owner, path)?;
    if !whole.is_undefined() {
        return Ok(Some(whole));
    }
    let mut value = owner.clone();
    let path = print(state, path)?;
    let mut rest = path.as_ref();
    loop {
        if let Some(data) = shown(&value) {
            let found = call(&[rest.into()], |path| data.method("get", path));
            return Ok(found.ok());
        }
        let (key, after) = match rest.split_once('.') {
            Some((key, after)) => (key, Some(after)),
            None => (rest, None),
        };
        let Some(child) = child(&value, key) else {
            return Ok(None);
        };
        let Some(after) = after else {
            return Ok(Some(child));
        };
        value = child;
        rest = after;
    }
}

/// A step of a path is a key, or an index or a key that is a number.
fn child(container: &Jinja, step: &str) -> Option<Jinja> {
    if !is_sequence(container) && container.kind() != ValueKind::Map {
        return None;
    }
    let get = |key: Jinja| {
        container
            .get_item(&key)
            .ok()
            .filter(|it| !it.is_undefined())
    };
    get(step.into()).or_else(|| get(step.parse::<i64>().ok()?.into()))
}

/// `owner[start:stop:step]`
fn slice(state: &State, owner: &Jinja, bounds: &[Jinja]) -> Result<Jinja, Error> {
    for bound in bounds {
        native::require_defined(state, bound)?;
    }
    let mut operands = vec![meaning(&cell_as_text(&object_as_text(owner)))];
    operands.extend(bounds.iter().map(meaning));
    let (start, stop, step): (Option<i64>, Option<i64>, Option<i64>) = from_args(&operands[1..])?;
    let step = step.unwrap_or(1);
    if !is_sequence(owner) || owner.is_tuple() || step == 0 {
        return native::evaluate("a[b:c:d]", &operands);
    }
    let list = match owner.kind() {
        ValueKind::Seq => owner.clone(),
        _ => adopt(state, owner)?,
    };
    Ok(Slice::of(&list, &Bounds { start, stop, step }))
}
