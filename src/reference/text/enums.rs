//! The values of Blueprint enums, whose display names are in another file than their uses.

use super::literals::{identifier, literal, plain};
use crate::data::{Text, Value};
use crate::ue::asset::hierarchy::Class;
use crate::ue::asset::{Library, PinType, with_parts};

/// How the values of Blueprint enums are named.
#[derive(Clone, Copy)]
pub enum EnumNames<'a> {
    /// `E_Mood::NewEnumerator0`, which takes no other file to tell.
    Stored,
    /// `E_Mood::Calm`. A value that the project does not have keeps its stored name.
    Displayed(&'a Library),
}

impl EnumNames<'_> {
    /// The value of a pin with no wire, or the default of a parameter or a struct's member.
    pub fn literal(self, ty: &PinType, stored: Option<&str>) -> String {
        let is_enum = ty.container.is_none() && matches!(&*ty.category, "byte" | "enum");
        let displayed = stored
            .filter(|_| is_enum)
            .and_then(|it| self.value_of(&ty.ty, it));
        displayed.unwrap_or_else(|| literal(ty, stored))
    }

    /// A value of the type `ty` under its display name, if it has one.
    pub fn value_of(self, ty: &str, stored: &str) -> Option<String> {
        let own = stored.rsplit("::").next()?;
        let name = self.display_name(&format!("{ty}::{own}"))?;
        Some(format!("{}::{}", plain(ty), identifier(&name)))
    }

    /// A stored value with these names, at any depth.
    pub fn in_value(self, stored: &Value) -> Value {
        if matches!(self, Self::Stored) {
            return stored.clone();
        }
        if let Some(qualified) = stored.as_str()
            && let Some((ty, _)) = qualified.split_once("::")
            && let Some(name) = self.display_name(qualified)
        {
            return format!("{ty}::{name}").into();
        }
        with_parts(stored, &mut |part| self.in_value(part))
    }

    fn display_name(self, qualified: &str) -> Option<String> {
        let Self::Displayed(library) = self else {
            return None;
        };
        Some(library.enum_name(qualified)?.as_str()?.to_owned())
    }
}

/// What people call a member of a type. Only an enum's value is stored under another name.
pub fn member_name(library: &Library, class: &Class, stored: &Text) -> Text {
    let displayed =
        EnumNames::Displayed(library).display_name(&format!("{}::{stored}", class.name()));
    displayed.map_or_else(|| stored.clone(), Text::from)
}
