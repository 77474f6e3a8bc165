//! The gate for writes and removals. A path is judged after its links are followed, and only that
//! place is changed.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, Metadata};
use std::io::{self, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use super::links::{self, Links};
use super::replace::{change_case, may_be_held, replace};
use super::stamp::{Sighting, Stamp};
use super::{decode, letter_case, paths, protected};
use crate::diagnostic::{Diagnostic, Result, error};

/// What holds for every write of one command.
#[derive(Clone, Default)]
pub struct Rules {
    /// Messages name files from here.
    pub working_folder: PathBuf,
    /// `--restricted`: nothing outside the project is changed, but for what the user has named.
    pub restricted: bool,
    /// The paths on the command line.
    pub typed: Vec<PathBuf>,
    /// Templates that their name does not give away, as when a link leads to them.
    pub templates: Arc<Templates>,
}

/// The places of some templates.
#[derive(Default)]
pub struct Templates(HashSet<OsString>);

impl<'a> FromIterator<&'a Path> for Templates {
    fn from_iter<I: IntoIterator<Item = &'a Path>>(templates: I) -> Self {
        let place = |template| paths::identity(&links::real(template));
        Self(templates.into_iter().map(place).collect())
    }
}

/// Decides what may be written or removed in one project.
pub struct Writer {
    rules: Rules,
    root: PathBuf,
    /// Where `.git` and its kin lead, if they only point to the data.
    linked_stores: Vec<PathBuf>,
    /// The real folder of the pages that it is for.
    pages: Option<PathBuf>,
    links: Links,
}

/// A file that may be written. Only a [`Writer`] makes one.
pub struct Writable {
    path: PathBuf,
    real: PathBuf,
    name: String,
    metadata: Option<Metadata>,
    /// From and to, where the disk has it under a name in another letter case.
    renames: Vec<(PathBuf, PathBuf)>,
}

/// A file that may be removed. Only a [`Writer`] makes one.
pub struct Removable(Writable);

impl Writer {
    pub fn new(root: &Path, rules: Rules) -> Self {
        let mut linked_stores = protected::linked_stores(root);
        // A project may be a part of a repository. `--restricted` does not write above it anyway.
        if !rules.restricted
            && let Some(top) = links::repository_root(root).filter(|top| *top != root)
        {
            linked_stores.extend(protected::linked_stores(top));
        }
        Self {
            rules,
            root: root.to_owned(),
            linked_stores,
            pages: None,
            links: Links::default(),
        }
    }

    /// Holds it to a folder of pages. pet makes no links, so there a link is nothing that it wrote.
    pub fn for_pages_in(self, folder: &Path) -> Self {
        Self {
            pages: Some(links::real(folder)),
            ..self
        }
    }

    pub fn name(&self, path: &Path) -> String {
        paths::relative(&self.rules.working_folder, path)
    }

    /// Refuses a template, a file of version control, and a place that is out of bounds.
    pub fn permit(&self, path: &Path) -> Result<Writable> {
        let file = self.locate(path)?;
        if self.is_template(&file) {
            let problem = error!(
                "{} is a template, and pet does not write over one",
                file.name
            );
            let is_typed = self.is_typed(path);
            return Err(problem.or_hint(is_typed.then_some("the template comes first: pet IN OUT")));
        }
        Ok(file)
    }

    /// For a file that is only to be created, which may be a template. `None` when anything has
    /// its name, even a link to nothing.
    pub fn permit_new(&self, path: &Path) -> Result<Option<Writable>> {
        let is_taken = |entry: PathBuf| fs::symlink_metadata(entry).is_ok();
        if self.links.entry(path).is_some_and(is_taken) {
            return Ok(None);
        }
        self.locate(path).map(Some)
    }

    /// Only a page can be removed, so it takes a writer [`Self::for_pages_in`] a folder.
    pub fn permit_removal(&self, path: &Path) -> Result<Removable> {
        let file = self.locate(path)?;
        if self.pages.is_none() || self.is_template(&file) {
            return Err(error!("{} is not a page that pet may remove", file.name));
        }
        Ok(Removable(file))
    }

    /// Removes a file, and the folders below that of the pages which it leaves empty.
    pub fn remove(&self, Removable(file): &Removable) -> Result<()> {
        file.check_unlocked()?;
        fs::remove_file(&file.real).map_err(|cause| file.refused("remove", &cause))?;
        for folder in file.real.ancestors().skip(1) {
            if Some(folder) == self.pages.as_deref() || fs::remove_dir(folder).is_err() {
                break;
            }
        }
        Ok(())
    }

