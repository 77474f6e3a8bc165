//! Telling Doxygen's `\a name` and `\b word` from the escape sequences that a sentence speaks of.

/// The commands that are also escape sequences.
const AMBIGUOUS: [char; 4] = ['a', 'b', 'c', 'e'];

/// Escape sequences that are no commands. `\n` and `\f` are missing, since Doxygen has both.
const NO_COMMANDS: [char; 7] = ['0', 'd', 'r', 's', 't', 'v', 'w'];

/// These follow the name of a thing, and are seldom what an author marks up.
const WORDS_AFTER_A_NAME: [&str; 16] = [
    "and",
    "are",
    "as",
    "character",
    "characters",
    "escape",
    "escapes",
    "for",
    "is",
    "matches",
    "means",
    "nor",
    "or",
    "sequence",
    "sequences",
    "with",
];

/// How far along its line another escape sequence counts as a neighbour.
const NEAR: usize = 120;

/// Whether the backslash at `at` may start a command, but it or a neighbour is plainly an escape sequence.
pub fn is_escape(text: &str, at: usize) -> bool {
    if !letter_at(text, at).is_some_and(|letter| AMBIGUOUS.contains(&letter)) {
        return false;
    }
    let start = text.floor_char_boundary(at.saturating_sub(NEAR));
    let start = text[start..at].rfind('\n').map_or(start, |end| start + end);
    let end = text.floor_char_boundary(at + NEAR);
    let end = text[at..end].find('\n').map_or(end, |length| at + length);
    let mut backslashes = text[start..end].match_indices('\\');
    backslashes.any(|(offset, _)| is_plainly_escape(text, start + offset))
}

fn is_plainly_escape(text: &str, at: usize) -> bool {
    let Some(letter) = letter_at(text, at) else {
        return false;
    };
    let before = &text[..at];
    let starts_word = before.is_empty() || before.ends_with([' ', '\t', '\n', '(']);
    let is_marked_as_code = before.ends_with("\\c ") || before.ends_with("@c ");
    if !starts_word || is_marked_as_code {
        return false;
    }
    if !AMBIGUOUS.contains(&letter) {
        return NO_COMMANDS.contains(&letter);
    }
    let after = &text[at + 2..];
    if !after.starts_with(char::is_whitespace) {
        return true;
    }
    let word = super::fences::within_reach(after).split_whitespace().next();
    let word = word.unwrap_or("").trim_end_matches(['.', ',', ';']);
    // Code may be any signs, but only words are emphasised.
    let is_no_word = word.starts_with(['\\', '(']) || !word.contains(char::is_alphanumeric);
    WORDS_AFTER_A_NAME.contains(&word) || (letter != 'c' && is_no_word)
}

/// The character after the backslash at `at`, if it is a word by itself.
fn letter_at(text: &str, at: usize) -> Option<char> {
    let mut rest = text[at..].strip_prefix('\\')?.chars();
    let letter = rest.next()?;
    (!rest.next().is_some_and(char::is_alphanumeric)).then_some(letter)
}
