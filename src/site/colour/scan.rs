//! The lengths of the tokens that most languages share. Each function is given text that starts with its token.

pub fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character))
        .unwrap_or(text.len())
}

pub fn word(text: &str) -> usize {
    run(text, is_word_character)
}

pub fn character(text: &str) -> usize {
    text.ceil_char_boundary(1)
}

/// Without its line break.
pub fn line(text: &str) -> usize {
    text.find('\n').unwrap_or(text.len())
}

/// From `opener` to the end of `closer`, or of the text.
pub fn enclosed(text: &str, opener: &str, closer: &str) -> usize {
    match text[opener.len()..].find(closer) {
        Some(inside) => opener.len() + inside + closer.len(),
        None => text.len(),
    }
}

/// `// …` or `/* … */`, if one starts here.
pub fn slash_comment(text: &str) -> Option<usize> {
    if text.starts_with("//") {
        return Some(line(text));
    }
    text.starts_with("/*").then(|| enclosed(text, "/*", "*/"))
}

/// A string that starts with an ASCII quote. One that is not closed ends with its line.
pub fn quoted(text: &str, escape: Option<u8>) -> usize {
    let bytes = text.as_bytes();
    let mut at = 1;
    while let Some(&byte) = bytes.get(at) {
        if byte == bytes[0] {
            return at + 1;
        }
        if byte == b'\n' {
            return at;
        }
        at += if Some(byte) == escape { 2 } else { 1 };
    }
    text.len()
}

/// `1`, `0xFF`, `1.f`, `1e-3`, `1'000`, but only the `1` of the range `1..5`.
pub fn number(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut at = 1;
    loop {
        let belongs = match bytes[at - 1..] {
            [_, b'.', b'.', ..] => false,
            [b'e' | b'E', b'+' | b'-', next, ..] | [_, b'\'', next, ..] => next.is_ascii_digit(),
            [_, byte, ..] => byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_'),
            _ => false,
        };
        if !belongs {
            return at;
        }
        at += 1;
    }
}
