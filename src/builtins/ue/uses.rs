//! `ue_uses`: where assets use a symbol or a gameplay tag.

use super::view::View;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::ue::index::Index;
use crate::ue::symbols::{self, Found};
use crate::ue::tags::Tag;
use crate::ue::uses::Uses;

pub const UE_USES: Macro = Macro {
    parameters: Parameters::declared("ue_uses", &[Parameter::required("name", Kind::Symbol)]),
    help: Help {
        group: Group::Assets,
        summary: "Where Blueprints use a C++ or Blueprint symbol, or assets name a gameplay tag.",
        details: "Each use has `asset`, `package`, `graph`, `kind` (`call`, `read`, `set`, \
            `override`, `bind`, `cast` or `tag`), `member` and `place`. A class alone stands for \
            all its members, and the casts to it.",
        example: &[
            r#"{{ ue_uses("BP_Door::Open").map(|u| `${u.kind} in ${u.asset}, ${u.graph}`) }}"#,
        ],
        gives: &["call in BP_Door, EventGraph"],
    },
    run: uses,
};

fn uses(call: &Call) -> Result<Value> {
    let uses = Uses::of(call.reader(), &call.context.project.ue)?;
    let given = call.value("name");
    let found = match given.as_object::<Tag>() {
        Some(tag) => uses.of_tag(&tag.name),
        None => {
            let view = View::of_project(call.context)?;
            let name = view.name_of(given)?;
            match uses.find(&name) {
                Ok(found) => found,
                Err(problem) => uses.find(&stored_name(call, &name).ok_or(problem)?)?,
            }
        }
    };
    Ok(Value::list(found))
}

/// `BP_Door::ReceiveTick` for `BP_Door::Tick`: a member can also be named as the editor shows it.
fn stored_name(call: &Call, typed: &str) -> Option<String> {
    let reader = call.reader();
    let index = Index::of(reader, &call.context.project.ue.source_folders(reader)).ok()?;
    match symbols::find(reader, &index, typed).ok()? {
        Found::Asset(symbol) => Some(symbol.unique_name()),
        Found::Cpp { overloads, .. } => Some(index.unique_name(&overloads[0])),
    }
}
