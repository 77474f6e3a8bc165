//! `ue`: a symbol as templates see it. It has the fields of the model, and prints as its section.

use super::asset_symbol::Shown;
use super::view::{SECTION_LEVEL, View};
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Object, Parameter, Parameters, Value};
use crate::diagnostic::{Result, error};
use crate::ue::asset::hierarchy::Class;
use crate::ue::definition::excerpt;
use crate::ue::index::{Entry, Index, Item};
use crate::ue::symbols::Found;

pub const UE: Macro = Macro {
    parameters: Parameters::declared(
        "ue",
        &[
            Parameter::required("name", Kind::Symbol),
            Parameter::option("style", Kind::Style),
            Parameter::option("level", Kind::Number),
        ],
    ),
    help: Help {
        group: Group::Headers,
        summary: "A symbol; printed, its section.",
        details: "It has the fields of the model, `source` (the declaration as written) and \
            `overloads`. A property has `overrides`: each `blueprint` that changes its \
            default, with the `value`. A function's name may end in `()`, and an inherited member \
            can be named through its subclass. A name that fits two symbols is an error that \
            lists the choices. Blueprints, struct and enum assets and their members are symbols too.",
        example: &[r#"{{ ue("ALantern::Capacity").default }}: {{ ue("Capacity").doc.summary }}"#],
        gives: &["250.f: The most fuel that it holds, in millilitres."],
    },
    run: ue,
};

fn ue(call: &Call) -> Result<Value> {
    let view = View::of_project(call.context)?.styled(call)?;
    let name = match call.value("name") {
        given @ Value::Object(_) => view.name_of(given)?,
        _ => call.text("name")?,
    };
    Ok(match view.lookup(&name)? {
        Found::Cpp { overloads, heir } => Value::object(Symbol {
            view,
            overloads,
            heir,
        }),
        Found::Asset(symbol) => view.asset_symbol(symbol),
    })
}

impl View {
    /// The symbol that `name` found, perhaps in one header only.
    pub(super) fn found(&self, overloads: Vec<Entry>, name: &str, header: Option<usize>) -> Value {
        Value::object(Symbol {
            view: self.clone(),
            overloads,
            heir: self.index().heirs(name, header).pop().map(Class::Cpp),
        })
    }

    /// `overloads` is not empty.
    pub(super) fn symbol(&self, overloads: Vec<Entry>) -> Value {
        Value::object(Symbol {
            view: self.clone(),
            overloads,
            heir: None,
        })
    }

    /// A name as typed, or for a symbol a name that finds it alone.
    pub(super) fn name_of(&self, given: &Value) -> Result<String> {
        if let Some(symbol) = given.as_object::<Symbol>() {
            return Ok(symbol.view.index().unique_name(&symbol.overloads[0]));
        }
        if let Some(shown) = given.as_object::<Shown>() {
            return Ok(shown.symbol.unique_name());
        }
        if let Some(relative) = given.as_object::<Relative>()
            && !matches!(relative.class, Class::Outside(_))
        {
            return self.name_of(&relative.details());
        }
        match given {
            Value::Text(_) | Value::Object(_) => given.print(),
            _ => Err(error!(
                "expected the name of a symbol, but this is {}",
                given.describe()
            )),
        }
    }

    pub(super) fn symbols(&self, entries: impl IntoIterator<Item = Entry>) -> Value {
        Value::list(entries.into_iter().map(|entry| self.symbol(vec![entry])))
    }
}

/// What `ue` gives a template.
struct Symbol {
    view: View,
    overloads: Vec<Entry>,
    /// The subclass through which an inherited member was named.
    heir: Option<Class>,
}

/// The declaration that a value stands for, if it is a symbol, and the index that has it.
pub(super) fn as_entry(value: &Value) -> Option<(&Index, &Entry)> {
    let symbol = value.as_object::<Symbol>()?;
    Some((symbol.view.index(), &symbol.overloads[0]))
}

impl Object for Symbol {
    fn describe(&self) -> String {
        format!("`{}`", self.overloads[0].symbol().qualified_name)
    }

    fn keys(&self) -> Vec<&'static str> {
        [
            self.overloads[0].object().keys(),
            vec!["source", "overloads"],
        ]
        .concat()
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        let (view, first) = (&self.view, &self.overloads[0]);
        Ok(match key {
            "source" => Some(
                excerpt(
                    &view.index().headers[first.header].text,
                    first.symbol().span.clone(),
                )
                .into(),
            ),
            "overrides" if let Item::Property(property) = &first.item => {
                let owner = || view.index().owner_of(first).cloned().map(Class::Cpp);
                let class = self.heir.clone().or_else(owner);
                Some(view.overrides(class, property)?)
            }
            "overloads" => Some(view.symbols(view.index().overloads(first))),
            _ => match first.members(key) {
                Some(members) => Some(view.symbols(members)),
                None => first.object().field(key)?,
            },
        })
    }

    fn print(&self) -> Option<Result<String>> {
        Some(self.view.print(self.overloads[0].header, |page| {
            page.section(&self.overloads, self.view.level.unwrap_or(SECTION_LEVEL))
        }))
    }
}

/// A class above or below another. It prints as its name, and has the fields of its type or its asset.
pub(super) struct Relative {
    pub view: View,
    pub class: Class,
}

impl Relative {
    fn details(&self) -> Value {
        match &self.class {
            Class::Cpp(entry) => self.view.symbol(vec![entry.clone()]),
            Class::Blueprint(asset) => asset.clone().into(),
            Class::Outside(name) => Value::map([("name", name.clone().into())]),
        }
    }
}

impl Object for Relative {
    fn describe(&self) -> String {
        format!(
            "`{}`{}",
            self.class.name(),
            if matches!(self.class, Class::Outside(_)) {
                ", which is not in the project,"
            } else {
                ""
            }
        )
    }

    fn keys(&self) -> Vec<&'static str> {
        if let Value::Object(details) = self.details() {
            details.keys()
        } else {
            vec!["name"]
        }
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        self.details().child(key)
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.class.name().to_string()))
    }
}
