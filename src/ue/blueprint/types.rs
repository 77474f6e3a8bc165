//! Structs and enums that were made in the editor.

use std::collections::HashMap;
use std::sync::Arc;

use super::model::{Enumerator, StructMember, UserEnum, UserStruct};
use crate::data::{Text, Value};
use crate::ue::asset::{
    Container, Objects, PinType, Problem, Reference, Struct, Terminal, Undecoded, text_of,
};

pub fn structure(objects: &mut Objects, object: Reference) -> Result<UserStruct, Problem> {
    let own = objects.tags(object, &["EditorData"])?;
    let data = Reference::of(own.at("EditorData"));
    let data = data.ok_or(Problem::Damaged("a struct has no list of members"))?;
    let data = objects.settings(data, &|name| {
        matches!(name, "VariablesDescriptions" | "ToolTip")
    })?;
    let members = Undecoded::refuse(data.at("VariablesDescriptions"))?;
    Ok(UserStruct {
        name: objects.name(object),
        description: text_of(data.at("ToolTip")),
        members: members.as_slice().iter().map(member).collect(),
        ..UserStruct::default()
    })
}

fn member(stored: &Value) -> Arc<StructMember> {
    let stored = Struct::fields_of(stored);
    let is_set = |key: &str| matches!(stored.at(key), Value::Bool(true));
    let container = stored.at("ContainerType").as_str().unwrap_or("");
    // Before UE 4.17 each kind of container had a flag.
    let container = if container.ends_with("Array") || is_set("bIsArray") {
        Container::Array
    } else if container.ends_with("Set") || is_set("bIsSet") {
        Container::Set
    } else if container.ends_with("Map") || is_set("bIsMap") {
        let values = terminal(Struct::fields_of(stored.at("PinValueType")), "Terminal");
        Container::Map { values }
    } else {
        Container::None
    };
    Arc::new(StructMember {
        name: stored.at("FriendlyName").as_str().unwrap_or("").into(),
        ty: PinType::new(terminal(stored, ""), container),
        default: text_of(stored.at("DefaultValue")),
        tooltip: text_of(stored.at("ToolTip")),
    })
}

/// From three properties whose names start with `prefix`.
fn terminal(fields: &Value, prefix: &str) -> Terminal {
    let text = |key: &str| text_of(fields.at(&format!("{prefix}{key}"))).unwrap_or_default();
    let path = text("SubCategoryObject");
    let object = path.rsplit('.').next().unwrap_or("");
    Terminal::new(&text("Category"), &text("SubCategory"), object)
}

pub fn enumeration(objects: &mut Objects, object: Reference) -> Result<UserEnum, Problem> {
    let own = objects.tags(
        object,
        &["DisplayNameMap", "DisplayNames", "EnumDescription"],
    )?;
    let mut shown = HashMap::new();
    for entry in Undecoded::refuse(own.at("DisplayNameMap"))?.as_slice() {
        let entry = Struct::fields_of(entry);
        shown.insert(entry.at("key").as_str(), entry.at("value"));
    }
    let mut stored = objects.enumerators(object)?;
    stored.pop();
    let mut values = Vec::new();
    for (at, qualified) in stored.iter().enumerate() {
        let name = qualified.rsplit("::").next().unwrap_or(qualified);
        // Before UE 4.15 the display names were a list.
        let listed = own.at("DisplayNames").as_slice().get(at);
        let display_name = shown.get(&Some(name)).copied().or(listed);
        values.push(Arc::new(Enumerator {
            name: name.into(),
            display_name: Text::from(display_name.and_then(Value::as_str).unwrap_or(name)),
        }));
    }
    Ok(UserEnum {
        name: objects.name(object),
        description: text_of(own.at("EnumDescription")),
        values,
        ..UserEnum::default()
    })
}
