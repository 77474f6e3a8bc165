//! `pet ue coverage`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Exit, Unreal};
use crate::diagnostic::Result;
use crate::ue::asset::Library;
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::coverage::Coverage;
use crate::ue::index::Index;
use crate::ue::symbols::{is_type, read_all};
use crate::world::paths;

#[derive(clap::Args)]
pub struct Arguments {
    /// A header, an asset or a folder [default: ue.sources, and the project's Blueprints]
    path: Option<PathBuf>,
    /// Exit with 1 when less than this share has a comment
    #[arg(long, value_name = "PERCENT", value_parser = percent)]
    min: Option<f64>,
}

fn percent(text: &str) -> Result<f64, &'static str> {
    text.trim_end_matches('%')
        .parse()
        .ok()
        .filter(|share| (0.0..=100.0).contains(share))
        .ok_or("write a number from 0 to 100")
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let coverage = measure(arguments, unreal)?;
    let mut text = String::new();
    for finding in &coverage.findings {
        let file = unreal.terminal.name(&finding.file);
        let line = finding.line.map(|line| format!(":{line}"));
        let line = line.unwrap_or_default();
        text.push_str(&format!("{file}{line}: {}\n", finding.message));
    }
    let (documented, exposed) = (coverage.documented, coverage.exposed);
    let share = match coverage.percent() {
        // Rounded down, so that a share that misses `--min` never looks as if it met it.
        Some(percent) => format!("{:.1}%", (percent * 10.0).floor() / 10.0),
        None => "nothing to measure".to_owned(),
    };
    text.push_str(&format!(
        "{documented} of {exposed} exposed symbols have a comment ({share})\n"
    ));
    unreal.terminal.print(text)?;
    Ok(match (coverage.percent(), arguments.min) {
        (Some(percent), Some(min)) if percent < min => Exit::Found,
        _ => Exit::Done,
    })
}

/// A project's figure for its C++ takes in Blueprints only when `ue.blueprints` says so.
fn measure(arguments: &Arguments, unreal: &Unreal) -> Result<Coverage> {
    let reader = unreal.reader;
    let given = arguments.path.as_ref().map(|it| unreal.options.resolve(it));
    let is_asset = |path: &Path| paths::has_extension(path, &["uasset"]);
    let index = if given.as_deref().is_some_and(is_asset) {
        Arc::new(Index::load(reader, &[], &|_| {})?)
    } else {
        Arc::clone(&*unreal.index(arguments.path.as_slice(), &|_| {})?)
    };
    let mut coverage = Coverage::of_headers(&index);

    let mut assets = Vec::new();
    let folder = given.as_ref().unwrap_or(&reader.scope.root);
    let may_have_assets = is_asset(folder) || reader.is_folder(folder);
    if may_have_assets && (unreal.project.ue.blueprints || coverage.exposed == 0) {
        let library = Arc::new(Library::load(reader, folder)?);
        reader.warn_all(library.diagnostics());
        assets.extend(library.assets.iter().filter(|it| is_type(it)).cloned());
        for declared in read_all(reader, &Hierarchy::new(index.clone(), library), &assets) {
            reader.warn_all(declared.contents.warnings());
            coverage.add_asset(&declared);
        }
    }
    if assets.is_empty() || !index.is_empty() {
        unreal.report(&index, false)?;
    }
    Ok(coverage)
}
