//! What a reader should know at a glance of an asset or its member, in the editor's words.

use crate::data::Text;
use crate::ue::blueprint::Function;
use crate::ue::model::{Access, Kind, Symbol};
use crate::ue::symbols::AssetType;

/// A variable's specifiers, each with what the editor calls it.
const SPECIFIERS: [(&str, &str); 9] = [
    ("EditAnywhere", "instance editable"),
    ("EditInstanceOnly", "instance editable"),
    ("BlueprintReadOnly", "read only"),
    ("Config", "config"),
    ("Transient", "transient"),
    ("SaveGame", "save game"),
    ("Interp", "exposed to cinematics"),
    ("AdvancedDisplay", "advanced"),
    ("Deprecated", "deprecated"),
];

pub fn kind(declared: &AssetType) -> &'static str {
    let asset = &declared.contents.asset;
    let blueprint_type = asset.tags.at("BlueprintType").as_str();
    match (declared.ty.kind, &*asset.class, blueprint_type) {
        (Kind::Struct | Kind::Enum, ..) => declared.ty.kind.word(),
        (Kind::Interface, ..) => "Blueprint interface",
        (_, "World", _) => "level",
        (_, "WidgetBlueprint" | "EditorUtilityWidgetBlueprint", _) => "widget Blueprint",
        (_, "AnimBlueprint", _) => "animation Blueprint",
        (_, "ControlRigBlueprint", _) => "Control Rig",
        (.., Some("BPTYPE_FunctionLibrary")) => "function library",
        (.., Some("BPTYPE_MacroLibrary")) => "macro library",
        _ => "Blueprint",
    }
}

pub fn of_variable(symbol: &Symbol) -> Vec<Text> {
    let (specifiers, meta) = (&symbol.specifiers, &symbol.meta);
    let mut facts = access(symbol);
    for (specifier, fact) in SPECIFIERS {
        facts.extend(specifiers.has(specifier).then(|| fact.into()));
    }
    if specifiers.has("ExposeOnSpawn") || meta.has("ExposeOnSpawn") {
        facts.push("exposed on spawn".into());
    }
    match specifiers.text("ReplicatedUsing") {
        Some(notify) => facts.push(format!("replicated, calls {notify}").into()),
        None => facts.extend(specifiers.has("Replicated").then(|| "replicated".into())),
    }
    for (key, word) in [("ClampMin", "at least"), ("ClampMax", "at most")] {
        let limit = meta.text(key).filter(|limit| !limit.is_empty());
        facts.extend(limit.map(|limit| format!("{word} {limit}").into()));
    }
    facts
}

pub fn of_function(symbol: &Symbol, function: &Function) -> Vec<Text> {
    let mut facts = access(symbol);
    facts.extend(function.pure.then(|| "pure".into()));
    if let Some(net) = function.net {
        let reliability = if function.reliable { "" } else { "un" };
        facts.push(format!("{reliability}reliable {net} RPC").into());
    }
    let title = symbol.display_name.as_ref();
    facts.extend(title.map(|title| format!("shown as “{title}”").into()));
    facts
}

fn access(symbol: &Symbol) -> Vec<Text> {
    let access = symbol.access.filter(|access| *access != Access::Public);
    access.iter().map(|access| access.word().into()).collect()
}
