//! A page while it is being made: where it is, and the ids and pictures that it has so far.

use std::path::{Path, PathBuf};

use minijinja::Value;

use super::html::Html;
use super::view::Picture;
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result};
use crate::markdown::headings::{Anchors, slug};
use crate::markdown::links;
use crate::reference::File;
use crate::reference::pages::{Route, Site};
use crate::site::content::{Content, Heading, SiteFile};
use crate::site::theme::Theme;
use crate::ue::index::Entry;
use crate::world::paths;

pub struct Draft<'a> {
    pub site: &'a Site,
    /// Where the page would be, were the site written over the project.
    pub document: PathBuf,
    root: &'a Path,
    route: Option<Route>,
    pub ids: Anchors,
    pub outline: Vec<Heading>,
    pub warnings: Vec<Diagnostic>,
    files: Vec<SiteFile>,
}

/// What is left to do for a page.
pub struct Filled {
    pub title: String,
    pub template: &'static str,
    /// What the template sees as `page`.
    pub page: Value,
}

impl<'a> Draft<'a> {
    pub fn new(site: &'a Site, root: &'a Path, address: &str) -> Self {
        let document = paths::join(root, address);
        Self {
            site,
            root,
            route: site.route_from(&document),
            document,
            ids: Anchors::default(),
            outline: Vec::new(),
            warnings: Vec::new(),
            files: Vec::new(),
        }
    }

    /// The anchor that a heading has on the Markdown page. Repeats are numbered, so ask in that page's order.
    pub fn heading_id(&mut self, heading: &str) -> Text {
        self.ids.unused(slug(heading)).into()
    }

    /// `wanted` must have a dot, so that it takes no heading's anchor.
    pub fn id(&mut self, wanted: String) -> Text {
        self.ids.unused(wanted).into()
    }

    /// `None` for a symbol whose header the site leaves out.
    pub fn target(&self, entry: &Entry) -> Option<String> {
        self.site.target(self.route.as_ref()?, entry)
    }

    /// The target of a link to another address of the site.
    pub fn way_to(&self, address: &str) -> String {
        links::target(&self.document, &paths::join(self.root, address), None)
    }

    /// A file of the project by its path from the root, linked when `ue.source_url` is set.
    pub fn file(&self, name: &str) -> Html {
        let url = self.site.file_url(&paths::join(self.root, name), 1);
        let mut html = Html::default();
        html.link(name, url.as_deref());
        html
    }

    /// Adds a picture to the site. With its size known, a page does not move as its pictures load.
    pub fn picture(&mut self, title: &str, (path, svg): File) -> Picture {
        self.files.push(SiteFile {
            address: paths::relative(self.root, &path),
            bytes: svg.as_bytes().to_vec(),
        });
        Picture {
            title: title.into(),
            target: links::target(&self.document, &path, None).into(),
            width: first_number(&svg, " width=\""),
            height: first_number(&svg, " height=\""),
        }
    }

    pub fn finish(self, filled: Filled, theme: &Theme) -> Result<Content> {
        let context = minijinja::context! { page => filled.page };
        Ok(Content {
            title: filled.title,
            html: theme.render(filled.template, context)?,
            outline: self.outline,
            files: self.files,
            warnings: self.warnings,
        })
    }
}

/// The value of an attribute of the `svg` element, which comes first in pet's pictures.
fn first_number(svg: &str, attribute: &str) -> usize {
    let (_, rest) = svg.split_once(attribute).unwrap_or_default();
    let (number, _) = rest.split_once('"').unwrap_or_default();
    number.parse().unwrap_or_default()
}
