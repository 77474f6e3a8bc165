//! Reading one file. A file that this run makes is read as it will be, and any other from the disk.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;
use std::sync::Arc;

use super::decode::{self, Decoded};
use super::gate::{Gate, Readable};
use super::limits::megabytes;
use super::reader::Reader;
use super::scope::{Reach, Scope};
use super::stamp::{Sighting, Stamp};
use crate::diagnostic::{Diagnostic, Result, error};

/// The head of a large file that is enough for every caller to see that it is binary.
const HEAD_BYTES: u64 = 8000;

/// What was read from the disk.
pub(super) struct Contents {
    pub bytes: Vec<u8>,
    pub sighting: Sighting,
}

impl Reader {
    /// A file's text with LF line endings.
    pub fn text(&self, path: &Path) -> Result<String> {
        self.text_as_saved(path).map(decode::into_lf)
    }

    /// A file's text with its line endings kept.
    pub fn text_as_saved(&self, path: &Path) -> Result<String> {
        Ok(self.decode_and_warn(path, self.bytes(path)?)?.text)
    }

    /// The text of a file that need not be there.
    pub fn optional_text(&self, path: &Path) -> Result<Option<String>> {
        self.is_file(path).then(|| self.text(path)).transpose()
    }

    /// The bytes of a text file. Of a binary file past the limit on size, only the first.
    pub fn bytes(&self, path: &Path) -> Result<Vec<u8>> {
        self.contents(&self.permit(path)?)
    }

    /// The bytes of a binary file, within the limit on a file's size.
    pub fn whole_bytes(&self, path: &Path) -> Result<Vec<u8>> {
        let file = self.permit(path)?;
        let bytes = self.contents(&file)?;
        match file.stamp() {
            Stamp::File(version) if self.is_too_large(version.length) => Err(self.too_large(path)),
            _ => Ok(bytes),
        }
    }

    /// The bytes on the disk of a hand-written page that is being worked on. If the user has named
    /// a link, it may lead anywhere, except under `--restricted`.
    pub fn page_bytes(&self, path: &Path) -> Result<Vec<u8>> {
        let mut scope = Scope::clone(&self.scope);
        if !scope.restricted {
            scope.reach = Reach::Anywhere;
        }
        let gate = Gate {
            scope: Arc::new(scope),
            own_folder: self.gate.own_folder.clone(),
        };
        let file = gate
            .admit(&self.world.links, path)
            .or_else(|_| self.permit(path))?;
        Ok(self.read_from_disk(&file)?.bytes)
    }

    pub fn decode(&self, path: &Path, bytes: Vec<u8>) -> Result<Decoded> {
        decode::decode_with(bytes, self.scope.code_page)
            .map_err(|problem| error!("{} {problem}", self.name(path)))
    }

    pub fn decode_and_warn(&self, path: &Path, bytes: Vec<u8>) -> Result<Decoded> {
        let decoded = self.decode(path, bytes)?;
        self.warn_all(decoded.warning(&self.name(path)));
        Ok(decoded)
    }

    pub(super) fn contents(&self, file: &Readable) -> Result<Vec<u8>> {
        let Some(fresh) = self
            .world
            .fresh
            .as_ref()
            .filter(|_| self.making(file).is_some())
        else {
            return Ok(self.read_from_disk(file)?.bytes);
        };
        // What is on the disk does not matter, but where the links lead does.
        self.note(Sighting::new(file.path(), file.real(), None));
        let bytes = fresh.bytes(self, file)?;
        bytes.ok_or_else(|| self.missing(file.path()))
    }

    pub(super) fn read_from_disk(&self, file: &Readable) -> Result<Contents> {
        let (open, length) = self.open(file)?;
        let is_too_large = self.is_too_large(length);
        let wanted = if is_too_large { HEAD_BYTES } else { length };
        let mut bytes = Vec::with_capacity(wanted as usize);
        open.take(wanted)
            .read_to_end(&mut bytes)
            .map_err(|cause| self.unreadable(file, &cause))?;
        let mut sighting = file.sighting();
        if !is_too_large {
            sighting = sighting.with_contents(&bytes);
        }
        self.note(sighting.clone());
        if is_too_large && !decode::is_binary(&bytes) {
            return Err(self.too_large(file.path()));
        }
        Ok(Contents { bytes, sighting })
    }

    /// The open file and its length.
    pub(super) fn open(&self, file: &Readable) -> Result<(File, u64)> {
        file.open().map_err(|cause| self.unreadable(file, &cause))
    }

    fn is_too_large(&self, length: u64) -> bool {
        length > megabytes(self.scope.limits.file_mb) as u64
    }

    fn too_large(&self, path: &Path) -> Diagnostic {
        let limit = self.scope.limits.file_mb;
        error!("{} is larger than the limit of {limit} MB", self.name(path))
            .hint("raise `file_mb` under [limits] in pet.toml")
    }

    fn unreadable(&self, file: &Readable, cause: &io::Error) -> Diagnostic {
        self.note(file.sighting());
        match cause.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => self.missing(file.path()),
            // No file can have such a name there.
            ErrorKind::InvalidFilename if cfg!(windows) => self.missing(file.path()),
            _ => error!("cannot read {}: {cause}", self.name(file.path())),
        }
    }
}
