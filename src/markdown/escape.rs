//! Keeping text literal in Markdown, HTML and link targets.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// Text that Markdown shows as it is. Only what could be read as markup is escaped, to keep the source legible.
pub fn literal(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 8);
    for line in text.split_inclusive(['\n', '\r']) {
        let content = line.trim_end_matches(['\n', '\r']);
        let ending = &line[content.len()..];
        if content.trim_start_matches(BLANKS).is_empty() {
            // Blanks before a line break would make it a hard one.
            out.push_str(if ending.is_empty() { line } else { ending });
            continue;
        }
        let body = push_indentation(&mut out, content);
        let rest = push_line_start(&mut out, body);
        push_inline(&mut out, rest, |character| {
            character == '|' || is_bracket_or_emphasis(character)
        });
        escape_line_end(&mut out, ending);
        out.push_str(ending);
    }
    out
}

/// What Markdown takes for white space within a line.
const BLANKS: [char; 4] = [' ', '\t', '\x0B', '\x0C'];

/// Writes a line's indentation, and returns the rest. Four columns of it would start a code block,
/// where backslashes show, so then its first blank becomes an entity.
fn push_indentation<'a>(out: &mut String, line: &'a str) -> &'a str {
    let body = line.trim_start_matches(BLANKS);
    let indentation = &line[..line.len() - body.len()];
    if indentation.len() >= 4 || indentation.contains('\t') {
        push_entity(out, char::from(indentation.as_bytes()[0]));
        out.push_str(&indentation[1..]);
    } else {
        out.push_str(indentation);
    }
    body
}

/// Two blanks before a line break would make it a hard one, and a last ` #` would close a heading.
fn escape_line_end(out: &mut String, ending: &str) {
    let visible = out.trim_end_matches(BLANKS);
    let blanks = out.len() - visible.len();
    let before_hashes = visible.trim_end_matches('#');
    if before_hashes.len() < visible.len() && before_hashes.ends_with(BLANKS) {
        out.insert(before_hashes.len(), '\\');
    }
    if blanks >= 2
        && !ending.is_empty()
        && let Some(last) = out.pop()
    {
        push_entity(out, last);
    }
}

fn push_entity(out: &mut String, character: char) {
    out.push_str(&format!("&#{};", u32::from(character)));
}

/// Like [`literal`], for text that does not start a line and is in no table.
pub fn inline_literal(text: &str) -> String {
    let mut out = String::with_capacity(text.len() + 8);
    push_inline(&mut out, text, is_bracket_or_emphasis);
    out
}

/// These may pair with markup around the text, so they are escaped wherever they stand.
fn is_bracket_or_emphasis(character: char) -> bool {
    matches!(character, '[' | ']' | '<' | '>' | '*' | '~')
}

/// Writes what would make the line a heading, quote, list or rule, escaped. Returns the rest.
pub(super) fn push_line_start<'a>(out: &mut String, line: &'a str) -> &'a str {
    let digits = line.bytes().take_while(u8::is_ascii_digit).count();
    let ends_word = |at: usize| line[at..].chars().next().is_none_or(char::is_whitespace);
    let is_rule = || {
        line.trim_end()
            .bytes()
            .all(|byte| b"-=:| \t\x0B\x0C".contains(&byte))
    };
    let is_markup = match line.as_bytes().get(digits) {
        Some(b'.' | b')') => digits > 0 && ends_word(digits + 1),
        _ if digits > 0 => false,
        Some(b'#' | b'>') => true,
        Some(b'-' | b'+' | b'*') if ends_word(1) => true,
        Some(b'-' | b'=' | b'|' | b':') => is_rule(),
        _ => false,
    };
    if !is_markup {
        return line;
    }
    out.extend([&line[..digits], "\\", &line[digits..=digits]]);
    &line[digits + 1..]
}

