//! A symbol's flags as badges, and whether Blueprint sees it at all.

use super::html::Html;
use crate::data::Text;
use crate::reference::pages::facts::{self, Fact, Topic};
use crate::ue::index::Item;
use crate::ue::model::{Function, Kind, Property, Type};

pub fn of_item(item: &Item) -> Html {
    let mut html = Html::default();
    let mut facts = match item {
        Item::Function(function) => facts::of_function(function),
        Item::Property(property) => facts::of_property(property),
        Item::Value(value) => facts::of_value(value),
        _ => facts::of_symbol(item.symbol()),
    };
    if let Item::Delegate(delegate) = item {
        facts.extend(facts::delegate_words(delegate).map(|it| Fact::Word(Topic::Code, it)));
    }
    for fact in facts {
        match fact {
            Fact::Word(topic, words) => open(&mut html, topic).words(words),
            Fact::Written(topic, text) => open(&mut html, topic).words(&text),
            Fact::WithCode(topic, words, code) => {
                let badge = open(&mut html, topic).words(words).tag(" ");
                badge.add(&Html::code(code, None))
            }
            Fact::ShownAs(name) => {
                let badge = open(&mut html, Topic::Editor).tag("shown as “");
                badge.words(name).tag("”")
            }
        }
        .tag("</span> ");
    }
    html
}

/// For the member of an asset, whose flags are in the editor's words.
pub fn of_words(facts: &[Text]) -> Html {
    let mut html = Html::default();
    for fact in facts {
        let is_network = fact.starts_with("replicated") || fact.ends_with(" RPC");
        let topic = match &**fact {
            "private" | "protected" => Topic::Access,
            "deprecated" => Topic::Caution,
            _ if is_network => Topic::Network,
            _ => Topic::Blueprint,
        };
        open(&mut html, topic).words(fact).tag("</span> ");
    }
    html
}

pub fn one(topic: Topic, words: &str) -> Html {
    let mut html = Html::default();
    open(&mut html, topic).words(words).tag("</span> ");
    html
}

fn open(html: &mut Html, topic: Topic) -> &mut Html {
    html.tag(match topic {
        Topic::Access => "<span class=\"badge access\">",
        Topic::Blueprint => "<span class=\"badge blueprint\">",
        Topic::Editor => "<span class=\"badge editor\">",
        Topic::Network => "<span class=\"badge network\">",
        Topic::Caution => "<span class=\"badge caution\">",
        Topic::Code => "<span class=\"badge\">",
    })
}

/// Whether neither a graph nor a details panel can show it.
pub fn is_cpp_only(item: &Item) -> bool {
    !match item {
        Item::Type(ty) => sees_type(ty),
        Item::Delegate(delegate) => delegate.dynamic,
        Item::Function(function) => sees_function(function),
        Item::Property(property) => sees_property(property),
        Item::Value(value) => !value.hidden,
        Item::Alias(_) => false,
    }
}

/// A class inherits `BlueprintType`, mostly from the engine's classes, which are not read. So any may have it.
fn sees_type(ty: &Type) -> bool {
    let is_usable = ty.kind != Kind::Struct || ty.symbol.specifiers.has("BlueprintType");
    (ty.symbol.reflected && is_usable)
        || ty.properties.iter().any(|it| sees_property(it))
        || ty.functions.iter().any(|it| sees_function(it))
}

pub fn sees_function(function: &Function) -> bool {
    function.blueprint_callable
        || function.blueprint_event
        || function.symbol.specifiers.has("CallInEditor")
}

pub fn sees_property(property: &Property) -> bool {
    let symbol = &property.symbol;
    let dispatchers = ["BlueprintAssignable", "BlueprintCallable"];
    let bindings = [
        "BindWidget",
        "BindWidgetOptional",
        "BindWidgetAnim",
        "BindWidgetAnimOptional",
    ];
    symbol.reflected
        && (symbol.is_in_details_panel()
            || symbol.is_blueprint_variable()
            || symbol.specifiers.has_any(&dispatchers)
            || symbol.meta.has_any(&bindings))
}
