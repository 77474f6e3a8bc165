//! The edit that a "did you mean" asks for.
//!
//! An error marks a call, and not the slip in its arguments. But its message names the slip, so that
//! is looked for near the mark.

use std::ops::Range;

use super::buffer::Buffer;
use crate::data::json;
use crate::diagnostic::Diagnostic;

const SUGGESTION: &str = "did you mean `";

/// How the hint starts for a name that fits several things.
const CHOICES: &str = "write one of ";

/// A word of a message that is less like the suggestion than this is not the slip. From 0 to 1.
const LEAST_LIKENESS: f64 = 0.2;

/// A replacement in the text.
#[derive(Clone)]
pub struct Fix {
    pub range: Range<usize>,
    pub text: String,
}

/// There are none if the hint names nothing, or the slip is not written in this text.
pub fn of(problem: &Diagnostic, buffer: &Buffer, mark: &Range<usize>) -> Vec<Fix> {
    let choices = choices_in(problem.hint.as_deref().unwrap_or_default());
    if choices.is_empty() {
        return Vec::new();
    }
    let text = &buffer.text;
    let blocks = buffer.code().map(|code| code.blocks()).unwrap_or_default();
    let code: Vec<Range<usize>> = blocks.into_iter().map(|block| block.code).collect();
    let fix = |meant: &str| {
        let slip = slip_in(&problem.message, meant)?;
        // A path may be typed from another folder than messages give it from, as with `here`.
        let forms = [(slip, meant), without_shared_folders(slip, meant)];
        forms.into_iter().find_map(|(slip, meant)| {
            let range = nearest_occurrence(text, &code, slip, mark)?;
            Some(Fix::new(text, range, meant))
        })
    };
    choices.into_iter().filter_map(fix).collect()
}

impl Fix {
    /// Writes `meant` in a form that may stand where the slip does.
    fn new(text: &str, slip: Range<usize>, meant: &str) -> Self {
        let before = &text[..slip.start];
        let line = before.rsplit('\n').next().unwrap_or(before);
        let is_in_string = line.matches('"').count() % 2 == 1;
        let quoted = json::quote(meant);
        let is_word = meant.chars().all(is_in_word);
        let (range, text) = if is_in_string {
            (slip, quoted[1..quoted.len() - 1].to_owned())
        } else if before.ends_with('.') && !is_word {
            (slip.start - 1..slip.end, format!("[{quoted}]"))
        } else {
            (slip, meant.to_owned())
        };
        Self { range, text }
    }
}

fn choices_in(hint: &str) -> Vec<&str> {
    if let Some((_, rest)) = hint.split_once(SUGGESTION) {
        return Vec::from_iter(rest.split_once("`?").map(|(meant, _)| meant));
    }
    let listed = hint.strip_prefix(CHOICES).unwrap_or_default();
    listed.split('`').skip(1).step_by(2).collect()
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Of the names in a message, the one most like the suggestion.
fn slip_in<'a>(message: &'a str, meant: &str) -> Option<&'a str> {
    let quoted = message.split('`').skip(1).step_by(2);
    let path = message.strip_suffix(" does not exist");
    let likeness = |name: &str| {
        strsim::normalized_damerau_levenshtein(&name.to_lowercase(), &meant.to_lowercase())
    };
    // A hint for one step of a path, as in XML, names only that step.
    let is_step = |character| character == '/' && !meant.contains('/');
    let names = quoted.chain(path).flat_map(|name| name.split(is_step));
    let names = names.filter(|name| *name != meant && !name.is_empty());
    let rated = names.map(|name| (likeness(name), name));
    let (likeness, slip) = rated.max_by(|one, other| one.0.total_cmp(&other.0))?;
    (likeness >= LEAST_LIKENESS || meant.contains(slip)).then_some(slip)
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
    let found = text[part.clone()].match_indices(word);
    found
        .map(move |(at, _)| part.start + at..part.start + at + word.len())
        .filter(move |it| !text[..it.start].ends_with(is_in_word))
        .filter(move |it| !text[it.end..].starts_with(is_in_word))
}
