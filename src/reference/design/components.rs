//! The components of a Blueprint, with their settings.

use std::sync::Arc;

use super::stored::{at, entries, is_blank};
use super::values::{class_of, leaves, named};
use super::writing::{Table, Writer, lines};
use crate::data::Value;
use crate::markdown::escape::code_span;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, Instance};
use crate::ue::blueprint::{Contents, Part};
use crate::world::Reader;

/// What a component stores of its place in the tree, and of how the editor draws it.
const COMPONENT_BOOKKEEPING: [&str; 10] = [
    "StaticMeshImportVersion",
    "AreaClassOverride",
    "bUseSystemDefaultObstacleAreaClass",
    "ClothingSimulationFactory",
    "AttachParent",
    "AreaClass",
    "bVisualizeComponent",
    "UpdatedComponent",
    "SkinnedAsset",
    "AssetUserData",
];

/// What a named collision profile decides.
const OF_PROFILE: [&str; 3] = ["ObjectType", "CollisionEnabled", "CollisionResponses"];

/// The components that a Blueprint adds. What cannot be read of it is a warning.
pub fn added(reader: &Reader, class: &Class) -> Vec<Arc<Part>> {
    let Class::Blueprint(asset) = class else {
        return Vec::new();
    };
    if !asset.is_blueprint() {
        return Vec::new();
    }
    match Contents::of(reader, asset) {
        Ok(contents) => {
            reader.warn_all(contents.warnings());
            let blueprint = contents.blueprint();
            blueprint
                .map(|it| it.components.clone())
                .unwrap_or_default()
        }
        Err(problem) => {
            reader.warn(problem);
            Vec::new()
        }
    }
}

/// Whether it adds a component, or changes one that it inherits.
pub fn has_any(reader: &Reader, class: &Class) -> bool {
    let changes_one = |asset: &Asset| {
        let mut values = entries(&asset.defaults);
        values.any(|(_, value)| entries(value).next().is_some())
    };
    matches!(class, Class::Blueprint(asset) if changes_one(asset))
        || added(reader, class).iter().any(|it| !is_placeholder(it))
}

/// The inherited components that it changes, then its own.
pub fn table(page: &Writer, asset: &Asset, own: &[Arc<Part>]) -> Table {
    let mut table = Table::new("Components", &["Name", "Class", "Attached to", "Settings"]);
    for (name, value) in entries(&asset.defaults) {
        let settings = component_settings(page, value);
        if Instance::is_subobject(value) && !settings.is_empty() {
            let name = format!("{} (inherited)", code_span(name));
            let class = class_of(page, value).unwrap_or_default();
            table.rows.push(vec![name, class, String::new(), settings]);
        }
    }
    for part in own {
        let settings = component_settings(page, &part.defaults);
        if !(is_placeholder(part) && settings.is_empty()) {
            let parent = code_span(part.parent.as_deref().unwrap_or(""));
            let class = page.path_link(&part.class);
            table
                .rows
                .push(vec![code_span(&part.name), class, parent, settings]);
        }
    }
    table
}

/// The editor gives this root to an actor that has no other.
fn is_placeholder(part: &Part) -> bool {
    *part.name == *"DefaultSceneRoot"
}

fn component_settings(page: &Writer, settings: &Value) -> String {
    let mut leaves = leaves(page, settings);
    leaves.retain(|leaf| !COMPONENT_BOOKKEEPING.contains(&leaf.path.as_str()));
    for leaf in &mut leaves {
        let path = leaf.path.trim_start_matches("BodyInstance.");
        leaf.path = path.trim_end_matches(".ResponseArray").to_owned();
    }
    // The editor stores the mass that it worked out, which counts only when this is set.
    if is_blank(at(settings, "BodyInstance.bOverrideMass")) {
        leaves.retain(|leaf| leaf.path != "MassInKgOverride");
    }
    let profile = at(settings, "BodyInstance.CollisionProfileName").as_str();
    if profile.is_some_and(|name| name != "Custom") {
        leaves.retain(|leaf| !OF_PROFILE.contains(&leaf.path.as_str()));
    }
    lines(named(leaves))
}
