//! Sorting assets and C++ classes into categories, as `[ue.design]` adjusts them.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::placing::{Placed, Wrappers, last};
use super::{Category, Entity, subjects};
use crate::diagnostic::{Diagnostic, Result, error};
use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::model::Kind;
use crate::ue::{DesignSettings, Split};
use crate::world::{Reader, glob_set, paths};

/// Folders that the editor keeps for itself or for one person.
const NOT_DESIGN: [&str; 4] = [
    "__ExternalActors__",
    "__ExternalObjects__",
    "Developers",
    "Collections",
];

/// An asset or a C++ class, and the category that it has so far.
struct Member {
    category: String,
    class: Class,
}

pub fn sort(
    reader: &Reader,
    hierarchy: &Hierarchy,
    settings: &DesignSettings,
) -> Result<BTreeMap<String, Category>> {
    let mut members = members(reader, hierarchy, settings)?;
    if let Split::ByPattern(splits) = &settings.split {
        split(&mut members, splits)?;
    }
    adjust(&mut members, settings)?;

    // Two names that differ in letter case would be one folder on Windows.
    let mut spellings = HashMap::new();
    let mut categories = BTreeMap::<String, Category>::new();
    for Member { category, class } in members {
        check_name(&category)?;
        let name = spellings.entry(category.to_lowercase()).or_insert(category);
        let category = categories.entry(name.clone()).or_default();
        let is_test = subjects::is_test(hierarchy, &class);
        if let Class::Blueprint(asset) = &class {
            category.assets.extend((!is_test).then(|| asset.clone()));
            if !subjects::is_entity(asset) {
                continue;
            }
        }
        category.entities.push(Entity {
            class,
            page: None,
            is_test,
        });
    }
    for category in categories.values_mut() {
        let order = |it: &Entity| (matches!(it.class, Class::Blueprint(_)), it.class.name());
        category.entities.sort_by_cached_key(order);
    }
    Ok(categories)
}

fn members(
    reader: &Reader,
    hierarchy: &Hierarchy,
    settings: &DesignSettings,
) -> Result<Vec<Member>> {
    let is_design = |asset: &&Arc<Asset>| {
        let mut folders = asset.package.split('/');
        *asset.class != *"ObjectRedirector" && !folders.any(|it| NOT_DESIGN.contains(&it))
    };
    let assets: Vec<&Arc<Asset>> = hierarchy.library.assets.iter().filter(is_design).collect();
    let project = crate::ue::project::descriptor(reader, &reader.scope.root)?;
    let mut wrappers = Wrappers::of(&assets, project.as_deref().map_or("", paths::file_stem));
    if let Split::ByFolder(names) = &settings.split {
        for name in names {
            let folders = || assets.iter().filter_map(|asset| wrappers.folder_of(asset));
            let named = folders().filter(|folder| last(folder) == name);
            let found: Vec<String> = named.map(String::from).collect();
            if found.is_empty() {
                return Err(unknown("split", name, folders().map(last)));
            }
            wrappers.0.extend(found);
        }
    }

    let mut members = Vec::new();
    for asset in &assets {
        members.push(Member {
            category: wrappers.category_of(asset).to_owned(),
            class: Class::Blueprint(Arc::clone(asset)),
        });
    }
    let placed = Placed::new(&assets, &wrappers);
    for entry in hierarchy.index.all_of("types") {
        let kind = entry.as_type().map(|ty| ty.kind);
        if entry.symbol().reflected && matches!(kind, Some(Kind::Class | Kind::Interface)) {
            let class = Class::Cpp(entry);
            let category = placed.category_of(hierarchy, &class).to_owned();
            members.push(Member { category, class });
        }
    }
    Ok(members)
}

/// Each new category takes what its globs match.
fn split(members: &mut [Member], splits: &BTreeMap<String, Vec<String>>) -> Result<()> {
    for (new, patterns) in splits {
        let globs = glob_set(patterns.iter().map(String::as_str))?;
        let mut is_used = false;
        for Member { category, class } in members.iter_mut() {
            let by_package = matches!(class, Class::Blueprint(it) if globs.is_match(&*it.package));
            if by_package || globs.is_match(&*class.name()) {
                category.clone_from(new);
                is_used = true;
            }
        }
        if !is_used {
            return Err(error!(
                "no asset or class matches `{new}` under `split` in [ue.design]"
            ));
        }
    }
    Ok(())
}

/// Merges, then renames, then drops.
fn adjust(members: &mut Vec<Member>, settings: &DesignSettings) -> Result<()> {
    for (new, olds) in &settings.merge {
        for old in olds {
            rename(members, "merge", old, new)?;
        }
    }
    for (old, new) in &settings.rename {
        rename(members, "rename", old, new)?;
    }
    for old in &settings.drop {
        require(members, "drop", old)?;
        members.retain(|member| !member.category.eq_ignore_ascii_case(old));
    }
    Ok(())
}

fn rename(members: &mut [Member], key: &str, old: &str, new: &str) -> Result<()> {
    require(members, key, old)?;
    for member in members {
        if member.category.eq_ignore_ascii_case(old) {
            new.clone_into(&mut member.category);
        }
    }
    Ok(())
}

fn require(members: &[Member], key: &str, name: &str) -> Result<()> {
    let names = || members.iter().map(|member| member.category.as_str());
    if names().any(|known| known.eq_ignore_ascii_case(name)) {
        return Ok(());
    }
    Err(unknown(key, name, names()))
}

fn check_name(name: &str) -> Result<()> {
    let is_forbidden = |c: char| c.is_control() || "/\\:*?\"<>|".contains(c);
    if name.is_empty() || name.ends_with(['.', ' ']) || name.contains(is_forbidden) {
        return Err(
            error!("the category `{name}` cannot be the name of a folder")
                .hint("give it another under `rename` in [ue.design]"),
        );
    }
    Ok(())
}

fn unknown<'a>(key: &str, name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    error!("`{key}` in [ue.design] names the category `{name}`, which the project does not have")
        .suggest(name, known.collect::<BTreeSet<_>>())
}
