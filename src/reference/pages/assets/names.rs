//! Linking the types and inherited members that an asset names.

use std::path::Path;
use std::sync::Arc;

use super::places::AssetPages;
use super::sheet::Link;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, class_name};
use crate::ue::index::Entry;
use crate::ue::model::Kind;

/// One asset, as a document shows it.
#[derive(Clone, Copy)]
pub struct Viewpoint<'a> {
    pub pages: &'a AssetPages,
    pub document: &'a Path,
    pub asset: &'a Asset,
}

impl Viewpoint<'_> {
    /// For a path such as `/Script/Game.Hero`.
    pub fn class(&self, path: &str) -> Arc<Link> {
        let class = self.pages.hierarchy.class_at(path);
        self.pages.class_link(self.document, &class)
    }

    /// A type such as `TMap<name, Hero*>`, linked to the last type in it that has a page.
    pub fn ty(&self, spelled: &str) -> Arc<Link> {
        let names = spelled.rsplit(['<', '>', ',', ' ', '*', '&']);
        let mut names = names.filter(|name| !name.is_empty());
        Link::new(
            spelled,
            names.find_map(|name| self.target_of(name, spelled)),
        )
    }

    /// A pin's type keeps only a name, so the packages that the asset depends on tell which type it means.
    fn target_of(&self, name: &str, spelled: &str) -> Option<String> {
        let hierarchy = &self.pages.hierarchy;
        let packages = self.asset.all_dependencies().chain([&self.asset.package]);
        let packages = packages.filter(|package| package.rsplit('/').next() == Some(name));
        let mut assets = packages.filter_map(|package| hierarchy.library.get(package));
        if let Some(target) = assets.find_map(|it| self.pages.target(self.document, it, None)) {
            return Some(target);
        }
        let is_class = spelled.contains(&format!("{name}*"))
            || ["Of", "Ptr", "Interface"]
                .iter()
                .any(|wrapper| spelled.contains(&format!("{wrapper}<{name}>")));
        let prefixes: &[&str] = if is_class {
            &["A", "U", "I"]
        } else {
            &["F", ""]
        };
        let is_it = |entry: &&Entry| {
            let module = hierarchy.index.headers[entry.header].module.as_deref();
            let is_class_too = entry
                .as_type()
                .is_some_and(|ty| matches!(ty.kind, Kind::Class | Kind::Interface));
            entry.symbol().reflected
                && is_class == is_class_too
                && module.is_none_or(|module| self.depends_on(module))
        };
        let entry = prefixes
            .iter()
            .flat_map(|prefix| hierarchy.index.types_named(&format!("{prefix}{name}")))
            .find(is_it)?;
        self.pages.cpp_target(self.document, entry)
    }

    fn depends_on(&self, module: &str) -> bool {
        let mut modules = self.asset.all_dependencies();
        modules.any(|package| {
            let name = package.strip_prefix("/Script/");
            name.is_some_and(|name| name.eq_ignore_ascii_case(module))
        })
    }

    /// A property's name, linked to the nearest of `classes` that declares it.
    pub fn property(&self, classes: &[Class], name: &str) -> Arc<Link> {
        let declared_in = |class: &Class| match class {
            Class::Blueprint(asset) => {
                let mut variables = asset.variables.iter();
                let variable = variables.find(|it| it.name.eq_ignore_ascii_case(name))?;
                let name = &*variable.name;
                self.pages.target(self.document, asset, Some(name))
            }
            Class::Cpp(entry) => self.cpp_member(entry, name),
            Class::Outside(_) => None,
        };
        Link::new(name, classes.iter().find_map(declared_in))
    }

    /// `ADoor::Open`, for a function that overrides one of the class at `path`.
    pub fn overridden(&self, path: &str, name: &str) -> Arc<Link> {
        let hierarchy = &self.pages.hierarchy;
        let class = hierarchy.class_at(path);
        let target = match &class {
            Class::Cpp(entry) => self.cpp_member(entry, name),
            // A Blueprint's listing has no events, so only a function is sure to be on its page.
            Class::Blueprint(asset) => {
                let is_listed = asset.functions.iter().any(|it| **it == *name);
                let member = is_listed.then_some(name);
                self.pages.target(self.document, asset, member)
            }
            Class::Outside(_) => None,
        };
        let owner = match &class {
            Class::Outside(_) => class_name(path).into(),
            _ => class.name(),
        };
        Link::new(&format!("{owner}::{name}"), target)
    }

    fn cpp_member(&self, class: &Entry, name: &str) -> Option<String> {
        let name = format!("{}::{name}", class.symbol().qualified_name);
        let index = &self.pages.hierarchy.index;
        let found = index.matches(&name, Some(class.header));
        self.pages.cpp_target(self.document, found.first()?)
    }
}
