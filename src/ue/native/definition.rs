//! What the arguments of one form define.

use std::path::PathBuf;

use super::code::{Argument, Bindings, Code, flags};
use super::forms::{Form, Subject};
use super::variables::{Reference, Variable};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Place, error};
use crate::ue::header::spelling;

/// A console variable's default, or the variable that it refers to, comes after its name.
const VALUE_ARGUMENT: usize = 1;

/// A tag, console variable or command.
#[derive(Clone)]
pub struct Definition {
    pub subject: Subject,
    pub name: Text,
    /// For a tag, its comment.
    pub help: Text,
    pub ty: Option<Text>,
    pub default: Option<Text>,
    pub flags: Vec<Text>,
    pub condition: Option<Text>,
    pub file: PathBuf,
    /// The C++ variable that holds its value, if this file does not define it.
    pub unresolved: Option<(Reference, Place)>,
}

impl Definition {
    pub fn refer_to(&mut self, variable: &Variable) {
        self.ty = variable.ty.clone();
        self.default = variable.value.clone();
        self.condition = variable.condition.clone().or(self.condition.take());
    }
}

/// Definitions, and warnings of those that cannot be read.
#[derive(Default)]
pub struct Found {
    pub definitions: Vec<Definition>,
    pub warnings: Vec<Warning>,
}

pub struct Warning {
    /// `None` if it bears on everything.
    pub subject: Option<Subject>,
    pub diagnostic: Diagnostic,
}

impl Found {
    pub fn warn(&mut self, subject: Option<Subject>, diagnostic: Diagnostic) {
        self.warnings.push(Warning {
            subject,
            diagnostic,
        });
    }
}

/// One use of a form.
pub struct Site<'a> {
    pub code: &'a Code<'a>,
    pub form: Form,
    /// Its template argument.
    pub ty: Option<Text>,
    /// The index of the token at which it is reported.
    pub at: usize,
    /// The index of the bracket before its arguments.
    pub open: usize,
}

/// The code that brings a definition about: a call of the helper that holds the site, or else the site.
pub struct Origin<'a> {
    pub code: &'a Code<'a>,
    pub at: usize,
    pub bindings: &'a Bindings<'a>,
}

impl<'a> Site<'a> {
    /// Reads a site that stands in no helper.
    pub fn define(&self, found: &mut Found) {
        let origin = Origin {
            code: self.code,
            at: self.at,
            bindings: &[],
        };
        self.define_for(&origin, found);
    }

    pub fn define_for(&self, origin: &Origin, found: &mut Found) {
        let subject = self.form.subject;
        let Some(name) = self.name(origin.bindings) else {
            let warning = error!(
                "this {} is left out, since its name cannot be read",
                subject.noun()
            )
            .hint("pet reads a name from string literals, and from constants of the same file");
            return found.warn(Some(subject), warning.at(origin.code.place(origin.at)));
        };
        let help = self.help(origin.bindings).unwrap_or_else(|| {
            let what = if subject == Subject::Tag {
                "comment"
            } else {
                "help"
            };
            let warning = error!("the {what} of `{name}` is left out, since it is not plain text");
            found.warn(Some(subject), warning.at(origin.code.place(origin.at)));
            String::new()
        });
        let mut definition = Definition {
            subject,
            name: name.into(),
            help: help.trim_end().into(),
            ty: None,
            default: None,
            flags: self.flags(origin.bindings),
            condition: origin.code.condition(origin.at),
            file: origin.code.path.to_owned(),
            unresolved: None,
        };
        match (subject, self.argument(VALUE_ARGUMENT, origin.bindings)) {
            (Subject::Variable, Some(value)) => self.set_default(&mut definition, value),
            (Subject::Reference, Some(value)) => follow(&mut definition, value, origin, found),
            _ => {}
        }
        found.definitions.push(definition);
    }

    pub fn name(&self, bindings: &Bindings) -> Option<String> {
        let range = self.code.arguments(self.open).get(self.form.name)?.clone();
        self.code
            .text(range, bindings)
            .filter(|name| !name.is_empty())
    }

    /// Empty if none is given, and `None` if it cannot be read.
    fn help(&self, bindings: &Bindings) -> Option<String> {
        let arguments = self.code.arguments(self.open);
        match self.form.help.and_then(|help| arguments.get(help)) {
            Some(help) => self.code.text(help.clone(), bindings),
            None => Some(String::new()),
        }
    }

    /// They are the last argument, if that comes after the help.
    fn flags(&self, bindings: &Bindings) -> Vec<Text> {
        let last = self.code.arguments(self.open).len().saturating_sub(1);
        match self.argument(last, bindings) {
            Some(Argument { code, range }) if self.form.help.is_some_and(|help| help < last) => {
                flags(&code.tokens, range)
            }
            _ => Vec::new(),
        }
    }

    /// For a parameter of the helper, what the caller gives.
    fn argument<'b>(&self, position: usize, bindings: &Bindings<'b>) -> Option<Argument<'b>>
    where
        'a: 'b,
    {
        let code = self.code;
        let range = code.arguments(self.open).get(position)?.clone();
        Some(
            code.bound(&range, bindings)
                .unwrap_or(Argument { code, range }),
        )
    }

    fn set_default(&self, definition: &mut Definition, Argument { code, range }: Argument) {
        // The call leaves it out, and the helper's default is in a declaration elsewhere.
        if range.is_empty() {
            definition.ty = self.ty.clone();
            return;
        }
        definition.ty = self.ty.clone().or_else(|| code.type_of(range.clone()));
        definition.condition = code.condition(range.start).or(definition.condition.take());
        definition.default = Some(spelling::expression(&code.tokens, range).into());
    }
}

/// Takes the type and default from the variable that `value` names.
fn follow(definition: &mut Definition, value: Argument, origin: &Origin, found: &mut Found) {
    let Argument { code, range } = value;
    if let Some(variable) = code.variable(range.clone()) {
        return definition.refer_to(variable);
    }
    let place = origin.code.place(origin.at);
    if code.local(&range).is_none() {
        definition.unresolved = Some((code.reference(range), place));
        return;
    }
    let warning = error!(
        "the type and default of `{}` are left out, since `{}` is a parameter or no plain variable",
        definition.name,
        code.tokens.text(range.start)
    );
    found.warn(Some(definition.subject), warning.at(place));
}
