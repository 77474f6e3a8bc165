//! The functions, events, macros and dispatchers of a Blueprint, from the nodes that they start and end at.
//!
//! The compiled functions would mislead: they have stubs that nobody wrote, and can keep an old name.

use std::sync::Arc;

use super::graph::{Direction, Graph, GraphKind, Node, Pin};
use super::graphs::Found;
use super::members;
use super::model::{Function, FunctionKind, Param};
use crate::data::{Text, Value};
use crate::ue::asset::{Struct, Variable, text_of};

// The engine's `EFunctionFlags`.
const NET: i64 = 0x40;
const NET_RELIABLE: i64 = 0x80;
const NET_MULTICAST: i64 = 0x4000;
const PRIVATE: i64 = 0x4_0000;
const PROTECTED: i64 = 0x8_0000;
const NET_SERVER: i64 = 0x20_0000;
const NET_CLIENT: i64 = 0x100_0000;
const PURE: i64 = 0x1000_0000;

/// Pins that the editor adds, which are no parameters.
const ADDED_PINS: [&str; 2] = ["OutputDelegate", "__WorldContext"];

/// In the order of their graphs.
pub fn of(graphs: &[Found]) -> Vec<Arc<Function>> {
    let mut functions = Vec::new();
    for Found {
        graph, interface, ..
    } in graphs
    {
        match graph.kind {
            GraphKind::Function => {
                functions.push(function(graph, FunctionKind::Function, interface))
            }
            GraphKind::Dispatcher => {
                functions.push(function(graph, FunctionKind::Dispatcher, &None))
            }
            GraphKind::Macro => functions.push(macro_of(graph)),
            GraphKind::Event | GraphKind::Nested => functions.extend(events(graph)),
            GraphKind::Animation => {}
        }
    }
    functions.into_iter().map(Arc::new).collect()
}

fn function(graph: &Graph, kind: FunctionKind, interface: &Option<Text>) -> Function {
    let first_of = |class: &str| graph.nodes.iter().position(|node| *node.class == *class);
    let entry_at = first_of("K2Node_FunctionEntry");
    let entry = entry_at.map(|at| &*graph.nodes[at]);
    let result = first_of("K2Node_FunctionResult").map(|at| &*graph.nodes[at]);
    let settings = entry.map_or(&Value::Null, |entry| &entry.settings);

    let reference = members::from_reference(settings.at("FunctionReference"));
    // Before UE 4.21 the class had a property of its own.
    let overridden = reference
        .and_then(|it| it.owner)
        .or(text_of(settings.at("SignatureClass")));
    let locals = settings.at("LocalVariables").as_slice().iter();
    Function {
        params: params(entry, result, |pin| !pin.ty.is_exec()),
        overrides: interface.clone().or(overridden),
        locals: locals.map(|it| Arc::new(Variable::local(it))).collect(),
        ..described(
            graph,
            entry_at,
            &graph.name,
            kind,
            settings.at("ExtraFlags"),
        )
    }
}

fn macro_of(graph: &Graph) -> Function {
    let tunnel_with = |flag: &str| {
        graph.nodes.iter().position(|node| {
            *node.class == *"K2Node_Tunnel" && matches!(node.settings.at(flag), Value::Bool(true))
        })
    };
    let entry_at = tunnel_with("bCanHaveOutputs");
    let entry = entry_at.map(|at| &*graph.nodes[at]);
    let exit = tunnel_with("bCanHaveInputs").map(|at| &*graph.nodes[at]);
    Function {
        params: params(entry, exit, |_| true),
        ..described(
            graph,
            entry_at,
            &graph.name,
            FunctionKind::Macro,
            &Value::Null,
        )
    }
}

/// A disabled event is one of the editor's placeholders.
fn events(graph: &Graph) -> impl Iterator<Item = Function> {
    graph.nodes.iter().enumerate().filter_map(|(at, node)| {
        let is_event = matches!(&*node.class, "K2Node_Event" | "K2Node_CustomEvent");
        let member = node.member.as_ref().filter(|_| is_event && node.enabled)?;
        let reference = members::from_reference(node.settings.at("EventReference"));
        let flags = node.settings.at("FunctionFlags");
        Some(Function {
            params: params(Some(node), None, |pin| !pin.ty.is_exec()),
            overrides: reference.and_then(|it| it.owner),
            ..described(graph, Some(at), &member.name, FunctionKind::Event, flags)
        })
    })
}

/// A function with what its flags and its entry's metadata say, and no parameters yet.
fn described(
    graph: &Graph,
    entry: Option<usize>,
    name: &Text,
    kind: FunctionKind,
    flags: &Value,
) -> Function {
    let has = |flag: i64| flags.as_int().is_some_and(|flags| flags & flag != 0);
    let first_set = |words: &[(i64, &'static str)]| {
        let mut set = words.iter().filter(|(flag, _)| has(*flag));
        set.next().map(|(_, word)| *word)
    };
    let net = first_set(&[
        (NET_MULTICAST, "multicast"),
        (NET_SERVER, "server"),
        (NET_CLIENT, "client"),
    ]);
    let settings = entry.map_or(&Value::Null, |at| &graph.nodes[at].settings);
    let meta = Struct::fields_of(settings.at("MetaData"));
    Function {
        name: name.clone(),
        kind,
        params: Vec::new(),
        pure: has(PURE),
        access: first_set(&[(PRIVATE, "private"), (PROTECTED, "protected")]).unwrap_or("public"),
        category: text_of(meta.at("Category")),
        tooltip: meta.at_any_case("ToolTip").and_then(text_of),
        net: net.filter(|_| has(NET)),
        reliable: has(NET) && has(NET_RELIABLE),
        overrides: None,
        graph: graph.path.clone(),
        entry,
        locals: Vec::new(),
    }
}

/// The inputs are the output pins of `entry`, and the outputs are the input pins of `exit`.
fn params(entry: Option<&Node>, exit: Option<&Node>, counts: fn(&Pin) -> bool) -> Vec<Arc<Param>> {
    let mut params = Vec::new();
    let mut by_reference = std::collections::HashSet::new();
    for pin in own_pins(entry, Direction::Out).filter(|pin| counts(pin)) {
        if pin.ty.is_reference && !pin.ty.is_const {
            by_reference.insert(&pin.name);
            params.push(param(pin, Direction::InOut));
        } else {
            params.push(param(pin, Direction::In));
        }
    }
    for pin in own_pins(exit, Direction::In).filter(|pin| counts(pin)) {
        if !by_reference.contains(&pin.name) {
            params.push(param(pin, Direction::Out));
        }
    }
    params
}

fn own_pins(node: Option<&Node>, direction: Direction) -> impl Iterator<Item = &Arc<Pin>> {
    node.into_iter()
        .flat_map(|node| &node.pins)
        .filter(move |pin| {
            let is_own = pin.parent.is_none() && !pin.orphaned && !ADDED_PINS.contains(&&*pin.name);
            is_own && pin.direction == direction
        })
}

fn param(pin: &Pin, direction: Direction) -> Arc<Param> {
    Arc::new(Param {
        name: pin.name.clone(),
        ty: pin.ty.clone(),
        direction,
        default: pin.default.clone().filter(|_| direction != Direction::Out),
    })
}
