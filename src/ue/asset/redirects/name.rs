//! The name of an object, a class or a member, as a redirect writes it.

use std::fmt;

/// `/Script/Game.Hero.Health` has all three parts. One that is empty was left out.
#[derive(Clone, Default, PartialEq)]
pub struct Name {
    pub package: String,
    pub outer: String,
    pub object: String,
}

impl Name {
    pub fn parse(written: &str) -> Self {
        let written = written.trim();
        let (package, rest) = match written.contains('/') {
            true => written.split_once(['.', ':']).unwrap_or((written, "")),
            false => ("", written),
        };
        let (outer, object) = rest.rsplit_once(['.', ':']).unwrap_or(("", rest));
        Self {
            package: package.to_owned(),
            outer: outer.to_owned(),
            object: object.to_owned(),
        }
    }

    /// A member of the class or struct at `owner`.
    pub fn member(owner: &str, name: &str) -> Self {
        let owner = Self::parse(owner);
        Self {
            package: owner.package,
            outer: owner.object,
            object: name.to_owned(),
        }
    }

    /// Whether each part that this name gives is that of `stored`. An asset does not always store a type's package.
    pub fn covers(&self, stored: &Self) -> bool {
        let fits = |own: &str, other: &str| own.is_empty() || own.eq_ignore_ascii_case(other);
        fits(&self.object, &stored.object)
            && fits(&self.outer, &stored.outer)
            && (stored.package.is_empty() || fits(&self.package, &stored.package))
    }

    /// Greater for a name that says more. The object counts for most.
    pub fn precision(&self) -> [bool; 3] {
        [&self.object, &self.outer, &self.package].map(|part| !part.is_empty())
    }

    /// Takes each part that `new` gives.
    pub fn take_parts(&mut self, new: &Self) {
        let parts = [
            (&mut self.package, &new.package),
            (&mut self.outer, &new.outer),
            (&mut self.object, &new.object),
        ];
        for (own, new) in parts {
            if !new.is_empty() {
                own.clone_from(new);
            }
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let parts = [&self.package, &self.outer, &self.object];
        let given = parts.into_iter().filter(|part| !part.is_empty());
        for (part, before) in given.zip(["", ".", ":"]) {
            write!(out, "{before}{part}")?;
        }
        Ok(())
    }
}
