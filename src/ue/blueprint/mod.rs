//! What a Blueprint means: its functions, components, widgets and graphs. `asset` reads the bytes.

mod bindings;
mod details;
mod excerpt;
mod graph;
mod graphs;
mod load;
mod members;
mod model;
mod nodes;
mod parts;
mod signatures;
mod titles;
mod types;

pub use bindings::{Bindings, PropertyPath};
pub use details::is_actor;
#[cfg(any(test, feature = "fuzzing"))]
pub use details::read as read_details;
pub use excerpt::Excerpt;
#[cfg(test)]
pub use graph::Member;
pub use graph::{Direction, Graph, GraphKind, Link, Node, Pin};
pub use load::{Contents, declares_something, read};
pub use members::from_reference as member_from_reference;
pub use model::{
    Blueprint, Definition, Enumerator, Function, FunctionKind, Param, Part, StructMember, UserEnum,
    UserStruct,
};
pub use titles::squeezed;
