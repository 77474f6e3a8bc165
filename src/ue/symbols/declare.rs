//! Turning what an asset holds into the model that headers have.

use std::collections::HashMap;
use std::sync::Arc;

use super::model::{AssetType, Member, MemberKind};
use crate::data::{Text, Value};
use crate::ue::asset::hierarchy::Hierarchy;
use crate::ue::asset::{Asset, Library, Variable, class_name, text_of};
use crate::ue::blueprint::{
    self, Blueprint, Contents, Definition, Enumerator, FunctionKind, Part, StructMember,
};
use crate::ue::header::doc;
use crate::ue::index::Item;
use crate::ue::model::{
    Access, DefaultSource, Deprecation, Direction, EnumValue, Function, Kind, Param, Property,
    Symbol, Type,
};

/// The output that the engine takes for a function's result.
const RETURN_VALUE: &str = "ReturnValue";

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

/// A stored value as a symbol's `default`.
pub fn default_text(library: &Library, value: &Value) -> Option<Text> {
    let shown = value.as_str().and_then(|stored| library.enum_name(stored));
    match shown.as_ref().unwrap_or(value) {
        Value::Null => None,
        Value::List(items) => {
            let text = |item| default_text(library, item).unwrap_or_else(|| "None".into());
            let items: Vec<Text> = items.iter().map(text).collect();
            Some(format!("({})", items.join(", ")).into())
        }
        value => {
            let text = value.print();
            Some(
                text.unwrap_or_else(|_| crate::data::json::compact(value))
                    .into(),
            )
        }
    }
}

/// The same for a default that is stored as text, which names an enum's value without its enum.
pub fn pin_default(library: &Library, ty: &str, default: &Option<Text>) -> Option<Text> {
    let default = default.as_ref()?;
    let own_name = default.rsplit("::").next().unwrap_or(default);
    let shown = library.enum_name(&format!("{ty}::{own_name}"));
    shown.as_ref().and_then(text_of).or(Some(default.clone()))
}

/// The type whose members are being declared.
struct Scope<'a> {
    name: &'a str,
    library: &'a Library,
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

    fn symbol(&self, name: &Text, comment: &Option<Text>) -> Symbol {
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

    fn variable_symbol(&self, variable: &Variable) -> Symbol {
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

    fn variable(&self, variable: &Variable) -> Member {
        let default = default_text(self.library, &variable.default);
        let symbol = self.variable_symbol(variable);
        property(MemberKind::Variable, symbol, variable.full_type(), default)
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
            function: None,
        }
    }

    fn function(
        &self,
        blueprint: &Blueprint,
        function: &Arc<blueprint::Function>,
        dispatcher: Option<&Variable>,
    ) -> Member {
        let kind = match function.kind {
            FunctionKind::Function => MemberKind::Function,
            FunctionKind::Event => MemberKind::Event,
            FunctionKind::Macro => MemberKind::Macro,
            FunctionKind::Dispatcher => MemberKind::Dispatcher,
        };
        let mut symbol = match dispatcher {
            Some(variable) => self.variable_symbol(variable),
            None => self.function_symbol(function),
        };
        symbol.display_name = event_title(blueprint, function);

        let mut return_type = Text::from("void");
        let mut params = Vec::new();
        for param in &function.params {
            if param.direction == blueprint::Direction::Out && *param.name == *RETURN_VALUE {
                return_type = param.ty.full().into();
            } else {
                params.push(Arc::new(self.param(param, &symbol)));
            }
        }
        let declarations: Vec<&str> = params.iter().map(|it| &*it.declaration).collect();
        let signature = format!("{return_type} {}({})", symbol.name, declarations.join(", "));

        let mut modifiers = Vec::new();
        if matches!(kind, MemberKind::Macro | MemberKind::Dispatcher) {
            modifiers.push(kind.word());
        }
        if function.overrides.is_some() {
            modifiers.push("override");
        }
        let is_event = kind == MemberKind::Event;
        let declared = Function {
            symbol,
            signature: signature.into(),
            return_type: Some(return_type),
            params,
            modifiers,
            blueprint_callable: !(is_event && function.overrides.is_some()),
            blueprint_pure: function.pure,
            blueprint_event: is_event,
            net: function.net,
            return_name: None,
            from_macro: false,
        };
        Member {
            kind,
            item: Item::Function(Arc::new(declared)),
            stored_name: function.name.clone(),
            function: Some(function.clone()),
        }
    }

    fn function_symbol(&self, function: &blueprint::Function) -> Symbol {
        let mut symbol = self.symbol(&function.name, &function.tooltip);
        symbol.category = function.category.clone();
        symbol.access = Some(match function.access {
            "private" => Access::Private,
            "protected" => Access::Protected,
            _ => Access::Public,
        });
        if function.reliable {
            symbol.specifiers.insert("Reliable".into(), true.into());
        }
        symbol
    }

    fn param(&self, param: &blueprint::Param, function: &Symbol) -> Param {
        let direction = match param.direction {
            blueprint::Direction::In => Direction::In,
            blueprint::Direction::Out => Direction::Out,
            blueprint::Direction::InOut => Direction::InOut,
        };
        let mut ty = param.ty.full();
        if direction != Direction::In {
            ty.push('&');
        }
        let default = pin_default(self.library, &param.ty.ty, &param.default);
        let mut declaration = format!("{ty} {}", param.name);
        declaration.extend(default.iter().flat_map(|default| [" = ", default]));
        let mut tags = function.doc.iter().flat_map(|doc| &doc.params);
        let tag = tags.find(|(name, _)| *name == param.name);
        Param {
            name: Some(param.name.clone()),
            ty: ty.into(),
            default,
            direction,
            display_name: None,
            doc: tag.map(|(_, text)| text.clone()),
            declaration: declaration.into(),
        }
    }
}

/// `BeginPlay` for `ReceiveBeginPlay`: what the editor calls an inherited event, where that is not its name.
fn event_title(blueprint: &Blueprint, function: &blueprint::Function) -> Option<Text> {
    if function.kind != FunctionKind::Event || function.overrides.is_none() {
        return None;
    }
    let node = blueprint
        .graph(&function.graph)?
        .nodes
        .get(function.entry?)?;
    let title = node.title.lines().next()?.strip_prefix("Event ")?;
    (title.replace(' ', "") != *function.name).then(|| title.into())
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
        function: None,
    }
}
