//! Which members a page shows, and in which groups.

use indexmap::IndexMap;

use crate::data::Text;
use crate::ue::model::{Access, Symbol};

/// With fewer members than this, a type's members are their own index.
pub const FEWEST_INDEXED: usize = 4;

/// Members under each name, in the order of the source.
pub type Groups<T> = IndexMap<Text, Vec<T>, foldhash::fast::RandomState>;

pub fn is_visible(symbol: &Symbol) -> bool {
    symbol.access != Some(Access::Private)
}

/// By qualified name, so that a function's overloads are one group.
pub fn by_name<T>(members: Vec<T>, symbol_of: fn(&T) -> &Symbol) -> Groups<T> {
    grouped(members, |it| symbol_of(it).qualified_name.clone())
}

/// Those with no category come last, under an empty name.
pub fn by_category<T>(members: Vec<T>, symbol_of: fn(&T) -> &Symbol) -> Groups<T> {
    let mut groups = grouped(members, |member| {
        let category = symbol_of(member).category.as_deref();
        let parts: Vec<&str> = category.unwrap_or("").split('|').map(str::trim).collect();
        parts.join("|").into()
    });
    groups.sort_by(|one, _, other, _| one.is_empty().cmp(&other.is_empty()));
    groups
}

fn grouped<T>(members: Vec<T>, key_of: impl Fn(&T) -> Text) -> Groups<T> {
    let mut groups = Groups::default();
    for member in members {
        groups.entry(key_of(&member)).or_default().push(member);
    }
    groups
}
