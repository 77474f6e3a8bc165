//! `pet.toml`, with the command-line options over it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use globset::GlobSet;
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::catalog::catalog;
pub use super::options::Options;
use super::options::SETTINGS_FILE;
use super::site_settings::{self, SiteSettings};
use crate::builtins::Project;
use crate::data::{Map, Value};
use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::world::decode::{self, CodePage};
use crate::world::{
    BACKSLASH_HINT, Limits, Reach, Reader, Scope, digest_of, glob_set, links, paths,
};

/// The keys of `pet.toml`.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Keys {
    exclude: Vec<Spanned<String>>,
    encoding: Option<Spanned<String>>,
    /// Only checked here. The values are read as data, which keeps a number's spelling.
    #[serde(rename = "vars")]
    _vars: BTreeMap<String, IgnoredAny>,
    allow: Allow,
    limits: Limits,
    site: site_settings::Keys,
    ue: crate::ue::Settings,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Allow {
    read: Vec<String>,
    run: Vec<String>,
}

/// A parsed `pet.toml`.
struct File {
    path: PathBuf,
    text: String,
    keys: Keys,
}

impl Options {
    /// The project that the working folder is in.
    pub fn project(&self) -> Result<Project> {
        load(&self.open_reader(Arc::default(), None), &self.root(), self)
    }
}

/// The project whose root is `root`. It need not have a `pet.toml`.
pub fn load(reader: &Reader, root: &Path, options: &Options) -> Result<Project> {
    let file = File::read(reader, root.join(SETTINGS_FILE))?;
    reader.warn_all(file.mangled_paths());
    project(file, root, options)
}

/// The same project as if it had no `pet.toml`.
pub(super) fn without_file(root: &Path, options: &Options) -> Result<Project> {
    let empty = File::parse(root.join(SETTINGS_FILE), String::new())?;
    project(empty, root, options)
}

fn project(file: File, root: &Path, options: &Options) -> Result<Project> {
    let scope = file.scope(root, options)?;
    file.check_api_folder(root)?;
    file.site(root)?;
    Ok(Project {
        scope: Arc::new(scope),
        vars: Value::from(file.vars(options)?).labelled("`vars`"),
        digest: digest_of(&(root, &file.text)),
        ue: file.keys.ue,
        catalog,
        refresh: options
            .gathering
            .as_ref()
            .map(|gathering| gathering.of(root)),
    })
}

/// `[site]` of the reader's project.
pub fn load_site(reader: &Reader) -> Result<SiteSettings> {
    File::read(reader, reader.path(SETTINGS_FILE))?.site(&reader.scope.root)
}

impl File {
    fn read(reader: &Reader, path: PathBuf) -> Result<Self> {
        if !reader.is_file(&path) {
            return Self::parse(path, String::new());
        }
        let bytes = reader.bytes(&path)?;
        let mut decoded = reader.decode(&path, bytes.clone())?;
        let name = reader.name(&path);
        if decoded.warning(&name).is_some() {
            // The file may be in the very code page that it names.
            let code_page = Self::parse(path.clone(), decoded.text)?.code_page()?;
            decoded = decode::decode_with(bytes, code_page)
                .map_err(|problem| error!("{name} {problem}"))?;
        }
        reader.warn_all(decoded.warning(&name));
        Self::parse(path, decode::into_lf(decoded.text))
    }

    fn parse(path: PathBuf, text: String) -> Result<Self> {
        let keys = toml::from_str(&text).map_err(|cause| explain(&path, &text, &cause))?;
        Ok(Self { path, text, keys })
    }

    /// In `"Source\new"`, TOML takes `\n` for a line break. Only `[vars]` has any use for one.
    fn mangled_paths(&self) -> Vec<Diagnostic> {
        let Ok(table) = DeTable::parse(&self.text) else {
            return Vec::new();
        };
        let settings = table
            .get_ref()
            .iter()
            .filter(|(key, _)| key.get_ref() != "vars");
        let mut waiting: Vec<_> = settings.map(|(_, value)| value).collect();
        let mut warnings = Vec::new();
        while let Some(value) = waiting.pop() {
            match value.get_ref() {
                DeValue::Table(inner) => waiting.extend(inner.values()),
                DeValue::Array(items) => waiting.extend(items.iter()),
                DeValue::String(text) if text.contains(char::is_control) => {
                    let place = Place::of(&self.path, &self.text, value.span());
                    let warning = error!("this setting holds a control character: {text:?}");
                    warnings.push(warning.hint(BACKSLASH_HINT).at(place));
                }
                _ => {}
            }
        }
        warnings
    }

