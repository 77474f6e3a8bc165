//! The objects in one asset file, each read when it is asked for.

use std::sync::Arc;

use super::input::{File, Input, Problem, Result, size};
use super::listing;
use super::model::{Asset, Undecoded};
use super::package::{Export, Package, Reference};
use super::pins::{self, StoredPin};
use super::properties::{Decoder, References};
use super::search_index::{self, IndexedGraph};
use super::versions::{blueprints, core};
use crate::data::{Text, Value};

/// How many times over a file's bytes may be read. Objects that overlap could otherwise take for ever.
const MAX_READINGS: u64 = 8;
/// What even the smallest file may spend, in values and in bytes.
const ALLOWANCE: u64 = 1_000_000;

/// How the classes end of objects that stand beside an asset in its file.
const COMPANIONS: [&str; 3] = ["GeneratedClass", "ObjectRedirector", "MapBuildDataRegistry"];

/// An open asset file.
pub struct Objects<'a> {
    package: Package,
    input: Input<'a>,
    soft_paths: Arc<[Text]>,
    values_left: u64,
    bytes_left: u64,
}

impl<'a> Objects<'a> {
    pub fn open(file: &'a mut dyn File, length: u64) -> Result<Self> {
        let mut input = Input::new(file, length);
        let package = Package::read(&mut input)?;
        Ok(Self {
            soft_paths: package.soft_path_list(&mut input)?.into(),
            package,
            input,
            values_left: ALLOWANCE + length,
            bytes_left: ALLOWANCE + length.saturating_mul(MAX_READINGS),
        })
    }

    /// What the asset says of itself, and the problems of parts that were left out.
    /// It has the name that is stored in it, whatever the file is called.
    pub fn asset(&mut self) -> Result<(Asset, Vec<Problem>)> {
        let entries = self.package.registry(&mut self.input, |_| false)?;
        // The registry also lists a Blueprint's compiled class, and what a renaming left behind.
        let is_companion = |class: &str| COMPANIONS.iter().any(|it| class.ends_with(it));
        let listed = entries
            .iter()
            .min_by_key(|entry| is_companion(&entry.class));
        let name = match listed {
            Some(entry) => entry.name.as_str().into(),
            None => {
                let main = self.package.main_export("");
                main.map(|export| export.name.clone()).unwrap_or_default()
            }
        };
        listing::read(&self.package, &mut self.input, &name)
    }

    /// The object that is the asset.
    pub fn main(&self, asset: &Asset) -> Option<Reference> {
        self.reference_to(self.package.main_export(&asset.name)?)
    }

    /// The asset itself when it is a Blueprint, or a level's own script.
    pub fn blueprint(&self, asset: &Asset) -> Option<Reference> {
        let main = self.package.main_export(&asset.name);
        self.reference_to(self.package.blueprint_export(main)?)
    }

    fn reference_to(&self, export: &Export) -> Option<Reference> {
        self.all()
            .zip(&self.package.exports)
            .find(|(_, other)| std::ptr::eq(*other, export))
            .map(|(reference, _)| reference)
    }

    /// Every object that the file stores.
    pub fn all(&self) -> impl Iterator<Item = Reference> + use<> {
        (1..).map(Reference).take(self.package.exports.len())
    }

    pub fn name(&self, object: Reference) -> Text {
        self.package.name_of(object)
    }

    pub fn path(&self, object: Reference) -> Option<Text> {
        self.package.path_of(object).ok().flatten()
    }

    pub fn outer(&self, object: Reference) -> Option<Reference> {
        self.package.outer_of(object)
    }

    /// `None` for an object of another file.
    pub fn class(&self, object: Reference) -> Option<Reference> {
        self.package.export_at(object).map(|export| export.class)
    }

    pub fn class_name(&self, object: Reference) -> Text {
        let class = self.class(object);
        class.map(|class| self.name(class)).unwrap_or_default()
    }

