//! The lines that declare functions, variables, components, widgets, structs and enums.

use std::collections::HashMap;
use std::sync::Arc;

use super::code::{Code, Page, row};
use super::enums::EnumNames;
use super::literals::{exported, identifier, literal, plain, quoted, short_path};
use super::settings::{self, Setting};
use crate::data::Value;
use crate::ue::asset::{PinType, Variable, class_name};
use crate::ue::blueprint::{Direction, Function, FunctionKind, Param, Part, UserEnum, UserStruct};

/// A tree that is deeper is not indented further, and its parts name their parents.
const MAX_TREE_DEPTH: usize = 32;

/// What a new variable has, and what its other words already say.
const USUAL_FLAGS: [&str; 3] = ["EditDefaultsOnly", "BlueprintReadWrite", "ReplicatedUsing"];
const USUAL_CATEGORY: &str = "Default";

pub fn add_settings(page: &mut Page, depth: usize, lines: Vec<Setting>) {
    for line in lines {
        page.line(depth + line.depth, &line.text);
    }
}

/// The signature and the local variables.
pub fn function(page: &mut Page, function: &Function, depth: usize, enums: EnumNames) {
    page.comment(depth, function.tooltip.as_deref().unwrap_or(""));
    let (outputs, inputs): (Vec<_>, Vec<_>) = function
        .params
        .iter()
        .partition(|it| it.direction == Direction::Out);
    let list = |params: &[&Arc<Param>]| {
        Code::in_brackets(params.iter().map(|it| parameter(it, enums)).collect())
    };
    let results = match outputs[..] {
        [] => "".into(),
        [only] if *only.name == *"ReturnValue" => row![" -> ", plain(&only.ty.full())],
        _ => row![" -> ", list(&outputs)],
    };
    let name = format!("{} {}", function.kind.word(), plain(&function.name));
    page.code(
        depth,
        &row![name, list(&inputs), results, traits(function)],
        &[],
    );
    for local in &function.locals {
        let default = local_default(local, enums);
        let default = default.map(|it| format!(" = {it}")).unwrap_or_default();
        page.comment(depth + 1, local.tooltip.as_deref().unwrap_or(""));
        page.line(depth + 1, &format!("local {}{default}", typed_name(local)));
    }
}

/// A local variable's default is stored as text, as that of a pin is.
pub fn local_default(local: &Variable, enums: EnumNames) -> Option<String> {
    let text = local.default.as_str()?;
    let category = match &*local.ty {
        _ if local.container.is_some() => return Some(exported(text)),
        "string" | "name" | "text" => return Some(quoted(text)),
        "Vector" | "Rotator" => "struct",
        // The editor can leave the value of a struct behind when the variable's type is changed.
        "bool" | "int" | "int64" | "float" | "double" if text.starts_with('(') => return None,
        scalar @ ("bool" | "float" | "double") => scalar,
        other => {
            let displayed = enums.value_of(other, text);
            return Some(displayed.unwrap_or_else(|| exported(short_path(text))));
        }
    };
    let ty = PinType {
        ty: local.ty.clone(),
        category: category.into(),
        ..PinType::default()
    };
    Some(literal(&ty, Some(text)))
}

fn parameter(param: &Param, enums: EnumNames) -> Code {
    let mark = if param.direction == Direction::InOut {
        "ref "
    } else {
        ""
    };
    let default = enums.literal(&param.ty, param.default.as_deref());
    let default = match default == literal(&param.ty, None) {
        true => String::new(),
        false => format!(" = {default}"),
    };
    row![
        mark,
        identifier(&param.name),
        ": ",
        plain(&param.ty.full()),
        default
    ]
}

/// ` [pure, private]`, or nothing for a plain public function.
pub fn traits(function: &Function) -> String {
    let mut words: Vec<String> = Vec::new();
    words.extend(function.pure.then(|| "pure".into()));
    words.extend((function.access != "public").then(|| function.access.into()));
    words.extend(function.net.map(String::from));
    words.extend(function.reliable.then(|| "reliable".into()));
    if function.kind != FunctionKind::Event {
        words.extend(
            function
                .overrides
                .as_deref()
                .map(|it| format!("overrides {}", plain(class_name(it)))),
        );
    }
    words.extend(category(function.category.as_deref()));
    in_square_brackets(&words)
}

