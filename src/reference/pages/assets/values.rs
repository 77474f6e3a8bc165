//! Stored values as a page shows them.

use std::sync::Arc;

use super::names::Viewpoint;
use super::sheet::{Link, Setting};
use crate::data::{Text, Value};
use crate::reference::text;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Instance, Struct};

/// A value is cut after this many characters.
const LONGEST_VALUE: usize = 1000;

impl Viewpoint<'_> {
    /// In a short form, and linked if it is a class that has a page.
    pub fn value(&self, stored: &Value) -> Arc<Link> {
        let mut shown = text::value(&self.pages.hierarchy.library.shown(stored));
        if let Some((end, _)) = shown.char_indices().nth(LONGEST_VALUE) {
            shown.replace_range(end.., "… (cut; see pet ue text)");
        }
        let path = stored.as_str().filter(|text| text.starts_with('/'));
        let target = path.and_then(|path| self.class(path).target.clone());
        Link::new(&shown, target.as_deref().map(String::from))
    }

    /// The `wanted` entries of a map. Each name is linked to the one of `classes` that declares it.
    pub fn settings(
        &self,
        stored: &Value,
        classes: &[Class],
        wanted: &dyn Fn(&str) -> bool,
    ) -> Vec<Arc<Setting>> {
        let mut settings = Vec::new();
        let mut add = |name, value| {
            let value = self.value(value);
            settings.push(Arc::new(Setting { name, value }));
        };
        for (name, value) in entries(stored).filter(|(name, _)| wanted(name)) {
            let link = self.property(classes, name);
            if !Instance::is_subobject(value) {
                add(link, value);
                continue;
            }
            // An inherited component is no value of its own, but its settings are. Those that name
            // another subobject, such as its parent, are stored whether or not anyone changed them.
            for (inner, value) in entries(Struct::fields_of(value)) {
                if !value.as_str().is_some_and(|it| it.starts_with("Default__")) {
                    let target = link.target.as_deref().map(String::from);
                    add(Link::new(&format!("{name}.{inner}"), target), value);
                }
            }
        }
        settings
    }
}

fn entries(map: &Value) -> impl Iterator<Item = (&Text, &Value)> {
    map.as_map().into_iter().flat_map(|map| &map.entries)
}
