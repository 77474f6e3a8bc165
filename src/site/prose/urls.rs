//! Web addresses: those that stand bare in text, and those that may not be followed.

use std::ops::Range;

pub fn can_follow(url: &str) -> bool {
    url != super::NOWHERE && !is_dangerous(url)
}

/// Whether following it would run a script, or open a page that is written in the address itself.
fn is_dangerous(url: &str) -> bool {
    let Some((before_colon, rest)) = url.split_once(':') else {
        return false;
    };
    // A browser skips blanks and control characters.
    let letters = before_colon.chars().filter(|character| *character > ' ');
    match letters.collect::<String>().to_ascii_lowercase().as_str() {
        "javascript" | "vbscript" => true,
        "data" => !rest.starts_with("image/"),
        _ => false,
    }
}

/// The addresses that GitHub makes links of: those that start with `http://`, `https://` or `www.`.
pub fn bare(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    if !text.contains("://") && !text.contains("www.") {
        return found;
    }
    let mut word_start = 0;
    for word in text.split_inclusive(ends_address) {
        if let Some(range) = in_word(word.trim_end_matches(ends_address)) {
            found.push(word_start + range.start..word_start + range.end);
        }
        word_start += word.len();
    }
    found
}

/// Chinese and Japanese put no blank after their punctuation.
fn ends_address(character: char) -> bool {
    character.is_whitespace() || "<>\"，。、；（）「」".contains(character)
}

fn in_word(word: &str) -> Option<Range<usize>> {
    let starts = ["https://", "http://", "www."].into_iter();
    let found = starts.filter_map(|prefix| Some((word.find(prefix)?, prefix)));
    let (start, prefix) = found.min()?;
    let is_joined = |last: char| last.is_ascii_alphanumeric() || matches!(last, '.' | '/' | '@');
    if word[..start].ends_with(is_joined) {
        return None;
    }
    let address = without_trailing_punctuation(&word[start..]);
    let host = address.strip_prefix(prefix)?;
    host.starts_with(char::is_alphanumeric)
        .then_some(start..start + address.len())
}

/// A closing bracket stays if the address opened it.
fn without_trailing_punctuation(mut address: &str) -> &str {
    let unopened = |open, close| {
        let closed = address.matches(close).count();
        closed.saturating_sub(address.matches(open).count())
    };
    let mut parentheses = unopened('(', ')');
    let mut brackets = unopened('[', ']');
    loop {
        match address.as_bytes().last() {
            Some(b'?' | b'!' | b'.' | b',' | b':' | b';' | b'*' | b'_' | b'~' | b'\'') => {}
            Some(b')') if parentheses > 0 => parentheses -= 1,
            Some(b']') if brackets > 0 => brackets -= 1,
            _ => return address,
        }
        address = &address[..address.len() - 1];
    }
}
