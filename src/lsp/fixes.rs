//! The edit that a "did you mean" asks for.
//!
//! An error marks a call, and not the slip in its arguments. But its message names the slip, so that
//! is looked for near the mark.

use std::ops::Range;

use super::buffer::Buffer;
use crate::diagnostic::Diagnostic;

const SUGGESTION: &str = "did you mean `";

/// A word of a message that is less like the suggestion than this is not the slip. From 0 to 1.
const LEAST_LIKENESS: f64 = 0.2;

/// A replacement in the text.
#[derive(Clone)]
pub struct Fix {
    pub range: Range<usize>,
    pub text: String,
}

/// `None` if there is no suggestion, or the slip is not written in this text.
pub fn of(problem: &Diagnostic, buffer: &Buffer, mark: &Range<usize>) -> Option<Fix> {
    let (_, rest) = problem.hint.as_ref()?.split_once(SUGGESTION)?;
    let (meant, _) = rest.split_once("`?")?;
    let slip = slip_in(&problem.message, meant)?;
    let text = &buffer.text;
    let blocks = buffer.code().map(|code| code.blocks()).unwrap_or_default();
    let code: Vec<Range<usize>> = blocks.into_iter().map(|block| block.code).collect();
    // A path may be typed from another folder than messages give it from, as with `here`.
    let own_parts = without_shared_folders(slip, meant);
    [(slip, meant), own_parts]
        .into_iter()
        .find_map(|(slip, meant)| {
            let range = nearest_occurrence(text, &code, slip, mark)?;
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

/// The first whole word from the mark to the end of its block, or else the nearest string in `code`
/// that is this word. Outside any block, as in front matter, the mark reaches to the end of its line.
fn nearest_occurrence(
    text: &str,
    code: &[Range<usize>],
    word: &str,
    mark: &Range<usize>,
) -> Option<Range<usize>> {
    let own_block = code.iter().find(|block| block.contains(&mark.start));
    let line_end = || {
        text[mark.start..]
            .find('\n')
            .map_or(text.len(), |length| mark.start + length)
    };
    let own_end = own_block.map_or_else(line_end, |block| block.end);
    let is_string = |it: &Range<usize>| {
        const QUOTES: [char; 2] = ['"', '\''];
        text[..it.start].ends_with(QUOTES) && text[it.end..].starts_with(QUOTES)
    };
    occurrences(text, mark.start..own_end, word)
        .next()
        .or_else(|| {
            let everywhere = code
                .iter()
                .flat_map(|block| occurrences(text, block.clone(), word));
            everywhere
                .filter(is_string)
                .min_by_key(|it| it.start.abs_diff(mark.start))
        })
}

/// Where `word` stands in a part of the text, and is not part of a longer one.
fn occurrences(text: &str, part: Range<usize>, word: &str) -> impl Iterator<Item = Range<usize>> {
    let is_in_word = |character: char| character.is_alphanumeric() || character == '_';
    let found = text[part.clone()].match_indices(word);
    found
        .map(move |(at, _)| part.start + at..part.start + at + word.len())
        .filter(move |it| !text[..it.start].ends_with(is_in_word))
        .filter(move |it| !text[it.end..].starts_with(is_in_word))
}
