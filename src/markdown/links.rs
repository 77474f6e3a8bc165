//! The links and images of a document: finding them, and changing where they point.

use std::ops::Range;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;
use pulldown_cmark::{Event, LinkType, Parser, Tag, TagEnd};
use url::Url;

use super::tags::{self, Element, Piece};
use super::{escape, text};
use crate::world::paths;

/// A link to a file or an anchor, as opposed to a web address.
pub struct Link {
    /// Where its target is written.
    pub range: Range<usize>,
    /// With its entities and backslashes decoded.
    pub target: String,
    /// Empty for a link within the document.
    pub path: String,
    pub anchor: Option<String>,
    /// The `?query` and `#anchor`, with entities and backslashes decoded.
    pub tail: String,
}

impl Link {
    fn new(target: &str, range: Range<usize>) -> Option<Self> {
        let (path, tail) = target.split_at(target.find(['#', '?']).unwrap_or(target.len()));
        let has_scheme = path
            .split('/')
            .next()
            .is_some_and(|first| first.contains(':'));
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        (!has_scheme && !path.starts_with("//") && !target.is_empty()).then(|| Self {
            range,
            target: target.to_owned(),
            path: decode(path),
            anchor: tail.split_once('#').map(|(_, anchor)| decode(anchor)),
            tail: tail.to_owned(),
        })
    }

    /// The `?query` and `#anchor`, fit to stand where the link does.
    fn written_tail(&self, markdown: &str) -> String {
        if markdown[self.range.clone()].ends_with(&self.tail) {
            return self.tail.clone();
        }
        let encoded = escape::html(&self.tail).replace(' ', "%20");
        encoded.replace('(', "%28").replace(')', "%29")
    }

    /// The file that the link leads to from `document`. A leading `/` means the project root, as on GitHub.
    pub fn file(&self, document: &Path, root: &Path) -> PathBuf {
        match self.path.strip_prefix('/') {
            Some(from_root) => paths::join(root, from_root),
            None if self.path.is_empty() => document.to_owned(),
            None => paths::join(paths::folder_of(document), &self.path),
        }
    }
}

/// The local links in Markdown and in its HTML, in order.
pub fn local_links(markdown: &str) -> Vec<Link> {
    let mut links = defined_links(markdown);
    // The targets of the links that are open, for those that have theirs in parentheses.
    let mut open = Vec::new();
    // The target follows the link's text, whose end is only known once its last piece has gone by.
    let mut text_end = 0;
    tags::walk(markdown, |piece, range| {
        match piece {
            Piece::Markdown(Event::Start(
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
            )) => {
                open.push((link_type == LinkType::Inline).then_some(dest_url));
                text_end = range.start;
                return;
            }
            Piece::Markdown(Event::End(TagEnd::Link | TagEnd::Image)) => {
                if let Some(target) = open.pop().flatten() {
                    let after_text = text_end.min(range.end)..range.end;
                    links.extend(Link::new(&target, destination(markdown, after_text, "](")));
                }
            }
            Piece::Open(element) => links.extend(html_links(element)),
            _ => {}
        }
        text_end = range.end;
    });
    links.sort_by_key(|link| link.range.start);
    links
}

/// The links in definitions such as `[label]: target`.
fn defined_links(markdown: &str) -> Vec<Link> {
    let mut links = Vec::new();
    if !markdown.contains("]:") {
        return links;
    }
    let start = super::front_matter(markdown).map_or(0, |found| found.end);
    for (label, definition) in Parser::new(&markdown[start..])
        .reference_definitions()
        .iter()
    {
        let is_footnote = label.starts_with('^');
        if !is_footnote {
            let span = start + definition.span.start..start + definition.span.end;
            let range = destination(markdown, span, "]:");
            links.extend(Link::new(&definition.dest, range));
        }
    }
    links
}

fn html_links(element: Element) -> impl Iterator<Item = Link> {
    element.attributes.into_iter().filter_map(move |attribute| {
        let is_address = match attribute.name.as_str() {
            "href" | "src" | "srcset" | "poster" | "xlink:href" => true,
            "data" => element.name == "object",
            _ => false,
        };
        is_address.then(|| Link::new(attribute.value.trim_ascii(), attribute.range))?
    })
}

