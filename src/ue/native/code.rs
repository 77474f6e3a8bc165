//! One file of C++, and what the arguments in it stand for.

use std::ops::Range;
use std::path::Path;

use super::blocks::Blocks;
use super::declared::Declared;
use super::names::{joined, name_end};
use super::text;
use super::variables::{Reference, Variable, Variables};
use crate::data::Text;
use crate::diagnostic::Place;
use crate::ue::header::tokens::{Kind, Tokens};
use crate::ue::header::{lexer, spelling};
use crate::ue::places::Places;

/// A file, ready to be searched.
pub struct Code<'a> {
    pub path: &'a Path,
    pub tokens: Tokens<'a>,
    pub blocks: Blocks,
    pub declared: Declared<'a>,
    variables: Variables,
    places: Places<'a>,
}

/// Some tokens of a file.
#[derive(Clone)]
pub struct Argument<'a> {
    pub code: &'a Code<'a>,
    pub range: Range<usize>,
}

/// What one call gives to a helper, by the indexes of its parameters' names.
pub type Bindings<'a> = [(usize, Argument<'a>)];

impl<'a> Code<'a> {
    pub fn new(path: &'a Path, text: &'a str) -> Self {
        let tokens = lexer::lex(text);
        let blocks = Blocks::of(&tokens);
        Self {
            path,
            declared: Declared::of(&tokens, &blocks),
            variables: Variables::of(&tokens, &blocks),
            places: Places::new(path, text),
            tokens,
            blocks,
        }
    }

    pub fn place_of_line(&self, line: u32) -> Place {
        self.places.of_line(line as usize)
    }

    /// The line of a token.
    pub fn place(&self, at: usize) -> Place {
        self.place_of_line(self.tokens.at(at).line)
    }

    pub fn arguments(&self, open: usize) -> Vec<Range<usize>> {
        let close = self.tokens.close(open);
        close.map_or_else(Vec::new, |close| self.tokens.split_commas(open + 1..close))
    }

    pub fn condition(&self, at: usize) -> Option<Text> {
        self.tokens.conditions[self.tokens.at(at).condition as usize]
            .text
            .clone()
    }

    /// Where the name in `range` is declared, if that is in a function or a class around it.
    pub fn local(&self, range: &Range<usize>) -> Option<usize> {
        if range.len() != 1 {
            return None;
        }
        self.declared
            .local(&self.blocks, self.tokens.text(range.start), range.start)
    }

    /// The caller's argument, if `range` is a parameter of the helper.
    pub fn bound<'b>(&self, range: &Range<usize>, bindings: &Bindings<'b>) -> Option<Argument<'b>> {
        let declaration = self.local(range)?;
        let (_, argument) = bindings.iter().find(|(name, _)| *name == declaration)?;
        Some(argument.clone())
    }

    pub fn text(&self, range: Range<usize>, bindings: &Bindings) -> Option<String> {
        text::evaluate(&self.tokens, range, &|name| {
            let word = self.tokens.text(name.end - 1);
            if self.declared.is_changed(word, self.local(&name)) {
                return None;
            }
            match self.bound(&name, bindings) {
                Some(Argument { code, range }) => code.text(range, &[]),
                None => self.variable(name)?.text.clone(),
            }
        })
    }

    pub fn reference(&self, range: Range<usize>) -> Reference {
        let is_absolute = self.tokens.is(range.start, "::");
        let scope = if is_absolute {
            ""
        } else {
            self.blocks.scope_at(range.start)
        };
        Reference {
            name: joined(
                &self.tokens,
                range.start + usize::from(is_absolute)..range.end,
            ),
            scope: scope.to_owned(),
        }
    }

    pub fn variable(&self, range: Range<usize>) -> Option<&Variable> {
        // A parameter, or a local of a type that is not read, hides what is outside.
        if let Some(declaration) = self.local(&range) {
            return self
                .variables
                .defined_at(self.tokens.text(declaration), declaration);
        }
        self.variables
            .find(&self.reference(range.clone()), range.start)
    }

    /// The type that the engine's overloads give a variable with this default.
    pub fn type_of(&self, value: Range<usize>) -> Option<Text> {
        let tokens = &self.tokens;
        let start = value.start + usize::from(tokens.is(value.start, "-"));
        let word = tokens.text(start);
        let is_alone = start + 1 == value.end;
        let ty = match tokens.at(start).kind {
            Kind::Number
                if is_alone && !word.contains(['x', 'X']) && word.contains(['.', 'e', 'E']) =>
            {
                "float"
            }
            Kind::Number if is_alone => "int32",
            _ if is_alone && matches!(word, "true" | "false") => "bool",
            _ if self.text(value.clone(), &[]).is_some() => "FString",
            _ if name_end(tokens, start) == value.end => {
                return self.variable(start..value.end)?.ty.clone();
            }
            _ => return None,
        };
        Some(ty.into())
    }
}

/// The parts of `ECVF_Cheat | ECVF_ReadOnly`. The last argument may be a delegate instead, which has none.
pub fn flags(tokens: &Tokens, argument: Range<usize>) -> Vec<Text> {
    let is_flag =
        |at: usize| tokens.text(at).starts_with("ECVF_") || tokens.text(at).ends_with("Flags");
    let is_delegate = |at: usize| tokens.is(at, "{") || tokens.text(at).ends_with("Delegate");
    if !argument.clone().any(is_flag) || argument.clone().any(is_delegate) {
        return Vec::new();
    }
    let spelled = spelling::expression(tokens, argument).replace("EConsoleVariableFlags::", "");
    if spelled.contains(['?', '(']) {
        return vec![spelled.into()];
    }
    let parts = spelled.split('|').map(str::trim);
    parts
        .filter(|flag| *flag != "ECVF_Default")
        .map(Text::from)
        .collect()
}