    /// Follows the links of a path, and applies every rule but that on templates.
    fn locate(&self, path: &Path) -> Result<Writable> {
        let name = self.name(path);
        let resolved = self.links.resolve(path).ok_or_else(|| {
            error!("cannot write {name}: it leads through too many links or folders")
        })?;
        let mut file = Writable {
            path: path.to_owned(),
            real: resolved.real,
            name,
            metadata: resolved.metadata,
            renames: Vec::new(),
        };
        // Windows has a short name for each file too, which hides its extension.
        if paths::IGNORES_CASE && file.metadata.is_some() {
            file.real = links::real(&file.real);
        }
        if paths::IGNORES_CASE && !resolved.is_link && file.metadata.is_some() {
            file.renames = letter_case::renames(&file.real, path, self.names_chosen_in(&file.real));
        }
        self.check_name(&file)?;
        self.check_bounds(&file, resolved.is_link)?;
        if self.is_version_control(&file) {
            return Err(error!(
                "{} belongs to version control, and pet leaves it alone",
                file.name
            ));
        }
        self.check_kind(file)
    }

    /// How many of the last names of a path are pet's choice: the file's, and those of folders of pages.
    fn names_chosen_in(&self, real: &Path) -> usize {
        let below = self
            .pages
            .as_ref()
            .and_then(|it| real.strip_prefix(it).ok());
        below.map_or(1, |below| below.components().count())
    }

    /// Windows would write to a device, or to a hidden stream of another file, and say nothing.
    fn check_name(&self, file: &Writable) -> Result<()> {
        if !cfg!(windows) || self.is_typed(&file.path) {
            return Ok(());
        }
        let mut names = file.path.components().filter_map(|part| match part {
            Component::Normal(name) => name.to_str(),
            _ => None,
        });
        let fault = names.find_map(paths::fault_on_windows);
        fault.map_or(Ok(()), |fault| Err(file.failure(fault)))
    }

    fn check_bounds(&self, file: &Writable, is_link: bool) -> Result<()> {
        let Writable {
            path, real, name, ..
        } = file;
        if self.rules.restricted && !real.starts_with(&self.root) && !self.is_users_choice(file) {
            let how = if path == real {
                "is"
            } else {
                "is a link to a place"
            };
            return Err(error!(
                "{name} {how} outside the project, where `--restricted` does not write"
            ));
        }
        match &self.pages {
            Some(_) if is_link => {
                Err(error!("{name} is a link, not a page that pet wrote").hint("remove the link"))
            }
            Some(folder) if !real.starts_with(folder) => Err(error!(
                "{name} leads through a link out of the folder of the pages"
            )),
            _ => Ok(()),
        }
    }

    /// Whether a file is one that the user named outside the project, or lies below or beside one.
    fn is_users_choice(&self, Writable { path, real, .. }: &Writable) -> bool {
        let covers = |typed: &PathBuf| {
            let is_beside = path == real && real.starts_with(paths::folder_of(typed));
            !typed.starts_with(&self.root)
                && (typed == path || real.starts_with(typed) || is_beside)
        };
        !path.starts_with(&self.root) && self.rules.typed.iter().any(covers)
    }

    /// The user may name a device such as `/dev/stdout`, whose real path means nothing.
    fn check_kind(&self, mut file: Writable) -> Result<Writable> {
        if self.is_typed(&file.path)
            && let Ok(metadata) = fs::metadata(&file.path)
            && Stamp::of(Some(&metadata)) == Stamp::Special
        {
            file.metadata = Some(metadata);
            return Ok(file);
        }
        match file.stamp() {
            Stamp::Missing | Stamp::File(_) => Ok(file),
            Stamp::Folder => Err(file.failure("it is a folder")),
            Stamp::Special => Err(file.failure("it is not a regular file")),
        }
    }

    fn is_typed(&self, path: &Path) -> bool {
        self.rules.typed.iter().any(|typed| typed == path)
    }

    fn is_template(&self, Writable { path, real, .. }: &Writable) -> bool {
        protected::has_template_name(path)
            || protected::has_template_name(real)
            || self.rules.templates.0.contains(&paths::identity(real))
    }

    fn is_version_control(&self, Writable { path, real, .. }: &Writable) -> bool {
        let is_protected = |place: &Path| {
            protected::is_in_store_or_settings(&self.root, place)
                || (protected::is_pattern_list(place) && !is_default_output(path, real))
        };
        is_protected(path)
            || (path != real && is_protected(real))
            || self
                .linked_stores
                .iter()
                .any(|store| real.starts_with(store))
    }
}

