//! The Blueprint node of a function or an event dispatcher, from C++ or from a Blueprint: which pins it has, and its picture.

mod blueprint;
mod call;
mod defaults;
mod event;
mod pins;
mod signature;
mod task;

use std::path::Path;

use super::drawing::{self, Node};
use super::{File, graph};
use crate::diagnostic::{Result, error};
use crate::markdown::{escape, links};
use crate::ue::asset::Library;
use crate::ue::blueprint::{self as model, Blueprint};
use crate::ue::index::{Entry, Index};
use crate::ue::model::{Function, Property, Symbol, Type};
use crate::world::paths;
use pins::Scope;
use signature::Signature;

/// The image link for `document`, and the SVG file beside it. `None` for a function that Blueprint cannot see.
pub fn picture(
    index: &Index,
    header: usize,
    function: &Function,
    document: &Path,
) -> Option<(String, File)> {
    if !has_node(function) {
        return None;
    }
    let symbol = &function.symbol;
    let mut types = index.headers[header].types.iter();
    let owner = types.find(|ty| ty.functions.iter().any(|it| it.symbol.span == symbol.span))?;
    let signature = Signature {
        scope: Scope::of(index, header, symbol),
        owner,
        function,
    };
    let node = if function.blueprint_callable {
        task::node(&signature).unwrap_or_else(|| call::node(&signature))
    } else {
        event::of_function(&signature)
    };
    let name = file_name(index, header, owner, symbol);
    Some(link_and_file(&node, &name, document))
}

/// The same for the event of a `BlueprintAssignable` property. `None` for any other property.
pub fn dispatcher_picture(
    index: &Index,
    entry: &Entry,
    property: &Property,
    document: &Path,
) -> Result<Option<(String, File)>> {
    let Some(owner) = entry.owner.as_ref().filter(|_| is_dispatcher(property)) else {
        return Ok(None);
    };
    let symbol = &property.symbol;
    let scope = Scope::of(index, entry.header, symbol);
    let Some(outputs) = event::delegate_pins(&scope, &property.ty) else {
        return Err(error!(
            "the pins of `{}` are not known, since no header declares the delegate `{}`",
            symbol.qualified_name, property.ty
        )
        .hint("add the folder of its header to `sources` under [ue] in pet.toml"));
    };
    let node = event::of_dispatcher(property, outputs);
    let name = file_name(index, entry.header, owner, symbol);
    Ok(Some(link_and_file(&node, &name, document)))
}

/// The same for a function, event, macro or dispatcher of a Blueprint. `library` has the project's other assets.
/// Where a C++ class of `index` has the Blueprint's name, the plain file name is left to it.
pub fn blueprint_picture(
    index: &Index,
    library: &Library,
    blueprint: &Blueprint,
    function: &model::Function,
    document: &Path,
) -> (String, File) {
    let node = blueprint::node(library, blueprint, function);
    let is_taken = !index.types_named(&blueprint.name).is_empty();
    let name = graph::member_file_name(library, blueprint, &function.name, is_taken);
    link_and_file(&node, &name, document)
}

fn has_node(function: &Function) -> bool {
    function.blueprint_callable || function.blueprint_event
}

fn is_dispatcher(property: &Property) -> bool {
    property.symbol.specifiers.has("BlueprintAssignable")
}

/// `ADoor.Open.svg`. Where classes of one name each have such a node, the later ones get a number, as their pages do.
fn file_name(index: &Index, header: usize, owner: &Type, member: &Symbol) -> String {
    let mut earlier = 0;
    for class in index.types_named(&owner.symbol.name) {
        let Some(ty) = class.as_type() else { continue };
        let functions = ty.functions.iter().filter(|it| has_node(it));
        let dispatchers = ty.properties.iter().filter(|it| is_dispatcher(it));
        earlier += functions
            .map(|it| &it.symbol)
            .chain(dispatchers.map(|it| &it.symbol))
            .filter(|other| other.qualified_name == member.qualified_name)
            .filter(|other| (class.header, other.span.start) < (header, member.span.start))
            .count();
    }
    let mut stem = member.qualified_name.replace("::", ".");
    stem.retain(|c| c.is_alphanumeric() || "._".contains(c));
    let stem = paths::unreserved(&stem);
    match earlier {
        0 => format!("{stem}.svg"),
        _ => format!("{stem}-{}.svg", earlier + 1),
    }
}

fn link_and_file(node: &Node, name: &str, document: &Path) -> (String, File) {
    let path = paths::folder_of(document).join("nodes").join(name);
    let label = escape::literal(&format!("Blueprint node: {}", node.title));
    let link = format!("!{}", links::link(&label, document, &path, None));
    (link, (path, drawing::lone_node(node).into()))
}
