//! The guides' part of the navigation, and the front page of a project that has no README.

use std::fmt::Write;
use std::path::Path;

use indexmap::IndexMap;

use super::address::{self, FRONT_PAGE};
use super::gather::Gathered;
use super::guide::Guide;
use super::sources::{Sources, Standing, is_folder_page, sort_key};
use crate::markdown::escape;
use crate::site::content::NavItem;
use crate::world::paths;

/// How many levels of the navigation a front page that pet makes shows.
const FRONT_PAGE_DEPTH: usize = 2;

/// The listed guides in their folders. They follow `site.pages`, and then the alphabet, with a
/// folder's own pages before its folders.
pub fn of_guides(sources: &Sources, guides: &[Guide]) -> Vec<NavItem> {
    let mut entries: Vec<Entry> = guides
        .iter()
        .filter(|guide| guide.rank.is_some())
        .map(|guide| Entry::new(sources, guide))
        .collect();
    entries.sort_by_cached_key(|entry| {
        let folders: Vec<String> = entry.folders.iter().map(|name| sort_key(name)).collect();
        let guide = entry.guide;
        let is_front = guide.address == FRONT_PAGE;
        let name = sort_key(&guide.address);
        (
            !is_front,
            guide.rank,
            folders,
            !is_folder_page(&guide.path),
            name,
        )
    });
    items(entries.iter().collect(), 0)
}

struct Entry<'a> {
    guide: &'a Guide,
    /// From the root down.
    folders: Vec<String>,
}

impl<'a> Entry<'a> {
    fn new(sources: &Sources, guide: &'a Guide) -> Self {
        let name = sources.reader.name(&guide.path);
        let mut folders: Vec<String> = name.split('/').map(String::from).collect();
        folders.pop();
        Self { guide, folders }
    }
}

/// `entries` share their first `depth` folders. A folder stands where its first page does.
fn items(entries: Vec<&Entry>, depth: usize) -> Vec<NavItem> {
    #[derive(PartialEq, Eq, Hash)]
    enum Key<'a> {
        Page(&'a str),
        Folder(&'a str),
    }
    let mut groups: IndexMap<Key, Vec<&Entry>> = IndexMap::new();
    for entry in entries {
        let key = match entry.folders.get(depth) {
            Some(name) => Key::Folder(name),
            None => Key::Page(&entry.guide.address),
        };
        groups.entry(key).or_default().push(entry);
    }
    let item = |(key, inside): (Key, Vec<&Entry>)| match key {
        Key::Page(_) => page_item(inside[0].guide),
        Key::Folder(name) => folder_item(name, inside, depth + 1),
    };
    groups.into_iter().map(item).collect()
}

fn page_item(guide: &Guide) -> NavItem {
    NavItem {
        title: guide.title.as_str().into(),
        address: Some(guide.address.as_str().into()),
        children: Vec::new(),
    }
}

/// A folder's README or `index.md` is its page.
fn folder_item(name: &str, mut inside: Vec<&Entry>, depth: usize) -> NavItem {
    let is_own = |entry: &&Entry| entry.folders.len() == depth && is_folder_page(&entry.guide.path);
    let own = inside.iter().position(is_own);
    let mut item = own.map_or_else(NavItem::default, |own| page_item(inside.remove(own).guide));
    // A page without a heading has its file's name for a title.
    if own.is_none() || is_folder_page(Path::new(&*item.title)) {
        item.title = name.into();
    }
    item.children = items(inside, depth);
    item
}

/// The outputs that only the preview shows, as a folder of the navigation.
pub fn of_other_outputs(sources: &Sources, gathered: &Gathered) -> Option<NavItem> {
    let mut children = Vec::new();
    for path in sources.outputs() {
        let address = match gathered.guide_at(path) {
            Some(guide) if guide.rank.is_none() => guide.address.clone(),
            None if !paths::is_markdown(path) && sources.standing(path) != Standing::Excluded => {
                address::of_file(sources.root(), path)
            }
            _ => continue,
        };
        children.push(NavItem {
            title: sources.reader.name(path).into(),
            address: Some(address.into()),
            children: Vec::new(),
        });
    }
    (!children.is_empty()).then(|| NavItem {
        title: "Other outputs".into(),
        address: None,
        children,
    })
}

/// Markdown whose links are addresses already.
pub fn front_page(title: &str, description: Option<&str>, items: &[NavItem]) -> String {
    let mut text = format!("# {}\n\n", escape::inline_literal(title));
    if let Some(description) = description {
        text.push_str(&escape::literal(description));
        text.push_str("\n\n");
    }
    if items.is_empty() {
        text.push_str("This project has no pages yet. Its `README.md` will be shown here.\n");
    }
    write_list(&mut text, items, 0);
    text
}

fn write_list(text: &mut String, items: &[NavItem], depth: usize) {
    for item in items {
        let mut label = escape::inline_literal(&item.title);
        if let Some(address) = &item.address {
            label = format!("[{label}]({})", address::href(FRONT_PAGE, address, None));
        }
        let _ = writeln!(text, "{}- {label}", "  ".repeat(depth));
        if depth + 1 < FRONT_PAGE_DEPTH || item.address.is_none() {
            write_list(text, &item.children, depth + 1);
        }
    }
}
