//! The way down a mended tree to the cursor. Nothing follows the cursor there, so each step
//! leads to a last child.

use std::ops::Range;

use super::scope::{Binding, Fact, Variable};
use super::spot::{Call, Callee, Role, Subject};
use super::unsaved::Tree;
use crate::template::syntax::tree::{
    Block, Chain, Closure, Entry, Expression, ExpressionKind, Loop, LoopKind, Name, Span,
    Statement, StatementKind, StepKind, StringPart,
};

/// What was met on the way.
#[derive(Default)]
pub struct Found {
    pub subject: Option<Subject>,
    pub call: Option<Call>,
    /// In the order of the text.
    pub facts: Vec<Fact>,
}

pub fn find(tree: &Tree, cursor: usize) -> Found {
    let mut descent = Descent {
        text: &tree.source.text,
        cursor,
        found: Found::default(),
    };
    descent.statements(&tree.statements);
    descent.found
}

struct Descent<'a> {
    text: &'a str,
    cursor: usize,
    found: Found,
}

impl Descent<'_> {
    fn holds(&self, span: Span) -> bool {
        span.range().contains(&self.cursor)
    }

    fn statements(&mut self, statements: &[Statement]) {
        for statement in statements {
            let is_marker = matches!(statement.kind, StatementKind::RegionStart);
            if self.holds(statement.span) && !is_marker {
                return self.enter(statement);
            }
            if statement.span.end <= self.cursor {
                self.pass(statement);
            }
        }
    }

    /// Notes what a statement before the cursor means for the variables.
    fn pass(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Let(declaration) => {
                let value = declaration.value.as_ref();
                let binding = value.map_or(Binding::Unknown, |value| Binding::Value(value.span));
                self.declare(&declaration.name, binding);
            }
            StatementKind::Assignment(_) | StatementKind::Expression(_) | StatementKind::Try(_) => {
                self.found.facts.push(Fact::Statement(statement.span));
            }
            _ => {}
        }
    }

    fn declare(&mut self, name: &Name, binding: Binding) {
        if self.holds(name.span) {
            self.found.subject = Some(Subject::NewName);
        } else if !name.text.is_empty() {
            let variable = Variable::new(name, binding);
            self.found.facts.push(Fact::Variable(variable));
        }
    }

    fn declare_all<'n>(&mut self, names: impl IntoIterator<Item = &'n Name>) {
        for name in names {
            self.declare(name, Binding::Unknown);
        }
    }

    fn enter(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Value(value, _) | StatementKind::Expression(value) => {
                self.among([value]);
            }
            StatementKind::RegionEnd(value, _)
            | StatementKind::Break(value)
            | StatementKind::Return(value)
            | StatementKind::Throw(value) => self.among(value),
            StatementKind::Let(declaration) if self.holds(declaration.name.span) => {
                self.found.subject = Some(Subject::NewName);
            }
            StatementKind::Let(declaration) => self.among(&declaration.value),
            StatementKind::Assignment(assignment) => {
                self.among([&assignment.target, &assignment.value]);
            }
            StatementKind::Function(function) if self.holds(function.name.span) => {
                self.found.subject = Some(Subject::NewName);
            }
            StatementKind::Function(function) => {
                // A `fn` sees no variable from outside.
                self.found.facts.clear();
                self.declare_all(&function.parameters);
                self.block(&function.body);
            }
            StatementKind::Try(attempt) => {
                self.block(&attempt.body);
                self.declare_all(&attempt.error);
                self.block(&attempt.handler);
            }
            StatementKind::Use(names) => {
                self.note_call(Callee::Named("use".into()), &[]);
                if names.iter().any(|name| self.holds(name.span)) {
                    self.found.subject = Some(Subject::Text(Role::Argument));
                }
            }
            StatementKind::Prose
            | StatementKind::LineEnd
            | StatementKind::RegionStart
            | StatementKind::Continue
            | StatementKind::Empty => {}
        }
    }

    fn block(&mut self, block: &Block) {
        if self.holds(block.span) {
            self.statements(&block.statements);
        }
    }

    /// Enters whichever of the expressions holds the cursor.
    fn among<'e>(&mut self, expressions: impl IntoIterator<Item = &'e Expression>) {
        for expression in expressions {
            self.expression(expression, Role::Other);
        }
    }

    /// `role` is what it would be for, were it a string.
    fn expression(&mut self, expression: &Expression, role: Role) {
        if !self.holds(expression.span) {
            return;
        }
        match &expression.kind {
            ExpressionKind::Name(_) => self.found.subject = Some(Subject::Name),
            ExpressionKind::Text(_) => self.found.subject = Some(Subject::Text(role)),
            ExpressionKind::Call(call) => {
                let name = &call.callee.name;
                let callee = match call.callee.is_variable {
                    true => Callee::Value(name.span.range()),
                    false => Callee::Named(name.text.clone()),
                };
                self.arguments(callee, &call.arguments);
            }
            ExpressionKind::Chain(chain) => self.chain(expression.span.start, chain),
            ExpressionKind::List(items) => {
                for item in items {
                    self.expression(item, role.clone());
                }
            }
            ExpressionKind::Map(entries) => {
                if let Some(last) = entries.last() {
                    self.entry(last, role);
                }
            }
            ExpressionKind::Interpolated(parts) => {
                for part in parts {
                    if let StringPart::Code(code) = part {
                        self.block(code);
                    }
                }
            }
            ExpressionKind::Unary(_, operand) => self.among([&**operand]),
            ExpressionKind::Operations(operations) => {
                self.among([&operations.first]);
                self.among(operations.rest.iter().map(|next| &next.operand));
            }
            ExpressionKind::Closure(closure) => self.closure(closure, Binding::Unknown),
            ExpressionKind::Block(block) => self.block(block),
            ExpressionKind::If(conditional) => {
                for branch in &conditional.branches {
                    self.among([&branch.condition]);
                    self.block(&branch.body);
                }
                if let Some(otherwise) = &conditional.otherwise {
                    self.block(otherwise);
                }
            }
            ExpressionKind::Switch(switch) => {
                self.among([&switch.subject]);
                if let Some(arm) = switch.arms.last() {
                    self.among(arm.patterns.iter().chain(&arm.guard));
                    self.statements(std::slice::from_ref(&arm.body));
                }
            }
            ExpressionKind::Loop(repetition) => self.repetition(repetition),
            ExpressionKind::Missing
            | ExpressionKind::Nothing
            | ExpressionKind::Bool(_)
            | ExpressionKind::Number(_)
            | ExpressionKind::Character(_)
            | ExpressionKind::This
            | ExpressionKind::Global(_) => {}
        }
    }

    fn entry(&mut self, entry: &Entry, role: Role) {
        let call = self.found.call.as_mut();
        let options_of =
            call.filter(|call| matches!(role, Role::Argument) && call.option.is_none());
        let is_in_key = entry.key.span.range().contains(&self.cursor);
        match options_of {
            Some(_) if is_in_key => self.found.subject = Some(Subject::OptionKey),
            None if is_in_key => self.found.subject = Some(Subject::NewName),
            Some(call) => {
                call.option = Some(entry.key.text.clone());
                self.expression(&entry.value, Role::Argument);
            }
            None => self.among([&entry.value]),
        }
    }

    fn chain(&mut self, start: usize, chain: &Chain) {
        let Some(step) = chain.steps.last() else {
            return;
        };
        let before = self.text[start..step.span.start.max(start)].trim_end();
        let before = before.trim_end_matches(['.', '[', '?']).trim_end();
        let owner: Range<usize> = start..start + before.len();
        match &step.kind {
            StepKind::Field(_) => self.found.subject = Some(Subject::Member(owner)),
            StepKind::Index(index) => self.expression(index, Role::Index(owner)),
            StepKind::Call(arguments) => self.arguments(Callee::Value(owner), arguments),
            StepKind::Method(name, arguments) => {
                self.arguments(Callee::Method(owner, name.clone()), arguments);
            }
        }
    }

    fn note_call(&mut self, callee: Callee, earlier: &[Expression]) {
        self.found.call = Some(Call {
            callee,
            earlier: earlier.iter().map(|it| it.span.range()).collect(),
            option: None,
        });
    }

    fn arguments(&mut self, callee: Callee, arguments: &[Expression]) {
        self.note_call(
            callee.clone(),
            &arguments[..arguments.len().saturating_sub(1)],
        );
        let Some(last) = arguments.last() else {
            return;
        };
        match (&last.kind, callee) {
            // As in `rows.map(|row| ...)`. `reduce` gives the item second.
            (ExpressionKind::Closure(closure), Callee::Method(owner, name))
                if !name.starts_with("reduce") =>
            {
                self.closure(closure, Binding::ItemOf(Span::new(owner.start, owner.end)));
            }
            _ => self.expression(last, Role::Argument),
        }
    }

    /// `first` is what its first parameter gets.
    fn closure(&mut self, closure: &Closure, first: Binding) {
        if let Some((name, others)) = closure.parameters.split_first() {
            self.declare(name, first);
            self.declare_all(others);
        }
        self.statements(std::slice::from_ref(&closure.body));
    }

    fn repetition(&mut self, repetition: &Loop) {
        match &repetition.kind {
            LoopKind::Endless => {}
            LoopKind::While(condition)
            | LoopKind::DoWhile(condition)
            | LoopKind::DoUntil(condition) => self.among([condition]),
            LoopKind::For { items, .. } if self.holds(items.span) => self.among([items]),
            LoopKind::For { item, index, items } => {
                self.declare(item, Binding::ItemOf(items.span));
                self.declare_all(index);
            }
        }
        self.block(&repetition.body);
    }
}
