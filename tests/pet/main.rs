//! Tests that run the `pet` program. They are one binary, so that the library is linked once.

mod cases;
mod files;
mod preview;
mod project;
mod properties;
mod watch;
