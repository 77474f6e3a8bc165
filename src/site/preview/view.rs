//! The site as it stands at one moment. A request makes a new one when an input has changed, and
//! does not wait for the watch to write its files.

use std::collections::HashMap;
use std::sync::{Arc, Mutex};

use super::news::{News, Watch};
use super::pages::Pages;
use crate::diagnostic::Diagnostic;
use crate::project::job::Job;
use crate::project::outcome::Outcome;
use crate::project::plan::Plan;
use crate::project::run::Run;
use crate::project::site_plan::{self, SitePlan};
use crate::project::watch::Touched;
use crate::site::plan::{Purpose, Reference, Site, Sources};
use crate::site::theme::Theme;
use crate::world::{Generated, Reader, Record, lock};

/// A site, and what it was made from.
pub struct View {
    /// The last that could be made.
    pub pages: Option<Arc<Pages>>,
    /// `None` if this view could make no site, since changes are then not held against it.
    reference: Option<Arc<Reference>>,
    pub errors: Vec<Diagnostic>,
    /// The plan of the watch.
    plan: Arc<Plan>,
    outcomes: Vec<Arc<Outcome>>,
    /// It goes on reading as pages are made.
    reader: Option<Arc<Reader>>,
    inputs: Mutex<Vec<Arc<Record>>>,
    /// The few inputs whose folders the watch may not follow.
    unwatched: Arc<Record>,
}

impl View {
    /// Call it on a large thread.
    pub fn new(watch: &Watch, news: &News, earlier: Option<&Self>) -> Self {
        let scope = watch.plan.projects.first().map(|first| first.scope.clone());
        let scope = scope.unwrap_or_default();
        let SitePlan { plan, record } = site_plan::for_site(&watch.plan, &watch.cache);
        let run = render(&plan, watch, news, earlier);
        let mut errors: Vec<_> = run.outcomes.iter().filter_map(|new| new.error()).collect();

        let shown = run.outcomes.iter().map(|outcome| match outcome.result {
            Ok(_) => outcome,
            Err(_) => watch.last_good.get(&outcome.job.source).unwrap_or(outcome),
        });
        let sources = Sources::new(&plan, &run.world, &shown.cloned().collect::<Vec<_>>());
        let reader = sources.as_ref().ok().map(|sources| sources.reader.clone());
        let unwatched = Reader::new(run.world.clone(), scope);
        let reference = earlier.and_then(|view| view.unchanged_reference(&plan, news));
        let site =
            Theme::of(&unwatched).and_then(|_| Site::new(sources?, Purpose::Preview, reference));
        let reference = site.as_ref().ok().and_then(|site| site.reference.clone());
        let pages = match site {
            Ok(site) => {
                errors.extend_from_slice(site.errors());
                for document in site.unlisted_documents() {
                    unwatched.is_file(document);
                }
                Some(Arc::new(Pages::new(site)))
            }
            Err(problem) => {
                errors.push(problem);
                earlier.and_then(|earlier| earlier.pages.clone())
            }
        };
        Self {
            pages,
            reference,
            errors,
            plan: watch.plan.clone(),
            inputs: Mutex::new(vec![record, Arc::new(run.record())]),
            outcomes: run.outcomes,
            reader,
            unwatched: unwatched.finish(),
        }
    }

    /// The reference is by far the dearest part of a site, and saving a guide does not bear on it.
    fn unchanged_reference(&self, plan: &Plan, news: &News) -> Option<Arc<Reference>> {
        let reference = self.reference.as_ref()?;
        let touched = news.since_request.as_ref();
        let is_unchanged = self.plan.generated.outputs == plan.generated.outputs
            && !reference.inputs.is_outdated(&plan.generated, touched);
        is_unchanged.then(|| reference.clone())
    }

    pub fn is_outdated(&self, watch: &Watch, touched: &Touched) -> bool {
        let generated = &self.plan.generated;
        if !Arc::ptr_eq(&self.plan, &watch.plan) || self.unwatched.is_outdated(generated, None) {
            return true;
        }
        if touched.as_ref().is_some_and(|paths| paths.is_empty()) {
            return false;
        }
        let Some(reader) = &self.reader else {
            return true;
        };
        let mut inputs = lock(&self.inputs);
        inputs.push(reader.finish());
        Record::joined(&*inputs).is_outdated(generated, touched.as_ref())
    }
}

/// Renders only the documents that neither the earlier view nor the watch has up to date.
fn render(plan: &Plan, watch: &Watch, news: &News, earlier: Option<&View>) -> Run {
    // A new output may match any `glob`.
    let has_same_outputs = |view: &&View| view.plan.generated.outputs == plan.generated.outputs;
    let own = earlier.filter(has_same_outputs);
    let own = Reusable::new(own.map_or(&[], |view| &view.outcomes), &news.since_request);
    let watched = Reusable::new(&watch.outcomes, &news.since_round);
    Run::of(plan, &watch.cache, |job| {
        (watched.find(job, &plan.generated)).or_else(|| own.find(job, &plan.generated))
    })
}

/// Outcomes by their job's signature, and what has changed since they were made.
struct Reusable<'a> {
    outcomes: HashMap<u64, &'a Arc<Outcome>>,
    touched: &'a Touched,
}

impl<'a> Reusable<'a> {
    fn new(outcomes: &'a [Arc<Outcome>], touched: &'a Touched) -> Self {
        let signed = |outcome: &'a Arc<Outcome>| (outcome.job.signature(), outcome);
        Self {
            outcomes: outcomes.iter().map(signed).collect(),
            touched,
        }
    }

    fn find(&self, job: &Job, generated: &Generated) -> Option<Arc<Outcome>> {
        let outcome = *self.outcomes.get(&job.signature())?;
        let is_outdated = outcome.record.is_outdated(generated, self.touched.as_ref());
        (!is_outdated).then(|| outcome.clone())
    }
}
