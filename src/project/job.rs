//! The unit of rendering: a template, a file with regions, or a project's API pages.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::target::{Form, Target};
use crate::builtins::Project;
use crate::diagnostic::Diagnostic;
use crate::world::{Chain, Reader, World, digest_of, paths};

/// One thing to render.
#[derive(Clone)]
pub struct Job {
    pub project: Arc<Project>,
    /// The template, the file with regions, or the folder of the API pages.
    pub source: PathBuf,
    pub kind: Kind,
    /// One that is not wanted is rendered only if a wanted one reads its output.
    pub wanted: bool,
}

#[derive(Clone)]
pub enum Kind {
    /// `text` is given for a template that is not a file.
    Template {
        targets: Vec<Target>,
        text: Option<String>,
    },
    /// `addition` goes at the end of the file first. With one, the file need not be there yet.
    Regions {
        addition: String,
    },
    Pages,
    /// It is known to fail before it is rendered.
    Broken(Diagnostic),
}

impl Job {
    pub fn new(project: &Arc<Project>, source: &Path, kind: Kind) -> Self {
        Self {
            project: project.clone(),
            source: source.to_owned(),
            kind,
            wanted: true,
        }
    }

    pub fn root(&self) -> &Path {
        &self.project.scope.root
    }

    pub fn is_pages(&self) -> bool {
        matches!(self.kind, Kind::Pages)
    }

    pub fn targets(&self) -> &[Target] {
        match &self.kind {
            Kind::Template { targets, .. } => targets,
            _ => &[],
        }
    }

    /// The files that a template makes whole.
    pub fn outputs(&self) -> impl Iterator<Item = &Path> {
        let targets = self.targets().iter();
        targets
            .filter(|target| target.form != Form::StandardOutput)
            .map(|target| target.path.as_path())
    }

    /// Whether naming `path` on the command line asks for this job.
    pub fn is_named_by(&self, path: &Path) -> bool {
        paths::is_within(&self.source, path)
            || self.outputs().any(|output| paths::is_within(output, path))
            || (self.is_pages() && paths::is_within(path, &self.source))
    }

    /// The reader to render it with, for the documents in `waiting`.
    pub fn reader(&self, world: &Arc<World>, waiting: &Chain) -> Reader {
        let reader = Reader::new(world.clone(), self.project.scope.clone())
            .for_document(&self.source, waiting);
        if self.is_pages() {
            return reader;
        }
        reader.with_own_folder(paths::folder_of(&self.source))
    }

    /// Equal for jobs that do the same, given the same files.
    pub fn signature(&self) -> u64 {
        let problem = match &self.kind {
            Kind::Broken(problem) => Some(problem),
            _ => None,
        };
        digest_of(&(
            self.project.digest,
            &self.source,
            std::mem::discriminant(&self.kind),
            self.targets(),
            problem,
        ))
    }
}
