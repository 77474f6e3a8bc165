//! `pet check`.

use std::collections::HashSet;
use std::path::PathBuf;

use super::build;
use super::exit::Exit;
use super::report::{Format, Report};
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostic, Result};
use crate::project::changes::Comparer;
use crate::project::links;
use crate::project::orphans::{self, Breadth};
use crate::project::request::Request;
use crate::project::run::Rendered;
use crate::project::settings::Options;

#[derive(clap::Args)]
pub struct Arguments {
    /// Templates, outputs, hand-written pages or folders [default: the whole project]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(arguments: Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let paths = super::wildcards::expand(&arguments.paths, options);
    let report = match paths.and_then(|paths| build::render(&Request::Project(paths), options)) {
        Ok(rendered) => report(&rendered, options),
        Err(problem) => Report {
            errors: vec![problem],
            ..Report::default()
        },
    };
    report.print(arguments.format, "pet build", terminal)
}

fn report(rendered: &Rendered, options: &Options) -> Report {
    let Rendered { plan, run, .. } = rendered;
    let mut report = Report {
        warnings: rendered.warnings(),
        ..Report::default()
    };
    let comparer = Comparer::new(options, &run.owners);
    for outcome in &run.outcomes {
        report.errors.extend(outcome.error());
        report.add(comparer.outcome(outcome));
    }
    let removed: HashSet<_> = report
        .stale
        .iter()
        .filter(|change| change.new_file().is_none())
        .map(|change| change.path.as_path())
        .collect();
    let findings = links::check(rendered, &removed);
    report.dead_links = findings.dead_links;
    report.errors.extend(findings.errors);
    report
        .warnings
        .extend(orphans::find(plan, Breadth::AllText));
    let names_page = plan
        .wanted
        .iter()
        .any(|path| plan.hand_written.contains_key(path));
    if run.outcomes.is_empty() && !names_page {
        let hint = "to check the links of a hand-written page, name the page itself";
        report
            .warnings
            .push(Diagnostic::new(build::NOTHING_FOUND).hint(hint));
    }
    report
}
