//! Warning of the globs under `[site]` that match nothing. A slip in `exclude` would otherwise publish
//! what it was to hold back.

use std::path::{Path, PathBuf};

use super::guide::Unparsed;
use super::sources::Sources;
use crate::diagnostic::error;
use crate::project::site_settings::caseless_glob;

/// `pages` are those that the site has.
pub fn warn_of_idle_globs(sources: &Sources, pages: &[Unparsed]) {
    let reader = &sources.reader;
    for glob in sources.settings.pages.iter().flatten() {
        let is_taken = |page: &Unparsed| glob.matcher.is_match(reader.name(&page.path));
        if !pages.iter().any(is_taken) {
            reader.warn(error!("this matches no page").at(glob.place.clone()));
        }
    }
    for exclusion in &sources.settings.exclusions {
        if !may_match(sources, &exclusion.glob) {
            let hint = "a glob starts at the root, and `**/` before it stands for any folder";
            let problem = error!("this matches nothing, so it leaves nothing out").hint(hint);
            reader.warn(problem.at(exclusion.place.clone()));
        }
    }
}

/// Follows a glob name by name, as far as a `**`. Below that lies too much to look at.
fn may_match(sources: &Sources, glob: &str) -> bool {
    let mut matched = vec![sources.root().to_owned()];
    for part in glob.split('/').take_while(|part| *part != "**") {
        // Braces around a slash are cut in two here.
        let Ok(part) = caseless_glob(part) else {
            return true;
        };
        let matcher = part.compile_matcher();
        let mut inside = Vec::new();
        for folder in &matched {
            inside.extend(entries_of(sources, folder));
        }
        inside.retain(|path| path.file_name().is_some_and(|name| matcher.is_match(name)));
        inside.sort();
        inside.dedup();
        matched = inside;
    }
    !matched.is_empty()
}

/// What a folder holds after a build.
fn entries_of(sources: &Sources, folder: &Path) -> Vec<PathBuf> {
    let on_disk = sources.reader.names_in(folder).into_iter();
    let mut entries: Vec<PathBuf> = on_disk.map(|name| folder.join(name)).collect();
    for made in sources.made.keys() {
        let first_name = made
            .strip_prefix(folder)
            .ok()
            .and_then(|below| below.iter().next());
        entries.extend(first_name.map(|name| folder.join(name)));
    }
    entries
}
