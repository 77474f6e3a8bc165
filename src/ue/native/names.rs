//! Names such as `Game::Fog` among the tokens of a file.

use std::ops::Range;

use crate::diagnostic::MAX_NESTING;
use crate::ue::header::tokens::Tokens;

/// How far back the start of a pair of brackets is looked for, in tokens.
const MAX_BRACKETED: usize = 200;

/// Ways to look at what comes before a token.
pub trait Backwards {
    /// The text of the token before `at`, which is empty at the start of the file.
    fn before(&self, at: usize) -> &str;

    /// The index of the bracket that the one at `close` closes.
    fn opener(&self, close: usize) -> Option<usize>;
}

impl Backwards for Tokens<'_> {
    fn before(&self, at: usize) -> &str {
        at.checked_sub(1).map_or("", |before| self.text(before))
    }

    fn opener(&self, close: usize) -> Option<usize> {
        (close.saturating_sub(MAX_BRACKETED)..close).rfind(|at| self.close(*at) == Some(close))
    }
}

/// The index after a name, or `start` if none begins there.
pub fn name_end(tokens: &Tokens, start: usize) -> usize {
    if !tokens.is_word(start) {
        return start;
    }
    let mut end = start + 1;
    while tokens.is(end, "::") && tokens.is_word(end + 1) {
        end += 2;
    }
    end
}

/// The index of the first word of the name whose last word is at `last`.
pub fn name_start(tokens: &Tokens, last: usize) -> usize {
    let mut start = last;
    for _ in 0..MAX_NESTING {
        let is_qualified = start >= 2 && tokens.is(start - 1, "::") && tokens.is_word(start - 2);
        if !is_qualified || is_keyword(tokens.text(start - 2)) {
            break;
        }
        start -= 2;
    }
    start
}

/// A word that may stand before a name or a `(` and is no type or function.
pub fn is_keyword(word: &str) -> bool {
    const KEYWORDS: [&str; 17] = [
        "case",
        "catch",
        "co_return",
        "delete",
        "do",
        "else",
        "for",
        "goto",
        "if",
        "namespace",
        "new",
        "public",
        "return",
        "switch",
        "throw",
        "using",
        "while",
    ];
    KEYWORDS.contains(&word)
}

/// Tokens run together.
pub fn joined(tokens: &Tokens, range: Range<usize>) -> String {
    range.map(|at| tokens.text(at)).collect()
}
