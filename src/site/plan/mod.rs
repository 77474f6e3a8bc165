//! What a site holds, and where its links lead. No page is made until it is asked for.

pub mod address;
mod gather;
mod guide;
mod idle;
mod links;
mod menu;
mod origin;
mod placing;
mod reference;
mod sources;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;

use super::content::{Content, Findable};
use super::navigation::Navigation;
use super::prose;
use super::theme::Theme;
use crate::diagnostic::{Diagnostic, Result};
use crate::markdown::links::Link;
use crate::ue::project;
use crate::world::paths;
use address::FRONT_PAGE;
pub use gather::Purpose;
use gather::{Gathered, Target};
use guide::Guide;
use links::{Fault, Resolver};
use origin::Origins;
use reference::ApiPage;
pub use reference::Reference;
pub use sources::{Sources, Standing};

/// A project's site. Make it on a large thread; its pages can then be made on any.
pub struct Site {
    pub sources: Sources,
    pub theme: Arc<Theme>,
    pub navigation: Navigation,
    gathered: Gathered,
    /// In the order of the guides.
    links: Vec<Links>,
    /// The number of each guide, by its address.
    numbers: HashMap<String, usize>,
    pub reference: Option<Arc<Reference>>,
    /// The Markdown of the front page, if the project has none of its own.
    made_front_page: Option<String>,
}

/// The links of one guide.
#[derive(Default)]
struct Links {
    /// Where each leads, by the place of its target in the text.
    hrefs: HashMap<usize, String>,
    dead: Vec<Diagnostic>,
}

impl Site {
    /// Warnings go to the reader of `sources`. `unchanged` is an earlier site's reference, if none of
    /// its inputs has changed.
    pub fn new(
        sources: Sources,
        purpose: Purpose,
        unchanged: Option<Arc<Reference>>,
    ) -> Result<Self> {
        let theme = Theme::of(&sources.reader)?;
        let reference = Reference::of(&sources, unchanged)?;
        let mut gathered = Gathered::of(&sources, reference.as_deref(), purpose);
        placing::give_addresses(&mut gathered, &sources, reference.as_deref());
        let links = gathered.guides.iter().map(|guide| {
            follow_links(&Resolver {
                sources: &sources,
                gathered: &gathered,
                reference: reference.as_deref(),
                guide,
            })
        });
        let links = links.collect();
        let addresses = gathered.guides.iter().map(|guide| guide.address.clone());
        let numbers: HashMap<String, usize> = addresses.zip(0..).collect();

        let mut items = menu::of_guides(&sources, &gathered.guides);
        items.extend(reference.iter().flat_map(|found| found.api.navigation()));
        if purpose == Purpose::Preview {
            items.extend(menu::of_other_outputs(&sources, &gathered));
        }
        let About { title, description } = About::of(&sources);
        let has_front_page = numbers.contains_key(FRONT_PAGE)
            || (reference.as_ref()).is_some_and(|found| found.api.has_page(FRONT_PAGE));
        let made_front_page =
            (!has_front_page).then(|| menu::front_page(&title, description.as_deref(), &items));
        Ok(Self {
            navigation: Navigation::new(&title, items),
            sources,
            theme,
            gathered,
            links,
            numbers,
            reference,
            made_front_page,
        })
    }

    /// The addresses of its pages.
    pub fn pages(&self) -> Vec<&str> {
        let mut pages = Vec::from_iter(self.made_front_page.as_ref().map(|_| FRONT_PAGE));
        pages.extend(self.gathered.guides.iter().map(|guide| &*guide.address));
        pages.extend(self.reference.iter().flat_map(|found| found.addresses()));
        pages
    }

    /// `None` when there is no such page.
    pub fn content(&self, address: &str) -> Option<Result<Content>> {
        if let Some(&number) = self.numbers.get(address) {
            let Guide { text, path, .. } = &self.gathered.guides[number];
            let hrefs = &self.links[number].hrefs;
            let mut retarget = |link: &Link| hrefs.get(&link.range.start).cloned();
            let mut content = prose::render(text, path, &mut retarget);
            let relocated = |warning| origin::relocate(warning, &self.sources, path);
            content.warnings = content.warnings.into_iter().map(relocated).collect();
            return Some(Ok(content));
        }
        if let Some(text) = &self.made_front_page
            && address == FRONT_PAGE
        {
            return Some(Ok(prose::render(text, self.sources.root(), &mut |_| None)));
        }
        let api = &self.reference.as_ref()?.api;
        api.has_page(address)
            .then(|| api.content(address, &self.theme))
    }

