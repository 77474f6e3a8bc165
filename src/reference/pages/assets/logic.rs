//! Cutting a Blueprint's graphs into the pieces that its page shows, so that each node is in at least one.

use std::collections::{BTreeSet, HashMap, VecDeque};
use std::sync::Arc;

use crate::data::Text;
use crate::ue::blueprint::{Blueprint, Excerpt, Function, FunctionKind, Graph, GraphKind, Node};

/// An event graph with more events than this is shown whole.
const MOST_EVENTS: usize = 500;

/// So is one whose events share so many steps that they would repeat it more often than this.
const MOST_REPEATS: usize = 8;

/// The logic of a Blueprint, by whose it is.
#[derive(Default)]
pub struct Pieces {
    /// By the name of a function, event or macro.
    pub of_functions: HashMap<Text, Excerpt>,
    /// Input and component events, what no event reaches, and animation graphs.
    pub others: Vec<Excerpt>,
    /// The graphs inside nodes, by path. They are written with the piece that has their node.
    inner: HashMap<Text, Arc<Graph>>,
}

impl Pieces {
    pub fn of(blueprint: &Blueprint) -> Self {
        let mut functions: HashMap<&Text, Vec<&Function>> = HashMap::new();
        for function in &blueprint.functions {
            functions.entry(&function.graph).or_default().push(function);
        }
        let mut pieces = Self::default();
        for graph in &blueprint.graphs {
            let functions = functions.get(&graph.path).map_or(&[][..], Vec::as_slice);
            match graph.kind {
                // Its nodes are only a view of a model that is not read, so it has no events.
                GraphKind::Event if graph.is_control_rig() => {
                    pieces.others.push(Excerpt::whole(graph));
                }
                GraphKind::Function | GraphKind::Macro => {
                    let whole = Excerpt::whole(graph);
                    pieces.of_functions.insert(graph.name.clone(), whole);
                }
                GraphKind::Event => pieces.add_events(graph, functions),
                GraphKind::Animation => pieces.others.push(Excerpt::whole(graph)),
                GraphKind::Nested => pieces.add_inner(graph, functions),
                GraphKind::Dispatcher => {}
            }
        }
        pieces.others.retain(|piece| !piece.nodes.is_empty());
        pieces
    }

    /// The graphs inside a piece's nodes, at any depth, that no earlier piece had. A state machine's picture
    /// shows its transitions, so their rules are left to the text.
    pub fn take_inner(&mut self, piece: &Excerpt) -> Vec<Excerpt> {
        let paths_in = |piece: &Excerpt| -> Vec<Text> {
            piece.nodes().flat_map(|node| node.graphs.clone()).collect()
        };
        let mut waiting = VecDeque::from(paths_in(piece));
        let mut found = Vec::new();
        while let Some(path) = waiting.pop_front() {
            let Some(graph) = self.inner.remove(&path) else {
                continue;
            };
            let whole = Excerpt::whole(&graph);
            waiting.extend(paths_in(&whole));
            if graph.nodes.len() > 1 && !graph.class.contains("Transition") {
                found.push(whole);
            }
        }
        found
    }

    /// A collapsed graph can hold events too.
    fn add_inner(&mut self, graph: &Arc<Graph>, functions: &[&Function]) {
        self.inner.insert(graph.path.clone(), graph.clone());
        if !functions.is_empty() {
            for (_, event) in events(graph).unwrap_or_default() {
                self.of_functions.entry(event.name.clone()).or_insert(event);
            }
        }
    }

    fn add_events(&mut self, graph: &Arc<Graph>, functions: &[&Function]) {
        let Some(events) = events(graph) else {
            self.others.push(Excerpt::whole(graph));
            return;
        };
        let is_shown = |at: &usize| !is_placeholder(&graph.nodes[*at]);
        let mut rest: BTreeSet<usize> = (0..graph.nodes.len()).filter(is_shown).collect();
        for (start, event) in events {
            for at in &event.nodes {
                rest.remove(at);
            }
            let is_member =
                |it: &&Function| it.kind == FunctionKind::Event && it.entry == Some(start);
            if functions.iter().any(is_member) && !self.of_functions.contains_key(&event.name) {
                self.of_functions.insert(event.name.clone(), event);
            } else {
                self.others.push(event);
            }
        }
        self.others.push(Excerpt {
            nodes: rest,
            ..Excerpt::whole(graph)
        });
    }
}

/// Each event with the position of its node. `None` past the limits.
fn events(graph: &Arc<Graph>) -> Option<Vec<(usize, Excerpt)>> {
    let mut events = Vec::new();
    let mut shown = 0;
    for (at, node) in graph.nodes.iter().enumerate() {
        if node.is_event() && !is_placeholder(node) {
            let event = Excerpt::reached_from(graph, at, node.event_name());
            shown += event.nodes.len();
            events.push((at, event));
        }
        if events.len() > MOST_EVENTS || shown > MOST_REPEATS * graph.nodes.len() {
            return None;
        }
    }
    Some(events)
}

/// The editor puts disabled events in each new Blueprint.
fn is_placeholder(node: &Node) -> bool {
    node.is_event() && !node.enabled && node.pins.iter().all(|pin| pin.links.is_empty())
}
