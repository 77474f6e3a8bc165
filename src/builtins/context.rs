//! What macros know of the document being rendered.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use super::catalog::Catalog;
use super::deferred::Deferred;
use super::trace::Trace;
use crate::data::Value;
use crate::diagnostic::{Diagnostic, MAX_NESTING, Place, Result, error};
use crate::markdown::{code_blocks, is_within};
use crate::reference::pages::File;
use crate::world::{Limits, Reader, Scope, decode, lock, megabytes, paths};

/// A project's settings, from `pet.toml` and the command line.
#[derive(Clone)]
pub struct Project {
    pub scope: Arc<Scope>,
    pub vars: Value,
    pub ue: crate::ue::Settings,
    /// Changes when `pet.toml` does.
    pub digest: u64,
    /// Lists the outputs of the project's templates.
    pub catalog: fn(&Reader) -> Result<Arc<Catalog>>,
    /// Set during the trial runs of `--refresh`, and at no other time.
    pub refresh: Option<Arc<crate::remote::Refresh>>,
}

/// One document while it is rendered.
pub struct Context {
    pub reader: Arc<Reader>,
    pub project: Arc<Project>,
    /// Links are relative to this file.
    pub output: PathBuf,
    /// The template, then those that `render` has entered.
    templates: Mutex<Vec<PathBuf>>,
    pub(super) deferred: Mutex<Deferred>,
    pictures: Mutex<Vec<File>>,
    /// The front matter of each included page, with the warning to give if it lands in the prose.
    front_matter: Mutex<BTreeMap<String, Diagnostic>>,
    /// What its finished Jinja templates have spent.
    jinja_operations: AtomicU64,
    /// Kept only for an editor.
    trace: OnceLock<Mutex<Trace>>,
}

impl Context {
    pub fn new(
        reader: Arc<Reader>,
        project: Arc<Project>,
        template: &Path,
        output: &Path,
    ) -> Arc<Self> {
        let templates = Mutex::new(vec![template.to_owned()]);
        Arc::new(Self {
            reader,
            project,
            output: output.to_owned(),
            templates,
            deferred: Mutex::default(),
            pictures: Mutex::default(),
            front_matter: Mutex::default(),
            jinja_operations: AtomicU64::new(0),
            trace: OnceLock::new(),
        })
    }

    pub fn templates(&self) -> Vec<PathBuf> {
        lock(&self.templates).clone()
    }

    /// From now on it keeps a [`Trace`].
    pub fn start_trace(&self) {
        self.trace.get_or_init(Mutex::default);
    }

    /// Notes what the block at these bytes of the document's own template wrote.
    pub fn trace_value(&self, block: Range<usize>, text: &str) {
        if let Some(trace) = self.trace.get() {
            lock(trace).add(block, text);
        }
    }

    pub fn take_trace(&self) -> Trace {
        let kept = self.trace.get();
        let mut trace = kept.map_or_else(Trace::default, |it| std::mem::take(&mut lock(it)));
        trace.labels.extend(lock(&self.deferred).labels.clone());
        trace
    }

    /// Runs `render` with `template` as the one that `here` is beside.
    pub fn within<T>(&self, template: &Path, render: impl FnOnce() -> Result<T>) -> Result<T> {
        if lock(&self.templates).len() > MAX_NESTING {
            return Err(Diagnostic::too_deep("templates")
                .hint("does a template render itself without end?"));
        }
        lock(&self.templates).push(template.to_owned());
        let result = render();
        lock(&self.templates).pop();
        result
    }

    /// The limits for one more Jinja template. All those of a document share its operations.
    pub(super) fn jinja_limits(&self) -> Limits {
        let limits = self.reader.scope.limits;
        let spent = self.jinja_operations.load(Ordering::Relaxed);
        Limits {
            operations: limits.operations.saturating_sub(spent),
            ..limits
        }
    }

    pub(super) fn spend_on_jinja(&self, operations: u64) {
        self.jinja_operations
            .fetch_add(operations, Ordering::Relaxed);
    }

    pub(super) fn add_pictures(&self, pictures: Vec<File>) {
        lock(&self.pictures).extend(pictures);
    }

    /// The files that macros made beside the document.
    pub fn take_pictures(&self) -> Vec<File> {
        std::mem::take(&mut lock(&self.pictures))
    }

    /// Notes that the page `name` was included with its front matter. That is right at the top of
    /// the document or in a code block, and where it lands is known only at the end.
    pub(super) fn watch_front_matter(&self, text: &str, name: String, call: Option<Place>) {
        let warning = error!("the front matter of {name} shows as text or as a heading here")
            .hint("`shift` leaves it out; to keep the headings' levels, give `shift: 0`");
        let placed = call.into_iter().fold(warning, Diagnostic::at);
        lock(&self.front_matter).insert(text.trim_end().to_owned(), placed);
    }

    fn warn_of_front_matter(&self, document: &str) {
        let included = std::mem::take(&mut *lock(&self.front_matter));
        if included.is_empty() || !paths::is_markdown(&self.output) {
            return;
        }
        let text = decode::into_lf(document.to_owned());
        let code = code_blocks(&text);
        for (front_matter, warning) in included {
            let mut places = text.match_indices(&front_matter);
            if places.any(|(at, _)| at > 0 && !is_within(&code, at)) {
                self.reader.warn(warning);
            }
        }
    }

    /// Fills in what had to wait for the whole document: `toc`, `ref` and the banner's checksum.
    pub fn finish(&self, text: String) -> Result<String> {
        let name = |problem: Diagnostic| {
            if problem.place.is_none() {
                problem.prefixed(&format!("{}: ", self.reader.name(&self.templates()[0])))
            } else {
                problem
            }
        };
        let text = lock(&self.deferred).fill_in(text).map_err(name)?;
        self.check_output_size(text.len())?;
        self.warn_of_front_matter(&text);
        Ok(text)
    }

    pub fn check_output_size(&self, bytes: usize) -> Result<()> {
        let limit = self.project.scope.limits.output_mb;
        if bytes > megabytes(limit) {
            return Err(error!("the output grew past the limit of {limit} MB")
                .hint("raise `output_mb` under [limits] in pet.toml"));
        }
        Ok(())
    }
}
