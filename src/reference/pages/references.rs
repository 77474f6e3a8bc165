//! Finding the symbol that a name in a comment means, from where the comment stands.

use crate::ue::index::{Entry, Index};
use crate::ue::model::{Symbol, outer_scope};

/// The place of a comment, from which its names are looked up.
#[derive(Clone, Copy)]
pub struct Viewpoint<'a> {
    pub index: &'a Index,
    pub header: usize,
    pub symbol: &'a Symbol,
}

impl<'a> Viewpoint<'a> {
    pub fn of(index: &'a Index, entry: &'a Entry) -> Self {
        Self {
            index,
            header: entry.header,
            symbol: entry.symbol(),
        }
    }

    /// What `Open`, `ADoor::Open(float)` or `ADoor#Open` means here, with the overloads that fit.
    pub fn find(&self, written: &str) -> Vec<Entry> {
        let (name, brackets) = written.split_at(written.find('(').unwrap_or(written.len()));
        let name = as_cpp(name);
        let ty = self.type_named(&name);
        if let Some(ty) = ty.filter(|_| brackets.is_empty()) {
            return vec![ty.clone()];
        }
        self.member(&name, brackets)
            .or_else(|| self.outside_types(&name, brackets))
            .unwrap_or_else(|| Vec::from_iter(ty.cloned()))
    }

    fn type_named(&self, name: &str) -> Option<&'a Entry> {
        let scope = &self.symbol.qualified_name;
        self.index.resolve(name, scope, self.header)
    }

    /// The symbol itself and what encloses it, innermost first.
    fn scopes(&self) -> impl Iterator<Item = &'a str> {
        let own = &*self.symbol.qualified_name;
        let outwards = std::iter::successors(Some(own), |scope| Some(outer_scope(scope)));
        outwards.take_while(|scope| !scope.is_empty())
    }

    /// A member, perhaps inherited, of the type that `name` starts with, or else of one around the comment.
    fn member(&self, name: &str, brackets: &str) -> Option<Vec<Entry>> {
        let in_type = |owner: &str, own_name: &str| {
            let owner = self.type_named(owner)?;
            let name = format!("{}::{own_name}", owner.symbol().qualified_name);
            best_overloads(&name, brackets, |typed| {
                self.index.matches(typed, Some(owner.header))
            })
        };
        match name.rsplit_once("::") {
            Some((owner, own_name)) => in_type(owner, own_name),
            None => self.scopes().find_map(|scope| in_type(scope, name)),
        }
    }

    /// A function, constant or alias of the nearest namespace that has one. Those of this header come first.
    fn outside_types(&self, name: &str, brackets: &str) -> Option<Vec<Entry>> {
        let in_scopes = self.scopes().map(|scope| format!("{scope}::{name}"));
        in_scopes.chain([name.to_owned()]).find_map(|qualified| {
            best_overloads(&qualified, brackets, |typed| {
                let mut found = self.index.matches(typed, None);
                found.retain(|entry| {
                    entry.as_type().is_none() && *entry.symbol().qualified_name == *qualified
                });
                found.sort_by_key(|entry| entry.header != self.header);
                found
            })
        })
    }
}

/// The overloads that the brackets fit, or else all: a comment may show arguments, or be out of date.
fn best_overloads(
    name: &str,
    brackets: &str,
    look_up: impl Fn(&str) -> Vec<Entry>,
) -> Option<Vec<Entry>> {
    if !brackets.is_empty() {
        let brackets = if brackets == "()" { "(void)" } else { brackets };
        let fitting = look_up(&format!("{name}{brackets}"));
        if !fitting.is_empty() {
            return Some(fitting);
        }
    }
    Some(look_up(name)).filter(|all| !all.is_empty())
}

/// `TBox::Open` for `TBox<T>#Open` and `TBox.Open`.
fn as_cpp(written: &str) -> String {
    let mut name = String::new();
    let mut depth = 0;
    for character in written.trim_start_matches(['#', ':']).chars() {
        match character {
            '<' if !name.contains("operator") => depth += 1,
            '>' if depth > 0 => depth -= 1,
            _ if depth > 0 => {}
            '#' | '.' => name.push_str("::"),
            _ => name.push(character),
        }
    }
    name
}
