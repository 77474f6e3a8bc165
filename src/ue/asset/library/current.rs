//! Giving assets the values that the editor would show: under today's names, and with partly stored structs whole.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::data::{Map, Text, Value};
use crate::ue::asset::merge::{all_fields, completed};
use crate::ue::asset::walk::with_parts;
use crate::ue::asset::{Asset, Instance, Redirects, Struct, Variable};

/// Far more parents than any real Blueprint has.
const MAX_ANCESTORS: usize = 64;

/// Changes each asset's `defaults` and `rows`, and the defaults of its variables.
pub fn update(assets: &mut [&mut Asset], redirects: &Redirects) {
    let lines = Line::of_each(assets, redirects);
    if !redirects.is_empty() {
        for (asset, line) in assets.iter_mut().zip(&lines) {
            rename(asset, &line.classes, redirects);
        }
    }
    let stored: Vec<Value> = assets.iter().map(|it| it.defaults.clone()).collect();
    for (asset, line) in assets.iter_mut().zip(&lines) {
        let farthest_first = line.blueprints.iter().rev().map(|at| stored[*at].clone());
        if let Some(inherited) = farthest_first.reduce(|above, own| all_fields(&own, &above)) {
            asset.defaults = completed(&asset.defaults, &inherited);
        }
    }
}

/// What an asset's values are stored against, nearest first.
#[derive(Default)]
struct Line {
    /// The paths of the classes, as far as the first that is no Blueprint here.
    classes: Vec<Text>,
    /// The positions of those that are Blueprints.
    blueprints: Vec<usize>,
}

impl Line {
    fn of_each(assets: &[&mut Asset], redirects: &Redirects) -> Vec<Self> {
        let mut by_package = HashMap::new();
        for (at, asset) in assets.iter().enumerate() {
            if asset.is_blueprint() {
                by_package.entry(asset.package.to_lowercase()).or_insert(at);
            }
        }
        let find = |class: &str| {
            let moved = redirects.object(class);
            let package = moved.as_deref().unwrap_or(class).split('.').next()?;
            by_package.get(&package.to_lowercase()).copied()
        };
        let line = |(own, asset): (usize, &&mut Asset)| {
            let mut line = Self::default();
            let mut seen = HashSet::from([own]);
            let has_values = asset
                .defaults
                .as_map()
                .is_some_and(|it| !it.entries.is_empty());
            let first = asset.parent.as_ref().unwrap_or(&asset.class_path);
            let mut next = Some(first).filter(|_| has_values);
            while let Some(class) = next.filter(|_| line.classes.len() < MAX_ANCESTORS) {
                line.classes.push(class.clone());
                let found = find(class).filter(|at| seen.insert(*at));
                line.blueprints.extend(found);
                next = found.and_then(|at| assets[at].parent.as_ref());
            }
            line
        };
        assets.iter().enumerate().map(line).collect()
    }
}

fn rename(asset: &mut Asset, classes: &[Text], redirects: &Redirects) {
    let renamer = Renamer(redirects);
    if let Some(row_struct) = asset.defaults.at("RowStruct").as_str() {
        let owners = [row_struct.into()];
        asset.rows = with_parts(&asset.rows, &mut |row| renamer.fields(row, &owners));
    }
    asset.defaults = renamer.fields(&asset.defaults, classes);
    for variable in &mut asset.variables {
        *variable = Arc::new(Variable {
            default: renamer.value(&variable.default),
            ..Variable::clone(variable)
        });
    }
}

/// Follows redirects through stored values.
struct Renamer<'a>(&'a Redirects);

impl Renamer<'_> {
    /// A map of the properties that one of `owners` declares.
    fn fields(&self, fields: &Value, owners: &[Text]) -> Value {
        let Some(stored) = fields.as_map() else {
            return fields.clone();
        };
        let mut map = Map {
            entries: Default::default(),
            ..stored.clone()
        };
        for (name, value) in &stored.entries {
            let moved = owners.iter().find_map(|it| self.0.property(it, name));
            let name = moved.map_or_else(|| name.clone(), |moved| moved.name);
            map.entries.insert(name, self.value(value));
        }
        map.into()
    }

    fn value(&self, value: &Value) -> Value {
        if let Some(Struct(fields)) = value.as_object() {
            let kind = fields.as_map().and_then(|map| map.label.clone());
            return Value::object(Struct(self.fields(fields, kind.as_slice())));
        }
        if let Some(instance) = value.as_object::<Instance>() {
            let class = &instance.class;
            return Value::object(Instance {
                class: self.0.object(class).unwrap_or_else(|| class.clone()),
                settings: self.fields(&instance.settings, std::slice::from_ref(class)),
                ..instance.clone()
            });
        }
        let renamed = match value.as_str() {
            Some(path) if path.starts_with('/') => self.0.object(path),
            Some(text) => self.0.enum_value(text),
            None => return with_parts(value, &mut |part| self.value(part)),
        };
        renamed.map_or_else(|| value.clone(), Value::from)
    }
}
