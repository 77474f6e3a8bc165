//! Which job each file belongs to. API pages and pictures are known only once they are rendered, so
//! the plan cannot tell that two jobs make one of them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::HashMap;

use super::job::{Job, Kind};
use super::options::{Options, SETTINGS_FILE};
use super::outcome::{File, Outcome, Role};
use super::pass::Pass;
use super::plan::{self, Plan};
use super::request::Request;
use crate::data::Text;
use crate::diagnostic::{Diagnostic, error};
use crate::world::write::Templates;
use crate::world::{links, paths};

/// What the writing of one job's files must know of the other jobs.
#[derive(Default)]
pub struct Owners {
    pub templates: Arc<Templates>,
    /// By the caseless real path of each file.
    claims: HashMap<String, Claim>,
    /// By the path of each file, as either job names it.
    clashes: HashMap<PathBuf, Diagnostic>,
}

/// A job's claim to a file.
struct Claim {
    path: PathBuf,
    source: PathBuf,
    /// The job, as a message names it.
    owner: String,
    /// Several jobs may draw the same picture.
    picture: Option<Text>,
}

impl Owners {
    pub(super) fn of(plan: &Plan, pass: &Pass, outcomes: &[Arc<Outcome>]) -> Self {
        let mut owners = Self::of_plan(plan);
        for outcome in outcomes {
            let pictures = outcome
                .files()
                .iter()
                .filter(|file| matches!(file.role, Role::Picture));
            for picture in pictures {
                let claim = Claim::of_job(&outcome.job, &picture.path).with_picture(picture);
                owners.add(outcome.job.root(), &links::real(&picture.path), claim);
            }
        }
        let written: Vec<PathBuf> = outcomes
            .iter()
            .filter(|outcome| !outcome.job.is_pages())
            .flat_map(|outcome| outcome.files_to_write())
            .map(|file| links::real(&file.path))
            .collect();
        for (index, job) in plan.jobs.iter().enumerate() {
            if !job.is_pages() {
                continue;
            }
            let folder = links::real(&job.source);
            if job.wanted || written.iter().any(|file| file.starts_with(&folder)) {
                owners.add_pages(job.root(), &job.source, pass.outcome(index).files());
            }
        }
        owners
    }

    /// For pages that are made by a command of their own, perhaps in the midst of a project.
    pub fn around_pages(options: &Options, folder: &Path, pages: &[File]) -> Self {
        let root = options.root();
        if !folder.starts_with(&root) {
            return Self::default();
        }
        // With no `pet.toml` the working folder may be a whole disk, so only theirs is searched.
        let mut options = options.clone();
        if links::folder_holding(&root, SETTINGS_FILE).is_none() {
            options.folder = folder.to_owned();
        }
        let planned = plan::make(&Request::Project(Vec::new()), &options, &Arc::default());
        let mut owners = Self::of_plan(&planned.plan.unwrap_or_default());
        owners.add_pages(&root, folder, pages);
        owners
    }

    /// Knows of the outputs of templates and the files with regions, and of no page or picture.
    fn of_plan(plan: &Plan) -> Self {
        let mut owners = Self {
            templates: plan.templates.clone(),
            ..Self::default()
        };
        for job in &plan.jobs {
            let with_regions = matches!(job.kind, Kind::Regions { .. }).then_some(&*job.source);
            for path in job.outputs().chain(with_regions) {
                let place = paths::caseless(&links::real(path));
                owners.claims.insert(place, Claim::of_job(job, path));
            }
        }
        owners
    }

    /// Why a file is not written for anyone.
    pub fn clash(&self, path: &Path) -> Option<&Diagnostic> {
        self.clashes.get(path)
    }

    /// Whether any job makes the file at a real path.
    pub fn is_made(&self, real: &Path) -> bool {
        let claim = self.claims.get(&paths::caseless(real));
        claim.is_some_and(|claim| links::is_one_file(&claim.path, real))
    }

    fn add_pages(&mut self, root: &Path, folder: &Path, pages: &[File]) {
        let real_folder = links::real(folder);
        for page in pages {
            let claim = Claim {
                path: page.path.clone(),
                source: folder.to_owned(),
                owner: "the API pages".to_owned(),
                picture: None,
            };
            let below = page.path.strip_prefix(folder).unwrap_or(&page.path);
            self.add(root, &real_folder.join(below), claim.with_picture(page));
        }
    }

    fn add(&mut self, root: &Path, real: &Path, claim: Claim) {
        let place = paths::caseless(real);
        let Some(first) = self.claims.get(&place) else {
            self.claims.insert(place, claim);
            return;
        };
        // A job that draws one picture twice writes the first.
        let is_shared_picture = first.picture.is_some()
            && claim.picture.is_some()
            && (first.picture == claim.picture || first.source == claim.source);
        if is_shared_picture {
            return;
        }
        let name = paths::relative(root, &claim.path);
        let differs_in_case = first.path != claim.path
            && paths::caseless(&first.path) == paths::caseless(&claim.path);
        let problem = error!("{} and {} both write {name}", first.owner, claim.owner)
            .or_hint(differs_in_case.then_some(plan::CASE_HINT))
            .or_hint(Some("give one of them another name or folder"));
        self.clashes.insert(first.path.clone(), problem.clone());
        self.clashes.insert(claim.path, problem);
    }
}

impl Claim {
    fn of_job(job: &Job, path: &Path) -> Self {
        Self {
            path: path.to_owned(),
            source: job.source.clone(),
            owner: paths::relative(job.root(), &job.source),
            picture: None,
        }
    }

    fn with_picture(self, file: &File) -> Self {
        Self {
            picture: paths::has_extension(&file.path, &["svg"]).then(|| file.text.clone()),
            ..self
        }
    }
}
