//! The files that a theme is made of: built in, or the project's own under `.pet/templates/site/`.

use std::path::Path;

use crate::diagnostic::Result;
use crate::reference::pages::THEME_FOLDER;
use crate::world::{Reader, Scan, paths};

macro_rules! embedded {
    ($($name:literal,)*) => {
        &[$(($name, include_str!(concat!("../../../templates/site/", $name)))),*]
    };
}

/// Names and texts. The styles are joined into one file in this order, and so are the scripts.
pub const BUILT_IN: &[(&str, &str)] = embedded![
    "page.html.jinja",
    "alone.html.jinja",
    "api.html.jinja",
    "header.html.jinja",
    "blueprint.html.jinja",
    "listing.html.jinja",
    "tags.html.jinja",
    "site.css",
    "widgets.css",
    "frame.css",
    "icons.css",
    "search.css",
    "prose.css",
    "api.css",
    "site.js",
    "scheme.js",
    "sidebar.js",
    "outline.js",
    "search-match.js",
    "search-index.js",
    "search-rank.js",
    "search-result.js",
    "search-box.js",
    "blueprint.js",
    "copy.js",
    "graph.js",
];

/// The text of each file of a theme.
#[derive(Clone, Hash)]
pub struct Sources {
    /// In the order of [`BUILT_IN`], and then the files that the project adds, by name.
    files: Vec<Source>,
}

#[derive(Clone, Hash)]
struct Source {
    name: String,
    text: String,
    is_changed: bool,
}

impl Sources {
    pub fn built_in() -> Self {
        let files = BUILT_IN.iter().map(|&(name, text)| Source {
            name: name.to_owned(),
            text: text.to_owned(),
            is_changed: false,
        });
        Self {
            files: files.collect(),
        }
    }

    pub fn of(reader: &Reader) -> Result<Self> {
        let mut sources = Self::built_in();
        let folder = reader.path(THEME_FOLDER);
        for path in reader.scan(&Scan::extensions(&folder, &["jinja", "css", "js"]))? {
            let own = Source {
                name: paths::relative(&folder, &path),
                text: reader.text(&path)?,
                is_changed: true,
            };
            match sources.files.iter_mut().find(|file| file.name == own.name) {
                // A copy that is as `pet init` made it is still pet's own.
                Some(file) if file.text == own.text => {}
                Some(file) => *file = own,
                None => sources.files.push(own),
            }
        }
        Ok(sources)
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        let file = self.files.iter().find(|file| file.name == name)?;
        Some(&file.text)
    }

    /// The names of the templates that are not pet's own.
    pub fn changed_templates(&self) -> Vec<&str> {
        let changed = self
            .files
            .iter()
            .filter(|file| file.is_changed && has_extension(&file.name, "jinja"));
        changed.map(|file| file.name.as_str()).collect()
    }

    /// The texts of the files with the wanted names, one after the other.
    pub fn joined(&self, is_wanted: impl Fn(&str) -> bool) -> String {
        let files = self.files.iter().filter(|file| is_wanted(&file.name));
        let texts: Vec<&str> = files.map(|file| file.text.as_str()).collect();
        texts.join("\n")
    }
}

/// In any letter case, as the scan finds it.
pub fn has_extension(name: &str, extension: &str) -> bool {
    paths::has_extension(Path::new(name), &[extension])
}
