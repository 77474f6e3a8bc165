//! Which parameters a `@param` is about.

use super::sections::without_separator;

/// Each name gets a copy of the text, so any further names stay in that text.
const MAX_NAMES: usize = 32;

/// What brackets say of the parameter after them, as in `[in, out]`.
const ATTRIBUTES: [&str; 11] = [
    "both", "const", "in", "inout", "input", "opt", "optional", "out", "output", "ref", "required",
];

/// Says whether the declaration has a parameter of some name.
pub type Declared<'a> = &'a dyn Fn(&str) -> bool;

/// The names of a `@param`, each once, and what it says of them.
pub struct ParamTag<'a> {
    pub names: Vec<&'a str>,
    pub text: &'a str,
}

impl<'a> ParamTag<'a> {
    /// Reads `[out] Name - text`, `[Name] text` or `A, B text`.
    pub fn parse(written: &'a str, is_declared: Declared) -> Self {
        let bracketed = written.strip_prefix('[');
        let Some((inside, after)) = bracketed.and_then(|rest| rest.split_once(']')) else {
            return Self::list(written, is_declared);
        };
        let outer = Self::list(after, is_declared);
        let inner = Self::list(inside, is_declared);
        let is_only_names = inner.text.is_empty() || inner.text.starts_with('=');
        let may_be_name = |name: &&str| is_declared(name) || !is_attribute(name);
        let brackets_hold_names = is_only_names
            && inner.names.first().is_some_and(may_be_name)
            && !outer.names.first().is_some_and(|name| is_declared(name));
        if !brackets_hold_names {
            return outer;
        }
        Self {
            names: inner.names,
            text: without_separator(after),
        }
    }

    /// Only the declaration can tell `X, Y the place` from `Speed, in metres`.
    fn list(written: &'a str, is_declared: Declared) -> Self {
        let mut names = Vec::new();
        let mut rest = without_separator(written);
        let mut is_surely_name = true;
        while names.len() < MAX_NAMES {
            let unmarked = rest.trim_start_matches([' ', '\t', '`', '&', '*']);
            let name = leading_identifier(unmarked, is_declared);
            if name.is_empty() || !(is_surely_name || is_declared(name)) {
                break;
            }
            if !names.contains(&name) {
                names.push(name);
            }
            rest = &unmarked[name.len()..];
            rest = rest.strip_prefix('`').unwrap_or(rest);
            let Some(after_comma) = rest.strip_prefix(',') else {
                break;
            };
            rest = after_comma;
            is_surely_name = !rest.starts_with(char::is_whitespace);
        }
        let text = without_separator(rest);
        Self { names, text }
    }
}

fn is_attribute(word: &str) -> bool {
    let mut attributes = ATTRIBUTES.iter();
    attributes.any(|attribute| attribute.eq_ignore_ascii_case(word))
}

/// Chinese or Japanese may follow a name with no blank, so letters that have no case count only in a declared name.
fn leading_identifier<'a>(text: &'a str, is_declared: Declared) -> &'a str {
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    let word = words.next().unwrap_or("");
    if word.is_ascii() || is_declared(word) {
        return word;
    }
    let has_no_case = |c: char| !c.is_ascii() && !c.is_lowercase() && !c.is_uppercase();
    word.split(has_no_case).next().unwrap_or("")
}
