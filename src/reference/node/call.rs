//! The node that calls a function.

use super::pins::bare_type;
use super::signature::{RETURN_VALUE, Signature, name_of};
use crate::reference::drawing::{Look, Node, Pin};
use crate::ue::model::Direction;

/// The meta that lists parameters which become an execution pin for each of their values.
const EXPANDED: [&str; 2] = ["ExpandEnumAsExecs", "ExpandBoolAsExecs"];

/// The pins on one side of a node. The execution pins stand above the others.
#[derive(Default)]
struct Side {
    executions: Vec<Pin>,
    data: Vec<Pin>,
}

impl Side {
    fn add(&mut self, branches: Option<Vec<Pin>>, pin: Pin) {
        match branches {
            Some(branches) => self.executions.extend(branches),
            None => self.data.push(pin),
        }
    }

    /// `plain` is the one execution pin of a side that has no branches.
    fn into_pins(mut self, plain: Option<Pin>) -> Vec<Pin> {
        if self.executions.is_empty() {
            self.executions.extend(plain);
        }
        [self.executions, self.data].concat()
    }
}

pub fn node(signature: &Signature) -> Node {
    let function = signature.function;
    let meta = &function.symbol.meta;
    let is_pure = function.blueprint_pure;
    let look = if is_pure { Look::Pure } else { Look::Call };
    let mut node = Node::new(&function.label(), look);
    node.is_latent = meta.has("Latent");

    let mut left = Side::default();
    let mut right = Side::default();
    if !function.modifiers.contains(&"static") && !meta.has("HideSelfPin") {
        let class = signature.owner.label();
        node.subtitles.push(format!("Target is {class}"));
        left.data.push(Pin {
            default: Some("self".into()),
            ..signature.scope.pin("Target", "UObject*")
        });
    }
    node.subtitles
        .extend(function.net.and_then(replication).map(String::from));

    for param in signature.visible() {
        let name = name_of(param);
        if param.direction == Direction::Out {
            let pin = signature.output(param);
            right.add(output_branches(signature, name, &param.ty, &pin), pin);
        } else {
            let values = branches(signature, name, &param.ty);
            let pins = values.map(|names| names.into_iter().map(Pin::execution).collect());
            left.add(pins, signature.input(param));
        }
    }
    if let Some(ty) = signature.returned() {
        let pin = signature.result(ty);
        right.add(output_branches(signature, RETURN_VALUE, ty, &pin), pin);
    }

    let then = if node.is_latent { "Completed" } else { "" };
    node.inputs = left.into_pins((!is_pure).then(|| Pin::execution("")));
    node.outputs = right.into_pins((!is_pure).then(|| Pin::execution(then)));

    if let Some(title) = meta.text("CompactNodeTitle") {
        node.title = title.to_string();
        node.look = Look::Compact;
        for pin in node.inputs.iter_mut().chain(&mut node.outputs) {
            pin.label.clear();
        }
    }
    node
}

pub fn replication(net: &str) -> Option<&'static str> {
    match net {
        "server" => Some("Replicated To Server (if owning client)"),
        "client" => Some("Replicated To Owning Client (if server)"),
        "multicast" => Some("Replicated To All (if server)"),
        _ => None,
    }
}

/// The execution pins that a parameter is expanded into. They have the names of an enum's values, not their labels.
fn branches<'a>(signature: &Signature<'a>, name: &str, ty: &str) -> Option<Vec<&'a str>> {
    // A pure node has no execution pins, whatever its meta asks for.
    if signature.function.blueprint_pure || !signature.lists(&EXPANDED, name) {
        return None;
    }
    if bare_type(ty) == "bool" {
        return Some(vec!["True", "False"]);
    }
    let values = signature.scope.enum_values(ty)?.into_iter();
    Some(values.map(|value| &*value.symbol.name).collect())
}

/// Where several parameters are expanded, each output of an enum says whose it is.
fn output_branches(signature: &Signature, name: &str, ty: &str, pin: &Pin) -> Option<Vec<Pin>> {
    let is_one_of_many = signature.listed(&EXPANDED).count() > 1 && bare_type(ty) != "bool";
    let branch = |value: &str| {
        if is_one_of_many {
            Pin::execution(&format!("({}) {value}", pin.label))
        } else {
            Pin::execution(value)
        }
    };
    let values = branches(signature, name, ty)?;
    Some(values.into_iter().map(branch).collect())
}
