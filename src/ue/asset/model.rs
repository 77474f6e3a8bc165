//! The model of an asset.

use std::path::PathBuf;
use std::sync::Arc;

use super::input::Problem;
use super::pin_type;
use super::tags::Type;
use crate::data::{DATA_METHODS, Object, Text, Value, fields, json};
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
    /// What a Blueprint's class default object stores: every value that differs from its parent's.
    pub defaults: Value,
    pub rows: Value,
}

impl Asset {
    /// A level has a script with a parent too, but is no class to derive from.
    pub fn is_blueprint(&self) -> bool {
        self.parent.is_some() && *self.class != *"World"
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

impl Object for Asset {
    fields!(
        file,
        package,
        name,
        class,
        size,
        tags,
        parent,
        interfaces,
        dependencies,
        soft_dependencies,
        referencers,
        variables,
        functions,
        defaults,
        rows
    );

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

#[derive(Clone)]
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

/// `Actor` for `/Script/Engine.Actor`, and `BP_Hero` for `/Game/BP_Hero.BP_Hero_C`.
pub fn class_name(path: &str) -> &str {
    let name = path.rsplit('.').next().unwrap_or(path);
    if path.starts_with("/Script/") {
        name
    } else {
        name.strip_suffix("_C").unwrap_or(name)
    }
}

/// A stored struct. It holds a map, and prints as the editor copies it: `(X=1.0,Y=2.0)`.
pub struct Struct(pub Value);

impl Struct {
    /// The map inside a stored struct. Any other value gives null, which has no fields.
    pub fn fields_of(value: &Value) -> &Value {
        value
            .as_object::<Self>()
            .map_or(&Value::Null, |fields| &fields.0)
    }
}

/// A stored name or text, unless it is empty or the engine's `None`.
pub fn text_of(value: &Value) -> Option<Text> {
    match value {
        Value::Text(text) if !matches!(&**text, "" | "None") => Some(text.clone()),
        _ => None,
    }
}

impl Object for Struct {
    fn describe(&self) -> String {
        format!(
            "the struct with {}",
            crate::diagnostic::quoted_list(&self.0.keys())
        )
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        self.0.child(key)
    }

    fn entries(&self) -> Vec<(Text, Value)> {
        let entries = self.0.as_map().into_iter().flat_map(|map| &map.entries);
        entries
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect()
    }

    fn methods(&self) -> &'static [&'static str] {
        DATA_METHODS
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        self.0.method(name, arguments)
    }

    fn print(&self) -> Option<Result<String>> {
        let fields = self
            .0
            .as_map()
            .into_iter()
            .flat_map(|map| &map.entries)
            .map(|(key, value)| format!("{key}={}", nested(value)));
        Some(Ok(format!("({})", fields.collect::<Vec<_>>().join(","))))
    }
}

fn nested(value: &Value) -> String {
    match value {
        Value::Null => "None".into(),
        Value::List(items) => format!(
            "({})",
            items.iter().map(nested).collect::<Vec<_>>().join(",")
        ),
        _ => value.print().unwrap_or_else(|_| json::compact(value)),
    }
}

/// A value that pet could not decode, with its type. It is never guessed at.
pub struct Undecoded(pub Text);

impl Undecoded {
    /// For a value that the reader cannot do without.
    pub fn refuse(value: &Value) -> Result<&Value, Problem> {
        match value.as_object::<Self>() {
            Some(_) => Err(Problem::Damaged("one of its lists cannot be decoded")),
            None => Ok(value),
        }
    }

    pub(super) fn of(ty: &Type) -> Self {
        let names = std::iter::successors(Some(ty), |ty| ty.inner.first())
            .map(|ty| ty.name.as_ref())
            .filter(|name| !name.starts_with('/'));
        Self(names.collect::<Vec<_>>().join(" ").into())
    }
}

impl Object for Undecoded {
    fn describe(&self) -> String {
        format!("a value that was not decoded ({})", self.0)
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["undecoded"]
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        Ok((key == "undecoded").then(|| self.0.clone().into()))
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok("(not decoded)".into()))
    }
}
