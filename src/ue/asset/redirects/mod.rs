//! Core redirects: the lines of config that say what a renamed class, member or enum value is called now.
//!
//! An asset keeps the old names until it is saved again. As in the engine, a name is redirected once:
//! what it becomes is not looked up again.

mod name;

use std::cmp::Reverse;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use crate::data::Text;
use crate::ue::config::{Config, field_text, parse_value};
use crate::world::{Reader, paths};
use name::Name;

const SECTION: &str = "CoreRedirects";
const OLD_SECTION: &str = "/Script/Engine.Engine";

/// What a redirect is for. Classes, structs, enums and other objects cannot share a path, so they are one kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Package,
    Object,
    Property,
    Function,
}

/// The keys of [`SECTION`].
const KEYS: [(&str, Kind); 7] = [
    ("PackageRedirects", Kind::Package),
    ("ClassRedirects", Kind::Object),
    ("StructRedirects", Kind::Object),
    ("EnumRedirects", Kind::Object),
    ("ObjectRedirects", Kind::Object),
    ("PropertyRedirects", Kind::Property),
    ("FunctionRedirects", Kind::Function),
];

/// The keys of [`OLD_SECTION`], each with how its two fields end after `Old` and `New`.
const OLD_KEYS: [(&str, &str, Kind); 3] = [
    ("ActiveGameNameRedirects", "GameName", Kind::Package),
    ("ActiveClassRedirects", "ClassName", Kind::Object),
    ("ActiveStructRedirects", "StructName", Kind::Object),
];

struct Rule {
    old: Name,
    new: Name,
}

/// The redirects of a project and its plugins.
#[derive(Default)]
pub struct Redirects {
    /// By the last part of the old name, in lower case.
    rules: HashMap<(Kind, String), Vec<Rule>>,
    /// Those that replace a part of any package's name.
    package_parts: Vec<Rule>,
    /// New names of enum values, by `Enum::Old` in lower case.
    values: HashMap<String, String>,
}

/// Where a member is now, and what it is called.
pub struct Moved {
    /// The path of its class.
    pub owner: Text,
    pub name: Text,
}

impl Redirects {
    /// From the config beside each `.uproject` and `.uplugin`.
    pub(super) fn read(reader: &Reader, descriptors: &[PathBuf]) -> Self {
        let mut redirects = Self::default();
        for descriptor in descriptors {
            let mut files = config_files(descriptor);
            files.retain(|file| reader.is_permitted(file) && reader.is_file(file));
            redirects.add(&Config::read_quietly(reader, &files));
        }
        redirects
    }

    fn add(&mut self, config: &Config) {
        for (key, kind) in KEYS {
            for line in config.list(SECTION, key) {
                self.add_line(kind, "Name", &line.written);
            }
        }
        for (key, field, kind) in OLD_KEYS {
            for line in config.list(OLD_SECTION, key) {
                self.add_line(kind, field, &line.written);
            }
        }
    }

    fn add_line(&mut self, kind: Kind, field: &str, line: &str) {
        let is_set =
            |flag| field_text(line, flag).is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let name =
            |age| Name::parse(&field_text(line, &format!("{age}{field}")).unwrap_or_default());
        let rule = Rule {
            old: name("Old"),
            new: name("New"),
        };
        // The class itself stays what it is, for a Blueprint that derives from it.
        if is_set("InstanceOnly") || is_set("Removed") {
            return;
        }
        self.add_values(&rule, line);
        let key = match kind {
            Kind::Package => &rule.old.package,
            _ => &rule.old.object,
        };
        if key.is_empty() || rule.new == Name::default() {
            return;
        }
        if kind == Kind::Package && (is_set("MatchSubstring") || is_set("MatchWildcard")) {
            self.package_parts.push(rule);
        } else {
            let known = self.rules.entry((kind, key.to_lowercase()));
            known.or_default().push(rule);
        }
    }

