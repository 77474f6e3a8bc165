//! The category that the project's own folders and classes suggest. No genre is assumed.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::{Class, Hierarchy};

/// How many levels of folders may be wrappers.
const MAX_WRAPPER_DEPTH: usize = 3;
/// A folder with most of the content is a wrapper only from this many assets.
const MANY_ASSETS: usize = 20;

/// Folders that say only what kind of asset is in them, and the size from which they are wrappers.
const KIND_FOLDERS: [&str; 4] = ["Blueprints", "Blueprint", "BP", "Assets"];
const KIND_FOLDER_ASSETS: usize = 30;
const KIND_FOLDER_SUBFOLDERS: usize = 3;

/// For a class that no Blueprint or folder places: words in the name of its engine base, and the category they suggest.
const ROLES: [(&[&str], &str); 8] = [
    (&["Widget", "HUD"], "UI"),
    (&["Anim"], "Animation"),
    (
        &["Ability", "GameplayEffect", "AttributeSet", "GameplayCue"],
        "Abilities",
    ),
    (&["AIController", "UBT"], "AI"),
    (&["Component"], "Components"),
    (&["Character", "Pawn"], "Characters"),
    (
        &[
            "GameMode",
            "GameState",
            "GameInstance",
            "PlayerState",
            "Controller",
            "Subsystem",
        ],
        "Framework",
    ),
    (&["DataAsset", "DesignSettings"], "Data"),
];

/// Folders that only hold the real categories: `/Game`, one named after the project, one with most of the content,
/// and a large one that says only what kind of asset is in it.
pub struct Wrappers(pub BTreeSet<String>);

impl Wrappers {
    pub fn of(assets: &[&Arc<Asset>], project: &str) -> Self {
        let mut wrappers = Self(BTreeSet::from(["/Game".to_owned()]));
        for _ in 0..MAX_WRAPPER_DEPTH {
            let mut inside: BTreeMap<&str, Vec<&str>> = BTreeMap::new();
            for asset in assets {
                if let Some(folder) = wrappers.folder_of(asset) {
                    let below = &asset.package[folder.len() + 1..];
                    inside.entry(folder).or_default().push(below);
                }
            }
            inside.retain(|folder, below| wrappers.is_next(folder, below, assets.len(), project));
            wrappers.0.extend(inside.into_keys().map(String::from));
        }
        wrappers
    }

    /// `below` has the path from `folder` of each asset in it, out of `total`.
    fn is_next(&self, folder: &str, below: &[&str], total: usize, project: &str) -> bool {
        let subfolders: BTreeSet<&str> = below
            .iter()
            .filter_map(|path| Some(path.split_once('/')?.0))
            .collect();
        let is_top_of_plugin = folder.matches('/').count() == 2 && !folder.starts_with("/Game/");
        let is_shallow = self.0.len() == 1 || is_top_of_plugin;
        let is_most = is_shallow && below.len() >= MANY_ASSETS && below.len() * 3 > total * 2;
        let is_by_kind = KIND_FOLDERS.contains(&last(folder))
            && below.len() >= KIND_FOLDER_ASSETS
            && subfolders.len() >= KIND_FOLDER_SUBFOLDERS;
        !subfolders.is_empty()
            && (last(folder).eq_ignore_ascii_case(project) || is_most || is_by_kind)
    }

    /// The outermost folder of an asset that is not a mere wrapper, such as `/Game/Sky/Weapons`.
    pub fn folder_of<'a>(&self, asset: &'a Asset) -> Option<&'a str> {
        let ends = asset.package.match_indices('/').skip(1);
        let mut folders = ends.map(|(at, _)| &asset.package[..at]);
        folders.find(|folder| !self.0.contains(*folder))
    }

    pub fn category_of<'a>(&self, asset: &'a Asset) -> &'a str {
        match self.folder_of(asset) {
            Some(folder) => last(folder),
            None if *asset.class == *"World" => "Maps",
            None => "General",
        }
    }
}

pub fn last(folder: &str) -> &str {
    folder.rsplit('/').next().unwrap_or(folder)
}

/// The category of each asset.
pub struct Placed<'a> {
    by_package: HashMap<&'a str, &'a str>,
    names: BTreeSet<&'a str>,
}

impl<'a> Placed<'a> {
    pub fn new(assets: &[&'a Arc<Asset>], wrappers: &Wrappers) -> Self {
        let place = |asset: &&'a Arc<Asset>| (&*asset.package, wrappers.category_of(asset));
        let by_package: HashMap<&str, &str> = assets.iter().map(place).collect();
        Self {
            names: by_package.values().copied().collect(),
            by_package,
        }
    }

    /// Where most of its Blueprints are; else a category named like one of its folders; else by its engine base.
    pub fn category_of(&self, hierarchy: &Hierarchy, class: &Class) -> &'a str {
        self.by_blueprints(hierarchy, class)
            .or_else(|| self.by_folder(hierarchy, class))
            .or_else(|| by_role(hierarchy, class))
            .unwrap_or("Code")
    }

    fn by_blueprints(&self, hierarchy: &Hierarchy, class: &Class) -> Option<&'a str> {
        let mut votes: BTreeMap<&str, usize> = BTreeMap::new();
        for descendant in hierarchy.descendants(class) {
            if let Class::Blueprint(asset) = descendant
                && let Some(category) = self.by_package.get(&*asset.package)
            {
                *votes.entry(category).or_default() += 1;
            }
        }
        // The first by name wins a tie.
        let (category, _) = votes.into_iter().rev().max_by_key(|(_, count)| *count)?;
        Some(category)
    }

    fn by_folder(&self, hierarchy: &Hierarchy, class: &Class) -> Option<&'a str> {
        let Class::Cpp(entry) = class else {
            return None;
        };
        let mut folders = hierarchy.index.headers[entry.header]
            .path
            .rsplit('/')
            .skip(1);
        let named = |folder| self.names.iter().find(|it| it.eq_ignore_ascii_case(folder));
        folders.find_map(named).copied()
    }
}

fn by_role(hierarchy: &Hierarchy, class: &Class) -> Option<&'static str> {
    let base = hierarchy.ancestors(class).last()?.name();
    let fits = |words: &[&str]| words.iter().any(|word| base.contains(word));
    let (_, role) = ROLES.into_iter().find(|(words, _)| fits(words))?;
    Some(role)
}
