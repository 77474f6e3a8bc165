//! The uses of a name as a writer types it, and why there are none.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::model::Use;
use super::resolve::Resolved;
use super::types::Key;
use super::{Uses, sorted};
use crate::diagnostic::{Diagnostic, Result, counted, error, quoted_list};
use crate::ue::asset::hierarchy::Class;
use crate::ue::index::{Entry, Item};
use crate::ue::model::without_prefix;
use crate::ue::symbols::asset_named;

/// C++ gives the body of a native event this name, which Blueprints never see.
const IMPLEMENTATION: &str = "_Implementation";

/// An error lists no more names than this.
const MOST_CHOICES: usize = 20;

impl Uses {
    /// `typed` is a type, a member or a gameplay tag. Of those that share a name, C++ comes first,
    /// then an asset, then a tag, and last a member that is named without its class.
    pub fn find(&self, typed: &str) -> Result<Vec<Arc<Use>>> {
        let typed = typed.trim();
        let index = &self.types.hierarchy.index;
        let is_whole = |entry: &Entry| entry.owner.is_none() || typed.contains("::");
        let in_cpp = index.matches(typed, None);
        if in_cpp.iter().any(is_whole) {
            return Ok(self.of_entry(&index.find(typed)?[0]));
        }
        let name = typed.strip_suffix("()").unwrap_or(typed);
        if let Some((class, member)) = name.rsplit_once("::") {
            return self.find_member(class, member);
        }
        if let Some(class) = self.asset(name)? {
            return Ok(self.of_class(&class));
        }
        if self.tags.contains_key(&name.to_lowercase()) {
            return Ok(self.of_tag(name));
        }
        if !in_cpp.is_empty() {
            return Ok(self.of_entry(&index.find(typed)?[0]));
        }
        match self.outside(name) {
            Some(class) => Ok(self.of_class(&class)),
            None => self.find_bare_member(name),
        }
    }

    /// The uses of a C++ symbol. One that the engine does not reflect has none.
    fn of_entry(&self, entry: &Entry) -> Vec<Arc<Use>> {
        if matches!(entry.item, Item::Type(_)) {
            return self.of_class(&Class::Cpp(entry.clone()));
        }
        let Some(owner) = self.types.hierarchy.index.owner_of(entry) else {
            return Vec::new();
        };
        let class = Class::Cpp(owner.clone());
        let name = &*entry.symbol().name;
        let name = name.strip_suffix(IMPLEMENTATION).unwrap_or(name);
        self.of_any_member(&class, name).unwrap_or_default()
    }

    fn find_member(&self, class_name: &str, member: &str) -> Result<Vec<Arc<Use>>> {
        let index = &self.types.hierarchy.index;
        let in_cpp = index.matches(class_name, None);
        let class = if in_cpp.iter().any(|entry| entry.as_type().is_some()) {
            Some(Class::Cpp(index.find_type(class_name)?))
        } else {
            self.asset(class_name)?.or_else(|| self.outside(class_name))
        };
        let Some(class) = class else {
            return Err(self.unknown(class_name));
        };
        self.of_any_member(&class, member)
            .ok_or_else(|| self.unknown_member(class_name, &class, member))
    }

    /// `None` when the project does not declare the member, and no Blueprint uses it through the class.
    fn of_any_member(&self, class: &Class, name: &str) -> Option<Vec<Arc<Use>>> {
        if let Some(uses) = self.of_member(class, name) {
            return Some(uses);
        }
        let lineage = self.types.lineage(class.clone());
        // The engine's members are known only from the nodes that use them.
        let named = self.named(name);
        let keys: Vec<Key> = lineage.iter().map(Key::of).collect();
        let is_of_class = |it: &&Arc<Resolved>| {
            keys.contains(&Key::of(&it.declarer))
                || matches!(it.declarer, Class::Outside(_)) && it.object.contains(&keys[0])
        };
        let declarer = Key::of(&named.iter().find(is_of_class)?.declarer);
        let is_same = |it: &&Arc<Resolved>| Key::of(&it.declarer) == declarer || is_of_class(it);
        Some(sorted(named.iter().filter(is_same).map(|it| &it.used)))
    }

