//! The tables of the values that an asset changes.

use std::collections::HashMap;

use super::abilities::Gameplay;
use super::records;
use super::stored::entries;
use super::values::{cell, class_of, line, or_none};
use super::writing::{Table, Writer};
use crate::data::{Text, Value};
use crate::markdown::escape::code_span;
use crate::markdown::prose;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, Instance, variables};

/// What the editor keeps for itself, or works out from other values.
const BOOKKEEPING: [&str; 14] = [
    "bHiddenEdTemporary",
    "RowStructName",
    "ActorLabel",
    "DataVersion",
    "RowStruct",
    "GameplayCueName",
    "bCanEverTick",
    "TickPrediction",
    "TickPredictionReason",
    "bClassRequiresNativeTick",
    "bHasBlueprintActivate",
    "bHasBlueprintCanUse",
    "AssetBundleData",
    "bUseMultiThreadedAnimationUpdate",
];

/// The values that an asset changes, less its own variables, its components and the editor's bookkeeping.
pub fn changed(asset: &Asset) -> impl Iterator<Item = (&Text, &Value)> {
    entries(&asset.defaults).filter(|(name, value)| {
        let mut variables = asset.variables.iter();
        let is_own = variables.any(|it| it.name.eq_ignore_ascii_case(name));
        !is_own && !BOOKKEEPING.contains(&&***name) && !Instance::is_subobject(value)
    })
}

/// The table of single values, then one for each list of structs. `class` declares the settings.
pub fn tables(
    page: &Writer,
    asset: &Asset,
    class: &Class,
    gameplay: Option<&Gameplay>,
) -> Vec<Table> {
    let mut tooltips = HashMap::new();
    for (_, variable) in variables::of(&page.wiki.hierarchy, class, true) {
        tooltips.insert(variable.name, variable.tooltip);
    }
    let mut single = Table::new("Settings", &["Name", "Value", "Description"]);
    let mut lists = Vec::new();
    for (name, value) in changed(asset) {
        if gameplay.is_some_and(|it| it.shows(name) || it.shows_components(name, value)) {
            continue;
        }
        let first = single.rows.len();
        add_setting(page, name, value, &mut single, &mut lists);
        if let (Some(row), Some(Some(tooltip))) = (single.rows.get_mut(first), tooltips.get(name)) {
            row[2] = prose::inline(tooltip);
        }
    }
    lists.insert(0, single);
    lists
}

/// A struct gets a row for each of its fields.
fn add_setting(
    page: &Writer,
    path: &str,
    value: &Value,
    single: &mut Table,
    lists: &mut Vec<Table>,
) {
    let mut add_row = |text| single.rows.push(vec![code_span(path), text, String::new()]);
    if let Some(line) = line(page, value) {
        return add_row(or_none(line));
    }
    if let Value::List(_) = value {
        match records::of_list(page, path.trim_start_matches("DefaultKeyMappings."), value) {
            Some(table) => lists.push(table),
            None => add_row(cell(page, value)),
        }
        return;
    }
    if let Some(class) = class_of(page, value) {
        add_row(class);
    }
    for (name, field) in entries(value) {
        add_setting(page, &format!("{path}.{name}"), field, single, lists);
    }
}
