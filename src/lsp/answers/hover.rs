//! What the word or string at the cursor is, and where it is defined.

use std::ops::Range;

use serde_json::{Value as Json, json};

use super::arguments::Named;
use super::callable::Callable;
use super::inquiry::Inquiry;
use super::item::markdown;
use super::meaning::{Meaning, line_of};
use super::preview;
use crate::builtins::Written;
use crate::diagnostic::Place;
use crate::lsp::uri;
use crate::markdown::escape;
use crate::template::editing::{Block, Scope, Subject, Variable};

pub fn hover(inquiry: &Inquiry) -> Option<Json> {
    let meaning = meaning(inquiry).filter(|meaning| !meaning.about.is_empty());
    let block = block_around(inquiry);
    let written = block.as_ref().and_then(|block| {
        let traced = inquiry.traced.as_ref()?;
        traced.written_at(inquiry.buffer, block.whole.start)
    });
    let range = match &meaning {
        Some(_) => inquiry.spot.range.clone(),
        None => written.and(block)?.whole,
    };
    let mut parts = Vec::from_iter(meaning.map(|meaning| meaning.about));
    parts.extend(written.map(last_results));
    Some(json!({
        "contents": markdown(&parts.join("\n\n---\n\n")),
        "range": inquiry.buffer.extent(&range),
    }))
}

pub fn definition(inquiry: &Inquiry) -> Option<Json> {
    let buffer = inquiry.buffer;
    let location = |place: &Place| match buffer.range_of(place) {
        Some(range) => Some(json!({"uri": buffer.uri, "range": buffer.extent(&range)})),
        None => uri::location(place),
    };
    let locations: Vec<Json> = meaning(inquiry)?
        .places
        .iter()
        .filter_map(location)
        .collect();
    (!locations.is_empty()).then(|| locations.into())
}

fn block_around(inquiry: &Inquiry) -> Option<Block> {
    let mut blocks = inquiry.text.blocks().into_iter();
    blocks.rfind(|block| (block.code.start..=block.code.end).contains(&inquiry.cursor))
}

fn last_results(written: &Written) -> String {
    let mut text = match written.count {
        1 => "In the last render, the block gave:\n".to_owned(),
        count => format!("In the last render, the block ran {count} times. It first gave:\n"),
    };
    let is_shown = |sample: &&String| !(sample.is_empty() && written.is_deferred);
    for sample in written.samples.iter().filter(is_shown) {
        text.push('\n');
        text.push_str(&preview::block(sample, "text"));
    }
    if written.is_deferred {
        text.push_str("\nText that is filled in only when the document is complete.");
    }
    text
}

fn meaning(inquiry: &Inquiry) -> Option<Meaning> {
    let spot = &inquiry.spot;
    let name = spot.value.as_str();
    match &spot.subject {
        Subject::Name => match spot.scope.variable(name) {
            Some(found) => Some(variable(inquiry, &spot.scope, found)),
            None => function(inquiry, name),
        },
        Subject::NewName => declared_here(inquiry),
        Subject::Member(owner) => field(inquiry, owner).or_else(|| method(inquiry, name)),
        Subject::OptionKey => Some(Meaning::new(Callable::around(inquiry)?.0.explained(), [])),
        Subject::Text(role) => Named::at(inquiry, role)?.meaning(inquiry),
    }
}

fn variable(inquiry: &Inquiry, scope: &Scope, variable: &Variable) -> Meaning {
    let buffer = inquiry.buffer;
    let place = Place::of(&buffer.path, &buffer.text, variable.range.clone());
    let value = scope.value_named(&inquiry.context, &variable.name);
    let about = value.map(|value| {
        let holds = if variable.is_item() {
            "starts as"
        } else {
            "is"
        };
        let name = escape::code_span(&variable.name);
        format!("{name} {holds}\n\n{}", preview::value(&value))
    });
    Meaning::new(about.unwrap_or_default(), [place])
}

/// A variable where it is declared. Its value follows, so it is looked at from the end of the block.
fn declared_here(inquiry: &Inquiry) -> Option<Meaning> {
    let scope = inquiry.text.spot(block_around(inquiry)?.code.end)?.scope;
    let found = scope.variable(&inquiry.spot.value)?;
    (found.range == inquiry.spot.range).then(|| variable(inquiry, &scope, found))
}

/// A macro, a function, or a variable of a macro file.
fn function(inquiry: &Inquiry, name: &str) -> Option<Meaning> {
    let definitions = inquiry.definitions();
    let defined = definitions.iter().find(|it| it.name == name);
    let about = match Callable::named(name, &definitions) {
        Some(callable) => callable.explained(),
        None => escape::literal(&defined?.comment),
    };
    let place = defined.and_then(|it| Some(line_of(it.file.as_ref()?, it.line)));
    Some(Meaning::new(about, place))
}

fn field(inquiry: &Inquiry, owner: &Range<usize>) -> Option<Meaning> {
    let value = inquiry.value(owner)?.child(&inquiry.spot.value).ok()??;
    Some(Meaning::new(preview::value(&value), []))
}

/// Any function can be called as a method of its first argument.
fn method(inquiry: &Inquiry, name: &str) -> Option<Meaning> {
    let is_called = inquiry.buffer.text[inquiry.spot.range.end..].starts_with('(');
    is_called.then(|| function(inquiry, name))?
}
