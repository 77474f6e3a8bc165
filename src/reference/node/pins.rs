//! A pin's colour and shape, from its C++ type.

use crate::reference::drawing::{Pin, Shape, colour};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Direction, EnumValue, Kind, Param, Symbol, display_string};

/// The place of a declaration, from which the names of its types are looked up.
pub struct Scope<'a> {
    pub index: &'a Index,
    header: usize,
    name: &'a str,
}

impl<'a> Scope<'a> {
    pub fn of(index: &'a Index, header: usize, symbol: &'a Symbol) -> Self {
        Self {
            index,
            header,
            name: &symbol.qualified_name,
        }
    }

    pub fn find(&self, ty: &str) -> Option<&'a Entry> {
        self.index.resolve(bare_type(ty), self.name, self.header)
    }

    /// The values of an enum that the editor offers. `None` for any other type, and for one that is not indexed.
    pub fn enum_values(&self, ty: &str) -> Option<Vec<&'a EnumValue>> {
        let ty = self.find(ty)?.as_type()?;
        let values = ty.values.iter().map(AsRef::as_ref);
        (ty.kind == Kind::Enum).then(|| values.filter(|value| !value.hidden).collect())
    }

    /// A pin with no box. The editor puts the name of every pin into words, even one that a `DisplayName` gave.
    pub fn pin(&self, name: &str, ty: &str) -> Pin {
        let (container, inner) = split_template(bare_type(ty));
        let (shape, element) = match (container, inner.split_once(", ")) {
            ("TArray", _) => (Shape::Array, inner),
            ("TSet", _) => (Shape::Set, inner),
            ("TMap", Some((key, value))) => (Shape::Map(self.colour(value)), key),
            _ if self.is_delegate(ty) => (Shape::Delegate, ty),
            _ => (Shape::Single, ty),
        };
        let colour = self.colour(element);
        Pin::new(display_string(name, colour == colour::BOOL), shape, colour)
    }

    /// A parameter's pin, with no box.
    pub fn param_pin(&self, param: &Param) -> Pin {
        let given = param.display_name.as_ref().filter(|name| !name.is_empty());
        let name = given.or(param.name.as_ref()).map_or("", AsRef::as_ref);
        let mut pin = self.pin(name, &param.ty);
        if param.direction == Direction::InOut && pin.shape == Shape::Single {
            pin.shape = Shape::Reference;
        }
        pin
    }

    fn is_delegate(&self, ty: &str) -> bool {
        self.find(ty)
            .is_some_and(|entry| matches!(entry.item, Item::Delegate(_)))
    }

    /// The editor's default colours.
    fn colour(&self, ty: &str) -> &'static str {
        let name = split_template(bare_type(ty)).0;
        let is_enum = || match self.find(ty).and_then(Entry::as_type) {
            Some(found) => found.kind == Kind::Enum,
            None => name.starts_with('E'),
        };
        match name {
            "bool" => colour::BOOL,
            "int32" | "int" => colour::INT,
            "int64" => colour::INT64,
            "float" | "double" => colour::REAL,
            "FName" => colour::NAME,
            "FString" => colour::STRING,
            "FText" => colour::TEXT,
            "FVector" => colour::VECTOR,
            "FRotator" => colour::ROTATOR,
            "FTransform" => colour::TRANSFORM,
            "TSubclassOf" | "UClass" => colour::CLASS,
            "TSoftObjectPtr" => colour::SOFT_OBJECT,
            "TSoftClassPtr" => colour::SOFT_CLASS,
            "TScriptInterface" => colour::INTERFACE,
            _ if self.is_delegate(ty) => colour::DELEGATE,
            _ if name == "uint8" || is_enum() => colour::BYTE,
            _ if ty.contains('*') || name.ends_with("ObjectPtr") => colour::OBJECT,
            _ => colour::STRUCT,
        }
    }
}

/// Without `const`, `&`, `*` and the wrapper of an old enum.
pub fn bare_type(ty: &str) -> &str {
    let ty = ty
        .trim_start_matches("const ")
        .trim_end_matches(['&', '*'])
        .trim_end_matches(" const")
        .trim_end_matches('*');
    match split_template(ty) {
        ("TEnumAsByte", inner) => inner.trim_end_matches("::Type"),
        _ => ty.trim_end_matches("::Type"),
    }
}

fn split_template(ty: &str) -> (&str, &str) {
    ty.split_once('<').map_or((ty, ""), |(outer, inner)| {
        (outer, inner.strip_suffix('>').unwrap_or(inner))
    })
}
