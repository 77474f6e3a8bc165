//! C++ with Unreal's macros and its way of naming types.
//!
//! The lexer of headers will not do: it leaves out directives and the code that they turn off.

use super::paint::{Class, Painter};
use super::scan;
use crate::ue::header::vocabulary;

/// The most that C++ allows between the quote and the parenthesis of a raw string.
const MAX_RAW_DELIMITER: usize = 16;

pub fn paint(painter: &mut Painter, text: &str, href_of: &mut dyn FnMut(&str) -> Option<String>) {
    let mut at = 0;
    let mut starts_line = true;
    let mut previous_word = "";
    // Where the qualified name that is being read starts.
    let mut name_start = 0;
    while at < text.len() {
        let rest = &text[at..];
        if starts_line && rest.starts_with('#') {
            at += paint_directive(painter, rest);
            starts_line = false;
            continue;
        }
        if let Some((class, length)) = token_that_is_no_word(rest) {
            let token = &rest[..length];
            painter.push(class, token);
            at += length;
            if token.trim_ascii().is_empty() {
                starts_line |= token.contains('\n');
                continue;
            }
            starts_line = false;
            if token != "::" {
                previous_word = "";
            }
            continue;
        }
        let (word, after) = rest.split_at(scan::word(rest));
        if previous_word.is_empty() || !text[..at].ends_with("::") || is_keyword(previous_word) {
            name_start = at;
        }
        at += word.len();
        let class = class_of(word, previous_word, after);
        let is_name = class != Class::Keyword;
        match is_name.then(|| href_of(&text[name_start..at])).flatten() {
            Some(href) if class == Class::Plain => painter.push_link(Class::Type, word, &href),
            Some(href) => painter.push_link(class, word, &href),
            None => painter.push(class, word),
        }
        previous_word = word;
        starts_line = false;
    }
}

/// Paints `#define`, or `#include` with a `<file>`, and gives the length.
fn paint_directive(painter: &mut Painter, text: &str) -> usize {
    let blanks = |text| scan::run(text, |character| matches!(character, ' ' | '\t'));
    let name_start = 1 + blanks(&text[1..]);
    let end = name_start + scan::word(&text[name_start..]);
    painter.push(Class::Macro, &text[..end]);
    let file_start = end + blanks(&text[end..]);
    let file = &text[file_start..];
    if &text[name_start..end] != "include" || !file.starts_with('<') {
        return end;
    }
    let length = scan::enclosed(&file[..scan::line(file)], "<", ">");
    painter.push(Class::Plain, &text[end..file_start]);
    painter.push(Class::String, &file[..length]);
    file_start + length
}

fn token_that_is_no_word(text: &str) -> Option<(Class, usize)> {
    Some(match text.as_bytes() {
        [b'/', ..] if let Some(length) = scan::slash_comment(text) => (Class::Comment, length),
        [b'"' | b'\'' | b'u' | b'U' | b'L' | b'R', ..] if let Some(length) = string(text) => {
            (Class::String, length)
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (Class::Number, scan::number(text)),
        [b':', b':', ..] => (Class::Plain, 2),
        _ if text.starts_with(scan::is_word_character) => return None,
        _ => (Class::Plain, scan::character(text)),
    })
}

/// A string or a character with its prefix, if one starts here.
fn string(text: &str) -> Option<usize> {
    let encoding = ["u8", "u", "U", "L"]
        .iter()
        .find(|prefix| text.starts_with(**prefix));
    let prefix = encoding.map_or(0, |prefix| prefix.len());
    let rest = &text[prefix..];
    if rest.starts_with(['"', '\'']) {
        return Some(prefix + scan::quoted(rest, Some(b'\\')));
    }
    let inside = rest.strip_prefix("R\"")?;
    let mut nearby = inside.bytes().take(MAX_RAW_DELIMITER + 1);
    let delimiter = &inside[..nearby.position(|byte| byte == b'(')?];
    Some(prefix + scan::enclosed(rest, "R\"", &format!("){delimiter}\"")))
}

fn class_of(word: &str, previous_word: &str, after: &str) -> Class {
    let is_called = after.starts_with('(');
    if is_keyword(word) {
        Class::Keyword
    } else if vocabulary::is_macro_name(word) || vocabulary::is_api_macro(word) {
        Class::Macro
    } else if vocabulary::looks_like_type(word) && !(is_called && is_acronym_in_verb(word)) {
        Class::Type
    } else if is_called {
        Class::Function
    } else if matches!(previous_word, "class" | "struct" | "enum" | "typename") {
        Class::Type
    } else {
        Class::Plain
    }
}

/// `AIMoveTo` and `UIRefresh` start as the names of types do.
fn is_acronym_in_verb(word: &str) -> bool {
    matches!(word.as_bytes(), [b'A' | b'U', b'I', b'A'..=b'Z', ..])
}

#[rustfmt::skip]
fn is_keyword(word: &str) -> bool {
    vocabulary::is_builtin_type(word) || matches!(
        word,
        "alignas" | "alignof" | "break" | "case" | "catch" | "class" | "co_await" | "co_return" | "co_yield"
            | "concept" | "const" | "const_cast" | "consteval" | "constexpr" | "constinit" | "continue"
            | "decltype" | "default" | "delete" | "do" | "dynamic_cast" | "else" | "enum" | "explicit"
            | "extern" | "false" | "final" | "for" | "friend" | "goto" | "if" | "inline" | "mutable"
            | "namespace" | "new" | "noexcept" | "nullptr" | "operator" | "override" | "private"
            | "protected" | "public" | "reinterpret_cast" | "requires" | "return" | "sizeof" | "static"
            | "static_assert" | "static_cast" | "struct" | "switch" | "template" | "this" | "thread_local"
            | "throw" | "true" | "try" | "typedef" | "typeid" | "typename" | "union" | "using" | "virtual"
            | "volatile" | "while"
    )
}
