//! Members such as `FAutoConsoleCommand Clear;`, which a constructor gives their arguments.

use std::collections::{HashMap, HashSet};

use super::code::Code;
use super::definition::{Found, Site};
use super::forms::Form;
use crate::data::Text;
use crate::diagnostic::{Place, error};

/// One such member, where its class declares it.
pub struct Member {
    pub class: String,
    pub name: String,
    pub form: Form,
    /// Its template argument.
    pub ty: Option<Text>,
    pub place: Place,
}

impl Member {
    fn key(&self) -> (&str, &str) {
        (&self.class, &self.name)
    }
}

/// Reads what the initialiser lists in `codes` make of `members`, and warns of the rest.
pub fn read(codes: &[Code], members: &[&Member], found: &mut Found) {
    let by_name: HashMap<_, _> = members
        .iter()
        .map(|member| (member.key(), member))
        .collect();
    let mut initialised = HashSet::new();
    for code in codes {
        for function in code
            .blocks
            .iter()
            .filter_map(|block| block.function.as_ref())
        {
            let class = function.name.map_or("", |name| code.tokens.text(name));
            for &at in &function.initialisers {
                let Some(member) = by_name.get(&(class, code.tokens.text(at))) else {
                    continue;
                };
                initialised.insert(member.key());
                let site = Site {
                    code,
                    form: member.form,
                    ty: member.ty.clone(),
                    at,
                    open: at + 1,
                };
                site.define(found);
            }
        }
    }
    for member in members
        .iter()
        .filter(|member| !initialised.contains(&member.key()))
    {
        let subject = member.form.subject;
        let warning = error!(
            "this {} is left out, since no constructor was found that names it",
            subject.noun()
        );
        found.warn(Some(subject), warning.at(member.place.clone()));
    }
}
