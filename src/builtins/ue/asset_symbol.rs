//! A Blueprint, a struct or enum asset, or a member of one, as templates see it.

use super::view::View;
use crate::builtins::declaration::Call;
use crate::data::{Object, Value};
use crate::diagnostic::Result;
use crate::ue::asset::hierarchy::Class;
use crate::ue::index::Item;
use crate::ue::symbols::AssetSymbol;

impl View {
    pub(super) fn asset_symbol(&self, symbol: AssetSymbol) -> Value {
        Value::object(Shown {
            view: self.clone(),
            symbol,
        })
    }
}

/// The argument `key` as the name of an asset. A symbol prints as its section, and here stands for its name.
pub(super) fn asset_name(call: &Call, key: &str) -> Result<String> {
    match call.value(key).as_object::<Shown>() {
        Some(shown) => Ok(shown.symbol.unique_name()),
        None => call.text(key),
    }
}

/// What `ue` gives a template for an asset. It has the fields that a header's symbol has, and two of its own.
pub(super) struct Shown {
    view: View,
    pub symbol: AssetSymbol,
}

impl Object for Shown {
    fn describe(&self) -> String {
        format!("`{}`", self.symbol.symbol().qualified_name)
    }

    fn keys(&self) -> Vec<&'static str> {
        let mut keys = self.symbol.object().keys();
        keys.extend(["source", "overloads", "package"]);
        keys.extend(self.symbol.member.as_ref().map(|_| "kind"));
        keys
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        let (view, symbol) = (&self.view, &self.symbol);
        let list =
            |all: Vec<AssetSymbol>| Value::list(all.into_iter().map(|it| view.asset_symbol(it)));
        Ok(match (key, &symbol.member) {
            ("source", _) => Some(symbol.source().into()),
            ("overloads", _) => Some(list(vec![symbol.clone()])),
            ("package", _) => Some(symbol.asset().package.clone().into()),
            ("kind", Some(member)) => Some(member.kind.into()),
            ("overrides", Some(member)) if let Item::Property(property) = &member.item => {
                let hierarchy = view.hierarchy()?;
                let owner = hierarchy.library.get(&symbol.asset().package);
                let class = symbol.heir.as_ref().or(owner).cloned();
                Some(view.overrides(class.map(Class::Blueprint), property)?)
            }
            _ => match symbol.members(key) {
                Some(members) => Some(list(members)),
                None => symbol.object().field(key)?,
            },
        })
    }

    fn print(&self) -> Option<Result<String>> {
        Some(self.view.print_asset(&self.symbol))
    }
}
