//! The HTML that an author may use. As on GitHub, it runs no script and brings no style.

#[rustfmt::skip]
const ELEMENTS: &[&str] = &[
    "a", "abbr", "address", "article", "aside", "audio", "b", "bdi", "bdo", "big", "blockquote", "br",
    "caption", "center", "cite", "code", "col", "colgroup", "dd", "del", "details", "dfn", "div", "dl", "dt",
    "em", "figcaption", "figure", "font", "h1", "h2", "h3", "h4", "h5", "h6", "hr", "i", "img", "ins", "kbd",
    "li", "mark", "ol", "p", "picture", "pre", "q", "rp", "rt", "ruby", "s", "samp", "section", "small",
    "source", "span", "strike", "strong", "sub", "summary", "sup", "table", "tbody", "td", "tfoot", "th",
    "thead", "time", "tr", "track", "tt", "u", "ul", "var", "video", "wbr",
];

/// Neither `style` nor `class`, by which an element could cover the frame or pass for a part of it.
#[rustfmt::skip]
const PLAIN_ATTRIBUTES: &[&str] = &[
    "align", "alt", "aria-hidden", "aria-label", "autoplay", "border", "cellpadding", "cellspacing", "clear",
    "color", "colspan", "controls", "datetime", "dir", "download", "height", "hspace", "kind", "label", "lang",
    "loading", "loop", "media", "muted", "nowrap", "open", "playsinline", "rel", "reversed", "rowspan",
    "scope", "size", "sizes", "span", "srclang", "start", "target", "title", "type", "valign", "value",
    "vspace", "width",
];

/// What becomes of an attribute.
pub enum Use {
    Kept,
    /// It is a link, or names a picture.
    Address,
    /// Links can lead to it.
    Anchor,
    Dropped,
}

pub fn element(name: &str) -> Option<&'static str> {
    ELEMENTS.iter().copied().find(|known| *known == name)
}

pub fn attribute(name: &str) -> Use {
    match name {
        "href" | "src" | "srcset" | "poster" => Use::Address,
        "id" | "name" => Use::Anchor,
        _ if PLAIN_ATTRIBUTES.contains(&name) => Use::Kept,
        _ => Use::Dropped,
    }
}
