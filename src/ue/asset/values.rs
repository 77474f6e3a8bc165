//! The stored values that are more than plain data: structs, instances, and what was not decoded.

use super::input::Problem;
use super::tags::Type;
use crate::data::{DATA_METHODS, Map, Object, Parameters, Text, Value, json};
use crate::diagnostic::Result;

/// `Actor` for `/Script/Engine.Actor`, and `BP_Hero` for `/Game/BP_Hero.BP_Hero_C`.
pub fn class_name(path: &str) -> &str {
    let name = path.rsplit('.').next().unwrap_or(path);
    if path.starts_with("/Script/") {
        name
    } else {
        name.strip_suffix("_C").unwrap_or(name)
    }
}

/// A member of a Blueprint struct is stored as `Name_<n>_<32 hex digits>`.
pub fn member_name(stored: &str) -> &str {
    let mut parts = stored.rsplitn(3, '_');
    match (parts.next(), parts.next(), parts.next()) {
        (Some(guid), Some(number), Some(name))
            if guid.len() == 32
                && guid.bytes().all(|byte| byte.is_ascii_hexdigit())
                && number.parse::<u32>().is_ok() =>
        {
            name
        }
        _ => stored,
    }
}

/// A stored struct. It holds a map, and prints as the editor copies it: `(X=1.0,Y=2.0)`.
pub struct Struct(pub Value);

impl Struct {
    /// The map inside a stored struct or an instance. Any other value gives null, which has no fields.
    pub fn fields_of(value: &Value) -> &Value {
        if let Some(instance) = value.as_object::<Instance>() {
            return &instance.settings;
        }
        value
            .as_object::<Self>()
            .map_or(&Value::Null, |fields| &fields.0)
    }
}

/// A stored name or text, unless it is empty or the engine's `None`.
pub fn text_of(value: &Value) -> Option<Text> {
    match value {
        Value::Text(text) if !matches!(&**text, "" | "None") => Some(text.clone()),
        _ => None,
    }
}

impl Object for Struct {
    fn describe(&self) -> String {
        format!(
            "the struct with {}",
            crate::diagnostic::quoted_list(&self.0.keys())
        )
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        self.0.child(key)
    }

    fn entries(&self) -> Vec<(Text, Value)> {
        let entries = self.0.as_map().into_iter().flat_map(|map| &map.entries);
        entries
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect()
    }

    fn methods(&self) -> &'static [&'static str] {
        DATA_METHODS
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        self.0.method(name, arguments)
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok(self
            .0
            .as_map()
            .map_or_else(|| "()".into(), print_fields)))
    }
}

/// `(X=1.0,Y=2.0)`
pub(super) fn print_fields(map: &Map) -> String {
    let field = |(key, value)| format!("{key}={}", nested(value));
    let fields: Vec<String> = map.entries.iter().map(field).collect();
    format!("({})", fields.join(","))
}

fn nested(value: &Value) -> String {
    match value {
        Value::Null => "None".into(),
        Value::List(items) => format!(
            "({})",
            items.iter().map(nested).collect::<Vec<_>>().join(",")
        ),
        _ if let Some(instance) = value.as_object::<Instance>() => instance.in_full(),
        _ => value.print().unwrap_or_else(|_| json::compact(value)),
    }
}

/// A value that pet could not decode, with its type. It is never guessed at.
pub struct Undecoded(pub Text);

impl Undecoded {
    /// For a value that the reader cannot do without.
    pub fn refuse(value: &Value) -> Result<&Value, Problem> {
        match value.as_object::<Self>() {
            Some(_) => Err(Problem::Damaged("one of its lists cannot be decoded")),
            None => Ok(value),
        }
    }

    pub(super) fn of(ty: &Type) -> Self {
        let names = std::iter::successors(Some(ty), |ty| ty.inner.first())
            .map(|ty| ty.name.as_ref())
            .filter(|name| !name.starts_with('/'));
        Self(names.collect::<Vec<_>>().join(" ").into())
    }
}

impl Object for Undecoded {
    fn describe(&self) -> String {
        format!("a value that was not decoded ({})", self.0)
    }

    fn keys(&self) -> Vec<&'static str> {
        vec!["undecoded"]
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        Ok((key == "undecoded").then(|| self.0.clone().into()))
    }

    fn print(&self) -> Option<Result<String>> {
        Some(Ok("(not decoded)".into()))
    }
}

