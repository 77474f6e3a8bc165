//! What each value, variable and label would like to be called.

use super::code::NameId;
use super::forms::Form;
use super::literals::{identifier, plain, without_guids};
use super::names::{Named, camel_case};
use super::sheet::Sheet;
use super::words::{RETURN_VALUE, pin_name, short_title};
use crate::ue::blueprint::Node;

impl Sheet<'_> {
    /// The output of a Set or a validated Get reads its variable, so it needs no name unless the variable is another object's.
    pub fn gives_own_variable(&self, at: usize) -> bool {
        let node = self.wiring.node(at);
        let is_variable = matches!(&*node.class, "K2Node_VariableSet" | "K2Node_VariableGet");
        is_variable && node.member.is_some() && !has_target(node)
    }

    pub fn output_name(&mut self, at: usize, pin: usize) -> NameId {
        let (node, form) = (self.wiring.node(at), self.wiring.forms[at]);
        let output = &node.pins[pin];
        let wish = || match &*output.name {
            _ if form == Form::Event => pin_name(output),
            RETURN_VALUE | "Output_Get" => result_name(node, form),
            name => camel_case(&without_guids(name)),
        };
        self.names.of(Named::Output { node: at, pin }, node, wish)
    }

    pub fn value_name(&mut self, at: usize) -> NameId {
        let (node, form) = (self.wiring.node(at), self.wiring.forms[at]);
        self.names
            .of(Named::Value(at), node, || result_name(node, form))
    }

    /// The variable that a node gets or sets, without its target.
    pub fn variable(&self, node: &Node) -> String {
        let Some(member) = &node.member else {
            return plain(&node.title);
        };
        let name = identifier(&member.name);
        if !member.is_local && !has_target(node) && self.parameters.contains(&name) {
            format!("self.{name}")
        } else {
            name
        }
    }

    pub fn label(&mut self, at: usize) -> NameId {
        let (node, form) = (self.wiring.node(at), self.wiring.forms[at]);
        let wish = || match (form, &node.member) {
            _ if form.is_loop() => "loop".into(),
            (Form::Test { .. }, Some(member)) => camel_case(&format!("if {}", member.name)),
            _ => camel_case(short_title(node)),
        };
        self.names.of(Named::Label(at), node, wish)
    }
}

fn has_target(node: &Node) -> bool {
    let mut pins = node.pins.iter();
    pins.any(|pin| *pin.name == *"self" && !pin.links.is_empty())
}

/// A name for what a node gives.
fn result_name(node: &Node, form: Form) -> String {
    if let Form::Operator(operator) = form {
        return operator.noun.into();
    }
    let makes_object = node.member.is_none() && node.has_exec_pins();
    let result = node.pins.iter().find(|pin| *pin.name == *RETURN_VALUE);
    if let Some(class) = result
        .and_then(|pin| pin.ty.ty.strip_suffix('*'))
        .filter(|_| makes_object)
    {
        return camel_case(class);
    }
    let whole = short_title(node);
    let title = whole.split(" (").next().unwrap_or(whole);
    let verbs = ["Get ", "Set ", "Make ", "Break ", "Create ", "Cast To "];
    let noun = verbs.iter().find_map(|verb| title.strip_prefix(verb));
    match form {
        Form::Element => "element".into(),
        Form::Reroute => "value".into(),
        Form::Not => "isNot".into(),
        _ => camel_case(noun.unwrap_or(title)),
    }
}
