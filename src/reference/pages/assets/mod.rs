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
pub mod sheet;
mod values;

pub use backlinks::{Backlinks, Relations};
pub use facts::kind as asset_kind;
pub use listing::{Content, Listed};
pub use places::{AssetPages, member_anchor as asset_member_anchor};
pub use reference::AssetReference;
