//! The filters that layouts use to keep source text literal, and to pick and group members.

use std::sync::Arc;

use indexmap::IndexMap;
use minijinja::{Environment, Error, State, Value as Jinja};

use super::anchors::member_anchor;
use super::comment::{Comment, text_of};
use crate::data::jinja::{from_jinja, raise, to_jinja};
use crate::data::{Text, Value};
use crate::diagnostic::error;
use crate::markdown::escape::{self, code_span};
use crate::markdown::{headings, prose};
use crate::ue::comment::with_tags;
use crate::ue::model::{
    Access, Alias, Delegate, Deprecation, EnumValue, Function, Header, Param, Property, Specifiers,
    Symbol, Type,
};

type TextFilter = fn(&str) -> String;
type SymbolFilter = fn(&Symbol, &[Arc<Param>]) -> String;

pub fn register(environment: &mut Environment) {
    let text_filters: [(&str, TextFilter); 8] = [
        ("code", code_span),
        ("fenced", |text| escape::code_block(text, "text")),
        ("cell", escape::cell),
        ("text", |text| {
            escape::inline_literal(&text.replace('\n', " "))
        }),
        ("prose", prose::block),
        ("line", prose::inline),
        ("slug", headings::slug),
        ("url", escape::url_path),
    ];
    for (name, filter) in text_filters {
        environment.add_filter(name, move |text: Option<&str>| filter(text.unwrap_or("")));
    }
    let symbol_filters: [(&str, SymbolFilter); 4] = [
        ("specifiers", |symbol, _| specifiers(symbol)),
        ("deprecation", |symbol, _| {
            deprecation(symbol).unwrap_or_default()
        }),
        ("parameters", |_, params| parameters(params, ", ")),
        ("brief", brief),
    ];
    for (name, filter) in symbol_filters {
        environment.add_filter(name, move |value: &Jinja| {
            let value = from_jinja(value).map_err(raise)?;
            let (symbol, params) = needs_symbol(name, &value)?;
            Ok::<_, Error>(filter(symbol, params))
        });
    }
    environment.add_filter("anchor", anchor);
    environment.add_filter("link", link);
    environment.add_filter("facts", |value: &Jinja| {
        from_jinja(value).map(|value| facts(&value)).map_err(raise)
    });
    environment.add_filter("declaration", |value: &Jinja| {
        from_jinja(value)
            .map(|value| declaration(&value))
            .map_err(raise)
    });
    environment.add_filter("visible", |list: &Jinja| {
        keep(list, |symbol| symbol.access != Some(Access::Private))
    });
    environment.add_filter("documented", |list: &Jinja| {
        keep(list, |symbol| {
            symbol.is_documented() && symbol.deprecated.is_none()
        })
    });
    environment.add_filter("by_name", |list: &Jinja| group(list, false));
    environment.add_filter("by_category", |list: &Jinja| group(list, true));
}

/// A `text` as code, linked to its `target` if it has one.
fn link(link: &Jinja) -> Result<String, Error> {
    let (text, target) = (link.get_attr("text")?, link.get_attr("target")?);
    let needs_link = || raise(error!("`link` needs a `text` and a `target`"));
    let label = code_span(text.as_str().ok_or_else(needs_link)?);
    Ok(match target.as_str() {
        Some(target) => format!("[{label}]({target})"),
        None => label,
    })
}

fn anchor(state: &State, value: &Jinja) -> Result<String, Error> {
    let value = from_jinja(value).map_err(raise)?;
    let (symbol, _) = needs_symbol("anchor", &value)?;
    let header = state
        .lookup("header")
        .and_then(|header| from_jinja(&header).ok());
    let header = header.as_ref().and_then(Value::as_object::<Header>);
    Ok(member_anchor(symbol, header))
}

fn needs_symbol<'a>(
    filter: &str,
    value: &'a Value,
) -> Result<(&'a Symbol, &'a [Arc<Param>]), Error> {
    symbol_of(value).ok_or_else(|| {
        raise(error!(
            "`{filter}` needs a symbol, not {}",
            value.describe()
        ))
    })
}

/// The symbol that a model object stands for, and its parameters if it has any.
pub fn symbol_of(value: &Value) -> Option<(&Symbol, &[Arc<Param>])> {
    let function = value
        .as_object::<Function>()
        .map(|it| (&it.symbol, it.params.as_slice()));
    function
        .or_else(|| {
            value
                .as_object::<Delegate>()
                .map(|it| (&it.symbol, it.params.as_slice()))
        })
        .or_else(|| {
            let symbol = value
                .as_object::<Property>()
                .map(|it| &it.symbol)
                .or_else(|| value.as_object::<Type>().map(|it| &it.symbol))
                .or_else(|| value.as_object::<EnumValue>().map(|it| &it.symbol))
                .or_else(|| value.as_object::<Alias>().map(|it| &it.symbol));
            Some((symbol?, &[][..]))
        })
}

