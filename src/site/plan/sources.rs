//! What a site is made from: the files of a run, the Markdown on the disk, and the settings.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::builtins::Project;
use crate::data::Text;
use crate::diagnostic::{Result, error};
use crate::project::job::Job;
use crate::project::outcome::{File, Outcome, Role};
use crate::project::plan::Plan;
use crate::project::settings;
use crate::project::site_settings::SiteSettings;
use crate::world::{Reader, World, paths, protected, site_list};

/// A project as it would be after a build.
pub struct Sources {
    pub project: Arc<Project>,
    pub settings: SiteSettings,
    /// Through it, every generated file reads as the run makes it.
    pub reader: Arc<Reader>,
    pub made: BTreeMap<PathBuf, Made>,
    pub hand_written: Vec<PathBuf>,
    /// Whether a build writes Markdown API pages.
    pub keeps_api_pages: bool,
}

/// A file that a job made.
pub struct Made {
    pub file: File,
    pub outcome: Arc<Outcome>,
}

/// Whether a file may be part of a site, going by its place alone.
#[derive(Clone, Copy, PartialEq)]
pub enum Standing {
    Public,
    Hidden,
    Outside,
    /// `site.exclude` names it, or the template that makes it.
    Excluded,
}

impl Sources {
    /// `plan` is one [for a site](crate::project::site_plan), and `world` that of its run.
    pub fn new(plan: &Plan, world: &Arc<World>, outcomes: &[Arc<Outcome>]) -> Result<Self> {
        let project = plan.projects.first();
        let project = project.ok_or_else(|| error!("there is no project here"))?;
        let reader = Reader::new(world.clone(), project.scope.clone());
        let mut made = BTreeMap::new();
        for outcome in outcomes {
            for file in outcome.files_to_write() {
                made.entry(file.path.clone()).or_insert_with(|| Made {
                    file: file.clone(),
                    outcome: outcome.clone(),
                });
            }
        }
        let is_own_pages = |job: &Job| job.is_pages() && job.root() == project.scope.root;
        Ok(Self {
            keeps_api_pages: plan.jobs.iter().any(is_own_pages),
            project: project.clone(),
            settings: settings::load_site(&reader)?,
            reader: Arc::new(reader),
            made,
            hand_written: plan.hand_written.keys().cloned().collect(),
        })
    }

    pub fn root(&self) -> &Path {
        &self.project.scope.root
    }

    /// The outputs of templates, of any kind of text.
    pub fn outputs(&self) -> impl Iterator<Item = &Path> {
        let files = self.made.values().map(|made| &made.file);
        files
            .filter(|file| matches!(file.role, Role::Document))
            .map(|file| file.path.as_path())
    }

    pub fn text(&self, path: &Path) -> Result<Text> {
        match self.made.get(path) {
            Some(made) => Ok(made.file.text.clone()),
            None => self.reader.text(path).map(Text::from),
        }
    }

    pub fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        match self.made.get(path) {
            Some(made) => Ok(made.file.bytes().to_vec()),
            None => self.reader.whole_bytes(path),
        }
    }

    /// What an earlier run wrote does not count, or the second site would differ from the first.
    pub fn is_file(&self, path: &Path) -> bool {
        self.made.contains_key(path) || (self.reader.is_file(path) && !self.is_of_site(path))
    }

    fn is_of_site(&self, file: &Path) -> bool {
        let folders = file.ancestors().skip(1);
        let mut folders = folders.take_while(|folder| folder.starts_with(self.root()));
        folders.any(|folder| {
            let list = self.reader.optional_text(&folder.join(site_list::NAME));
            let name = paths::relative(folder, file);
            (list.ok().flatten()).is_some_and(|list| list.lines().any(|line| line == name))
        })
    }

    /// A symbolic link is judged by both its name and its target. So what templates are allowed to
    /// read outside the root is still not published.
    pub fn standing(&self, path: &Path) -> Standing {
        let by_name = self.standing_of_name(path);
        if by_name != Standing::Public {
            return by_name;
        }
        let made = self.made.get(path);
        if made.is_some_and(|made| self.is_excluded(&made.outcome.job.source)) {
            return Standing::Excluded;
        }
        match self.reader.permit(path) {
            Ok(file) => self.standing_of_name(file.real()),
            Err(_) => Standing::Outside,
        }
    }

    fn standing_of_name(&self, path: &Path) -> Standing {
        let Ok(below) = path.strip_prefix(self.root()) else {
            return Standing::Outside;
        };
        let is_hidden = |name: &OsStr| name.as_encoded_bytes().starts_with(b".");
        if below.iter().any(is_hidden) || protected::is_version_control(self.root(), path) {
            Standing::Hidden
        } else if self.is_excluded(path) {
            Standing::Excluded
        } else {
            Standing::Public
        }
    }

    fn is_excluded(&self, path: &Path) -> bool {
        self.settings.exclude.is_match(self.reader.name(path))
    }

    /// The number of the first glob of `site.pages` that takes a page. The front page needs none.
    pub fn rank(&self, page: &Path) -> Option<usize> {
        let Some(globs) = &self.settings.pages else {
            return Some(0);
        };
        let name = self.reader.name(page);
        let first = globs.iter().position(|glob| glob.matcher.is_match(&name));
        first.or((paths::folder_of(page) == self.root() && is_readme(page)).then_some(0))
    }
}

pub fn is_readme(page: &Path) -> bool {
    paths::file_stem(page).eq_ignore_ascii_case("readme")
}

/// Whether a page can stand for its folder.
pub fn is_folder_page(page: &Path) -> bool {
    is_readme(page) || paths::file_stem(page).eq_ignore_ascii_case("index")
}

/// Ignores letter case, and puts `2` before `10`.
pub fn sort_key(name: &str) -> String {
    let mut key = String::new();
    let mut rest = name;
    while let Some(start) = rest.find(|character: char| character.is_ascii_digit()) {
        let (text, from_number) = rest.split_at(start);
        rest = from_number.trim_start_matches(|character: char| character.is_ascii_digit());
        let number = &from_number[..from_number.len() - rest.len()];
        let _ = write!(key, "{text}{number:0>12}");
    }
    key.push_str(rest);
    key.to_lowercase()
}
