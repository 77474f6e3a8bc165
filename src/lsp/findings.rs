//! The errors and warnings of a render, each at its place in the open text.

use std::ops::Range;
use std::path::Path;

use serde_json::{Value, json};

use super::buffer::Buffer;
use super::fixes::{self, Fix};
use super::handover::Failure;
use super::uri;
use crate::builtins::RUN_NOT_TRIED;
use crate::diagnostic::{Diagnostic, Place, error};
use crate::project::snapshot::Trial;
use crate::template::editing::Influence;
use crate::world::paths;

/// How the errors start that no value can cause.
const SLIPS: [&str; 2] = ["there is no variable `", "there is no function `"];

/// The numbers are the protocol's.
#[derive(Clone, Copy)]
pub enum Severity {
    Error = 1,
    Warning = 2,
    Information = 3,
}

/// One diagnostic.
pub struct Finding {
    pub range: Range<usize>,
    pub fixes: Vec<Fix>,
    /// As the editor is told it.
    pub json: Value,
}

/// Turns pet's diagnostics into those of one text.
pub struct Reporter<'a> {
    pub buffer: &'a Buffer,
    /// Other files are named from here.
    pub root: &'a Path,
    pub is_restricted: bool,
}

impl Reporter<'_> {
    pub fn of_trial(&self, trial: &Trial) -> Vec<Finding> {
        let warnings = trial.record.warnings().into_iter();
        let (runs, warnings): (Vec<_>, Vec<_>) = warnings
            .flat_map(Diagnostic::each)
            .partition(|warning| warning.message == RUN_NOT_TRIED);
        let may_rest_on_run = self.dependence_on(&runs);
        let judge = |problem: &Diagnostic, severity| {
            let is_slip = SLIPS.iter().any(|slip| problem.message.starts_with(slip));
            if is_slip || !may_rest_on_run(problem) {
                return self.finding(problem, severity);
            }
            let doubtful = problem
                .clone()
                .prefixed("perhaps only because `run` was not tried: ");
            self.finding(&doubtful, Severity::Information)
        };
        let mut findings = Vec::new();
        findings.extend(trial.errors.iter().map(|it| judge(it, Severity::Error)));
        findings.extend(warnings.iter().map(|it| judge(it, Severity::Warning)));
        findings.extend(
            runs.iter()
                .map(|it| self.finding(it, Severity::Information)),
        );
        findings
    }

    pub fn of_failure(&self, failure: Failure) -> Finding {
        let problem = match failure {
            Failure::Memory => error!("a script of this file went far past the limit on memory")
                .hint("look for a value that grows without end; any edit starts the check again"),
            Failure::Unexplained => {
                error!("pet stopped while this file was open, so it is not checked")
                    .hint("any edit starts the check again")
            }
        };
        self.finding(&problem, Severity::Error)
    }

    /// Gives the test of whether the empty text of these `runs` may have caused a problem.
    fn dependence_on(&self, runs: &[Diagnostic]) -> impl Fn(&Diagnostic) -> bool {
        let start = |run: &Diagnostic| Some(self.buffer.range_of(run.place.as_ref()?)?.start);
        // Where a call is in another file, anything may rest on it.
        let calls: Option<Vec<usize>> = runs.iter().map(start).collect();
        let has_runs = !runs.is_empty();
        let code = self.buffer.code().filter(|_| has_runs);
        let influence = code.zip(calls).map(|(code, it)| Influence::of(code, &it));
        move |problem| {
            let ranges = places(problem).filter_map(|place| self.buffer.range_of(place));
            let starts: Vec<usize> = ranges.map(|range| range.start).collect();
            match &influence {
                Some(influence) => starts.iter().any(|start| influence.reaches(*start)),
                None => has_runs,
            }
        }
    }

    /// A fault in another file stands at the call that led to it, or else at the top.
    pub fn finding(&self, problem: &Diagnostic, severity: Severity) -> Finding {
        let buffer = self.buffer;
        let own = places(problem).find_map(|place| buffer.range_of(place));
        // The place of a macro's own `throw` means nothing to someone who only calls it.
        let is_elsewhere = |place: &&Place| {
            place.path != buffer.path
                && !(own.is_some() && paths::has_extension(&place.path, &["rhai"]))
        };
        let elsewhere = problem.place.as_ref().filter(is_elsewhere);
        let mut range = own.unwrap_or_else(|| buffer.line(0));
        let fixes = fixes::of(problem, buffer, &range);
        // The mark is on a call, and goes on to the slip in its arguments.
        if let Some(Fix { range: slip, .. }) = fixes.first()
            && buffer
                .text
                .get(range.end..slip.end)
                .is_some_and(|it| !it.contains('\n'))
        {
            range.end = slip.end;
        }
        let mut message = elsewhere.map_or_else(String::new, |place| {
            let name = paths::relative(self.root, &place.path);
            format!("{name}:{}: ", place.line)
        });
        message.push_str(&problem.message);
        if let Some(hint) = &problem.hint {
            message.push_str(&format!("\nhint: {hint}"));
        }
        if self.is_restricted && message.contains("`--restricted`") {
            message.push_str(
                "\nThe server reads as `--restricted` does until the editor trusts this folder.",
            );
        }
        let json = json!({
            "range": buffer.extent(&range),
            "severity": severity as u8,
            "source": "pet",
            "message": message,
            "relatedInformation": self.related(problem),
        });
        Finding { fixes, range, json }
    }

    /// Its places in other files.
    fn related(&self, problem: &Diagnostic) -> Vec<Value> {
        let mut related = Vec::new();
        for (depth, place) in places(problem).enumerate() {
            if let Some(location) = uri::location(place).filter(|_| place.path != self.buffer.path)
            {
                let message = if depth == 0 {
                    "the fault"
                } else {
                    "reached from here"
                };
                related.push(json!({"location": location, "message": message}));
            }
        }
        related
    }
}

/// The fault, and then the calls that led to it.
fn places(problem: &Diagnostic) -> impl Iterator<Item = &Place> {
    problem.place.iter().chain(&problem.trail)
}
