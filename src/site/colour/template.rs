//! pet's own templates, and the rhai in their blocks.

use super::paint::{Class, Painter};
use super::scan;

const KEYWORDS: &str = "break catch const continue do else false fn for if in let loop return switch this \
    throw true try until while";

/// A template: text, which stays plain, and blocks.
pub fn paint(painter: &mut Painter, text: &str) {
    let mut rest = text;
    while let Some(brace) = rest.find('{') {
        painter.push(Class::Plain, &rest[..brace]);
        rest = &rest[brace..];
        let length = match rest.as_bytes() {
            [_, b'{', ..] => paint_block(painter, rest, "}}"),
            [_, b'%', ..] => paint_block(painter, rest, "%}"),
            _ => {
                painter.push(Class::Plain, "{");
                1
            }
        };
        rest = &rest[length..];
    }
    painter.push(Class::Plain, rest);
}

/// Paints the block that `text` starts with, and gives its length.
fn paint_block(painter: &mut Painter, text: &str, closer: &str) -> usize {
    let (opener, mut rest) = text.split_at(closer.len());
    painter.push(Class::Macro, opener);
    while !rest.is_empty() {
        if let Some(after) = rest.strip_prefix(closer) {
            painter.push(Class::Macro, closer);
            return text.len() - after.len();
        }
        let (class, length) = if rest.starts_with("//") {
            (Class::Comment, line_comment(rest, closer))
        } else {
            token(rest)
        };
        painter.push(class, &rest[..length]);
        rest = &rest[length..];
    }
    text.len()
}

/// It ends with its line or its block.
fn line_comment(text: &str, closer: &str) -> usize {
    let mut places = text.char_indices().map(|(at, _)| at);
    let end = places.find(|&at| text[at..].starts_with('\n') || text[at..].starts_with(closer));
    end.unwrap_or(text.len())
}

pub fn paint_script(painter: &mut Painter, text: &str) {
    let mut rest = text;
    while !rest.is_empty() {
        let (class, length) = token(rest);
        painter.push(class, &rest[..length]);
        rest = &rest[length..];
    }
}

fn token(text: &str) -> (Class, usize) {
    if let Some(length) = scan::slash_comment(text) {
        return (Class::Comment, length);
    }
    match text.as_bytes()[0] {
        b'"' | b'\'' => return (Class::String, scan::quoted(text, Some(b'\\'))),
        b'`' => return (Class::String, scan::enclosed(text, "`", "`")),
        b'0'..=b'9' => return (Class::Number, scan::number(text)),
        _ => {}
    }
    let (word, after) = text.split_at(scan::word(text));
    if word.is_empty() {
        (Class::Plain, scan::character(text))
    } else if KEYWORDS.split(' ').any(|keyword| keyword == word) {
        (Class::Keyword, word.len())
    } else if after.starts_with('(') {
        (Class::Function, word.len())
    } else if after.starts_with(':') {
        (Class::Key, word.len())
    } else {
        (Class::Plain, word.len())
    }
}
