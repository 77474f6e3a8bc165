//! `ue_comment`: a comment for a cell of a table.

use super::symbol::as_entry;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::markdown::prose;
use crate::reference::pages::description_line;

pub const UE_COMMENT: Macro = Macro {
    parameters: Parameters::declared("ue_comment", &[Parameter::required("comment", Kind::Any)]),
    help: Help {
        group: Group::Headers,
        summary: "A comment as one line of Markdown, for a table's cell.",
        details: "It takes the text of a comment or tooltip, or a symbol. Of a symbol it gives the \
            description, with what `@copydoc` names. Names are not linked.",
        example: &[
            r#"{{ ue_comment(ue("ALantern::Capacity")) }}"#,
            r#"{{ ue_comment("Gives @c true for a TArray<FName>.") }}"#,
        ],
        gives: &[
            "The most fuel that it holds, in millilitres.",
            r"Gives `true` for a TArray\<FName>.",
        ],
    },
    run: comment,
};

fn comment(call: &Call) -> Result<Value> {
    if let Some((index, entry)) = as_entry(call.value("comment")) {
        return Ok(description_line(index, entry).into());
    }
    let text = call.optional_text("comment")?.unwrap_or_default();
    Ok(prose::inline(&text).into())
}
