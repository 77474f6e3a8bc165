//! The loop of `pet watch`: a round of planning, rendering and writing after each change.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::events::{Events, Touched};
use super::watched::Watched;
use crate::diagnostic::{Diagnostic, Result};
use crate::project::changes::{Comparer, Written};
use crate::project::job::Job;
use crate::project::options::Options;
use crate::project::orphans::{self, Breadth};
use crate::project::outcome::Outcome;
use crate::project::plan::{self, Plan};
use crate::project::request::Request;
use crate::project::run::Run;
use crate::world::{Cache, Generated, Record};

/// How often an output that could not be written is tried again.
const RETRY: Duration = Duration::from_secs(1);

/// What one pass over the project did.
#[derive(Default)]
pub struct Round {
    /// The outcomes that are new in this round.
    rendered: Vec<Arc<Outcome>>,
    pub written: Vec<Written>,
    /// Those that are new in this round.
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

/// Keeps the files of a request up to date.
pub struct Watcher {
    request: Request,
    options: Options,
    cache: Arc<Cache>,
    /// The last plan that could be made.
    plan: Arc<Plan>,
    /// Why no newer one could.
    plan_error: Option<Diagnostic>,
    plan_record: Arc<Record>,
    /// What the last plan warned of, which is not said again.
    plan_warnings: Vec<Diagnostic>,
    jobs: Vec<Watched>,
}

impl Watcher {
    /// Fails when there is nothing to watch, as with a mistyped template. Later failures are only reported.
    pub fn new(request: Request, options: Options) -> Result<Self> {
        let cache = Arc::new(Cache::lasting());
        let planned = plan::make(&request, &options, &cache);
        Ok(Self {
            request,
            options,
            cache,
            plan: Arc::new(planned.plan?),
            plan_error: None,
            plan_record: planned.record,
            plan_warnings: Vec::new(),
            jobs: Vec::new(),
        })
    }

    /// Never returns. `interval` asks for polling in place of the system's events.
    /// `notice` hears of each change at once, and `report` when it has been dealt with.
    pub fn run(
        mut self,
        interval: Option<Duration>,
        notice: impl Fn(&Touched),
        mut report: impl FnMut(&Self, Round),
    ) -> ! {
        let mut events = Events::new(interval);
        let mut touched = None;
        let mut round = Some(self.first_round());
        loop {
            let found_work = round.is_some();
            if let Some(round) = round {
                report(&self, round);
            }
            let watches_more = events.follow(|| self.folders(), &touched, found_work);
            if let Some(warning) = events.take_warning() {
                let mut round = Round::default();
                round.warnings.push(warning);
                report(&self, round);
            }
            // A save between reading a file and watching its folder sends no event, so new folders
            // get one more look.
            touched = if watches_more {
                None
            } else {
                events.wait_at_most(self.patience())
            };
            notice(&touched);
            round = self.next_round(&touched);
        }
    }

    /// The last that could be made.
    pub fn plan(&self) -> &Arc<Plan> {
        &self.plan
    }

    pub fn cache(&self) -> &Arc<Cache> {
        &self.cache
    }

    pub fn outcomes(&self) -> impl Iterator<Item = &Arc<Outcome>> {
        self.jobs.iter().map(|job| &job.outcome)
    }

    /// Every error that still stands.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let mut errors = Vec::from_iter(self.plan_error.clone());
        for job in &self.jobs {
            errors.extend(job.outcome.error());
            errors.extend_from_slice(&job.write_errors);
        }
        let mut seen = HashSet::new();
        errors.retain(|error| seen.insert(error.clone()));
        errors
    }

    /// No event tells that another program has let go of an output.
    fn patience(&self) -> Duration {
        let is_blocked = self.jobs.iter().any(|job| !job.write_errors.is_empty());
        if is_blocked { RETRY } else { Duration::MAX }
    }

    fn first_round(&mut self) -> Round {
        let mut round = self.render(&None, &None);
        round.errors = self.errors();
        round.warnings.extend(self.new_plan_warnings());
        round
    }

