//! One class hierarchy over C++ and Blueprints.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::redirects::Moved;
use super::{Asset, Library, class_name};
use crate::data::Text;
use crate::diagnostic::Result;
use crate::ue::index::{Entry, Index};
use crate::ue::model::without_prefix;

#[derive(Clone)]
pub enum Class {
    Cpp(Entry),
    Blueprint(Arc<Asset>),
    /// One that is only named as a base, such as the engine's `AActor`. An asset gives it without its prefix.
    Outside(Text),
}

impl Class {
    pub fn name(&self) -> Text {
        match self {
            Self::Cpp(entry) => entry.symbol().qualified_name.clone(),
            Self::Blueprint(asset) => asset.name.clone(),
            Self::Outside(name) => name.clone(),
        }
    }

    /// Differs for two classes of one name.
    pub fn identity(&self) -> String {
        match self {
            Self::Cpp(entry) => format!("{}:{}", entry.header, entry.symbol().qualified_name),
            Self::Blueprint(asset) => asset.package.to_lowercase(),
            Self::Outside(name) => name.to_string(),
        }
    }
}

/// A test for whether an asset is one of the Blueprints in `classes`.
pub fn is_among(classes: &[Class]) -> impl Fn(&Arc<Asset>) -> bool + use<> {
    let identities: HashSet<String> = classes.iter().map(Class::identity).collect();
    move |asset| identities.contains(&Class::Blueprint(asset.clone()).identity())
}

pub struct Hierarchy {
    pub index: Arc<Index>,
    pub library: Arc<Library>,
    /// By the identity of a parent or an interface.
    blueprints: HashMap<String, Vec<Arc<Asset>>>,
}

impl Hierarchy {
    pub fn new(index: Arc<Index>, library: Arc<Library>) -> Self {
        let mut hierarchy = Self {
            index,
            library: library.clone(),
            blueprints: HashMap::new(),
        };
        for asset in library.assets.iter().filter(|asset| asset.is_blueprint()) {
            for base in asset.parent.iter().chain(&asset.interfaces) {
                let base = hierarchy.class_at(base).identity();
                hierarchy
                    .blueprints
                    .entry(base)
                    .or_default()
                    .push(asset.clone());
            }
        }
        hierarchy
    }

    /// The class that an asset means by `/Script/Game.Hero` or `/Game/BP_Hero.BP_Hero_C`.
    /// It may have been renamed since.
    pub fn class_at(&self, path: &str) -> Class {
        let redirected = self.library.redirects.object(path);
        let path = redirected.as_deref().unwrap_or(path);
        let name = class_name(path);
        let Some((module, _)) = path
            .strip_prefix("/Script/")
            .and_then(|rest| rest.split_once('.'))
        else {
            return self.library.get(path).map_or_else(
                || Class::Outside(name.into()),
                |asset| Class::Blueprint(asset.clone()),
            );
        };
        let spellings =
            ["A", "U", "I", "ADEPRECATED_", "UDEPRECATED_"].map(|prefix| format!("{prefix}{name}"));
        let is_it = |entry: &&Entry| {
            entry.symbol().reflected
                && self.index.headers[entry.header]
                    .module
                    .as_ref()
                    .is_none_or(|own| own.eq_ignore_ascii_case(module))
        };
        if let Some(entry) = spellings
            .iter()
            .flat_map(|spelling| self.index.types_named(spelling))
            .find(is_it)
        {
            return Class::Cpp(entry.clone());
        }
        Class::Outside(
            spellings
                .iter()
                .find(|spelling| !self.index.children(spelling, None).is_empty())
                .map_or(name, String::as_str)
                .into(),
        )
    }

