//! The model of a Blueprint, and of a struct or an enum that was made in the editor.

use std::sync::Arc;

use super::graph::{Direction, Graph};
use crate::data::{Text, Value};
use crate::ue::asset::{PinType, Variable};
use crate::ue::model::declare::{model, words};

/// What an asset declares.
#[derive(Clone)]
pub enum Definition {
    Blueprint(Arc<Blueprint>),
    Struct(Arc<UserStruct>),
    Enum(Arc<UserEnum>),
}

/// A Blueprint, or the script of a level.
#[derive(Clone, Default)]
pub struct Blueprint {
    pub file: Text,
    pub package: Text,
    pub name: Text,
    /// `/Script/Engine.Actor`
    pub parent: Option<Text>,
    /// What its author wrote in Class Settings.
    pub description: Option<Text>,
    pub variables: Vec<Arc<Variable>>,
    pub functions: Vec<Arc<Function>>,
    /// Each parent comes before its children.
    pub components: Vec<Arc<Part>>,
    /// Each graph comes before those inside it.
    pub graphs: Vec<Arc<Graph>>,
    /// Each parent comes before its children.
    pub widgets: Vec<Arc<Part>>,
}

impl Blueprint {
    pub fn graph(&self, path: &str) -> Option<&Arc<Graph>> {
        self.graphs.iter().find(|graph| *graph.path == *path)
    }
}

model!(
    Blueprint,
    "a Blueprint",
    prints(name),
    file,
    package,
    name,
    parent,
    description,
    variables,
    functions,
    components,
    graphs,
    widgets
);

words!(FunctionKind {
    #[default]
    Function = "function",
    Event = "event",
    Macro = "macro",
    Dispatcher = "dispatcher"
});

/// A function, an event, a macro or an event dispatcher.
#[derive(Clone)]
pub struct Function {
    pub name: Text,
    pub kind: FunctionKind,
    /// The inputs, then the outputs.
    pub params: Vec<Arc<Param>>,
    pub pure: bool,
    /// `public`, `protected` or `private`.
    pub access: &'static str,
    pub category: Option<Text>,
    pub tooltip: Option<Text>,
    /// `multicast`, `server` or `client`.
    pub net: Option<&'static str>,
    pub reliable: bool,
    /// The path of the class or interface that it comes from.
    pub overrides: Option<Text>,
    /// The path of the graph that holds its logic.
    pub graph: Text,
    /// The position in that graph of the node that it starts at.
    pub entry: Option<usize>,
    /// The function's own variables.
    pub locals: Vec<Arc<Variable>>,
}
model!(
    Function,
    "a Blueprint's function",
    name,
    kind,
    params,
    pure,
    access,
    category,
    tooltip,
    net,
    reliable,
    overrides
);

/// A parameter of a [`Function`].
#[derive(Clone)]
pub struct Param {
    pub name: Text,
    pub ty: PinType,
    pub direction: Direction,
    /// What a call that gives no value passes.
    pub default: Option<Text>,
}
model!(Param, "a parameter", with ty; name, direction);

/// A component or a widget.
#[derive(Clone)]
pub struct Part {
    pub name: Text,
    /// `/Script/Engine.StaticMeshComponent`
    pub class: Text,
    /// The name of the one that it is attached to, which may be inherited.
    pub parent: Option<Text>,
    /// The settings that differ from its class's.
    pub defaults: Value,
}
model!(Part, "a component or widget", name, class, parent, defaults);

/// A struct that was made in the editor.
#[derive(Clone, Default)]
pub struct UserStruct {
    pub file: Text,
    pub package: Text,
    pub name: Text,
    pub description: Option<Text>,
    pub members: Vec<Arc<StructMember>>,
}
model!(
    UserStruct,
    "a Blueprint struct",
    file,
    package,
    name,
    description,
    members
);

/// A member of a [`UserStruct`].
#[derive(Clone)]
pub struct StructMember {
    pub name: Text,
    pub ty: PinType,
    /// As the editor would copy it.
    pub default: Option<Text>,
    pub tooltip: Option<Text>,
}
model!(StructMember, "a struct's member", with ty; name, default, tooltip);

/// An enum that was made in the editor.
#[derive(Clone, Default)]
pub struct UserEnum {
    pub file: Text,
    pub package: Text,
    pub name: Text,
    pub description: Option<Text>,
    pub values: Vec<Arc<Enumerator>>,
}
model!(
    UserEnum,
    "a Blueprint enum",
    file,
    package,
    name,
    description,
    values
);

/// A value of a [`UserEnum`].
#[derive(Clone)]
pub struct Enumerator {
    /// As it is stored: `NewEnumerator2`.
    pub name: Text,
    pub display_name: Text,
}
model!(Enumerator, "an enum's value", name, display_name);
