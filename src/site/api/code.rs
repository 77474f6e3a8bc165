//! C++ with colours, in which each type that has a page is a link.

use std::sync::Arc;

use foldhash::HashMap;

use super::draft::Draft;
use super::html::Html;
use crate::data::Text;
use crate::ue::index::{Entry, Index};
use crate::ue::model::Param;

/// The names that `using` and `typedef` declare, which the index does not count among its types.
pub struct Aliases(HashMap<Text, Vec<Entry>>);

impl Aliases {
    pub fn new(index: &Index) -> Self {
        let mut by_name: HashMap<Text, Vec<Entry>> = HashMap::default();
        for alias in index.all_of("aliases") {
            let name = alias.symbol().name.clone();
            by_name.entry(name).or_default().push(alias);
        }
        Self(by_name)
    }

    /// The innermost alias that `written` can mean where `user` is declared. Of several that are as
    /// near, only one in the same header is certain.
    fn resolve(&self, written: &str, user: &Entry) -> Option<&Entry> {
        let candidates = self.0.get(written.rsplit(':').next()?)?;
        let scope = &user.symbol().qualified_name;
        let mut ranked = Vec::new();
        for alias in candidates {
            let Some(front) = alias.symbol().qualified_name.strip_suffix(written) else {
                continue;
            };
            let encloses = front.strip_suffix("::").is_some_and(|outer| {
                let rest = scope.strip_prefix(outer);
                rest.is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
            });
            if front.is_empty() || encloses {
                ranked.push(((front.len(), alias.header == user.header), alias));
            }
        }
        let &(best, alias) = ranked.iter().max_by_key(|(rank, _)| *rank)?;
        let mut rivals = ranked.iter().filter(|(rank, _)| *rank == best);
        let is_certain = rivals.all(|(_, rival)| rival.header == alias.header);
        is_certain.then_some(alias)
    }
}

/// Prints code that belongs to one declaration, from where its names are looked up.
pub struct Printer<'a> {
    pub draft: &'a Draft<'a>,
    pub aliases: &'a Aliases,
    pub entry: &'a Entry,
    pub params: &'a [Arc<Param>],
}

impl Printer<'_> {
    pub fn push(&self, html: &mut Html, code: &str) {
        html.cpp(code, &mut |name| self.target_of(name));
    }

    /// For a type or a value in a line of text. Empty code gives nothing.
    pub fn inline(&self, code: &str) -> Html {
        let mut html = Html::default();
        if !code.is_empty() {
            self.push(html.tag("<code>"), code);
            html.tag("</code>");
        }
        html
    }

    fn target_of(&self, name: &str) -> Option<String> {
        let symbol = self.entry.symbol();
        // One letter is a template's parameter, whatever else has that name.
        if name.len() < 2 || *name == *symbol.name {
            return None;
        }
        let index = &self.draft.site.index;
        let ty = index.resolve(name, &symbol.qualified_name, self.entry.header);
        let found = ty.or_else(|| self.aliases.resolve(name, self.entry))?;
        let is_param = (self.params.iter()).any(|param| param.name.as_deref() == Some(name));
        if is_param && !self.params.iter().any(|param| param.ty.contains(name)) {
            return None;
        }
        self.draft.target(found)
    }
}
