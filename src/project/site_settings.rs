//! `[site]` in `pet.toml`.

use std::path::{Path, PathBuf};

use globset::GlobSet;
use serde::Deserialize;
use toml::Spanned;

use crate::diagnostic::{Place, Result, error};
use crate::world::{glob_set, paths};

const DEFAULT_OUT: &str = "site";

/// The keys as they are written.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Keys {
    title: Option<Spanned<String>>,
    out: Option<Spanned<String>>,
    pages: Option<Vec<Spanned<String>>>,
    exclude: Vec<Spanned<String>>,
}

/// What a project says of its site. The globs match paths from the root.
#[derive(Clone, Default)]
pub struct SiteSettings {
    pub title: Option<String>,
    pub out: PathBuf,
    /// In the order of the navigation. `None` takes all Markdown.
    pub pages: Option<Vec<PageGlob>>,
    pub exclude: GlobSet,
}

/// One item of `pages`.
#[derive(Clone)]
pub struct PageGlob {
    pub matcher: GlobSet,
    pub place: Place,
}

impl Keys {
    pub fn checked(
        &self,
        root: &Path,
        place_of: impl Fn(&Spanned<String>) -> Place,
    ) -> Result<SiteSettings> {
        for (key, value) in [("title", &self.title), ("out", &self.out)] {
            if let Some(value) = value
                && value.get_ref().trim().is_empty()
            {
                return Err(error!("`site.{key}` is empty").at(place_of(value)));
            }
        }
        let globs = |written: &Spanned<String>| {
            globs_of(written.get_ref()).map_err(|problem| problem.at(place_of(written)))
        };
        let page_glob = |written| {
            Ok(PageGlob {
                matcher: glob_set(globs(written)?.iter().map(String::as_str))?,
                place: place_of(written),
            })
        };
        let pages = self.pages.as_ref();
        let pages = pages.map(|all| all.iter().map(page_glob).collect::<Result<_>>());
        let excluded: Vec<_> = self.exclude.iter().map(globs).collect::<Result<_>>()?;
        let out = self.out.as_ref().map_or(DEFAULT_OUT, |out| out.get_ref());
        Ok(SiteSettings {
            title: self.title.as_ref().map(|title| title.get_ref().clone()),
            out: paths::join(root, out),
            pages: pages.transpose()?,
            exclude: glob_set(excluded.iter().flatten().map(String::as_str))?,
        })
    }
}

/// A glob that matches a folder stands for all that is in it too.
fn globs_of(written: &str) -> Result<[String; 2]> {
    glob_set([written])?;
    let with_slashes = written.replace('\\', "/");
    let from_root = with_slashes.trim_start_matches("./").trim_matches('/');
    if from_root.is_empty() || from_root.split('/').any(|part| part == "..") {
        return Err(error!("`{written}` names nothing in the project")
            .hint("write a glob from the root, such as `Docs/**`"));
    }
    Ok([from_root.to_owned(), format!("{from_root}/**")])
}
