//! What an asset says of itself: enough to list it, without its graphs.

use super::input::{Input, Problem, Result};
use super::model::{Asset, class_name};
use super::package::Package;
use super::{blueprint, properties, search_index};
use crate::data::{Map, Text, Value};

/// `name` is the file's stem. The problems are of parts that were left out.
pub fn read(package: &Package, input: &mut Input, name: &str) -> Result<(Asset, Vec<Problem>)> {
    // The search index is kilobytes of packed text that mean nothing to a reader.
    let entries = package.registry(input, |key| !search_index::TAGS.contains(&key))?;
    let entry = entries
        .iter()
        .find(|entry| entry.name.eq_ignore_ascii_case(name))
        .or(entries.first());
    let main = package.main_export(entry.map_or(name, |entry| &entry.name));
    let class = entry
        .map(|entry| class_name(&entry.class).into())
        .or_else(|| main.map(|export| package.name_of(export.class)));
    let tags: Map = entry
        .into_iter()
        .flat_map(|entry| &entry.tags)
        .map(|(key, value)| (key.as_str(), value.as_str().into()))
        .collect();

    let mut asset = Asset {
        name: name.into(),
        class: class.unwrap_or_else(|| Text::from("Package")),
        size: input.length,
        tags: Value::from(Map { flat: true, ..tags }),
        dependencies: package.dependencies(),
        soft_dependencies: package.soft_dependencies(input)?,
        defaults: Value::map::<&str>([]),
        rows: Value::map::<&str>([]),
        ..Asset::default()
    };
    let mut problems = Vec::new();
    if let Some(export) = package.blueprint_export(main) {
        problems.extend(blueprint::read(package, input, export, &mut asset).err());
    } else if let Some(export) = main.filter(|_| asset.class.ends_with("DataTable")) {
        problems.extend(
            properties::rows(package, input, export)
                .map(|rows| asset.rows = rows)
                .err(),
        );
    } else if let Some(export) = main.filter(|_| *asset.class == *"UserDefinedEnum") {
        problems.extend(
            properties::some(package, input, export, "DisplayNameMap")
                .map(|names| asset.defaults = names)
                .err(),
        );
    }
    Ok((asset, problems))
}
