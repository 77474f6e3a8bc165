//! Where the sentences of a comment end.

use std::borrow::Cow;

use super::lines::{self, Line, Marker};

/// A line this long may have been broken only because it was full.
const FULL_LINE: usize = 70;

/// A line this long is from an author who wraps none.
const UNWRAPPED_LINE: usize = 122;

/// The room that a tag may have taken from the start of a line.
const TAG_WIDTH: usize = 24;

/// No sentence ends with one of these.
const LINKING_WORDS: [&str; 33] = [
    "a", "an", "and", "are", "as", "at", "be", "between", "by", "each", "every", "for", "from",
    "given", "if", "in", "into", "is", "its", "new", "of", "on", "or", "than", "that", "the",
    "their", "this", "to", "using", "via", "when", "with",
];

/// These have a capital only where they start a sentence.
const OPENING_WORDS: [&str; 30] = [
    "Also",
    "An",
    "By",
    "Called",
    "Can",
    "Defaults",
    "Does",
    "For",
    "If",
    "In",
    "It",
    "May",
    "Must",
    "Note",
    "Only",
    "Otherwise",
    "Returns",
    "See",
    "Should",
    "The",
    "These",
    "This",
    "Use",
    "Used",
    "Useful",
    "Uses",
    "We",
    "When",
    "Will",
    "You",
];

/// Something always follows these.
const ABBREVIATIONS: [&str; 21] = [
    "a.k.a", "aka", "approx", "ca", "cf", "dr", "e.g", "eg", "esp", "ex", "excl", "fig", "i.e",
    "ie", "incl", "mr", "mrs", "resp", "viz", "vs", "w.r.t",
];

/// These end a sentence only before a capital.
const SHORT_FORMS: [&str; 11] = [
    "avg", "ch", "eq", "etc", "max", "min", "no", "nr", "num", "sec", "ver",
];

/// Whether the author meant the break between two lines.
/// Many comments have a sentence on each line, and no full stops.
pub(super) fn starts_anew(above: &str, line: &str) -> bool {
    let last = last_word(above);
    let first = first_word(line);
    if awaits_argument(last) || is_linking_word(last) {
        return false;
    }
    if has_columns(above) && has_columns(line) {
        return true;
    }
    if is_entry(line) {
        return !may_be_wrapped_into_entry(above, line);
    }
    if last.ends_with(':') {
        return is_short(above);
    }
    if is_punctuated(last) {
        return false;
    }
    opens_sentence(first)
        || (is_short(above) && last.ends_with(is_ideograph))
        || has_capital_after_early_break(above, line)
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or("")
}

fn last_word(line: &str) -> &str {
    line.split_whitespace().next_back().unwrap_or("")
}

/// Whether a word is one that no sentence ends with.
pub fn is_linking_word(word: &str) -> bool {
    LINKING_WORDS.contains(&word)
}

fn is_short(line: &str) -> bool {
    line.len() < FULL_LINE
}

/// A command such as `@ref`, whose name is on the next line.
fn awaits_argument(word: &str) -> bool {
    word.starts_with(['@', '\\']) || word.starts_with("{@")
}

/// After a full line that ends in mid-sentence, `x = 1` may start the next by chance.
fn may_be_wrapped_into_entry(above: &str, line: &str) -> bool {
    !is_short(above)
        && last_word(above).ends_with(char::is_alphabetic)
        && !is_entry(above)
        && !is_label(first_word(line))
}

/// Punctuation already says how the next word follows, so the text reads well without the break.
fn is_punctuated(word: &str) -> bool {
    word.ends_with([',', ';', '-', '(', '/']) || has_stop(word)
}

/// A `@copydoc` becomes a sentence of its own.
fn opens_sentence(word: &str) -> bool {
    word.starts_with("@copy")
        || word.starts_with("\\copy")
        || OPENING_WORDS.contains(&word.trim_end_matches(','))
}

/// Whether a line starts with a capital, and its first word would have fitted on the line above.
/// A name such as `FDoor` has its capital anywhere, so it needs surer signs of room than a plain word does.
fn has_capital_after_early_break(above: &str, line: &str) -> bool {
    let first = first_word(line);
    if !first.starts_with(char::is_uppercase) {
        return false;
    }
    let mut later_letters = first.trim_end_matches(',').chars().skip(1);
    let is_plain_word = later_letters.all(|c| c.is_lowercase() || "'-/".contains(c));
    let joined_length = above.len() + first.len();
    let surely_had_room = joined_length + TAG_WIDTH < line.len() || above.len() > UNWRAPPED_LINE;
    surely_had_room || (is_plain_word && joined_length < FULL_LINE)
}

fn has_columns(line: &str) -> bool {
    line.contains("   ")
}

/// Whether a line is too short to have been wrapped, and could end where it does.
pub(super) fn is_complete(line: &str) -> bool {
    let last = last_word(line);
    line.len() + TAG_WIDTH / 2 < FULL_LINE && !is_linking_word(last) && !last.ends_with(',')
}

