//! An asset file's tables: names, imports, exports, soft references and the asset registry's tags.

use std::collections::BTreeSet;

use super::input::{Input, Problem, Result, size};
use super::summary::{self, Summary, Table};
use super::versions::{Versions, ue4, ue5};
use crate::data::{Text, Value};

/// The engine's own limit on a name.
const MAX_NAME_BYTES: usize = 4 * 1024;

/// The commonest. One of these is a Blueprint even when it was saved without its compiled class.
const BLUEPRINT_CLASSES: [&str; 3] = ["Blueprint", "AnimBlueprint", "WidgetBlueprint"];

/// The tables of one asset file.
pub struct Package {
    pub versions: Versions,
    names: Vec<Text>,
    imports: Vec<Import>,
    pub exports: Vec<Export>,
    soft_paths: Table,
    soft_packages: Table,
    registry_offset: i32,
}

/// 0 is none, above 0 an export and below 0 an import, each counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reference(pub i32);

impl Reference {
    /// The object that a property refers to, when it was decoded as a number.
    pub fn of(value: &Value) -> Option<Self> {
        let number = i32::try_from(value.as_int()?).ok()?;
        (number != 0).then_some(Self(number))
    }

    /// The same for a list. A null in it is left out.
    pub fn each_of(list: &Value) -> impl Iterator<Item = Self> {
        list.as_slice().iter().filter_map(Self::of)
    }
}

struct Import {
    class: Text,
    outer: Reference,
    name: Text,
}

pub struct Export {
    pub class: Reference,
    pub outer: Reference,
    pub name: Text,
    pub flags: u32,
    pub size: i64,
    pub offset: i64,
}

pub struct RegistryEntry {
    pub name: String,
    pub class: String,
    pub tags: Vec<(String, String)>,
}

fn table<T>(
    input: &mut Input,
    table: Table,
    item_bytes: u64,
    mut item: impl FnMut(&mut Input) -> Result<T>,
) -> Result<Vec<T>> {
    if table.count == 0 {
        return Ok(Vec::new());
    }
    input.go_to(table.offset.into())?;
    (0..input.checked(table.count, item_bytes)?)
        .map(|_| item(input))
        .collect()
}

impl Package {
    pub fn read(input: &mut Input) -> Result<Self> {
        let Summary {
            versions,
            names,
            soft_paths,
            exports,
            imports,
            soft_packages,
            registry_offset,
        } = summary::read(input)?;
        let names = table(input, names, 4, |input| {
            let name = input.string()?;
            if name.len() > MAX_NAME_BYTES {
                return Err(Problem::Damaged("a name is too long"));
            }
            input.skip_if(versions.v4 >= ue4::NAME_HASHES_SERIALIZED, size::INT32)?;
            Ok(name.into())
        })?;
        let mut package = Self {
            versions,
            names,
            imports: Vec::new(),
            exports: Vec::new(),
            soft_paths,
            soft_packages,
            registry_offset,
        };
        package.imports = table(input, imports, 28, |input| package.import(input))?;
        package.exports = table(input, exports, 36, |input| package.export(input))?;
        // The objects are not all read, so this is where a cut in them shows.
        let ends_inside = |export: &Export| {
            u64::try_from(export.offset.saturating_add(export.size))
                .is_ok_and(|end| end <= input.length)
        };
        if package.exports.iter().all(ends_inside) {
            Ok(package)
        } else {
            Err(Problem::Cut)
        }
    }

    fn import(&self, input: &mut Input) -> Result<Import> {
        let Versions { v4, v5, .. } = self.versions;
        input.skip(size::NAME)?; // The package of its class
        let import = Import {
            class: self.name(input)?,
            outer: Reference(input.i32()?),
            name: self.name(input)?,
        };
        input.skip_if(v4 >= ue4::NON_OUTER_PACKAGE_IMPORT, size::NAME)?;
        input.skip_if(v5 >= ue5::OPTIONAL_RESOURCES, size::BOOL)?;
        Ok(import)
    }

