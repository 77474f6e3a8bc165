//! `ue_link`: a link that fails when its symbol is gone.

use super::view::{View, label};
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::markdown::escape;

pub const UE_LINK: Macro = Macro {
    parameters: Parameters::declared(
        "ue_link",
        &[
            Parameter::required("name", Kind::Symbol),
            Parameter::option("text", Kind::Text),
        ],
    ),
    help: Help {
        group: Group::Headers,
        summary: "A link to a symbol.",
        details: "It leads to the API page, else to `ue.source_url`, else it is only the name as \
            code. It fails when the symbol is gone and warns when it is deprecated.",
        example: &[r#"{{ ue_link("EFlame") }}"#],
        gives: &["[`EFlame`](Docs/API/Lanterns/Public/Lantern.md#eflame-enum)"],
    },
    run: link,
};

fn link(call: &Call) -> Result<Value> {
    let text = call.optional_text("text")?;
    let view = View::of_project(call.context)?;
    let name = view.name_of(call.value("name"))?;
    let found = view.lookup(&name)?;
    let label = match text {
        Some(text) => escape::literal(&text),
        None => label(&name),
    };
    if let Some(deprecation) = &found.symbol().deprecated {
        call.warn(
            error!("`{}` is deprecated", found.symbol().qualified_name)
                .or_hint(deprecation.message.as_deref()),
        );
    }
    Ok(match view.target(&found)? {
        Some(target) => format!("[{label}]({target})").into(),
        None => label.into(),
    })
}
