//! Macros that declare a struct's fields once, for rhai, Jinja and JSON.

/// Writes `keys`, `key_count` and `field` of an [`Object`](super::Object) from one list.
/// `with symbol;` puts the fields of `self.symbol` first. `"type" = ty` gives a field another name.
macro_rules! fields {
    (with $base:ident; $($list:tt)*) => { $crate::data::fields!(@all [$base] $($list)*); };
    (@all [$($base:ident)?] $($key:tt $(= $field:ident)?),*) => {
        fn keys(&self) -> Vec<&'static str> {
            let own = [$($crate::data::fields!(@key $key)),*];
            [$(self.$base.keys().as_slice(),)? own.as_slice()].concat()
        }

        fn key_count(&self) -> usize {
            [$($crate::data::fields!(@key $key)),*].len() $(+ self.$base.key_count())?
        }

        fn field(&self, key: &str) -> $crate::diagnostic::Result<Option<$crate::data::Value>> {
            match key {
                $($crate::data::fields!(@key $key) => Ok(Some(Clone::clone($crate::data::fields!(@get self $key $($field)?)).into())),)*
                _ => $crate::data::fields!(@rest self key $($base)?),
            }
        }
    };
    (@key $key:ident) => { stringify!($key) };
    (@key $key:literal) => { $key };
    (@get $this:ident $key:tt $field:ident) => { &$this.$field };
    (@get $this:ident $field:ident) => { &$this.$field };
    (@rest $this:ident $key:ident $base:ident) => { $this.$base.field($key) };
    (@rest $this:ident $key:ident) => { Ok(None) };
    ($($list:tt)*) => { $crate::data::fields!(@all [] $($list)*); };
}
pub(crate) use fields;

/// Makes a struct an [`Object`](super::Object) that has fields and nothing else.
macro_rules! record {
    ($name:ty, $description:literal, $($fields:tt)*) => {
        impl $crate::data::Object for $name {
            fn describe(&self) -> String {
                $description.into()
            }

            $crate::data::fields!($($fields)*);
        }
    };
}
pub(crate) use record;

/// Implements `Serialize` from the same list as [`fields`]. Any object can be written as a `Value`,
/// but that copies each field first, and the model of a large project is tens of megabytes.
macro_rules! serialize_fields {
    (@all $name:ty, [$($base:ident)?] $($key:tt $(= $field:ident)?),*) => {
        impl $name {
            pub(crate) fn serialize_entries<M: serde::ser::SerializeMap>(&self, out: &mut M) -> std::result::Result<(), M::Error> {
                $(self.$base.serialize_entries(out)?;)?
                $(out.serialize_entry(
                    $crate::data::fields!(@key $key),
                    $crate::data::fields!(@get self $key $($field)?),
                )?;)*
                Ok(())
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> std::result::Result<S::Ok, S::Error> {
                let mut map = out.serialize_map(None)?;
                self.serialize_entries(&mut map)?;
                serde::ser::SerializeMap::end(map)
            }
        }
    };
    ($name:ty, with $base:ident; $($list:tt)*) => {
        $crate::data::serialize_fields!(@all $name, [$base] $($list)*);
    };
    ($name:ty, $($list:tt)*) => { $crate::data::serialize_fields!(@all $name, [] $($list)*); };
}
pub(crate) use serialize_fields;
