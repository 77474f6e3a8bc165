//! The folder that a site is written to. A file is on its list before it is written, so even a run
//! that is cut short leaves nothing that the next would take for someone else's.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::content::SiteFile;
use crate::diagnostic::{Diagnostic, Result, counted, error};
use crate::world::write::{Writable, Writer};
use crate::world::{digest_of, lock, paths, site_list};

/// So many of the files that cannot be written are named. On Perforce, all may be read-only.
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
    /// Those of them that this run has put there.
    added: HashSet<OsString>,
    /// What this run has written, or found as it should be.
    done: HashMap<OsString, Done>,
}

struct Done {
    address: String,
    digest: u64,
}

impl Folder {
    /// Puts `addresses` on the list, and removes the files of an earlier site that are in their way.
    /// Fails if anything else is.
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
        folder.make_way(&mut state, addresses)?;
        let checks = addresses.par_iter().map(|it| folder.check_free(&state, it));
        fail_with(checks.filter_map(Result::err).collect())?;
        for address in addresses {
            let earlier = state.listed.insert(key(address), (*address).to_owned());
            if earlier.is_none() {
                state.added.insert(key(address));
            }
        }
        folder.save_list(state.listed.values())?;
        *lock(&folder.state) = state;
        Ok(folder)
    }

    /// Removes each old file whose path is now a folder, whose folder is now a file, or whose letter
    /// case has changed. Windows would keep the old spelling of a folder that is not empty.
    fn make_way(&self, state: &mut State, addresses: &[&str]) -> Result<()> {
        let wanted: HashSet<&str> = addresses.iter().copied().collect();
        let mut old: Vec<String> = state.listed.values().cloned().collect();
        old.retain(|address| !wanted.contains(address.as_str()));
        if old.is_empty() {
            return Ok(());
        }
        let files: HashSet<String> = addresses.iter().map(|it| it.to_lowercase()).collect();
        let folders: HashSet<&str> = files.iter().flat_map(|file| folders_of(file)).collect();
        let mut problems = Vec::new();
        let count = state.listed.len();
        for address in old {
            let caseless = address.to_lowercase();
            let is_in_way = files.contains(&caseless)
                || folders.contains(caseless.as_str())
                || folders_of(&caseless).any(|folder| files.contains(folder));
            if !is_in_way {
                continue;
            }
            match self.remove(&address) {
                Ok(()) => drop(state.listed.remove(&key(&address))),
                Err(problem) => problems.push(problem),
            }
        }
        if state.listed.len() < count {
            self.save_list(state.listed.values())?;
        }
        fail_with(problems)
    }

    fn check_free(&self, state: &State, address: &str) -> Result<()> {
        if !site_list::can_hold(address) {
            return Err(error!("a site cannot have a file named {address:?}")
                .hint("no name in its path may start with a dot, or hold a backslash"));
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
    pub fn write(&self, files: &[SiteFile]) -> Result<()> {
        for file in self.claim_all(files)? {
            let place = self.writer.permit(&self.path.join(&file.address))?;
            if place.existing()?.is_none_or(|old| old != file.bytes) {
                place.replace(&file.bytes)?;
            }
        }
        Ok(())
    }

    /// Sees to it that the files are on the list. Gives those that are still to be written.
    fn claim_all<'a>(&self, files: &'a [SiteFile]) -> Result<Vec<&'a SiteFile>> {
        let digests: Vec<u64> = files.iter().map(|file| digest_of(&file.bytes)).collect();
        let mut state = lock(&self.state);
        let mut claimed = Vec::new();
        let mut unlisted = Vec::new();
        for (file, digest) in files.iter().zip(digests) {
            let was_listed = state.listed.contains_key(&key(&file.address));
            if self.claim(&mut state, &file.address, digest)? {
                claimed.push(file);
                unlisted.extend((!was_listed).then_some(file.address.as_str()));
            }
        }
        if !unlisted.is_empty() {
            self.list.append(site_list::lines(unlisted).as_bytes())?;
        }
        Ok(claimed)
    }

    /// Returns whether this run has yet to write the file.
    fn claim(&self, state: &mut State, address: &str, digest: u64) -> Result<bool> {
        let key = key(address);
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
                self.check_free(state, address)?;
                state.listed.insert(key.clone(), address.to_owned());
                state.added.insert(key.clone());
            }
        }
        let address = address.to_owned();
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
        fail_with(problems)?;
        Ok(state.done.len())
    }

    /// Ends a run that has failed. What it did not get to write comes off the list, so that a file
    /// which someone then puts there is not taken for pet's.
    pub fn give_up(self) -> Result<()> {
        let state = lock(&self.state);
        let is_there = |address: &str| {
            let file = self.writer.permit(&self.path.join(address));
            file.is_ok_and(|file| file.exists())
        };
        let mut kept = Vec::new();
        for (key, address) in &state.listed {
            if !state.added.contains(key) || is_there(address) {
                kept.push(address);
            }
        }
        self.save_list(kept)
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

/// Fails if there is any problem, and names the first few.
pub fn fail_with(mut problems: Vec<Diagnostic>) -> Result<()> {
    if problems.len() > MAX_NAMED {
        let more = counted(problems.len() - MAX_NAMED, "more file");
        problems.truncate(MAX_NAMED);
        problems.push(error!("{more} cannot be written either"));
    }
    Diagnostic::all_of(problems)
}

/// `a` and `a/b` for `a/b/c`.
fn folders_of(address: &str) -> impl Iterator<Item = &str> {
    address.match_indices('/').map(|(at, _)| &address[..at])
}

fn key(address: &str) -> OsString {
    paths::identity(Path::new(address))
}
