//! The wiki's front page: the project, its input and tags, and the table of categories.

use std::collections::BTreeMap;

use super::writing::{Confidence, Writer, listed};
use crate::diagnostic::Result;
use crate::markdown::escape::{code_span, literal};
use crate::markdown::prose;
use crate::ue::asset::hierarchy::Class;
use crate::ue::config::{Config, parse_value};
use crate::ue::{project, tags};
use crate::world::Reader;

pub fn write(mut page: Writer, reader: &Reader) -> Result<String> {
    let wiki = page.wiki;
    if project::descriptor(reader, &wiki.root)?.is_some() {
        let project = project::read(reader)?;
        let (file, engine_config) = (code_span(&project.file), "`Config/DefaultEngine.ini`");
        let text = |text: &Option<crate::data::Text>| prose::inline(text.as_deref().unwrap_or(""));
        page.fact("Name", literal(&project.name), &file, Confidence::High);
        match text(&project.description) {
            description if description.is_empty() => page.unknown("What it is"),
            description => page.fact(
                "What it is",
                description,
                &format!("{file} or `Config/DefaultGame.ini`"),
                Confidence::High,
            ),
        }
        page.fact("Engine", text(&project.engine), &file, Confidence::High);
        page.fact(
            "Modules",
            listed(project.modules.iter().map(|module| code_span(&module.name))),
            &file,
            Confidence::High,
        );
        page.fact(
            "Plugins",
            listed(
                project
                    .plugins
                    .iter()
                    .filter(|plugin| plugin.enabled)
                    .map(|plugin| literal(&plugin.name)),
            ),
            &file,
            Confidence::High,
        );
        page.fact(
            "Default map",
            page.value(&project.default_map.into()),
            engine_config,
            Confidence::High,
        );
        page.fact(
            "Game mode",
            page.value(&project.game_mode.clone().into()),
            engine_config,
            Confidence::High,
        );
        if let Some(Class::Blueprint(mode)) =
            project.game_mode.map(|path| wiki.hierarchy.class_at(&path))
        {
            for (key, value) in mode
                .defaults
                .as_map()
                .into_iter()
                .flat_map(|map| &map.entries)
                .filter(|(key, _)| key.ends_with("Class"))
            {
                page.fact(
                    &code_span(key),
                    page.value(value),
                    &page.source(&Class::Blueprint(mode.clone())),
                    Confidence::High,
                );
            }
        }
        let tags = tags::read(reader, &wiki.settings)?
            .iter()
            .map(|tag| vec![code_span(&tag.name), prose::inline(&tag.comment)])
            .collect();
        page.section(
            "Gameplay tags",
            &["Tag", "Comment"],
            tags,
            "the config, tag tables and C++ of the project and its plugins",
            Confidence::High,
        );
    }
    page.section(
        "Input",
        &["Action or axis", "Keys"],
        input(reader)?,
        "`Config/DefaultInput.ini`",
        Confidence::High,
    );

    let rows = wiki.categories.iter().map(|(name, category)| {
        let classes = category
            .entities
            .iter()
            .filter(|entity| matches!(entity.class, Class::Cpp(_)))
            .count();
        let pages = 1 + category
            .entities
            .iter()
            .filter(|entity| entity.page.is_some())
            .count();
        vec![
            page.page_link(&literal(name), &[name]),
            category.assets.len().to_string(),
            classes.to_string(),
            pages.to_string(),
        ]
    });
    page.section(
        "Categories",
        &["Category", "Assets", "Classes", "Pages"],
        rows.collect(),
        "the names of the content folders",
        Confidence::Medium,
    );
    Ok(page.finish())
}

fn input(reader: &Reader) -> Result<Vec<Vec<String>>> {
    let files: Vec<_> = Some(reader.path("Config/DefaultInput.ini"))
        .into_iter()
        .filter(|file| reader.is_file(file))
        .collect();
    let config = Config::read(reader, &files)?;
    let mut keys: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for (list, name) in [
        ("ActionMappings", "ActionName"),
        ("AxisMappings", "AxisName"),
    ] {
        for mapping in config
            .list("/Script/Engine.InputSettings", list)
            .map(|entry| parse_value(&entry.written))
        {
            let field = |key: &str| {
                mapping
                    .field(key)
                    .and_then(|value| value.print())
                    .unwrap_or_default()
            };
            let held = ["Ctrl", "Alt", "Shift", "Cmd"]
                .into_iter()
                .filter(|key| field(&format!("b{key}")).eq_ignore_ascii_case("true"));
            keys.entry(field(name)).or_default().push(code_span(
                &held
                    .map(String::from)
                    .chain([field("Key")])
                    .collect::<Vec<_>>()
                    .join("+"),
            ));
        }
    }
    Ok(keys
        .into_iter()
        .map(|(name, keys)| vec![literal(&name), listed(keys)])
        .collect())
}
