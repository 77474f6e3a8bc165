//! `ue_definition`: a function's body.

use super::view::View;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::builtins::snippet::without_markers;
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::reference::text::{self, EnumNames};
use crate::ue::asset::Library;
use crate::ue::blueprint::{Excerpt, FunctionKind};
use crate::ue::definition;
use crate::ue::index::{Entry, Index};
use crate::ue::symbols::{AssetSymbol, Found};

pub const UE_DEFINITION: Macro = Macro {
    parameters: Parameters::declared(
        "ue_definition",
        &[Parameter::required("name", Kind::Symbol)],
    ),
    help: Help {
        group: Group::Headers,
        summary: "A function's definition, from the `.cpp` or the header.",
        details: "It finds `_Implementation` too, and gives all overloads. For a Blueprint's \
            function, event or macro it gives the logic as text.",
        example: &[r#"{{ ue_definition("ALantern::IsLit") }}"#],
        gives: &["bool IsLit() const { return Flame != EFlame::Out; }"],
    },
    run: definition,
};

fn definition(call: &Call) -> Result<Value> {
    let view = View::of_project(call.context)?;
    let name = view.name_of(call.value("name"))?;
    let declared = match view.lookup(&name)? {
        Found::Cpp { overloads, .. } => overloads,
        Found::Asset(symbol) => {
            let library = Library::of(call.reader())?;
            return Ok(logic(&symbol, &library)?.into());
        }
    };
    let entries = reimplemented(view.index(), &name, &declared[0]).unwrap_or(declared);
    let code = definition::text(call.reader(), view.index(), &entries)?;
    Ok(without_markers(code).into())
}

/// A Blueprint's function is defined by its graph.
fn logic(symbol: &AssetSymbol, library: &Library) -> Result<String> {
    let name = &symbol.symbol().qualified_name;
    let Some((blueprint, function)) = symbol.function() else {
        return Err(error!("`{name}` is not a function").hint("`ue_text` gives a whole asset"));
    };
    let graph = blueprint.graph(&function.graph);
    let excerpt = match (function.kind, graph, function.entry) {
        (FunctionKind::Event, Some(graph), Some(entry)) => {
            Excerpt::reached_from(graph, entry, function.name.clone())
        }
        (FunctionKind::Function | FunctionKind::Macro, Some(graph), _) => Excerpt::whole(graph),
        _ => return Err(error!("`{name}` has no logic of its own")),
    };
    let written = text::excerpt(blueprint, &excerpt, EnumNames::Displayed(library));
    Ok(written.trim_end().to_owned())
}

/// A subclass overrides an inherited event or RPC by declaring only its `_Implementation`, and that is what runs.
fn reimplemented(index: &Index, name: &str, declared: &Entry) -> Option<Vec<Entry>> {
    let heir = index.unique_name(&index.heirs(name, None).pop()?);
    let name = format!("{heir}::{}_Implementation", declared.symbol().name);
    index.find(&name).ok()
}
