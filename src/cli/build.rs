//! `pet build`.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::exit::Exit;
use super::list;
use super::terminal::Terminal;
use crate::builtins::Context;
use crate::data::{Value, json};
use crate::diagnostic::{Result, counted, error};
use crate::pdoc::Glossary;
use crate::project::changes::Comparer;
use crate::project::orphans::{self, Breadth};
use crate::project::outcome::Role;
use crate::project::refresh;
use crate::project::request::Request;
use crate::project::run::{Rendered, Run};
use crate::project::settings::Options;
use crate::site::export;

#[derive(clap::Args)]
pub struct Arguments {
    /// Templates, outputs or folders [default: the whole project]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// What to make; only markdown writes the project's own outputs
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// The folder for html, or for json in place of standard output
    #[arg(long, value_name = "DIR", required_if_eq("format", "html"))]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Each output in its place
    #[default]
    Markdown,
    /// Each document as a standalone page
    Html,
    /// The blocks, glossary and documents as data
    Json,
}

pub const NOTHING_FOUND: &str =
    "found no template, region or API pages; `pet init` sets a project up";

/// What writing a run's files came to.
pub struct Built {
    pub exit: Exit,
    changed_any: bool,
}

pub fn run(arguments: Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let request = Request::Project(super::wildcards::expand(&arguments.paths, options)?);
    let out = arguments.out.map(|folder| options.resolve(&folder));
    if arguments.format == Format::Markdown && out.is_some() {
        return Err(error!(
            "`--out` goes with `--format html` or `--format json`"
        ));
    }
    let refreshed = refresh_if_asked(&request, options, terminal)?;
    let rendered = render(&request, options)?;
    terminal.warnings(rendered.warnings());
    let outcomes = &rendered.run.outcomes;
    if arguments.format != Format::Markdown {
        let failed = terminal.errors(outcomes.iter().filter_map(|outcome| outcome.error()));
        match out.as_deref().filter(|_| arguments.format == Format::Html) {
            Some(out) => write_html(&rendered, out, options, terminal)?,
            None => write_json(&rendered, out.as_deref(), options, terminal)?,
        }
        return Ok(refreshed.max(failed));
    }
    terminal.warnings(orphans::find(&rendered.plan, Breadth::Markdown));
    let built = write(&rendered.run, options, terminal)?;
    let exit = built.exit.max(refreshed);
    if exit == Exit::Done && !built.changed_any {
        terminal.say(if outcomes.is_empty() {
            NOTHING_FOUND
        } else {
            "everything is up to date"
        });
    }
    Ok(exit)
}

/// After a failure the build goes on, with the old answers.
pub fn refresh_if_asked(request: &Request, options: &Options, terminal: &Terminal) -> Result<Exit> {
    if !options.refresh {
        return Ok(Exit::Done);
    }
    let problems = refresh::refresh(request, options)?;
    terminal.warnings(problems.warnings);
    Ok(terminal.errors(problems.errors))
}

/// The program ends soon after, and sooner if it does not free the model piece by piece.
pub fn render(request: &Request, options: &Options) -> Result<ManuallyDrop<Rendered>> {
    Rendered::of(request, options).map(ManuallyDrop::new)
}

/// Writes each stale file, and prints what goes to standard output.
pub fn write(run: &Run, options: &Options, terminal: &Terminal) -> Result<Built> {
    let comparer = Comparer::new(options, &run.owners);
    let mut built = Built {
        exit: Exit::Done,
        changed_any: false,
    };
    for outcome in &run.outcomes {
        let applied = comparer.outcome(outcome).apply();
        terminal.written(&applied.written);
        built.changed_any |= !applied.written.is_empty();
        let exit = terminal.errors(outcome.error().into_iter().chain(applied.errors));
        built.exit = built.exit.max(exit);
        for file in outcome.files() {
            if matches!(file.role, Role::StandardOutput) {
                terminal.print(file.text.as_bytes())?;
            }
        }
    }
    Ok(built)
}

/// The context of the working folder's project, in which the run's files are fresh.
fn context(rendered: &Rendered, options: &Options) -> Result<Arc<Context>> {
    let root = options.root();
    let mut projects = rendered.plan.projects.iter();
    match projects.find(|project| project.scope.root == root) {
        Some(project) => Ok(list::context_in(rendered.run.world.clone(), project)),
        None => list::context(options),
    }
}

fn write_html(
    rendered: &Rendered,
    out: &Path,
    options: &Options,
    terminal: &Terminal,
) -> Result<()> {
    let reader = &context(rendered, options)?.reader;
    let files = export::html_files(&rendered.run, reader, out)?;
    terminal.warnings(reader.finish().warnings());
    let writer = options.writer(&reader.scope.root, rendered.plan.templates.clone());
    // One file that may not be written stops all of them.
    let places: Vec<_> = files
        .keys()
        .map(|path| writer.permit(path))
        .collect::<Result<_>>()?;
    for (place, bytes) in places.iter().zip(files.values()) {
        place.update(bytes)?;
    }
    let count = counted(files.len(), "file");
    terminal.say(&format!("{count} in {}", terminal.name(out)));
    Ok(())
}

fn write_json(
    rendered: &Rendered,
    out: Option<&Path>,
    options: &Options,
    terminal: &Terminal,
) -> Result<()> {
    let context = context(rendered, options)?;
    let name = |path: &Path| Value::from(context.reader.name(path));
    let mut documents = Vec::new();
    for outcome in &rendered.run.outcomes {
        for file in outcome.files() {
            if matches!(file.role, Role::Document | Role::Regions { .. }) {
                documents.push(Value::map([
                    ("path", name(&file.path)),
                    ("source", name(&outcome.job.source)),
                    ("text", file.text.clone().into()),
                ]));
            }
        }
    }
    let blocks = crate::builtins::pdoc::values(&context, None)?;
    let text = json::pretty(&Value::map([
        ("format", 1u32.into()),
        ("blocks", blocks.into()),
        ("glossary", Glossary::of(&context.reader)?.as_map()),
        ("documents", documents.into()),
    ]));
    let Some(folder) = out else {
        return terminal.print(text);
    };
    let writer = options.writer(&options.root(), rendered.plan.templates.clone());
    let place = writer.permit(&folder.join("pet.json"))?;
    place.update(text.as_bytes())?;
    terminal.say(&format!("wrote {}", place.name()));
    Ok(())
}
