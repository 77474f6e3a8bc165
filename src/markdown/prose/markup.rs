//! Finding the markup within a paragraph: code, emphasis, references and web addresses.

use super::escapes::is_escape;
use super::fences::{self, within_reach};

/// A piece of a paragraph. Its text is the comment's own, line breaks included.
#[derive(Clone, Copy)]
pub enum Span<'a> {
    Text(&'a str),
    Code(&'a str),
    Emphasis(&'a str),
    Strong(&'a str),
    /// The name of a symbol. The label may be empty.
    Reference {
        name: &'a str,
        label: &'a str,
    },
    /// An `http` or `https` address. The label may be empty.
    Web {
        address: &'a str,
        label: &'a str,
    },
}

/// A span, and how it was written.
pub struct Markup<'a> {
    /// Words that stand for the command itself.
    pub lead: &'static str,
    pub span: Span<'a>,
    pub length: usize,
}

impl<'a> Markup<'a> {
    /// The span that takes all of `text` but its `rest`.
    fn before(rest: &str, text: &str, span: Span<'a>) -> Self {
        Self {
            lead: "",
            span,
            length: text.len() - rest.len(),
        }
    }
}

/// The first markup at or after `from`, and where it starts.
pub fn next_markup(text: &str, from: usize) -> Option<(usize, Markup<'_>)> {
    for (at, byte) in (from..).zip(&text.as_bytes()[from..]) {
        let starts_word =
            || !text[..at].ends_with(|c: char| c.is_ascii_alphanumeric() || ":.\\*".contains(c));
        let found = match byte {
            b'`' if at == from || !text[..at].ends_with('`') => ticked(&text[at..]),
            b'@' | b'\\' if starts_word() && !is_escape(text, at) => command(&text[at..]),
            b'*' if starts_word() => starred(&text[at..]),
            b'{' => braced(&text[at..]),
            b'[' => labelled_address(&text[at..]),
            b'<' => element(&text[at..]),
            b'h' if text[at..].starts_with("http") => bare_address(&text[at..]),
            _ => continue,
        };
        if let Some(markup) = found {
            return Some((at, markup));
        }
    }
    None
}

/// Code between two runs of as many backticks.
fn ticked(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    let inside = text.trim_start_matches('`');
    let ticks = &text[..text.len() - inside.len()];
    let mut closers = inside.match_indices(ticks).map(|(at, _)| at);
    let length = closers
        .find(|at| !inside[..*at].ends_with('`') && !inside[at + ticks.len()..].starts_with('`'))?;
    let code = Some(inside[..length].trim()).filter(|code| !code.is_empty())?;
    let rest = &inside[length + ticks.len()..];
    Some(Markup::before(rest, text, Span::Code(code)))
}

/// `**strong**`. Single stars are too often pointers.
fn starred(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    let (inside, rest) = text.strip_prefix("**")?.split_once("**")?;
    let is_words = inside.starts_with(char::is_alphanumeric)
        && !inside.ends_with(char::is_whitespace)
        && !inside.contains(['*', '`', '@', '\\']);
    let ends_word = !rest.starts_with(char::is_alphanumeric);
    (is_words && ends_word).then(|| Markup::before(rest, text, Span::Strong(inside)))
}

fn command(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    if let Some(fenced) = fences::by_command(text, 0) {
        let rest = &text[fenced.range.end..];
        let code = fenced.code.trim();
        return (fenced.is_closed && !code.is_empty())
            .then(|| Markup::before(rest, text, Span::Code(code)));
    }
    let (name, argument) = text[1..].split_once(char::is_whitespace)?;
    let argument = argument.trim_start();
    let word = leading_word(argument);
    let after_word = &argument[word.len()..];
    if word.trim_matches('`').is_empty() {
        return None;
    }
    let styled = |span| Some(Markup::before(after_word, text, span));
    let lead = match name {
        "c" | "p" => return styled(Span::Code(word.trim_matches('`'))),
        "a" | "e" | "em" => return styled(Span::Emphasis(word)),
        "b" => return styled(Span::Strong(word)),
        "link" => {
            let ends = ["@endlink", "\\endlink"];
            if let Some((inside, rest)) = ends.iter().find_map(|end| argument.split_once(end)) {
                return Some(Markup::before(rest, text, link(inside)?));
            }
            ""
        }
        "ref" => "",
        "see" | "sa" => "see ",
        "copydoc" | "copybrief" | "copydetails" => "See ",
        _ => return None,
    };
    if !word.starts_with(|c: char| c.is_alphanumeric() || "_:#~`".contains(c)) {
        return None;
    }
    let quoted = after_word.strip_prefix(" \"").filter(|_| name == "ref");
    let labelled = quoted.and_then(|quoted| quoted.split_once('"'));
    let (label, rest) = labelled.unwrap_or(("", after_word));
    let markup = Markup::before(rest, text, target(word.trim_matches('`'), label.trim()));
    Some(Markup { lead, ..markup })
}

/// The argument of a command: up to a blank outside brackets, less the punctuation of the sentence.
fn leading_word(text: &str) -> &str {
    let mut depth = 0;
    let mut end = text.len();
    let last_closer = text.rfind([')', ']', '>']).unwrap_or(0);
    for (at, character) in text.char_indices() {
        match character {
            '(' | '[' | '<' if at < last_closer => depth += 1,
            ')' | ']' | '>' if depth > 0 => depth -= 1,
            _ if depth > 0 && character != '\n' => {}
            _ if character.is_whitespace() || ")]，。".contains(character) => {
                end = at;
                break;
            }
            _ => {}
        }
    }
    let word = text[..end].trim_end_matches(['.', ',', ';', ':', '!', '?']);
    word.strip_suffix("'s").unwrap_or(word)
}

/// Javadoc's `{@link Name label}` and `{@code text}`.
fn braced(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    let (inside, rest) = text.strip_prefix("{@")?.split_once('}')?;
    let (name, argument) = inside.split_once(char::is_whitespace)?;
    let span = match name {
        "link" | "linkplain" | "see" | "ref" => link(argument)?,
        "code" if !argument.trim().is_empty() => Span::Code(argument.trim()),
        _ => return None,
    };
    Some(Markup::before(rest, text, span))
}

/// A target, and perhaps a label after it.
fn link(text: &str) -> Option<Span<'_>> {
    let text = text.trim();
    let word = Some(leading_word(text)).filter(|word| !word.is_empty())?;
    let label = &text[word.len()..];
    if label.starts_with(char::is_whitespace) {
        Some(target(word, label.trim_start()))
    } else {
        Some(target(text, ""))
    }
}

fn target<'a>(name: &'a str, label: &'a str) -> Span<'a> {
    match leading_address(name) {
        Some(address) if address == name => Span::Web { address, label },
        _ => Span::Reference { name, label },
    }
}

/// `<https://…>`, or code in one of the elements for it.
fn element(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    if let Some(address) = leading_address(&text[1..]) {
        let rest = text[1 + address.len()..].strip_prefix('>')?;
        return Some(Markup::before(rest, text, Span::Web { address, label: "" }));
    }
    let elements = [("<code>", "</code>"), ("<tt>", "</tt>"), ("<c>", "</c>")];
    let (code, rest) = elements
        .iter()
        .find_map(|(opener, closer)| text.strip_prefix(opener)?.split_once(closer))?;
    let code = Some(code.trim()).filter(|code| !code.is_empty())?;
    Some(Markup::before(rest, text, Span::Code(code)))
}

/// `[label](https://…)`
fn labelled_address(text: &str) -> Option<Markup<'_>> {
    let text = within_reach(text);
    let (label, after) = text[1..].split_once(']')?;
    let after = after.strip_prefix('(').filter(|_| !label.contains('['))?;
    let address = leading_address(after)?;
    let rest = after[address.len()..].strip_prefix(')')?;
    let label = label.trim();
    Some(Markup::before(rest, text, Span::Web { address, label }))
}

fn bare_address(text: &str) -> Option<Markup<'_>> {
    let address = leading_address(text)?;
    let rest = &text[address.len()..];
    Some(Markup::before(rest, text, Span::Web { address, label: "" }))
}

fn leading_address(text: &str) -> Option<&str> {
    let after_scheme = text
        .strip_prefix("https://")
        .or(text.strip_prefix("http://"))?;
    let mut depth = 0;
    let length = after_scheme.find(|c: char| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth < 0 || c.is_whitespace() || c.is_control() || "<>\"`\\，。".contains(c)
    });
    let path = &after_scheme[..length.unwrap_or(after_scheme.len())];
    let path = path.trim_end_matches(['.', ',', ';', ':', '!', '?', '\'', '}', ']']);
    let scheme_length = text.len() - after_scheme.len();
    (!path.is_empty()).then(|| &text[..scheme_length + path.len()])
}
