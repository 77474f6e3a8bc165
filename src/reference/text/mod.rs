//! Assets as text, for reading, searching and diffs.
//!
//! The text of an asset depends on nothing that moving a node or saving again would change.
//!
//! For each graph, `wiring` and `flow` work out what leads where. `steps`, `poses` and `expressions` then put lines on a
//! `sheet`. Names are chosen last, when it is known where each is used.

mod arguments;
mod asset;
mod code;
mod declarations;
mod enums;
mod expressions;
mod flow;
mod forms;
mod graphs;
mod heads;
mod inputs;
mod literals;
mod machines;
mod names;
mod node_settings;
mod poses;
mod settings;
mod sheet;
mod steps;
#[cfg(test)]
mod tests;
mod timelines;
mod wiring;
mod wishes;
mod words;

pub use asset::{asset, unread};
pub use enums::{EnumNames, member_name};
pub use graphs::excerpt;
pub use settings::value;
