//! The page of a header. Its headings come in the order of the Markdown page, and so get the same anchors.

use std::sync::Arc;

use super::badges::{self, is_cpp_only};
use super::catalogue::Catalogue;
use super::code::Aliases;
use super::draft::{Draft, Filled};
use super::family::Family;
use super::html::{Html, Term};
use super::listings::symbol_row;
use super::members::Describer;
use super::relatives::{Inheritance, uses_group};
use super::view::{Field, Group, Member, Table, TypeView, view};
use crate::data::Text;
use crate::reference::pages::sheet::Usage;
use crate::reference::pages::{Backlinks, Page, Relations, by_category, by_name, is_visible};
use crate::site::content::Heading;
use crate::ue::Style;
use crate::ue::asset::hierarchy::Class;
use crate::ue::index::Entry;
use crate::ue::model::{Kind, Symbol};
use crate::world::paths;

view! {
    pub struct HeaderPage {
        pub id: Text,
        pub name: Text,
        pub module: Html,
        pub include: Text,
        pub source: Option<Text>,
        /// Its types and delegates, if it has several.
        pub contents: Option<Table>,
        pub namespaces: Html,
        pub types: Vec<TypeView>,
        /// What is in no type.
        pub groups: Vec<Group>,
    }
}

/// Which of a symbol's names its heading shows.
type Naming = fn(&Symbol) -> &Text;

pub fn fill<'a>(
    draft: &mut Draft<'a>,
    catalogue: &Catalogue,
    aliases: &'a Aliases,
    number: usize,
) -> Filled {
    let site = draft.site;
    let header = &site.index.headers[number];
    let name = paths::file_name(&header.file);
    let of_header = |field| site.index.of_header(number, field).unwrap_or_default();
    let backlinks = match &catalogue.assets {
        Some(assets) => assets.backlinks(number, &draft.document),
        None => Backlinks::default(),
    };
    let id = draft.heading_id(name);
    let document = draft.document.clone();
    let mut describer = Describer {
        draft,
        aliases,
        page: Page::new(Style::Full, catalogue.site.clone(), document, number),
    };

    let declared = [of_header("types"), of_header("delegates")].concat();
    let mut types = Vec::new();
    for entry in &declared {
        let blueprints = backlinks.of(&entry.symbol().qualified_name);
        types.push(describer.ty(catalogue, entry, &blueprints.unwrap_or_default()));
    }
    let mut groups = Vec::new();
    let qualified: Naming = |symbol| &symbol.qualified_name;
    groups.extend(describer.functions("Functions", of_header("functions"), qualified, &[]));
    for (title, field) in [("Constants", "constants"), ("Aliases", "aliases")] {
        groups.extend(describer.variables(title, visible(of_header(field)), qualified, &[]));
    }
    let include = describer.page.include_path();

    draft.outline = outline(&types, &groups);
    let module = header.module.as_deref().map(|module| {
        let target = draft.way_to(&catalogue.module_address(Some(module)));
        Html::code(module, Some(&target))
    });
    let page = HeaderPage {
        id,
        name: name.into(),
        module: module.unwrap_or_default(),
        include: include.into(),
        source: site.source_url(header, 1).map(Text::from),
        contents: contents(draft, &declared, &types),
        namespaces: namespaces(draft, number),
        types,
        groups,
    };
    Filled {
        title: name.to_owned(),
        template: "header.html.jinja",
        page: page.value(),
    }
}

fn visible(mut entries: Vec<Entry>) -> Vec<Entry> {
    entries.retain(|entry| is_visible(entry.symbol()));
    entries
}

fn contents(draft: &Draft, declared: &[Entry], types: &[TypeView]) -> Option<Table> {
    if declared.len() < 2 {
        return None;
    }
    let mut rows = Vec::new();
    for (entry, view) in declared.iter().zip(types) {
        let mut row = symbol_row(draft, entry, Some(&format!("#{}", view.id)));
        row.cells.insert(1, Html::text(&view.kind));
        rows.push(row);
    }
    Some(Table::new(&["Name", "Kind", "Summary"], rows))
}

fn namespaces(draft: &Draft, header: usize) -> Html {
    let mut terms = Vec::new();
    for (name, doc) in &draft.site.index.headers[header].namespaces {
        let mut label = Html::text("Namespace ");
        label.add(&Html::code(name, None));
        terms.push(Term {
            name: label,
            about: Html::comment(&doc.description),
        });
    }
    let mut html = Html::default();
    html.terms(&terms);
    html
}

fn outline(types: &[TypeView], groups: &[Group]) -> Vec<Heading> {
    let mut outline = Vec::new();
    for ty in types {
        outline.push(Heading {
            depth: 2,
            text: ty.name.to_string(),
            anchor: ty.id.to_string(),
            is_cpp_only: ty.is_cpp_only,
        });
        for group in &ty.groups {
            group.add_to_outline(&mut outline, 3);
        }
    }
    for group in groups {
        group.add_to_outline(&mut outline, 2);
    }
    outline
}

