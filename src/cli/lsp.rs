//! `pet lsp`.

use super::exit::Exit;
use crate::diagnostic::Result;
use crate::lsp::{self, Ending};
use crate::project::settings::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// Changes nothing; some clients always pass it
    #[arg(long)]
    stdio: bool,
    /// Be the process that runs the scripts for a server
    #[arg(long = lsp::WORKER_FLAG, hide = true)]
    is_worker: bool,
}

pub fn run(arguments: &Arguments, options: Options) -> Result<Exit> {
    if arguments.is_worker {
        return lsp::work(options).map(|()| Exit::Done);
    }
    // The protocol sets these codes.
    Ok(match lsp::serve()? {
        Ending::AfterShutdown => Exit::Done,
        Ending::Abrupt => Exit::Found,
    })
}
