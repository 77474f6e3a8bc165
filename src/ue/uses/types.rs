//! The classes, structs and enums of C++ and of assets: their bases, and the members that Blueprints can reach.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::scan::Declared;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::asset::{Asset, class_name};
use crate::ue::index::Entry;
use crate::ue::model::without_prefix;

/// What C++ puts before the name that the engine knows a type by. An enum keeps its own.
const PREFIXES: [&str; 5] = ["A", "U", "I", "F", ""];

/// Tells one type from all others. It is in lower case, as the engine compares names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Key {
    Cpp(String),
    /// By its package.
    Asset(String),
    Outside(String),
}

impl Key {
    /// An outside class must come from [`Types`], which leaves its prefix off.
    pub fn of(class: &Class) -> Self {
        match class {
            Class::Cpp(entry) => Self::Cpp(entry.symbol().qualified_name.to_lowercase()),
            Class::Blueprint(asset) => Self::Asset(asset.package.to_lowercase()),
            Class::Outside(name) => Self::Outside(name.to_lowercase()),
        }
    }
}

/// The types of one project.
pub struct Types {
    pub hierarchy: Hierarchy,
    /// What each asset declares, by the stored names in lower case.
    members: HashMap<Key, HashMap<String, Declared>>,
    /// The assets that declare something, by their names in lower case.
    by_name: HashMap<String, Vec<Arc<Asset>>>,
}

impl Types {
    pub fn new(hierarchy: Hierarchy) -> Self {
        Self {
            hierarchy,
            members: HashMap::new(),
            by_name: HashMap::new(),
        }
    }

    pub fn add(&mut self, asset: &Arc<Asset>, members: &[Declared]) {
        let keyed = |member: &Declared| (member.stored.to_lowercase(), member.clone());
        let key = Key::of(&Class::Blueprint(asset.clone()));
        self.members
            .insert(key, members.iter().map(keyed).collect());
        let named = self.by_name.entry(asset.name.to_lowercase());
        named.or_default().push(asset.clone());
    }

    pub fn assets(&self) -> impl Iterator<Item = &Arc<Asset>> {
        self.by_name.values().flatten()
    }

    /// The type that an asset means by `/Script/Game.Door` or `/Game/BP_Door.BP_Door_C`.
    pub fn at(&self, path: &str) -> Class {
        match self.hierarchy.class_at(path) {
            Class::Outside(_) => {
                let moved = self.hierarchy.library.redirects.object(path);
                let path = moved.as_deref().unwrap_or(path);
                let name = class_name(path);
                let is_cpp = path.starts_with("/Script/");
                let found = self.reflected(name, &["F", ""]).filter(|_| is_cpp);
                found.unwrap_or_else(|| Class::Outside(name.into()))
            }
            class => class,
        }
    }

    /// The type that a pin of `user` calls `name`. Of two assets with that name, it is the one that `user` refers to.
    pub fn named(&self, name: &str, user: &Asset) -> Class {
        let assets = self.by_name.get(&name.to_lowercase());
        let assets = assets.map_or(&[][..], Vec::as_slice);
        let is_used = |asset: &&Arc<Asset>| {
            asset.package == user.package || user.dependencies.contains(&asset.package)
        };
        let asset = |asset: &Arc<Asset>| Class::Blueprint(asset.clone());
        let found = assets.iter().find(is_used).map(asset);
        found
            .or_else(|| self.reflected(name, &PREFIXES))
            .or_else(|| assets.first().map(asset))
            .or_else(|| self.renamed(name, user))
            .unwrap_or_else(|| Class::Outside(name.into()))
    }

    /// A pin stores no module, but a redirect may name one. It is among those that `user` refers to.
    fn renamed(&self, name: &str, user: &Asset) -> Option<Class> {
        let redirects = &self.hierarchy.library.redirects;
        if redirects.is_empty() {
            return None;
        }
        let modules = user
            .dependencies
            .iter()
            .filter(|it| it.starts_with("/Script/"));
        let mut paths = modules.filter_map(|module| redirects.object(&format!("{module}.{name}")));
        let path = paths.find(|path| class_name(path) != name)?;
        Some(self.at(&path))
    }

