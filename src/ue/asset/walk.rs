//! Making a changed copy of a stored value.

use super::values::{Instance, Struct};
use crate::data::{Map, Value};

/// A copy of a list, a map, a struct or an instance, with `change` made to each of its direct parts.
/// Any other value has no parts, and stays as it is.
pub fn with_parts(value: &Value, change: &mut dyn FnMut(&Value) -> Value) -> Value {
    if let Some(Struct(fields)) = value.as_object() {
        return Value::object(Struct(with_parts(fields, change)));
    }
    if let Some(instance) = value.as_object::<Instance>() {
        return Value::object(Instance {
            settings: with_parts(&instance.settings, change),
            ..instance.clone()
        });
    }
    match value {
        Value::List(items) => Value::list(items.iter().map(change)),
        Value::Map(map) => {
            let mut map = Map::clone(map);
            for part in map.entries.values_mut() {
                *part = change(part);
            }
            map.into()
        }
        _ => value.clone(),
    }
}
