//! What a name calls: a macro, a function of the library, or one of the author's.

use super::inquiry::Inquiry;
use crate::builtins::Group;
use crate::data::Kind;
use crate::markdown::escape;
use crate::template::editing::{Call, Callee, Definition};
use crate::template::help::{self, Entry};

/// How something is called, and what there is to say of it.
pub struct Callable {
    /// `indent(text, n)`
    pub usage: String,
    pub parameters: Vec<Parameter>,
    /// Markdown.
    pub about: String,
}

pub struct Parameter {
    pub name: String,
    pub kind: Kind,
    pub is_option: bool,
}

impl Callable {
    /// The author's own function comes before a macro. A copy of the library keeps the library's help.
    pub fn named(name: &str, definitions: &[Definition]) -> Option<Self> {
        let entry = help::entry(name);
        let is_of_library = entry.is_some_and(|entry| entry.group == Group::Library);
        let mut own = definitions.iter().filter(|it| it.name == name);
        match own.find_map(Self::defined).filter(|_| !is_of_library) {
            Some(own) => Some(own),
            None => entry.map(Self::declared),
        }
    }

    pub fn declared(entry: &Entry) -> Self {
        let mut about = format!("{} {}", entry.summary, entry.details);
        if entry.group == Group::Library {
            about.push_str("\n\nIt needs `use(\"ue/*\")`.");
        }
        let example = escape::code_block(&entry.example, "pet");
        let result = escape::code_block(&entry.gives, "text");
        let parameters = entry.parameters.iter().map(|parameter| Parameter {
            name: parameter.name.to_owned(),
            kind: parameter.kind,
            is_option: parameter.is_option,
        });
        Self {
            usage: entry.usage.clone(),
            parameters: parameters.collect(),
            about: format!("{}\n\n{example}\ngives\n\n{result}", about.trim_end()),
        }
    }

    /// `None` for a variable.
    pub fn defined(definition: &Definition) -> Option<Self> {
        let names = definition.parameters.as_ref()?;
        let parameters = names.iter().map(|name| Parameter {
            name: name.clone(),
            kind: Kind::Any,
            is_option: false,
        });
        Some(Self {
            usage: format!("{}({})", definition.name, names.join(", ")),
            parameters: parameters.collect(),
            about: escape::literal(&definition.comment),
        })
    }

    /// What the call around the cursor calls, and the position of the cursor's parameter.
    pub fn around(inquiry: &Inquiry) -> Option<(Self, usize)> {
        let Call {
            callee,
            earlier,
            option,
        } = inquiry.spot.call.as_ref()?;
        let (name, position) = match callee {
            Callee::Named(name) => (name, earlier.len()),
            // `text.indent(2)` is `indent(text, 2)`.
            Callee::Method(_, name) => (name, earlier.len() + 1),
            Callee::Value(_) => return None,
        };
        let callable = Self::named(name, &inquiry.definitions())?;
        let is_option = |it: &Parameter| Some(&it.name) == option.as_ref() && it.is_option;
        let position = match option {
            Some(_) => callable.parameters.iter().position(is_option),
            None => Some(position),
        };
        let beyond = callable.parameters.len();
        Some((callable, position.unwrap_or(beyond)))
    }

    /// Its usage and all that is said of it, as Markdown.
    pub fn explained(&self) -> String {
        format!("{}\n{}", escape::code_block(&self.usage, "pet"), self.about)
    }
}
