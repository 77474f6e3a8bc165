//! Every read and write: decoding, confinement to the project, and the record of what was read.
//!
//! Nothing outside this folder touches the file system. A [`Reader`] reads only what its gate has
//! made [`Readable`], and a [`write::Writer`] changes only what it has made writable or removable.

// This is the one place where `clippy.toml` lets the file system be used.
#![allow(clippy::disallowed_methods)]

pub mod budget;
mod cache;
mod chain;
pub mod decode;
mod gate;
mod generated;
mod hash;
mod letter_case;
mod limits;
pub mod links;
mod listing;
mod load;
mod look;
mod needs;
pub mod overseer;
pub mod paths;
mod process;
pub mod protected;
mod read;
mod reader;
mod record;
mod replace;
mod scan;
mod scope;
mod shared;
pub mod site_list;
mod slots;
mod spelling;
mod stamp;
mod sync;
mod walk;
pub mod write;

pub use cache::Cache;
pub use chain::Chain;
pub use gate::Readable;
pub use generated::Generated;
pub use hash::{digest_of, short_hash};
pub use limits::{Limits, megabytes};
pub use look::BACKSLASH_HINT;
pub use process::start_self;
pub use reader::{Drafts, Fresh, Making, Reader, World};
pub use record::{DraftRead, Record};
pub use scan::{Scan, glob_set, is_glob};
pub use scope::{Reach, Scope};
pub use stamp::Sighting;
pub use sync::lock;
