//! The gameplay tags that an asset names.

use std::collections::HashSet;

use crate::data::{Text, Value};
use crate::ue::asset::{Asset, Instance, Objects, Struct, TAG_FIELD, text_of, written_tags};
use crate::ue::blueprint::{Blueprint, Definition, Graph, is_actor};

/// The editor makes every asset that holds a tag refer to this module.
const TAGS_MODULE: &str = "/Script/GameplayTags";

/// A Blueprint's list of the categories of its members, which are often named as its tags are.
const CATEGORY_ORDER: &str = "CategorySorting";

/// How the classes end of an animation's tracks, and of the record of an import.
const ART_ENDINGS: [&str; 2] = ["DataModel", "ImportData"];

/// A name that is a tag, or may be one.
#[derive(Clone)]
pub struct Naming {
    pub tag: Text,
    pub graph: Option<Text>,
    pub place: Text,
    /// A container of tags is read as a list of names, like any other. So a name from a list needs more proof.
    pub is_certain: bool,
}

impl Naming {
    /// A name from a list is taken for a tag when two of three signs are there.
    pub fn is_tag(&self, asset: &Asset, is_declared: bool) -> bool {
        let signs = [is_declared, holds_tags(asset), self.tag.contains('.')];
        self.is_certain || signs.into_iter().filter(|sign| *sign).count() >= 2
    }
}

pub fn holds_tags(asset: &Asset) -> bool {
    asset.dependencies.iter().any(|it| **it == *TAGS_MODULE)
}

/// Adds the tags that are nowhere in the model, such as those of a level's actors or a montage's notifies.
/// Gives the names of the objects that could not be searched.
pub fn add_other_objects(objects: &mut Objects, found: &mut Vec<Naming>) -> Vec<Text> {
    // The model shows most objects that are no actors, under other names.
    let known: HashSet<Text> = found.iter().map(|it| it.tag.clone()).collect();
    let mut searched = Vec::new();
    let mut inner_objects = HashSet::new();
    let mut unread = Vec::new();
    for object in objects.all() {
        if !may_hold_settings(&objects.class_name(object)) {
            continue;
        }
        let Ok(settings) = objects.settings(object, &|name| name != CATEGORY_ORDER) else {
            unread.push(objects.name(object));
            continue;
        };
        let name = text_of(settings.at("ActorLabel")).unwrap_or_else(|| objects.name(object));
        let mut namings = Namings::default();
        namings.fields(&format!("{name}."), &settings);
        inner_objects.extend(namings.inner_objects);
        if !is_actor(objects, object) {
            namings.found.retain(|it| !known.contains(&it.tag));
        }
        if !namings.found.is_empty() {
            searched.push((objects.path(object).unwrap_or_default(), namings.found));
        }
    }
    for (path, namings) in searched {
        if !inner_objects.contains(&path) {
            found.extend(namings);
        }
    }
    unread
}

/// The model has the nodes, and knows which of them are disabled. A class holds what was compiled from them.
/// The rest is art, some of it stored in a form of its own.
fn may_hold_settings(class: &str) -> bool {
    let is_node = class.contains("K2Node") || class.contains("GraphNode");
    let is_art = class.starts_with("RigVM")
        || class.starts_with("RigHierarchy")
        || ART_ENDINGS.iter().any(|it| class.ends_with(it));
    !is_node && !is_art && !class.ends_with("Class")
}

/// The tags of one asset, while they are gathered.
#[derive(Default)]
pub struct Namings {
    pub found: Vec<Naming>,
    /// The paths of the objects that were searched as a part of their owner.
    inner_objects: Vec<Text>,
    graph: Option<Text>,
    place: Text,
}

impl Namings {
    pub fn of(asset: &Asset, definition: Option<&Definition>) -> Self {
        let mut namings = Self::default();
        namings.fields("", &asset.defaults);
        namings.fields("", &asset.rows);
        match definition {
            Some(Definition::Blueprint(blueprint)) => namings.blueprint(blueprint),
            Some(Definition::Struct(structure)) => {
                for member in &structure.members {
                    namings.place = member.name.clone();
                    namings.written(member.default.as_deref().unwrap_or(""));
                }
            }
            _ => {}
        }
        namings
    }

    fn blueprint(&mut self, blueprint: &Blueprint) {
        for part in blueprint.components.iter().chain(&blueprint.widgets) {
            self.fields(&format!("{}.", part.name), &part.defaults);
        }
        for function in &blueprint.functions {
            self.graph = Some(function.name.clone());
            for local in &function.locals {
                self.place = local.name.clone();
                self.written(local.default.as_str().unwrap_or(""));
            }
        }
        for graph in &blueprint.graphs {
            self.nodes(graph);
        }
        self.graph = None;
    }

    fn nodes(&mut self, graph: &Graph) {
        self.graph = Some(graph.name.clone());
        for node in graph.nodes.iter().filter(|node| node.enabled) {
            self.place = node.title.clone();
            self.value(&node.settings);
            // A wire replaces the value that was typed.
            for pin in node.pins.iter().filter(|pin| pin.links.is_empty()) {
                if *pin.ty.category == *"struct" {
                    self.written(pin.default.as_deref().unwrap_or(""));
                }
            }
        }
    }

    /// Each entry of a map is a place of its own.
    fn fields(&mut self, prefix: &str, map: &Value) {
        for (name, value) in map.as_map().into_iter().flat_map(|map| &map.entries) {
            self.place = format!("{prefix}{name}").into();
            self.value(value);
        }
    }

    /// The reader limits how deep values nest.
    fn value(&mut self, value: &Value) {
        if let Some(instance) = value.as_object::<Instance>() {
            self.inner_objects.extend(instance.path.clone());
        }
        for item in value.as_slice() {
            match item.as_str() {
                Some(name) if could_be_tag(name) => self.add(name.into(), false),
                _ => self.value(item),
            }
        }
        let fields = value.as_map().or(Struct::fields_of(value).as_map());
        for (name, field) in fields.into_iter().flat_map(|map| &map.entries) {
            match text_of(field) {
                Some(tag) if **name == *TAG_FIELD => self.add(tag, true),
                _ => self.value(field),
            }
        }
    }

    fn written(&mut self, text: &str) {
        for tag in written_tags(text) {
            self.add(tag.into(), true);
        }
    }

    fn add(&mut self, tag: Text, is_certain: bool) {
        self.found.push(Naming {
            tag,
            graph: self.graph.clone(),
            place: self.place.clone(),
            is_certain,
        });
    }
}

/// As opposed to the path of an object, or a sentence.
fn could_be_tag(name: &str) -> bool {
    !matches!(name, "" | "None") && !name.contains(['/', ':', ',', '"', '\n'])
}
