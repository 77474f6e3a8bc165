//! Finding the code that a comment sets apart with fences or commands.

use std::ops::Range;

/// How far the end of a piece of inline markup is looked for, which keeps parsing linear.
const REACH: usize = 1000;

/// Code between an opening and a closing mark.
pub struct Fenced<'a> {
    /// Its bytes in the comment, marks included.
    pub range: Range<usize>,
    pub language: &'a str,
    pub code: &'a str,
    pub is_closed: bool,
}

/// All fenced code, in order. What is never closed ends above the next tag.
pub fn all(text: &str) -> Vec<Fenced<'_>> {
    let mut found: Vec<Fenced> = Vec::new();
    // After one missing end no other is looked for beyond a tag, which keeps parsing linear.
    let mut limit = text.len();
    for (at, byte) in text.bytes().enumerate() {
        let opened = match byte {
            b'@' | b'\\' => by_command,
            b'`' | b'~' => by_fence,
            b'<' => by_element,
            _ => continue,
        };
        if found.last().is_some_and(|last| at < last.range.end) {
            continue;
        }
        if at >= limit {
            limit = end_above_tag(text, at);
        }
        let mut fenced = opened(&text[..limit], at);
        if fenced.as_ref().is_some_and(|fenced| !fenced.is_closed) {
            limit = end_above_tag(text, at);
            fenced = opened(&text[..limit], at);
        }
        found.extend(fenced);
    }
    found
}

/// The first line break after `from` that a command such as `@param` follows, or the end of the text.
fn end_above_tag(text: &str, from: usize) -> usize {
    const SHORTEST_TAG: usize = "see".len();
    let starts_with_tag = |line: &str| {
        let command = line
            .trim_start_matches([' ', '\t'])
            .strip_prefix(['@', '\\']);
        let command = command.unwrap_or("");
        let letters = command.bytes().take_while(u8::is_ascii_alphabetic).count();
        letters >= SHORTEST_TAG && !command.starts_with("end")
    };
    let mut breaks = text[from..].match_indices('\n').map(|(at, _)| from + at);
    let above_tag = breaks.find(|at| starts_with_tag(&text[at + 1..]));
    above_tag.unwrap_or(text.len())
}

pub(super) fn within_reach(text: &str) -> &str {
    &text[..text.floor_char_boundary(REACH)]
}

/// `@code`, `@code{.py}` or `@verbatim`.
pub(super) fn by_command(text: &str, at: usize) -> Option<Fenced<'_>> {
    let command = &text[at + 1..];
    let (mut rest, mut language, closer) = match command.strip_prefix("code") {
        Some(rest) => (rest, "cpp", "endcode"),
        None => (command.strip_prefix("verbatim")?, "", "endverbatim"),
    };
    if let Some(options) = rest.strip_prefix('{') {
        let (inside, _) = within_reach(options).split_once('}')?;
        language = language_in(inside).unwrap_or("");
        rest = &options[inside.len() + 1..];
    } else if rest.starts_with(|next: char| !next.is_whitespace()) {
        return None;
    }
    let line = first_line(within_reach(rest));
    let before = text[..at].trim_end_matches([' ', '\t']);
    // "Use the @code command" opens nothing.
    let opens = before.is_empty()
        || before.ends_with(['\n', ':'])
        || line.contains(closer)
        || (before.len() < at && line.trim().is_empty());
    if !opens {
        return None;
    }
    let mut closers = rest.match_indices(closer).map(|(found, _)| found);
    let closed_at = closers.find(|found| rest[..*found].ends_with(['@', '\\']));
    let start = text.len() - rest.len();
    Some(Fenced {
        range: at..closed_at.map_or(text.len(), |found| start + found + closer.len()),
        language,
        code: closed_at.map_or(rest, |found| &rest[..found - 1]),
        is_closed: closed_at.is_some(),
    })
}

/// Three or more backticks or tildes.
fn by_fence(text: &str, at: usize) -> Option<Fenced<'_>> {
    if !starts_line(text, at) {
        return None;
    }
    let line = first_line(&text[at..]);
    let mark = char::from(line.as_bytes()[0]);
    let info = line.trim_start_matches(mark);
    let fence = &line[..line.len() - info.len()];
    let language = language_in(info)?;
    // Bare tildes are a rule where they are many, or where nothing closes them.
    let may_be_rule = mark == '~' && language.is_empty();
    if fence.len() < 3 || (may_be_rule && fence.len() > 4) {
        return None;
    }
    let start = at + line.len();
    let mut end = start;
    for line in text[start..].split_inclusive('\n') {
        let content = line.trim_end();
        if content.ends_with(fence) {
            return Some(Fenced {
                range: at..end + content.len(),
                language,
                code: &text[start..end + content.trim_end_matches(mark).len()],
                is_closed: true,
            });
        }
        end += line.len();
    }
    (!may_be_rule).then(|| Fenced {
        range: at..end,
        language,
        code: &text[start..],
        is_closed: false,
    })
}

/// `<code>` or `<pre>` on a line of its own.
fn by_element(text: &str, at: usize) -> Option<Fenced<'_>> {
    if !starts_line(text, at) {
        return None;
    }
    let line = first_line(&text[at..]);
    let (language, closer) = match line.trim_end() {
        "<code>" => ("cpp", "</code>"),
        "<pre>" => ("", "</pre>"),
        _ => return None,
    };
    let start = at + line.len();
    let length = text[start..].find(closer);
    Some(Fenced {
        range: at..length.map_or(text.len(), |length| start + length + closer.len()),
        language,
        code: &text[start..length.map_or(text.len(), |length| start + length)],
        is_closed: length.is_some(),
    })
}

/// `cpp` for `cpp`, `.cpp` and `{.cpp}`.
fn language_in(info: &str) -> Option<&str> {
    let language = info.trim().trim_matches(['{', '}', '.']);
    let is_name = |c: char| c.is_ascii_alphanumeric() || "+#-_".contains(c);
    language.chars().all(is_name).then_some(language)
}

fn starts_line(text: &str, at: usize) -> bool {
    let before = text[..at].trim_end_matches([' ', '\t']);
    before.is_empty() || before.ends_with('\n')
}

fn first_line(text: &str) -> &str {
    text.split_once('\n').map_or(text, |(line, _)| line)
}