    fn export(&self, input: &mut Input) -> Result<Export> {
        let Versions { v4, v5, .. } = self.versions;
        let class = Reference(input.i32()?);
        input.skip(size::REFERENCE)?; // Its super
        input.skip_if(v4 >= ue4::TEMPLATE_INDEX_IN_COOKED_EXPORTS, size::REFERENCE)?;
        let size_or_offset = |input: &mut Input| {
            if v4 >= ue4::EXPORTMAP_SERIALSIZES_64BIT {
                input.i64()
            } else {
                input.i32().map(i64::from)
            }
        };
        let export = Export {
            class,
            outer: Reference(input.i32()?),
            name: self.name(input)?,
            flags: input.u32()?,
            size: size_or_offset(input)?,
            offset: size_or_offset(input)?,
        };
        input.skip(3 * size::BOOL)?; // Forced, not for clients, not for servers
        input.skip_if(v5 < ue5::REMOVE_OBJECT_EXPORT_PACKAGE_GUID, size::GUID)?;
        input.skip_if(v5 >= ue5::TRACK_OBJECT_EXPORT_IS_INHERITED, size::BOOL)?;
        input.skip(size::INT32)?; // Package flags
        input.skip_if(v4 >= ue4::LOAD_FOR_EDITOR_GAME, size::BOOL)?;
        input.skip_if(v4 >= ue4::COOKED_ASSETS_IN_EDITOR_SUPPORT, size::BOOL)?;
        input.skip_if(v5 >= ue5::OPTIONAL_RESOURCES, size::BOOL)?;
        if v4 >= ue4::PRELOAD_DEPENDENCIES_IN_COOKED_EXPORTS {
            input.skip(5 * size::INT32)?;
        }
        input.skip_if(v5 >= ue5::SCRIPT_SERIALIZATION_OFFSET, 2 * size::INT64)?;
        Ok(export)
    }

    pub fn name(&self, input: &mut Input) -> Result<Text> {
        let (index, number) = (input.u32()?, input.u32()?);
        let name = self
            .names
            .get(index as usize)
            .ok_or(Problem::Damaged("a name is not in the name table"))?;
        Ok(if number == 0 {
            name.clone()
        } else {
            format!("{name}_{}", number - 1).into()
        })
    }

    pub fn export_at(&self, reference: Reference) -> Option<&Export> {
        self.exports
            .get(usize::try_from(reference.0).ok()?.checked_sub(1)?)
    }

    pub fn each_export(&self) -> impl Iterator<Item = (Reference, &Export)> {
        (1..).map(Reference).zip(&self.exports)
    }

    pub fn reference_to(&self, export: &Export) -> Option<Reference> {
        self.each_export()
            .find(|(_, other)| std::ptr::eq(*other, export))
            .map(|(reference, _)| reference)
    }

    fn object(&self, reference: Reference) -> Option<(&Text, Reference)> {
        match usize::try_from(!reference.0) {
            Ok(index) => self
                .imports
                .get(index)
                .map(|import| (&import.name, import.outer)),
            Err(_) => self
                .export_at(reference)
                .map(|export| (&export.name, export.outer)),
        }
    }

    /// `None` for an object at the top of its package.
    pub fn outer_of(&self, reference: Reference) -> Option<Reference> {
        let (_, outer) = self.object(reference)?;
        Some(outer).filter(|outer| outer.0 != 0)
    }

    pub fn name_of(&self, reference: Reference) -> Text {
        self.object(reference)
            .map(|(name, _)| name.clone())
            .unwrap_or_default()
    }

    /// `/Script/Engine.Actor` for an import. An export's path starts at its own name, since the file may have moved.
    pub fn path_of(&self, reference: Reference) -> Result<Option<Text>> {
        let chain = std::iter::successors(self.object(reference), |(_, outer)| self.object(*outer));
        let names: Vec<&str> = chain.take(32).map(|(name, _)| name.as_ref()).collect();
        if names.is_empty() != (reference.0 == 0) {
            return Err(Problem::Damaged("an object is not in the tables"));
        }
        let path = names
            .into_iter()
            .rev()
            .enumerate()
            .flat_map(|(depth, name)| [["", ".", ":"].get(depth).copied().unwrap_or("."), name]);
        Ok((reference.0 != 0).then(|| path.collect::<String>().into()))
    }