impl Describer<'_, '_> {
    /// A type or a delegate.
    fn ty(&mut self, catalogue: &Catalogue, entry: &Entry, blueprints: &Relations) -> TypeView {
        let symbol = entry.symbol();
        let kind = entry.as_type().map_or("delegate", |ty| ty.kind.word());
        let heading = format!("{} ({kind})", symbol.qualified_name);
        let view = TypeView {
            id: self.draft.heading_id(&heading),
            name: symbol.qualified_name.clone(),
            kind: kind.into(),
            is_cpp_only: is_cpp_only(&entry.item),
            code: self.code(entry),
            badges: badges::of_item(&entry.item),
            source: self.source(symbol),
            deprecation: self.deprecation(symbol),
            comment: self.comment(entry),
            relatives: self.relatives(catalogue, entry),
            values: self.values(entry),
            inherited: Inheritance::of_cpp(self.draft, entry),
            ..TypeView::default()
        };
        view.with_groups(self.groups(entry, &blueprints.uses))
    }

    fn groups(&mut self, ty: &Entry, uses: &[Arc<Usage>]) -> Vec<Group> {
        let own: Naming = |symbol| &symbol.name;
        let mut groups = Vec::new();
        for (title, members) in categories(ty, "properties", "Properties") {
            groups.extend(self.variables(&title, members, own, uses));
        }
        for (title, members) in categories(ty, "functions", "Functions") {
            groups.extend(self.functions(&title, members, own, uses));
        }
        groups.extend(uses_group(self.draft, "Used in Blueprints", uses));
        groups
    }

    fn variables(
        &mut self,
        title: &str,
        entries: Vec<Entry>,
        naming: Naming,
        uses: &[Arc<Usage>],
    ) -> Option<Group> {
        if entries.is_empty() {
            return None;
        }
        let id = self.draft.heading_id(title);
        let member = |entry: &Entry| self.member(entry, naming(entry.symbol()), uses);
        let members = entries.iter().map(member).collect();
        Some(Group::of_members(id, title, members))
    }

    fn functions(
        &mut self,
        title: &str,
        entries: Vec<Entry>,
        naming: Naming,
        uses: &[Arc<Usage>],
    ) -> Option<Group> {
        if entries.is_empty() {
            return None;
        }
        let id = self.draft.heading_id(title);
        let mut members = Vec::new();
        for mut overloads in by_name(entries, Entry::symbol).into_values() {
            // Links lead to the first, so that one must not be hidden with the C++ ones.
            overloads.sort_by_key(|entry| is_cpp_only(&entry.item));
            for (position, entry) in overloads.iter().enumerate() {
                let name = naming(entry.symbol());
                let is_first = position == 0;
                members.push(Member {
                    heading_id: is_first.then(|| self.draft.heading_id(name)),
                    is_listed: is_first,
                    ..self.member(entry, name, uses)
                });
            }
        }
        Some(Group::of_members(id, title, members))
    }

    fn relatives(&self, catalogue: &Catalogue, entry: &Entry) -> Html {
        let mut html = Html::default();
        let Some(ty) = entry.as_type() else {
            return html;
        };
        let site = self.draft.site;
        let link = |name: &str, found: Option<&Entry>| {
            let target = found.and_then(|found| self.draft.target(found));
            Html::code(name, target.as_deref())
        };
        let ancestors = site.index.ancestors(entry).into_iter();
        let ancestors: Vec<Html> = ancestors.map(|(name, found)| link(&name, found)).collect();
        let others = ty.bases.iter().skip(1);
        let others = others.map(|base| link(base, site.index.resolve_base(entry, base)));
        let family = Family {
            draft: self.draft,
            catalogue,
        };
        let class = Class::Cpp(entry.clone());
        let mut terms = match ty.kind {
            Kind::Interface => family.of_interface(class, ancestors),
            _ => Vec::from_iter(family.of_class(class, &ancestors)),
        };
        terms.extend(Term::labelled("Also inherits", Html::joined(others, ", ")));
        html.terms(&terms);
        html
    }
}

/// The visible members under one field of a type, by the heading of each category.
fn categories(ty: &Entry, field: &str, title: &str) -> Vec<(String, Vec<Entry>)> {
    let members = visible(ty.members(field).unwrap_or_default());
    let mut titled = Vec::new();
    for (category, members) in by_category(members, Entry::symbol) {
        let heading = if !category.is_empty() {
            format!("{title}: {}", category.replace('\n', " "))
        } else if titled.is_empty() {
            title.to_owned()
        } else {
            format!("Other {field}")
        };
        titled.push((heading, members));
    }
    titled
}
