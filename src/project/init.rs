//! `pet init`: setting a project up, and refreshing what pet installed without losing anyone's edits.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

use super::options::{Options, SETTINGS_FILE};
use super::settings;
use crate::data::json::quote;
use crate::diagnostic::{Result, error};
use crate::markdown::escape::url_path;
use crate::reference::pages::{LAYOUTS, THEME_FOLDER};
use crate::template::library;
use crate::ue::Style;
use crate::world::write::Writer;
use crate::world::{Reader, Scan, paths, short_hash};

/// What pet installed, with the hash of each file as pet wrote it.
const MANIFEST: &str = ".pet/installed.toml";

/// The template that a folder with no README gets.
pub const STARTER_FILE: &str = "README.md.pet";

const SETTINGS: &str = include_str!("../../templates/init/pet.toml");
const STARTER: &str = include_str!("../../templates/init/plain.md.pet");
const UNREAL_STARTER: &str = include_str!("../../templates/init/unreal.md.pet");
const SKILLS: [(&str, &str); 2] = [
    ("pet", include_str!("../../templates/skills/pet.md")),
    ("ue-api", include_str!("../../templates/skills/ue-api.md")),
];

/// What may be installed beside the macro library.
#[derive(Clone, Copy, PartialEq)]
pub enum Extra {
    Skills,
    Layouts,
    Theme,
}

/// What became of one file.
#[derive(Clone, Copy, PartialEq)]
pub enum Action {
    Created,
    Refreshed,
    /// pet installed it, and someone has edited it since.
    KeptEdited,
    /// It has the name of one of pet's files, but pet did not write it.
    KeptOwn,
}

#[derive(Default, Deserialize)]
struct Manifest {
    format: u32,
    #[serde(default)]
    files: BTreeMap<String, String>,
}

/// One of the files that pet installs and refreshes.
struct Installable {
    name: String,
    text: &'static str,
    /// What must be asked for the first time.
    extra: Option<Extra>,
}

/// Sets up the working folder, and tells `report` of each file that was written or left. `theme` has
/// the names and texts of the site's theme.
pub fn init(
    options: &Options,
    extras: &[Extra],
    theme: &[(&str, &'static str)],
    report: &mut dyn FnMut(Action, &str),
) -> Result<()> {
    let reader = options.open_reader(Arc::default(), None);
    let mut installer = Installer {
        manifest: read_manifest(&reader)?,
        writer: options.writer(&options.folder, Arc::default()),
        reader,
        options,
    };
    installer.create_starters(report)?;
    let installed = installer.install_all(installables(theme), extras, report);
    // What was written before a failure is recorded too, or it would later pass for the user's own.
    installed.and(installer.write_manifest())
}

struct Installer<'a> {
    options: &'a Options,
    reader: Reader,
    writer: Writer,
    manifest: Manifest,
}

impl Installer<'_> {
    fn create_starters(&self, report: &mut dyn FnMut(Action, &str)) -> Result<()> {
        let starters = starters(&self.reader, self.options)?;
        let is_readme = |path: &Path| paths::file_name(path).to_lowercase().starts_with("readme");
        let readmes = Scan::new(&self.options.folder, is_readme).shallow();
        let mut files = vec![(SETTINGS_FILE, starters.settings)];
        if self.reader.scan(&readmes)?.is_empty() {
            files.push((STARTER_FILE, starters.readme));
        }
        for (name, text) in files {
            if let Some(file) = self.writer.permit_new(&self.reader.path(name))? {
                file.replace(text.as_bytes())?;
                report(Action::Created, name);
            }
        }
        Ok(())
    }

    fn install_all(
        &mut self,
        files: Vec<Installable>,
        extras: &[Extra],
        report: &mut dyn FnMut(Action, &str),
    ) -> Result<()> {
        for file in files {
            let is_asked_for = file.extra.is_none_or(|extra| extras.contains(&extra));
            let is_installed = self.manifest.files.contains_key(&file.name)
                && self.reader.is_file(&self.reader.path(&file.name));
            if (is_asked_for || is_installed)
                && let Some(action) = self.install(&file)?
            {
                report(action, &file.name);
            }
        }
        Ok(())
    }

    /// `None` when the file is up to date.
    fn install(&mut self, Installable { name, text, .. }: &Installable) -> Result<Option<Action>> {
        let path = self.reader.path(name);
        let hash = short_hash(text);
        let present = self
            .reader
            .optional_text(&path)?
            .map(|present| short_hash(&present));
        let action = match (present, self.manifest.files.get(name)) {
            (None, _) => Some(Action::Created),
            (Some(present), _) if present == hash => None,
            (Some(present), Some(installed)) if present == *installed || self.options.force => {
                Some(Action::Refreshed)
            }
            (Some(_), Some(_)) => return Ok(Some(Action::KeptEdited)),
            (Some(_), None) => return Ok(Some(Action::KeptOwn)),
        };
        if action.is_some() {
            self.writer.permit(&path)?.replace(text.as_bytes())?;
        }
        self.manifest.files.insert(name.clone(), hash);
        Ok(action)
    }

    fn write_manifest(&self) -> Result<()> {
        let mut text =
            "# The files that `pet init` wrote, so that it can tell which were edited since.\n\
                        format = 1\n\n[files]\n"
                .to_owned();
        for (name, hash) in &self.manifest.files {
            text.push_str(&format!("{} = \"{hash}\"\n", quote(name)));
        }
        let file = self.writer.permit(&self.reader.path(MANIFEST))?;
        file.update(text.as_bytes())
    }
}

