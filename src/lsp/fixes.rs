//! The edit that a "did you mean" asks for.
//!
//! An error marks a call, and not the slip in its arguments. But its message names the slip, so that
//! is looked for near the mark.

use std::ops::Range;

use crate::diagnostic::Diagnostic;

const SUGGESTION: &str = "did you mean `";

/// Only so much of the text around a mark is searched, in bytes.
const REACH: usize = 20_000;

/// A word of a message that is less like the suggestion than this is not the slip. From 0 to 1.
const LEAST_LIKENESS: f64 = 0.2;

/// A replacement in the text.
#[derive(Clone)]
pub struct Fix {
    pub range: Range<usize>,
    pub text: String,
}

/// `None` if there is no suggestion, or the slip is not written in this text.
pub fn of(problem: &Diagnostic, text: &str, mark: &Range<usize>) -> Option<Fix> {
    let (_, rest) = problem.hint.as_ref()?.split_once(SUGGESTION)?;
    let (meant, _) = rest.split_once("`?")?;
    let slip = slip_in(&problem.message, meant)?;
    // A path may be typed from another folder than messages give it from, as with `here`.
    let own_parts = without_shared_folders(slip, meant);
    [(slip, meant), own_parts]
        .into_iter()
        .find_map(|(slip, meant)| {
            let range = nearest_occurrence(text, slip, mark)?;
            let is_in_string = text[..range.start].ends_with('"');
            let escaped = meant.replace('\\', "\\\\").replace('"', "\\\"");
            let text = if is_in_string {
                escaped
            } else {
                meant.to_owned()
            };
            Some(Fix { range, text })
        })
}

/// Of the names in a message, the one most like the suggestion.
fn slip_in<'a>(message: &'a str, meant: &str) -> Option<&'a str> {
    let quoted = message.split('`').skip(1).step_by(2);
    let path = message.strip_suffix(" does not exist");
    let likeness = |name: &str| {
        strsim::normalized_damerau_levenshtein(&name.to_lowercase(), &meant.to_lowercase())
    };
    let names = quoted.chain(path).filter(|name| *name != meant);
    let rated = names.map(|name| (likeness(name), name));
    let (likeness, slip) = rated.max_by(|one, other| one.0.total_cmp(&other.0))?;
    (likeness >= LEAST_LIKENESS).then_some(slip)
}

fn without_shared_folders<'a>(mut one: &'a str, mut other: &'a str) -> (&'a str, &'a str) {
    while let (Some(ours), Some(theirs)) = (one.split_once('/'), other.split_once('/'))
        && ours.0 == theirs.0
    {
        (one, other) = (ours.1, theirs.1);
    }
    (one, other)
}

/// The first whole word from the mark to the end of its block, or else the nearest whole string.
fn nearest_occurrence(text: &str, word: &str, mark: &Range<usize>) -> Option<Range<usize>> {
    let from = text.floor_char_boundary(mark.start.saturating_sub(REACH));
    let to = text.floor_char_boundary(mark.end + REACH);
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let found = text[from..to].match_indices(word);
    let whole: Vec<Range<usize>> = found
        .map(|(at, _)| from + at..from + at + word.len())
        .filter(|it| !text[..it.start].ends_with(is_in_word))
        .filter(|it| !text[it.end..].starts_with(is_in_word))
        .collect();

    let is_string = |it: &&Range<usize>| {
        const QUOTES: [char; 2] = ['"', '\''];
        text[..it.start].ends_with(QUOTES) && text[it.end..].starts_with(QUOTES)
    };
    // What follows the block may be prose that happens to use the word.
    let is_in_block = |it: &&Range<usize>| {
        let between = text.get(mark.start..it.start);
        between.is_some_and(|between| !["}}", "%}", "-->"].iter().any(|end| between.contains(end)))
    };
    let strings = whole.iter().filter(is_string);
    let nearest_string = || strings.min_by_key(|it| it.start.abs_diff(mark.start));
    whole
        .iter()
        .find(is_in_block)
        .or_else(nearest_string)
        .cloned()
}