/// Escapes what would be markup inside a line, and every character for which `always` holds.
pub(super) fn push_inline(out: &mut String, text: &str, always: impl Fn(char) -> bool) {
    let bytes = text.as_bytes();
    let is_word = |at: Option<usize>| {
        at.and_then(|at| bytes.get(at))
            .is_some_and(|byte| byte.is_ascii_alphanumeric())
    };
    let mut copied = 0;
    for (at, byte) in bytes
        .iter()
        .enumerate()
        .filter(|(_, byte)| byte.is_ascii_punctuation())
    {
        let (before, after) = (at.checked_sub(1), bytes.get(at + 1));
        let is_markup = always(char::from(*byte))
            || match byte {
                b'`' => true,
                b'\\' => after.is_none_or(|next| !next.is_ascii_alphanumeric() && *next != b' '),
                b'_' => !(is_word(before) && is_word(Some(at + 1))),
                b'*' | b'~' => {
                    !(after == Some(&b' ') && before.is_some_and(|before| bytes[before] == b' '))
                }
                b'<' => after.is_none_or(|next| !b" =".contains(next)),
                b']' => after.is_some_and(|next| b"([:".contains(next)),
                b'[' => after == Some(&b'^') || at == 0,
                b'&' => {
                    bytes[at + 1..]
                        .iter()
                        .take(34)
                        .find(|next| !next.is_ascii_alphanumeric() && **next != b'#')
                        == Some(&b';')
                }
                // mdBook would run `{{#include ...}}`.
                b'#' => text[..at].trim_end_matches(' ').ends_with("{{"),
                b'$' => {
                    after.is_some_and(|next| *next != b' ')
                        && bytes[at + 1..].iter().take(200).any(|next| *next == b'$')
                }
                _ => false,
            };
        if is_markup {
            out.extend([&text[copied..at], "\\"]);
            copied = at;
        }
    }
    out.push_str(&text[copied..]);
}

/// Markdown made to fit one table cell.
pub fn cell(markdown: &str) -> String {
    if memchr::memchr3(b'|', b'\n', b'\r', markdown.as_bytes()).is_none() {
        return markdown.trim().to_owned();
    }
    let mut out = String::with_capacity(markdown.len());
    for character in markdown.trim().chars() {
        match character {
            '|' if out.bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 0 => {
                out.push_str("\\|")
            }
            '\n' if out.bytes().rev().take_while(|byte| *byte == b'\\').count() % 2 == 1 => {
                out.push_str("\\<br>")
            }
            '\n' => out.push_str("<br>"),
            '\r' => {}
            _ => out.push(character),
        }
    }
    out
}

/// A table of Markdown cells.
pub fn table<S: AsRef<str>>(headings: &[S], rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let mut table = line(
        headings
            .iter()
            .map(|heading| cell(heading.as_ref()))
            .collect(),
    );
    table.push_str(&format!("|{}\n", "---|".repeat(headings.len())));
    table.extend(
        rows.into_iter()
            .map(|row| line(row.iter().map(|text| cell(text)).collect())),
    );
    table
}

/// A code span, whatever backticks the text holds. Empty text gives nothing.
pub fn code_span(text: &str) -> String {
    if text.is_empty() {
        return String::new();
    }
    if !text.contains(['`', '\n']) {
        return ["`", text, "`"].concat();
    }
    let ticks = "`".repeat(longest_backtick_run(text) + 1);
    let pad = if text.starts_with('`') || text.ends_with('`') {
        " "
    } else {
        ""
    };
    format!("{ticks}{pad}{}{pad}{ticks}", text.replace('\n', " "))
}

/// A fenced block whose fence is longer than any inside.
pub fn code_block(text: &str, language: &str) -> String {
    let fence = "`".repeat(longest_backtick_run(text).max(2) + 1);
    let end = if text.is_empty() || text.ends_with('\n') {
        ""
    } else {
        "\n"
    };
    [&fence, language, "\n", text, end, &fence, "\n"].concat()
}

fn longest_backtick_run(text: &str) -> usize {
    if text.contains('`') {
        text.split(|character| character != '`')
            .map(str::len)
            .max()
            .unwrap_or(0)
    } else {
        0
    }
}

/// For HTML, SVG and XML, in text and in attributes.
pub fn html(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    push_html(&mut out, text);
    out
}

