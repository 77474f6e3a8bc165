//! Rendering the text in an editor, against the project as it is on the disk. Nothing is written.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::front_matter::FrontMatter;
use super::job::{Job, Kind};
use super::options::{Options, SETTINGS_FILE};
use super::pass::Pass;
use super::plan::{self, Plan};
use super::request::Request;
use super::target::{Target, default_output, is_jinja};
use super::{catalog, document, regions, settings};
use crate::builtins::{Context, Project, Trace};
use crate::diagnostic::{Diagnostic, Result, error};
use crate::template;
use crate::template::editing::{Form, Unsaved};
use crate::world::{Cache, Chain, Drafts, Reader, Record, Scope, budget, links, paths};

/// The project that a file belongs to.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Home {
    pub root: PathBuf,
    /// It is only the folder of a stray file, and may be a whole disk. So it is not searched for
    /// templates.
    is_stray: bool,
}

impl Home {
    /// With no `pet.toml` above a file, the editor's folder stands for the working folder.
    pub fn of(file: &Path, open_folders: &[PathBuf]) -> Self {
        let around = open_folders.iter().filter(|it| file.starts_with(it));
        let nearest = around.max_by_key(|folder| folder.as_os_str().len());
        let root = links::folder_holding(file, SETTINGS_FILE).or(nearest.map(PathBuf::as_path));
        Self {
            root: root.unwrap_or(paths::folder_of(file)).to_owned(),
            is_stray: root.is_none(),
        }
    }
}

/// A project at one moment. What is read for one text serves the next, until an input changes.
pub struct Snapshot {
    project: Arc<Project>,
    plan: Plan,
    /// Why the project has no plan. `project` then has no settings either.
    problem: Option<Diagnostic>,
    planning: Arc<Record>,
    pass: Pass,
}

/// What came of rendering a text.
#[derive(Default)]
pub struct Trial {
    pub errors: Vec<Diagnostic>,
    /// It holds the warnings.
    pub record: Arc<Record>,
    pub trace: Trace,
}

impl Snapshot {
    pub fn new(home: &Home, options: &Options, cache: &Arc<Cache>) -> Result<Self> {
        let options = Options {
            folder: home.root.clone(),
            skips_programs: true,
            ..options.clone()
        };
        let (plan, planning) = if home.is_stray {
            (Ok(Plan::default()), Arc::default())
        } else {
            let planned = plan::make(&Request::Project(Vec::new()), &options, cache);
            (planned.plan, planned.record)
        };
        let problem = plan.as_ref().err().cloned();
        let plan = plan.unwrap_or_default();
        let project = match plan.projects.first() {
            Some(project) => project.clone(),
            None => Arc::new(settings::without_file(&home.root, &options)?),
        };
        Ok(Self {
            pass: Pass::new(&plan, cache, Drafts::new()),
            project,
            plan,
            problem,
            planning,
        })
    }

    /// What was read for all that it keeps.
    pub fn records(&self) -> Vec<Arc<Record>> {
        let mut records = self.pass.world.shared_records();
        records.extend(self.pass.finished().map(|(_, it)| it.record.clone()));
        records
    }

    /// What was read for the plan. It is scanned without regard to [`Self::plan`]'s generated files.
    pub fn planning(&self) -> &Arc<Record> {
        &self.planning
    }

    pub fn root(&self) -> &Path {
        &self.project.scope.root
    }

    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// For trying a piece of the code of a file, within so many operations.
    pub fn context(&self, source: &Path, operations: u64) -> Arc<Context> {
        let mut scope = Scope::clone(&self.project.scope);
        scope.limits.operations = scope.limits.operations.min(operations);
        let project = Arc::new(Project {
            scope: Arc::new(scope),
            ..Project::clone(&self.project)
        });
        let output = default_output(source).unwrap_or_else(|| source.to_owned());
        Context::new(self.reader(&project, source), project, source, &output)
    }

    /// Renders a text as a build would if it were saved. Call it on a large thread.
    pub fn try_out(&self, text: Unsaved) -> Trial {
        let reader = self.reader(&self.project, text.path);
        let mut trace = Trace::default();
        let result = match &self.problem {
            Some(problem) => Err(problem.clone()),
            None => budget::apart(|| self.render(&reader, text, &mut trace)).flatten(),
        };
        Trial {
            errors: result.err().map_or_else(Vec::new, Diagnostic::each),
            record: reader.finish(),
            trace,
        }
    }

    fn reader(&self, project: &Arc<Project>, source: &Path) -> Arc<Reader> {
        let reader = Reader::new(self.pass.world.clone(), project.scope.clone());
        Arc::new(reader.for_document(source, &Chain::default()))
    }

    fn render(&self, reader: &Arc<Reader>, text: Unsaved, trace: &mut Trace) -> Result<()> {
        let Unsaved { path, text, form } = text;
        let mut traced = |output: &Path, render: &dyn Fn(&Arc<Context>) -> Result<()>| {
            let context = Context::new(reader.clone(), self.project.clone(), path, output);
            context.start_trace();
            let result = render(&context);
            *trace = context.take_trace();
            trace.is_complete = result.is_ok();
            result
        };
        if form == Form::Regions {
            // A build renders no region in an output.
            if self.plan.generated.contains(path) {
                return Ok(());
            }
            regions::endangered_answer(path, text).map_or(Ok(()), Err)?;
            return traced(path, &|context| {
                template::regions::render(context, path, text).map(drop)
            });
        }
        let mut targets = catalog::targets_in(text, &self.project.scope.root, path)?;
        if targets.is_empty() {
            targets.push(Target::plain(path.to_owned()));
        }
        for target in &targets {
            traced(&target.path, &|context| {
                document::render_in(context, path, text, target).map(drop)
            })?;
        }
        let refusal = self.refusal(reader, path, &targets);
        refusal
            .or_else(|| self.clash(reader, path, &targets))
            .map_or(Ok(()), Err)
    }

    /// The error for an output that another template has too.
    fn clash(&self, reader: &Reader, path: &Path, targets: &[Target]) -> Option<Diagnostic> {
        let ours: Vec<String> = targets.iter().map(|it| paths::caseless(&it.path)).collect();
        let mut others = self.plan.jobs.iter().filter(|job| job.source != path);
        others.find_map(|job| {
            let output = job
                .outputs()
                .find(|it| ours.contains(&paths::caseless(it)))?;
            let (other, output) = (reader.name(&job.source), reader.name(output));
            Some(error!("{other} writes {output} too"))
        })
    }

    /// Why the plan refuses a template's outputs, if they are still those of the saved file.
    fn refusal(&self, reader: &Reader, path: &Path, targets: &[Target]) -> Option<Diagnostic> {
        let Job { kind, .. } = self.plan.jobs.iter().find(|job| job.source == path)?;
        let Kind::Broken(problem) = kind else {
            return None;
        };
        let saved = catalog::targets(reader, &self.project.scope.root, path).ok()?;
        let same_paths = (saved.iter().map(|it| &it.path)).eq(targets.iter().map(|it| &it.path));
        same_paths.then(|| problem.clone())
    }
}

/// Whether the blocks of a text are rhai. They are Jinja in a `.pdoc`, and text under `raw`.
pub fn has_code(text: Unsaved) -> bool {
    let is_raw = || FrontMatter::of(text.path, text.text).and_then(|front| front.flag("raw"));
    text.form == Form::Regions || !(is_jinja(text.path) || is_raw().unwrap_or(false))
}
