//! Finding a `.uproject` or `.uplugin`, and reading its JSON as leniently as the engine does.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use crate::data::{Text, json};
use crate::diagnostic::{Place, Result, error};
use crate::world::{Reader, Scan, paths};

/// A number to the engine. No field that pet reads has a use for it.
const NAN: &str = "NaN";

/// The `.uproject` in `folder`, else its `.uplugin`.
pub fn find(reader: &Reader, folder: &Path) -> Result<Option<PathBuf>> {
    let scan = Scan::extensions(folder, &["uproject", "uplugin"]);
    let files = reader.scan(&scan.shallow().with_outputs())?;
    let project = files.iter().find(|file| is_project(file));
    Ok(project.or(files.first()).cloned())
}

pub fn is_project(file: &Path) -> bool {
    paths::has_extension(file, &["uproject"])
}

/// An object of a descriptor. Its keys match in any letter case, and the last of two counts.
#[derive(Default)]
pub struct Fields(Json);

impl Fields {
    pub fn parse(file: &Path, text: &str) -> Result<Self> {
        let cause = match serde_json::from_str(&to_strict_json(text, Controls::Escaped)) {
            Ok(data) => return Ok(Self(data)),
            Err(cause) => cause,
        };
        // pet's own reader words a fault as it does for any JSON. The line to show is the author's.
        let Err(problem) = json::parse(file, &to_strict_json(text, Controls::Blanked)) else {
            return Err(error!("invalid JSON: {cause}").at(Place::of_line(
                file,
                text,
                cause.line(),
            )));
        };
        let Some(place) = &problem.place else {
            return Err(problem);
        };
        let place = Place::of_column(file, text, place.line, place.column);
        Err(error!("{}", problem.message)
            .at(place)
            .or_hint(problem.hint.clone()))
    }

    fn get(&self, key: &str) -> &Json {
        &self.0[key.to_ascii_lowercase()]
    }

    /// Empty text counts as none.
    pub fn text(&self, key: &str) -> Option<Text> {
        match self.get(key) {
            Json::String(text) if !text.is_empty() => Some(text.as_str().into()),
            Json::Number(number) => Some(number.to_string().into()),
            _ => None,
        }
    }

    pub fn is_true(&self, key: &str) -> bool {
        match self.get(key) {
            Json::Bool(value) => *value,
            Json::Number(number) => number.as_f64() != Some(0.0),
            Json::String(text) => is_true_text(text),
            _ => false,
        }
    }

    pub fn list(&self, key: &str) -> impl Iterator<Item = Self> {
        let items = self.get(key).as_array().into_iter().flatten();
        items.cloned().map(Self)
    }
}

/// One of three words, or text that starts with a whole number other than 0.
fn is_true_text(text: &str) -> bool {
    let is_word = ["true", "yes", "on"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word));
    let unsigned = text.trim_start().trim_start_matches(['+', '-']);
    let mut digits = unsigned.bytes().take_while(u8::is_ascii_digit);
    is_word || digits.any(|digit| digit != b'0')
}

/// What becomes of the control characters in strings.
#[derive(Clone, Copy)]
enum Controls {
    Escaped,
    /// A space keeps the columns as they are, for an error's place.
    Blanked,
}

/// Puts keys and words such as `True` in lower case, drops a comma before `]` or `}`, and replaces
/// the control characters in strings. What follows a string stays on its line.
fn to_strict_json(text: &str, controls: Controls) -> String {
    let mut strict = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(character) = rest.chars().next() {
        if rest
            .get(..NAN.len())
            .is_some_and(|word| word.eq_ignore_ascii_case(NAN))
        {
            strict.push_str("0.0");
            rest = &rest[NAN.len()..];
            continue;
        }
        let length = if character == '"' {
            string_length(rest)
        } else {
            character.len_utf8()
        };
        let (token, after) = rest.split_at(length);
        match character {
            '"' if after.trim_start().starts_with(':') => {
                push_string(&mut strict, &token.to_ascii_lowercase(), controls)
            }
            '"' => push_string(&mut strict, token, controls),
            ',' if after.trim_start().starts_with([']', '}']) => strict.push(' '),
            _ => strict.push(character.to_ascii_lowercase()),
        }
        rest = after;
    }
    strict
}

/// With both quotes. A string that is never closed takes the rest of the text.
fn string_length(text: &str) -> usize {
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate().skip(1) {
        if byte == b'"' && !is_escaped {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}

fn push_string(strict: &mut String, string: &str, controls: Controls) {
    let mut is_escaped = false;
    for character in string.chars() {
        match controls {
            _ if character >= ' ' => strict.push(character),
            // After a `\`, it stays the invalid escape that it is.
            Controls::Escaped if !is_escaped => {
                strict.push_str(&format!("\\u{:04x}", u32::from(character)))
            }
            _ => strict.push(' '),
        }
        is_escaped = character == '\\' && !is_escaped;
    }
    if let Some((_, last_line)) = string.rsplit_once('\n') {
        strict.extend(string.matches('\n'));
        strict.extend(last_line.chars().map(|_| ' '));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Fields> {
        Fields::parse(Path::new("G.uproject"), text)
    }

    #[test]
    fn text_is_true_only_as_a_word_or_a_whole_number() {
        let is_true = |value: &str| {
            parse(&format!("{{\"A\": {value}}}")).is_ok_and(|fields| fields.is_true("A"))
        };
        for value in ["True", "0.5", "\"Yes\"", "\"2\"", "\"-1\""] {
            assert!(is_true(value), "{value}");
        }
        for value in ["0", "\"0.5\"", "\"nan\"", "\"inf\"", "\"\"", "null"] {
            assert!(!is_true(value), "{value}");
        }
    }

    #[test]
    fn a_line_break_after_a_backslash_is_an_error() {
        assert!(parse("{\"A\": \"a\\\nb\"}").is_err());
        assert!(parse("{\"A\": \"a\\\\\nb\"}").is_ok());
    }

    #[test]
    fn tabs_in_text_do_not_move_an_error() {
        let column = |text: &str| Some(parse(text).err()?.place.as_ref()?.column);
        assert_eq!(column("{\"A\": \"a\t\tb\" \"B\": 1}"), Some(14));
    }
}
