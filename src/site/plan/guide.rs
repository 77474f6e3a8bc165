//! The pages that are made from Markdown.

use std::collections::HashMap;
use std::path::PathBuf;

use crate::data::Text;
use crate::markdown::headings;
use crate::markdown::links::{Link, local_links};
use crate::world::paths;

/// A Markdown document of the site, before it is rendered.
pub struct Guide {
    pub path: PathBuf,
    pub text: Text,
    pub title: String,
    /// Empty until all guides are known.
    pub address: String,
    /// Its place among the globs of `site.pages`. `None` for one that is not in the navigation.
    pub rank: Option<usize>,
    pub links: Vec<Link>,
    /// Each as it is written, by its lower-case form.
    pub anchors: HashMap<String, String>,
}

/// A document that is to be a guide.
pub struct Unparsed {
    pub path: PathBuf,
    pub text: Text,
    pub rank: Option<usize>,
}

impl Guide {
    pub fn parse(Unparsed { path, text, rank }: Unparsed) -> Self {
        let mut titles = headings::headings(&text).into_iter();
        let title = titles.find(|heading| !heading.plain.is_empty());
        let mut anchors = HashMap::new();
        for anchor in headings::anchors_as_written(&text) {
            anchors.entry(anchor.to_lowercase()).or_insert(anchor);
        }
        Self {
            title: title.map_or_else(|| paths::file_stem(&path).into(), |heading| heading.plain),
            address: String::new(),
            links: local_links(&text),
            anchors,
            path,
            text,
            rank,
        }
    }
}
