//! Which inputs of a node are shown, and what each is given.

use indexmap::IndexMap;

use super::arguments::{Argument, Arguments, Expression};
use super::code::{Code, row};
use super::forms::is_pose;
use super::literals::{literal, plain};
use super::node_settings;
use super::sheet::Sheet;
use super::wiring::{Role, is_data_input};
use super::words::member_path;
use crate::ue::blueprint::{Node, Pin};

const SYSTEM_LIBRARY: &str = "/Script/Engine.KismetSystemLibrary";

impl<'a> Sheet<'a> {
    /// The inputs of a node. Those of an animation node that take a pose are left to the caller.
    pub fn arguments(&mut self, at: usize, nesting: usize) -> Arguments<'a> {
        let (wiring, node) = (self.wiring, self.wiring.node(at));
        let mut arguments = Arguments {
            node,
            enums: self.enums,
            target: None,
            inputs: Vec::new(),
            bindings: Vec::new(),
        };
        let mut groups: IndexMap<usize, Vec<&Pin>> = IndexMap::new();
        for (position, pin) in node.pins.iter().enumerate() {
            if is_data_input(pin) && !(wiring.roles[at] == Role::Pose && is_pose(pin)) {
                groups
                    .entry(wiring.tops[at][position])
                    .or_default()
                    .push(pin);
            }
        }
        let mut bindings = node_settings::bindings(node);
        for (top, members) in groups {
            let pin = &*node.pins[top];
            let is_wired = members.iter().any(|it| !wiring.far_ends(it).is_empty());
            let is_split = members.len() > 1;
            let is_target =
                *pin.name == *"self" && node.member.is_some() && arguments.target.is_none();
            let bound = bindings.remove(&pin.name).filter(|_| !is_wired);
            let is_given = is_wired || is_split || bound.is_some();
            if !is_given && (pin.hidden || (is_target && is_own_target(pin))) {
                continue;
            }
            let value = match bound {
                Some(path) => Expression::whole(format!("bound {path}")),
                None if is_split => self.split_input(node, &members, nesting),
                None if !is_wired && defaults_to_self(node, pin) => Expression::whole("self"),
                None => self.input(members[0], nesting),
            };
            if is_target {
                arguments.target = Some(value);
                continue;
            }
            let goes_unsaid = !is_given && goes_unsaid(pin, arguments.inputs.is_empty());
            arguments.inputs.push(Argument {
                pin,
                value,
                goes_unsaid,
            });
        }
        let mut unseen: Vec<_> = bindings.into_iter().collect();
        unseen.sort();
        for (name, path) in unseen {
            arguments
                .bindings
                .push(format!("{}: bound {path}", plain(&name)).into());
        }
        arguments
    }

    fn split_input(&mut self, node: &Node, members: &[&Pin], nesting: usize) -> Expression {
        let mut items = Vec::new();
        for member in members
            .iter()
            .filter(|it| !it.hidden || !it.links.is_empty())
        {
            let value = self.input(member, nesting).code;
            items.push(row![member_path(node, member), ": ", value]);
        }
        Expression::whole(Code::in_brackets(items))
    }
}

/// Whether a Target with no wire means the Blueprint itself, or a function library.
fn is_own_target(pin: &Pin) -> bool {
    pin.default
        .as_deref()
        .is_none_or(|it| it.contains("Default__") || it == "None")
}

/// An asset does not store that an empty pin means the Blueprint itself. These are the engine's common ones.
fn defaults_to_self(node: &Node, pin: &Pin) -> bool {
    let is_timer = node.member.as_ref().is_some_and(|member| {
        member.owner.as_deref() == Some(SYSTEM_LIBRARY) && member.name.contains("Timer")
    });
    let is_its_object = match &*pin.name {
        "self" => *node.class == *"K2Node_CreateDelegate",
        "Object" => is_timer,
        _ => false,
    };
    is_its_object && is_own_target(pin)
}

/// A number, a truth value or a string is always shown, since no reader knows a function's defaults.
fn goes_unsaid(pin: &Pin, is_first: bool) -> bool {
    let value = literal(&pin.ty, pin.default.as_deref());
    let is_untouched = value == literal(&pin.ty, pin.generated_default.as_deref());
    let is_nothing = matches!(&*value, "None" | "default" | "[]");
    is_untouched && !pin.orphaned && (pin.advanced || (is_nothing && !is_first))
}