    /// The `wanted` properties of an object, as a map. [`Reference::of`] reads those that refer to objects.
    pub fn tags(&mut self, object: Reference, wanted: &[&str]) -> Result<Value> {
        self.decode(object, References::Numbers, |decoder, input| {
            let tags = decoder.properties(input, &|name| wanted.contains(&name))?;
            Ok(tags.into())
        })
    }

    /// The objects in a list that [`Objects::tags`] gave. A list that was not decoded must not pass for an empty one.
    pub fn references(&self, list: &Value) -> Result<Vec<Reference>> {
        Ok(Reference::each_of(Undecoded::refuse(list)?).collect())
    }

    /// The `wanted` properties of an object as people read them, with a path for each reference.
    pub fn settings(&mut self, object: Reference, wanted: &dyn Fn(&str) -> bool) -> Result<Value> {
        self.decode(object, References::Paths, |decoder, input| {
            Ok(decoder.properties(input, wanted)?.into())
        })
    }

    /// The pins of a graph's node.
    pub fn pins(&mut self, node: Reference) -> Result<Vec<StoredPin>> {
        if self.package.versions.blueprints >= blueprints::ED_GRAPH_PIN_OPTIMIZED {
            return self.tail(node, pins::read);
        }
        let listed = self.tags(node, &["Pins"])?;
        let mut pins = Vec::new();
        for pin in Reference::each_of(listed.at("Pins")) {
            let tags = self.tags(pin, &pins::OLD_TAGS)?;
            pins.push(pins::from_object(&self.package, pin, &tags)?);
        }
        Ok(pins)
    }

    /// The names of a Blueprint enum's values, in order, each as `Enum::Value`. The last is the engine's `_MAX`.
    pub fn enumerators(&mut self, object: Reference) -> Result<Vec<Text>> {
        let has_wide_values = self.package.versions.core >= core::ENUM_PROPERTIES;
        let value_size = if has_wide_values { size::INT64 } else { 1 };
        self.tail(object, |decoder, input| {
            input.array(size::NAME + value_size, |input| {
                let name = decoder.package.name(input)?;
                input.skip(value_size).map(|()| name)
            })
        })
    }

    /// The editor's index for Find in Blueprints. A file without one has no graphs in it.
    pub fn search_index(&mut self) -> Result<Vec<IndexedGraph>> {
        let is_index = |key: &str| search_index::TAGS.contains(&key);
        let entries = self.package.registry(&mut self.input, is_index)?;
        let mut tags = entries.iter().flat_map(|entry| &entry.tags);
        let Some((key, packed)) = tags.find(|(_, packed)| !packed.is_empty()) else {
            return Ok(Vec::new());
        };
        let soft_paths = self.soft_paths.clone();
        let decoder = Decoder::with(&self.package, soft_paths, References::Paths, 0);
        search_index::read(&decoder, key, packed)
    }

    /// Runs `read` on the bytes that follow an object's properties.
    fn tail<T>(
        &mut self,
        object: Reference,
        read: impl FnOnce(&Decoder, &mut Input) -> Result<T>,
    ) -> Result<T> {
        self.decode(object, References::Numbers, |decoder, input| {
            decoder.properties(input, &|_| false)?;
            let has_guid = input.flag()?;
            input.skip_if(has_guid, size::GUID)?;
            read(decoder, input)
        })
    }

    fn decode<T>(
        &mut self,
        object: Reference,
        references: References,
        read: impl FnOnce(&mut Decoder, &mut Input) -> Result<T>,
    ) -> Result<T> {
        let export = self.package.export_at(object);
        let export = export.ok_or(Problem::Damaged("an object is not in the file"))?;
        self.bytes_left = self
            .bytes_left
            .checked_sub(export.size.unsigned_abs())
            .ok_or(Problem::Damaged("its objects overlap"))?;
        let soft_paths = self.soft_paths.clone();
        let mut decoder = Decoder::with(&self.package, soft_paths, references, self.values_left);
        let result = decoder.object(&mut self.input, export, read);
        self.values_left = decoder.budget;
        result
    }
}
