//! `pet ue blueprint`.

use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{Failure, Files};
use super::{Exit, Unreal};
use crate::cli::wildcards;
use crate::data::{Value, json};
use crate::diagnostic::{Diagnostic, Result, error};
use crate::reference::pages::{AssetPages, Site};
use crate::ue::Settings;
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::asset::{Asset, Library};
use crate::ue::blueprint::{Contents, Definition};
use crate::ue::index::Index;
use crate::ue::project::descriptor;
use crate::ue::symbols::AssetType;

#[derive(clap::Args)]
pub struct Arguments {
    /// The files of Blueprints, levels, or structs and enums made in the editor
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print the model as JSON, and not the pages
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let typed = wildcards::expand(&arguments.files, unreal.options)?;
    let mut files = ManuallyDrop::new(Files::read(&typed, unreal));
    let others = files.read.iter().filter(|it| it.definition.is_none());
    let refusals: Vec<Failure> = others.map(|it| refusal(&it.asset)).collect();
    files.failures.extend(refusals);
    if arguments.json {
        print_json(&files.read, &warnings(&files), unreal)?;
    } else {
        print_pages(&files.read, unreal)?;
    }
    Ok(files.report(unreal))
}

/// With no links and no pictures, since nothing is written for those to lead to.
fn print_pages(read: &[Contents], unreal: &Unreal) -> Result<()> {
    let settings = Settings {
        nodes: false,
        source_url: None,
        ..unreal.project.ue.clone()
    };
    let hierarchy = Arc::new(surroundings(unreal)?);
    let site = Site::new(unreal.reader, hierarchy.index.clone(), &settings, None)?;
    let pages = AssetPages::new(Arc::new(site), hierarchy.clone());
    let mut separator = "";
    for contents in read.iter().filter(|it| it.definition.is_some()) {
        let declared = AssetType::new(contents.clone(), &hierarchy);
        let page = pages.page(Path::new(""), &declared, None)?;
        unreal.terminal.print([separator, &page.text].concat())?;
        separator = "\n";
    }
    Ok(())
}

/// The project's classes, which give a page its parents and the names of enums' values. Outside an Unreal
/// project there are none, and the working folder is not searched.
fn surroundings(unreal: &Unreal) -> Result<Hierarchy> {
    let (reader, settings) = (unreal.reader, &unreal.project.ue);
    let is_project = matches!(descriptor(reader, &reader.scope.root), Ok(Some(_)));
    Ok(if is_project || settings.sources.is_some() {
        let index = Index::of(reader, &settings.source_folders(reader))?;
        Hierarchy::new(index, Library::of(reader)?)
    } else {
        Hierarchy::new(Index::of(reader, &[])?, Arc::default())
    })
}

fn refusal(Asset { file, class, .. }: &Asset) -> Failure {
    let problem = error!("{file} is no Blueprint, struct or enum: its class is {class}");
    Failure {
        file: file.clone(),
        problem: problem.hint("`pet ue text` prints any asset"),
    }
}

fn warnings(files: &Files) -> Value {
    let mut all = Vec::new();
    let mut add = |file: &str, problem: &Diagnostic| {
        let message = problem.message.as_str();
        all.push(Value::map([
            ("file", file.into()),
            ("message", message.into()),
        ]));
    };
    for failure in &files.failures {
        add(&failure.file, &failure.problem);
    }
    for contents in &files.read {
        for warning in contents.warnings() {
            add(&contents.asset.file, &warning);
        }
    }
    all.into()
}

fn print_json(read: &[Contents], warnings: &Value, unreal: &Unreal) -> Result<()> {
    let (mut blueprints, mut structs, mut enums) = (Vec::new(), Vec::new(), Vec::new());
    for definition in read.iter().filter_map(|it| it.definition.clone()) {
        match definition {
            Definition::Blueprint(blueprint) => blueprints.push(blueprint),
            Definition::Struct(structure) => structs.push(structure),
            Definition::Enum(enumeration) => enums.push(enumeration),
        }
    }
    let rest = format!(
        ", \"structs\": {}, \"enums\": {}, \"warnings\": {}",
        json::compact(&structs.into()),
        json::compact(&enums.into()),
        json::compact(warnings)
    );
    unreal.print_list("blueprints", &blueprints, &rest)
}
