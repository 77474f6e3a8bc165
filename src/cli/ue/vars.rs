//! `pet ue vars`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Exit, Unreal};
use crate::cli::table::columns;
use crate::data::{Text, Value, csv, json};
use crate::diagnostic::{Result, error};
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::asset::{Library, Variable, variables};

#[derive(clap::Args)]
pub struct Arguments {
    /// A C++ class, or a Blueprint by its name, package or file
    name: String,
    /// Print CSV for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Write the CSV to this file, marked as UTF-8 so that Excel reads it right
    #[arg(long, value_name = "FILE", requires = "csv")]
    out: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
    /// Add the variables of its ancestors, and what it sets on an engine class
    #[arg(long)]
    inherited: bool,
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let hierarchy = Hierarchy::new(
        Arc::clone(&*unreal.index(&[], &|_| {})?),
        Library::of(unreal.reader)?,
    );
    let class = hierarchy.find(&arguments.name)?;
    match &class {
        Class::Outside(name) => {
            return Err(error!(
                "`{name}` is not declared in the project, so its variables are not known"
            ));
        }
        Class::Cpp(entry) => unreal
            .terminal
            .warnings(hierarchy.index.headers[entry.header].all_warnings()),
        Class::Blueprint(asset) => unreal
            .terminal
            .warnings(hierarchy.library.diagnostics_of(asset)),
    }
    let all = variables::of(&hierarchy, &class, arguments.inherited);
    let row = |(_, variable): &(Text, Variable)| {
        let text = |text: &Option<Text>| text.as_deref().unwrap_or("").to_owned();
        let shown = hierarchy.library.shown(&variable.default);
        let default = shown.print().unwrap_or_default();
        vec![
            variable.name.to_string(),
            variable.full_type(),
            default,
            text(&variable.category),
            variable.flags.join(", "),
            text(&variable.tooltip),
        ]
    };
    let headings = ["name", "type", "default", "category", "flags", "tooltip"];
    let text = if arguments.csv {
        csv::write(std::iter::once(headings.map(String::from).into()).chain(all.iter().map(row)))?
    } else if arguments.json {
        json::pretty(&Value::map([
            ("format", 1u32.into()),
            (
                "variables",
                Value::list(all.into_iter().map(|(_, variable)| Arc::new(variable))),
            ),
        ]))
    } else {
        let rows = all.iter().map(|found| {
            std::iter::once(found.0.to_string())
                .chain(row(found))
                .collect()
        });
        columns(
            &[
                "OWNER", "NAME", "TYPE", "DEFAULT", "CATEGORY", "FLAGS", "TOOLTIP",
            ],
            rows,
        )
    };
    match &arguments.out {
        Some(file) => save_for_excel(&text, file, unreal)?,
        None => unreal.terminal.print(text)?,
    }
    Ok(Exit::Done)
}

/// With no byte order mark, Excel takes a CSV file to be in the system's code page. pet writes the
/// file itself, since the `>` of Windows PowerShell would recode it.
fn save_for_excel(csv: &str, typed: &Path, unreal: &Unreal) -> Result<()> {
    let Unreal {
        options, terminal, ..
    } = unreal;
    let writer = options.writer(&unreal.project.scope.root, Arc::default());
    let file = writer.permit(&options.resolve(typed))?;
    file.replace(format!("\u{FEFF}{csv}").as_bytes())?;
    terminal.say(&format!("wrote {}", file.name()));
    Ok(())
}
