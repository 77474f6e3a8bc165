//! HTML: the site, its preview, and pages that stand alone.

pub mod api;
pub mod colour;
pub mod content;
mod data_script;
mod diagram;
pub mod export;
mod folder;
pub mod media;
mod navigation;
pub mod plan;
pub mod preview;
pub mod prose;
pub mod publish;
pub mod search;
pub mod theme;
