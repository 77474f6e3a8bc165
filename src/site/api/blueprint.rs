//! The page of a Blueprint, struct or enum. Its headings come in the order of the Markdown page.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

use super::badges;
use super::catalogue::Catalogue;
use super::draft::{Draft, Filled};
use super::family::Family;
use super::html::{Html, Term};
use super::relatives::{Heirloom, Inheritance, link_list, uses_group, uses_of_member};
use super::stored;
use super::view::{Field, Group, Inherited, Logic, Member, Picture, Row, Table, TypeView, view};
use crate::data::Text;
use crate::markdown::links;
use crate::markdown::prose::sentences;
use crate::reference::File;
use crate::reference::pages::facts::Topic;
use crate::reference::pages::sheet::{self, Link, Sheet};
use crate::reference::pages::{AssetReference, asset_member_anchor, is_visible};
use crate::ue::asset::hierarchy::Class;
use crate::ue::symbols::AssetType;

/// The headings of functions and their kin, and the kind that each holds.
const FUNCTION_GROUPS: [(&str, &str); 4] = [
    ("Events", "event"),
    ("Functions", "function"),
    ("Macros", "macro"),
    ("Event dispatchers", "dispatcher"),
];

/// A longer list of parameters gets a line for each.
const MOST_PARAMS_ON_A_LINE: usize = 2;

view! {
    pub struct BlueprintPage {
        pub package: Text,
        /// What could not be read. Each completes the sentence "the file ...".
        pub gaps: Vec<Text>,
        pub asset: TypeView,
    }
}

/// Turns a [`Sheet`] into what the template sees.
struct Converter<'a, 'd> {
    draft: &'d mut Draft<'a>,
    catalogue: &'a Catalogue,
    sheet: &'d Sheet,
    /// By their targets in the sheet.
    pictures: HashMap<String, File>,
}

pub fn fill<'a>(
    draft: &mut Draft<'a>,
    catalogue: &'a Catalogue,
    assets: &'a AssetReference,
    declared: &'a AssetType,
) -> Filled {
    let document = draft.document.clone();
    let described = assets.describe(declared, &document);
    let sheet = &described.sheet;
    draft.warnings = described.warnings;
    let target_of = |file: &File| links::target(&document, &file.0, None);
    let pictures = described.pictures.into_iter();
    let pictures = pictures.map(|file| (target_of(&file), file)).collect();
    let asset = TypeView {
        id: draft.heading_id(&format!("{} ({})", sheet.name, sheet.kind)),
        name: sheet.name.clone(),
        kind: sheet.kind.clone(),
        source: sheet.source.clone(),
        comment: comment(sheet.description.as_ref()),
        relatives: relatives(&Family { draft, catalogue }, declared, sheet),
        inherited: inherited(draft, catalogue, assets, declared),
        ..TypeView::default()
    };
    let mut converter = Converter {
        draft,
        catalogue,
        sheet,
        pictures,
    };
    let values = converter.values();
    let groups = converter.groups();
    for group in &groups {
        group.add_to_outline(&mut draft.outline, 2);
    }
    let page = BlueprintPage {
        package: sheet.package.clone(),
        gaps: sheet.gaps.clone(),
        asset: TypeView { values, ..asset }.with_groups(groups),
    };
    Filled {
        title: sheet.name.to_string(),
        template: "blueprint.html.jinja",
        page: page.value(),
    }
}

impl Converter<'_, '_> {
    fn values(&mut self) -> Option<Table> {
        let mut rows = Vec::new();
        for value in &self.sheet.values {
            let names = [&value.name, &value.stored_name];
            rows.push(Row {
                id: Some(self.id(&value.anchor)),
                ..Row::new(names.map(|name| Html::code(name, None)))
            });
        }
        (!rows.is_empty()).then(|| Table::new(&["Value", "Stored as"], rows))
    }

