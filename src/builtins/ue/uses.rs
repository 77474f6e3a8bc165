//! `ue_uses`: where assets use a symbol or a gameplay tag.

use super::view::View;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Parameter, Parameters, Value};
use crate::diagnostic::Result;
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
        example: &[r#"{{ ue_uses("ALantern::Capacity").len() }}"#],
        gives: &["0"],
    },
    run: uses,
};

fn uses(call: &Call) -> Result<Value> {
    let uses = Uses::of(call.reader(), &call.context.project.ue)?;
    let given = call.value("name");
    let found = match given.as_object::<Tag>() {
        Some(tag) => uses.of_tag(&tag.name),
        None => uses.find(&View::of_project(call.context)?.name_of(given)?)?,
    };
    Ok(Value::list(found))
}
