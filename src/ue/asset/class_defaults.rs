//! What a Blueprint changes of its parent: the values of its default object, and the settings of inherited components.

use super::input::{Input, Problem, Result};
use super::package::{Export, Reference};
use super::properties::{Decoder, References};
use super::subobjects::Subobjects;
use super::values::{Struct, Undecoded, text_of};
use crate::data::{Map, Text, Value};

/// The engine's `RF_ClassDefaultObject`.
const CLASS_DEFAULT_OBJECT: u32 = 0x10;

/// How the names start of what the compiler keeps on a default object.
const COMPILED_PREFIXES: [&str; 4] = ["UberGraphFrame", "AnimBlueprintExtension_", "__", "K2Node_"];

/// What the editor keeps there: the label of a level's script, the designer's view of a widget, and which events a widget has.
const BOOKKEEPING: [&str; 6] = [
    "bHasScriptImplementedPaint",
    "bHasScriptImplementedTick",
    "ActorLabel",
    "DesignSizeMode",
    "DesignTimeSize",
    "PaletteCategory",
];

/// What a Control Rig is compiled into.
const COMPILED_RIG: [&str; 2] = ["VM", "DynamicHierarchy"];

/// The values of a default object.
#[derive(Default)]
pub struct Defaults {
    pub settings: Map,
    pub bookkeeping: Map,
    /// Why the components of parent Blueprints are not among the settings.
    pub problem: Option<Problem>,
}

/// `class` is the name of the Blueprint's compiled class. Its own `variables` are read whatever they are called.
pub fn read(
    decoder: &mut Decoder,
    input: &mut Input,
    class: &str,
    variables: &[Text],
) -> Result<Defaults> {
    let package = decoder.package;
    let is_the_class = |it: Reference| package.export_at(it).is_some_and(|it| *it.name == *class);
    let is_default =
        |export: &Export| export.flags & CLASS_DEFAULT_OBJECT != 0 && is_the_class(export.class);
    let Some((object, export)) = package.each_export().find(|(_, it)| is_default(it)) else {
        return Ok(Defaults::default());
    };
    let kind = package
        .export_at(export.class)
        .map(|it| package.name_of(it.class));
    let is_rig = kind.is_some_and(|kind| kind.contains("Rig"));
    let is_variable = |name: &str| variables.iter().any(|it| it.eq_ignore_ascii_case(name));
    let is_wanted = |name: &str| {
        let is_of_rig = is_rig && COMPILED_RIG.contains(&name);
        !(is_compiled(name) || is_of_rig) || is_variable(name)
    };

    decoder.references = References::Links;
    let mut subobjects = Subobjects::of(object, decoder, input);
    let mut defaults = Defaults::default();
    for (name, value) in subobjects.settings(&is_wanted)?.entries {
        if BOOKKEEPING.contains(&&*name) && !is_variable(&name) {
            defaults.bookkeeping.entries.insert(name, value);
        } else {
            defaults.settings.entries.insert(name, value);
        }
    }
    if !is_rig {
        subobjects.add_unnamed(&mut defaults.settings);
    }
    let is_handler = |export: &&Export| {
        is_the_class(export.outer)
            && *package.name_of(export.class) == *"InheritableComponentHandler"
    };
    if let Some(handler) = package.exports.iter().find(is_handler) {
        match changed_components(decoder, input, handler) {
            Ok(changed) => defaults.settings.entries.extend(changed.entries),
            Err(problem) => defaults.problem = Some(problem),
        }
    }
    Ok(defaults)
}

fn is_compiled(name: &str) -> bool {
    // Each node of an animation graph becomes a property that is named after the node's class.
    name.contains("GraphNode_") || COMPILED_PREFIXES.iter().any(|it| name.starts_with(it))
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
        // The editor makes a record as soon as a component is looked at.
        if let Some(component) = Subobjects::of(template, decoder, input).changed(template) {
            changed.entries.insert(name, component);
        }
    }
    Ok(changed)
}
