//! The line of one step, without the steps that follow it.

use super::arguments::{Arguments, Expression};
use super::code::{Code, row};
use super::declarations::traits;
use super::expressions::negated;
use super::forms::{Form, Precedence};
use super::literals::plain;
use super::sheet::Sheet;
use super::wiring::End;
use super::words::{RETURN_VALUE, data_outputs, pin_name, state};
use crate::ue::blueprint::{Function, Pin};

/// An output that the text uses, and the code that names it.
struct Bound<'a> {
    pin: &'a Pin,
    name: Code,
}

impl<'a> Sheet<'a> {
    /// `None` for a step that has nothing to say, as most entries do. With `is_negated`, a test is turned round.
    pub fn head(
        &mut self,
        at: usize,
        is_negated: bool,
        function: Option<&Function>,
    ) -> Option<Code> {
        self.place(at);
        let node = self.wiring.node(at);
        let mut given = self.arguments(at, 0);
        let mut bound = self.bound_outputs(at);
        let code = match self.wiring.forms[at] {
            Form::Entry => keyword("entry", given)?,
            Form::Exit => keyword("outputs", given)?,
            Form::Return => keyword("return", given).unwrap_or_else(|| "return".into()),
            Form::Event => self.event(at, given, function),
            Form::Sequence => after(given, "sequence"),
            Form::Reroute => after(given, "reroute"),
            Form::Rule => {
                let condition = given.take_next().code;
                after(given, row!["when ", condition])
            }
            Form::Set => {
                let value = given.take_next().code;
                let variable = given.on_target(self.variable(node));
                after(given, row![variable, " = ", value])
            }
            Form::Test { .. } => {
                let test = self.test(at, given);
                row!["if ", if is_negated { negated(test) } else { test }.code]
            }
            form if form.is_loop() => repetition(form, given, &mut bound),
            _ => given.call(),
        };
        Some(row![state(node), with_outputs(code, bound)])
    }

    fn test(&mut self, at: usize, mut given: Arguments) -> Expression {
        let node = self.wiring.node(at);
        let made = match &*node.class {
            "K2Node_IfThenElse" => given.take_next(),
            "K2Node_VariableGet" => {
                let variable = given.on_target(self.variable(node));
                let is_truth = data_outputs(node).any(|(_, pin)| *pin.ty.category == *"bool");
                Expression::whole(if is_truth {
                    variable
                } else {
                    row!["Is Valid(", variable, ")"]
                })
            }
            _ => return Expression::whole(given.call()),
        };
        given.after(made)
    }

    fn event(&mut self, at: usize, given: Arguments, function: Option<&Function>) -> Code {
        let node = self.wiring.node(at);
        let mut parameters = Vec::new();
        for (position, pin) in data_outputs(node) {
            let name = Code::Parameter {
                name: self.output_name(at, position),
                declared: pin_name(pin),
            };
            let mark = if pin.orphaned { "orphaned " } else { "" };
            parameters.push(row![mark, name, ": ", plain(&pin.ty.full())]);
        }
        let (kind, name) = match &*node.class {
            "K2Node_CustomEvent" => ("custom event ", node.event_name()),
            _ => (
                "event ",
                node.title
                    .strip_prefix("Event ")
                    .unwrap_or(&node.title)
                    .into(),
            ),
        };
        let traits = function.map(traits).unwrap_or_default();
        after(
            given,
            row![kind, plain(&name), Code::in_brackets(parameters), traits],
        )
    }

    fn bound_outputs(&mut self, at: usize) -> Vec<Bound<'a>> {
        let wiring = self.wiring;
        if matches!(wiring.forms[at], Form::Entry | Form::Event) || self.gives_own_variable(at) {
            return Vec::new();
        }
        let mut bound = Vec::new();
        for (position, pin) in data_outputs(wiring.node(at)) {
            let end = End {
                node: at,
                pin: Some(position),
            };
            if wiring.used_outputs.contains(&end) {
                let name = Code::Binding(self.output_name(at, position));
                bound.push(Bound { pin, name });
            }
        }
        bound
    }
}

fn after(given: Arguments, code: impl Into<Code>) -> Code {
    given.after(Expression::whole(code)).code
}

/// `word(Name: value)`, if there is anything to put in the brackets. The Return Value alone needs neither.
fn keyword(word: &str, mut given: Arguments) -> Option<Code> {
    if let [only] = &given.inputs[..]
        && *only.pin.name == *RETURN_VALUE
        && !only.pin.orphaned
    {
        let value = given.take_next().code;
        return Some(after(given, row![word, " ", value]));
    }
    let items = given.named();
    (!items.is_empty()).then(|| row![word, " ", Code::in_brackets(items)])
}

fn repetition(form: Form, mut given: Arguments, bound: &mut Vec<Bound>) -> Code {
    let mut name_of = |pin: &str| {
        let at = bound.iter().position(|it| *it.pin.name == *pin)?;
        Some(bound.remove(at).name)
    };
    let first = given.take_next();
    let code = match form {
        Form::ForEach => {
            let element = name_of("Array Element").unwrap_or_else(|| "_".into());
            let names = Code::joined([element].into_iter().chain(name_of("Array Index")));
            row!["for each ", names, " in ", first.code]
        }
        Form::For => {
            let index = name_of("Index").unwrap_or_else(|| "_".into());
            let last = given.take_next().at_least(Precedence::Sum);
            row![
                "for ",
                index,
                " from ",
                first.at_least(Precedence::Sum),
                " through ",
                last
            ]
        }
        _ => row!["while ", first.code],
    };
    after(given, code)
}

/// `let result = Call() -> other, outputs`
fn with_outputs(mut code: Code, bound: Vec<Bound>) -> Code {
    let mut others = Vec::new();
    let mut has_result = false;
    for Bound { pin, name } in bound {
        if *pin.name == *RETURN_VALUE && !has_result {
            has_result = true;
            code = row!["let ", name, " = ", code];
        } else {
            others.push(name);
        }
    }
    if others.is_empty() {
        code
    } else {
        row![code, " -> ", Code::joined(others)]
    }
}
