//! The model of a header. The `model!` lines name the fields that rhai, Jinja and JSON see.

pub(super) mod declare;
mod doc;
mod label;
mod specifiers;
mod symbol;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use crate::data::Text;
use crate::diagnostic::{Diagnostic, Place, error};
use declare::{model, words};
pub use doc::Doc;
pub use label::display_string;
pub use specifiers::Specifiers;
pub use symbol::{Access, Deprecation, Symbol, outer_scope};

/// What one header file declares.
#[derive(Clone, Default)]
pub struct Header {
    /// From the folder that was given.
    pub path: Text,
    pub module: Option<Text>,
    pub types: Vec<Arc<Type>>,
    pub delegates: Vec<Arc<Delegate>>,
    pub functions: Vec<Arc<Function>>,
    pub constants: Vec<Arc<Property>>,
    pub aliases: Vec<Arc<Alias>>,
    pub warnings: Vec<Arc<Warning>>,
    pub file: PathBuf,
    pub text: Text,
    pub encoding_warning: Option<Diagnostic>,
    pub definitions: Arc<[Definition]>,
    /// The comments on namespaces, by qualified name.
    pub namespaces: Vec<(Text, Arc<Doc>)>,
}
model!(
    Header, "a header", path, module, types, delegates, functions, constants, aliases, warnings
);

impl Header {
    /// Every declaration in it, members included.
    pub fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        let functions = self
            .types
            .iter()
            .flat_map(|ty| &ty.functions)
            .chain(&self.functions)
            .map(|it| &it.symbol);
        let properties = self
            .types
            .iter()
            .flat_map(|ty| &ty.properties)
            .chain(&self.constants)
            .map(|it| &it.symbol);
        let values = self
            .types
            .iter()
            .flat_map(|ty| &ty.values)
            .map(|it| &it.symbol);
        let others = self
            .delegates
            .iter()
            .map(|it| &it.symbol)
            .chain(self.aliases.iter().map(|it| &it.symbol));
        self.types
            .iter()
            .map(|ty| &ty.symbol)
            .chain(functions)
            .chain(properties)
            .chain(values)
            .chain(others)
    }

    pub fn place(&self, line: u32) -> Place {
        Place::of_line(&self.file, &self.text, line as usize)
    }

    /// The declarations that were skipped.
    pub fn parse_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.warnings
            .iter()
            .map(|warning| error!("{}", warning.message).at(self.place(warning.line)))
    }

    pub fn all_warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.encoding_warning
            .clone()
            .into_iter()
            .chain(self.parse_warnings())
    }
}

pub struct Warning {
    pub line: u32,
    pub message: Text,
}
model!(Warning, "a warning", line, message);

#[derive(Clone, Default)]
pub struct Type {
    pub symbol: Symbol,
    pub kind: Kind,
    pub parent: Option<Text>,
    pub bases: Vec<Text>,
    /// `template <typename T>`
    pub template: Option<Text>,
    pub properties: Vec<Arc<Property>>,
    pub functions: Vec<Arc<Function>>,
    pub values: Vec<Arc<EnumValue>>,
    /// `enum class EMode : uint8`
    pub head: Text,
    /// What its constructor and its config section set of members that it does not declare.
    pub inherited_defaults: Vec<(Text, Option<Text>, DefaultSource)>,
}
model!(Type, "a type", with symbol; kind, parent, bases, template, properties, functions, values);

#[derive(Clone)]
pub struct Property {
    pub symbol: Symbol,
    pub ty: Text,
    /// The width of a bit-field, as written.
    pub bits: Option<Text>,
    pub default: Option<Text>,
    pub default_source: Option<DefaultSource>,
    pub modifiers: Vec<&'static str>,
    /// One of the engine's macros declares it, as `SLATE_ARGUMENT` does.
    pub from_macro: bool,
}
model!(Property, "a property", with symbol; "type" = ty, default, default_source, modifiers, bits);

pub struct Function {
    pub symbol: Symbol,
    pub signature: Text,
    /// `None` for a constructor, a destructor or a conversion.
    pub return_type: Option<Text>,
    pub params: Vec<Arc<Param>>,
    pub modifiers: Vec<&'static str>,
    pub blueprint_callable: bool,
    pub blueprint_pure: bool,
    pub blueprint_event: bool,
    pub net: Option<&'static str>,
    /// From `UPARAM(DisplayName = ...)` before the return type.
    pub return_name: Option<Text>,
    /// One of the engine's macros declares it, as `ATTRIBUTE_ACCESSORS` does.
    pub from_macro: bool,
}
model!(Function, "a function", with symbol; signature, return_type, params, modifiers, blueprint_callable, blueprint_pure,
    blueprint_event, net);

#[derive(Clone)]
pub struct Param {
    pub name: Option<Text>,
    pub ty: Text,
    pub default: Option<Text>,
    pub direction: Direction,
    pub display_name: Option<Text>,
    pub doc: Option<Text>,
    /// `const FVector& Up = FVector::UpVector`
    pub declaration: Text,
}
model!(
    labelled Param,
    "a parameter",
    name,
    "type" = ty,
    default,
    direction,
    display_name,
    doc
);

pub struct EnumValue {
    pub symbol: Symbol,
    /// The initialiser, when one is written.
    pub value: Option<Text>,
    pub hidden: bool,
}
model!(EnumValue, "an enum value", with symbol; value, hidden);

pub struct Delegate {
    pub symbol: Symbol,
    pub dynamic: bool,
    pub multicast: bool,
    pub return_type: Text,
    pub params: Vec<Arc<Param>>,
}
model!(Delegate, "a delegate", with symbol; dynamic, multicast, return_type, params);

pub struct Alias {
    pub symbol: Symbol,
    pub ty: Text,
}
model!(Alias, "an alias", with symbol; "type" = ty);

/// A function with its body, in a header or a `.cpp`.
pub struct Definition {
    /// With no template arguments.
    pub qualified_name: Text,
    pub param_types: Vec<Text>,
    pub is_const: bool,
    pub span: Range<usize>,
    /// What a default constructor sets, in order.
    pub assignments: Vec<Assignment>,
}

pub struct Assignment {
    pub member: Text,
    /// `None` when the member is changed in a way that pet does not follow, as by `*=`.
    pub value: Option<Text>,
    /// The value is the `(1, 2)` of `Position(1, 2)`, which builds the member's own type.
    pub is_arguments: bool,
}

words!(Kind { #[default] Class = "class", Struct = "struct", Union = "union", Enum = "enum", Interface = "interface" });
words!(Direction { #[default] In = "in", Out = "out", InOut = "inout" });
words!(DefaultSource { #[default] Header = "header", Constructor = "constructor", Config = "config", Blueprint = "blueprint" });

/// `Hero` for `AHero`: the name by which the engine knows a reflected type.
pub fn without_prefix(name: &str) -> &str {
    let bare = name.strip_prefix(['A', 'U', 'F', 'I', 'T']).unwrap_or(name);
    bare.strip_prefix("DEPRECATED_").unwrap_or(bare)
}
