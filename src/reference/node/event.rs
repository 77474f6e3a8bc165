//! The nodes at which a Blueprint's own graph starts. What goes into the function comes out of the node.

use super::pins::Scope;
use super::signature::{Signature, meta};
use crate::reference::drawing::{Look, Node, Pin};
use crate::ue::index::Item;
use crate::ue::model::{Direction, Property};

/// A function that a Blueprint implements.
pub fn of_function(signature: &Signature) -> Node {
    let label = signature.function.label();
    let mut node = if can_be_event(signature) {
        Node::new(&format!("Event {label}"), Look::Event)
    } else {
        Node {
            subtitles: vec!["Function to override".into()],
            ..Node::new(&label, Look::Override)
        }
    };
    node.outputs.push(Pin::execution(""));
    for param in signature.visible() {
        if param.direction != Direction::Out {
            node.outputs.push(signature.output(param));
        }
    }
    node
}

/// Any other function is overridden in a graph of its own.
fn can_be_event(signature: &Signature) -> bool {
    let function = signature.function;
    let has_meta = |key| meta(&function.symbol, key).is_some();
    let mut params = function.params.iter();
    let has_results =
        signature.returned().is_some() || params.any(|param| param.direction == Direction::Out);
    let class_is_thread_safe = meta(&signature.owner.symbol, "BlueprintThreadSafe").is_some();
    let is_thread_safe = has_meta("BlueprintThreadSafe")
        || (class_is_thread_safe && !has_meta("NotBlueprintThreadSafe"));
    let is_const = function.modifiers.contains(&"const");
    !(has_results || is_const || is_thread_safe || has_meta("ForceAsFunction"))
}

/// The event that is bound to a dispatcher.
pub fn of_dispatcher(property: &Property, data: Vec<Pin>) -> Node {
    let mut node = Node::new(&property.label(), Look::Event);
    node.outputs.push(Pin::execution(""));
    node.outputs.extend(data);
    node
}

/// What a delegate passes to its event. `None` when `ty` is no delegate of the index.
pub fn delegate_pins(scope: &Scope, ty: &str) -> Option<Vec<Pin>> {
    let entry = scope.find(ty)?;
    let Item::Delegate(delegate) = &entry.item else {
        return None;
    };
    let scope = Scope::of(scope.index, entry.header, &delegate.symbol);
    let params = delegate.params.iter();
    let passed = params.filter(|param| param.direction != Direction::Out);
    Some(passed.map(|param| scope.param_pin(param)).collect())
}
