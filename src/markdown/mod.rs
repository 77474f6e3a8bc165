//! Markdown: headings, anchors, links, escaping and HTML.

pub mod escape;
pub mod headings;
pub mod html;
pub mod links;
pub mod prose;
pub mod text;

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag};

/// Parses as GitHub does, with the bytes that each event covers.
fn events(text: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_GFM;
    // The parser's own front matter option would also swallow text between two rules further down.
    let start = front_matter(text).map_or(0, |found| found.end);
    let events = Parser::new_ext(&text[start..], options).into_offset_iter();
    events.map(move |(event, range)| (event, range.start + start..range.end + start))
}

/// The bytes of fenced code and code spans, in order.
pub fn code_ranges(text: &str) -> Vec<Range<usize>> {
    let is_code = |event: &Event| {
        matches!(event, Event::Code(_)) || matches!(event, Event::Start(Tag::CodeBlock(kind)) if kind.is_fenced())
    };
    events(text).filter(|(event, _)| is_code(event)).map(|(_, range)| range).collect()
}

pub fn is_within(ranges: &[Range<usize>], at: usize) -> bool {
    ranges.get(ranges.partition_point(|range| range.end <= at)).is_some_and(|range| range.contains(&at))
}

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
        if line.trim_end() == "---" {
            return text[start..at].contains(':').then_some(FrontMatter { inside: start..at, end: at + line.len() });
        }
        at += line.len();
    }
    None
}
