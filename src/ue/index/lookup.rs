//! Finding the symbol that a typed name means, and saying why there is none.

use super::query::Query;
use super::{Entry, Index, Item};
use crate::diagnostic::{Diagnostic, Result, counted, error, nearest, quoted_list};
use crate::ue::model::outer_scope;
use crate::world::paths;

/// An error lists no more symbols than this.
const MOST_CHOICES: usize = 20;

impl Index {
    /// Every symbol that `typed` may mean. It is a name, qualified as far as need be, perhaps after `File.h:` and
    /// before `()`. A member that is named through a subclass has the subclass's default.
    pub fn matches(&self, typed: &str, header: Option<usize>) -> Vec<Entry> {
        let query = Query::new(typed);
        let found = self.declared_or_inherited(query, header);
        let Some(query) = query.as_function().filter(|_| found.is_empty()) else {
            return found;
        };
        let mut found = self.declared_or_inherited(query, header);
        found.retain(|entry| matches!(&entry.item, Item::Function(it) if query.fits(it)));
        found
    }

    fn declared_or_inherited(&self, query: Query, header: Option<usize>) -> Vec<Entry> {
        let mut found = self.declared(query, header);
        if found.is_empty() {
            for class in self.declared(query.scope(), header) {
                found.extend(self.inherited(&class, query.own_name()));
            }
        }
        found
    }

    fn declared(&self, query: Query, header: Option<usize>) -> Vec<Entry> {
        let name = query.name;
        let has_name = |entry: &Entry| {
            let front = entry.symbol().qualified_name.strip_suffix(name);
            front.is_some_and(|front| front.is_empty() || front.ends_with("::"))
                || *entry.symbol().name == *name
        };
        // `ADoor` is the class, and `ADoor()` its constructor.
        let is_wanted = |entry: &Entry| match (query.params, &entry.owner) {
            (Some(_), _) => matches!(entry.item, Item::Function(_)),
            (None, Some(owner)) => *owner.symbol.name != *name,
            (None, None) => true,
        };
        let is_in_place = |entry: &Entry| {
            let file = &self.headers[entry.header].file;
            header.is_none_or(|header| entry.header == header)
                && query.file.is_none_or(|end| file.ends_with(end))
        };
        let mut found: Vec<Entry> = self
            .symbols_named(query.own_name())
            .iter()
            .filter(|entry| has_name(entry) && is_wanted(entry) && is_in_place(entry))
            .cloned()
            .collect();
        prefer_written(&mut found);
        let is_exact = |entry: &Entry| *entry.symbol().qualified_name == *name;
        if found.iter().any(is_exact) {
            found.retain(is_exact);
        }
        found
    }

    /// The one symbol that `typed` means, with its overloads.
    pub fn find(&self, typed: &str) -> Result<Vec<Entry>> {
        self.find_in(typed, None)
    }

    pub fn find_type(&self, typed: &str) -> Result<Entry> {
        self.find(typed)?
            .into_iter()
            .find(|entry| entry.as_type().is_some())
            .ok_or_else(|| error!("`{typed}` is not a type"))
    }

    /// Like [`Self::find`], perhaps in one header only.
    pub fn find_in(&self, typed: &str, header: Option<usize>) -> Result<Vec<Entry>> {
        let found = self.matches(typed, header);
        let Some(first) = found.first() else {
            return Err(self.unknown(typed, header, None));
        };
        if !found.iter().all(|entry| entry.shares_name_with(first)) {
            let choices = found.iter().map(|entry| self.unique_name(entry));
            return Err(ambiguous(typed, choices.collect()));
        }
        // Two subclasses of one name lead to one member, but each may give it its own default.
        let heirs = self.heirs(typed, header);
        if heirs.iter().any(|heir| !heir.shares_name_with(&heirs[0])) {
            let choice = |heir| format!("{}::{}", self.unique_name(heir), first.symbol().name);
            return Err(ambiguous(typed, heirs.iter().map(choice).collect()));
        }
        Ok(found)
    }

    /// The subclasses through which `typed` names an inherited member. There is none if it names a declaration.
    pub fn heirs(&self, typed: &str, header: Option<usize>) -> Vec<Entry> {
        let query = Query::new(typed);
        let query = query.as_function().unwrap_or(query);
        if !self.declared(query, header).is_empty() {
            return Vec::new();
        }
        let mut classes = self.declared(query.scope(), header);
        classes.retain(|class| !self.inherited(class, query.own_name()).is_empty());
        classes
    }

    /// All of an entry's name in its scope and header, itself included.
    pub fn overloads(&self, entry: &Entry) -> Vec<Entry> {
        self.matches(&entry.symbol().qualified_name, Some(entry.header))
    }

    /// The shortest query that finds this entry alone.
    pub fn unique_name(&self, entry: &Entry) -> String {
        let name = &entry.symbol().qualified_name;
        let file = &self.headers[entry.header].file;
        let with_file = file
            .ancestors()
            .skip(1)
            .map(|folder| format!("{}:{name}", paths::relative(folder, file)));
        let finds_it_alone = |query: &String| {
            let found = self.matches(query, None);
            found.iter().all(|found| found.header == entry.header)
        };
        std::iter::once(name.to_string())
            .chain(with_file)
            .find(finds_it_alone)
            .unwrap_or_else(|| name.to_string())
    }

