//! The command line: arguments and terminal output, with one file for each command.

mod build;
mod check;
mod exit;
mod init;
mod list;
mod lsp;
mod macros;
mod process;
mod report;
mod site;
mod table;
mod terminal;
mod ue;
mod watch;
mod wildcards;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::diagnostic::{Result, error};
use crate::project::settings::Options;
use crate::world::budget::on_large_thread;
use exit::Exit;
use terminal::Terminal;

/// The ids of the arguments that say where to write. Any other path says what to read.
const DESTINATIONS: [&str; 2] = ["out", "output"];

/// Documents that cannot drift from the code.
#[derive(Parser)]
#[command(
    name = "pet",
    version,
    override_usage = "pet [OPTIONS] IN [OUT]\n       pet [OPTIONS] <COMMAND>",
    arg_required_else_help = true
)]
#[command(after_help = "Exit codes: 0 done, 1 a check found something, 2 an error.")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    /// The template to render, or - for standard input
    #[arg(value_name = "IN")]
    input: Option<PathBuf>,
    /// Where to write, or - for standard output [default: IN without .pet]
    #[arg(value_name = "OUT")]
    output: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
struct Common {
    /// Set a value in `vars`
    #[arg(short = 'D', long = "define", value_name = "NAME=VALUE", global = true, value_parser = definition)]
    defines: Vec<(String, String)>,
    /// Let templates read below this folder too
    #[arg(long, value_name = "DIR", global = true)]
    allow_read: Vec<PathBuf>,
    /// Let templates run this program
    #[arg(long, value_name = "PROGRAM", global = true)]
    allow_run: Vec<String>,
    /// Stay inside the project and ignore what pet.toml allows, for one that you do not trust
    #[arg(long, global = true)]
    restricted: bool,
    /// Overwrite a guarded output that was edited by hand; with init, reset edited library files
    #[arg(short, long, global = true)]
    force: bool,
    /// Fetch tickets and the editor's answers into .pet/remote.json first; nothing else uses the network
    #[arg(long, global = true)]
    refresh: bool,
}

#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Render one template; the same as `pet IN [OUT]`
    Process(process::Arguments),
    /// Bring templates, regions and API pages up to date
    Build(build::Arguments),
    /// Show what is stale and which links are dead, writing nothing
    Check(check::Arguments),
    /// Build again on every change
    Watch(watch::Arguments),
    /// Make a website of the documents and the API reference
    Site(site::Arguments),
    /// Set the working folder up as a project
    Init(init::Arguments),
    /// Read an Unreal project's headers and assets
    #[command(subcommand)]
    Ue(ue::Command),
    /// List the @pdoc blocks in the project's comments
    List(list::Arguments),
    /// List the terms that those blocks define
    Glossary(list::Format),
    /// List the macros, or explain one
    Macros(macros::Arguments),
    /// Serve an editor, in the Language Server Protocol on standard input and output
    Lsp(lsp::Arguments),
    /// Print a script that completes pet's commands in a shell
    Completions { shell: clap_complete::Shell },
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=')
        .filter(|(name, _)| !name.is_empty())
        .map(|(name, value)| (name.into(), value.into()))
        .ok_or("write NAME=VALUE")
}

/// Runs the `pet` program with this process's arguments, and ends the process.
pub fn main() -> ! {
    let matches = Arguments::command().get_matches();
    let exit = on_large_thread(|| start(&matches)).flatten();
    let exit = exit.unwrap_or_else(|problem| Terminal::new(PathBuf::new()).errors([problem]));
    std::process::exit(exit as i32)
}

/// Fails only before there is a working folder to name files from.
fn start(matches: &ArgMatches) -> Result<Exit> {
    let arguments = Arguments::from_arg_matches(matches).unwrap_or_else(|cause| cause.exit());
    let common = arguments.common;
    let mut options = Options {
        defines: common.defines,
        allow_read: common.allow_read,
        allow_run: common.allow_run,
        restricted: common.restricted,
        force: common.force,
        refresh: common.refresh,
        ..Options::in_working_folder()?
    };
    add_typed_paths(matches, &mut options);
    let terminal = Terminal::new(options.folder.clone());
    let command = match (arguments.command, arguments.input) {
        (Some(command), None) => Ok(command),
        (None, Some(input)) => one_template(input, arguments.output, &options),
        (Some(_), Some(input)) => Err(error!(
            "the command comes first, before {}",
            input.display()
        )
        .hint("see `pet --help`")),
        (None, None) => Err(error!("no template or command was given").hint("see `pet --help`")),
    };
    let exit = command.and_then(|command| run(command, options, &terminal));
    Ok(exit.unwrap_or_else(|problem| terminal.errors([problem])))
}

/// Tells the gates of every path on the command line, whichever command takes it.
fn add_typed_paths(matches: &ArgMatches, options: &mut Options) {
    for id in matches.ids().map(clap::Id::as_str) {
        let Ok(Some(paths)) = matches.try_get_many::<PathBuf>(id) else {
            continue;
        };
        if DESTINATIONS.contains(&id) {
            options.outputs.extend(paths.cloned());
        } else if id != "allow_read" {
            options.inputs.extend(paths.cloned());
        }
    }
    if let Some((_, inner)) = matches.subcommand() {
        add_typed_paths(inner, options);
    }
}

/// `pet IN [OUT]`, unless `IN` looks more like a mistyped command.
fn one_template(input: PathBuf, output: Option<PathBuf>, options: &Options) -> Result<Command> {
    let typed = input.to_string_lossy();
    let is_there = |path: &Path| options.open_reader(Arc::default(), None).is_there(path);
    if typed.chars().all(char::is_alphabetic) && !is_there(&options.folder.join(&input)) {
        let all = Arguments::command();
        let names = all.get_subcommands().map(clap::Command::get_name);
        return Err(error!("`{typed}` is neither a command nor a file").suggest(&typed, names));
    }
    Ok(Command::Process(process::Arguments { input, output }))
}

fn run(command: Command, options: Options, terminal: &Terminal) -> Result<Exit> {
    let builds = matches!(
        command,
        Command::Process(_) | Command::Build(_) | Command::Watch(_) | Command::Site(_)
    );
    if options.refresh && (options.restricted || !builds) {
        return Err(error!(
            "`--refresh` goes only with a command that builds, and not with `--restricted`"
        )
        .hint("run `pet build --refresh`"));
    }
    options.check_typed_paths()?;
    match command {
        Command::Process(arguments) => process::run(arguments, &options, terminal),
        Command::Build(arguments) => build::run(arguments, &options, terminal),
        Command::Check(arguments) => check::run(arguments, &options, terminal),
        Command::Watch(arguments) => watch::run(arguments, options, terminal),
        Command::Site(arguments) => site::run(&arguments, &options, terminal),
        Command::Init(arguments) => init::run(&arguments, &options, terminal),
        Command::Ue(command) => ue::run(command, &options, terminal),
        Command::List(arguments) => list::blocks(&arguments, &options, terminal),
        Command::Glossary(format) => list::glossary(&format, &options, terminal),
        Command::Macros(arguments) => macros::run(arguments, terminal),
        Command::Lsp(arguments) => lsp::run(&arguments, options),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "pet", &mut script);
            terminal.print(script).map(|()| Exit::Done)
        }
    }
}
