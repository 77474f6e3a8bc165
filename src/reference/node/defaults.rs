//! What the box beside an input holds. `None` stands for no box.

use super::pins::{Scope, bare_type};
use crate::ue::header::string_value;

/// For a parameter that has no default of its own.
pub fn of_type(scope: &Scope, ty: &str) -> Option<String> {
    let text = match bare_type(ty) {
        "bool" => "false",
        "uint8" | "int32" | "int" | "int64" => "0",
        "float" | "double" => "0.0",
        "FName" => "None",
        "FString" | "FText" => "",
        "FVector2D" => "0, 0",
        "FVector" | "FRotator" => "0, 0, 0",
        _ => return Some(scope.enum_values(ty)?.first()?.label().to_string()),
    };
    Some(text.to_owned())
}

/// For a default in the function's meta, which is the value itself and not C++.
pub fn of_meta(scope: &Scope, ty: &str, text: &str) -> Option<String> {
    match bare_type(ty) {
        "FText" if text.contains("TEXT(\"") => of_written(scope, ty, text),
        "FString" | "FName" | "FText" => Some(text.to_owned()),
        "bool" => Some(text.to_ascii_lowercase()),
        ty @ ("FVector" | "FRotator") if !text.contains('=') => Some(components(ty, text)),
        _ => of_written(scope, ty, text),
    }
}

/// For a default that is written in C++.
pub fn of_written(scope: &Scope, ty: &str, written: &str) -> Option<String> {
    if let Some(text) = string_value(written) {
        let is_no_name = text.is_empty() && bare_type(ty) == "FName";
        return if is_no_name {
            of_type(scope, ty)
        } else {
            Some(text)
        };
    }
    match arguments(written) {
        Some("" | "ForceInit" | "ForceInitToZero" | "NAME_None") => of_type(scope, ty),
        Some(list) => Some(components(bare_type(ty), list)),
        None => of_constant(scope, ty, written),
    }
}

/// For a number or a name, such as `EWay::Left`.
fn of_constant(scope: &Scope, ty: &str, written: &str) -> Option<String> {
    let name = written.rsplit("::").next().unwrap_or(written);
    let values = scope.enum_values(ty).unwrap_or_default();
    if let Some(value) = values.iter().find(|value| *value.symbol.name == *name) {
        return Some(value.label().to_string());
    }
    let text = match (bare_type(ty), name) {
        (_, "nullptr" | "NULL") => return None,
        (_, "0") if ty.ends_with('*') => return None,
        (_, "NAME_None" | "ZeroVector" | "ZeroRotator") => return of_type(scope, ty),
        ("FVector", "OneVector") => "1, 1, 1",
        ("FVector", "ForwardVector") => "1, 0, 0",
        ("FVector", "RightVector") => "0, 1, 0",
        ("FVector", "UpVector") => "0, 0, 1",
        ("FVector2D", "UnitVector") => "1, 1",
        ("float" | "double", _) => return Some(real(name)),
        _ => name,
    };
    Some(text.to_owned())
}

/// What stands between the brackets of `FVector(1, 2, 3)` or `{1, 2, 3}`.
fn arguments(written: &str) -> Option<&str> {
    let (_, rest) = written.split_once(['(', '{'])?;
    rest.strip_suffix([')', '}'])
}

/// A constructor's arguments, in the order of the editor's boxes.
fn components(ty: &str, list: &str) -> String {
    let numbers: Vec<String> = list.split(',').map(component).collect();
    match (ty, numbers.as_slice()) {
        ("FVector", [all]) => format!("{all}, {all}, {all}"),
        ("FRotator", [pitch, yaw, roll]) if !list.contains('=') => {
            format!("{roll}, {pitch}, {yaw}")
        }
        _ => numbers.join(", "),
    }
}

fn component(written: &str) -> String {
    let written = written.trim();
    if written.contains('.') {
        real(written)
    } else {
        written.to_owned()
    }
}

/// `1.0` for `1` or `1.f`. What is no number stays as it is written.
fn real(written: &str) -> String {
    match written.trim_end_matches(['f', 'F']).parse::<f64>() {
        Ok(number) if number.fract() == 0.0 => format!("{number:.1}"),
        Ok(number) => number.to_string(),
        Err(_) => written.to_owned(),
    }
}
