//! The page of gameplay tags: a tree, with the file that defines each tag and the assets that use it.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::catalogue::Catalogue;
use super::draft::{Draft, Filled};
use super::html::{Html, Term};
use super::view::{Field, view};
use crate::data::Text;
use crate::diagnostic::Result;
use crate::markdown::headings::{Anchors, slug};
use crate::site::content::{Findable, Heading};
use crate::ue::Settings;
use crate::ue::asset::Library;
use crate::ue::tags::{self, Tag};
use crate::ue::uses::{Use, Uses};
use crate::world::Reader;

pub const TITLE: &str = "Gameplay tags";

/// The tree goes no deeper than this. What is left of a longer name stays in one piece.
const DEEPEST: usize = 16;

/// The tags and the parents that they imply, each before those below it.
pub struct TagTree(Vec<Branch>);

struct Branch {
    name: Text,
    /// Where its own part of the name starts.
    own_start: usize,
    /// 0 at the top.
    depth: usize,
    id: Text,
    /// `None` for a parent that only its children declare.
    tag: Option<Arc<Tag>>,
    users: Vec<User>,
}

/// An asset that uses a tag, and the graphs and settings where it does.
struct User {
    name: Text,
    /// Of its page, if it has one.
    address: Option<Text>,
    places: BTreeSet<Text>,
}

view! {
    pub struct TagsPage {
        pub id: Text,
        pub title: &'static str,
        pub tags: Vec<TagView>,
    }
}

view! {
    pub struct TagView {
        pub id: Text,
        /// `Ability.` of `Ability.Jump`.
        pub parents: Text,
        pub name: Text,
        pub comment: Html,
        pub source: Html,
        /// How many assets use it.
        pub users: usize,
        pub uses: Html,
        /// Whether the tags that follow are below it.
        pub has_children: bool,
        /// How many of the tags above it end with it.
        pub closes: usize,
    }
}

impl TagTree {
    pub fn read(reader: &Reader, settings: &Settings, catalogue: &Catalogue) -> Result<Self> {
        let is_shown = |file: &str| !catalogue.site.leaves_out(&reader.path(file));
        // By the parts of their names, in the lower case in which the engine compares them.
        let mut branches: BTreeMap<Vec<String>, Branch> = BTreeMap::new();
        for tag in tags::read(reader, settings)?.iter() {
            if is_shown(&tag.source) {
                add_with_parents(&mut branches, tag);
            }
        }
        if branches.is_empty() {
            return Ok(Self(Vec::new()));
        }
        let uses = Uses::of(reader, settings)?;
        let library = Library::of(reader)?;
        let mut ids = Anchors::default();
        for (parts, branch) in &mut branches {
            let slugs: Vec<String> = parts.iter().map(|part| slug(part)).collect();
            branch.id = ids.unused(format!("tag.{}", slugs.join("."))).into();
            branch.users = users(&uses.of_tag(&branch.name), &library, catalogue);
        }
        Ok(Self(branches.into_values().collect()))
    }

    /// Of the tags that are declared themselves.
    pub fn count(&self) -> usize {
        self.0.iter().filter(|branch| branch.tag.is_some()).count()
    }

    pub fn fill(&self, draft: &mut Draft) -> Filled {
        let mut tags = Vec::new();
        for (position, branch) in self.0.iter().enumerate() {
            let next_depth = self.0.get(position + 1).map_or(0, |next| next.depth);
            let (parents, name) = branch.name.split_at(branch.own_start);
            let tag = branch.tag.as_ref();
            let terms: Vec<Term> = branch.users.iter().map(|it| it.term(draft)).collect();
            let mut uses = Html::default();
            uses.terms(&terms);
            let view = TagView {
                users: terms.len(),
                uses,
                id: draft.id(branch.id.to_string()),
                parents: parents.into(),
                name: name.into(),
                comment: Html::sentence(tag.map_or("", |tag| &tag.comment)),
                source: tag.map(|tag| draft.file(&tag.source)).unwrap_or_default(),
                has_children: next_depth > branch.depth,
                closes: branch.depth.saturating_sub(next_depth),
            };
            if branch.depth == 0 || (branch.depth == 1 && view.has_children) {
                draft.outline.push(Heading {
                    depth: if branch.depth == 0 { 2 } else { 3 },
                    text: name.to_owned(),
                    anchor: view.id.to_string(),
                    is_cpp_only: false,
                });
            }
            tags.push(view);
        }
        let page = TagsPage {
            id: draft.heading_id(TITLE),
            title: TITLE,
            tags,
        };
        Filled {
            title: TITLE.to_owned(),
            template: "tags.html.jinja",
            page: page.value(),
        }
    }

