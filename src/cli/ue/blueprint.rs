//! `pet ue blueprint`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use super::files::{Failure, Files};
use super::{Exit, Unreal};
use crate::data::{Value, json};
use crate::diagnostic::{Diagnostic, Result, error};
use crate::ue::asset::Asset;
use crate::ue::blueprint::{Contents, Definition};

#[derive(clap::Args)]
pub struct Arguments {
    /// The files of Blueprints, levels, or structs and enums made in the editor
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Print the model as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let mut files = ManuallyDrop::new(Files::read(&arguments.files, unreal));
    let others = files.read.iter().filter(|it| it.definition.is_none());
    let refusals: Vec<Failure> = others.map(|it| refusal(&it.asset)).collect();
    files.failures.extend(refusals);
    if arguments.json {
        print_json(&files.read, &warnings(&files), unreal)?;
    }
    Ok(files.report(unreal))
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
