//! The type of a Blueprint variable or pin.

use super::input::{Input, Result, size};
use super::package::Reference;
use super::properties::{Decoder, UNKNOWN};
use super::versions::{blueprints, framework, release, ue4, ue5_release};
use crate::data::Text;
use crate::ue::model::declare::model;

/// A type with its container.
#[derive(Clone, Default)]
pub struct PinType {
    /// For a map, of its values.
    pub ty: Text,
    /// The engine's kind of `ty`, in lower case: `exec`, `bool`, `real`, `object`, `struct`, `byte`...
    pub category: Text,
    pub container: Option<&'static str>,
    pub key_type: Option<Text>,
    pub key_category: Option<Text>,
    pub is_reference: bool,
    pub is_const: bool,
}
model!(PinType, "a pin's type", "type" = ty, container, key_type);

/// A type without a container.
pub struct Terminal {
    category: Text,
    spelled: Text,
}

/// What a pin is a container of, beside its first type.
pub enum Container {
    None,
    Array,
    Set,
    Map { values: Terminal },
}

impl PinType {
    /// For a map, `first` is the type of its keys.
    pub fn new(first: Terminal, container: Container) -> Self {
        let (container, key, value) = match container {
            Container::None => (None, None, first),
            Container::Array => (Some("array"), None, first),
            Container::Set => (Some("set"), None, first),
            Container::Map { values } => (Some("map"), Some(first), values),
        };
        Self {
            ty: value.spelled,
            category: value.category,
            container,
            key_type: key.as_ref().map(|key| key.spelled.clone()),
            key_category: key.map(|key| key.category),
            is_reference: false,
            is_const: false,
        }
    }

    pub fn is_exec(&self) -> bool {
        *self.category == *"exec"
    }

    /// With its container: `TMap<name, float>`.
    pub fn full(&self) -> String {
        full_type(&self.ty, self.container, self.key_type.as_deref())
    }
}

pub(super) fn full_type(ty: &str, container: Option<&str>, key_type: Option<&str>) -> String {
    match (container, key_type) {
        (_, Some(key)) => format!("TMap<{key}, {ty}>"),
        (Some("set"), _) => format!("TSet<{ty}>"),
        (Some(_), _) => format!("TArray<{ty}>"),
        (None, None) => ty.to_owned(),
    }
}

impl Terminal {
    /// Spells it as C++ would, with the names that the editor uses: `Actor*`, `TSubclassOf<Pawn>`, `Vector`.
    /// `object` is the name of its class, struct or enum, if it has one.
    pub fn new(category: &str, sub_category: &str, object: &str) -> Self {
        let category = Text::from(category.to_lowercase());
        let object = object.strip_suffix("_C").unwrap_or(object);
        let spelled = match &*category {
            "real" if sub_category == "float" => "float".into(),
            "real" => "double".into(),
            "mcdelegate" => "event dispatcher".into(),
            _ if object.is_empty() => category.clone(),
            "object" => format!("{object}*").into(),
            "class" => format!("TSubclassOf<{object}>").into(),
            "softobject" | "asset" => format!("TSoftObjectPtr<{object}>").into(),
            "softclass" | "assetclass" => format!("TSoftClassPtr<{object}>").into(),
            "interface" => format!("TScriptInterface<{object}>").into(),
            _ => object.into(),
        };
        Self { category, spelled }
    }
}

impl Decoder<'_> {
    pub(super) fn pin_type(&self, input: &mut Input) -> Result<PinType> {
        let versions = &self.package.versions;
        let first = self.terminal_type(input)?;
        let container = if versions.framework >= framework::ED_GRAPH_PIN_CONTAINER_TYPE {
            self.container(input)?
        } else {
            self.container_from_flags(input)?
        };
        let is_reference = input.u32()? != 0;
        input.skip(size::BOOL)?; // Is weak
        if versions.v4 >= ue4::MEMBERREFERENCE_IN_PINTYPE {
            input.skip(size::REFERENCE + size::NAME + size::GUID)?;
        }
        let is_const = versions.v4 >= ue4::SERIALIZE_PINTYPE_CONST && input.u32()? != 0;
        self.skip_wrapper_flag(input)?;
        let has_precision = versions.ue5_release
            >= ue5_release::SERIALIZE_FLOAT_PIN_DEFAULT_VALUES_AS_SINGLE_PRECISION;
        input.skip_if(has_precision, size::BOOL)?;

        Ok(PinType {
            is_reference,
            is_const,
            ..PinType::new(first, container)
        })
    }

    fn container(&self, input: &mut Input) -> Result<Container> {
        match input.u8()? {
            0 => Ok(Container::None),
            1 => Ok(Container::Array),
            2 => Ok(Container::Set),
            3 => self.map(input),
            _ => Err(UNKNOWN),
        }
    }

    /// An old file has a flag for each kind.
    fn container_from_flags(&self, input: &mut Input) -> Result<Container> {
        let mut map = None;
        let mut is_set = false;
        if self.package.versions.blueprints >= blueprints::ADVANCED_CONTAINER_SUPPORT {
            if input.flag()? {
                map = Some(self.map(input)?);
            }
            is_set = input.flag()?;
        }
        let is_array = input.flag()?;
        Ok(match map {
            Some(map) => map,
            None if is_set => Container::Set,
            None if is_array => Container::Array,
            None => Container::None,
        })
    }

    fn map(&self, input: &mut Input) -> Result<Container> {
        let values = self.terminal_type(input)?;
        input.skip(2 * size::BOOL)?; // Is const, is weak
        self.skip_wrapper_flag(input)?;
        Ok(Container::Map { values })
    }

    fn skip_wrapper_flag(&self, input: &mut Input) -> Result<()> {
        let version = self.package.versions.release;
        let has_flag = version >= release::PIN_TYPE_INCLUDES_UOBJECT_WRAPPER_FLAG;
        input.skip_if(has_flag, size::BOOL)
    }

    fn terminal_type(&self, input: &mut Input) -> Result<Terminal> {
        let category = self.pin_word(input)?;
        let sub_category = self.pin_word(input)?;
        let object = self.package.name_of(Reference(input.i32()?));
        Ok(Terminal::new(&category, &sub_category, &object))
    }

    /// A pin's name or category, which an old file stores as a string.
    pub(super) fn pin_word(&self, input: &mut Input) -> Result<Text> {
        if self.package.versions.framework >= framework::PINS_STORE_FNAME {
            self.package.name(input)
        } else {
            input.string().map(Text::from)
        }
    }
}
