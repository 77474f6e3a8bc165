//! `pet init`.

use std::sync::Arc;

use super::exit::Exit;
use super::terminal::Terminal;
use crate::diagnostic::Result;
use crate::project::init::{Action, Extra, STARTER_FILE, init};
use crate::project::settings::Options;
use crate::site::theme;

#[derive(clap::Args)]
pub struct Arguments {
    /// More to install
    #[arg(value_enum)]
    extras: Vec<Choice>,
}

#[derive(Clone, clap::ValueEnum)]
enum Choice {
    /// Two skills under .claude/skills/
    #[value(name = "for_claude")]
    ForClaude,
    /// The layouts of the API pages under .pet/templates/, to edit
    Layouts,
    /// The site's theme under .pet/templates/site/, to edit
    Theme,
}

pub fn run(arguments: &Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let extra = |choice: &Choice| match choice {
        Choice::ForClaude => Extra::Skills,
        Choice::Layouts => Extra::Layouts,
        Choice::Theme => Extra::Theme,
    };
    let mut lines = Vec::new();
    let result = init(
        options,
        &arguments.extras.iter().map(extra).collect::<Vec<_>>(),
        theme::BUILT_IN,
        &mut |action, name| {
            lines.push(match action {
                Action::Created => format!("created {name}\n"),
                Action::Refreshed => format!("refreshed {name}\n"),
                Action::KeptEdited => {
                    format!("kept {name}, which was edited; `pet init -f` resets it\n")
                }
                Action::KeptOwn => format!("kept {name}, which pet did not write\n"),
            });
        },
    );
    terminal.print(lines.concat())?;
    result?;
    let reader = options.open_reader(Arc::default(), None);
    if !reader.is_file(&reader.path(STARTER_FILE)) {
        terminal.say(
            "Your README stays as it is. To generate parts of it, add a region: <!-- pet: expression --><!-- /pet -->",
        );
    }
    terminal.say(if lines.is_empty() {
        "everything is in place"
    } else {
        "Next: `pet build`, `pet watch --serve` for a live preview, or `pet site` for a website."
    });
    Ok(Exit::Done)
}
