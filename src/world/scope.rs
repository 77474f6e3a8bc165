//! What the templates of one project may do.

use std::path::{Path, PathBuf};

use globset::GlobSet;

use super::decode::CodePage;
use super::hash::digest_of;
use super::limits::Limits;

/// The settings of one project that bear on reading and running.
#[derive(Clone, Default)]
pub struct Scope {
    /// A real path.
    pub root: PathBuf,
    /// Real paths that may be read beside the root.
    pub readable: Vec<PathBuf>,
    pub reach: Reach,
    /// `--restricted`: not even whether a file exists is told of a place that may not be read.
    pub restricted: bool,
    pub runnable: Vec<String>,
    /// No program is started, allowed or not, and that is no error.
    pub skips_programs: bool,
    /// Paths from the root that scans pass over.
    pub exclude: GlobSet,
    pub limits: Limits,
    /// For text files that are neither UTF-8 nor UTF-16.
    pub code_page: CodePage,
}

/// What may be read beyond the root and the readable folders.
#[derive(Clone, Copy, Default, Hash)]
pub enum Reach {
    /// Nothing. Every template has this reach.
    #[default]
    Project,
    /// Any place that no link leads to. A header that the user names outside the project needs the
    /// module and the config around it.
    WithoutLinks,
    /// For commands that read what the user names, with no template involved.
    Anywhere,
}

impl Scope {
    /// The hint for a refusal, which an option lifts, or a setting where those count.
    pub(super) fn how_to_allow(&self, option: &str, setting: &str) -> String {
        if self.restricted {
            return format!("allow it with `{option}`; `--restricted` ignores [allow] in pet.toml");
        }
        format!("allow it with `{option}`, or `{setting}` under [allow] in pet.toml")
    }

    /// Whether `path` may be read, given that it leads to `real`.
    pub(super) fn allows(&self, path: &Path, real: &Path) -> bool {
        let is_in_reach = match self.reach {
            Reach::Project => false,
            Reach::WithoutLinks => path == real,
            Reach::Anywhere => true,
        };
        is_in_reach
            || real.starts_with(&self.root)
            || self.readable.iter().any(|folder| real.starts_with(folder))
    }

    /// Equal for scopes in which one file gives the same text and the same messages.
    pub(super) fn digest(&self) -> u64 {
        digest_of(&(&self.root, self.reach, self.code_page, self.limits.file_mb))
    }
}