    fn groups(&mut self) -> Vec<Group> {
        let sheet = self.sheet;
        let mut groups = Vec::new();
        for (title, variables) in variables_by_heading(sheet) {
            groups.extend(self.group(&title, variables, Self::variable));
        }
        if !sheet.defaults.is_empty() {
            let title = "Changed defaults";
            let defaults = sheet.defaults.iter();
            let rows =
                defaults.map(|it| Row::new([Html::of_link(&it.name), self.stored(&it.value)]));
            let table = Table::new(&["Property", "Value"], rows.collect());
            groups.push(Group::of_table(self.draft.heading_id(title), title, table));
        }
        groups.extend(self.group("Components", &sheet.components, Self::part));
        groups.extend(self.group("Widgets", &sheet.widgets, Self::part));
        for (title, kind) in FUNCTION_GROUPS {
            let functions = sheet.functions.iter().filter(|it| it.kind == kind);
            groups.extend(self.group(title, functions, Self::function));
        }
        groups.extend(self.group("Other logic", &sheet.graphs, Self::graph));
        groups.extend(uses_group(
            self.draft,
            "Used in other Blueprints",
            &sheet.uses,
        ));
        groups
    }

    fn group<'s, T: 's>(
        &mut self,
        title: &str,
        items: impl IntoIterator<Item = &'s Arc<T>>,
        convert: fn(&mut Self, &T) -> Member,
    ) -> Option<Group> {
        let mut items = items.into_iter().peekable();
        items.peek()?;
        let id = self.draft.heading_id(title);
        let members = items.map(|item| convert(self, item)).collect();
        Some(Group::of_members(id, title, members))
    }

    /// A sheet gives no anchor to the later of two members that would share one.
    fn id(&mut self, anchor: &str) -> Text {
        let wanted = if anchor.is_empty() {
            "pet.twin"
        } else {
            anchor
        };
        self.draft.id(wanted.to_owned())
    }

    fn stored(&self, value: &Link) -> Html {
        if value.target.is_some() {
            return Html::of_link(value);
        }
        let family = Family {
            draft: self.draft,
            catalogue: self.catalogue,
        };
        stored::html(&value.text, |path| {
            let hierarchy = &self.catalogue.assets.as_ref()?.pages.hierarchy;
            family.target(&hierarchy.class_at(path))
        })
    }

    fn member(&mut self, name: &Text, anchor: &str, description: Option<&Text>) -> Member {
        let summary = description.map(|text| Html::sentence(&sentences::first(text)));
        let mut comment = comment(description);
        comment.terms(&uses_of_member(&self.sheet.uses, anchor));
        Member {
            id: self.id(anchor),
            name: name.clone(),
            is_listed: true,
            summary: summary.unwrap_or_default(),
            comment,
            ..Member::default()
        }
    }

    fn variable(&mut self, variable: &sheet::Variable) -> Member {
        let default = variable.default.as_ref().map(|value| self.stored(value));
        let parts = [Html::of_link(&variable.ty), default.unwrap_or_default()];
        Member {
            line: Html::joined(parts, " = "),
            badges: badges::of_words(&variable.facts),
            ..self.member(
                &variable.name,
                &variable.anchor,
                variable.description.as_ref(),
            )
        }
    }

    fn part(&mut self, part: &sheet::Part) -> Member {
        let mut member = self.member(&part.name, &part.anchor, None);
        member.depth = part.depth;
        member.line = Html::of_link(&part.class);
        if let Some(parent) = &part.parent {
            member.line.tag(", on ").add(&Html::code(parent, None));
        }
        let term = |setting: &Arc<sheet::Setting>| Term {
            name: Html::text(&setting.name.text),
            about: self.stored(&setting.value),
        };
        let settings: Vec<Term> = part.settings.iter().map(term).collect();
        member.comment.terms(&settings);
        member
    }

    fn function(&mut self, function: &sheet::Function) -> Member {
        let description = function.description.as_ref();
        let mut member = self.member(&function.name, &function.anchor, description);
        member.heading_id = Some(self.draft.heading_id(&function.name));
        member.code = signature(function);
        member.badges = badges::of_words(&function.facts);
        if let Some(category) = &function.category {
            member.badges.add(&badges::one(Topic::Code, category));
        }
        if let Some(overridden) = &function.overrides {
            let line = member.line.tag("<small>overrides</small> ");
            line.add(&Html::of_link(overridden));
        }
        member.node = function.node.as_ref().and_then(|link| self.picture(link));
        member.logic = function.logic.as_ref().map(|logic| self.logic(logic));
        member
    }

    fn graph(&mut self, graph: &sheet::Logic) -> Member {
        Member {
            heading_id: Some(self.draft.heading_id(&graph.name)),
            logic: Some(self.logic(graph)),
            ..self.member(&graph.name, &graph.anchor, None)
        }
    }

