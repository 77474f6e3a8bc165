//! `snippet`: named regions of source files.

mod collection;
mod comments;
mod file;
mod languages;
mod literals;
mod marker;
mod pairing;

use std::path::Path;
use std::sync::Arc;

use super::declaration::{Call, Group, Help, Macro};
use crate::data::{Kind, Object, Parameter, Parameters, Value};
use crate::diagnostic::Result;
use crate::world::Reader;
pub use collection::Snippets;

pub const SNIPPET: Macro = Macro {
    parameters: Parameters::declared(
        "snippet",
        &[
            Parameter::required("source", Kind::Path),
            Parameter::option("exclude", Kind::Glob),
        ],
    ),
    help: Help {
        group: Group::Files,
        summary: "The named regions in a folder, a file, a glob or a list of them.",
        details: "Call the result with a name. It also has `get(name)`, `names()`, \
            `contains(name)`, `size()` and `source(name)`, which gives `path#L3-L9`. \
            `exclude` is a glob or a list, matched against each file's and folder's path \
            and name.",
        example: &[
            r#"{% let src = snippet("Source") %}"#,
            r#"{{ dedent(src("spill")) }}"#,
        ],
        gives: &[
            "Spilled = FMath::Max(0.f, Fuel + Amount - Capacity);",
            "Fuel += Amount - Spilled;",
        ],
    },
    run: snippet,
};

fn snippet(call: &Call) -> Result<Value> {
    // Only for the warning about letter case. A source may also be a glob.
    call.paths("source")?;
    let snippets = Snippets::find(
        call.reader(),
        &call.texts("source")?,
        &call.texts("exclude")?,
    )?;
    Ok(Value::object(Handle {
        snippets,
        reader: call.context.reader.clone(),
    }))
}

/// A piece of C++ without the markers of the snippets that start or end in it.
pub(super) fn without_markers(cpp: String) -> String {
    file::File::read(Path::new("excerpt.cpp"), cpp).unmarked_text()
}

/// The snippets that a value holds, if `snippet` gave it.
pub fn held_by(value: &Value) -> Option<&Snippets> {
    Some(&value.as_object::<Handle>()?.snippets)
}

/// What `snippet` gives a template.
struct Handle {
    snippets: Arc<Snippets>,
    reader: Arc<Reader>,
}

impl Object for Handle {
    fn describe(&self) -> String {
        "a set of snippets".into()
    }

    fn is_callable(&self) -> bool {
        true
    }

    fn call(&self, arguments: &[Value]) -> Result<Value> {
        self.method("get", arguments)
    }

    fn methods(&self) -> &'static [&'static str] {
        &["get", "names", "contains", "size", "source"]
    }

    fn method(&self, method: &str, arguments: &[Value]) -> Result<Value> {
        let snippets = &self.snippets;
        if matches!(method, "names" | "size") {
            Parameters::new(method, &[]).bind(arguments)?;
            return Ok(match method {
                "size" => snippets.names().len().into(),
                _ => Value::list(snippets.names()),
            });
        }
        let given = Parameters::new(method, &["name"]).bind(arguments)?;
        let name = given.text("name")?;
        Ok(match method {
            "contains" => snippets.contains(&name).into(),
            "source" => snippets.source(&self.reader, &name)?.into(),
            _ => snippets.text(&self.reader, &name)?.into(),
        })
    }
}
