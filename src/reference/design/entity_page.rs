//! The page of one Blueprint, data asset, table or C++ class. Its values come first, and its relations last.

use std::sync::Arc;

use super::abilities::Gameplay;
use super::stored::is_blank;
use super::values::{cell, class_of, filled_fields, line, or_none};
use super::writing::{Confidence, Table, Writer, description, lines, listed};
use super::{components, records, settings};
use crate::data::{Text, Value};
use crate::markdown::escape::{code_span, literal};
use crate::markdown::prose;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, Instance, Variable, variables};
use crate::ue::blueprint::Part;
use crate::ue::model::{Function, Type, display_string};

/// `added` are the components that a Blueprint adds.
pub fn write(mut page: Writer, category: &str, class: &Class, added: &[Arc<Part>]) -> String {
    let source = page.source(class);
    let gameplay = Gameplay::of(&page, class);
    page.paragraph(&description(class));
    page.paragraph(&lead(&page, category, class));
    if let Some(gameplay) = &gameplay {
        let files = gameplay.chain.iter().cloned().map(Class::Blueprint);
        let sources = listed(files.map(|class| page.source(&class)));
        page.table(gameplay.table(&page), &sources, Confidence::High);
    }

    let mut tables = variable_tables(&page, class);
    match class {
        Class::Blueprint(asset) => {
            let declarer = page.wiki.class_of(asset);
            tables.extend(settings::tables(&page, asset, &declarer, gameplay.as_ref()));
            tables.push(records::of_rows(&page, &asset.rows));
            tables.push(components::table(&page, asset, added));
        }
        Class::Cpp(entry) => tables.extend(entry.as_type().map(|ty| functions(ty))),
        Class::Outside(_) => {}
    }
    for table in tables {
        page.table(table, &source, Confidence::High);
    }
    let sources = format!(
        "{} and the files that refer to it",
        code_span(&page.file(class))
    );
    page.table(relations(&page, class), &sources, Confidence::High);
    page.finish()
}

/// `Gameplay effect`, `C++ class`, or the class of a data asset.
pub fn kind(page: &Writer, class: &Class) -> String {
    match class {
        _ if let Some(gameplay) = Gameplay::of(page, class) => gameplay.kind().into(),
        Class::Cpp(entry) => format!(
            "C++ {}",
            entry.as_type().map_or("type", |it| it.kind.word())
        ),
        Class::Blueprint(asset) => match page.wiki.class_of(asset) {
            own if asset.is_blueprint() || matches!(own, Class::Outside(_)) => {
                literal(&display_string(&asset.class, false))
            }
            own => page.class_link(&own),
        },
        Class::Outside(_) => String::new(),
    }
}

/// One line that says what it is and where it belongs.
fn lead(page: &Writer, category: &str, class: &Class) -> String {
    let category = match page.wiki.categories.get(category) {
        Some(found) if found.is_shown() => page.page_link(&literal(category), &[category]),
        _ => literal(category),
    };
    let mut lead = format!("{} in {category}.", kind(page, class));
    if let Some(link) = page.api_link("API reference", class) {
        lead += &format!(" See also its {link}.");
    }
    lead
}

/// The table of variables, then one for each default that is a list of structs.
fn variable_tables(page: &Writer, class: &Class) -> Vec<Table> {
    let headings = ["Name", "Type", "Default", "Overridden in", "Description"];
    let mut table = Table::new("Variables", &headings);
    let mut lists = Vec::new();
    let mut below = page.wiki.hierarchy.descendants(class);
    below.retain(|class| !page.wiki.is_test(class));
    below.extend(page.wiki.assets_of(class));

    let mut declared = variables::declared(class);
    // Those with a value come first. The others are mostly the state of a running game.
    declared.sort_by_key(|it| matches!(class, Class::Blueprint(_)) && is_blank(&it.default));
    for variable in &declared {
        let default = match records::of_list(page, &variable.name, &variable.default) {
            Some(list) => {
                lists.push(list);
                "see below".into()
            }
            None if matches!(class, Class::Cpp(_)) => {
                code_span(variable.default.as_str().unwrap_or(""))
            }
            None => default_cell(page, &variable.default),
        };
        table.rows.push(vec![
            code_span(&variable.name),
            code_span(&variable.full_type()),
            default,
            overrides(page, variable, &below),
            variable_description(variable),
        ]);
    }
    lists.insert(0, table);
    lists
}

