//! Saying why a name means neither C++ nor an asset.

use std::path::Path;

use crate::data::Text;
use crate::diagnostic::{Diagnostic, error, nearest};
use crate::ue::asset::Library;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::blueprint::declares_something;
use crate::world::paths;

/// For a name whose first part, `owner`, is no Blueprint, struct or enum.
pub fn unknown(
    hierarchy: &Hierarchy,
    typed: &str,
    owner: &str,
    member: Option<&str>,
) -> Diagnostic {
    let library = &hierarchy.library;
    let own_name = paths::file_stem(Path::new(owner.trim()));
    let similar = match member {
        Some(member) => similar_type(library, own_name).map(|name| format!("{name}::{member}")),
        None => listed_member(library, own_name).or_else(|| similar_type(library, own_name)),
    };
    let problem = hierarchy.index.unknown(typed, None, similar);

    let is_its_file = |file: &str| paths::file_stem(Path::new(file)).eq_ignore_ascii_case(own_name);
    if let Some((file, why)) = library.warnings.iter().find(|(file, _)| is_its_file(file)) {
        return problem.hint(format!("{file} {why}"));
    }
    let other = library.matches(owner).pop().map(|asset| {
        let (package, class) = (&asset.package, &asset.class);
        format!("the class of {package} is {class}, so it is no symbol; `ue_asset` reads any asset")
    });
    match other {
        Some(hint) if member.is_none() => problem.hint(hint),
        _ => problem.or_hint(other),
    }
}

fn similar_type(library: &Library, typed: &str) -> Option<String> {
    let types = library.assets.iter().filter(|it| declares_something(it));
    let names: Vec<&Text> = types.map(|asset| &asset.name).collect();
    nearest(typed, &names).map(String::from)
}

/// A variable or function that was named without its Blueprint. Events are known only from graphs.
fn listed_member(library: &Library, name: &str) -> Option<String> {
    let owner = library.assets.iter().find(|asset| {
        let variables = asset.variables.iter().map(|variable| &variable.name);
        variables.chain(&asset.functions).any(|it| **it == *name)
    })?;
    Some(format!("{}::{name}", owner.name))
}

/// For a member that is not among the `names` of the classes in `line`.
pub fn no_member(
    names: &[Text],
    line: &[Class],
    typed: &str,
    owner: &str,
    member: &str,
) -> Diagnostic {
    let bare = member.split('(').next().unwrap_or(member).trim_end();
    let similar = nearest(bare, names).map(|name| format!("did you mean `{owner}::{name}`?"));
    let unread = line.iter().find_map(|class| match class {
        Class::Outside(name) => Some(format!(
            "the members of `{name}` are not known, since no header or asset that was read declares it"
        )),
        _ => None,
    });
    error!("there is no symbol `{typed}`")
        .or_hint(similar)
        .or_hint(unread)
        .suggest(bare, names)
}
