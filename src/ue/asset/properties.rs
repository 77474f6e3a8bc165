//! Stored property values. One that cannot be decoded is marked so, and its size lets the next be read.

use std::sync::Arc;

use super::input::{Input, Problem, Result, size};
use super::package::{Export, Package, Reference};
use super::tags::{self, MAX_DEPTH, Tag, Type};
use super::values::{Struct, Undecoded, member_name};
use super::versions::{Versions, ue4, ue5};
use crate::data::{Map, Object, Text, Value, json};

pub const UNKNOWN: Problem = Problem::Damaged("a value's type is unknown");

/// What a property that refers to an object is decoded as.
#[derive(Clone, Copy, PartialEq)]
pub enum References {
    Paths,
    /// The numbers of [`Reference`]s, for a caller that goes on to read the objects.
    Numbers,
    /// A [`Link`] for an object of this file, and a path for any other.
    Links,
}

/// A reference that is yet to become a path or the object's values.
pub struct Link {
    pub object: Reference,
    pub path: Text,
}

impl Object for Link {
    fn describe(&self) -> String {
        format!("the object {}", self.path)
    }

    fn entries(&self) -> Vec<(Text, Value)> {
        vec![("path".into(), self.path.clone().into())]
    }
}

/// What is left to spend on one file.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    /// Trying several readings of a struct at each level could otherwise take for ever.
    pub values: u64,
    /// So could objects that overlap.
    pub bytes: u64,
}

impl Budget {
    pub const TOO_MANY_VALUES: Problem = Problem::Damaged("it holds more values than pet decodes");
    /// What even the smallest file may spend, in values and in bytes.
    const ALLOWANCE: u64 = 1_000_000;
    /// The most values that a file's size adds to that.
    const MAX_VALUES: u64 = 16 << 20;
    /// How many times over a file's bytes may be read.
    const MAX_READINGS: u64 = 8;

    pub fn of_file(length: u64) -> Self {
        Self {
            values: Self::ALLOWANCE + length.min(Self::MAX_VALUES),
            bytes: Self::ALLOWANCE + length.saturating_mul(Self::MAX_READINGS),
        }
    }
}

/// Turns the bytes of properties into values.
pub struct Decoder<'a> {
    pub package: &'a Package,
    pub(super) soft_paths: Arc<[Text]>,
    pub(super) references: References,
    depth: usize,
    pub(super) budget: Budget,
    /// While it stays the same, the values hold no [`Link`] to look for.
    pub(super) links_made: u64,
}

impl<'a> Decoder<'a> {
    pub fn new(package: &'a Package, input: &mut Input, references: References) -> Self {
        let soft_paths = package.soft_path_list(input).unwrap_or_default();
        let budget = Budget::of_file(input.length);
        Self::with(package, soft_paths.into(), references, budget)
    }

    pub(super) fn with(
        package: &'a Package,
        soft_paths: Arc<[Text]>,
        references: References,
        budget: Budget,
    ) -> Self {
        Self {
            package,
            soft_paths,
            references,
            depth: 0,
            budget,
            links_made: 0,
        }
    }

    /// Runs `read` on the bytes that follow an export's properties.
    pub fn tail<T>(
        &mut self,
        input: &mut Input,
        export: &Export,
        read: impl FnOnce(&mut Self, &mut Input) -> Result<T>,
    ) -> Result<T> {
        self.object(input, export, |decoder, input| {
            decoder.properties(input, &|_| false)?;
            let has_guid = input.flag()?;
            input.skip_if(has_guid, size::GUID)?;
            read(decoder, input)
        })
    }

    /// Runs `read` on the bytes of an export, from its first property.
    pub fn object<T>(
        &mut self,
        input: &mut Input,
        export: &Export,
        read: impl FnOnce(&mut Self, &mut Input) -> Result<T>,
    ) -> Result<T> {
        let left = self.budget.bytes.checked_sub(export.size.unsigned_abs());
        self.budget.bytes = left.ok_or(Problem::Damaged("its objects overlap"))?;
        input.go_to(export.offset)?;
        input.within(export.size.unsigned_abs(), |input| {
            let v5 = self.package.versions.v5;
            if v5 >= ue5::PROPERTY_TAG_EXTENSION_AND_OVERRIDABLE_SERIALIZATION {
                input
                    .u8()
                    .and_then(|control| input.skip_if(control & 2 != 0, 1))?;
            }
            read(self, input)
        })?
    }

