//! `ue_text`: an asset, or a Blueprint's graph, event or comment box, as text.

use super::asset_symbol::asset_name;
use super::blueprint::contents;
use super::excerpt;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::reference::text::{self, EnumNames};
use crate::ue::asset::Library;

pub const UE_TEXT: Macro = Macro {
    parameters: Parameters::declared(
        "ue_text",
        &[
            Parameter::required("name", Kind::Asset),
            Parameter::option("comment", Kind::Text),
        ],
    ),
    help: Help {
        group: Group::Assets,
        summary: "A Blueprint's graph or event, or a whole asset, as text.",
        details: "An event comes with all that it reaches. `comment` takes only what lies in the \
            comment box that starts with that text. Put the result in a code block.",
        example: &[r#"{{ ue_text("BP_Door::IfOpen") }}"#],
        gives: &[
            "macro IfOpen(In: exec) -> (Yes: exec, No: exec)",
            "  if bIsOpen",
            "    exit Yes",
            "  else",
            "    exit No",
        ],
    },
    run,
};

fn run(call: &Call) -> Result<Value> {
    let name = asset_name(call, "name")?;
    let comment = call.optional_text("comment")?;
    let library = Library::of(call.reader())?;
    let enums = EnumNames::Displayed(&library);
    let written = match name.split_once("::") {
        Some((asset, member)) => {
            let (blueprint, excerpt) = excerpt::find(call, asset, member)?;
            text::excerpt(&blueprint, &excerpt, enums)
        }
        None if comment.is_some() => {
            let hint = format!("name the graph that holds the box, as in `{name}::EventGraph`");
            return Err(error!("`comment` needs a graph or an event").hint(hint));
        }
        None => {
            let listed = contents(call, &name)?;
            let known_gaps = listed.gaps.len();
            let whole = listed.with_details(call.reader())?;
            call.reader().warn_all(whole.warnings().skip(known_gaps));
            text::asset(&whole, enums)
        }
    };
    Ok(written.trim_end().into())
}
