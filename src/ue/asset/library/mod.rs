//! All assets under a folder: their package names, who refers to whom, and searching among them.

mod current;
mod files;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;
use std::sync::Arc;

use rayon::prelude::*;

use super::input::Problem;
use super::model::Asset;
use super::redirects::Redirects;
use super::values::{Instance, Struct, class_name};
use super::walk::with_parts;
use crate::data::{Text, Value};
use crate::diagnostic::{Diagnostic, Result, counted, error, quoted_list};
use crate::world::{Reader, glob_set, is_glob, paths};
use files::AssetFile;
pub use files::package_names;

/// The assets under one folder.
#[derive(Default)]
pub struct Library {
    /// In the order of their files.
    pub assets: Vec<Arc<Asset>>,
    /// Each file that was left out, wholly or in part, and why.
    pub warnings: Vec<(Text, String)>,
    /// The values of assets have been through them. A `parent`, and what a graph names, is as it was stored.
    pub redirects: Redirects,
    /// In lower case, as the engine compares them.
    by_package: HashMap<String, usize>,
    /// Likewise.
    by_name: HashMap<String, Vec<usize>>,
    /// The display names of Blueprint enums' values. Two enums of one name may disagree, and then there is none.
    enum_names: HashMap<String, Option<Value>>,
}

/// Which assets to find. Each part that is given must match.
#[derive(Default)]
pub struct Query {
    /// A part of the name, or a glob.
    pub name: Option<String>,
    pub class: Option<String>,
    /// A package path such as `/Game/Weapons`, or a folder.
    pub path: Option<String>,
    /// `Key` or `Key=Value`.
    pub tag: Option<String>,
    /// Whether `path` takes in its subfolders.
    pub recursive: bool,
}

/// An asset, and the problems that cost only a part of it.
type Parsed = Result<(Asset, Vec<Problem>), Problem>;

/// The packages that refer to each package, which is in lower case.
type Referencers = HashMap<String, BTreeSet<Text>>;

impl Library {
    /// The assets of the reader's project, read once for a run.
    pub fn of(reader: &Reader) -> Result<Arc<Self>> {
        reader.shared("", |reader| Self::load(reader, &reader.scope.root))
    }

    /// `given` is a folder or one file. When it is only a part of a project's content, referencers come from all of it.
    pub fn load(reader: &Reader, given: &Path) -> Result<Self> {
        let found = files::find(reader, given)?;
        let files = found.assets;
        let mut results: Vec<Parsed> = files.par_iter().map(|file| read(reader, file)).collect();
        let redirects = Redirects::read(reader, &found.descriptors);
        let read_assets = results.iter_mut().flatten().map(|(asset, _)| asset);
        current::update(&mut read_assets.collect::<Vec<_>>(), &redirects);
        let referencers = referencers(results.iter().flatten().map(|(asset, _)| asset));
        let mut library = Self {
            redirects,
            ..Self::default()
        };
        for (file, result) in files.into_iter().zip(results) {
            match result {
                _ if !file.is_listed => {}
                Ok((asset, problems)) => library.add(asset, &problems, &referencers),
                Err(problem) => library.warnings.push((file.name, problem.to_string())),
            }
        }
        Ok(library)
    }

    fn add(&mut self, mut asset: Asset, problems: &[Problem], referencers: &Referencers) {
        for problem in problems {
            let warning = format!("was read only in part: it {problem}");
            self.warnings.push((asset.file.clone(), warning));
        }
        let key = asset.package.to_lowercase();
        asset.referencers = referencers
            .get(&key)
            .into_iter()
            .flatten()
            .cloned()
            .collect();
        self.by_package.entry(key).or_insert(self.assets.len());
        let namesakes = self.by_name.entry(asset.name.to_ascii_lowercase());
        namesakes.or_default().push(self.assets.len());
        self.add_enum_names(&asset);
        self.assets.push(Arc::new(asset));
    }

    fn add_enum_names(&mut self, asset: &Asset) {
        for entry in asset.defaults.at("DisplayNameMap").as_slice() {
            let entry = Struct::fields_of(entry);
            let stored = format!("{}::{}", asset.name, entry.at("key").as_str().unwrap_or(""));
            let shown = entry.at("value");
            let known = self.enum_names.entry(stored).or_insert(Some(shown.clone()));
            known.take_if(|known| known.as_str() != shown.as_str());
        }
    }

    pub fn diagnostics(&self) -> impl Iterator<Item = Diagnostic> {
        self.warnings
            .iter()
            .map(|(file, problem)| error!("{file} {problem}"))
    }

    /// The warnings about one asset.
    pub fn diagnostics_of(&self, asset: &Asset) -> impl Iterator<Item = Diagnostic> {
        self.diagnostics()
            .zip(&self.warnings)
            .filter(|(_, (file, _))| *file == asset.file)
            .map(|(warning, _)| warning)
    }

    /// By its package, or by the path of an object in it.
    pub fn get(&self, path: &str) -> Option<&Arc<Asset>> {
        self.by_package
            .get(&path.split('.').next()?.to_lowercase())
            .map(|index| &self.assets[*index])
    }

