//! The names of Unreal: those of headers and of assets.

use std::collections::HashSet;
use std::sync::Arc;

use super::item::{Icon, Item, Offer};
use super::meaning::{Meaning, line_of};
use crate::builtins::Context;
use crate::diagnostic::Place;
use crate::markdown::{escape, prose};
use crate::ue::asset::{Asset, Library};
use crate::ue::index::{self, Entry, Index, split_query};
use crate::ue::model::Symbol;
use crate::ue::symbols::{self, Found, asset_named, is_type};

/// An editor asks again after each key, so a longer list would only be slower.
const MAX_OFFERED: usize = 100;

/// Fewer letters than this fit too many members to help.
const SHORTEST_FOR_MEMBERS: usize = 3;

/// What ends a name: a member follows, or the types of an overload.
const SEPARATORS: &[char] = &[':', '('];

/// What a parameter takes.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    Symbol,
    Asset,
}

/// How well a name fits what was typed. The best comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    Start,
    StartOfMember,
    Within,
    WithinMember,
}

/// Something that may be offered.
enum Candidate<'a> {
    Cpp(&'a Entry),
    Asset(&'a Asset),
}

pub fn warm_up(context: &Context) {
    if let Some(index) = index_of(context).filter(|index| !index.is_empty()) {
        index.every_symbol().next();
        let _ = symbols::hierarchy(&context.reader, &index);
    }
}

fn index_of(context: &Context) -> Option<Arc<Index>> {
    let reader = &context.reader;
    Index::of(reader, &context.project.ue.source_folders(reader)).ok()
}

pub fn offer(context: &Context, typed: &str, wanted: Wanted) -> Option<Offer> {
    let index = index_of(context)?;
    if let Some((owner, _)) = typed.rsplit_once("::") {
        let mut items = members_in_headers(&index, owner);
        if items.is_empty() || wanted == Wanted::Asset {
            items = members_in_asset(context, &index, owner, wanted).unwrap_or(items);
        }
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert(item.label.clone()));
        return Some(Offer {
            items,
            kept: owner.len() + "::".len(),
            separators: SEPARATORS,
            is_partial: false,
        });
    }
    let (_, name) = split_query(typed);
    let library = Library::of(&context.reader).ok();
    let mut ranked = Vec::new();
    if wanted == Wanted::Symbol {
        rank_headers(&index, name, &mut ranked);
    }
    for asset in library.iter().flat_map(|library| &library.assets) {
        let label = asset_label(asset, name);
        let fit = fit_of(label, name).filter(|_| wanted == Wanted::Asset || is_type(asset));
        // Most macros on assets want a Blueprint, and a game has many more textures.
        let fit = fit.map(|fit| if is_type(asset) { fit } else { fit.demoted() });
        ranked.extend(fit.map(|fit| (fit, label, Candidate::Asset(asset))));
    }
    Some(Offer {
        items: best_of(ranked, name),
        kept: typed.len() - name.len(),
        separators: SEPARATORS,
        is_partial: true,
    })
}

/// A package or a file is offered to someone who has begun one.
fn asset_label<'a>(asset: &'a Asset, typed: &str) -> &'a str {
    match typed.find('/') {
        Some(0) => &asset.package,
        Some(_) => &asset.file,
        None => &asset.name,
    }
}

type Ranked<'a> = (Fit, &'a str, Candidate<'a>);