    pub fn findables(&self, address: &Text) -> impl Iterator<Item = Findable> {
        self.0.iter().map(|branch| Findable {
            name: branch.name.clone(),
            kind: "tag",
            is_exposed: branch.tag.is_some(),
            address: address.clone(),
            anchor: Some(branch.id.clone()),
            text: branch.tag.as_ref().map(|tag| tag.comment.clone()),
            ..Findable::default()
        })
    }
}

fn add_with_parents(branches: &mut BTreeMap<Vec<String>, Branch>, tag: &Arc<Tag>) {
    let mut key = Vec::new();
    let mut own_start = 0;
    for (depth, part) in tag.name.splitn(DEEPEST, '.').enumerate() {
        key.push(part.to_lowercase());
        let end = own_start + part.len();
        let branch = branches.entry(key.clone()).or_insert_with(|| Branch {
            name: tag.name[..end].into(),
            own_start,
            depth,
            id: Text::default(),
            tag: None,
            users: Vec::new(),
        });
        if end == tag.name.len() {
            branch.tag = Some(tag.clone());
        }
        own_start = end + 1;
    }
}

/// By name. The actors that a level keeps in files of their own count as that level.
fn users(uses: &[Arc<Use>], library: &Library, catalogue: &Catalogue) -> Vec<User> {
    let is_left_out = |package: &str| {
        let asset = library.get(package);
        asset.is_some_and(|asset| catalogue.site.leaves_out(&asset.path))
    };
    let mut users: BTreeMap<(String, String), User> = BTreeMap::new();
    for used in uses {
        let package = level_of(&used.package).unwrap_or_else(|| used.package.to_string());
        if is_left_out(&used.package) || is_left_out(&package) {
            continue;
        }
        let name = package.rsplit('/').next().unwrap_or_default();
        let key = (name.to_lowercase(), package.clone());
        let user = users.entry(key).or_insert_with(|| User {
            name: name.into(),
            address: library
                .get(&package)
                .and_then(|it| catalogue.address_of(it)),
            places: BTreeSet::new(),
        });
        let place = used.graph.as_ref().unwrap_or(&used.place);
        let within = place.strip_prefix(name).and_then(|it| it.strip_prefix('.'));
        user.places.insert(within.unwrap_or(place).into());
    }
    users.into_values().collect()
}

/// `/Game/Maps/Town` for `/Game/__ExternalActors__/Maps/Town/4/XY/ABC`.
fn level_of(package: &str) -> Option<String> {
    let (mount, below) = package.split_once("/__ExternalActors__/")?;
    let level = below.rsplitn(4, '/').nth(3)?;
    Some(format!("{mount}/{level}"))
}

impl User {
    fn term(&self, draft: &Draft) -> Term {
        let target = self.address.as_ref().map(|address| draft.way_to(address));
        Term {
            name: Html::code(&self.name, target.as_deref()),
            about: Html::joined(self.places.iter().map(|place| Html::text(place)), ", "),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::level_of;

    #[test]
    fn an_actor_in_a_file_of_its_own_belongs_to_its_level() {
        let actor = "/Game/__ExternalActors__/Maps/Town/4/XY/ABC";
        assert_eq!(level_of(actor).as_deref(), Some("/Game/Maps/Town"));
        assert_eq!(level_of("/Game/__ExternalActors__/XY/ABC"), None);
        assert_eq!(level_of("/Game/Maps/Town/4/XY/ABC"), None);
    }
}