    /// Those that have a name, in any letter case.
    pub fn named(&self, name: &str) -> impl Iterator<Item = &Arc<Asset>> + use<'_> {
        let found = self.by_name.get(&name.to_ascii_lowercase());
        found.into_iter().flatten().map(|at| &self.assets[*at])
    }

    /// The name that the editor shows for a value of a Blueprint enum, which is stored as `E_Mode::NewEnumerator2`.
    pub fn enum_name(&self, stored: &str) -> Option<Value> {
        self.enum_names.get(stored)?.clone()
    }

    /// A default of the type `ty` that is stored as text. It may name an enum's value without its enum.
    pub fn shown_default(&self, ty: &str, stored: &str) -> Text {
        let own_name = stored.rsplit("::").next().unwrap_or(stored);
        let shown = self.enum_name(&format!("{ty}::{own_name}"));
        let shown = shown.as_ref().and_then(Value::as_str);
        shown.filter(|it| !it.is_empty()).unwrap_or(stored).into()
    }

    /// A stored value as people should see it printed: with display names, and with an instance's settings for its path.
    pub fn shown(&self, value: &Value) -> Value {
        if let Some(name) = value.as_str().and_then(|stored| self.enum_name(stored)) {
            return name;
        }
        Instance::without_path(with_parts(value, &mut |part| self.shown(part)))
    }

    /// Those that `typed` may mean: a file, a package, the editor's copied reference, or a name alone.
    pub fn matches(&self, typed: &str) -> Vec<&Arc<Asset>> {
        let path = typed
            .trim()
            .split('\'')
            .nth(1)
            .unwrap_or(typed.trim())
            .trim_matches('"')
            .replace('\\', "/");
        if let Some(asset) = self.get(&path) {
            return vec![asset];
        }
        if path.contains(['/', '.']) {
            let file = path.trim_start_matches("./");
            let is_it = |asset: &&Arc<Asset>| asset.file.eq_ignore_ascii_case(file);
            return self.assets.iter().filter(is_it).collect();
        }
        let mut found: Vec<_> = self.named(class_name(&path)).collect();
        if class_name(&path) != path {
            found.extend(self.named(&path));
        }
        found
    }

    pub fn find(&self, typed: &str) -> Result<&Arc<Asset>> {
        match self.matches(typed)[..] {
            [only] => Ok(only),
            [] => Err(self.unknown(typed)),
            ref all => {
                let packages: Vec<&Text> = all.iter().map(|asset| &asset.package).collect();
                Err(error!("`{typed}` names {}", counted(all.len(), "asset"))
                    .hint(format!("write one of {}", quoted_list(&packages))))
            }
        }
    }

    fn unknown(&self, typed: &str) -> Diagnostic {
        let name = paths::file_stem(Path::new(typed));
        let left_out = self
            .warnings
            .iter()
            .find(|(file, _)| paths::file_stem(Path::new(file.as_ref())) == name);
        let moved = self
            .assets
            .iter()
            .find(|asset| *asset.name == *name)
            .map(|asset| format!("did you mean `{}`?", asset.package));
        let problem = error!("there is no asset `{typed}`")
            .or_hint(left_out.map(|(file, problem)| format!("{file} {problem}")))
            .or_hint(moved);
        problem.suggest(name, self.assets.iter().map(|asset| &asset.name))
    }

    pub fn search(&self, query: &Query) -> Result<Vec<&Arc<Asset>>> {
        let name = query.name.as_ref().map(|name| name.to_lowercase());
        let pattern = name
            .as_deref()
            .filter(|name| is_glob(name))
            .map(|name| glob_set([name]))
            .transpose()?;
        let has_name = |asset: &Asset, name: &str| {
            pattern.as_ref().map_or_else(
                || asset.name.to_lowercase().contains(name),
                |glob| glob.is_match(asset.name.to_lowercase()),
            )
        };
        let is_under = |asset: &Asset, folder: &str| {
            let folder =
                format!("{}/", folder.replace('\\', "/").trim_end_matches('/')).to_lowercase();
            [&asset.package, &asset.file].iter().any(|path| {
                path.to_lowercase()
                    .strip_prefix(&folder)
                    .is_some_and(|rest| query.recursive || !rest.contains('/'))
            })
        };
        let has_tag = |asset: &Asset, tag: &str| match tag.split_once('=') {
            Some((key, value)) => asset
                .tags
                .at(key)
                .as_str()
                .is_some_and(|own| own.eq_ignore_ascii_case(value)),
            None => !asset.tags.at(tag).is_null(),
        };
        let passes = |asset: &&Arc<Asset>| {
            name.as_ref().is_none_or(|name| has_name(asset, name))
                && query
                    .class
                    .as_ref()
                    .is_none_or(|class| asset.class.eq_ignore_ascii_case(class_name(class)))
                && query
                    .path
                    .as_ref()
                    .is_none_or(|folder| is_under(asset, folder))
                && query.tag.as_ref().is_none_or(|tag| has_tag(asset, tag))
        };
        Ok(self.assets.iter().filter(passes).collect())
    }
}

fn read(reader: &Reader, file: &AssetFile) -> Parsed {
    let name = paths::file_stem(&file.path);
    let loaded: Arc<Parsed> = reader
        .load_in_parts(&file.path, |open, length| super::read(open, length, name))
        .map_err(|problem| Problem::Unreadable(problem.message.clone()))?;
    let (mut asset, problems) = Parsed::clone(&loaded)?;
    asset.path = file.path.clone();
    asset.file = file.name.clone();
    asset.package = file.package.clone();
    asset
        .soft_dependencies
        .retain(|other| !other.eq_ignore_ascii_case(&file.package));
    Ok((asset, problems))
}

fn referencers<'a>(assets: impl Iterator<Item = &'a Asset>) -> Referencers {
    let mut referencers = Referencers::new();
    for asset in assets {
        for package in asset.all_dependencies() {
            if !package.starts_with("/Script/") {
                let known = referencers.entry(package.to_lowercase()).or_default();
                known.insert(asset.package.clone());
            }
        }
    }
    referencers
}
