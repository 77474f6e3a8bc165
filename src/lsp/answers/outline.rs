//! The headings of a text, nested.

use std::ops::Range;
use std::sync::Arc;
use std::time::Duration;

use serde_json::{Value as Json, json};

use super::Asked;
use crate::lsp::buffer::Buffer;
use crate::lsp::document::Traced;
use crate::markdown::headings::headings;
use crate::template::editing::{Block, Form};
use crate::world::paths;

/// The protocol's kind of symbol that editors use for Markdown's headings.
const STRING_KIND: u8 = 15;

/// For the first render, which tells what headings a chapter counter writes.
const PATIENCE: Duration = Duration::from_millis(150);

struct Section {
    level: usize,
    title: String,
    /// The line of its heading.
    line: Range<usize>,
}

pub fn outline(
    Asked {
        buffer, results, ..
    }: &Asked,
) -> Option<Json> {
    // In TOML or a shell script, `#` starts a comment.
    let output = paths::default_output(&buffer.path);
    if paths::is_template(&buffer.path)
        && output.extension().is_some()
        && !paths::is_markdown(&output)
    {
        return None;
    }
    let code = buffer.code().filter(|code| code.form == Form::Template);
    let markdown = match code {
        Some(code) => {
            let latest = results.awaited(buffer, PATIENCE);
            let traces = Vec::from_iter([latest.traced, latest.complete].into_iter().flatten());
            as_markdown(buffer, &code.blocks(), &traces)
        }
        None => buffer.unsaved()?.text.to_owned(),
    };
    let mut lines = LineCounter::new(&markdown, &buffer.text);
    let sections = headings(&markdown).into_iter().map(|heading| Section {
        level: heading.level,
        // An editor refuses a symbol with no name.
        title: match heading.plain.trim() {
            "" => "#".repeat(heading.level),
            title => title.to_owned(),
        },
        line: lines.line_like(heading.range.start),
    });
    let sections: Vec<Section> = sections.collect();
    Some(nested(buffer, &sections, buffer.text.len()).into())
}

/// The template with the same lines, but with no statements, and with the headings that values wrote.
fn as_markdown(buffer: &Buffer, blocks: &[Block], traces: &[Arc<Traced>]) -> String {
    let text = &buffer.text;
    let mut markdown = String::with_capacity(text.len());
    let mut copied = 0;
    for block in blocks {
        markdown.push_str(&text[copied..block.whole.start]);
        copied = block.whole.end;
        let source = &text[block.whole.clone()];
        let written = traces
            .iter()
            .find_map(|it| it.written_at(buffer, block.whole.start));
        let first_line = written.and_then(|it| it.samples.first()?.lines().next());
        match first_line.filter(|line| line.starts_with('#')) {
            Some(heading) => markdown.push_str(heading),
            None if block.holds_statements => {}
            None => markdown.push_str(source.lines().next().unwrap_or(source)),
        }
        markdown.extend(source.matches('\n'));
    }
    markdown + &text[copied..]
}

/// Goes through two texts that have the same number of lines.
struct LineCounter<'a> {
    copy: &'a str,
    original: &'a str,
    /// The start of the current line in each.
    in_copy: usize,
    in_original: usize,
}

impl<'a> LineCounter<'a> {
    fn new(copy: &'a str, original: &'a str) -> Self {
        Self {
            copy,
            original,
            in_copy: 0,
            in_original: 0,
        }
    }

    /// The line of the original for an offset in the copy, which must not be above the last.
    fn line_like(&mut self, offset: usize) -> Range<usize> {
        let line_length = |text: &str| text.find('\n').map_or(text.len(), |end| end + 1);
        while self.copy[self.in_copy..offset.max(self.in_copy)].contains('\n') {
            self.in_copy += line_length(&self.copy[self.in_copy..]);
            self.in_original += line_length(&self.original[self.in_original..]);
        }
        let line = self.original[self.in_original..].lines().next();
        self.in_original..self.in_original + line.map_or(0, str::len)
    }
}

/// `end` is where the last of the sections ends.
fn nested(buffer: &Buffer, mut sections: &[Section], end: usize) -> Vec<Json> {
    let mut symbols = Vec::new();
    while let Some((first, rest)) = sections.split_first() {
        let inner = rest.iter().take_while(|it| it.level > first.level).count();
        let (children, later) = rest.split_at(inner);
        let before_next = |next: &Section| next.line.start.saturating_sub(1);
        let own_end = later.first().map_or(end, before_next).max(first.line.end);
        symbols.push(json!({
            "name": first.title,
            "kind": STRING_KIND,
            "range": buffer.extent(&(first.line.start..own_end)),
            "selectionRange": buffer.extent(&first.line),
            "children": nested(buffer, children, own_end),
        }));
        sections = later;
    }
    symbols
}
