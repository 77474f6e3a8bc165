//! The pages that are made from Markdown.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::data::Text;
use crate::markdown::headings;
use crate::markdown::links::{Link, local_links};
use crate::site::prose;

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
    /// In lower case.
    pub anchors: HashSet<String>,
}

/// A document that is to be a guide.
pub struct Unparsed {
    pub path: PathBuf,
    pub text: Text,
    pub rank: Option<usize>,
}

impl Guide {
    pub fn parse(Unparsed { path, text, rank }: Unparsed) -> Self {
        Self {
            title: prose::title(&headings::headings(&text), &path),
            address: String::new(),
            links: local_links(&text),
            anchors: headings::anchors(&text),
            path,
            text,
            rank,
        }
    }
}
