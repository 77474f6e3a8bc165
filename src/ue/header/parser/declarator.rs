//! Splitting a declaration into its type and its name, and telling a function from a variable.

use std::ops::Range;

use super::brackets::Bracketed;
use super::{Parsed, Parser, Prefix, Scope, Stuck};
use crate::ue::header::tokens::Kind;
use crate::ue::header::vocabulary::{
    is_builtin_type, is_macro_name, is_reflection_macro, is_type_decoration, looks_like_type,
};

/// More than any real head has. Each costs a look at all that stands before it.
const MAX_MACRO_CALLS: usize = 16;

/// The head of a declaration, up to its parameters, initialiser or `;`.
pub struct Declarator {
    /// The tokens of the type, without attributes and macros.
    pub ty: Vec<usize>,
    /// `A::B::` before the name of something declared elsewhere.
    pub qualifier: Range<usize>,
    pub name: Range<usize>,
    /// The index after the head.
    pub end: usize,
    /// For a function whose return type goes on after its parameters, the index after that type.
    pub tail: Option<usize>,
}

impl Declarator {
    pub fn plain(ty: Vec<usize>, name: usize, end: usize) -> Self {
        Self {
            ty,
            qualifier: name..name,
            name: name..name + 1,
            end,
            tail: None,
        }
    }

    /// `ty` holds the tokens before the `(` at `open`.
    pub fn bracketed(mut ty: Vec<usize>, open: usize, found: &Bracketed) -> Self {
        let Some(parameters) = &found.parameters else {
            ty.extend((open..found.end).filter(|at| *at != found.name));
            return Self::plain(ty, found.name, found.end);
        };
        ty.extend((open..found.name).chain(parameters.end..found.end));
        Self {
            tail: Some(found.end),
            ..Self::plain(ty, found.name, parameters.start)
        }
    }
}

impl<'a> Parser<'a> {
    /// Parses a function or variables.
    pub(super) fn member(
        &mut self,
        at: usize,
        mut prefix: Prefix,
        scope: &mut Scope<'a>,
    ) -> Parsed {
        let tokens = self.tokens;
        let mut head = self.declarator(at, &mut prefix, scope.class)?;
        if !head.qualifier.is_empty() && scope.access.is_some() && !prefix.has("friend") {
            // Visual C++ lets a class repeat its own name before a member's.
            let owner = self.name_before(head.qualifier.end - 1);
            if !owner.is_some_and(|owner| tokens.is(owner, scope.class)) {
                return Err(Stuck(head.qualifier.end - 1));
            }
            head.qualifier.start = head.qualifier.end;
        }
        // `FName Key(TEXT("A"));` builds an object: no parameter starts with a literal.
        let first = head.end + 1;
        let constructs = matches!(tokens.at(first).kind, Kind::Number | Kind::Literal)
            || matches!(
                tokens.text(first),
                "TEXT"
                    | "-"
                    | "true"
                    | "false"
                    | "nullptr"
                    | "{"
                    | "ForceInit"
                    | "ForceInitToZero"
                    | "NoInit"
            );
        if tokens.is(head.end, "(") && !constructs {
            self.function(&head, prefix, scope)
        } else {
            self.variables(head, &prefix, scope)
        }
    }

