//! The type that an asset declares, and its members.

use std::sync::Arc;

use crate::data::{Object, Text, Value};
use crate::ue::asset::Asset;
use crate::ue::blueprint::{self, Contents, declares_something};
use crate::ue::index::Item;
use crate::ue::model::declare::words;
use crate::ue::model::{Symbol, Type};

/// Whether an asset is a Blueprint, a struct or an enum. The script of a level is none of them.
pub fn is_type(asset: &Asset) -> bool {
    asset.is_blueprint() || (asset.parent.is_none() && declares_something(asset))
}

/// A Blueprint, struct or enum, as a header would declare it.
pub struct AssetType {
    pub contents: Contents,
    pub ty: Arc<Type>,
    /// Those in `ty`, and the widgets.
    pub members: Vec<Member>,
}

words!(MemberKind {
    #[default]
    Variable = "variable",
    Component = "component",
    Widget = "widget",
    Function = "function",
    Event = "event",
    Macro = "macro",
    Dispatcher = "dispatcher",
    Value = "value"
});

/// A member of an [`AssetType`].
#[derive(Clone)]
pub struct Member {
    pub kind: MemberKind,
    pub item: Item,
    /// It differs from the symbol's name for an enum's value, which is stored as `NewEnumerator2`.
    pub stored_name: Text,
    /// What a variable's default was made from, or null.
    pub stored_default: Value,
    /// What a function, event, macro or dispatcher was made from.
    pub function: Option<Arc<blueprint::Function>>,
}

/// An [`AssetType`], or one of its members.
#[derive(Clone)]
pub struct AssetSymbol {
    pub owner: Arc<AssetType>,
    pub member: Option<Member>,
    /// The Blueprint through which an inherited member was named.
    pub heir: Option<Arc<Asset>>,
}

impl AssetSymbol {
    pub fn whole(owner: Arc<AssetType>) -> Self {
        Self {
            owner,
            member: None,
            heir: None,
        }
    }

    pub fn asset(&self) -> &Asset {
        &self.owner.contents.asset
    }

    pub fn symbol(&self) -> &Symbol {
        match &self.member {
            Some(member) => member.item.symbol(),
            None => &self.owner.ty.symbol,
        }
    }

    pub fn object(&self) -> Arc<dyn Object> {
        match &self.member {
            Some(member) => member.item.object(),
            None => self.owner.ty.clone(),
        }
    }

    /// The function, event, macro or dispatcher that it is, and the Blueprint that has it.
    pub fn function(&self) -> Option<(&blueprint::Blueprint, &blueprint::Function)> {
        let function = self.member.as_ref()?.function.as_ref()?;
        Some((self.owner.contents.blueprint()?, function))
    }

    /// The members of a type under one of its fields: `properties`, `functions` or `values`.
    pub fn members(&self, field: &str) -> Option<Vec<Self>> {
        let is_listed: fn(&Member) -> bool = match field {
            _ if self.member.is_some() => return None,
            "properties" => |it| matches!(it.kind, MemberKind::Variable | MemberKind::Component),
            "functions" => |it| it.function.is_some(),
            "values" => |it| it.kind == MemberKind::Value,
            _ => return None,
        };
        let members = self.owner.members.iter().filter(|it| is_listed(it));
        let as_symbol = |member: &Member| Self {
            member: Some(member.clone()),
            ..self.clone()
        };
        Some(members.map(as_symbol).collect())
    }

    /// The declaration as a header might have it.
    pub fn source(&self) -> Text {
        match &self.member {
            Some(member) => member.item.signature(),
            None => self.owner.ty.head.clone(),
        }
    }

    /// A name that finds it alone, whatever else the project has: `/Game/BP_Door::Open`.
    pub fn unique_name(&self) -> String {
        let package = &self.asset().package;
        match &self.member {
            Some(member) => format!("{package}::{}", member.item.symbol().name),
            None => package.to_string(),
        }
    }
}
