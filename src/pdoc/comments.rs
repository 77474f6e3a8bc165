//! Cutting the YAML between `@pdoc` and `@endp` out of a comment of any style.

use std::ops::Range;
use std::path::Path;

use crate::diagnostic::{Place, Result, error};
use crate::markdown::text::indentation;
use crate::markdown::{code_ranges, is_within};
use crate::world::paths;

pub struct Found {
    /// The line of `@pdoc`.
    pub line: usize,
    /// From that line to the end of `@endp`'s.
    pub range: Range<usize>,
    pub yaml: String,
    /// How many characters were cut from the front of each line.
    pub margins: Vec<usize>,
}

pub fn find(path: &Path, text: &str) -> Result<Vec<Found>> {
    // A guide that shows a block in fenced code does not define one.
    let samples = if paths::is_markdown(path) || paths::is_template(path) { code_ranges(text) } else { Vec::new() };
    let mut end = 0;
    let mut lines = text.split_inclusive('\n').zip(1..).map(|(line, number)| {
        end += line.len();
        (line.trim_end(), number, end - line.len()..end)
    });
    let mut found = Vec::new();
    while let Some((line, number, opener)) = lines.next() {
        if leader(line, "@pdoc").is_none() || is_within(&samples, opener.end - 1) {
            continue;
        }
        let unclosed = || error!("this @pdoc block has no @endp").at(Place::of_line(path, text, number));
        let mut body = Vec::new();
        let (mark, closer) = loop {
            let (line, _, range) =
                lines.next().filter(|(line, ..)| leader(line, "@pdoc").is_none()).ok_or_else(unclosed)?;
            match leader(line, "@endp") {
                Some(mark) => break (mark, range),
                None => body.push(line),
            }
        };
        // Lines of a `/* */` comment may lack their star. A line comment cannot lack its mark: code stands there.
        if mark != "*" && body.iter().any(|line| !line.is_empty() && !line.trim_start().starts_with(mark)) {
            return Err(unclosed());
        }
        let (yaml, margins) = without_margin(&body, mark);
        found.push(Found { line: number, range: opener.start..closer.end, yaml, margins });
    }
    Ok(found)
}

/// The comment marks before `tag`, when the line holds nothing else.
fn leader<'a>(line: &'a str, tag: &str) -> Option<&'a str> {
    let (before, after) = line.split_once(tag)?;
    let is_marks = |text: &str| text.chars().all(|c| c.is_whitespace() || "/*#;-%'\"!<>(){}[]=:".contains(c));
    let (before, is_quoted) = (before.trim(), before.trim().ends_with('"') && !before.contains("\"\"\""));
    (!is_quoted && (is_marks(before) || before.eq_ignore_ascii_case("rem") || before == "r\"\"\"") && is_marks(after))
        .then_some(before)
}

fn without_margin(body: &[&str], mark: &str) -> (String, Vec<usize>) {
    let bare: Vec<&str> = body
        .iter()
        .map(|line| line.trim_start().strip_prefix(mark).filter(|_| !mark.is_empty()).unwrap_or(line))
        .collect();
    let shared = bare.iter().filter(|line| !line.is_empty()).map(|line| indentation(line).len()).min().unwrap_or(0);
    let (mut yaml, mut margins) = (String::new(), Vec::new());
    for (whole, line) in body.iter().zip(bare) {
        let line = line.get(shared..).unwrap_or("");
        margins.push(whole[..whole.len() - line.len()].chars().count());
        // Unreal code is indented with tabs, which YAML refuses.
        yaml.extend([&indentation(line).replace('\t', "    "), line.trim_start_matches([' ', '\t']), "\n"]);
    }
    (yaml, margins)
}
