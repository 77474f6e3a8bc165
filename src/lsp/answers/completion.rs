//! What may be typed at the cursor.

use std::collections::HashSet;
use std::ops::Range;

use serde_json::{Value as Json, json};

use super::arguments::{Named, keys_of};
use super::callable::Callable;
use super::inquiry::Inquiry;
use super::item::{Icon, Item, Offer, markdown};
use crate::data::{DATA_METHODS, Value, json::quote};
use crate::script::usual_names;
use crate::template::editing::Subject;
use crate::template::help;

/// Data may have any number of keys. Beyond this, those are offered that hold what was typed.
const MAX_ITEMS: usize = 1000;

pub fn complete(inquiry: &Inquiry) -> Option<Json> {
    let mut offer = match &inquiry.spot.subject {
        Subject::Name => names(inquiry),
        Subject::NewName => return None,
        Subject::Member(owner) => members(inquiry.likely_value(owner)),
        Subject::OptionKey => option_keys(inquiry)?,
        Subject::Text(role) => Named::at(inquiry, role)?.offer(inquiry)?,
    };
    if offer.items.len() > MAX_ITEMS {
        let typed = inquiry.typed()[offer.kept..].to_lowercase();
        (offer.items).retain(|item| item.label.to_lowercase().contains(&typed));
        offer.items.truncate(MAX_ITEMS);
        offer.is_partial = true;
    }
    let range = replaced(inquiry, &offer);
    let items = offer.items.into_iter().enumerate();
    let items = items.map(|(rank, item)| as_json(inquiry, item, rank, &range));
    Some(json!({"isIncomplete": offer.is_partial, "items": Vec::from_iter(items)}))
}

fn names(inquiry: &Inquiry) -> Offer {
    let variables = inquiry.spot.scope.variables();
    let mut items = Vec::from_iter(variables.map(|it| Item::new(&it.name, Icon::Variable)));
    let definitions = inquiry.definitions();
    let function = |name: &str, callable: Callable| {
        let item = Item::new(name, Icon::Function);
        item.detail(callable.usage).about(callable.about)
    };
    // Two underscores mark a helper of the library.
    for name in definitions
        .iter()
        .map(|it| &it.name)
        .filter(|it| !it.contains("__"))
    {
        items.push(match Callable::named(name, &definitions) {
            Some(callable) => function(name, callable),
            None => Item::new(name, Icon::Variable),
        });
    }
    let entries = help::entries().iter();
    items.extend(entries.map(|entry| function(entry.name, Callable::declared(entry))));
    let mut seen = HashSet::new();
    items.retain(|item| seen.insert(item.label.clone()));
    items.into_iter().collect()
}

/// With no value to go by, the methods that most values have.
fn members(owner: Option<Value>) -> Offer {
    let mut items = owner.as_ref().map(keys_of).unwrap_or_default();
    for item in items.iter_mut().filter(|item| !is_word(&item.label)) {
        item.written = Some(format!("[{}]", quote(&item.label)));
        item.replaces_dot = true;
    }
    let methods: Vec<&str> = match &owner {
        Some(Value::Map(_)) => DATA_METHODS.to_vec(),
        Some(Value::Object(object)) if object.as_text().is_none() => object.methods().to_vec(),
        _ => usual_names().collect(),
    };
    items.extend(methods.into_iter().map(|it| Item::new(it, Icon::Method)));
    items.into_iter().collect()
}

fn is_word(key: &str) -> bool {
    key.starts_with(|first: char| !first.is_numeric()) && key.chars().all(is_in_word)
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn option_keys(inquiry: &Inquiry) -> Option<Offer> {
    let (callable, position) = Callable::around(inquiry)?;
    // Those before the map were given in order.
    let open = callable.parameters.iter().skip(position);
    let options = open.filter(|parameter| parameter.is_option);
    Some(
        options
            .map(|it| Item::new(&it.name, Icon::Option))
            .collect(),
    )
}

/// From what is kept to the end of the name that the cursor is in.
fn replaced(inquiry: &Inquiry, offer: &Offer) -> Range<usize> {
    let Range { start, end } = inquiry.spot.range;
    let rest = &inquiry.buffer.text[inquiry.cursor..end];
    // A string whose own quote is still missing runs on to a later one, over code that must stay.
    let ends_name =
        |it: char| offer.separators.contains(&it) || it.is_whitespace() || ",)]}".contains(it);
    let length = rest.find(ends_name).unwrap_or(rest.len());
    start + offer.kept..inquiry.cursor + length
}

fn as_json(inquiry: &Inquiry, item: Item, rank: usize, range: &Range<usize>) -> Json {
    let buffer = inquiry.buffer;
    let mut written = item.written.unwrap_or_else(|| item.label.clone());
    if let Some(quote @ ('"' | '\'')) = opening_quote(inquiry) {
        written = written
            .replace('\\', "\\\\")
            .replace(quote, &format!("\\{quote}"));
    }
    let mut json = json!({
        "label": item.label,
        "kind": item.icon as u8,
        "sortText": format!("{rank:04}"),
        "textEdit": {"range": buffer.extent(range), "newText": written},
    });
    if !item.detail.is_empty() {
        json["detail"] = item.detail.into();
    }
    if !item.about.is_empty() {
        json["documentation"] = markdown(&item.about);
    }
    if let Some(text) = item.matched_by {
        json["filterText"] = text.into();
    }
    if item.replaces_dot
        && let Some(dot) = buffer.text[..range.start].rfind('.')
    {
        let removal = json!({"range": buffer.extent(&(dot..range.start)), "newText": ""});
        json["additionalTextEdits"] = json!([removal]);
    }
    json
}

fn opening_quote(inquiry: &Inquiry) -> Option<char> {
    let before = &inquiry.buffer.text[..inquiry.spot.range.start];
    let is_text = matches!(inquiry.spot.subject, Subject::Text(_));
    before.chars().next_back().filter(|_| is_text)
}
