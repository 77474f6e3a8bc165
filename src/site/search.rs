//! The index that the theme's script searches. `templates/site/search-index.js` reads it.
//!
//! It is kept by columns, and says once what many names share. The summaries are only shown, so
//! they are in files of their own, of which the script loads those that its results need.

use std::collections::BTreeMap;

use indexmap::IndexSet;
use serde::Serialize;

use super::content::{Findable, SiteFile};
use super::data_script;
use crate::markdown::escape;

/// The kinds whose text is a guide's prose, which is searched.
const PROSE_KINDS: [&str; 2] = ["guide", "heading"];

const SUMMARIES_IN_A_FILE: usize = 2000;

/// In characters. A result has one line for it.
const LONGEST_SUMMARY: usize = 140;

/// Stands for the anchor that most symbols have: `owner.name` or `name`, in lower case and
/// without `::`.
const USUAL_ANCHOR: &str = "=";

/// A column of texts is one text with a line for each entry, which a browser reads much faster.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Index<'a> {
    names: String,
    labels: String,
    anchors: String,
    /// For each entry, twice the number of its kind, and one more if it is exposed.
    traits: Vec<usize>,
    kinds: Vec<&'a str>,
    /// Each run of entries with one page and owner: its length, its page and its owner.
    runs: Vec<[usize; 3]>,
    pages: Vec<String>,
    /// The first is empty, for entries that have none.
    owners: String,
    /// By the number of the entry.
    prose: BTreeMap<usize, String>,
    summaries_in_a_file: usize,
}

/// Their addresses start with `pet-site/search`.
pub fn files(findables: &[Findable]) -> Vec<SiteFile> {
    let mut files = vec![data_script::file("search", &index(findables))];
    for (number, part) in findables.chunks(SUMMARIES_IN_A_FILE).enumerate() {
        let summaries = column(part, summary);
        files.push(data_script::file(&format!("search-{number}"), &summaries));
    }
    files
}

fn index(findables: &[Findable]) -> Index<'_> {
    let mut index = Index {
        names: column(findables, |entry| &entry.name),
        labels: column(findables, |entry| entry.label.as_deref().unwrap_or("")),
        anchors: column(findables, anchor),
        summaries_in_a_file: SUMMARIES_IN_A_FILE,
        ..Index::default()
    };
    let mut kinds = IndexSet::new();
    for (number, entry) in findables.iter().enumerate() {
        let kind = kinds.insert_full(entry.kind).0;
        index.traits.push(kind * 2 + usize::from(entry.is_exposed));
        if is_prose(entry) {
            let words = entry.text.as_deref().unwrap_or("").split_whitespace();
            let text = words.collect::<Vec<_>>().join(" ");
            index.prose.insert(number, text);
        }
    }
    let mut pages: IndexSet<&str> = IndexSet::new();
    let mut owners = IndexSet::from([""]);
    for run in findables.chunk_by(|a, b| a.address == b.address && a.owner == b.owner) {
        let page = pages.insert_full(&run[0].address).0;
        let owner = owners.insert_full(run[0].owner.as_deref().unwrap_or("")).0;
        index.runs.push([run.len(), page, owner]);
    }
    index.kinds = kinds.into_iter().collect();
    index.pages = pages.into_iter().map(escape::url_path).collect();
    index.owners = lines(owners.into_iter());
    index
}

fn column(findables: &[Findable], text_of: impl Fn(&Findable) -> &str) -> String {
    lines(findables.iter().map(text_of))
}

/// Each text as one line.
fn lines<'a>(texts: impl Iterator<Item = &'a str>) -> String {
    let mut lines = String::new();
    for text in texts {
        if text.contains('\n') {
            lines.push_str(&text.replace('\n', " "));
        } else {
            lines.push_str(text);
        }
        lines.push('\n');
    }
    lines
}

fn is_prose(entry: &Findable) -> bool {
    PROSE_KINDS.contains(&entry.kind)
}

fn summary(entry: &Findable) -> &str {
    let Some(text) = entry.text.as_deref().filter(|_| !is_prose(entry)) else {
        return "";
    };
    match text.char_indices().nth(LONGEST_SUMMARY) {
        Some((end, _)) => &text[..end],
        None => text,
    }
}

fn anchor(entry: &Findable) -> &str {
    let Some(anchor) = entry.anchor.as_deref() else {
        return "";
    };
    let usual = match entry.owner.as_deref() {
        Some(owner) if !owner.is_empty() => format!("{}.{}", owner.replace("::", ""), entry.name),
        _ => entry.name.to_string(),
    };
    // Rust and a browser may know different versions of Unicode, so only ASCII is left to it.
    if usual.is_ascii() && usual.to_ascii_lowercase() == anchor {
        USUAL_ANCHOR
    } else {
        anchor
    }
}
