//! What `@` and `*` say: the field that tells the structs of a list apart.

use std::collections::{BTreeSet, HashMap};

use indexmap::IndexMap;

/// The field for each key.
type Fields = HashMap<String, String>;

/// Follows the reading from section to section. Names of sections and keys are in lower case.
#[derive(Default)]
pub struct Identities {
    /// What `@` has said, by section.
    of_sections: HashMap<String, Fields>,
    /// What `*` has said, by section. An object's section is `[Object Class]`, and takes what was
    /// said under `[Class]`.
    of_classes: IndexMap<String, Fields>,
    /// The lengths of the names in `of_classes`, which are the only endings worth looking up.
    class_lengths: BTreeSet<usize>,
    current: Visit,
}

/// The lines from one `[Section]` to the next.
#[derive(Default)]
struct Visit {
    section: String,
    own: Fields,
    for_objects: Fields,
    /// Indexes into `of_classes`, in order.
    classes: Vec<usize>,
}

impl Identities {
    pub fn enter(&mut self, section: &str) {
        let left = std::mem::take(&mut self.current);
        if !left.for_objects.is_empty() {
            self.class_lengths.insert(left.section.len());
            let class = self.of_classes.entry(left.section.clone()).or_default();
            class.extend(left.for_objects);
        }
        if !left.own.is_empty() {
            let known = self.of_sections.entry(left.section).or_default();
            known.extend(left.own);
        }

        self.current.section = section.to_owned();
        for length in self.class_lengths.range(..=section.len()) {
            let ending = section.get(section.len() - length..);
            let class = ending.and_then(|ending| self.of_classes.get_index_of(ending));
            self.current.classes.extend(class);
        }
        self.current.classes.sort_unstable();
    }

    pub fn set(&mut self, key: String, field: String) {
        self.current.own.insert(key, field);
    }

    pub fn set_for_objects(&mut self, key: String, field: String) {
        self.current.for_objects.insert(key, field);
    }

    /// The engine applies `*` at each `[Section]`, so it goes over an `@` from before that line.
    pub fn field_of(&self, key: &str) -> Option<&str> {
        let mut classes = self.current.classes.iter().rev();
        let field = (self.current.own.get(key))
            .or_else(|| classes.find_map(|class| self.of_classes[*class].get(key)))
            .or_else(|| self.of_sections.get(&self.current.section)?.get(key));
        field.map(String::as_str)
    }
}
