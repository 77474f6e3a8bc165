//! Showing the text of a source comment in Markdown.
//!
//! A comment is parsed into blocks and spans, and each output is printed from those. What the parsers do not
//! know is literal, so `TArray<FName>` does not vanish as a tag, and nothing in a comment becomes HTML.

mod bare_code;
mod blocks;
mod escapes;
pub mod fences;
mod lines;
mod markup;
mod print;
pub mod sentences;
mod spans;

use std::borrow::Cow;

use blocks::Block;
pub use lines::TAB_WIDTH;
pub use print::Links;
use print::Printer;
pub use spans::{Copied, copy_commands, leading_name, without_commands};

/// For text that has no pages to link to.
pub const NO_LINKS: Links = &|_| None;

/// As paragraphs, lists, tables and code blocks, with no final line break.
pub fn block(text: &str) -> String {
    linked_block(text, NO_LINKS)
}

/// On one line, for a list item or a table cell.
pub fn inline(text: &str) -> String {
    linked_inline(text, NO_LINKS)
}

pub fn linked_block(text: &str, links: Links) -> String {
    Printer { links }.blocks(&blocks::parse(&with_line_feeds(text)))
}

pub fn linked_inline(text: &str, links: Links) -> String {
    Printer { links }.one_line(&blocks::parse(&with_line_feeds(text)))
}

/// On one line, for the text of a `@see`, where a name needs no command to be a reference.
pub fn references(text: &str, links: Links) -> String {
    let text = with_line_feeds(text);
    let mut blocks = blocks::parse(&text);
    for block in &mut blocks {
        if let Block::Paragraph(lines) = block {
            for line in lines {
                *line = spans::with_references(line, &|name| links(name).is_some());
            }
        }
    }
    Printer { links }.one_line(&blocks)
}

/// Whether one line can show the text as it is meant.
pub fn is_one_paragraph(text: &str) -> bool {
    !text.contains('\n') || matches!(blocks::parse(text)[..], [] | [Block::Paragraph(_)])
}

/// Whether a line, with no blanks before it, starts an item of a list.
pub fn is_list_item(line: &str) -> bool {
    lines::list_item(line).is_some()
}

/// Markdown ends a line at a lone carriage return too.
fn with_line_feeds(text: &str) -> Cow<'_, str> {
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n").into()
    } else {
        text.into()
    }
}

/// The first thing in some Markdown that no comment may bring about.
#[cfg(any(test, feature = "fuzzing"))]
pub fn live_markup(markdown: &str) -> Option<String> {
    use pulldown_cmark::{Event, Tag};

    let is_live = |event: &Event| match event {
        Event::InlineHtml(html) => &**html != "<br>",
        Event::Start(Tag::Link { dest_url, .. }) => !dest_url.starts_with("http"),
        Event::Html(_) | Event::Start(Tag::Image { .. } | Tag::Heading { .. }) => true,
        _ => false,
    };
    let mut events = super::events(markdown).map(|(event, _)| event);
    events.find(is_live).map(|event| format!("{event:?}"))
}

#[cfg(test)]
mod tests;