    /// The type of a member that is written as `const TObjectPtr<UDoor>&`, or as a pin spells it.
    pub fn written(&self, ty: &str, user: &Asset) -> Option<Class> {
        let mut words = ty.rsplit(|c: char| !c.is_alphanumeric() && c != '_');
        let name = words.find(|word| !matches!(*word, "" | "const"))?;
        Some(self.named(name, user))
    }

    fn reflected(&self, name: &str, prefixes: &[&str]) -> Option<Class> {
        let index = &self.hierarchy.index;
        let spelled = |prefix| index.types_named(&format!("{prefix}{name}"));
        let mut entries = prefixes.iter().flat_map(spelled);
        let entry = entries.find(|entry| entry.symbol().reflected && entry.as_type().is_some())?;
        Some(Class::Cpp(entry.clone()))
    }

    /// The class, then all its parents and interfaces, nearest first.
    pub fn lineage(&self, class: Class) -> Vec<Class> {
        let mut seen = HashSet::from([Key::of(&class)]);
        let mut lineage = vec![class];
        let mut at = 0;
        while let Some(class) = lineage.get(at) {
            let bases = self.bases(class).into_iter();
            lineage.extend(bases.filter(|base| seen.insert(Key::of(base))));
            at += 1;
        }
        lineage
    }

    fn bases(&self, class: &Class) -> Vec<Class> {
        match class {
            Class::Blueprint(asset) => {
                let paths = asset.parent.iter().chain(&asset.interfaces);
                paths.map(|path| self.at(path)).collect()
            }
            Class::Cpp(entry) => {
                let names = entry.as_type().into_iter().flat_map(|ty| &ty.bases);
                names.map(|name| self.cpp_base(entry, name)).collect()
            }
            Class::Outside(_) => Vec::new(),
        }
    }

    fn cpp_base(&self, entry: &Entry, name: &str) -> Class {
        match self.hierarchy.index.resolve_base(entry, name) {
            Some(base) => Class::Cpp(base.clone()),
            None => Class::Outside(without_prefix(name).into()),
        }
    }

    /// The member that a node means by `stored`, if the class itself has it.
    pub fn member(&self, class: &Class, stored: &str) -> Option<Declared> {
        let Class::Cpp(entry) = class else {
            let members = self.members.get(&Key::of(class))?;
            return members.get(&stored.to_lowercase()).cloned();
        };
        let ty = entry.as_type()?;
        let is_it = |name: &str| name.eq_ignore_ascii_case(stored);
        let mut functions = ty.functions.iter().filter(|it| it.symbol.reflected);
        if let Some(function) = functions.find(|it| is_it(&it.symbol.name)) {
            return Some(Declared {
                is_function: true,
                ..Declared::variable(&function.symbol.name, function.return_type.as_ref())
            });
        }
        let mut properties = ty.properties.iter().filter(|it| it.symbol.reflected);
        if let Some(property) = properties.find(|it| is_it(&it.symbol.name)) {
            return Some(Declared::variable(
                &property.symbol.name,
                Some(&property.ty),
            ));
        }
        let value = ty.values.iter().find(|it| is_it(&it.symbol.name))?;
        Some(Declared::variable(&value.symbol.name, None))
    }

    /// The same, by the name that people know it by as well.
    pub fn member_called(&self, class: &Class, name: &str) -> Option<Declared> {
        let is_it = |member: &&Declared| member.name.eq_ignore_ascii_case(name);
        let shown = || {
            self.members_of(class)
                .filter(is_it)
                .min_by_key(|it| &it.stored)
                .cloned()
        };
        self.member(class, name).or_else(shown)
    }

    /// All that an asset declares, in no order.
    pub fn members_of(&self, class: &Class) -> impl Iterator<Item = &Declared> {
        let members = self.members.get(&Key::of(class));
        members.into_iter().flat_map(HashMap::values)
    }

    /// The class of a lineage that first declared a member, as opposed to those that override it.
    pub fn declaration<'a>(
        &self,
        lineage: &'a [Class],
        stored: &str,
    ) -> Option<(&'a Class, Declared)> {
        lineage.iter().find_map(|class| {
            let member = self.member(class, stored)?;
            (!member.is_override).then_some((class, member))
        })
    }
}
