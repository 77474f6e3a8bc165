//! The filters that a rewritten template calls in place of its operators.

use std::cmp::Ordering;

use minijinja::value::{Rest, Tuple, ValueKind};
use minijinja::{Environment, Error, ErrorKind, State, Value as Jinja};

use super::bridge::{object_as_text, stringify};
use super::collections::{List, admit, adopt, collect};
use super::compare::{check_nesting, comparable, contains, equal, order};
use super::errors::reserve;
use super::native::{self, is_sequence, require_defined};
use super::progress;
use super::spelled::{meaning, number_of, plain};
use crate::data::Number;

type Operator = fn(&State, &Jinja, &Jinja) -> Result<Jinja, Error>;
type Comparison = fn(&State, &Jinja, &Jinja) -> Result<bool, Error>;

const ARITHMETIC: [(&str, Operator); 7] = [
    ("pet_add", add),
    ("pet_multiply", multiply),
    ("pet_subtract", |_, a, b| compute("-", a, b)),
    ("pet_divide", |_, a, b| compute("/", a, b)),
    ("pet_floor_divide", |_, a, b| compute("//", a, b)),
    ("pet_remainder", |_, a, b| compute("%", a, b)),
    ("pet_power", |_, a, b| compute("**", a, b)),
];

/// The filter for each comparison, and the tests that do the same.
const COMPARISONS: [(&str, &[&str], Comparison); 8] = [
    ("pet_eq", &["eq", "equalto", "=="], equal),
    ("pet_ne", &["ne", "!="], |state, a, b| {
        Ok(!equal(state, a, b)?)
    }),
    ("pet_lt", &["lt", "lessthan", "<"], |state, a, b| {
        order(state, a, b).map(Ordering::is_lt)
    }),
    ("pet_le", &["le", "<="], |state, a, b| {
        order(state, a, b).map(Ordering::is_le)
    }),
    ("pet_gt", &["gt", "greaterthan", ">"], |state, a, b| {
        order(state, a, b).map(Ordering::is_gt)
    }),
    ("pet_ge", &["ge", ">="], |state, a, b| {
        order(state, a, b).map(Ordering::is_ge)
    }),
    ("pet_in", &[], |state, a, b| contains(state, b, a)),
    ("pet_not_in", &[], |state, a, b| Ok(!contains(state, b, a)?)),
];

pub fn register(environment: &mut Environment) {
    for (name, operator) in ARITHMETIC {
        environment.add_filter(name, move |state: &State, left: &Jinja, right: &Jinja| {
            require_defined(state, left)?;
            require_defined(state, right)?;
            operator(state, left, right)
        });
    }
    for (name, tests, compare) in COMPARISONS {
        environment.add_filter(name, move |state: &State, left: &Jinja, right: &Jinja| {
            require_defined(state, left)?;
            require_defined(state, right)?;
            compare(state, left, right)
        });
        for test in tests {
            environment.add_test(*test, compare);
        }
    }
    environment.add_test("in", is_in);
    environment.add_filter("pet_concat", concat);
    environment.add_filter("pet_number", meaning);
    environment.add_filter("pet_plain", comparable);
    environment.add_filter("pet_check", |state: &State, _: &Jinja| {
        progress::check(state).map(|()| false)
    });
    environment.add_filter("pet_finite", |state: &State, value: &Jinja| {
        check_nesting(state, value).map(|()| value.clone())
    });
    environment.add_filter("pet_stored", |state: &State, value: &Jinja| {
        admit(state, value).map(|()| value.clone())
    });
}

/// Unlike the operator, the test is false for what can hold nothing.
fn is_in(state: &State, wanted: &Jinja, container: &Jinja) -> Result<bool, Error> {
    require_defined(state, container)?;
    match container.kind() {
        ValueKind::None | ValueKind::Bool | ValueKind::Number => Ok(false),
        _ => contains(state, container, wanted),
    }
}

/// `a ~ b ~ c`
fn concat(state: &State, parts: Rest<Jinja>) -> Result<Jinja, Error> {
    let mut texts = Vec::with_capacity(parts.len());
    for part in parts.iter() {
        texts.push(stringify(state, part)?);
        reserve(0)?;
    }
    reserve(texts.iter().map(|text| text.len()).sum())?;
    let text = texts.concat();
    Ok(if parts.iter().all(Jinja::is_safe) {
        Jinja::from_safe_string(text)
    } else {
        text.into()
    })
}

pub fn add(state: &State, left: &Jinja, right: &Jinja) -> Result<Jinja, Error> {
    if left.is_tuple() && right.is_tuple() {
        let items = collect(state, &List::joined(state, left, right)?)?;
        return Ok(Tuple::from(items).into());
    }
    let is_list = |value: &Jinja| is_sequence(value) && !value.is_tuple();
    if is_list(left) && is_list(right) {
        return List::joined(state, left, right);
    }
    // A cell that spells a number is no text here, so that a blank is never added to it.
    let sides = Vec::from([left, right].map(|side| plain(&object_as_text(side))));
    if sides.iter().all(|side| side.kind() == ValueKind::String) {
        return concat(state, Rest(sides));
    }
    compute("+", left, right)
}

fn multiply(state: &State, left: &Jinja, right: &Jinja) -> Result<Jinja, Error> {
    for (repeated, times) in [(left, right), (right, left)] {
        let Some(times) = meaning(times).as_i64() else {
            continue;
        };
        let times = usize::try_from(times).unwrap_or(0);
        if let Some(text) = repeated.as_str() {
            if Number::has_commas(text) {
                let message = format!("`*` needs numbers, but {text:?} is text");
                return Err(Error::new(ErrorKind::InvalidOperation, message));
            }
            reserve(text.len().saturating_mul(times))?;
        } else if is_sequence(repeated) {
            let items = List::repeated(state, repeated, times)?;
            return if repeated.is_tuple() {
                adopt(state, &Tuple::from(items).into())
            } else {
                List::of(state, items)
            };
        }
    }
    compute("*", left, right)
}

/// Everyday arithmetic is done here. minijinja is asked for the rest, and for every error.
fn compute(operator: &str, left: &Jinja, right: &Jinja) -> Result<Jinja, Error> {
    let (left, right) = (meaning(left), meaning(right));
    let result = match (narrow_number(&left), narrow_number(&right)) {
        (Some(Number::Int(a)), Some(Number::Int(b))) if operator != "/" => {
            on_integers(operator, a, b).map(Jinja::from)
        }
        (Some(a), Some(b)) => on_floats(operator, a.as_float(), b.as_float()).map(Jinja::from),
        _ => None,
    };
    match result {
        Some(result) => Ok(result),
        None => native::evaluate(&format!("a {operator} b"), &[left, right]),
    }
}

/// A number that loses nothing as one of ours.
fn narrow_number(value: &Jinja) -> Option<Number> {
    let is_wide = value.is_integer() && value.as_i64().is_none();
    (value.is_number() && !is_wide).then(|| number_of(value))
}

fn on_integers(operator: &str, left: i64, right: i64) -> Option<i64> {
    match operator {
        "+" => left.checked_add(right),
        "-" => left.checked_sub(right),
        "*" => left.checked_mul(right),
        "//" if right > 0 => Some(left.div_euclid(right)),
        "%" if right > 0 => Some(left.rem_euclid(right)),
        _ => None,
    }
}

fn on_floats(operator: &str, left: f64, right: f64) -> Option<f64> {
    match operator {
        "+" => Some(left + right),
        "-" => Some(left - right),
        "*" => Some(left * right),
        "/" if right != 0.0 => Some(left / right),
        _ => None,
    }
}
