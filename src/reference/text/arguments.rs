//! The inputs of a node, once each has its expression.

use super::code::{Code, row};
use super::enums::EnumNames;
use super::forms::Precedence;
use super::literals::plain;
use super::words::{pin_label, title};
use super::{node_settings, settings};
use crate::ue::blueprint::{Node, Pin};

/// The code for a value.
#[derive(Clone)]
pub struct Expression {
    pub code: Code,
    pub precedence: Precedence,
}

impl Expression {
    /// One that never needs brackets.
    pub fn whole(code: impl Into<Code>) -> Self {
        Self {
            code: code.into(),
            precedence: Precedence::Whole,
        }
    }

    /// In brackets if it is looser than `least`.
    pub fn at_least(self, least: Precedence) -> Code {
        if self.precedence < least {
            row!["(", self.code, ")"]
        } else {
            self.code
        }
    }

    /// In brackets unless it is tighter than `other`.
    pub fn above(self, other: Precedence) -> Code {
        if self.precedence > other {
            self.code
        } else {
            row!["(", self.code, ")"]
        }
    }
}

/// One input.
pub struct Argument<'a> {
    pub pin: &'a Pin,
    pub value: Expression,
    /// It has no wire, nobody typed a value, and a reader would assume the one that it has.
    pub goes_unsaid: bool,
}

/// What a node is given. A form takes the inputs that it has a place for, and the rest follow it.
pub struct Arguments<'a> {
    pub node: &'a Node,
    pub enums: EnumNames<'a>,
    /// What its Target pin is given.
    pub target: Option<Expression>,
    pub inputs: Vec<Argument<'a>>,
    /// `Name: bound Property` for each input that has a binding and no pin.
    pub bindings: Vec<Code>,
}

impl Arguments<'_> {
    /// The inputs that `wanted` picks. An orphan has no place in any form.
    pub fn take_all(&mut self, wanted: impl Fn(&str) -> bool) -> Vec<Expression> {
        let is_wanted = |it: &mut Argument| !it.pin.orphaned && wanted(&it.pin.name);
        self.inputs
            .extract_if(.., is_wanted)
            .map(|it| it.value)
            .collect()
    }

    /// The first input that is left.
    pub fn take_next(&mut self) -> Expression {
        match self.inputs.iter().position(|it| !it.pin.orphaned) {
            Some(at) => self.inputs.remove(at).value,
            None => Expression::whole("None"),
        }
    }

    /// `name`, as a member of the target if there is one.
    pub fn on_target(&mut self, name: String) -> Code {
        match self.target.take() {
            Some(target) => row![target.at_least(Precedence::Whole), ".", name],
            None => name.into(),
        }
    }

    /// `Target.Title(Name: value)`. The only input of a node needs no name, unless it is a bare number or the like.
    pub fn call(mut self) -> Code {
        let callee = self.on_target(title(self.node));
        if let [only] = &self.inputs[..]
            && !only.pin.orphaned
            && (!only.pin.links.is_empty() || matches!(&*only.pin.ty.category, "string" | "text"))
        {
            let mut items = vec![self.take_next().code];
            items.extend(self.named());
            return row![callee, Code::in_brackets(items)];
        }
        row![callee, Code::in_brackets(self.named())]
    }

    /// `Name: value` for each input that is left, then the settings.
    pub fn named(self) -> Vec<Code> {
        let target = self.target.map(|target| row!["Target: ", target.code]);
        let inputs = self.inputs.into_iter().filter(|it| !it.goes_unsaid);
        let inputs = inputs.map(|it| row![pin_label(it.pin), ": ", it.value.code]);
        let mut items: Vec<Code> = target
            .into_iter()
            .chain(inputs)
            .chain(self.bindings)
            .collect();
        let shown = self.enums.in_value(&node_settings::shown(self.node));
        for (key, value) in settings::fields(&shown).unwrap_or_default() {
            items.push(format!("{} = {}", plain(key), settings::value(value)).into());
        }
        items
    }

    /// `made`, and after it whatever its form had no place for.
    pub fn after(self, made: Expression) -> Expression {
        let rest = self.named();
        if rest.is_empty() {
            return made;
        }
        Expression {
            code: row![made.code, " with ", Code::in_brackets(rest)],
            precedence: Precedence::Logic,
        }
    }
}
