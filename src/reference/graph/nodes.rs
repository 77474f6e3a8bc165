//! How the editor shows a node of a graph: its look, its titles, and the pins that are in sight.

use std::collections::HashMap;

use super::pins::{self, one_line};
use super::{compact, values};
use crate::data::{Text, Value};
use crate::reference::drawing::{self, Condition, Layout, Look, Point};
use crate::ue::asset::{Library, class_name};
use crate::ue::blueprint::{Blueprint, Function, Graph, Node, Pin};
use crate::ue::model::display_string;

/// A graph, and what else its nodes are shown with.
pub struct Source<'a> {
    library: &'a Library,
    blueprint: &'a Blueprint,
    graph: &'a Graph,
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

/// A node that is ready to be drawn.
pub struct Shown {
    pub node: drawing::Node,
    pub layout: Layout,
    /// Where each of the stored pins is, from the node's corner. `None` for one that is out of sight.
    pub pins: Vec<Option<Point>>,
}

/// The node at position `at` of the graph.
pub fn show(source: &Source, at: usize) -> Shown {
    let stored = &*source.graph.nodes[at];
    let mut node = titled(source, at);
    node.is_latent = is_latent(stored);
    if stored.undecoded.is_some() {
        node.condition = Condition::Undecoded;
    } else if !stored.enabled {
        node.condition = Condition::Disabled;
    }

    let mut rows = Vec::with_capacity(stored.pins.len());
    for (pin_at, pin) in in_editor_order(stored) {
        let shown = shown_pin(source, stored, node.look, pin);
        let side = if pin.is_output() {
            &mut node.outputs
        } else {
            &mut node.inputs
        };
        rows.push((pin_at, side.len()));
        side.push(shown);
    }
    let layout = Layout::of(&node);
    let mut pins = vec![None; stored.pins.len()];
    for (pin_at, row) in rows {
        pins[pin_at] = Some(if stored.pins[pin_at].is_output() {
            layout.output(row)
        } else {
            layout.input(row)
        });
    }
    Shown { node, layout, pins }
}

/// The pins that show, with their positions. A wire is never left out, even one to a hidden pin.
fn in_editor_order(node: &Node) -> Vec<(usize, &Pin)> {
    // The editor has an event's delegate in the header, where it is of interest only with a wire.
    let is_delegate = |pin: &Pin| *pin.name == *"OutputDelegate";
    let is_folded = |pin: &Pin| pin.advanced && !node.shows_advanced && !is_changed(pin);
    let mut shown = Vec::new();
    for (at, pin) in node.pins.iter().enumerate() {
        if !pin.links.is_empty() || !(pin.hidden || is_delegate(pin) || is_folded(pin)) {
            shown.push((at, &**pin));
        }
    }
    let is_switch = node.class.contains("_Switch");
    let is_last = |pin: &Pin| is_delegate(pin) || (is_switch && *pin.name == *"Default");
    shown.sort_by_key(|(_, pin)| is_last(pin));
    shown
}

/// Whether someone typed a value into a pin. Old files do not always store what it had before.
fn is_changed(pin: &Pin) -> bool {
    match (&pin.default, &pin.generated_default) {
        (Some(typed), Some(first)) => match (typed.parse::<f64>(), first.parse::<f64>()) {
            (Ok(typed), Ok(first)) => typed != first,
            _ => !typed.eq_ignore_ascii_case(first),
        },
        _ => false,
    }
}

fn shown_pin(source: &Source, node: &Node, look: Look, pin: &Pin) -> drawing::Pin {
    let is_operand = pin.parent.is_none() && !pin.name.contains("Tolerance");
    let label = match look {
        Look::Compact if is_operand => "",
        Look::Getter if *node.class == *"K2Node_PropertyAccess" => &property_path(node),
        Look::Getter if node.class.contains("GetSubsystem") && pin.is_output() => {
            node.title.trim_start_matches("Get ")
        }
        _ if *pin.name == *"OutputDelegate" => "",
        _ => &pin.label,
    };
    let mut shown = pins::of_type(label, &pin.ty);
    shown.is_wired = !pin.links.is_empty();
    shown.is_orphaned = pin.orphaned;
    if shown.is_wired || pin.is_output() {
        return shown;
    }
    if *pin.name == *"self" && pin.default.is_none() {
        shown.default = Some("self".into());
    } else {
        values::fill(&mut shown, source.library, &pin.ty, pin.default.as_deref());
    }
    shown
}

/// What a Property Access node reads: `Character.Speed`.
fn property_path(node: &Node) -> String {
    let parts = node.settings.at("Path").as_slice().iter();
    let parts: Vec<&str> = parts.filter_map(Value::as_str).collect();
    if parts.is_empty() {
        node.title.to_string()
    } else {
        parts.join(".")
    }
}

fn is_latent(node: &Node) -> bool {
    let is_task = node.settings.at("ProxyFactoryClass").as_str().is_some();
    let has_latent_info = (node.pins.iter()).any(|pin| *pin.ty.ty == *"LatentActionInfo");
    let class = &node.class;
    is_task || has_latent_info || class.contains("Async") || class.contains("Latent")
}

/// A node with its look and its titles, and no pins yet.
fn titled(source: &Source, at: usize) -> drawing::Node {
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
        (Look::Setter, _) if kind == "VariableGet" => vec!["GET".into()],
        (Look::Setter, _) => vec!["SET".into()],
        // `Sequence Player 'Idle'` is two lines in the editor, with the asset first.
        (Look::Animation, Some((player, asset))) if plays_asset(kind) => {
            vec![asset.trim_end_matches('\'').into(), player.into()]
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
        "VariableGet" if is_step => Look::Setter,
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
