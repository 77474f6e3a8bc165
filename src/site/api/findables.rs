//! What the search can find on the pages of headers, assets and modules.

use super::badges::is_cpp_only;
use super::catalogue::{Catalogue, FolderKind, Subject};
use crate::data::Text;
use crate::reference::pages::{
    Site, asset_kind, asset_member_anchor, by_name, is_visible, member_anchor, summary,
};
use crate::site::content::Findable;
use crate::ue::index::{Entry, Item};
use crate::ue::model::Symbol;
use crate::ue::symbols::AssetType;
use crate::world::paths;

/// The fields of a header that hold what is in no type.
const OUTSIDE_TYPES: [&str; 4] = ["delegates", "functions", "constants", "aliases"];

pub fn of_page(catalogue: &Catalogue, address: &Text, subject: Subject) -> Vec<Findable> {
    match subject {
        Subject::Header(number) => of_header(&catalogue.site, address, number),
        Subject::Folder(number) => {
            let folder = &catalogue.folders[number];
            let kind = match folder.kind {
                FolderKind::Module if !folder.name.is_empty() => "module",
                FolderKind::Content => "content",
                _ => return Vec::new(),
            };
            vec![page(&folder.name, kind, address)]
        }
        _ => {
            let declared = catalogue.asset_type(subject);
            declared.map_or_else(Vec::new, |declared| of_asset(declared, address))
        }
    }
}

pub fn page(name: &str, kind: &'static str, address: &Text) -> Findable {
    Findable {
        name: name.into(),
        kind,
        address: address.clone(),
        ..Findable::default()
    }
}

fn of_header(site: &Site, address: &Text, number: usize) -> Vec<Findable> {
    let header = &site.index.headers[number];
    let of_header = |field| site.index.of_header(number, field).unwrap_or_default();
    let mut entries = Vec::new();
    for ty in of_header("types") {
        if is_visible(ty.symbol()) {
            entries.push(ty.clone());
            entries.extend(ty.all_members().filter(|it| !is_constructor(it)));
        }
    }
    entries.extend(OUTSIDE_TYPES.into_iter().flat_map(of_header));
    entries.retain(|entry| is_visible(entry.symbol()));

    let mut found = vec![page(paths::file_name(&header.file), "header", address)];
    for overloads in by_name(entries, Entry::symbol).into_values() {
        let exposed = overloads.iter().find(|entry| is_exposed(entry));
        let entry = exposed.unwrap_or(&overloads[0]);
        let symbol = entry.symbol();
        let anchor = match entry.item {
            Item::Value(_) => Some(member_anchor(symbol, Some(header))),
            _ => site.anchor(entry),
        };
        let scope = symbol.scope();
        found.push(Findable {
            name: symbol.name.clone(),
            owner: match &entry.owner {
                Some(owner) => Some(owner.symbol.qualified_name.clone()),
                None => (!scope.is_empty()).then(|| scope.into()),
            },
            kind: kind_of(entry),
            label: symbol.display_name.clone(),
            is_exposed: exposed.is_some(),
            address: address.clone(),
            anchor: anchor.map(Text::from),
            text: plain(&summary(&site.index, entry)),
        });
    }
    found
}

fn of_asset(declared: &AssetType, address: &Text) -> Vec<Findable> {
    let asset = &declared.contents.asset;
    let text_of = |symbol: &Symbol| {
        let doc = symbol.doc.as_ref().filter(|_| symbol.is_documented());
        plain(&doc?.summary)
    };
    let mut found = vec![Findable {
        label: declared.ty.symbol.display_name.clone(),
        is_exposed: true,
        text: text_of(&declared.ty.symbol),
        ..page(&asset.name, asset_kind(declared), address)
    }];
    for member in &declared.members {
        let symbol = member.item.symbol();
        // Those who look for a function mean its declaration, and not the many Blueprints that override it.
        let function = member.function.as_ref();
        let is_override = function.is_some_and(|it| it.overrides.is_some());
        found.push(Findable {
            name: symbol.name.clone(),
            owner: Some(asset.name.clone()),
            kind: member.kind.word(),
            label: symbol.display_name.clone(),
            is_exposed: !is_override && is_visible(symbol),
            address: address.clone(),
            anchor: Some(asset_member_anchor(asset, &symbol.name).into()),
            text: text_of(symbol),
        });
    }
    found
}

/// A search for its name means the type, and so does one for the destructor's.
fn is_constructor(member: &Entry) -> bool {
    let name = member.symbol().name.trim_start_matches('~');
    let is_function = matches!(member.item, Item::Function(_));
    is_function && (member.owner.as_ref()).is_some_and(|owner| *owner.symbol.name == *name)
}

fn is_exposed(entry: &Entry) -> bool {
    let is_in_plain_type = (entry.owner.as_ref()).is_some_and(|owner| !owner.symbol.reflected);
    let is_value = matches!(entry.item, Item::Value(_));
    !(is_cpp_only(&entry.item) || (is_value && is_in_plain_type))
}

fn kind_of(entry: &Entry) -> &'static str {
    match &entry.item {
        Item::Type(ty) => ty.kind.word(),
        Item::Delegate(_) => "delegate",
        Item::Function(_) => "function",
        Item::Property(_) if entry.owner.is_none() => "constant",
        Item::Property(_) => "property",
        Item::Value(_) => "value",
        Item::Alias(_) => "alias",
    }
}

/// A result shows its summary as text, where the marks of code would be noise.
fn plain(summary: &str) -> Option<Text> {
    (!summary.is_empty()).then(|| summary.replace('`', "").into())
}
