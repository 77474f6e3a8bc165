//! What the command line says about a run, and the gates that follow from it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Result, error};
use crate::remote::Gathering;
use crate::world::write::{Rules, Templates, Writer};
use crate::world::{Reach, Reader, Scope, World, links, paths};

/// The file that holds a project's settings, and marks its root.
pub const SETTINGS_FILE: &str = "pet.toml";

/// The options that go over `pet.toml`.
#[derive(Clone, Default)]
pub struct Options {
    /// The real path of the working folder.
    pub folder: PathBuf,
    pub defines: Vec<(String, String)>,
    pub allow_read: Vec<PathBuf>,
    pub allow_run: Vec<String>,
    pub restricted: bool,
    /// For an editor, in which opening a file must start nothing.
    pub skips_programs: bool,
    /// Overwrite a guarded output that was edited by hand.
    pub force: bool,
    /// Fetch live data before building.
    pub refresh: bool,
    /// Set during the trial runs of that refresh.
    pub gathering: Option<Arc<Gathering>>,
    /// The paths on the command line that say what to read, as typed.
    pub inputs: Vec<PathBuf>,
    /// Those that say where to write.
    pub outputs: Vec<PathBuf>,
}

impl Options {
    pub fn in_working_folder() -> Result<Self> {
        let folder = std::env::current_dir()
            .map_err(|cause| error!("cannot find the working folder: {cause}"))?;
        Ok(Self {
            folder: links::real(&folder),
            ..Self::default()
        })
    }

    /// A path from the command line, with the links in its folder followed.
    pub fn resolve(&self, typed: &Path) -> PathBuf {
        links::real_but_for_file_name(&self.folder.join(typed))
    }

    /// The nearest folder at or above `path` with a `pet.toml`, else the working folder.
    pub fn root_of(&self, path: &Path) -> PathBuf {
        let root = links::folder_holding(path, SETTINGS_FILE);
        root.unwrap_or(&self.folder).to_owned()
    }

    /// The root of the project that the working folder is in.
    pub fn root(&self) -> PathBuf {
        self.root_of(&self.folder)
    }

    /// The real paths of `--allow-read`.
    pub fn allowed_folders(&self) -> impl Iterator<Item = PathBuf> {
        self.allow_read
            .iter()
            .map(|folder| links::real(&self.folder.join(folder)))
    }

    /// Under `--restricted`, refuses a path that names a place in the project and leads out of it.
    /// The user chose the name, but whoever made the project chose the link.
    pub fn check_typed_paths(&self) -> Result<()> {
        if !self.restricted {
            return Ok(());
        }
        let scope = Scope {
            root: self.root(),
            readable: self.allowed_folders().collect(),
            restricted: true,
            ..Scope::default()
        };
        let reader = Reader::new(Arc::default(), Arc::new(scope));
        for typed in self.inputs.iter().chain(&self.outputs) {
            let path = self.folder.join(typed);
            if enters(&reader.scope.root, &path) {
                reader.permit(&path)?;
            }
        }
        Ok(())
    }

    /// A reader for a command's own work, which may read what the user names wherever it is.
    /// It has the other settings of `like`.
    pub fn open_reader(&self, world: Arc<World>, like: Option<&Scope>) -> Reader {
        let mut scope = like.cloned().unwrap_or_else(|| Scope {
            root: self.folder.clone(),
            ..Scope::default()
        });
        scope.reach = Reach::Anywhere;
        if self.restricted {
            self.restrict(&mut scope);
        }
        Reader::new(world, Arc::new(scope))
    }

    fn restrict(&self, scope: &mut Scope) {
        let root = self.root();
        scope.restricted = true;
        scope.reach = Reach::Project;
        for typed in &self.inputs {
            let path = self.folder.join(typed);
            if !enters(&root, &path) {
                scope.reach = Reach::WithoutLinks;
                scope.readable.push(links::real(&path));
            }
        }
        scope.readable.extend(self.allowed_folders());
        scope.readable.push(root);
    }

    /// The gate for what is written in the project at `root`.
    pub fn writer(&self, root: &Path, templates: Arc<Templates>) -> Writer {
        let typed = self.inputs.iter().chain(&self.outputs);
        let rules = Rules {
            working_folder: self.folder.clone(),
            restricted: self.restricted,
            typed: typed.map(|typed| self.resolve(typed)).collect(),
            templates,
        };
        Writer::new(root, rules)
    }
}

/// Whether a typed path comes into the project at `root`, wherever its links lead from there.
fn enters(root: &Path, path: &Path) -> bool {
    let path = paths::normalize(path);
    path.ancestors()
        .any(|above| links::real(above).starts_with(root))
}
