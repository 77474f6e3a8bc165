//! What one line of a comment looks like.

use super::fences;
use crate::markdown::text::indentation;

pub const TAB_WIDTH: usize = 4;

/// A line of text, or all the lines of some fenced code.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// The column at which its text starts.
    pub indent: usize,
    /// Where its text starts in the comment.
    pub start: usize,
    /// With no blanks around it, unless it is code.
    pub text: &'a str,
    /// Only fenced code has one, which may be empty.
    pub language: Option<&'a str>,
}

impl Line<'_> {
    pub fn is_blank(&self) -> bool {
        self.text.is_empty() && self.language.is_none()
    }

    pub fn is_text(&self) -> bool {
        !self.text.is_empty() && self.language.is_none()
    }

    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }
}

pub fn split(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut done = 0;
    // Code that opens and closes on one line is a span.
    let blocks = fences::all(text).into_iter();
    for fenced in blocks.filter(|fenced| fenced.code.contains('\n')) {
        push_lines(&mut lines, &text[..fenced.range.start], done);
        let indent = lines.last().map_or(0, |line| line.indent);
        lines.pop_if(|line| line.is_blank());
        lines.push(Line {
            indent,
            start: fenced.range.start,
            text: fenced.code,
            language: Some(fenced.language),
        });
        done = fenced.range.end;
    }
    push_lines(&mut lines, text, done);
    lines
}

fn push_lines<'a>(lines: &mut Vec<Line<'a>>, text: &'a str, mut at: usize) {
    for line in text[at..].split('\n') {
        let advance = |column: usize, blank: u8| match blank {
            b'\t' => (column + 1).next_multiple_of(TAB_WIDTH),
            _ => column + 1,
        };
        lines.push(Line {
            indent: indentation(line).bytes().fold(0, advance),
            start: at + line.len() - line.trim_start().len(),
            text: line.trim(),
            language: None,
        });
        at += line.len() + 1;
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Marker {
    Bullet,
    Number(u32),
    /// Doxygen's `-#`.
    NextNumber,
}

/// The marker of a list's item, and the text after it. A `+` is none, since it may be a sign that matters.
pub fn list_item(line: &str) -> Option<(Marker, &str)> {
    let (word, rest) = line.split_once([' ', '\t'])?;
    let marker = match word {
        "-" | "*" | "•" | "@li" | "\\li" | "@arg" | "\\arg" => Marker::Bullet,
        "-#" => Marker::NextNumber,
        _ if word.len() <= 3 && word.starts_with(|c: char| c.is_ascii_digit()) => {
            Marker::Number(word.strip_suffix(['.', ')'])?.parse().ok()?)
        }
        _ => return None,
    };
    Some((marker, rest.trim_start()))
}

pub fn is_rule(line: &str) -> bool {
    line.len() >= 3 && line.chars().all(|c| "-=*_~#─═".contains(c))
}

/// The title in `## Title`, `=== Title ===`, `@par Title` or `@section id Title`.
/// One `#` may mean "number of", so it counts only where the line `stands_alone`.
pub fn heading(line: &str, stands_alone: bool) -> Option<&str> {
    if !line.starts_with(['#', '@', '\\', '=', '-']) {
        return None;
    }
    let (word, rest) = line.split_once([' ', '\t'])?;
    let rest = rest.trim_start();
    let title = match word.strip_prefix(['@', '\\']) {
        Some("par") => rest,
        Some("section" | "subsection" | "subsubsection") => {
            rest.split_once(' ').map_or(rest, |(_, title)| title)
        }
        _ if word == "#" && stands_alone && rest.starts_with(char::is_uppercase) => rest,
        _ if word.len() > 1 && word.bytes().all(|byte| byte == b'#') => {
            rest.strip_suffix(word).unwrap_or(rest)
        }
        _ if is_rule(word) || word == "--" => {
            let (title, last) = rest.rsplit_once(' ')?;
            (is_rule(last) || last == word).then_some(title)?
        }
        _ => return None,
    };
    Some(title.trim()).filter(|title| !title.is_empty())
}

/// The row of dashes under the head of a table.
pub fn is_table_rule(line: &str) -> bool {
    line.bytes().all(|byte| b"-:| \t".contains(&byte)) && line.contains('|') && line.contains('-')
}

/// The cells of a row. A bar in a code span or after a backslash divides nothing.
pub fn cells(row: &str) -> Vec<&str> {
    let row = row.strip_prefix('|').unwrap_or(row);
    let mut cells = Vec::new();
    let mut start = 0;
    let mut in_code = false;
    for (at, mark) in row.match_indices(['|', '`']) {
        if mark == "`" {
            in_code = !in_code && row[at + 1..].contains('`');
        } else if !in_code && !row[..at].ends_with('\\') {
            cells.push(row[start..at].trim());
            start = at + 1;
        }
    }
    if start < row.len() {
        cells.push(row[start..].trim());
    }
    cells
}
