//! Markdown as HTML: a whole guide, or the text of a comment.

mod allowed;
mod notes;
mod page;
mod sections;
mod tree;
mod urls;
mod writer;

use std::path::Path;

use pulldown_cmark::{Event, Tag, TagEnd};

use crate::markdown::links::Link;
use crate::markdown::{self, escape};
use crate::site::content::Content;
use page::RawHtml;
pub use sections::{findables, title};
use writer::Writer;

/// Gives the new target of a local link or picture, as a URL, or `None` to leave it as it is.
/// The link's `range` is its place in the Markdown.
///
/// As on GitHub, the case of an anchor does not count: each anchor of a guide is there in lower case,
/// so give that.
pub type Retarget<'a> = &'a mut dyn FnMut(&Link) -> Option<String>;

/// The new target of a link that is to keep only its text.
pub const NOWHERE: &str = "";

/// A guide. `source` names it in warnings, and gives the title if no heading does.
pub fn render(markdown: &str, source: &Path, retarget: Retarget) -> Content {
    page::render(markdown, source, retarget, RawHtml::Filtered)
}

/// The same for a page that stands alone, which keeps all of its author's HTML.
pub fn render_alone(markdown: &str, source: &Path, retarget: Retarget) -> Content {
    page::render(markdown, source, retarget, RawHtml::Kept)
}

/// A comment's Markdown. HTML in it is shown as text, but for `<br>`, and a picture as a link.
/// Nothing in it gets an id.
pub fn fragment(markdown: &str) -> String {
    if is_plain_sentence(markdown) {
        let mut html = String::with_capacity(markdown.len() + "<p></p>\n".len());
        html.push_str("<p>");
        escape::push_html(&mut html, markdown);
        html.push_str("</p>\n");
        return html;
    }
    parsed_fragment(markdown)
}

/// Whether Markdown is sure to find no markup in it. Most comments are so, and need no parser.
fn is_plain_sentence(text: &str) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b" .,;'\"()?!/=+-%".contains(&byte);
    text.starts_with(|first: char| first.is_ascii_alphabetic())
        && !text.ends_with(' ')
        && text.bytes().all(is_plain)
        && !text.contains("www.")
}

fn parsed_fragment(markdown: &str) -> String {
    let mut writer = Writer::for_text(markdown);
    for event in markdown::fragment_events(markdown) {
        writer.write(match event {
            Event::InlineHtml(tag) if &*tag == "<br>" => Event::HardBreak,
            Event::Html(html) | Event::InlineHtml(html) => Event::Text(html),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::Start(Tag::Image {
                link_type,
                dest_url,
                title,
                id,
            }) => Event::Start(Tag::Link {
                link_type,
                dest_url,
                title,
                id,
            }),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::End(TagEnd::Image) => Event::End(TagEnd::Link),
            other => other,
        });
    }
    writer.finish()
}

#[cfg(test)]
mod tests;