    /// The error for a name that nothing has. `rival` is a near name from outside the headers.
    pub fn unknown(&self, typed: &str, header: Option<usize>, rival: Option<String>) -> Diagnostic {
        let query = Query::new(typed);
        let function = query.as_function();
        let query = function.unwrap_or(query);
        let similar = || {
            let names: Vec<String> = self.similar_name(query).into_iter().chain(rival).collect();
            let name = nearest(query.name, &names).or(names.first().map(String::as_str))?;
            Some(format!("did you mean `{name}`?"))
        };
        let hint = function
            .and_then(|function| self.wrong_brackets(function, header))
            .or_else(|| self.skipped_declaration(query.own_name()))
            .or_else(similar)
            .or_else(|| self.unread_parent(query))
            .or_else(|| {
                let hint =
                    "no header was found; name their folders in `sources` under [ue] in pet.toml";
                self.headers.is_empty().then(|| hint.into())
            });
        error!("there is no symbol `{typed}`").or_hint(hint)
    }

    /// A hint for a name that is right but for its brackets.
    fn wrong_brackets(&self, query: Query, header: Option<usize>) -> Option<String> {
        let bare = Query {
            params: None,
            ..query
        };
        let mut signatures = Vec::new();
        let found = self.declared_or_inherited(bare, header);
        for entry in found.iter().take(MOST_CHOICES) {
            if let Item::Function(function) = &entry.item {
                signatures.push(&function.signature);
            }
        }
        if !signatures.is_empty() {
            return Some(format!("it is declared as {}", quoted_list(&signatures)));
        }
        (!found.is_empty())
            .then(|| format!("`{}` is not a function; leave out the brackets", query.name))
    }

    /// The warning at a line that could not be parsed, and that holds `name`.
    fn skipped_declaration(&self, name: &str) -> Option<String> {
        self.headers.iter().find_map(|header| {
            let holds_name = |line: u32| {
                let text = header.text.lines().nth(line as usize - 1);
                text.is_some_and(|text| text.contains(name))
            };
            let mut warnings = header.warnings.iter();
            let warning = warnings.find(|warning| holds_name(warning.line))?;
            Some(format!(
                "{}:{}: {}",
                header.path, warning.line, warning.message
            ))
        })
    }

    /// A near name in the same scope or its parents, else the same name elsewhere, else a near name anywhere.
    fn similar_name(&self, query: Query) -> Option<String> {
        let own_name = query.own_name();
        let scope = outer_scope(query.name);
        let all = || self.every_symbol().map(Entry::symbol);

        let mut scopes = vec![scope];
        for class in self.declared(query.scope(), None) {
            let parents = self.ancestors(&class).into_iter();
            let parents = parents.filter_map(|(_, parent)| parent);
            scopes.extend(parents.map(|parent| &*parent.symbol().qualified_name));
        }
        let neighbours: Vec<&str> = all()
            .filter(|symbol| scopes.contains(&symbol.scope()) && *symbol.name != *own_name)
            .map(|symbol| &*symbol.name)
            .collect();
        if let Some(name) = nearest(own_name, &neighbours) {
            let separator = if scope.is_empty() { "" } else { "::" };
            return Some([scope, separator, name].concat());
        }

        let elsewhere = self.symbols_named(own_name).iter();
        if let Some(moved) = elsewhere.map(|entry| &entry.symbol().qualified_name).min() {
            return Some(moved.to_string());
        }
        let qualified: Vec<&str> = all().map(|symbol| &*symbol.qualified_name).collect();
        let own_names: Vec<&str> = all().map(|symbol| &*symbol.name).collect();
        nearest(query.name, &qualified)
            .or_else(|| nearest(query.name, &own_names))
            .map(String::from)
    }

    /// A hint for a member that its class may have from a parent outside the index.
    fn unread_parent(&self, query: Query) -> Option<String> {
        let class = self.declared(query.scope(), None).pop()?;
        let (parent, found) = self.ancestors(&class).pop()?;
        found.is_none().then(|| {
            format!(
                "the members of `{parent}` are not known, since no header that was read declares it"
            )
        })
    }
}

/// A symbol that a macro declares gives way to one that is written out, unless it is an overload of that one.
fn prefer_written(found: &mut Vec<Entry>) {
    let is_from_macro = |entry: &Entry| match &entry.item {
        Item::Function(function) => function.from_macro,
        Item::Property(property) => property.from_macro,
        _ => false,
    };
    if !found.iter().any(is_from_macro) || found.iter().all(is_from_macro) {
        return;
    }
    let (mut overloads, written): (Vec<_>, Vec<_>) = found.drain(..).partition(is_from_macro);
    overloads.retain(|entry| written.iter().any(|other| other.shares_name_with(entry)));
    found.extend(written.into_iter().chain(overloads));
}

fn ambiguous(typed: &str, mut choices: Vec<String>) -> Diagnostic {
    choices.sort();
    choices.dedup();
    let (listed, others) = choices.split_at(choices.len().min(MOST_CHOICES));
    let mut hint = format!("write one of {}", quoted_list(listed));
    if !others.is_empty() {
        hint += &format!(" and {} more", others.len());
    }
    error!("`{typed}` names {}", counted(choices.len(), "symbol")).hint(hint)
}