    /// `class` is the name that a constructor would have.
    pub(super) fn declarator(
        &self,
        start: usize,
        prefix: &mut Prefix,
        class: &str,
    ) -> Result<Declarator, Stuck> {
        let tokens = self.tokens;
        let mut kept = Vec::new();
        let mut at = start;
        let mut macro_calls = 0;
        loop {
            if let Some(next) = self.decoration(at, prefix) {
                at = next;
                continue;
            }
            let next = match tokens.text(at) {
                "operator" => {
                    let from = at + if tokens.is(at + 1, "(") { 3 } else { 2 };
                    let end = (from..from + 100)
                        .find(|at| matches!(tokens.text(*at), "(" | ";" | ""))
                        .ok_or(Stuck(at))?;
                    return self.split_head(kept, at..end, end);
                }
                "(" => {
                    if let Some(found) = self.bracketed(at) {
                        return Ok(Declarator::bracketed(kept, at, &found));
                    }
                    if let Some(name) = self.name_in_idle_brackets(at)
                        && self.is_only_type(&kept, class)
                    {
                        kept.extend(at + 1..name);
                        return Ok(Declarator::plain(kept, name, name + 2));
                    }
                    // C libraries write `int (name)(...)` to keep a macro of that name from expanding.
                    if tokens.is_word(at + 1)
                        && tokens.is(at + 2, ")")
                        && tokens.is(at + 3, "(")
                        && !kept.is_empty()
                    {
                        return self.split_head(kept, at + 1..at + 2, at + 3);
                    }
                    break;
                }
                "=" | "{" | ";" | "[" | ":" | "," => break,
                "<" => tokens.close_angle(at).ok_or(Stuck(at))? + 1,
                "::" | "*" | "&" | "&&" | "^" | "~" | "..." => at + 1,
                "decltype" => tokens.after_call(at),
                word if is_reflection_macro(word)
                    || matches!(word, "public" | "protected" | "private") =>
                {
                    return Err(Stuck(at));
                }
                word if is_macro_name(word) && tokens.after_call(at) > at + 1 => {
                    macro_calls += 1;
                    if macro_calls > MAX_MACRO_CALLS {
                        return Err(Stuck(at));
                    }
                    let after = tokens.after_call(at);
                    let plain_names = self
                        .type_names(&kept)
                        .iter()
                        .filter(|name| !is_macro_name(tokens.text(kept[name.start])))
                        .count();
                    let follows_name = kept.last().is_some_and(|last| {
                        tokens.is_word(*last) && !is_builtin_type(tokens.text(*last))
                    });
                    if plain_names >= 2
                        && follows_name
                        && matches!(tokens.text(after), ";" | "=" | "(")
                    {
                        // `int32 Count GUARDED_BY(Lock);`
                        at = after;
                        continue;
                    }
                    let ends_head = !tokens.is_word(after)
                        || matches!(
                            tokens.text(after),
                            "const" | "override" | "noexcept" | "final"
                        );
                    let is_type = kept.is_empty() && matches!(tokens.text(after), "*" | "&" | "::");
                    if ends_head && !is_type { at + 1 } else { after }
                }
                _ if tokens.is_word(at) && kept.len() < 10_000 => at + 1,
                _ => return Err(Stuck(at)),
            };
            kept.extend(at..next);
            at = next;
        }
        let last = *kept.last().ok_or(Stuck(at))?;
        let word = self
            .name_before(last + 1)
            .filter(|word| *word >= start)
            .ok_or(Stuck(at))?;
        let name_start = word - usize::from(word > start && tokens.is(word - 1, "~"));
        kept.retain(|index| *index < name_start);
        self.split_head(kept, name_start..word + 1, at)
    }

    /// Whether the tokens before a `(` are a type and no more, as against the head of a function or a constructor.
    fn is_only_type(&self, kept: &[usize], class: &str) -> bool {
        let tokens = self.tokens;
        let Some(&last) = kept.last() else {
            return false;
        };
        if matches!(tokens.text(last), "*" | "&" | "&&") {
            return true;
        }
        let Some(name) = self.name_before(last + 1) else {
            return false;
        };
        let word = tokens.text(name);
        let may_be_constructor =
            word == class || matches!(tokens.text(name.saturating_sub(1)), "::" | "~");
        looks_like_type(word) && !may_be_constructor && self.type_names(kept).len() == 1
    }

    /// The word that ends before `end`, or whose template arguments do.
    fn name_before(&self, end: usize) -> Option<usize> {
        let (tokens, last) = (self.tokens, end.checked_sub(1)?);
        if !tokens.is(last, ">") {
            return tokens.is_word(last).then_some(last);
        }
        let mut depth = 0;
        let open = (0..end).rev().take(2000).find(|at| {
            depth += i32::from(tokens.is(*at, ">")) - i32::from(tokens.is(*at, "<"));
            depth == 0
        });
        open?.checked_sub(1).filter(|word| tokens.is_word(*word))
    }

