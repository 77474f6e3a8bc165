//! The look of a site: the frame around each page, the styles and the script.

mod outline;
mod sources;

use std::sync::Arc;

use minijinja::{Value, context};

use super::content::{Content, SiteFile};
use super::navigation::{self, Navigation};
use crate::data::jinja::{Engine, Options};
use crate::diagnostic::Result;
use crate::markdown::escape;
use crate::reference::pages::THEME_FOLDER;
use crate::world::{Reader, digest_of};
use sources::{Sources, has_extension};

pub use sources::BUILT_IN;

const STYLE_ADDRESS: &str = "pet-site/site.css";
const SCRIPT_ADDRESS: &str = "pet-site/site.js";

/// A page that stands alone has nothing that these apply to.
const STYLES_OF_SITES: [&str; 5] = [
    "widgets.css",
    "frame.css",
    "icons.css",
    "search.css",
    "api.css",
];

/// What the preview serves as `/.pet/preview.js`. It asks `/.pet/version/<address>` for the page's
/// version, and reloads the page when that is another.
pub const LIVE_SCRIPT: &str = include_str!("../../../templates/site/preview.js");

/// The theme of one project, ready to render on any thread.
pub struct Theme {
    engine: Engine,
    style: String,
    style_alone: String,
    script: String,
    /// Changes when the project's copies do.
    pub digest: u64,
}

/// What the preview adds to a page.
#[derive(Clone, Copy)]
pub struct Live<'a> {
    /// Changes when the page would look different.
    pub version: &'a str,
    /// Plain text to show above the page, or empty.
    pub errors: &'a str,
}

impl Theme {
    /// Fails if one of the project's templates has a syntax error, whether or not a page uses it.
    pub fn of(reader: &Reader) -> Result<Arc<Self>> {
        reader.shared("", |reader| {
            let sources = Sources::of(reader)?;
            let theme = Self::new(reader, &sources);
            for name in sources.changed_templates() {
                theme.engine.compile(name)?;
            }
            Ok(theme)
        })
    }

    /// Without the project's copies, so that the preview can show what is wrong with them.
    pub fn built_in(reader: &Reader) -> Self {
        Self::new(reader, &Sources::built_in())
    }

    fn new(reader: &Reader, sources: &Sources) -> Self {
        let has_changes = !sources.changed_templates().is_empty();
        let options = Options {
            folder: reader.path(THEME_FOLDER),
            trim_blocks: true,
            limits: has_changes.then_some(reader.scope.limits),
        };
        let templates = sources.clone();
        let mut engine = Engine::new(options, move |name| {
            Ok(templates.text(name).map(String::from))
        });
        engine.escape_with(escape::html_or_same);
        Self {
            engine,
            style: sources.joined(|name| has_extension(name, "css")),
            // `</style>` in a comment or a string would end the element. CSS reads `\/` as `/`.
            style_alone: sources
                .joined(|name| has_extension(name, "css") && !STYLES_OF_SITES.contains(&name))
                .replace("</", "<\\/"),
            // The scripts share their names with each other, and with no script of a page.
            script: format!(
                "(() => {{\n\"use strict\";\n\n{}\n}})();\n",
                sources.joined(|name| has_extension(name, "js"))
            ),
            digest: digest_of(sources),
        }
    }

    /// `template` is a file's name, such as `header.html.jinja`. Text is escaped as it is printed,
    /// unless it comes from [`Value::from_safe_string`].
    pub fn render(&self, template: &str, context: Value) -> Result<String> {
        self.engine.render(template, context)
    }

    /// A whole page of a site.
    pub fn page(
        &self,
        address: &str,
        content: &Content,
        navigation: &Navigation,
        live: Option<Live>,
    ) -> Result<String> {
        let place = navigation.place_of(address);
        let link = |link: navigation::Link| context! { title => link.title, href => link.href, holds_page => link.holds_page };
        let context = context! {
            site => navigation.title(),
            title => content.title.as_str(),
            root => place.root(),
            sidebar => Value::from_safe_string(place.sidebar()),
            breadcrumbs => Value::from_iter(place.breadcrumbs().into_iter().map(link)),
            sections => Value::from_iter(place.sections().into_iter().map(link)),
            previous => place.previous().map(link),
            next => place.next().map(link),
            outline => Value::from_safe_string(outline::html(&content.title, &content.outline)),
            content => Value::from_safe_string(content.html.clone()),
            live => live.map(|live| context! { version => live.version, errors => live.errors }),
        };
        self.render("page.html.jinja", context)
    }

    /// A page that needs no other file: it holds its styles, and has no script or navigation.
    pub fn page_alone(&self, content: &Content) -> Result<String> {
        let context = context! {
            title => content.title.as_str(),
            style => Value::from_safe_string(self.style_alone.clone()),
            content => Value::from_safe_string(content.html.clone()),
        };
        self.render("alone.html.jinja", context)
    }

    /// The styles and the script. Like the files of the navigation and the search, they are in
    /// `pet-site/`.
    pub fn files(&self) -> Vec<SiteFile> {
        let file = |address: &str, text: &str| SiteFile {
            address: address.to_owned(),
            bytes: text.into(),
        };
        vec![
            file(STYLE_ADDRESS, &self.style),
            file(SCRIPT_ADDRESS, &self.script),
        ]
    }

    /// The whole navigation: once for the script, and once as a page for readers without scripts.
    pub fn navigation_files(&self, navigation: &Navigation) -> Result<Vec<SiteFile>> {
        let address = navigation::CONTENTS_ADDRESS;
        let page = self.page(address, &navigation.contents(), navigation, None)?;
        let contents = SiteFile {
            address: address.to_owned(),
            bytes: page.into(),
        };
        Ok(vec![navigation.script(), contents])
    }
}
