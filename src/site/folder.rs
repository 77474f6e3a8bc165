//! The folder that a site is written to. A file is on its list before it is written, so even a run
//! that is cut short leaves nothing that the next would take for someone else's.

use std::collections::{BTreeMap, HashMap};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use rayon::prelude::*;

use super::content::SiteFile;
use crate::diagnostic::{Diagnostic, Result, counted, error};
use crate::world::write::{Writable, Writer};
use crate::world::{digest_of, lock, paths, site_list};

/// So many of the files that are in the way are named.
const MAX_NAMED: usize = 10;

/// A site's folder during one run. Any thread may write to it.
pub struct Folder {
    path: PathBuf,
    writer: Writer,
    list: Writable,
    state: Mutex<State>,
}

/// Its keys are equal for addresses that are one file on this system.
#[derive(Default)]
struct State {
    /// The addresses on the list.
    listed: BTreeMap<OsString, String>,
    /// What this run has written, or found as it should be.
    done: HashMap<OsString, Done>,
}

struct Done {
    address: String,
    digest: u64,
}

impl Folder {
    /// Puts `addresses` on the list. Fails, with nothing changed, if anything else is in their way.
    pub fn open(path: &Path, writer: Writer, addresses: &[&str]) -> Result<Self> {
        let writer = writer.for_pages_in(path);
        let list_path = path.join(site_list::NAME);
        let list = writer.permit(&list_path)?;
        let saved = list.existing()?.unwrap_or_default();
        let saved = String::from_utf8_lossy(&saved);
        let listed = site_list::parse(&list_path, &saved)?.into_iter();
        let mut state = State {
            listed: listed.map(|name| (key(name), name.to_owned())).collect(),
            ..State::default()
        };
        let folder = Self {
            path: path.to_owned(),
            writer,
            list,
            state: Mutex::default(),
        };
        let mut problems: Vec<Diagnostic> = addresses
            .par_iter()
            .filter_map(|address| folder.check_free(&state, address).err())
            .collect();
        if problems.len() > MAX_NAMED {
            let more = counted(problems.len() - MAX_NAMED, "more file");
            problems.truncate(MAX_NAMED);
            problems.push(error!("{more} cannot be written either"));
        }
        Diagnostic::all_of(problems)?;
        for address in addresses {
            let entry = state.listed.entry(key(address));
            entry.or_insert_with(|| (*address).to_owned());
        }
        folder.save_list(state.listed.values())?;
        *lock(&folder.state) = state;
        Ok(folder)
    }

    fn check_free(&self, state: &State, address: &str) -> Result<()> {
        if !site_list::can_hold(address) {
            return Err(error!("a site cannot have a file named {address:?}"));
        }
        let file = self.writer.permit(&self.path.join(address))?;
        if file.exists() && !state.listed.contains_key(&key(address)) {
            return Err(
                error!("{} is in the way, and pet did not write it", file.name())
                    .hint("move it, or write the site to another folder"),
            );
        }
        Ok(())
    }

    /// A file that is as it should be is not touched. Several pages may bring the same picture.
    pub fn write(&self, file: &SiteFile) -> Result<()> {
        if !self.claim(file)? {
            return Ok(());
        }
        let place = self.writer.permit(&self.path.join(&file.address))?;
        if place.existing()?.is_some_and(|old| old == file.bytes) {
            return Ok(());
        }
        place.replace(&file.bytes)
    }

    /// Sees to it that a file is on the list. Returns whether it is still to be written.
    fn claim(&self, SiteFile { address, bytes }: &SiteFile) -> Result<bool> {
        let digest = digest_of(bytes);
        let key = key(address);
        let mut state = lock(&self.state);
        if let Some(done) = state.done.get(&key) {
            if done.digest != digest {
                return Err(error!("two files of the site both become {address}"));
            }
            return Ok(false);
        }
        match state.listed.get(&key) {
            Some(listed) if listed == address => {}
            // Windows would keep the old letter case, which a web host may mind.
            Some(other_case) => self.remove(other_case)?,
            None => {
                self.check_free(&state, address)?;
                let line = site_list::lines([address.as_str()]);
                self.list.append(line.as_bytes())?;
            }
        }
        let address = address.clone();
        state.done.insert(key, Done { address, digest });
        Ok(true)
    }

    /// Removes the listed files that this run did not write. Returns how many files the site has.
    pub fn finish(self) -> Result<usize> {
        let state = lock(&self.state);
        let mut kept: Vec<&String> = state.done.values().map(|done| &done.address).collect();
        let mut problems = Vec::new();
        for (key, address) in &state.listed {
            if !state.done.contains_key(key)
                && let Err(problem) = self.remove(address)
            {
                problems.push(problem);
                kept.push(address);
            }
        }
        self.save_list(kept)?;
        Diagnostic::all_of(problems)?;
        Ok(state.done.len())
    }

    fn remove(&self, address: &str) -> Result<()> {
        let file = self.writer.permit_removal(&self.path.join(address))?;
        if file.exists() {
            self.writer.remove(&file)?;
        }
        Ok(())
    }

    fn save_list<'a>(&self, addresses: impl IntoIterator<Item = &'a String>) -> Result<()> {
        let mut sorted: Vec<&str> = addresses.into_iter().map(String::as_str).collect();
        sorted.sort_unstable();
        // Asked for anew, since what the gate saw of it at first is no longer so.
        let list = self.writer.permit(&self.path.join(site_list::NAME))?;
        list.update(site_list::text(sorted).as_bytes())
    }
}

fn key(address: &str) -> OsString {
    paths::identity(Path::new(address))
}
