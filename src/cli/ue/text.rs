//! `pet ue text`. It reads no settings, since git and Perforce run it on temporary files and in any folder.

use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use similar::TextDiff;

use crate::cli::wildcards;
use crate::cli::{Exit, Terminal};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::project::settings::Options;
use crate::reference::text;
use crate::ue::asset::{Objects, Problem};
use crate::ue::blueprint::Contents;
use crate::world::Reader;

/// What a diff tool is given for the side on which a file does not exist.
const NO_FILE: [&str; 2] = ["/dev/null", "nul"];

/// More than a Git LFS pointer has.
const POINTER_BYTES: u64 = 1024;

/// How many files' texts are held at a time.
const BATCH: usize = 64;

#[derive(clap::Args)]
pub struct Arguments {
    /// The files of assets, whatever they are called
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print why a file cannot be read as its text, and succeed, so that git goes on to the next
    #[arg(long)]
    lenient: bool,
    /// Print how the texts of two files differ
    #[arg(long)]
    diff: bool,
}

/// The text of one file.
#[derive(Default)]
struct Printed {
    text: String,
    warnings: Vec<Diagnostic>,
}

pub fn run(arguments: &Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let reader = options.open_reader(Arc::default(), None);
    let print = |typed: &PathBuf| print(&reader, &options.resolve(typed), typed, arguments.lenient);
    let files = wildcards::expand(&arguments.files, options)?;
    if arguments.diff {
        let [old, new] = &files[..] else {
            return Err(
                error!("`--diff` takes two files").hint("write the old one, then the new one")
            );
        };
        let (before, after) = (print(old)?, print(new)?);
        terminal.warnings(before.warnings.into_iter().chain(after.warnings));
        let diff = TextDiff::from_lines(&before.text, &after.text);
        let (old, new) = (old.to_string_lossy(), new.to_string_lossy());
        terminal.print(diff.unified_diff().header(&old, &new).to_string())?;
        return Ok(Exit::Done);
    }

    let mut failures = Vec::new();
    let mut gap = "";
    for batch in files.chunks(BATCH) {
        let results: Vec<Result<Printed>> = batch.par_iter().map(print).collect();
        for (typed, result) in batch.iter().zip(results) {
            match result {
                Ok(Printed { text, warnings }) => {
                    if files.len() > 1 {
                        terminal.print(format!("{gap}==> {} <==\n", typed.display()))?;
                        gap = "\n";
                    }
                    terminal.print(text)?;
                    terminal.warnings(warnings);
                }
                Err(problem) => failures.push(problem),
            }
        }
    }
    Ok(if failures.is_empty() {
        Exit::Done
    } else {
        terminal.errors(failures)
    })
}

fn print(reader: &Reader, path: &Path, typed: &Path, is_lenient: bool) -> Result<Printed> {
    let name = Text::from(typed.to_string_lossy());
    if NO_FILE.iter().any(|it| it.eq_ignore_ascii_case(&name)) {
        return Ok(Printed::default());
    }
    let loaded = Contents::load(reader, path, &name, &Text::default());
    let problem = match loaded.and_then(|it| it.with_details(reader)) {
        Ok(contents) => {
            // The text names its own gaps, and a warning would name a temporary file.
            let warnings = contents.warnings().filter(|_| !is_lenient).collect();
            let text = text::asset(&contents, text::EnumNames::Stored);
            return Ok(Printed { text, warnings });
        }
        Err(problem) => problem,
    };
    let unread = reader.load_in_parts(path, Unread::of);
    let unread = unread.map_err(|problem| super::files::with_usage(problem, path, reader))?;
    let text = match &unread.problem {
        _ if unread.length == 0 => {
            let warning = (!is_lenient).then(|| error!("{name} is empty, and so is its text"));
            return Ok(Printed {
                text: String::new(),
                warnings: warning.into_iter().collect(),
            });
        }
        _ if !is_lenient => return Err(problem),
        // The pointer holds the asset's hash, so two versions differ.
        Some(cause @ Problem::LfsPointer) => format!("The file {cause}\n{}", unread.start),
        _ => {
            let cause = problem
                .message
                .strip_prefix(&*name)
                .unwrap_or(&problem.message);
            format!("The file{cause}\nsize {}", unread.length)
        }
    };
    Ok(Printed {
        text: text::unread(&text),
        warnings: Vec::new(),
    })
}

/// What can be said of a file that is no readable asset.
struct Unread {
    length: u64,
    problem: Option<Problem>,
    /// Its first bytes, which are all of a pointer.
    start: String,
}

impl Unread {
    fn of(mut file: impl Read + Seek, length: u64) -> Self {
        let mut start = Vec::new();
        // The caller has an error for the file already.
        let _ = file.by_ref().take(POINTER_BYTES).read_to_end(&mut start);
        let opened = file
            .rewind()
            .map(|()| Objects::open(&mut file, length).err());
        Self {
            length,
            problem: opened.ok().flatten(),
            start: String::from_utf8_lossy(&start).into(),
        }
    }
}
