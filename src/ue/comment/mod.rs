//! A comment's text taken apart at its tags. The parts are still text, which is parsed when it is printed.

mod margin;
mod params;
mod sections;
mod xml;

use std::borrow::Cow;

use crate::markdown::prose::sentences;
pub use margin::without_margin;
use params::{Declared, ParamTag};
use sections::{Section, Tag, without_separator};
pub use xml::with_tags;

/// What a comment says under each kind of tag.
#[derive(Default)]
pub struct Parts<'a> {
    /// The pieces that stand under no tag.
    prose: Vec<&'a str>,
    /// The one of them that `@brief` marks.
    pub brief: Option<&'a str>,
    pub params: Vec<Named<'a>>,
    /// A `@retval` has the value for its name, and a `@return` has no name.
    pub returns: Vec<Named<'a>>,
    pub notes: Vec<Note<'a>>,
    pub see: Vec<&'a str>,
    /// The text of each `@deprecated`, which may be empty.
    pub deprecated: Vec<&'a str>,
}

/// A name, and what is said of it.
pub struct Named<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

pub struct Note<'a> {
    /// The words that go before its text, such as `Warning: `.
    pub label: &'static str,
    pub text: &'a str,
}

impl<'a> Parts<'a> {
    pub fn of(text: &'a str) -> Self {
        Self::of_function(text, &|_| false)
    }

    /// With the declaration to settle which words of a `@param` are names.
    pub fn of_function(text: &'a str, is_declared: Declared) -> Self {
        let mut parts = Self::default();
        for section in sections::split(text) {
            parts.add(section, is_declared);
        }
        parts
    }

    /// All that stands under no tag.
    pub fn description(&self) -> Cow<'a, str> {
        match self.prose[..] {
            [only] => only.into(),
            _ => self.prose.join("\n\n").into(),
        }
    }

    fn add(&mut self, Section { tag, text: written }: Section<'a>, is_declared: Declared) {
        let text = without_separator(written).trim_end();
        match tag {
            Tag::Deprecated => self.deprecated.push(text),
            _ if text.is_empty() => {}
            Tag::None if self.prose.is_empty() => self.prose.push(written.trim()),
            Tag::None => self.prose.push(written.trim_start_matches('\n').trim_end()),
            Tag::Details => self.prose.push(text),
            Tag::Brief => {
                self.brief.get_or_insert(text);
                self.prose.push(text);
            }
            Tag::Structure => self.prose.extend(sentence_after_name(text)),
            Tag::Subject => self.prose.extend(words_about_subject(text)),
            Tag::Param => self.add_params(text, is_declared),
            Tag::Returns => self.returns.push(Named { name: "", text }),
            Tag::ReturnValue => {
                let (name, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
                self.returns.push(Named {
                    name: name.trim_end_matches(':').trim_matches('`'),
                    text: without_separator(rest),
                });
            }
            Tag::Note(label) => self.notes.push(Note { label, text }),
            Tag::See => self.see.push(text),
        }
    }

    fn add_params(&mut self, written: &'a str, is_declared: Declared) {
        let ParamTag { names, text } = ParamTag::parse(written, is_declared);
        if names.is_empty() {
            self.notes.push(Note {
                label: "Parameter ",
                text: written,
            });
        }
        for name in names {
            self.params.push(Named { name, text });
        }
    }
}

/// The names after `@ingroup` say nothing to a reader, but some go on with a sentence.
fn sentence_after_name(text: &str) -> Option<&str> {
    let (_, rest) = text.split_once(char::is_whitespace)?;
    let rest = without_separator(rest);
    let words: Vec<&str> = rest.split_whitespace().collect();
    let is_name = |word: &&str| {
        word.chars()
            .all(|c| c.is_alphanumeric() || "_-:,".contains(c))
    };
    // A group may well be called `a`.
    let is_grammar = |word: &&str| word.len() > 1 && sentences::is_linking_word(word);
    let has_sentence_case = rest.starts_with(char::is_uppercase)
        && words
            .last()
            .is_some_and(|word| word.chars().all(char::is_lowercase));
    // Words of scripts that have no capitals give no other sign.
    let are_names = words.iter().all(is_name) && rest.is_ascii();
    let has_sentence_words = !are_names || has_sentence_case || words.iter().any(is_grammar);
    let is_sentence = rest.ends_with('.') || (words.len() > 2 && has_sentence_words);
    is_sentence.then_some(rest)
}

/// What follows `@class`, less the name of a type and its header. Some write it for a parameter.
fn words_about_subject(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once(char::is_whitespace)?;
    let is_plain_word = name.chars().skip(1).all(char::is_lowercase);
    let is_header = |word: &str| word.trim_end_matches(['"', '>']).ends_with(".h");
    if rest.split_whitespace().all(is_header) {
        return None;
    }
    Some(if is_plain_word {
        text
    } else {
        without_separator(rest)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_declaration_settles_which_words_are_names() {
        let is_declared = |name: &str| ["X", "Y", "Out", "速度"].contains(&name);
        for (tag, expected) in [
            ("`X`, `Y` - it", "X=it Y=it"),
            ("X,X,Z it", "X=it Z=it"),
            ("X, Units a second", "X=Units a second"),
            ("[Out] it", "Out=it"),
            ("[Out] X it", "X=it"),
            ("[optional] Z it", "Z=it"),
            ("[in/out] Z it", "Z=it"),
            ("[Z=1] it", "Z=it"),
            ("X速度", "X=速度"),
            ("速度 it", "速度=it"),
        ] {
            let comment = format!("@param {tag}");
            let params = Parts::of_function(&comment, &is_declared).params;
            let show = |param: &Named| format!("{}={}", param.name, param.text);
            let found: Vec<String> = params.iter().map(show).collect();
            assert_eq!(found.join(" "), expected, "of {tag}");
        }
    }

    #[test]
    fn groups_are_not_shown_but_a_sentence_after_one_is() {
        for (comment, description) in [
            ("@ingroup a b c d", ""),
            ("@ingroup Core Math, Audio_2 UI", ""),
            ("@ingroup Core Opens it.", "Opens it."),
            ("@ingroup Core Opens heavy doors", "Opens heavy doors"),
            ("@ingroup core opens the door", "opens the door"),
        ] {
            assert_eq!(Parts::of(comment).description(), description);
        }
    }
}
