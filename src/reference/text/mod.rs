//! Assets as text, for reading, searching and diffs.
//!
//! The text of an asset depends on nothing that moving a node or saving again would change.

mod arguments;
mod asset;
mod code;
mod declarations;
mod expressions;
mod flow;
mod forms;
mod graphs;
mod heads;
mod literals;
mod machines;
mod names;
mod node_settings;
mod poses;
mod settings;
mod sheet;
mod steps;
mod wiring;

pub use asset::{asset, unread};
pub use graphs::excerpt;
pub use settings::value;
