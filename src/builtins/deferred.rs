//! Text that is known only when the document is complete. Until then a marker stands in its place.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::markdown::escape;
use crate::markdown::headings::{Heading, headings};
use crate::markdown::text::{continue_lines, quote_prefix, splice};
use crate::world::{decode, short_hash};

/// Unicode keeps these two for a program's own use, so no text holds them.
const OPEN: char = '\u{FDD0}';
const CLOSE: char = '\u{FDD1}';

#[derive(Default)]
pub struct Deferred {
    items: Vec<Item>,
    /// Every heading that a chapter counter has made.
    pub chapters: Vec<String>,
    /// Indexes into `chapters`.
    pub labels: BTreeMap<String, usize>,
}

pub enum Item {
    Contents(RangeInclusive<usize>),
    Reference(String, Option<Place>),
    Checksum,
}

impl Deferred {
    pub fn marker(&mut self, item: Item) -> String {
        self.items.push(item);
        format!("{OPEN}{}{CLOSE}", self.items.len() - 1)
    }

    pub fn fill_in(&self, text: String) -> Result<String> {
        if self.items.is_empty() {
            return Ok(text);
        }
        // A heading may itself hold a reference, whose text counts toward its anchor.
        let draft = self.replace(&text, |item, _| match item {
            Item::Reference(label, _) => {
                Ok(self.labels.get(label).map_or("", |at| title(&self.chapters[*at])).to_owned())
            }
            _ => Ok(String::new()),
        })?;
        let found = headings(&draft);
        let fill = |checksum: &str| {
            self.replace(&text, |item, at| match item {
                Item::Contents(levels) => Ok(fit(&contents(&found, levels), &text, at)),
                Item::Reference(label, place) => {
                    let link = self
                        .reference(label, &found, &draft)
                        .map_err(|problem| place.clone().into_iter().fold(problem, Diagnostic::at))?;
                    let line = text[..at].rsplit('\n').next().unwrap_or("");
                    Ok(if line.trim_start().starts_with('|') { escape::cell(&link) } else { link })
                }
                Item::Checksum => Ok(checksum.to_owned()),
            })
        };
        let unsigned = fill("")?;
        if self.items.iter().any(|item| matches!(item, Item::Checksum)) {
            fill(&short_hash(&unsigned))
        } else {
            Ok(unsigned)
        }
    }

    fn replace(&self, text: &str, fill: impl Fn(&Item, usize) -> Result<String>) -> Result<String> {
        let marker = |(start, _): (usize, &str)| -> Option<(Range<usize>, &Item)> {
            let (number, _) = text[start + OPEN.len_utf8()..].split_once(CLOSE)?;
            Some((
                start..start + OPEN.len_utf8() + number.len() + CLOSE.len_utf8(),
                self.items.get(number.parse::<usize>().ok()?)?,
            ))
        };
        let edit = |found| {
            let (range, item) = marker(found).ok_or_else(|| {
                error!("the result of `toc`, `ref` or `banner` was cut apart")
                    .hint("it is filled in last, so it must be written whole")
            })?;
            Ok((range.clone(), fill(item, range.start)?))
        };
        Ok(splice(text, text.match_indices(OPEN).map(edit).collect::<Result<_>>()?))
    }

    fn reference(&self, label: &str, found: &[Heading], draft: &str) -> Result<String> {
        let index = *self.labels.get(label).ok_or_else(|| {
            error!("no chapter has the label `{label}`")
                .suggest(label, self.labels.keys())
                .or_hint(Some("label one with ch(\"Title\", \"label\")"))
        })?;
        let written = &self.chapters[index];
        let starts_so = |heading: &&Heading| {
            let rest = title(draft[heading.range.clone()].trim()).strip_prefix(title(written));
            rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(' '))
        };
        // After `reset`, two chapters may read the same.
        let repeats = self.chapters[..index].iter().filter(|earlier| title(earlier) == title(written)).count();
        let heading = found.iter().filter(starts_so).nth(repeats);
        let heading = heading
            .ok_or_else(|| error!("the chapter `{label}` is not a Markdown heading in the finished document"))?;
        Ok(format!("[{}](#{})", heading.label, heading.anchor))
    }
}

fn title(heading: &str) -> &str {
    heading.trim_start_matches('#').trim()
}

fn contents(found: &[Heading], levels: &RangeInclusive<usize>) -> String {
    // A heading is nested under the last one of a lower level, however many levels it skips.
    let mut open: Vec<usize> = Vec::new();
    let lines =
        found.iter().filter(|heading| levels.contains(&heading.level) && !heading.label.is_empty()).map(|heading| {
            open.retain(|level| *level < heading.level);
            open.push(heading.level);
            format!("{}- [{}](#{})", "  ".repeat(open.len() - 1), heading.label, heading.anchor)
        });
    lines.collect::<Vec<_>>().join("\n")
}

/// Gives lines the indentation and line ending of their place in the document.
fn fit(lines: &str, text: &str, at: usize) -> String {
    decode::with_line_ending(&continue_lines(lines, quote_prefix(text, at).unwrap_or("")), decode::line_ending(text))
        .into_owned()
}
