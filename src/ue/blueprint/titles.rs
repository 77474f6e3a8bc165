//! The titles of nodes and the labels of pins: from the editor's search index, or else made from names.

use std::collections::HashMap;
use std::sync::Arc;

use super::graph::{Node, Pin};
use crate::data::Text;
use crate::ue::asset::{IndexedGraph, IndexedNode, class_name};
use crate::ue::model::display_string;

/// The search index, by the ids of each graph's nodes in order. A copied graph has the ids of its original.
pub struct Titles(HashMap<Vec<Text>, Vec<IndexedGraph>>);

impl Titles {
    pub fn new(graphs: Vec<IndexedGraph>) -> Self {
        let mut by_ids: HashMap<Vec<Text>, Vec<IndexedGraph>> = HashMap::new();
        for graph in graphs {
            let ids = graph.nodes.iter().map(|node| node.id.clone()).collect();
            by_ids.entry(ids).or_default().push(graph);
        }
        Self(by_ids)
    }

    /// Gives the nodes of the graph called `name` their titles and labels.
    pub fn apply(&self, name: &str, nodes: &mut [Node]) {
        let indexed = self.find(name, nodes);
        for (at, node) in nodes.iter_mut().enumerate() {
            let indexed = indexed.map(|graph| &graph.nodes[at]);
            node.title = title(node, indexed, name);
            label_pins(node, indexed);
        }
    }

    fn find(&self, name: &str, nodes: &[Node]) -> Option<&IndexedGraph> {
        let ids: Vec<Text> = nodes.iter().map(|node| node.id.clone()).collect();
        let alike = self.0.get(&ids)?;
        let name = squeezed(name);
        let named = alike.iter().find(|graph| squeezed(&graph.name) == name);
        named.or(alike.first())
    }
}

/// A name without what tells it from its display name: the editor puts in spaces, and the engine ignores letter case.
pub fn squeezed(name: &str) -> String {
    name.replace([' ', '_'], "").to_lowercase()
}

fn title(node: &Node, indexed: Option<&IndexedNode>, graph: &str) -> Text {
    match indexed.map(|indexed| &indexed.title) {
        Some(title) if !matches!(&**title, "" | "Get" | "Set") => title.clone(),
        _ => made_title(node, graph).into(),
    }
}

fn made_title(node: &Node, graph: &str) -> String {
    let kind = node
        .class
        .split_once('_')
        .map_or(&*node.class, |(_, kind)| kind);
    let words = |name: &str| display_string(name, false);
    let Some(member) = &node.member else {
        return match kind {
            "IfThenElse" => "Branch".into(),
            "ExecutionSequence" => "Sequence".into(),
            "Knot" => "Reroute Node".into(),
            "FunctionEntry" => graph.into(),
            "FunctionResult" => "Return Node".into(),
            _ => words(kind),
        };
    };
    let name = &*member.name;
    match kind {
        "VariableGet" => format!("Get {name}"),
        "VariableSet" => format!("Set {name}"),
        "DynamicCast" => format!(
            "Cast To {}",
            class_name(member.owner.as_deref().unwrap_or(name))
        ),
        "Event" => format!("Event {}", name.strip_prefix("Receive").unwrap_or(name)),
        "CustomEvent" => name.into(),
        "CallDelegate" => format!("Call {}", words(name)),
        "AddDelegate" => format!("Bind Event to {}", words(name)),
        "RemoveDelegate" => format!("Unbind Event from {}", words(name)),
        "ClearDelegate" => format!("Unbind all Events from {}", words(name)),
        "CallParentFunction" => format!("Parent: {}", words(name)),
        _ => words(name.strip_prefix("K2_").unwrap_or(name)),
    }
}

fn label_pins(node: &mut Node, indexed: Option<&IndexedNode>) {
    let labels = indexed.map_or(&[][..], |indexed| &indexed.labels);
    // The index has the pins that show, and from UE 5.4 a hidden `self` too.
    let shown = node.pins.iter().filter(|pin| !pin.hidden).count();
    let is_listed = |pin: &Pin| !pin.hidden || (labels.len() > shown && *pin.name == *"self");
    let agrees = node.pins.iter().filter(|pin| is_listed(pin)).count() == labels.len();
    let mut labels_left = labels.iter().filter(|_| agrees);
    for pin in &mut node.pins {
        let indexed = is_listed(pin).then(|| labels_left.next()).flatten();
        let label = indexed.cloned().unwrap_or_else(|| made_label(pin));
        Arc::make_mut(pin).label = label;
    }
}

fn made_label(pin: &Pin) -> Text {
    match &*pin.name {
        _ if !pin.label.is_empty() => pin.label.clone(),
        "execute" | "then" if pin.ty.is_exec() => Text::default(),
        name => display_string(name, *pin.ty.category == *"bool").into(),
    }
}
