//! The declaration below a block.

use std::ops::Range;
use std::path::Path;

use super::comments::Found;
use crate::data::{Object, Text};
use crate::markdown::text::{dedent, indentation};
use crate::ue::definition::excerpt;
use crate::ue::header;
use crate::ue::sources::{CPP_EXTENSIONS, HEADER_EXTENSIONS};
use crate::world::paths;

pub struct Below {
    pub symbol: Option<Text>,
    pub text: String,
}

/// Stands for `code: true` in a block's keys, where text would be taken for a snippet's name.
pub struct Declaration(pub String);

impl Object for Declaration {
    fn describe(&self) -> String {
        "a declaration".into()
    }
}

pub struct Finder<'a> {
    text: &'a str,
    /// `None` in any other language.
    cpp: Option<Vec<header::Commented>>,
}

impl<'a> Finder<'a> {
    pub fn new(path: &Path, text: &'a str) -> Self {
        let is_cpp = paths::has_extension(path, HEADER_EXTENSIONS) || paths::has_extension(path, CPP_EXTENSIONS);
        Self { text, cpp: is_cpp.then(|| header::commented(text)) }
    }

    pub fn below(&self, block: &Found) -> Option<Below> {
        let Some(declarations) = &self.cpp else { return self.by_indentation(block.range.clone()) };
        let found = declarations
            .iter()
            .find(|found| found.comments.start < block.range.end && block.range.start < found.comments.end)?;
        Some(Below { symbol: Some(found.name.clone()), text: excerpt(self.text, found.span.clone()) })
    }

    /// In a language that pet cannot parse: the first line of code, and all that is indented under it or closes it.
    fn by_indentation(&self, block: Range<usize>) -> Option<Below> {
        let is_comment = |line: &&str| {
            let line = line.trim();
            line.is_empty()
                || ["//", "*", "# ", "--", "\"\"\"", "'''", ";"].iter().any(|mark| line.starts_with(mark))
                || line == "#"
        };
        let mut lines = self.text[block.end..].lines().skip_while(is_comment).peekable();
        let is_attribute =
            |line: &&str| line.trim_start().starts_with(['@', '[']) || line.trim_start().starts_with("#[");
        let mut kept: Vec<&str> = std::iter::from_fn(|| lines.next_if(is_attribute)).collect();
        let first = lines.next()?;
        let depth = indentation(first).len();
        let belongs = |line: &&str| {
            let closes = line.trim_start().starts_with(['{', '}', ')', ']']) || line.trim() == "end";
            line.trim().is_empty() || indentation(line).len() > depth || (indentation(line).len() == depth && closes)
        };
        kept.extend(std::iter::once(first).chain(lines.take_while(belongs)));
        Some(Below { symbol: None, text: dedent(&kept.join("\n")) })
    }
}
