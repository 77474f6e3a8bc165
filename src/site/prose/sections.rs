//! A guide cut at its headings, for the search.

use std::path::Path;

use pulldown_cmark::{Event, Tag, TagEnd};

use super::{allowed, tree, writer};
use crate::data::Text;
use crate::markdown::headings::{Heading, headings};
use crate::markdown::tags::{self, Piece};
use crate::site::content::Findable;

/// The first heading that has text, or else the file's name.
pub fn title(headings: &[Heading], source: &Path) -> String {
    if let Some(heading) = headings.iter().find(|heading| !heading.plain.is_empty()) {
        return heading.plain.clone();
    }
    let name = source.file_name().unwrap_or_default().to_string_lossy();
    let name = name.strip_suffix(".pet").unwrap_or(&name);
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    stem.to_owned()
}

/// The guide at `address` itself, with the text under its title, and then each other section.
/// It colours and draws nothing, so it is far quicker than making the page.
pub fn findables(markdown: &str, source: &Path, address: &str) -> Vec<Findable> {
    let mut headings = headings(markdown);
    headings.retain(|heading| !heading.plain.is_empty());
    let title = Text::from(title(&headings, source).as_str());
    let address = Text::from(address);
    let mut texts = texts_under(markdown, &headings).into_iter().map(|text| {
        let words: Vec<&str> = text.split_whitespace().collect();
        (!words.is_empty()).then(|| Text::from(words.join(" ").as_str()))
    });
    let mut found = vec![Findable {
        name: title.clone(),
        kind: "guide",
        address: address.clone(),
        text: texts.next().flatten(),
        ..Findable::default()
    }];
    for (heading, text) in headings.iter().skip(1).zip(texts) {
        found.push(Findable {
            name: heading.plain.as_str().into(),
            owner: Some(title.clone()),
            kind: "heading",
            address: address.clone(),
            anchor: (!heading.anchor.is_empty()).then(|| heading.anchor.as_str().into()),
            text,
            ..Findable::default()
        });
    }
    found
}

/// The text under each heading, code included. What stands above the first counts as under it.
fn texts_under(markdown: &str, headings: &[Heading]) -> Vec<String> {
    let mut texts = vec![String::new(); headings.len().max(1)];
    let mut is_in_diagram = false;
    tags::walk(markdown, |piece, range| {
        let begun = headings.partition_point(|heading| heading.range.start <= range.start);
        let index = begun.saturating_sub(1);
        let heading = headings.get(index);
        if heading.is_some_and(|heading| heading.range.contains(&range.start)) {
            return;
        }
        let text = &mut texts[index];
        match piece {
            Piece::Markdown(Event::Start(Tag::CodeBlock(kind))) => {
                is_in_diagram = writer::is_diagram(&kind);
                text.push(' ');
            }
            Piece::Markdown(Event::End(TagEnd::CodeBlock)) => is_in_diagram = false,
            _ if is_in_diagram => {}
            Piece::Markdown(Event::Text(part) | Event::Code(part)) => text.push_str(&part),
            Piece::Text(part) => text.push_str(&part),
            Piece::Open(element) if allowed::element(&element.name).is_none() => {
                text.push_str(markdown.get(range).unwrap_or_default());
            }
            _ if parts_words(&piece) => text.push(' '),
            _ => {}
        }
    });
    texts
}

fn parts_words(piece: &Piece) -> bool {
    let is_inline = |tag: TagEnd| {
        matches!(
            tag,
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link
        )
    };
    match piece {
        Piece::Markdown(Event::Start(tag)) => !is_inline(tag.to_end()),
        Piece::Markdown(Event::End(tag)) => !is_inline(*tag),
        Piece::Open(element) => {
            tree::is_block(&element.name) || matches!(&*element.name, "br" | "td" | "th")
        }
        Piece::Close(name) => tree::is_block(name),
        _ => true,
    }
}
