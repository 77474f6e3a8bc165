//! `pet ue dump`.

use std::path::PathBuf;

use rayon::prelude::*;

use super::{Exit, Unreal};
use crate::data::json;
use crate::diagnostic::Result;

#[derive(clap::Args)]
pub struct Arguments {
    /// Headers or folders [default: ue.sources]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Fail when a declaration cannot be parsed
    #[arg(long)]
    strict: bool,
}

/// One header goes on each line. They are written in batches, so the text of all is never held at once.
pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let (index, terminal) = (unreal.index(&arguments.paths, &|_| {})?, unreal.terminal);
    unreal.report(&index, arguments.strict)?;
    terminal.print("{\"format\": 1, \"headers\": [")?;
    for (number, batch) in index.headers.chunks(256).enumerate() {
        let lines: Vec<String> =
            batch.par_iter().map(|header| json::compact(&header.clone().into())).collect::<Result<_>>()?;
        terminal.print(if number == 0 { "\n" } else { ",\n" })?;
        terminal.print(lines.join(",\n"))?;
    }
    terminal.print("\n]}\n").map(|()| Exit::Done)
}