    fn place_of(&self, value: &Spanned<String>) -> Place {
        Place::of(&self.path, &self.text, value.span())
    }

    fn scope(&self, root: &Path, options: &Options) -> Result<Scope> {
        let mut scope = Scope {
            root: root.to_owned(),
            readable: options.allowed_folders().collect(),
            reach: Reach::Project,
            restricted: options.restricted,
            runnable: options.allow_run.clone(),
            skips_programs: options.skips_programs,
            exclude: self.exclude()?,
            limits: self.keys.limits,
            code_page: self.code_page()?,
        };
        if options.restricted {
            scope.limits = scope.limits.at_most_default();
            return Ok(scope);
        }
        for folder in &self.keys.allow.read {
            scope.readable.push(links::real(&paths::join(root, folder)));
        }
        scope.runnable.extend_from_slice(&self.keys.allow.run);
        Ok(scope)
    }

    fn site(&self, root: &Path) -> Result<SiteSettings> {
        self.keys.site.checked(root, |value| self.place_of(value))
    }

    fn code_page(&self) -> Result<CodePage> {
        let Some(name) = &self.keys.encoding else {
            return Ok(CodePage::default());
        };
        CodePage::named(name.get_ref()).map_err(|problem| problem.at(self.place_of(name)))
    }

    fn exclude(&self) -> Result<GlobSet> {
        let mut patterns = Vec::new();
        for written in &self.keys.exclude {
            let pattern = written.get_ref().as_str();
            glob_set([pattern]).map_err(|problem| problem.at(self.place_of(written)))?;
            let from_root = pattern.trim_start_matches("./").trim_matches('/');
            // `Dir/**` leaves out the folder itself too, so that no scan enters it.
            patterns.extend([from_root, from_root.trim_end_matches("/**")]);
        }
        glob_set(patterns)
    }

    fn check_api_folder(&self, root: &Path) -> Result<()> {
        let Some(api) = &self.keys.ue.api else {
            return Ok(());
        };
        if links::real(&paths::join(root, api)).starts_with(root) {
            return Ok(());
        }
        let at = self.text.find(api.as_str()).unwrap_or(0);
        let place = Place::of(&self.path, &self.text, at..at + api.len());
        Err(error!("`ue.api` must be a folder in the project").at(place))
    }

    /// `[vars]`, and `-D` over it. A value that is replaced keeps its type where it can.
    fn vars(&self, options: &Options) -> Result<Map> {
        let data = crate::data::toml::parse(&self.path, &self.text)?;
        let mut vars = data.at("vars").as_map().cloned().unwrap_or_default();
        for (name, typed) in &options.defines {
            let (given, old) = (Value::untyped(typed), vars.entries.get(name.as_str()));
            let value = match (old, given.typed()) {
                (Some(Value::Bool(_)), new @ Value::Bool(_))
                | (Some(Value::Number(..)), new @ Value::Number(..)) => new,
                (Some(Value::Text(_)), _) => typed.as_str().into(),
                _ => given,
            };
            vars.entries.insert(name.as_str().into(), value);
        }
        Ok(vars)
    }
}

/// serde says "unknown field `a`, expected one of `b`, `c`".
fn explain(path: &Path, text: &str, cause: &toml::de::Error) -> Diagnostic {
    let mut names = cause.message().split('`').skip(1).step_by(2);
    let place = Place::of(path, text, cause.span().unwrap_or_default());
    match (cause.message().split(" `").next(), names.next()) {
        (Some("unknown field"), Some(key)) => error!("pet.toml has no key `{key}` here")
            .suggest(key, names)
            .at(place),
        (Some("unknown variant"), Some(value)) => {
            error!("`{value}` is not a value that this key takes")
                .suggest(value, names)
                .at(place)
        }
        _ => crate::data::toml::invalid(path, text, cause).prefixed("invalid pet.toml: "),
    }
}