/// Adds what [`html`] gives to `out`.
pub fn push_html(out: &mut String, text: &str) {
    let plain = text.bytes().position(may_need_escape_in_html);
    let (plain, rest) = text.split_at(plain.unwrap_or(text.len()));
    out.push_str(plain);
    for character in rest.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            '\0'..='\x08' | '\x0B' | '\x0C' | '\x0E'..='\x1F' | '\u{FFFE}' | '\u{FFFF}' => {
                out.push('\u{FFFD}')
            }
            _ => out.push(character),
        }
    }
}

/// Like [`html`], with no copy of a text that stays as it is.
pub fn html_or_same(text: &str) -> Cow<'_, str> {
    if text.bytes().any(may_need_escape_in_html) {
        Cow::Owned(html(text))
    } else {
        Cow::Borrowed(text)
    }
}

/// Goes by a character's first byte, which is 0xEF for U+FFFE and U+FFFF.
fn may_need_escape_in_html(byte: u8) -> bool {
    matches!(byte, b'&' | b'<' | b'>' | b'"' | b'\'' | ..0x20 | 0xEF)
}

/// A file's path as the target of a link. Letters outside ASCII stay legible.
pub fn url_path(path: &str) -> String {
    const UNSAFE: &AsciiSet = &CONTROLS
        .add(b' ')
        .add(b'"')
        .add(b'#')
        .add(b'%')
        .add(b'(')
        .add(b')')
        .add(b'<')
        .add(b'>')
        .add(b'?')
        .add(b'[')
        .add(b']')
        .add(b'\\')
        .add(b'`')
        .add(b'|')
        .add(b'&')
        .add(b':')
        .add(b'\'');
    if path.bytes().all(|byte| {
        byte.is_ascii_alphanumeric() || matches!(byte, b'/' | b'.' | b'_' | b'-' | b'+')
    }) {
        return path.to_owned();
    }
    let mut out = String::with_capacity(path.len());
    for character in path.chars() {
        match character.is_ascii() {
            true => out.extend(utf8_percent_encode(
                character.encode_utf8(&mut [0; 4]),
                UNSAFE,
            )),
            false => out.push(character),
        }
    }
    out
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use pulldown_cmark::{Event, Tag, TagEnd};

    use super::*;

    /// Markdown shows neither the blanks around a line nor how many empty lines there are.
    fn visible_lines(text: &str) -> Vec<&str> {
        let lines = text
            .split(['\n', '\r'])
            .map(|line| line.trim_matches(BLANKS));
        lines.filter(|line| !line.is_empty()).collect()
    }

    /// The text that Markdown shows, or the first markup in it.
    fn shown(markdown: &str) -> Result<String, String> {
        let mut shown = String::new();
        for (event, _) in crate::markdown::events(markdown) {
            match event {
                Event::Text(part) => shown.push_str(&part),
                Event::SoftBreak | Event::End(TagEnd::Paragraph) => shown.push('\n'),
                Event::Start(Tag::Paragraph) => {}
                other => return Err(format!("{markdown:?} holds {other:?}")),
            }
        }
        Ok(shown)
    }

    proptest! {
        #![proptest_config(crate::seeded(4000))]

        #[test]
        fn literal_text_reads_back_unchanged(
            text in r"([a1é#*_`<>\[\]()!|&;\\~.+=:^$-]|[ \t\r\n\x0C\xA0]|\n|\n\n|    |--|&amp;|&#32;){0,14}",
        ) {
            let shown = shown(&literal(&text)).map_err(TestCaseError::fail)?;
            prop_assert_eq!(visible_lines(&shown), visible_lines(&text));
        }
    }

    #[test]
    fn indentation_and_the_end_of_a_line_are_no_markup() {
        assert_eq!(literal("a\n\n    T<int*>"), "a\n\n&#32;   T\\<int\\*\\>");
        assert_eq!(literal("a  \nC# or #"), "a &#32;\nC# or \\#");
        assert_eq!(literal(" and "), " and ");
    }

    #[test]
    fn a_cell_is_not_escaped_twice() {
        assert_eq!(cell(&literal("a|b")), r"a\|b");
        assert_eq!(cell("a|b\r\nc"), r"a\|b<br>c");
    }
}
