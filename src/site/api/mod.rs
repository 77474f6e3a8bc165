//! The API reference of a site: pages for headers, assets, gameplay tags and console variables.
//!
//! The pages of headers, assets and modules have the paths and anchors of the full Markdown pages,
//! and take their facts from `reference::pages`, as those do.

mod badges;
mod blueprint;
mod catalogue;
mod classes;
mod code;
mod console;
mod draft;
mod family;
mod findables;
mod header;
mod html;
mod listings;
mod members;
mod relatives;
mod stored;
mod tags;
mod view;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use globset::GlobSet;
use rayon::prelude::*;

use super::content::{Content, Findable, NavItem};
use super::theme::Theme;
use crate::data::Text;
use crate::diagnostic::{Result, error};
use crate::markdown::headings::Anchors;
use crate::reference::pages::{AssetPages, AssetReference, Site};
use crate::ue::Settings;
use crate::world::{Reader, paths};
use catalogue::{Catalogue, FolderKind, Subject};
use code::Aliases;
use console::Console;
use draft::{Draft, Filled};
use listings::{Extra, FRONT_TITLE, Lister};
use tags::TagTree;

/// All that the reference shows. Each page is made on its own, on any thread.
pub struct Api {
    root: PathBuf,
    catalogue: Catalogue,
    aliases: Aliases,
    tags: TagTree,
    console: Console,
    extras: Vec<Extra>,
    /// The ids of each page that a link has asked about, in the order of the catalogue.
    ids: Vec<OnceLock<Anchors>>,
}

impl Api {
    /// `folder` is an address such as `api`, or empty for the site's root. `exclude` matches paths
    /// from the project's root. What could not be read is warned of through `reader`.
    pub fn new(
        reader: &Reader,
        settings: &Settings,
        folder: &str,
        exclude: &GlobSet,
    ) -> Result<Self> {
        let root = reader.scope.root.clone();
        let site = Site::in_html(reader, settings, paths::join(&root, folder), exclude)?;
        let site = Arc::new(site);
        reader.warn_all(site.warnings());
        let assets = AssetReference::of(reader, &site)?;
        let mut catalogue = Catalogue::new(site.clone(), assets, folder);
        for page in &AssetPages::of(reader, &site)?.left_out {
            catalogue.left_out.insert(catalogue.address(page));
        }

        let tags = TagTree::read(reader, settings, &catalogue)?;
        let console = Console::read(reader, settings, &site)?;
        let mut extras = Vec::new();
        let class_count = classes::all(&catalogue).len();
        for (title, stem, subject, count) in [
            (
                classes::TITLE,
                "class-hierarchy",
                Subject::Classes,
                class_count,
            ),
            (tags::TITLE, "gameplay-tags", Subject::Tags, tags.count()),
            (
                console::TITLE,
                "console-variables",
                Subject::Console,
                console.count(),
            ),
        ] {
            if count > 0 {
                extras.push(Extra {
                    title,
                    address: catalogue.add_page(stem, subject),
                    count,
                });
            }
        }
        Ok(Self {
            root,
            ids: catalogue.pages.keys().map(|_| OnceLock::new()).collect(),
            catalogue,
            aliases: Aliases::new(&site.index),
            tags,
            console,
            extras,
        })
    }

    /// Every page, the front page first. Their pictures come with their [`Content`].
    pub fn addresses(&self) -> impl Iterator<Item = &Text> {
        self.catalogue.pages.keys()
    }

    pub fn has_page(&self, address: &str) -> bool {
        self.catalogue.pages.contains_key(address)
    }

    /// Whether `exclude` is why there is no such page. A link to it is then no fault, and no link.
    pub fn leaves_out(&self, address: &str) -> bool {
        self.catalogue.left_out.contains(address) && !self.has_page(address)
    }

    pub fn content(&self, address: &str, theme: &Theme) -> Result<Content> {
        let mut draft = Draft::new(&self.catalogue.site, &self.root, address);
        let filled = self.fill(&mut draft, address);
        let filled = filled.ok_or_else(|| error!("the API reference has no page {address}"))?;
        draft.finish(filled, theme)
    }

    pub fn has_anchor(&self, address: &str, anchor: &str) -> bool {
        let Some(position) = self.catalogue.pages.get_index_of(address) else {
            return false;
        };
        let ids = self.ids[position].get_or_init(|| {
            let mut draft = Draft::new(&self.catalogue.site, &self.root, address);
            self.fill(&mut draft, address);
            draft.ids
        });
        ids.contains(anchor)
    }

    /// The items at the top of the sidebar.
    pub fn navigation(&self) -> Vec<NavItem> {
        let catalogue = &self.catalogue;
        let tops = |kind| catalogue.tops(kind).map(|it| catalogue.navigation(it));
        let mut items = vec![
            NavItem {
                title: FRONT_TITLE.into(),
                address: self.addresses().next().cloned(),
                children: tops(FolderKind::Module).collect(),
            },
            NavItem {
                title: "Blueprints".into(),
                address: None,
                children: tops(FolderKind::Content).collect(),
            },
        ];
        items.extend(self.extras.iter().map(|extra| NavItem {
            title: extra.title.into(),
            address: Some(extra.address.clone()),
            children: Vec::new(),
        }));
        items
    }

    pub fn findables(&self) -> Vec<Findable> {
        let of_page = |&(address, &subject): &(&Text, &Subject)| match subject {
            Subject::Tags => self.tags.findables(address).collect(),
            Subject::Console => self.console.findables(address).collect(),
            _ => findables::of_page(&self.catalogue, address, subject),
        };
        let pages: Vec<_> = self.catalogue.pages.iter().collect();
        let mut found: Vec<Findable> = pages.par_iter().flat_map_iter(of_page).collect();
        let extras = self.extras.iter();
        found.extend(extras.map(|it| findables::page(it.title, "list", &it.address)));
        found
    }

    /// `None` if there is no such page.
    fn fill<'a>(&'a self, draft: &mut Draft<'a>, address: &str) -> Option<Filled> {
        let catalogue = &self.catalogue;
        Some(match *catalogue.pages.get(address)? {
            Subject::Front => Lister::new(draft, catalogue).front_page(&self.extras),
            Subject::Folder(number) => {
                Lister::new(draft, catalogue).folder_page(&catalogue.folders[number])
            }
            Subject::Header(number) => header::fill(draft, catalogue, &self.aliases, number),
            Subject::Asset(number) => {
                let assets = catalogue.assets.as_ref()?;
                blueprint::fill(draft, catalogue, assets, &assets.types[number])
            }
            Subject::Classes => classes::fill(draft, catalogue),
            Subject::Tags => self.tags.fill(draft),
            Subject::Console => self.console.fill(draft),
        })
    }
}