/// A Blueprint stores the whole of its own struct variables, whose fields are mostly empty.
fn default_cell(page: &Writer, value: &Value) -> String {
    let is_struct = value.as_slice().is_empty() && class_of(page, value).is_none();
    match line(page, value) {
        Some(line) => line,
        None if is_struct => lines(filled_fields(page, value)),
        None => cell(page, value),
    }
}

/// A value that needs more than a line is left to the page of the class that sets it.
fn overrides(page: &Writer, variable: &Variable, below: &[Class]) -> String {
    let said = |class: &Class| {
        let value = page.wiki.hierarchy.own_default(class, &variable.name);
        let value = value.filter(|it| !Instance::is_subobject(it))?;
        let link = page.class_link(class);
        let text = match (class, &value) {
            (Class::Cpp(_), Value::Null) => None,
            (Class::Cpp(_), _) => value.as_str().map(code_span),
            _ => line(page, &value).map(or_none),
        };
        Some(text.map_or_else(|| link.clone(), |text| format!("{link}: {text}")))
    };
    lines(below.iter().filter_map(said))
}

fn variable_description(variable: &Variable) -> String {
    let is_replicated = variable.flags.iter().any(|it| it.starts_with("Replicated"));
    let mark = if is_replicated { "*Replicated.* " } else { "" };
    let tooltip = prose::inline(variable.tooltip.as_deref().unwrap_or(""));
    format!("{mark}{tooltip}")
}

/// Those that Blueprints or the network reach.
fn functions(ty: &Type) -> Table {
    let mut table = Table::new("Functions", &["Name", "Kind", "Summary"]);
    for function in &ty.functions {
        let kinds = listed(function_kinds(function));
        if !kinds.is_empty() {
            let summary = function.symbol.doc.as_ref().map_or("", |doc| &doc.summary);
            let name = code_span(&function.symbol.name);
            table.rows.push(vec![name, kinds, prose::inline(summary)]);
        }
    }
    table
}

fn function_kinds(function: &Function) -> Vec<String> {
    let mut kinds = Vec::new();
    if function.blueprint_pure {
        kinds.push("pure".into());
    } else if function.blueprint_callable {
        kinds.push("callable".into());
    }
    if function.blueprint_event {
        kinds.push("event".into());
    }
    kinds.extend(function.net.map(|net| format!("{net} RPC")));
    kinds
}

fn relations(page: &Writer, class: &Class) -> Table {
    let hierarchy = &page.wiki.hierarchy;
    let links = |classes: Vec<Class>| {
        let shown = classes.iter().filter(|class| !page.wiki.is_test(class));
        Vec::from_iter(shown.map(|class| page.class_link(class)))
    };
    let mut table = Table::new("Related", &["Relation", "Names"]);
    table.fact("Inherits", links(hierarchy.ancestors(class)).join(" → "));
    table.fact("Subclasses", listed(links(hierarchy.children(class))));
    table.fact(
        "Assets of this class",
        listed(links(page.wiki.assets_of(class))),
    );
    if let Class::Blueprint(asset) = class {
        add_asset_relations(page, asset, &mut table);
    }
    table
}

fn add_asset_relations(page: &Writer, asset: &Asset, table: &mut Table) {
    let library = &page.wiki.hierarchy.library;
    let packages = |names: Vec<&Text>| {
        let assets = names.into_iter().filter_map(|name| library.get(name));
        let classes = assets.cloned().map(Class::Blueprint);
        let shown = classes.filter(|class| !page.wiki.is_test(class));
        listed(shown.map(|class| page.class_link(&class)))
    };
    let interfaces = asset.interfaces.iter().map(|path| page.path_link(path));
    table.fact("Implements", listed(interfaces));
    table.fact("Rows are", cell(page, asset.defaults.at("RowStruct")));
    table.fact(
        "Functions",
        listed(
            asset
                .functions
                .iter()
                .filter(|it| ***it != *"AnimGraph")
                .map(|it| code_span(it)),
        ),
    );
    let parent = asset
        .parent
        .as_deref()
        .and_then(|path| path.split('.').next());
    let used = asset.all_dependencies().filter(|it| Some(&***it) != parent);
    table.fact("Uses", packages(used.collect()));
    table.fact("Used by", packages(asset.referencers.iter().collect()));
}
