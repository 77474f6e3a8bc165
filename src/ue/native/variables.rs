//! The plain variables of a file: those that a console variable can refer to, and named text.

use std::collections::HashMap;
use std::ops::Range;

use super::blocks::{BlockKind, Blocks};
use super::names::{joined, name_end};
use super::text;
use crate::data::Text;
use crate::ue::header::spelling;
use crate::ue::header::tokens::Tokens;

/// One variable, where it is defined.
pub struct Variable {
    /// With its namespaces and class.
    qualified_name: String,
    /// The index of its name.
    pub at: usize,
    /// `None` for `auto`.
    pub ty: Option<Text>,
    /// Its first value, in the source's own text.
    pub value: Option<Text>,
    /// What it spells, if it is constant text.
    pub text: Option<String>,
    pub condition: Option<Text>,
    pub is_static: bool,
    /// The tokens that can see it, if it belongs to a function or to an object.
    local_to: Option<Range<usize>>,
}

/// The variables of a file, by the last part of their names.
#[derive(Default)]
pub struct Variables(HashMap<String, Vec<Variable>>);

/// A name as some code writes it.
#[derive(Clone)]
pub struct Reference {
    pub name: String,
    /// The namespaces around that code.
    pub scope: String,
}

impl Variables {
    pub fn of(tokens: &Tokens, blocks: &Blocks) -> Self {
        let mut variables = Self::default();
        for at in 0..tokens.list.len() {
            if is_plain_type(tokens.text(at))
                && let Some(declaration) = Declaration::at(tokens, at)
            {
                variables.add(tokens, blocks, &declaration);
            }
        }
        variables
    }

    /// The variable that a name means at the token `at` of this file.
    pub fn find(&self, reference: &Reference, at: usize) -> Option<&Variable> {
        let mut latest_first = self.named(reference).iter().rev();
        let is_visible = |variable: &&Variable| {
            variable
                .local_to
                .as_ref()
                .is_some_and(|tokens| tokens.contains(&at))
        };
        let local = latest_first
            .find(is_visible)
            .filter(|_| !reference.name.contains("::"));
        local.or_else(|| reference.choose(self.globals(reference).collect()))
    }

    /// The variable whose name is the token `at`.
    pub fn defined_at(&self, name: &str, at: usize) -> Option<&Variable> {
        let named = self.0.get(name)?;
        named.get(
            named
                .binary_search_by_key(&at, |variable| variable.at)
                .ok()?,
        )
    }

    /// Those outside functions and objects that the name could mean.
    pub fn globals(&self, reference: &Reference) -> impl Iterator<Item = &Variable> {
        self.named(reference)
            .iter()
            .filter(|variable| variable.local_to.is_none())
    }

    fn named(&self, reference: &Reference) -> &[Variable] {
        let last = reference.name.rsplit("::").next().unwrap_or_default();
        self.0.get(last).map_or(&[], Vec::as_slice)
    }

    /// Adds each name of `int32 A = 1, B;`.
    fn add(&mut self, tokens: &Tokens, blocks: &Blocks, declaration: &Declaration) {
        let mut start = declaration.ty + 1;
        while let Some(declarator) = Declarator::at(tokens, start) {
            if let Some(variable) = declaration.define(tokens, blocks, &declarator) {
                let name = tokens.text(declarator.name.end - 1).to_owned();
                self.0.entry(name).or_default().push(variable);
            }
            if !tokens.is(declarator.end, ",") {
                break;
            }
            start = declarator.end + 1;
        }
    }
}

impl Reference {
    /// Looks outward from the scope, as C++ does. Failing that, the only variable whose name ends
    /// so is meant, as after `using namespace`. Of the arms of an `#if`, the first is taken.
    pub fn choose<'a>(&self, candidates: Vec<&'a Variable>) -> Option<&'a Variable> {
        let mut reachable = Vec::new();
        for variable in candidates {
            if let Some(scope) = variable.qualified_name.strip_suffix(&self.name)
                && (scope.is_empty() || scope.ends_with("::"))
            {
                reachable.push((scope, variable));
            }
        }
        let enclosing = reachable
            .iter()
            .map(|(scope, _)| *scope)
            .filter(|scope| self.scope.starts_with(scope));
        if let Some(innermost) = enclosing.max_by_key(|scope| scope.len()) {
            reachable.retain(|(scope, _)| *scope == innermost);
        }
        let ((scope, first), others) = reachable.split_first()?;
        let is_other_arm = |(other_scope, other): &(&str, &Variable)| {
            other_scope == scope && other.condition != first.condition
        };
        others.iter().all(is_other_arm).then_some(*first)
    }
}

