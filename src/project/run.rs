//! Rendering a plan until its files agree with each other. Nothing is written here.

use std::sync::Arc;

use super::job::Job;
use super::options::Options;
use super::outcome::{Outcome, Role};
use super::owners::Owners;
use super::pass::Pass;
use super::plan::{self, Plan};
use super::request::Request;
use super::site_plan;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::world::{Cache, DraftRead, Drafts, Record, World, digest_of, paths};

/// One more pass is needed for each file with regions that passes a snippet on to the next.
const MAX_PASSES: usize = 16;

/// A plan, rendered.
pub struct Run {
    /// Reading through it gives the fresh text of any file of the plan.
    pub world: Arc<World>,
    /// Of the wanted jobs, in the order of the plan.
    pub outcomes: Vec<Arc<Outcome>>,
    pub owners: Owners,
}

impl Run {
    /// A job is not rendered if `earlier` has an outcome for it. Call it on a large thread.
    pub fn of(
        plan: &Plan,
        cache: &Arc<Cache>,
        earlier: impl Fn(&Job) -> Option<Arc<Outcome>>,
    ) -> Self {
        let mut drafts = Drafts::new();
        let mut pass = Pass::new(plan, cache, drafts.clone());
        for (index, job) in plan.jobs.iter().enumerate() {
            if let Some(outcome) = earlier(job) {
                pass.reuse(index, outcome);
            }
        }
        for _ in 1..MAX_PASSES {
            let newer = newer_drafts(&pass, &pass.render_wanted());
            if newer.is_empty() {
                break;
            }
            drafts.extend(newer);
            pass = next_pass(&pass, Pass::new(plan, cache, drafts.clone()));
        }
        let outcomes: Vec<_> = pass
            .render_wanted()
            .into_iter()
            .map(|outcome| refuse_if_unsettled(&pass, outcome))
            .collect();
        Self {
            owners: Owners::of(plan, &pass, &outcomes),
            world: pass.world,
            outcomes,
        }
    }

    pub fn record(&self) -> Record {
        Record::joined(self.outcomes.iter().map(|outcome| &outcome.record))
    }
}

/// The new bytes of a file with regions, if a search read others.
fn newer_bytes(pass: &Pass, draft: &DraftRead) -> Option<Arc<[u8]>> {
    let Role::Regions { old, new } = &pass.final_form(draft)?.role else {
        return None;
    };
    let was_final = match draft.digest {
        Some(digest) => digest == digest_of(&**new),
        None => old == new,
    };
    (!was_final).then(|| new.clone())
}

fn newer_drafts(pass: &Pass, outcomes: &[Arc<Outcome>]) -> Drafts {
    let record = Record::joined(outcomes.iter().map(|outcome| &outcome.record));
    let newer = |draft: &DraftRead| Some((draft.real.clone(), newer_bytes(pass, draft)?));
    record.drafts().filter_map(newer).collect()
}

/// Only what rests on an outdated draft is rendered again.
fn next_pass(last: &Pass, next: Pass) -> Pass {
    for (index, outcome) in last.finished() {
        if outcome
            .record
            .drafts()
            .all(|draft| newer_bytes(last, draft).is_none())
        {
            next.reuse(index, outcome.clone());
        }
    }
    next
}

fn refuse_if_unsettled(pass: &Pass, outcome: Arc<Outcome>) -> Arc<Outcome> {
    let unsettled = outcome
        .record
        .drafts()
        .filter(|draft| newer_bytes(pass, draft).is_some());
    let Some(file) = unsettled.map(|draft| &draft.real).min() else {
        return outcome;
    };
    let name = paths::relative(outcome.job.root(), file);
    let problem =
        error!("{name} changes each time its regions are rendered: it reads itself in a cycle")
            .hint("does a snippet in it enclose the region that shows that snippet?");
    Arc::new(Outcome {
        job: outcome.job.clone(),
        result: Err(problem),
        record: outcome.record.clone(),
    })
}

/// A request planned and rendered, for the commands that do that once.
pub struct Rendered {
    pub plan: Plan,
    pub run: Run,
    planning: Arc<Record>,
}

impl Rendered {
    pub fn of(request: &Request, options: &Options) -> Result<Self> {
        let cache = Arc::default();
        let planned = plan::make(request, options, &cache);
        let plan = planned.plan?;
        Ok(Self {
            run: Run::of(&plan, &cache, |_| None),
            plan,
            planning: planned.record,
        })
    }

    /// The whole project, [as its site shows it](site_plan).
    pub fn for_site(options: &Options) -> Result<Self> {
        let cache = Arc::default();
        let planned = plan::make(&Request::Project(Vec::new()), options, &cache);
        let plan = site_plan::for_site(&planned.plan?, &cache).plan;
        Ok(Self {
            run: Run::of(&plan, &cache, |_| None),
            plan,
            planning: planned.record,
        })
    }

    /// Each once, though many documents may have met it.
    pub fn warnings(&self) -> Vec<Diagnostic> {
        Record::joined([&Arc::new(self.run.record()), &self.planning]).warnings()
    }
}
