//! How the editor shows a node of a graph: the pins that are in sight, their values, and its marks.

use super::heading::{Source, titled};
use super::{pins, values};
use crate::reference::drawing::{self, Condition, Layout, Look, Point, Shape};
use crate::ue::blueprint::{Bindings, Node, Pin, PropertyPath};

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

    let bindings = Bindings::of(stored);
    let mut rows = Vec::with_capacity(stored.pins.len());
    for (pin_at, pin) in in_editor_order(stored, &bindings) {
        let mut shown = pins::of_type(&label(stored, node.look, pin), &pin.ty);
        shown.is_wired = !pin.links.is_empty();
        shown.is_orphaned = pin.orphaned;
        if !shown.is_wired && !pin.is_output() {
            fill_box(&mut shown, source, pin, &bindings);
        }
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
            layout.outputs[row]
        } else {
            layout.inputs[row]
        });
    }
    Shown { node, layout, pins }
}

/// The pins that show, with their positions. A wire is never left out, even one to a hidden pin.
fn in_editor_order<'a>(node: &'a Node, bindings: &Bindings) -> Vec<(usize, &'a Pin)> {
    // The editor has an event's delegate in the header, where it is of interest only with a wire.
    let is_delegate = |pin: &Pin| *pin.name == *"OutputDelegate";
    let is_folded = |pin: &Pin| pin.advanced && !node.shows_advanced && !is_changed(pin);
    let mut shown = Vec::new();
    for (at, pin) in node.pins.iter().enumerate() {
        let is_used = !pin.links.is_empty() || bindings.paths.contains_key(&pin.name);
        if is_used || !(pin.hidden || is_delegate(pin) || is_folded(pin)) {
            shown.push((at, &**pin));
        }
    }
    // The `Default` of a switch on an enum is one of its values.
    let is_switch = node.class.contains("_Switch") && !node.class.ends_with("Enum");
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

fn label(node: &Node, look: Look, pin: &Pin) -> String {
    let is_operand = pin.parent.is_none() && !pin.name.contains("Tolerance");
    match look {
        Look::Compact if is_operand => String::new(),
        Look::Getter if *node.class == *"K2Node_PropertyAccess" => {
            PropertyPath::accessed_by(node).map_or_else(|| node.title.to_string(), |it| it.dotted())
        }
        Look::Getter if node.class.contains("GetSubsystem") && pin.is_output() => {
            node.title.trim_start_matches("Get ").to_owned()
        }
        _ => match (&*node.class, &*pin.name) {
            (_, "OutputDelegate") | ("K2Node_VariableSet", "Output_Get") => "",
            (_, "self") if !pin.is_output() && *pin.label == *"Self" => "Target",
            ("K2Node_IfThenElse", "then") => "True",
            ("K2Node_IfThenElse", "else") => "False",
            ("AnimGraphNode_SaveCachedPose", "Pose") => "Save Pose",
            _ => &pin.label,
        }
        .to_owned(),
    }
}

/// For an input with no wire.
fn fill_box(shown: &mut drawing::Pin, source: &Source, pin: &Pin, bindings: &Bindings) {
    if let Some(path) = bindings.paths.get(&pin.name) {
        shown.default = Some(values::of_binding(&path.dotted()));
    } else if bindings.is_undecoded && shown.shape != Shape::Pose {
        shown.default = Some("not decoded".into());
    } else if *pin.name == *"self" && pin.default.is_none() {
        shown.default = Some("self".into());
    } else if shown.shape != Shape::Pose && !is_untouched_struct(pin) {
        values::fill(shown, source.library, &pin.ty, pin.default.as_deref());
    }
}

/// The editor has no box for most structs, and their fields at length say little.
fn is_untouched_struct(pin: &Pin) -> bool {
    let has_box = values::has_short_form(&pin.ty.ty);
    *pin.ty.category == *"struct" && !has_box && pin.default == pin.generated_default
}

fn is_latent(node: &Node) -> bool {
    let is_task = node.settings.at("ProxyFactoryClass").as_str().is_some();
    let has_latent_info = (node.pins.iter()).any(|pin| *pin.ty.ty == *"LatentActionInfo");
    let class = &node.class;
    is_task || has_latent_info || class.contains("Async") || class.contains("Latent")
}
