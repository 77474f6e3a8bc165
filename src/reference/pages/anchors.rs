//! The ids of members on a full page.

use crate::markdown::headings::push_slug;
use crate::ue::model::{Access, Header, Symbol};

/// The id of a member's section. It has a dot, which no heading's anchor has.
///
/// A slug has no punctuation, so a destructor would share its id with the constructor, and one operator with another.
/// The constructor or the first operator keeps the plain id, and the others spell their signs out after it.
pub fn member_anchor(symbol: &Symbol, header: Option<&Header>) -> String {
    let plain = plain_anchor(&symbol.qualified_name);
    let Some(header) = header.filter(|_| has_signs(symbol)) else {
        return plain;
    };
    let scope = symbol.scope();
    let owners = header
        .types
        .iter()
        .filter(|ty| *ty.symbol.qualified_name == *scope);
    let functions = owners.flat_map(|ty| &ty.functions).chain(&header.functions);
    let mut rivals = functions.map(|function| &function.symbol).filter(|other| {
        other.access != Some(Access::Private) && plain_anchor(&other.qualified_name) == plain
    });
    let holder = if symbol.name.starts_with('~') {
        rivals.find(|other| !has_signs(other))
    } else {
        rivals.next()
    };
    if holder.is_none_or(|holder| holder.name == symbol.name) {
        return plain;
    }
    let mut anchor = plain;
    for word in symbol.name.chars().filter_map(word_for) {
        anchor.extend(["-", word]);
    }
    anchor
}

fn plain_anchor(qualified_name: &str) -> String {
    // `rsplit_once` takes longer to set its search up than this takes to run.
    let mut pairs = qualified_name.as_bytes().windows(2);
    let (scope, name) = match pairs.rposition(|pair| pair == b"::") {
        Some(at) => (&qualified_name[..at], &qualified_name[at + 2..]),
        None => ("global", qualified_name),
    };
    let mut anchor = String::with_capacity(scope.len() + 1 + name.len());
    push_slug(&mut anchor, scope);
    anchor.push('.');
    push_slug(&mut anchor, name);
    anchor
}

fn has_signs(symbol: &Symbol) -> bool {
    symbol.name.chars().any(|sign| word_for(sign).is_some())
}

fn word_for(sign: char) -> Option<&'static str> {
    Some(match sign {
        '~' => "tilde",
        '=' => "eq",
        '!' => "not",
        '<' => "lt",
        '>' => "gt",
        '+' => "plus",
        '-' => "minus",
        '*' => "star",
        '/' => "slash",
        '%' => "mod",
        '&' => "and",
        '|' => "or",
        '^' => "xor",
        ',' => "comma",
        '(' => "call",
        '[' => "index",
        _ => return None,
    })
}
