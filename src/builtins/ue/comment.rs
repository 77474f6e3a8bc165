//! `ue__comment`: a comment for a cell of the library's tables.
//!
//! It has a helper's name, which keeps it out of the help, and keeps a project's own function from taking its place.

use super::symbol::as_entry;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::markdown::prose;
use crate::reference::pages::description_line;

pub const UE_COMMENT: Macro = Macro {
    parameters: Parameters::declared("ue__comment", &[Parameter::required("comment", Kind::Any)]),
    help: Help {
        group: Group::Headers,
        summary: "A comment as one line of Markdown, for a table's cell.",
        details: "It takes the text of a comment or tooltip, or a symbol. Of a symbol it gives the \
            description, with what `@copydoc` names. Names are not linked.",
        example: &[],
        gives: &[],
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
