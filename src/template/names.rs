//! Resolving names on the tree: which are variables, and which functions a script defines.

use std::collections::{BTreeMap, HashSet};
use std::rc::Rc;

use super::source::{Source, TopStatement};
use super::syntax::tree::{
    Assignment, Block, Expression, ExpressionKind, Function, Loop, LoopKind, Name, Reference, Span,
    Statement, StatementKind, StepKind, StringPart,
};
use crate::diagnostic::{Diagnostic, error};
use crate::script::{Declared, Effect};

/// What a script declares.
#[derive(Default)]
pub struct Names {
    /// The index of the statement that defines each function. Of two files that define one, the
    /// later wins, so that a template can replace a function of the library.
    pub functions: BTreeMap<Signature, usize>,
    pub variables: Declared,
    /// The keys that it writes into maps. A function under one can be called as a method.
    pub keys: HashSet<String>,
    /// Without a `this` anywhere, only the built-in methods can change what they are called on.
    pub uses_this: bool,
    /// Each name that is read or called.
    pub mentions: Vec<Span>,
    /// Each name of a variable where it is assigned to, or changed by a method.
    pub changes: Vec<Span>,
    pub errors: Vec<Diagnostic>,
}

/// What tells one function from another.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    pub name: String,
    pub parameters: usize,
    pub this_type: Option<String>,
}

/// Marks each name in the tree that is a variable.
pub fn resolve(statements: &mut [TopStatement]) -> Names {
    let mut names = Names::default();
    find_functions(statements, &mut names);
    let mut in_scope = Vec::new();
    for top in statements {
        let mut resolver = Resolver {
            source: &top.source,
            names: &mut names,
            in_scope: &mut in_scope,
        };
        resolver.statement(&mut top.statement);
    }
    names
}

fn find_functions(statements: &[TopStatement], names: &mut Names) {
    for (index, top) in statements.iter().enumerate() {
        let StatementKind::Function(function) = &top.statement.kind else {
            continue;
        };
        let signature = Signature {
            name: function.name.text.clone(),
            parameters: function.parameters.len(),
            this_type: function.this_type.clone(),
        };
        let earlier = names.functions.insert(signature, index);
        let is_repeat = earlier.is_some_and(|at| Rc::ptr_eq(&statements[at].source, &top.source));
        if is_repeat && !function.name.text.is_empty() {
            let name = &function.name;
            let problem = error!("`{}` is defined twice with as many parameters", name.text);
            names.errors.push(top.source.at(name.span).locate(problem));
        }
    }
}

/// A variable that is in scope.
struct Variable {
    name: String,
    is_constant: bool,
}

/// A walk over the statements of one file.
struct Resolver<'a> {
    source: &'a Rc<Source>,
    names: &'a mut Names,
    /// The innermost comes last.
    in_scope: &'a mut Vec<Variable>,
}

