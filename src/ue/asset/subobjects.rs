//! Reading an object together with the objects that are stored inside it.
//!
//! Each is shown once, under the reference that is nearest to the owner. Any other reference to it
//! stays a path, so neither a circle nor sharing makes the result grow.

use std::collections::HashSet;

use super::input::{Input, Problem, Result};
use super::package::{Package, Reference};
use super::properties::{Decoder, Link};
use super::values::{Instance, Undecoded};
use super::walk::with_parts;
use crate::data::{Map, Value};

/// How many lists, structs and objects may lie around an object.
const MAX_LEVELS: usize = 72;
/// More outers than any real object has.
const MAX_OUTERS: usize = 64;

/// The engine's `RF_DefaultSubObject`, of an object that a constructor made.
const DEFAULT_SUBOBJECT: u32 = 0x4_0000;

/// What the engine keeps on objects of many classes for itself.
const BOOKKEEPING: [&str; 6] = [
    "AssetImportData",
    "ThumbnailInfo",
    "LastEditedDocuments",
    "UCSSerializationIndex",
    "UCSModifiedProperties",
    "bNetAddressable",
];

/// The same under names that a game may use too, each after a part of the name of the classes that have them.
const BOOKKEEPING_OF: [(&str, &[&str]); 4] = [
    ("Component", &["CreationMethod"]),
    ("SoundNode", &["GraphNode"]),
    ("SoundCue", &["AllNodes"]),
    (
        "AbilitySystem",
        &[
            "ActiveGameplayEffects",
            "ActiveGameplayCues",
            "MinimalReplicationGameplayCues",
            "ReplicatedPredictionKeyMap",
        ],
    ),
];

/// Reads one owner, and what it holds.
pub struct Subobjects<'a, 'p, 'f> {
    decoder: &'a mut Decoder<'p>,
    input: &'a mut Input<'f>,
    owner: Reference,
    /// The objects that have their place in the result.
    placed: HashSet<Reference>,
}

impl<'a, 'p, 'f> Subobjects<'a, 'p, 'f> {
    /// The decoder must give references as [`Link`]s.
    pub fn of(owner: Reference, decoder: &'a mut Decoder<'p>, input: &'a mut Input<'f>) -> Self {
        Self {
            decoder,
            input,
            owner,
            placed: HashSet::from([owner]),
        }
    }

    /// The `wanted` properties of the owner.
    pub fn settings(&mut self, wanted: &dyn Fn(&str) -> bool) -> Result<Map> {
        self.read(self.owner, wanted, 0)
    }

    /// Adds the subobjects that a constructor made and that no property read so far refers to, by their names.
    pub fn add_unnamed(&mut self, settings: &mut Map) {
        let package = self.decoder.package;
        let mut found = Vec::new();
        for (object, export) in package.each_export() {
            let is_made_here = export.outer == self.owner && export.flags & DEFAULT_SUBOBJECT != 0;
            if is_made_here && self.place(object) {
                found.push(object);
            }
        }
        for object in found {
            if let Some(value) = self.changed(object) {
                let name = package.name_of(object);
                settings.entries.entry(name).or_insert(value);
            }
        }
    }

    /// An object that a parent class made. `None` when it has no settings of its own.
    pub fn changed(&mut self, object: Reference) -> Option<Value> {
        match self.instance(object, 0) {
            Ok(instance) if instance.settings.keys().is_empty() => None,
            Ok(instance) => Some(Value::object(Instance {
                is_inherited: true,
                ..instance
            })),
            Err(problem) => Some(undecoded(&self.decoder.package.name_of(object), &problem)),
        }
    }

    fn read(
        &mut self,
        object: Reference,
        wanted: &dyn Fn(&str) -> bool,
        level: usize,
    ) -> Result<Map> {
        let export = self.decoder.package.export_at(object);
        let export = export.ok_or(Problem::Damaged("an object is not in the file"))?;
        let class = self.decoder.package.name_of(export.class);
        let is_wanted = |name: &str| wanted(name) && !is_bookkeeping(&class, name);
        let links_before = self.decoder.links_made;
        let mut map = self.decoder.object(self.input, export, |decoder, input| {
            decoder.properties(input, &is_wanted)
        })?;
        // A node of a behaviour tree links to its tree and its parent, which only repeats how they nest.
        if object != self.owner && map.entries.shift_remove("TreeAsset").is_some() {
            map.entries.shift_remove("ParentNode");
        }
        if self.decoder.links_made == links_before {
            return Ok(map);
        }
        // All of this object's references take their places before any is followed.
        for value in map.entries.values_mut() {
            *value = self.with_places(value);
        }
        for value in map.entries.values_mut() {
            *value = self.followed(value, level + 1);
        }
        Ok(map)
    }

    /// Keeps the links that are to be followed, and makes paths of the rest.
    fn with_places(&mut self, value: &Value) -> Value {
        match value.as_object::<Link>() {
            Some(link) if self.place(link.object) => value.clone(),
            Some(link) => link.path.clone().into(),
            None => with_parts(value, &mut |part| self.with_places(part)),
        }
    }

    fn place(&mut self, object: Reference) -> bool {
        is_part_of(self.decoder.package, object, self.owner) && self.placed.insert(object)
    }

    fn followed(&mut self, value: &Value, level: usize) -> Value {
        let Some(link) = value.as_object::<Link>() else {
            return with_parts(value, &mut |part| self.followed(part, level + 1));
        };
        match self.instance(link.object, level) {
            Ok(instance) => Value::object(instance),
            Err(problem) => undecoded(&link.path, &problem),
        }
    }

    fn instance(&mut self, object: Reference, level: usize) -> Result<Instance> {
        if level > MAX_LEVELS {
            return Err(Problem::Damaged("objects nest too deep"));
        }
        let package = self.decoder.package;
        let settings = self.read(object, &|_| true, level)?.into();
        let export = package.export_at(object);
        let class = export.map_or(Ok(None), |export| package.path_of(export.class))?;
        Ok(Instance {
            class: class.unwrap_or_default(),
            settings,
            path: package.path_of(object)?,
            is_inherited: export.is_some_and(|export| export.flags & DEFAULT_SUBOBJECT != 0),
        })
    }
}

/// An object that cannot be read costs only itself.
fn undecoded(name: &str, problem: &Problem) -> Value {
    let what = format!("the object {name}: {}", problem.cause());
    Value::object(Undecoded(what.into()))
}

fn is_bookkeeping(class: &str, name: &str) -> bool {
    let is_listed = |(part, names): &(&str, &[&str])| names.contains(&name) && class.contains(part);
    BOOKKEEPING.contains(&name) || BOOKKEEPING_OF.iter().any(is_listed)
}

/// Whether `object` lies inside `owner`, and not in something there that stands on its own.
fn is_part_of(package: &Package, object: Reference, owner: Reference) -> bool {
    let outers = std::iter::successors(Some(object), |it| package.outer_of(*it));
    for step in outers.take(MAX_OUTERS) {
        if step == owner {
            return true;
        }
        match package.export_at(step) {
            Some(export) if !stands_alone(&package.name_of(export.class)) => {}
            _ => return false,
        }
    }
    false
}

/// Graphs with their nodes, and trees of widgets, have readers of their own.
fn stands_alone(class: &str) -> bool {
    class.ends_with("Graph") || matches!(class, "WidgetTree" | "EdGraphPin")
}
