//! The node of a Blueprint's own function, event, macro or event dispatcher.

use crate::reference::drawing::{Look, Node, Pin, Shape, colour};
use crate::reference::graph::{fill_value, one_line, pin_of_type};
use crate::ue::asset::Library;
use crate::ue::blueprint::{Blueprint, Direction, Function, FunctionKind, Param};
use crate::ue::model::display_string;

/// The node that calls `function`. An event that comes from a parent is not called, so it is drawn as itself.
pub fn node(library: &Library, blueprint: &Blueprint, function: &Function) -> Node {
    let name = one_line(&display_string(&function.name, false));
    let mut node = match function.kind {
        FunctionKind::Event if function.overrides.is_some() => return event(blueprint, function),
        FunctionKind::Macro => Node::new(&name, Look::Flow),
        FunctionKind::Dispatcher => Node::new(&format!("Call {name}"), Look::Call),
        _ if function.pure => Node::new(&name, Look::Pure),
        _ => Node::new(&name, Look::Call),
    };
    // A macro's execution pins are among its parameters.
    if node.look == Look::Call {
        node.inputs.push(Pin::execution(""));
        node.outputs.push(Pin::execution(""));
    }
    let is_static = blueprint.parent.as_deref() == Some("/Script/Engine.BlueprintFunctionLibrary");
    if function.kind != FunctionKind::Macro && !is_static {
        let class = one_line(&display_string(&blueprint.name, false));
        node.subtitles.push(format!("Target is {class}"));
        node.inputs.push(Pin {
            default: Some("self".into()),
            ..Pin::new("Target".into(), Shape::Single, colour::OBJECT)
        });
    }
    let replication = function.net.and_then(super::call::replication);
    node.subtitles.extend(replication.map(String::from));

    for param in &function.params {
        let mut pin = pin(param);
        if param.direction == Direction::Out {
            node.outputs.push(pin);
        } else {
            fill_value(&mut pin, library, &param.ty, param.default.as_deref());
            node.inputs.push(pin);
        }
    }
    node
}

/// Its title is that of its node in the graph: `Event BeginPlay` for `ReceiveBeginPlay`.
fn event(blueprint: &Blueprint, function: &Function) -> Node {
    let graph = blueprint.graph(&function.graph);
    let entry = graph.and_then(|graph| graph.nodes.get(function.entry?));
    let title = entry.map_or(&function.name, |node| &node.title);
    let mut node = Node::new(&one_line(title), Look::Event);
    node.outputs.push(Pin::execution(""));
    node.outputs
        .extend(function.params.iter().map(|it| pin(it)));
    node
}

fn pin(param: &Param) -> Pin {
    let label = match &*param.name {
        "execute" | "then" if param.ty.is_exec() => String::new(),
        name => display_string(name, *param.ty.category == *"bool"),
    };
    pin_of_type(&label, &param.ty)
}
