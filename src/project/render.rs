//! Rendering one job, whatever its kind.

use std::sync::Arc;

use super::job::{Job, Kind};
use super::outcome::{File, Outcome};
use super::{document, regions};
use crate::diagnostic::Result;
use crate::reference::pages::{self, AssetReference, Site};
use crate::world::{Chain, Reader, World, budget};

/// `waiting` are the documents that need it, outermost first. Their limits have no bearing on it.
pub fn render(world: &Arc<World>, job: &Job, waiting: &Chain) -> Arc<Outcome> {
    let reader = Arc::new(job.reader(world, waiting));
    let result = budget::apart(|| files(&reader, job)).flatten();
    Arc::new(Outcome {
        job: job.clone(),
        record: reader.finish_with(&result),
        result,
    })
}

fn files(reader: &Arc<Reader>, job: &Job) -> Result<Vec<File>> {
    match &job.kind {
        Kind::Broken(problem) => Err(problem.clone()),
        Kind::Template {
            text: Some(text), ..
        } => documents(reader, job, text),
        Kind::Template { .. } => documents(reader, job, &reader.text_as_saved(&job.source)?),
        Kind::Regions { addition } => regions::render(reader, job, addition),
        Kind::Pages => api_pages(reader, job),
    }
}

fn documents(reader: &Arc<Reader>, job: &Job, text: &str) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for target in job.targets() {
        files.extend(document::render(
            reader,
            &job.project,
            &job.source,
            text,
            target,
        )?);
    }
    Ok(files)
}

fn api_pages(reader: &Reader, job: &Job) -> Result<Vec<File>> {
    let site = Site::of_project(reader, &job.project.ue)?;
    reader.warn_all(site.index.warnings());
    let assets = AssetReference::of(reader, &site)?;
    let files = pages::render(reader, &site, assets.as_ref(), &job.source, &|_| {})?;
    Ok(files.into_iter().map(File::page).collect())
}
