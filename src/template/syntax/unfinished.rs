//! Code that is still being typed. The text is cut at the cursor and all that is open there is
//! closed, so that the parser gives a tree whose last leaf is the cursor.

use std::ops::Range;

use super::blocks;
use super::lexer::{self, Closer};
use super::literals::word_length;
use super::token::{Token, TokenKind};
use super::tree::Span;

/// Takes the place of what is being typed, which may be nothing yet, or spell a keyword.
const STAND_IN: &str = "cursor";

/// A block, or the opening marker of a region.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub whole: Span,
    pub code: Span,
    pub closer: Closer,
    /// If not, its end is a guess.
    pub is_closed: bool,
}

/// A text that ends with the block of the cursor.
pub struct Mended {
    pub text: String,
    /// An offset within the stand-in.
    pub at: usize,
    pub piece: Piece,
    /// The bytes of the piece in the text as it was, without quotes.
    pub range: Range<usize>,
}

/// What the cursor is in.
pub enum Piece {
    /// A word, or a gap where one may be typed.
    Word,
    /// A string, with its value.
    Text(String),
}

/// The blocks of a template.
pub fn stretches(text: &str) -> Vec<Stretch> {
    let stretch = |block: &blocks::Block| {
        let code_start = block.opener.end + usize::from(block.trims_before);
        Stretch {
            whole: Span::new(block.opener.start, block.closer.end),
            code: Span::new(code_start, block.closer.start.max(code_start)),
            closer: match block.is_value {
                true => Closer::Value,
                false => Closer::Statements,
            },
            is_closed: block.closer.start < block.closer.end,
        }
    };
    let found = blocks::find(text, 0..text.len());
    found.blocks.iter().map(stretch).collect()
}

/// `None` when the cursor is in prose or in a comment.
pub fn mend(text: &str, stretches: &[Stretch], cursor: usize) -> Option<Mended> {
    let stretch = stretches.iter().rfind(|it| it.code.start <= cursor)?;
    let code = stretch.code.start..stretch.end_for(text, cursor)?;
    let tokens = lexer::lex(text, code, stretch.closer).tokens;
    let under_cursor = tokens.iter().find_map(|token| {
        let (piece, range) = piece_of(token, text, cursor)?;
        Some((token.span.start, piece, range))
    });
    let (cut, piece, range) = match under_cursor {
        Some(found) => found,
        None if is_between_tokens(&tokens, text, stretch.code.start..cursor) => {
            (cursor, Piece::Word, cursor..cursor)
        }
        None => return None,
    };

    // The space keeps the stand-in from running on from a number.
    let stand_in = match piece {
        Piece::Word if range.is_empty() => format!(" {STAND_IN}"),
        Piece::Word => STAND_IN.to_owned(),
        Piece::Text(_) => format!("\"{STAND_IN}\""),
    };
    let before = tokens.iter().take_while(|token| token.span.end <= cut);
    let brackets = closers_after(before, text);
    let closer = stretch.closer.text();
    Some(Mended {
        text: format!("{}{stand_in}{brackets} {closer}", &text[..cut]),
        at: cut + 1,
        piece,
        range,
    })
}

impl Stretch {
    /// Where its code ends, if the cursor is in it. One that is not closed yet reaches to the line
    /// of the cursor, but only statements go on past a blank line.
    fn end_for(&self, text: &str, cursor: usize) -> Option<usize> {
        if self.is_closed {
            return (cursor <= self.code.end).then_some(self.code.end);
        }
        let mut lines = text[self.code.start..cursor].split('\n');
        // The first and the last are only parts of lines.
        lines.next();
        lines.next_back();
        if self.closer != Closer::Statements && lines.any(|line| line.trim().is_empty()) {
            return None;
        }
        let line_end = text[cursor..].find(['\r', '\n']);
        Some(line_end.map_or(text.len(), |length| cursor + length))
    }
}

/// The word or string that a token is, if the cursor is in it.
fn piece_of(token: &Token, text: &str, cursor: usize) -> Option<(Piece, Range<usize>)> {
    let Span { start, end } = token.span;
    if !token.span.touches(cursor) {
        return None;
    }
    let written = &text[start..end];
    let hashes = written.len() - written.trim_start_matches('#').len();
    let quote = written[hashes..].chars().next()?;
    let inside_start = start + hashes + 1;
    let value = match &token.kind {
        TokenKind::Word => return Some((Piece::Word, start..end)),
        _ if !matches!(quote, '"' | '\'' | '`') || cursor < inside_start => return None,
        TokenKind::Text(value) => value.clone(),
        TokenKind::Character(character) => character.to_string(),
        // It is not closed yet, or has a backslash as in a Windows path.
        TokenKind::Invalid if cursor < end || !written[hashes + 1..].ends_with(quote) => {
            let range = inside_start..cursor + word_length(&text[cursor..end]);
            return Some((Piece::Text(text[range.clone()].to_owned()), range));
        }
        _ => return None,
    };
    let inside_end = end - hashes - 1;
    (cursor <= inside_end).then_some((Piece::Text(value), inside_start..inside_end))
}

/// Whether the end of `code` is in no token and no comment.
fn is_between_tokens(tokens: &[Token], text: &str, code: Range<usize>) -> bool {
    let last = tokens.iter().rfind(|token| token.span.start < code.end);
    let Some(gap) = text.get(last.map_or(code.start, |token| token.span.end)..code.end) else {
        return false;
    };
    let last_line = gap.rsplit('\n').next().unwrap_or(gap);
    !last_line.contains("//") && gap.matches("/*").count() <= gap.matches("*/").count()
}

/// What closes the brackets that these tokens leave open.
fn closers_after<'a>(tokens: impl Iterator<Item = &'a Token>, text: &str) -> String {
    let mut closers = Vec::new();
    for token in tokens {
        match token.spelling(text) {
            "(" => closers.push(")"),
            "[" | "?[" => closers.push("]"),
            "{" | "#{" => closers.push("}"),
            "${" => closers.push("}`"),
            bracket @ (")" | "]" | "}") => {
                closers.pop_if(|last| last.starts_with(bracket));
            }
            _ => {}
        }
    }
    closers.into_iter().rev().collect()
}
