//! A Blueprint's parent, interfaces, functions, variables and defaults.

use std::sync::Arc;

use super::class_defaults;
use super::input::{Input, Problem, Result};
use super::model::{Asset, Variable};
use super::package::{Export, Package};
use super::pin_type::PinType;
use super::properties::{Decoder, References};
use super::values::{Struct, Undecoded, text_of};
use crate::data::{Text, Value};

const WANTED: [&str; 5] = [
    "ParentClass",
    "GeneratedClass",
    "NewVariables",
    "ImplementedInterfaces",
    "FunctionGraphs",
];
/// What was read before a problem stays in `asset`.
pub fn read(
    package: &Package,
    input: &mut Input,
    export: &Export,
    asset: &mut Asset,
) -> Result<()> {
    let mut decoder = Decoder::new(package, input, References::Paths);
    let own = Value::from(decoder.object(input, export, |decoder, input| {
        decoder.properties(input, &|name| WANTED.contains(&name))
    })?);
    asset.parent = text_of(own.at("ParentClass"));
    asset.interfaces = own
        .at("ImplementedInterfaces")
        .as_slice()
        .iter()
        .filter_map(|item| text_of(Struct::fields_of(item).at("Interface")))
        .collect();
    let own_name = |path: &Value| {
        path.as_str()
            .and_then(|path| path.rsplit(['.', ':']).next())
            .map(Text::from)
    };
    asset.functions = own
        .at("FunctionGraphs")
        .as_slice()
        .iter()
        .filter_map(own_name)
        .filter(|name| **name != *"UserConstructionScript")
        .collect();

    let class = own_name(own.at("GeneratedClass")).unwrap_or_default();
    let declared = own.at("NewVariables").as_slice().iter();
    let names: Vec<Text> = declared
        .filter_map(|it| text_of(Struct::fields_of(it).at("VarName")))
        .collect();
    let defaults = class_defaults::read(&mut decoder, input, &class, &names);
    if let Ok(defaults) = &defaults {
        asset.defaults = defaults.settings.clone().into();
        asset.bookkeeping = defaults.bookkeeping.clone();
    }
    // When the defaults cannot be read, "none is stored" would be a guess.
    let unread = defaults
        .is_err()
        .then(|| Value::object(Undecoded("the class's defaults".into())));
    let variable = |item: &Value| {
        Arc::new(variable(
            Struct::fields_of(item),
            &asset.defaults,
            unread.clone(),
        ))
    };
    asset.variables = own
        .at("NewVariables")
        .as_slice()
        .iter()
        .map(variable)
        .collect();
    if ["NewVariables", "ImplementedInterfaces"]
        .iter()
        .any(|key| own.at(key).as_object::<Undecoded>().is_some())
    {
        return Err(Problem::Damaged(
            "its variables or interfaces cannot be decoded",
        ));
    }
    defaults?.problem.map_or(Ok(()), Err)
}

impl Variable {
    /// A variable of one function, which stores its default as text.
    pub fn local(stored: &Value) -> Self {
        let stored = Struct::fields_of(stored);
        Self {
            default: text_of(stored.at("DefaultValue")).into(),
            ..variable(stored, &Value::Null, None)
        }
    }
}

fn variable(stored: &Value, defaults: &Value, unread: Option<Value>) -> Variable {
    let name = text_of(stored.at("VarName")).unwrap_or_default();
    let entry = |item: &Value| {
        Some((
            text_of(Struct::fields_of(item).at("DataKey"))?,
            Struct::fields_of(item).at("DataValue").clone(),
        ))
    };
    let meta: Vec<(Text, Value)> = stored
        .at("MetaDataArray")
        .as_slice()
        .iter()
        .filter_map(entry)
        .collect();
    let (meta, default) = (Value::map(meta), defaults.at_any_case(&name).cloned());
    let pin = stored.at("VarType").as_object::<PinType>();
    let condition = stored
        .at("ReplicationCondition")
        .as_str()
        .and_then(|condition| condition.rsplit("::").next());
    Variable {
        ty: pin.map_or_else(|| "(not decoded)".into(), |pin| pin.ty.clone()),
        container: pin.and_then(|pin| pin.container),
        key_type: pin.and_then(|pin| pin.key_type.clone()),
        default: default.or(unread).unwrap_or_default(),
        category: text_of(stored.at("Category")),
        tooltip: meta.at_any_case("tooltip").and_then(text_of),
        flags: flag_names(stored.at("PropertyFlags").as_int().unwrap_or(0))
            .into_iter()
            .map(Text::from)
            .collect(),
        rep_notify: text_of(stored.at("RepNotifyFunc")),
        rep_condition: condition
            .filter(|condition| *condition != "COND_None")
            .map(Text::from),
        meta,
        name,
    }
}

/// The specifiers that would give a C++ property these flags.
fn flag_names(flags: i64) -> Vec<&'static str> {
    let has = |bit: u32| flags >> bit & 1 == 1;
    let places = match (has(16), has(11)) {
        (true, _) => ["EditDefaultsOnly", "VisibleDefaultsOnly"],
        (_, true) => ["EditInstanceOnly", "VisibleInstanceOnly"],
        _ => ["EditAnywhere", "VisibleAnywhere"],
    };
    let blueprint = if has(4) {
        "BlueprintReadOnly"
    } else {
        "BlueprintReadWrite"
    };
    let names = [
        (0, places[usize::from(has(17))]),
        (2, blueprint),
        (5, "Replicated"),
        (32, "ReplicatedUsing"),
        (13, "Transient"),
        (14, "Config"),
        (24, "SaveGame"),
        (28, "BlueprintAssignable"),
        (44, "BlueprintCallable"),
        (29, "Deprecated"),
        (33, "Interp"),
        (42, "AdvancedDisplay"),
        (48, "ExposeOnSpawn"),
    ];
    names
        .into_iter()
        .filter(|(bit, _)| has(*bit))
        .map(|(_, name)| name)
        .collect()
}
