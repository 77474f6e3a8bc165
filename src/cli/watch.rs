//! `pet watch`.

use std::path::PathBuf;
use std::time::Duration;

use super::build;
use super::exit::Exit;
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostic, Result, counted, error};
use crate::project::request::{Input, Output, Request};
use crate::project::settings::Options;
use crate::project::watch::{Round, Touched, Watcher};
use crate::site::preview::Preview;
use crate::world::paths;

#[derive(clap::Args)]
pub struct Arguments {
    /// One template or folder to watch [default: the whole project]
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    /// Where to write it [default: IN without .pet]
    #[arg(value_name = "OUT")]
    output: Option<PathBuf>,
    /// Show a live preview in the browser
    #[arg(long)]
    serve: bool,
    /// The preview's port; 0 takes any free one [default: 7380, or any if that is taken]
    #[arg(long, value_name = "N", requires = "serve")]
    port: Option<u16>,
    /// Poll every S seconds, for a network drive that sends no events
    #[arg(long, value_name = "S", value_parser = seconds)]
    interval: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let interval = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    interval
        .filter(|interval| !interval.is_zero())
        .ok_or("write a number of seconds above 0, such as 0.5")
}

pub fn run(arguments: Arguments, options: Options, terminal: &Terminal) -> Result<Exit> {
    let request = request(arguments.input, arguments.output)?;
    let folder = terminal.folder().to_owned();
    let describe = move |problem: &Diagnostic| Terminal::new(folder.clone()).plain_error(problem);
    let preview = arguments
        .serve
        .then(|| Preview::start(arguments.port, Box::new(describe)))
        .transpose()?;
    let mut display = Display {
        terminal,
        preview: preview.as_ref(),
        has_started: false,
        was_failing: false,
    };
    build::refresh_if_asked(&request, &options, terminal)?;
    let watcher = Watcher::new(request, options)?;
    let notice = |touched: &Touched| {
        if let Some(preview) = &preview {
            preview.notice(touched);
        }
    };
    watcher.run(arguments.interval, notice, |watcher, round| {
        display.show(watcher, round)
    })
}

fn request(input: Option<PathBuf>, output: Option<PathBuf>) -> Result<Request> {
    if input
        .iter()
        .chain(&output)
        .any(|path| path.as_os_str() == "-")
    {
        return Err(error!(
            "`pet watch` needs files, not standard input or output"
        ));
    }
    Ok(match input {
        Some(input) if output.is_some() || paths::is_template(&input) => Request::One {
            input: Input::File(input),
            output: output.map(Output::File),
        },
        _ => Request::Project(input.into_iter().collect()),
    })
}

/// Shows each round on the terminal and in the preview.
struct Display<'a> {
    terminal: &'a Terminal,
    preview: Option<&'a Preview>,
    has_started: bool,
    was_failing: bool,
}

impl Display<'_> {
    fn show(&mut self, watcher: &Watcher, round: Round) {
        let terminal = self.terminal;
        let errors = watcher.errors();
        if let Some(preview) = &self.preview {
            preview.update(watcher);
        }
        terminal.forget();
        terminal.warnings(round.warnings);
        terminal.written(&round.written);
        terminal.errors(round.errors);
        if self.was_failing && errors.is_empty() {
            terminal.say("no errors now");
        }
        self.was_failing = !errors.is_empty();
        if !self.has_started {
            self.has_started = true;
            self.announce(watcher);
        }
    }

    fn announce(&self, watcher: &Watcher) {
        let count = counted(watcher.outcomes().count(), "document");
        self.terminal
            .say(&format!("watching {count}; Ctrl+C stops"));
        if let Some(preview) = &self.preview {
            let address = format!("preview at http://127.0.0.1:{}/\n", preview.port);
            self.terminal.errors(self.terminal.print(address).err());
        }
    }
}
