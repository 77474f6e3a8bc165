//! Reading C++ with Unreal's macros in it.

mod arrows;
mod comments;
mod conditions;
pub(super) mod doc;
pub(super) mod lexer;
mod noise;
mod parser;
mod specifiers;
pub(super) mod spelling;
pub(super) mod tokens;
pub mod vocabulary;

use std::ops::Range;

use super::model::{Definition, Header};
use crate::data::Text;

/// Parses a header. What cannot be parsed costs one declaration and leaves a warning.
/// The path and the module are left for the caller.
pub fn parse(text: &str) -> Header {
    let header = parser::parse(&lexer::lex(text), true);
    Header {
        text: Text::from(text),
        ..header
    }
}

/// The module that a header's `_API` macro names.
pub fn api_module(text: &str) -> Option<String> {
    let tokens = lexer::lex(text);
    let mut macros = tokens
        .list
        .iter()
        .filter(|token| vocabulary::is_api_macro(token.text));
    macros.find_map(|token| vocabulary::module_of_api_macro(token.text))
}

/// The text of an expression such as `TEXT("A")` or `NSLOCTEXT("Namespace", "Key", "A")`.
pub fn string_value(expression: &str) -> Option<String> {
    let tokens = lexer::lex(expression);
    let end = tokens.list.len();
    let last_comma = (0..end).rfind(|at| tokens.is(*at, ","));
    tokens.string(last_comma.unwrap_or(0)..end)
}

/// The functions that a `.cpp` defines.
pub fn definitions(text: &str) -> std::sync::Arc<[Definition]> {
    parser::parse(&lexer::lex(text), false).definitions
}

/// A declaration or definition with comments right above it.
pub struct Commented {
    /// The bytes of those comments.
    pub comments: Range<usize>,
    pub name: Text,
    pub span: Range<usize>,
}

pub fn commented(text: &str) -> Vec<Commented> {
    let tokens = lexer::lex(text);
    let header = parser::parse(&tokens, true);
    let definitions = header
        .definitions
        .iter()
        .map(|found| (&found.qualified_name, &found.span));
    let all = header
        .symbols()
        .map(|symbol| (&symbol.qualified_name, &symbol.span))
        .chain(definitions);
    let with_comments = |(name, span): (&Text, &Range<usize>)| {
        let above = tokens.comments_before(
            tokens
                .list
                .partition_point(|token| tokens.offset(token.text) < span.start),
        );
        let first = above
            .iter()
            .rev()
            .take_while(|comment| !comment.is_directive)
            .last()?;
        Some(Commented {
            comments: tokens.offset(first.text)..span.start,
            name: name.clone(),
            span: span.clone(),
        })
    };
    all.filter_map(with_comments).collect()
}