    fn logic(&mut self, logic: &sheet::Logic) -> Logic {
        let pictures = logic.pictures.iter();
        Logic {
            pictures: pictures.filter_map(|link| self.picture(link)).collect(),
            text: logic.text.clone(),
        }
    }

    fn picture(&mut self, link: &Link) -> Option<Picture> {
        let file = self.pictures.get(link.target.as_deref()?)?;
        Some(self.draft.picture(&link.text, file.clone()))
    }
}

fn comment(description: Option<&Text>) -> Html {
    description.map(|it| Html::comment(it)).unwrap_or_default()
}

fn variables_by_heading(sheet: &Sheet) -> IndexMap<String, Vec<&Arc<sheet::Variable>>> {
    let title = match &*sheet.kind {
        "struct" => "Members",
        _ => "Variables",
    };
    let mut groups: IndexMap<String, Vec<_>> = IndexMap::new();
    for variable in &sheet.variables {
        let heading = match variable.category.as_deref().map(str::trim_end) {
            None | Some("") => title.to_owned(),
            Some(category) => format!("{title}: {category}"),
        };
        groups.entry(heading).or_default().push(variable);
    }
    groups
}

/// `Open(float Speed = 1.0, out bool Done)`. A function with no pins has none.
fn signature(function: &sheet::Function) -> Html {
    let mut html = Html::default();
    if function.params.is_empty() {
        return html;
    }
    let is_long = function.params.len() > MOST_PARAMS_ON_A_LINE;
    html.span("hl-function", &function.name).tag("(");
    for (position, param) in function.params.iter().enumerate() {
        html.tag(match (position, is_long) {
            (0, false) => "",
            (0, true) => "\n    ",
            (_, false) => ", ",
            (_, true) => ",\n    ",
        });
        if param.direction != "in" {
            html.span("hl-keyword", param.direction).tag(" ");
        }
        match param.ty.target.as_deref() {
            Some(target) => html.link(&param.ty.text, Some(target)),
            None => html.span("hl-type", &param.ty.text),
        };
        html.tag(" ").words(&param.name);
        if let Some(default) = &param.default {
            html.tag(" = ").words(default);
        }
    }
    html.tag(")");
    html
}

fn relatives(family: &Family, declared: &AssetType, sheet: &Sheet) -> Html {
    let class = Class::Blueprint(Arc::new(declared.contents.asset.clone()));
    let ancestors: Vec<Html> = sheet.ancestors.iter().map(|it| Html::of_link(it)).collect();
    let mut terms = match &*sheet.kind {
        "Blueprint interface" => family.of_interface(class, ancestors),
        _ => Vec::from_iter(family.of_class(class, &ancestors)),
    };
    let interfaces = link_list(&sheet.interfaces, ", ");
    terms.extend(Term::labelled("Implements", interfaces));
    let mut html = Html::default();
    html.terms(&terms);
    html
}

fn inherited<'a>(
    draft: &Draft<'a>,
    catalogue: &'a Catalogue,
    assets: &'a AssetReference,
    declared: &'a AssetType,
) -> Vec<Inherited> {
    let symbols = |ty: &'a AssetType| ty.members.iter().map(|it| it.item.symbol());
    let class = Class::Blueprint(Arc::new(declared.contents.asset.clone()));
    let ancestors = assets.pages.hierarchy.ancestors(&class);
    let mut inheritance = Inheritance::default();
    inheritance.hide(symbols(declared).map(|symbol| &*symbol.name));
    for ancestor in &ancestors {
        match ancestor {
            Class::Blueprint(asset) => {
                let target = assets.pages.target(&draft.document, asset, None);
                let Some((parent, target)) = catalogue.type_of(asset).zip(target) else {
                    continue;
                };
                let visible = symbols(parent).filter(|symbol| is_visible(symbol));
                let heirlooms = visible.map(|symbol| Heirloom {
                    name: &symbol.name,
                    anchor: asset_member_anchor(asset, &symbol.name),
                    is_cpp_only: false,
                });
                inheritance.add(&asset.name, &target, heirlooms.collect());
            }
            Class::Cpp(entry) => inheritance.add_cpp(draft, [entry].into()),
            Class::Outside(_) => {}
        }
    }
    inheritance.bases
}
