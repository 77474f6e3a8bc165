//! What the page of a Blueprint, struct or enum shows. All text in it is plain, and a layout escapes it.

use std::sync::Arc;

use crate::data::{Text, record};

/// One asset, or the part of it that a section shows.
#[derive(Default)]
pub struct Sheet {
    pub name: Text,
    /// `Blueprint`, `Widget Blueprint`, `struct`, `enum`...
    pub kind: Text,
    pub package: Text,
    /// Its address under `ue.source_url`.
    pub source: Option<Text>,
    pub description: Option<Text>,
    /// What could not be read. Each completes the sentence "the file ...".
    pub gaps: Vec<Text>,
    /// Nearest first.
    pub ancestors: Vec<Arc<Link>>,
    pub interfaces: Vec<Arc<Link>>,
    pub subclasses: Vec<Arc<Link>>,
    /// Of a struct, its members.
    pub variables: Vec<Arc<Variable>>,
    /// The inherited properties that it gives another value.
    pub defaults: Vec<Arc<Setting>>,
    pub components: Vec<Arc<Part>>,
    pub widgets: Vec<Arc<Part>>,
    pub functions: Vec<Arc<Function>>,
    /// The logic that belongs to none of `functions`.
    pub graphs: Vec<Arc<Logic>>,
    pub values: Vec<Arc<Enumerator>>,
    pub uses: Vec<Arc<Usage>>,
}
record!(
    Sheet,
    "an asset's page",
    name,
    kind,
    package,
    source,
    description,
    gaps,
    ancestors,
    interfaces,
    subclasses,
    variables,
    defaults,
    components,
    widgets,
    functions,
    graphs,
    values,
    uses
);

/// A name, and its address from the page if it has one.
#[derive(Hash)]
pub struct Link {
    pub text: Text,
    pub target: Option<Text>,
}
record!(Link, "a link", text, target);

impl Link {
    pub fn new(text: &str, target: Option<String>) -> Arc<Self> {
        Arc::new(Self {
            text: one_line(text),
            target: target.map(Text::from),
        })
    }
}

pub struct Variable {
    pub name: Text,
    pub anchor: Text,
    pub ty: Arc<Link>,
    pub default: Option<Arc<Link>>,
    pub category: Option<Text>,
    pub description: Option<Text>,
    /// `instance editable`, `replicated`...
    pub facts: Vec<Text>,
}
record!(
    Variable,
    "a variable",
    name,
    anchor,
    "type" = ty,
    default,
    category,
    description,
    facts
);

/// A property, and the value that it is given.
pub struct Setting {
    pub name: Arc<Link>,
    pub value: Arc<Link>,
}
record!(Setting, "a setting", name, value);

/// A component or a widget.
pub struct Part {
    pub name: Text,
    pub anchor: Text,
    pub class: Arc<Link>,
    /// How many of the listed ones it is inside.
    pub depth: usize,
    /// What it is attached to, unless that is the one that it is listed under.
    pub parent: Option<Text>,
    pub settings: Vec<Arc<Setting>>,
}
record!(
    Part,
    "a component or widget",
    name,
    anchor,
    class,
    depth,
    parent,
    settings
);

/// A function, an event, a macro or a dispatcher.
pub struct Function {
    pub name: Text,
    pub anchor: Text,
    pub kind: &'static str,
    pub category: Option<Text>,
    pub description: Option<Text>,
    /// `pure`, `private`, `reliable server RPC`...
    pub facts: Vec<Text>,
    pub overrides: Option<Arc<Link>>,
    pub params: Vec<Arc<Param>>,
    /// The picture of its node.
    pub node: Option<Arc<Link>>,
    pub logic: Option<Arc<Logic>>,
}
record!(
    Function,
    "a function",
    name,
    anchor,
    kind,
    category,
    description,
    facts,
    overrides,
    params,
    node,
    logic
);

pub struct Param {
    pub name: Text,
    pub ty: Arc<Link>,
    pub direction: &'static str,
    pub default: Option<Text>,
}
record!(Param, "a parameter", name, "type" = ty, direction, default);

/// A graph, or a part of one.
pub struct Logic {
    pub name: Text,
    pub anchor: Text,
    pub text: Text,
    /// Its own, and then those of the graphs inside its nodes.
    pub pictures: Vec<Arc<Link>>,
}
record!(Logic, "a piece of logic", name, anchor, text, pictures);

pub struct Enumerator {
    pub name: Text,
    pub anchor: Text,
    pub stored_name: Text,
}
record!(Enumerator, "an enum's value", name, anchor, stored_name);

/// The Blueprints that use a type or a member in one way.
#[derive(Hash)]
pub struct Usage {
    pub symbol: Arc<Link>,
    /// As `ue_uses` words it.
    pub kind: &'static str,
    pub users: Vec<Arc<Link>>,
}
record!(Usage, "a list of uses", symbol, kind, users);

/// A name or a value with its line breaks and other control characters spelled out, as `\n`.
pub fn one_line(text: &str) -> Text {
    let mut line = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            line.extend(character.escape_default());
        } else {
            line.push(character);
        }
    }
    line.into()
}
