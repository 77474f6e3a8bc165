//! Putting what a child stores over what its parent has.
//!
//! A child stores only the fields of a struct, and the settings of a component, that differ from its parent's.

use super::values::{Instance, Struct};
use crate::data::{Map, Value};

/// The value that takes effect. Of anything but a struct or an inherited component, that is the child's.
pub fn over(child: &Value, parent: &Value) -> Value {
    if let (Some(Struct(own)), Some(Struct(above))) = (child.as_object(), parent.as_object()) {
        return Value::object(Struct(all_fields(own, above)));
    }
    match same_component(child, parent) {
        Some((own, above)) => Value::object(Instance {
            settings: all_fields(&own.settings, &above.settings),
            ..own.clone()
        }),
        None => child.clone(),
    }
}

/// A map of settings with no more keys than it had, but with each struct whole.
pub fn completed(settings: &Value, parent: &Value) -> Value {
    let mut map = settings.as_map().cloned().unwrap_or_default();
    for (name, value) in &mut map.entries {
        let Some(inherited) = at(parent, name) else {
            continue;
        };
        *value = match same_component(value, inherited) {
            Some((own, above)) => Value::object(Instance {
                settings: completed(&own.settings, &above.settings),
                ..own.clone()
            }),
            None => over(value, inherited),
        };
    }
    map.into()
}

/// The fields of two maps, in the parent's order.
pub fn all_fields(child: &Value, parent: &Value) -> Value {
    let mut map: Map = parent.as_map().cloned().unwrap_or_default();
    for (name, value) in child.as_map().iter().flat_map(|map| &map.entries) {
        let merged = over(value, parent.at(name));
        map.entries.insert(name.clone(), merged);
    }
    map.into()
}

fn at<'a>(settings: &'a Value, name: &str) -> Option<&'a Value> {
    settings.as_map()?.entries.get(name)
}

fn same_component<'a>(child: &'a Value, parent: &'a Value) -> Option<(&'a Instance, &'a Instance)> {
    let own = child.as_object::<Instance>()?;
    let above = parent.as_object::<Instance>()?;
    (own.is_inherited && own.class == above.class).then_some((own, above))
}
