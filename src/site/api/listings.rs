//! The pages that lead to the others: the front page, and those of modules and folders.

use std::collections::BTreeMap;

use super::badges::is_cpp_only;
use super::catalogue::{Catalogue, Folder, FolderKind, Leaf, Subject};
use super::draft::{Draft, Filled};
use super::html::Html;
use super::view::{Field, Group, Row, Table, view};
use crate::data::Text;
use crate::diagnostic::counted;
use crate::reference::pages::{asset_kind, is_visible, summary};
use crate::ue::index::Entry;
use crate::ue::model::Kind;

pub const FRONT_TITLE: &str = "API reference";

/// The headings of a list of types, in order.
const TYPE_TITLES: [&str; 5] = ["Classes", "Interfaces", "Structs", "Enums", "Delegates"];

view! {
    pub struct Listing {
        pub id: Text,
        /// `Module`, `Folder`...
        pub kind: &'static str,
        pub name: Text,
        pub groups: Vec<Group>,
    }
}

/// A page that the front page leads to, beside the modules and the content.
pub struct Extra {
    pub title: &'static str,
    pub address: Text,
    pub count: usize,
}

/// Fills the tables of one such page.
pub struct Lister<'a, 'd> {
    draft: &'d mut Draft<'a>,
    catalogue: &'a Catalogue,
    groups: Vec<Group>,
}

impl<'a, 'd> Lister<'a, 'd> {
    pub fn new(draft: &'d mut Draft<'a>, catalogue: &'a Catalogue) -> Self {
        Self {
            draft,
            catalogue,
            groups: Vec::new(),
        }
    }

    pub fn front_page(mut self, extras: &[Extra]) -> Filled {
        let id = self.draft.heading_id(FRONT_TITLE);
        let catalogue = self.catalogue;
        let modules = catalogue.tops(FolderKind::Module);
        let rows = modules.map(|module| self.module_row(module)).collect();
        let headings = ["Module", "Headers", "Types", "Delegates"];
        self.add("Modules", &headings, rows);

        let contents = catalogue.tops(FolderKind::Content);
        let rows = contents.map(|content| self.content_row(content)).collect();
        let headings = ["Content", "Blueprints", "Structs", "Enums"];
        self.add("Blueprints", &headings, rows);

        let row =
            |it: &Extra| Row::new([self.link(it.title, &it.address), number(it.count, "name")]);
        let rows = extras.iter().map(row).collect();
        self.add("Lists", &["List", "Holds"], rows);
        self.finish(id, "", FRONT_TITLE)
    }

    /// A module's or a content's page lists all that is in it, and a folder's only its own.
    pub fn folder_page(mut self, folder: &Folder) -> Filled {
        let (kind, heading) = match folder.kind {
            FolderKind::Module if folder.name.is_empty() => ("", "Headers in no module".into()),
            FolderKind::Module => ("Module", format!("Module {}", folder.name)),
            FolderKind::Content => ("Content", format!("Blueprints in {}", folder.name)),
            FolderKind::Plain => ("Folder", format!("Folder {}", folder.name)),
        };
        let id = self.draft.heading_id(&heading);
        let mut leaves = match folder.kind {
            FolderKind::Plain => folder.leaves.iter().collect(),
            _ => self.catalogue.all_leaves(folder),
        };
        leaves.sort_by_cached_key(|leaf| leaf.name.to_lowercase());
        self.add_folders(folder);
        self.add_types(&leaves);
        self.add_headers(&leaves);
        self.add_assets(&leaves);
        self.finish(id, kind, folder.title())
    }

    fn finish(self, id: Text, kind: &'static str, name: &str) -> Filled {
        for group in &self.groups {
            group.add_to_outline(&mut self.draft.outline, 2);
        }
        let page = Listing {
            id,
            kind,
            name: name.into(),
            groups: self.groups,
        };
        Filled {
            title: name.to_owned(),
            template: "listing.html.jinja",
            page: page.value(),
        }
    }

