//! Every name that a file declares, of whatever type: what it hides, and whether it is changed.

use std::collections::{HashMap, HashSet};

use super::blocks::{BlockKind, Blocks};
use super::names::{Backwards, is_keyword, name_start};
use crate::ue::header::tokens::Tokens;

/// The most tokens that a type and a name take up, less template arguments.
const MAX_DECLARATION: usize = 32;

/// The methods of `FString` that change it start so, or end in `Inline`.
const CHANGING_METHODS: [&str; 4] = ["Append", "Insert", "Remove", "Reset"];

/// The variables, parameters and functions of a file. A declaration is known by the index of its name.
#[derive(Default)]
pub struct Declared<'a> {
    /// Those in functions and classes, by their name and the start of their block.
    locals: HashMap<(&'a str, usize), Vec<usize>>,
    /// The words of each one's type. For `auto`, those of its value.
    types: HashMap<usize, Vec<&'a str>>,
    /// Those outside functions, by name.
    outer: HashMap<&'a str, Vec<usize>>,
    /// Names that are assigned to, each with its declaration if that is local.
    changed: HashSet<(&'a str, Option<usize>)>,
}

impl<'a> Declared<'a> {
    pub fn of(tokens: &Tokens<'a>, blocks: &Blocks) -> Self {
        let mut declared = Self::default();
        for function in blocks.iter().filter_map(|block| block.function.as_ref()) {
            for parameter in &function.parameters {
                if let Some(name) = parameter.name {
                    declared.add(tokens, blocks, parameter.tokens.start, name);
                }
            }
        }
        for start in 0..tokens.list.len() {
            if let Some(name) = declared_name(tokens, start) {
                declared.add(tokens, blocks, start, name);
            }
        }
        for at in 0..tokens.list.len() {
            if is_changed_at(tokens, at) && !declared.types.contains_key(&at) {
                let name = tokens.text(at);
                let local = declared
                    .local(blocks, name, at)
                    .filter(|_| tokens.before(at) != "::");
                declared.changed.insert((name, local));
            }
        }
        declared
    }

    /// What `name` means at the token `at`, if a function or a class around that declares it.
    pub fn local(&self, blocks: &Blocks, name: &'a str, at: usize) -> Option<usize> {
        blocks.around(at).find_map(|block| {
            let all = self.locals.get(&(name, block.tokens.start))?;
            let earlier = &all[..all.partition_point(|declaration| *declaration <= at)];
            // A class's members are seen from above them too.
            let later = all.first().filter(|_| block.kind == BlockKind::Class);
            earlier.last().or(later).copied()
        })
    }

    pub fn outer(&self, name: &str) -> &[usize] {
        self.outer.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn type_words(&self, declaration: usize) -> &[&'a str] {
        self.types.get(&declaration).map_or(&[], Vec::as_slice)
    }

    pub fn is_changed(&self, name: &'a str, local: Option<usize>) -> bool {
        self.changed.contains(&(name, local))
    }

    fn add(&mut self, tokens: &Tokens<'a>, blocks: &Blocks, start: usize, name: usize) {
        let text = |at: usize| tokens.text(at);
        let mut words: Vec<&str> = (start..name_start(tokens, name)).map(text).collect();
        if words.contains(&"auto") {
            let value = (name + 1..name + MAX_DECLARATION).map(text);
            words.extend(value.take_while(|word| !matches!(*word, ";" | "(" | ")" | "." | "->")));
        }
        self.types.insert(name, words);

        let block = blocks.around(name).next();
        if block.is_none_or(|block| block.kind != BlockKind::Body) {
            self.outer.entry(text(name)).or_default().push(name);
        }
        // A static member with no value here is defined outside its class.
        let is_defined_outside = |kind: BlockKind| {
            kind == BlockKind::Class && tokens.is(start, "static") && tokens.is(name + 1, ";")
        };
        if let Some(block) = block
            && block.kind != BlockKind::Namespace
            && !is_defined_outside(block.kind)
            && !tokens.is(start, "extern")
        {
            let key = (text(name), block.tokens.start);
            self.locals.entry(key).or_default().push(name);
        }
    }
}

/// The name that a statement declares, if one starts at `start` with a type and a name.
fn declared_name(tokens: &Tokens, start: usize) -> Option<usize> {
    let endings: &[&str] = match tokens.before(start) {
        "" | ";" | "{" | "}" | ":" | ")" => &[";", "=", ",", "(", "{", "["],
        "(" if matches!(tokens.before(start - 1), "for" | "if" | "while") => &["=", ":"],
        _ => return None,
    };
    if !tokens.is_word(start) || is_keyword(tokens.text(start)) {
        return None;
    }
    // After `)` comes an expression as often as a statement, as in `(float)A * B;`.
    let operators: &[&str] = match tokens.before(start) {
        ")" | ":" if !tokens.starts_line(start) && !is_after_label(tokens, start) => &["::"],
        _ => &["::", "*", "&", "&&"],
    };
    let is_part = |at: usize| {
        tokens.is_word(at)
            || operators.contains(&tokens.text(at))
            || tokens.close_angle(at).is_some()
    };
    let end = tokens
        .outermost(start..tokens.list.len())
        .take(MAX_DECLARATION)
        .find(|at| !is_part(*at))?;
    let name = end - 1;
    let has_type = tokens.is_word(name)
        && name_start(tokens, name) > start
        && tokens.before(name_start(tokens, name)) != "::";
    (has_type && endings.contains(&tokens.text(end))).then_some(name)
}

fn is_after_label(tokens: &Tokens, start: usize) -> bool {
    matches!(tokens.before(start - 1), "public" | "protected" | "private")
}

fn is_changed_at(tokens: &Tokens, at: usize) -> bool {
    if !tokens.is_word(at) || matches!(tokens.before(at), "." | "->") {
        return false;
    }
    let next = tokens.text(at + 2);
    match tokens.text(at + 1) {
        // A later name of `const TCHAR *A = "a", *B = "b";` is given its first value.
        "=" => !matches!(tokens.before(at), "," | "*"),
        "+=" | "/=" | "++" => true,
        "." => {
            next.ends_with("Inline") || CHANGING_METHODS.iter().any(|start| next.starts_with(start))
        }
        _ => false,
    }
}
