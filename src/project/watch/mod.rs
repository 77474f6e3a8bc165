//! `pet watch`: rendering again only what a change concerns, and keeping the outputs as they should be.

mod events;
mod watched;
mod watcher;

pub use events::{Events, Touched};
pub use watcher::{Round, Watcher};
