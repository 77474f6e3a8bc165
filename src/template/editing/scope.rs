//! The variables that the cursor can see, and what code there would give.
//!
//! The whole text may have errors or never end. So only the statements that some code rests on are
//! taken out, and run as a template of their own.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::unsaved::Tree;
use crate::builtins::Context;
use crate::data::Value;
use crate::diagnostic::{Result, error};
use crate::template::session::Session;
use crate::template::source::Source;
use crate::template::syntax;
use crate::template::syntax::tree::{Name, Span, StatementKind};

/// The loop variable in the code that takes the first item of a list.
const ITEM: &str = "pet__item";

/// A variable that is in scope.
pub struct Variable {
    pub name: String,
    /// Its name where it is declared.
    pub range: Range<usize>,
    binding: Binding,
}

/// The code that a variable has its value from.
#[derive(Clone, Copy)]
pub(super) enum Binding {
    Value(Span),
    ItemOf(Span),
    Unknown,
}

/// Something before the cursor that bears on the variables.
pub(super) enum Fact {
    Variable(Variable),
    /// It may change some.
    Statement(Span),
}

/// What to do about statements that change a variable after it is declared.
#[derive(Clone, Copy, PartialEq)]
pub enum Changes {
    Apply,
    /// Quicker and surer, and mostly enough to learn the keys of a value.
    Ignore,
}

/// All that the code at the cursor can name in its own file.
pub struct Scope {
    /// The text up to the cursor. The spans of the facts are in it.
    before: Tree,
    /// The whole text, since a function may be defined further down.
    pub(super) whole: Tree,
    facts: Vec<Fact>,
}

impl Variable {
    pub(super) fn new(name: &Name, binding: Binding) -> Self {
        Self {
            name: name.text.clone(),
            range: name.span.range(),
            binding,
        }
    }

    /// Whether it takes each item of a list in turn. It is then tried with the first.
    pub fn is_item(&self) -> bool {
        matches!(self.binding, Binding::ItemOf(_))
    }
}

impl Scope {
    pub(super) fn new(before: Tree, whole: Tree, facts: Vec<Fact>) -> Self {
        Self {
            before,
            whole,
            facts,
        }
    }

    /// The innermost comes first, and hides any later one of its name.
    pub fn variables(&self) -> impl Iterator<Item = &Variable> {
        self.facts.iter().rev().filter_map(|fact| match fact {
            Fact::Variable(variable) => Some(variable),
            Fact::Statement(_) => None,
        })
    }

    pub fn variable(&self, name: &str) -> Option<&Variable> {
        self.variables().find(|variable| variable.name == name)
    }

    /// What some code before the cursor gives.
    pub fn value_of(
        &self,
        context: &Arc<Context>,
        code: &Range<usize>,
        changes: Changes,
    ) -> Result<Value> {
        let code = Span::new(code.start, code.end);
        let needed = self.before.mentions_in(code).collect();
        self.run(context, self.before.code(code), needed, changes)
    }

    /// What a variable holds at the cursor.
    pub fn value_named(&self, context: &Arc<Context>, name: &str) -> Result<Value> {
        self.run(context, name, HashSet::from([name]), Changes::Apply)
    }

    fn run<'a>(
        &'a self,
        context: &Arc<Context>,
        code: &str,
        needed: HashSet<&'a str>,
        changes: Changes,
    ) -> Result<Value> {
        let mut needs = Needs {
            names: needed,
            statements: vec![format!("return ({code})")],
        };
        for fact in self.facts.iter().rev() {
            needs.take(&self.before, fact, changes)?;
        }
        needs.take_definitions(&self.whole);
        let statements = needs.statements.iter().rev();
        let text: String = statements.map(|code| format!("{{% {code} %}}")).collect();
        let whole = 0..text.len();
        let parsed = syntax::parse_template(&text, &[whole]);
        Session::evaluate(
            context,
            &Source::new(&self.whole.source.path, &text),
            parsed,
        )
    }
}

/// A template that is put together from its end.
struct Needs<'a> {
    /// What its statements so far name and do not declare.
    names: HashSet<&'a str>,
    /// The last comes first.
    statements: Vec<String>,
}

impl<'a> Needs<'a> {
    /// Adds the statement for a fact, if those so far rest on it.
    fn take(&mut self, tree: &'a Tree, fact: &Fact, changes: Changes) -> Result<()> {
        let (code, statement) = match fact {
            Fact::Statement(code) => {
                let mut changed = tree.changes_in(*code);
                if changes == Changes::Ignore || !changed.any(|name| self.names.contains(name)) {
                    return Ok(());
                }
                (*code, tree.code(*code).to_owned())
            }
            Fact::Variable(Variable { name, .. }) if !self.names.remove(name.as_str()) => {
                return Ok(());
            }
            Fact::Variable(Variable { name, binding, .. }) => match *binding {
                Binding::Value(code) => (code, format!("let {name} = {}", tree.code(code))),
                Binding::ItemOf(code) => {
                    let items = tree.code(code);
                    let first = format!("for {ITEM} in ({items}) {{ break {ITEM}; }}");
                    (code, format!("let {name} = {first}"))
                }
                Binding::Unknown => return Err(error!("`{name}` is known only in a render")),
            },
        };
        self.names.extend(tree.mentions_in(code));
        self.statements.push(statement);
        Ok(())
    }

    /// Adds each `use`, and the functions that are named.
    fn take_definitions(&mut self, tree: &'a Tree) {
        let mut functions = Vec::new();
        for statement in tree.statements.iter().rev() {
            match &statement.kind {
                StatementKind::Use(_) => self.statements.push(tree.code(statement.span).into()),
                StatementKind::Function(function) => {
                    functions.push((function.name.text.as_str(), statement.span));
                }
                _ => {}
            }
        }
        while let Some(next) = (functions.iter()).position(|(name, _)| self.names.contains(name)) {
            let (_, code) = functions.remove(next);
            self.names.extend(tree.mentions_in(code));
            self.statements.push(tree.code(code).to_owned());
        }
    }
}
