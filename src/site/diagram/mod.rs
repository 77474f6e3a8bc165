//! Mermaid diagrams as SVG that stands in a page.

#[cfg(feature = "diagrams")]
mod mermaid;
#[cfg(feature = "diagrams")]
mod quiet;
#[cfg(feature = "diagrams")]
mod unlink;

use roxmltree::Document;

use crate::diagnostic::{Diagnostic, error};

/// Mermaid's own limit, which `ue_hierarchy` and `ue_dependencies` keep within.
const MAX_CHARACTERS: usize = 50_000;

/// On a narrow screen a diagram shrinks to this share of its size, and then scrolls.
const SMALLEST_SCALE: f64 = 0.7;

/// Why a diagram was not drawn.
pub struct Fault {
    pub problem: Diagnostic,
    /// The line of the diagram that it is in, from 1, if that is known.
    pub line: Option<usize>,
}

impl From<Diagnostic> for Fault {
    fn from(problem: Diagnostic) -> Self {
        Self {
            problem,
            line: None,
        }
    }
}

/// A `figure`. Each id in it starts with `id_prefix`.
pub fn draw(source: &str, id_prefix: &str) -> Result<String, Fault> {
    if source.chars().count() > MAX_CHARACTERS {
        return Err(error!("it has more than {MAX_CHARACTERS} characters").into());
    }
    let svg = svg(source, id_prefix)?;
    let document =
        Document::parse(&svg).map_err(|cause| error!("its picture is faulty: {cause}"))?;
    let width = width_of(&document).ok_or_else(|| error!("its picture has no size"))?;
    let least_width = width * SMALLEST_SCALE;
    Ok(format!(
        "<figure class=\"diagram\"><div style=\"min-width:{least_width:.0}px;max-width:{width:.0}px\">\
         {svg}</div></figure>\n"
    ))
}

#[cfg(feature = "diagrams")]
use mermaid::svg;

#[cfg(not(feature = "diagrams"))]
fn svg(_source: &str, _id_prefix: &str) -> Result<String, Fault> {
    Err(error!("this pet was built without its feature `diagrams`").into())
}

fn width_of(document: &Document) -> Option<f64> {
    let view_box = document.root_element().attribute("viewBox")?;
    let width: f64 = view_box.split_whitespace().nth(2)?.parse().ok()?;
    width.is_finite().then_some(width)
}

#[cfg(all(test, feature = "diagrams"))]
mod tests;
