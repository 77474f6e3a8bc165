//! An open file, and the thread that renders it after each change.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use serde_json::{Value, json};

use super::buffer::Buffer;
use super::findings::{Finding, Reporter, Severity};
use super::handover::{self, Failure};
use super::wire;
use super::workspace::Workspace;
use crate::builtins::{Trace, Written};
use crate::diagnostic::Result;
use crate::world::budget::start_large_thread;
use crate::world::{lock, paths};

/// An open file. Its thread ends when this is dropped.
pub struct Document {
    pub buffer: Arc<Buffer>,
    pub results: Arc<Results>,
    tasks: Sender<Task>,
    /// That of the latest task.
    is_cancelled: Arc<AtomicBool>,
}

struct Task {
    buffer: Arc<Buffer>,
    is_cancelled: Arc<AtomicBool>,
}

/// What the renders of a file have given.
#[derive(Default)]
pub struct Results {
    latest: Mutex<Latest>,
    renewed: Condvar,
}

#[derive(Clone, Default)]
pub struct Latest {
    /// The text that was rendered last.
    checked: Option<Arc<Buffer>>,
    findings: Arc<[Finding]>,
    /// Of the last text that ran at all.
    pub traced: Option<Arc<Traced>>,
    /// Of the last that ran to its end.
    pub complete: Option<Arc<Traced>>,
}

/// A trace, and the text that its offsets are in.
pub struct Traced {
    buffer: Arc<Buffer>,
    pub trace: Trace,
}

impl Document {
    pub fn open(buffer: Buffer, workspace: Arc<Workspace>) -> Result<Self> {
        let (tasks, queue) = channel();
        let results = Arc::<Results>::default();
        let shared = results.clone();
        start_large_thread(move || render_each(&queue, &workspace, &shared))?;
        let mut document = Self {
            buffer: Arc::new(buffer),
            results,
            tasks,
            is_cancelled: Arc::default(),
        };
        document.render();
        Ok(document)
    }

    pub fn change(&mut self, buffer: Buffer) {
        self.buffer = Arc::new(buffer);
        self.render();
    }

    /// Cancels the render that is under way, and starts another.
    pub fn render(&mut self) {
        std::mem::take(&mut self.is_cancelled).store(true, Ordering::Relaxed);
        let _ = self.tasks.send(Task {
            buffer: self.buffer.clone(),
            is_cancelled: self.is_cancelled.clone(),
        });
    }
}

impl Drop for Document {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}

impl Results {
    pub fn latest(&self) -> Latest {
        lock(&self.latest).clone()
    }

    /// The same, after a short wait for the render of this very text.
    pub fn awaited(&self, buffer: &Arc<Buffer>, patience: Duration) -> Latest {
        let is_behind = |latest: &mut Latest| !latest.is_of(buffer);
        let waited = (self.renewed).wait_timeout_while(lock(&self.latest), patience, is_behind);
        waited.unwrap_or_else(PoisonError::into_inner).0.clone()
    }
}

impl Latest {
    /// There are none if the text has changed since, for their ranges would be wrong.
    pub fn findings_for(&self, buffer: &Arc<Buffer>) -> &[Finding] {
        if self.is_of(buffer) {
            &self.findings
        } else {
            &[]
        }
    }

    fn is_of(&self, buffer: &Arc<Buffer>) -> bool {
        (self.checked.as_ref()).is_some_and(|checked| Arc::ptr_eq(checked, buffer))
    }
}

impl Traced {
    /// What the block that starts here wrote. An edit since the render may have moved it.
    pub fn written_at(&self, buffer: &Buffer, start: usize) -> Option<&Written> {
        let old = &self.buffer.text;
        let unmoved = Some(start);
        let moved = (start + old.len()).checked_sub(buffer.text.len());
        let is_same = |written: &&Written| {
            let block = old.get(written.block.clone());
            block.is_some_and(|block| buffer.text[start..].starts_with(block))
        };
        let starts = [unmoved, moved].into_iter().flatten();
        starts
            .filter_map(|at| self.trace.blocks.get(&at))
            .find(is_same)
    }
}

fn render_each(queue: &Receiver<Task>, workspace: &Workspace, results: &Results) {
    for task in queue {
        let is_wanted = || !task.is_cancelled.load(Ordering::Relaxed);
        if !is_wanted() {
            continue;
        }
        let (findings, trace) = check(&task, workspace);
        let mut latest = lock(&results.latest);
        if !is_wanted() {
            continue;
        }
        publish(&task.buffer, &findings);
        if let Some(trace) = trace {
            let buffer = task.buffer.clone();
            let is_complete = trace.is_complete;
            latest.traced = Some(Arc::new(Traced { buffer, trace }));
            if is_complete {
                latest.complete = latest.traced.clone();
            }
        }
        latest.findings = findings.into();
        latest.checked = Some(task.buffer);
        results.renewed.notify_all();
    }
}

/// There is no trace if nothing ran.
fn check(task: &Task, workspace: &Workspace) -> (Vec<Finding>, Option<Trace>) {
    let buffer = &*task.buffer;
    let Some(text) = buffer.unsaved() else {
        return (Vec::new(), None);
    };
    let reporter = Reporter {
        buffer,
        root: paths::folder_of(&buffer.path),
        is_restricted: workspace.is_restricted(),
    };
    if let Some(failure) = buffer.failure {
        return (vec![reporter.of_failure(failure)], None);
    }
    let render = || {
        workspace.within(&buffer.path, |snapshot, kept| {
            let trial = snapshot.try_out(text);
            kept.note_render(&buffer.uri, trial.record.clone());
            let root = snapshot.root();
            let findings = Reporter { root, ..reporter }.of_trial(&trial);
            let has_run = trial.trace.is_complete || !trial.trace.blocks.is_empty();
            (findings, has_run.then_some(trial.trace))
        })
    };
    let is_cancelled = task.is_cancelled.clone();
    let overseer = buffer.overseer(move || is_cancelled.load(Ordering::Relaxed));
    match overseer.during(|| catch_unwind(AssertUnwindSafe(render))) {
        Ok(Ok(checked)) => checked,
        Ok(Err(problem)) => (vec![reporter.finding(&problem, Severity::Error)], None),
        Err(_panic) => (vec![reporter.of_failure(Failure::Unexplained)], None),
    }
}

fn publish(buffer: &Buffer, findings: &[Finding]) {
    let diagnostics: Vec<&Value> = findings.iter().map(|finding| &finding.json).collect();
    let mut params = json!({"uri": buffer.uri, "diagnostics": diagnostics});
    if let Some(version) = buffer.version {
        params["version"] = version.into();
    }
    wire::notify(handover::DIAGNOSTICS, params);
}