fn category(name: Option<&str>) -> Option<String> {
    let name = name.filter(|name| *name != USUAL_CATEGORY)?;
    Some(format!("Category={}", quoted(name)))
}

fn in_square_brackets(words: &[String]) -> String {
    if words.is_empty() {
        String::new()
    } else {
        format!(" [{}]", words.join(", "))
    }
}

fn typed_name(variable: &Variable) -> String {
    format!(
        "{}: {}",
        identifier(&variable.name),
        plain(&variable.full_type())
    )
}

pub fn variable(page: &mut Page, variable: &Variable, enums: EnumNames) {
    let flags = variable
        .flags
        .iter()
        .filter(|it| !USUAL_FLAGS.contains(&&***it));
    let mut words: Vec<String> = flags.map(|it| it.to_string()).collect();
    words.extend(
        variable
            .rep_notify
            .as_deref()
            .map(|it| format!("ReplicatedUsing={}", plain(it))),
    );
    words.extend(variable.rep_condition.as_deref().map(plain));
    words.extend(category(variable.category.as_deref()));
    for (key, value) in settings::fields(&variable.meta).unwrap_or_default() {
        // The editor gives `MultiLine` to variables of every type.
        if !key.eq_ignore_ascii_case("tooltip")
            && **key != *"MultiLine"
            && !variable.flags.contains(key)
        {
            words.push(format!(
                "{}={}",
                plain(key),
                quoted(value.as_str().unwrap_or(""))
            ));
        }
    }
    page.comment(1, variable.tooltip.as_deref().unwrap_or(""));
    let (declared, words) = (typed_name(variable), in_square_brackets(&words));
    let default = enums.in_value(&variable.default);
    if default.is_null() {
        page.line(1, &format!("{declared}{words}"));
    } else if settings::is_one_line(&default) {
        page.line(
            1,
            &format!("{declared} = {}{words}", settings::value(&default)),
        );
    } else {
        page.line(1, &format!("{declared}{words}"));
        add_settings(
            page,
            2,
            settings::one(&identifier(&variable.name), &default),
        );
    }
}

/// Components, widgets or actors, each under its parent.
pub fn parts(page: &mut Page, parts: &[Arc<Part>], enums: EnumNames) {
    let mut depths: HashMap<&str, usize> = HashMap::new();
    for part in parts {
        let below = part
            .parent
            .as_deref()
            .and_then(|it| depths.get(it))
            .map(|it| it + 1);
        let depth = below.unwrap_or(1).min(MAX_TREE_DEPTH);
        depths.insert(&part.name, depth);
        let mut line = format!(
            "{}: {}",
            identifier(&part.name),
            plain(class_name(&part.class))
        );
        if let Some(parent) = part.parent.as_deref().filter(|_| below != Some(depth)) {
            line = format!("{line}, attached to {}", identifier(parent));
        }
        page.line(depth, &line);
        add_settings(
            page,
            depth + 1,
            settings::all(&enums.in_value(&part.defaults)),
        );
    }
}

pub fn structure(page: &mut Page, structure: &UserStruct, enums: EnumNames) {
    page.comment(1, structure.description.as_deref().unwrap_or(""));
    for member in &structure.members {
        page.comment(1, member.tooltip.as_deref().unwrap_or(""));
        let mut line = format!("{}: {}", identifier(&member.name), plain(&member.ty.full()));
        let default = enums.literal(&member.ty, member.default.as_deref());
        if default != literal(&member.ty, None) {
            line = format!("{line} = {default}");
        }
        page.line(1, &line);
    }
}

/// Other assets store a value by the name in brackets.
pub fn enumeration(page: &mut Page, enumeration: &UserEnum) {
    page.comment(1, enumeration.description.as_deref().unwrap_or(""));
    for value in &enumeration.values {
        page.line(
            1,
            &plain(&format!("{} ({})", value.display_name, value.name)),
        );
    }
}

/// A section for each row of a table.
pub fn rows(page: &mut Page, rows: &Value) {
    for (name, columns) in rows.as_map().iter().flat_map(|map| &map.entries) {
        page.gap();
        page.line(0, &format!("row {}", plain(name)));
        add_settings(page, 1, settings::all(columns));
    }
}
