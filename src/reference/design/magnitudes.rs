//! The structs of the Gameplay Ability System, each in one line.
//!
//! A modifier stores all four ways to work out its magnitude. Only the chosen one is shown.

use super::stored::{at, enumerator, has_only, is_blank, number};
use super::writing::{Writer, listed};
use crate::data::Value;
use crate::markdown::escape::{code_span, inline_literal};
use crate::ue::asset::text_of;

const MAGNITUDE_FIELDS: [&str; 5] = [
    "MagnitudeCalculationType",
    "ScalableFloatMagnitude",
    "AttributeBasedMagnitude",
    "CustomMagnitude",
    "SetByCallerMagnitude",
];
const ATTRIBUTE_FIELDS: [&str; 3] = ["AttributeName", "Attribute", "AttributeOwner"];
const REQUIREMENT_FIELDS: [&str; 3] = ["RequireTags", "IgnoreTags", "TagQuery"];
const QUERY_FIELDS: [&str; 5] = [
    "TokenStreamVersion",
    "TagDictionary",
    "QueryTokenStream",
    "UserDescription",
    "AutoDescription",
];

/// `None` for a value that is none of these structs.
pub fn line(page: &Writer, value: &Value) -> Option<String> {
    let has = |key: &str| !at(value, key).is_null();
    if has("ModifierMagnitude") && (has("Attribute") || has("CapturedAttribute")) {
        modifier(page, value)
    } else if has_only(value, &MAGNITUDE_FIELDS) {
        magnitude(page, value)
    } else if has("Curve") && has_only(value, &["Value", "Curve", "RegistryType"]) {
        Some(scalable(page, value))
    } else if has("AttributeName") && has_only(value, &ATTRIBUTE_FIELDS) {
        Some(attribute(value))
    } else if has_only(value, &["CombinedTags", "Added", "Removed"]) {
        Some(inherited_tags(value))
    } else if has_only(value, &REQUIREMENT_FIELDS) {
        Some(requirements(value))
    } else if has_only(value, &QUERY_FIELDS) {
        Some(query(value))
    } else {
        None
    }
}

/// `Armor +10`. `None` for an operation or a kind of magnitude that is not known here.
fn modifier(page: &Writer, value: &Value) -> Option<String> {
    let name = match at(value, "CapturedAttribute") {
        Value::Null => attribute(at(value, "Attribute")),
        _ if enumerator(at(value, "AggregatorType")) == Some("Transient") => {
            inline_literal(at(value, "TransientAggregatorIdentifier.TagName").as_str()?)
        }
        captured => attribute(at(captured, "AttributeToCapture")),
    };
    let amount = magnitude(page, at(value, "ModifierMagnitude"))?;
    let amount = match amount.parse::<f64>() {
        Ok(_) => amount.strip_suffix(".0").unwrap_or(&amount).to_owned(),
        Err(_) => format!("({amount})"),
    };
    let signed = if amount.starts_with('-') {
        amount.clone()
    } else {
        format!("+{amount}")
    };
    let change = match enumerator(at(value, "ModifierOp")).unwrap_or("Additive") {
        "Additive" | "AddBase" => signed,
        "AddFinal" => format!("{signed} after multipliers"),
        // The engine spells it so.
        "Multiplicitive" | "MultiplyAdditive" => format!("×{amount}"),
        "MultiplyCompound" => format!("×{amount}, compounding"),
        "Division" | "DivideAdditive" => format!("÷{amount}"),
        "Override" => format!("= {amount}"),
        _ => return None,
    };
    let mut line = format!("{name} {change}");
    for (key, who) in [("SourceTags", "source"), ("TargetTags", "target")] {
        let needs = requirements(at(value, key));
        if !needs.is_empty() {
            line += &format!("; the {who} {needs}");
        }
    }
    let channel = enumerator(at(value, "EvaluationChannelSettings.Channel"));
    if let Some(channel) = channel.filter(|it| *it != "Channel0") {
        line += &format!("; in {}", inline_literal(channel));
    }
    Some(line)
}

fn attribute(value: &Value) -> String {
    let path = at(value, "Attribute").as_str();
    let from_path = path.and_then(|path| path.rsplit([':', '.']).next());
    let name = at(value, "AttributeName")
        .as_str()
        .filter(|it| !it.is_empty());
    inline_literal(name.or(from_path).unwrap_or("(no attribute)"))
}

