//! Animation graphs. A pose starts at its source, and `->` hands it to each next node, as the editor's wires do.

use super::code::{Code, row};
use super::forms::is_pose;
use super::literals::plain;
use super::sheet::Sheet;
use super::wiring::{End, Role};
use super::words::{pin_label, state, title};
use super::{node_settings, settings};
use crate::ue::blueprint::{Node, Pin};

/// A pose that would be indented further gets a name, and starts again at the margin.
const MAX_DEPTH: usize = 24;

impl Sheet<'_> {
    pub fn poses(&mut self) {
        let wiring = self.wiring;
        let mut order: Vec<usize> = wiring.with_role(Role::Pose).collect();
        let gives_pose = |at: usize| wiring.node(at).pins.iter().any(|pin| pin.is_output());
        let is_cache = |at: usize| wiring.node(at).class.ends_with("SaveCachedPose");
        order.sort_by_key(|at| (wiring.uses[*at] > 0, gives_pose(*at), !is_cache(*at)));
        for at in order {
            if self.is_written[at] {
                continue;
            }
            self.gap();
            let heading = if wiring.uses[at] > 0 {
                row!["pose ", Code::Binding(self.value_name(at)), ":"]
            } else if wiring.feeds_foreign[at] {
                "used elsewhere:".into()
            } else if gives_pose(at) {
                "unused:".into()
            } else {
                self.pipeline(at, 0);
                continue;
            };
            self.line(0, heading);
            self.pipeline(at, 1);
        }
    }

    /// Writes `last` after the nodes that its pose passes through.
    fn pipeline(&mut self, last: usize, depth: usize) {
        let mut stages = Vec::new();
        let mut next = Some(last);
        let mut source = None;
        while let Some(at) = next {
            self.place(at);
            stages.push((at, self.take_notes()));
            let input = main_input(self.wiring.node(at));
            next = input.and_then(|pin| self.inline_source(pin, depth));
            source = input.filter(|_| next.is_none());
        }
        if let Some(pin) = source {
            let code = self.pose_reference(pin);
            self.statement(depth, code);
        }
        let mut arrow = if source.is_some() { "-> " } else { "" };
        for (at, notes) in stages.into_iter().rev() {
            self.notes = notes;
            self.stage(at, arrow, depth);
            arrow = "-> ";
        }
    }

    fn stage(&mut self, at: usize, arrow: &str, depth: usize) {
        let node = self.wiring.node(at);
        let given = self.arguments(at, 0);
        self.statement(depth, row![arrow, state(node), title(node)]);
        for input in given.inputs.into_iter().filter(|it| !it.goes_unsaid) {
            let curve = node_settings::curve_name(node, input.pin);
            let label = curve.map_or_else(|| pin_label(input.pin), plain);
            self.line(depth + 2, row![label, ": ", input.value.code]);
        }
        for binding in given.bindings {
            self.line(depth + 2, binding);
        }
        for setting in settings::all(&node_settings::shown(node)) {
            self.line(depth + 2 + setting.depth, setting.text);
        }
        let main = main_input(node);
        for pin in pose_inputs(node).filter(|pin| !main.is_some_and(|it| std::ptr::eq(it, *pin))) {
            match self.inline_source(pin, depth) {
                Some(source) => {
                    self.line(depth + 2, row![pin_label(pin), ":"]);
                    self.pipeline(source, depth + 3);
                }
                None => {
                    let code = row![pin_label(pin), ": ", self.pose_reference(pin)];
                    self.statement(depth + 2, code);
                }
            }
        }
    }

    /// The node whose pose only this pin takes.
    fn inline_source(&self, pin: &Pin, depth: usize) -> Option<usize> {
        let wiring = self.wiring;
        let [End { node, .. }] = wiring.far_ends(pin)[..] else {
            return None;
        };
        let is_own = wiring.roles[node] == Role::Pose && wiring.uses[node] == 1;
        (is_own && !self.is_written[node] && depth <= MAX_DEPTH).then_some(node)
    }

    fn pose_reference(&mut self, pin: &Pin) -> Code {
        if self.wiring.far_ends(pin).is_empty() {
            "no pose".into()
        } else {
            self.input(pin, 0).code
        }
    }
}

fn pose_inputs(node: &Node) -> impl Iterator<Item = &Pin> {
    let pins = node.pins.iter().map(|pin| &**pin);
    pins.filter(|pin| !pin.is_output() && is_pose(pin))
}

/// The input of the pose that a node changes, as opposed to those that it chooses from or adds.
fn main_input(node: &Node) -> Option<&Pin> {
    let mut inputs = pose_inputs(node);
    let first = inputs.next().filter(|pin| !pin.orphaned)?;
    let is_base = matches!(&*first.name, "Base" | "BasePose" | "Source" | "SourcePose");
    (is_base || inputs.next().is_none()).then_some(first)
}
