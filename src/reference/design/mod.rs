//! The design wiki: the values that a project holds, sorted into categories.

mod abilities;
mod answers;
mod categories;
mod category_page;
mod components;
mod entity_page;
mod folder;
mod front_page;
mod magnitudes;
mod placing;
mod records;
mod settings;
mod stored;
mod subjects;
mod values;
mod writing;

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::pages::{AssetPages, Site};
use crate::diagnostic::{Result, error};
use crate::ue::Settings;
use crate::ue::asset::Asset;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::world::{Reader, paths};
pub use answers::answered_prompt;
use writing::Writer;

const INDEX: &str = "index";

/// What the wiki's pages are made from.
pub struct Wiki {
    hierarchy: Arc<Hierarchy>,
    api: Arc<AssetPages>,
    root: PathBuf,
    pub folder: PathBuf,
    settings: Settings,
    categories: BTreeMap<String, Category>,
    /// Where each entity's page is, by its identity.
    pages: HashMap<String, Place>,
    /// The identities of the classes that are only for tests.
    tests: HashSet<String>,
    /// The data assets of each class, by its identity.
    instances: HashMap<String, Vec<Class>>,
}

struct Place {
    category: String,
    page: String,
}

/// One folder of pages.
#[derive(Default)]
pub struct Category {
    assets: Vec<Arc<Asset>>,
    entities: Vec<Entity>,
}

/// A Blueprint, a table, a data asset or a reflected C++ class.
struct Entity {
    class: Class,
    /// The name of its page, if it has enough to say. It is unique in the category.
    page: Option<String>,
    /// It is not listed and gets no new page. A page that someone has written on stays true.
    is_test: bool,
}

impl Category {
    fn shown(&self) -> impl Iterator<Item = &Entity> {
        self.entities.iter().filter(|entity| !entity.is_test)
    }

    fn is_shown(&self) -> bool {
        !self.assets.is_empty() || self.shown().next().is_some()
    }

    /// The names of its entities' pages.
    pub fn pages(&self) -> impl Iterator<Item = &str> {
        self.shown().filter_map(|entity| entity.page.as_deref())
    }

    fn entity(&self, name: &str) -> Option<&Entity> {
        let by_page = self
            .entities
            .iter()
            .find(|it| it.page.as_deref() == Some(name));
        by_page.or_else(|| self.entities.iter().find(|it| *it.class.name() == *name))
    }

    /// Of two with one name, the earlier keeps it. A data asset, or a Blueprint with only components, comes
    /// last, so that it does not take the name of a page that version 0.1.0 wrote.
    fn name_pages(&mut self, reader: &Reader) {
        let (first, mut last): (Vec<_>, Vec<_>) = self.entities.iter_mut().partition(|it| {
            let is_data =
                matches!(&it.class, Class::Blueprint(it) if !subjects::is_class_or_table(it));
            !is_data && subjects::has_enough_to_say(&it.class)
        });
        last.retain(|it| {
            subjects::has_enough_to_say(&it.class) || components::has_any(reader, &it.class)
        });
        let mut taken = HashSet::from([INDEX.to_owned()]);
        for entity in first.into_iter().chain(last) {
            let mut own = entity.class.name().to_string();
            own.retain(|c| c.is_alphanumeric() || "_-".contains(c));
            let own = paths::unreserved(&own);
            let numbered = (2..).map(|number| format!("{own}-{number}"));
            let mut names = std::iter::once(own.clone()).chain(numbered);
            entity.page = names.find(|name| taken.insert(name.to_lowercase()));
        }
    }
}

impl Wiki {
    pub fn of(reader: &Reader, settings: &Settings) -> Result<Arc<Self>> {
        reader.shared("", |reader| {
            let api = AssetPages::of(reader, &Site::of_project(reader, settings)?)?;
            let hierarchy = api.hierarchy.clone();
            reader.warn_all(hierarchy.library.diagnostics());
            let mut categories = categories::sort(reader, &hierarchy, &settings.design)?;
            for category in categories.values_mut() {
                category.name_pages(reader);
            }
            let mut wiki = Self {
                hierarchy,
                api,
                root: reader.scope.root.clone(),
                folder: folder::find(reader),
                settings: settings.clone(),
                categories,
                pages: HashMap::new(),
                tests: HashSet::new(),
                instances: HashMap::new(),
            };
            wiki.fill_tables();
            Ok(wiki)
        })
    }

