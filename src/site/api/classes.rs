//! The page of all `UCLASS`es and Blueprints, as trees under the engine's classes, which have no pages.

use std::collections::BTreeMap;

use super::catalogue::Catalogue;
use super::draft::{Draft, Filled};
use super::family::{Extent, Family};
use super::listings::Listing;
use super::view::{Field, Group, Row, Table};
use crate::ue::asset::hierarchy::Class;
use crate::ue::model::Kind;

pub const TITLE: &str = "Class hierarchy";

/// The `UCLASS`es and Blueprints that have a page.
pub fn all(catalogue: &Catalogue) -> Vec<Class> {
    let types = catalogue.site.index.all_of("types");
    let mut classes: Vec<Class> = types.map(Class::Cpp).collect();
    if let Some(assets) = &catalogue.assets {
        let declared = assets.pages.assets().zip(&assets.types);
        let blueprints = declared.filter(|(_, declared)| declared.ty.kind == Kind::Class);
        classes.extend(blueprints.map(|(asset, _)| Class::Blueprint(asset.clone())));
    }
    classes.retain(|class| is_listed(catalogue, class));
    classes
}

fn is_listed(catalogue: &Catalogue, class: &Class) -> bool {
    let is_object = match class {
        Class::Cpp(entry) => {
            entry.symbol().reflected && entry.as_type().is_some_and(|ty| ty.kind == Kind::Class)
        }
        _ => true,
    };
    is_object && catalogue.shows(class)
}

pub fn fill(draft: &mut Draft, catalogue: &Catalogue) -> Filled {
    let id = draft.heading_id(TITLE);
    let mut roots = BTreeMap::new();
    for class in all(catalogue) {
        let root = match parent(catalogue, &class) {
            Some(parent) if is_listed(catalogue, &parent) => continue,
            Some(parent) => parent,
            None => class,
        };
        roots.insert((root.name(), root.identity()), root);
    }
    let family = Family { draft, catalogue };
    let row = |root: Class| Row::new([family.link(&root), family.tree_below(root, Extent::WHOLE)]);
    let table = Table::new(
        &["Base", "Subclasses"],
        roots.into_values().map(row).collect(),
    );
    let title = "By base class";
    let page = Listing {
        id,
        kind: "",
        name: TITLE.into(),
        groups: vec![Group::of_table(draft.heading_id(title), title, table)],
    };
    Filled {
        title: TITLE.to_owned(),
        template: "listing.html.jinja",
        page: page.value(),
    }
}

fn parent(catalogue: &Catalogue, class: &Class) -> Option<Class> {
    match class {
        Class::Cpp(entry) => {
            let name = entry.as_type()?.parent.as_ref()?;
            Some(match catalogue.site.index.resolve_base(entry, name) {
                Some(found) => Class::Cpp(found.clone()),
                None => Class::Outside(name.clone()),
            })
        }
        Class::Blueprint(asset) => {
            let hierarchy = &catalogue.assets.as_ref()?.pages.hierarchy;
            Some(hierarchy.class_at(asset.parent.as_ref()?))
        }
        Class::Outside(_) => None,
    }
}
