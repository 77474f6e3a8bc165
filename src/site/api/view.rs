//! What the templates see. The comment at the top of each template lists these fields for its author.

use std::sync::Arc;

use minijinja::Value;
use minijinja::value::{Enumerator, Object};

use super::html::Html;
use crate::data::Text;
use crate::reference::pages::FEWEST_INDEXED;
use crate::site::content::Heading;

/// What a field of a view can hold.
pub trait Field {
    fn value(self) -> Value;
}

impl<T: Field> Field for Vec<T> {
    fn value(self) -> Value {
        self.into_iter().map(T::value).collect()
    }
}

impl<T: Field> Field for Option<T> {
    fn value(self) -> Value {
        self.map(T::value).into()
    }
}

macro_rules! plain_fields {
    ($($ty:ty),*) => {
        $(impl Field for $ty {
            fn value(self) -> Value {
                self.into()
            }
        })*
    };
}
plain_fields!(bool, usize, &'static str, Text, Html);

/// The fields of a view. A map would hash their names for each of a site's members.
#[derive(Debug)]
pub struct Fields<const N: usize> {
    pub names: &'static [&'static str; N],
    pub values: [Value; N],
}

impl<const N: usize> Object for Fields<N> {
    fn get_value(self: &Arc<Self>, key: &Value) -> Option<Value> {
        self.get_value_by_str(key.as_str()?)
    }

    fn get_value_by_str(self: &Arc<Self>, key: &str) -> Option<Value> {
        let position = self.names.iter().position(|name| *name == key)?;
        Some(self.values[position].clone())
    }

    fn enumerate(self: &Arc<Self>) -> Enumerator {
        Enumerator::Str(self.names)
    }
}