/// The target that follows `opener` in `within`, without its `<>` or title.
fn destination(markdown: &str, within: Range<usize>, opener: &str) -> Range<usize> {
    let (_, after) = markdown[within.clone()]
        .split_once(opener)
        .unwrap_or_default();
    // On a line of its own, it may stand behind the marks of a quote.
    let rest = match after
        .trim_start_matches([' ', '\t', '\r'])
        .strip_prefix('\n')
    {
        Some(next_line) => next_line.trim_start_matches([' ', '\t', '>']),
        None => after.trim_ascii_start(),
    };
    let start = within.end - rest.len();
    if let Some(inside) = rest.strip_prefix('<') {
        return start + 1..start + 1 + inside.find('>').unwrap_or(0);
    }
    let mut depth = 0;
    let mut is_escaped = false;
    for (at, character) in rest.char_indices() {
        match character {
            _ if character.is_ascii_whitespace() => return start..start + at,
            _ if is_escaped => {}
            '(' => depth += 1,
            ')' if depth == 0 => return start..start + at,
            ')' => depth -= 1,
            _ => {}
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    start..within.end
}

/// Points each link to a file at the path that `move_to` gives, if it gives one.
pub fn redirect(markdown: &str, mut move_to: impl FnMut(&Link) -> Option<String>) -> String {
    let mut edits = Vec::new();
    for link in local_links(markdown) {
        if !link.path.is_empty()
            && let Some(path) = move_to(&link)
        {
            let target = escape::url_path(&path) + link.written_tail(markdown).as_str();
            edits.push((link.range, target));
        }
    }
    text::splice(markdown, edits)
}

/// Mends the links of a text written for the folder `from`, so that they work in the folder `to`.
pub fn rebase(markdown: &str, from: &Path, to: &Path) -> String {
    redirect(markdown, |link| {
        let slash = if link.path.ends_with('/') { "/" } else { "" };
        (from != to && !link.path.starts_with('/'))
            .then(|| paths::relative(to, &paths::join(from, &link.path)) + slash)
    })
}

/// `[label](path#anchor)` for a link from `document` to `file`. The label is Markdown.
pub fn link(label: &str, document: &Path, file: &Path, anchor: Option<&str>) -> String {
    format!("[{label}]({})", target(document, file, anchor))
}

pub fn target(document: &Path, file: &Path, anchor: Option<&str>) -> String {
    let path = || way(paths::folder_of(document), file);
    match anchor {
        Some(anchor) if document == file => format!("#{anchor}"),
        Some(anchor) => format!("{}#{anchor}", path()),
        None => path(),
    }
}

/// The address of a file or folder, for a document in `folder`. No relative one leads to another drive.
pub fn way(folder: &Path, to: &Path) -> String {
    let way = paths::relative(folder, to);
    match Url::from_file_path(&way) {
        Ok(address) if cfg!(windows) => String::from(address)
            .replace('(', "%28")
            .replace(')', "%29"),
        _ => escape::url_path(&way),
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::markdown::headings;

    #[test]
    #[cfg(windows)]
    fn a_link_to_another_drive_is_a_file_address() {
        let from_c = |file: &str| target(Path::new(r"C:\Game\a.md"), Path::new(file), Some("x"));
        assert_eq!(from_c(r"D:\UE (5)\A.h"), "file:///D:/UE%20%285%29/A.h#x");
        assert_eq!(from_c(r"\\nas\docs\b.md"), "file://nas/docs/b.md#x");
        assert_eq!(from_c(r"C:\b.md"), "../b.md#x");
    }

    #[test]
    fn front_matter_defines_no_link() {
        let page = "---\ntitle: a\n\n[q]: gone.md\n---\n[r]: there.md\n";
        let links = local_links(page);
        let written = Vec::from_iter(links.iter().map(|link| &page[link.range.clone()]));
        assert_eq!(written, ["there.md"]);
    }

    #[test]
    fn every_kind_of_relative_link_is_rebased() {
        let before = "[a (1)](a.md#x \"t\") [![i](<my i.png>)](../b.md) [r] `[c](c.md)` [w](https://x.y) [s](#s)\n\
                      <img src=\"p.png\">\n\n[r]: r.md\n";
        let after = "[a (1)](docs/a.md#x \"t\") [![i](<docs/my%20i.png>)](b.md) [r] `[c](c.md)` [w](https://x.y) [s](#s)\n\
                     <img src=\"docs/p.png\">\n\n[r]: docs/r.md\n";
        assert_eq!(rebase(before, Path::new("/p/docs"), Path::new("/p")), after);
    }

    proptest! {
        #![proptest_config(crate::seeded(500))]

        #[test]
        fn an_html_link_is_rebased_however_it_is_written(
            name in "href|SRC|srcset|Poster",
            quote in "['\"]?",
            gap in "[ \n]?",
            file in "(a|é|&amp;){1,3}",
            tail in "(\\?a&amp;b)?(#é)?",
            lead in "(é |<p>)?",
            margin in "(> )?",
            ending in "\r?\n",
        ) {
            let page = |file: &str| {
                let tag = format!("{lead}<video alt='é src=x' {name}{gap}={gap}{quote}{file}{tail}{quote}>");
                margin.clone() + tag.replace('\n', &format!("{ending}{margin}")).as_str()
            };
            // A line that is only `=` would make a heading of the one above.
            prop_assume!(gap != "\n" || lead == "<p>");
            let rebased = rebase(&page(&file), Path::new("/p/docs"), Path::new("/p"));
            prop_assert_eq!(rebased, page(&format!("docs/{}", file.replace("&amp;", "%26"))));
        }

        #[test]
        fn no_mix_of_markup_breaks_a_reader(
            text in "(<h2|</h2>|<a href=| srcset=| id=|[<>\"'é,#=\t\r\n \\x00\\\\]|\n\n|> |- |&amp|&#|<!--|-->|<p>|<script>|\\[|\\]\\(|\\)|\\]:){0,24}",
        ) {
            for link in local_links(&text) {
                prop_assert!(text.get(link.range).is_some());
            }
            rebase(&text, Path::new("/p/docs"), Path::new("/p"));
            if let Ok(shifted) = headings::shift(&text, 0..text.len(), 0) {
                prop_assert_eq!(shifted.matches("h2").count(), text.matches("h2").count());
            }
        }
    }
}
