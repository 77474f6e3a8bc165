//! A text in an editor, its blocks and its tree.

use std::ops::Range;
use std::path::Path;
use std::rc::Rc;

use crate::template::names::{self, Names};
use crate::template::regions;
use crate::template::source::{Source, TopStatement};
use crate::template::syntax::tree::{Span, Statement};
use crate::template::syntax::{self, Closer, Stretch};

/// Where a file has its code.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Template,
    Regions,
}

/// The text of a file, which may hold any number of errors.
#[derive(Clone, Copy)]
pub struct Unsaved<'a> {
    pub path: &'a Path,
    pub text: &'a str,
    pub form: Form,
}

/// A `{{ }}`, a `{% %}` or an opening marker.
pub struct Block {
    pub whole: Range<usize>,
    pub code: Range<usize>,
    pub holds_statements: bool,
}

/// The statements of a text, with their names resolved.
pub(super) struct Tree {
    pub source: Rc<Source>,
    pub statements: Vec<Statement>,
    names: Names,
}

impl Unsaved<'_> {
    pub fn blocks(self) -> Vec<Block> {
        let block = |stretch: Stretch| Block {
            whole: stretch.whole.range(),
            code: stretch.code.range(),
            holds_statements: stretch.closer == Closer::Statements,
        };
        self.stretches().into_iter().map(block).collect()
    }

    pub(super) fn stretches(self) -> Vec<Stretch> {
        match self.form {
            Form::Template => syntax::stretches(self.text),
            Form::Regions => regions::stretches(self.text),
        }
    }

    pub(super) fn tree(self) -> Tree {
        let whole = 0..self.text.len();
        let statements = match self.form {
            Form::Template => syntax::parse_template(self.text, &[whole]).statements,
            Form::Regions => regions::statements(self.text),
        };
        let source = Source::new(self.path, self.text);
        let with_source = |statement| TopStatement {
            source: source.clone(),
            statement,
        };
        let mut tops: Vec<TopStatement> = statements.into_iter().map(with_source).collect();
        let mut names = names::resolve(&mut tops);
        names.mentions.sort_by_key(|span| span.start);
        names.changes.sort_by_key(|span| span.start);
        Tree {
            statements: tops.into_iter().map(|top| top.statement).collect(),
            source,
            names,
        }
    }
}

impl Tree {
    pub fn code(&self, span: Span) -> &str {
        &self.source.text[span.range()]
    }

    /// The names that some code reads or calls.
    pub fn mentions_in(&self, code: Span) -> impl Iterator<Item = &str> {
        self.names_in(&self.names.mentions, code)
    }

    /// The variables that some code changes.
    pub fn changes_in(&self, code: Span) -> impl Iterator<Item = &str> {
        self.names_in(&self.names.changes, code)
    }

    fn names_in<'a>(&'a self, sorted: &'a [Span], code: Span) -> impl Iterator<Item = &'a str> {
        let first = sorted.partition_point(|name| name.start < code.start);
        let within = sorted[first..].iter();
        let within = within.take_while(move |name| name.end <= code.end);
        within.map(|name| self.code(*name))
    }
}
