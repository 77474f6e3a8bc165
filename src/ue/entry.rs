//! One symbol of an index.

use std::sync::Arc;

use super::model::{Alias, Delegate, EnumValue, Function, Property, Symbol, Type};
use crate::data::{Object, Text};

/// A symbol, and where it is.
#[derive(Clone)]
pub struct Entry {
    /// A position among the headers of its index.
    pub header: usize,
    pub owner: Option<Arc<Type>>,
    pub item: Item,
}

/// A symbol of any kind.
#[derive(Clone)]
pub enum Item {
    Type(Arc<Type>),
    Delegate(Arc<Delegate>),
    Function(Arc<Function>),
    Property(Arc<Property>),
    Value(Arc<EnumValue>),
    Alias(Arc<Alias>),
}

impl Item {
    pub fn symbol(&self) -> &Symbol {
        match self {
            Self::Type(it) => &it.symbol,
            Self::Delegate(it) => &it.symbol,
            Self::Function(it) => &it.symbol,
            Self::Property(it) => &it.symbol,
            Self::Value(it) => &it.symbol,
            Self::Alias(it) => &it.symbol,
        }
    }

    /// Its declaration on one line, with no body or default.
    pub fn signature(&self) -> Text {
        match self {
            Self::Type(ty) => ty.head.clone(),
            Self::Function(function) => function.signature.clone(),
            Self::Property(it) => format!("{} {}", it.ty, it.symbol.name).into(),
            _ => self.symbol().name.clone(),
        }
    }

    pub fn object(&self) -> Arc<dyn Object> {
        match self.clone() {
            Self::Type(it) => it,
            Self::Delegate(it) => it,
            Self::Function(it) => it,
            Self::Property(it) => it,
            Self::Value(it) => it,
            Self::Alias(it) => it,
        }
    }
}

impl Entry {
    pub fn symbol(&self) -> &Symbol {
        self.item.symbol()
    }

    pub fn object(&self) -> Arc<dyn Object> {
        self.item.object()
    }

    pub fn as_type(&self) -> Option<&Arc<Type>> {
        if let Item::Type(ty) = &self.item {
            Some(ty)
        } else {
            None
        }
    }

    /// The members of a type under one of its fields: `properties`, `functions` or `values`.
    pub fn members(&self, field: &str) -> Option<Vec<Entry>> {
        let ty = self.as_type()?;
        let items: Vec<Item> = match field {
            "properties" => ty.properties.iter().cloned().map(Item::Property).collect(),
            "functions" => ty.functions.iter().cloned().map(Item::Function).collect(),
            "values" => ty.values.iter().cloned().map(Item::Value).collect(),
            _ => return None,
        };
        Some(
            items
                .into_iter()
                .map(|item| Entry {
                    header: self.header,
                    owner: Some(ty.clone()),
                    item,
                })
                .collect(),
        )
    }

    pub fn all_members(&self) -> impl Iterator<Item = Entry> {
        ["properties", "functions", "values"]
            .into_iter()
            .filter_map(|field| self.members(field))
            .flatten()
    }

    /// Whether the two count as one symbol, as the overloads of a function do.
    pub(super) fn shares_name_with(&self, other: &Entry) -> bool {
        self.header == other.header && self.symbol().qualified_name == other.symbol().qualified_name
    }

    pub(super) fn is(&self, other: &Entry) -> bool {
        std::ptr::eq(self.symbol(), other.symbol())
    }
}
