//! Finding the class that declares each member that an asset names.

use std::collections::HashMap;
use std::sync::Arc;

use super::mention::{Mention, Owner};
use super::model::{Use, UseKind};
use super::types::{Key, Types};
use crate::data::Text;
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Asset, member_name};

/// A use of a member, or a cast.
pub struct Resolved {
    pub used: Arc<Use>,
    /// The class that first declared the member, or that the cast is to.
    pub declarer: Class,
    /// The classes that the object is known to be.
    pub object: Arc<[Key]>,
}

/// Resolves the mentions of one asset.
pub struct Resolver<'a> {
    types: &'a Types,
    asset: &'a Arc<Asset>,
    /// By an owner and a target. Most nodes have the same few.
    lineages: HashMap<(Owner, Option<Owner>), Lineage>,
}

/// Some classes with all their bases.
#[derive(Clone)]
struct Lineage {
    classes: Arc<[Class]>,
    keys: Arc<[Key]>,
}

impl Lineage {
    fn new(classes: Vec<Class>) -> Self {
        Self {
            keys: classes.iter().map(Key::of).collect(),
            classes: classes.into(),
        }
    }
}

impl<'a> Resolver<'a> {
    pub fn new(types: &'a Types, asset: &'a Arc<Asset>) -> Self {
        Self {
            types,
            asset,
            lineages: HashMap::new(),
        }
    }

    /// `None` for a step of a path whose class is not known.
    pub fn resolve(&mut self, mention: &Mention) -> Option<Resolved> {
        let mut lineage = self.lineage(&mention.owner, &mention.target);
        for step in &mention.through {
            let step = self.current_name(&mut lineage, step);
            let (_, member) = self.types.declaration(&lineage.classes, &step)?;
            let class = self.types.written(&member.ty?, self.asset)?;
            lineage = Lineage::new(self.types.lineage(class));
        }
        let mut used = Use {
            asset: self.asset.name.clone(),
            package: self.asset.package.clone(),
            graph: Some(mention.graph.clone()),
            kind: mention.kind,
            member: self.current_name(&mut lineage, stored_name(&mention.name)),
            place: mention.place.clone(),
        };
        let declarer = if mention.kind == UseKind::Cast {
            let class = lineage.classes.first()?.clone();
            used.member = class.name();
            class
        } else if let Some((class, member)) = self.types.declaration(&lineage.classes, &used.member)
        {
            used.member = member.name;
            // A property path reads a function's result by calling it.
            if member.is_function && used.kind == UseKind::Read {
                used.kind = UseKind::Call;
            }
            class.clone()
        } else {
            self.unread_declarer(mention, &lineage)?
        };
        Some(Resolved {
            used: Arc::new(used),
            declarer,
            object: lineage.keys,
        })
    }

    /// Follows a redirect. Where it moves the member to another class, that class joins the lineage.
    fn current_name(&self, lineage: &mut Lineage, stored: &str) -> Text {
        let Some(moved) = self.types.hierarchy.moved_member(&lineage.classes, stored) else {
            return stored.into();
        };
        if moved.owner.starts_with('/') {
            let mut classes = lineage.classes.to_vec();
            classes.extend(self.types.lineage(self.types.at(&moved.owner)));
            *lineage = Lineage::new(classes);
        }
        moved.name
    }

    /// The class of a member that nothing in the project declares. It is the engine's, or it is gone.
    fn unread_declarer(&self, mention: &Mention, lineage: &Lineage) -> Option<Class> {
        if let Some(declarer) = &mention.declarer {
            return Some(self.class(declarer));
        }
        let is_outside = |class: &&Class| matches!(class, Class::Outside(_));
        let classes = &lineage.classes;
        classes.iter().find(is_outside).or(classes.first()).cloned()
    }

    fn lineage(&mut self, owner: &Owner, target: &Option<Owner>) -> Lineage {
        let key = (owner.clone(), target.clone());
        if let Some(known) = self.lineages.get(&key) {
            return known.clone();
        }
        let mut classes = self.types.lineage(self.class(owner));
        if *owner == Owner::Bases {
            classes.remove(0);
        }
        if let Some(target) = target {
            classes.extend(self.types.lineage(self.class(target)));
        }
        let lineage = Lineage::new(classes);
        self.lineages.insert(key, lineage.clone());
        lineage
    }

    fn class(&self, owner: &Owner) -> Class {
        match owner {
            Owner::Own | Owner::Bases => Class::Blueprint(self.asset.clone()),
            Owner::Path(path) => self.types.at(path),
            Owner::Named(name) => self.types.named(name, self.asset),
        }
    }
}

/// Without an enum's name before it, or the number and GUID that follow a member of a Blueprint struct.
fn stored_name(name: &str) -> &str {
    member_name(name.rsplit("::").next().unwrap_or(name))
}