/// The keys that templates and JSON see before the settings.
const CLASS: &str = "class";
const PATH: &str = "path";

/// A setting with one of those names steps aside. The engine's names are the same in any letter case.
const STEPPED_ASIDE: [(&str, &str); 2] = [(CLASS, "Class"), (PATH, "Path")];

/// Those of all data, and the two by which a template tells one path from another.
const METHODS: &[&str] = &[
    "get",
    "has",
    "contains",
    "keys",
    "values",
    "entries",
    "len",
    "is_empty",
    "starts_with",
    "ends_with",
];

/// An object that is stored inside its owner, or a struct whose type was chosen in the editor.
#[derive(Clone)]
pub struct Instance {
    /// `/Script/Engine.SpringArmComponent`
    pub class: Text,
    /// A map of the values that differ from those of its class, or of the parent's object.
    pub settings: Value,
    /// `Default__BP_Hero_C.CameraBoom`, which it prints as. A struct has none.
    pub path: Option<Text>,
    /// A parent class made it, as it does a component. Its owner only changes its settings.
    pub is_inherited: bool,
}

impl Instance {
    /// `SpringArmComponent(TargetArmLength=300.0)`, or the name alone when nothing is set.
    pub fn in_full(&self) -> String {
        let name = class_name(&self.class);
        match self.settings.as_map() {
            Some(map) if !map.entries.is_empty() => format!("{name}{}", print_fields(map)),
            _ => name.to_owned(),
        }
    }

    /// An instance that prints in full. Any other value stays as it is.
    pub fn without_path(value: Value) -> Value {
        match value.as_object::<Self>() {
            Some(instance) => Value::object(Self {
                path: None,
                ..instance.clone()
            }),
            None => value,
        }
    }

    /// Whether a value of a class's defaults only stands for a subobject that the class inherits.
    pub fn is_subobject(value: &Value) -> bool {
        match value.as_object::<Self>() {
            Some(instance) => instance.is_inherited,
            None => value.as_str().is_some_and(|it| it.starts_with("Default__")),
        }
    }

    fn fields(&self) -> Value {
        Map::from_iter(self.entries()).into()
    }
}

impl Object for Instance {
    fn describe(&self) -> String {
        format!("the {}", class_name(&self.class))
    }

    fn keys(&self) -> Vec<&'static str> {
        match self.path {
            Some(_) => vec![CLASS, PATH],
            None => vec![CLASS],
        }
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        match key {
            CLASS => Ok(Some(self.class.clone().into())),
            PATH => Ok(self.path.clone().map(Value::from)),
            "Class" | "Path" => Ok(self.settings.at_any_case(key).cloned()),
            _ => self.settings.child(key),
        }
    }

    fn entries(&self) -> Vec<(Text, Value)> {
        let mut entries = vec![(CLASS.into(), self.class.clone().into())];
        entries.extend(self.path.clone().map(|path| (PATH.into(), path.into())));
        for (key, value) in self.settings.as_map().iter().flat_map(|map| &map.entries) {
            let aside = STEPPED_ASIDE.iter().find(|(taken, _)| **key == **taken);
            let key = aside.map_or(&**key, |(_, other)| other);
            entries.push((key.into(), value.clone()));
        }
        entries
    }

    fn methods(&self) -> &'static [&'static str] {
        METHODS
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        if let ("len", Some(path), []) = (name, &self.path, arguments) {
            return Ok(path.chars().count().into());
        }
        if !matches!(name, "starts_with" | "ends_with" | "contains") {
            return self.fields().method(name, arguments);
        }
        let given = Parameters::new(name, &["text"]).bind(arguments)?;
        let text = given.text("text")?;
        let path = self.path.as_deref().unwrap_or("");
        Ok(match name {
            "starts_with" => path.starts_with(&text),
            "ends_with" => path.ends_with(&text),
            _ => path.contains(&text) || self.settings.child(&text)?.is_some(),
        }
        .into())
    }

    fn as_text(&self) -> Option<&Text> {
        self.path.as_ref()
    }

    fn print(&self) -> Option<Result<String>> {
        let path = self.path.as_deref().map(str::to_owned);
        Some(Ok(path.unwrap_or_else(|| self.in_full())))
    }
}