    /// `ValueChanges=(("Old","New"))` holds for the enum by its old name and by its new one.
    fn add_values(&mut self, rule: &Rule, line: &str) {
        let changes = parse_value(&field_text(line, "ValueChanges").unwrap_or_default());
        for change in changes.as_slice() {
            let names: Vec<&str> = change
                .as_slice()
                .iter()
                .flat_map(|it| it.as_str())
                .collect();
            let [old, new] = names[..] else { continue };
            for owner in [&rule.old.object, &rule.new.object] {
                let key = format!("{owner}::{}", unqualified(old)).to_lowercase();
                self.values.insert(key, unqualified(new).to_owned());
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.package_parts.is_empty() && self.values.is_empty()
    }

    /// The path that a class, a struct, an enum or an asset has now, if it has changed.
    pub fn object(&self, path: &str) -> Option<Text> {
        let now = self.redirected(Kind::Object, Name::parse(path))?;
        Some(now.to_string().into())
    }

    /// What became of a property that was stored with the class or struct at `owner`, if it was redirected.
    pub fn property(&self, owner: &str, name: &str) -> Option<Moved> {
        self.member(Kind::Property, owner, name)
    }

    /// The same for a function.
    pub fn function(&self, owner: &str, name: &str) -> Option<Moved> {
        self.member(Kind::Function, owner, name)
    }

    /// What `Enum::Value` is now, if either name has changed.
    pub fn enum_value(&self, stored: &str) -> Option<Text> {
        let (owner, value) = stored.split_once("::")?;
        let new_owner = self.object(owner).map(|path| Name::parse(&path).object);
        let new_value = self.values.get(&stored.to_lowercase());
        if new_owner.is_none() && new_value.is_none() {
            return None;
        }
        let owner = new_owner.as_deref().unwrap_or(owner);
        let key = format!("{owner}::{value}").to_lowercase();
        let value = new_value
            .or(self.values.get(&key))
            .map_or(value, String::as_str);
        Some(format!("{owner}::{value}").into())
    }

    /// A line may name the member's class as it was or as it is.
    fn member(&self, kind: Kind, owner: &str, name: &str) -> Option<Moved> {
        if !self.rules.contains_key(&(kind, name.to_lowercase())) {
            return None;
        }
        let current = self.object(owner).unwrap_or_else(|| owner.into());
        let now = [&*current, owner].into_iter().find_map(|owner| {
            let stored = Name::member(owner, name);
            let rule = self.matching(kind, &stored).into_iter().next()?;
            let mut now = Name::member(&current, name);
            if rule.new.outer.eq_ignore_ascii_case(&rule.old.outer) {
                now.object.clone_from(&rule.new.object);
            } else {
                now.take_parts(&rule.new);
            }
            Some(now)
        })?;
        let owner = Name {
            package: now.package,
            outer: String::new(),
            object: now.outer,
        };
        Some(Moved {
            owner: owner.to_string().into(),
            name: now.object.into(),
        })
    }

    /// The most precise rule goes first. The others apply only if they still fit.
    fn redirected(&self, kind: Kind, stored: Name) -> Option<Name> {
        let mut now = stored.clone();
        let rules = [kind, Kind::Package].map(|kind| self.matching(kind, &stored));
        for rule in rules.into_iter().flatten() {
            if rule.old.covers(&now) {
                now.take_parts(&rule.new);
            }
        }
        for Rule { old, new } in &self.package_parts {
            // A wildcard is written as `...`, which the parsing of a name has cut off.
            now.package = now.package.replace(&old.package, &new.package);
        }
        (now != stored).then_some(now)
    }

    fn matching(&self, kind: Kind, stored: &Name) -> Vec<&Rule> {
        let key = match kind {
            Kind::Package => &stored.package,
            _ => &stored.object,
        };
        let named = self.rules.get(&(kind, key.to_lowercase()));
        let mut rules: Vec<&Rule> = named.into_iter().flatten().collect();
        rules.retain(|rule| rule.old.covers(stored));
        rules.sort_by_key(|rule| Reverse(rule.old.precision()));
        rules
    }
}

fn unqualified(value: &str) -> &str {
    value.rsplit("::").next().unwrap_or(value)
}

/// A project keeps its redirects in its engine config. A plugin has files named after itself.
fn config_files(descriptor: &Path) -> Vec<PathBuf> {
    let folder = paths::folder_of(descriptor).join("Config");
    let mut names = vec!["DefaultEngine.ini".to_owned()];
    if paths::has_extension(descriptor, &["uplugin"]) {
        let plugin = paths::file_stem(descriptor);
        names.extend([format!("Base{plugin}.ini"), format!("Default{plugin}.ini")]);
        names.push("Engine.ini".to_owned());
    }
    names.iter().map(|name| folder.join(name)).collect()
}

#[cfg(test)]
mod tests;
