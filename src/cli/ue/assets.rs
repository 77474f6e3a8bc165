//! `pet ue assets`.

use std::collections::HashSet;
use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Exit, Unreal};
use crate::cli::table::columns;
use crate::data::{Text, Value, json};
use crate::diagnostic::Result;
use crate::ue::asset::hierarchy::{Hierarchy, is_among};
use crate::ue::asset::{Asset, Library, Query, class_name};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder or one asset file [default: the project]
    #[arg(value_name = "PATH")]
    folder: Option<PathBuf>,
    /// Only those whose name holds this text, or matches this glob
    #[arg(long)]
    name: Option<String>,
    /// Only those of this class, such as Blueprint or Texture2D
    #[arg(long)]
    class: Option<String>,
    /// Only those under this package path, such as /Game/Weapons
    #[arg(long)]
    path: Option<String>,
    /// Only those with this registry tag
    #[arg(long, value_name = "KEY[=VALUE]")]
    tag: Option<String>,
    /// Only the Blueprints that derive from this class
    #[arg(long, value_name = "CLASS")]
    parent: Option<String>,
    /// Show what this asset refers to
    #[arg(long, value_name = "ASSET", group = "links", conflicts_with_all = ["name", "class", "path", "tag", "parent"])]
    dependencies: Option<String>,
    /// Show what refers to this asset
    #[arg(long, value_name = "ASSET", group = "links", conflicts_with_all = ["name", "class", "path", "tag", "parent"])]
    referencers: Option<String>,
    /// How many steps to follow [default: 1]
    #[arg(long, value_name = "N", requires = "links")]
    depth: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: Arguments, unreal: &Unreal) -> Result<Exit> {
    let folder = arguments.folder.as_ref().map_or_else(
        || unreal.project.scope.root.clone(),
        |path| unreal.options.resolve(path),
    );
    let library = ManuallyDrop::new(Arc::new(Library::load(unreal.reader, &folder)?));
    unreal.terminal.warnings(library.diagnostics());
    let (found, text): (Vec<Arc<Asset>>, String) = match arguments
        .dependencies
        .as_ref()
        .or(arguments.referencers.as_ref())
    {
        Some(start) => {
            let reached = follow(
                &library,
                library.find(start)?,
                arguments.referencers.is_some(),
                arguments.depth.unwrap_or(1),
            );
            let lines = reached
                .iter()
                .map(|(package, depth)| format!("{}{package}\n", "  ".repeat(*depth)))
                .collect();
            (
                reached
                    .iter()
                    .filter_map(|(package, _)| library.get(package))
                    .cloned()
                    .collect(),
                lines,
            )
        }
        None => {
            let Arguments {
                name,
                class,
                path,
                tag,
                parent,
                ..
            } = arguments;
            let mut found: Vec<Arc<Asset>> = library
                .search(&Query {
                    name,
                    class,
                    path,
                    tag,
                    recursive: true,
                })?
                .into_iter()
                .cloned()
                .collect();
            if let Some(parent) = parent {
                let hierarchy = Hierarchy::new(
                    Arc::clone(&*unreal.index(arguments.folder.as_slice(), &|_| {})?),
                    Arc::clone(&library),
                );
                found.retain(is_among(&hierarchy.descendants(&hierarchy.find(&parent)?)));
            }
            let row = |asset: &Arc<Asset>| {
                let stored = asset.parent.as_deref().unwrap_or("");
                let parent = library.redirects.object(stored);
                vec![
                    asset.class.to_string(),
                    class_name(parent.as_deref().unwrap_or(stored)).to_owned(),
                    asset.package.to_string(),
                ]
            };
            let table = if arguments.json {
                String::new()
            } else {
                columns(&["CLASS", "PARENT", "PACKAGE"], found.iter().map(row))
            };
            (found, table)
        }
    };
    if !arguments.json {
        return unreal.terminal.print(text).map(|()| Exit::Done);
    }
    let warning = |(file, problem): &(Text, String)| {
        Value::map([
            ("file", file.clone().into()),
            ("message", format!("{file} {problem}").into()),
        ])
    };
    let warnings = json::compact(&Value::list(library.warnings.iter().map(warning)));
    unreal
        .print_list("assets", &found, &format!(", \"warnings\": {warnings}"))
        .map(|()| Exit::Done)
}

/// Each package within `depth` steps, once, under the nearest one that leads to it. With it is its number of steps, from 0.
fn follow(library: &Library, start: &Asset, backwards: bool, depth: usize) -> Vec<(Text, usize)> {
    let mut seen = HashSet::from([start.package.to_lowercase()]);
    let mut next_of = |asset: &Asset| {
        let packages: Vec<&Text> = if backwards {
            asset.referencers.iter().collect()
        } else {
            asset.all_dependencies().collect()
        };
        packages
            .into_iter()
            .filter(|package| seen.insert(package.to_lowercase()))
            .cloned()
            .collect::<Vec<_>>()
    };
    let mut tree: Vec<(Text, usize)> = next_of(start)
        .into_iter()
        .filter(|_| depth > 0)
        .map(|package| (package, 0))
        .collect();
    for step in 1..depth {
        let before = tree.len();
        let with_children = |(package, level): (Text, usize)| {
            let children = library
                .get(&package)
                .filter(|_| level + 1 == step)
                .map(|asset| next_of(asset))
                .unwrap_or_default();
            std::iter::once((package, level))
                .chain(children.into_iter().map(move |child| (child, step)))
        };
        tree = tree.into_iter().flat_map(with_children).collect();
        if tree.len() == before {
            break;
        }
    }
    tree
}
