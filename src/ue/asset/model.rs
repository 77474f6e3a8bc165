//! The model of an asset.

use std::path::PathBuf;
use std::sync::Arc;

use super::pin_type;
use crate::data::{Map, Object, Text, Value};
use crate::diagnostic::Result;
use crate::ue::model::declare::model;

#[derive(Clone, Default)]
pub struct Asset {
    /// Where its file is. Templates see only `file`.
    pub path: PathBuf,
    /// From the folder that was given.
    pub file: Text,
    /// `/Game/Weapons/BP_Sword`
    pub package: Text,
    pub name: Text,
    pub class: Text,
    /// `/Script/Engine.Blueprint`. Templates see only `class`.
    pub class_path: Text,
    pub size: u64,
    pub tags: Value,
    /// `/Script/Engine.Actor`
    pub parent: Option<Text>,
    pub interfaces: Vec<Text>,
    pub dependencies: Vec<Text>,
    pub soft_dependencies: Vec<Text>,
    pub referencers: Vec<Text>,
    pub variables: Vec<Arc<Variable>>,
    pub functions: Vec<Text>,
    /// Every value in which a Blueprint differs from its parent, or another asset from its class. Art has none.
    /// A component that a Blueprint inherits is here too, as an [`Instance`](super::Instance) with the settings that it changes.
    pub defaults: Value,
    /// What the editor keeps among a Blueprint's defaults. Templates and JSON have it there, and people are spared it.
    pub bookkeeping: Map,
    /// A map of columns for each row of a data table, a curve table or a string table.
    pub rows: Value,
}

impl Asset {
    /// A level has a script with a parent too, but is no class to derive from.
    pub fn is_blueprint(&self) -> bool {
        self.parent.is_some() && *self.class != *"World"
    }

    fn all_defaults(&self) -> Value {
        if self.bookkeeping.entries.is_empty() {
            return self.defaults.clone();
        }
        let mut all = self.defaults.as_map().cloned().unwrap_or_default();
        all.entries.extend(self.bookkeeping.entries.clone());
        all.into()
    }

    /// Hard and soft.
    pub fn all_dependencies(&self) -> impl Iterator<Item = &Text> {
        self.dependencies.iter().chain(
            self.soft_dependencies
                .iter()
                .filter(|package| !self.dependencies.contains(package)),
        )
    }
}

/// The fields that templates and JSON see.
const KEYS: [&str; 15] = [
    "file",
    "package",
    "name",
    "class",
    "size",
    "tags",
    "parent",
    "interfaces",
    "dependencies",
    "soft_dependencies",
    "referencers",
    "variables",
    "functions",
    "defaults",
    "rows",
];

impl Object for Asset {
    fn keys(&self) -> Vec<&'static str> {
        KEYS.into()
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        Ok(Some(match key {
            "file" => self.file.clone().into(),
            "package" => self.package.clone().into(),
            "name" => self.name.clone().into(),
            "class" => self.class.clone().into(),
            "size" => self.size.into(),
            "tags" => self.tags.clone(),
            "parent" => self.parent.clone().into(),
            "interfaces" => self.interfaces.clone().into(),
            "dependencies" => self.dependencies.clone().into(),
            "soft_dependencies" => self.soft_dependencies.clone().into(),
            "referencers" => self.referencers.clone().into(),
            "variables" => self.variables.clone().into(),
            "functions" => self.functions.clone().into(),
            "defaults" => self.all_defaults(),
            "rows" => self.rows.clone(),
            _ => return Ok(None),
        }))
    }

    fn describe(&self) -> String {
        format!("the asset {}", self.package)
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.package.to_string()))
    }
}

impl serde::Serialize for Asset {
    fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.entries())
    }
}

#[derive(Clone, Default)]
pub struct Variable {
    pub name: Text,
    pub ty: Text,
    pub container: Option<&'static str>,
    pub key_type: Option<Text>,
    /// Null when none is stored.
    pub default: Value,
    pub category: Option<Text>,
    pub tooltip: Option<Text>,
    pub flags: Vec<Text>,
    pub rep_notify: Option<Text>,
    pub rep_condition: Option<Text>,
    pub meta: Value,
}
model!(
    Variable,
    "a variable",
    name,
    "type" = ty,
    container,
    key_type,
    default,
    category,
    tooltip,
    flags,
    rep_notify,
    rep_condition,
    meta
);

impl Variable {
    /// With its container: `TMap<name, float>`.
    pub fn full_type(&self) -> String {
        pin_type::full_type(&self.ty, self.container, self.key_type.as_deref())
    }
}