fn is_plain_type(word: &str) -> bool {
    let is_text = matches!(
        word,
        "FString" | "FName" | "FStringView" | "TCHAR" | "ANSICHAR" | "char"
    );
    is_text
        || matches!(
            word,
            "bool" | "int" | "int32" | "uint32" | "float" | "double" | "auto"
        )
}

/// The start of a statement that declares variables.
#[derive(Default)]
struct Declaration {
    /// The index of the type.
    ty: usize,
    is_static: bool,
    is_constant: bool,
    is_extern: bool,
}

impl Declaration {
    fn at(tokens: &Tokens, ty: usize) -> Option<Self> {
        let mut declaration = Self {
            ty,
            is_constant: tokens.is(ty + 1, "const"),
            ..Self::default()
        };
        for at in (0..ty).rev() {
            match tokens.text(at) {
                "static" => declaration.is_static = true,
                "const" | "constexpr" => declaration.is_constant = true,
                "extern" => declaration.is_extern = true,
                ";" | "{" | "}" | ":" | ")" => break,
                // `inline`, or a macro.
                _ if tokens.is_word(at) && !is_plain_type(tokens.text(at)) => {}
                _ => return None,
            }
        }
        Some(declaration)
    }

    /// Gives `None` for a variable that is defined elsewhere.
    fn define(
        &self,
        tokens: &Tokens,
        blocks: &Blocks,
        declarator: &Declarator,
    ) -> Option<Variable> {
        let block = blocks.around(self.ty).next();
        let kind = block.map_or(BlockKind::Namespace, |block| block.kind);
        let is_class_static = kind == BlockKind::Class && self.is_static;
        if declarator.value.is_none() && (self.is_extern || is_class_static) {
            return None;
        }
        let is_global = kind == BlockKind::Namespace || is_class_static;
        let ty = tokens.text(self.ty);
        let value = match declarator.value.clone() {
            Some(value) if !value.is_empty() => Some(spelling::expression(tokens, value).into()),
            None if !is_global && !self.is_static => None,
            _ => Some(zero_of(ty).into()),
        };
        let name = joined(tokens, declarator.name.clone());
        let constant = declarator.value.clone().filter(|_| self.is_constant);
        Some(Variable {
            qualified_name: format!("{}{name}", blocks.scope_at(self.ty)),
            at: declarator.name.end - 1,
            ty: (ty != "auto").then(|| ty.into()),
            value,
            text: constant.and_then(|value| text::evaluate(tokens, value, &|_| None)),
            condition: tokens.conditions[tokens.at(self.ty).condition as usize]
                .text
                .clone(),
            is_static: self.is_static,
            local_to: block
                .filter(|_| !is_global)
                .map(|block| self.ty..block.tokens.end),
        })
    }
}

/// What a variable with no initialiser starts as, unless it is on the stack.
fn zero_of(ty: &str) -> &'static str {
    match ty {
        "bool" => "false",
        "FString" => "\"\"",
        "FName" => "NAME_None",
        _ => "0",
    }
}

/// One name of a declaration, with its initialiser.
struct Declarator {
    name: Range<usize>,
    value: Option<Range<usize>>,
    /// The index of the `,` or `;` after it.
    end: usize,
}

impl Declarator {
    fn at(tokens: &Tokens, mut start: usize) -> Option<Self> {
        while matches!(tokens.text(start), "*" | "const") || tokens.text(start).ends_with("_API") {
            start += 1;
        }
        let name = start..name_end(tokens, start);
        let after = if tokens.is(name.end, "[") {
            tokens.step(name.end)
        } else {
            name.end
        };
        let (value, end) = match tokens.text(after) {
            "=" => {
                let mut rest = tokens.outermost(after..tokens.list.len());
                let end = rest.find(|at| matches!(tokens.text(*at), "," | ";" | "}" | ")"))?;
                (Some(after + 1..end), end)
            }
            "(" | "{" => {
                let close = tokens.close(after)?;
                (Some(after + 1..close), close + 1)
            }
            _ => (None, after),
        };
        let is_whole = !name.is_empty() && matches!(tokens.text(end), "," | ";");
        is_whole.then_some(Self { name, value, end })
    }
}
