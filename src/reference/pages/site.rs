//! Where each header's page is, and where a link to a symbol leads.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use globset::GlobSet;

use super::anchors::member_anchor;
use super::layouts::Layouts;
use crate::diagnostic::{Diagnostic, Result};
use crate::markdown::{escape, headings, links};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Access, Header, Symbol};
use crate::ue::{Settings, Style, source_url};
use crate::world::{Limits, Reader, digest_of, paths};

/// The pages of an index of headers.
pub struct Site {
    pub index: Arc<Index>,
    pub style: Style,
    pub(super) layouts: Arc<Layouts>,
    /// Where the pages are. With none, there is nothing to link to.
    pub(super) folder: Option<PathBuf>,
    /// Each header's page, from that folder.
    pages: Vec<String>,
    /// The same, escaped for a link.
    addresses: Vec<String>,
    /// Whether members have anchors on them.
    has_full_pages: bool,
    /// Of every page: `md` or `html`.
    pub(super) extension: &'static str,
    /// The files that have no page, by their paths from the root.
    exclude: GlobSet,
    /// For each header, whether it is not among those.
    shown: Vec<bool>,
    pub(super) nodes: bool,
    /// Whether Blueprints, structs and enums have pages too.
    pub(super) blueprints: bool,
    source_url: Option<String>,
    root: PathBuf,
    pub(super) limits: Limits,
}

/// Where a document stands to the pages, as part of an address.
pub enum Route {
    /// Its own path from their folder.
    Inside(String),
    /// The way from it to their folder.
    Outside(String),
}

impl Site {
    /// The headers under `ue.sources`, with their pages under `ue.api` if that is set. It is made once for a run.
    pub fn of_project(reader: &Reader, settings: &Settings) -> Result<Arc<Self>> {
        reader.shared(&settings.has_full_pages.to_string(), |reader| {
            let index = Index::of(reader, &settings.source_folders(reader))?;
            Self::new(
                reader,
                index,
                settings,
                settings.api.as_ref().map(|folder| reader.path(folder)),
            )
        })
    }

    pub fn new(
        reader: &Reader,
        index: Arc<Index>,
        settings: &Settings,
        folder: Option<PathBuf>,
    ) -> Result<Self> {
        Self::with_extension(reader, index, settings, folder, "md")
    }

    /// The reference of a website: full pages with all their pictures, whatever the settings ask of Markdown.
    pub fn in_html(
        reader: &Reader,
        settings: &Settings,
        folder: PathBuf,
        exclude: &GlobSet,
    ) -> Result<Self> {
        let settings = Settings {
            style: Style::Full,
            nodes: true,
            blueprints: true,
            ..settings.clone()
        };
        let index = Index::of(reader, &settings.source_folders(reader))?;
        let mut site = Self::with_extension(reader, index, &settings, Some(folder), "html")?;
        site.exclude = exclude.clone();
        let headers = site.index.headers.iter();
        site.shown = headers.map(|it| !site.leaves_out(&it.file)).collect();
        Ok(site)
    }

    fn with_extension(
        reader: &Reader,
        index: Arc<Index>,
        settings: &Settings,
        folder: Option<PathBuf>,
        extension: &'static str,
    ) -> Result<Self> {
        let pages = page_names(&index.headers, extension);
        Ok(Self {
            extension,
            exclude: GlobSet::empty(),
            shown: vec![true; pages.len()],
            addresses: pages.iter().map(|page| escape::url_path(page)).collect(),
            pages,
            has_full_pages: settings.has_full_pages || settings.style == Style::Full,
            nodes: settings.nodes,
            blueprints: settings.blueprints,
            index,
            style: settings.style,
            layouts: Layouts::of(reader)?,
            folder,
            source_url: settings.source_url.clone(),
            root: reader.scope.root.clone(),
            limits: reader.scope.limits,
        })
    }

    /// From the site's folder.
    pub fn page_of(&self, header: usize) -> &str {
        &self.pages[header]
    }

    pub fn module_page(&self, module: Option<&str>) -> String {
        module_page(module, self.extension)
    }

    /// Whether the site's settings exclude a file.
    pub fn leaves_out(&self, file: &Path) -> bool {
        !self.exclude.is_empty() && self.exclude.is_match(paths::relative(&self.root, file))
    }

    /// Whether a header has a page.
    pub fn shows(&self, header: usize) -> bool {
        self.shown[header]
    }

