//! What all the members of an asset's type are made with: their symbols, and their defaults as text.

use std::sync::Arc;

use crate::data::{Text, Value, json};
use crate::ue::asset::{Library, Variable};
use crate::ue::header::doc;
use crate::ue::model::{Access, Deprecation, Symbol};

/// The type whose members are being declared.
pub struct Scope<'a> {
    pub name: &'a str,
    pub library: &'a Library,
}

impl Scope<'_> {
    pub fn symbol(&self, name: &Text, comment: &Option<Text>) -> Symbol {
        let comment = comment.as_ref().map(|text| text.replace("\r\n", "\n"));
        let comment = comment.filter(|text| !text.trim().is_empty());
        Symbol {
            name: name.clone(),
            qualified_name: format!("{}::{name}", self.name).into(),
            doc: comment.map(|text| Arc::new(doc::parse(text.trim(), name))),
            reflected: true,
            access: Some(Access::Public),
            ..Symbol::default()
        }
    }

    pub fn variable_symbol(&self, variable: &Variable) -> Symbol {
        let mut symbol = self.symbol(&variable.name, &variable.tooltip);
        symbol.category = variable.category.clone();
        for flag in &variable.flags {
            symbol.specifiers.insert(flag.clone(), true.into());
        }
        if let Some(notify) = &variable.rep_notify {
            let specifiers = &mut symbol.specifiers;
            specifiers.insert("ReplicatedUsing".into(), notify.clone().into());
        }
        for (key, value) in variable.meta.as_map().iter().flat_map(|map| &map.entries) {
            if !key.eq_ignore_ascii_case("ToolTip") {
                symbol.meta.insert(key.clone(), value.clone());
            }
        }
        if symbol.meta.has("BlueprintPrivate") {
            symbol.access = Some(Access::Private);
        }
        if symbol.specifiers.has("Deprecated") {
            symbol.deprecated = Some(Arc::new(Deprecation {
                version: None,
                message: symbol.meta.text("DeprecationMessage").cloned(),
            }));
        }
        symbol
    }
}

/// A stored value as a symbol's `default`.
pub fn default_text(library: &Library, stored: &Value) -> Option<Text> {
    (!stored.is_null()).then(|| printed(&library.shown(stored)).into())
}

/// A list has brackets, as it does in a config file.
fn printed(value: &Value) -> String {
    match value {
        Value::Null => "None".into(),
        Value::List(items) => {
            let items: Vec<String> = items.iter().map(printed).collect();
            format!("({})", items.join(", "))
        }
        _ => value.print().unwrap_or_else(|_| json::compact(value)),
    }
}

/// The same for a default that is stored as text, which names an enum's value without its enum.
pub fn pin_default(library: &Library, ty: &str, default: &Option<Text>) -> Option<Text> {
    Some(library.shown_default(ty, default.as_ref()?))
}
