//! Takes the links out of a diagram.
//!
//! merman puts the label of a box that is a link in the wrong place, and nothing would check the link.

use std::borrow::Cow;

use merman::svg::{RenderResult, SvgPostprocessContext, SvgPostprocessor};
use roxmltree::Document;

use crate::markdown::text;

/// Makes a plain group of each link.
pub struct Unlink;

impl SvgPostprocessor for Unlink {
    fn name(&self) -> &'static str {
        "unlink"
    }

    fn process<'a>(
        &self,
        svg: Cow<'a, str>,
        _: &SvgPostprocessContext<'_>,
    ) -> RenderResult<Cow<'a, str>> {
        // A later step reports what is no XML.
        let Ok(document) = Document::parse(&svg) else {
            return Ok(svg);
        };
        let mut edits = Vec::new();
        for link in document.descendants().filter(|node| node.has_tag_name("a")) {
            let range = link.range();
            edits.push((range.start..range.start + "<a".len(), "<g".to_owned()));
            if svg[range.clone()].ends_with("</a>") {
                edits.push((range.end - "</a>".len()..range.end, "</g>".to_owned()));
            }
            let targets = link.attributes().filter(|found| found.name() == "href");
            edits.extend(targets.map(|target| (target.range(), String::new())));
        }
        Ok(text::splice(&svg, edits).into())
    }
}