    pub fn main_export(&self, name: &str) -> Option<&Export> {
        let top = || {
            self.exports
                .iter()
                .filter(|export| export.outer.0 == 0 && *self.name_of(export.class) != *"MetaData")
        };
        top()
            .find(|export| export.name.eq_ignore_ascii_case(name))
            .or_else(|| top().next())
    }

    /// The asset itself when it is a Blueprint, or a level's own script.
    pub fn blueprint_export<'a>(&'a self, main: Option<&'a Export>) -> Option<&'a Export> {
        let class = self.name_of(main?.class);
        let level_script = || {
            self.exports
                .iter()
                .find(|export| *self.name_of(export.class) == *"LevelScriptBlueprint")
        };
        // A game's own data asset may have a class such as `CraftingBlueprint`.
        let is_compiled = || {
            let mut classes = self.exports.iter().map(|export| self.name_of(export.class));
            classes.any(|class| class.ends_with("GeneratedClass"))
        };
        if BLUEPRINT_CLASSES.contains(&&*class) || (class.ends_with("Blueprint") && is_compiled()) {
            main
        } else {
            (*class == *"World").then(level_script).flatten()
        }
    }

    /// The imported packages, sorted.
    pub fn dependencies(&self) -> Vec<Text> {
        let packages = self
            .imports
            .iter()
            .filter(|import| import.outer.0 == 0 && import.class.eq_ignore_ascii_case("Package"));
        packages
            .map(|import| import.name.clone())
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub fn soft_dependencies(&self, input: &mut Input) -> Result<Vec<Text>> {
        let paths = table(input, self.soft_packages, 4, |input| {
            if self.versions.v4 >= ue4::ADDED_SOFT_OBJECT_PATH {
                self.name(input)
            } else {
                input.string().map(Text::from)
            }
        })?;
        let packages = paths
            .iter()
            .filter_map(|path| path.split('.').next())
            .filter(|package| package.starts_with('/'));
        Ok(packages
            .map(Text::from)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect())
    }

    /// The list that soft paths in properties are indexes into. Older files have none.
    pub fn soft_path_list(&self, input: &mut Input) -> Result<Vec<Text>> {
        table(input, self.soft_paths, 12, |input| self.soft_path(input))
    }

    pub fn soft_path(&self, input: &mut Input) -> Result<Text> {
        if self.versions.v4 < ue4::ADDED_SOFT_OBJECT_PATH {
            return input.string().map(Text::from);
        }
        let mut names = vec![self.name(input)?];
        if self.versions.v5 >= ue5::FSOFTOBJECTPATH_REMOVE_ASSET_PATH_FNAMES {
            names.push(self.name(input)?);
        }
        names.retain(|name| **name != *"None");
        let inner = input.string()?;
        Ok(format!(
            "{}{}{inner}",
            names.join("."),
            if inner.is_empty() { "" } else { ":" }
        )
        .into())
    }

    /// Tags that are not `wanted` are skipped unread.
    pub fn registry(
        &self,
        input: &mut Input,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Vec<RegistryEntry>> {
        if self.registry_offset == 0 {
            return Ok(Vec::new());
        }
        input.go_to(self.registry_offset.into())?;
        if self.versions.v4 >= ue4::ASSETREGISTRY_DEPENDENCYFLAGS {
            input.skip(size::INT64)?; // The offset of the dependencies
        }
        input.array(12, |input| {
            let (name, class) = (input.string()?, input.string()?);
            let tags = input.array(8, |input| {
                let key = input.string()?;
                if wanted(&key) {
                    Ok(Some((key, input.string()?)))
                } else {
                    input.skip_string().map(|()| None)
                }
            })?;
            Ok(RegistryEntry {
                name,
                class,
                tags: tags.into_iter().flatten().collect(),
            })
        })
    }
}
