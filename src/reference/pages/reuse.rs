//! The pages of headers and modules as they were last rendered, and which of them `pet watch` need not render again.

use std::sync::Arc;

use foldhash::{HashMap, HashSet};

use super::File;
use super::site::Site;
use crate::data::{Text, Value};
use crate::ue::index::{Question, outlines, questions_about};
use crate::ue::model::Header;

/// What a page asked the index about other headers.
pub struct Lookups {
    /// For links, which show only where a type is and what it derives from.
    pub links: Vec<Question>,
    /// For nodes and copied comments, which may show anything of what they found.
    pub contents: Vec<Question>,
}

/// A page with its pictures, and all that they were made from.
pub struct Rendered {
    pub header: Arc<Header>,
    pub backlinks: Option<u64>,
    pub lookups: Lookups,
    pub files: Vec<File>,
}

/// The page of a module, which shows nothing but the module's own headers.
#[derive(Clone)]
pub struct ModulePage {
    pub header_count: usize,
    /// What layouts see of the module, and the same for `SUMMARY.md`.
    pub value: Value,
    pub in_summary: Value,
    pub text: Text,
}

/// By the page's path from the folder.
pub type ModulePages = HashMap<String, ModulePage>;

/// One rendering of all headers.
pub struct Rendering {
    settings: u64,
    /// By the page's path from the folder.
    positions: HashMap<String, usize>,
    pages: Vec<Arc<Rendered>>,
    modules: Arc<ModulePages>,
}

/// The pages of an earlier rendering, and the questions that would now get other answers.
#[derive(Default)]
pub struct Reusable {
    /// For each header of today, its page if the header itself is as it was.
    pages: Vec<Option<Arc<Rendered>>>,
    modules: Arc<ModulePages>,
    changed_links: HashSet<Question>,
    changed_contents: HashSet<Question>,
}

impl Rendering {
    /// `pages` are in the order of the site's headers.
    pub fn new(site: &Site, pages: Vec<Arc<Rendered>>, modules: ModulePages) -> Self {
        let position = |number| (site.page_of(number).to_owned(), number);
        Self {
            settings: site.settings_digest(),
            positions: (0..pages.len()).map(position).collect(),
            pages,
            modules: Arc::new(modules),
        }
    }

    pub fn reusable_for(&self, site: &Site) -> Reusable {
        let headers = &site.index.headers;
        let earlier_position = |number: usize| {
            let position = *self.positions.get(site.page_of(number))?;
            is_in_same_place(&self.pages[position].header, &headers[number]).then_some(position)
        };
        let positions: Vec<Option<usize>> = (0..headers.len()).map(earlier_position).collect();
        // Of two types that fit a name equally well, the one in the earlier header is taken.
        let is_in_same_order = positions.iter().flatten().is_sorted();
        let mut reusable = Reusable::default();
        if self.settings != site.settings_digest() || !is_in_same_order {
            return reusable;
        }

        reusable.modules = self.modules.clone();
        let mut removed: Vec<_> = self.pages.iter().map(Some).collect();
        for (header, position) in headers.iter().zip(positions) {
            let page = position.and_then(|position| removed[position].take());
            let unchanged = page.filter(|page| looks_same(&page.header, header));
            if unchanged.is_none() {
                reusable.note_change(page.map(|page| &*page.header), Some(header));
            }
            reusable.pages.push(unchanged.cloned());
        }
        for page in removed.into_iter().flatten() {
            reusable.note_change(Some(&page.header), None);
        }
        reusable
    }
}

impl Reusable {
    /// The page of a header, if it would come out the same.
    pub fn page(&self, header: usize, backlinks: Option<u64>) -> Option<Arc<Rendered>> {
        let page = self.pages.get(header)?.as_ref()?;
        let Lookups { links, contents } = &page.lookups;
        let holds = page.backlinks == backlinks
            && !links.iter().any(|it| self.changed_links.contains(it))
            && !contents.iter().any(|it| self.changed_contents.contains(it));
        holds.then(|| page.clone())
    }

    /// A module's page, if the module has the very headers that it had.
    pub fn module_page(&self, page: &str, headers: &[usize]) -> Option<&ModulePage> {
        let known = self.modules.get(page)?;
        let is_unchanged = |header: &usize| self.pages[*header].is_some();
        let holds = known.header_count == headers.len() && headers.iter().all(is_unchanged);
        holds.then_some(known)
    }

    fn note_change(&mut self, old: Option<&Header>, new: Option<&Header>) {
        let [before, after] = [old, new].map(|header| header.map(outlines).unwrap_or_default());
        for question in old.into_iter().chain(new).flat_map(questions_about) {
            self.changed_contents.insert(question);
            // A question that no outline answers is about members.
            let outline = before.get(&question);
            if outline.is_none() || outline != after.get(&question) {
                self.changed_links.insert(question);
            }
        }
    }
}

fn is_in_same_place(old: &Header, new: &Header) -> bool {
    old.file.as_os_str() == new.file.as_os_str() && old.path == new.path && old.module == new.module
}

fn looks_same(old: &Header, new: &Header) -> bool {
    fn defaults(header: &Header) -> impl Iterator<Item = impl PartialEq> {
        let properties = header.types.iter().flat_map(|ty| &ty.properties);
        properties.map(|property| (&property.default, property.default_source))
    }
    Arc::ptr_eq(&old.text, &new.text) && defaults(old).eq(defaults(new))
}
