//! The value that macros take and give.

use std::any::Any;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Number;
use crate::diagnostic::{Result, error};

/// Shared text: the model is handed to templates without copying it.
pub type Text = Arc<str>;

/// What a data file is read into, and what passes between macros, rhai and Jinja. A clone shares
/// the contents.
#[derive(Clone, Default)]
pub enum Value {
    #[default]
    Null,
    Bool(bool),
    /// With its spelling in the file, when printing the number would not give that back.
    Number(Number, Option<Text>),
    Text(Text),
    /// Text from a file with no types, such as a CSV cell, that spells a number or a truth value. It works as either.
    /// A blank or a near miss such as `1,200` is one too, so that adding it to a number can be refused.
    Numeral(Text),
    List(Arc<[Value]>),
    Map(Arc<Map>),
    Object(Arc<dyn Object>),
}

/// Keys and values in the order of their file.
#[derive(Clone, Default)]
pub struct Map {
    pub entries: IndexMap<Text, Value, foldhash::fast::RandomState>,
    /// What to call the map in an error, such as its file's name.
    pub label: Option<Text>,
    /// A dot belongs to the key, and does not lead into a nested map.
    pub flat: bool,
}

/// A value with fields or behaviour of its own: a chapter counter, a C++ class, an asset.
pub trait Object: Any + Send + Sync {
    /// What this is, to go in a sentence: "a chapter counter".
    fn describe(&self) -> String;

    /// The names of its fields, in the order that JSON gives them.
    fn keys(&self) -> Vec<&'static str> {
        Vec::new()
    }

    fn field(&self, _key: &str) -> Result<Option<Value>> {
        Ok(None)
    }

    /// The length of [`Object::keys`].
    fn key_count(&self) -> usize {
        self.keys().len()
    }

    /// What JSON shows of it. A field that cannot be read is left out.
    fn entries(&self) -> Vec<(Text, Value)> {
        let mut entries = Vec::new();
        for key in self.keys() {
            if let Ok(Some(value)) = self.field(key) {
                entries.push((key.into(), value));
            }
        }
        entries
    }

    /// The names that [`Object::method`] answers to.
    fn methods(&self) -> &'static [&'static str] {
        &[]
    }

    fn method(&self, name: &str, _arguments: &[Value]) -> Result<Value> {
        Err(error!("{} has no method `{name}`", self.describe()))
    }

    fn is_callable(&self) -> bool {
        false
    }

    fn call(&self, _arguments: &[Value]) -> Result<Value> {
        Err(error!("{} cannot be called", self.describe()))
    }

    /// Its text in a document, if it has one.
    fn print(&self) -> Option<Result<String>> {
        None
    }

    /// The text that it also is, to every operator, filter and method that takes text.
    fn as_text(&self) -> Option<&Text> {
        None
    }

    /// What a `for` goes over, if that is not its fields.
    fn items(&self) -> Option<Vec<Value>> {
        None
    }
}

impl Map {
    pub fn with_capacity(count: usize) -> Self {
        Self {
            entries: IndexMap::with_capacity_and_hasher(count, Default::default()),
            label: None,
            flat: false,
        }
    }
}

impl Value {
    /// A number that prints as `written`.
    pub fn written(number: Number, written: &str) -> Self {
        let spelling = (!number.prints_as(written)).then(|| written.into());
        Self::Number(number, spelling)
    }

    /// A decimal number as a file spells it. One too large for an integer keeps its digits for printing.
    pub fn decimal(written: &str) -> Option<Self> {
        Some(Self::written(Number::parse(written)?, written))
    }

    /// Text from a file with no types.
    pub fn untyped(text: &str) -> Self {
        let is_number_like =
            text.is_empty() || text.starts_with(|first: char| first.is_ascii_digit());
        if is_number_like || Self::spelled_by(text).is_some() {
            Self::Numeral(text.into())
        } else {
            text.into()
        }
    }

