//! The functions and classes that several files define, for finding what a call means.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use indexmap::IndexSet;

use super::blocks::{Block, BlockKind, innermost};
use super::code::Code;
use super::functions::Function;
use crate::diagnostic::MAX_NESTING;
use crate::ue::sources::HEADER_EXTENSIONS;
use crate::world::paths;

/// A function or a lambda that has a name.
#[derive(Clone, Copy)]
pub struct Callee<'a> {
    pub code: &'a Code<'a>,
    pub block: &'a Block,
    pub function: &'a Function,
    name: usize,
}

impl<'a> Callee<'a> {
    pub fn of(code: &'a Code<'a>, block: &'a Block) -> Option<Self> {
        let function = block.function.as_ref()?;
        let name = function.name?;
        Some(Self {
            code,
            block,
            function,
            name,
        })
    }

    pub fn name(&self) -> &'a str {
        self.code.tokens.text(self.name)
    }

    /// The class or namespace that it is in.
    pub fn owner(&self) -> &'a str {
        innermost(&self.block.scope)
    }

    /// Tells it from every other.
    pub fn key(&self) -> (&'a Path, usize) {
        (self.code.path, self.name)
    }

    /// Whether it is a lambda that a function holds.
    pub fn is_local(&self) -> bool {
        let outer = self.code.blocks.around(self.name).next();
        self.function.is_lambda && outer.is_some_and(|block| block.kind == BlockKind::Body)
    }

    pub fn is_seen_from(&self, caller: &Code) -> bool {
        let code = self.code;
        if code.path == caller.path || paths::has_extension(code.path, HEADER_EXTENSIONS) {
            return true;
        }
        let is_static = code.declared.type_words(self.name).contains(&"static");
        !is_static
            && !code
                .blocks
                .around(self.name)
                .any(|block| block.is_anonymous)
    }
}

/// What the files say together. Classes and namespaces are known by the last part of their names.
#[derive(Default)]
pub struct Known<'a> {
    /// Lambdas that functions hold, by [`Callee::key`].
    pub lambdas: HashMap<(&'a Path, usize), Callee<'a>>,
    /// The other functions, by name.
    pub named: HashMap<&'a str, Vec<Callee<'a>>>,
    /// The same, by owner and name.
    owned: HashMap<(&'a str, &'a str), Vec<Callee<'a>>>,
    bases: HashMap<&'a str, Vec<&'a str>>,
}

impl<'a> Known<'a> {
    /// Of functions, it keeps those with one of these names.
    pub fn of(codes: &'a [Code<'a>], names: &HashSet<&str>) -> Self {
        let mut known = Self::default();
        for code in codes {
            for block in code.blocks.iter() {
                if block.kind == BlockKind::Class {
                    let bases = known.bases.entry(innermost(&block.scope)).or_default();
                    bases.extend(bases_of(code, block));
                }
                if let Some(callee) =
                    Callee::of(code, block).filter(|callee| names.contains(callee.name()))
                {
                    known.add(callee);
                }
            }
        }
        known
    }

    fn add(&mut self, callee: Callee<'a>) {
        if callee.is_local() {
            self.lambdas.insert(callee.key(), callee);
            return;
        }
        self.named.entry(callee.name()).or_default().push(callee);
        let key = (callee.owner(), callee.name());
        self.owned.entry(key).or_default().push(callee);
    }

    /// The functions called `name` in `owner`, or else in the nearest of its bases that has any.
    pub fn members(&self, owner: &'a str, name: &'a str) -> &[Callee<'a>] {
        let mut owners = IndexSet::from([owner]);
        for next in 0..MAX_NESTING {
            let Some(&owner) = owners.get_index(next) else {
                break;
            };
            if let Some(callees) = self.owned.get(&(owner, name)) {
                return callees;
            }
            owners.extend(self.bases.get(owner).into_iter().flatten());
        }
        &[]
    }
}

/// The words between the `:` and the `{` of a class, less template arguments.
fn bases_of<'a>(code: &Code<'a>, class: &Block) -> Vec<&'a str> {
    let tokens = &code.tokens;
    let is_in_head = |at: &usize| !matches!(tokens.text(*at), "class" | "struct");
    let mut head = (0..class.tokens.start).rev().take_while(is_in_head);
    let Some(colon) = head.find(|at| tokens.is(*at, ":")) else {
        return Vec::new();
    };
    let words = tokens
        .outermost(colon..class.tokens.start)
        .filter(|at| tokens.is_word(*at));
    words.map(|at| tokens.text(at)).collect()
}
