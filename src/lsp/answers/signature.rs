//! The parameters of the call that is being typed.

use serde_json::{Value as Json, json};

use super::callable::Callable;
use super::inquiry::Inquiry;
use super::item::markdown;
use crate::lsp::positions::width;

pub fn help(inquiry: &Inquiry) -> Option<Json> {
    let (callable, position) = Callable::around(inquiry)?;
    let usage = &callable.usage;
    // By offsets, since the `n` of `indent(text, n)` is in its name too.
    let mut from = usage.find('(')?;
    let mut parameters = Vec::new();
    for parameter in &callable.parameters {
        let start = from + usage[from..].find(&parameter.name)?;
        from = start + parameter.name.len();
        parameters.push(json!({"label": [width(&usage[..start]), width(&usage[..from])]}));
    }
    let signature = json!({
        "label": usage,
        "documentation": markdown(&callable.about),
        "parameters": parameters,
    });
    Some(json!({"signatures": [signature], "activeSignature": 0, "activeParameter": position}))
}
