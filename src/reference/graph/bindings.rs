//! What an animation node reads from a property, with no wire to show for it.

use std::collections::HashMap;

use crate::data::Value;
use crate::ue::asset::{Instance, Struct};
use crate::ue::blueprint::Node;

/// The properties that a node's pins are bound to. Such a pin's stored value is not used.
pub enum Bindings<'a> {
    /// The path of a property, by the name of each pin that is bound.
    Known(HashMap<&'a str, String>),
    /// Any pin may be bound.
    Undecoded,
}

impl<'a> Bindings<'a> {
    pub fn of(node: &'a Node) -> Self {
        let mut paths = HashMap::new();
        if !node.class.contains("AnimGraphNode") {
            return Self::Known(paths);
        }
        // Newer files keep them in an object of their own.
        let holder = node.settings.at("Binding");
        let stored = match holder.as_object::<Instance>() {
            Some(holder) => holder.settings.at("PropertyBindings"),
            None if matches!(holder, Value::Object(_)) => return Self::Undecoded,
            None => node.settings.at("PropertyBindings"),
        };
        if matches!(stored, Value::Object(_)) {
            return Self::Undecoded;
        }
        for entry in stored.as_slice().iter().map(Struct::fields_of) {
            let binding = Struct::fields_of(entry.at("value"));
            if let Some(pin) = entry.at("key").as_str()
                && let Some(path) = dotted(binding.at("PropertyPath"))
            {
                paths.insert(pin, path);
            }
        }
        Self::Known(paths)
    }

    pub fn path(&self, pin: &str) -> Option<&str> {
        match self {
            Self::Known(paths) => paths.get(pin).map(String::as_str),
            Self::Undecoded => None,
        }
    }
}

/// What a Property Access node reads: `Character.Speed`.
pub fn accessed(node: &Node) -> Option<String> {
    dotted(node.settings.at("Path"))
}

fn dotted(path: &Value) -> Option<String> {
    let parts: Vec<&str> = path.as_slice().iter().filter_map(Value::as_str).collect();
    (!parts.is_empty()).then(|| parts.join("."))
}
