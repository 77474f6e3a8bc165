//! A page's own outline, as nested lists.

use crate::markdown::escape;
use crate::site::content::Heading;

/// Empty when there is too little to be worth a column.
pub fn html(title: &str, outline: &[Heading]) -> String {
    let headings = without_title(title, outline);
    let mut out = String::new();
    if headings.len() < 2 {
        return out;
    }
    // The depth of each list that is open. A heading may skip depths, or stand above the first.
    let mut open: Vec<u8> = Vec::new();
    for heading in headings {
        while open.len() > 1 && heading.depth <= open[open.len() - 2] {
            open.pop();
            out.push_str("</li></ul>");
        }
        match open.last_mut() {
            Some(depth) if heading.depth <= *depth => {
                *depth = heading.depth;
                out.push_str("</li>\n");
            }
            _ => {
                open.push(heading.depth);
                out.push_str("<ul>");
            }
        }
        out.push_str("<li");
        if heading.is_cpp_only {
            out.push_str(" data-cpp-only");
        }
        out.push_str("><a href=\"#");
        escape::push_html(&mut out, &escape::url_path(&heading.anchor));
        out.push_str("\">");
        escape::push_html(&mut out, &heading.text);
        out.push_str("</a>");
    }
    out.push_str(&"</li></ul>".repeat(open.len()));
    out
}

/// A first heading that repeats the title and holds all others only adds a level.
fn without_title<'a>(title: &str, outline: &'a [Heading]) -> &'a [Heading] {
    match outline {
        [first, rest @ ..]
            if first.text == title && rest.iter().all(|other| other.depth > first.depth) =>
        {
            rest
        }
        _ => outline,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lists, with brackets for their tags.
    fn shape(title: &str, depths: &[u8]) -> String {
        let heading = |depth: &u8| Heading {
            depth: *depth,
            text: depth.to_string(),
            ..Heading::default()
        };
        let outline: Vec<Heading> = depths.iter().map(heading).collect();
        let mut text = html(title, &outline);
        for tag in ["<li><a href=\"#\">", "</a>", "</li>", "\n"] {
            text = text.replace(tag, "");
        }
        text.replace("<ul>", "[").replace("</ul>", "]")
    }

    #[test]
    fn depths_may_be_skipped_or_start_deep() {
        assert_eq!(shape("", &[1, 2, 3, 2, 1]), "[1[2[3]2]1]");
        assert_eq!(shape("", &[1, 4, 2, 3, 1]), "[1[42[3]]1]");
        assert_eq!(shape("", &[3, 2, 3]), "[32[3]]");
    }

    #[test]
    fn the_title_is_left_out_when_it_holds_all() {
        assert_eq!(shape("1", &[1, 2, 2]), "[22]");
        assert_eq!(shape("1", &[1, 2]), "");
        assert_eq!(shape("1", &[1, 2, 1]), "[1[2]1]");
    }
}
