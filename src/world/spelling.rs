//! Names that differ only in letter case. Windows and macOS take them for one file, and Linux and
//! web hosts do not, so a project that works on the first may fail on the others.

use std::path::{Path, PathBuf};

use super::letter_case::name_in;
use super::paths::{self, IGNORES_CASE};
use super::reader::Reader;

impl Reader {
    /// How a path in the project is truly spelled, if it differs from this in letter case alone.
    pub fn respelled(&self, path: &Path) -> Option<PathBuf> {
        let outputs = &self.world.generated.outputs;
        let is_plainly_right = !IGNORES_CASE && self.admit(path).ok()?.is_on_disk();
        if is_plainly_right || outputs.contains(path) || !self.is_permitted(path) {
            return None;
        }
        let wanted = paths::caseless(path);
        let output = outputs.iter().find(|it| paths::caseless(it) == wanted);
        let spelled = match output {
            Some(output) => output.clone(),
            None => self.as_on_disk(path)?,
        };
        (spelled != path).then_some(spelled)
    }

    /// `None` if it is not there in any letter case.
    fn as_on_disk(&self, path: &Path) -> Option<PathBuf> {
        let mut spelled = self.scope.root.clone();
        for name in path.strip_prefix(&self.scope.root).ok()? {
            let folder = self.admit(&spelled).ok()?;
            spelled.push(name_in(folder.real(), name)?);
        }
        Some(spelled)
    }
}
