//! Unreal Engine projects, read straight from their files.

pub mod asset;
pub mod blueprint;
pub mod comment;
pub mod config;
pub mod console;
pub mod coverage;
mod defaults;
pub mod definition;
mod descriptor;
mod entry;
pub mod header;
pub mod index;
mod matching;
pub mod model;
mod native;
mod places;
pub mod project;
mod settings;
pub mod sources;
pub mod symbols;
pub mod tags;
pub mod uses;

pub use settings::{DesignSettings, Settings, Split, Style, source_url};
