//! The function, variable, dispatcher, macro or class that a node stands for.

use super::graph::Member;
use crate::data::{Text, Value};
use crate::ue::asset::{Struct, text_of};

/// The properties that hold the engine's `FMemberReference`.
const REFERENCES: [&str; 4] = [
    "FunctionReference",
    "VariableReference",
    "DelegateReference",
    "EventReference",
];

/// From a node's class and its stored properties.
pub fn of(class: &str, settings: &Value) -> Option<Member> {
    let text = |key: &str| text_of(settings.at(key));
    match class {
        // These name the function that they are in, or the one that it overrides.
        "K2Node_FunctionEntry" | "K2Node_FunctionResult" => None,
        "K2Node_ComponentBoundEvent" | "K2Node_ActorBoundEvent" => {
            member(text("DelegateOwnerClass"), text("DelegatePropertyName")?)
        }
        "K2Node_CustomEvent" => member(None, text("CustomFunctionName")?),
        "K2Node_MacroInstance" => {
            let reference = Struct::fields_of(settings.at("MacroGraphReference"));
            let graph = text_of(reference.at("MacroGraph"))?;
            let (library, name) = graph.rsplit_once([':', '.'])?;
            member(Some(library.into()), name.into())
        }
        "K2Node_DynamicCast" | "K2Node_ClassDynamicCast" => {
            let target = text("TargetType")?;
            let name = target.rsplit('.').next()?.into();
            member(Some(target), name)
        }
        _ => REFERENCES
            .iter()
            .find_map(|key| from_reference(settings.at(key)))
            .or_else(|| member(text("ProxyFactoryClass"), text("ProxyFactoryFunctionName")?)),
    }
}

/// From a stored `FMemberReference`.
pub fn from_reference(reference: &Value) -> Option<Member> {
    let fields = Struct::fields_of(reference);
    let is_local = text_of(fields.at("MemberScope")).is_some();
    let is_own = is_local || matches!(fields.at("bSelfContext"), Value::Bool(true));
    // Before UE 4.7, the parent could only be a class.
    let parent = text_of(fields.at("MemberParent")).or(text_of(fields.at("MemberParentClass")));
    Some(Member {
        owner: parent.filter(|_| !is_own),
        name: text_of(fields.at("MemberName"))?,
        is_local,
    })
}

fn member(owner: Option<Text>, name: Text) -> Option<Member> {
    Some(Member {
        owner,
        name,
        is_local: false,
    })
}
