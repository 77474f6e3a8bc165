//! `ue_shown`: a stored value for people.

use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::ue::asset::Library;

pub const UE_SHOWN: Macro = Macro {
    parameters: Parameters::declared("ue_shown", &[Parameter::required("value", Kind::Any)]),
    help: Help {
        group: Group::Assets,
        summary: "A value from an asset, as text for people.",
        details: "The values of Blueprint enums have their display names, and a component or \
            an instanced object has its class and settings in place of its path.",
        example: &[r#"{{ ue_shown(ue_asset("IA_Light").defaults.Triggers) }}"#],
        gives: &["InputTriggerHold(HoldTimeThreshold=0.5)"],
    },
    run: shown,
};

fn shown(call: &Call) -> Result<Value> {
    let library = Library::of(call.reader())?;
    Ok(library.shown(call.value("value")).print()?.into())
}
