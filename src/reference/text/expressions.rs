//! Data wires as expressions. A value that is used twice, or lies too deep, gets a name and a line of its own.

use std::mem::take;

use super::arguments::{Arguments, Expression};
use super::code::{Code, row};
use super::forms::{Form, Operator, Precedence};
use super::literals::plain;
use super::node_settings;
use super::sheet::Sheet;
use super::wiring::{End, Role, is_data_input};
use super::words::{RETURN_VALUE, data_outputs, is_event_handle, member_path, pin_name, state};
use crate::ue::blueprint::{Node, Pin};

/// How many nodes deep an expression may be.
const MAX_NESTING: usize = 12;

/// The longest title of a variable or a property that is repeated at each use.
const MAX_REPEATED: usize = 200;

/// A step towards the lines that define named values.
enum Task {
    Define(usize),
    Write { notes: Vec<String>, code: Code },
}

impl Sheet<'_> {
    /// Writes a line, after its comments and the definitions of the values that it is the first to use.
    pub fn statement(&mut self, depth: usize, code: Code) {
        self.prepare(depth);
        self.line(depth, code);
    }

    /// Writes what must stand before the statement that is being made.
    pub fn prepare(&mut self, depth: usize) {
        let notes = take(&mut self.notes);
        self.comments(depth, &notes);
        // Above a definition, these would seem to be about that.
        let value_notes = take(&mut self.value_notes);
        let mut tasks: Vec<Task> = self.needs.drain(..).rev().map(Task::Define).collect();
        while let Some(task) = tasks.pop() {
            match task {
                Task::Define(at) if self.is_written[at] => {}
                Task::Define(at) => {
                    let value = self.node_value(at, 0).code;
                    let code = row!["pure ", Code::Binding(self.value_name(at)), " = ", value];
                    let notes = self.take_notes();
                    tasks.push(Task::Write { notes, code });
                    tasks.extend(self.needs.drain(..).rev().map(Task::Define));
                }
                Task::Write { notes, code } => {
                    self.comments(depth, &notes);
                    self.line(depth, code);
                }
            }
        }
        self.comments(depth, &value_notes);
    }

    /// Writes the values that no step uses.
    pub fn loose_values(&mut self) {
        let wiring = self.wiring;
        let unused: Vec<usize> = wiring
            .with_role(Role::Value)
            .filter(|at| wiring.uses[*at] == 0)
            .collect();
        if !unused.is_empty() {
            self.gap();
        }
        for at in unused {
            let value = self.node_value(at, 0).code;
            let code = match wiring.feeds_foreign[at] {
                true => row!["used elsewhere: ", value],
                false => row!["unused: ", value],
            };
            self.statement(0, code);
        }
        // What is left are values that only use each other.
        self.needs.extend(wiring.with_role(Role::Value));
        self.prepare(0);
    }

    /// What an input is given. A Target can have several wires.
    pub fn input(&mut self, pin: &Pin, nesting: usize) -> Expression {
        match self.wiring.far_ends(pin)[..] {
            [] => Expression::whole(self.enums.literal(&pin.ty, pin.default.as_deref())),
            [source] => self.output(source, nesting),
            ref sources => {
                let items = sources.iter().map(|it| self.output(*it, nesting).code);
                Expression::whole(Code::array(items.collect()))
            }
        }
    }

    /// The value that comes out of a pin.
    pub fn output(&mut self, end: End, nesting: usize) -> Expression {
        let (wiring, at) = (self.wiring, end.node);
        let node = wiring.node(at);
        let (Some(position), Some(pin)) = (end.pin, wiring.pin(end)) else {
            return Expression::whole(self.foreign(end));
        };
        if is_event_handle(pin) && wiring.forms[at] == Form::Event {
            return Expression::whole(format!("event {}", plain(&node.event_name())));
        }
        let top_at = wiring.tops[at][position];
        let top = &*node.pins[top_at];
        let mut value = match wiring.roles[at] {
            Role::Step => Expression::whole(self.step_output(at, top_at)),
            Role::Foreign | Role::Unwired => Expression::whole(self.foreign(end)),
            Role::Pose => Expression::whole(Code::Use(self.value_name(at))),
            Role::Value if self.is_inline(at, nesting) => self.node_value(at, nesting + 1),
            Role::Value => {
                self.needs.push(at);
                Expression::whole(Code::Use(self.value_name(at)))
            }
        };
        let mut select = |name: String| {
            let whole = std::mem::replace(&mut value, Expression::whole(""));
            value.code = row![whole.at_least(Precedence::Whole), ".", name];
        };
        let is_implied = match wiring.roles[at] {
            Role::Step => true,
            Role::Foreign if node.has_exec_pins() => false,
            _ => is_main_output(node, wiring.forms[at], top),
        };
        if !is_implied {
            select(pin_name(top));
        }
        if top_at != position {
            select(member_path(node, pin));
        }
        if pin.orphaned {
            value = Expression::whole(row!["orphaned(", value.code, ")"]);
        }
        value
    }

    fn is_inline(&self, at: usize, nesting: usize) -> bool {
        let node = self.wiring.node(at);
        let is_name = match self.wiring.forms[at] {
            Form::Get | Form::This => node.title.len() <= MAX_REPEATED,
            Form::PropertyAccess => node_settings::accessed(node).len() <= MAX_REPEATED,
            _ => false,
        };
        let is_plain = || {
            let mut inputs = node.pins.iter().filter(|pin| is_data_input(pin));
            inputs.all(|pin| pin.links.is_empty()) && node_settings::shown(node).keys().is_empty()
        };
        let is_used_once = self.wiring.uses[at] == 1 && !self.is_written[at];
        (is_used_once && nesting < MAX_NESTING) || (is_name && is_plain())
    }

    fn step_output(&mut self, at: usize, pin: usize) -> Code {
        let node = self.wiring.node(at);
        match self.wiring.forms[at] {
            Form::Entry => pin_name(&node.pins[pin]).into(),
            _ if self.gives_own_variable(at) => self.variable(node).into(),
            _ => Code::Use(self.output_name(at, pin)),
        }
    }

    /// The expression of a pure node.
    fn node_value(&mut self, at: usize, nesting: usize) -> Expression {
        self.place(at);
        let node = self.wiring.node(at);
        let mut given = self.arguments(at, nesting);
        let made = match self.wiring.forms[at] {
            Form::Get => Some(Expression::whole(given.on_target(self.variable(node)))),
            Form::This => Some(Expression::whole("self")),
            Form::PropertyAccess => Some(Expression::whole(node_settings::accessed(node))),
            Form::Operator(operator) => infix(operator, &mut given),
            Form::Not => Some(negated(given.take_next())),
            Form::Element => {
                let array = given.take_next().at_least(Precedence::Whole);
                Some(Expression::whole(row![
                    array,
                    "[",
                    given.take_next().code,
                    "]"
                ]))
            }
            Form::Array => {
                let items = given.take_all(|_| true).into_iter().map(|it| it.code);
                Some(Expression::whole(Code::array(items.collect())))
            }
            Form::Break if self.wiring.uses[at] > 0 => Some(given.take_next()),
            Form::Reroute => Some(given.take_next()),
            _ => None,
        };
        let value = match made {
            Some(made) => given.after(made),
            None => Expression::whole(given.call()),
        };
        match state(node).trim_end() {
            "" => value,
            word => Expression::whole(row![word, "(", value.code, ")"]),
        }
    }
}

