//! Unreal Engine projects, read straight from their files.

pub mod asset;
pub mod config;
pub mod coverage;
mod defaults;
pub mod definition;
pub mod design;
pub mod header;
pub mod index;
pub mod model;
pub mod node;
pub mod pages;
pub mod project;
mod settings;
pub mod sources;

pub use settings::{Settings, Style};
