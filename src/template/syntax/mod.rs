//! From the text of a template to its syntax tree.
//!
//! Parsing never fails. It gives a tree with gaps where the text made no sense, and an error for
//! each, so that one run reports them all and an editor can work on a half-typed file.

mod blocks;
mod habits;
mod lexer;
mod literals;
mod parser;
mod token;
pub mod tree;
mod unfinished;
mod white_space;

use std::ops::Range;

pub use lexer::{Closer, Code};
pub use token::SyntaxError;
use token::{Token, TokenKind};
use tree::{Fit, Span, Statement};
pub use unfinished::{Piece, Stretch, mend, stretches};

/// A file as far as it could be understood.
#[derive(Default)]
pub struct Parsed {
    pub statements: Vec<Statement>,
    /// In the order of the text.
    pub errors: Vec<SyntaxError>,
    /// The first word of each `${{ ... }}`, which is text though it looks like a block.
    pub dollar_names: Vec<Span>,
}

/// Parses a template. `parts` are the ranges of `text` to use: all of it, less pet's front matter.
pub fn parse_template(text: &str, parts: &[Range<usize>]) -> Parsed {
    let mut tokens = Vec::new();
    let mut errors = Vec::new();
    let mut dollar_names = Vec::new();
    let mut unclosed = Vec::new();
    for part in parts {
        let found = blocks::find(text, part.clone());
        errors.extend(found.errors);
        dollar_names.extend(found.dollar_names);
        unclosed.extend(found.unclosed);
        white_space::interleave(text, part.clone(), found.blocks, &mut tokens);
    }
    tokens.push(Token::new(TokenKind::End, Span::at(text.len())));

    let mut parsed = parser::parse_file(text, &tokens, parser::FileKind::Template);
    // Where a block has no end, what follows may be prose, and its faults as code mean nothing.
    parsed.errors.retain(|error| {
        let start = error.span.start;
        !unclosed.iter().any(|block: &Span| block.touches(start))
    });
    finish(parsed, errors, dollar_names)
}

/// Parses a file of macros, which is all code.
pub fn parse_script(text: &str) -> Parsed {
    let mut code = lexer::lex(text, 0..text.len(), Closer::None);
    let end = Span::at(text.trim_end().len());
    code.tokens.push(Token::new(TokenKind::End, end));
    let parsed = parser::parse_file(text, &code.tokens, parser::FileKind::Script);
    finish(parsed, code.errors, Vec::new())
}

/// Reads the code of a region's opening marker, from `start` to its `-->`.
pub fn lex_region(text: &str, start: usize) -> Code {
    lexer::lex(text, start..text.len(), Closer::Comment)
}

/// Parses the code of the opening marker at `marker`.
pub fn parse_region(text: &str, mut code: Code, marker: Span, fit: Fit) -> Parsed {
    let end = code.closer.unwrap_or(Span::at(marker.end));
    code.tokens.push(Token::new(TokenKind::End, end));
    let parsed = parser::parse_region(text, &code.tokens, marker, fit);
    finish(parsed, code.errors, Vec::new())
}

fn finish(parsed: parser::Output, mut errors: Vec<SyntaxError>, dollar_names: Vec<Span>) -> Parsed {
    errors.extend(parsed.errors);
    errors.sort_by_key(|error| error.span.start);
    Parsed {
        statements: parsed.statements,
        errors,
        dollar_names,
    }
}