fn keep(list: &Jinja, wanted: impl Fn(&Symbol) -> bool) -> Result<Jinja, Error> {
    let list = from_jinja(list).map_err(raise)?;
    let kept = list
        .as_slice()
        .iter()
        .filter(|item| symbol_of(item).is_some_and(|(symbol, _)| wanted(symbol)));
    Ok(kept.cloned().map(to_jinja).collect())
}

/// Pairs of a name and its members, in the order of the source. Members with no category come last.
fn group(list: &Jinja, by_category: bool) -> Result<Jinja, Error> {
    let list = from_jinja(list).map_err(raise)?;
    let mut groups: IndexMap<Text, Vec<Value>> = IndexMap::new();
    for (item, (symbol, _)) in list
        .as_slice()
        .iter()
        .filter_map(|item| Some((item, symbol_of(item)?)))
    {
        let tidy = |category: &Text| {
            category
                .split('|')
                .map(str::trim)
                .collect::<Vec<_>>()
                .join("|")
                .into()
        };
        let key = if by_category {
            symbol.category.as_ref().map(tidy).unwrap_or_default()
        } else {
            symbol.qualified_name.clone()
        };
        groups.entry(key).or_default().push(item.clone());
    }
    groups.sort_by(|one, _, other, _| one.is_empty().cmp(&other.is_empty()));
    Ok(groups
        .into_iter()
        .map(|(key, members)| Jinja::from(vec![key.into(), to_jinja(members.into())]))
        .collect())
}

fn written(specifiers: &Specifiers) -> impl Iterator<Item = (&str, String)> {
    let word = |value: &Value| match value.print().unwrap_or_default() {
        text if !text.is_empty()
            && text
                .chars()
                .all(|c| c.is_alphanumeric() || "_.-".contains(c)) =>
        {
            text
        }
        text => crate::data::json::quote(&text),
    };
    specifiers
        .entries()
        .iter()
        .filter(|(name, _)| !matches!(name.as_ref(), "ToolTip" | "ShortToolTip"))
        .map(move |(name, value)| {
            let text = match value {
                Value::Bool(_) => name.to_string(),
                Value::List(items) => format!(
                    "{name}=({})",
                    items.iter().map(word).collect::<Vec<_>>().join(", ")
                ),
                _ => format!("{name}={}", word(value)),
            };
            (name.as_ref(), text)
        })
}

/// `EditAnywhere, ReplicatedUsing=OnRep_Health`, without the category.
fn specifiers(symbol: &Symbol) -> String {
    written(&symbol.specifiers)
        .filter(|(name, _)| *name != "Category")
        .map(|(_, text)| text)
        .collect::<Vec<_>>()
        .join(", ")
}

/// What stands in the parentheses of the symbol's Unreal macro.
fn macro_arguments(symbol: &Symbol) -> String {
    let meta: Vec<String> = written(&symbol.meta).map(|(_, text)| text).collect();
    let meta = (!meta.is_empty()).then(|| format!("meta=({})", meta.join(", ")));
    written(&symbol.specifiers)
        .map(|(_, text)| text)
        .chain(meta)
        .collect::<Vec<_>>()
        .join(", ")
}

/// A type, function or delegate as a block of C++, under its Unreal macro.
fn declaration(value: &Value) -> String {
    let with_macro = |symbol: &Symbol, kind: &str, code: String| match symbol.reflected {
        true => format!(
            "U{}({})\n{code}",
            kind.to_uppercase(),
            macro_arguments(symbol)
        ),
        false => code,
    };
    let code = if let Some(function) = value.as_object::<Function>() {
        with_macro(&function.symbol, "function", wrapped_signature(function))
    } else if let Some(ty) = value.as_object::<Type>() {
        let template = ty
            .template
            .as_ref()
            .map(|template| format!("{template}\n"))
            .unwrap_or_default();
        with_macro(&ty.symbol, ty.kind.word(), template + &*ty.head)
    } else if let Some(Delegate {
        symbol,
        dynamic,
        multicast,
        return_type,
        params,
    }) = value.as_object()
    {
        let kind = [
            if *dynamic { "dynamic " } else { "" },
            if *multicast { "multicast " } else { "" },
        ]
        .concat();
        format!(
            "// {kind}delegate\n{return_type} {}({})",
            symbol.name,
            parameters(params, ", ")
        )
    } else {
        return String::new();
    };
    escape::code_block(&code, "cpp")
}

