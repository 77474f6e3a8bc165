//! Which comments belong to a declaration, and their text without the comment marks.

use super::arrows::has_back_arrow;
use super::noise::{self, Line};
use super::tokens::{Comment, Tokens};
use crate::markdown::text::indentation;
use crate::ue::comment::without_margin;

/// The text of the comments above token `index`, where the declaration of `name` starts.
pub fn leading(tokens: &Tokens, index: usize, name: &str) -> Option<String> {
    let all = tokens.comments_before(index);
    let all = &all[trailing_count(tokens, index, all)..];
    let mut group: Vec<&Comment> = Vec::new();
    for comment in all {
        if comment.text.starts_with("//~") {
            continue;
        }
        let follows_gap = group
            .last()
            .is_some_and(|last| !is_block(last) && comment.line > last.last_line + 1);
        if comment.is_directive || is_block(comment) || follows_gap {
            group.clear();
        }
        group.extend((!comment.is_directive).then_some(comment));
    }
    text(&group, name)
}

/// The text of the comment that ends the line of token `index`.
pub fn trailing(tokens: &Tokens, index: usize) -> Option<String> {
    let all = tokens.comments_before(index + 1);
    let beside = all[..trailing_count(tokens, index + 1, all)]
        .iter()
        .filter(|comment| !comment.text.starts_with("//~"));
    text(&beside.collect::<Vec<_>>(), "")
}

/// Whether the comment after token `index` says with `<` that it is about what stands before it.
fn points_back(tokens: &Tokens, index: usize) -> bool {
    let all = tokens.comments_before(index + 1);
    all[..trailing_count(tokens, index + 1, all)]
        .first()
        .is_some_and(has_back_arrow)
}

/// The comment above an item of a list that starts at token `index`. In a list that is written comma first,
/// it stands above the comma.
pub fn above_item(tokens: &Tokens, index: usize, name: &str) -> Option<String> {
    let text = leading(tokens, index, name);
    if text.is_none() && index > 0 && tokens.is(index - 1, ",") && tokens.starts_line(index - 1) {
        return leading(tokens, index - 1, name);
    }
    text
}

/// The comment beside an item of a list, on either side of the `,` or `;` at token `last`, if that is one.
pub fn beside_item(tokens: &Tokens, last: usize) -> Option<String> {
    let text = trailing(tokens, last);
    // Before a `;`, a comment with no arrow is code: `void Tick() /*override*/;`.
    if text.is_none() && (tokens.is(last, ",") || points_back_before(tokens, last)) {
        return trailing(tokens, last - 1);
    }
    text
}

/// Whether the comment of [`beside_item`] starts with an arrow.
pub fn item_points_back(tokens: &Tokens, last: usize) -> bool {
    points_back(tokens, last) || points_back_before(tokens, last)
}

/// Whether a comment with an arrow stands right before the `,` or `;` at token `index`.
fn points_back_before(tokens: &Tokens, index: usize) -> bool {
    if index == 0 || !matches!(tokens.text(index), "," | ";") {
        return false;
    }
    // Nearly always there is no room for one.
    let previous = tokens.span(index - 1..index);
    previous.end < tokens.offset(tokens.text(index)) && points_back(tokens, index - 1)
}

fn is_block(comment: &Comment) -> bool {
    comment.text.starts_with("/*")
}

/// How many of the comments before token `index` belong to the line of the token before it.
fn trailing_count(tokens: &Tokens, index: usize, comments: &[Comment]) -> usize {
    let Some(previous) = index.checked_sub(1).map(|at| tokens.at(at)) else {
        return 0;
    };
    let next = tokens.at(index);
    let column = |part: &str| {
        let before = &tokens.source[..tokens.offset(part)];
        before
            .bytes()
            .rev()
            .take(400)
            .take_while(|byte| *byte != b'\n')
            .map(|byte| if byte == b'\t' { 4 } else { 1 })
            .sum::<usize>()
    };
    let mut last_line = previous.line;
    let belongs = |(position, comment): &(usize, &Comment)| {
        // In `{ /** A. */ A, /** B. */ B }` a comment is about what follows it.
        let leads = comment.last_line == next.line
            && !matches!(next.text, "}" | ")" | "," | ";" | "")
            && !comment.hangs;
        let beside = comment.line == previous.line && !leads;
        let is_aligned = || {
            column(comment.text) >= column(next.text) + 8
                || (column(comment.text) == column(comments[0].text)
                    && column(comment.text) > column(next.text))
        };
        let continues = || *position > 0 && comment.line == last_line + 1 && is_aligned();
        let hangs = comment.line == last_line + 1
            && (comment.hangs || (*position > 0 && has_back_arrow(comment)));
        let belongs = !comment.is_directive && (beside || hangs || continues());
        last_line = comment.last_line;
        belongs
    };
    comments.iter().enumerate().take_while(belongs).count()
}

fn text(group: &[&Comment], name: &str) -> Option<String> {
    let first = group.first()?;
    let mut lines: Vec<Line> = Vec::new();
    for comment in group {
        let body = &comment.text[2..];
        let is_doc = body.starts_with(if is_block(comment) {
            ['*', '!']
        } else {
            ['/', '!']
        });
        let body = if has_back_arrow(comment) {
            &body[2..]
        } else {
            body.strip_prefix('!').unwrap_or(body)
        };
        if is_block(comment) {
            lines.extend(
                block_lines(body.strip_suffix("*/").unwrap_or(body), is_doc)
                    .into_iter()
                    .map(|text| Line { text, is_doc }),
            );
        } else {
            let text = body
                .strip_prefix('/')
                .filter(|rest| !rest.starts_with('/'))
                .unwrap_or(body)
                .trim_end();
            // `///** Old. */` and `///FOld Member;` are comments that were commented out.
            let text = text
                .trim_start_matches('/')
                .strip_prefix("**")
                .and_then(|rest| rest.strip_suffix("*/"))
                .map_or(text, str::trim_end);
            lines.push(Line {
                text,
                is_doc: is_doc && text.starts_with([' ', '\t']),
            });
        }
    }
    let framed = first.text.starts_with("/*****");
    let lines = noise::remove(lines, framed, name);
    Some(without_margin(&lines)).filter(|text| text.contains(char::is_alphanumeric))
}

fn block_lines(body: &str, is_doc: bool) -> Vec<&str> {
    let mut lines: Vec<&str> = body
        .trim_matches('*')
        .split('\n')
        .map(str::trim_end)
        .collect();
    let has_star = |line: &&str| line.trim_start().starts_with('*');
    let strips_stars = is_doc
        || lines[1..]
            .iter()
            .filter(|line| !line.is_empty())
            .all(has_star);
    // Lines with no star are indented to the code, which the first line is not.
    let bare = lines[1..]
        .iter()
        .filter(|line| !line.is_empty() && !has_star(line));
    let margin = bare.map(|line| indentation(line).len()).min().unwrap_or(0);
    for line in &mut lines[1..] {
        *line = match line.trim_start().strip_prefix('*').filter(|_| strips_stars) {
            Some(rest) => rest,
            None => &line[margin.min(indentation(line).len())..],
        };
    }
    lines
}
