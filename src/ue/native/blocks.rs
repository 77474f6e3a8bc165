//! The braces of a file: which namespace, class or function a token stands in.

use std::ops::Range;

use super::functions::Function;
use super::names::{Backwards, joined, name_end, name_start};
use crate::diagnostic::MAX_NESTING;
use crate::ue::header::tokens::Tokens;

/// How far back from a `{` its head is looked for, in tokens.
const MAX_HEAD: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub enum BlockKind {
    Namespace,
    Class,
    /// A function's body, or anything else in braces.
    Body,
}

/// A pair of braces, or a function from its parameters to the end of its body.
pub struct Block {
    pub kind: BlockKind,
    /// From the `{` or the `(` up to the `}`.
    pub tokens: Range<usize>,
    /// The namespaces and classes around what it holds, as in `Game::Fog::`.
    pub scope: String,
    pub function: Option<Function>,
    /// It is a namespace with no name.
    pub is_anonymous: bool,
    parent: Option<usize>,
}

/// The blocks of a file, in the order in which they open.
pub struct Blocks(Vec<Block>);

impl Blocks {
    pub fn of(tokens: &Tokens) -> Self {
        let mut blocks: Vec<Block> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        for at in (0..tokens.list.len()).filter(|at| matches!(tokens.text(*at), "{" | "(")) {
            while open
                .pop_if(|index| blocks[*index].tokens.end < at)
                .is_some()
            {}
            if open.len() >= MAX_NESTING {
                continue;
            }
            let parent = open.last().copied();
            let Some(mut block) = Block::at(tokens, at, parent.map(|parent| &blocks[parent]))
            else {
                continue;
            };
            block.parent = parent;
            open.push(blocks.len());
            blocks.push(block);
        }
        Self(blocks)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Block> {
        self.0.iter()
    }

    /// The blocks that hold a token, from the innermost.
    pub fn around(&self, at: usize) -> impl Iterator<Item = &Block> {
        let last_opened = self
            .0
            .partition_point(|block| block.tokens.start < at)
            .checked_sub(1);
        std::iter::successors(last_opened, |index| self.0[*index].parent)
            .map(|index| &self.0[index])
            .filter(move |block| block.tokens.contains(&at))
    }

    pub fn scope_at(&self, at: usize) -> &str {
        self.around(at).next().map_or("", |block| &block.scope)
    }
}

impl Block {
    /// The block that the `{` or `(` at `open` starts, if any.
    fn at(tokens: &Tokens, open: usize, parent: Option<&Block>) -> Option<Self> {
        let mut block = Self {
            kind: BlockKind::Body,
            tokens: open..tokens.close(open).unwrap_or(tokens.list.len()),
            scope: parent
                .map(|parent| parent.scope.clone())
                .unwrap_or_default(),
            function: None,
            is_anonymous: tokens.before(open) == "namespace",
            parent: None,
        };
        let outer_function = parent.and_then(|parent| parent.function.as_ref());
        if outer_function.is_some_and(|function| function.body == open) {
            return None;
        }
        if tokens.is(open, "{") {
            let (kind, name) = kind_and_name(tokens, open);
            block.kind = kind;
            if !name.is_empty() {
                block.scope += &format!("{name}::");
            }
            return Some(block);
        }
        // In an initialiser list, `Size(1) {` only looks like a function.
        if outer_function.is_some_and(|function| open < function.body) && tokens.before(open) != "]"
        {
            return None;
        }
        let function = Function::at(tokens, open)?;
        block.tokens.end = tokens.close(function.body).unwrap_or(tokens.list.len());
        if let Some(name) = function.name {
            block.scope += &joined(tokens, name_start(tokens, name)..name);
        }
        block.function = Some(function);
        Some(block)
    }
}

/// The `Fog` of the scope `Game::Fog::`.
pub fn innermost(scope: &str) -> &str {
    scope.rsplit("::").nth(1).unwrap_or_default()
}

/// The indexes before `at`, from the nearest, back to the end of a statement or of a `(...)`.
fn head<'a>(tokens: &'a Tokens, at: usize) -> impl Iterator<Item = usize> + 'a {
    let before = (at.saturating_sub(MAX_HEAD)..at).rev();
    before.take_while(|at| !matches!(tokens.text(*at), ";" | "{" | "}" | ")"))
}

fn kind_and_name(tokens: &Tokens, open: usize) -> (BlockKind, String) {
    for at in head(tokens, open) {
        match tokens.text(at) {
            "namespace" => return (BlockKind::Namespace, joined(tokens, at + 1..open)),
            "extern" if at + 2 == open => return (BlockKind::Namespace, String::new()),
            "class" | "struct" => {
                let mut start = at + 1;
                // An export macro may come before the name.
                if tokens.is_word(start + 1) && !tokens.is(start + 1, "final") {
                    start += 1;
                }
                return (
                    BlockKind::Class,
                    joined(tokens, start..name_end(tokens, start)),
                );
            }
            _ => {}
        }
    }
    (BlockKind::Body, String::new())
}
