//! The look and the titles that the editor gives a node of a graph.

use std::collections::HashMap;

use super::compact;
use super::pins::one_line;
use crate::data::Text;
use crate::reference::drawing::{self, Look};
use crate::ue::asset::{Library, class_name};
use crate::ue::blueprint::{Blueprint, Function, Graph, Node};
use crate::ue::model::display_string;

/// A graph, and what else its nodes are shown with.
pub struct Source<'a> {
    pub library: &'a Library,
    blueprint: &'a Blueprint,
    pub graph: &'a Graph,
    /// The events and functions that start in the graph, by the positions of their nodes.
    entries: HashMap<usize, &'a Function>,
}

impl<'a> Source<'a> {
    pub fn new(library: &'a Library, blueprint: &'a Blueprint, graph: &'a Graph) -> Self {
        let own = blueprint
            .functions
            .iter()
            .filter(|it| it.graph == graph.path);
        Self {
            library,
            blueprint,
            graph,
            entries: own.filter_map(|it| Some((it.entry?, &**it))).collect(),
        }
    }
}

/// A node with its look and its titles, and no pins yet.
pub fn titled(source: &Source, at: usize) -> drawing::Node {
    let stored = &*source.graph.nodes[at];
    let kind = stored.class.split_once('_').map_or("", |(_, kind)| kind);
    if stored.undecoded.is_some() {
        let mut node = drawing::Node::new(&one_line(&stored.title), Look::Flow);
        node.subtitles.push(one_line(&stored.class));
        return node;
    }
    if let Some(title) = compact::title(stored) {
        return drawing::Node::new(title, Look::Compact);
    }
    let look = look(stored, kind);
    let mut lines: Vec<String> = match (look, stored.title.split_once(" '")) {
        (Look::Setter, _) => vec!["SET".into()],
        // `Sequence Player 'Idle'` is two lines in the editor, with the asset first.
        (Look::Animation, Some((player, asset))) if plays_asset(kind) => {
            vec![asset.trim_end_matches('\'').into(), player.into()]
        }
        (_, Some((_, name))) if kind == "SaveCachedPose" => {
            vec![name.trim_end_matches('\'').into()]
        }
        _ => stored.title.lines().take(3).map(String::from).collect(),
    };
    if lines.len() == 1 {
        lines.extend(subtitles(source, at, kind));
    }
    let mut lines = lines.iter().map(|line| one_line(line));
    let mut node = drawing::Node::new(&lines.next().unwrap_or_default(), look);
    node.subtitles.extend(lines);
    node
}

fn plays_asset(kind: &str) -> bool {
    kind.contains("Sequence") || kind.contains("BlendSpace")
}

/// `kind` is the node's class without its prefix, such as `K2Node_`.
fn look(node: &Node, kind: &str) -> Look {
    let is_step = node.has_exec_pins();
    if node.class.contains("AnimGraphNode_") {
        let is_result = kind == "Root" || kind.ends_with("Result");
        return match kind {
            _ if is_result => Look::Result,
            "StateMachine" | "SaveCachedPose" | "UseCachedPose" => Look::Flow,
            _ => Look::Animation,
        };
    }
    match kind {
        "Knot" => Look::Reroute,
        "VariableGet" if is_step => Look::Pure,
        "VariableGet" | "Self" | "PropertyAccess" => Look::Getter,
        "VariableSet" => Look::Setter,
        "FunctionEntry" | "FunctionResult" => Look::Override,
        "CallParentFunction" => Look::Parent,
        "IfThenElse" | "ExecutionSequence" | "MacroInstance" | "MultiGate" => Look::Flow,
        "Tunnel" | "Composite" | "DoOnceMultiInput" | "ForEachElementInEnum" => Look::Flow,
        "DynamicCast" | "ClassDynamicCast" => Look::Cast,
        "MakeStruct" | "BreakStruct" | "SetFieldsInStruct" => Look::Struct,
        "Timeline" => Look::Timeline,
        _ if kind.starts_with("GetSubsystem") => Look::Getter,
        _ if kind.starts_with("Switch") => Look::Switch,
        _ if node.is_event() => Look::Event,
        _ if is_step => Look::Call,
        _ => Look::Pure,
    }
}

fn subtitles(source: &Source, at: usize, kind: &str) -> Vec<String> {
    let node = &*source.graph.nodes[at];
    let is_animation = node.class.starts_with("AnimGraphNode_");
    let line = match kind {
        "CustomEvent" => {
            let event = source.entries.get(&at);
            let net = event.and_then(|event| replication(event));
            return net.into_iter().chain(["Custom Event".into()]).collect();
        }
        "Root" | "StateResult" if is_animation => Some(source.graph.name.to_string()),
        "StateMachine" if is_animation => Some("State Machine".into()),
        "CallFunction" if is_animation => Some("Call Function".into()),
        "Composite" => Some("Collapsed Graph".into()),
        "Message" | "CallDelegate" => target(source, node),
        _ if kind.starts_with("CallFunction") || kind.starts_with("CallMaterial") => {
            target(source, node)
        }
        _ => None,
    };
    line.into_iter().collect()
}

fn replication(event: &Function) -> Option<String> {
    let place = match event.net? {
        "server" => "Server",
        "client" => "Owning Client",
        _ => "All",
    };
    let reliably = if event.reliable { " (reliable)" } else { "" };
    Some(format!("Executes on {place}{reliably}"))
}

/// `Target is Actor`, for a call that has a target.
fn target(source: &Source, node: &Node) -> Option<String> {
    let mut pins = node.pins.iter();
    let ty = &pins.find(|pin| *pin.name == *"self" && !pin.hidden)?.ty;
    let owner: Option<&Text> = node.member.as_ref().and_then(|it| it.owner.as_ref());
    // The pin's class is the one that declares the function, unless it is a message's or the Blueprint's own.
    let class = match (ty.ty.strip_suffix('*'), owner) {
        (Some(class), _) if class != "Object" => class,
        (_, Some(owner)) => class_name(owner),
        _ => &source.blueprint.name,
    };
    Some(format!("Target is {}", display_string(class, false)))
}