    /// A member of an asset or of the engine, if only one class has it.
    fn find_bare_member(&self, name: &str) -> Result<Vec<Arc<Use>>> {
        let assets = self.types.assets().cloned().map(Class::Blueprint);
        let is_declarer = |class: &Class| {
            self.types
                .member(class, name)
                .is_some_and(|it| !it.is_override)
        };
        let mut classes: Vec<Class> = assets.filter(is_declarer).collect();
        classes.extend(self.named(name).iter().map(|it| it.declarer.clone()));
        classes.sort_by_cached_key(|class| (class.name(), class.identity()));
        classes.dedup_by_key(|class| Key::of(class));
        match &classes[..] {
            [] => Err(self.unknown(name)),
            [class] => Ok(self.of_any_member(class, name).unwrap_or_default()),
            _ => Err(
                error!("`{name}` names {}", counted(classes.len(), "symbol"))
                    .hint(format!("write one of {}", choices(classes.iter(), name))),
            ),
        }
    }

    /// A Blueprint, a struct or an enum.
    fn asset(&self, typed: &str) -> Result<Option<Class>> {
        let asset = asset_named(&self.types.hierarchy.library, typed, None)?;
        Ok(asset.cloned().map(Class::Blueprint))
    }

    /// A type with no header, which Blueprints use or something derives from. It may lack its prefix.
    fn outside(&self, typed: &str) -> Option<Class> {
        let mut classes = [typed, without_prefix(typed)]
            .map(|name| Class::Outside(name.into()))
            .into_iter();
        let used = classes.find(|class| self.classes.contains_key(&Key::of(class)));
        used.or_else(|| {
            let hierarchy = &self.types.hierarchy;
            let base = hierarchy.find(typed).ok()?;
            let child = hierarchy.children(&base).into_iter().next()?;
            let is_it = |class: &Class| [typed, without_prefix(typed)].contains(&&*class.name());
            let mut outside = self.types.lineage(child).into_iter();
            outside.find(|class| matches!(class, Class::Outside(_)) && is_it(class))
        })
    }

    fn unknown(&self, typed: &str) -> Diagnostic {
        let hierarchy = &self.types.hierarchy;
        let problem = error!("there is no symbol or gameplay tag `{typed}`");
        if let Some(asset) = hierarchy.library.matches(typed).first() {
            return problem.hint(format!(
                "it is a {}; `ue_asset(\"{typed}\").referencers` lists the assets that refer to it",
                asset.class
            ));
        }
        let assets = self.types.assets().map(|asset| &asset.name);
        let tags = self.tags.values().map(|tag| &tag.name);
        let members = self.members.values().map(|all| &all[0].used.member);
        let known: BTreeSet<_> = assets.chain(tags).chain(members).collect();
        let in_cpp = hierarchy.index.find(typed).err();
        let in_cpp = in_cpp.and_then(|problem| problem.hint.clone());
        problem
            .suggest(typed, known)
            .or_hint(in_cpp.filter(|_| !hierarchy.index.headers.is_empty()))
            .or_hint(Some(
                "no header, asset or list of tags declares it, and no asset uses it",
            ))
    }

    fn unknown_member(&self, class_name: &str, class: &Class, name: &str) -> Diagnostic {
        let problem = error!("there is no symbol `{class_name}::{name}`");
        let lineage = self.types.lineage(class.clone());
        let mut known = BTreeSet::new();
        for class in &lineage {
            known.extend(self.types.members_of(class).map(|it| it.name.clone()));
            known.extend(self.of_class(class).iter().map(|it| it.member.clone()));
            if let Class::Cpp(entry) = class {
                known.extend(entry.all_members().map(|it| it.symbol().name.clone()));
            }
        }
        let elsewhere = self.named(name).iter().map(|it| &it.declarer);
        let elsewhere = Some(choices(elsewhere, name)).filter(|names| !names.is_empty());
        let unread = lineage.iter().find(|it| matches!(it, Class::Outside(_)));
        problem
            .or_hint(elsewhere.map(|names| format!("Blueprints use {names}")))
            .suggest(name, known)
            .or_hint(unread.map(|class| {
                let class = class.name();
                format!("pet has no header of `{class}`, so it knows only the members that Blueprints use")
            }))
    }
}

/// The member as each of the classes has it.
fn choices<'a>(classes: impl Iterator<Item = &'a Class>, member: &str) -> String {
    let names: BTreeSet<String> = classes
        .map(|class| format!("{}::{member}", class.name()))
        .collect();
    quoted_list(&Vec::from_iter(names.into_iter().take(MOST_CHOICES)))
}