fn installables(theme: &[(&str, &'static str)]) -> Vec<Installable> {
    let macros = library::FILES.iter().map(|(name, text)| Installable {
        name: format!(".pet/{name}.rhai"),
        text,
        extra: None,
    });
    let skills = SKILLS.map(|(name, text)| Installable {
        name: format!(".claude/skills/{name}/SKILL.md"),
        text,
        extra: Some(Extra::Skills),
    });
    let layouts = LAYOUTS.map(|(name, text)| Installable {
        name: format!(".pet/templates/{name}"),
        text,
        extra: Some(Extra::Layouts),
    });
    let theme = theme.iter().map(|(name, text)| Installable {
        name: format!("{THEME_FOLDER}/{name}"),
        text,
        extra: Some(Extra::Theme),
    });
    macros.chain(skills).chain(layouts).chain(theme).collect()
}

fn read_manifest(reader: &Reader) -> Result<Manifest> {
    let path = reader.path(MANIFEST);
    let Some(text) = reader.optional_text(&path)? else {
        return Ok(Manifest::default());
    };
    match toml::from_str::<Manifest>(&text) {
        Ok(manifest) if manifest.format == 1 => Ok(manifest),
        Ok(manifest) => Err(error!(
            "{MANIFEST} has format {}, which this pet does not know",
            manifest.format
        )
        .hint("install a newer pet")),
        Err(cause) => Err(crate::data::toml::invalid(&path, &text, &cause)
            .hint("restore this file from version control, or delete it")),
    }
}

/// The texts that a new project starts with.
struct Starters {
    settings: String,
    readme: String,
}

fn starters(reader: &Reader, options: &Options) -> Result<Starters> {
    let root = &reader.scope.root;
    let descriptors = reader.scan(&Scan::extensions(root, &["uproject", "uplugin"]))?;
    let mut starters = Starters {
        settings: SETTINGS.to_owned(),
        readme: STARTER.to_owned(),
    };
    if descriptors.is_empty() {
        return Ok(starters);
    }
    // A repository may keep its plugin or game in a folder. Then the sources are named, and the
    // README is a plain one.
    let is_at_root = descriptors
        .iter()
        .any(|file| paths::folder_of(file) == root);
    let sources = if is_at_root {
        "# sources = [\"Source\", \"Plugins\"]".to_owned()
    } else {
        format!("sources = [{}]", source_folders(reader, &descriptors))
    };
    let api = format!("{}/API", docs_folder(reader));
    starters.settings.push_str(&format!(
        "\n[ue]\n{sources}\napi = \"{api}\"\nstyle = \"full\"\nblueprints = true\n\
         # source_url = \"https://example.com/game/blob/main/{{path}}#L{{line}}\"\n"
    ));
    let reference = reference_sentence(reader, options, api)?;
    if is_at_root {
        starters.readme = UNREAL_STARTER.replace("@REFERENCE@", &reference);
    }
    Ok(starters)
}

/// The `Source` folder beside each descriptor, as the items of a TOML list.
fn source_folders(reader: &Reader, descriptors: &[PathBuf]) -> String {
    let mut names: Vec<String> = descriptors
        .iter()
        .map(|file| file.with_file_name("Source"))
        .filter(|folder| reader.is_folder(folder))
        .map(|folder| quote(&reader.name(&folder)))
        .collect();
    names.dedup();
    names.join(", ")
}

/// An existing `pet.toml` stays, and may keep no API pages for the README to link to.
fn reference_sentence(reader: &Reader, options: &Options, new_api: String) -> Result<String> {
    let mut api = Some(new_api);
    let mut has_blueprints = true;
    if reader.is_file(&reader.path(SETTINGS_FILE)) {
        let ue = settings::load(reader, &reader.scope.root, options)?.ue;
        has_blueprints = ue.blueprints;
        api = ue.api.filter(|_| ue.style == Style::Full);
    }
    Ok(api.map_or_else(String::new, |api| {
        let folder = url_path(&api);
        let also = if has_blueprints { " and Blueprint" } else { "" };
        format!("The [API reference]({folder}/index.md) has a page for every header{also}.\n\n")
    }))
}

/// `Docs`, unless the project has it in other letter case: Windows would take the two for one folder.
fn docs_folder(reader: &Reader) -> String {
    let mut names = reader.names_in(&reader.scope.root).into_iter();
    names
        .find(|name| name.eq_ignore_ascii_case("docs"))
        .unwrap_or_else(|| "Docs".into())
}
