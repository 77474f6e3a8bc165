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
    parameters: Parameters::declared(
        "ue__comment",
        &[
            Parameter::required("text", Kind::Text),
            Parameter::option("symbol", Kind::Any),
        ],
    )
    .in_order_only(),
    help: Help {
        group: Group::Headers,
        summary: "A comment as one line of Markdown, for a table's cell.",
        details: "For a symbol of a header it gives the description in place of the text, with \
            what `@copydoc` names. Names are not linked.",
        example: &[],
        gives: &[],
    },
    run: comment,
};

fn comment(call: &Call) -> Result<Value> {
    if let Some((index, entry)) = as_entry(call.value("symbol")) {
        return Ok(description_line(index, entry).into());
    }
    Ok(prose::inline(&call.text("text")?).into())
}
