//! The list of what a project's templates make, so that one document can link to another.

use std::path::PathBuf;

use crate::diagnostic::Diagnostic;
use crate::world::paths;

/// The outputs of all templates of a project.
#[derive(Default)]
pub struct Catalog {
    pub outputs: Vec<Listed>,
    /// Why some templates' outputs are not known.
    pub problems: Vec<Diagnostic>,
}

/// One output.
pub struct Listed {
    pub path: PathBuf,
    pub template: PathBuf,
    pub kind: Listing,
}

/// What an output is to the lists of guides and skills.
pub enum Listing {
    Guide {
        description: Option<String>,
        priority: i64,
    },
    Skill,
    Other,
}

impl Listed {
    /// A skill's folder, or a document's name without its extension.
    pub fn name(&self) -> &str {
        if matches!(self.kind, Listing::Skill) {
            paths::file_name(paths::folder_of(&self.path))
        } else {
            paths::file_stem(&self.path)
        }
    }
}
