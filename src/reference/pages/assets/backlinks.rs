//! The Blueprints that derive from a type or use it.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use super::places::AssetPages;
use super::sheet::{Link, Usage};
use crate::data::{Text, record};
use crate::reference::text::member_name;
use crate::ue::asset::hierarchy::Class;
use crate::ue::uses::{UseKind, Uses};

/// What a header's page says of Blueprints, by the qualified name of each type of which there is anything to say.
#[derive(Default, Hash)]
pub struct Backlinks(BTreeMap<Text, Arc<Relations>>);

/// The Blueprints of one C++ type.
#[derive(Default, Hash)]
pub struct Relations {
    pub subclasses: Vec<Arc<Link>>,
    pub uses: Vec<Arc<Usage>>,
}
record!(Relations, "a type's Blueprints", subclasses, uses);

impl Backlinks {
    pub(super) fn new(pages: &AssetPages, uses: &Uses, header: usize, document: &Path) -> Self {
        let mut all = BTreeMap::new();
        let types = pages.site.index.of_header(header, "types");
        for entry in types.iter().flatten().filter(|it| it.symbol().reflected) {
            let class = Class::Cpp(entry.clone());
            let mut children = pages.children(&class);
            children.retain(|child| matches!(child, Class::Blueprint(_)));
            let member_target = |name: &str| {
                let mut members = entry.all_members();
                let member = members.find(|it| it.symbol().name.eq_ignore_ascii_case(name))?;
                pages.cpp_target(document, &member)
            };
            let relations = Relations {
                subclasses: pages.class_links(document, &children),
                uses: usages(pages, uses, &class, document, &member_target),
            };
            if !relations.subclasses.is_empty() || !relations.uses.is_empty() {
                all.insert(entry.symbol().qualified_name.clone(), Arc::new(relations));
            }
        }
        Self(all)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn of(&self, qualified_name: &str) -> Option<Arc<Relations>> {
        self.0.get(qualified_name).cloned()
    }
}

/// The casts to a class, and then the uses of each member by name. A Blueprint's uses of itself are left out.
pub(super) fn usages(
    pages: &AssetPages,
    uses: &Uses,
    class: &Class,
    document: &Path,
    member_target: &dyn Fn(&str) -> Option<String>,
) -> Vec<Arc<Usage>> {
    let is_own = |package: &Text| matches!(class, Class::Blueprint(it) if it.package == *package);
    let all = uses.of_class(class);
    let mut groups: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for used in all.iter().filter(|used| !is_own(&used.package)) {
        let member = (used.kind != UseKind::Cast).then_some(&used.member);
        let users = groups.entry((member, used.kind.word())).or_default();
        users.insert((&used.asset, &used.package));
    }
    let user = |(name, package): (&Text, &Text)| {
        let asset = pages.hierarchy.library.get(package);
        Link::new(name, asset.and_then(|it| pages.target(document, it, None)))
    };
    let mut usages = Vec::new();
    for ((member, kind), users) in groups {
        let member = &member.map(|it| member_name(&pages.hierarchy.library, class, it));
        usages.push(Arc::new(Usage {
            symbol: match member {
                Some(member) => Link::new(member, member_target(member)),
                None => Link::new(&class.name(), None),
            },
            kind,
            users: users.into_iter().map(user).collect(),
        }));
    }
    usages
}
