//! A Blueprint's functions, events, macros and dispatchers as the functions of a type.

use std::sync::Arc;

use super::model::{Member, MemberKind};
use super::scope::{Scope, pin_default};
use crate::data::{Text, Value};
use crate::ue::asset::{Library, Variable};
use crate::ue::blueprint::{self, Blueprint, FunctionKind};
use crate::ue::index::Item;
use crate::ue::model::{Access, Direction, Function, Param, Symbol};

/// The output that the engine takes for a function's result.
const RETURN_VALUE: &str = "ReturnValue";

impl Scope<'_> {
    /// `dispatcher` is the variable that goes with one.
    pub fn function(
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
                params.push(Arc::new(self.param(function, param, &symbol)));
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
            stored_default: Value::Null,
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

    fn param(
        &self,
        function: &blueprint::Function,
        param: &blueprint::Param,
        symbol: &Symbol,
    ) -> Param {
        let direction = match param.direction {
            blueprint::Direction::In => Direction::In,
            blueprint::Direction::Out => Direction::Out,
            blueprint::Direction::InOut => Direction::InOut,
        };
        let mut ty = param.ty.full();
        if direction != Direction::In {
            ty.push('&');
        }
        let default = param_default(self.library, function, param);
        let mut declaration = format!("{ty} {}", param.name);
        declaration.extend(default.iter().flat_map(|default| [" = ", default]));
        let mut tags = symbol.doc.iter().flat_map(|doc| &doc.params);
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

/// The pins of an override hold zeros, and not the defaults of the function that callers see.
pub fn param_default(
    library: &Library,
    function: &blueprint::Function,
    param: &blueprint::Param,
) -> Option<Text> {
    pin_default(library, &param.ty.ty, &param.default).filter(|_| function.overrides.is_none())
}
