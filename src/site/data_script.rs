//! Data for the theme's script. A page on a disk may not fetch, so data comes as a script too.

use serde::Serialize;

use super::content::SiteFile;
use crate::data::json;

/// The script `pet-site/<name>.js`, which hands `data` to whoever loads it.
pub fn file(name: &str, data: &impl Serialize) -> SiteFile {
    let mut text = Vec::new();
    json::append(&mut text, data);
    let mut bytes = Vec::with_capacity(text.len() + 64);
    bytes.extend(b"document.currentScript.petData = ");
    // No `<` is left, so the data stays text even if a tool puts the script into a page.
    let mut start = 0;
    for at in memchr::memchr_iter(b'<', &text) {
        bytes.extend(&text[start..at]);
        bytes.extend(b"\\u003c");
        start = at + 1;
    }
    bytes.extend(&text[start..]);
    bytes.extend(b";\n");
    SiteFile {
        address: format!("pet-site/{name}.js"),
        bytes,
    }
}
