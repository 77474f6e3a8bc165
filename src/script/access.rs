//! Reading a part of a value: `a.b`, `a[b]`, `a.get("b.c")` and `for`.

use std::fmt::Display;
use std::ops::{Range, RangeInclusive};

use rhai::{Dynamic, EvalAltResult, INT};

use super::raising::{Failure, RhaiResult, raise};
use super::runtime::Call;
use super::value::callable::Target;
use super::value::convert::{describe, to_map, to_value};
use super::value::dict::Dict;
use super::value::list::{List, position_in};
use super::value::scalar::{self, plain};
use super::value::{Held, as_dict, as_list, from_count, from_value, held};
use crate::data::Value;
use crate::diagnostic::{error, nearest};

/// `owner.name`
pub fn field(call: &Call, owner: &Dynamic, name: &str) -> RhaiResult {
    match (held(owner).as_deref(), name) {
        (Some(Held::Dict(dict)), _) => match dict.get(name) {
            Some(value) => Ok(value),
            // An array's `len` needs no parentheses in rhai, so data's does not either.
            None if name == "len" && dict.is_data() => Ok(from_count(dict.len())),
            None => Err(no_key(call, dict, name)),
        },
        (Some(Held::Object(object)), _) => {
            let object = Value::Object(object.clone());
            let found = match object.field(name) {
                Err(_) if name == "len" => object.method(name, &[]),
                found => found,
            };
            found.map(from_value).map_err(raise)
        }
        (Some(Held::List(list)), "len") => Ok(from_count(list.len())),
        (Some(Held::List(list)), "is_empty") => Ok((list.len() == 0).into()),
        (Some(Held::Error(problem)), "message") => Ok(problem.message.as_str().into()),
        (Some(Held::Callable(callable)), "name")
            if let Target::Named(named) = callable.target() =>
        {
            Ok(named.name.clone().into())
        }
        (Some(Held::Callable(callable)), "is_anonymous") => {
            Ok((!matches!(callable.target(), Target::Named(_))).into())
        }
        _ => standard_property(call, owner, name),
    }
}

/// A property of a string, a number or a range, such as `len`.
fn standard_property(call: &Call, owner: &Dynamic, name: &str) -> RhaiResult {
    if owner.is_unit() {
        let problem = error!("there is nothing here to take a field of");
        return Err(raise(
            problem.hint("test it first with `!= ()`, or write `?.` for `.`"),
        ));
    }
    // rhai has a `tag` on every value, which would make a slip print 0.
    if name != "tag" {
        match call.standard(&format!("get${name}"), &mut [plain(owner.clone())]) {
            Err(failure) if is_not_found(&failure) => {}
            found => return found,
        }
    }
    let hint = (name == "length").then_some("write `value.len()`");
    Err(raise(
        error!("{} has no field `{name}`", describe(owner)).or_hint(hint),
    ))
}

/// Whether rhai has no function for the name and the arguments that it was given.
pub fn is_not_found(failure: &EvalAltResult) -> bool {
    matches!(
        failure,
        EvalAltResult::ErrorFunctionNotFound(..) | EvalAltResult::ErrorDotExpr(..)
    )
}

/// `owner[key]`
pub fn index(call: &Call, owner: &Dynamic, key: &Dynamic) -> RhaiResult {
    match held(owner).as_deref() {
        Some(Held::List(list)) => return Ok(list.item(position(list, key)?)),
        Some(Held::Dict(dict)) if let Some(key) = scalar::key(key) => {
            return dict.get(&key).ok_or_else(|| no_key(call, dict, &key));
        }
        Some(Held::Object(object)) if object.as_text().is_some() && scalar::text(key).is_none() => {
        }
        Some(Held::Object(object)) if let Some(name) = scalar::key(key) => {
            let mut object = Value::Object(object.clone());
            if scalar::text(key).is_none() {
                object = object.items().map_err(raise)?.into();
            }
            return object.field(&name).map(from_value).map_err(raise);
        }
        _ => {}
    }
    if let Some(text) = scalar::text(owner) {
        let part = &text[bytes_of(&text, key)?];
        return Ok(match (scalar::integer(key), part.chars().next()) {
            (Some(_), Some(character)) => character.into(),
            _ => part.into(),
        });
    }
    match scalar::integer(owner) {
        Some(bits) if let Some(bit) = scalar::integer(key) => {
            call.standard("get_bit", &mut [bits.into(), bit.into()])
        }
        Some(bits) if as_range(key).is_some() => {
            call.standard("get_bits", &mut [bits.into(), key.clone()])
        }
        _ => Err(cannot_index(owner, key)),
    }
}

/// Where an index leads in a list.
pub fn position(list: &List, index: &Dynamic) -> RhaiResult<usize> {
    let Some(index) = scalar::integer(index) else {
        let hint = as_range(index).map(|_| "for a part of it, write `items.extract(range)`");
        let problem = error!("an array cannot be indexed with {}", describe(index));
        return Err(raise(problem.or_hint(hint)));
    };
    list.position(index).ok_or_else(|| no_item(list, index))
}

