//! What `pet watch` tells the preview.

use std::collections::{BTreeSet, HashMap};
use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::Diagnostic;
use crate::project::outcome::Outcome;
use crate::project::plan::Plan;
use crate::project::watch::{Touched, Watcher};
use crate::world::Cache;

/// The state of the watch after a round.
pub struct Watch {
    pub plan: Arc<Plan>,
    pub cache: Arc<Cache>,
    /// The last outcome of each job that was no error, by the job's source.
    pub last_good: HashMap<PathBuf, Arc<Outcome>>,
    /// Those of this round, good or not.
    pub outcomes: Vec<Arc<Outcome>>,
    pub errors: Vec<Diagnostic>,
}

/// The last round, and what has changed on the disk.
#[derive(Clone)]
pub struct News {
    /// `None` until the first round is over.
    pub watch: Option<Arc<Watch>>,
    pub since_round: Touched,
    pub since_request: Touched,
}

impl Default for News {
    fn default() -> Self {
        Self {
            watch: None,
            since_round: nothing(),
            since_request: nothing(),
        }
    }
}

impl News {
    pub fn add_changes(&mut self, touched: &Touched) {
        for known in [&mut self.since_round, &mut self.since_request] {
            match (known.as_mut(), touched) {
                (Some(known), Some(touched)) => known.extend(touched.iter().cloned()),
                _ => *known = None,
            }
        }
    }

    pub fn add_round(&mut self, watcher: &Watcher) {
        let mut last_good = HashMap::new();
        for outcome in watcher.outcomes() {
            let source = &outcome.job.source;
            let good = match outcome.result {
                Ok(_) => Some(outcome),
                Err(_) => self
                    .watch
                    .as_ref()
                    .and_then(|old| old.last_good.get(source)),
            };
            last_good.extend(good.map(|good| (source.clone(), good.clone())));
        }
        self.watch = Some(Arc::new(Watch {
            plan: watcher.plan().clone(),
            cache: watcher.cache().clone(),
            last_good,
            outcomes: watcher.outcomes().cloned().collect(),
            errors: watcher.errors(),
        }));
        self.since_round = nothing();
    }

    /// For a request. The next one hears only of later changes.
    pub fn take(&mut self) -> Self {
        let news = self.clone();
        self.since_request = nothing();
        news
    }
}

fn nothing() -> Touched {
    Some(BTreeSet::new())
}
