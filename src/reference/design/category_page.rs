//! The page of one category.

use std::collections::{BTreeMap, HashSet};

use super::Category;
use super::abilities::Gameplay;
use super::entity_page::kind;
use super::writing::{Confidence, Table, Writer, listed, summary};
use crate::markdown::escape::{code_span, literal};
use crate::ue::asset::hierarchy::Class;
use crate::ue::model::display_string;

/// The most characters before the `_` of a prefix such as `WBP_`.
const MAX_PREFIX: usize = 4;

pub fn write(mut page: Writer, name: &str, category: &Category) -> String {
    let front = page.page_link("the design wiki", &[]);
    let folders = listed(top_folders(category).into_iter().map(code_span));
    page.paragraph(&match folders.as_str() {
        "" => format!("Part of {front}."),
        _ => format!("Part of {front}. Its assets are in {folders}."),
    });

    let mut abilities = Table::new("Abilities", &["Name", "Cost", "Cooldown", "Summary"]);
    let mut effects = Table::new("Effects", &["Name", "Does", "Lasts", "Summary"]);
    let mut blueprints = Table::new("Blueprints", &["Name", "Kind", "Parent", "Summary"]);
    let mut data = Table::new("Data", &["Name", "Kind"]);
    let mut cpp = Table::new("C++ classes", &["Name", "Parent", "Summary"]);
    for class in category.shown().map(|entity| &entity.class) {
        let (link, kind) = (page.class_link(class), kind(&page, class));
        let ancestors = page.wiki.hierarchy.ancestors(class);
        let parent = ancestors.first().map(|it| page.class_link(it));
        let parent = parent.unwrap_or_default();
        match class {
            _ if let Some(it) = Gameplay::of(&page, class) => {
                let table = if it.is_effect() {
                    &mut effects
                } else {
                    &mut abilities
                };
                let [first, second] = it.overview(&page);
                table.rows.push(vec![link, first, second, summary(class)]);
            }
            Class::Blueprint(asset) if asset.is_blueprint() => {
                blueprints
                    .rows
                    .push(vec![link, kind, parent, summary(class)]);
            }
            Class::Blueprint(_) => data.rows.push(vec![link, kind]),
            _ => cpp.rows.push(vec![link, parent, summary(class)]),
        }
    }
    for table in [abilities, effects, data, blueprints] {
        page.table(table, "the assets", Confidence::High);
    }
    let placing = "their headers; a class is placed here by its Blueprints, its folder or its base";
    page.table(cpp, placing, Confidence::Medium);
    page.table(
        other_assets(&page, category),
        "the assets",
        Confidence::High,
    );

    let mut related = neighbours(&page, name, category);
    related.fact("Name prefixes", prefixes(category));
    page.table(
        related,
        "the assets' references and names",
        Confidence::High,
    );
    page.finish()
}

/// Those that are no entities, by their class.
fn other_assets(page: &Writer, category: &Category) -> Table {
    let entities: HashSet<String> = category
        .entities
        .iter()
        .map(|it| it.class.identity())
        .collect();
    let mut by_class: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for asset in &category.assets {
        let class = Class::Blueprint(asset.clone());
        if !entities.contains(&class.identity()) {
            let links = by_class.entry(&asset.class).or_default();
            links.push(page.class_link(&class));
        }
    }
    let mut table = Table::new("Other assets", &["Class", "Count", "Names"]);
    for (class, links) in by_class {
        let class = literal(&display_string(class, false));
        table
            .rows
            .push(vec![class, links.len().to_string(), listed(links)]);
    }
    table
}

/// The other categories that its assets refer to, and those that refer to them.
fn neighbours(page: &Writer, name: &str, category: &Category) -> Table {
    let assets = || category.assets.iter();
    let used = assets().flat_map(|asset| asset.all_dependencies());
    let users = assets().flat_map(|asset| &asset.referencers);
    let holders = |packages: HashSet<String>| {
        let holds = |other: &Category| {
            let mut assets = other.assets.iter();
            assets.any(|asset| packages.contains(&asset.package.to_lowercase()))
        };
        let all = page.wiki.shown_categories();
        let others = all.filter(|(other, category)| *other != name && holds(category));
        listed(others.map(|(other, _)| page.page_link(&literal(other), &[other])))
    };
    let mut table = Table::new("Related", &["Relation", "Names"]);
    table.fact("Uses", holders(used.map(|it| it.to_lowercase()).collect()));
    table.fact(
        "Used by",
        holders(users.map(|it| it.to_lowercase()).collect()),
    );
    table
}

/// The folder that holds all of the category, for each mount point.
fn top_folders(category: &Category) -> Vec<&str> {
    let mut tops: BTreeMap<&str, &str> = BTreeMap::new();
    for asset in &category.assets {
        let Some((folder, _)) = asset.package.rsplit_once('/') else {
            continue;
        };
        let mount = folder.split('/').nth(1).unwrap_or("");
        let top = tops.entry(mount).or_insert(folder);
        while !format!("{folder}/").starts_with(&format!("{top}/")) {
            *top = top.rsplit_once('/').map_or("", |(above, _)| above);
        }
    }
    tops.into_values().collect()
}

/// `BP_` (12 Blueprint): each prefix that several assets have, and the class that most of them are.
fn prefixes(category: &Category) -> String {
    let mut counts: BTreeMap<&str, BTreeMap<&str, usize>> = BTreeMap::new();
    for asset in &category.assets {
        if let Some(end) = asset
            .name
            .find('_')
            .filter(|end| (1..=MAX_PREFIX).contains(end))
        {
            let classes = counts.entry(&asset.name[..=end]).or_default();
            *classes.entry(&asset.class).or_default() += 1;
        }
    }
    listed(counts.into_iter().filter_map(|(prefix, classes)| {
        let (class, count) = classes.into_iter().max_by_key(|(_, count)| *count)?;
        (count >= 2).then(|| format!("{} ({count} {})", code_span(prefix), literal(class)))
    }))
}
