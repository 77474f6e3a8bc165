//! Regions: generated parts of a file that people edit by hand.

mod markers;
mod raw_lines;

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use super::session::Session;
use super::source::{Origin, Source};
use super::syntax::tree::{Fit, Span, Statement, StatementKind};
use super::syntax::{self, Closer, Parsed, Stretch};
use crate::builtins::Context;
use crate::diagnostic::{Diagnostic, Result, error};
pub use markers::may_hold_region;
use markers::{Marker, Region};

/// Whether a marker stands outside code.
pub fn has_region(text: &str) -> bool {
    markers::markers(text).next().is_some()
}

/// The bytes between each pair of markers.
pub fn generated_ranges(path: &Path, text: &str) -> Vec<Range<usize>> {
    let regions = markers::find(&Source::new(path, text)).unwrap_or_default();
    regions.into_iter().map(|region| region.inside).collect()
}

/// The file with each region brought up to date. All regions of a file are one script.
pub fn render(context: &Arc<Context>, path: &Path, text: &str) -> Result<String> {
    let source = Source::new(path, text);
    let regions = markers::find(&source)?;
    let openers: Vec<Origin> = regions
        .iter()
        .map(|region| source.at(region.opener))
        .collect();
    let old_prose = prose(text, &regions);

    let rendered = Session::run(context, &source, parse(text, regions))?;
    let fresh = Source::new(path, &context.finish(rendered)?);

    // The next build must find the same prose, or it would take some of it for generated text.
    let fresh_regions = markers::find(&fresh).unwrap_or_default();
    let new_prose = prose(&fresh.text, &fresh_regions);
    if old_prose != new_prose {
        return Err(moved_marker(&openers, &old_prose, &new_prose));
    }
    let warnings = raw_lines::warnings(&fresh, &fresh_regions, &openers);
    context.reader.warn_all(warnings);
    Ok(fresh.text.clone())
}

/// The code of each opening marker, even where a render would refuse the markers.
pub(super) fn stretches(text: &str) -> Vec<Stretch> {
    let markers: Vec<Marker> = markers::markers(text).collect();
    let mut stretches = Vec::new();
    for (index, marker) in markers.iter().enumerate().filter(|(_, it)| it.opens) {
        let next = markers.get(index + 1);
        let limit = next.map_or(text.len(), |next| next.span.start);
        let closer = syntax::lex_region(&text[..limit], marker.span.end).closer;
        let code_end = closer.map_or(limit, |closer| closer.start);
        stretches.push(Stretch {
            whole: Span::new(marker.span.start, closer.map_or(limit, |it| it.end)),
            code: Span::new(marker.span.end, code_end),
            closer: Closer::Comment,
            is_closed: closer.is_some(),
        });
    }
    stretches
}

/// The statements of those [`stretches`].
pub(super) fn statements(text: &str) -> Vec<Statement> {
    let mut statements = Vec::new();
    for Stretch { whole, code, .. } in stretches(text) {
        let tokens = syntax::lex_region(&text[..whole.end], code.start);
        statements.extend(syntax::parse_region(text, tokens, whole, Fit::default()).statements);
    }
    statements
}

/// The file as a template whose text is all that lies outside the regions.
fn parse(text: &str, regions: Vec<Region>) -> Parsed {
    let prose = |start, end| Statement {
        kind: StatementKind::Prose,
        span: Span::new(start, end),
    };
    let mut whole = Parsed::default();
    let mut prose_start = 0;
    for region in regions {
        whole
            .statements
            .push(prose(prose_start, region.inside.start));
        let parsed = syntax::parse_region(text, region.code, region.opener, region.fit);
        whole.statements.extend(parsed.statements);
        whole.errors.extend(parsed.errors);
        prose_start = region.inside.end;
    }
    whole.statements.push(prose(prose_start, text.len()));
    whole
}

/// The text before each region, and after the last.
fn prose<'a>(text: &'a str, regions: &[Region]) -> Vec<&'a str> {
    let mut parts = Vec::new();
    let mut start = 0;
    for region in regions {
        parts.push(&text[start..region.inside.start]);
        start = region.inside.end;
    }
    parts.push(&text[start..]);
    parts
}

fn moved_marker(openers: &[Origin], old_prose: &[&str], new_prose: &[&str]) -> Diagnostic {
    let problem =
        error!("a region's new text would hide or move a marker, so the file was left as it is")
            .hint(
                "the text may not hold a pet marker or leave a code fence open; for several \
                 lines, put the markers on lines of their own",
            );
    let pairs = old_prose.iter().zip(new_prose);
    let unchanged = pairs.take_while(|(old, new)| old == new).count();
    match openers.get(unchanged.saturating_sub(1)).or(openers.last()) {
        Some(opener) => opener.locate(problem),
        None => problem,
    }
}