    /// `None` when nothing that matters has changed.
    fn next_round(&mut self, touched: &Touched) -> Option<Round> {
        let errors_before = self.errors();
        let outputs_before = self.plan.generated.clone();
        let was_planned = self.plan_error.is_none();
        let must_plan = self
            .plan_record
            .is_outdated(&Generated::default(), touched.as_ref());
        if must_plan {
            self.plan_again();
        }
        let mut round = Round::default();
        if self.plan_error.is_none() {
            // No event counted while there was no plan, and a new output may match any `glob`.
            let touched = if was_planned { touched } else { &None };
            let has_same_outputs = self.plan.generated.outputs == outputs_before.outputs;
            round = self.render(if has_same_outputs { touched } else { &None }, touched);
        }
        if must_plan {
            round.warnings.extend(self.new_plan_warnings());
        }
        let errors = self.errors();
        let is_news = must_plan
            || !round.rendered.is_empty()
            || !round.written.is_empty()
            || errors != errors_before;
        let renewed: Vec<_> = round
            .rendered
            .iter()
            .filter_map(|new| new.error())
            .collect();
        round.errors = errors;
        round
            .errors
            .retain(|error| !errors_before.contains(error) || renewed.contains(error));
        is_news.then_some(round)
    }

    fn plan_again(&mut self) {
        let planned = plan::make(&self.request, &self.options, &self.cache);
        self.plan_record = planned.record;
        self.plan_error = None;
        match planned.plan {
            Ok(plan) => self.plan = Arc::new(plan),
            Err(problem) => self.plan_error = Some(problem),
        }
    }

    fn new_plan_warnings(&mut self) -> Vec<Diagnostic> {
        let mut warnings = self.plan_record.warnings();
        warnings.extend(orphans::find(&self.plan, Breadth::Markdown));
        let given = std::mem::replace(&mut self.plan_warnings, warnings.clone());
        warnings.retain(|warning| !given.contains(warning));
        warnings
    }

    /// Renders the jobs whose inputs among `inputs` have changed, and restores files among `outputs`.
    fn render(&mut self, inputs: &Touched, outputs: &Touched) -> Round {
        let mut earlier: HashMap<u64, Watched> = self
            .jobs
            .drain(..)
            .map(|job| (job.outcome.job.signature(), job))
            .collect();
        let still_good = |job: &Job| {
            let outcome = &earlier.get(&job.signature())?.outcome;
            let is_outdated = outcome
                .record
                .is_outdated(&self.plan.generated, inputs.as_ref());
            (!is_outdated).then(|| outcome.clone())
        };
        let run = Run::of(&self.plan, &self.cache, still_good);
        let comparer = Comparer::new(&self.options, &run.owners);
        let mut round = Round::default();
        for outcome in &run.outcomes {
            let known = earlier.remove(&outcome.job.signature());
            let is_new =
                !(known.as_ref()).is_some_and(|known| Arc::ptr_eq(&known.outcome, outcome));
            if is_new {
                round.warnings.extend(new_warnings(outcome, known.as_ref()));
                round.rendered.push(outcome.clone());
            }
            let mut job = known.unwrap_or_else(|| Watched::new(outcome.clone()));
            if is_new {
                job.replace_outcome(outcome.clone());
            }
            round.written.extend(job.write(&comparer, outputs, is_new));
            self.jobs.push(job);
        }
        round
    }

    /// The folders of every input and output.
    fn folders(&self) -> HashSet<PathBuf> {
        let records = self.outcomes().map(|outcome| &outcome.record);
        let mut folders = Record::joined(records.chain([&self.plan_record])).folders();
        let of_outputs: HashSet<&Path> = self.jobs.iter().flat_map(Watched::folders).collect();
        folders.extend(of_outputs.into_iter().map(Path::to_owned));
        folders
    }
}

/// Those that the job did not give the last time.
fn new_warnings(outcome: &Outcome, known: Option<&Watched>) -> Vec<Diagnostic> {
    let given = known.map_or_else(Vec::new, |known| known.outcome.record.warnings());
    let mut warnings = outcome.record.warnings();
    warnings.retain(|warning| given.binary_search(warning).is_err());
    warnings
}
