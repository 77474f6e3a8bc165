//! A paragraph as a series of spans.

use std::borrow::Cow;
use std::ops::Range;

use super::fences::{self, within_reach};
pub use super::markup::Span;
use super::markup::{Markup, next_markup};
use crate::markdown::escape::code_span;

pub fn parse(text: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    let mut done = 0;
    while let Some((start, markup)) = next_markup(text, done) {
        spans.push(Span::Text(&text[done..start]));
        spans.extend([Span::Text(markup.lead), markup.span]);
        done = start + markup.length;
    }
    spans.push(Span::Text(&text[done..]));
    spans
}

/// The text with Doxygen's inline commands as plain words and code spans. All else stays as it is.
pub fn without_commands(text: &str) -> Cow<'_, str> {
    if memchr::memchr2(b'@', b'\\', text.as_bytes()).is_none() {
        return text.into();
    }
    let mut out = String::with_capacity(text.len());
    let mut done = 0;
    for (start, markup) in markup_outside_fences(text) {
        let written = &text[start..start + markup.length];
        out.extend([&text[done..start], markup.lead]);
        match markup.span {
            _ if !written.starts_with(['@', '\\', '{']) => out.push_str(written),
            Span::Code(code)
            | Span::Reference {
                name: code,
                label: "",
            } => out.push_str(&code_span(code)),
            Span::Web { address, label: "" } => out.push_str(address),
            Span::Web { address, label } => out.extend(["[", label, "](", address, ")"]),
            Span::Text(words)
            | Span::Emphasis(words)
            | Span::Strong(words)
            | Span::Reference { label: words, .. } => out.push_str(words),
        }
        done = start + markup.length;
    }
    out.push_str(&text[done..]);
    out.into()
}

/// How much of another comment a command asks for.
#[derive(Clone, Copy)]
pub enum Copied {
    All,
    Brief,
    Details,
}

/// A `@copydoc`, `@copybrief` or `@copydetails`.
pub struct CopyCommand<'a> {
    /// Its bytes in the comment, with the name.
    pub range: Range<usize>,
    pub part: Copied,
    pub name: &'a str,
}

/// The commands that copy, in order. One that stands in code is only spoken of.
pub fn copy_commands(text: &str) -> Vec<CopyCommand<'_>> {
    let mut commands = Vec::new();
    for (start, markup) in markup_outside_fences(text) {
        let Span::Reference { name, .. } = markup.span else {
            continue;
        };
        let range = start..start + markup.length;
        let part = match text[start + 1..range.end].split_whitespace().next() {
            Some("copydoc") => Copied::All,
            Some("copybrief") => Copied::Brief,
            Some("copydetails") => Copied::Details,
            _ => continue,
        };
        commands.push(CopyCommand { range, part, name });
    }
    commands
}

/// The markup of a whole comment, and where each piece starts.
fn markup_outside_fences(text: &str) -> Vec<(usize, Markup<'_>)> {
    let mut found = Vec::new();
    let mut done = 0;
    let fences = fences::all(text).into_iter().map(|fenced| fenced.range);
    for fence in fences.chain(std::iter::once(text.len()..text.len())) {
        while let Some((start, markup)) = next_markup(&text[..fence.start], done) {
            done = start + markup.length;
            found.push((start, markup));
        }
        done = fence.end;
    }
    found
}

/// Makes references of the known names that stand alone, between commas, or could be no ordinary word.
pub fn with_references<'a>(spans: &[Span<'a>], is_known: &dyn Fn(&str) -> bool) -> Vec<Span<'a>> {
    let mut out = Vec::new();
    for span in spans {
        match *span {
            Span::Code(name) if is_known(name) => out.push(Span::Reference { name, label: "" }),
            Span::Text(text) => push_references(&mut out, text, is_known),
            other => out.push(other),
        }
    }
    out
}

fn push_references<'a>(out: &mut Vec<Span<'a>>, text: &'a str, is_known: &dyn Fn(&str) -> bool) {
    let mut done = 0;
    let mut at = 0;
    while let Some(next) = text[at..].chars().next() {
        let name = leading_name(&text[at..]);
        let end = at + name.len().max(next.len_utf8());
        if name.is_empty() {
            at = end;
            continue;
        }
        let before = text[..at].trim_end();
        let after = text[end..].trim_start();
        let stands_alone = (before.is_empty() || before.ends_with(','))
            && (after.is_empty() || after == "." || after.starts_with(','));
        let is_word = name.chars().skip(1).all(char::is_lowercase);
        let is_file = text[end..].starts_with(".h") || text[end..].starts_with(".cpp");
        if (stands_alone || !is_word) && !is_file && is_known(name) {
            out.push(Span::Text(&text[done..at]));
            out.push(Span::Reference { name, label: "" });
            done = end;
        }
        at = end;
    }
    out.push(Span::Text(&text[done..]));
}

/// The C++ name that `text` starts with, such as `ADoor::Open(float)`, or nothing.
pub fn leading_name(text: &str) -> &str {
    let text = within_reach(text);
    let is_in_name = |c: char| c.is_alphanumeric() || "_:#~".contains(c);
    let name = text.split(|c| !is_in_name(c)).next().unwrap_or("");
    let name = name.trim_end_matches([':', '#', '~']);
    let arguments = text[name.len()..]
        .strip_prefix('(')
        .filter(|_| !name.is_empty());
    match arguments.and_then(|arguments| arguments.find(')')) {
        Some(length) => &text[..name.len() + length + "()".len()],
        None => name,
    }
}
