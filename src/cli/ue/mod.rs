//! `pet ue`.

mod assets;
mod blueprint;
mod coverage;
mod docs;
mod dump;
mod files;
mod map;
mod show;
mod text;
mod vars;

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use super::{Exit, Terminal};
use crate::builtins::Project;
use crate::data::json;
use crate::diagnostic::{Diagnostic, Result, counted, error};
use crate::project::settings::Options;
use crate::ue::index::Index;
use crate::ue::sources::Progress;
use crate::world::Reader;

/// How many items of a list one thread turns into JSON at a time.
const ITEMS_PER_TASK: usize = 16;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Print the model of headers as JSON
    Dump(dump::Arguments),
    /// Write a page for each header, and the indexes
    Docs(docs::Arguments),
    /// Print the section of one symbol
    Show(show::Arguments),
    /// List what Blueprint and the editor show with no comment
    Coverage(coverage::Arguments),
    /// List and search assets, and follow their references
    Assets(assets::Arguments),
    /// Print the functions, components and graphs of Blueprints
    Blueprint(blueprint::Arguments),
    /// Print assets as text, to read, search or compare
    Text(text::Arguments),
    /// List the variables of a Blueprint or a C++ class
    Vars(vars::Arguments),
    /// Make or refresh the design wiki under Docs/Design
    Map(map::Arguments),
}

pub fn run(command: Command, options: &Options, terminal: &Terminal) -> Result<Exit> {
    if let Command::Text(arguments) = &command {
        return text::run(arguments, options, terminal);
    }
    let project = options.project()?;
    // The program ends soon after, and sooner if it does not free the model piece by piece.
    let reader = ManuallyDrop::new(options.open_reader(Arc::default(), Some(&project.scope)));
    let unreal = Unreal {
        options,
        terminal,
        project,
        reader: &reader,
    };
    let result = match command {
        Command::Dump(arguments) => dump::run(&arguments, &unreal),
        Command::Docs(arguments) => docs::run(&arguments, &unreal),
        Command::Show(arguments) => show::run(&arguments, &unreal),
        Command::Coverage(arguments) => coverage::run(&arguments, &unreal),
        Command::Assets(arguments) => assets::run(arguments, &unreal),
        Command::Blueprint(arguments) => blueprint::run(&arguments, &unreal),
        Command::Text(arguments) => text::run(&arguments, options, terminal),
        Command::Vars(arguments) => vars::run(&arguments, &unreal),
        Command::Map(arguments) => map::run(&arguments, &unreal),
    };
    terminal.warnings(reader.finish().warnings());
    result
}

/// What every `pet ue` command works with.
struct Unreal<'a> {
    options: &'a Options,
    terminal: &'a Terminal,
    project: Project,
    reader: &'a Reader,
}

impl Unreal<'_> {
    /// The headers under `typed`; with none, under `ue.sources`, or else in the working folder.
    fn index(&self, typed: &[PathBuf], progress: Progress) -> Result<ManuallyDrop<Arc<Index>>> {
        let mut given: Vec<PathBuf> = typed
            .iter()
            .map(|path| self.options.resolve(path))
            .collect();
        if given.is_empty() {
            given = self.project.ue.source_folders(self.reader);
        }
        if given.is_empty() {
            given.push(self.options.folder.clone());
        }
        Ok(ManuallyDrop::new(Arc::new(Index::load(
            self.reader,
            &given,
            progress,
        )?)))
    }

    /// Prints `{"format": 1, "KEY": [...]REST}` with one item on each line, never holding the text of them all.
    fn print_list(&self, key: &str, items: &[impl Serialize + Sync], rest: &str) -> Result<()> {
        self.terminal
            .print(format!("{{\"format\": 1, \"{key}\": ["))?;
        let mut buffers = vec![Vec::new(); rayon::current_num_threads() * 4];
        let mut is_first = true;
        for batch in items.chunks(buffers.len() * ITEMS_PER_TASK) {
            buffers.iter_mut().for_each(Vec::clear);
            buffers
                .par_iter_mut()
                .zip(batch.par_chunks(ITEMS_PER_TASK))
                .for_each(|(buffer, items)| {
                    for item in items {
                        buffer.extend(b",\n");
                        json::append(buffer, item);
                    }
                });
            for buffer in &buffers {
                // No comma stands before the first item.
                let start = usize::from(is_first);
                self.terminal.print(&buffer[start..])?;
                is_first = false;
            }
        }
        self.terminal.print(format!("\n]{rest}}}\n"))
    }

    /// Gives the warnings of an index. With `strict`, a declaration or a header that was skipped is an error.
    fn report(&self, index: &Index, strict: bool) -> Result<()> {
        let skipped: Vec<Diagnostic> = index
            .unreadable
            .iter()
            .cloned()
            .chain(
                index
                    .headers
                    .iter()
                    .flat_map(|header| header.parse_warnings()),
            )
            .collect();
        if strict && !skipped.is_empty() {
            let count = counted(skipped.len(), "error");
            self.terminal.errors(skipped);
            return Err(error!("{count} with `--strict`, so nothing was written"));
        }
        self.terminal.warnings(
            index.warnings().chain(
                index
                    .headers
                    .is_empty()
                    .then(|| error!("no header was found")),
            ),
        );
        Ok(())
    }
}