/// The bytes of the character or the range of characters that `key` picks.
pub fn bytes_of(text: &str, key: &Dynamic) -> RhaiResult<Range<usize>> {
    let outside = |index: INT| {
        let length = text.chars().count();
        raise(error!(
            "the text has no character `{index}`: its length is {length}"
        ))
    };
    if let Some(index) = scalar::integer(key) {
        let distance = usize::try_from(index.unsigned_abs()).unwrap_or(usize::MAX);
        let found = match index < 0 {
            true => text.char_indices().nth_back(distance - 1),
            false => text.char_indices().nth(distance),
        };
        let (start, character) = found.ok_or_else(|| outside(index))?;
        return Ok(start..start + character.len_utf8());
    }
    let Some(Bounds {
        start,
        end,
        takes_end,
    }) = as_range(key)
    else {
        return Err(raise(error!(
            "text cannot be indexed with {}",
            describe(key)
        )));
    };
    let from_front = |index: INT| match usize::try_from(index) {
        Ok(index) => Some(index),
        Err(_) => position_in(text.chars().count(), index),
    };
    let first = match from_front(start) {
        Some(first) => first,
        None if text.is_empty() => 0,
        None => return Err(outside(start)),
    };
    let after = from_front(end).map_or(0, |end| end.saturating_add(usize::from(takes_end)));
    let offset = |position| {
        text.char_indices()
            .nth(position)
            .map_or(text.len(), |(at, _)| at)
    };
    Ok(offset(first)..offset(after.max(first)))
}

/// The two ends of `a..b` or `a..=b`.
pub struct Bounds {
    pub start: INT,
    pub end: INT,
    pub takes_end: bool,
}

pub fn as_range(value: &Dynamic) -> Option<Bounds> {
    if let Some(range) = value.read_lock::<Range<INT>>() {
        return Some(Bounds {
            start: range.start,
            end: range.end,
            takes_end: false,
        });
    }
    let range = value.read_lock::<RangeInclusive<INT>>()?;
    Some(Bounds {
        start: *range.start(),
        end: *range.end(),
        takes_end: true,
    })
}

pub fn cannot_index(owner: &Dynamic, key: &Dynamic) -> Failure {
    let hint = owner
        .is_unit()
        .then_some("test it first with `!= ()`, or write `?[` for `[`");
    let problem = error!(
        "{} cannot be indexed with {}",
        describe(owner),
        describe(key)
    );
    raise(problem.or_hint(hint))
}

pub fn no_key(call: &Call, dict: &Dict, key: &str) -> Failure {
    let outline = outline(call, dict, |_| Ok(Value::Null));
    if dict.is_data()
        && let Err(problem) = outline.field(key)
    {
        return raise(problem);
    }
    let keys = outline.keys();
    let hint = match nearest(key, &keys) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!("for a key that may be missing, write get(\"{key}\", default)"),
    };
    raise(error!("this map has no key `{key}`").hint(hint))
}

/// As much of a map as an error needs: its name, and while they are worth searching, its keys.
fn outline(call: &Call, dict: &Dict, convert: fn(&Dynamic) -> RhaiResult<Value>) -> Value {
    let mut dict = dict.clone();
    if !call.may_suggest() {
        dict.clear();
    }
    to_map(&dict, convert).unwrap_or_default().into()
}

/// The value under one key, or at one index written as text.
fn child(owner: &Dynamic, key: &str) -> RhaiResult<Option<Dynamic>> {
    Ok(match held(owner).as_deref() {
        Some(Held::Dict(dict)) => dict.get(key),
        Some(Held::List(list)) => {
            let position = key.parse().ok().and_then(|index| list.position(index));
            position.map(|position| list.item(position))
        }
        Some(Held::Object(object)) => object.field(key).map_err(raise)?.map(from_value),
        _ => None,
    })
}

/// Follows a path such as `a.b.0`.
pub fn follow(owner: &Dynamic, path: &str) -> RhaiResult<Option<Dynamic>> {
    let Some((first, rest)) = path.split_once('.') else {
        return child(owner, path);
    };
    if let Some(dict) = as_dict(owner) {
        let is_one_key = match dict.origin() {
            Some(origin) => origin.flat,
            None => dict.contains(path),
        };
        if is_one_key {
            return Ok(dict.get(path));
        }
    }
    match child(owner, first)? {
        Some(inner) => follow(&inner, rest),
        None => Ok(None),
    }
}

/// The error for a path that [`follow`] could not follow. Data words it best.
pub fn no_path(call: &Call, owner: &Dynamic, path: &str) -> Failure {
    let data = match (as_dict(owner), as_list(owner)) {
        (Some(dict), _) => {
            // A function in the map is no data, and counts as nothing.
            let data = outline(call, &dict, |item| Ok(to_value(item).unwrap_or_default()));
            if dict.is_data() {
                data
            } else {
                data.labelled("this map")
            }
        }
        (_, Some(list)) if !path.contains('.') => return no_item(&list, path),
        _ => to_value(owner).unwrap_or_default(),
    };
    let problem = data.method("get", &[path.into()]).err();
    raise(problem.unwrap_or_else(|| error!("{} has nothing at `{path}`", describe(owner))))
}

fn no_item(list: &List, index: impl Display) -> Failure {
    let length = list.len();
    raise(error!(
        "an array has no item `{index}`: its length is {length}"
    ))
}

/// What a `for` goes over.
impl IntoIterator for Held {
    type Item = RhaiResult;
    type IntoIter = Box<dyn Iterator<Item = RhaiResult>>;

    fn into_iter(self) -> Self::IntoIter {
        let items: RhaiResult<Vec<Dynamic>> = match self {
            Self::List(list) => return Box::new((0..list.len()).map(move |at| Ok(list.item(at)))),
            Self::Dict(dict) if dict.is_data() => {
                Ok(dict.entries().into_iter().map(|(_, value)| value).collect())
            }
            Self::Object(object) => match Value::Object(object).items() {
                Ok(items) => Ok(items.into_iter().map(from_value).collect()),
                Err(problem) => Err(raise(problem)),
            },
            Self::Numeral(text) => Ok(text.chars().map(Dynamic::from).collect()),
            _ => Err(EvalAltResult::ErrorFor(rhai::Position::NONE).into()),
        };
        match items {
            Ok(items) => Box::new(items.into_iter().map(Ok)),
            Err(failure) => Box::new(std::iter::once(Err(failure))),
        }
    }
}
