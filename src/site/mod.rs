//! HTML: pages that stand alone, and the preview server.

pub mod api;
pub mod content;
mod data_script;
pub mod export;
pub mod navigation;
pub mod preview;
pub mod search;
pub mod theme;
