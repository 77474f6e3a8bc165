//! Finding the guides of a site and the files that they link to.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::address::FRONT_PAGE;
use super::guide::{Guide, Unparsed};
use super::idle::warn_of_idle_globs;
use super::reference::{ApiPage, Reference};
use super::sources::{Sources, Standing, is_folder_page, sort_key};
use crate::diagnostic::{Diagnostic, error};
use crate::site::media;
use crate::world::{paths, site_list};

/// What a browser downloads or opens, beside media. Any other file is source.
const DOWNLOADS: &[&str] = &[
    "html", "htm", "zip", "7z", "rar", "tar", "gz", "doc", "docx", "xls", "xlsx", "ppt", "pptx",
];

/// What the API reference has pages for.
const HEADERS_AND_ASSETS: &[&str] = &["h", "uasset", "umap"];

/// What the path in a link turns out to be.
pub enum Target {
    /// The guide whose path this is.
    Guide(PathBuf),
    Api(ApiPage),
    FrontPage,
    /// A file that is copied.
    Copy,
    /// One that would be, and why it cannot.
    Unreadable(Diagnostic),
    /// A file or folder that `ue.source_url` shows.
    Source,
    Missing,
    /// A folder that has no page.
    Folder,
    Withheld(Standing),
}

/// Which documents are wanted beside those of the site.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Site,
    /// It also shows the outputs that are hidden or outside the root.
    Preview,
}

/// The guides, and all that their links lead to.
#[derive(Default)]
pub struct Gathered {
    pub guides: Vec<Guide>,
    by_path: HashMap<OsString, usize>,
    pub targets: HashMap<PathBuf, Target>,
    /// The address of each file that is copied.
    pub copies: BTreeMap<PathBuf, String>,
    /// The documents that could not be read.
    pub errors: Vec<Diagnostic>,
}

impl Gathered {
    pub fn of(sources: &Sources, reference: Option<&Reference>, purpose: Purpose) -> Self {
        let mut gatherer = Gatherer {
            sources,
            reference,
            purpose,
            found: Self::default(),
            waiting: Vec::new(),
        };
        gatherer.add_documents();
        gatherer.follow_links();
        gatherer.found
    }

    pub fn guide_at(&self, path: &Path) -> Option<&Guide> {
        self.guides.get(self.number_of(path)?)
    }

    pub fn number_of(&self, path: &Path) -> Option<usize> {
        self.by_path.get(&paths::identity(path)).copied()
    }
}

struct Gatherer<'a> {
    sources: &'a Sources,
    reference: Option<&'a Reference>,
    purpose: Purpose,
    found: Gathered,
    /// The guides that come after those in `found`.
    waiting: Vec<Unparsed>,
}

