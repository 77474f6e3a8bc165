//! `join`, `sorted` and `reversed`.

use std::cmp::Ordering;

use rhai::{Array, Dynamic, Engine, EvalAltResult, FnPtr, INT, NativeCallContext};

use super::values::{print, to_value};
use super::{RhaiResult, limits, raise};
use crate::data::{Number, Value};
use crate::diagnostic::error;

pub fn register(engine: &mut Engine) {
    engine.register_fn("join", |items: Array| join(&items, ", "));
    engine.register_fn("join", |items: Array, separator: Dynamic| join(&items, &print(&separator)?));
    engine.register_fn("reversed", |items: Array| items.into_iter().rev().collect::<Array>());
    engine.register_fn("sorted", |items: Array| sort_by_keys(items.clone(), &items));
    engine.register_fn("sorted", sort_with);
    engine.register_fn("pad", |items: &mut Array, length: INT, filler: Dynamic| {
        let length = usize::try_from(length).unwrap_or(0).max(items.len());
        limits::reserve(length.saturating_mul(size_of::<Dynamic>())).map(|()| items.resize(length, filler))
    });
}

fn join(items: &Array, separator: &str) -> RhaiResult<String> {
    let mut joined = String::new();
    for (index, item) in items.iter().enumerate() {
        joined.extend([if index == 0 { "" } else { separator }, &print(item)?]);
        limits::reserve(0)?;
    }
    Ok(joined)
}

/// `function` gives an item's key, or compares two items as for rhai's `sort`.
fn sort_with(call: NativeCallContext, items: Array, function: FnPtr) -> RhaiResult<Array> {
    let keys: RhaiResult<Array> = items.iter().map(|item| function.call_raw(&call, None, [item.clone()])).collect();
    match keys {
        Err(failure) if matches!(&*failure, EvalAltResult::ErrorFunctionNotFound(name, _) if name.starts_with(function.fn_name())) => {
            merge_sort(items, &|one, other| {
                Ok(function.call_within_context::<INT>(&call, (one.clone(), other.clone()))?.cmp(&0))
            })
        }
        keys => sort_by_keys(items, &keys?),
    }
}

fn sort_by_keys(items: Array, keys: &Array) -> RhaiResult<Array> {
    let keyed: Vec<(Value, Dynamic)> =
        keys.iter().zip(items).map(|(key, item)| Ok((to_value(key)?, item))).collect::<RhaiResult<_>>()?;
    Ok(merge_sort(keyed, &|one, other| order(&one.0, &other.0))?.into_iter().map(|(_, item)| item).collect())
}

fn order(one: &Value, other: &Value) -> RhaiResult<Ordering> {
    Ok(match (one, other) {
        (Value::Numeral(_) | Value::Number(..), Value::Numeral(_)) | (Value::Numeral(_), Value::Number(..)) => {
            order(&one.typed(), &other.typed())?
        }
        // In a column of both, numbers come first.
        (Value::Numeral(_), Value::Text(_)) => Ordering::Less,
        (Value::Text(_), Value::Numeral(_)) => Ordering::Greater,
        (Value::Text(one), Value::Text(other)) => one.cmp(other),
        (Value::Number(Number::Int(one), _), Value::Number(Number::Int(other), _)) => one.cmp(other),
        (Value::Number(one, _), Value::Number(other, _)) => one.as_float().total_cmp(&other.as_float()),
        (Value::Bool(one), Value::Bool(other)) => one.cmp(other),
        (Value::Object(_), Value::Object(_)) => one.print().map_err(raise)?.cmp(&other.print().map_err(raise)?),
        (Value::List(one), Value::List(other)) => {
            let first_difference = one
                .iter()
                .zip(other.iter())
                .map(|(a, b)| order(a, b))
                .find(|result| !matches!(result, Ok(Ordering::Equal)));
            first_difference.unwrap_or(Ok(one.len().cmp(&other.len())))?
        }
        _ => {
            let hint = "give `sorted` a key of one kind, as in sorted(|item| item.name)";
            return Err(raise(error!("cannot sort {} and {}", one.describe(), other.describe()).hint(hint)));
        }
    })
}

/// Stable. The standard sort cannot stop at an error, and may panic on a script's inconsistent order.
fn merge_sort<T>(mut items: Vec<T>, compare: &dyn Fn(&T, &T) -> RhaiResult<Ordering>) -> RhaiResult<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut right = merge_sort(items.split_off(items.len() / 2), compare)?.into_iter().peekable();
    let mut merged = Vec::with_capacity(items.len() + right.len());
    for left in merge_sort(items, compare)? {
        while let Some(next) = right.peek()
            && compare(&left, next)? == Ordering::Greater
        {
            merged.extend(right.next());
        }
        merged.push(left);
    }
    merged.extend(right);
    Ok(merged)
}
