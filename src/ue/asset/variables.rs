//! The variables of a Blueprint or a C++ class, in one form, and the defaults that subclasses give them.

use std::collections::HashSet;

use super::hierarchy::{Class, Hierarchy};
use super::{Asset, Instance, Struct, Variable, class_name, merge};
use crate::data::{Text, Value};
use crate::ue::index::{Entry, Item};
use crate::ue::model::Property;

/// How the object's name ends of a component that was added in a Blueprint.
const BLUEPRINT_COMPONENT: &str = "_GEN_VARIABLE";

/// Each with the name of the class that declares it. An inherited one has the default that takes effect in `class`.
pub fn of(hierarchy: &Hierarchy, class: &Class, inherited: bool) -> Vec<(Text, Variable)> {
    let mut chain = vec![class.clone()];
    if inherited {
        chain.extend(hierarchy.ancestors(class));
    }
    let mut all = Vec::new();
    for (depth, owner) in chain.iter().enumerate() {
        let variables = match owner {
            Class::Outside(_) => undeclared(hierarchy, &chain, &all),
            _ => declared(owner),
        };
        for mut variable in variables {
            for below in chain[..depth].iter().rev() {
                if let Some(own) = hierarchy.own_default(below, &variable.name) {
                    variable.default = merge::over(&own, &variable.default);
                }
            }
            all.push((owner.name(), variable));
        }
    }
    all
}

/// What the Blueprints of `chain` set and no class of the project declares. Assets do not say more of it than its name.
fn undeclared(hierarchy: &Hierarchy, chain: &[Class], known: &[(Text, Variable)]) -> Vec<Variable> {
    let mut seen: HashSet<String> = known.iter().map(|(_, it)| it.name.to_lowercase()).collect();
    let mut variables = Vec::new();
    for class in chain {
        let Class::Blueprint(asset) = class else {
            continue;
        };
        for (name, value) in hierarchy.stored_defaults(asset) {
            let instance = value.as_object::<Instance>();
            let path = instance.and_then(|it| it.path.as_deref()).unwrap_or("");
            if path.ends_with(BLUEPRINT_COMPONENT) || !seen.insert(name.to_lowercase()) {
                continue;
            }
            variables.push(Variable {
                name,
                ty: instance.map_or("", |it| class_name(&it.class)).into(),
                meta: Value::map::<&str>([]),
                ..Variable::default()
            });
        }
    }
    variables
}

impl Hierarchy {
    /// The classes below one that give its variable a default of their own.
    /// To change the settings of a component is not to put another in its place.
    pub fn overrides(&self, class: &Class, variable: &Variable) -> Vec<(Class, Value)> {
        let mut found = Vec::new();
        for below in self.descendants(class) {
            let own = self.own_default(&below, &variable.name);
            if let Some(value) = own.filter(|it| !Instance::is_subobject(it)) {
                found.push((below, value));
            }
        }
        found
    }

    /// The default that a class gives an inherited variable, if it gives one. It is null where pet cannot tell the value.
    pub fn own_default(&self, class: &Class, name: &str) -> Option<Value> {
        match class {
            Class::Blueprint(asset) => {
                let stored = self.stored_defaults(asset).into_iter();
                let mut named = stored.filter(|(key, _)| key.eq_ignore_ascii_case(name));
                named.next().map(|(_, value)| value)
            }
            Class::Cpp(entry) => {
                let assigned = &entry.as_type()?.inherited_defaults;
                assigned
                    .iter()
                    .find(|(key, ..)| key.eq_ignore_ascii_case(name))?;
                // The index knows whether that counts: a parent's config outweighs a constructor.
                let own = self.inherited_default(entry, name)?;
                let parent = self
                    .index
                    .resolve_base(entry, entry.as_type()?.parent.as_ref()?);
                let before = parent.and_then(|parent| self.default_in(parent, name));
                (before.as_ref() != Some(&own)).then(|| own.into())
            }
            Class::Outside(_) => None,
        }
    }

    /// `None` when the class has no such property, and `Some(None)` when its default is not known.
    fn default_in(&self, class: &Entry, name: &str) -> Option<Option<Text>> {
        let properties = &class.as_type()?.properties;
        match properties.iter().find(|it| *it.symbol.name == *name) {
            Some(property) => Some(property.default.clone()),
            None => self.inherited_default(class, name),
        }
    }

    fn inherited_default(&self, class: &Entry, name: &str) -> Option<Option<Text>> {
        match &self.index.inherited(class, name).first()?.item {
            Item::Property(property) => Some(property.default.clone()),
            _ => None,
        }
    }

    /// What a Blueprint sets, less the subobjects that it leaves as they are.
    /// Only here are all its C++ ancestors known, and so all the redirects of its properties.
    fn stored_defaults(&self, asset: &Asset) -> Vec<(Text, Value)> {
        let redirects = &self.library.redirects;
        let mut owners = Vec::new();
        if let Some(parent) = asset.parent.as_ref().filter(|_| !redirects.is_empty()) {
            let above = self.ancestors(&self.class_at(parent));
            owners.extend(above.iter().map(|class| self.path_of(class)));
        }
        let mut stored = Vec::new();
        for (name, value) in asset.defaults.as_map().iter().flat_map(|map| &map.entries) {
            if Instance::is_subobject(value) && Struct::fields_of(value).keys().is_empty() {
                continue;
            }
            let moved = owners.iter().find_map(|it| redirects.property(it, name));
            let name = moved.map_or_else(|| name.clone(), |moved| moved.name);
            stored.push((name, value.clone()));
        }
        stored
    }
}

/// Of a reflected class, only what the engine knows of.
pub fn declared(class: &Class) -> Vec<Variable> {
    match class {
        Class::Blueprint(asset) => asset
            .variables
            .iter()
            .map(|variable| Variable::clone(variable))
            .collect(),
        Class::Cpp(entry) => {
            let properties = entry.as_type().into_iter().flat_map(|ty| &ty.properties);
            properties
                .filter(|property| property.symbol.reflected || !entry.symbol().reflected)
                .map(|property| from_property(property))
                .collect()
        }
        Class::Outside(_) => Vec::new(),
    }
}

pub fn from_property(
    Property {
        symbol,
        ty,
        default,
        ..
    }: &Property,
) -> Variable {
    Variable {
        name: symbol.name.clone(),
        ty: ty.clone(),
        container: None,
        key_type: None,
        default: default.clone().into(),
        category: symbol.category.clone(),
        tooltip: symbol.doc.as_ref().map(|doc| doc.text.clone()),
        flags: symbol
            .specifiers
            .names()
            .filter(|name| *name != "Category")
            .map(Text::from)
            .collect(),
        rep_notify: symbol.specifiers.text("ReplicatedUsing").cloned(),
        rep_condition: None,
        meta: Value::from(symbol.meta.clone()),
    }
}
