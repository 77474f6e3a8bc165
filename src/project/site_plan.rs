//! The plan of a build, changed for a site: there an Unreal project always has its full API reference.

use std::path::Path;
use std::sync::Arc;

use super::page_list;
use super::plan::Plan;
use crate::builtins::Project;
use crate::ue::{Settings, Style};
use crate::world::{Cache, Reader, Record, Scan, World, digest_of, paths};

/// Where the reference goes when `ue.api` is not set.
const DEFAULT_API_FOLDER: &str = "api";

/// A plan, and what was read to change it.
pub struct SitePlan {
    pub plan: Plan,
    pub record: Arc<Record>,
}

/// The first project's documents link to the site's reference. The Markdown API pages are rendered
/// only if something reads them.
pub fn for_site(plan: &Plan, cache: &Arc<Cache>) -> SitePlan {
    let mut plan = plan.clone();
    let Some(built) = plan.projects.first().cloned() else {
        return SitePlan {
            plan,
            record: Arc::default(),
        };
    };
    let world = World::on_disk(cache.clone(), plan.generated.clone());
    let reader = &Reader::new(Arc::new(world), built.scope.clone());
    let published = with_reference(&built, reader);
    for job in &mut plan.jobs {
        if job.is_pages() {
            job.wanted = false;
        } else if Arc::ptr_eq(&job.project, &built) {
            job.project = published.clone();
        }
    }
    if let Some(folder) = &published.ue.api {
        // `pet ue docs` may have put pages there, though the settings do not name it.
        for page in page_list::read(reader, &reader.path(folder)) {
            plan.hand_written.remove(&page);
        }
    }
    plan.projects[0] = published;
    SitePlan {
        plan,
        record: reader.finish(),
    }
}

/// The very same project when its documents would come out the same.
fn with_reference(project: &Arc<Project>, reader: &Reader) -> Arc<Project> {
    let ue = &project.ue;
    let has_it_all = ue.api.is_some() && ue.style == Style::Full && ue.blueprints;
    if has_it_all || !is_unreal(ue, reader) {
        return project.clone();
    }
    let folder = ue.api.as_deref().unwrap_or(DEFAULT_API_FOLDER);
    Arc::new(Project {
        ue: Settings {
            api: Some(folder.to_owned()),
            blueprints: true,
            has_full_pages: true,
            ..ue.clone()
        },
        digest: digest_of(&(project.digest, folder)),
        ..Project::clone(project)
    })
}

fn is_unreal(settings: &Settings, reader: &Reader) -> bool {
    let finds = |scan: Scan| {
        let found = reader.scan(&scan.quiet().with_outputs());
        found.is_ok_and(|files| !files.is_empty())
    };
    let descriptors = Scan::extensions(&reader.scope.root, &["uproject", "uplugin"]);
    let is_code = |path: &Path| paths::has_extension(path, &["h", "uplugin"]);
    settings.api.is_some()
        || settings.sources.is_some()
        || finds(descriptors.shallow())
        || (settings.source_folders(reader).iter()).any(|folder| finds(Scan::new(folder, is_code)))
}
