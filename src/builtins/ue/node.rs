//! `ue_node`: the picture of the Blueprint node of a function or an event dispatcher.

use std::path::Path;

use super::view::View;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::reference::File;
use crate::reference::node::{blueprint_picture, dispatcher_picture, picture};
use crate::ue::asset::Library;
use crate::ue::index::{Entry, Index, Item};
use crate::ue::symbols::Found;

pub const UE_NODE: Macro = Macro {
    parameters: Parameters::declared("ue_node", &[Parameter::required("name", Kind::Symbol)]),
    help: Help {
        group: Group::Headers,
        summary: "Draws a function's Blueprint node, and gives the image link.",
        details: "A `BlueprintAssignable` property is drawn as its event. The function may be a \
            Blueprint's. The picture is written to `nodes/` beside the output.",
        example: &[r#"{{ ue_node("ALantern::Refuel") }}"#],
        gives: &["![Blueprint node: Refuel](nodes/ALantern.Refuel.svg)"],
    },
    run: node,
};

fn node(call: &Call) -> Result<Value> {
    let view = View::of_project(call.context)?;
    let name = view.name_of(call.value("name"))?;
    let mut entries = match view.lookup(&name)? {
        Found::Cpp { overloads, .. } => overloads,
        Found::Asset(symbol) => {
            let (blueprint, function) = symbol.function().ok_or_else(|| {
                let hint = "of a Blueprint, only a function, event, macro or dispatcher has one";
                error!("`{name}` has no Blueprint node").hint(hint)
            })?;
            let library = Library::of(call.reader())?;
            let (link, file) = blueprint_picture(
                view.index(),
                &library,
                blueprint,
                function,
                &call.context.output,
            );
            call.context.add_pictures(vec![file]);
            return Ok(link.into());
        }
    };
    entries.extend(overridden(view.index(), &entries[0]));
    for entry in &entries {
        if let Some((link, file)) = draw(view.index(), entry, &call.context.output)? {
            call.context.add_pictures(vec![file]);
            return Ok(link.into());
        }
    }
    let hint = "only a UFUNCTION that is BlueprintCallable, BlueprintPure or a Blueprint event \
        has one, and a UPROPERTY that is BlueprintAssignable";
    Err(error!("`{name}` has no Blueprint node").hint(hint))
}

fn draw(index: &Index, entry: &Entry, document: &Path) -> Result<Option<(String, File)>> {
    match &entry.item {
        Item::Function(function) => Ok(picture(index, entry.header, function, document)),
        Item::Property(property) => dispatcher_picture(index, entry, property, document),
        _ => Ok(None),
    }
}

/// The functions that an `override` stands for, nearest first. It repeats no `UFUNCTION`, so its node is theirs.
fn overridden(index: &Index, entry: &Entry) -> Vec<Entry> {
    let is_override =
        matches!(&entry.item, Item::Function(it) if it.modifiers.contains(&"override"));
    let Some(class) = index.owner_of(entry).filter(|_| is_override) else {
        return Vec::new();
    };
    let parents = index.ancestors(class).into_iter();
    std::iter::once(class)
        .chain(parents.filter_map(|(_, parent)| parent))
        .flat_map(|class| index.inherited(class, &entry.symbol().name))
        .collect()
}
