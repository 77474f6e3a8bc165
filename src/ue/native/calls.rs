//! Which function a call means, as far as names, scopes and declared types tell.

use std::collections::HashSet;

use super::callees::{Callee, Known};
use super::code::Code;
use super::names::{Backwards, is_keyword, name_end, name_start};

/// Templates whose `->` leads to their argument.
const POINTERS: [&str; 6] = [
    "TObjectPtr",
    "TOptional",
    "TSharedPtr",
    "TSharedRef",
    "TUniquePtr",
    "TWeakObjectPtr",
];

/// One call of a function.
pub struct Call<'a> {
    pub code: &'a Code<'a>,
    /// The index of the function's name.
    pub at: usize,
    pub callee: Callee<'a>,
    /// Otherwise it may mean a function of the same name that the project does not define.
    pub is_sure: bool,
}

/// The calls of the functions that have one of these names.
pub fn find<'a>(codes: &'a [Code<'a>], names: impl Iterator<Item = &'a str>) -> Vec<Call<'a>> {
    let names: HashSet<&str> = names.collect();
    let known = Known::of(codes, &names);
    let mut calls = Vec::new();
    for code in codes {
        let caller = Caller::new(&known, codes, code);
        for at in 0..code.tokens.list.len() {
            if names.contains(code.tokens.text(at)) && is_call(code, at) {
                calls.extend(caller.resolve(at));
            }
        }
    }
    calls
}

/// A declaration has a type before its name, and a call has none.
fn is_call(code: &Code, at: usize) -> bool {
    let tokens = &code.tokens;
    let start = name_start(tokens, at);
    let follows_word = start > 0 && tokens.is_word(start - 1) && !is_keyword(tokens.before(start));
    let is_declared = follows_word || !code.declared.type_words(at).is_empty();
    let starts_function = code
        .blocks
        .around(at + 2)
        .next()
        .is_some_and(|block| block.tokens.start == at + 1);
    tokens.is(at + 1, "(") && !is_declared && !starts_function
}

/// A file whose calls are looked up.
struct Caller<'a, 'k> {
    known: &'k Known<'a>,
    codes: &'a [Code<'a>],
    code: &'a Code<'a>,
    words: HashSet<&'a str>,
    /// The namespaces that `using` names.
    used: HashSet<&'a str>,
}

/// The classes and namespaces in which a call's function is looked for, in order.
struct Owners<'a> {
    names: Vec<&'a str>,
    /// Otherwise the function may also be in one that cannot be told.
    is_complete: bool,
}

