//! What is shown of Unreal: API pages, pictures of nodes and graphs, and the design wiki.

pub mod design;
mod drawing;
pub mod graph;
pub mod node;
pub mod pages;
pub mod text;

use std::path::PathBuf;

use crate::data::Text;

/// A page or a picture, and where it goes.
pub type File = (PathBuf, Text);