impl Resolver<'_> {
    fn declare(&mut self, name: &Name, is_constant: bool) {
        self.names.variables.insert(name.text.clone());
        self.in_scope.push(Variable {
            name: name.text.clone(),
            is_constant,
        });
    }

    fn find(&self, name: &str) -> Option<&Variable> {
        self.in_scope.iter().rfind(|variable| variable.name == name)
    }

    /// Walks something that has variables of its own.
    fn scoped<'n>(
        &mut self,
        own: impl IntoIterator<Item = &'n Name>,
        walk: impl FnOnce(&mut Self),
    ) {
        let outer_count = self.in_scope.len();
        for name in own {
            self.declare(name, false);
        }
        walk(self);
        self.in_scope.truncate(outer_count);
    }

    fn block<'n>(&mut self, own: impl IntoIterator<Item = &'n Name>, block: &mut Block) {
        self.scoped(own, |resolver| {
            for statement in &mut block.statements {
                resolver.statement(statement);
            }
        });
    }

    fn statement(&mut self, statement: &mut Statement) {
        match &mut statement.kind {
            StatementKind::Value(value, _) | StatementKind::Expression(value) => {
                self.expression(value);
            }
            StatementKind::RegionEnd(value, _)
            | StatementKind::Break(value)
            | StatementKind::Return(value)
            | StatementKind::Throw(value) => self.expressions(value),
            StatementKind::Let(declaration) => {
                self.expressions(&mut declaration.value);
                self.declare(&declaration.name, declaration.is_constant);
            }
            StatementKind::Assignment(assignment) => self.assignment(assignment),
            StatementKind::Function(function) => self.function(function),
            StatementKind::Try(attempt) => {
                self.block([], &mut attempt.body);
                self.block(&attempt.error, &mut attempt.handler);
            }
            StatementKind::Prose
            | StatementKind::LineEnd
            | StatementKind::RegionStart
            | StatementKind::Use(_)
            | StatementKind::Continue
            | StatementKind::Empty => {}
        }
    }

    /// A `fn` sees no variable from outside.
    fn function(&mut self, function: &mut Function) {
        let outside = std::mem::take(self.in_scope);
        self.block(&function.parameters, &mut function.body);
        *self.in_scope = outside;
    }

    fn assignment(&mut self, assignment: &mut Assignment) {
        self.expressions([&mut assignment.target, &mut assignment.value]);
        self.change(&assignment.target);
        match &assignment.target.kind {
            ExpressionKind::Name(Reference { name, .. })
                if self.find(&name.text).is_some_and(|found| found.is_constant) =>
            {
                let problem = error!("`{}` is a constant, and cannot be changed", name.text);
                let problem = problem.hint("declare it with `let`");
                let located = self.source.at(name.span).locate(problem);
                self.names.errors.push(located);
            }
            ExpressionKind::Chain(chain) => {
                if let Some(StepKind::Field(key)) = chain.steps.last().map(|step| &step.kind) {
                    self.names.keys.insert(key.clone());
                }
            }
            _ => {}
        }
    }

    fn expressions<'e>(&mut self, expressions: impl IntoIterator<Item = &'e mut Expression>) {
        for expression in expressions {
            self.expression(expression);
        }
    }

    /// Notes a change to the variable that `target` is, or is a part of.
    fn change(&mut self, target: &Expression) {
        match &target.kind {
            ExpressionKind::Name(reference) => self.names.changes.push(reference.name.span),
            ExpressionKind::Chain(chain) => self.change(&chain.root),
            _ => {}
        }
    }

    fn reference(&mut self, reference: &mut Reference) {
        self.names.mentions.push(reference.name.span);
        reference.is_variable = self.find(&reference.name.text).is_some();
    }

    fn expression(&mut self, expression: &mut Expression) {
        match &mut expression.kind {
            ExpressionKind::Name(reference) => self.reference(reference),
            ExpressionKind::This => self.names.uses_this = true,
            ExpressionKind::Call(call) => {
                self.reference(&mut call.callee);
                // The other template may hand over a map with such a method.
                self.names.uses_this |= call.callee.name.text == "render";
                self.expressions(&mut call.arguments);
            }
            ExpressionKind::Interpolated(parts) => {
                for part in parts {
                    if let StringPart::Code(code) = part {
                        self.block([], code);
                    }
                }
            }
            ExpressionKind::List(items) => self.expressions(items),
            ExpressionKind::Map(entries) => {
                for entry in entries {
                    self.names.keys.insert(entry.key.text.clone());
                    self.expression(&mut entry.value);
                }
            }
            ExpressionKind::Chain(chain) => {
                self.expression(&mut chain.root);
                for step in &mut chain.steps {
                    if let StepKind::Method(name, _) = &step.kind {
                        self.names.mentions.push(step.span);
                        if Effect::of(name).changes_value() {
                            self.change(&chain.root);
                        }
                    }
                    self.step(&mut step.kind);
                }
            }
            ExpressionKind::Unary(_, operand) => self.expression(operand),
            ExpressionKind::Operations(operations) => {
                self.expression(&mut operations.first);
                self.expressions(operations.rest.iter_mut().map(|next| &mut next.operand));
            }
            ExpressionKind::Closure(closure) => {
                let body = &mut closure.body;
                self.scoped(&closure.parameters, |resolver| resolver.statement(body));
            }
            ExpressionKind::Block(block) => self.block([], block),
            ExpressionKind::If(conditional) => {
                for branch in &mut conditional.branches {
                    self.expression(&mut branch.condition);
                    self.block([], &mut branch.body);
                }
                if let Some(otherwise) = &mut conditional.otherwise {
                    self.block([], otherwise);
                }
            }
            ExpressionKind::Switch(switch) => {
                self.expression(&mut switch.subject);
                for arm in &mut switch.arms {
                    self.expressions(&mut arm.guard);
                    self.scoped([], |resolver| resolver.statement(&mut arm.body));
                }
            }
            ExpressionKind::Loop(repetition) => self.repetition(repetition),
            ExpressionKind::Missing
            | ExpressionKind::Nothing
            | ExpressionKind::Bool(_)
            | ExpressionKind::Number(_)
            | ExpressionKind::Character(_)
            | ExpressionKind::Text(_)
            | ExpressionKind::Global(_) => {}
        }
    }

    fn step(&mut self, step: &mut StepKind) {
        match step {
            StepKind::Field(_) => {}
            StepKind::Index(index) => self.expression(index),
            StepKind::Method(_, arguments) | StepKind::Call(arguments) => {
                self.expressions(arguments);
            }
        }
    }

    fn repetition(&mut self, repetition: &mut Loop) {
        let mut own = Vec::new();
        match &mut repetition.kind {
            LoopKind::Endless => {}
            LoopKind::While(condition)
            | LoopKind::DoWhile(condition)
            | LoopKind::DoUntil(condition) => self.expression(condition),
            LoopKind::For { item, index, items } => {
                self.expression(items);
                own.push(&*item);
                own.extend(index.as_ref());
            }
        }
        self.block(own, &mut repetition.body);
    }
}
