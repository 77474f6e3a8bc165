//! The files that pet makes whole, which are no input to a scan.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use foldhash::HashSet;

/// What is known of a run's files before anything is rendered.
#[derive(Clone, Default)]
pub struct Generated {
    /// The outputs of this run's templates, both as they are named and as real paths.
    pub outputs: BTreeSet<PathBuf>,
    /// Generated files that this run may not write: API pages, and what a broken template last wrote.
    pub skipped: HashSet<PathBuf>,
}

impl Generated {
    pub fn contains(&self, path: &Path) -> bool {
        self.outputs.contains(path) || self.skipped.contains(path)
    }

    /// Whether an output is at or below `path`. Paths sort by their names, so it would come next.
    pub fn has_output_within(&self, path: &Path) -> bool {
        let from_here = (Bound::Included(path), Bound::Unbounded);
        let next = self.outputs.range::<Path, _>(from_here).next();
        next.is_some_and(|output| output.starts_with(path))
    }
}
