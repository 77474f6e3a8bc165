//! The order of steps: where each chain starts, where wires join, and where they loop back.

use indexmap::IndexMap;

use super::forms::Form;
use super::wiring::{End, Role, Wiring, sort_key};
use crate::ue::blueprint::{Node, Pin};

/// A wire that leaves a step.
pub struct Exit {
    /// Several outputs that lead to one place, as the cases of a switch do, are one exit.
    pub pins: Vec<usize>,
    pub target: End,
    /// Whether the target is written after this. If not, the wire is a jump.
    pub is_forward: bool,
}

/// What is known of one step.
#[derive(Default)]
pub struct Step {
    pub exits: Vec<Exit>,
    /// The first of its execution inputs that has a wire. A wire to another, such as a gate's Close, is a jump.
    pub entry: Option<usize>,
    /// How many forward exits lead to it. With more than one, it is a join.
    pub arrivals: usize,
    pub is_jumped_to: bool,
    /// The foreign nodes that lead to it.
    pub foreign_arrivals: Vec<ForeignArrival>,
}

pub struct ForeignArrival {
    pub from: usize,
    pub pin: Option<usize>,
}

/// The execution wires of an excerpt. The forward ones form no circle.
pub struct Flow {
    /// One for each node of the graph.
    pub steps: Vec<Step>,
    /// The steps that no forward wire leads to, in the order that they are written.
    pub roots: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    NotYet,
    /// The search is still inside it, so a wire to it loops back.
    Open,
    Done {
        root: usize,
    },
}

impl Flow {
    pub fn of(wiring: &Wiring) -> Self {
        let mut flow = Self {
            steps: wiring.roles.iter().map(|_| Step::default()).collect(),
            roots: Vec::new(),
        };
        let mut order: Vec<usize> = wiring.with_role(Role::Step).collect();
        for at in &order {
            let exits = exits(wiring, *at);
            for Exit { target, .. } in &exits {
                if can_follow(wiring, target.node) {
                    let entry = &mut flow.steps[target.node].entry;
                    *entry = entry.iter().copied().chain(target.pin).min();
                }
            }
            flow.steps[*at].exits = exits;
        }
        flow.add_foreign_arrivals(wiring);

        order.sort_by_key(|at| match wiring.forms[*at] {
            Form::Entry => 0,
            Form::Event => 1,
            Form::Exit => 5,
            _ if flow.steps[*at].entry.is_none() => 2,
            // What is left are circles. One that a gate is in reads best from that gate.
            _ if exec_inputs(wiring.node(*at)).count() > 1 => 3,
            _ => 4,
        });
        let mut visits = vec![Visit::NotYet; flow.steps.len()];
        for at in order {
            if visits[at] == Visit::NotYet {
                flow.roots.push(at);
                flow.explore(wiring, at, &mut visits);
            }
        }
        flow
    }

    /// A search in depth, with its own stack since a chain can be very long.
    fn explore(&mut self, wiring: &Wiring, root: usize, visits: &mut [Visit]) {
        visits[root] = Visit::Open;
        let mut stack = vec![(root, 0)];
        while let Some((at, next_exit)) = stack.pop() {
            let Some(&Exit { target, .. }) = self.steps[at].exits.get(next_exit) else {
                visits[at] = Visit::Done { root };
                continue;
            };
            stack.push((at, next_exit + 1));
            if !can_follow(wiring, target.node) {
                continue;
            }
            let step = &mut self.steps[target.node];
            // A wire from a later root leaves the steps where they are, so that adding one moves no lines.
            let is_ahead = [Visit::NotYet, Visit::Done { root }].contains(&visits[target.node]);
            if target.pin != step.entry || !is_ahead {
                step.is_jumped_to = true;
                continue;
            }
            step.arrivals += 1;
            self.steps[at].exits[next_exit].is_forward = true;
            if visits[target.node] == Visit::NotYet {
                visits[target.node] = Visit::Open;
                stack.push((target.node, 0));
            }
        }
    }

    /// These are found from the inputs, since a node that was not decoded has no pins.
    fn add_foreign_arrivals(&mut self, wiring: &Wiring) {
        for (node, stored) in wiring.graph.nodes.iter().enumerate() {
            for (pin, input) in exec_inputs(stored) {
                let Some(target) = wiring.through(End {
                    node,
                    pin: Some(pin),
                }) else {
                    continue;
                };
                let sources = input.links.iter().map(|link| link.node_at);
                for from in sources.filter(|from| wiring.roles[*from] == Role::Foreign) {
                    let arrivals = &mut self.steps[target.node].foreign_arrivals;
                    let pin = target.pin;
                    arrivals.push(ForeignArrival { from, pin });
                }
            }
        }
        for step in &mut self.steps {
            let arrivals = &mut step.foreign_arrivals;
            arrivals.sort_by_key(|it| (sort_key(wiring.node(it.from)), it.pin));
        }
    }
}

/// The end of a macro is not followed but named, wherever a wire reaches it.
fn can_follow(wiring: &Wiring, at: usize) -> bool {
    wiring.roles[at] == Role::Step && wiring.forms[at] != Form::Exit
}

fn exits(wiring: &Wiring, at: usize) -> Vec<Exit> {
    let (node, form) = (wiring.node(at), wiring.forms[at]);
    let merges = matches!(form, Form::Switch | Form::Event | Form::Call);
    let onward = onward_pin(node, form);
    let mut exits: IndexMap<(End, Option<usize>), Exit> = IndexMap::new();
    for (pin, output) in exec_outputs(node) {
        let stands_alone = !merges || onward == Some(pin);
        for target in wiring.far_ends(output) {
            let exit = exits.entry((target, stands_alone.then_some(pin)));
            let exit = exit.or_insert(Exit {
                pins: Vec::new(),
                target,
                is_forward: false,
            });
            exit.pins.push(pin);
        }
    }
    exits.into_values().collect()
}

/// The output whose steps are written below the node's own line, and not in a block.
pub fn onward_pin(node: &Node, form: Form) -> Option<usize> {
    if matches!(form, Form::Test { .. } | Form::Sequence | Form::Switch) {
        return None;
    }
    let outputs: Vec<(usize, &Pin)> = exec_outputs(node).filter(|(_, it)| !it.orphaned).collect();
    if let [(only, _)] = outputs[..] {
        return Some(only);
    }
    let is_loop = outputs.iter().any(|(_, pin)| *pin.name == *"LoopBody");
    let goes_on = |pin: &Pin| match &*pin.name {
        "then" => is_loop || matches!(&*pin.label, "" | "then" | "Then"),
        "Completed" => is_loop,
        _ => false,
    };
    outputs
        .into_iter()
        .find(|(_, pin)| goes_on(pin))
        .map(|(at, _)| at)
}

pub fn exec_outputs(node: &Node) -> impl Iterator<Item = (usize, &Pin)> {
    exec_pins(node).filter(|(_, pin)| pin.is_output())
}

pub fn exec_inputs(node: &Node) -> impl Iterator<Item = (usize, &Pin)> {
    exec_pins(node).filter(|(_, pin)| !pin.is_output())
}

fn exec_pins(node: &Node) -> impl Iterator<Item = (usize, &Pin)> {
    let pins = node.pins.iter().map(|pin| &**pin).enumerate();
    pins.filter(|(_, pin)| pin.ty.is_exec())
}
