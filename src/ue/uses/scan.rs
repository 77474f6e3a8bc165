//! The little that the index keeps of one asset file. Its graphs are dropped once they are searched.

use std::io::{Read, Seek};

use super::mention::{self, Mention};
use super::tags::{Naming, Namings, add_other_objects, holds_tags};
use crate::data::Text;
use crate::diagnostic::counted;
use crate::ue::asset::{Asset, Objects, Problem};
use crate::ue::blueprint::{self, Contents, Definition};

/// What one asset declares and names.
#[derive(Default)]
pub struct Scan {
    pub members: Vec<Declared>,
    pub mentions: Vec<Mention>,
    pub tags: Vec<Naming>,
    /// What was left out. Each completes the sentence "the file ...".
    pub gaps: Vec<String>,
}

/// A member of a class, a struct or an enum.
#[derive(Clone, Default)]
pub struct Declared {
    /// As nodes store it.
    pub stored: Text,
    /// As people know it, which differs for a value of a Blueprint enum.
    pub name: Text,
    /// The type of a variable, or of a function's result, as it is written.
    pub ty: Option<Text>,
    pub is_function: bool,
    pub is_override: bool,
}

impl Declared {
    pub fn variable(name: &Text, ty: Option<&Text>) -> Self {
        Self {
            stored: name.clone(),
            name: name.clone(),
            ty: ty.cloned(),
            ..Self::default()
        }
    }
}

impl Scan {
    /// Whether there is more to find in a file than its listing holds.
    pub fn needs_file(asset: &Asset) -> bool {
        blueprint::declares_something(asset) || holds_tags(asset)
    }

    pub fn of_listing(asset: &Asset) -> Self {
        Self {
            tags: Namings::of(asset, None).found,
            ..Self::default()
        }
    }

    pub fn read(mut file: impl Read + Seek, length: u64) -> Result<Self, Problem> {
        let contents = blueprint::read(&mut file, length)?;
        let mut scan = Self::of(&contents);
        if holds_tags(&contents.asset) {
            file.rewind()
                .map_err(|cause| Problem::Unreadable(cause.to_string()))?;
            let unread = add_other_objects(&mut Objects::open(&mut file, length)?, &mut scan.tags);
            if let Some(first) = unread.first() {
                let objects = counted(unread.len(), "object");
                scan.gaps.push(format!(
                    "has {objects} that could not be searched for tags, starting with {first}"
                ));
            }
        }
        Ok(scan)
    }

    pub fn of(contents: &Contents) -> Self {
        let definition = contents.definition.as_ref();
        Self {
            members: definition.map(members).unwrap_or_default(),
            mentions: contents
                .blueprint()
                .map(|it| mention::of(it))
                .unwrap_or_default(),
            tags: Namings::of(&contents.asset, definition).found,
            gaps: contents.gaps.clone(),
        }
    }
}

fn members(definition: &Definition) -> Vec<Declared> {
    let mut members = Vec::new();
    match definition {
        Definition::Blueprint(blueprint) => {
            for function in &blueprint.functions {
                let mut params = function.params.iter();
                let result = params.find(|it| it.direction == blueprint::Direction::Out);
                members.push(Declared {
                    is_function: true,
                    is_override: function.overrides.is_some(),
                    ..Declared::variable(&function.name, result.map(|it| &it.ty.ty))
                });
            }
            for variable in &blueprint.variables {
                members.push(Declared::variable(&variable.name, Some(&variable.ty)));
            }
            for part in blueprint.components.iter().chain(&blueprint.widgets) {
                members.push(Declared::variable(&part.name, None));
            }
        }
        Definition::Struct(structure) => {
            for member in &structure.members {
                members.push(Declared::variable(&member.name, Some(&member.ty.ty)));
            }
        }
        Definition::Enum(enumeration) => {
            for value in &enumeration.values {
                members.push(Declared {
                    name: value.display_name.clone(),
                    ..Declared::variable(&value.name, None)
                });
            }
        }
    }
    members
}
