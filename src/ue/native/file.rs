//! What can be read of one file by itself.

use super::blocks::innermost;
use super::code::Code;
use super::constructors::Member;
use super::definition::{Found, Site};
use super::forms::{self, Form, Subject, Syntax, Usage, Use};
use super::helpers::helper_around;
use crate::diagnostic::error;
use crate::ue::header::lexer;

/// What a file defines, and what it leaves to code elsewhere.
#[derive(Default)]
pub struct Contents {
    pub found: Found,
    pub members: Vec<Member>,
    pub leads: Vec<Lead>,
}

/// The name of a helper, of its class or of a member. Files that hold it may complete a definition.
pub struct Lead {
    pub subject: Subject,
    pub word: String,
}

impl Contents {
    pub fn of(code: &Code) -> Self {
        let mut contents = Self::default();
        for (line, problem) in &code.tokens.problems {
            let warning = error!("{problem}").at(code.place_of_line(*line));
            contents.found.warn(None, warning);
        }
        warn_of_macros(code, &mut contents.found);
        for Use {
            form,
            ty,
            at,
            usage,
        } in forms::uses(&code.tokens)
        {
            match usage {
                Usage::Arguments(open) => contents.add_site(&Site {
                    code,
                    form,
                    ty,
                    at,
                    open,
                }),
                Usage::Member(name) => {
                    contents.add_lead(form, code.tokens.text(name));
                    contents.members.push(Member {
                        class: innermost(code.blocks.scope_at(name)).to_owned(),
                        name: code.tokens.text(name).to_owned(),
                        form,
                        ty,
                        place: code.place(name),
                    });
                }
                Usage::Alias(name) => {
                    let warning = error!(
                        "each {} of the type `{}` is left out, since aliases are not followed",
                        form.subject.noun(),
                        code.tokens.text(name)
                    );
                    contents
                        .found
                        .warn(Some(form.subject), warning.at(code.place(name)));
                }
            }
        }
        contents
    }

    fn add_site(&mut self, site: &Site) {
        let Some(helper) = helper_around(site) else {
            return site.define(&mut self.found);
        };
        self.add_lead(site.form, helper.name());
        self.add_lead(site.form, helper.owner());
    }

    fn add_lead(&mut self, form: Form, word: &str) {
        if !word.is_empty() {
            self.leads.push(Lead {
                subject: form.subject,
                word: word.to_owned(),
            });
        }
    }
}

fn warn_of_macros(code: &Code, found: &mut Found) {
    for directive in code
        .tokens
        .comments
        .iter()
        .filter(|comment| comment.is_directive)
    {
        let body = lexer::lex(directive.text.trim_start_matches('#'));
        // A project may supply one of the engine's macros, for an engine that lacks it.
        if !body.is(0, "define") || Form::named(body.text(1)).is_some() {
            continue;
        }
        let defines = |at: usize| {
            let form = Form::named(body.text(at))?;
            // The name of what it defines is often pasted together, so any later bracket counts.
            let has_arguments = body.list[at..]
                .iter()
                .any(|token| matches!(token.text, "(" | "{"));
            (has_arguments || form.syntax == Syntax::Macro).then_some(form.subject)
        };
        if let Some(subject) = (2..body.list.len()).find_map(defines) {
            let warning = error!(
                "each {} that `{}` defines is left out, since macros are not expanded",
                subject.noun(),
                body.text(1)
            );
            found.warn(
                Some(subject),
                warning.at(code.place_of_line(directive.line)),
            );
        }
    }
}
