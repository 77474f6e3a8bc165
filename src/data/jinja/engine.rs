//! A set of Jinja templates, ready to render.

use std::borrow::Cow;
use std::path::PathBuf;
use std::sync::Arc;

use minijinja::syntax::SyntaxConfig;
use minijinja::{
    AutoEscape, Environment, Error, ErrorKind, State, UndefinedBehavior, Value as Jinja,
};

use super::bridge::print;
use super::errors::{diagnose, raise, reserve};
use super::progress::{self, Output, Progress};
use super::rewrite::rewrite;
use super::{chains, filters, format, methods, operators, ordering};
use crate::diagnostic::{Diagnostic, MAX_NESTING, Place, Result, error};
use crate::world::{Limits, budget};

/// Gives the text of the template with a name, if there is one.
type Load = dyn Fn(&str) -> Result<Option<String>> + Send + Sync;

/// In its templates values print as they do in rhai, and an undefined name may only be tested.
pub struct Engine {
    /// Open for more filters and functions.
    pub environment: Environment<'static>,
    load: Arc<Load>,
    options: Options,
}

pub struct Options {
    /// A template's name is its path from here.
    pub folder: PathBuf,
    /// A line with only a `{% %}` tag leaves nothing.
    pub trim_blocks: bool,
    /// `None` for pet's own templates. They meet no spelled number and need no limit, so they run
    /// as they are written, which is quicker.
    pub limits: Option<Limits>,
}

impl Engine {
    pub fn new(
        options: Options,
        load: impl Fn(&str) -> Result<Option<String>> + Send + Sync + 'static,
    ) -> Self {
        let mut environment = plain_environment(options.trim_blocks);
        if let Some(limits) = options.limits {
            environment.set_fuel(Some(limits.operations));
            environment.set_formatter(|out, state, value| {
                write_value(out, state, value)?;
                progress::check(state)
            });
            environment.add_filter("format", format::format);
            filters::register(&mut environment);
            operators::register(&mut environment);
            ordering::register(&mut environment);
        }

        let load: Arc<Load> = Arc::new(load);
        let load_source = load.clone();
        let syntax = environment.syntax().clone();
        let is_rewritten = options.limits.is_some();
        let folder = options.folder.clone();
        environment.set_loader(move |name| {
            Ok(match load_source(name).map_err(raise)? {
                Some(source) if is_rewritten => {
                    chains::check(&folder.join(name), &source, &syntax).map_err(raise)?;
                    Some(rewrite(&source, &syntax).apply(&source))
                }
                source => source,
            })
        });
        Self {
            environment,
            load,
            options,
        }
    }

    /// From now on, whatever is printed goes through `escape`, unless it is marked as safe.
    pub fn escape_with(&mut self, escape: fn(&str) -> Cow<'_, str>) {
        let has_limits = self.options.limits.is_some();
        // This also marks what macros and blocks give as safe.
        self.environment
            .set_auto_escape_callback(|_| AutoEscape::Html);
        self.environment.set_formatter(move |out, state, value| {
            if value.is_safe() || matches!(state.auto_escape(), AutoEscape::None) {
                write_value(out, state, value)?;
            } else {
                let printed = print(state, value)?;
                let text = escape(&printed);
                reserve(text.len())?;
                out.write_str(&text)?;
            }
            if has_limits {
                progress::check(state)?;
            }
            Ok(())
        });
    }

    /// Fails if the template has a syntax error.
    pub fn compile(&self, name: &str) -> Result<()> {
        match self.environment.get_template(name) {
            Ok(_) => Ok(()),
            Err(failure) => Err(diagnose(&failure, &|failure| self.locate(failure))),
        }
    }

    pub fn render(&self, name: &str, context: Jinja) -> Result<String> {
        let render = || self.render_counting(name, context, &mut 0);
        // A user's template may need more stack than the threads of the pool have.
        if self.options.limits.is_some() && rayon::current_thread_index().is_some() {
            budget::on_large_thread(render).flatten()
        } else {
            render()
        }
    }

    /// Adds the operations that it takes to `spent`, even if it fails.
    pub fn render_counting(&self, name: &str, context: Jinja, spent: &mut u64) -> Result<String> {
        let diagnose = |failure: Error| diagnose(&failure, &|failure| self.locate(failure));
        let template = self.environment.get_template(name).map_err(diagnose)?;
        let Some(limits) = self.options.limits else {
            return template.render(context).map_err(diagnose);
        };
        let mut output = Output {
            bytes: Vec::new(),
            limit_mb: limits.output_mb,
        };
        let render = || {
            let finished = template.render_captured_to(context, &mut output)?;
            let (operations, _left) = finished.state().fuel_levels().unwrap_or_default();
            Ok::<_, Error>(operations)
        };
        let (result, progress) = Progress::of(|| budget::enforce(limits, render));
        *spent += match &result {
            Ok(operations) => *operations,
            Err(failure) if failure.kind() == ErrorKind::OutOfFuel => limits.operations,
            Err(_) => progress.operations,
        };
        result.map_err(diagnose)?;
        // No check follows the text at the very end.
        if let Some(problem) = progress.overflow(name) {
            return Err(self.end_of(name).into_iter().fold(problem, Diagnostic::at));
        }
        String::from_utf8(output.bytes).map_err(|cause| error!("{cause}"))
    }

    fn end_of(&self, name: &str) -> Option<Place> {
        let source = (self.load)(name).ok()??;
        let path = self.options.folder.join(name);
        Some(Place::of_line(&path, &source, source.lines().count()))
    }

    /// An error's place in the user's own text. The edits are made again, since errors are rare.
    fn locate(&self, failure: &Error) -> Option<Place> {
        let name = failure.name()?;
        let path = self.options.folder.join(name);
        let source = (self.load)(name).ok()??;
        let Some(mut range) = failure.range() else {
            return Some(Place::of_line(&path, &source, failure.line().unwrap_or(1)));
        };
        if self.options.limits.is_some() {
            range = rewrite(&source, self.environment.syntax()).original(range);
        }
        Some(Place::of(&path, &source, range))
    }
}

fn plain_environment(trim_blocks: bool) -> Environment<'static> {
    let mut environment = Environment::new();
    let syntax = SyntaxConfig::builder()
        .keep_trailing_newline(true)
        .trim_blocks(trim_blocks)
        .lstrip_blocks(trim_blocks)
        .build();
    environment.set_syntax(syntax.unwrap_or_default());
    environment.set_undefined_behavior(UndefinedBehavior::SemiStrict);
    environment.set_auto_escape_callback(|_| AutoEscape::None);
    environment.set_recursion_limit(MAX_NESTING);
    environment.set_debug(true);
    environment.set_formatter(|out, state, value| write_value(out, state, value));
    environment.set_unknown_method_callback(methods::call_method);
    filters::register_printing(&mut environment);
    environment
}

fn write_value(out: &mut minijinja::Output, state: &State, value: &Jinja) -> Result<(), Error> {
    let text = print(state, value)?;
    reserve(text.len())?;
    Ok(out.write_str(&text)?)
}
