//! The members that the nodes of a Blueprint name, as its file alone tells them.

use std::collections::HashSet;

use super::model::UseKind;
use crate::data::{Text, Value};
use crate::ue::asset::text_of;
use crate::ue::blueprint::{
    Bindings, Blueprint, FunctionKind, Graph, Node, Pin, PropertyPath, member_from_reference,
};

/// The pin that takes the object of a call or of a variable.
const TARGET_PIN: &str = "self";

/// The settings by which an animation node names a function to run.
const ANIMATION_FUNCTIONS: [&str; 3] = [
    "InitialUpdateFunction",
    "BecomeRelevantFunction",
    "UpdateFunction",
];

/// The steps of a property path that are followed.
const MAX_STEPS: usize = 32;

/// Where the search for a member starts.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub enum Owner {
    /// The Blueprint itself.
    #[default]
    Own,
    /// The parent and the interfaces of the Blueprint.
    Bases,
    /// `/Script/Game.Door`
    Path(Text),
    /// A pin's type, which has no path: `Door`.
    Named(Text),
}

/// A member, before its class is looked up.
#[derive(Clone, Default)]
pub struct Mention {
    pub graph: Text,
    pub place: Text,
    pub kind: UseKind,
    pub owner: Owner,
    /// The members that lead from the owner to it, as in `Parent.State.Speed`.
    pub through: Vec<Text>,
    pub name: Text,
    /// The class that declares it, where the node tells. For one of the engine's members, nothing else does.
    pub declarer: Option<Owner>,
    /// The class of the object that is wired to the node.
    pub target: Option<Owner>,
}

/// A disabled node does nothing, so it uses nothing.
pub fn of(blueprint: &Blueprint) -> Vec<Mention> {
    let mut found = Vec::new();
    // An event has a node that says what it overrides, and a function does not.
    let functions = blueprint.functions.iter();
    for function in functions.filter(|it| it.kind == FunctionKind::Function) {
        if let Owner::Path(class) = owner_at(function.overrides.as_ref()) {
            found.push(Mention {
                graph: function.name.clone(),
                place: function.name.clone(),
                kind: UseKind::Override,
                owner: Owner::Bases,
                name: function.name.clone(),
                declarer: Some(Owner::Path(class)),
                ..Mention::default()
            });
        }
    }
    for graph in &blueprint.graphs {
        for node in graph.nodes.iter().filter(|node| node.enabled) {
            let mut visit = Visit {
                graph,
                node,
                found: &mut found,
            };
            visit.member();
            visit.settings();
            visit.pins();
        }
    }
    found
}

/// One node, while its mentions are gathered.
struct Visit<'a> {
    graph: &'a Graph,
    node: &'a Node,
    found: &'a mut Vec<Mention>,
}

