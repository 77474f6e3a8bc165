//! Comparing and finding values that may be spelled, or hold some that are.

use std::cmp::Ordering;

use minijinja::value::{Tuple, ValueKind};
use minijinja::{Error, ErrorKind, State, Value as Jinja};

use super::bridge::{object_as_text, shown, stringify};
use super::errors::{check_depth, raise, reserve_items, visit_items};
use super::native::{self, is_sequence};
use super::spelled::{Spelled, cell_as_text, meaning, plain};
use crate::data::{Number, Value};

/// A list or a map, but no object of the model, whose fields may be costly or lead back to it.
fn is_container(value: &Jinja) -> bool {
    let is_map = value.kind() == ValueKind::Map;
    is_sequence(value) || (is_map && !matches!(shown(value), Some(Value::Object(_))))
}

/// A copy with every spelled value made plain, which minijinja can order and hash.
pub fn comparable(state: &State, value: &Jinja) -> Result<Jinja, Error> {
    plain_copy(state, value, 0)
}

/// For a value that minijinja is about to walk with no limit: namespaces may hold each other.
pub fn check_nesting(state: &State, value: &Jinja) -> Result<(), Error> {
    comparable(state, value).map(drop)
}

fn plain_copy(state: &State, value: &Jinja, depth: usize) -> Result<Jinja, Error> {
    if !is_container(value) {
        return Ok(plain(&object_as_text(value)));
    }
    let count = value.len().unwrap_or(0);
    check_depth(depth)?;
    reserve_items(count)?;
    visit_items(state, count)?;
    let copy = |item: &Jinja| plain_copy(state, item, depth + 1);
    if value.kind() == ValueKind::Map {
        let mut entries = Vec::new();
        for key in value.try_iter()? {
            entries.push((copy(&key)?, copy(&value.get_item(&key)?)?));
        }
        return Ok(Jinja::from_pairs(entries));
    }
    let items = value.try_iter()?.map(|item| copy(&item));
    let items: Vec<Jinja> = items.collect::<Result<_, _>>()?;
    Ok(if value.is_tuple() {
        Tuple::from(items).into()
    } else {
        items.into()
    })
}

/// What `value` counts as when it is compared with `other`. A cell is text beside text.
fn beside(value: &Jinja, other: &Jinja) -> Jinja {
    match other.kind() {
        ValueKind::String => meaning(&cell_as_text(&object_as_text(value))),
        _ => meaning(value),
    }
}

pub fn order(state: &State, left: &Jinja, right: &Jinja) -> Result<Ordering, Error> {
    let plain_left = comparable(state, &beside(left, right))?;
    let plain_right = comparable(state, &beside(right, left))?;
    if clashes(left, right) || clashes(right, left) {
        let message = format!("cannot compare text with a number: {left:?} and {right:?}");
        return Err(Error::new(ErrorKind::InvalidOperation, message));
    }
    Ok(plain_left.cmp(&plain_right))
}

/// minijinja would put any text after any number, and a blank cell is text.
fn clashes(text: &Jinja, number: &Jinja) -> bool {
    let Some(written) = text.as_str() else {
        return false;
    };
    beside(number, text).is_number() || (Number::has_commas(written) && meaning(number).is_number())
}

pub fn equal(state: &State, left: &Jinja, right: &Jinja) -> Result<bool, Error> {
    equal_at(state, left, right, 0)
}

fn equal_at(state: &State, left: &Jinja, right: &Jinja, depth: usize) -> Result<bool, Error> {
    if !is_container(left) || !is_container(right) {
        return Ok(beside(left, right) == beside(right, left));
    }
    if minijinja::tests::is_sameas(left, right) {
        return Ok(true);
    }
    let same_shape = is_sequence(left) == is_sequence(right)
        && left.is_tuple() == right.is_tuple()
        && left.len() == right.len();
    if !same_shape {
        return Ok(false);
    }
    check_depth(depth)?;
    visit_items(state, left.len().unwrap_or(0))?;
    if is_sequence(left) {
        for (one, other) in left.try_iter()?.zip(right.try_iter()?) {
            if !equal_at(state, &one, &other, depth + 1)? {
                return Ok(false);
            }
        }
        return Ok(true);
    }
    for key in left.try_iter()? {
        let other = item(state, right, &key)?;
        if !equal_at(state, &left.get_item(&key)?, &other, depth + 1)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// `wanted in container`
pub fn contains(state: &State, container: &Jinja, wanted: &Jinja) -> Result<bool, Error> {
    let container = meaning(&cell_as_text(container));
    if let Some(text) = container.as_str() {
        return Ok(text.contains(&*stringify(state, wanted)?));
    }
    if container.kind() == ValueKind::Map {
        if let Some(Value::Object(object)) = shown(&container)
            && object.as_text().is_some()
        {
            let part = Value::from(&*stringify(state, wanted)?);
            let is_found = object.method("contains", &[part]).map_err(raise)?;
            return Ok(matches!(is_found, Value::Bool(true)));
        }
        return Ok(!item(state, &container, wanted)?.is_undefined());
    }
    if !is_sequence(&container) {
        return Ok(native::evaluate("a in b", &[().into(), container])?.is_true());
    }
    let mut visited = 0;
    let mut is_found = false;
    for candidate in container.try_iter()? {
        visited += 1;
        is_found = equal(state, &candidate, wanted)?;
        if is_found {
            break;
        }
    }
    visit_items(state, visited)?;
    Ok(is_found)
}

/// `container[key]`. A map is asked for a key's spelling first, and then for what it means.
pub fn item(state: &State, container: &Jinja, key: &Jinja) -> Result<Jinja, Error> {
    if let Some(spelled) = Spelled::of(key)
        && container.kind() == ValueKind::Map
    {
        let found = native::get_item(container, &spelled.text().clone().into())?;
        if !found.is_undefined() {
            return Ok(found);
        }
    }
    native::get_item(container, &comparable(state, &meaning(key))?)
}
