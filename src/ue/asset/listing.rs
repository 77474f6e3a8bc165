//! What an asset says of itself: enough to list it, without its graphs.

use super::input::{Input, Problem, Result};
use super::model::Asset;
use super::package::Package;
use super::values::class_name;
use super::{blueprint, search_index, settings};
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

    let class_path = main.and_then(|export| package.path_of(export.class).ok()?);
    let mut asset = Asset {
        class_path: class_path.unwrap_or_default(),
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
    } else if let Some(object) = main.and_then(|export| package.reference_to(export)) {
        problems.extend(settings::read(package, input, object, &mut asset).err());
    }
    Ok((asset, problems))
}