/// Declares a struct all of whose fields a template can read.
macro_rules! view {
    ($(#[$about:meta])* pub struct $name:ident { $($(#[$note:meta])* pub $field:ident: $ty:ty,)* }) => {
        $(#[$about])*
        #[derive(Default)]
        pub struct $name { $($(#[$note])* pub $field: $ty,)* }

        impl $crate::site::api::view::Field for $name {
            fn value(self) -> minijinja::Value {
                minijinja::Value::from_object($crate::site::api::view::Fields {
                    names: &[$(stringify!($field)),*],
                    values: [$($crate::site::api::view::Field::value(self.$field)),*],
                })
            }
        }
    };
}
pub(super) use view;

view! {
    /// A C++ type, a delegate, or what an asset declares.
    pub struct TypeView {
        pub id: Text,
        pub name: Text,
        pub kind: Text,
        pub is_cpp_only: bool,
        pub code: Html,
        pub badges: Html,
        pub source: Option<Text>,
        pub deprecation: Html,
        pub comment: Html,
        /// Its parents and subclasses.
        pub relatives: Html,
        pub values: Option<Table>,
        pub has_index: bool,
        pub inherited: Vec<Inherited>,
        pub groups: Vec<Group>,
    }
}

view! {
    /// A heading, and the members or the table under it.
    pub struct Group {
        pub id: Text,
        pub title: Text,
        pub is_cpp_only: bool,
        /// Whether so many members have a summary that the index should give each a line.
        pub has_summaries: bool,
        /// By name, and with one of a function's overloads. Empty when the type has no index.
        pub index: Vec<Indexed>,
        pub members: Vec<Member>,
        pub table: Option<Table>,
    }
}

view! {
    /// One declaration. Each overload of a function is a member.
    pub struct Member {
        pub id: Text,
        /// The anchor of its heading on the Markdown page.
        pub heading_id: Option<Text>,
        pub name: Text,
        /// The index and the outline have only the first of a function's overloads.
        pub is_listed: bool,
        pub is_cpp_only: bool,
        pub is_deprecated: bool,
        /// How far down a tree of components it is.
        pub depth: usize,
        pub summary: Html,
        /// What follows the name: a variable's type and default.
        pub line: Html,
        pub code: Html,
        pub badges: Html,
        pub source: Option<Text>,
        pub deprecation: Html,
        pub node: Option<Picture>,
        pub comment: Html,
        pub logic: Option<Logic>,
    }
}

view! {
    /// A member, in the index.
    pub struct Indexed {
        pub id: Text,
        pub name: Text,
        pub is_cpp_only: bool,
        pub is_deprecated: bool,
        pub summary: Html,
    }
}

view! {
    /// The members that a type has from one of its bases.
    pub struct Inherited {
        pub base: Html,
        pub is_cpp_only: bool,
        pub links: Html,
    }
}

view! {
    pub struct Picture {
        pub title: Text,
        pub target: Text,
        pub width: usize,
        pub height: usize,
    }
}

view! {
    /// A graph, or a part of one.
    pub struct Logic {
        pub pictures: Vec<Picture>,
        pub text: Text,
    }
}

view! {
    pub struct Table {
        pub headings: Vec<&'static str>,
        pub rows: Vec<Row>,
    }
}

view! {
    pub struct Row {
        pub id: Option<Text>,
        pub is_cpp_only: bool,
        pub cells: Vec<Html>,
    }
}

impl TypeView {
    pub fn with_groups(self, mut groups: Vec<Group>) -> Self {
        let members = groups.iter().flat_map(|group| &group.members);
        let has_index = members.filter(|it| it.is_listed).count() >= FEWEST_INDEXED;
        if has_index {
            groups.iter_mut().for_each(Group::make_index);
        }
        Self {
            has_index,
            groups,
            ..self
        }
    }
}

impl Group {
    /// A title may hold a category, whose parts a header divides with `|`.
    pub fn of_members(id: Text, title: &str, members: Vec<Member>) -> Self {
        Self {
            id,
            title: title.replace('|', " › ").into(),
            is_cpp_only: members.iter().all(|member| member.is_cpp_only),
            members,
            ..Self::default()
        }
    }

    fn make_index(&mut self) {
        for member in self.members.iter().filter(|member| member.is_listed) {
            self.index.push(Indexed {
                id: member.id.clone(),
                name: member.name.clone(),
                is_cpp_only: member.is_cpp_only,
                is_deprecated: member.is_deprecated,
                summary: member.summary.clone(),
            });
        }
        self.index.sort_by_cached_key(|it| it.name.to_lowercase());
        let described = self.index.iter().filter(|it| !it.summary.is_empty());
        self.has_summaries = described.count() * 3 >= self.index.len();
    }

    pub fn of_table(id: Text, title: &str, table: Table) -> Self {
        Self {
            id,
            title: title.into(),
            is_cpp_only: table.rows.iter().all(|row| row.is_cpp_only),
            table: Some(table),
            ..Self::default()
        }
    }

    /// Its heading at `depth`, and its members below that.
    pub fn add_to_outline(&self, outline: &mut Vec<Heading>, depth: u8) {
        outline.push(Heading {
            depth,
            text: self.title.to_string(),
            anchor: self.id.to_string(),
            is_cpp_only: self.is_cpp_only,
        });
        for member in self.members.iter().filter(|member| member.is_listed) {
            outline.push(Heading {
                depth: depth + 1,
                text: member.name.to_string(),
                anchor: member.id.to_string(),
                is_cpp_only: member.is_cpp_only,
            });
        }
    }
}

impl Table {
    /// A column that would be empty is left out.
    pub fn new(headings: &[&'static str], mut rows: Vec<Row>) -> Self {
        let mut headings = headings.to_vec();
        for column in (0..headings.len()).rev() {
            if rows.iter().all(|row| row.cells[column].is_empty()) {
                headings.remove(column);
                for row in &mut rows {
                    row.cells.remove(column);
                }
            }
        }
        Self { headings, rows }
    }
}

impl Row {
    pub fn new(cells: impl Into<Vec<Html>>) -> Self {
        Self {
            cells: cells.into(),
            ..Self::default()
        }
    }
}
