//! Where each asset's page is, and where a link to it or its members leads.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;
use std::sync::Arc;

use super::sheet::Link;
use crate::data::Text;
use crate::diagnostic::Result;
use crate::markdown::headings::slug;
use crate::markdown::links;
use crate::reference::pages::site::Site;
use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::index::Entry;
use crate::ue::symbols::{self, is_type};
use crate::world::Reader;

/// The folder of the assets' pages, among those of the headers.
const FOLDER: &str = "Blueprints";

/// The pages of the Blueprints, structs and enums that go with a [`Site`].
pub struct AssetPages {
    pub site: Arc<Site>,
    pub hierarchy: Arc<Hierarchy>,
    /// By name. There is none unless `ue.blueprints` is set.
    pub roots: BTreeMap<String, Root>,
    /// The pages that assets would have, did the site not leave them out.
    pub left_out: Vec<String>,
    /// Each asset's page, from the site's folder, by its file.
    pages: HashMap<Text, String>,
}

/// The content of the game or of one plugin, such as `/Game`.
pub struct Root {
    /// The page that lists it.
    pub page: String,
    pub assets: Vec<Arc<Asset>>,
}

impl AssetPages {
    /// Lists the project's assets, once for a run, and reads no graph.
    pub fn of(reader: &Reader, site: &Arc<Site>) -> Result<Arc<Self>> {
        reader.shared(&format!("{:p}", *site), |reader| {
            let hierarchy = symbols::hierarchy(reader, &site.index)?;
            Ok(Self::new(site.clone(), hierarchy))
        })
    }

    pub fn new(site: Arc<Site>, hierarchy: Arc<Hierarchy>) -> Self {
        // A header's page keeps its name, and no two names may be one file on Windows.
        let mut taken = site.taken_names();
        let extension = site.extension;
        let mut free_name = |path: &str| {
            let plain = format!("{FOLDER}{path}.{extension}");
            let numbered = (2..).map(|number| format!("{FOLDER}{path}-{number}.{extension}"));
            let mut names = std::iter::once(plain).chain(numbered);
            let name = names.find(|name| taken.insert(name.to_lowercase()));
            name.unwrap_or_default()
        };
        let mut roots = BTreeMap::new();
        let mut pages = HashMap::new();
        let mut left_out = Vec::new();
        let assets = hierarchy.library.assets.iter();
        for asset in assets.filter(|asset| site.blueprints && is_type(asset)) {
            let mount = asset.package.split('/').nth(1).unwrap_or("");
            let root = roots.entry(format!("/{mount}"));
            let root = root.or_insert_with_key(|name| Root {
                page: free_name(name),
                assets: Vec::new(),
            });
            // It takes its name all the same, so that the other pages keep theirs.
            let page = free_name(&asset.package);
            if site.leaves_out(&asset.path) {
                left_out.push(page);
            } else {
                root.assets.push(asset.clone());
                pages.insert(asset.file.clone(), page);
            }
        }
        let emptied = roots.extract_if(.., |_, root| root.assets.is_empty());
        left_out.extend(emptied.map(|(_, root)| root.page));
        Self {
            site,
            hierarchy,
            roots,
            left_out,
            pages,
        }
    }

    /// The assets that have a page.
    pub fn assets(&self) -> impl Iterator<Item = &Arc<Asset>> {
        self.roots.values().flat_map(|root| &root.assets)
    }

    /// From the site's folder.
    pub fn page_of(&self, asset: &Asset) -> Option<&str> {
        self.pages.get(&asset.file).map(String::as_str)
    }

    /// The target of a link from `document` to an asset's page, or to a member on it. `None` if it has no page.
    pub fn target(&self, document: &Path, asset: &Asset, member: Option<&str>) -> Option<String> {
        let page = self.site.folder.as_ref()?.join(self.page_of(asset)?);
        let anchor = member.map(|member| member_anchor(asset, member));
        Some(links::target(document, &page, anchor.as_deref()))
    }

    pub(super) fn cpp_target(&self, document: &Path, entry: &Entry) -> Option<String> {
        self.site.target(&self.site.route_from(document)?, entry)
    }

    /// The subclasses of a class, but for those that the site leaves out.
    pub(super) fn children(&self, class: &Class) -> Vec<Class> {
        let mut children = self.hierarchy.children(class);
        children.retain(|child| match child {
            Class::Blueprint(asset) => !self.site.leaves_out(&asset.path),
            Class::Cpp(entry) => self.site.shows(entry.header),
            Class::Outside(_) => true,
        });
        children
    }

    pub fn parent_link(&self, document: &Path, asset: &Asset) -> Option<Arc<Link>> {
        let parent = self.hierarchy.class_at(asset.parent.as_ref()?);
        Some(self.class_link(document, &parent))
    }

    pub(super) fn class_link(&self, document: &Path, class: &Class) -> Arc<Link> {
        let target = match class {
            Class::Cpp(entry) => self.cpp_target(document, entry),
            Class::Blueprint(asset) => self.target(document, asset, None),
            Class::Outside(_) => None,
        };
        Link::new(&class.name(), target)
    }

    pub(super) fn class_links(&self, document: &Path, classes: &[Class]) -> Vec<Arc<Link>> {
        let link = |class| self.class_link(document, class);
        classes.iter().map(link).collect()
    }
}

/// `bp_door.open`, like the id of a C++ member. It depends on no other member, so it stays as those come and go.
pub fn member_anchor(asset: &Asset, member: &str) -> String {
    format!("{}.{}", slug(&asset.name), spelled_out(member))
}

/// A graph may have a member's name.
pub fn graph_anchor(asset: &Asset, path: &str) -> String {
    format!("{}.graph.{}", slug(&asset.name), spelled_out(path))
}

/// A slug drops punctuation, which may be all that tells `Open?` from `Open`. So each such sign leaves its code.
fn spelled_out(name: &str) -> String {
    let mut id = String::new();
    for character in name.chars() {
        let kept = slug(character.encode_utf8(&mut [0; 4]));
        if kept.is_empty() || character == '-' {
            id.push_str(&format!(".{:x}", u32::from(character)));
        } else {
            id.push_str(&kept);
        }
    }
    id
}

#[cfg(test)]
mod tests {
    use super::spelled_out;

    #[test]
    fn names_that_differ_in_signs_have_different_ids() {
        let names = [
            "Is Open", "Is Open?", "Is-Open", "Is_Open", "\"><b>", "Größe",
        ];
        let ids = [
            "is-open",
            "is-open.3f",
            "is.2dopen",
            "is_open",
            ".22.3e.3cb.3e",
            "größe",
        ];
        assert_eq!(names.map(spelled_out), ids);
    }
}
