//! The whole of one asset.

use std::collections::HashSet;
use std::sync::Arc;

use super::code::Page;
use super::declarations::{self, add_settings};
use super::enums::EnumNames;
use super::literals::{is_guid, plain, short_path, without_text_keys};
use super::{graphs, settings, timelines};
use crate::data::{Map, Text, Value};
use crate::ue::asset::Asset;
use crate::ue::blueprint::{Blueprint, Contents, Definition, Part};

const NOT_READ: &str = "not read";

/// The registry's tags that change when an asset is only saved, or that come from one machine or from the compiler.
const BOOKKEEPING_TAGS: [&str; 16] = [
    "ActorMetaData",
    "AssetImportData",
    "Compressed Size (KB)",
    "Compression Ratio",
    "CurveUIDList",
    "DateModified",
    "DistanceFieldSize",
    "DocumentVersion",
    "EstNaniteCompressedSize",
    "EstTotalCompressedSize",
    "OuterPackageName",
    "PackageLocalizationNamespace",
    "PrimaryAssetName",
    "ResourceSize",
    "SearchInfo",
    "SourceFile",
];

/// All that pet reads of an asset. It does not depend on what the file is called or where it is.
pub fn asset(contents: &Contents, enums: EnumNames) -> String {
    let Contents { asset, details, .. } = contents;
    let mut page = Page::default();
    let name = plain(&asset.name);
    match &contents.definition {
        Some(Definition::Struct(structure)) => {
            page.line(0, &format!("struct {name}"));
            declarations::structure(&mut page, structure, enums);
        }
        Some(Definition::Enum(enumeration)) => {
            page.line(0, &format!("enum {name}"));
            declarations::enumeration(&mut page, enumeration);
        }
        Some(Definition::Blueprint(blueprint)) => {
            page.line(0, &format!("{} {name}", plain(&asset.class)));
            class(&mut page, contents, blueprint, enums);
        }
        None if !details.actors.is_empty() && *asset.class != *"World" => {
            // An actor that has a file of its own, whose name there means nothing.
            page.line(0, "actors");
            declarations::parts(&mut page, &actors(contents), enums);
        }
        None => {
            page.line(0, &format!("{} {name}", plain(&asset.class)));
            add_settings(
                &mut page,
                1,
                settings::all(&enums.in_value(&asset.defaults)),
            );
            add_settings(&mut page, 1, settings::all(&details.settings));
            declarations::rows(&mut page, &enums.in_value(&asset.rows));
            parts(&mut page, "actors", &actors(contents), enums);
            if asset.defaults.keys().is_empty() && details.actors.is_empty() {
                summary(&mut page, asset);
            }
        }
    }
    if !contents.gaps.is_empty() {
        section(&mut page, NOT_READ);
    }
    for gap in &contents.gaps {
        page.line(1, &plain(&format!("The file {gap}")));
    }
    page.finish()
}

/// The text of a file that is no readable asset, from the lines that say why.
pub fn unread(cause: &str) -> String {
    let mut page = Page::default();
    section(&mut page, NOT_READ);
    cause.lines().for_each(|line| page.line(1, &plain(line)));
    page.finish()
}

fn actors(contents: &Contents) -> Vec<Arc<Part>> {
    let stored = contents.details.actors.iter();
    stored.map(timelines::actor_without_copies).collect()
}

fn section(page: &mut Page, heading: &str) {
    page.gap();
    page.line(0, heading);
}

fn parts(page: &mut Page, heading: &str, parts: &[Arc<Part>], enums: EnumNames) {
    if !parts.is_empty() {
        section(page, heading);
        declarations::parts(page, parts, enums);
    }
}

fn values(page: &mut Page, heading: &str, stored: &Value) {
    let lines = settings::all(stored);
    if !lines.is_empty() {
        section(page, heading);
        add_settings(page, 1, lines);
    }
}

fn class(page: &mut Page, contents: &Contents, blueprint: &Blueprint, enums: EnumNames) {
    let Contents { asset, details, .. } = contents;
    page.comment(1, blueprint.description.as_deref().unwrap_or(""));
    if let Some(parent) = &blueprint.parent {
        page.line(1, &format!("parent {}", plain(short_path(parent))));
    }
    for interface in &asset.interfaces {
        page.line(1, &format!("implements {}", plain(short_path(interface))));
    }
    add_settings(page, 1, settings::all(&details.settings));

    if !blueprint.variables.is_empty() {
        section(page, "variables");
    }
    for variable in &blueprint.variables {
        declarations::variable(page, variable, enums);
    }
    // A variable's default stands with the variable.
    let own: HashSet<String> = blueprint
        .variables
        .iter()
        .map(|it| it.name.to_lowercase())
        .collect();
    let defaults = asset
        .defaults
        .as_map()
        .into_iter()
        .flat_map(|map| map.entries.clone());
    let inherited: Map = defaults
        .filter(|(key, _)| !own.contains(&key.to_lowercase()))
        .collect();
    values(page, "defaults", &enums.in_value(&inherited.into()));
    parts(page, "components", &blueprint.components, enums);
    parts(page, "widgets", &blueprint.widgets, enums);
    parts(page, "animations", &details.animations, enums);
    let timelines: Vec<_> = details.timelines.iter().map(timelines::shown).collect();
    parts(page, "timelines", &timelines, enums);
    parts(page, "actors", &actors(contents), enums);
    graphs::all(page, blueprint, enums);
}

/// What art says of itself in the asset registry, and the assets that it uses.
fn summary(page: &mut Page, asset: &Asset) {
    let tags = asset.tags.as_map().into_iter().flat_map(|map| &map.entries);
    let mut tags: Vec<(&Text, &str)> = tags
        .filter_map(|(key, it)| Some((key, it.as_str()?)))
        .collect();
    tags.retain(|(key, text)| {
        // A tag of several lines is a document for the editor's search.
        !BOOKKEEPING_TAGS.contains(&&***key)
            && !text.contains('\n')
            && !is_guid(text)
            && !matches!(*text, "" | ";" | "()")
    });
    tags.sort();
    if !tags.is_empty() {
        section(page, "tags");
    }
    for (key, text) in tags {
        page.line(1, &plain(&format!("{key} = {}", without_text_keys(text))));
    }
    let mut used: Vec<&Text> = asset
        .all_dependencies()
        .filter(|it| !it.starts_with("/Script/"))
        .collect();
    used.sort();
    if !used.is_empty() {
        section(page, "uses");
    }
    for package in used {
        page.line(1, &plain(package));
    }
}
