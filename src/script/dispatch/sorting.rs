//! Putting the items of an array in order. Equal items keep the order that they had.

use std::cmp::Ordering;

use rhai::Dynamic;

use super::Request;
use crate::data::{Number, Value};
use crate::diagnostic::{Result, error};
use crate::script::calling::Shape;
use crate::script::raising::{RhaiResult, raise};
use crate::script::value::convert::to_value;
use crate::script::value::list::List;

/// An item and what it is sorted by.
struct Keyed {
    key: Value,
    item: Dynamic,
}

pub fn by_value(list: &List) -> RhaiResult<Vec<Dynamic>> {
    by_key(list, |item| Ok(item.clone()))
}

/// `function` gives an item's key, or compares two items.
pub fn by(request: Request, list: &List, function: &Dynamic) -> RhaiResult<Vec<Dynamic>> {
    let callback = request.callback(function, Shape::ORDER)?;
    if callback.takes_one() {
        return by_key(list, |item| callback.run(vec![item.clone()]));
    }
    merge_sort(list.iter().collect(), &|one, other| {
        callback.compare(one, other)
    })
}

fn by_key(list: &List, key_of: impl Fn(&Dynamic) -> RhaiResult) -> RhaiResult<Vec<Dynamic>> {
    let mut keyed = Vec::with_capacity(list.len());
    for item in list.iter() {
        let key = to_value(&key_of(&item)?)?;
        keyed.push(Keyed { key, item });
    }
    let sorted = merge_sort(keyed, &|one, other| {
        order(&one.key, &other.key).map_err(raise)
    })?;
    Ok(sorted.into_iter().map(|keyed| keyed.item).collect())
}

fn order(one: &Value, other: &Value) -> Result<Ordering> {
    Ok(match (one, other) {
        (Value::Numeral(_), _) | (_, Value::Numeral(_)) => match (one.typed(), other.typed()) {
            // In a column of both, text comes last.
            (Value::Number(..) | Value::Bool(_), Value::Text(_)) => Ordering::Less,
            (Value::Text(_), Value::Number(..) | Value::Bool(_)) => Ordering::Greater,
            (one, other) => order(&one, &other)?,
        },
        (Value::Null, Value::Null) => Ordering::Equal,
        (Value::Text(one), Value::Text(other)) => one.cmp(other),
        (Value::Number(Number::Int(one), _), Value::Number(Number::Int(other), _)) => {
            one.cmp(other)
        }
        (Value::Number(one, _), Value::Number(other, _)) => {
            one.as_float().total_cmp(&other.as_float())
        }
        (Value::Bool(one), Value::Bool(other)) => one.cmp(other),
        (Value::Object(one), Value::Text(other)) if let Some(one) = one.as_text() => one.cmp(other),
        (Value::Text(one), Value::Object(other)) if let Some(other) = other.as_text() => {
            one.cmp(other)
        }
        (Value::Object(_), Value::Object(_)) => one.print()?.cmp(&other.print()?),
        (Value::List(one), Value::List(other)) => order_of_lists(one, other)?,
        _ => {
            let hint = "give `sorted` a key of one kind, as in sorted(|item| item.name)";
            let problem = error!("cannot sort {} and {}", one.describe(), other.describe());
            return Err(problem.hint(hint));
        }
    })
}

fn order_of_lists(one: &[Value], other: &[Value]) -> Result<Ordering> {
    for (left, right) in one.iter().zip(other) {
        let ordering = order(left, right)?;
        if ordering.is_ne() {
            return Ok(ordering);
        }
    }
    Ok(one.len().cmp(&other.len()))
}

/// The standard sort cannot stop at an error, and may panic on a script's inconsistent order.
fn merge_sort<T>(
    mut items: Vec<T>,
    compare: &dyn Fn(&T, &T) -> RhaiResult<Ordering>,
) -> RhaiResult<Vec<T>> {
    if items.len() < 2 {
        return Ok(items);
    }
    let mut merged = Vec::with_capacity(items.len());
    let back_half = items.split_off(items.len() / 2);
    let mut back = merge_sort(back_half, compare)?.into_iter().peekable();
    for item in merge_sort(items, compare)? {
        while let Some(next) = back.peek()
            && compare(next, &item)?.is_lt()
        {
            merged.extend(back.next());
        }
        merged.push(item);
    }
    merged.extend(back);
    Ok(merged)
}
