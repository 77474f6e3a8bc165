//! Where each header's page is, and where a link to a symbol leads.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::anchors::member_anchor;
use super::layouts::Layouts;
use crate::diagnostic::Result;
use crate::markdown::{escape, headings};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Access, Header, Symbol};
use crate::ue::{Settings, Style, source_url};
use crate::world::{Limits, Reader, paths};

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
        let pages = page_names(&index.headers);
        Ok(Self {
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

    pub(super) fn page_of(&self, header: usize) -> &str {
        &self.pages[header]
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
            false => Route::Outside(escape::url_path(&paths::relative(
                paths::folder_of(document),
                folder,
            ))),
        })
    }

    /// The target of a link to a symbol's place in the pages. A site has so many that paths are compared as text.
    pub fn target(&self, route: &Route, entry: &Entry) -> String {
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
        target
    }

    /// Compact pages leave members out, so there a link to a member leads to its type.
    fn anchor(&self, entry: &Entry) -> Option<String> {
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

    /// Changes when anything does that one header's page shows of the others.
    pub(super) fn signature(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (
            self.style,
            self.nodes,
            self.layouts.digest,
            &self.pages,
            &self.source_url,
        )
            .hash(&mut hasher);
        for header in &self.index.headers {
            (&header.module, header.types.len()).hash(&mut hasher);
            header.types.iter().for_each(|ty| {
                (&ty.symbol.qualified_name, ty.kind.word(), &ty.bases).hash(&mut hasher)
            });
            header
                .delegates
                .iter()
                .for_each(|delegate| delegate.symbol.qualified_name.hash(&mut hasher));
            // A node shows the values of enums and the parameters of delegates from any header.
            self.nodes.then_some(&header.text).hash(&mut hasher);
        }
        hasher.finish()
    }
}

pub(super) fn module_page(module: Option<&str>) -> String {
    module.map_or_else(|| "module.md".into(), |name| format!("module-{name}.md"))
}

/// `Dir/File.md` for `Dir/File.h`. Where two would meet, on Windows too, the later keeps its extension or gets a number.
fn page_names(headers: &[Arc<Header>]) -> Vec<String> {
    let modules = headers
        .iter()
        .map(|header| module_page(header.module.as_deref()).to_lowercase());
    let mut taken: HashSet<String> = modules
        .chain(["index.md", "summary.md", "readme.md"].map(String::from))
        .collect();
    let name = |header: &Arc<Header>| {
        let stem = header
            .path
            .rsplit_once('.')
            .map_or(header.path.as_ref(), |(stem, _)| stem);
        let numbered = (2..).map(|number| format!("{stem}-{number}.md"));
        let mut names = [format!("{stem}.md"), format!("{}.md", header.path)]
            .into_iter()
            .chain(numbered);
        names
            .find(|name| taken.insert(name.to_lowercase()))
            .unwrap_or_default()
    };
    headers.iter().map(name).collect()
}
