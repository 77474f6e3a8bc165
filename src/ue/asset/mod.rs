//! Editor `.uasset` and `.umap` files, read without the editor.

mod art;
mod blueprint;
mod class_defaults;
pub mod hierarchy;
mod input;
mod library;
mod listing;
mod merge;
mod model;
mod natives;
mod objects;
mod package;
mod pin_type;
mod pins;
mod properties;
mod redirects;
mod search_index;
mod settings;
mod subobjects;
mod summary;
mod tables;
mod tags;
mod values;
pub mod variables;
mod versions;
mod walk;
mod written_tags;

use std::io::{Read, Seek};

use input::Input;
pub use input::Problem;
pub use library::{Library, Query, package_names};
pub use model::{Asset, Variable};
pub use objects::Objects;
use package::Package;
pub use package::Reference;
pub use pin_type::{Container, PinType, Terminal};
pub use pins::{PinId, StoredPin};
pub use redirects::Redirects;
pub use search_index::{IndexedGraph, IndexedNode};
pub use values::{Instance, Struct, Undecoded, class_name, member_name, text_of};
pub use walk::with_parts;
pub use written_tags::{TAG_FIELD, written_tags};

/// Reads what an asset says of itself. `name` is its file's stem. The problems are of parts that were left out.
/// Only the tables and a few small objects are read, so the size of the file does not matter.
pub fn read(
    mut file: impl Read + Seek,
    length: u64,
    name: &str,
) -> Result<(Asset, Vec<Problem>), Problem> {
    let mut input = Input::new(&mut file, length);
    let package = Package::read(&mut input)?;
    listing::read(&package, &mut input, name)
}
