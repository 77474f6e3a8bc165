//! A document's Markdown and its HTML as one series of pieces, so that a link or a heading counts
//! the same in either.

use std::ops::Range;

use html5gum::emitters::callback::{CallbackEmitter, CallbackEvent};
use html5gum::{Span, Tokenizer};
use pulldown_cmark::{Event, TagEnd};

use super::events;

/// One step through a document. HTML comments give none.
pub enum Piece<'a> {
    Markdown(Event<'a>),
    Open(Element),
    /// An end tag, by its name in lower case.
    Close(String),
    /// The text between the tags of an HTML block, with its entities decoded.
    Text(String),
}

/// A start tag. Its name and those of its attributes are in lower case.
#[derive(Default)]
pub struct Element {
    pub name: String,
    /// A `srcset` is here once for each of its addresses.
    pub attributes: Vec<Attribute>,
}

#[derive(Default)]
pub struct Attribute {
    pub name: String,
    /// With its entities decoded.
    pub value: String,
    /// Where the value is written, without its quotes.
    pub range: Range<usize>,
    /// What follows an address of a `srcset`, such as `2x`.
    pub size: String,
}

/// Visits the pieces of a document in order, each with the bytes that it covers.
pub fn walk<'a>(markdown: &'a str, mut visit: impl FnMut(Piece<'a>, Range<usize>)) {
    let mut html = Html::default();
    for (event, range) in events(markdown) {
        match event {
            Event::Html(line) => html.push(&line, range.end),
            Event::End(TagEnd::HtmlBlock) => html.drain(&mut visit),
            Event::InlineHtml(tag) => {
                let written = markdown[range.clone()].split_inclusive('\n');
                let mut end = range.start;
                for (line, written_line) in tag.split_inclusive('\n').zip(written) {
                    end += written_line.len();
                    html.push(line, end);
                }
                html.drain(&mut visit);
            }
            _ => visit(Piece::Markdown(event), range),
        }
    }
}

/// A run of HTML, without the `>` and indentation that a quote or a list puts before its lines.
#[derive(Default)]
struct Html {
    text: String,
    lines: Vec<Line>,
}

/// Where a line of [`Html`] ends, there and in the document.
struct Line {
    end: usize,
    end_in_document: usize,
}

impl Html {
    fn push(&mut self, line: &str, end_in_document: usize) {
        self.text.push_str(line);
        self.lines.push(Line {
            end: self.text.len(),
            end_in_document,
        });
    }

    fn in_document(&self, range: Range<usize>) -> Range<usize> {
        let offset = |at: usize| {
            let index = self.lines.partition_point(|line| line.end <= at);
            self.lines
                .get(index)
                .map_or(0, |line| line.end_in_document.saturating_sub(line.end - at))
        };
        let start = offset(range.start);
        if range.is_empty() {
            return start..start;
        }
        start..offset(range.end - 1) + 1
    }

    /// Visits the tags and the text that were pushed, and forgets them.
    fn drain<'a>(&mut self, visit: &mut impl FnMut(Piece<'a>, Range<usize>)) {
        let string = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut element = Element::default();
        let mut element_start = 0;
        let mut attribute_name = String::new();
        let mut emitter = CallbackEmitter::new(|event: CallbackEvent<'_>, span: Span<usize>| {
            let range = span.start..span.end;
            match event {
                CallbackEvent::OpenStartTag { name } => {
                    element.name = string(name);
                    element.attributes.clear();
                    element_start = span.start;
                }
                CallbackEvent::AttributeName { name } => {
                    attribute_name = string(name);
                    // It stays so if no value follows.
                    element.attributes.push(Attribute {
                        name: attribute_name.clone(),
                        ..Attribute::default()
                    });
                }
                CallbackEvent::AttributeValue { value } => {
                    element.attributes.pop();
                    let found = self.attributes(&attribute_name, &string(value), span.start);
                    element.attributes.extend(found);
                }
                CallbackEvent::CloseStartTag { .. } => visit(
                    Piece::Open(std::mem::take(&mut element)),
                    self.in_document(element_start..span.end),
                ),
                CallbackEvent::EndTag { name } => {
                    visit(Piece::Close(string(name)), self.in_document(range));
                }
                CallbackEvent::String { value } => {
                    visit(Piece::Text(string(value)), self.in_document(range));
                }
                _ => {}
            }
            None::<std::convert::Infallible>
        });
        // What stands in a script or a style is no HTML.
        emitter.naively_switch_states(true);
        let Ok(()) = Tokenizer::new_with_emitter(self.text.as_str(), emitter).finish();
        self.text.clear();
        self.lines.clear();
    }

    /// The attribute whose value is written from `start` on.
    fn attributes(&self, name: &str, value: &str, start: usize) -> Vec<Attribute> {
        let written = written_value(&self.text, start);
        let attribute = |value: &str, part: Range<usize>| Attribute {
            name: name.to_owned(),
            value: value.to_owned(),
            range: self.in_document(start + part.start..start + part.end),
            size: String::new(),
        };
        if name != "srcset" {
            return vec![attribute(value, 0..written.len())];
        }
        let addresses = srcset_addresses(value).into_iter();
        addresses
            .zip(srcset_addresses(written))
            .map(|(address, part)| {
                let size = value[address.end..].split(',').next().unwrap_or_default();
                Attribute {
                    size: size.trim().to_owned(),
                    ..attribute(&value[address], part)
                }
            })
            .collect()
    }
}

/// The value that starts at `start`, up to its closing quote or the end of its word.
fn written_value(html: &str, start: usize) -> &str {
    let (before, rest) = html.split_at_checked(start).unwrap_or_default();
    let length = match before.chars().next_back() {
        Some(quote @ ('"' | '\'')) => rest.find(quote),
        _ => rest.find(|c: char| c == '>' || c.is_ascii_whitespace()),
    };
    &rest[..length.unwrap_or(rest.len())]
}

/// The addresses in `a.png 1x, b.png 2x`. A comma inside an address belongs to it.
fn srcset_addresses(list: &str) -> Vec<Range<usize>> {
    let is_separator = |c: char| c == ',' || c.is_ascii_whitespace();
    let mut addresses = Vec::new();
    let mut rest = list.trim_start_matches(is_separator);
    while let Some(word) = rest.split_ascii_whitespace().next() {
        let start = list.len() - rest.len();
        let length = word.trim_end_matches(',').len();
        addresses.push(start..start + length);
        let (_size, after) = rest[length..].split_once(',').unwrap_or_default();
        rest = after.trim_start_matches(is_separator);
    }
    addresses
}
