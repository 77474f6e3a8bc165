//! `*` and `?` in paths on the command line. The shells of Windows leave them to the program.

use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use globset::GlobBuilder;

use crate::diagnostic::{Result, error};
use crate::project::settings::Options;
use crate::world::{Reader, Scan, paths};

/// A name that stands for any number of folders.
const ANY_FOLDERS: &str = "**";

/// Puts its matches, sorted, in the place of each pattern. A file that has such a name is itself.
pub fn expand(typed: &[PathBuf], options: &Options) -> Result<Vec<PathBuf>> {
    let reader = options.open_reader(Arc::default(), None);
    let mut all = Vec::new();
    for path in typed {
        let has_wildcard = path.components().any(|part| pattern_in(part).is_some());
        if !has_wildcard || reader.is_there(&options.folder.join(path)) {
            all.push(path.clone());
            continue;
        }
        let found = matches(path, &options.folder, &reader)?;
        if found.is_empty() {
            return Err(error!("nothing matches {}", path.display()));
        }
        all.extend(found);
    }
    Ok(all)
}

/// The `?` of `\\?\C:` is in a prefix, and so is none.
fn pattern_in(part: Component<'_>) -> Option<&str> {
    match part {
        Component::Normal(name) => name.to_str().filter(|name| name.contains(['*', '?'])),
        _ => None,
    }
}

/// They are relative to `folder` if the pattern is.
fn matches(pattern: &Path, folder: &Path, reader: &Reader) -> Result<Vec<PathBuf>> {
    let mut found = vec![PathBuf::new()];
    for part in pattern.components() {
        let mut deeper = Vec::new();
        for above in found {
            let names = match pattern_in(part) {
                Some(ANY_FOLDERS) => folders_below(&folder.join(&above), reader)?,
                Some(name) => names_like(name, &folder.join(&above), reader)?,
                None => vec![PathBuf::from(part.as_os_str())],
            };
            deeper.extend(names.iter().map(|name| above.join(name)));
        }
        found = deeper;
    }
    found.retain(|path| reader.is_there(&folder.join(path)));
    found.sort();
    found.dedup();
    Ok(found)
}

/// As in a shell, a hidden name needs its dot.
fn names_like(pattern: &str, folder: &Path, reader: &Reader) -> Result<Vec<PathBuf>> {
    // Brackets and braces are ordinary in the names of files.
    let glob = globset::escape(pattern)
        .replace("[*]", "*")
        .replace("[?]", "?");
    let built = GlobBuilder::new(&glob)
        .case_insensitive(paths::IGNORES_CASE)
        .build();
    let matcher = built.map_err(|cause| error!("{cause}"))?.compile_matcher();
    let mut names = reader.names_in(folder);
    names.retain(|name| matcher.is_match(name));
    names.retain(|name| pattern.starts_with('.') || !name.starts_with('.'));
    Ok(names.into_iter().map(PathBuf::from).collect())
}

/// The ways from `top` to itself and to each folder with a file that a scan would find.
fn folders_below(top: &Path, reader: &Reader) -> Result<Vec<PathBuf>> {
    let top = paths::normalize(top);
    let mut ways = vec![PathBuf::new()];
    for file in reader.scan(&Scan::new(&top, |_| true))? {
        let below = file.strip_prefix(&top).unwrap_or(&file);
        ways.extend(below.ancestors().skip(1).map(Path::to_owned));
    }
    ways.sort();
    ways.dedup();
    Ok(ways)
}
