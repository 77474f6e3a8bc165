//! Lowering the syntax tree of a template to one rhai script.
//!
//! Variables, control flow and arithmetic stay as they are. All else becomes formulas,
//! or calls of the functions below, which the running template provides.
//!
//! | Template | Script | Constant 0 |
//! |---|---|---|
//! | `rows[i].name + f(x)` | `(__evaluate([v_i, v_rows], 0) + f0_1(v_x))` | input 1, index by input 0, field `name` |
//! | `m.list.push(n + 1)` | `v_m.__change([v_n], 0)` | at key `list`, `push` input 0 plus 1 |
//!
//! A method that builds a formula emits its inputs into the script as it meets them.

mod calls;
mod chains;
mod changes;
mod control;
mod expressions;
mod formulas;
mod inputs;
mod links;
mod operations;
mod statements;

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;
use std::rc::Rc;

use rhai::Position;

use super::names::{Names, Signature};
use super::program::Program;
use super::source::{Origin, Source, TopStatement};
use super::syntax::tree::{Fit, Span, StatementKind};
use crate::diagnostic::Diagnostic;
use crate::script::{Constants, Declared, Definition, Function};

/// `(index of a text)` copies it to the output.
pub const PROSE: &str = "__prose";
/// `()` gives the length of the output so far.
pub const MARK: &str = "__mark";
/// `(index of a fit, mark, value)` writes a value, with what was written since the mark.
pub const VALUE: &str = "__value";
/// `()` ends a line of statements.
pub const LINE_END: &str = "__line_end";
/// `()` gives `vars`.
pub const VARS: &str = "__vars";

/// What the scripts of a document have in common.
#[derive(Default)]
pub struct Shared {
    pub programs: Vec<Program>,
    pub texts: Vec<Origin>,
    pub slots: Vec<Slot>,
    pub variables: Declared,
    /// A map can pass from one template to another, so these two hold for all so far.
    keys: HashSet<String>,
    uses_this: bool,
}

/// A place where a value is written.
pub struct Slot {
    /// The `{{ }}`, or the opening marker of a region.
    pub block: Origin,
    pub fit: Fit,
}

/// A script as it is being written.
struct Lowering<'a> {
    program: Program,
    /// The number of the script within its document.
    script: usize,
    shared: &'a mut Shared,
    constants: &'a mut Constants,
    /// The script's own functions, by name.
    definitions: BTreeMap<String, Vec<Definition>>,
    /// The file of the statement being lowered.
    source: Rc<Source>,
    warnings: Vec<Diagnostic>,
}

/// Adds the script of a template to `shared.programs`, and gives the warnings about it.
pub fn lower(
    template: &Rc<Source>,
    statements: &[TopStatement],
    names: Names,
    shared: &mut Shared,
    constants: &mut Constants,
) -> Vec<Diagnostic> {
    let script = shared.programs.len();
    let first_line = shared.programs.last().map_or(1, Program::next_free_line);
    let definitions = definitions(script, &names.functions);
    for (name, overloads) in &definitions {
        constants.define(script, name, overloads.clone());
    }
    shared.variables.extend(names.variables);
    shared.keys.extend(names.keys);
    shared.uses_this |= names.uses_this;

    let mut lowering = Lowering {
        program: Program::new(first_line),
        script,
        shared,
        constants,
        definitions,
        source: template.clone(),
        warnings: Vec::new(),
    };
    let in_force: HashSet<usize> = names.functions.into_values().collect();
    for (index, top) in statements.iter().enumerate() {
        lowering.source = top.source.clone();
        match &top.statement.kind {
            StatementKind::Function(function) if in_force.contains(&index) => {
                lowering.function(&rhai_function_name(script, index), function);
            }
            _ => lowering.statement(&top.statement),
        }
    }
    lowering.shared.programs.push(lowering.program);
    lowering.warnings
}

fn definitions(
    script: usize,
    functions: &BTreeMap<Signature, usize>,
) -> BTreeMap<String, Vec<Definition>> {
    let mut by_name: BTreeMap<String, Vec<Definition>> = BTreeMap::new();
    for (signature, index) in functions {
        let this_type = signature.this_type.as_deref().map(|name| match name {
            "int" => "i64".to_owned(),
            "float" => "f64".to_owned(),
            other => other.to_owned(),
        });
        let overloads = by_name.entry(signature.name.clone()).or_default();
        overloads.push(Definition {
            rhai_name: rhai_function_name(script, *index),
            parameters: signature.parameters,
            this_type,
        });
    }
    by_name
}

/// A function goes by its place, so that no name can clash with rhai's or another template's.
fn rhai_function_name(script: usize, statement: usize) -> String {
    format!("f{script}_{statement}")
}

impl Lowering<'_> {
    fn emit(&mut self, text: &str) {
        self.program.push(text);
    }

    /// Makes `span` the place of an error in what is emitted next.
    fn mark(&mut self, span: Span) -> Position {
        self.program.mark(self.source.at(span))
    }

    /// A position that stands for `span` alone, for a formula to put an error at.
    fn reserve_position(&mut self, span: Span) -> Position {
        let position = self.mark(span);
        self.emit(" ");
        position
    }

    fn emit_at(&mut self, span: Span, text: &str) {
        self.mark(span);
        self.emit(text);
    }

    /// Emits a function's name and its opening parenthesis.
    fn open_call(&mut self, span: Span, function: &str) {
        self.emit_at(span, &format!("{function}("));
    }

    /// Emits a string in ASCII and on one line.
    fn emit_text(&mut self, text: &str) {
        self.emit(&quoted(text, '"'));
    }

    /// What a name calls.
    fn function_named(&mut self, name: &str) -> Rc<Function> {
        self.constants.function(self.script, name)
    }
}

fn quoted(text: &str, quote: char) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push(quote);
    for character in text.chars() {
        if matches!(character, ' '..='~') && character != quote && character != '\\' {
            literal.push(character);
        } else {
            // Writing to a string cannot fail.
            let _ = write!(literal, "\\U{:08x}", u32::from(character));
        }
    }
    literal.push(quote);
    literal
}
