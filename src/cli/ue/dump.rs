//! `pet ue dump`.

use std::path::PathBuf;

use super::{Exit, Unreal};
use crate::cli::wildcards;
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

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let paths = wildcards::expand(&arguments.paths, unreal.options)?;
    let index = unreal.index(&paths, &|_| {})?;
    unreal.report(&index, arguments.strict)?;
    unreal
        .print_list("headers", &index.headers, "")
        .map(|()| Exit::Done)
}