/// Whether a line goes on with the sentence above it, and does not merely follow it.
pub(super) fn goes_on(above: &str, line: &str) -> bool {
    let last = last_word(above);
    let is_open = last.ends_with(',') || is_linking_word(last);
    let is_wrapped = !is_short(above) && !has_stop(above);
    !starts_anew(above, line) && (is_open || is_wrapped || line.starts_with(char::is_lowercase))
}

pub(super) fn has_stop(text: &str) -> bool {
    let text = text.trim_end_matches([')', '"', '\'']);
    text.ends_with(['.', '!', '?', '。', '！', '？'])
}

/// Chinese and Japanese have no capitals to start a sentence with.
fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3040}'..='\u{30FF}' | '\u{4E00}'..='\u{9FFF}')
}

fn is_label(word: &str) -> bool {
    word.ends_with(':') && word.starts_with(char::is_uppercase)
}

/// A line of a list that Markdown has no form for: `Key: text`, `0 = off`, `Name - text` or `(a) text`.
fn is_entry(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let first = words.next().unwrap_or("");
    let second = words.next().unwrap_or("");
    let is_letter = matches!(
        first.as_bytes(),
        [b'(', b'a'..=b'z' | b'0'..=b'9', b')'] | [b'a'..=b'z', b')' | b'.']
    );
    is_letter
        || first == "+"
        || (first.ends_with(':') && !second.is_empty())
        || is_label(first)
        || (first.starts_with(char::is_uppercase) && second.ends_with(':'))
        || matches!(second, "=" | "-" | ":" | "->" | "=>" | "–" | "—" | "→")
}

/// Adds a sentence to a line, after a full stop if the line lacks one.
pub fn push(line: &mut String, sentence: &str) {
    if !line.is_empty() && !sentence.is_empty() {
        let has_stop = line.ends_with(['.', '!', '?', ':', '。']);
        line.push_str(if has_stop { " " } else { ". " });
    }
    line.push_str(sentence);
}

/// The first sentence, on one line.
pub fn first(text: &str) -> Cow<'_, str> {
    if !text.contains('\n') {
        return text[..sentence_length(text)].into();
    }
    // Code may have blank lines in it, but a comment that starts with a word starts with a paragraph.
    let head = text
        .split_once("\n\n")
        .filter(|_| text.starts_with(char::is_alphabetic));
    let all = lines::split(head.map_or(text, |(head, _)| head));
    let is_prose = |line: &Line| line.is_text() && !lines::is_rule(line.text);
    let mut rest = all.iter().skip_while(|line| !is_prose(line));
    let Some(mut above) = rest.next() else {
        return "".into();
    };
    if let Some(title) = lines::heading(above.text, true) {
        return title.into();
    }
    let mut paragraph = above.text.to_owned();
    for line in rest {
        let is_introduced = above.text.ends_with(':') && line.indent <= above.indent;
        let is_new = starts_anew(above.text, line.text) && (!is_introduced || is_entry(line.text));
        if !is_prose(line)
            || is_new
            || starts_list(above.text, line.text)
            || line.text.starts_with('|')
        {
            break;
        }
        paragraph.extend([" ", line.text]);
        above = line;
    }
    paragraph.truncate(sentence_length(&paragraph));
    paragraph.into()
}

/// Whether a line ends the paragraph above by being an item. A wrapped line may start with `0.` by chance.
pub(super) fn starts_list(above: &str, line: &str) -> bool {
    match lines::list_item(line) {
        None => false,
        Some((Marker::Number(_), _)) if above.ends_with(':') || has_stop(above) => true,
        Some((Marker::Number(number), _)) => {
            let last = last_word(above);
            !is_linking_word(last) && (number == 1 || is_short(above))
        }
        Some(_) => true,
    }
}

fn sentence_length(text: &str) -> usize {
    let mut in_code = false;
    let mut in_brackets = false;
    for (at, character) in text.char_indices() {
        let end = at + character.len_utf8();
        match character {
            '`' => in_code = !in_code && text[end..].contains('`'),
            '(' => in_brackets = super::fences::within_reach(&text[end..]).contains(')'),
            ')' => in_brackets = false,
            _ if in_code || in_brackets => {}
            '。' | '！' | '？' => return end,
            '!' | '?' if text[end..].starts_with(' ') => return end,
            '.' if text[end..].starts_with(' ') && is_full_stop(&text[..at], &text[end..]) => {
                return end;
            }
            _ => {}
        }
    }
    text.len()
}

/// Whether the dot between two texts ends a sentence.
fn is_full_stop(before: &str, after: &str) -> bool {
    let last = before.rsplit([' ', '(', '"']).next().unwrap_or("");
    let next = after.split_whitespace().next().unwrap_or("");
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(last));
    let is_item_number = last.len() == before.len() && last.parse::<u8>().is_ok();
    if is_item_number || is_among(&ABBREVIATIONS) {
        return false;
    }
    if is_among(&SHORT_FORMS) {
        return next.starts_with(char::is_uppercase);
    }
    // No list has every abbreviation, but they are short, and few sentences start with a small letter.
    if last.len() > 5 && !last.contains('.') {
        return true;
    }
    let next = next.trim_end_matches(['.', ',']);
    next.is_empty() || !next.chars().all(char::is_lowercase)
}