    /// Tagged properties up to `None`. Those that are not `wanted` are skipped unread.
    pub fn properties(&mut self, input: &mut Input, wanted: &dyn Fn(&str) -> bool) -> Result<Map> {
        let mut map = Map::default();
        while let Some(tag) = tags::read(self.package, input)? {
            self.spend()?;
            if let Some(value) = input.within(tag.size, |input| {
                wanted(&tag.name).then(|| self.tagged(input, &tag))
            })? {
                let key = match member_name(&tag.name) {
                    whole if whole.len() == tag.name.len() => tag.name.clone(),
                    part => part.into(),
                };
                map.entries.insert(key, value);
            }
        }
        Ok(map)
    }

    fn spend(&mut self) -> Result<()> {
        let left = self.budget.values.checked_sub(1);
        self.budget.values = left.ok_or(Budget::TOO_MANY_VALUES)?;
        Ok(())
    }

    /// A value must use up its size exactly. An old tag does not name the struct in a set or a map, so a few are tried.
    fn tagged(&mut self, input: &mut Input, tag: &Tag) -> Value {
        if *tag.ty.name == *"BoolProperty" {
            return tag.is_true.into();
        }
        let start = input.position;
        let mut read_as = |ty: &Type| {
            input.position = start;
            let value = self.value(input, ty, Some(tag)).ok();
            value.filter(|_| input.remaining() == 0)
        };
        if !is_container(&tag.ty) {
            return read_as(&tag.ty).unwrap_or_else(|| Value::object(Undecoded::of(&tag.ty)));
        }
        let mut fitting: Vec<Value> = readings(&tag.ty).iter().filter_map(read_as).collect();
        // Where two readings fit and differ, either would be a guess.
        fitting.dedup_by(|one, other| json::compact(one) == json::compact(other));
        if fitting.len() == 1 {
            fitting.remove(0)
        } else {
            Value::object(Undecoded::of(&tag.ty))
        }
    }

    /// `tag` is given for a property's whole value, and not for an element of a container.
    fn value(&mut self, input: &mut Input, ty: &Type, tag: Option<&Tag>) -> Result<Value> {
        self.spend()?;
        if self.depth >= MAX_DEPTH {
            return Err(Problem::Damaged("values nest too deep"));
        }
        self.depth += 1;
        let value = self.plain_value(input, ty, tag);
        self.depth -= 1;
        value
    }

    fn plain_value(&mut self, input: &mut Input, ty: &Type, tag: Option<&Tag>) -> Result<Value> {
        let package = self.package;
        Ok(match ty.name.strip_suffix("Property").ok_or(UNKNOWN)? {
            "Bool" => (input.u8()? != 0).into(),
            "Int8" => i64::from(input.i8()?).into(),
            "Int16" => i64::from(input.i16()?).into(),
            "Int" => i64::from(input.i32()?).into(),
            "Int64" => input.i64()?.into(),
            "UInt16" => i64::from(input.u16()?).into(),
            "UInt32" => input.u32()?.into(),
            "UInt64" => input.u64()?.into(),
            "Float" => float(input.f32()?),
            "Double" => input.f64()?.into(),
            "Byte" if tag.map_or(ty.inner.is_empty(), |tag| tag.size == 1) => {
                i64::from(input.u8()?).into()
            }
            "Byte" | "Enum" | "Name" => package.name(input)?.into(),
            "Str" | "Utf8Str" | "AnsiStr" => input.string()?.into(),
            "Text" => self.text(input, 0)?.into(),
            "Object" | "Class" | "WeakObject" | "Interface" => self.reference(input)?,
            "SoftObject" | "SoftClass" | "AssetObject" | "AssetClass" => self.soft_path(input)?,
            "Delegate" => self.delegate(input)?,
            "MulticastDelegate" | "MulticastInlineDelegate" | "MulticastSparseDelegate" => {
                input.array(12, |input| self.delegate(input))?.into()
            }
            "FieldPath" => {
                let names = input.array(8, |input| package.name(input))?;
                self.object_path(input)?
                    .into_iter()
                    .chain(names.into_iter().rev())
                    .collect::<Vec<_>>()
                    .join(":")
                    .into()
            }
            "Optional" => {
                if input.flag()? {
                    self.value(input, ty.child(0)?, None)?
                } else {
                    Value::Null
                }
            }
            "Struct" => self.structure(
                input,
                ty.inner.first().map_or("", |name| &name.name),
                tag.and_then(|tag| tag.is_native),
            )?,
            "Array" => self.array(input, ty.child(0)?)?,
            "Set" | "Map" => self.collection(input, ty)?,
            _ => return Err(UNKNOWN),
        })
    }

