//! A timeline's settings, without what changes when it is only compiled or looked at.

use std::sync::Arc;

use crate::data::{Map, Value};
use crate::ue::asset::{Instance, Struct, with_parts};
use crate::ue::blueprint::Part;

/// The names that the compiler makes from a GUID, and the state of the timeline's editor.
const BOOKKEEPING: [&str; 6] = [
    "PropertyName",
    "FunctionName",
    "bValidatedAsWired",
    "bIsExpanded",
    "bIsCurveViewSynchronized",
    "TrackDisplayOrder",
];

/// An actor in a level holds a compiled copy of each timeline of its Blueprint.
const COMPILED_COPY: [&str; 1] = ["TheTimeline"];

pub fn shown(timeline: &Arc<Part>) -> Arc<Part> {
    part_without(timeline, &BOOKKEEPING)
}

pub fn actor_without_copies(actor: &Arc<Part>) -> Arc<Part> {
    part_without(actor, &COMPILED_COPY)
}

fn part_without(part: &Part, keys: &[&str]) -> Arc<Part> {
    Arc::new(Part {
        defaults: without(&part.defaults, keys),
        ..part.clone()
    })
}

/// Leaves out the settings called `keys`, at any depth.
fn without(stored: &Value, keys: &[&str]) -> Value {
    if let Some(Struct(fields)) = stored.as_object() {
        return Value::object(Struct(without(fields, keys)));
    }
    if let Some(instance) = stored.as_object::<Instance>() {
        return Value::object(Instance {
            settings: without(&instance.settings, keys),
            ..instance.clone()
        });
    }
    let inner = with_parts(stored, &mut |part| without(part, keys));
    let Some(map) = inner.as_map() else {
        return inner;
    };
    let mut kept = Map::clone(map);
    kept.entries.retain(|key, _| !keys.contains(&&**key));
    kept.into()
}
