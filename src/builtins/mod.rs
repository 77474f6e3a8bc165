//! The built-in macros. They take and give [`Value`](crate::data::Value)s, so rhai and Jinja share them.
//!
//! Each is declared once, beside its code. Calls, errors, `pet macros` and the manual read that.

mod assert;
pub mod banner;
mod catalog;
mod chapter;
mod code;
mod context;
mod declaration;
mod dedent;
mod deferred;
mod editor;
mod escape;
mod exists;
mod fail;
mod glob;
mod glossary;
mod here;
mod include;
mod indent;
mod ini;
pub mod jinja;
mod number;
pub mod pdoc;
mod pin;
mod readers;
pub mod references;
mod run;
pub mod snippet;
mod table;
mod ticket;
mod to_json;
mod toc;
mod trace;
pub mod ue;
mod warn;
mod words;

pub use context::{Context, Project};
pub use declaration::{Group, Help, Macro};
pub use here::HERE;
pub use run::RUN_NOT_TRIED;
pub use trace::{Trace, Written};
pub use words::WORDS;

/// In the order in which the help lists them within their groups.
const MACROS: &[Macro] = &[
    banner::BANNER,
    include::INCLUDE,
    jinja::JINJA,
    snippet::SNIPPET,
    glob::GLOB,
    exists::EXISTS,
    here::HERE,
    run::RUN,
    chapter::CHAPTER,
    chapter::REF,
    toc::TOC,
    number::NUMBER,
    dedent::DEDENT,
    indent::INDENT,
    code::CODE,
    table::TABLE,
    escape::ESCAPE,
    readers::TOML,
    readers::YAML,
    readers::JSON,
    readers::PROPERTIES,
    readers::ENV,
    readers::CSV,
    readers::XML,
    ini::INI,
    to_json::TO_JSON,
    assert::ASSERT,
    fail::FAIL,
    warn::WARN,
    pin::PIN,
    ue::header::UE_HEADER,
    ue::api::UE_API,
    ue::symbol::UE,
    ue::link::UE_LINK,
    ue::comment::UE_COMMENT,
    ue::definition::UE_DEFINITION,
    ue::node::UE_NODE,
    ue::project::UE_PROJECT,
    ue::asset::UE_ASSET,
    ue::assets::UE_ASSETS,
    ue::shown::UE_SHOWN,
    ue::blueprint::UE_BLUEPRINT,
    ue::uses::UE_USES,
    ue::graph::UE_GRAPH,
    ue::text::UE_TEXT,
    ue::design::UE_DESIGN,
    pdoc::PDOC,
    pdoc::PDOCS,
    glossary::GLOSSARY,
    glossary::TERM,
    references::DOC_REF,
    references::SKILL_REF,
    ticket::TICKET,
    editor::UE_DESCRIBE,
    editor::UE_VALUE,
    editor::UE_SEARCH,
];

/// Every built-in macro.
pub fn macros() -> impl Iterator<Item = &'static Macro> {
    MACROS.iter()
}
