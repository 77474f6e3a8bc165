//! The text that a C++ expression spells, where that is plain to see.

use std::ops::Range;

use super::names::name_end;
use crate::ue::config::unquote;
use crate::ue::header::tokens::{Kind, Tokens};

const MAX_DEPTH: usize = 16;

/// Gives the text of the name in a range of tokens.
pub type Names<'a> = &'a dyn Fn(Range<usize>) -> Option<String>;

/// Joins literals and names, through `+` and wrappers such as `TEXT`. Anything else gives `None`.
pub fn evaluate(tokens: &Tokens, range: Range<usize>, names: Names) -> Option<String> {
    evaluate_nested(tokens, range, names, 0)
}

fn evaluate_nested(
    tokens: &Tokens,
    range: Range<usize>,
    names: Names,
    depth: usize,
) -> Option<String> {
    if range.is_empty() || depth > MAX_DEPTH {
        return None;
    }
    let mut text = String::new();
    let mut at = range.start;
    while at < range.end {
        if tokens.at(at).kind == Kind::Literal {
            text += &literal(tokens.text(at))?;
            at += 1;
        } else if matches!(tokens.text(at), "+" | "*") {
            at += 1;
        } else if tokens.is(at, ".") && tokens.is(at + 1, "ToString") {
            at = tokens.after_call(at + 1);
        } else if let Some(inside) = wrapped(tokens, at) {
            at = inside.end + 1;
            text += &evaluate_nested(tokens, inside, names, depth + 1)?;
        } else if tokens.is(at, "FString") && tokens.close(at + 1) == Some(at + 2) {
            at += 3;
        } else if tokens.is_word(at) {
            let end = name_end(tokens, at);
            text += &names(at..end)?;
            at = end;
        } else {
            return None;
        }
    }
    Some(text)
}

/// How many arguments a call takes, if its text is that of the last one.
fn wrapper_arguments(word: &str) -> Option<usize> {
    let without_encoding = ["ANSI", "UTF8", "WIDE"]
        .iter()
        .find_map(|encoding| word.strip_prefix(encoding));
    match without_encoding.unwrap_or(word) {
        "TEXT" | "TEXTVIEW" | "_TO_TCHAR" | "INVTEXT" => Some(1),
        "FName" | "FString" | "FStringView" | "FAnsiStringView" => Some(1),
        "LOCTEXT" => Some(2),
        "NSLOCTEXT" => Some(3),
        _ => None,
    }
}

/// The argument that holds the text of the wrapper or the brackets at `at`.
fn wrapped(tokens: &Tokens, at: usize) -> Option<Range<usize>> {
    let (open, count) = match wrapper_arguments(tokens.text(at)) {
        Some(count) => (at + 1, count),
        None => (at, 1),
    };
    let close = tokens.close(open).filter(|_| !tokens.is(open, "["))?;
    let mut arguments = tokens.split_commas(open + 1..close);
    if arguments.len() == count {
        arguments.pop()
    } else {
        None
    }
}

fn literal(token: &str) -> Option<String> {
    let quote = token.find(['"', '\''])?;
    let (prefix, quoted) = token.split_at(quote);
    if quoted.starts_with('\'') {
        return None;
    }
    if !prefix.ends_with('R') {
        return Some(unquote(&quoted.replace("\\\n", "")).into_owned());
    }
    let (_, rest) = quoted.split_once('(')?;
    let (inside, _) = rest.rsplit_once(')')?;
    Some(inside.to_owned())
}
