//! Which pages the reference has, and the folders that they are in.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use indexmap::IndexMap;

use crate::data::Text;
use crate::reference::pages::{AssetReference, Site, is_visible};
use crate::site::content::NavItem;
use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::Class;
use crate::ue::symbols::AssetType;
use crate::world::paths;

/// What a page is about. Each number is a position: among the headers, the assets' types, or the folders.
#[derive(Clone, Copy)]
pub enum Subject {
    Front,
    Folder(usize),
    Header(usize),
    Asset(usize),
    Classes,
    Tags,
    Console,
}

#[derive(Clone, Copy, PartialEq)]
pub enum FolderKind {
    Module,
    /// Of the game or of one plugin.
    Content,
    /// Inside one of those.
    Plain,
}

/// A folder that holds nothing but one other is joined to it, as in `Private/Nodes`.
pub struct Folder {
    pub kind: FolderKind,
    /// Empty for the headers that are in no module.
    pub name: Text,
    pub address: Text,
    pub folders: Vec<usize>,
    /// By name.
    pub leaves: Vec<Leaf>,
}

/// The page of a header or an asset.
#[derive(Clone)]
pub struct Leaf {
    pub name: Text,
    pub address: Text,
    pub subject: Subject,
}

pub struct Catalogue {
    pub site: Arc<Site>,
    pub assets: Option<AssetReference>,
    /// By address, the front page first.
    pub pages: IndexMap<Text, Subject>,
    pub folders: Vec<Folder>,
    /// The addresses of the pages that `exclude` took away.
    pub left_out: HashSet<Text>,
    /// What each address starts with: empty, or ending in a slash.
    prefix: String,
    /// In lower case, since no two addresses may be one file on Windows.
    taken: HashSet<String>,
}

impl Catalogue {
    pub fn new(site: Arc<Site>, assets: Option<AssetReference>, folder: &str) -> Self {
        let mut catalogue = Self {
            site,
            assets,
            pages: IndexMap::new(),
            folders: Vec::new(),
            left_out: HashSet::new(),
            prefix: match folder {
                "" => String::new(),
                _ => format!("{folder}/"),
            },
            taken: HashSet::new(),
        };
        catalogue.add(catalogue.address("index.html"), Subject::Front);
        let mut tops = catalogue.modules();
        tops.extend(catalogue.contents());
        // The pages that the Markdown reference has too keep their names, whatever a folder would like.
        for top in &tops {
            catalogue.taken.insert(top.address.to_lowercase());
            for leaf in &top.leaves {
                catalogue.add(leaf.address.clone(), leaf.subject);
            }
        }
        for top in tops {
            catalogue.add_folder(top);
        }
        catalogue
    }

    /// Of a page whose path from the reference's folder is `page`.
    pub fn address(&self, page: &str) -> Text {
        [&self.prefix, page].concat().into()
    }

    pub fn module_address(&self, module: Option<&str>) -> Text {
        self.address(&self.site.module_page(module))
    }

    /// Adds a page that only a site has, in the reference's folder.
    pub fn add_page(&mut self, stem: &str, subject: Subject) -> Text {
        let address = self.free_address(&self.address(stem));
        self.add(address.clone(), subject);
        address
    }

    pub fn tops(&self, kind: FolderKind) -> impl Iterator<Item = &Folder> {
        self.folders.iter().filter(move |it| it.kind == kind)
    }

    /// The pages in a folder, at any depth.
    pub fn all_leaves<'a>(&'a self, folder: &'a Folder) -> Vec<&'a Leaf> {
        let mut leaves: Vec<&Leaf> = folder.leaves.iter().collect();
        for &inner in &folder.folders {
            leaves.extend(self.all_leaves(&self.folders[inner]));
        }
        leaves
    }

    pub fn asset_type(&self, subject: Subject) -> Option<&AssetType> {
        match subject {
            Subject::Asset(number) => Some(&self.assets.as_ref()?.types[number]),
            _ => None,
        }
    }

    /// `None` for an asset with no page.
    pub fn address_of(&self, asset: &Asset) -> Option<Text> {
        Some(self.address(self.assets.as_ref()?.pages.page_of(asset)?))
    }

    pub fn type_of(&self, asset: &Asset) -> Option<&AssetType> {
        self.asset_type(*self.pages.get(&self.address_of(asset)?)?)
    }

    /// Whether a class is declared in the project, and is not excluded.
    pub fn shows(&self, class: &Class) -> bool {
        match class {
            Class::Cpp(entry) => self.site.shows(entry.header),
            Class::Blueprint(asset) => !self.site.leaves_out(&asset.path),
            Class::Outside(_) => false,
        }
    }

    pub fn navigation(&self, folder: &Folder) -> NavItem {
        let inner = folder.folders.iter();
        let inner = inner.map(|&inner| self.navigation(&self.folders[inner]));
        let leaves = folder.leaves.iter().map(|leaf| NavItem {
            title: leaf.name.clone(),
            address: Some(leaf.address.clone()),
            children: Vec::new(),
        });
        let types = (folder.kind == FolderKind::Module).then(|| self.all_types(folder));
        NavItem {
            title: folder.title().into(),
            address: Some(folder.address.clone()),
            children: types.into_iter().chain(inner).chain(leaves).collect(),
        }
    }