/// Of a modifier, or a duration.
pub fn magnitude(page: &Writer, value: &Value) -> Option<String> {
    let kind = enumerator(at(value, "MagnitudeCalculationType"));
    Some(match kind.unwrap_or("ScalableFloat") {
        "ScalableFloat" => scalable(page, at(value, "ScalableFloatMagnitude")),
        "AttributeBased" => {
            let based = at(value, "AttributeBasedMagnitude");
            let name = attribute(at(based, "BackingAttribute.AttributeToCapture"));
            let whose = enumerator(at(based, "BackingAttribute.AttributeSource"));
            let whose = inline_literal(&whose.unwrap_or("Source").to_lowercase());
            let part = match enumerator(at(based, "AttributeCalculationType")) {
                None | Some("AttributeMagnitude") => "",
                Some("AttributeBaseValue") => "base ",
                Some("AttributeBonusMagnitude") => "bonus ",
                Some(_) => return None,
            };
            let input = format!("the {whose}'s {part}{name}");
            let input = through_curve(page, input, at(based, "AttributeCurve"));
            formula(page, input, based)
        }
        "CustomCalculationClass" => {
            let custom = at(value, "CustomMagnitude");
            let class = page.path_link(&text_of(at(custom, "CalculationClassMagnitude"))?);
            let result = formula(page, class, custom);
            through_curve(page, result, at(custom, "FinalLookupCurve"))
        }
        "SetByCaller" => {
            let caller = at(value, "SetByCallerMagnitude");
            let key = text_of(at(caller, "DataTag.TagName")).or(text_of(at(caller, "DataName")));
            let key = key.map(|key| format!(" as {}", code_span(&key)));
            format!("set by the caller{}", key.unwrap_or_default())
        }
        _ => return None,
    })
}

/// `Coefficient × (input + PreMultiplyAdditiveValue) + PostMultiplyAdditiveValue`, less what changes nothing.
fn formula(page: &Writer, input: String, value: &Value) -> String {
    let term = |key: &str, neutral: &str| {
        let stored = Some(at(value, key)).filter(|it| !it.is_null());
        stored
            .map(|it| scalable(page, it))
            .filter(|it| it != neutral)
    };
    let mut text = input;
    if let Some(before) = term("PreMultiplyAdditiveValue", "0.0") {
        text = format!("({text} + {before})");
    }
    if let Some(coefficient) = term("Coefficient", "1.0") {
        text = format!("{coefficient} × {text}");
    }
    if let Some(after) = term("PostMultiplyAdditiveValue", "0.0") {
        text = format!("{text} + {after}");
    }
    text
}

/// A number, which a curve may scale by the level.
pub fn scalable(page: &Writer, value: &Value) -> String {
    let factor = at(value, "Value");
    let Some(curve) = curve(page, at(value, "Curve"), at(value, "RegistryType.Name")) else {
        return match factor {
            Value::Null => "0.0".into(),
            _ => inline_number(factor),
        };
    };
    match number(factor).as_str() {
        "" | "1" => format!("{curve} by level"),
        _ => format!("{} × {curve} by level", inline_number(factor)),
    }
}

fn inline_number(value: &Value) -> String {
    let text = value.print().unwrap_or_default();
    match value {
        Value::Number(..) => text,
        _ => code_span(&text),
    }
}

fn through_curve(page: &Writer, input: String, handle: &Value) -> String {
    match curve(page, handle, &Value::Null) {
        Some(curve) => format!("{curve} at ({input})"),
        None => input,
    }
}

/// A row of a curve table, or of a data registry.
fn curve(page: &Writer, handle: &Value, registry: &Value) -> Option<String> {
    let row = code_span(&text_of(at(handle, "RowName"))?);
    let table = text_of(at(handle, "CurveTable")).map(|path| page.path_link(&path));
    let table = table.or_else(|| text_of(registry).map(|name| code_span(&name)))?;
    Some(format!("{row} of {table}"))
}

/// The editor keeps the result of inheriting, adding and removing in `CombinedTags`.
fn inherited_tags(value: &Value) -> String {
    let combined = at(value, "CombinedTags");
    if !combined.is_null() {
        return tags(combined);
    }
    let parts = [("adds", "Added"), ("removes", "Removed")];
    described_tags(value, parts).join("; ")
}

fn requirements(value: &Value) -> String {
    let parts = [
        ("must have", "RequireTags"),
        ("must not have", "IgnoreTags"),
    ];
    let mut said = described_tags(value, parts);
    let query = query(at(value, "TagQuery"));
    if !query.is_empty() {
        said.push(format!("must match {query}"));
    }
    said.join(" and ")
}

/// The editor stores a query's meaning in words, beside the tokens that it is compiled into.
fn query(value: &Value) -> String {
    let dictionary = at(value, "TagDictionary").as_slice().iter();
    let tags = listed(
        dictionary
            .filter_map(|it| at(it, "TagName").as_str())
            .map(code_span),
    );
    match at(value, "AutoDescription").as_str().unwrap_or("").trim() {
        "" if tags.is_empty() => String::new(),
        "" => format!("a query of {tags}"),
        words => code_span(words),
    }
}

fn described_tags(value: &Value, parts: [(&str, &str); 2]) -> Vec<String> {
    let filled = parts
        .into_iter()
        .filter(|(_, key)| !is_blank(at(value, key)));
    let describe = |(verb, key)| format!("{verb} {}", tags(at(value, key)));
    filled.map(describe).collect()
}

fn tags(container: &Value) -> String {
    let names = container.one_or_many().iter();
    listed(names.map(|name| code_span(&name.print().unwrap_or_default())))
}
