//! Markdown's events as HTML, as far as that needs no knowledge of the page.

use pulldown_cmark::{Alignment, BlockQuoteKind, CodeBlockKind, Event, LinkType, Tag, TagEnd};

use super::tree::{Attributes, HEADINGS, Handle, Origin, Tree};
use super::urls;
use crate::site::colour;

/// Takes the events of one text in order.
pub struct Writer {
    tree: Tree,
    /// The element of each Markdown tag that is open.
    open: Vec<Handle>,
    /// Text that is not yet written. The parser gives it in pieces, which may cut an address in two.
    text: String,
    /// Set inside a block of code.
    language: Option<String>,
    image: Option<Image>,
    table: Table,
}

/// A picture whose description is being read.
struct Image {
    url: String,
    title: String,
    /// The number of tags that are open in the description.
    depth: usize,
}

#[derive(Default)]
struct Table {
    alignments: Vec<Alignment>,
    column: usize,
    is_in_head: bool,
}

impl Writer {
    pub fn for_text(markdown: &str) -> Self {
        Self {
            tree: Tree::with_capacity(markdown.len() * 2),
            open: Vec::new(),
            text: String::new(),
            language: None,
            image: None,
            table: Table::default(),
        }
    }

    /// The HTML with all text so far in it, to add to.
    pub fn tree(&mut self) -> &mut Tree {
        self.write_text();
        &mut self.tree
    }

    pub fn is_in_image(&self) -> bool {
        self.image.is_some()
    }

    pub fn finish(mut self) -> String {
        self.write_text();
        self.tree.finish()
    }

    pub fn write(&mut self, event: Event) {
        if self.image.is_some() {
            return self.describe_image(event);
        }
        match event {
            Event::Text(text) => self.text.push_str(&text),
            Event::SoftBreak => self.text.push('\n'),
            Event::Start(Tag::HtmlBlock) | Event::End(TagEnd::HtmlBlock) => {}
            Event::Start(tag) => self.start_tag(tag),
            Event::End(tag) => self.end_tag(tag),
            Event::Code(code) => self.element("code", &[], &code),
            Event::HardBreak => self.element("br", &[], ""),
            Event::Rule => self.element("hr", &[], ""),
            Event::TaskListMarker(is_done) => {
                let attributes = [("type", "checkbox"), ("disabled", ""), ("checked", "")];
                self.element("input", &attributes[..2 + usize::from(is_done)], " ");
            }
            _ => {}
        }
    }

    /// Starts the element that the next unmatched `Event::End` ends.
    pub fn start(&mut self, name: &'static str, attributes: Attributes) -> Handle {
        let handle = self.tree().start(name, attributes, Origin::Markdown);
        self.open.push(handle);
        handle
    }

    /// A whole element that holds only text.
    pub fn element(&mut self, name: &'static str, attributes: Attributes, text: &str) {
        let tree = self.tree();
        let handle = tree.start(name, attributes, Origin::Markdown);
        tree.push_text(text);
        tree.end(handle);
    }

    fn start_tag(&mut self, tag: Tag) {
        match tag {
            Tag::BlockQuote(Some(kind)) => self.start_alert(kind),
            Tag::CodeBlock(kind) => self.start_code(&kind),
            Tag::Image {
                dest_url, title, ..
            } => {
                self.write_text();
                self.image = Some(Image {
                    url: dest_url.into_string(),
                    title: title.into_string(),
                    depth: 0,
                });
            }
            other => {
                self.start_element(other);
            }
        }
    }

    /// For a tag that is one element of HTML.
    fn start_element(&mut self, tag: Tag) -> Handle {
        match tag {
            Tag::Paragraph => self.start("p", &[]),
            Tag::Heading { level, .. } => self.start(HEADINGS[level as usize - 1], &[]),
            Tag::BlockQuote(None) => self.start("blockquote", &[]),
            Tag::List(None) => self.start("ul", &[]),
            Tag::List(Some(1)) => self.start("ol", &[]),
            Tag::List(Some(first)) => self.start("ol", &[("start", &first.to_string())]),
            Tag::Item => self.start("li", &[]),
            Tag::Table(alignments) => {
                self.table.alignments = alignments;
                self.start("table", &[])
            }
            Tag::TableHead => {
                self.tree().start("thead", &[], Origin::Markdown);
                self.start_row(true)
            }
            Tag::TableRow => self.start_row(false),
            Tag::TableCell => self.start_cell(),
            Tag::Emphasis => self.start("em", &[]),
            Tag::Strong => self.start("strong", &[]),
            Tag::Strikethrough => self.start("del", &[]),
            Tag::Link {
                link_type: LinkType::Email,
                dest_url,
                ..
            } => self.start("a", &[("href", &format!("mailto:{dest_url}"))]),
            Tag::Link {
                dest_url, title, ..
            } => self.start("a", &address_and_title("href", &dest_url, &title)),
            _ => self.start("span", &[]),
        }
    }

