//! Tests that run the `pet` program. They are one binary, so that the library is linked once.

mod asset_bytes;
mod asset_text;
mod asset_values;
mod assets;
mod blueprint_pages;
mod blueprint_symbols;
mod blueprints;
mod browser;
mod cases;
mod editor;
mod files;
#[cfg(unix)]
mod gate;
mod graphs;
mod jinja;
mod language;
mod layers;
mod live;
mod manual;
mod portable;
mod preview;
mod project;
mod properties;
mod publish;
mod publish_again;
mod released;
#[cfg(unix)]
mod restricted;
mod site_reference;
mod threads;
mod uses;
mod watch;
mod wiki;
