//! `[site]` in `pet.toml`.

use std::path::{Path, PathBuf};

use globset::{Glob, GlobBuilder, GlobSet};
use serde::Deserialize;
use toml::Spanned;

use crate::diagnostic::{Place, Result, error};
use crate::world::{glob_set, paths};

const DEFAULT_OUT: &str = "site";

/// Always left out, since their pages would be hidden files, which no site has.
const HIDDEN_SOURCES: &str = "**/.*.{h,uasset}";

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
    /// It ignores letter case, as Windows does, so that a slip there publishes nothing.
    pub exclude: GlobSet,
    /// The items of `exclude`.
    pub exclusions: Vec<Exclusion>,
}

/// One item of `exclude`.
#[derive(Clone)]
pub struct Exclusion {
    /// With `/` between its names, and none at either end.
    pub glob: String,
    pub place: Place,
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
        let glob_of = |written: &Spanned<String>| {
            from_root(written.get_ref()).map_err(|problem| problem.at(place_of(written)))
        };
        let page_glob = |written| {
            let globs = with_contents(&glob_of(written)?);
            Ok(PageGlob {
                matcher: glob_set(globs.iter().map(String::as_str))?,
                place: place_of(written),
            })
        };
        let pages = self.pages.as_ref();
        let pages = pages.map(|all| all.iter().map(page_glob).collect::<Result<_>>());
        let mut exclude = GlobSet::builder();
        exclude.add(caseless_glob(HIDDEN_SOURCES)?);
        let mut exclusions = Vec::new();
        for written in &self.exclude {
            let glob = glob_of(written)?;
            for pattern in with_contents(&glob) {
                exclude.add(caseless_glob(&pattern)?);
            }
            let place = place_of(written);
            exclusions.push(Exclusion { glob, place });
        }
        let out = self.out.as_ref().map_or(DEFAULT_OUT, |out| out.get_ref());
        Ok(SiteSettings {
            title: self.title.as_ref().map(|title| title.get_ref().clone()),
            out: paths::join(root, out),
            pages: pages.transpose()?,
            exclude: exclude.build().map_err(|cause| error!("{cause}"))?,
            exclusions,
        })
    }
}

/// A glob as it is matched against a path from the root.
fn from_root(written: &str) -> Result<String> {
    glob_set([written])?;
    let mut names: Vec<&str> = written.split(['/', '\\']).collect();
    names.retain(|name| !matches!(*name, "" | "."));
    if names.is_empty() || names.contains(&"..") {
        return Err(error!("`{written}` names nothing in the project")
            .hint("write a glob from the root, such as `Docs/**`"));
    }
    Ok(names.join("/"))
}

/// A glob that matches a folder stands for all that is in it too.
fn with_contents(glob: &str) -> [String; 2] {
    [glob.to_owned(), format!("{glob}/**")]
}

/// A glob as `exclude` reads it.
pub fn caseless_glob(pattern: &str) -> Result<Glob> {
    let mut builder = GlobBuilder::new(pattern);
    builder.literal_separator(true).case_insensitive(true);
    builder.build().map_err(|cause| error!("{cause}"))
}
