//! What a guide has that a comment has not: anchors, links to other files, footnotes and raw HTML.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::path::Path;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::allowed::{self, Use};
use super::notes::{Notes, Step};
use super::tree::{HEADINGS, Handle, Origin};
use super::writer::{self, Writer};
use super::{Retarget, sections, urls};
use crate::diagnostic::{Diagnostic, Place, line_number};
use crate::markdown::escape;
use crate::markdown::headings::headings;
use crate::markdown::links;
use crate::markdown::tags::{Attribute, Element, Piece};
use crate::site::content::{Content, Heading};
use crate::site::diagram;

/// The ids of the frame and of footnotes start so. No heading's anchor has a colon.
const RESERVED_PREFIX: &str = "pet:";

/// What becomes of an author's own HTML.
#[derive(Clone, Copy, PartialEq)]
pub enum RawHtml {
    /// Only what cannot harm a site's frame is kept.
    Filtered,
    /// All of it is kept, in a page that is the author's alone.
    Kept,
}

pub fn render(markdown: &str, source: &Path, retarget: Retarget, html: RawHtml) -> Content {
    let headings = headings(markdown);
    let anchors = headings.iter().filter(|found| !found.anchor.is_empty());
    let mut page = Page {
        markdown,
        source,
        html,
        is_in_script: false,
        diagram: None,
        diagram_count: 0,
        warnings: Vec::new(),
        targets: Targets::ask(markdown, retarget),
        writer: Writer::for_text(markdown),
        notes: Notes::default(),
        anchors: anchors
            .clone()
            .map(|heading| (heading.range.start, heading.anchor.as_str()))
            .collect(),
        ids: anchors.clone().map(|found| found.anchor.clone()).collect(),
    };
    let body = page.notes.take_from(markdown);
    page.write(body);
    page.write_notes();
    let outline = anchors.filter(|heading| !heading.plain.is_empty());
    let outline = outline.map(|heading| Heading {
        depth: heading.level as u8,
        text: heading.plain.clone(),
        anchor: heading.anchor.clone(),
        ..Heading::default()
    });
    Content {
        title: sections::title(&headings, source),
        html: page.writer.finish(),
        outline: outline.collect(),
        warnings: page.warnings,
        ..Content::default()
    }
}

/// A guide that is being written.
struct Page<'a> {
    markdown: &'a str,
    source: &'a Path,
    html: RawHtml,
    /// Inside a kept `script` or `style`, where text is not escaped.
    is_in_script: bool,
    targets: Targets,
    writer: Writer,
    notes: Notes<'a>,
    /// The anchor of the heading that starts at each place. A tag may start there too, so each is taken once.
    anchors: HashMap<usize, &'a str>,
    /// Those that are taken. Headings come first.
    ids: HashSet<String>,
    /// The text so far, inside a block of Mermaid.
    diagram: Option<String>,
    diagram_count: usize,
    warnings: Vec<Diagnostic>,
}

