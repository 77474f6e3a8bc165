//! Macros that pet passes over: whether one is a statement, starts a declaration, or is a type.

use std::ops::Range;

use super::{Parser, Prefix, Scope};
use crate::ue::header::comments;
use crate::ue::header::tokens::Kind;
use crate::ue::header::vocabulary::{
    is_builtin_type, is_delegate_macro, is_macro_name, is_type_decoration, looks_like_type,
};

impl Parser<'_> {
    /// The index after a macro that starts a declaration and is no part of its type.
    pub(super) fn unknown_macro(&self, at: usize, scope: &Scope) -> Option<usize> {
        let (tokens, word) = (self.tokens, self.tokens.text(at));
        let is_keyword = matches!(word, "operator" | "decltype" | "static_assert")
            || is_builtin_type(word)
            || is_type_decoration(word);
        if !tokens.is_word(at) || is_keyword || word == scope.class || is_delegate_macro(word) {
            return None;
        }
        let next = tokens.after_call(at);
        // `HRESULT Name(`, `TYPE_OF(X) Name;`: what follows is a name, so this is its type.
        let names_something = tokens.is_word(next)
            && !tokens.is(next, scope.class)
            && matches!(tokens.text(next + 1), "(" | ";" | "=" | "[" | "," | "{")
            && !(is_macro_name(tokens.text(next))
                && (tokens.starts_line(next) || tokens.is(next + 1, "(")))
            && !matches!(
                tokens.text(next),
                "namespace" | "static_assert" | "decltype" | "enum" | "union" | "struct"
            )
            && !matches!(tokens.text(next), "const" | "override");
        if next > at + 1 {
            // C++ has no declaration that starts with a call, other than of a pointer to a function.
            let is_type = !tokens.starts_line(next)
                && (names_something || matches!(tokens.text(next), "*" | "&" | "::"));
            let is_bracketed = self.bracketed(at + 1).is_some()
                || (looks_like_type(word) && self.name_in_idle_brackets(at + 1).is_some());
            return (!is_type && !is_bracketed).then_some(next);
        }
        if !is_macro_name(word) {
            return None;
        }
        let has_own_line = tokens.starts_line(next) && tokens.starts_line(at);
        if word.starts_with("PRAGMA_")
            || (has_own_line && !names_something && self.has_comment_above(next))
        {
            return Some(next);
        }
        let starts_declaration =
            tokens.is_word(next) && !tokens.is(next, "const") && !tokens.is(next, "operator");
        let is_followed = (starts_declaration
            && tokens.starts_line(next)
            && !names_something
            && word.contains('_'))
            || matches!(
                tokens.text(next),
                "~" | "namespace" | "class" | "struct" | "enum" | "template" | "using" | "typedef"
            )
            || tokens.is(next, scope.class) && tokens.is(next + 1, "(")
            || self.ends_statement(next);
        is_followed.then_some(next)
    }

    fn ends_statement(&self, at: usize) -> bool {
        match self.tokens.text(at) {
            "public" | "protected" | "private" => self.tokens.is(at + 1, ":"),
            word => {
                matches!(word, ";" | "}" | "" | "@")
                    || word.starts_with("GENERATED_")
                    || matches!(
                        word,
                        "SLATE_BEGIN_ARGS" | "SLATE_USER_ARGS" | "SLATE_END_ARGS"
                    )
            }
        }
    }

    fn macro_body(&self, mut at: usize) -> Option<usize> {
        let tokens = self.tokens;
        while matches!(tokens.text(at), "const" | "override")
            && matches!(tokens.text(at + 1), "{" | ";" | "override")
        {
            at += 1;
        }
        match tokens.text(at) {
            "{" => Some(tokens.close(at)? + 1),
            // `DECLARE_FUNCTION(void, Name)(int32 Count);`
            "(" if !tokens.is(tokens.step(at), "(") => self.macro_body(tokens.close(at)? + 1),
            ":" => Some(tokens.close(self.initialisers(at).ok()?.1)? + 1),
            ";" | "->" | "=" | "." => self.skip_statement(at).ok(),
            _ => None,
        }
    }

    /// The index after the statement, if the unknown macro from `at` to `next` is one and starts no declaration.
    pub(super) fn macro_statement(&self, at: usize, next: usize, prefix: &Prefix) -> Option<usize> {
        let tokens = self.tokens;
        let has_arguments = next > at + 3;
        let is_call =
            has_arguments && at == prefix.start && tokens.at(next).kind != Kind::Punctuation;
        // A comment under a macro such as `PRAGMA_DISABLE_OPTIMIZATION` starts the next declaration.
        let precedes_comment = || {
            (tokens.is_word(next) || matches!(tokens.text(next), "[" | "~"))
                && prefix.says_nothing()
                && self.has_comment_above(next)
        };
        let stands_alone = tokens.starts_line(next) && (is_call || precedes_comment());
        if stands_alone || self.ends_statement(next) {
            return Some(next);
        }
        // A macro that heads a function or a class: `TEST(Suite, Name) { ... }`.
        self.macro_body(next)
    }

    fn has_comment_above(&self, at: usize) -> bool {
        self.with_docs && comments::leading(self.tokens, at, "").is_some()
    }

    /// Warns of a known macro that has the wrong arguments, and gives the index after it.
    pub(super) fn skip_macro(&mut self, at: usize, wanted: &str) -> usize {
        let word = self.tokens.text(at);
        let message = format!("this declaration was skipped: `{word}` needs {wanted}");
        self.warn(self.tokens.at(at).line, message);
        self.tokens.after_call(at)
    }

    /// Warns when what is passed over as a macro was meant as a declaration.
    pub(super) fn check_nothing_is_lost(&mut self, at: usize, prefix: &Prefix, scope: &Scope) {
        let tokens = self.tokens;
        let word = tokens.text(at);
        let declares_parameter = |item: Range<usize>| {
            let first = tokens.text(item.start);
            let is_named = item.len() > 1 && tokens.is_word(item.end - 1);
            first == "const"
                || (is_named && looks_like_type(first) && !tokens.is(item.end - 2, "::"))
        };
        let lacks_return_type = || {
            scope.access.is_some()
                && !is_macro_name(word)
                && tokens.parenthesised(at + 1).is_some_and(|list| {
                    list.is_empty()
                        || tokens
                            .split_commas(list)
                            .into_iter()
                            .any(declares_parameter)
                })
        };
        let cause = if lacks_return_type() {
            "has no return type"
        } else if prefix.reflection.is_some() {
            "is taken for a macro, and macros are not expanded"
        } else {
            return;
        };
        let word = &word[..word.floor_char_boundary(40)];
        let message = format!("this declaration was skipped: `{word}` {cause}");
        self.warn(tokens.at(at).line, message);
    }
}
