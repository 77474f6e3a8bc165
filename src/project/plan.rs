//! Working out what there is to render: templates, files with regions, and API pages.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf, is_separator};
use std::sync::Arc;

use super::job::{Job, Kind};
use super::options::Options;
use super::request::{Input, Output, Request};
use super::search::Search;
use super::target::{Form, Target, default_output};
use super::{catalog, page_list};
use crate::builtins::Project;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::template::regions;
use crate::world::write::Templates;
use crate::world::{Cache, Generated, Reader, Record, World, links, paths};

/// Why two paths that differ count as one output.
pub(super) const CASE_HINT: &str = "names that differ only in letter case are one file on Windows";

/// The jobs of one run.
#[derive(Clone, Default)]
pub struct Plan {
    /// The first is that of the first path asked for.
    pub projects: Vec<Arc<Project>>,
    pub jobs: Vec<Job>,
    pub generated: Arc<Generated>,
    pub templates: Arc<Templates>,
    /// The real paths that were asked for.
    pub wanted: Vec<PathBuf>,
    /// The Markdown files that no template makes, each with its project.
    pub hand_written: BTreeMap<PathBuf, Arc<Project>>,
}

/// A plan, and what was read for it whether or not it succeeded.
pub struct Planned {
    pub plan: Result<Plan>,
    pub record: Arc<Record>,
}

pub fn make(request: &Request, options: &Options, cache: &Arc<Cache>) -> Planned {
    let world = Arc::new(World::on_disk(cache.clone(), Arc::default()));
    let reader = options.open_reader(world, None);
    let mut planner = Planner {
        reader: &reader,
        options,
        plan: Plan::default(),
        skipped: foldhash::HashSet::default(),
    };
    let found = match request {
        Request::Project(paths) => planner.projects(paths),
        Request::One { input, output } => planner.one(input, output.as_ref()),
    };
    Planned {
        plan: found.map(|()| planner.finish()),
        record: reader.finish(),
    }
}

struct Planner<'a> {
    reader: &'a Reader,
    options: &'a Options,
    plan: Plan,
    /// Generated files beside the jobs' own outputs.
    skipped: foldhash::HashSet<PathBuf>,
}

