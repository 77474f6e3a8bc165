//! What Doxygen gives to a file, a page or a group, and not to the declaration below.

use super::line::{Line, opens_example};

pub fn remove(lines: &mut Vec<Line>, name: &str) {
    if lines.iter().all(|line| command(line.text).is_none()) {
        return;
    }
    let example = lines.iter().position(|line| opens_example(line.text));
    let examples = lines.split_off(example.unwrap_or(lines.len()));
    let describes_function = lines.iter().any(|line| {
        command(line.text).is_some_and(|(word, _)| matches!(word, "param" | "return" | "returns"))
    });
    let last_opener = lines.iter().rposition(|line| opens_group(line.text));
    let mut kept: Vec<Line> = Vec::new();
    let mut is_elsewhere = false;
    for (index, mut line) in lines.drain(..).enumerate() {
        let heads_group = last_opener.is_some_and(|opener| opener >= index);
        let follows_text = || kept.iter().any(|line| !line.text.trim().is_empty());
        match command(line.text) {
            Some(("file", argument)) if is_file_name(argument) && !describes_function => {
                kept.clear();
                is_elsewhere = true;
            }
            // Some write it for the name of the declaration, or of a parameter.
            Some(("name", title)) if title == name => continue,
            Some(("name", _)) if heads_group && !follows_text() && !describes_function => {
                is_elsewhere = true;
            }
            Some(("name", _)) if opens_group(line.text) => continue,
            // With no `@{`, the text below the title may well be the declaration's.
            Some(("name", title)) if is_title(title) && !follows_text() => continue,
            Some(("page", _)) if follows_text() || describes_function => {}
            Some(("defgroup" | "addtogroup" | "weakgroup" | "mainpage" | "page", _)) => {
                if describes_function && !heads_group {
                    continue;
                }
                is_elsewhere = true;
            }
            Some(("class" | "struct" | "enum" | "interface", _)) => is_elsewhere = false,
            Some(("{" | "}", rest)) => {
                is_elsewhere = false;
                line.text = rest;
                if rest.is_empty() {
                    continue;
                }
            }
            Some(("cond" | "endcond", _)) => continue,
            _ => {}
        }
        if !is_elsewhere {
            kept.push(line);
        }
        is_elsewhere &= !opens_group(line.text);
    }
    if !is_elsewhere {
        kept.extend(examples);
    }
    *lines = kept;
}

/// The command that a line starts with, and the rest of the line.
fn command(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start().strip_prefix(['@', '\\'])?;
    let length = if line.starts_with(['{', '}']) {
        1
    } else {
        line.bytes().take_while(u8::is_ascii_alphabetic).count()
    };
    Some((&line[..length], line[length..].trim()))
}

fn opens_group(line: &str) -> bool {
    line.ends_with("@{") || line.ends_with("\\{") || matches!(command(line), Some(("{", _)))
}

/// Whether what follows `@name` is a few words with a capital, and no sentence about a parameter.
fn is_title(text: &str) -> bool {
    const MOST_WORDS: usize = 3;
    let starts_sentence = ["The ", "A ", "An "]
        .iter()
        .any(|word| text.starts_with(word));
    text.split_whitespace().count() <= MOST_WORDS
        && !text.starts_with(char::is_lowercase)
        && !starts_sentence
        && !text.ends_with('.')
}

/// Whether what follows `@file` is nothing or a name, and no description of a parameter.
fn is_file_name(argument: &str) -> bool {
    let mut words = argument.trim_start_matches(':').split_whitespace();
    let first = words.next().unwrap_or("");
    words.next().is_none() || first.trim_end_matches('.').contains('.')
}
