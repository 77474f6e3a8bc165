//! Rendering one template into its outputs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::run::{File, Role};
use crate::builtins::{Context, Project};
use crate::diagnostic::{Result, error};
use crate::template;
use crate::world::{Reader, paths};

/// One output of a template.
#[derive(Clone, Hash)]
pub struct Target {
    /// Links are relative to it, even when the text goes to standard output.
    pub path: PathBuf,
    pub is_standard_output: bool,
}

impl Target {
    pub fn plain(path: PathBuf) -> Self {
        Self { path, is_standard_output: false }
    }

    pub fn standard_output(path: PathBuf) -> Self {
        Self { is_standard_output: true, ..Self::plain(path) }
    }
}

/// `NAME.md` for `NAME.md.pet`.
pub fn default_output(template: &Path) -> Option<PathBuf> {
    paths::is_template(template).then(|| template.with_extension(""))
}

pub fn targets(_reader: &Reader, _project: &Project, template: &Path) -> Result<Vec<Target>> {
    Ok(default_output(template).into_iter().map(Target::plain).collect())
}

pub fn render(
    reader: &Arc<Reader>,
    project: &Arc<Project>,
    source: &Path,
    text: &str,
    target: &Target,
) -> Result<Vec<File>> {
    let real = paths::real(&target.path);
    if !target.is_standard_output
        && (paths::is_template(&target.path) || paths::is_template(&real) || real == paths::real(source))
    {
        return Err(error!("{} is a template, and pet does not write over one", reader.name(&target.path))
            .hint("the template comes first: pet IN OUT"));
    }
    let context = Context::new(reader.clone(), project.clone(), source, &target.path);
    let text = context.finish(template::render(&context, source, text, std::slice::from_ref(&(0..text.len())))?)?;
    let role = if target.is_standard_output { Role::StandardOutput } else { Role::Document };
    Ok(File::with_pictures(File { path: target.path.clone(), text: text.into(), role }, &context))
}