impl Gatherer<'_> {
    fn add_documents(&mut self) {
        let sources = self.sources;
        let hand_written = sources.hand_written.iter().map(PathBuf::as_path);
        let outputs: BTreeSet<&Path> = sources.outputs().collect();
        let mut all = outputs.clone();
        all.extend(hand_written);
        // A site's folder may be a checkout with a README of its own.
        let out = &sources.settings.out;
        let has_site = sources.reader.is_file(&out.join(site_list::NAME));
        let is_in_site = |path: &Path| has_site && path.starts_with(out);
        for path in all.into_iter().filter(|path| paths::is_markdown(path)) {
            match sources.standing(path) {
                Standing::Public if self.is_api_page(path) => {
                    let name = sources.reader.name(path);
                    let problem = error!("{name} is left out: an API page has its place");
                    sources.reader.warn(problem);
                }
                Standing::Public => {
                    if let Some(rank) = sources.rank(path).filter(|_| !is_in_site(path)) {
                        self.add(path, Some(rank));
                    }
                }
                Standing::Hidden | Standing::Outside
                    if self.purpose == Purpose::Preview && outputs.contains(path) =>
                {
                    self.add(path, None);
                }
                _ => {}
            }
        }
        warn_of_idle_globs(sources, &self.waiting);
    }

    /// No scan finds a Markdown API page unless their list is lost.
    fn is_api_page(&self, path: &Path) -> bool {
        let reference = self.reference.filter(|_| self.sources.keeps_api_pages);
        reference.is_some_and(|reference| reference.page_at(path).is_some())
    }

    /// Returns whether it could be read.
    fn add(&mut self, path: &Path, rank: Option<usize>) -> bool {
        let text = match self.sources.text(path) {
            Ok(text) => text,
            Err(problem) => {
                let hint = "mend it, or name it in `exclude` under [site]";
                self.found.errors.push(problem.or_hint(Some(hint)));
                return false;
            }
        };
        let number = self.found.guides.len() + self.waiting.len();
        self.found.by_path.insert(paths::identity(path), number);
        self.waiting.push(Unparsed {
            path: path.to_owned(),
            text,
            rank,
        });
        true
    }

    /// A link may lead to Markdown that no scan finds, which then is a guide with links of its own.
    fn follow_links(&mut self) {
        while !self.waiting.is_empty() {
            let first_new = self.found.guides.len();
            let waiting = std::mem::take(&mut self.waiting).into_par_iter();
            self.found.guides.par_extend(waiting.map(Guide::parse));
            let mut linked = BTreeSet::new();
            for guide in &self.found.guides[first_new..] {
                let links = guide.links.iter();
                linked.extend(links.map(|link| link.file(&guide.path, self.sources.root())));
            }
            // On this thread, since a look at a generated file may render it.
            for path in linked {
                if !self.found.targets.contains_key(&path) {
                    let target = self.classify(&path);
                    self.found.targets.insert(path, target);
                }
            }
        }
    }

    fn classify(&mut self, path: &Path) -> Target {
        let sources = self.sources;
        let api_page = self.reference.and_then(|api| api.page_at(path));
        if paths::IGNORES_CASE && api_page.is_none() && sources.reader.respelled(path).is_some() {
            return Target::Missing;
        }
        if self.found.number_of(path).is_some() {
            return Target::Guide(path.to_owned());
        }
        if path == sources.root() {
            return Target::FrontPage;
        }
        if let Some(page) = api_page {
            return Target::Api(page);
        }
        let standing = sources.standing(path);
        let is_file = sources.is_file(path);
        if !is_file && let Some(page) = self.page_for(path) {
            return page;
        }
        // A README may link to the site itself, for those who read it in the repository.
        if !is_file && let Ok(address) = path.strip_prefix(&sources.settings.out) {
            let page = self.page_for(&sources.root().join(address));
            return page.unwrap_or(Target::Missing);
        }
        if !is_file && !sources.reader.is_folder(path) {
            return Target::Missing;
        }
        let is_for_browser =
            media::type_of(path).is_some() || paths::has_extension(path, DOWNLOADS);
        let can_be_source = sources.project.ue.source_url.is_some() && !is_for_browser;
        let is_page = is_file && paths::is_markdown(path);
        match standing {
            Standing::Public if is_page && sources.rank(path).is_some() => self.linked_page(path),
            Standing::Outside => Target::Withheld(standing),
            _ if can_be_source => Target::Source,
            Standing::Public if is_page => Target::Withheld(Standing::Excluded),
            Standing::Public if is_file => self.copy_of(path),
            Standing::Public => self
                .first_page(|page| page.starts_with(path))
                .unwrap_or(Target::Folder),
            Standing::Excluded if self.has_api_page(path) => Target::Api(ApiPage::LeftOut),
            _ => Target::Withheld(standing),
        }
    }

    /// Whether the reference would have a page for this file, were it not left out.
    fn has_api_page(&self, path: &Path) -> bool {
        self.reference.is_some() && paths::has_extension(path, HEADERS_AND_ASSETS)
    }

    /// A site tries the file before it writes a page that links to it. The preview has to be quick.
    fn copy_of(&self, file: &Path) -> Target {
        if self.purpose == Purpose::Site
            && let Err(problem) = self.sources.bytes(file)
        {
            return Target::Unreadable(problem);
        }
        Target::Copy
    }

    fn linked_page(&mut self, path: &Path) -> Target {
        // A scan finds a file under only one of its names.
        if let Ok(file) = self.sources.reader.permit(path)
            && self.found.number_of(file.real()).is_some()
        {
            return Target::Guide(file.real().to_owned());
        }
        if self.add(path, None) {
            Target::Guide(path.to_owned())
        } else {
            Target::Missing
        }
    }

    /// The page that stands for a folder, or that a link names by its address.
    fn page_for(&self, path: &Path) -> Option<Target> {
        if !paths::has_extension(path, &["html"]) {
            let of_reference = || self.reference?.page_named(&path.join(FRONT_PAGE));
            let guide = self.first_page(|page| paths::folder_of(page) == path);
            return guide.or_else(|| of_reference().map(Target::Api));
        }
        if let Some(guide) = self.first_page(|page| page.with_extension("html") == path) {
            return Some(guide);
        }
        if path == self.sources.root().join(FRONT_PAGE) {
            return Some(Target::FrontPage);
        }
        self.reference?.page_named(path).map(Target::Api)
    }

    /// Of the wanted guides in the navigation, a folder's own page, or else the first.
    fn first_page(&self, is_wanted: impl Fn(&Path) -> bool) -> Option<Target> {
        let guides = self.found.guides.iter();
        let wanted = guides.filter(|guide| guide.rank.is_some() && is_wanted(&guide.path));
        let first = wanted.min_by_key(|Guide { path, rank, .. }| {
            let folder = sort_key(&paths::folder_of(path).to_string_lossy());
            let name = sort_key(paths::file_name(path));
            (folder, !is_folder_page(path), *rank, name)
        })?;
        Some(Target::Guide(first.path.clone()))
    }
}