    /// What reading the headers gave, but for the faults in those that have no page.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let headers = self.index.headers.iter().zip(&self.shown);
        let shown = headers.filter(|(_, is_shown)| **is_shown);
        let unreadable = self.index.unreadable.iter().cloned();
        unreadable.chain(shown.flat_map(|(header, _)| header.all_warnings()))
    }

    /// The pages of the headers, in lower case.
    pub(super) fn taken_names(&self) -> HashSet<String> {
        self.pages.iter().map(|page| page.to_lowercase()).collect()
    }

    /// `None` when there are no pages to link to.
    pub fn route_from(&self, document: &Path) -> Option<Route> {
        let folder = self.folder.as_ref()?;
        Some(match document.starts_with(folder) {
            true => Route::Inside(escape::url_path(&paths::relative(folder, document))),
            false => Route::Outside(links::way(paths::folder_of(document), folder)),
        })
    }

    /// The target of a link to a symbol's place in the pages, or `None` if its header has no page.
    /// A site has so many links that paths are compared as text.
    pub fn target(&self, route: &Route, entry: &Entry) -> Option<String> {
        if !self.shows(entry.header) {
            return None;
        }
        let (page, anchor) = (&self.addresses[entry.header], self.anchor(entry));
        let mut target = match route {
            Route::Outside(way) => [way, "/", page].concat(),
            Route::Inside(own) if own == page && anchor.is_some() => String::new(),
            Route::Inside(own) => {
                let same = own
                    .bytes()
                    .zip(page.bytes())
                    .take_while(|(one, other)| one == other)
                    .count();
                let shared = own.as_bytes()[..same]
                    .iter()
                    .rposition(|byte| *byte == b'/')
                    .map_or(0, |slash| slash + 1);
                "../".repeat(own[shared..].bytes().filter(|byte| *byte == b'/').count())
                    + &page[shared..]
            }
        };
        target.extend(anchor.iter().flat_map(|anchor| ["#", anchor]));
        Some(target)
    }

    /// Compact pages leave members out, so there a link to a member leads to its type.
    pub fn anchor(&self, entry: &Entry) -> Option<String> {
        let heading =
            |symbol: &Symbol, kind: &str| headings::slug(&symbol.qualified_name) + "-" + kind;
        match &entry.item {
            Item::Type(ty) => Some(heading(&ty.symbol, ty.kind.word())),
            Item::Delegate(delegate) => Some(heading(&delegate.symbol, "delegate")),
            Item::Function(_) | Item::Property(_) | Item::Alias(_)
                if self.has_full_pages && entry.symbol().access != Some(Access::Private) =>
            {
                let header = &self.index.headers[entry.header];
                Some(member_anchor(entry.symbol(), Some(header)))
            }
            _ => entry
                .owner
                .as_ref()
                .map(|ty| heading(&ty.symbol, ty.kind.word())),
        }
    }

    /// The address of a line of a header, when `ue.source_url` is set.
    pub fn source_url(&self, header: &Header, line: u32) -> Option<String> {
        self.file_url(&header.file, line)
    }

    /// The same for any file.
    pub fn file_url(&self, file: &Path, line: u32) -> Option<String> {
        let pattern = self.source_url.as_ref()?;
        let name = paths::relative(&self.root, file);
        Some(source_url(pattern, &name, line))
    }

    /// Changes when a setting does that bears on a header's page.
    pub(super) fn settings_digest(&self) -> u64 {
        let looks = (
            self.style,
            self.has_full_pages,
            self.nodes,
            self.layouts.digest,
        );
        digest_of(&(looks, &self.source_url, &self.root))
    }
}

fn module_page(module: Option<&str>, extension: &str) -> String {
    match module {
        Some(name) => format!("module-{name}.{extension}"),
        None => format!("module.{extension}"),
    }
}

/// `Dir/File.md` for `Dir/File.h`. Where two would meet, on Windows too, the later keeps its extension or gets a number.
fn page_names(headers: &[Arc<Header>], extension: &str) -> Vec<String> {
    let modules: HashSet<_> = headers.iter().map(|it| it.module.as_deref()).collect();
    let modules = modules.into_iter();
    let modules = modules.map(|module| module_page(module, extension).to_lowercase());
    let indexes = ["index", "summary", "readme"].map(|stem| format!("{stem}.{extension}"));
    let mut taken: foldhash::HashSet<String> = modules.chain(indexes).collect();
    let name = |header: &Arc<Header>| {
        let path = &*header.path;
        let (stem, _) = path.rsplit_once('.').unwrap_or((path, ""));
        let plain = [stem, path]
            .into_iter()
            .map(|it| [it, ".", extension].concat());
        let numbered = (2..).map(|number| format!("{stem}-{number}.{extension}"));
        let free = plain
            .chain(numbered)
            .find(|name| taken.insert(name.to_lowercase()));
        free.unwrap_or_default()
    };
    headers.iter().map(name).collect()
}
