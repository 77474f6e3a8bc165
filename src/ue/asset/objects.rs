//! The objects in one asset file, each read when it is asked for.

use std::sync::Arc;

use super::input::{File, Input, Problem, Result, size};
use super::listing;
use super::model::Asset;
use super::package::{Export, Package, Reference};
use super::pins::{self, StoredPin};
use super::properties::{Budget, Decoder, References};
use super::search_index::{self, IndexedGraph};
use super::subobjects::Subobjects;
use super::values::Undecoded;
use super::versions::{blueprints, core};
use crate::data::{Text, Value};

/// How the classes end of objects that stand beside an asset in its file.
const COMPANIONS: [&str; 3] = ["GeneratedClass", "ObjectRedirector", "MapBuildDataRegistry"];

/// An open asset file.
pub struct Objects<'a> {
    package: Package,
    input: Input<'a>,
    soft_paths: Arc<[Text]>,
    budget: Budget,
}

impl<'a> Objects<'a> {
    pub fn open(file: &'a mut dyn File, length: u64) -> Result<Self> {
        let mut input = Input::new(file, length);
        let package = Package::read(&mut input)?;
        Ok(Self {
            soft_paths: package.soft_path_list(&mut input)?.into(),
            package,
            input,
            budget: Budget::of_file(length),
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

    /// Prepares for reading most of the file's objects, in any order.
    pub fn read_ahead(&mut self) -> Result<()> {
        self.input.hold_whole()
    }

    /// The object that is the asset.
    pub fn main(&self, asset: &Asset) -> Option<Reference> {
        self.package
            .reference_to(self.package.main_export(&asset.name)?)
    }

    /// The asset itself when it is a Blueprint, or a level's own script.
    pub fn blueprint(&self, asset: &Asset) -> Option<Reference> {
        let main = self.package.main_export(&asset.name);
        self.package
            .reference_to(self.package.blueprint_export(main)?)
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
        self.decode(object, References::Numbers, |decoder, input, export| {
            decoder.object(input, export, |decoder, input| {
                let tags = decoder.properties(input, &|name| wanted.contains(&name))?;
                Ok(tags.into())
            })
        })
    }

    /// The objects in a list that [`Objects::tags`] gave. A list that was not decoded must not pass for an empty one.
    pub fn references(&self, list: &Value) -> Result<Vec<Reference>> {
        Ok(Reference::each_of(Undecoded::refuse(list)?).collect())
    }

    /// The `wanted` properties of an object as people read them. An object that is stored inside it is an
    /// [`Instance`](super::Instance), and any other is a path.
    pub fn settings(&mut self, object: Reference, wanted: &dyn Fn(&str) -> bool) -> Result<Value> {
        self.decode(object, References::Links, |decoder, input, _| {
            let settings = Subobjects::of(object, decoder, input).settings(wanted)?;
            Ok(settings.into())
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
        let decoder = Decoder::with(
            &self.package,
            soft_paths,
            References::Paths,
            Budget::default(),
        );
        search_index::read(&decoder, key, packed)
    }

    /// Runs `read` on the bytes that follow an object's properties.
    fn tail<T>(
        &mut self,
        object: Reference,
        read: impl FnOnce(&Decoder, &mut Input) -> Result<T>,
    ) -> Result<T> {
        self.decode(object, References::Numbers, |decoder, input, export| {
            decoder.tail(input, export, |decoder, input| read(decoder, input))
        })
    }

    fn decode<T>(
        &mut self,
        object: Reference,
        references: References,
        read: impl FnOnce(&mut Decoder, &mut Input, &Export) -> Result<T>,
    ) -> Result<T> {
        let export = self.package.export_at(object);
        let export = export.ok_or(Problem::Damaged("an object is not in the file"))?;
        let soft_paths = self.soft_paths.clone();
        let mut decoder = Decoder::with(&self.package, soft_paths, references, self.budget);
        let result = read(&mut decoder, &mut self.input, export);
        self.budget = decoder.budget;
        result
    }
}
