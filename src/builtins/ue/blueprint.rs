//! `ue_blueprint`: the model of a Blueprint.

use super::asset_symbol::asset_name;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::ue::asset::Library;
use crate::ue::blueprint::{Contents, Definition};
use crate::ue::symbols::{asset_named, is_type};

pub const UE_BLUEPRINT: Macro = Macro {
    parameters: Parameters::declared("ue_blueprint", &[Parameter::required("name", Kind::Asset)]),
    help: Help {
        group: Group::Assets,
        summary: "The functions, components, widgets and graphs of a Blueprint, or the members of \
            a struct or enum asset.",
        details: "",
        example: &[r#"{{ ue_blueprint("BP_Door").components.map(|c| c.name) }}"#],
        gives: &["Frame, Panel, Trigger"],
    },
    run: blueprint,
};

fn blueprint(call: &Call) -> Result<Value> {
    let contents = contents(call, &asset_name(call, "name")?)?;
    Ok(match &contents.definition {
        Some(Definition::Struct(structure)) => structure.clone().into(),
        Some(Definition::Enum(enumeration)) => enumeration.clone().into(),
        _ => contents.required_blueprint()?.clone().into(),
    })
}

/// Reads the whole of the project's asset called `name`, and warns of what was left out.
pub(super) fn contents(call: &Call, name: &str) -> Result<Contents> {
    let library = Library::of(call.reader())?;
    let asset = match asset_named(&library, name, None) {
        Ok(Some(asset)) if is_type(asset) => asset,
        // Only a Blueprint, a struct or an enum is meant before others of its name.
        _ => library.find(name)?,
    };
    let contents = Contents::of(call.reader(), asset)?;
    call.reader().warn_all(contents.warnings());
    Ok(contents)
}