    fn fill_tables(&mut self) {
        for (name, category) in &self.categories {
            for entity in &category.entities {
                let identity = entity.class.identity();
                if entity.is_test {
                    self.tests.insert(identity);
                    continue;
                }
                if let Some(page) = entity.page.clone() {
                    let category = name.clone();
                    self.pages.insert(identity, Place { category, page });
                }
                if let Class::Blueprint(asset) = &entity.class
                    && !asset.is_blueprint()
                {
                    let class = self.class_of(asset).identity();
                    self.instances
                        .entry(class)
                        .or_default()
                        .push(entity.class.clone());
                }
            }
        }
    }

    pub fn shown_categories(&self) -> impl Iterator<Item = (&String, &Category)> {
        self.categories
            .iter()
            .filter(|(_, category)| category.is_shown())
    }

    fn is_test(&self, class: &Class) -> bool {
        self.tests.contains(&class.identity())
    }

    /// The class whose variables an asset gives values to.
    fn class_of(&self, asset: &Arc<Asset>) -> Class {
        if asset.is_blueprint() {
            Class::Blueprint(asset.clone())
        } else {
            self.hierarchy.class_at(&asset.class_path)
        }
    }

    fn assets_of(&self, class: &Class) -> Vec<Class> {
        self.instances
            .get(&class.identity())
            .cloned()
            .unwrap_or_default()
    }

    /// The file of the front page, of a category or of an entity.
    pub fn path(&self, names: &[&str]) -> PathBuf {
        let mut path = self.folder.clone();
        path.extend(names.first());
        path.join(format!("{}.md", names.get(1).unwrap_or(&INDEX)))
    }

    /// The generated part of a page, with links from `document`. `names` is empty, a category, or that and an entity.
    pub fn text(&self, reader: &Reader, document: &Path, names: &[&str]) -> Result<String> {
        let page = Writer::new(self, document);
        match *names {
            [] => front_page::write(page, reader),
            [name] => Ok(category_page::write(page, name, self.category(name)?)),
            [name, wanted, ..] => {
                // A page with someone's prose stays where it is when its subject changes category.
                let moved = || {
                    self.only_entity(wanted)
                        .filter(|_| *document == self.path(names))
                };
                let (name, entity) = match self.entity(name, wanted) {
                    Ok(entity) => (name, entity),
                    Err(problem) => moved().ok_or(problem)?,
                };
                let components = components::added(reader, &entity.class);
                Ok(entity_page::write(page, name, &entity.class, &components))
            }
        }
    }

    fn category(&self, name: &str) -> Result<&Category> {
        self.categories.get(name).ok_or_else(|| {
            error!("the project has no category `{name}`").suggest(name, self.categories.keys())
        })
    }

    fn entity(&self, category_name: &str, name: &str) -> Result<&Entity> {
        let category = self.category(category_name)?;
        category.entity(name).ok_or_else(|| {
            let known = category.shown().map(|entity| entity.class.name());
            error!("the category `{category_name}` has no entity `{name}`").suggest(name, known)
        })
    }

    /// Whether a page is about something that is still in the project, in that category, and is no test.
    pub fn has_subject(&self, category: &str, name: &str) -> bool {
        let entity = self.categories.get(category).and_then(|it| it.entity(name));
        entity.is_some_and(|entity| !entity.is_test)
    }

    /// With its category, unless two categories have one of that name.
    fn only_entity(&self, name: &str) -> Option<(&str, &Entity)> {
        let all = self.categories.iter();
        let mut found = all.filter_map(|(own, it)| Some((own.as_str(), it.entity(name)?)));
        found.next().filter(|_| found.next().is_none())
    }
}
