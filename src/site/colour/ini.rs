//! Unreal's ini files, with their `+Key=(Name="Value")`.

use super::paint::{Class, Painter};
use super::scan;

pub fn paint(painter: &mut Painter, text: &str) {
    for line in text.split_inclusive('\n') {
        let content = line.trim_start();
        if content.starts_with([';', '#']) {
            painter.push(Class::Comment, line);
        } else if content.starts_with('[') {
            painter.push(Class::Type, line);
        } else if let Some(equals) = line.find('=') {
            let key = line[..equals].trim_start_matches([' ', '\t', '+', '-', '.', '!']);
            painter.push(Class::Keyword, &line[..equals - key.len()]);
            painter.push(Class::Key, key);
            paint_value(painter, &line[equals..]);
        } else {
            painter.push(Class::Plain, line);
        }
    }
}

fn paint_value(painter: &mut Painter, mut rest: &str) {
    let is_separator = |character: char| character.is_whitespace() || "=(),\"".contains(character);
    while !rest.is_empty() {
        let (word, after) = rest.split_at(scan::run(rest, |character| !is_separator(character)));
        let (class, length) = if rest.starts_with('"') {
            (Class::String, scan::quoted(rest, Some(b'\\')))
        } else if word.is_empty() {
            (Class::Plain, scan::character(rest))
        } else if after.starts_with('=') {
            (Class::Key, word.len())
        } else {
            (class_of(word), word.len())
        };
        painter.push(class, &rest[..length]);
        rest = &rest[length..];
    }
}

fn class_of(word: &str) -> Class {
    let digits = word.trim_start_matches('-');
    if digits.starts_with(|first: char| first.is_ascii_digit())
        && scan::number(digits) == digits.len()
    {
        Class::Number
    } else if word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false") {
        Class::Keyword
    } else {
        Class::Plain
    }
}
