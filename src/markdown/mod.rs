//! Markdown: headings, anchors, links and escaping.

pub mod escape;
pub mod headings;
pub mod links;
pub mod prose;
pub mod tags;
pub mod text;

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

const GITHUB: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_FOOTNOTES)
    .union(Options::ENABLE_GFM);

/// Parses as GitHub does, with the bytes that each event covers.
fn events(text: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    // The parser's own front matter option would also swallow text between two rules further down.
    let start = front_matter(text).map_or(0, |found| found.end);
    let events = Parser::new_ext(&text[start..], GITHUB).into_offset_iter();
    events.map(move |(event, range)| (event, range.start + start..range.end + start))
}

/// Parses a text that is only a part of a page, and so has no front matter and no footnotes.
pub fn fragment_events(text: &str) -> impl Iterator<Item = Event<'_>> {
    Parser::new_ext(text, GITHUB.difference(Options::ENABLE_FOOTNOTES))
}

/// The bytes of fenced code and code spans, in order.
pub fn code_ranges(text: &str) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    for (event, range) in events(text) {
        match event {
            Event::Code(_) | Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(_))) => {
                ranges.push(range)
            }
            // A line that starts with a comment is HTML to CommonMark, but its author's backticks still mean code.
            Event::Html(_) => ranges.extend(spans_in_line(text, range)),
            _ => {}
        }
    }
    ranges
}

/// The bytes of the blocks that show code: fenced, indented, or in an HTML element for it.
pub fn code_blocks(text: &str) -> Vec<Range<usize>> {
    let is_element_for_code = |html: &str| {
        let tags = ["<pre", "<script", "<style"];
        tags.iter().any(|tag| html.trim_start().starts_with(tag))
    };
    let blocks = events(text).filter(|(event, range)| match event {
        Event::Start(Tag::CodeBlock(_)) => true,
        Event::Start(Tag::HtmlBlock) => is_element_for_code(&text[range.clone()]),
        _ => false,
    });
    blocks.map(|(_, range)| range).collect()
}

fn spans_in_line(text: &str, line: Range<usize>) -> Vec<Range<usize>> {
    let (mut spans, mut at) = (Vec::new(), line.start);
    while let Some(start) = text[at..line.end].find(['`', '<']).map(|found| at + found) {
        let rest = &text[start..line.end];
        let ticks = &rest[..rest.len() - rest.trim_start_matches('`').len()];
        let closer = if rest.starts_with("<!--") {
            "-->"
        } else {
            ticks
        };
        let length = rest[closer.len()..]
            .find(closer)
            .filter(|_| !closer.is_empty());
        at = start + length.map_or(closer.len().max(1), |length| length + 2 * closer.len());
        spans.extend((length.is_some() && !ticks.is_empty()).then_some(start..at));
    }
    spans
}

/// Whether one of `ranges`, which are in order, holds `at`.
pub fn is_within(ranges: &[Range<usize>], at: usize) -> bool {
    ranges
        .get(ranges.partition_point(|range| range.end <= at))
        .is_some_and(|range| range.contains(&at))
}

/// The block of YAML that a page may start with.
pub struct FrontMatter {
    /// The lines between the two `---`.
    pub inside: Range<usize>,
    /// Where the document proper starts.
    pub end: usize,
}

pub fn front_matter(text: &str) -> Option<FrontMatter> {
    let mut lines = text.split_inclusive('\n');
    let start = lines.next().filter(|line| line.trim_end() == "---")?.len();
    let mut at = start;
    for line in lines {
        if matches!(line.trim_end(), "---" | "...") {
            return text[start..at].contains(':').then_some(FrontMatter {
                inside: start..at,
                end: at + line.len(),
            });
        }
        at += line.len();
    }
    None
}
