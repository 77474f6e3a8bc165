//! Parsed files, which `pet watch` hands from one run to the next.

use std::any::{Any, TypeId};
use std::ffi::OsString;
use std::path::Path;
use std::sync::{Arc, Mutex};

use foldhash::HashMap;

use super::sync::lock;

/// Values kept by path and type. Whoever takes one out judges whether it still holds.
#[derive(Default)]
pub struct Cache {
    values: Mutex<HashMap<Key, Arc<dyn Any + Send + Sync>>>,
    /// Later runs will use it too, so it is worth keeping what only they need.
    pub is_lasting: bool,
}

#[derive(PartialEq, Eq, Hash)]
struct Key {
    kind: TypeId,
    /// As text, since a path is slow to hash.
    path: OsString,
}

impl Key {
    fn of<T: Any>(path: &Path) -> Self {
        Self {
            kind: TypeId::of::<T>(),
            path: path.into(),
        }
    }
}

impl Cache {
    pub fn lasting() -> Self {
        Self {
            is_lasting: true,
            ..Self::default()
        }
    }

    pub fn remember<T: Any + Send + Sync>(&self, path: &Path, value: Arc<T>) {
        let key = Key::of::<T>(path);
        lock(&self.values).insert(key, value);
    }

    pub fn remembered<T: Any + Send + Sync>(&self, path: &Path) -> Option<Arc<T>> {
        let key = Key::of::<T>(path);
        let value = lock(&self.values).get(&key)?.clone();
        value.downcast().ok()
    }
}