/// Whether a file is made from the template of its own name, as `.p4ignore` from `.p4ignore.pet`.
/// Then it is an output like any other.
fn is_default_output(path: &Path, real: &Path) -> bool {
    let mut template = real.as_os_str().to_owned();
    template.push(".pet");
    path == real && fs::symlink_metadata(template).is_ok()
}

impl Writable {
    /// As messages give it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The bytes that would be replaced, or `None` when there is no such file.
    pub fn existing(&self) -> Result<Option<Vec<u8>>> {
        if !matches!(self.stamp(), Stamp::File(_)) {
            return Ok(None);
        }
        let bytes = fs::read(&self.real);
        bytes
            .map(Some)
            .map_err(|cause| self.refused("read", &cause))
    }

    pub fn exists(&self) -> bool {
        self.metadata.is_some()
    }

    /// A device cannot be read back.
    pub fn is_device(&self) -> bool {
        self.stamp() == Stamp::Special
    }

    /// To tell later whether someone has changed the file, which now holds `bytes`.
    pub fn sighting(&self, bytes: &[u8]) -> Sighting {
        let stamp = (!self.is_device()).then(|| self.stamp());
        Sighting::new(&self.path, &self.real, stamp).with_contents(bytes)
    }

    /// Refuses a read-only file.
    pub fn check_unlocked(&self) -> Result<()> {
        let name = &self.name;
        if self
            .metadata
            .as_ref()
            .is_some_and(|metadata| metadata.permissions().readonly())
        {
            return Err(error!("{name} is read-only").hint(format!(
                "with Perforce, check it out first: `p4 edit {name}`"
            )));
        }
        Ok(())
    }

    /// Whether it is on the disk in another letter case, as after its source was renamed.
    pub fn is_misspelled(&self) -> bool {
        !self.renames.is_empty()
    }

    /// Gives it the letter case that was asked for. No other thread may be writing near it.
    pub fn respell(&self) -> Result<()> {
        for (from, to) in &self.renames {
            // Another file of the same folder may have seen to it.
            let name = to.file_name().unwrap_or_default();
            if letter_case::name_in(paths::folder_of(to), name).is_some_and(|now| now != name) {
                change_case(from, to).map_err(|cause| self.refused("rename", &cause))?;
            }
        }
        Ok(())
    }

    /// Replaces the file in one step. Its permissions stay, and a link to it stays a link.
    pub fn replace(&self, bytes: &[u8]) -> Result<()> {
        self.check_unlocked()?;
        let written = if self.is_device() {
            fs::write(&self.path, bytes)
        } else {
            let permissions = self.metadata.as_ref().map(Metadata::permissions);
            replace(&self.real, permissions, bytes)
        };
        written.map_err(|cause| self.refused("write", &cause))
    }

    /// Like [`Self::replace`], but leaves a file alone that differs in its line endings at most.
    pub fn update(&self, bytes: &[u8]) -> Result<()> {
        if self
            .existing()?
            .is_some_and(|old| is_same_text(&old, bytes))
        {
            return Ok(());
        }
        self.replace(bytes)
    }

    /// Adds to the end of a file that is there.
    pub fn append(&self, bytes: &[u8]) -> Result<()> {
        let open = fs::OpenOptions::new().append(true).open(&self.real);
        open.and_then(|mut file| file.write_all(bytes))
            .map_err(|cause| self.refused("write", &cause))
    }

    fn stamp(&self) -> Stamp {
        Stamp::of(self.metadata.as_ref())
    }

    fn refused(&self, verb: &str, cause: &io::Error) -> Diagnostic {
        let hint =
            "another program may have it open: close it there, or check the folder's permissions";
        error!("cannot {verb} {}: {cause}", self.name).or_hint(may_be_held(cause).then_some(hint))
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Diagnostic {
        error!("cannot write {}: {cause}", self.name)
    }
}

impl Removable {
    pub fn exists(&self) -> bool {
        self.0.exists()
    }

    /// The bytes that would be lost, or `None` when there is no such file.
    pub fn existing(&self) -> Result<Option<Vec<u8>>> {
        self.0.existing()
    }
}

/// Whether two files differ in their line endings at most.
pub fn is_same_text(old: &[u8], new: &[u8]) -> bool {
    if old == new {
        return true;
    }
    match (str::from_utf8(old), str::from_utf8(new)) {
        (Ok(old), Ok(new)) => decode::to_lf(old) == decode::to_lf(new),
        _ => false,
    }
}