    /// A module's types by name, for a reader who does not know their headers.
    fn all_types(&self, module: &Folder) -> NavItem {
        let mut children = Vec::new();
        for leaf in self.all_leaves(module) {
            let Subject::Header(number) = leaf.subject else {
                continue;
            };
            let types = self.site.index.of_header(number, "types");
            for entry in types.iter().flatten().filter(|it| is_visible(it.symbol())) {
                children.extend(self.site.anchor(entry).map(|anchor| NavItem {
                    title: entry.symbol().qualified_name.clone(),
                    address: Some(format!("{}#{anchor}", leaf.address).into()),
                    children: Vec::new(),
                }));
            }
        }
        children.sort_by_cached_key(|item| item.title.to_lowercase());
        // Such as the two sides of an `#if`.
        children.dedup_by(|one, other| one.address == other.address);
        NavItem {
            title: "All types".into(),
            address: None,
            children,
        }
    }

    fn add(&mut self, address: Text, subject: Subject) {
        self.taken.insert(address.to_lowercase());
        self.pages.insert(address, subject);
    }

    fn free_address(&self, stem: &str) -> Text {
        let numbered = (2..).map(|number| format!("{stem}-{number}.html"));
        let mut names = std::iter::once(format!("{stem}.html")).chain(numbered);
        let free = names.find(|name| !self.taken.contains(&name.to_lowercase()));
        free.unwrap_or_default().into()
    }

    /// Each with all its headers, not yet in folders.
    fn modules(&mut self) -> Vec<Folder> {
        let site = self.site.clone();
        let mut modules: BTreeMap<(bool, Option<&str>), Vec<Leaf>> = BTreeMap::new();
        for (number, header) in site.index.headers.iter().enumerate() {
            let address = self.address(site.page_of(number));
            let module = header.module.as_deref();
            if !site.shows(number) {
                self.left_out.insert(address);
                self.left_out.insert(self.module_address(module));
                continue;
            }
            let leaves = modules.entry((module.is_none(), module)).or_default();
            leaves.push(Leaf {
                name: paths::file_name(&header.file).into(),
                address,
                subject: Subject::Header(number),
            });
        }
        let module = |((_, name), leaves): ((bool, Option<&str>), Vec<Leaf>)| Folder {
            kind: FolderKind::Module,
            name: name.unwrap_or_default().into(),
            address: self.module_address(name),
            folders: Vec::new(),
            leaves,
        };
        modules.into_iter().map(module).collect()
    }

    /// The same for assets.
    fn contents(&self) -> Vec<Folder> {
        let Some(assets) = &self.assets else {
            return Vec::new();
        };
        // The types are in the order of the roots' assets.
        let mut numbers = 0..;
        let mut contents = Vec::new();
        for (name, root) in &assets.pages.roots {
            let leaf = |(asset, number): (&Arc<Asset>, usize)| Leaf {
                name: asset.name.clone(),
                address: self.address_of(asset).unwrap_or_default(),
                subject: Subject::Asset(number),
            };
            contents.push(Folder {
                kind: FolderKind::Content,
                name: name.as_str().into(),
                address: self.address(&root.page),
                folders: Vec::new(),
                leaves: root.assets.iter().zip(&mut numbers).map(leaf).collect(),
            });
        }
        contents
    }

    /// Moves the leaves that are further down into folders of their own. Returns the folder's position.
    fn add_folder(&mut self, mut folder: Folder) -> usize {
        let path = shared_path(&folder.leaves).to_owned();
        let mut below: BTreeMap<(String, String), Vec<Leaf>> = BTreeMap::new();
        for leaf in std::mem::take(&mut folder.leaves) {
            match leaf.address[path.len()..].split_once('/') {
                Some((name, _)) => {
                    let key = (name.to_lowercase(), name.to_owned());
                    below.entry(key).or_default().push(leaf);
                }
                None => folder.leaves.push(leaf),
            }
        }
        let by_name = |leaf: &Leaf| leaf.name.to_lowercase();
        folder.leaves.sort_by_cached_key(by_name);

        let position = self.folders.len();
        self.add(folder.address.clone(), Subject::Folder(position));
        self.folders.push(folder);
        for leaves in below.into_values() {
            let inner_path = shared_path(&leaves);
            let inner = self.add_folder(Folder {
                kind: FolderKind::Plain,
                name: inner_path[path.len()..].trim_end_matches('/').into(),
                address: self.free_address(&format!("{inner_path}index")),
                folders: Vec::new(),
                leaves,
            });
            self.folders[position].folders.push(inner);
        }
        position
    }
}

impl Folder {
    pub fn title(&self) -> &str {
        match &*self.name {
            "" => "No module",
            name => name,
        }
    }
}

/// The deepest folder that holds all of `leaves`: empty, or ending in a slash.
fn shared_path(leaves: &[Leaf]) -> &str {
    let folder_end = |path: &str| path.rfind('/').map_or(0, |slash| slash + 1);
    let first = leaves.first().map_or("", |leaf| &leaf.address);
    let mut shared = &first[..folder_end(first)];
    for leaf in leaves {
        while !leaf.address.starts_with(shared) {
            shared = &shared[..folder_end(&shared[..shared.len() - 1])];
        }
    }
    shared
}
