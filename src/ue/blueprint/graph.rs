//! The model of a graph: nodes, their pins, and the wires between those.

use std::sync::Arc;

use crate::data::{Text, Value};
use crate::ue::asset::PinType;
use crate::ue::model::declare::{model, words};

/// The class of a comment box.
pub const COMMENT_CLASS: &str = "EdGraphNode_Comment";

words!(GraphKind {
    #[default]
    Event = "event",
    Function = "function",
    Macro = "macro",
    Dispatcher = "dispatcher",
    Animation = "animation",
    /// It is inside a node: a collapsed graph, a state machine, a state or a transition.
    Nested = "nested"
});

impl GraphKind {
    pub fn holds_events(self) -> bool {
        matches!(self, Self::Event | Self::Nested)
    }
}

words!(Direction {
    #[default]
    In = "in",
    Out = "out",
    /// Only of a parameter, which is then passed by reference.
    InOut = "inout"
});

/// One page of nodes.
#[derive(Clone, Default)]
pub struct Graph {
    pub name: Text,
    /// The names of the objects from below the Blueprint down to it, with dots. Unlike a name, it is unique.
    pub path: Text,
    pub kind: GraphKind,
    /// `EdGraph`, `AnimationStateMachineGraph`, `ControlRigGraph`...
    pub class: Text,
    pub nodes: Vec<Arc<Node>>,
}
model!(Graph, "a graph", name, path, kind, nodes);

impl Graph {
    /// A Control Rig's graph is only a view of a model of its own, which pet does not read.
    pub fn is_control_rig(&self) -> bool {
        self.class.contains("ControlRig") || self.class.contains("RigVM")
    }
}

/// A node or a comment box.
#[derive(Clone, Default)]
pub struct Node {
    /// Its GUID, which is unique in its graph.
    pub id: Text,
    /// The name of its object, by which other nodes refer to it.
    pub object: Text,
    pub class: Text,
    pub title: Text,
    /// Of its top left corner.
    pub x: i64,
    pub y: i64,
    /// Only a comment box stores a size.
    pub width: Option<i64>,
    pub height: Option<i64>,
    pub comment: Option<Text>,
    pub enabled: bool,
    /// Its author chose to leave it out of shipping builds.
    pub is_development_only: bool,
    pub member: Option<Arc<Member>>,
    pub pins: Vec<Arc<Pin>>,
    /// Why it could not be decoded. It then has no pins.
    pub undecoded: Option<Text>,
    /// Whether the editor shows its advanced pins that have no wire.
    pub shows_advanced: bool,
    /// A map of its other stored properties, without those that the editor keeps for itself.
    pub settings: Value,
    /// The paths of the graphs inside it.
    pub graphs: Vec<Text>,
}
model!(
    Node, "a node", id, class, title, x, y, width, height, comment, enabled, member, pins,
    undecoded
);

impl Node {
    pub fn is_comment_box(&self) -> bool {
        *self.class == *COMMENT_CLASS
    }

    /// Whether it is a step, as opposed to a value that is worked out when a step needs it.
    pub fn has_exec_pins(&self) -> bool {
        self.pins.iter().any(|pin| pin.ty.is_exec())
    }

    /// Whether steps start at it in an event graph: an event, an input action, a component's event.
    pub fn is_event(&self) -> bool {
        let mut exec_pins = self.pins.iter().filter(|pin| pin.ty.is_exec()).peekable();
        let is_tunnel = matches!(&*self.class, "K2Node_Tunnel" | "K2Node_Composite");
        !is_tunnel && exec_pins.peek().is_some() && exec_pins.all(|pin| pin.is_output())
    }

    /// What a guide calls an event: the name of its function, or its title where it has none of its own.
    pub fn event_name(&self) -> Text {
        match (&*self.class, &self.member) {
            ("K2Node_Event" | "K2Node_CustomEvent", Some(member)) => member.name.clone(),
            _ => self.title.clone(),
        }
    }

    /// Whether this comment box is around `other`: around its corner, or all of it if it has a size.
    pub fn holds(&self, other: &Node) -> bool {
        let (Some(width), Some(height)) = (self.width, self.height) else {
            return false;
        };
        let right = other.x + other.width.unwrap_or(1);
        let bottom = other.y + other.height.unwrap_or(1);
        self.x <= other.x
            && right <= self.x + width
            && self.y <= other.y
            && bottom <= self.y + height
    }
}

/// The function, variable, dispatcher, macro or class that a node stands for.
#[derive(Clone, Default)]
pub struct Member {
    /// The path of a class, or of a macro's library. `None` for the Blueprint itself.
    pub owner: Option<Text>,
    pub name: Text,
    /// Whether it is a variable or a parameter of one function.
    pub is_local: bool,
}
model!(Member, "a node's member", owner, name);

/// An input or an output of a node.
#[derive(Clone, Default)]
pub struct Pin {
    pub name: Text,
    /// What the editor writes beside it, which may be nothing.
    pub label: Text,
    pub direction: Direction,
    pub ty: PinType,
    pub default: Option<Text>,
    /// The default that it had before anyone typed one.
    pub generated_default: Option<Text>,
    pub hidden: bool,
    pub advanced: bool,
    /// Its function no longer has it, but it was kept for its wire or its value.
    pub orphaned: bool,
    /// The position in its node of the split struct that it is a member of.
    pub parent: Option<usize>,
    pub links: Vec<Arc<Link>>,
}
model!(Pin, "a pin", with ty; name, label, direction, default, hidden, advanced, links);

impl Pin {
    pub fn is_output(&self) -> bool {
        self.direction == Direction::Out
    }
}

/// The far end of a wire.
#[derive(Clone, Default)]
pub struct Link {
    /// The `id` of its node.
    pub node: Text,
    /// `None` when that node could not be decoded.
    pub pin: Option<Text>,
    /// The position of its node in the graph.
    pub node_at: usize,
    /// The position of its pin in that node.
    pub pin_at: Option<usize>,
}
model!(Link, "a link", node, pin);