    fn reference(&mut self, input: &mut Input) -> Result<Value> {
        let object = Reference(input.i32()?);
        if self.references == References::Numbers {
            return Ok(i64::from(object.0).into());
        }
        match self.package.path_of(object)? {
            Some(path) if self.references == References::Links && object.0 > 0 => {
                self.links_made += 1;
                Ok(Value::object(Link { object, path }))
            }
            path => Ok(path.into()),
        }
    }

    pub(super) fn object_path(&self, input: &mut Input) -> Result<Option<Text>> {
        self.package.path_of(Reference(input.i32()?))
    }

    fn delegate(&self, input: &mut Input) -> Result<Value> {
        let (object, function) = (self.object_path(input)?, self.package.name(input)?);
        Ok(object.map(|object| format!("{object}.{function}")).into())
    }

    pub(super) fn structure(
        &mut self,
        input: &mut Input,
        name: &str,
        is_native: Option<bool>,
    ) -> Result<Value> {
        if name == "InstancedStruct" {
            return self.instanced_struct(input);
        }
        if is_native != Some(false)
            && let Some(value) = self.native(input, name)?
        {
            return Ok(value);
        }
        // Many a struct has the flag only to note a version, and then writes tags. Other bytes do not pass for tags.
        // Redirects of its fields go by its name.
        let fields = Map {
            label: Some(name).filter(|it| !it.is_empty()).map(Text::from),
            ..self.properties(input, &|_| true)?
        };
        Ok(Value::object(Struct(fields.into())))
    }

    fn array(&mut self, input: &mut Input, element: &Type) -> Result<Value> {
        let count = input.count(1)?;
        let Versions { v4, v5, .. } = self.package.versions;
        let has_inner_tag = *element.name == *"StructProperty"
            && v4 >= ue4::INNER_ARRAY_TAG_INFO
            && v5 < ue5::PROPERTY_TAG_COMPLETE_TYPE_NAME;
        let element = if has_inner_tag {
            tags::read(self.package, input)?.ok_or(UNKNOWN)?.ty
        } else {
            element.clone()
        };
        (0..count)
            .map(|_| self.value(input, &element, None))
            .collect::<Result<Vec<_>>>()
            .map(Value::from)
    }

    /// A set is a list. A map is a list of `key` and `value`, since a key need not be text.
    fn collection(&mut self, input: &mut Input, ty: &Type) -> Result<Value> {
        // Keys removed from the parent's value come first; -1 says that the whole value is replaced.
        let removed = input.i32()?.max(0);
        (0..input.checked(removed, 1)?)
            .try_for_each(|_| self.value(input, ty.child(0)?, None).map(drop))?;
        let item = |input: &mut Input| {
            let key = self.value(input, ty.child(0)?, None)?;
            let Some(value) = ty.inner.get(1).filter(|_| *ty.name == *"MapProperty") else {
                return Ok(key);
            };
            Ok(Value::object(Struct(Value::map([
                ("key", key),
                ("value", self.value(input, value, None)?),
            ]))))
        };
        input.array(1, item).map(Value::from)
    }
}

/// The shortest decimal that gives the same `f32`: 0.1, not 0.10000000149.
pub fn float(number: f32) -> Value {
    number.to_string().parse::<f64>().unwrap_or(f64::NAN).into()
}

fn is_container(ty: &Type) -> bool {
    matches!(&*ty.name, "ArrayProperty" | "SetProperty" | "MapProperty")
}

/// The types that a container's tag may stand for. Only an old tag leaves more than one.
fn readings(ty: &Type) -> Vec<Type> {
    let mut all = vec![ty.clone()];
    for (index, inner) in ty
        .inner
        .iter()
        .enumerate()
        .take(2)
        .filter(|(_, inner)| inner.inner.is_empty())
    {
        let choices: &[&str] = match inner.name.as_ref() {
            "StructProperty" if *ty.name != *"ArrayProperty" => &["Guid", "Vector"],
            "ByteProperty" => &["Enum"],
            _ => &[],
        };
        for (mut reading, choice) in all
            .clone()
            .iter()
            .flat_map(|reading| choices.iter().map(move |choice| (reading.clone(), choice)))
        {
            reading.inner[index]
                .inner
                .push(Type::named((*choice).into()));
            all.push(reading);
        }
    }
    all
}
