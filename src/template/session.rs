//! Running the scripts of one document: its own, and those that it reaches through `render`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rhai::{AST, Dynamic, Engine, EvalAltResult, INT, Position};

use super::lower::{self, Shared, Slot};
use super::source::{Origin, Source};
use super::syntax::tree::Span;
use super::syntax::{self, Parsed};
use super::writer::Writer;
use super::{names, uses};
use crate::builtins::Context;
use crate::data::Value;
use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::script::{self, Constants, Host, RhaiResult, raise};
use crate::world::{budget, decode};

/// The state of one document while it is rendered.
pub struct Session {
    context: Arc<Context>,
    /// The document's own template.
    source: Rc<Source>,
    shared: RefCell<Shared>,
    constants: RefCell<Constants>,
    /// The functions and closures of all its scripts, since one can be handed to another template.
    functions: RefCell<AST>,
    /// The templates that `render` has compiled.
    compiled: RefCell<HashMap<PathBuf, Rc<AST>>>,
    /// The output and `vars` of the innermost running template.
    writer: RefCell<Writer>,
    vars: RefCell<Dynamic>,
}

impl Session {
    /// Runs a parsed template, or gives all the errors in it.
    pub fn run(context: &Arc<Context>, source: &Rc<Source>, parsed: Parsed) -> Result<String> {
        let (text, _) = Self::run_for_result(context, source, parsed)?;
        Ok(text)
    }

    /// What a template gives with `return`.
    pub fn evaluate(context: &Arc<Context>, source: &Rc<Source>, parsed: Parsed) -> Result<Value> {
        let (_, result) = Self::run_for_result(context, source, parsed)?;
        let limits = context.project.scope.limits;
        budget::enforce(limits, || script::to_value(&result))
            .map_err(|_| error!("the result is not text or data"))
    }

    fn run_for_result(
        context: &Arc<Context>,
        source: &Rc<Source>,
        parsed: Parsed,
    ) -> Result<(String, Dynamic)> {
        let session = Rc::new(Self {
            context: context.clone(),
            source: source.clone(),
            shared: RefCell::default(),
            constants: RefCell::default(),
            functions: RefCell::default(),
            compiled: RefCell::default(),
            writer: RefCell::new(Writer::new(decode::line_ending(&source.text))),
            vars: RefCell::new(script::from_value(context.project.vars.clone())),
        });
        let mut engine = script::engine(session.clone());
        session.register(&mut engine);
        let result = budget::enforce(context.project.scope.limits, || {
            let script = session.compile(&engine, source, parsed)?;
            session
                .execute(&engine, &script)
                .map_err(|problem| match problem.place {
                    Some(_) => problem,
                    // Some failures deep in rhai have no position, and the file is the best to be said.
                    None => source.at(Span::at(0)).locate(problem),
                })
        })?;
        let writer = session.writer.replace(Writer::new("\n"));
        Ok((writer.into_text(), result))
    }

    fn compile(&self, engine: &Engine, source: &Rc<Source>, parsed: Parsed) -> Result<AST> {
        let reader = &self.context.reader;
        let mut expanded = uses::expand(reader, source, parsed.statements, parsed.errors);
        let mut names = names::resolve(&mut expanded.statements);
        expanded.errors.append(&mut names.errors);
        expanded.errors.sort();
        Diagnostic::all_of(expanded.errors)?;

        for span in parsed.dollar_names {
            let name = source.at(span);
            if names.variables.contains(name.text()) {
                reader.warn(dollar_warning(&name));
            }
        }
        reader.warn_all(lower::lower(
            source,
            &expanded.statements,
            names,
            &mut self.shared.borrow_mut(),
            &mut self.constants.borrow_mut(),
        ));
        let shared = self.shared.borrow();
        let text = shared.programs.last().map_or("", |last| &last.script);
        let script = engine
            .compile(text)
            .map_err(|failure| self.diagnose(failure.into()))?;
        self.functions
            .borrow_mut()
            .combine(script.clone_functions_only());
        Ok(script)
    }

    fn execute(&self, engine: &Engine, script: &AST) -> Result<Dynamic> {
        let result = engine.eval_ast(script);
        result.map_err(|failure| self.diagnose(*failure))
    }

