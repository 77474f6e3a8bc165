//! The filters that layouts use to keep source text literal, and to pick and group members.

use std::sync::Arc;

use minijinja::{Environment, Error, State, Value as Jinja};

use super::anchors::member_anchor;
use super::comment::{Comment, text_of};
use super::declaration::{self, parameters, written};
use super::facts;
use super::members::{Groups, by_category, by_name, is_visible};
use crate::data::Value;
use crate::data::jinja::{from_jinja, raise, to_jinja};
use crate::diagnostic::error;
use crate::markdown::escape::{self, code_span};
use crate::markdown::{headings, prose};
use crate::ue::comment::with_tags;
use crate::ue::model::{
    Alias, Delegate, Deprecation, EnumValue, Function, Header, Param, Property, Symbol, Type,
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
    environment.add_filter("visible", |list: &Jinja| keep(list, is_visible));
    environment.add_filter("documented", |list: &Jinja| {
        keep(list, |symbol| {
            symbol.is_documented() && symbol.deprecated.is_none()
        })
    });
    environment.add_filter("by_name", |list: &Jinja| {
        group(list, |members| by_name(members, |(_, symbol)| symbol))
    });
    environment.add_filter("by_category", |list: &Jinja| {
        group(list, |members| by_category(members, |(_, symbol)| symbol))
    });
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

/// An item of a layout's list, and its symbol.
type Listed<'a> = (&'a Value, &'a Symbol);

/// Pairs of a name and its members.
fn group(list: &Jinja, by: fn(Vec<Listed>) -> Groups<Listed>) -> Result<Jinja, Error> {
    let list = from_jinja(list).map_err(raise)?;
    let items = list.as_slice().iter();
    let members = items.filter_map(|item| Some((item, symbol_of(item)?.0)));
    let mut pairs = Vec::new();
    for (name, members) in by(members.collect()) {
        let members = Value::list(members.into_iter().map(|(item, _)| item.clone()));
        pairs.push(Jinja::from(vec![name.into(), to_jinja(members)]));
    }
    Ok(pairs.into())
}

/// `EditAnywhere, ReplicatedUsing=OnRep_Health`, without the category.
fn specifiers(symbol: &Symbol) -> String {
    let shown = written(&symbol.specifiers, |name| name != "Category");
    shown.map(|(_, text)| text).collect::<Vec<_>>().join(", ")
}

/// A type, function or delegate as a block of C++, under its Unreal macro.
fn declaration(value: &Value) -> String {
    let (above, code) = if let Some(function) = value.as_object::<Function>() {
        let above = declaration::macro_line(&function.symbol, "function");
        (above, declaration::of_function(function))
    } else if let Some(ty) = value.as_object::<Type>() {
        let above = declaration::macro_line(&ty.symbol, ty.kind.word());
        (above, declaration::of_type(ty))
    } else if let Some(delegate) = value.as_object::<Delegate>() {
        let words: Vec<&str> = facts::delegate_words(delegate)
            .chain(["delegate"])
            .collect();
        let above = format!("// {}", words.join(" "));
        (Some(above), declaration::of_delegate(delegate))
    } else {
        return String::new();
    };
    match above {
        Some(above) => escape::code_block(&format!("{above}\n{code}"), "cpp"),
        None => escape::code_block(&code, "cpp"),
    }
}

/// What a reader should know at a glance of any symbol, as Markdown.
pub fn facts(value: &Value) -> String {
    let facts = if let Some(function) = value.as_object() {
        facts::of_function(function)
    } else if let Some(property) = value.as_object() {
        facts::of_property(property)
    } else if let Some(value) = value.as_object() {
        facts::of_value(value)
    } else if let Some((symbol, _)) = symbol_of(value) {
        facts::of_symbol(symbol)
    } else {
        Vec::new()
    };
    facts::markdown(&facts)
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