    fn end_tag(&mut self, tag: TagEnd) {
        if let Some(language) = self.language.take() {
            self.tree.push_html(&colour::code(&language, &self.text));
            self.text.clear();
        }
        if let Some(handle) = self.open.pop() {
            self.tree().end(handle);
        }
        if tag == TagEnd::TableHead {
            self.tree.start("tbody", &[], Origin::Markdown);
        }
    }

    fn start_alert(&mut self, kind: BlockQuoteKind) {
        let title = match kind {
            BlockQuoteKind::Note => "Note",
            BlockQuoteKind::Tip => "Tip",
            BlockQuoteKind::Important => "Important",
            BlockQuoteKind::Warning => "Warning",
            BlockQuoteKind::Caution => "Caution",
        };
        let class = format!("alert alert-{}", title.to_ascii_lowercase());
        self.start("blockquote", &[("class", &class)]);
        self.element("p", &[("class", "alert-title")], title);
    }

    fn start_code(&mut self, kind: &CodeBlockKind) {
        let language = language_of(kind);
        self.start("pre", &[]);
        if language.is_empty() {
            self.tree.start("code", &[], Origin::Markdown);
        } else {
            let class = format!("language-{language}");
            self.tree
                .start("code", &[("class", &class)], Origin::Markdown);
        }
        self.language = Some(language.to_owned());
    }

    fn start_row(&mut self, is_head: bool) -> Handle {
        self.table.is_in_head = is_head;
        self.table.column = 0;
        self.start("tr", &[])
    }

    fn start_cell(&mut self) -> Handle {
        let name = if self.table.is_in_head { "th" } else { "td" };
        let attributes: Attributes = match self.table.alignments.get(self.table.column) {
            Some(Alignment::Left) => &[("align", "left")],
            Some(Alignment::Center) => &[("align", "center")],
            Some(Alignment::Right) => &[("align", "right")],
            _ => &[],
        };
        self.table.column += 1;
        self.start(name, attributes)
    }

    fn describe_image(&mut self, event: Event) {
        let Some(image) = &mut self.image else {
            return;
        };
        match event {
            Event::Text(text) | Event::Code(text) => self.text.push_str(&text),
            Event::SoftBreak | Event::HardBreak => self.text.push(' '),
            Event::Start(_) => image.depth += 1,
            Event::End(_) if image.depth > 0 => image.depth -= 1,
            Event::End(_) => {
                let mut attributes = address_and_title("src", &image.url, &image.title);
                attributes.push(("alt", &self.text));
                self.tree.start("img", &attributes, Origin::Markdown);
                self.text.clear();
                self.image = None;
            }
            _ => {}
        }
    }

    fn write_text(&mut self) {
        let mut written = 0;
        let addresses = urls::bare(&self.text);
        if !addresses.is_empty() && !self.tree.is_inside(&["a", "code", "pre"]) {
            for range in addresses {
                self.tree.push_text(&self.text[written..range.start]);
                written = range.end;
                let address = &self.text[range];
                let scheme = if address.starts_with('w') {
                    "http://"
                } else {
                    ""
                };
                let href = format!("{scheme}{address}");
                let link = self.tree.start("a", &[("href", &href)], Origin::Markdown);
                self.tree.push_text(address);
                self.tree.end(link);
            }
        }
        self.tree.push_text(&self.text[written..]);
        self.text.clear();
    }
}

pub fn is_diagram(kind: &CodeBlockKind) -> bool {
    language_of(kind).eq_ignore_ascii_case("mermaid")
}

/// The first word after a fence, as in `cpp title="Door.h"` or `rust,ignore`.
fn language_of<'a>(kind: &'a CodeBlockKind) -> &'a str {
    match kind {
        CodeBlockKind::Fenced(info) => info.split([' ', '\t', ',', '{']).next().unwrap_or(""),
        CodeBlockKind::Indented => "",
    }
}

fn address_and_title<'a>(name: &'a str, url: &'a str, title: &'a str) -> Vec<(&'a str, &'a str)> {
    let mut attributes = Vec::new();
    if urls::can_follow(url) {
        attributes.push((name, url));
    }
    if !title.is_empty() {
        attributes.push(("title", title));
    }
    attributes
}
