//! A symbol's comment as Markdown.

use std::sync::Arc;

use super::copies::{has_copies, with_copies};
use super::references::Viewpoint;
use crate::data::Text;
use crate::markdown::escape::{code_span, inline_literal};
use crate::markdown::prose::{self, Links, leading_name, sentences};
use crate::markdown::text::continue_lines;
use crate::ue::comment::{Named, Note, Parts};
use crate::ue::index::{Entry, Index};
use crate::ue::model::{Direction, Param, Symbol};

/// The parts of a comment, and the way to link the names in them.
pub struct Comment<'a> {
    parts: Parts<'a>,
    /// Those of the declaration.
    params: &'a [Arc<Param>],
    links: Links<'a>,
}

impl<'a> Comment<'a> {
    pub fn new(text: &'a str, params: &'a [Arc<Param>], links: Links<'a>) -> Self {
        let parts = Parts::of_function(text, &|name| is_among(params, name));
        Self {
            parts,
            params,
            links,
        }
    }

    pub fn description(&self) -> String {
        prose::linked_block(&self.parts.description(), self.links)
    }

    /// Whether [`Self::brief`] would flatten paragraphs, lists or code.
    pub fn has_blocks(&self) -> bool {
        let mut notes = self.parts.notes.iter();
        !prose::is_one_paragraph(&self.parts.description())
            || notes.any(|note| !prose::is_one_paragraph(note.text))
    }

    /// All of it on one line, with what the comments of the parameters themselves say.
    pub fn brief(&self) -> String {
        let mut line = self.line(&self.parts.description());
        for param in &self.parts.params {
            if !param.text.is_empty() {
                sentences::push(&mut line, &self.named(param));
            }
        }
        for param in self.params {
            if let (Some(name), Some(text)) = (&param.name, &param.doc)
                && self.tags_of(name).next().is_none()
            {
                sentences::push(&mut line, &self.named(&Named { name, text }));
            }
        }
        if let Some(returns) = self.returns() {
            sentences::push(&mut line, &format!("**Returns** {returns}"));
        }
        for note in &self.parts.notes {
            let text = self.line(&labelled(note));
            sentences::push(&mut line, &format!("**Note** {text}"));
        }
        if let Some(see) = self.see() {
            sentences::push(&mut line, &see);
        }
        line
    }

    /// What its tags say of a parameter, or else the parameter's own comment.
    fn about(&self, param: &Param) -> String {
        let mut line = String::new();
        for tag in self.tags_of(param.name.as_deref().unwrap_or("")) {
            sentences::push(&mut line, &self.line(tag.text));
        }
        if line.is_empty() {
            return self.line(param.doc.as_deref().unwrap_or(""));
        }
        line
    }

    /// The same, and then the label of its pin.
    pub fn about_with_label(&self, param: &Param) -> String {
        let mut about = self.about(param);
        if let Some(name) = &param.display_name {
            sentences::push(&mut about, &format!("Shown as “{}”.", inline_literal(name)));
        }
        about
    }

    /// Whether there is more to say of a parameter of `function` than its declaration shows.
    pub fn adds_to_code(&self, function: &Symbol, param: &Param) -> bool {
        let name = param.name.as_deref().unwrap_or("");
        param.doc.is_some()
            || self.tags_of(name).next().is_some()
            || param.display_name.is_some()
            || (function.reflected && param.direction != Direction::In)
    }

    pub fn returns(&self) -> Option<String> {
        let lines: Vec<String> = self
            .parts
            .returns
            .iter()
            .map(|result| self.named(result))
            .collect();
        (!lines.is_empty()).then(|| lines.join("<br>"))
    }

    /// What its `@deprecated` tags say.
    pub fn deprecation(&self) -> String {
        let mut line = String::new();
        for reason in &self.parts.deprecated {
            sentences::push(&mut line, &self.line(reason));
        }
        line
    }

    /// The paragraphs that come last: each `@param` that fits no parameter, notes, and references.
    pub fn closing(&self) -> Vec<String> {
        let mut paragraphs = Vec::new();
        for tag in &self.parts.params {
            if !is_among(self.params, tag.name) {
                paragraphs.push(self.named(tag));
            }
        }
        for note in &self.parts.notes {
            let text = labelled(note);
            let text = if prose::is_one_paragraph(&text) {
                self.line(&text)
            } else {
                prose::linked_block(&text, self.links)
            };
            paragraphs.push(format!("> {}", continue_lines(&text, "> ")));
        }
        paragraphs.extend(self.see());
        paragraphs
    }

    fn see(&self) -> Option<String> {
        let targets = self.parts.see.iter();
        let targets: Vec<String> = targets
            .map(|text| prose::references(text, self.links))
            .collect();
        (!targets.is_empty()).then(|| format!("**See** {}", targets.join(", ")))
    }

    fn tags_of(&self, name: &str) -> impl Iterator<Item = &Named<'a>> {
        let tags = self.parts.params.iter();
        tags.filter(move |tag| tag.name == name && !tag.text.is_empty())
    }

    fn named(&self, Named { name, text }: &Named) -> String {
        let separator = if name.is_empty() || text.is_empty() {
            ""
        } else {
            ": "
        };
        [&code_span(name), separator, &self.line(text)].concat()
    }

    fn line(&self, text: &str) -> String {
        prose::linked_inline(text, self.links)
    }
}

fn is_among(params: &[Arc<Param>], name: &str) -> bool {
    params
        .iter()
        .any(|param| param.name.as_deref() == Some(name))
}

/// A note's text after its label. Where it starts with the name of a type or parameter, that is marked.
fn labelled(Note { label, text }: &Note) -> String {
    let name = leading_name(text);
    let rest = &text[name.len()..];
    let could_be_a_word = name.len() > 1 && name.chars().skip(1).all(char::is_lowercase);
    match *label {
        _ if name.is_empty() => format!("{label}{text}"),
        "Template parameter "
            if rest.starts_with(' ') && rest.trim_start().starts_with(char::is_alphanumeric) =>
        {
            format!("{label}`{name}`:{rest}")
        }
        "Template parameter " => format!("{label}`{name}`{rest}"),
        "Throws " if !could_be_a_word => format!("{label}{{@link {name}}}{rest}"),
        _ => format!("{label}{text}"),
    }
}

/// What a symbol's comment says under no tag, on one line and with no links.
pub fn description_line(index: &Index, entry: &Entry) -> String {
    let text = with_copies(text_of(entry.symbol()), Viewpoint::of(index, entry));
    prose::inline(&Parts::of(&text).description())
}

/// The first sentence of a symbol's comment, or of the one that it copies. It is no Markdown yet.
pub fn summary(index: &Index, entry: &Entry) -> Text {
    let symbol = entry.symbol();
    let Some(doc) = symbol.doc.as_ref().filter(|_| symbol.is_documented()) else {
        return Text::default();
    };
    if !has_copies(&doc.text) {
        return doc.summary.clone();
    }
    let text = with_copies(&doc.text, Viewpoint::of(index, entry));
    let description = Parts::of(&text).description();
    sentences::first(&prose::without_commands(&description)).into()
}

/// The text of a symbol's comment, unless it only repeats the name.
pub fn text_of(symbol: &Symbol) -> &str {
    let doc = symbol.doc.as_ref().filter(|_| symbol.is_documented());
    doc.map_or("", |doc| &doc.text)
}
