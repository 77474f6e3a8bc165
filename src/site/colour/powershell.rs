//! PowerShell, whose grammar needs regular expressions that no engine in pure Rust runs.

use super::paint::{Class, Painter};
use super::scan;

const KEYWORDS: &str = "begin break catch class continue do else elseif end enum exit filter finally for \
    foreach function if in param process return switch throw trap try until using while";

pub fn paint(painter: &mut Painter, text: &str) {
    let mut rest = text;
    while !rest.is_empty() {
        let (class, length) = token(rest);
        painter.push(class, &rest[..length]);
        rest = &rest[length..];
    }
}

fn token(text: &str) -> (Class, usize) {
    match text.as_bytes() {
        [b'<', b'#', ..] => (Class::Comment, scan::enclosed(text, "<#", "#>")),
        [b'#', ..] => (Class::Comment, scan::line(text)),
        [b'@', b'"', ..] => (Class::String, scan::enclosed(text, "@\"", "\n\"@")),
        [b'@', b'\'', ..] => (Class::String, scan::enclosed(text, "@'", "\n'@")),
        [b'"', ..] => (Class::String, scan::quoted(text, Some(b'`'))),
        [b'\'', ..] => (Class::String, scan::quoted(text, None)),
        [b'$', ..] => {
            let is_in_name = |character| scan::is_word_character(character) || character == ':';
            (Class::Macro, 1 + scan::run(&text[1..], is_in_name))
        }
        [b'-', b'-' | b'a'..=b'z' | b'A'..=b'Z', ..] => (Class::Key, bare_word(text)),
        _ => match &text[..bare_word(text)] {
            "" => (Class::Plain, scan::character(text)),
            word => (class_of(word), word.len()),
        },
    }
}

/// A command, a flag or a path.
fn bare_word(text: &str) -> usize {
    scan::run(text, |character| {
        scan::is_word_character(character) || matches!(character, '-' | '.' | '\\' | '/')
    })
}

fn class_of(word: &str) -> Class {
    let is_letters = |part: &str| !part.is_empty() && part.chars().all(char::is_alphabetic);
    let mut keywords = KEYWORDS.split(' ');
    if keywords.any(|keyword| keyword.eq_ignore_ascii_case(word)) {
        Class::Keyword
    } else if word.bytes().all(|byte| byte.is_ascii_digit()) {
        Class::Number
    } else if let Some((verb, noun)) = word.split_once('-')
        && is_letters(verb)
        && is_letters(noun)
    {
        Class::Function
    } else {
        Class::Plain
    }
}