impl Page<'_> {
    fn write(&mut self, steps: Vec<Step>) {
        for Step { piece, range } in steps {
            match piece {
                Piece::Markdown(event) if self.writer.is_in_image() => self.writer.write(event),
                _ if self.writer.is_in_image() => {}
                Piece::Markdown(event) => self.write_event(event, range),
                Piece::Open(element) if self.html == RawHtml::Kept => {
                    self.keep_tag(&element, range)
                }
                Piece::Close(name) if self.html == RawHtml::Kept => {
                    self.is_in_script = false;
                    self.writer.tree().push_html(&format!("</{name}>"));
                }
                Piece::Text(text) if self.is_in_script => self.writer.tree().push_html(&text),
                Piece::Open(element) => self.start_raw(&element, range),
                Piece::Close(name) => match allowed::element(&name) {
                    Some(name) => self.writer.tree().end_raw(name),
                    None => self.write_as_text(range),
                },
                Piece::Text(text) => self.writer.write(Event::Text(text.into())),
            }
        }
    }

    fn write_event(&mut self, mut event: Event, range: Range<usize>) {
        match &mut event {
            Event::Start(Tag::Heading { level, .. }) => {
                if let Some(anchor) = self.anchors.remove(&range.start) {
                    let name = HEADINGS[*level as usize - 1];
                    let heading = self.writer.start(name, &[("id", anchor)]);
                    return self.link_heading(heading, anchor);
                }
            }
            Event::Start(
                Tag::Link {
                    link_type,
                    dest_url,
                    ..
                }
                | Tag::Image {
                    link_type,
                    dest_url,
                    ..
                },
            ) if *link_type != LinkType::Email => {
                *dest_url = self.targets.of(dest_url).to_owned().into();
            }
            Event::Start(Tag::CodeBlock(kind)) if writer::is_diagram(kind) => {
                self.diagram = Some(String::new());
                return;
            }
            Event::Text(text) if let Some(diagram) = &mut self.diagram => {
                return diagram.push_str(text);
            }
            Event::End(TagEnd::CodeBlock) if let Some(diagram) = self.diagram.take() => {
                return self.write_diagram(&diagram, range);
            }
            Event::FootnoteReference(label) => return self.write_mark(label, range),
            _ => {}
        }
        self.writer.write(event);
    }

    fn write_diagram(&mut self, text: &str, block: Range<usize>) {
        self.diagram_count += 1;
        let id_prefix = format!("pet-diagram-{}", self.diagram_count);
        let fault = match diagram::draw(text, &id_prefix) {
            Ok(figure) => return self.writer.tree().push_html(&figure),
            Err(fault) => fault,
        };
        let line = line_number(self.markdown, block.start) + fault.line.unwrap_or(0);
        let place = Place::of_line(self.source, self.markdown, line);
        let warning = fault.problem.prefixed("this diagram is shown as code: ");
        self.warnings.push(warning.at(place));
        self.writer.start("pre", &[]);
        self.writer.element("code", &[], text);
        self.writer.write(Event::End(TagEnd::CodeBlock));
    }

    fn link_heading(&mut self, heading: Handle, anchor: &str) {
        let tree = self.writer.tree();
        if !tree.is_inside(&["a"]) {
            let anchor = escape::html(anchor);
            let link =
                format!(r##"<a class="anchor" href="#{anchor}" aria-label="Link to here"></a>"##);
            tree.set_last_child(heading, link);
        }
    }

    /// Shows a tag that may not be used, or is none at all, as in `TArray<FName>`.
    fn write_as_text(&mut self, range: Range<usize>) {
        let written = self.markdown.get(range).unwrap_or_default();
        self.writer.write(Event::Text(written.into()));
    }

    fn start_raw(&mut self, element: &Element, range: Range<usize>) {
        let Some(name) = allowed::element(&element.name) else {
            return self.write_as_text(range);
        };
        let anchor = self.anchors.remove(&range.start);
        let mut ids: Vec<String> = anchor.map(str::to_owned).into_iter().collect();
        let mut values: Vec<(&str, String)> = Vec::new();
        for group in element.attributes.chunk_by(|a, b| a.name == b.name) {
            let Attribute { name, value, .. } = &group[0];
            match allowed::attribute(name) {
                Use::Kept => values.push((name, value.clone())),
                Use::Address => values.extend(self.address(group).map(|url| (&**name, url))),
                Use::Anchor => ids.extend(self.claim_ids(value)),
                Use::Dropped => {}
            }
        }
        // An element has one id, so the others stand just before it.
        let mut ids = ids.into_iter();
        values.extend(ids.next().map(|id| ("id", id)));
        for id in ids {
            self.writer.element("span", &[("id", &id)], "");
        }
        let attributes: Vec<(&str, &str)> = values
            .iter()
            .map(|(name, value)| (*name, value.as_str()))
            .collect();
        let handle = self.writer.tree().start(name, &attributes, Origin::RawHtml);
        if let Some(anchor) = anchor {
            self.link_heading(handle, anchor);
        }
    }

    /// Writes a start tag with all its attributes. Only its addresses change.
    fn keep_tag(&mut self, element: &Element, range: Range<usize>) {
        let mut tag = format!("<{}", element.name);
        for group in element.attributes.chunk_by(|a, b| a.name == b.name) {
            let Attribute { name, value, .. } = &group[0];
            let address = match allowed::attribute(name) {
                Use::Address => self.address(group),
                _ => None,
            };
            let value = escape::html(address.as_ref().unwrap_or(value));
            tag.push_str(&format!(" {name}=\"{value}\""));
        }
        let written = self.markdown.get(range.clone()).unwrap_or_default();
        tag.push_str(if written.ends_with("/>") { "/>" } else { ">" });
        self.writer.tree().push_html(&tag);
        self.is_in_script = matches!(&*element.name, "script" | "style");

        let is_own_id = |anchor: &&str| {
            let mut attributes = element.attributes.iter();
            attributes.any(|it| it.name == "id" && it.value == *anchor)
        };
        if let Some(anchor) = self
            .anchors
            .remove(&range.start)
            .filter(|it| !is_own_id(it))
        {
            self.writer.element("span", &[("id", anchor)], "");
        }
    }

    /// The value of an attribute that holds an address, or several as a `srcset` does.
    fn address(&self, parts: &[Attribute]) -> Option<String> {
        let first = &parts[0];
        if first.name != "srcset" {
            let url = self.targets.of(first.value.trim_ascii());
            return urls::can_follow(url).then(|| url.to_owned());
        }
        let alive = parts
            .iter()
            .filter(|part| urls::can_follow(self.targets.of(&part.value)));
        let choices = alive.map(|part| {
            let url = self.targets.of(&part.value).replace(' ', "%20");
            format!("{url} {}", part.size).trim_end().to_owned()
        });
        Some(choices.collect::<Vec<_>>().join(", "))
    }

    /// An author's id as it is written and in lower case, as far as those are free.
    fn claim_ids(&mut self, id: &str) -> Vec<String> {
        let mut ids = vec![id.to_owned(), id.to_lowercase()];
        ids.retain(|id| {
            !id.is_empty() && !id.starts_with(RESERVED_PREFIX) && self.ids.insert(id.clone())
        });
        ids
    }

    fn write_mark(&mut self, label: &str, range: Range<usize>) {
        let Some(mark) = self.notes.mark(label) else {
            return self.write_as_text(range);
        };
        let number = mark.number.to_string();
        let href = format!("#{RESERVED_PREFIX}note-{number}");
        let id = format!("{RESERVED_PREFIX}use-{number}");
        let mut attributes = vec![("href", href.as_str())];
        if mark.is_first {
            attributes.push(("id", &id));
        }
        let raised = self.writer.tree().start("sup", &[], Origin::Markdown);
        self.writer.element("a", &attributes, &number);
        self.writer.tree().end(raised);
    }

    fn write_notes(&mut self) {
        if self.notes.is_empty() {
            return;
        }
        let tree = self.writer.tree();
        tree.end_all();
        let attributes = [("class", "footnotes"), ("aria-label", "Footnotes")];
        tree.start("ol", &attributes, Origin::Markdown);
        while let Some(note) = self.notes.next_to_show() {
            let id = format!("{RESERVED_PREFIX}note-{}", note.number);
            self.writer.start("li", &[("id", &id)]);
            self.write(note.steps);
            if note.is_used {
                let href = format!("#{RESERVED_PREFIX}use-{}", note.number);
                let attributes = [("href", href.as_str()), ("aria-label", "Back to the text")];
                self.writer.element("a", &attributes, "↑");
            }
            self.writer.write(Event::End(TagEnd::Item));
        }
    }
}

/// The new target for each target as it is written.
struct Targets(HashMap<String, String>);

impl Targets {
    /// Asks for the very links that `pet check` looks at, in their order.
    fn ask(markdown: &str, retarget: Retarget) -> Self {
        let mut targets = HashMap::new();
        for link in links::local_links(markdown) {
            let within_page = || link.path.is_empty().then(|| link.target.to_lowercase());
            if let Some(target) = retarget(&link).or_else(within_page) {
                targets.insert(link.target, target);
            }
        }
        Self(targets)
    }

    fn of<'a>(&'a self, written: &'a str) -> &'a str {
        self.0.get(written).map_or(written, String::as_str)
    }
}