impl Visit<'_> {
    fn add(&mut self, kind: UseKind, owner: Owner, name: &str) {
        self.found.push(self.mention(kind, owner, name));
    }

    fn mention(&self, kind: UseKind, owner: Owner, name: &str) -> Mention {
        Mention {
            graph: self.graph.name.clone(),
            place: self.node.title.clone(),
            kind,
            owner,
            name: name.into(),
            ..Mention::default()
        }
    }

    /// What the node stands for.
    fn member(&mut self) {
        let node = self.node;
        let Some(member) = node.member.as_ref().filter(|it| !it.is_local) else {
            return;
        };
        let Some(kind) = kind_of(node) else {
            return;
        };
        let stored = owner_at(member.owner.as_ref());
        let mut mention = self.mention(kind, stored.clone(), &member.name);
        if kind == UseKind::Override || *node.class == *"K2Node_CallParentFunction" {
            mention.owner = Owner::Bases;
            mention.declarer = Some(stored).filter(|it| *it != Owner::Own);
        } else if let Some(pin) = self.target_pin() {
            // A message can be sent to any object, so its pin says nothing of the interface.
            let declarer = type_name(pin).filter(|_| *node.class != *"K2Node_Message");
            mention.declarer = declarer.map(Owner::Named);
            mention.target = self.wired_type(pin).map(Owner::Named);
        }
        self.found.push(mention);
    }

    /// The members that some nodes keep among their settings.
    fn settings(&mut self) {
        let settings = &self.node.settings;
        if let Some(name) = text_of(settings.at("SelectedFunctionName")) {
            let target = self.target_pin().and_then(|pin| self.wired_type(pin));
            self.add(
                UseKind::Bind,
                target.map_or(Owner::Own, Owner::Named),
                &name,
            );
        }
        if let Some(component) = text_of(settings.at("ComponentPropertyName")) {
            self.add(UseKind::Read, Owner::Own, &component);
        }
        if let Some(enumeration) = text_of(settings.at("BoundEnum")) {
            for value in settings
                .at("VisibleEnumEntries")
                .as_slice()
                .iter()
                .filter_map(Value::as_str)
            {
                self.add(UseKind::Read, Owner::Path(enumeration.clone()), value);
            }
        }
        // Each exit of an async node but the first is a dispatcher of its task.
        if let Some(task) = text_of(settings.at("ProxyClass")) {
            let is_exit = |pin: &Pin| pin.ty.is_exec() && pin.is_output() && *pin.name != *"then";
            for pin in self
                .node
                .pins
                .iter()
                .filter(|pin| is_exit(pin) && !pin.links.is_empty())
            {
                self.add(UseKind::Bind, Owner::Path(task.clone()), &pin.name);
            }
        }
        for key in ANIMATION_FUNCTIONS {
            if let Some(function) = member_from_reference(settings.at(key)) {
                let owner = owner_at(function.owner.as_ref());
                self.add(UseKind::Bind, owner, &function.name);
            }
        }
        if *self.node.class == *"K2Node_PropertyAccess"
            && let Some(path) = PropertyPath::accessed_by(self.node)
        {
            self.property_path(&path);
        }
        for path in Bindings::of(self.node).paths.values() {
            self.property_path(path);
        }
    }

    /// Each step of a path is read from the one before it.
    fn property_path(&mut self, path: &PropertyPath) {
        let mut through = Vec::new();
        for step in path.0.iter().take(MAX_STEPS) {
            let name = step.split('[').next().unwrap_or(step);
            self.found.push(Mention {
                through: through.clone(),
                ..self.mention(UseKind::Read, Owner::Own, name)
            });
            through.push(name.into());
        }
    }

    /// The members of structs and the values of enums that its pins stand for.
    fn pins(&mut self) {
        let node = self.node;
        let whole = text_of(node.settings.at("StructType")).map(Owner::Path);
        let switched = text_of(node.settings.at("Enum")).map(Owner::Path);
        let split: HashSet<usize> = node.pins.iter().filter_map(|pin| pin.parent).collect();
        for (at, pin) in node.pins.iter().enumerate() {
            let is_wired = !pin.links.is_empty();
            let has_value = !pin.is_output() && !pin.hidden;
            if !is_wired && !has_value && !split.contains(&at) {
                continue;
            }
            let access = if pin.is_output() {
                UseKind::Read
            } else {
                UseKind::Set
            };
            if let Some(parent) = pin.parent.map(|at| &node.pins[at]) {
                let name = pin.name.strip_prefix(&format!("{}_", parent.name));
                let owner = Owner::Named(parent.ty.ty.clone());
                self.add(access, owner, name.unwrap_or(&pin.name));
            } else if let Some(whole) = whole.clone().filter(|it| is_member_pin(pin, it)) {
                self.add(access, whole, &pin.name);
            } else if let Some(switched) = switched.clone().filter(|_| is_case(node, pin)) {
                self.add(UseKind::Read, switched, &pin.name);
            }
            let is_enum = matches!(&*pin.ty.category, "byte" | "enum") && *pin.ty.ty != *"byte";
            if let Some(value) = pin.default.as_ref().filter(|_| is_enum && !is_wired) {
                self.add(UseKind::Read, Owner::Named(pin.ty.ty.clone()), value);
            }
        }
    }

    fn target_pin(&self) -> Option<&Pin> {
        let pins = &self.node.pins;
        pins.iter()
            .map(|pin| &**pin)
            .find(|pin| *pin.name == *TARGET_PIN)
    }

    fn wired_type(&self, pin: &Pin) -> Option<Text> {
        let link = pin.links.first()?;
        type_name(self.graph.nodes.get(link.node_at)?.pins.get(link.pin_at?)?)
    }
}

/// `None` for a node that declares its member.
fn kind_of(node: &Node) -> Option<UseKind> {
    let has = |key: &str| !node.settings.at(key).is_null();
    Some(match node.class.trim_start_matches("K2Node_") {
        "CustomEvent" => return None,
        "DynamicCast" | "ClassDynamicCast" => UseKind::Cast,
        "VariableSet" | "StructMemberSet" => UseKind::Set,
        "ComponentBoundEvent" | "ActorBoundEvent" => UseKind::Bind,
        "CallDelegate" => UseKind::Call,
        _ if has("DelegateReference") => UseKind::Bind,
        _ if has("VariableReference") => UseKind::Read,
        _ if has("EventReference") => UseKind::Override,
        _ => UseKind::Call,
    })
}

/// The path of an object in the same file has no package.
fn owner_at(path: Option<&Text>) -> Owner {
    match path {
        Some(path) if path.starts_with('/') => Owner::Path(path.clone()),
        _ => Owner::Own,
    }
}

/// `Door` for a pin that holds an object or an interface of that class.
fn type_name(pin: &Pin) -> Option<Text> {
    let ty = &pin.ty.ty;
    let of_interface = || ty.strip_prefix("TScriptInterface<")?.strip_suffix('>');
    ty.strip_suffix('*').or_else(of_interface).map(Text::from)
}

/// Whether a pin of a Make, Break or Set Members node is a member, as opposed to the whole struct.
fn is_member_pin(pin: &Pin, whole: &Owner) -> bool {
    let is_whole = matches!(whole, Owner::Path(path) if path.ends_with(&format!(".{}", pin.ty.ty)));
    !is_whole && !pin.ty.is_exec()
}

/// Whether a pin is named after a value of its node's enum.
fn is_case(node: &Node, pin: &Pin) -> bool {
    match &*node.class {
        "K2Node_SwitchEnum" => pin.is_output(),
        "K2Node_Select" => !pin.is_output() && *pin.name != *"Index",
        _ => false,
    }
}
