//! What the wiki's pages share: links, and tables with their sources.

use std::path::Path;

use super::Wiki;
use crate::markdown::escape::{self, code_span};
use crate::markdown::{links, prose};
use crate::ue::asset::class_name;
use crate::ue::asset::hierarchy::Class;
use crate::world::paths;

/// A longer list is cut, and says so.
const MAX_LISTED: usize = 30;

/// How sure a table is.
#[derive(Clone, Copy)]
pub enum Confidence {
    /// From source, config or asset data.
    High,
    /// From names only.
    Medium,
}

impl Confidence {
    fn word(self) -> &'static str {
        match self {
            Self::High => "high",
            Self::Medium => "medium",
        }
    }
}

/// Cells of Markdown under headings.
pub struct Table {
    pub title: String,
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// A line under the rows.
    pub note: String,
}

impl Table {
    pub fn new(title: &str, headings: &[&str]) -> Self {
        Self {
            title: title.to_owned(),
            headings: headings.iter().map(|it| (*it).to_owned()).collect(),
            rows: Vec::new(),
            note: String::new(),
        }
    }

    /// A row of a table with two columns. An empty value is no fact.
    pub fn fact(&mut self, name: &str, value: String) {
        if !value.is_empty() {
            self.rows.push(vec![name.to_owned(), value]);
        }
    }
}

/// One page, while it is written.
pub struct Writer<'a> {
    pub wiki: &'a Wiki,
    document: &'a Path,
    text: String,
}

impl<'a> Writer<'a> {
    pub fn new(wiki: &'a Wiki, document: &'a Path) -> Self {
        Self {
            wiki,
            document,
            text: String::new(),
        }
    }

    pub fn paragraph(&mut self, text: &str) {
        if !text.is_empty() {
            self.text.push_str(&format!("\n{}\n", one_line(text)));
        }
    }

    /// A table under its heading, unless it has no rows. A column with nothing in it is left out.
    pub fn table(&mut self, table: Table, source: &str, confidence: Confidence) {
        if table.rows.is_empty() {
            return;
        }
        let is_filled = |column: &usize| table.rows.iter().any(|row| !row[*column].is_empty());
        let columns: Vec<usize> = (0..table.headings.len()).filter(is_filled).collect();
        let filled = |row: &Vec<String>| Vec::from_iter(columns.iter().map(|at| row[*at].clone()));
        let cells = escape::table(&filled(&table.headings), table.rows.iter().map(filled));
        // A title may be a name from an asset.
        let title = one_line(&table.title);
        self.text.push_str(&format!("\n## {title}\n\n{cells}"));
        self.paragraph(&table.note);
        let confidence = confidence.word();
        self.paragraph(&format!("*Source: {source}. Confidence: {confidence}.*"));
    }

    /// Blank lines keep a region's markers apart from the text.
    pub fn finish(self) -> String {
        self.text + "\n"
    }

    pub fn page_link(&self, label: &str, names: &[&str]) -> String {
        links::link(label, self.document, &self.wiki.path(names), None)
    }

    /// Its name as code, linked to its page in the wiki, or else to its API page.
    pub fn class_link(&self, class: &Class) -> String {
        let label = code_span(&class.name());
        match self.wiki.pages.get(&class.identity()) {
            Some(place) => self.page_link(&label, &[&place.category, &place.page]),
            None => self.api_link(&label, class).unwrap_or(label),
        }
    }

    /// `None` when the project keeps no API page of it.
    pub fn api_link(&self, label: &str, class: &Class) -> Option<String> {
        let api = &self.wiki.api;
        let target = match class {
            Class::Cpp(entry) => api
                .site
                .target(&api.site.route_from(self.document)?, entry)?,
            Class::Blueprint(asset) => api.target(self.document, asset, None)?,
            Class::Outside(_) => return None,
        };
        Some(format!("[{label}]({target})"))
    }

    /// The class or asset that a stored path names. Only a name is left of one outside the project.
    pub fn path_link(&self, path: &str) -> String {
        let hierarchy = &self.wiki.hierarchy;
        match hierarchy.library.get(path) {
            Some(asset) => self.class_link(&Class::Blueprint(asset.clone())),
            None if path.starts_with("/Script/") => self.class_link(&hierarchy.class_at(path)),
            None => code_span(class_name(path)),
        }
    }

    /// The file that a class's facts come from, by its name alone.
    pub fn source(&self, class: &Class) -> String {
        code_span(self.file(class).rsplit('/').next().unwrap_or(""))
    }

    pub fn file(&self, class: &Class) -> String {
        match class {
            Class::Blueprint(asset) => asset.file.to_string(),
            Class::Cpp(entry) => {
                let header = &self.wiki.hierarchy.index.headers[entry.header];
                paths::relative(&self.wiki.root, &header.file)
            }
            Class::Outside(_) => String::new(),
        }
    }
}

/// What a class's own comment or description says, on one line.
pub fn description(class: &Class) -> String {
    let text = match class {
        Class::Cpp(entry) => entry.symbol().doc.as_ref().map(|doc| &*doc.description),
        Class::Blueprint(asset) => asset.tags.at("BlueprintDescription").as_str(),
        Class::Outside(_) => None,
    };
    prose::inline(text.unwrap_or(""))
}

/// The same, but only the first sentence of a comment.
pub fn summary(class: &Class) -> String {
    match class {
        Class::Cpp(entry) => {
            prose::inline(entry.symbol().doc.as_ref().map_or("", |doc| &doc.summary))
        }
        _ => description(class),
    }
}

fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

pub fn listed(items: impl IntoIterator<Item = String>) -> String {
    joined(items, ", ")
}

pub fn lines(items: impl IntoIterator<Item = String>) -> String {
    joined(items, "\n")
}

fn joined(items: impl IntoIterator<Item = String>, separator: &str) -> String {
    let mut items = items.into_iter();
    let shown: Vec<String> = items.by_ref().take(MAX_LISTED).collect();
    match items.count() {
        0 => shown.join(separator),
        more => format!("{} and {more} more", shown.join(separator)),
    }
}
