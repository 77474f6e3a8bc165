//! Text that is known only when the document is complete. Until then a marker stands in its place.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::markdown::escape;
use crate::markdown::headings::{Heading, headings};
use crate::markdown::text::{continue_lines, is_in_table_row, quote_prefix, splice};
use crate::world::{decode, short_hash};

/// Unicode keeps these two for a program's own use, so no text holds them.
const OPEN: char = '\u{FDD0}';
const CLOSE: char = '\u{FDD1}';
/// The digits of a marker's number are such characters too, so that no `replace` can turn one marker into another.
const ZERO: u32 = 0xFDE0;
const RADIX: u32 = 16;

/// What one document has put off.
#[derive(Default)]
pub struct Deferred {
    items: Vec<Item>,
    /// The heading that each label is on.
    pub labels: BTreeMap<String, String>,
}

/// What a marker stands for.
pub enum Item {
    Contents(RangeInclusive<usize>),
    Reference(String, Option<Place>),
    /// Stands at the end of a labelled heading, and leaves nothing.
    Label(String),
    Checksum,
}

/// A marker in a document.
struct Marker<'a> {
    range: Range<usize>,
    item: &'a Item,
}

/// Whether a character is part of a placeholder.
pub fn is_in_marker(character: char) -> bool {
    matches!(character, OPEN | CLOSE) || (ZERO..ZERO + RADIX).contains(&u32::from(character))
}

impl Deferred {
    /// The text that stands for `item` until [`Self::fill_in`].
    pub fn marker(&mut self, item: Item) -> String {
        let number = format!("{:x}", self.items.len());
        self.items.push(item);
        let digits: String = number
            .chars()
            .filter_map(|digit| char::from_u32(ZERO + digit.to_digit(RADIX)?))
            .collect();
        format!("{OPEN}{digits}{CLOSE}")
    }

    pub fn fill_in(&self, text: String) -> Result<String> {
        if self.items.is_empty() {
            return Ok(text);
        }
        let markers = self.markers_in(&text)?;
        let draft = self.draft(&text, &markers);
        let found = headings(&draft);
        let labelled = labelled_headings(&text, &markers, &draft, &found);

        let mut edits = Vec::new();
        for marker in &markers {
            let filled = match marker.item {
                Item::Contents(levels) => contents(&found, levels),
                Item::Reference(label, place) => self
                    .reference(label, labelled.get(label.as_str()).copied())
                    .map_err(|problem| place.clone().into_iter().fold(problem, Diagnostic::at))?,
                Item::Label(_) | Item::Checksum => String::new(),
            };
            edits.push((
                marker.range.clone(),
                fit(&filled, &text, marker.range.start),
            ));
        }
        let unsigned = splice(&text, edits.clone());
        if !self.items.iter().any(|item| matches!(item, Item::Checksum)) {
            return Ok(unsigned);
        }
        let checksum = short_hash(&unsigned);
        for (marker, (_, filled)) in markers.iter().zip(&mut edits) {
            if matches!(marker.item, Item::Checksum) {
                filled.clone_from(&checksum);
            }
        }
        Ok(splice(&text, edits))
    }

    fn markers_in(&self, text: &str) -> Result<Vec<Marker<'_>>> {
        let mut markers = Vec::new();
        for (start, _) in text.match_indices(OPEN) {
            let Some(marker) = self.marker_at(text, start) else {
                return Err(
                    error!("the result of `toc`, `ref` or `banner` was cut apart")
                        .hint("it is filled in last, so it must be written whole"),
                );
            };
            markers.push(marker);
        }
        Ok(markers)
    }

    fn marker_at(&self, text: &str, start: usize) -> Option<Marker<'_>> {
        let (digits, after) = text[start + OPEN.len_utf8()..].split_once(CLOSE)?;
        let mut index: u32 = 0;
        for character in digits.chars() {
            let digit = u32::from(character)
                .checked_sub(ZERO)
                .filter(|digit| *digit < RADIX)?;
            index = index.checked_mul(RADIX)?.checked_add(digit)?;
        }
        Some(Marker {
            range: start..text.len() - after.len(),
            item: self.items.get(index as usize)?,
        })
    }

    /// The text with its final headings, each on the line where it is now. A heading may itself
    /// hold a reference, whose text counts toward its anchor.
    fn draft(&self, text: &str, markers: &[Marker]) -> String {
        let mut edits = Vec::new();
        for marker in markers {
            let heading = match marker.item {
                Item::Reference(label, _) => self.labels.get(label),
                _ => None,
            };
            let title = heading.map_or("", |heading| heading.trim_start_matches('#').trim());
            edits.push((marker.range.clone(), title.replace('\n', " ")));
        }
        splice(text, edits)
    }

    fn reference(&self, label: &str, heading: Option<&Heading>) -> Result<String> {
        if !self.labels.contains_key(label) {
            let hint = "label one with ch(\"Title\", \"label\")";
            return Err(error!("no chapter has the label `{label}`")
                .suggest(label, self.labels.keys())
                .or_hint(Some(hint)));
        }
        let heading = heading.ok_or_else(|| {
            error!("the chapter `{label}` is not a Markdown heading in the finished document")
        })?;
        Ok(format!("[{}](#{})", heading.label, heading.anchor))
    }
}

/// The heading of the draft that each label stands on, which is the one on the label's line.
fn labelled_headings<'a>(
    text: &str,
    markers: &[Marker<'a>],
    draft: &str,
    found: &'a [Heading],
) -> BTreeMap<&'a str, &'a Heading> {
    let line_ends = |text: &str| {
        text.match_indices('\n')
            .map(|(at, _)| at)
            .collect::<Vec<_>>()
    };
    let line_of = |ends: &[usize], at: usize| ends.partition_point(|end| *end < at);
    let (in_text, in_draft) = (line_ends(text), line_ends(draft));
    let mut by_line = BTreeMap::new();
    for heading in found {
        by_line
            .entry(line_of(&in_draft, heading.range.start))
            .or_insert(heading);
    }
    let mut labelled = BTreeMap::new();
    for marker in markers {
        if let Item::Label(label) = marker.item
            && let Some(heading) = by_line.get(&line_of(&in_text, marker.range.start))
        {
            labelled.entry(label.as_str()).or_insert(*heading);
        }
    }
    labelled
}

fn contents(found: &[Heading], levels: &RangeInclusive<usize>) -> String {
    let mut lines = Vec::new();
    // A heading is nested under the last one of a lower level, however many levels it skips.
    let mut open_levels: Vec<usize> = Vec::new();
    for heading in found {
        if !levels.contains(&heading.level) || heading.label.is_empty() {
            continue;
        }
        open_levels.retain(|level| *level < heading.level);
        let margin = "  ".repeat(open_levels.len());
        lines.push(format!(
            "{margin}- [{}](#{})",
            heading.label, heading.anchor
        ));
        open_levels.push(heading.level);
    }
    lines.join("\n")
}

/// Gives lines the indentation and line ending of their place in the document, or keeps them in their table cell.
fn fit(lines: &str, text: &str, at: usize) -> String {
    if is_in_table_row(text, at) {
        return escape::cell(lines);
    }
    decode::with_line_ending(
        &continue_lines(lines, quote_prefix(text, at).unwrap_or("")),
        decode::line_ending(text),
    )
    .into_owned()
}
