//! The head of a function or a lambda that has a body.

use std::ops::Range;

use super::names::{Backwards, is_keyword, name_end};
use crate::ue::header::tokens::Tokens;

/// How many tokens may stand between the parameters and the initialisers or the body.
const MAX_QUALIFIERS: usize = 32;

/// A function, in indexes of tokens.
pub struct Function {
    /// For a lambda, the variable that holds it, if any.
    pub name: Option<usize>,
    pub is_lambda: bool,
    pub parameters: Vec<Parameter>,
    /// The names in a constructor's initialiser list.
    pub initialisers: Vec<usize>,
    /// The `{`.
    pub body: usize,
}

pub struct Parameter {
    pub tokens: Range<usize>,
    pub name: Option<usize>,
    pub default: Option<Range<usize>>,
}

impl Function {
    /// The function whose parameters start at the `(` at `open`.
    pub fn at(tokens: &Tokens, open: usize) -> Option<Self> {
        let list = tokens.parenthesised(open)?;
        let before = open.checked_sub(1)?;
        let is_lambda = tokens.is(before, "]");
        let is_statement = is_keyword(tokens.text(before)) || tokens.is(before, "constexpr");
        if !is_lambda && (!tokens.is_word(before) || is_statement) {
            return None;
        }
        let mut body = after_qualifiers(tokens, list.end + 1)?;
        let mut initialisers = Vec::new();
        while tokens.is(body, if initialisers.is_empty() { ":" } else { "," }) {
            let end = name_end(tokens, body + 1);
            initialisers.push(end - 1);
            let arguments = tokens.close_angle(end).map_or(end, |close| close + 1);
            body = tokens.close(arguments).filter(|_| end > body + 1)? + 1;
        }
        if !tokens.is(body, "{") {
            return None;
        }
        let parameters = tokens.split_commas(list).into_iter();
        Some(Self {
            name: if is_lambda {
                holder(tokens, before)
            } else {
                Some(before)
            },
            is_lambda,
            parameters: parameters
                .map(|range| Parameter::of(tokens, range))
                .collect(),
            initialisers,
            body,
        })
    }
}

impl Parameter {
    fn of(tokens: &Tokens, range: Range<usize>) -> Self {
        let equals = range.clone().find(|at| tokens.is(*at, "="));
        let last = equals.unwrap_or(range.end) - 1;
        Self {
            // A name comes after a type.
            name: (last > range.start && tokens.is_word(last)).then_some(last),
            default: equals.map(|equals| equals + 1..range.end),
            tokens: range,
        }
    }
}

/// The `{` or `:` after words such as `const`, and after `-> Type`.
fn after_qualifiers(tokens: &Tokens, start: usize) -> Option<usize> {
    let mut is_in_type = false;
    for at in tokens.outermost(start..start + MAX_QUALIFIERS) {
        match tokens.text(at) {
            "{" | ":" => return Some(at),
            "const" | "override" | "final" | "noexcept" | "mutable" => {}
            "->" => is_in_type = true,
            "::" | "<" | "*" | "&" if is_in_type => {}
            _ if is_in_type && tokens.is_word(at) => {}
            _ => return None,
        }
    }
    None
}

/// The `Name` of `Name = [&]`, whose `]` is at `close`.
fn holder(tokens: &Tokens, close: usize) -> Option<usize> {
    let name = tokens.opener(close)?.checked_sub(2)?;
    (tokens.is_word(name) && tokens.is(name + 1, "=")).then_some(name)
}
