//! What is wired to what in an excerpt, with reroutes seen through.

use std::collections::{HashMap, HashSet};

use super::forms::Form;
use crate::ue::blueprint::{Excerpt, Graph, Link, Node, Pin};

/// One end of a wire, by positions.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct End {
    pub node: usize,
    /// `None` when the node could not be decoded.
    pub pin: Option<usize>,
}

impl End {
    fn of(link: &Link) -> Self {
        Self {
            node: link.node_at,
            pin: link.pin_at,
        }
    }
}

/// The part that a node plays in the text.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Step,
    Value,
    Pose,
    /// It is outside the excerpt or was not decoded, so a wire to it only names it.
    Foreign,
    /// A comment box, or a reroute that is seen through.
    Unwired,
}

/// The nodes of an excerpt and their wires. Its lists have an item for each node of the graph.
pub struct Wiring<'a> {
    pub graph: &'a Graph,
    pub forms: Vec<Form>,
    pub roles: Vec<Role>,
    /// The nodes of the excerpt, in an order that moving them or saving again does not change.
    pub order: Vec<usize>,
    /// How many inputs in the excerpt take a value from each node.
    pub uses: Vec<usize>,
    /// Whether a foreign node takes a value from each node.
    pub feeds_foreign: Vec<bool>,
    /// The outputs that an input in the excerpt takes a value from. A member counts for its split struct.
    pub used_outputs: HashSet<End>,
    /// For each pin, the split struct that it is in, or else itself.
    pub tops: Vec<Vec<usize>>,
    /// Where the wire through each reroute ends.
    reroutes: HashMap<usize, Option<End>>,
}

impl<'a> Wiring<'a> {
    pub fn of(excerpt: &'a Excerpt) -> Self {
        let graph = &*excerpt.graph;
        let forms: Vec<Form> = graph.nodes.iter().map(|node| Form::of(node)).collect();
        let reroutes = reroutes(graph);
        let role = |(at, node): (usize, &std::sync::Arc<Node>)| match forms[at] {
            _ if node.is_comment_box() || reroutes.contains_key(&at) => Role::Unwired,
            _ if node.undecoded.is_some() || !excerpt.nodes.contains(&at) => Role::Foreign,
            Form::Entry | Form::Exit | Form::Return | Form::Rule => Role::Step,
            Form::Pose => Role::Pose,
            _ if node.has_exec_pins() => Role::Step,
            _ => Role::Value,
        };
        let mut order: Vec<usize> = excerpt.nodes.iter().copied().collect();
        order.sort_by_key(|at| sort_key(&graph.nodes[*at]));
        let mut wiring = Self {
            graph,
            roles: graph.nodes.iter().enumerate().map(role).collect(),
            forms,
            order,
            uses: vec![0; graph.nodes.len()],
            feeds_foreign: vec![false; graph.nodes.len()],
            used_outputs: HashSet::new(),
            tops: graph.nodes.iter().map(|node| tops(node)).collect(),
            reroutes,
        };
        wiring.count_uses();
        wiring
    }

    fn count_uses(&mut self) {
        for (at, node) in self.graph.nodes.iter().enumerate() {
            for (position, pin) in node.pins.iter().enumerate() {
                if is_data_input(pin) && !matches!(self.roles[at], Role::Unwired | Role::Foreign) {
                    for source in self.far_ends(pin) {
                        self.uses[source.node] += 1;
                        let pin = source
                            .pin
                            .and_then(|it| self.tops[source.node].get(it).copied());
                        self.used_outputs.insert(End { pin, ..source });
                    }
                }
                // This is found from the outputs, since a node that was not decoded has no pins.
                let mut users = pin.links.iter().map(|link| self.roles[link.node_at]);
                let end = End {
                    node: at,
                    pin: Some(position),
                };
                if pin.is_output()
                    && !pin.ty.is_exec()
                    && users.any(|role| role == Role::Foreign)
                    && let Some(source) = self.through(end)
                {
                    self.feeds_foreign[source.node] = true;
                }
            }
        }
    }

    pub fn node(&self, at: usize) -> &'a Node {
        &self.graph.nodes[at]
    }

    pub fn pin(&self, end: End) -> Option<&'a Pin> {
        Some(self.node(end.node).pins.get(end.pin?)?)
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = usize> {
        self.order
            .iter()
            .copied()
            .filter(move |at| self.roles[*at] == role)
    }

    /// Where the value of an input comes from, or where an execution output leads.
    pub fn far_ends(&self, pin: &Pin) -> Vec<End> {
        let ends = pin
            .links
            .iter()
            .filter_map(|link| self.through(End::of(link)));
        let mut ends: Vec<End> = ends.collect();
        ends.sort_by_key(|end| (sort_key(self.node(end.node)), end.pin));
        ends
    }

    /// `None` when it is a reroute that leads nowhere.
    pub fn through(&self, end: End) -> Option<End> {
        self.reroutes.get(&end.node).copied().unwrap_or(Some(end))
    }
}

/// A GUID is never printed, but is what tells two alike nodes apart wherever they stand.
pub fn sort_key(node: &Node) -> (&str, &str) {
    (&node.title, &node.id)
}

pub fn is_data_input(pin: &Pin) -> bool {
    !pin.is_output() && !pin.ty.is_exec()
}

fn tops(node: &Node) -> Vec<usize> {
    let mut tops: Vec<usize> = Vec::with_capacity(node.pins.len());
    for (at, pin) in node.pins.iter().enumerate() {
        let top = pin.parent.and_then(|parent| tops.get(parent).copied());
        tops.push(top.unwrap_or(at));
    }
    tops
}

/// The end of the wire through each reroute that has no comment and one way on.
fn reroutes(graph: &Graph) -> HashMap<usize, Option<End>> {
    let mut next = HashMap::new();
    for (at, node) in graph.nodes.iter().enumerate() {
        if *node.class != *"K2Node_Knot" || node.comment.is_some() || node.undecoded.is_some() {
            continue;
        }
        // Execution is followed forwards, and a value back to its source.
        let onward = node
            .pins
            .iter()
            .filter(|pin| pin.is_output() == pin.ty.is_exec());
        let mut links = onward.flat_map(|pin| &pin.links);
        if let (first, None) = (links.next(), links.next()) {
            next.insert(at, first.map(|link| End::of(link)));
        }
    }
    let mut ends: HashMap<usize, Option<End>> = HashMap::new();
    for start in next.keys() {
        let mut passed = Vec::new();
        let mut end = Some(End {
            node: *start,
            pin: None,
        });
        while let Some(End { node, .. }) = end
            && let Some(onward) = next.get(&node)
        {
            if let Some(known) = ends.get(&node) {
                end = *known;
                break;
            }
            // A circle comes back to this, and so leads nowhere.
            ends.insert(node, None);
            passed.push(node);
            end = *onward;
        }
        ends.extend(passed.into_iter().map(|node| (node, end)));
    }
    ends
}
