//! Reading the asset files that a command line names.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{Exit, Unreal};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result};
use crate::ue::asset::package_names;
use crate::ue::blueprint::Contents;
use crate::world::Reader;

/// The files of a command line, in its order. One that cannot be read does not stop the others.
#[derive(Default)]
pub struct Files {
    pub read: Vec<Contents>,
    pub failures: Vec<Failure>,
}

/// A file that gave nothing.
pub struct Failure {
    /// As it was typed.
    pub file: Text,
    pub problem: Diagnostic,
}

impl Files {
    pub fn read(typed: &[PathBuf], unreal: &Unreal) -> Self {
        let name = |typed: &Path| Text::from(typed.to_string_lossy());
        let paths: Vec<PathBuf> = typed.iter().map(|it| unreal.options.resolve(it)).collect();
        let packages = package_names(unreal.reader, &paths);
        let reader = unreal.reader;
        let results: Vec<Result<Contents>> = (typed, &paths, &packages)
            .into_par_iter()
            // Files differ greatly in size.
            .with_max_len(1)
            .map(|(typed, path, package)| Contents::load(reader, path, &name(typed), package))
            .collect();

        let mut files = Self::default();
        for (typed, result) in typed.iter().zip(results) {
            match result {
                Ok(contents) => files.read.push(contents),
                Err(problem) => files.failures.push(Failure {
                    file: name(typed),
                    problem: with_usage(problem, &unreal.options.resolve(typed), reader),
                }),
            }
        }
        files
    }

    /// Warns of what was left out, and fails if a whole file was.
    pub fn report(&self, unreal: &Unreal) -> Exit {
        let terminal = unreal.terminal;
        terminal.warnings(self.read.iter().flat_map(Contents::warnings));
        if self.failures.is_empty() {
            return Exit::Done;
        }
        terminal.errors(self.failures.iter().map(|it| it.problem.clone()))
    }
}

/// Other commands take an asset's name or a folder, so people try those here too.
pub fn with_usage(problem: Diagnostic, path: &Path, reader: &Reader) -> Diagnostic {
    let hint = "give the path of a `.uasset` or `.umap` file; `pet ue show` takes a name";
    let is_name_or_folder = path.extension().is_none() && !reader.is_file(path);
    problem.or_hint(is_name_or_folder.then_some(hint))
}
