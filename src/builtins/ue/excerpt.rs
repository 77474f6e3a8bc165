//! The logic that a name such as `BP_Door::Open` and the option `comment` pick, for `ue_text` and `ue_graph`.

use std::sync::Arc;

use super::blueprint::contents;
use super::view::View;
use crate::builtins::declaration::Call;
use crate::diagnostic::{Diagnostic, Result};
use crate::ue::blueprint::{Blueprint, Excerpt};
use crate::ue::symbols::Found;

/// The graph or event `member` of `asset`, or what lies in the comment box that the call names.
pub(super) fn find(call: &Call, asset: &str, member: &str) -> Result<(Arc<Blueprint>, Excerpt)> {
    let hinted = |problem| with_whereabouts(call, problem, &format!("{asset}::{member}"));
    let contents = contents(call, asset).map_err(hinted)?;
    let blueprint = contents.required_blueprint()?;
    let mut excerpt = Excerpt::find(blueprint, member).map_err(hinted)?;
    if let Some(start) = call.optional_text("comment")? {
        excerpt = excerpt.in_comment(&start)?;
    }
    Ok((blueprint.clone(), excerpt))
}

/// A name that `ue` knows may have its logic in a parent, or in C++.
fn with_whereabouts(call: &Call, problem: Diagnostic, name: &str) -> Diagnostic {
    match View::of_project(call.context).and_then(|view| view.lookup(name)) {
        Ok(Found::Cpp { overloads, .. }) => {
            let declared = &overloads[0].symbol().qualified_name;
            problem.hint(format!(
                "`{declared}` is C++, which `ue_definition` and `ue_node` take"
            ))
        }
        Ok(Found::Asset(symbol)) if symbol.heir.is_some() && symbol.function().is_some() => problem
            .hint(format!(
                "it is inherited: write `{}`",
                symbol.symbol().qualified_name
            )),
        _ => problem,
    }
}