fn rank_headers<'a>(index: &'a Index, typed: &str, ranked: &mut Vec<Ranked<'a>>) {
    let wants_members = typed.len() >= SHORTEST_FOR_MEMBERS;
    let candidate =
        |fit, entry: &'a Entry| (fit, &*entry.symbol().qualified_name, Candidate::Cpp(entry));
    for (name, entries) in index.every_name() {
        let Some(fit) = fit_of(name, typed) else {
            continue;
        };
        for entry in entries {
            match &entry.owner {
                None => ranked.push(candidate(fit, entry)),
                // A constructor has the name of its class.
                Some(owner) if !wants_members || *owner.symbol.name == *name => {}
                Some(_) => ranked.push(candidate(fit.demoted(), entry)),
            }
        }
    }
    if ranked.len() >= MAX_OFFERED {
        return;
    }
    // It may be the start of a namespace.
    for entry in index.every_symbol().filter(|it| it.owner.is_none()) {
        let symbol = entry.symbol();
        let fit =
            fit_of(&symbol.qualified_name, typed).filter(|_| fit_of(&symbol.name, typed).is_none());
        ranked.extend(fit.map(|fit| candidate(fit, entry)));
    }
}

impl Fit {
    fn demoted(self) -> Self {
        match self {
            Self::Start | Self::StartOfMember => Self::StartOfMember,
            Self::Within | Self::WithinMember => Self::WithinMember,
        }
    }
}

/// Letter case is ignored.
fn fit_of(name: &str, typed: &str) -> Option<Fit> {
    if typed.is_empty() {
        return Some(Fit::Start);
    }
    let mut parts = name.as_bytes().windows(typed.len());
    match parts.position(|part| part.eq_ignore_ascii_case(typed.as_bytes()))? {
        0 => Some(Fit::Start),
        _ => Some(Fit::Within),
    }
}

fn best_of(mut ranked: Vec<Ranked>, typed: &str) -> Vec<Item> {
    let order = |one: &Ranked, other: &Ranked| (one.0, one.1).cmp(&(other.0, other.1));
    if ranked.len() > MAX_OFFERED {
        ranked.select_nth_unstable_by(MAX_OFFERED, order);
        ranked.truncate(MAX_OFFERED);
    }
    ranked.sort_by(order);
    ranked.dedup_by_key(|(_, label, _)| *label);
    let item = |(_, label, candidate): Ranked| match candidate {
        Candidate::Asset(asset) => {
            Item::new(label, Icon::Class).detail(format!("{} {}", asset.class, asset.package))
        }
        Candidate::Cpp(entry) => {
            let name = &entry.symbol().name;
            Item {
                matched_by: fit_of(name, typed).map(|_| name.to_string()),
                ..item_for(label, &entry.item)
            }
        }
    };
    ranked.into_iter().map(item).collect()
}

/// What a type declares and inherits, or what a namespace holds.
fn members_in_headers(index: &Index, owner: &str) -> Vec<Item> {
    let types = index.matches(owner, None);
    let mut items = Vec::new();
    for ty in &types {
        let ancestors = index.ancestors(ty).into_iter();
        for class in std::iter::once(ty).chain(ancestors.filter_map(|(_, found)| found)) {
            let own_name = &*class.symbol().name;
            let members = class.all_members();
            let named = members.filter(|it| it.symbol().name.trim_start_matches('~') != own_name);
            items.extend(named.map(|it| item_for(&it.symbol().name, &it.item)));
        }
    }
    let prefix = format!("{}::", split_query(owner).1.trim_start_matches("::"));
    let mut inner = Vec::new();
    for entry in index.every_symbol().filter(|entry| entry.owner.is_none()) {
        let Some(rest) = entry.symbol().qualified_name.strip_prefix(&prefix) else {
            continue;
        };
        inner.push(match rest.split_once("::") {
            Some((scope, _)) => Item::new(scope, Icon::Namespace),
            None => item_for(rest, &entry.item),
        });
    }
    // Of a nested type and the scope of its own contents, the type is the one to keep.
    inner.sort_by_key(|item| {
        (
            item.label.clone(),
            item.detail.is_empty(),
            item.detail.clone(),
        )
    });
    items.append(&mut inner);
    items
}

