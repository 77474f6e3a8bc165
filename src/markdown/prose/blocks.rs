//! Parsing a comment into paragraphs, lists, tables and code.

use super::bare_code;
use super::lines::{self, Line, Marker};
use super::sentences;
use super::spans::{self, Span};
use crate::markdown::text::dedent;

/// Lists that nest deeper than this are shown as text.
const MAX_DEPTH: usize = 12;

/// How much deeper than its surroundings a block must stand to be code.
const CODE_INDENT: usize = 4;

pub enum Block<'a> {
    /// The parts between the line breaks that the author meant.
    Paragraph(Vec<Vec<Span<'a>>>),
    Heading(Vec<Span<'a>>),
    List(Vec<Item<'a>>),
    /// The first row is the head.
    Table(Vec<Vec<Vec<Span<'a>>>>),
    Code {
        language: &'a str,
        text: String,
    },
    Rule,
}

pub struct Item<'a> {
    /// `None` for a bullet.
    pub number: Option<u32>,
    pub blocks: Vec<Block<'a>>,
}

pub fn parse(text: &str) -> Vec<Block<'_>> {
    // Most comments are one line of words.
    if text.starts_with(char::is_alphabetic) && !text.contains('\n') {
        return vec![Block::Paragraph(vec![spans::parse(text.trim_end())])];
    }
    let parser = Parser {
        source: text,
        lines: &lines::split(text),
        at: 0,
        depth: 0,
    };
    parser.blocks()
}

/// Reads the lines of a comment, or of one item of a list.
struct Parser<'a, 'l> {
    source: &'a str,
    lines: &'l [Line<'a>],
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a, '_> {
    fn blocks(mut self) -> Vec<Block<'a>> {
        let mut blocks = Vec::new();
        let mut margin = self.lines.first().map_or(0, |line| line.indent);
        while let Some(&line) = self.lines.get(self.at) {
            if line.is_blank() {
                self.at += 1;
                continue;
            }
            let block = self.block(line, margin);
            if matches!(block, Block::Paragraph(_)) {
                margin = line.indent;
            }
            blocks.push(block);
        }
        blocks
    }

    fn block(&mut self, line: Line<'a>, margin: usize) -> Block<'a> {
        if let Some(language) = line.language {
            self.at += 1;
            let text = dedent(line.text);
            return Block::Code { language, text };
        }
        if let Some(title) = self.heading() {
            return Block::Heading(spans::parse(title));
        }
        if lines::is_rule(line.text) {
            self.at += 1;
            return Block::Rule;
        }
        if self.is_at_table() {
            return self.table();
        }
        if self.depth < MAX_DEPTH && lines::list_item(line.text).is_some() {
            return self.list();
        }
        let follows_blank = self.at > 0 && self.lines[self.at - 1].is_blank();
        if follows_blank && line.indent >= margin + CODE_INDENT {
            return self.indented_code(margin + CODE_INDENT);
        }
        if self.is_at_code() {
            return self.bare_code();
        }
        self.paragraph()
    }

    /// The text of the line that is `ahead` of this one, unless it is blank or fenced.
    fn text(&self, ahead: usize) -> Option<&'a str> {
        let line = self.lines.get(self.at + ahead)?;
        line.is_text().then_some(line.text)
    }

    /// Takes a title that is marked as one, or has a rule under it and perhaps one above.
    fn heading(&mut self) -> Option<&'a str> {
        let is_rule = |ahead: usize| self.text(ahead).is_some_and(lines::is_rule);
        let above = usize::from(is_rule(0));
        let line = self.text(above).filter(|line| !lines::is_rule(line))?;
        if is_rule(above + 1) && lines::list_item(line).is_none() {
            self.at += above + 2;
            return Some(line);
        }
        let stands_alone = self.text(1).is_none() && self.at + 1 < self.lines.len();
        let title = lines::heading(self.text(0)?, stands_alone)?;
        self.at += 1;
        Some(title)
    }

    fn is_at_table(&self) -> bool {
        self.text(1).is_some_and(lines::is_table_rule)
            && self.text(0).is_some_and(|head| head.contains('|'))
    }

    fn table(&mut self) -> Block<'a> {
        let mut rows = Vec::new();
        while let Some(row) = self.text(0).filter(|row| row.contains('|')) {
            if rows.is_empty() || !lines::is_table_rule(row) {
                rows.push(lines::cells(row).into_iter().map(spans::parse).collect());
            }
            self.at += 1;
        }
        Block::Table(rows)
    }

    fn list(&mut self) -> Block<'a> {
        let mut items: Vec<Item> = Vec::new();
        while let Some((marker, text)) = self.text(0).and_then(lines::list_item) {
            let previous = items.last().map(|item| item.number);
            let number = match marker {
                Marker::Bullet => None,
                Marker::Number(number) => Some(number),
                Marker::NextNumber => Some(previous.flatten().unwrap_or(0) + 1),
            };
            if previous.is_some_and(|previous| previous.is_some() != number.is_some()) {
                break;
            }
            let blocks = self.item(text);
            items.push(Item { number, blocks });
        }
        Block::List(items)
    }

    /// Takes the item that starts with `text`, and the blank lines after it.
    fn item(&mut self, text: &'a str) -> Vec<Block<'a>> {
        let marked = self.lines[self.at];
        let is_step = marked.text.starts_with(|c: char| c.is_ascii_digit());
        let marker_width = marked.text.len() - text.len();
        let mut own = vec![Line {
            indent: marked.indent + marker_width,
            start: marked.start + marker_width,
            text,
            language: None,
        }];
        self.at += 1;
        while let Some(&line) = self.lines.get(self.at) {
            let above = self.lines[self.at - 1];
            let is_wrapped = || {
                above.is_text()
                    && line.is_text()
                    && lines::list_item(line.text).is_none()
                    && sentences::goes_on(above.text, line.text)
            };
            // Bullets right under a numbered step are its own, even where they are not indented.
            let is_detail = is_step
                && above.is_text()
                && line.is_text()
                && matches!(lines::list_item(line.text), Some((Marker::Bullet, _)))
                && line.indent == marked.indent
                && self.depth == 0;
            if !line.is_blank() && line.indent <= marked.indent && !is_detail && !is_wrapped() {
                break;
            }
            own.push(line);
            self.at += 1;
        }
        let parser = Parser {
            source: self.source,
            lines: &own,
            at: 0,
            depth: self.depth + 1,
        };
        parser.blocks()
    }

    fn indented_code(&mut self, indent: usize) -> Block<'a> {
        let is_inside = |line: &&Line| line.is_blank() || (line.is_text() && line.indent >= indent);
        let count = self.lines[self.at..].iter().take_while(is_inside).count();
        self.take_code(count, "")
    }

    /// Whether code starts here that nothing marks as code.
    fn is_at_code(&self) -> bool {
        const LOOKAHEAD: usize = 6;
        let mut ahead = (0..LOOKAHEAD).map_while(|ahead| self.text(ahead));
        self.lines.len() > 1
            && ahead.any(bare_code::ends)
            && self.text(0).is_some_and(bare_code::starts)
    }

    /// Runs while brackets are open, or while lines look like code.
    fn bare_code(&mut self) -> Block<'a> {
        let indent = self.lines[self.at].indent;
        let mut open = 0;
        let mut count = 0;
        for line in &self.lines[self.at..] {
            let is_code = open > 0
                || line.indent > indent
                || bare_code::starts(line.text)
                || bare_code::ends(line.text);
            let is_inside = line.is_blank() || (line.is_text() && is_code);
            if !is_inside {
                break;
            }
            open += line.text.matches(['{', '(']).count();
            open = open.saturating_sub(line.text.matches(['}', ')']).count());
            count += 1;
        }
        self.take_code(count, "cpp")
    }

    fn take_code(&mut self, count: usize, language: &'a str) -> Block<'a> {
        let mut code = String::new();
        for line in &self.lines[self.at..self.at + count] {
            code.extend([&" ".repeat(line.indent), line.text, "\n"]);
        }
        self.at += count;
        let text = dedent(&code);
        Block::Code { language, text }
    }

    fn paragraph(&mut self) -> Block<'a> {
        let mut parts = Vec::new();
        let mut above = self.lines[self.at];
        let mut start = above.start;
        let mut in_code_span = false;
        // Lines that are indented under one with a colon are laid out by hand.
        let mut introduced_at = None;
        self.at += 1;
        while let Some(text) = self.text(0) {
            if self.ends_paragraph(above.text, text) {
                break;
            }
            let line = self.lines[self.at];
            in_code_span ^= above.text.matches('`').count() % 2 == 1;
            if above.text.ends_with(':') {
                introduced_at.get_or_insert(above.indent);
            }
            let is_laid_out = introduced_at
                .is_some_and(|indent| above.indent.max(line.indent) > indent)
                && sentences::is_complete(above.text);
            if !in_code_span && (is_laid_out || sentences::starts_anew(above.text, text)) {
                parts.push(spans::parse(&self.source[start..above.end()]));
                start = line.start;
            }
            above = line;
            self.at += 1;
        }
        parts.push(spans::parse(&self.source[start..above.end()]));
        Block::Paragraph(parts)
    }

    fn ends_paragraph(&self, above: &str, line: &str) -> bool {
        sentences::starts_list(above, line)
            || lines::is_rule(line)
            || lines::heading(line, false).is_some()
            || self.is_at_table()
            || (self.is_at_code() && !sentences::goes_on(above, line))
            || (above.ends_with(':') && self.is_at_code())
    }
}
