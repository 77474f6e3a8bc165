//! The pins of a function's parameters and result, as its meta shapes them.

use super::defaults;
use super::pins::Scope;
use crate::data::Value;
use crate::reference::drawing::{Pin, Shape};
use crate::ue::model::{Direction, Function, Param, Symbol, Type};

/// What the engine calls a function's result, in meta too.
pub const RETURN_VALUE: &str = "ReturnValue";

/// The meta that lists parameters which the editor fills in.
const HIDDEN: [&str; 4] = ["HidePin", "WorldContext", "LatentInfo", "InternalUseParam"];

/// The meta that lists parameters which take any type. Their C++ type is a placeholder.
const WILDCARDS: [&str; 7] = [
    "CustomStructureParam",
    "ArrayParm",
    "ArrayTypeDependentParams",
    "SetParam",
    "MapParam",
    "MapKeyParam",
    "MapValueParam",
];

/// A function that Blueprint can see, and its class.
pub struct Signature<'a> {
    pub scope: Scope<'a>,
    pub owner: &'a Type,
    pub function: &'a Function,
}

impl Signature<'_> {
    /// The parameters that have a pin.
    pub fn visible(&self) -> impl Iterator<Item = &Param> {
        let params = self.function.params.iter().map(AsRef::as_ref);
        params.filter(|param| !self.lists(&HIDDEN, name_of(param)))
    }

    /// The type of the result, unless it is `void`.
    pub fn returned(&self) -> Option<&str> {
        let ty = self.function.return_type.as_deref();
        ty.filter(|ty| *ty != "void")
    }

    /// The names that the meta under any of `keys` lists. `|` joins those that share a type.
    pub fn listed<'a>(&'a self, keys: &'a [&str]) -> impl Iterator<Item = &'a str> {
        keys.iter()
            .filter_map(|key| meta(&self.function.symbol, key)?.as_str())
            .flat_map(|text| text.split([',', '|']))
            .map(str::trim)
            .filter(|name| !name.is_empty())
    }

    pub fn lists(&self, keys: &[&str], name: &str) -> bool {
        self.listed(keys)
            .any(|listed| listed.eq_ignore_ascii_case(name))
    }

    /// A parameter's pin on the left of a node, with its box if the editor gives it one.
    pub fn input(&self, param: &Param) -> Pin {
        let pin = self.scope.param_pin(param);
        if self.lists(&WILDCARDS, name_of(param)) {
            return pin.into_wildcard();
        }
        let is_one_value = matches!(pin.shape, Shape::Single | Shape::Reference);
        if !is_one_value || self.must_be_wired(param) {
            return pin;
        }
        Pin {
            default: self.default(param),
            ..pin
        }
    }

    /// A parameter's pin on the right of a node.
    pub fn output(&self, param: &Param) -> Pin {
        self.or_wildcard(self.scope.param_pin(param), name_of(param))
    }

    /// The pin of the result, whose type is `ty`.
    pub fn result(&self, ty: &str) -> Pin {
        let name = self.function.return_name.as_deref();
        let pin = self.scope.pin(name.unwrap_or(RETURN_VALUE), ty);
        self.or_wildcard(pin, RETURN_VALUE)
    }

    fn or_wildcard(&self, pin: Pin, name: &str) -> Pin {
        if self.lists(&WILDCARDS, name) {
            pin.into_wildcard()
        } else {
            pin
        }
    }

    /// A reference needs a variable to refer to, unless the compiler is asked to make one.
    fn must_be_wired(&self, param: &Param) -> bool {
        // UnrealHeaderTool takes this one reference for a plain value.
        let is_string = matches!(&*param.ty, "const FString&" | "FString const&");
        let is_reference = param.direction == Direction::InOut || param.ty.ends_with('&');
        is_reference && !is_string && !self.lists(&["AutoCreateRefTerm"], name_of(param))
    }

    fn default(&self, param: &Param) -> Option<String> {
        let name = name_of(param);
        if self.lists(&["DefaultToSelf"], name) {
            return Some("self".into());
        }
        // A default that C++ cannot give is written in the meta, under the parameter's name.
        let in_meta = meta(&self.function.symbol, name).and_then(Value::as_str);
        if let Some(text) = in_meta.filter(|text| !text.is_empty()) {
            return defaults::of_meta(&self.scope, &param.ty, text);
        }
        match &param.default {
            Some(written) => defaults::of_written(&self.scope, &param.ty, written),
            None => defaults::of_type(&self.scope, &param.ty),
        }
    }
}

pub fn name_of(param: &Param) -> &str {
    param.name.as_deref().unwrap_or("")
}

/// A symbol's meta under a key, which the engine takes in any letter case.
pub fn meta<'a>(symbol: &'a Symbol, key: &str) -> Option<&'a Value> {
    let mut entries = symbol.meta.entries().iter();
    let (_, value) = entries.find(|(name, _)| name.eq_ignore_ascii_case(key))?;
    Some(value)
}
