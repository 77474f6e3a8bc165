//! The rhai macro library, embedded in the program, and the help in its doc comments.
//!
//! A `///` comment above a function holds a summary, then any details, then `@param NAME KIND` for
//! each parameter, and the lines of an example after `@example` and of its result after `@gives`.

use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use crate::data::{Kind, Parameter};

macro_rules! embedded {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../macros/", $name, ".rhai")))),*] };
}

/// Each file's name for `use`, and its text.
pub const FILES: &[(&str, &str)] = embedded!(
    "ue/text",
    "ue/options",
    "ue/tables",
    "ue/diagrams",
    "ue/assets",
    "ue/project"
);

/// Version 0.1.0 lacked this file, so a project may have functions of its own with the same names. Those win.
pub const YIELDING_FILE: &str = "ue/project.rhai";

/// A function of the library, as its doc comment describes it. Each text is kept as its lines.
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<Parameter<'a>>,
    pub summary: &'a str,
    pub details: Vec<&'a str>,
    pub example: Vec<&'a str>,
    pub gives: Vec<&'a str>,
}

/// The functions that have a doc comment. The others are the library's own helpers.
pub fn functions() -> impl Iterator<Item = Function<'static>> {
    FILES.iter().flat_map(|(_, text)| functions_in(text))
}

fn functions_in(text: &str) -> Vec<Function<'_>> {
    let mut functions = Vec::new();
    let mut comment = Vec::new();
    for line in text.lines() {
        if let Some(rest) = line.strip_prefix("///") {
            comment.push(rest.strip_prefix(' ').unwrap_or(rest));
            continue;
        }
        if let Some((name, _)) = signature(line)
            && !comment.is_empty()
        {
            functions.push(describe(name, &comment, text));
        }
        comment.clear();
    }
    functions
}

/// The name and the parameters of a line that starts a function.
fn signature(line: &str) -> Option<(&str, Vec<&str>)> {
    let (name, rest) = line.strip_prefix("fn ")?.split_once('(')?;
    let (list, _) = rest.split_once(')')?;
    let parameters = list.split([',', ' ']).filter(|name| !name.is_empty());
    Some((name, parameters.collect()))
}

fn describe<'a>(name: &'a str, comment: &[&'a str], file: &'a str) -> Function<'a> {
    let (before_result, gives) = split_at_tag(comment, "@gives");
    let (about, example) = split_at_tag(before_result, "@example");
    let mut prose = about
        .iter()
        .copied()
        .filter(|line| !line.is_empty() && !line.starts_with("@param "));
    Function {
        name,
        parameters: parameters(name, about, file),
        summary: prose.next().unwrap_or_default(),
        details: prose.collect(),
        example: example.to_vec(),
        gives: gives.to_vec(),
    }
}

/// The lines before a tag, and those after it.
fn split_at_tag<'a, 'b>(lines: &'b [&'a str], tag: &str) -> (&'b [&'a str], &'b [&'a str]) {
    match lines.iter().position(|line| *line == tag) {
        Some(index) => (&lines[..index], &lines[index + 1..]),
        None => (lines, &[]),
    }
}

/// A function is defined once for each number of parameters. Those that a definition lacks are options,
/// which it takes in a map too.
fn parameters<'a>(name: &str, comment: &[&str], file: &'a str) -> Vec<Parameter<'a>> {
    let definitions: Vec<Vec<&str>> = file
        .lines()
        .filter_map(signature)
        .filter_map(|(defined, names)| (defined == name).then_some(names))
        .collect();
    let required = definitions.iter().map(Vec::len).min().unwrap_or(0);
    let longest = definitions.into_iter().max_by_key(Vec::len);
    let parameter = |(index, name)| Parameter {
        name,
        kind: kind_of(name, comment).unwrap_or(Kind::Any),
        is_option: index >= required,
    };
    longest
        .into_iter()
        .flatten()
        .enumerate()
        .map(parameter)
        .collect()
}

fn kind_of(parameter: &str, comment: &[&str]) -> Option<Kind> {
    let tag = format!("@param {parameter} ");
    let word = comment.iter().find_map(|line| line.strip_prefix(&tag))?;
    Kind::deserialize(StrDeserializer::<Error>::new(word)).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_function_that_is_no_helper_has_help_with_the_kinds_of_its_parameters() {
        let lines = FILES.iter().flat_map(|(_, text)| text.lines());
        for (name, _) in lines.filter_map(signature) {
            let Some(function) = functions().find(|function| function.name == name) else {
                assert!(name.contains("__"), "no help for {name}");
                continue;
            };
            assert!(!function.example.is_empty(), "no example for {name}");
            for parameter in function.parameters {
                assert!(parameter.kind != Kind::Any, "{name}: {}", parameter.name);
            }
        }
    }
}