fn parameters(params: &[Arc<Param>], separator: &str) -> String {
    params
        .iter()
        .map(|param| param.declaration.as_ref())
        .collect::<Vec<_>>()
        .join(separator)
}

/// A long signature gets a line for each parameter.
fn wrapped_signature(function: &Function) -> String {
    if function.signature.len() <= 80 || function.params.len() < 2 {
        return function.signature.to_string();
    }
    let [flat, wrapped] =
        [", ", ",\n    "].map(|separator| parameters(&function.params, separator));
    function
        .signature
        .replacen(&format!("({flat})"), &format!("(\n    {wrapped})"), 1)
}

/// What a reader should know at a glance of any symbol, as Markdown.
pub fn facts(value: &Value) -> String {
    let Some((symbol, _)) = symbol_of(value) else {
        return String::new();
    };
    let mut facts: Vec<String> = Vec::new();
    let mut note = |holds: bool, fact: &str| facts.extend(holds.then(|| fact.to_owned()));
    note(symbol.access == Some(Access::Protected), "protected");
    note(symbol.access == Some(Access::Private), "private");
    if let Some(function) = value.as_object::<Function>() {
        note(function.blueprint_pure, "pure Blueprint node");
        note(
            function.blueprint_callable && !function.blueprint_pure,
            "Blueprint node",
        );
        note(function.blueprint_event, "Blueprint event");
        if let Some(net) = function.net {
            let reliability = if symbol.specifiers.has("Reliable") {
                "reliable"
            } else {
                "unreliable"
            };
            note(true, &format!("{reliability} {net} RPC"));
        }
    }
    if let Some(property) = value.as_object::<Property>() {
        property
            .modifiers
            .iter()
            .filter(|modifier| **modifier != "inline")
            .for_each(|modifier| note(true, modifier));
        written(&symbol.specifiers)
            .filter(|(name, _)| {
                !matches!(
                    *name,
                    "Category" | "DisplayName" | "Replicated" | "ReplicatedUsing"
                )
            })
            .for_each(|(_, text)| note(true, &escape::inline_literal(&text)));
        note(symbol.specifiers.has("Replicated"), "replicated");
        if let Some(notify) = symbol.specifiers.text("ReplicatedUsing") {
            note(true, &format!("replicated, calls {}", code_span(notify)));
        }
        let limits = [
            "ClampMin",
            "ClampMax",
            "Units",
            "ForceUnits",
            "EditCondition",
            "ExposeOnSpawn",
        ];
        written(&symbol.meta)
            .filter(|(name, _)| limits.contains(name))
            .for_each(|(_, text)| note(true, &escape::inline_literal(&text)));
    }
    if let Some(name) = &symbol.display_name {
        note(
            true,
            &format!(
                "shown as “{}”",
                escape::inline_literal(&name.replace('\n', " "))
            ),
        );
    }
    if let Some(value) = value.as_object::<EnumValue>() {
        note(value.hidden, "hidden");
        note(symbol.deprecated.is_some(), "deprecated");
    }
    note(symbol.editor_only, "editor only");
    if let Some(condition) = symbol
        .condition
        .as_deref()
        .filter(|text| !matches!(*text, "WITH_EDITOR" | "WITH_EDITORONLY_DATA"))
    {
        note(true, &format!("only if {}", code_span(condition)));
    }
    facts.join(" · ")
}

/// A whole comment on one line, with no links.
fn brief(symbol: &Symbol, params: &[Arc<Param>]) -> String {
    Comment::new(&with_tags(text_of(symbol)), params, prose::NO_LINKS).brief()
}

/// The notice that a symbol is deprecated.
fn deprecation(symbol: &Symbol) -> Option<String> {
    let deprecated = symbol.deprecated.as_ref()?;
    let reason = prose::inline(deprecated.message.as_deref().unwrap_or(""));
    Some(deprecation_notice(deprecated, &reason))
}

/// `reason` is Markdown.
pub fn deprecation_notice(deprecated: &Deprecation, reason: &str) -> String {
    let since = match &deprecated.version {
        Some(version) => format!(" since {}", escape::inline_literal(version)),
        None => String::new(),
    };
    let notice = format!("**Deprecated{since}.** {reason}");
    notice.trim_end().to_owned()
}
