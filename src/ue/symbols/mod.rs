//! Blueprints, and structs and enums made in the editor, as symbols beside those of the headers.
//!
//! They have the same model as C++, but are in no index: a Blueprint's functions are known only from its graphs,
//! and those are read only for a Blueprint that is named.

mod declare;
mod functions;
mod hints;
mod load;
mod lookup;
mod model;
mod scope;

pub use functions::param_default;
pub use load::{read, read_all};
pub use lookup::{Found, asset_named, find, hierarchy, members_of};
pub use model::{AssetSymbol, AssetType, Member, MemberKind, is_type};
