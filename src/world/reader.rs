//! The reader of one document, and the world that the readers of a run share.
//!
//! Its methods are in files by job: `read` and `load` give contents, `look` tells what exists,
//! `shared` and `needs` deal with other documents, and `process` runs programs.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::cache::Cache;
use super::chain::Chain;
use super::gate::{Gate, Readable, Refusal};
use super::generated::Generated;
use super::links::Links;
use super::record::Record;
use super::scope::Scope;
use super::slots::{Claim, Slots};
use super::stamp::{Sighting, Stamp};
use super::sync::lock;
use super::{overseer, paths};
use crate::diagnostic::{Diagnostic, Result, error};

/// What the documents of one run share.
#[derive(Default)]
pub struct World {
    pub cache: Arc<Cache>,
    pub generated: Arc<Generated>,
    /// With none, every file is read as it is on the disk.
    pub(super) fresh: Option<Arc<dyn Fresh>>,
    pub(super) drafts: Drafts,
    pub(super) slots: Slots,
    pub(super) links: Links,
}

/// What an earlier pass of the run made of files with regions, by their real paths.
pub type Drafts = HashMap<PathBuf, Arc<[u8]>>;

/// Knows what the files that this run writes will be, before they are written.
pub trait Fresh: Send + Sync {
    /// How this run makes a file, or `None` when `reader` is to take it from the disk. It renders
    /// nothing, so any thread may ask.
    fn making(&self, reader: &Reader, file: &Readable) -> Option<Making>;

    /// The bytes that such a file will have, or `None` for a page that there will not be.
    fn bytes(&self, reader: &Reader, file: &Readable) -> Result<Option<Vec<u8>>>;

    /// The API pages at or below a path. Unlike outputs, they are known only once they are rendered.
    fn pages(&self, reader: &Reader, below: &Path) -> Vec<PathBuf>;
}

/// How a run makes a file.
#[derive(Clone, Copy, PartialEq)]
pub enum Making {
    Output,
    Regions,
    Page,
}

impl World {
    /// A world in which nothing is rendered.
    pub fn on_disk(cache: Arc<Cache>, generated: Arc<Generated>) -> Self {
        Self {
            cache,
            generated,
            ..Self::default()
        }
    }

    /// What was read for the shared results that there are so far.
    pub fn shared_records(&self) -> Vec<Arc<Record>> {
        self.slots.records()
    }

    pub fn rendering(self, fresh: Arc<dyn Fresh>, drafts: Drafts) -> Self {
        Self {
            fresh: Some(fresh),
            drafts,
            ..self
        }
    }
}

/// Reads for one document or command, within its project's scope, and keeps a record of it.
pub struct Reader {
    pub world: Arc<World>,
    pub scope: Arc<Scope>,
    pub(super) gate: Gate,
    pub(super) chain: Chain,
    /// It reads for a result that documents share, and not for the last of the chain alone.
    pub(super) is_shared: bool,
    /// The shared results that it is making.
    pub(super) claims: Vec<Arc<Claim>>,
    pub(super) record: Mutex<Record>,
}

impl Reader {
    pub fn new(world: Arc<World>, scope: Arc<Scope>) -> Self {
        Self {
            world,
            gate: Gate {
                scope: scope.clone(),
                own_folder: None,
            },
            scope,
            chain: Chain::default(),
            is_shared: false,
            claims: Vec::new(),
            record: Mutex::default(),
        }
    }

    /// Makes it the reader of the document at `source`, which those in `waiting` are waiting for.
    pub fn for_document(mut self, source: &Path, waiting: &Chain) -> Self {
        self.chain = waiting.with(source);
        self
    }

    /// Lets it read below a folder that the user has named, wherever that is.
    pub fn with_own_folder(mut self, folder: &Path) -> Self {
        if !folder.starts_with(&self.scope.root) {
            self.gate.own_folder = Some(folder.to_owned());
        }
        self
    }

    /// The source of the document that it reads for.
    pub fn document(&self) -> Option<&Path> {
        self.chain.last().filter(|_| !self.is_shared)
    }

    /// The file that a path in a template stands for.
    pub fn path(&self, typed: &str) -> PathBuf {
        paths::join(&self.scope.root, typed)
    }

    /// A path as templates and messages give it: from the project root.
    pub fn name(&self, path: &Path) -> String {
        paths::relative(&self.scope.root, path)
    }

    /// Follows links, and refuses a path that then lies outside what may be read.
    pub fn permit(&self, path: &Path) -> Result<Readable> {
        self.admit(path).map_err(|refusal| {
            self.note(refusal.sighting(path));
            self.explain(path, &refusal)
        })
    }

    pub fn is_permitted(&self, path: &Path) -> bool {
        self.admit(path).is_ok()
    }

    pub fn warn(&self, warning: Diagnostic) {
        self.warn_all([warning]);
    }

    pub fn warn_all(&self, warnings: impl IntoIterator<Item = Diagnostic>) {
        lock(&self.record).warnings.extend(warnings);
    }

    /// Hands over the record of everything read so far.
    pub fn finish(&self) -> Arc<Record> {
        Arc::new(std::mem::take(&mut lock(&self.record)))
    }

    /// Like [`Self::finish`], for a result that others may use, which they must not if it was cut short.
    pub fn finish_with<T>(&self, result: &Result<T>) -> Arc<Record> {
        if result.is_err() && overseer::check().is_err() {
            lock(&self.record).is_unshareable = true;
        }
        self.finish()
    }

    pub(super) fn admit(&self, path: &Path) -> Result<Readable, Refusal> {
        self.gate.admit(&self.world.links, path)
    }

    pub(super) fn making(&self, file: &Readable) -> Option<Making> {
        self.world.fresh.as_ref()?.making(self, file)
    }

    pub(super) fn note(&self, sighting: Sighting) {
        lock(&self.record).files.push(sighting);
    }

    fn explain(&self, path: &Path, refusal: &Refusal) -> Diagnostic {
        let name = self.name(path);
        let Refusal::Outside { real, stamp } = refusal else {
            return error!("cannot read {name}: it leads through too many links or folders");
        };
        let is_through_link = match stamp {
            Some(_) => real != path,
            None => path.starts_with(&self.scope.root),
        };
        let problem = if is_through_link {
            error!("{name} leads through a link to a place outside the project")
        } else {
            error!("{name} is outside the project")
        };
        let folder = match stamp {
            Some(Stamp::Folder) => self.name(real),
            Some(_) => self.name(paths::folder_of(real)),
            // The message must not depend on what lies outside.
            None if is_through_link => return problem.hint("allow its target with `--allow-read`"),
            None => self.name(paths::folder_of(path)),
        };
        let option = format!("--allow-read {folder}");
        problem.hint(
            self.scope
                .how_to_allow(&option, &format!("read = [\"{folder}\"]")),
        )
    }
}
