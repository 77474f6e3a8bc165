//! The wiki's front page: the table of categories, the project, its input and its tags.

use std::collections::BTreeMap;

use indexmap::IndexMap;

use super::stored::{at, entries};
use super::values::cell;
use super::writing::{Confidence, Table, Writer, listed};
use crate::data::Value;
use crate::diagnostic::Result;
use crate::markdown::escape::{code_span, literal};
use crate::markdown::prose;
use crate::ue::asset::hierarchy::Class;
use crate::ue::config::{Config, parse_value};
use crate::ue::project::{self, Project};
use crate::ue::tags;
use crate::world::Reader;

const INPUT_CONFIG: &str = "Config/DefaultInput.ini";

pub fn write(mut page: Writer, reader: &Reader) -> Result<String> {
    let descriptor = project::descriptor(reader, &page.wiki.root)?;
    let project = descriptor.map(|_| project::read(reader)).transpose()?;
    let description = project.as_ref().and_then(|it| it.description.as_deref());
    page.paragraph(&prose::inline(description.unwrap_or("")));

    let folders = "the names of the content folders";
    page.table(categories(&page), folders, Confidence::Medium);
    if let Some(project) = &project {
        let sources = format!("{}, the config and the game mode", code_span(&project.file));
        page.table(facts(&page, project), &sources, Confidence::High);
    }
    let contexts = "the input mapping contexts";
    page.table(mapped_input(&page), contexts, Confidence::High);
    page.table(
        config_input(reader)?,
        &code_span(INPUT_CONFIG),
        Confidence::High,
    );
    if project.is_some() {
        let mut table = Table::new("Gameplay tags", &["Tag", "Comment"]);
        for tag in tags::read(reader, &page.wiki.settings)?.iter() {
            table
                .rows
                .push(vec![code_span(&tag.name), prose::inline(&tag.comment)]);
        }
        let sources = "the config, tag tables and C++ of the project and its plugins";
        page.table(table, sources, Confidence::High);
    }
    Ok(page.finish())
}

fn categories(page: &Writer) -> Table {
    let mut table = Table::new("Categories", &["Category", "Assets", "Classes", "Pages"]);
    for (name, category) in page.wiki.shown_categories() {
        let classes = category
            .shown()
            .filter(|it| matches!(it.class, Class::Cpp(_)));
        table.rows.push(vec![
            page.page_link(&literal(name), &[name]),
            category.assets.len().to_string(),
            classes.count().to_string(),
            (1 + category.pages().count()).to_string(),
        ]);
    }
    table
}

fn facts(page: &Writer, project: &Project) -> Table {
    let mut table = Table::new("The project", &["Fact", "Value"]);
    table.fact("Name", literal(&project.name));
    table.fact("Engine", literal(project.engine.as_deref().unwrap_or("")));
    table.fact(
        "Default map",
        cell(page, &project.default_map.clone().into()),
    );
    table.fact("Game mode", cell(page, &project.game_mode.clone().into()));
    let mode = project.game_mode.as_ref();
    if let Some(Class::Blueprint(mode)) = mode.map(|path| page.wiki.hierarchy.class_at(path)) {
        for (key, value) in entries(&mode.defaults).filter(|(key, _)| key.ends_with("Class")) {
            table.fact(&code_span(key), cell(page, value));
        }
    }
    let modules = project.modules.iter().map(|module| code_span(&module.name));
    table.fact("Modules", listed(modules));
    let plugins = project.plugins.iter().filter(|plugin| plugin.enabled);
    table.fact(
        "Plugins",
        listed(plugins.map(|plugin| literal(&plugin.name))),
    );
    table
}

/// The keys of each action of Enhanced Input. A context's own page has the triggers and modifiers.
fn mapped_input(page: &Writer) -> Table {
    let mut table = Table::new("Input actions", &["Action", "Keys", "Context"]);
    let assets = page.wiki.categories.values().flat_map(|it| &it.assets);
    for context in assets.filter(|asset| *asset.class == *"InputMappingContext") {
        let lists = ["DefaultKeyMappings.Mappings", "Mappings"];
        let mut lists = lists
            .iter()
            .map(|path| at(&context.defaults, path).as_slice());
        let mut keys: IndexMap<String, Vec<String>> = IndexMap::new();
        for mapping in lists.find(|list| !list.is_empty()).unwrap_or_default() {
            let of_action = keys.entry(cell(page, at(mapping, "Action"))).or_default();
            of_action.push(cell(page, at(mapping, "Key")));
        }
        let link = page.class_link(&Class::Blueprint(context.clone()));
        for (action, keys) in keys {
            table.rows.push(vec![action, listed(keys), link.clone()]);
        }
    }
    table
}

fn config_input(reader: &Reader) -> Result<Table> {
    let mut files = vec![reader.path(INPUT_CONFIG)];
    files.retain(|file| reader.is_file(file));
    let config = Config::read(reader, &files)?;
    let mut keys: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (list, name) in [
        ("ActionMappings", "ActionName"),
        ("AxisMappings", "AxisName"),
    ] {
        for entry in config.list("/Script/Engine.InputSettings", list) {
            let mapping = parse_value(&entry.written);
            let of_action = keys.entry(field(&mapping, name)).or_default();
            of_action.push(code_span(&chord(&mapping)));
        }
    }
    let mut table = Table::new("Input", &["Action or axis", "Keys"]);
    for (name, keys) in keys {
        table.rows.push(vec![literal(&name), listed(keys)]);
    }
    Ok(table)
}

/// `Ctrl+S`
fn chord(mapping: &Value) -> String {
    let is_held = |key: &&str| field(mapping, &format!("b{key}")).eq_ignore_ascii_case("true");
    let held = ["Ctrl", "Alt", "Shift", "Cmd"].into_iter().filter(is_held);
    let keys: Vec<String> = held
        .map(String::from)
        .chain([field(mapping, "Key")])
        .collect();
    keys.join("+")
}

fn field(mapping: &Value, key: &str) -> String {
    let value = mapping.field(key);
    value.and_then(|value| value.print()).unwrap_or_default()
}
