//! The components and the widgets of a Blueprint.

use std::collections::HashSet;
use std::sync::Arc;

use super::model::Part;
use crate::data::{Text, Value};
use crate::ue::asset::{Objects, Problem, Reference, Struct, text_of};

const NODE_TAGS: [&str; 6] = [
    "InternalVariableName",
    "VariableName",
    "ComponentClass",
    "ComponentTemplate",
    "ChildNodes",
    "ParentComponentOrVariableName",
];

/// What ties a widget into its tree, and what only the designer's view uses.
const WIDGET_BOOKKEEPING: [&str; 5] = [
    "Slots",
    "Slot",
    "bExpandedInDesigner",
    "DisplayLabel",
    "NamedSlotBindings",
];

/// A part that is still to be read, and the name of its parent.
struct Waiting {
    object: Reference,
    parent: Option<Text>,
}

/// What is read of one part.
struct Read {
    part: Part,
    children: Vec<Reference>,
}

/// From a Blueprint's `SimpleConstructionScript`, whose unused nodes are left out.
pub fn components(objects: &mut Objects, script: Reference) -> Result<Vec<Arc<Part>>, Problem> {
    let tags = objects.tags(script, &["RootNodes"])?;
    let roots = objects.references(tags.at("RootNodes"))?;
    walk(roots, |waiting| component(objects, waiting))
}

fn component(objects: &mut Objects, waiting: Waiting) -> Result<Read, Problem> {
    let tags = objects.tags(waiting.object, &NODE_TAGS)?;
    let template = Reference::of(tags.at("ComponentTemplate"));
    // Before UE 4.13 a node has no class of its own, and its name has another key.
    let class = Reference::of(tags.at("ComponentClass")).or_else(|| objects.class(template?));
    let name = text_of(tags.at("InternalVariableName")).or(text_of(tags.at("VariableName")));
    let inherited_parent = text_of(tags.at("ParentComponentOrVariableName"));
    let part = Part {
        name: name.unwrap_or_default(),
        class: class.and_then(|it| objects.path(it)).unwrap_or_default(),
        parent: waiting.parent.or(inherited_parent),
        defaults: match template {
            Some(template) => objects.settings(template, &|_| true)?,
            None => Value::map::<&str>([]),
        },
    };
    let children = objects.references(tags.at("ChildNodes"))?;
    Ok(Read { part, children })
}

/// From the Blueprint's own tree. Its compiled class has a copy.
pub fn widgets(objects: &mut Objects, blueprint: Reference) -> Result<Vec<Arc<Part>>, Problem> {
    let tree = objects.all().find(|object| {
        objects.outer(*object) == Some(blueprint) && *objects.class_name(*object) == *"WidgetTree"
    });
    let Some(tree) = tree else {
        return Ok(Vec::new());
    };
    let tags = objects.tags(tree, &["RootWidget", "NamedSlotBindings"])?;
    let mut roots = Vec::from_iter(Reference::of(tags.at("RootWidget")));
    roots.extend(in_named_slots(&tags, "value"));
    walk(roots, |waiting| widget(objects, waiting))
}

fn widget(objects: &mut Objects, waiting: Waiting) -> Result<Read, Problem> {
    let object = waiting.object;
    let tags = objects.tags(object, &["Slot", "Slots", "NamedSlotBindings"])?;
    let mut children = Vec::new();
    for slot in objects.references(tags.at("Slots"))? {
        children.extend(Reference::of(
            objects.tags(slot, &["Content"])?.at("Content"),
        ));
    }
    children.extend(in_named_slots(&tags, "Content"));

    let own = objects.settings(object, &|name| !WIDGET_BOOKKEEPING.contains(&name))?;
    let mut defaults = own.as_map().cloned().unwrap_or_default();
    // The editor shows a widget's place in its parent among its own settings.
    if let Some(slot) = Reference::of(tags.at("Slot")) {
        let layout = objects.settings(slot, &|name| !matches!(name, "Parent" | "Content"))?;
        if !layout.keys().is_empty() {
            defaults
                .entries
                .insert("Slot".into(), Value::object(Struct(layout)));
        }
    }
    let class = objects.class(object).and_then(|it| objects.path(it));
    let part = Part {
        name: objects.name(object),
        class: class.unwrap_or_default(),
        parent: waiting.parent,
        defaults: defaults.into(),
    };
    Ok(Read { part, children })
}

/// The widgets that were put into the named slots of another Blueprint. `key` holds the widget in each binding.
fn in_named_slots(tags: &Value, key: &str) -> Vec<Reference> {
    let bindings = tags.at("NamedSlotBindings").as_slice().iter();
    bindings
        .filter_map(|binding| Reference::of(Struct::fields_of(binding).at(key)))
        .collect()
}

/// Each part before its children. One that is reached twice is read once.
fn walk(
    roots: Vec<Reference>,
    mut read: impl FnMut(Waiting) -> Result<Read, Problem>,
) -> Result<Vec<Arc<Part>>, Problem> {
    let under = |children: Vec<Reference>, parent: Option<Text>| {
        children.into_iter().rev().map(move |object| Waiting {
            object,
            parent: parent.clone(),
        })
    };
    let mut stack: Vec<Waiting> = under(roots, None).collect();
    let mut seen = HashSet::new();
    let mut parts = Vec::new();
    while let Some(waiting) = stack.pop() {
        if seen.insert(waiting.object) {
            let Read { part, children } = read(waiting)?;
            stack.extend(under(children, Some(part.name.clone())));
            parts.push(Arc::new(part));
        }
    }
    Ok(parts)
}
