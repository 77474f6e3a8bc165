//! What a Blueprint changes of its parent: the values of its default object, and the settings of inherited components.

use super::input::{Input, Result};
use super::package::{Export, Reference};
use super::properties::{Decoder, References};
use super::subobjects::Subobjects;
use super::values::{Instance, Struct, Undecoded, text_of};
use crate::data::{Map, Text, Value};

/// The engine's `RF_ClassDefaultObject`.
const CLASS_DEFAULT_OBJECT: u32 = 0x10;

/// How the names start of what the compiler keeps on a default object.
const COMPILED_PREFIXES: [&str; 5] = [
    "UberGraphFrame",
    "AnimBlueprintExtension_",
    "__",
    "K2Node_",
    "bHasScriptImplemented",
];

/// What the editor keeps there: the label of a level's script, and the designer's view of a widget.
const BOOKKEEPING: [&str; 4] = [
    "ActorLabel",
    "DesignSizeMode",
    "DesignTimeSize",
    "PaletteCategory",
];

/// What a Control Rig is compiled into.
const COMPILED_RIG: [&str; 2] = ["VM", "DynamicHierarchy"];

/// `class` is the name of the Blueprint's compiled class. Its own `variables` are read whatever they are called.
pub fn read(
    decoder: &mut Decoder,
    input: &mut Input,
    class: &str,
    variables: &[Text],
) -> Result<Map> {
    let package = decoder.package;
    let is_the_class = |it: Reference| package.export_at(it).is_some_and(|it| *it.name == *class);
    let is_default =
        |export: &Export| export.flags & CLASS_DEFAULT_OBJECT != 0 && is_the_class(export.class);
    let Some((object, export)) = package.each_export().find(|(_, it)| is_default(it)) else {
        return Ok(Map::default());
    };
    let kind = package
        .export_at(export.class)
        .map(|it| package.name_of(it.class));
    let is_rig = kind.is_some_and(|kind| kind.contains("Rig"));
    let is_wanted = |name: &str| {
        let is_setting = is_authored(name) && !(is_rig && COMPILED_RIG.contains(&name));
        is_setting || variables.iter().any(|it| it.eq_ignore_ascii_case(name))
    };

    decoder.references = References::Links;
    let mut subobjects = Subobjects::of(object, decoder, input);
    let mut defaults = subobjects.settings(&is_wanted)?;
    if !is_rig {
        for (name, component) in subobjects.unnamed()?.entries {
            defaults.entries.entry(name).or_insert(component);
        }
    }
    let is_handler = |export: &&Export| {
        is_the_class(export.outer)
            && *package.name_of(export.class) == *"InheritableComponentHandler"
    };
    if let Some(handler) = package.exports.iter().find(is_handler) {
        let changed = changed_components(decoder, input, handler)?;
        defaults.entries.extend(changed.entries);
    }
    Ok(defaults)
}

fn is_authored(name: &str) -> bool {
    // Each node of an animation graph becomes a property that is named after the node's class.
    let is_compiled =
        name.contains("GraphNode_") || COMPILED_PREFIXES.iter().any(|it| name.starts_with(it));
    !is_compiled && !BOOKKEEPING.contains(&name)
}

/// The components of parent Blueprints whose settings this one changes, by their variables' names.
fn changed_components(decoder: &mut Decoder, input: &mut Input, handler: &Export) -> Result<Map> {
    decoder.references = References::Numbers;
    let tags = Value::from(decoder.object(input, handler, |decoder, input| {
        decoder.properties(input, &|name| name == "Records")
    })?);
    decoder.references = References::Links;
    let mut changed = Map::default();
    for record in Undecoded::refuse(tags.at("Records"))?.as_slice() {
        let record = Struct::fields_of(record);
        let Some(template) = Reference::of(record.at("ComponentTemplate")) else {
            continue;
        };
        let key = Struct::fields_of(record.at("ComponentKey"));
        let name = text_of(key.at("SCSVariableName"))
            .or_else(|| text_of(key.at("VariableName")))
            .unwrap_or_else(|| decoder.package.name_of(template));
        let component = Instance {
            is_inherited: true,
            ..Subobjects::of(template, decoder, input).whole()?
        };
        // The editor makes a record as soon as a component is looked at.
        if !component.settings.keys().is_empty() {
            changed.entries.insert(name, Value::object(component));
        }
    }
    Ok(changed)
}
