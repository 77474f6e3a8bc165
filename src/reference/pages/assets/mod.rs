//! The pages of Blueprints, structs and enums, and what the pages of headers say of those.

mod backlinks;
mod describe;
mod facts;
mod listing;
mod logic;
mod names;
mod places;
mod print;
mod reference;
mod sheet;
mod values;

pub use backlinks::Backlinks;
pub use listing::{Content, Listed};
pub use places::AssetPages;
pub use reference::AssetReference;