impl Planner<'_> {
    fn one(&mut self, input: &Input, output: Option<&Output>) -> Result<()> {
        let source = match input {
            Input::File(path) => self.options.resolve(path),
            Input::Text(_) => self.options.folder.join("<stdin>"),
        };
        let root = self.options.root_of(&source);
        let project = Search::new(self.reader, self.options).project(&root)?;
        self.add_project(&project);
        let name = self.reader.name(&source);
        let text = match input {
            Input::Text(bytes) => {
                let decode = |reader: &Reader| reader.decode_and_warn(&source, bytes.clone());
                Some(self.reading_for(&project, decode)?.text)
            }
            Input::File(_) if self.reader.is_file(&source) => None,
            Input::File(_) if self.reader.is_folder(&source) => {
                return Err(error!("{name} is a folder")
                    .hint("`pet build` renders all templates in a folder"));
            }
            Input::File(_) => return Err(self.reader.missing(&source)),
        };
        let default = default_output(&source);
        let targets = match (output, &default) {
            (Some(Output::File(path)), _) if path.to_string_lossy().ends_with(is_separator) => {
                return Err(error!("{} names a folder", path.display()).hint("name the file too"));
            }
            (Some(Output::File(path)), _) => vec![Target::plain(self.options.resolve(path))],
            (Some(Output::Standard), _) => vec![Target {
                path: default.as_ref().unwrap_or(&source).clone(),
                form: Form::StandardOutput,
            }],
            (None, Some(_)) => self.targets(&project, &source)?,
            (None, None) => {
                return Err(error!(
                    "{name} does not end in .pet, so its output has no default name"
                )
                .hint("name the output too, or `-` for standard output"));
            }
        };
        self.skipped.extend(default);
        self.plan.templates = Arc::new([source.as_path()].into_iter().collect());
        self.add_job(&project, &source, Kind::Template { targets, text });
        Ok(())
    }

    fn projects(&mut self, typed: &[PathBuf]) -> Result<()> {
        let mut wanted: Vec<_> = typed
            .iter()
            .map(|path| self.options.resolve(path))
            .collect();
        if wanted.is_empty() {
            wanted.push(self.options.root());
        }
        let mut search = Search::new(self.reader, self.options);
        search.around(&wanted)?;
        self.plan.jobs = search.broken;
        for project in &search.projects {
            self.add_project(project);
        }
        self.add_templates(&search.files);
        self.add_regions(search.files)?;
        search
            .projects
            .sort_by_key(|project| project.scope.root.clone());
        for project in &search.projects {
            if let Some(folder) = pages_folder(project) {
                self.add_job(project, &folder, Kind::Pages);
            }
        }
        for job in &mut self.plan.jobs {
            job.wanted = wanted.iter().any(|path| job.is_named_by(path));
        }
        wanted.iter().try_for_each(|path| self.check_named(path))?;
        self.plan.wanted = wanted;
        Ok(())
    }

    /// Refuses a path on the command line that is most likely a slip.
    fn check_named(&self, path: &Path) -> Result<()> {
        if self.plan.jobs.iter().any(|job| job.is_named_by(path)) || self.reader.is_folder(path) {
            return Ok(());
        }
        if !self.reader.is_file(path) {
            return Err(self.reader.missing(path));
        }
        if !paths::is_markdown(path) {
            let name = self.reader.name(path);
            return Err(error!(
                "{name} is not a template, an output or a Markdown file"
            ));
        }
        Ok(())
    }

    fn add_project(&mut self, project: &Arc<Project>) {
        self.plan.projects.push(project.clone());
        if let Some(folder) = pages_folder(project) {
            // A broken list is reported when the pages are compared with it.
            for folder in [links::real(&folder), folder] {
                self.skipped.extend(page_list::read(self.reader, &folder));
                self.skipped.insert(page_list::path(&folder));
            }
        }
    }

    fn add_job(&mut self, project: &Arc<Project>, source: &Path, kind: Kind) {
        self.plan.jobs.push(Job::new(project, source, kind));
    }

    fn add_templates(&mut self, files: &BTreeMap<PathBuf, Arc<Project>>) {
        let templates = || files.iter().filter(|(path, _)| paths::is_template(path));
        self.plan.templates = Arc::new(templates().map(|(path, _)| path.as_path()).collect());
        for (source, project) in templates() {
            let kind = match self.targets(project, source) {
                Ok(targets) => Kind::Template {
                    targets,
                    text: None,
                },
                Err(problem) => {
                    // What a broken template last wrote is still no hand-written file.
                    self.skipped.extend(default_output(source));
                    Kind::Broken(problem)
                }
            };
            self.add_job(project, source, kind);
        }
    }

    fn add_regions(&mut self, mut files: BTreeMap<PathBuf, Arc<Project>>) -> Result<()> {
        let generated = self.generated();
        files.retain(|path, _| paths::is_markdown(path) && !generated.contains(path));
        let pages: Vec<PathBuf> = files.keys().cloned().collect();
        let marked = self
            .reader
            .search(&pages, regions::may_hold_region, |path, text, _| {
                Ok(Marked(regions::has_region(&text).then(|| path.to_owned())))
            })?;
        for source in marked.iter().filter_map(|marked| marked.0.as_ref()) {
            if !generated.outputs.contains(&links::real(source)) {
                let addition = String::new();
                self.add_job(&files[source], source, Kind::Regions { addition });
            }
        }
        self.plan.hand_written = files;
        Ok(())
    }

    fn targets(&self, project: &Project, template: &Path) -> Result<Vec<Target>> {
        let root = &project.scope.root;
        self.reading_for(project, |reader| catalog::targets(reader, root, template))
    }

    /// Reads with the project's code page and limits.
    fn reading_for<T>(&self, project: &Project, read: impl FnOnce(&Reader) -> T) -> T {
        let reader = self
            .options
            .open_reader(self.reader.world.clone(), Some(&project.scope));
        let result = read(&reader);
        self.reader.depend_on(&reader.finish());
        result
    }

    fn generated(&self) -> Generated {
        let outputs = self.plan.jobs.iter().flat_map(Job::outputs);
        Generated {
            outputs: outputs
                .flat_map(|path| [links::real(path), path.to_owned()])
                .collect(),
            skipped: self.skipped.clone(),
        }
    }

    fn finish(mut self) -> Plan {
        for index in 0..self.plan.jobs.len() {
            if let Some(problem) = self.forbidden_output(&self.plan.jobs[index]) {
                self.plan.jobs[index].kind = Kind::Broken(problem);
            }
        }
        refuse_shared_outputs(&mut self.plan.jobs);
        self.warn_of_names();
        self.plan.generated = Arc::new(self.generated());
        self.plan
    }

    /// On Windows itself, such an output is refused.
    fn warn_of_names(&self) {
        for job in self.plan.jobs.iter().filter(|job| job.wanted) {
            for output in job.outputs().filter(|it| it.starts_with(job.root())) {
                let name = paths::relative(job.root(), output);
                let fault = paths::fault_on_windows(&name).filter(|_| !cfg!(windows));
                let warning = |fault| error!("{name} cannot be checked out everywhere: {fault}");
                self.reader.warn_all(fault.map(warning));
            }
        }
    }

    /// An output that may not be written is refused now, so that no document reads it as fresh.
    fn forbidden_output(&self, job: &Job) -> Option<Diagnostic> {
        job.outputs().find_map(|output| {
            let writer = self.options.writer(job.root(), self.plan.templates.clone());
            let problem = writer.permit(output).err()?;
            // This puts it in the record, so that `pet watch` plans again when it is mended.
            self.reader.is_there(output);
            Some(problem)
        })
    }
}

/// A Markdown file, if it has a region.
struct Marked(Option<PathBuf>);

fn pages_folder(project: &Project) -> Option<PathBuf> {
    let folder = project.ue.api.as_ref()?;
    Some(paths::join(&project.scope.root, folder))
}

/// Neither of two templates that write one file is rendered.
fn refuse_shared_outputs(jobs: &mut [Job]) {
    let mut writers: HashMap<String, (usize, PathBuf)> = HashMap::new();
    let mut refused = Vec::new();
    for (index, job) in jobs.iter().enumerate() {
        for real in job.outputs().map(links::real) {
            let Some((first, file)) = writers.insert(paths::caseless(&real), (index, real.clone()))
            else {
                continue;
            };
            let hint = (file != real).then_some(CASE_HINT);
            let name = |path: &Path| paths::relative(jobs[first].root(), path);
            let (one, other, file) = (name(&jobs[first].source), name(&job.source), name(&file));
            let problem = if first == index {
                error!("{one} writes {file} twice")
            } else {
                error!("{one} and {other} both write {file}")
            };
            let problem = problem.or_hint(hint);
            refused.extend([(first, problem.clone()), (index, problem)]);
        }
    }
    for (index, problem) in refused {
        jobs[index].kind = Kind::Broken(problem);
    }
}
