//! The macros that give a part of the model the fields and words that templates and JSON see.

use crate::data::Value;
use crate::diagnostic::Result;

/// The fields that a labelled record stores, as an [`Object`](crate::data::Object) would give them.
pub(super) trait Stored {
    fn keys(&self) -> Vec<&'static str>;
    fn key_count(&self) -> usize;
    fn field(&self, key: &str) -> Result<Option<Value>>;
}

/// Declares a record that `pet ue dump` writes directly. `prints(field)` gives it a text.
///
/// One that is `labelled`, as every symbol is, also has the field `label`. That is worked out when a template asks
/// for it, and the dump leaves it out.
macro_rules! model {
    (labelled $name:ty, $description:literal, $($fields:tt)*) => {
        const _: () = {
            use $crate::data::{Object, Value};
            use $crate::ue::model::declare::Stored;

            impl Stored for $name {
                $crate::data::fields!($($fields)*);
            }

            impl Object for $name {
                fn describe(&self) -> String {
                    $description.into()
                }

                fn keys(&self) -> Vec<&'static str> {
                    let mut keys = Stored::keys(self);
                    keys.push("label");
                    keys
                }

                fn key_count(&self) -> usize {
                    Stored::key_count(self) + 1
                }

                fn field(&self, key: &str) -> $crate::diagnostic::Result<Option<Value>> {
                    match key {
                        "label" => Ok(Some(self.label().into())),
                        _ => Stored::field(self, key),
                    }
                }
            }
        };
        $crate::data::serialize_fields!($name, $($fields)*);
    };
    ($name:ty, $description:literal, with symbol; $($fields:tt)*) => {
        model!(labelled $name, $description, with symbol; $($fields)*);
    };
    ($name:ty, $description:literal, prints($text:ident), $($fields:tt)*) => {
        impl $crate::data::Object for $name {
            $crate::data::fields!($($fields)*);

            fn describe(&self) -> String {
                $description.into()
            }

            fn print(&self) -> Option<$crate::diagnostic::Result<String>> {
                Some(Ok(self.$text.to_string()))
            }
        }
        $crate::data::serialize_fields!($name, $($fields)*);
    };
    ($name:ty, $description:literal, $($fields:tt)*) => {
        $crate::data::record!($name, $description, $($fields)*);
        $crate::data::serialize_fields!($name, $($fields)*);
    };
}

/// Declares an enum whose variants templates see as words.
macro_rules! words {
    ($name:ident { $($(#[$attribute:meta])* $variant:ident = $word:literal),* }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        pub enum $name { $($(#[$attribute])* $variant),* }

        impl $name {
            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word),* }
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.serialize_str(self.word())
            }
        }

        impl From<$name> for $crate::data::Value {
            fn from(value: $name) -> Self {
                value.word().into()
            }
        }
    };
}

pub(in crate::ue) use {model, words};
