//! Where each header's page is, and where a link to a symbol leads.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Layouts;
use crate::diagnostic::Result;
use crate::markdown::{escape, headings, links};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Access, Header, Symbol};
use crate::ue::{Settings, Style};
use crate::world::{Reader, paths};

pub struct Site {
    pub index: Arc<Index>,
    pub style: Style,
    pub(super) layouts: Arc<Layouts>,
    /// Where the pages are. With none, there is nothing to link to.
    pub(super) folder: Option<PathBuf>,
    /// Each header's page, from that folder.
    pages: Vec<String>,
    source_url: Option<String>,
    root: PathBuf,
}

impl Site {
    /// The headers under `ue.sources`, with their pages under `ue.api` if that is set. It is made once for a run.
    pub fn of_project(reader: &Reader, settings: &Settings) -> Result<Arc<Self>> {
        reader.shared("", |reader| {
            let index = Index::of(reader, &settings.source_folders(reader))?;
            Self::new(reader, index, settings, settings.api.as_ref().map(|folder| reader.path(folder)))
        })
    }

    pub fn new(reader: &Reader, index: Arc<Index>, settings: &Settings, folder: Option<PathBuf>) -> Result<Self> {
        Ok(Self {
            pages: page_names(&index.headers),
            index,
            style: settings.style,
            layouts: Layouts::of(reader)?,
            folder,
            source_url: settings.source_url.clone(),
            root: reader.scope.root.clone(),
        })
    }

    pub(super) fn page_of(&self, header: usize) -> &str {
        &self.pages[header]
    }

    /// The target of a link from `document` to a symbol's place in the pages.
    pub fn target(&self, document: &Path, entry: &Entry) -> Option<String> {
        let page = self.folder.as_ref()?.join(self.page_of(entry.header));
        Some(links::target(document, &page, self.anchor(entry).as_deref()))
    }

    /// Compact pages leave members out, so there a link to a member leads to its type.
    fn anchor(&self, entry: &Entry) -> Option<String> {
        let heading = |symbol: &Symbol, kind: &str| headings::slug(&format!("{} ({kind})", symbol.qualified_name));
        match &entry.item {
            Item::Type(ty) => Some(heading(&ty.symbol, ty.kind.word())),
            Item::Delegate(delegate) => Some(heading(&delegate.symbol, "delegate")),
            Item::Function(_) | Item::Property(_) | Item::Alias(_)
                if self.style == Style::Full && entry.symbol().access != Some(Access::Private) =>
            {
                Some(member_anchor(&entry.symbol().qualified_name))
            }
            _ => entry.owner.as_ref().map(|ty| heading(&ty.symbol, ty.kind.word())),
        }
    }

    /// The address of a line of a header, when `ue.source_url` is set.
    pub fn source_url(&self, header: &Header, line: u32) -> Option<String> {
        let pattern = self.source_url.as_ref()?;
        let path = escape::url_path(&paths::relative(&self.root, &header.file));
        Some(pattern.replace(' ', "%20").replace("{line}", &line.to_string()).replace("{path}", &path))
    }

    /// Changes when anything does that one header's page shows of the others.
    pub(super) fn signature(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        (self.style, self.layouts.digest, &self.pages, &self.source_url).hash(&mut hasher);
        for header in &self.index.headers {
            (&header.module, header.types.len()).hash(&mut hasher);
            header.types.iter().for_each(|ty| (&ty.symbol.qualified_name, ty.kind.word(), &ty.bases).hash(&mut hasher));
            header.delegates.iter().for_each(|delegate| delegate.symbol.qualified_name.hash(&mut hasher));
        }
        hasher.finish()
    }
}

/// It has a dot, which no heading's anchor has.
pub(super) fn member_anchor(qualified_name: &str) -> String {
    let parts: Vec<String> = qualified_name.split("::").map(headings::slug).collect();
    if parts.len() == 1 { format!("global.{}", parts[0]) } else { parts.join(".") }
}

pub(super) fn module_page(module: Option<&str>) -> String {
    module.map_or_else(|| "module.md".into(), |name| format!("module-{name}.md"))
}

/// `Dir/File.md` for `Dir/File.h`. Where two would meet, on Windows too, the later keeps its extension or gets a number.
fn page_names(headers: &[Arc<Header>]) -> Vec<String> {
    let modules = headers.iter().map(|header| module_page(header.module.as_deref()).to_lowercase());
    let mut taken: HashSet<String> = modules.chain(["index.md", "summary.md", "readme.md"].map(String::from)).collect();
    let name = |header: &Arc<Header>| {
        let stem = header.path.rsplit_once('.').map_or(header.path.as_ref(), |(stem, _)| stem);
        let numbered = (2..).map(|number| format!("{stem}-{number}.md"));
        let mut names = [format!("{stem}.md"), format!("{}.md", header.path)].into_iter().chain(numbered);
        names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default()
    };
    headers.iter().map(name).collect()
}
