//! What an animation node reads from a property, with no wire to show for it.

use indexmap::IndexMap;

use super::graph::Node;
use crate::data::{Text, Value};
use crate::ue::asset::{Struct, Undecoded, member_name, text_of};

/// How the name starts of the variable that the compiler makes for a pin. It ends in a GUID.
const MADE_VARIABLE: &str = "__CustomProperty_";

/// The steps from a Blueprint to a value: `Character.Speed`.
pub struct PropertyPath(pub Vec<Text>);

impl PropertyPath {
    /// What a Property Access node reads.
    pub fn accessed_by(node: &Node) -> Option<Self> {
        Self::stored(node.settings.at("Path"))
    }

    fn stored(list: &Value) -> Option<Self> {
        let step = |stored: &str| {
            let (name, index) = stored.split_at(stored.find('[').unwrap_or(stored.len()));
            format!("{}{index}", member_name(name)).into()
        };
        let steps = list.as_slice().iter().filter_map(Value::as_str);
        let steps: Vec<Text> = steps.map(step).collect();
        (!steps.is_empty()).then_some(Self(steps))
    }

    pub fn dotted(&self) -> String {
        self.0.join(".")
    }
}

/// The properties that a node's inputs are bound to. Such an input's stored value is not used.
pub struct Bindings {
    /// By the names of the inputs, which need not have pins.
    pub paths: IndexMap<Text, PropertyPath>,
    /// Any other input may be bound too.
    pub is_undecoded: bool,
}

impl Bindings {
    pub fn of(node: &Node) -> Self {
        // From UE 5.4 they are in an object of their own.
        let holder = node.settings.at("Binding");
        let lists = [&node.settings, Struct::fields_of(holder)].map(|it| it.at("PropertyBindings"));
        let mut paths = IndexMap::new();
        for entry in lists.into_iter().flat_map(Value::as_slice) {
            let entry = Struct::fields_of(entry);
            let path = Struct::fields_of(entry.at("value")).at("PropertyPath");
            if let (Some(key), Some(path)) = (text_of(entry.at("key")), PropertyPath::stored(path))
            {
                paths.insert(input_name(&key).into(), path);
            }
        }
        let mut parts = lists.into_iter().chain([holder]);
        Self {
            paths,
            is_undecoded: parts.any(|it| it.as_object::<Undecoded>().is_some()),
        }
    }
}

fn input_name(key: &str) -> &str {
    let made = key.strip_prefix(MADE_VARIABLE);
    made.and_then(|it| it.rsplit_once('_'))
        .map_or(key, |(name, _)| name)
}
