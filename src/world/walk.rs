//! Walking a folder for a scan. Each link on the way goes through the gate.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::gate::{Gate, Readable, Refusal};
use super::generated::Generated;
use super::hash::digest_of;
use super::links::Links;
use super::paths;
use super::scan::Scan;
use super::site_list;
use super::stamp::Stamp;
use crate::diagnostic::{Diagnostic, error};

const UNREAL_BUILD_FOLDERS: [&str; 4] = ["Intermediate", "Binaries", "Saved", "DerivedDataCache"];

/// What a walk found.
#[derive(Default)]
pub(super) struct Found {
    /// Sorted.
    pub files: Vec<PathBuf>,
    /// The folders that were entered.
    pub folders: Vec<PathBuf>,
    pub entries: Entries,
    pub warnings: Vec<Diagnostic>,
}

/// Everything that a walk met, wanted or not. Only a hash of each path is kept.
#[derive(Default)]
pub(super) struct Entries(foldhash::HashMap<u64, Entry>);

#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// What it holds has no bearing on a walk.
    OrdinaryFile,
    Other,
}

impl Entries {
    pub fn get(&self, path: &Path) -> Option<Entry> {
        self.0.get(&digest_of(path)).copied()
    }

    fn insert(&mut self, path: &Path, entry: Entry) {
        self.0.insert(digest_of(path), entry);
    }
}

/// A folder that is not there, or that may not be read, has nothing in it.
pub(super) fn walk(scan: &Scan, gate: &Gate, links: &Links, generated: &Generated) -> Found {
    let mut walk = Walk {
        scan,
        gate,
        links,
        generated,
        is_named_despite_exclusion: false,
        real_top: PathBuf::new(),
        taken: BTreeSet::new(),
        site_lists: Vec::new(),
        found: Found::default(),
    };
    walk.is_named_despite_exclusion = scan.folder.ancestors().any(|above| walk.is_excluded(above));
    if let Ok(top) = gate.admit(links, &scan.folder)
        && top.stamp() == Stamp::Folder
    {
        walk.real_top = top.real().to_owned();
        walk.taken.insert(top.real().to_owned());
        walk.enter(&top, 0);
    }
    let mut found = walk.found;
    for list in &walk.site_lists {
        site_list::leave_out(list, &mut found.files);
    }
    if scan.with_outputs {
        let outputs = generated.outputs.iter().filter(|file| scan.matches(file));
        found.files.extend(outputs.cloned());
        found.files.sort();
    }
    found
}

struct Walk<'a> {
    scan: &'a Scan,
    gate: &'a Gate,
    links: &'a Links,
    generated: &'a Generated,
    is_named_despite_exclusion: bool,
    real_top: PathBuf,
    /// The real paths of the top folder and of the links that were followed.
    taken: BTreeSet<PathBuf>,
    /// The lists of the sites that were met.
    site_lists: Vec<PathBuf>,
    found: Found,
}

