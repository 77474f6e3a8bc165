//! `pet build`.

use std::path::PathBuf;

use super::{Exit, Terminal};
use crate::diagnostic::Result;
use crate::project::changes::Changes;
use crate::project::plan::Request;
use crate::project::run::{Rendered, Role};
use crate::project::settings::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// Templates, outputs or folders [default: the whole project]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
}

pub const NOTHING_FOUND: &str = "found no template, region or API pages; `pet init` sets a project up";

pub fn run(arguments: Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let rendered = render(&Request::Project(arguments.paths), options)?;
    terminal.warnings(rendered.warnings());
    let (exit, count) = write(&rendered, options, terminal)?;
    if exit == Exit::Done && count == 0 {
        terminal.say(if rendered.outcomes.is_empty() { NOTHING_FOUND } else { "everything is up to date" });
    }
    Ok(exit)
}

/// The program ends soon after, and sooner if it does not free the model piece by piece.
pub fn render(request: &Request, options: &Options) -> Result<std::mem::ManuallyDrop<Rendered>> {
    Rendered::of(request, options).map(std::mem::ManuallyDrop::new)
}

/// Also returns how many files it changed.
pub fn write(rendered: &Rendered, options: &Options, terminal: &Terminal) -> Result<(Exit, usize)> {
    let (mut exit, mut count) = (Exit::Done, 0);
    for outcome in &rendered.outcomes {
        let (written, errors) = Changes::of(outcome, None, options).apply();
        terminal.written(&written);
        count += written.len();
        exit = exit.max(terminal.errors(outcome.files.as_ref().err().cloned().into_iter().chain(errors)));
        for file in outcome.files.iter().flatten().filter(|file| matches!(file.role, Role::StandardOutput)) {
            terminal.print(file.text.as_bytes())?;
        }
    }
    Ok((exit, count))
}
