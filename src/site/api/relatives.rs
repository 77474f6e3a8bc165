//! What a type has from its bases, and the Blueprints that use it.

use std::collections::VecDeque;
use std::sync::Arc;

use foldhash::HashSet;

use super::badges::{sees_function, sees_property};
use super::draft::Draft;
use super::html::{Html, Term};
use super::view::{Group, Inherited, Row, Table};
use crate::reference::pages::sheet::{Link, Usage};
use crate::reference::pages::{is_visible, member_anchor};
use crate::ue::index::Entry;
use crate::ue::model::{Symbol, Type};

/// Gathers inherited members, base by base from the nearest. A name hides the same name further up.
#[derive(Default)]
pub struct Inheritance<'a> {
    names: HashSet<&'a str>,
    visited: HashSet<*const Symbol>,
    pub bases: Vec<Inherited>,
}

/// A member of a base.
pub struct Heirloom<'a> {
    pub name: &'a str,
    pub anchor: String,
    pub is_cpp_only: bool,
}

impl<'a> Inheritance<'a> {
    pub fn of_cpp(draft: &Draft<'a>, entry: &'a Entry) -> Vec<Inherited> {
        let mut inheritance = Self::default();
        if let Some(ty) = entry.as_type().filter(|ty| !ty.bases.is_empty()) {
            inheritance.hide(members(ty).map(|(symbol, _)| &*symbol.name));
            inheritance.visited.insert(entry.symbol());
            inheritance.add_cpp(draft, bases(draft, entry).collect());
        }
        inheritance.bases
    }

    pub fn hide(&mut self, names: impl Iterator<Item = &'a str>) {
        self.names.extend(names);
    }

    /// Adds some C++ classes, and all that are above them.
    pub fn add_cpp(&mut self, draft: &Draft<'a>, mut waiting: VecDeque<&'a Entry>) {
        while let Some(base) = waiting.pop_front() {
            if !self.visited.insert(base.symbol()) {
                continue;
            }
            waiting.extend(bases(draft, base));
            let Some((ty, target)) = base.as_type().zip(draft.target(base)) else {
                continue;
            };
            let header = &draft.site.index.headers[base.header];
            let is_handed_down = |symbol: &Symbol| {
                is_visible(symbol) && *symbol.name.trim_start_matches('~') != *ty.symbol.name
            };
            let handed_down = members(ty).filter(|(symbol, _)| is_handed_down(symbol));
            let heirlooms = handed_down.map(|(symbol, is_seen)| Heirloom {
                name: &symbol.name,
                anchor: member_anchor(symbol, Some(header)),
                is_cpp_only: !is_seen,
            });
            self.add(&ty.symbol.qualified_name, &target, heirlooms.collect());
        }
    }

    /// `target` leads to the base, and each member's anchor is on the same page.
    pub fn add(&mut self, base: &str, target: &str, mut members: Vec<Heirloom<'a>>) {
        // Of a function's overloads, the one that Blueprint sees must stay.
        members.sort_by_key(|member| (member.name, member.is_cpp_only));
        members.retain(|member| self.names.insert(member.name));
        if members.is_empty() {
            return;
        }
        let (page, _) = target.split_once('#').unwrap_or((target, ""));
        let page = Html::text(page);
        let mut links = Html::default();
        for member in &members {
            links.tag(match member.is_cpp_only {
                true => "<a data-cpp-only href=\"",
                false => "<a href=\"",
            });
            links.add(&page).tag("#").words(&member.anchor).tag("\">");
            links.words(member.name).tag("</a>\n");
        }
        self.bases.push(Inherited {
            base: Html::code(base, Some(target)),
            is_cpp_only: members.iter().all(|member| member.is_cpp_only),
            links,
        });
    }
}

fn bases<'a>(draft: &Draft<'a>, entry: &'a Entry) -> impl Iterator<Item = &'a Entry> + use<'a> {
    let index = &draft.site.index;
    let names = entry.as_type().into_iter().flat_map(|ty| &ty.bases);
    names.filter_map(move |name| index.resolve_base(entry, name))
}

/// Each property and function, and whether Blueprint sees it.
fn members(ty: &Type) -> impl Iterator<Item = (&Symbol, bool)> {
    let properties = ty.properties.iter();
    let functions = ty.functions.iter();
    let properties = properties.map(|it| (&it.symbol, sees_property(it)));
    properties.chain(functions.map(|it| (&it.symbol, sees_function(it))))
}

pub fn link_list(links: &[Arc<Link>], separator: &'static str) -> Html {
    Html::joined(links.iter().map(|link| Html::of_link(link)), separator)
}

/// The table of all uses of a type. `None` if it has none.
pub fn uses_group(draft: &mut Draft, title: &str, uses: &[Arc<Usage>]) -> Option<Group> {
    if uses.is_empty() {
        return None;
    }
    let row = |usage: &Arc<Usage>| {
        let users = link_list(&usage.users, ", ");
        Row::new([Html::of_link(&usage.symbol), Html::text(usage.kind), users])
    };
    let rows = uses.iter().map(row).collect();
    let table = Table::new(&["Symbol", "Use", "Blueprints"], rows);
    Some(Group::of_table(draft.heading_id(title), title, table))
}

/// The same for the one member that has the id `anchor`, to stand under its comment.
pub fn uses_of_member(uses: &[Arc<Usage>], anchor: &str) -> Vec<Term> {
    let is_of_member = |usage: &&Arc<Usage>| {
        let target = usage.symbol.target.as_deref();
        target.and_then(|it| it.strip_prefix('#')) == Some(anchor)
    };
    let term = |usage: &Arc<Usage>| {
        let label = match usage.kind {
            "call" => "Called by",
            "read" => "Read by",
            "set" => "Set by",
            "override" => "Overridden by",
            "bind" => "Bound by",
            _ => "Used by",
        };
        Term::labelled(label, link_list(&usage.users, ", "))
    };
    uses.iter().filter(is_of_member).filter_map(term).collect()
}
