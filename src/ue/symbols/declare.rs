//! Turning what an asset holds into the model that headers have.

use std::collections::HashMap;
use std::sync::Arc;

use super::model::{AssetType, Member, MemberKind};
use super::scope::{Scope, default_text, pin_default};
use crate::data::{Text, Value};
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::asset::{Asset, Variable, class_name, text_of};
use crate::ue::blueprint::{
    Blueprint, Contents, Definition, Enumerator, FunctionKind, Part, StructMember,
};
use crate::ue::index::Item;
use crate::ue::model::{DefaultSource, EnumValue, Kind, Property, Symbol, Type};

impl AssetType {
    pub fn new(contents: Contents, hierarchy: &Hierarchy) -> Self {
        let asset = &contents.asset;
        let scope = Scope {
            name: &asset.name,
            library: &hierarchy.library,
        };
        let (description, members) = match &contents.definition {
            Some(Definition::Blueprint(it)) => (&it.description, scope.members(asset, it)),
            Some(Definition::Struct(it)) => {
                let members = it.members.iter().map(|member| scope.field(member));
                (&it.description, members.collect())
            }
            Some(Definition::Enum(it)) => {
                let values = it.values.iter().map(|value| scope.value(value));
                (&it.description, values.collect())
            }
            None => (&None, scope.members(asset, &Blueprint::default())),
        };
        let name_of = |path: &Text| hierarchy.class_at(path).name();
        let bases = asset.parent.iter().chain(&asset.interfaces);
        let kind = kind_of(asset);
        let mut ty = Type {
            symbol: Symbol {
                qualified_name: asset.name.clone(),
                display_name: text_of(asset.tags.at("BlueprintDisplayName")),
                access: None,
                ..scope.symbol(&asset.name, description)
            },
            kind,
            parent: asset.parent.as_ref().map(name_of),
            bases: bases.map(name_of).collect(),
            head: format!("{} {}", kind.word(), asset.name).into(),
            ..Type::default()
        };
        for member in members.iter().filter(|it| it.kind != MemberKind::Widget) {
            match member.item.clone() {
                Item::Property(property) => ty.properties.push(property),
                Item::Function(function) => ty.functions.push(function),
                Item::Value(value) => ty.values.push(value),
                _ => {}
            }
        }
        Self {
            ty: Arc::new(ty),
            members,
            contents,
        }
    }
}

fn kind_of(asset: &Asset) -> Kind {
    match asset.parent.as_deref() {
        Some("/Script/CoreUObject.Interface") => Kind::Interface,
        Some(_) => Kind::Class,
        None if asset.class.ends_with("Enum") => Kind::Enum,
        None => Kind::Struct,
    }
}

impl Scope<'_> {
    fn members(&self, asset: &Asset, blueprint: &Blueprint) -> Vec<Member> {
        // A dispatcher is stored twice: as a variable, which has its tooltip, and as a graph, which has its inputs.
        let mut dispatchers: HashMap<&Text, Option<&Variable>> = HashMap::new();
        for function in &blueprint.functions {
            if function.kind == FunctionKind::Dispatcher {
                dispatchers.insert(&function.name, None);
            }
        }
        let mut members = Vec::new();
        for variable in &asset.variables {
            match dispatchers.get_mut(&variable.name) {
                Some(slot) => *slot = Some(variable),
                None => members.push(self.variable(variable)),
            }
        }
        for component in &blueprint.components {
            members.push(self.part(component, MemberKind::Component));
        }
        for function in &blueprint.functions {
            let variable = dispatchers.get(&function.name).copied().flatten();
            members.push(self.function(blueprint, function, variable));
        }
        for widget in &blueprint.widgets {
            members.push(self.part(widget, MemberKind::Widget));
        }
        members
    }

    fn variable(&self, variable: &Variable) -> Member {
        let default = default_text(self.library, &variable.default);
        let symbol = self.variable_symbol(variable);
        Member {
            stored_default: variable.default.clone(),
            ..property(MemberKind::Variable, symbol, variable.full_type(), default)
        }
    }

    fn part(&self, part: &Part, kind: MemberKind) -> Member {
        let ty = format!("{}*", class_name(&part.class));
        property(kind, self.symbol(&part.name, &None), ty, None)
    }

    fn field(&self, member: &StructMember) -> Member {
        let symbol = self.symbol(&member.name, &member.tooltip);
        let default = pin_default(self.library, &member.ty.ty, &member.default);
        property(MemberKind::Variable, symbol, member.ty.full(), default)
    }

    fn value(&self, value: &Enumerator) -> Member {
        let symbol = Symbol {
            display_name: Some(value.display_name.clone()),
            ..self.symbol(&value.display_name, &None)
        };
        Member {
            kind: MemberKind::Value,
            item: Item::Value(Arc::new(EnumValue {
                symbol,
                value: None,
                hidden: false,
            })),
            stored_name: value.name.clone(),
            stored_default: Value::Null,
            function: None,
        }
    }
}

fn property(kind: MemberKind, symbol: Symbol, ty: String, default: Option<Text>) -> Member {
    let is_part = kind != MemberKind::Variable;
    Member {
        kind,
        stored_name: symbol.name.clone(),
        item: Item::Property(Arc::new(Property {
            symbol,
            ty: ty.into(),
            bits: None,
            default_source: default.as_ref().map(|_| DefaultSource::Blueprint),
            default,
            modifiers: is_part.then(|| kind.word()).into_iter().collect(),
            from_macro: false,
        })),
        stored_default: Value::Null,
        function: None,
    }
}
