//! What stands before a declaration: Unreal's macros, attributes, modifiers, and macros that pet does not know.

use std::ops::Range;

use super::{Parsed, Parser, Scope, Stuck};
use crate::ue::header::specifiers;
use crate::ue::header::tokens::Kind;
use crate::ue::header::vocabulary::{is_api_macro, is_reflection_macro, modifier};
use crate::ue::model::{Deprecation, Specifiers};

/// All that a declaration says before its type.
#[derive(Clone, Default)]
pub struct Prefix {
    pub start: usize,
    /// The index after it all.
    pub end: usize,
    /// The index of `UPROPERTY` or the like.
    pub reflection: Option<usize>,
    /// The index after that macro.
    pub code_start: usize,
    pub specifiers: Specifiers,
    pub meta: Specifiers,
    /// From a `UPARAM` before a return type.
    pub return_meta: Specifiers,
    pub deprecated: Option<Deprecation>,
    pub template: Option<Range<usize>>,
    pub modifiers: Vec<&'static str>,
    /// The index of an `explicit` that has a condition.
    pub explicit_if: Option<usize>,
    /// The comment after the declaration is its last parameter's.
    pub yields_last_comment: bool,
    /// It was only a macro, and no declaration follows.
    pub is_whole_statement: bool,
}

impl Prefix {
    pub fn new(start: usize) -> Self {
        Self {
            start,
            end: start,
            code_start: start,
            ..Self::default()
        }
    }

    pub fn has(&self, modifier: &str) -> bool {
        self.modifiers.contains(&modifier)
    }

    pub fn says_nothing(&self) -> bool {
        self.reflection.is_none()
            && self.template.is_none()
            && self.deprecated.is_none()
            && self.modifiers.is_empty()
    }

    pub fn add(&mut self, modifier: &'static str) {
        if !self.has(modifier) {
            self.modifiers.push(modifier);
        }
    }
}

impl Parser<'_> {
    pub(super) fn prefix(&mut self, prefix: &mut Prefix, scope: &Scope) -> Parsed {
        let (tokens, mut at) = (self.tokens, prefix.start);
        loop {
            let word = tokens.text(at);
            at = if is_reflection_macro(word) && tokens.is(at + 1, "(") {
                let arguments = tokens.parenthesised(at + 1).ok_or(Stuck(at + 1))?;
                specifiers::read(
                    tokens,
                    arguments.clone(),
                    &mut prefix.specifiers,
                    &mut prefix.meta,
                );
                prefix.reflection.get_or_insert(at);
                prefix.code_start =
                    arguments.end + 1 + usize::from(tokens.is(arguments.end + 1, ";"));
                prefix.code_start
            } else if word == "template" && tokens.is(at + 1, "<") {
                let end = self.after_requires(tokens.close_angle(at + 1).ok_or(Stuck(at + 1))? + 1);
                prefix.template = Some(at..end);
                end
            } else if let Some(next) = self.decoration(at, prefix) {
                next
            } else if let Some(next) = self.unknown_macro(at, scope) {
                if self.member_macro(at, scope).is_some() {
                    break;
                }
                if let Some(end) = self.macro_statement(at, next, prefix) {
                    self.check_nothing_is_lost(at, prefix, scope);
                    prefix.is_whole_statement = true;
                    return Ok(end);
                }
                next
            } else {
                break;
            };
        }
        prefix.end = at;
        Ok(at)
    }

    /// Whether the `noexcept` or `explicit` at `at` is followed by `(false)`.
    pub(super) fn is_switched_off(&self, at: usize) -> bool {
        let tokens = self.tokens;
        matches!(tokens.text(at + 2), "false" | "0") && tokens.after_call(at) == at + 4
    }

    /// Passes over one attribute, modifier or export macro, and notes what it says.
    pub(super) fn decoration(&self, at: usize, prefix: &mut Prefix) -> Option<usize> {
        let (tokens, word) = (self.tokens, self.tokens.text(at));
        if word == "[" && tokens.is(at + 1, "[") {
            let close = tokens.close(at)?;
            if (at..close).any(|at| tokens.is(at, "deprecated")) {
                prefix.deprecated = Some(Deprecation {
                    version: None,
                    message: tokens.string(at..close).map(Into::into),
                });
            }
            return Some(close + 1);
        }
        if !tokens.is_word(at) {
            return None;
        }
        if let Some(modifier) = modifier(word) {
            if modifier == "explicit" && tokens.is(at + 1, "(") {
                prefix.explicit_if = Some(at);
                if !self.is_switched_off(at) {
                    prefix.add(modifier);
                }
                return Some(tokens.after_call(at));
            }
            prefix.add(modifier);
            let has_linkage = word == "extern" && tokens.at(at + 1).kind == Kind::Literal;
            return Some(at + 1 + usize::from(has_linkage));
        }
        let Some(arguments) = tokens.parenthesised(at + 1) else {
            return is_api_macro(word).then_some(at + 1);
        };
        match word {
            "alignas" | "__declspec" | "__attribute__" | "MS_ALIGN" | "GCC_ALIGN"
            | "UE_EXPERIMENTAL" => {}
            "UPARAM" | "UMETA" => specifiers::read(
                tokens,
                arguments.clone(),
                &mut prefix.return_meta,
                &mut prefix.meta.clone(),
            ),
            "DEPRECATED"
            | "DEPRECATED_FORGAME"
            | "UE_DEPRECATED"
            | "UE_DEPRECATED_FORGAME"
            | "UE_DEPRECATED_FORENGINE" => {
                prefix.deprecated = Some(self.deprecation(arguments.clone()));
            }
            _ => return None,
        }
        Some(arguments.end + 1)
    }

    /// Reads `5.1, "Use Open"`, or a message alone.
    pub(super) fn deprecation(&self, arguments: Range<usize>) -> Deprecation {
        let tokens = self.tokens;
        let mut parts = tokens.split_commas(arguments);
        let message = parts.pop().and_then(|part| tokens.string(part));
        let version = parts.pop().map(|part| tokens.text(part.start));
        Deprecation {
            version: version.map(|text| text.trim_matches('"').into()),
            message: message.map(Into::into),
        }
    }

    /// The index after a `requires` clause, if one stands at `at`.
    pub(super) fn after_requires(&self, mut at: usize) -> usize {
        let tokens = self.tokens;
        if !tokens.is(at, "requires") {
            return at;
        }
        loop {
            at += 1 + usize::from(tokens.is(at + 1, "!"));
            if tokens.is(at, "requires") {
                at = tokens.after_call(at);
            }
            at = tokens.step(at + usize::from(tokens.is(at, "::")));
            while tokens.is(at, "::") || tokens.close_angle(at).is_some() {
                at = if tokens.is(at, "::") {
                    at + 2
                } else {
                    tokens.step(at)
                };
            }
            if !matches!(tokens.text(at), "&&" | "||" | "and" | "or") {
                return at;
            }
        }
    }
}
