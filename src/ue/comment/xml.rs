//! The XML comments that Visual Studio writes.

use std::borrow::Cow;

/// Each element that has an attribute: how it opens, and what stands before and after the attribute's value.
const WITH_NAMES: [(&str, &str, &str); 7] = [
    ("<param name=\"", "\n@param ", " "),
    ("<typeparam name=\"", "\n@tparam ", " "),
    ("<exception cref=\"", "\n@throws ", " "),
    ("<seealso cref=\"", "\n@see ", " "),
    ("<see langword=\"", "`", "`"),
    ("<paramref name=\"", "`", "`"),
    ("<typeparamref name=\"", "`", "`"),
];

/// How the elements open that are links, and may hold a label.
const LINKS: [&str; 2] = ["<see cref=\"", "<see href=\""];

/// The ampersand is last, so that `&amp;lt;` is read once.
const ENTITIES: [(&str, &str); 4] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&amp;", "&"),
];

const PLAIN: [(&str, &str); 13] = [
    ("<summary>", "\n@brief "),
    ("<returns>", "\n@return "),
    ("<remarks>", "\n@note "),
    ("<para>", "\n\n"),
    ("</para>", "\n\n"),
    ("</summary>", ""),
    ("</returns>", ""),
    ("</remarks>", ""),
    ("</param>", ""),
    ("</typeparam>", ""),
    ("</exception>", ""),
    ("</seealso>", ""),
    ("</see>", ""),
];

/// The comment with Doxygen's tags in place of those elements.
pub fn with_tags(comment: &str) -> Cow<'_, str> {
    if !comment.contains("<summary>") {
        return comment.into();
    }
    let mut text = comment.to_owned();
    for opener in LINKS {
        text = rewritten(&text, opener, link);
    }
    for (opener, before, after) in WITH_NAMES {
        text = rewritten(&text, opener, |element| {
            [before, element.value, after, element.rest].concat()
        });
    }
    for (written, meant) in PLAIN.into_iter().chain(ENTITIES) {
        text = text.replace(written, meant);
    }
    text.into()
}

/// An element with one attribute.
struct Element<'a> {
    value: &'a str,
    /// It ends in `/>`.
    is_empty: bool,
    /// What follows its opening tag, up to the next element of its kind.
    rest: &'a str,
}

impl<'a> Element<'a> {
    /// Reads `value"/> rest`.
    fn parse(text: &'a str) -> Option<Self> {
        let (value, tail) = text.split_once('"')?;
        Some(Self {
            value,
            is_empty: tail.trim_start().starts_with('/'),
            rest: tail.trim_start_matches([' ', '/']).strip_prefix('>')?,
        })
    }
}

/// The text with what `rewrite` gives in place of each element that starts with `opener`, and of its rest.
fn rewritten(text: &str, opener: &str, rewrite: impl Fn(Element) -> String) -> String {
    let mut pieces = text.split(opener);
    let mut out = pieces.next().unwrap_or("").to_owned();
    for piece in pieces {
        match Element::parse(piece) {
            Some(element) => out.push_str(&rewrite(element)),
            None => out.extend([opener, piece]),
        }
    }
    out
}

fn link(element: Element) -> String {
    let labelled = element
        .rest
        .split_once("</see>")
        .filter(|_| !element.is_empty);
    let (label, rest) = labelled.unwrap_or(("", element.rest));
    let label = label.replace("<c>", "").replace("</c>", "");
    // A `cref` has braces for a template's arguments.
    let target = element.value.replace('{', "<").replace('}', ">");
    format!("{{@link {target} {label}}}{rest}")
}
