//! HTML: pages that stand alone, and the preview server.

pub mod content;
pub mod export;
pub mod preview;
