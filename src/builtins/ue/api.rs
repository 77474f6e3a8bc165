//! `ue_api`: an index to search, and to follow inheritance through.

use std::sync::OnceLock;

use super::symbol::Relative;
use super::view::View;
use crate::builtins::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Object, Parameter, Parameters, Value};
use crate::diagnostic::Result;

pub const UE_API: Macro = Macro {
    parameters: Parameters::declared("ue_api", &[Parameter::option("folders", Kind::Folder)]),
    help: Help {
        group: Group::Headers,
        summary: "The index of many headers, by default those under `ue.sources`.",
        details: "It has `headers`, `types`, `delegates`, `functions`, `constants`, `aliases`, \
            `get(name)`, `has(name)`, `ancestors(name)` and `subclasses(name, #{direct})`. \
            Only the last two take in Blueprints, and give classes that print as their names.",
        example: &[r#"{{ ue_api().subclasses("ALantern") }}"#],
        gives: &["AStormLantern, BP_Candle"],
    },
    run: api,
};

fn api(call: &Call) -> Result<Value> {
    let folders = call.paths("folders")?;
    let is_project = call.value("folders").is_null()
        || folders == call.context.project.ue.source_folders(call.reader());
    let view = if is_project {
        View::of_project(call.context)?
    } else {
        View::of_paths(call.context, &folders)?
    };
    call.reader()
        .warn_all(view.index().unreadable.iter().cloned());
    Ok(Value::object(Api {
        view,
        lists: Default::default(),
    }))
}

const LISTS: [&str; 6] = [
    "headers",
    "types",
    "delegates",
    "functions",
    "constants",
    "aliases",
];

/// What `ue_api` gives a template.
struct Api {
    view: View,
    /// Each of [`LISTS`] is made once, since a loop may ask for it at every step.
    lists: [OnceLock<Value>; LISTS.len()],
}

impl Api {
    fn list(&self, key: &str) -> Value {
        let (view, index) = (&self.view, self.view.index());
        match key {
            "headers" => Value::list((0..index.headers.len()).map(|number| view.header(number))),
            _ => view.symbols(index.all_of(key)),
        }
    }
}

/// Whether `ue_api` gave this value. Its methods take the name of a symbol.
pub fn is_index(value: &Value) -> bool {
    value.as_object::<Api>().is_some()
}

impl Object for Api {
    fn describe(&self) -> String {
        "an index of headers".into()
    }

    fn keys(&self) -> Vec<&'static str> {
        LISTS.to_vec()
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        let Some(position) = LISTS.iter().position(|name| *name == key) else {
            return Ok(None);
        };
        Ok(Some(
            self.lists[position].get_or_init(|| self.list(key)).clone(),
        ))
    }

    fn methods(&self) -> &'static [&'static str] {
        &["get", "has", "subclasses", "ancestors"]
    }

    fn method(&self, method: &str, arguments: &[Value]) -> Result<Value> {
        let given = Parameters::new(
            method,
            if method == "subclasses" {
                &["name", "direct?"]
            } else {
                &["name"]
            },
        )
        .bind(arguments)?;
        let (view, name) = (&self.view, self.view.name_of(given.value("name"))?);
        if method == "has" {
            return Ok((!view.index().matches(&name, None).is_empty()).into());
        }
        if method == "get" {
            return Ok(view.found(view.entries(&name)?, &name, None));
        }
        let hierarchy = view.hierarchy()?;
        let class = given
            .value("name")
            .as_object::<Relative>()
            .map_or_else(|| hierarchy.find(&name), |known| Ok(known.class.clone()))?;
        let relatives = match (method, given.flag("direct")?) {
            ("ancestors", _) => hierarchy.ancestors(&class),
            (_, Some(true)) => hierarchy.children(&class),
            _ => hierarchy.descendants(&class),
        };
        Ok(Value::list(relatives.into_iter().map(|class| {
            Value::object(Relative {
                view: view.clone(),
                class,
            })
        })))
    }
}
