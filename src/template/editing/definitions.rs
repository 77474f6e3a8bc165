//! The functions of a text, and what its macro files add.

use std::path::PathBuf;

use super::scope::Scope;
use crate::diagnostic::line_number;
use crate::template::source::Source;
use crate::template::syntax::tree::{Name, Statement, StatementKind};
use crate::template::uses;
use crate::world::Reader;

/// A `fn`, or a variable of a macro file.
pub struct Definition {
    pub name: String,
    /// `None` for a variable.
    pub parameters: Option<Vec<String>>,
    /// The `//` lines above it, without their slashes.
    pub comment: String,
    /// `None` for the library in the program, which has no file.
    pub file: Option<PathBuf>,
    pub line: usize,
}

/// The text's own come first. Of those with one name, the one with the most parameters does.
pub fn definitions(reader: &Reader, scope: &Scope) -> Vec<Definition> {
    let source = &scope.whole.source;
    let mut all = Vec::new();
    let mut uses = Vec::new();
    for Statement { kind, span } in &scope.whole.statements {
        match kind {
            StatementKind::Function(_) => all.extend(definition(source, kind)),
            StatementKind::Use(names) => uses.push(Statement {
                kind: StatementKind::Use(names.clone()),
                span: *span,
            }),
            _ => {}
        }
    }
    for top in uses::expand(reader, source, uses, Vec::new()).statements {
        all.extend(definition(&top.source, &top.statement.kind));
    }
    all.sort_by_key(|found| {
        let count = found.parameters.as_ref().map_or(0, Vec::len);
        let is_own = found.file.as_ref() == Some(&source.path);
        std::cmp::Reverse((is_own, count))
    });
    all
}

/// The names that `use` takes.
pub fn macro_file_names(reader: &Reader) -> Vec<String> {
    Vec::from_iter(uses::file_names(reader).unwrap_or_default())
}

/// The project's files that `use` loads for a name.
pub fn macro_files(reader: &Reader, name: &str) -> Vec<PathBuf> {
    let files = uses::find(reader, name).unwrap_or_default();
    let paths = files.into_iter().map(|file| file.path);
    paths.filter(|path| path.is_absolute()).collect()
}

fn definition(source: &Source, statement: &StatementKind) -> Option<Definition> {
    let (name, parameters) = match statement {
        StatementKind::Function(function) => (&function.name, Some(&function.parameters)),
        StatementKind::Let(declaration) => (&declaration.name, None),
        _ => return None,
    };
    let texts = |names: &Vec<Name>| names.iter().map(|name| name.text.clone()).collect();
    (!name.text.is_empty()).then(|| Definition {
        name: name.text.clone(),
        parameters: parameters.map(texts),
        comment: comment_above(&source.text[..name.span.start]),
        file: source.path.is_absolute().then(|| source.path.clone()),
        line: line_number(&source.text, name.span.start),
    })
}

/// The comment that ends on the line above the last of `text`.
fn comment_above(text: &str) -> String {
    let above = text.rsplit('\n').skip(1).map(str::trim);
    let comment = above.take_while(|line| line.starts_with("//"));
    let mut lines: Vec<&str> = comment
        .map(|line| line.trim_start_matches('/').trim_start())
        .collect();
    lines.reverse();
    lines.join("\n")
}
