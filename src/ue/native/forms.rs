//! The ways in which C++ defines a gameplay tag, a console variable or a command.

use std::ops::Range;

use super::functions::Function;
use super::names::{Backwards, name_end};
use crate::data::Text;
use crate::ue::header::spelling;
use crate::ue::header::tokens::Tokens;

/// A file that holds none of these defines nothing.
pub const MARKS: [&str; 4] = [
    "DEFINE_GAMEPLAY_TAG",
    "NativeGameplayTag",
    "AutoConsole",
    "RegisterConsole",
];

/// What is defined.
#[derive(Clone, Copy, PartialEq)]
pub enum Subject {
    Tag,
    Variable,
    /// A console variable that keeps its value in a C++ variable.
    Reference,
    /// A console variable with no default of its own, such as one bit of a mask.
    Derived,
    Command,
}

impl Subject {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Tag => "gameplay tag",
            Self::Command => "console command",
            _ => "console variable",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Syntax {
    Macro,
    Method,
    Constructor,
}

/// A macro, method or class that defines something, with the positions of its arguments.
#[derive(Clone, Copy)]
pub struct Form {
    pub subject: Subject,
    pub syntax: Syntax,
    pub name: usize,
    pub help: Option<usize>,
}

impl Form {
    pub fn named(word: &str) -> Option<Self> {
        use Subject::{Command, Derived, Reference, Tag, Variable};
        use Syntax::{Constructor, Macro, Method};
        let form = |subject, syntax, name, help| {
            Some(Self {
                subject,
                syntax,
                name,
                help,
            })
        };
        match word {
            "UE_DEFINE_GAMEPLAY_TAG"
            | "UE_DEFINE_GAMEPLAY_TAG_COMMENT"
            | "UE_DEFINE_GAMEPLAY_TAG_STATIC" => form(Tag, Macro, 1, Some(2)),
            "AddNativeGameplayTag" => form(Tag, Method, 0, Some(1)),
            "FNativeGameplayTag" => form(Tag, Constructor, 2, Some(3)),
            "TAutoConsoleVariable" | "FAutoConsoleVariable" => {
                form(Variable, Constructor, 0, Some(2))
            }
            "RegisterConsoleVariable" => form(Variable, Method, 0, Some(2)),
            "FAutoConsoleVariableRef" => form(Reference, Constructor, 0, Some(2)),
            "RegisterConsoleVariableRef" => form(Reference, Method, 0, Some(2)),
            "RegisterConsoleVariableBitRef" => form(Derived, Method, 0, Some(5)),
            "FAutoConsoleTaskPriority" => form(Derived, Constructor, 0, Some(1)),
            "FAutoConsoleVariableShadow" | "FAutoConsoleVariableDeprecated" => {
                form(Derived, Constructor, 0, None)
            }
            "FAutoConsoleCommandDeprecated" => form(Command, Constructor, 0, None),
            "FAutoConsoleCommand" => form(Command, Constructor, 0, Some(1)),
            "RegisterConsoleCommand" => form(Command, Method, 0, Some(1)),
            _ if word.starts_with("FAutoConsoleCommandWith") => {
                form(Command, Constructor, 0, Some(1))
            }
            _ => None,
        }
    }
}

/// What follows the word of a form.
pub enum Usage {
    /// The index of the bracket that opens the arguments.
    Arguments(usize),
    /// The index of the name of a member, which a constructor gives its arguments.
    Member(usize),
    /// The index of another name for the class.
    Alias(usize),
}

/// A form, where a file uses it.
pub struct Use {
    pub form: Form,
    /// Its template argument.
    pub ty: Option<Text>,
    /// The index of the token at which it is reported.
    pub at: usize,
    pub usage: Usage,
}

pub fn uses(tokens: &Tokens) -> Vec<Use> {
    let mut uses = Vec::new();
    for word in 0..tokens.list.len() {
        let Some(form) = Form::named(tokens.text(word)) else {
            continue;
        };
        let ty = template_argument(tokens, word)
            .map(|argument| Text::from(spelling::declaration(tokens, argument)));
        for (position, usage) in usages(tokens, word, form).into_iter().enumerate() {
            let at = match usage {
                Usage::Arguments(open) if position > 0 => open,
                _ => word,
            };
            let ty = ty.clone();
            uses.push(Use {
                form,
                ty,
                at,
                usage,
            });
        }
    }
    uses
}

/// The `T` of `Word<T>`.
fn template_argument(tokens: &Tokens, word: usize) -> Option<Range<usize>> {
    tokens.close_angle(word + 1).map(|close| word + 2..close)
}

/// There are none where the word defines nothing, as in a parameter or after `extern`.
fn usages(tokens: &Tokens, word: usize, form: Form) -> Vec<Usage> {
    let before = tokens.before(word);
    let after = template_argument(tokens, word).map_or(word + 1, |argument| argument.end + 1);
    if form.syntax != Syntax::Constructor {
        let is_called = form.syntax == Syntax::Macro || matches!(before, "." | "->");
        return Vec::from_iter(
            (is_called && tokens.is(after, "(")).then_some(Usage::Arguments(after)),
        );
    }
    match before {
        "<" => Vec::from_iter(held(tokens, word - 1, after)),
        "typedef" if tokens.is_word(after) => vec![Usage::Alias(after)],
        "=" if word >= 3 && tokens.is(word - 3, "using") && tokens.is(after, ";") => {
            vec![Usage::Alias(word - 2)]
        }
        "class" | "struct" | "public" | "protected" | "private" if !tokens.is_word(after) => {
            Vec::new()
        }
        _ => declared(tokens, word, after),
    }
}

/// The class is the argument of a template, between `open` and `close`.
fn held(tokens: &Tokens, open: usize, close: usize) -> Option<Usage> {
    if !tokens.is(close, ">") {
        return None;
    }
    let holder = tokens.before(open);
    // These are filled in place, where the class is not named again.
    if matches!(holder, "TArray" | "TOptional") && tokens.is(close + 2, ";") {
        return Some(Usage::Member(close + 1));
    }
    // `MakeUnique<FAutoConsoleCommand>(...)`
    let is_made = holder.to_ascii_lowercase().starts_with("make") && tokens.is(close + 1, "(");
    is_made.then_some(Usage::Arguments(close + 1))
}

/// Each object of `Class A(...), B{...};`, whose first name is at `start`.
fn declared(tokens: &Tokens, word: usize, mut start: usize) -> Vec<Usage> {
    let before = tokens.before(word);
    let is_parameter = matches!(before, "(" | ",");
    let may_be_member = matches!(before, ";" | "{" | "}" | ":" | ")" | "mutable")
        || (before == "const" && matches!(tokens.before(word - 1), ";" | "{" | "}" | ":"));
    let mut usages = Vec::new();
    start += usize::from(tokens.is(start, "const"));
    loop {
        let name = start..name_end(tokens, start);
        let is_array = tokens.is(name.end, "[");
        let mut at = if is_array {
            tokens.step(name.end)
        } else {
            name.end
        };
        at += usize::from(tokens.is(at, "=") && tokens.is(at + 1, "{"));
        match tokens.text(at) {
            "(" if !name.is_empty() && is_function(tokens, at) => break,
            "{" if is_array => usages.extend(elements(tokens, at)),
            "(" | "{" => usages.push(Usage::Arguments(at)),
            ";" | "," if may_be_member && !name.is_empty() => usages.push(Usage::Member(start)),
            _ => break,
        }
        let end = tokens.close(at).map_or(at, |close| close + 1);
        if name.is_empty() || is_parameter || !tokens.is(end, ",") {
            break;
        }
        start = end + 1;
    }
    usages
}

/// Whether the class is only what a function returns.
fn is_function(tokens: &Tokens, open: usize) -> bool {
    tokens.is(open + 1, ")") || tokens.is(open + 1, "const") || Function::at(tokens, open).is_some()
}

/// The elements of an array that do not name the class again.
fn elements(tokens: &Tokens, open: usize) -> impl Iterator<Item = Usage> {
    let inside = open + 1..tokens.close(open).unwrap_or(open);
    let starts = tokens
        .split_commas(inside)
        .into_iter()
        .map(|element| element.start);
    starts
        .filter(|start| tokens.is(*start, "{"))
        .map(Usage::Arguments)
}
