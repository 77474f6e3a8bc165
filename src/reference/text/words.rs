//! The words for a node and its pins.

use super::code::{Code, row};
use super::literals::{identifier, plain, without_guids};
use crate::ue::blueprint::{Node, Pin};

pub const RETURN_VALUE: &str = "ReturnValue";

/// More levels of split structs than anyone makes.
const MAX_SPLITS: usize = 16;

/// The outputs that give a value, without the members of split structs.
pub fn data_outputs(node: &Node) -> impl Iterator<Item = (usize, &Pin)> {
    let pins = node.pins.iter().map(|pin| &**pin).enumerate();
    pins.filter(|(_, pin)| {
        pin.is_output() && !pin.ty.is_exec() && pin.parent.is_none() && !is_event_handle(pin)
    })
}

/// The red pin by which an event is bound to a dispatcher.
pub fn is_event_handle(pin: &Pin) -> bool {
    *pin.name == *"OutputDelegate"
}

pub fn pin_name(pin: &Pin) -> String {
    identifier(&without_guids(&pin.name))
}

/// What the editor writes beside a pin, or else its name.
pub fn pin_label(pin: &Pin) -> String {
    let label = match pin.label.trim() {
        "" => &pin.name,
        label => label,
    };
    let mark = if pin.orphaned { "orphaned " } else { "" };
    format!("{mark}{}", plain(&without_guids(label)))
}

/// The title, after the words that say what is unusual about the node.
pub fn title(node: &Node) -> String {
    let is_latent = node
        .pins
        .iter()
        .any(|pin| *pin.ty.ty == *"LatentActionInfo");
    let kind = match &*node.class {
        "K2Node_Timeline" => "timeline ",
        "K2Node_Composite" => "collapsed ",
        "K2Node_Message" => "message ",
        "AnimGraphNode_StateMachine" => "state machine ",
        "AnimGraphNode_CallFunction" => "call ",
        _ if is_latent => "await ",
        _ => "",
    };
    format!("{kind}{}", plain(short_title(node)))
}

/// What a node is called in the text.
pub fn short_title(node: &Node) -> &str {
    let title = node.title.trim();
    match &*node.class {
        // In UE 4, a second line names the interface.
        "K2Node_Message" => title.lines().next().unwrap_or(title),
        // Its title is its formula, which would run into the operators around it. A setting has that too.
        "K2Node_MathExpression" => "Math Expression",
        _ => title,
    }
}

/// The word before a node that does not always run.
pub fn state(node: &Node) -> &'static str {
    if !node.enabled {
        "disabled "
    } else if node.is_development_only {
        "development-only "
    } else {
        ""
    }
}

/// `Location.X` for the pin `Transform_Location_X` of the split struct `Transform`.
pub fn member_path(node: &Node, member: &Pin) -> String {
    let mut names = Vec::new();
    let mut pin = member;
    while let Some(parent) = pin.parent.and_then(|at| node.pins.get(at))
        && names.len() < MAX_SPLITS
    {
        let own = pin.name.strip_prefix(&format!("{}_", parent.name));
        names.push(identifier(&without_guids(own.unwrap_or(&pin.name))));
        pin = parent;
    }
    if names.is_empty() {
        return pin_name(member);
    }
    names.reverse();
    names.join(".")
}

/// What follows `on`.
pub fn exit_name(pin: &Pin) -> String {
    let label = pin_label(pin);
    label.strip_prefix("On ").unwrap_or(&label).to_owned()
}

/// `case A, B`, `default` or both.
pub fn cases<'p>(node: &Node, pins: impl Iterator<Item = &'p Pin>) -> Code {
    let is_enum = node.class.ends_with("SwitchEnum");
    let (defaults, cases): (Vec<&Pin>, Vec<&Pin>) =
        pins.partition(|pin| !is_enum && *pin.name == *"Default");
    // The editor spaces out the label of a name or a string, as it does any pin's.
    let name = |pin: &Pin| {
        if is_enum || pin.orphaned {
            pin_label(pin)
        } else {
            plain(&pin.name)
        }
    };
    let names = Code::joined(cases.iter().map(|pin| name(pin).into()));
    match (cases.is_empty(), defaults.is_empty()) {
        (true, _) => "default".into(),
        (false, true) => row!["case ", names],
        (false, false) => row!["default, case ", names],
    }
}