impl Walk<'_> {
    /// `top` lies `top_depth` levels below the folder of the scan.
    fn enter(&mut self, top: &Readable, top_depth: usize) {
        let is_linked = top.path() != top.real();
        let mut entries = WalkDir::new(top.real())
            .min_depth(1)
            .max_depth(self.scan.depth - top_depth)
            .sort_by_file_name()
            .into_iter();
        while let Some(entry) = entries.next() {
            let entry = match entry {
                Ok(entry) => entry,
                Err(cause) => {
                    self.warn_if_locked(&cause);
                    continue;
                }
            };
            let kind = entry.file_type();
            let depth = top_depth + entry.depth();
            if is_linked && self.generated.contains(entry.path()) {
                continue;
            }
            let is_site_list = kind.is_file() && entry.file_name() == site_list::NAME;
            let mut path = entry.into_path();
            if is_linked && let Ok(below) = path.strip_prefix(top.real()) {
                path = top.path().join(below);
            }
            let met = if kind.is_file() && !is_site_list {
                Entry::OrdinaryFile
            } else {
                Entry::Other
            };
            self.found.entries.insert(&path, met);
            if kind.is_symlink() {
                self.follow(path, depth);
            } else if is_site_list {
                self.site_lists.push(path);
            } else if kind.is_file() && self.wants_file(&path) {
                self.found.files.push(path);
            } else if kind.is_dir() && self.wants_folder(&path, depth) {
                self.found.folders.push(path);
            } else if kind.is_dir() {
                entries.skip_current_dir();
            }
        }
    }

    fn follow(&mut self, link: PathBuf, depth: usize) {
        let target = match self.gate.admit(self.links, &link) {
            Ok(target) => target,
            // A loop of links hides no file.
            Err(Refusal::EndlessLinks) => return,
            Err(Refusal::Outside { stamp, .. }) => {
                let hides_something = match stamp {
                    Some(stamp) => self.wants(&link, stamp, depth),
                    None => self.wants_file(&link) || self.wants_folder(&link, depth),
                };
                if hides_something {
                    self.warn_of_link(&link);
                }
                return;
            }
        };
        if !self.wants(&link, target.stamp(), depth) || self.is_met_anyway(&target) {
            return;
        }
        self.taken.insert(target.real().to_owned());
        if target.stamp() == Stamp::Folder {
            self.found.folders.push(link);
            self.enter(&target, depth);
        } else if !self.generated.contains(target.real()) {
            self.found.files.push(link);
        }
    }

    /// What the walk meets under its own name, or through an earlier link, is not taken twice.
    fn is_met_anyway(&self, target: &Readable) -> bool {
        let real = target.real();
        let is_within_taken = paths::is_within_any(real, &self.taken);
        if target.stamp() == Stamp::Folder {
            return is_within_taken || self.real_top.starts_with(real);
        }
        let makes_template = paths::is_template(target.path()) && !paths::is_template(real);
        if makes_template && self.scan.with_linked_templates {
            return false;
        }
        self.taken.contains(real) || (is_within_taken && (self.scan.keep)(real))
    }

    fn wants(&self, path: &Path, stamp: Stamp, depth: usize) -> bool {
        match stamp {
            Stamp::File(_) => self.wants_file(path),
            Stamp::Folder => self.wants_folder(path, depth),
            Stamp::Missing | Stamp::Special => false,
        }
    }

    fn wants_file(&self, path: &Path) -> bool {
        (self.scan.keep)(path) && !self.generated.contains(path) && !self.is_excluded(path)
    }

    fn wants_folder(&self, path: &Path, depth: usize) -> bool {
        depth < self.scan.depth && !is_skipped_folder(path) && !self.is_excluded(path)
    }

    fn is_excluded(&self, path: &Path) -> bool {
        let scope = &self.gate.scope;
        if scope.exclude.is_empty() || self.is_named_despite_exclusion {
            return false;
        }
        path.strip_prefix(&scope.root)
            .is_ok_and(|below| scope.exclude.is_match(below))
    }

    fn warn_of_link(&mut self, link: &Path) {
        let name = paths::relative(&self.gate.scope.root, link);
        let hint = if self.gate.scope.restricted {
            "allow its target with `--allow-read`"
        } else {
            "allow its target with `--allow-read`, or under [allow] in pet.toml"
        };
        let warning = error!("{name} was passed over: it is a link to a place outside the project");
        self.found.warnings.push(warning.hint(hint));
    }

    fn warn_if_locked(&mut self, cause: &walkdir::Error) {
        if let (Some(io), Some(path)) = (cause.io_error(), cause.path())
            && io.kind() == ErrorKind::PermissionDenied
        {
            let name = paths::relative(&self.gate.scope.root, path);
            self.found.warnings.push(error!("cannot read {name}: {io}"));
        }
    }
}

/// The folders of tools, and what a build leaves behind.
fn is_skipped_folder(folder: &Path) -> bool {
    let above = paths::folder_of(folder);
    match paths::file_name(folder) {
        ".github" | ".claude" => false,
        "node_modules" | "CVS" | "_darcs" => true,
        "target" => fs::symlink_metadata(above.join("Cargo.toml")).is_ok(),
        name if UNREAL_BUILD_FOLDERS.contains(&name) => is_unreal_folder(above),
        name => name.starts_with('.'),
    }
}

fn is_unreal_folder(folder: &Path) -> bool {
    let mut entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.any(|entry| {
        entry.file_name() == "Source"
            || paths::has_extension(&entry.path(), &["uproject", "uplugin"])
    })
}