    /// A C++ type, a Blueprint, or an engine class that something here derives from.
    pub fn find(&self, typed: &str) -> Result<Class> {
        if self
            .index
            .matches(typed, None)
            .iter()
            .any(|entry| entry.as_type().is_some())
        {
            return self.index.find_type(typed).map(Class::Cpp);
        }
        if self
            .library
            .matches(typed)
            .iter()
            .any(|asset| asset.is_blueprint())
        {
            return self.library.find(typed).cloned().map(Class::Blueprint);
        }
        let path = if typed.starts_with('/') {
            typed.to_owned()
        } else {
            format!("/Script/.{typed}")
        };
        let outside = [
            Class::Outside(typed.into()),
            self.class_at(&path),
            Class::Outside(without_prefix(typed).into()),
        ];
        outside
            .into_iter()
            .find(|class| !self.children(class).is_empty())
            .ok_or_else(|| {
                let blueprints = self
                    .library
                    .assets
                    .iter()
                    .filter(|asset| asset.is_blueprint())
                    .map(|asset| asset.name.as_ref())
                    .collect::<Vec<_>>();
                let near = crate::diagnostic::nearest(typed, &blueprints)
                    .map(|name| format!("did you mean `{name}`?"));
                let left_out = self
                    .library
                    .warnings
                    .iter()
                    .find(|(file, _)| file.contains(typed))
                    .map(|(file, problem)| format!("{file} {problem}"));
                let unknown = self
                    .index
                    .find_type(typed)
                    .err()
                    .and_then(|problem| problem.hint.clone());
                crate::diagnostic::error!("there is no class or Blueprint `{typed}`")
                    .or_hint(left_out)
                    .or_hint(near)
                    .or_hint(unknown)
            })
    }

    /// C++ subclasses by name, then Blueprints by file.
    pub fn children(&self, class: &Class) -> Vec<Class> {
        let cpp = match class {
            Class::Cpp(entry) => self.index.children(&entry.symbol().name, Some(entry)),
            Class::Outside(name) => self.index.children(name, None),
            Class::Blueprint(_) => Vec::new(),
        };
        let blueprints = self.blueprints.get(&class.identity()).into_iter().flatten();
        cpp.into_iter()
            .cloned()
            .map(Class::Cpp)
            .chain(blueprints.cloned().map(Class::Blueprint))
            .collect()
    }

    /// All that derive from a class, each followed by its own subclasses.
    pub fn descendants(&self, class: &Class) -> Vec<Class> {
        let (mut found, mut seen) = (Vec::new(), HashSet::from([class.identity()]));
        let mut waiting: Vec<Class> = self.children(class).into_iter().rev().collect();
        while let Some(child) = waiting.pop() {
            if seen.insert(child.identity()) {
                waiting.extend(self.children(&child).into_iter().rev());
                found.push(child);
            }
        }
        found
    }

    /// Nearest first.
    pub fn ancestors(&self, class: &Class) -> Vec<Class> {
        let parent = |class: &Class| match class {
            Class::Blueprint(asset) => Some(self.class_at(asset.parent.as_ref()?)),
            Class::Cpp(entry) => {
                let name = entry.as_type()?.parent.as_ref()?;
                Some(self.index.resolve_base(entry, name).map_or_else(
                    || Class::Outside(name.clone()),
                    |found| Class::Cpp(found.clone()),
                ))
            }
            Class::Outside(_) => None,
        };
        let mut seen = HashSet::from([class.identity()]);
        std::iter::successors(parent(class), parent)
            .take_while(|ancestor| seen.insert(ancestor.identity()))
            .collect()
    }

    /// Where a function, a property or an enum's value that a graph names is now, if a redirect says.
    /// `classes` are the one that it was used on, and its bases.
    pub fn moved_member(&self, classes: &[Class], name: &str) -> Option<Moved> {
        let redirects = &self.library.redirects;
        if redirects.is_empty() {
            return None;
        }
        classes.iter().find_map(|class| {
            let owner = self.path_of(class);
            let value = || {
                let now = redirects.enum_value(&format!("{}::{name}", class.name()))?;
                Some(Moved {
                    owner: owner.as_str().into(),
                    name: now.rsplit("::").next()?.into(),
                })
            };
            let function = redirects.function(&owner, name);
            function
                .or_else(|| redirects.property(&owner, name))
                .or_else(value)
        })
    }

    /// The path by which assets and redirects name a class. Where its module is not known, it is the name alone.
    pub fn path_of(&self, class: &Class) -> String {
        match class {
            Class::Blueprint(asset) => format!("{}.{}_C", asset.package, asset.name),
            Class::Outside(name) => without_prefix(name).to_owned(),
            Class::Cpp(entry) => {
                let name = without_prefix(&entry.symbol().name);
                match &self.index.headers[entry.header].module {
                    Some(module) => format!("/Script/{module}.{name}"),
                    None => name.to_owned(),
                }
            }
        }
    }
}