    /// The number or truth value that text such as `-1.50`, `1E-02` or `True` spells.
    pub fn spelled_by(text: &str) -> Option<Self> {
        match text {
            "true" | "True" | "TRUE" => Some(true.into()),
            "false" | "False" | "FALSE" => Some(false.into()),
            _ => Some(Self::written(Number::spelled_by(text)?, text)),
        }
    }

    /// What a numeral spells, or else the value itself.
    pub fn typed(&self) -> Self {
        if let Self::Numeral(text) = self {
            Self::spelled_by(text).unwrap_or_else(|| Self::Text(text.clone()))
        } else {
            self.clone()
        }
    }

    pub fn map<K: Into<Text>>(entries: impl IntoIterator<Item = (K, Value)>) -> Self {
        Map::from_iter(entries).into()
    }

    pub fn list<T: Into<Value>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    pub fn object(object: impl Object) -> Self {
        Self::Object(Arc::new(object))
    }

    /// Names a map for error messages.
    pub fn labelled(mut self, label: &str) -> Self {
        if let Self::Map(map) = &mut self {
            Arc::make_mut(map).label = Some(label.into());
        }
        self
    }

    pub fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) | Self::Numeral(text) = self {
            Some(text)
        } else {
            None
        }
    }

    pub fn as_int(&self) -> Option<i64> {
        if let Self::Number(Number::Int(number), _) = self {
            Some(*number)
        } else {
            None
        }
    }

    pub fn as_map(&self) -> Option<&Map> {
        if let Self::Map(map) = self {
            Some(map)
        } else {
            None
        }
    }

    /// The items of a list. Anything else has none.
    pub fn as_slice(&self) -> &[Value] {
        if let Self::List(items) = self {
            items
        } else {
            &[]
        }
    }

    /// The items of a list, or any other value but null as a list of one.
    pub fn one_or_many(&self) -> &[Value] {
        match self {
            Self::Null | Self::List(_) => self.as_slice(),
            _ => std::slice::from_ref(self),
        }
    }

    pub fn as_object<T: Object>(&self) -> Option<&T> {
        if let Self::Object(object) = self {
            (object.as_ref() as &dyn Any).downcast_ref()
        } else {
            None
        }
    }

    /// The value under a key of a map, or null.
    pub fn at(&self, key: &str) -> &Value {
        self.as_map()
            .and_then(|map| map.entries.get(key))
            .unwrap_or(&Value::Null)
    }

    /// For Unreal's names, which are the same in any letter case.
    pub fn at_any_case(&self, key: &str) -> Option<&Value> {
        self.as_map()?
            .entries
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(key))
            .map(|(_, value)| value)
    }
}

impl<K: Into<Text>> FromIterator<(K, Value)> for Map {
    fn from_iter<I: IntoIterator<Item = (K, Value)>>(entries: I) -> Self {
        Self {
            entries: entries
                .into_iter()
                .map(|(key, value)| (key.into(), value))
                .collect(),
            ..Self::default()
        }
    }
}

macro_rules! convert {
    ($($from:ty => |$it:pat_param| $value:expr,)*) => {
        $(impl From<$from> for Value {
            fn from($it: $from) -> Self {
                $value
            }
        })*
    };
}

convert! {
    () => |()| Self::Null,
    bool => |value| Self::Bool(value),
    i64 => |number| Self::Number(Number::Int(number), None),
    u32 => |number| i64::from(number).into(),
    u64 => |number| Self::decimal(&number.to_string()).unwrap_or_default(),
    usize => |number| (number as i64).into(),
    f64 => |number| Self::Number(Number::Float(number), None),
    &str => |text| Self::Text(text.into()),
    String => |text| Self::Text(text.into()),
    Text => |text| Self::Text(text),
    Map => |map| Self::Map(Arc::new(map)),
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value>> From<Vec<T>> for Value {
    fn from(items: Vec<T>) -> Self {
        Self::list(items)
    }
}

impl<T: Object> From<Arc<T>> for Value {
    fn from(object: Arc<T>) -> Self {
        Self::Object(object)
    }
}
