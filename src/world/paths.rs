//! Path arithmetic, which never asks the file system. Every path that pet writes has `/` in it, on Windows too.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};

/// Whether this system takes names that differ only in letter case for one, as it does by default.
pub const IGNORES_CASE: bool = cfg!(any(windows, target_os = "macos"));

/// Joins a path as an author typed it, with either slash, to `base`.
pub fn join(base: &Path, typed: &str) -> PathBuf {
    normalize(&base.join(typed.replace('\\', "/")))
}

/// Removes `.` and `..` without asking the file system.
pub fn normalize(path: &Path) -> PathBuf {
    let mut result = PathBuf::new();
    for part in path.components() {
        match (part, result.components().next_back()) {
            (Component::CurDir, _) | (Component::ParentDir, Some(Component::RootDir)) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(result.pop()),
            _ => result.push(part),
        }
    }
    result
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// The way from the folder `from` to `to`.
pub fn relative(from: &Path, to: &Path) -> String {
    // Nearly always `to` is below `from`, which their text shows at once.
    let below = to
        .to_str()
        .zip(from.to_str())
        .and_then(|(to, from)| to.strip_prefix(from)?.strip_prefix(MAIN_SEPARATOR));
    if let Some(below) = below.filter(|below| !below.is_empty() && !from.as_os_str().is_empty()) {
        return below
            .trim_end_matches(MAIN_SEPARATOR)
            .replace(MAIN_SEPARATOR, "/");
    }
    let common = shared_depth(from, to);
    if common == 0 && (to.is_absolute() || from.is_absolute()) {
        return to.to_string_lossy().replace('\\', "/");
    }
    let up = from.components().skip(common).map(|_| "..".into());
    let parts: Vec<_> = up
        .chain(
            to.components()
                .skip(common)
                .map(|part| part.as_os_str().to_string_lossy()),
        )
        .collect();
    if parts.is_empty() {
        ".".into()
    } else {
        parts.join("/")
    }
}

/// How many leading components two paths have in common.
pub fn shared_depth(one: &Path, other: &Path) -> usize {
    one.components()
        .zip(other.components())
        .take_while(|(a, b)| a == b)
        .count()
}

/// Grows with [`shared_depth`], for files whose paths are spelled alike, and is far quicker.
pub fn closeness(one: &Path, other: &Path) -> usize {
    let (one, other) = (
        one.as_os_str().as_encoded_bytes(),
        other.as_os_str().as_encoded_bytes(),
    );
    let same = one.iter().zip(other).take_while(|(a, b)| a == b).count();
    if one == other {
        same
    } else {
        one[..same]
            .iter()
            .rposition(|byte| b"/\\".contains(byte))
            .unwrap_or(0)
    }
}

/// Whether `path` is one of `all`, or below one.
pub fn is_within_any(path: &Path, all: &BTreeSet<PathBuf>) -> bool {
    if all.len() > 8 {
        return path.ancestors().any(|above| all.contains(above));
    }
    all.iter()
        .any(|above| may_start_with(path, above) && path.starts_with(above))
}

/// Comparing components is slow, and nearly always a path has no name that ends where `above` does.
/// Both must be normal, but for a slash at the end.
fn may_start_with(path: &Path, above: &Path) -> bool {
    let is_slash = |byte: &u8| b"/\\".contains(byte);
    let above = above.as_os_str().as_encoded_bytes();
    let next = path.as_os_str().as_encoded_bytes().get(above.len());
    above.last().is_none_or(is_slash) || next.is_none_or(is_slash)
}

/// Equal for paths that are one file on Windows. A project must work there wherever it was built.
pub fn caseless(path: &Path) -> String {
    path.to_string_lossy().to_lowercase()
}

/// Equal for real paths that are one file on this system.
pub fn identity(real: &Path) -> OsString {
    if IGNORES_CASE {
        caseless(real).into()
    } else {
        real.into()
    }
}

/// Whether a real path is `above` or lies below it, on this system.
pub fn is_within(path: &Path, above: &Path) -> bool {
    Path::new(&identity(path)).starts_with(identity(above))
}

/// Whether Windows takes a file of this name for a device, as it does `NUL` and `aux.Open.svg`.
pub fn is_reserved(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or(name);
    let stem = stem.trim_end_matches(' ').to_ascii_uppercase();
    let port = stem.strip_prefix("COM").or(stem.strip_prefix("LPT"));
    matches!(&*stem, "CON" | "PRN" | "AUX" | "NUL")
        || port.is_some_and(|it| it.chars().count() == 1 && it.starts_with(char::is_numeric))
}

/// The name, with `_` before its first dot if it [is reserved](is_reserved).
pub fn unreserved(name: &str) -> String {
    let (stem, rest) = name.split_at(name.find('.').unwrap_or(name.len()));
    let guard = if is_reserved(name) { "_" } else { "" };
    [stem, guard, rest].concat()
}

/// Why Windows cannot have a file at this relative path, if it cannot.
pub fn fault_on_windows(path: &str) -> Option<String> {
    let mut names = path.split('/').filter(|name| !matches!(*name, "." | ".."));
    names.find_map(|name| {
        let is_forbidden = |it: &char| it.is_control() || "<>:\"\\|?*".contains(*it);
        if let Some(character) = name.chars().find(is_forbidden) {
            Some(format!("Windows allows no {character:?} in a name"))
        } else if name.ends_with(['.', ' ']) {
            Some(format!("Windows drops the end of the name `{name}`"))
        } else {
            is_reserved(name).then(|| format!("Windows takes `{name}` for a device"))
        }
    })
}

pub fn file_name(path: &Path) -> &str {
    path.file_name()
        .and_then(|name| name.to_str())
        .unwrap_or("")
}

pub fn file_stem(path: &Path) -> &str {
    path.file_stem()
        .and_then(|name| name.to_str())
        .unwrap_or("")
}

/// Letter case is ignored, as Windows ignores it.
pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| {
        extensions
            .iter()
            .any(|wanted| found.eq_ignore_ascii_case(wanted))
    })
}

pub fn is_template(path: &Path) -> bool {
    has_extension(path, &["pet", "pdoc"])
}

/// What a template writes unless it names its outputs: `NAME.md` for `NAME.md.pet` and `NAME.pdoc`.
pub fn default_output(template: &Path) -> PathBuf {
    let bare = template.with_extension("");
    if has_extension(template, &["pdoc"]) && !is_markdown(&bare) {
        return template.with_extension("md");
    }
    bare
}

pub fn is_markdown(path: &Path) -> bool {
    has_extension(path, &["md", "markdown", "mdx"])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn relative_paths_climb_and_use_forward_slashes() {
        assert_eq!(
            relative(Path::new("/a/b/c"), Path::new("/a/d/e.md")),
            "../../d/e.md"
        );
        assert_eq!(relative(Path::new("/a"), Path::new("/a")), ".");
        assert_eq!(relative(Path::new(""), Path::new("x/y.md")), "x/y.md");
    }

    #[test]
    fn either_slash_joins() {
        assert_eq!(
            join(Path::new("/a/b"), r"..\c\.\d.h"),
            Path::new("/a/c/d.h")
        );
        assert_eq!(join(Path::new("/a"), "../../../x"), Path::new("/x"));
    }
}
