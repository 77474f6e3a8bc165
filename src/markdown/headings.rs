//! Headings, in Markdown or in HTML, and the anchors that GitHub gives them.

use std::collections::HashSet;
use std::ops::Range;

use pulldown_cmark::{Event, Tag, TagEnd};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

use super::tags::{self, Element, Piece};
use super::{escape, text};
use crate::diagnostic::{Result, error};

/// A heading of a document.
pub struct Heading {
    pub level: usize,
    /// Its Markdown with any link taken out, so that it can be the text of a link.
    pub label: String,
    /// Its text with no markup.
    pub plain: String,
    pub anchor: String,
    pub range: Range<usize>,
    /// What stands between its marks or its tags.
    pub(super) content: Range<usize>,
    pub(super) form: Form,
}

/// How a heading is written.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    Markdown,
    Html { has_id: bool },
}

/// The headings of a document, in order.
pub fn headings(markdown: &str) -> Vec<Heading> {
    Outline::of(markdown).headings
}

/// Every anchor that a link into this document may name, in lower case.
pub fn anchors(markdown: &str) -> HashSet<String> {
    let outline = Outline::of(markdown);
    let of_headings = outline.headings.into_iter().map(|heading| heading.anchor);
    of_headings.chain(outline.ids).collect()
}

/// Gathers the places of a document that a link can lead to.
#[derive(Default)]
struct Outline {
    headings: Vec<Heading>,
    /// The `id` and `name` attributes, in lower case.
    ids: Vec<String>,
    taken: Anchors,
    open: Option<Heading>,
    in_image: bool,
}

impl Outline {
    fn of(markdown: &str) -> Self {
        let mut outline = Self::default();
        tags::walk(markdown, |piece, range| {
            outline.visit(markdown, piece, range)
        });
        outline
    }

    fn visit(&mut self, markdown: &str, piece: Piece, range: Range<usize>) {
        if let Piece::Open(element) = &piece {
            self.note_ids(element);
        }
        let in_markdown_heading = matches!(&self.open, Some(open) if open.form == Form::Markdown);
        match piece {
            Piece::Markdown(Event::Start(Tag::Heading { level, .. })) => {
                self.start(level as usize, Form::Markdown, range);
            }
            Piece::Markdown(Event::End(TagEnd::Heading(_))) => self.finish(),
            _ if in_markdown_heading => {
                self.extend_content(markdown, range);
                self.add(piece);
            }
            Piece::Open(element) if let Some(level) = level_of(&element.name) => {
                let has_id = element.attributes.iter().any(|found| found.name == "id");
                self.start(level, Form::Html { has_id }, range);
            }
            Piece::Close(name) if level_of(&name).is_some() => {
                if let Some(heading) = &mut self.open {
                    heading.content.end = range.start;
                    heading.range.end = range.end;
                }
                self.finish();
            }
            _ => self.add(piece),
        }
    }

    fn note_ids(&mut self, element: &Element) {
        for attribute in &element.attributes {
            if matches!(attribute.name.as_str(), "id" | "name") {
                self.ids.push(attribute.value.to_lowercase());
            }
        }
    }

    /// An HTML heading that is still open was never closed, and is dropped.
    fn start(&mut self, level: usize, form: Form, range: Range<usize>) {
        self.in_image = false;
        self.open = Some(Heading {
            level,
            label: String::new(),
            plain: String::new(),
            anchor: String::new(),
            content: range.end..range.end,
            range,
            form,
        });
    }

    fn extend_content(&mut self, markdown: &str, piece: Range<usize>) {
        if let Some(heading) = &mut self.open {
            // The bytes of an escaped character leave out its backslash.
            let is_escaped = markdown.as_bytes()[..piece.start].ends_with(b"\\");
            let start = piece.start - usize::from(is_escaped);
            heading.content = heading.content.start.min(start)..piece.end;
        }
    }

    fn add(&mut self, piece: Piece) {
        let Some(heading) = &mut self.open else {
            return;
        };
        match piece {
            Piece::Markdown(Event::Start(Tag::Image { .. })) => self.in_image = true,
            Piece::Markdown(Event::End(TagEnd::Image)) => self.in_image = false,
            _ if self.in_image => {}
            Piece::Markdown(event) => heading.add_markdown(event),
            Piece::Text(text) => heading.add(&text, &escape::inline_literal(&text)),
            Piece::Open(element) if element.name == "br" => heading.add("\n", " "),
            Piece::Open(_) | Piece::Close(_) => {}
        }
    }

    fn finish(&mut self) {
        let Some(mut heading) = self.open.take() else {
            return;
        };
        // GitHub makes the anchor of the text as it stands, with any blanks around it.
        heading.anchor = self.taken.unused(slug(&heading.plain));
        heading.plain = on_one_line(&heading.plain);
        heading.label = on_one_line(&heading.label);
        self.headings.push(heading);
    }
}

/// The anchors that a page has given out, each with the number of times that it was asked for again.
#[derive(Default)]
pub struct Anchors(foldhash::HashMap<String, usize>);

impl Anchors {
    /// Takes `wanted`, with a number after it if it is taken already.
    pub fn unused(&mut self, wanted: String) -> String {
        let mut anchor = wanted.clone();
        while self.contains(&anchor) {
            let count = self.0.entry(wanted.clone()).or_default();
            *count += 1;
            anchor = format!("{wanted}-{count}");
        }
        self.0.insert(anchor.clone(), 0);
        anchor
    }

