//! The Unreal macros.

pub(super) mod api;
pub(super) mod asset;
mod asset_symbol;
pub(super) mod assets;
pub(super) mod blueprint;
pub(super) mod comment;
pub(super) mod definition;
pub(super) mod design;
mod excerpt;
pub(super) mod graph;
pub(super) mod header;
pub(super) mod link;
pub(super) mod node;
pub(super) mod project;
pub(super) mod shown;
pub(super) mod symbol;
pub(super) mod text;
pub(super) mod uses;
mod view;

pub use api::is_index;
pub use view::View;
