//! Finding the tags of a comment.

use crate::markdown::prose::fences;

#[derive(Clone, Copy, PartialEq)]
pub enum Tag {
    None,
    Brief,
    Details,
    /// It tells Doxygen where the comment goes, and takes one line.
    Structure,
    /// `@class` and its kin: it says what the comment is about, and takes one line.
    Subject,
    Param,
    Returns,
    ReturnValue,
    /// With the words that go before its text.
    Note(&'static str),
    See,
    Deprecated,
}

/// The text under one tag.
pub struct Section<'a> {
    pub tag: Tag,
    pub text: &'a str,
}

/// A tag runs to the next tag or blank line. Code holds neither.
pub fn split(text: &str) -> Vec<Section<'_>> {
    let mut sections = Vec::new();
    let mut tag = Tag::None;
    let mut start = 0;
    if memchr::memchr2(b'@', b'\\', text.as_bytes()).is_some() {
        let mut code = fences::all(text).into_iter().peekable();
        for at in memchr::memchr3_iter(b'@', b'\\', b'\n', text.as_bytes()) {
            while code.next_if(|code| code.range.end <= at).is_some() {}
            if at < start || code.peek().is_some_and(|code| code.range.contains(&at)) {
                continue;
            }
            let next = match text[at..].strip_prefix('\n') {
                Some(below) => ends_above(tag, below).then_some((Tag::None, at + 1)),
                None => tag_at(text, at),
            };
            if let Some((next_tag, next_start)) = next {
                let text = &text[start..at];
                sections.push(Section { tag, text });
                tag = next_tag;
                start = next_start;
            }
        }
    }
    let text = &text[start..];
    sections.push(Section { tag, text });
    sections
}

fn ends_above(tag: Tag, below: &str) -> bool {
    match tag {
        Tag::None | Tag::Details => false,
        Tag::Structure | Tag::Subject => true,
        _ => below.trim_start_matches([' ', '\t']).starts_with('\n'),
    }
}

/// The tag that the `@` or backslash at `at` starts, and where its name ends.
fn tag_at(text: &str, at: usize) -> Option<(Tag, usize)> {
    let rest = text[at + 1..].trim_start_matches(|c: char| c.is_ascii_alphabetic());
    let end = text.len() - rest.len();
    let word = text[at + 1..end].to_ascii_lowercase();
    let sure = sure_tag(&word);
    let tag = sure.or_else(|| tag_or_noun(&word))?;
    let before = text[..at].trim_end_matches([' ', '\t']);
    if rest.starts_with(['_', '\\']) {
        return None;
    }
    if before.is_empty() || before.ends_with('\n') {
        return Some((tag, end));
    }
    // In mid-line, "(or @see X)" is part of its sentence, and `\note.txt` of a path.
    let stands_apart =
        before.len() < at && (text[at..].starts_with('@') || rest.starts_with([' ', '[']));
    let follows_sentence = before.ends_with('.') && tag != Tag::Subject && !rest.starts_with('-');
    (stands_apart && (sure.is_some() || follows_sentence)).then_some((tag, end))
}

/// The tags that count in mid-sentence too.
fn sure_tag(word: &str) -> Option<Tag> {
    Some(match word {
        "brief" | "short" => Tag::Brief,
        "details" => Tag::Details,
        "param" | "params" | "outparam" => Tag::Param,
        "return" | "returns" => Tag::Returns,
        "retval" => Tag::ReturnValue,
        "note" | "remark" | "remarks" => Tag::Note(""),
        "warning" | "attention" => Tag::Note("Warning: "),
        "todo" => Tag::Note("To do: "),
        "tparam" => Tag::Note("Template parameter "),
        "throws" => Tag::Note("Throws "),
        "deprecated" => Tag::Deprecated,
        _ => return None,
    })
}

/// The tags that in mid-sentence may be the author's words: "the @date field".
fn tag_or_noun(word: &str) -> Option<Tag> {
    Some(match word {
        "ingroup" | "relates" | "memberof" | "headerfile" | "anchor" => Tag::Structure,
        "class" | "struct" | "enum" | "union" | "interface" | "namespace" => Tag::Subject,
        "result" => Tag::Returns,
        "bug" => Tag::Note("Bug: "),
        "pre" => Tag::Note("Precondition: "),
        "post" => Tag::Note("Postcondition: "),
        "invariant" => Tag::Note("Invariant: "),
        "since" => Tag::Note("Since "),
        "author" | "authors" => Tag::Note("Author: "),
        "version" => Tag::Note("Version: "),
        "date" => Tag::Note("Date: "),
        "throw" | "exception" => Tag::Note("Throws "),
        "see" | "sa" => Tag::See,
        _ => return None,
    })
}

/// Less the dash or colon after a tag. A dash on a later line starts a list.
pub fn without_separator(text: &str) -> &str {
    const SEPARATORS: [&str; 7] = ["- ", "-\t", "-- ", ":", "：", "– ", "— "];
    let text = text.trim_start_matches([' ', '\t']);
    let mut stripped = SEPARATORS.iter().filter_map(|mark| text.strip_prefix(mark));
    let rest = stripped.next().filter(|_| !text.starts_with("::"));
    let rest = rest.unwrap_or(text).trim_start_matches([' ', '\t']);
    // The indentation of a first line says whether the second is nested in it.
    rest.trim_start_matches('\n')
}
