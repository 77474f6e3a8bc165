//! Finding the regions of a file, and refusing those whose extent is in doubt.

use std::ops::Range;
use std::rc::Rc;

use crate::diagnostic::{Diagnostic, Result, error};
use crate::markdown::text::{is_in_table_row, quote_prefix};
use crate::markdown::{code_ranges, is_within};
use crate::template::source::Source;
use crate::template::syntax::tree::{Fit, Span};
use crate::template::syntax::{self, Code};

const COMMENT_START: &str = "<!--";

/// An opening marker, and the text up to its closing marker.
pub struct Region {
    pub opener: Span,
    pub code: Code,
    /// What is replaced.
    pub inside: Range<usize>,
    pub fit: Fit,
}

/// The comment `<!-- /pet -->`, or the start of a `<!-- pet:` up to its code.
pub struct Marker {
    pub span: Span,
    pub opens: bool,
}

/// A quick test for the bytes of a file.
pub fn may_hold_region(bytes: &[u8]) -> bool {
    memchr::memmem::find_iter(bytes, COMMENT_START.as_bytes()).any(|at| {
        let rest = bytes[at + COMMENT_START.len()..].trim_ascii_start();
        rest.starts_with(b"pet:") || rest.starts_with(b"/pet")
    })
}

/// Each marker outside code.
pub fn markers(text: &str) -> impl Iterator<Item = Marker> {
    let code = code_ranges(text);
    text.match_indices(COMMENT_START)
        .filter(move |(start, _)| !is_within(&code, *start))
        .filter_map(|(start, _)| marker_at(text, start))
}

fn marker_at(text: &str, start: usize) -> Option<Marker> {
    let inside = text[start + COMMENT_START.len()..].trim_start();
    let marker = |rest: &str, opens| Marker {
        span: Span::new(start, text.len() - rest.len()),
        opens,
    };
    if let Some(code) = inside.strip_prefix("pet:") {
        return Some(marker(code, true));
    }
    let after = inside
        .strip_prefix("/pet")?
        .trim_start()
        .strip_prefix("-->")?;
    Some(marker(after, false))
}

pub fn find(source: &Rc<Source>) -> Result<Vec<Region>> {
    let text = &source.text;
    let at = |span: Span, problem: Diagnostic| source.at(span).locate(problem);
    let mut regions = Vec::new();
    let mut markers = markers(text).peekable();
    while let Some(marker) = markers.next() {
        if !marker.opens {
            let hint = "a region opens with <!-- pet: expression -->";
            return Err(at(
                marker.span,
                error!("this marker closes no region").hint(hint),
            ));
        }
        let code = syntax::lex_region(text, marker.span.end);
        let Some(comment_end) = code.closer else {
            return Err(at(marker.span, error!("this marker has no `-->`")));
        };
        let opener = Span::new(marker.span.start, comment_end.end);
        if code.is_empty(text) {
            return Err(at(opener, error!("this marker holds no expression")));
        }
        // A string in the code may hold what looks like a marker.
        while markers
            .next_if(|next| next.span.start < opener.end)
            .is_some()
        {}
        let Some(closer) = markers.next().filter(|next| !next.opens) else {
            let problem = error!("this region is never closed");
            return Err(at(opener, problem.hint("end it with <!-- /pet -->")));
        };
        let region = Region::between(text, opener, closer.span, code);
        if let Some(doubt) = region.doubt(text) {
            let problem = error!("this region seems to run past its end: {doubt}");
            return Err(at(
                opener,
                problem.hint("check its <!-- /pet -->; nothing was changed"),
            ));
        }
        regions.push(region);
    }
    Ok(regions)
}

impl Region {
    /// An opening marker that has the rest of its line to itself holds whole lines.
    fn between(text: &str, opener: Span, closer: Span, code: Code) -> Self {
        let rest_of_line = text[opener.end..]
            .split_inclusive('\n')
            .next()
            .unwrap_or("");
        // After a list's `1. `, the closing marker shows the indentation.
        let closer_margin = quote_prefix(text, closer.start);
        let margin = quote_prefix(text, opener.start).or(closer_margin);
        let mut inside = opener.end..closer.start;
        let mut fit = Fit::default();
        match margin {
            Some(margin) if rest_of_line.trim().is_empty() => {
                inside.start += rest_of_line.len();
                inside.end -= closer_margin.map_or(0, str::len);
                fit.prefix = margin.to_owned();
                fit.is_block = true;
            }
            _ => {
                fit.drops_final_break = true;
                fit.is_cell = is_in_table_row(text, opener.start);
            }
        }
        Self {
            opener,
            code,
            inside,
            fit,
        }
    }

    /// A sign that the closing marker was lost or hidden, so that the text up to the next one is
    /// someone's prose.
    fn doubt(&self, text: &str) -> Option<&'static str> {
        let inside = &text[self.inside.clone()];
        if !self.fit.is_block && crosses_blank_line(inside) {
            return Some("it starts inside a line and crosses a blank one");
        }
        // A sample in fenced code opens before it closes.
        let mut comments = inside.split(COMMENT_START).skip(1).map(str::trim_start);
        let first = comments.find(|comment| resembles_marker(comment))?;
        (!first.starts_with("pet:"))
            .then_some("it holds a marker that is mistyped, or hidden in code")
    }
}

fn crosses_blank_line(inside: &str) -> bool {
    let mut lines = inside.split('\n');
    // The first and the last are only parts of lines.
    lines.next();
    lines.next_back();
    lines.any(|line| line.trim().is_empty())
}

/// Whether a comment starts as `pet`, `/PET`, `end pet` and the like do.
fn resembles_marker(comment: &str) -> bool {
    const LONGEST_START: usize = 12;
    let front: String = comment.chars().take(LONGEST_START).collect();
    let front = front.to_lowercase();
    let name = front.strip_prefix("end").unwrap_or(&front);
    let after = name
        .trim_start_matches(['/', '\\', ' ', '-', '_'])
        .strip_prefix("pet");
    after.is_some_and(|after| !after.starts_with(char::is_alphanumeric))
}
