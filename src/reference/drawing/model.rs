//! What is drawn of a node, whether it comes from a header or from a graph.

use super::colour;
use crate::ue::model::display_string;

/// A node as the editor shows it.
pub struct Node {
    pub title: String,
    pub subtitles: Vec<String>,
    pub look: Look,
    /// It waits, and the editor draws a clock on it.
    pub is_latent: bool,
    pub condition: Condition,
    pub inputs: Vec<Pin>,
    pub outputs: Vec<Pin>,
}

impl Node {
    pub fn new(title: &str, look: Look) -> Self {
        Self {
            title: title.to_owned(),
            subtitles: Vec::new(),
            look,
            is_latent: false,
            condition: Condition::Normal,
            inputs: Vec::new(),
            outputs: Vec::new(),
        }
    }
}

/// The shape of a node, and the colour and icon of its header.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Look {
    Call,
    Pure,
    Event,
    /// The start or the end of a function's own graph.
    Override,
    /// A call of the parent class's function.
    Parent,
    /// A branch, a loop or any other macro.
    Flow,
    Switch,
    Cast,
    /// It makes or breaks a struct.
    Struct,
    Timeline,
    /// It plays or blends poses.
    Animation,
    /// Where the pose or the rule of an animation graph ends.
    Result,
    /// No header: the title stands large in the middle.
    Compact,
    /// A pill with no title, in the colour of its output.
    Getter,
    /// No header: the title stands between the execution pins.
    Setter,
    /// A dot on a wire.
    Reroute,
}

/// Whether a node needs a warning below it.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Condition {
    Normal,
    Disabled,
    Undecoded,
}

impl Condition {
    pub fn banner(self) -> Option<&'static str> {
        match self {
            Self::Normal => None,
            Self::Disabled => Some("Disabled"),
            Self::Undecoded => Some("Not decoded"),
        }
    }
}

/// One input or output of a node.
#[derive(Clone)]
pub struct Pin {
    pub label: String,
    pub shape: Shape,
    pub colour: &'static str,
    /// What the box beside an input holds. A bool's is `true` or `false`.
    pub default: Option<String>,
    /// The colour that fills the box, in place of its text.
    pub swatch: Option<String>,
    pub is_wired: bool,
    /// Its function no longer has it.
    pub is_orphaned: bool,
}

/// The symbol of a pin.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Shape {
    Execution,
    Single,
    /// Passed in and changed.
    Reference,
    Array,
    Set,
    /// With the colour of its values.
    Map(&'static str),
    Delegate,
    Pose,
}

impl Pin {
    /// A pin with no box and no wire.
    pub fn new(label: String, shape: Shape, colour: &'static str) -> Self {
        Self {
            label,
            shape,
            colour,
            default: None,
            swatch: None,
            is_wired: false,
            is_orphaned: false,
        }
    }

    pub fn execution(name: &str) -> Self {
        let label = display_string(name, false);
        Self::new(label, Shape::Execution, colour::EXECUTION)
    }

    /// The same pin while it takes any type.
    pub fn into_wildcard(self) -> Self {
        let shape = match self.shape {
            Shape::Map(_) => Shape::Map(colour::WILDCARD),
            shape => shape,
        };
        Self::new(self.label, shape, colour::WILDCARD)
    }

    /// Whether its box is one to tick.
    pub fn is_check_box(&self) -> bool {
        self.colour == colour::BOOL && matches!(self.default.as_deref(), Some("true" | "false"))
    }
}
