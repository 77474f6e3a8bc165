//! What a reader should know at a glance of a C++ symbol: small print in Markdown, and badges on a site.

use super::declaration::written;
use crate::markdown::escape::{code_span, inline_literal};
use crate::ue::model::{Access, Delegate, EnumValue, Function, Property, Symbol};

/// The metadata of a property that bears on the values that it takes.
const LIMITS: [&str; 6] = [
    "ClampMin",
    "ClampMax",
    "Units",
    "ForceUnits",
    "EditCondition",
    "ExposeOnSpawn",
];

/// The specifiers that a page says in its own words.
const WORDED: [&str; 4] = ["Category", "DisplayName", "Replicated", "ReplicatedUsing"];

pub enum Fact<'a> {
    Word(Topic, &'static str),
    /// Text that comes from the header.
    Written(Topic, String),
    /// Words, and the code that follows them.
    WithCode(Topic, &'static str, &'a str),
    /// The editor's name for it.
    ShownAs(&'a str),
}

/// What a fact is about, which gives a badge its colour.
#[derive(Clone, Copy)]
pub enum Topic {
    Access,
    Blueprint,
    Editor,
    Network,
    Caution,
    Code,
}

pub fn of_symbol(symbol: &Symbol) -> Vec<Fact<'_>> {
    let mut facts = access(symbol);
    facts.extend(display_name(symbol));
    add_conditions(&mut facts, symbol);
    facts
}

pub fn of_function(function: &Function) -> Vec<Fact<'_>> {
    let symbol = &function.symbol;
    let mut facts = access(symbol);
    if function.blueprint_pure {
        facts.push(Fact::Word(Topic::Blueprint, "pure Blueprint node"));
    } else if function.blueprint_callable {
        facts.push(Fact::Word(Topic::Blueprint, "Blueprint node"));
    }
    if function.blueprint_event {
        facts.push(Fact::Word(Topic::Blueprint, "Blueprint event"));
    }
    if let Some(net) = function.net {
        let is_reliable = symbol.specifiers.has("Reliable");
        let reliability = if is_reliable { "" } else { "un" };
        let rpc = format!("{reliability}reliable {net} RPC");
        facts.push(Fact::Written(Topic::Network, rpc));
    }
    facts.extend(display_name(symbol));
    add_conditions(&mut facts, symbol);
    facts
}

pub fn of_property(property: &Property) -> Vec<Fact<'_>> {
    let symbol = &property.symbol;
    let mut facts = access(symbol);
    for &modifier in property.modifiers.iter().filter(|it| **it != "inline") {
        facts.push(Fact::Word(Topic::Code, modifier));
    }
    for (name, text) in written(&symbol.specifiers, |name| !WORDED.contains(&name)) {
        facts.push(Fact::Written(topic_of(name), text));
    }
    if symbol.specifiers.has("Replicated") {
        facts.push(Fact::Word(Topic::Network, "replicated"));
    }
    if let Some(notify) = symbol.specifiers.text("ReplicatedUsing") {
        facts.push(Fact::WithCode(Topic::Network, "replicated, calls", notify));
    }
    for (_, text) in written(&symbol.meta, |name| LIMITS.contains(&name)) {
        facts.push(Fact::Written(Topic::Code, text));
    }
    facts.extend(display_name(symbol));
    add_conditions(&mut facts, symbol);
    facts
}

pub fn of_value(value: &EnumValue) -> Vec<Fact<'_>> {
    let symbol = &value.symbol;
    let mut facts = access(symbol);
    facts.extend(display_name(symbol));
    if value.hidden {
        facts.push(Fact::Word(Topic::Code, "hidden"));
    }
    if symbol.deprecated.is_some() {
        facts.push(Fact::Word(Topic::Caution, "deprecated"));
    }
    add_conditions(&mut facts, symbol);
    facts
}

pub fn delegate_words(delegate: &Delegate) -> impl Iterator<Item = &'static str> + use<> {
    let dynamic = delegate.dynamic.then_some("dynamic");
    let multicast = delegate.multicast.then_some("multicast");
    dynamic.into_iter().chain(multicast)
}

/// On one line.
pub(super) fn markdown(facts: &[Fact]) -> String {
    let mut line = String::new();
    for fact in facts {
        if !line.is_empty() {
            line.push_str(" · ");
        }
        match fact {
            Fact::Word(_, words) => line.push_str(words),
            Fact::Written(_, text) => line.push_str(&inline_literal(text)),
            Fact::WithCode(_, words, code) => line.extend([words, " ", &code_span(code)]),
            Fact::ShownAs(name) => {
                let name = inline_literal(&name.replace('\n', " "));
                line.extend(["shown as “", &name, "”"]);
            }
        }
    }
    line
}

fn access(symbol: &Symbol) -> Vec<Fact<'_>> {
    let access = symbol.access.filter(|access| *access != Access::Public);
    Vec::from_iter(access.map(|access| Fact::Word(Topic::Access, access.word())))
}

fn display_name(symbol: &Symbol) -> Option<Fact<'_>> {
    symbol.display_name.as_deref().map(Fact::ShownAs)
}

fn add_conditions<'a>(facts: &mut Vec<Fact<'a>>, symbol: &'a Symbol) {
    if symbol.editor_only {
        facts.push(Fact::Word(Topic::Code, "editor only"));
    }
    if let Some(condition) = symbol.condition.as_deref()
        && !matches!(condition, "WITH_EDITOR" | "WITH_EDITORONLY_DATA")
    {
        facts.push(Fact::WithCode(Topic::Code, "only if", condition));
    }
}

fn topic_of(specifier: &str) -> Topic {
    if specifier.starts_with("Blueprint") {
        Topic::Blueprint
    } else if specifier.starts_with("Edit") || specifier.starts_with("Visible") {
        Topic::Editor
    } else {
        Topic::Code
    }
}