    pub fn contains(&self, anchor: &str) -> bool {
        self.0.contains_key(anchor)
    }
}

impl Heading {
    fn add_markdown(&mut self, event: Event) {
        match event {
            Event::Text(text) => self.add(&text, &escape::inline_literal(&text)),
            Event::Code(code) => self.add(&code, &escape::code_span(&code)),
            Event::SoftBreak | Event::HardBreak => self.add("\n", " "),
            Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) => self.add("", "*"),
            Event::Start(Tag::Strong) | Event::End(TagEnd::Strong) => self.add("", "**"),
            _ => {}
        }
    }

    fn add(&mut self, plain: &str, label: &str) {
        self.plain.push_str(plain);
        self.label.push_str(label);
    }
}

/// The level of `h1` to `h6`.
fn level_of(tag: &str) -> Option<usize> {
    match tag.as_bytes() {
        [b'h', digit @ b'1'..=b'6'] => Some(usize::from(digit - b'0')),
        _ => None,
    }
}

fn on_one_line(text: &str) -> String {
    let lines = text.split(['\n', '\r']).map(str::trim);
    let filled: Vec<&str> = lines.filter(|line| !line.is_empty()).collect();
    filled.join(" ")
}

/// GitHub's anchor for a heading's plain text, by the rules of github-slugger.
pub fn slug(plain: &str) -> String {
    let mut slug = String::with_capacity(plain.len());
    push_slug(&mut slug, plain);
    slug
}

pub fn push_slug(slug: &mut String, plain: &str) {
    // Most are the names of symbols, of which nothing is dropped.
    if plain
        .bytes()
        .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    {
        let start = slug.len();
        slug.push_str(plain);
        slug[start..].make_ascii_lowercase();
        return;
    }
    for character in plain.to_lowercase().chars() {
        if character == ' ' {
            slug.push('-');
        } else if stays_in_slug(character) {
            slug.push(character);
        }
    }
}

fn stays_in_slug(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric() || matches!(character, '-' | '_');
    }
    character.is_alphabetic()
        || character.general_category_group() == GeneralCategoryGroup::Mark
        || matches!(
            character.general_category(),
            GeneralCategory::DecimalNumber | GeneralCategory::ConnectorPunctuation
        )
}

/// A part of a document, with its headings moved `by` levels down, or up when it is negative.
pub fn shift(markdown: &str, part: Range<usize>, by: i64) -> Result<String> {
    let mut edits = Vec::new();
    for heading in headings(markdown) {
        if heading.range.start < part.start || part.end < heading.range.end {
            continue;
        }
        let level = heading.level as i64 + by;
        if !(1..=6).contains(&level) {
            return Err(error!(
                "the heading `{}` would move to level {level}; Markdown has levels 1 to 6",
                heading.plain
            ));
        }
        for (range, replacement) in edits_for_level(markdown, &heading, level as usize) {
            edits.push((
                range.start - part.start..range.end - part.start,
                replacement,
            ));
        }
    }
    Ok(text::splice(&markdown[part], edits))
}

fn edits_for_level(markdown: &str, heading: &Heading, level: usize) -> Vec<(Range<usize>, String)> {
    let start = heading.range.start;
    if heading.form != Form::Markdown {
        let digits = [start + "<h".len(), heading.content.end + "</h".len()];
        return digits.map(|at| (at..at + 1, level.to_string())).into();
    }
    let marks = "#".repeat(level);
    let written = markdown[heading.range.clone()].trim_end();
    let is_underlined = written.contains(['\n', '\r']);
    if !is_underlined {
        return vec![(start..start + heading.level, marks)];
    }
    let lines: Vec<&str> = markdown[heading.content.clone()]
        .split(['\n', '\r'])
        .map(|line| line.trim_start_matches([' ', '\t', '>']))
        .collect();
    let title = on_one_line(&lines.join("\n"));
    // A last `#` would be taken for the heading's closing mark, unless that follows.
    let closing = if title.ends_with('#') { " #" } else { "" };
    vec![(
        start..start + written.len(),
        format!("{marks} {title}{closing}"),
    )]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn anchors_are_githubs() {
        let text = "# 1.2 Use `pet`!\n# Größe & Maß\n# A\n# A\n# A-1\n## [Linked](x.md) *one*\n```\n# no\n```\n";
        let anchors: Vec<String> = headings(text)
            .into_iter()
            .map(|heading| heading.anchor)
            .collect();
        assert_eq!(
            anchors,
            [
                "12-use-pet",
                "größe--maß",
                "a",
                "a-1",
                "a-1-1",
                "linked-one"
            ]
        );
    }

    #[test]
    fn a_slug_keeps_letters_marks_digits_and_connectors() {
        assert_eq!(slug("①概要 m² ½"), "概要-m-");
        assert_eq!(slug("தமிழ் ٣ Ⅳ Ⓐ a‿b"), "தமிழ்-٣-ⅳ-ⓐ-a‿b");
        assert_eq!(slug("ΟΔΟΣ a\u{A0}b–c 🔥"), "οδος-abc-");
    }

    #[test]
    fn shifting_handles_underlined_headings_and_skips_code() {
        assert_eq!(
            shift("Top *x*\n===\n> ## B\n```\n# c\n```\n", 0..31, 1).unwrap(),
            "## Top *x*\n> ### B\n```\n# c\n```\n"
        );
        assert!(shift("# A", 0..3, -1).is_err());
    }
}
