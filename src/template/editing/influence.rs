//! Which statements of a text may depend on what some calls in it give.

use std::collections::HashSet;

use super::unsaved::{Tree, Unsaved};
use crate::template::syntax::tree::{Span, Statement, StatementKind};

/// The outermost statements that hold such a call, or name something that one of them defines or
/// changes. It errs on the side of too many.
pub struct Influence(Vec<Span>);

impl Influence {
    /// `calls` are offsets.
    pub fn of(text: Unsaved, calls: &[usize]) -> Self {
        let tree = text.tree();
        let mut names = HashSet::new();
        let mut reached = Vec::new();
        let mut others: Vec<&Statement> = tree.statements.iter().collect();
        // A function may be called above its definition, so one pass is not enough.
        loop {
            let count = reached.len();
            others.retain(|statement| {
                let span = statement.span;
                let is_reached = calls.iter().any(|call| span.range().contains(call))
                    || tree.mentions_in(span).any(|name| names.contains(name));
                if is_reached {
                    names.extend(names_set_by(&tree, statement));
                    reached.push(span);
                }
                !is_reached
            });
            if reached.len() == count {
                return Self(reached);
            }
        }
    }

    pub fn reaches(&self, offset: usize) -> bool {
        self.0.iter().any(|span| span.range().contains(&offset))
    }
}

fn names_set_by<'a>(tree: &'a Tree, statement: &'a Statement) -> Vec<&'a str> {
    let mut names: Vec<&str> = tree.changes_in(statement.span).collect();
    match &statement.kind {
        StatementKind::Let(declaration) => names.push(&declaration.name.text),
        StatementKind::Function(function) => names.push(&function.name.text),
        _ => {}
    }
    names
}