    fn origin(&self, position: Position) -> Option<Origin> {
        let shared = self.shared.borrow();
        let mut programs = shared.programs.iter();
        programs
            .find_map(|program| program.origin(position))
            .cloned()
    }

    fn diagnose(&self, failure: EvalAltResult) -> Diagnostic {
        let outermost = self.origin(failure.position());
        let problem = script::diagnose(failure, self, &self.shared.borrow().variables);
        match outermost.and_then(|origin| origin.source.used_at.clone()) {
            Some(used_at) => used_at.locate(problem),
            None => problem,
        }
    }

    fn compile_file(&self, engine: &Engine, path: &Path) -> Result<Rc<AST>> {
        if let Some(script) = self.compiled.borrow().get(path) {
            return Ok(script.clone());
        }
        let source = Source::new(path, &self.context.reader.text(path)?);
        let whole = 0..source.text.len();
        let parsed = syntax::parse_template(&source.text, &[whole]);
        let script = Rc::new(self.compile(engine, &source, parsed)?);
        self.compiled
            .borrow_mut()
            .insert(path.to_owned(), script.clone());
        Ok(script)
    }

    fn change_output(&self, change: impl FnOnce(&mut Writer)) -> Result<()> {
        let mut writer = self.writer.borrow_mut();
        change(&mut writer);
        self.context.check_output_size(writer.len())
    }

    /// Gives the engine the functions through which a lowered template writes.
    fn register(self: &Rc<Self>, engine: &mut Engine) {
        let session = self.clone();
        engine.register_fn(lower::PROSE, move |index: INT| session.copy_prose(index));
        let session = self.clone();
        engine.register_fn(lower::MARK, move || session.writer.borrow().len() as INT);
        let session = self.clone();
        engine.register_fn(lower::VALUE, move |slot: INT, mark: INT, value: Dynamic| {
            session.write_value(slot, mark, &value)
        });
        let session = self.clone();
        engine.register_fn(lower::LINE_END, move || {
            session.change_output(Writer::end_line).map_err(raise)
        });
        let session = self.clone();
        engine.register_fn(lower::VARS, move || session.vars.borrow().clone());
    }

    fn copy_prose(&self, index: INT) -> RhaiResult<()> {
        let shared = self.shared.borrow();
        let text = shared.texts[index as usize].text();
        self.change_output(|writer| writer.copy(text))
            .map_err(raise)
    }

    fn write_value(&self, slot: INT, mark: INT, value: &Dynamic) -> RhaiResult<()> {
        let text = script::print(value)?;
        let shared = self.shared.borrow();
        let Slot { block, fit } = &shared.slots[slot as usize];
        if Rc::ptr_eq(&block.source, &self.source) {
            self.context.trace_value(block.span.range(), &text);
        }
        self.change_output(|writer| writer.value(mark as usize, &text, fit))
            .map_err(raise)
    }
}

impl Host for Session {
    fn context(&self) -> &Arc<Context> {
        &self.context
    }

    fn constants(&self) -> &RefCell<Constants> {
        &self.constants
    }

    fn place(&self, position: Position) -> Option<Place> {
        self.origin(position).map(|origin| origin.place())
    }

    fn write(&self, text: &str) -> Result<()> {
        self.change_output(|writer| writer.insert(text))
    }

    fn render(&self, engine: &Engine, typed: &str, vars: Option<Dynamic>) -> Result<String> {
        let path = self.context.reader.path(typed);
        let own_script = self.compile_file(engine, &path)?;
        let script = self.functions.borrow().merge(&own_script);

        let vars = vars.unwrap_or_else(|| self.vars.borrow().clone());
        let outer_vars = self.vars.replace(vars);
        let outer_writer = self.writer.replace(Writer::new("\n"));
        let result = self.context.within(&path, || self.execute(engine, &script));
        *self.vars.borrow_mut() = outer_vars;
        let writer = self.writer.replace(outer_writer);
        result.map(|_| writer.into_text())
    }
}

fn dollar_warning(name: &Origin) -> Diagnostic {
    let word = name.text();
    let warning = error!("`${{{{ ... }}}}` is text, so the variable `{word}` is not written here");
    name.locate(warning.hint(format!("for a `$` and a value, write `${{{{- {word} }}}}`")))
}