impl<'a, 'k> Caller<'a, 'k> {
    fn new(known: &'k Known<'a>, codes: &'a [Code<'a>], code: &'a Code<'a>) -> Self {
        let tokens = &code.tokens;
        let mut used = HashSet::new();
        for using in (0..tokens.list.len()).filter(|at| tokens.is(*at, "using")) {
            let start = using + 1 + usize::from(tokens.is(using + 1, "namespace"));
            used.extend(
                (start..name_end(tokens, start))
                    .step_by(2)
                    .map(|at| tokens.text(at)),
            );
        }
        let words = tokens.list.iter().map(|token| token.text).collect();
        Self {
            known,
            codes,
            code,
            words,
            used,
        }
    }

    /// The functions that the call at `at` means. There are several where `#if` or the types of
    /// the arguments choose among them.
    fn resolve(&self, at: usize) -> Vec<Call<'a>> {
        let code = self.code;
        let name = code.tokens.text(at);
        let call = |callee, is_sure| Call {
            code,
            at,
            callee,
            is_sure,
        };
        let is_bare = !matches!(code.tokens.before(at), "." | "->" | "::");
        if let Some(local) = code.local(&(at..at + 1)).filter(|_| is_bare)
            && let Some(lambda) = self.known.lambdas.get(&(code.path, local))
        {
            return vec![call(*lambda, true)];
        }
        let owners = self.owners(at);
        for owner in owners.names {
            let callees = self.fitting(self.known.members(owner, name), at);
            if !callees.is_empty() {
                return callees
                    .into_iter()
                    .map(|callee| call(callee, true))
                    .collect();
            }
        }
        if owners.is_complete {
            return Vec::new();
        }
        // Code that never names a class or namespace is unlikely to call into it.
        let named = self.known.named.get(name).map_or(&[][..], Vec::as_slice);
        let mut callees = self.fitting(named, at);
        callees.retain(|callee| !callee.owner().is_empty() && self.words.contains(callee.owner()));
        callees
            .into_iter()
            .map(|callee| call(callee, false))
            .collect()
    }

    /// Those that this file can call with so many arguments. The nearest in number are meant,
    /// and this file's before others.
    fn fitting(&self, callees: &[Callee<'a>], at: usize) -> Vec<Callee<'a>> {
        let given = self.code.arguments(at + 1).len();
        let mut fitting = callees.to_vec();
        fitting.retain(|callee| {
            callee.function.parameters.len() >= given && callee.is_seen_from(self.code)
        });
        let distance = |callee: &Callee| {
            (
                callee.function.parameters.len(),
                callee.code.path != self.code.path,
            )
        };
        let nearest = fitting.iter().map(distance).min();
        fitting.retain(|callee| Some(distance(callee)) == nearest);
        fitting
    }

    fn owners(&self, at: usize) -> Owners<'a> {
        let tokens = &self.code.tokens;
        let is_on_object = matches!(tokens.before(at), "." | "->");
        if is_on_object && tokens.before(at - 1) != "this" {
            let names = self.types_of_object(at - 1);
            let is_complete = !names.is_empty() && !names.contains(&"auto");
            return Owners { names, is_complete };
        }
        if tokens.before(at) == "::" && !matches!(tokens.before(at - 1), "Super" | "ThisClass") {
            let is_global = name_start(tokens, at) == at;
            let owner = if is_global { "" } else { tokens.text(at - 2) };
            return Owners {
                names: vec![owner],
                is_complete: true,
            };
        }
        let scope = self.code.blocks.scope_at(at);
        let mut names: Vec<&str> = scope.rsplit("::").skip(1).collect();
        names.push("");
        let mut used = Vec::from_iter(self.used.iter().copied());
        used.sort_unstable();
        names.extend(used);
        Owners {
            names,
            is_complete: false,
        }
    }

    /// The words of the type of what stands before the `.` or `->` at `operator`.
    fn types_of_object(&self, operator: usize) -> Vec<&'a str> {
        let tokens = &self.code.tokens;
        let last = operator.saturating_sub(1);
        let is_result = tokens.is(last, ")");
        let name = if is_result {
            tokens.opener(last).unwrap_or(0).saturating_sub(1)
        } else {
            last
        };
        // `GetMutableDefault<UTags>()`
        if is_result && tokens.is(name, ">") {
            return vec![tokens.text(name.saturating_sub(1))];
        }
        // `FTags::Get()`
        if is_result && tokens.is(name, "Get") && name_start(tokens, name) < name {
            return vec![tokens.text(name - 2)];
        }
        let mut words = self.declared_type(name);
        // A container has methods of its own, whatever it holds.
        if let Some(open) = words.iter().position(|word| *word == "<")
            && !words.contains(&"auto")
            && !(tokens.is(operator, "->") && words.iter().any(|word| POINTERS.contains(word)))
        {
            words.truncate(open);
        }
        words
    }

    /// From the nearest declaration of the name at `at`: around it, in its file, or in another.
    fn declared_type(&self, at: usize) -> Vec<&'a str> {
        let tokens = &self.code.tokens;
        let is_member = matches!(tokens.before(at), "." | "->" | "::");
        if let Some(local) = self.code.local(&(at..at + 1)).filter(|_| !is_member) {
            return self.code.declared.type_words(local).to_vec();
        }
        let scope = self.code.blocks.scope_at(at);
        let mut types = Vec::new();
        for code in std::iter::once(self.code).chain(self.codes) {
            for &declaration in code.declared.outer(tokens.text(at)) {
                let words = code.declared.type_words(declaration);
                if !is_member && scope.starts_with(code.blocks.scope_at(declaration)) {
                    return words.to_vec();
                }
                types.push(words);
            }
        }
        // Declarations that are out of reach count only if they agree.
        types.dedup();
        match types[..] {
            [only] => only.to_vec(),
            _ => Vec::new(),
        }
    }
}
