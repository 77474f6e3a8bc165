//! The name of a picture's file.
//!
//! It is `BP_Door.Open.svg` where that can mean nothing else on any system. Any other name ends in a
//! checksum of what the picture is of. That leaves out what it shows, so an edit keeps the name.

use crate::ue::asset::Library;
use crate::ue::blueprint::{Blueprint, Excerpt};
use crate::world::{paths, short_hash};

/// The most bytes that each of the Blueprint, the graph and the comment add. Windows limits whole paths.
const MAX_PART: usize = 56;
const MAX_COMMENT: usize = 24;
const CHECKSUM_DIGITS: usize = 10;

pub fn of_excerpt(library: &Library, blueprint: &Blueprint, excerpt: &Excerpt) -> String {
    let graph = &excerpt.graph;
    let origin = excerpt.origin.map(|at| &graph.nodes[at]);
    let own_name = origin.map_or_else(|| graph.name.clone(), |node| node.event_name());
    let comment = comment_of(excerpt);
    let mut stem = stem(blueprint, short_name(excerpt));
    if comment.is_none()
        && own_name == excerpt.name
        && is_plain(library, blueprint, &own_name)
        && count_named(blueprint, &own_name) <= 1
    {
        return format!("{stem}.svg");
    }
    if let Some(comment) = comment {
        let words = legible(comment, MAX_COMMENT);
        stem = format!("{stem}.{}", words.trim_end_matches('_'));
    }
    // Nodes should have ids of their own, but nothing makes sure of it.
    let id = origin.map_or("", |node| &node.id);
    let earlier = &graph.nodes[..excerpt.origin.unwrap_or(0)];
    let twins = earlier.iter().filter(|node| *node.id == *id).count();
    let identity = [&*graph.path, &excerpt.name, id, &twins.to_string()];
    with_checksum(&stem, blueprint, &identity)
}

/// For the node of a function, an event or a dispatcher. `is_taken` says that another picture may have the plain name.
pub fn of_member(library: &Library, blueprint: &Blueprint, name: &str, is_taken: bool) -> String {
    let stem = stem(blueprint, name);
    let functions = blueprint.functions.iter();
    let alike = functions.filter(|it| it.name.eq_ignore_ascii_case(name));
    if !is_taken && is_plain(library, blueprint, name) && alike.count() <= 1 {
        format!("{stem}.svg")
    } else {
        with_checksum(&stem, blueprint, &[name])
    }
}

/// The name of an excerpt, without the path that leads to it.
pub fn short_name(excerpt: &Excerpt) -> &str {
    let graph = &excerpt.graph;
    if graph.path.ends_with(&*excerpt.name) && excerpt.name.ends_with(&*graph.name) {
        return &graph.name;
    }
    let event = excerpt.name.strip_prefix(&format!("{}.", graph.path));
    event.unwrap_or(&excerpt.name)
}

/// The first line of the comment box that an excerpt was taken from.
pub fn comment_of(excerpt: &Excerpt) -> Option<&str> {
    let origin = &excerpt.graph.nodes[excerpt.origin?];
    let text = origin.comment.as_deref().unwrap_or_default();
    let first_line = text.trim().lines().next().unwrap_or_default();
    origin.is_comment_box().then_some(first_line)
}

/// Whether both names go into a file's name unchanged, and no other asset has the Blueprint's.
fn is_plain(library: &Library, blueprint: &Blueprint, name: &str) -> bool {
    let is_kept = |name: &str| name.is_ascii() && legible(name, MAX_PART) == name;
    let mut others = library.named(&blueprint.name);
    is_kept(&blueprint.name)
        && !paths::is_reserved(&blueprint.name)
        && is_kept(name)
        && others.all(|asset| asset.file == blueprint.file)
}

/// How many graphs and events have a name, in any letter case.
fn count_named(blueprint: &Blueprint, name: &str) -> usize {
    let mut count = 0;
    for graph in &blueprint.graphs {
        count += usize::from(graph.name.eq_ignore_ascii_case(name));
        if graph.kind.holds_events() {
            let events = graph.nodes.iter().filter(|node| node.is_event());
            let named = events.filter(|node| node.event_name().eq_ignore_ascii_case(name));
            count += named.count();
        }
    }
    count
}

fn stem(blueprint: &Blueprint, name: &str) -> String {
    let owner = legible(&blueprint.name, MAX_PART);
    format!("{}.{}", paths::unreserved(&owner), legible(name, MAX_PART))
}

/// No plain name has a dash, so none can equal this.
fn with_checksum(stem: &str, blueprint: &Blueprint, identity: &[&str]) -> String {
    let mut parts = String::new();
    for part in [&*blueprint.package, &blueprint.name]
        .iter()
        .chain(identity)
    {
        // As numbers, since the checksum takes all line endings for the same.
        parts.extend(part.bytes().map(|byte| format!("{byte:02x}")));
        parts.push(' ');
    }
    format!("{stem}-{}.svg", &short_hash(&parts)[..CHECKSUM_DIGITS])
}

/// Letters and digits, with `_` for anything else, in at most `most` bytes and at least one.
fn legible(name: &str, most: usize) -> String {
    let mut kept = String::new();
    for character in name.chars() {
        let is_safe = character.is_alphanumeric();
        let character = if is_safe { character } else { '_' };
        if kept.len() + character.len_utf8() > most {
            break;
        }
        kept.push(character);
    }
    if kept.is_empty() { "_".into() } else { kept }
}