    fn add(&mut self, title: &str, headings: &[&'static str], rows: Vec<Row>) {
        if !rows.is_empty() {
            let id = self.draft.heading_id(title);
            let table = Table::new(headings, rows);
            self.groups.push(Group::of_table(id, title, table));
        }
    }

    fn link(&self, text: &str, address: &str) -> Html {
        let mut html = Html::default();
        html.link(text, Some(&self.draft.way_to(address)));
        html
    }

    fn module_row(&self, module: &Folder) -> Row {
        let leaves = self.catalogue.all_leaves(module);
        let count = |field, noun| number(self.declared(&leaves, field).len(), noun);
        let link = self.link(module.title(), &module.address);
        Row::new([
            link,
            number(leaves.len(), "header"),
            count("types", "type"),
            count("delegates", "delegate"),
        ])
    }

    fn content_row(&self, content: &Folder) -> Row {
        let leaves = self.catalogue.all_leaves(content);
        let count = |kinds: &[Kind], noun| {
            let types = leaves.iter();
            let types = types.filter_map(|leaf| self.catalogue.asset_type(leaf.subject));
            number(types.filter(|it| kinds.contains(&it.ty.kind)).count(), noun)
        };
        Row::new([
            self.link(content.title(), &content.address),
            count(&[Kind::Class, Kind::Interface], "Blueprint"),
            count(&[Kind::Struct], "struct"),
            count(&[Kind::Enum], "enum"),
        ])
    }

    /// The symbols under one field of each header among `leaves`, without the private ones.
    fn declared(&self, leaves: &[&Leaf], field: &str) -> Vec<Entry> {
        let mut entries = Vec::new();
        for leaf in leaves {
            if let Subject::Header(number) = leaf.subject {
                let found = self.draft.site.index.of_header(number, field);
                entries.extend(found.unwrap_or_default());
            }
        }
        entries.retain(|entry| is_visible(entry.symbol()));
        entries
    }

    fn add_folders(&mut self, folder: &Folder) {
        let mut rows = Vec::new();
        for &inner in &folder.folders {
            let inner = &self.catalogue.folders[inner];
            let leaves = self.catalogue.all_leaves(inner);
            let noun = match leaves.first().map(|leaf| leaf.subject) {
                Some(Subject::Header(_)) => "header",
                _ => "asset",
            };
            let count = number(leaves.len(), noun);
            rows.push(Row::new([self.link(&inner.name, &inner.address), count]));
        }
        if !rows.is_empty() {
            let id = self.draft.id("pet.folders".to_owned());
            let table = Table::new(&["Name", "Holds"], rows);
            self.groups.push(Group::of_table(id, "Folders", table));
        }
    }

    fn add_types(&mut self, leaves: &[&Leaf]) {
        let mut entries = self.declared(leaves, "types");
        entries.extend(self.declared(leaves, "delegates"));
        entries.sort_by(|a, b| a.symbol().qualified_name.cmp(&b.symbol().qualified_name));
        for title in TYPE_TITLES {
            let row = |entry| symbol_row(self.draft, entry, self.draft.target(entry).as_deref());
            let listed = entries.iter().filter(|entry| title_of(entry) == title);
            let rows = listed.map(row).collect();
            self.add(title, &["Name", "Summary"], rows);
        }
    }

    /// A header has no comment of its own, so it is described by what it declares.
    fn add_headers(&mut self, leaves: &[&Leaf]) {
        const MOST_NAMES: usize = 4;
        let mut rows = Vec::new();
        for leaf in leaves {
            if !matches!(leaf.subject, Subject::Header(_)) {
                continue;
            }
            let types = self.declared(&[leaf], "types");
            let names = types.iter().take(MOST_NAMES);
            let mut names = Html::joined(names.map(|it| Html::text(&it.symbol().name)), ", ");
            if types.len() > MOST_NAMES {
                names.words(&format!(" and {} more", types.len() - MOST_NAMES));
            }
            let link = Html::code(&leaf.name, Some(&self.draft.way_to(&leaf.address)));
            rows.push(Row {
                is_cpp_only: types.iter().all(|entry| is_cpp_only(&entry.item)),
                ..Row::new([link, names])
            });
        }
        self.add("Headers", &["Name", "Types"], rows);
    }

    fn add_assets(&mut self, leaves: &[&Leaf]) {
        let catalogue = self.catalogue;
        let mut folders: BTreeMap<&str, Vec<Row>> = BTreeMap::new();
        for leaf in leaves {
            let Some((declared, assets)) = catalogue
                .asset_type(leaf.subject)
                .zip(catalogue.assets.as_ref())
            else {
                continue;
            };
            let asset = &declared.contents.asset;
            let parent = assets.pages.parent_link(&self.draft.document, asset);
            let doc = declared.ty.symbol.doc.as_ref();
            let (folder, _) = asset.package.rsplit_once('/').unwrap_or_default();
            folders.entry(folder).or_default().push(Row::new([
                Html::code(&leaf.name, Some(&self.draft.way_to(&leaf.address))),
                Html::text(asset_kind(declared)),
                parent.map(|link| Html::of_link(&link)).unwrap_or_default(),
                Html::sentence(doc.map_or("", |doc| &doc.summary)),
            ]));
        }
        for (folder, rows) in folders {
            self.add(folder, &["Name", "Kind", "Parent", "Summary"], rows);
        }
    }
}

/// A type's name and its first sentence.
pub fn symbol_row(draft: &Draft, entry: &Entry, target: Option<&str>) -> Row {
    let symbol = entry.symbol();
    let mut name = Html::code(&symbol.qualified_name, target);
    if symbol.deprecated.is_some() {
        name.tag(" ").span("badge caution", "deprecated");
    }
    Row {
        is_cpp_only: is_cpp_only(&entry.item),
        ..Row::new([name, Html::sentence(&summary(&draft.site.index, entry))])
    }
}

fn title_of(entry: &Entry) -> &'static str {
    match entry.as_type().map(|ty| ty.kind) {
        Some(Kind::Class) => "Classes",
        Some(Kind::Interface) => "Interfaces",
        Some(Kind::Struct | Kind::Union) => "Structs",
        Some(Kind::Enum) => "Enums",
        None => "Delegates",
    }
}

/// With its noun, since a narrow screen shows no table's headings.
fn number(count: usize, noun: &str) -> Html {
    match count {
        0 => Html::default(),
        _ => Html::text(&counted(count, noun)),
    }
}