    /// `before` holds the tokens before the name: the type, then any qualifier.
    fn split_head(
        &self,
        mut before: Vec<usize>,
        name: Range<usize>,
        end: usize,
    ) -> Result<Declarator, Stuck> {
        let tokens = self.tokens;
        let mut start = name.start;
        while start > 0 && tokens.is(start - 1, "::") {
            let owner = self
                .name_before(start - 1)
                .filter(|word| !is_builtin_type(tokens.text(*word)));
            start = owner.unwrap_or(start - 1);
        }
        before.retain(|at| *at < start);
        Ok(Declarator {
            ty: self.without_macros(before)?,
            qualifier: start..name.start,
            name,
            end,
            tail: None,
        })
    }

    /// A type has one name. Any other is a macro, or the remains of a declaration that lacks its `;`.
    pub(super) fn without_macros(&self, mut ty: Vec<usize>) -> Result<Vec<usize>, Stuck> {
        let tokens = self.tokens;
        loop {
            let names = self.type_names(&ty);
            if names.len() <= 1 {
                return Ok(ty);
            }
            let word = |name: &Range<usize>| tokens.text(ty[name.start]);
            let macros = names.iter().filter(|name| may_be_macro(word(name)));
            // Of `UE_NODISCARD HRESULT` and `HRESULT WINAPI`, the type is the one with no underscore, else the first.
            // A library's own `LibInline void` looks like no macro, but two names on one line leave no other reading.
            let is_one_line = tokens.at(ty[0]).line == tokens.at(ty[ty.len() - 1]).line;
            let unmarked = || {
                names
                    .iter()
                    .find(|name| name.len() == 1 && !is_builtin_type(word(name)))
                    .filter(|_| names.len() == 2 && is_one_line)
            };
            match macros
                .max_by_key(|name| word(name).contains('_') || word(name).ends_with("Inline"))
                .or_else(unmarked)
                .filter(|_| names.len() < 20)
            {
                Some(name) => drop(ty.drain(name.clone())),
                None => {
                    return Err(Stuck(
                        ty.iter()
                            .copied()
                            .skip(1)
                            .find(|at| tokens.starts_line(*at))
                            .unwrap_or(ty[names[1].start]),
                    ));
                }
            }
        }
    }

    /// Where in `ty` each name stands, with its qualifiers and arguments. `unsigned long` is one name.
    pub(super) fn type_names(&self, ty: &[usize]) -> Vec<Range<usize>> {
        let tokens = self.tokens;
        let (mut names, mut position, mut after_scope) = (Vec::<Range<usize>>::new(), 0, false);
        while let Some(&at) = ty.get(position) {
            let (word, after) = (tokens.text(at), tokens.step(at));
            let next = position
                + ty[position..]
                    .iter()
                    .take_while(|index| **index < after)
                    .count();
            let is_name = tokens.is_word(at) && !is_type_decoration(word);
            let joins = |last: &&mut Range<usize>| {
                let earlier = tokens.text(ty[last.start]);
                match word {
                    _ if !is_name => matches!(word, "<" | "(" | "::") && last.end == position,
                    _ if after_scope => true,
                    // A concept constrains it: `std::integral auto`.
                    "auto" | "decltype" => !may_be_macro(earlier) && !tokens.starts_line(at),
                    _ => is_builtin_type(word) && is_builtin_type(earlier),
                }
            };
            // The class in `int32 FOwner::*` is no second name.
            if after_scope && word == "*" {
                names.pop();
            }
            match names.last_mut().filter(joins) {
                Some(last) => last.end = next,
                None if is_name => names.push(position..next),
                None => {}
            }
            after_scope = word == "::" || (after_scope && word == "template");
            position = next;
        }
        names
    }
}

fn may_be_macro(word: &str) -> bool {
    is_macro_name(word) || word.starts_with("__") || word.ends_with("Inline")
}