    /// All that a search can find.
    pub fn findables(&self) -> Vec<Findable> {
        let of_guide = |guide: &Guide| prose::findables(&guide.text, &guide.path, &guide.address);
        let guides = self.gathered.guides.par_iter();
        let mut findables: Vec<Findable> = guides.flat_map_iter(of_guide).collect();
        findables.extend(
            self.reference
                .iter()
                .flat_map(|found| found.api.findables()),
        );
        findables
    }

    /// The addresses of the guides.
    pub fn guides(&self) -> impl Iterator<Item = &str> {
        self.gathered.guides.iter().map(|guide| &*guide.address)
    }

    /// The documents that are in the site only because a link leads to them.
    pub fn unlisted_documents(&self) -> impl Iterator<Item = &Path> {
        let guides = self.gathered.guides.iter();
        guides
            .filter(|guide| guide.rank.is_none())
            .map(|guide| guide.path.as_path())
    }

    /// The address of the page that a Markdown file becomes.
    pub fn page_of(&self, document: &Path) -> Option<String> {
        if let Some(guide) = self.gathered.guide_at(document) {
            return Some(guide.address.clone());
        }
        let reference = self
            .reference
            .as_ref()
            .filter(|_| paths::is_markdown(document))?;
        match reference.page_at(document)? {
            ApiPage::At(address) => Some(address),
            ApiPage::LeftOut => None,
        }
    }

    /// The files that are copied, each with its address.
    pub fn copies(&self) -> impl Iterator<Item = (&Path, &str)> {
        let copies = self.gathered.copies.iter();
        copies.map(|(path, address)| (path.as_path(), address.as_str()))
    }

    /// Those of them that one page links to.
    pub fn copies_for(&self, address: &str) -> Vec<PathBuf> {
        let Some(&number) = self.numbers.get(address) else {
            return Vec::new();
        };
        let Guide { path, links, .. } = &self.gathered.guides[number];
        let linked = links
            .iter()
            .map(|link| link.file(path, self.sources.root()));
        let is_copied = |file: &PathBuf| matches!(self.gathered.targets[file], Target::Copy);
        linked.filter(is_copied).collect()
    }

    pub fn dead_links_of(&self, address: &str) -> &[Diagnostic] {
        let number = self.numbers.get(address);
        number.map_or(&[], |&number| &self.links[number].dead)
    }

    /// Why some documents are not in it.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.gathered.errors
    }
}

fn follow_links(resolver: &Resolver) -> Links {
    let Resolver { sources, guide, .. } = *resolver;
    let mut links = Links::default();
    let mut origins = None;
    for link in &guide.links {
        let resolved = resolver.resolve(link);
        let href = resolved.href.unwrap_or_else(|| prose::NOWHERE.to_owned());
        links.hrefs.insert(link.range.start, href);
        let Some(fault) = resolved.fault else {
            continue;
        };
        let origins = origins.get_or_insert_with(|| Origins::of(sources, guide));
        match fault {
            Fault::Dead(problem) => links.dead.push(origins.locate(problem, link)),
            Fault::Unreachable(problem) => sources.reader.warn(origins.locate(problem, link)),
        }
    }
    links
}

/// What the site says of its project.
struct About {
    title: String,
    description: Option<String>,
}

impl About {
    fn of(sources: &Sources) -> Self {
        let unreal = project::read(&sources.reader).ok();
        let name = match &unreal {
            Some(unreal) => &unreal.name,
            None => paths::file_name(sources.root()),
        };
        Self {
            title: (sources.settings.title.clone()).unwrap_or_else(|| name.to_owned()),
            description: unreal.and_then(|unreal| Some(unreal.description?.to_string())),
        }
    }
}
