//! Taking the common indentation off a comment's lines.

use crate::markdown::prose::{TAB_WIDTH, is_list_item};
use crate::markdown::text::indentation;

/// The columns that `//` or ` *` took before a line's text. They decide how far its first tab reaches.
const MARK_WIDTH: usize = 2;

/// The lines as one text, less the indentation of the first.
pub fn without_margin(lines: &[&str]) -> String {
    let margin = lines.first().map_or("", |line| indentation(line));
    if has_list_in_tabs_and_spaces(lines) {
        return aligned_with_spaces(lines, width(margin));
    }
    let unindented = lines.iter().map(|line| {
        line.strip_prefix(margin)
            .unwrap_or_else(|| line.trim_start())
    });
    unindented.collect::<Vec<_>>().join("\n")
}

/// The depth of such a list's items shows only in the columns at which the author saw them.
fn has_list_in_tabs_and_spaces(lines: &[&str]) -> bool {
    let is_item_after_tab =
        |line: &&str| indentation(line).contains('\t') && is_list_item(line.trim_start());
    lines.iter().any(is_item_after_tab) && lines.iter().any(|line| indentation(line).contains(' '))
}

fn aligned_with_spaces(lines: &[&str], margin: usize) -> String {
    let align = |line: &&str| {
        let indent = width(indentation(line)).saturating_sub(margin);
        " ".repeat(indent) + line.trim_start()
    };
    lines.iter().map(align).collect::<Vec<_>>().join("\n")
}

fn width(blanks: &str) -> usize {
    let mut column = MARK_WIDTH;
    for blank in blanks.bytes() {
        column += 1;
        if blank == b'\t' {
            column = column.next_multiple_of(TAB_WIDTH);
        }
    }
    column - MARK_WIDTH
}
