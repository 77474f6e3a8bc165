//! `ue_asset`: one asset.

use super::asset_symbol::asset_name;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::ue::asset::Library;

pub const UE_ASSET: Macro = Macro {
    parameters: Parameters::declared("ue_asset", &[Parameter::required("path", Kind::Asset)]),
    help: Help {
        group: Group::Assets,
        summary: "One asset, by its file, its package, its name or the editor's copied \
            reference.",
        details: "",
        example: &[r#"{{ ue_asset("/Lanterns/BP_Candle").parent }}"#],
        gives: &["/Script/Lanterns.Lantern"],
    },
    run: asset,
};

fn asset(call: &Call) -> Result<Value> {
    let library = Library::of(call.reader())?;
    let asset = library.find(&asset_name(call, "path")?)?;
    call.reader().warn_all(library.diagnostics_of(asset));
    Ok(asset.clone().into())
}