pub fn negated(value: Expression) -> Expression {
    Expression {
        code: row!["!", value.at_least(Precedence::Prefix)],
        precedence: Precedence::Prefix,
    }
}

/// `None` for a node without the pins A and B.
fn infix(operator: Operator, given: &mut Arguments) -> Option<Expression> {
    let is_operand = |name: &str| name.len() == 1;
    let inputs = given.inputs.iter();
    inputs
        .filter(|it| !it.pin.orphaned && is_operand(&it.pin.name))
        .nth(1)?;
    let Operator {
        symbol, precedence, ..
    } = operator;
    let mut operands = Vec::new();
    for operand in given.take_all(is_operand) {
        // Sums and products group from the left. Few readers know how the others do.
        let is_arithmetic = precedence >= Precedence::Sum;
        operands.push(if operands.is_empty() && is_arithmetic {
            operand.at_least(precedence)
        } else {
            operand.above(precedence)
        });
    }
    let code = Code::Chain {
        operator: symbol,
        operands,
    };
    Some(Expression { code, precedence })
}

/// Whether the node's expression stands for this output, with no need to name it.
fn is_main_output(node: &Node, form: Form, pin: &Pin) -> bool {
    let is_cast = node.class.ends_with("DynamicCast") && pin.name.starts_with("As");
    let is_only = || data_outputs(node).nth(1).is_none();
    form != Form::Break && (*pin.name == *RETURN_VALUE || is_cast || is_only())
}
