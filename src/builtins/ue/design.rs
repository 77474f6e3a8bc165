//! `ue_design`: the generated part of a page of the design wiki.

use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::reference::design::Wiki;

pub const UE_DESIGN: Macro = Macro {
    parameters: Parameters::declared(
        "ue_design",
        &[
            Parameter::option("category", Kind::Text),
            Parameter::option("entity", Kind::Text),
        ],
    ),
    help: Help {
        group: Group::Assets,
        summary: "The generated part of a page of the design wiki.",
        details: "`pet ue map` writes the regions that call it.",
        example: &[r#"{{ ue_design("Lanterns", "BP_Candle").trim() }}"#],
        gives: &[
            "Blueprint in [Lanterns](Docs/Design/Lanterns/index.md).",
            "...",
        ],
    },
    run: design,
};

fn design(call: &Call) -> Result<Value> {
    let names: Vec<String> = [
        call.optional_text("category")?,
        call.optional_text("entity")?,
    ]
    .into_iter()
    .flatten()
    .collect();
    let names: Vec<&str> = names.iter().map(String::as_str).collect();
    let (reader, document) = (call.reader(), &call.context.output);
    let wiki = Wiki::of(reader, &call.context.project.ue)?;
    let text = wiki.text(reader, document, &names);
    // In the wiki's own page, a name that is gone is no slip: the page has outlived its subject, and holds someone's prose.
    let is_own_page = !names.is_empty() && *document == wiki.path(&names);
    text.map(Value::from).or_else(|problem| {
        if !is_own_page {
            return Err(problem);
        }
        call.warn(
            problem.hint("move the prose that is still true to another page, and delete this one"),
        );
        Ok("\n*This is no longer in the project.*\n\n".into())
    })
}