fn members_in_asset(
    context: &Context,
    index: &Arc<Index>,
    owner: &str,
    wanted: Wanted,
) -> Option<Vec<Item>> {
    let reader = &context.reader;
    let hierarchy = symbols::hierarchy(reader, index).ok()?;
    let asset = asset_named(&hierarchy.library, owner, None).ok()??;
    let by_name = |member: &index::Item| item_for(&member.symbol().name, member);
    if wanted == Wanted::Symbol {
        let members = symbols::members_of(reader, &hierarchy, asset).ok()?;
        return Some(members.iter().map(by_name).collect());
    }
    // The macros on assets show graphs, which only its own functions and events have.
    let own = symbols::read(reader, &hierarchy, asset).ok()?;
    let functions = own.members.iter().filter(|it| it.function.is_some());
    let mut items = Vec::from_iter(functions.map(|it| by_name(&it.item)));
    let graphs = own.contents.blueprint()?.graphs.iter();
    let outermost = graphs.filter(|graph| graph.path == graph.name);
    items.extend(outermost.map(|graph| Item::new(&*graph.name, Icon::Namespace).detail("graph")));
    Some(items)
}

fn item_for(label: &str, item: &index::Item) -> Item {
    let icon = match item {
        index::Item::Type(_) | index::Item::Delegate(_) | index::Item::Alias(_) => Icon::Class,
        index::Item::Function(_) => Icon::Method,
        index::Item::Property(_) => Icon::Field,
        index::Item::Value(_) => Icon::EnumValue,
    };
    let summary = item.symbol().doc.as_ref().map(|doc| &doc.summary);
    Item::new(label, icon)
        .detail(&*item.signature())
        .about(summary.map_or_else(String::new, |summary| prose::inline(summary)))
}

pub fn meaning(context: &Context, name: &str, wanted: Wanted) -> Option<Meaning> {
    let reader = &context.reader;
    let index = index_of(context)?;
    let whole_asset = || {
        let library = Library::of(reader).ok()?;
        let asset = library.find(name.split("::").next()?).ok()?;
        let about = format!("{} {}", asset.class, asset.package);
        let about = escape::code_block(&about, "text");
        Some(Meaning::new(about, [line_of(&asset.path, 1)]))
    };
    let overloads = match symbols::find(reader, &index, name) {
        Ok(Found::Asset(found)) => {
            let about = described(&found.source(), found.symbol(), &found.asset().package);
            return Some(Meaning::new(about, [line_of(&found.asset().path, 1)]));
        }
        _ if wanted == Wanted::Asset => return whole_asset(),
        Ok(Found::Cpp { overloads, .. }) => overloads,
        // A name that fits several symbols leads to each.
        Err(_) => index.matches(name, None),
    };
    let mut meaning = Meaning::default();
    let mut parts = Vec::new();
    for entry in &overloads {
        let (header, symbol) = (&index.headers[entry.header], entry.symbol());
        let origin = format!("{}:{}", reader.name(&header.file), symbol.line);
        parts.push(described(&entry.item.signature(), symbol, &origin));
        let place = Place::of_line(&header.file, &header.text, symbol.line as usize);
        meaning.places.push(place);
    }
    meaning.about = parts.join("\n\n---\n\n");
    (!overloads.is_empty()).then_some(meaning)
}

fn described(signature: &str, symbol: &Symbol, origin: &str) -> String {
    let mut parts = vec![escape::code_block(signature, "cpp")];
    if let Some(doc) = &symbol.doc {
        parts.push(prose::block(&doc.description));
        let tag = |name: &str, text: &str| format!("- {name}: {}", prose::inline(text));
        let params = doc.params.iter();
        let params = params.map(|(name, text)| tag(&escape::code_span(name), text));
        let returns = doc.returns.iter().map(|text| tag("Returns", text));
        let notes = doc.notes.iter().map(|text| tag("Note", text));
        parts.push(Vec::from_iter(params.chain(returns).chain(notes)).join("\n"));
    }
    parts.push(escape::code_span(origin));
    let parts = parts.iter().map(|part| part.trim_end());
    Vec::from_iter(parts.filter(|part| !part.is_empty())).join("\n\n")
}
