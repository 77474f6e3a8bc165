//! What `ue_api` gives: an index to search, and to follow inheritance through.

use super::View;
use crate::data::{Object, Parameters, Text, Value};
use crate::diagnostic::Result;
use crate::ue::index::Entry;

pub(super) struct Api(pub View);

impl Api {
    fn relative(&self, name: Text, entry: Option<&Entry>) -> Value {
        let name = entry.map_or(name, |entry| entry.symbol().qualified_name.clone());
        Value::object(Relative { name, details: entry.map(|entry| self.0.symbol(vec![entry.clone()])) })
    }

    /// `None` for an engine class: one that is not in the index, but that something derives from.
    fn type_named(&self, name: &str) -> Result<Option<Entry>> {
        let index = self.0.index();
        let is_outside = index.matches(name, None).is_empty() && !index.children(name, None).is_empty();
        if is_outside { Ok(None) } else { index.find_type(name).map(Some) }
    }

    fn subclasses(&self, name: &str, direct: bool) -> Result<Value> {
        let index = self.0.index();
        let entry = self.type_named(name)?;
        let own_name = entry.as_ref().map_or(name, |entry| &entry.symbol().name);
        let found =
            if direct { index.children(own_name, entry.as_ref()) } else { index.descendants(own_name, entry.as_ref()) };
        Ok(Value::list(found.into_iter().map(|child| self.relative(Text::default(), Some(child)))))
    }

    fn ancestors(&self, name: &str) -> Result<Value> {
        let chain = self.type_named(name)?.map(|entry| self.0.index().ancestors(&entry)).unwrap_or_default();
        Ok(Value::list(chain.into_iter().map(|(name, entry)| self.relative(name, entry))))
    }
}

impl Object for Api {
    fn describe(&self) -> String {
        "an index of headers".into()
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["headers", "types", "delegates", "functions", "constants", "aliases"]
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        let (view, index) = (&self.0, self.0.index());
        Ok(match key {
            "headers" => Some(Value::list((0..index.headers.len()).map(|number| view.header(number)))),
            _ => self.keys().contains(&key).then(|| view.symbols(index.all_of(key))),
        })
    }

    fn methods(&self) -> &'static [&'static str] {
        &["get", "has", "subclasses", "ancestors"]
    }

    fn method(&self, method: &str, arguments: &[Value]) -> Result<Value> {
        let given = Parameters::new(method, if method == "subclasses" { &["name", "direct?"] } else { &["name"] })
            .bind(arguments)?;
        let name = self.0.name_of(given.value("name"))?;
        match method {
            "has" => Ok((!self.0.index().matches(&name, None).is_empty()).into()),
            "subclasses" => self.subclasses(&name, given.flag("direct")? == Some(true)),
            "ancestors" => self.ancestors(&name),
            _ => self.0.find(&name),
        }
    }
}

/// A class above or below another. It prints as its name, and has the fields of its type when that is indexed.
pub(super) struct Relative {
    name: Text,
    pub details: Option<Value>,
}

impl Object for Relative {
    fn describe(&self) -> String {
        format!("`{}`{}", self.name, if self.details.is_some() { "" } else { ", which is not in the index," })
    }

    fn keys(&self) -> Vec<&'static str> {
        if let Some(Value::Object(details)) = &self.details { details.keys() } else { vec!["name"] }
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        self.details
            .as_ref()
            .map_or_else(|| Ok((key == "name").then(|| self.name.clone().into())), |details| details.child(key))
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self.name.to_string()))
    }
}
