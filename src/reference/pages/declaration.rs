//! A symbol's declaration as plain C++.

use std::borrow::Cow;
use std::sync::Arc;

use crate::data::{Value, json};
use crate::ue::model::{Delegate, Function, Param, Specifiers, Symbol, Type};

/// A longer signature gets a line for each parameter.
const LONGEST_SIGNATURE: usize = 80;

/// `UFUNCTION(BlueprintPure)` for the kind `function`. `None` for a symbol with no Unreal macro.
pub fn macro_line(symbol: &Symbol, kind: &str) -> Option<String> {
    if !symbol.reflected {
        return None;
    }
    let all = |specifiers| written(specifiers, |_| true).map(|(_, text)| text);
    let mut arguments: Vec<String> = all(&symbol.specifiers).collect();
    let meta: Vec<String> = all(&symbol.meta).collect();
    if !meta.is_empty() {
        arguments.push(format!("meta=({})", meta.join(", ")));
    }
    let name = kind.to_uppercase();
    Some(format!("U{name}({})", arguments.join(", ")))
}

pub fn of_type(ty: &Type) -> Cow<'_, str> {
    match &ty.template {
        Some(template) => format!("{template}\n{}", ty.head).into(),
        None => Cow::Borrowed(&ty.head),
    }
}

pub fn of_function(function: &Function) -> Cow<'_, str> {
    let signature = &function.signature;
    if signature.len() <= LONGEST_SIGNATURE || function.params.len() < 2 {
        return Cow::Borrowed(signature);
    }
    let flat = format!("({})", parameters(&function.params, ", "));
    let wrapped = format!("(\n    {})", parameters(&function.params, ",\n    "));
    signature.replacen(&flat, &wrapped, 1).into()
}

/// As the function that it calls would be declared.
pub fn of_delegate(delegate: &Delegate) -> Cow<'_, str> {
    let params = parameters(&delegate.params, ", ");
    let name = &delegate.symbol.name;
    format!("{} {name}({params})", delegate.return_type).into()
}

pub(super) fn parameters(params: &[Arc<Param>], separator: &str) -> String {
    let declarations: Vec<&str> = params.iter().map(|it| &*it.declaration).collect();
    declarations.join(separator)
}

/// The name of each wanted specifier, and its text in a macro. A tooltip is shown as the comment instead.
pub(super) fn written(
    specifiers: &Specifiers,
    is_wanted: fn(&str) -> bool,
) -> impl Iterator<Item = (&str, String)> {
    let is_shown = move |name: &str| is_wanted(name) && !matches!(name, "ToolTip" | "ShortToolTip");
    let entries = specifiers.entries().iter();
    let shown = entries.filter(move |(name, _)| is_shown(name));
    shown.map(|(name, value)| {
        let text = match value {
            Value::Bool(_) => name.to_string(),
            Value::List(items) => {
                let words: Vec<String> = items.iter().map(word).collect();
                format!("{name}=({})", words.join(", "))
            }
            _ => format!("{name}={}", word(value)),
        };
        (name.as_ref(), text)
    })
}

/// In quotes, unless it needs none.
fn word(value: &Value) -> String {
    let text = value.print().unwrap_or_default();
    let is_bare = |character: char| character.is_alphanumeric() || "_.-".contains(character);
    if !text.is_empty() && text.chars().all(is_bare) {
        text
    } else {
        json::quote(&text)
    }
}
