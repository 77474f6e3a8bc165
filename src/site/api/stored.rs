//! A stored value, such as a default, with a link for each path in it that has a page.

use super::html::Html;

/// A longer list gets a line for each item.
const LONGEST_LIST_ON_A_LINE: usize = 60;

/// `shown` is a value as `reference::text::value` prints it. `target_of` is asked for each path.
pub fn html(shown: &str, target_of: impl Fn(&str) -> Option<String>) -> Html {
    let mut html = Html::default();
    if shown.is_empty() {
        return html;
    }
    let is_long_list = shown.starts_with('[') && shown.len() > LONGEST_LIST_ON_A_LINE;
    let mut depth = 0;
    let mut rest = shown;
    html.tag("<code>");
    while !rest.is_empty() {
        let (token, after) = rest.split_at(token_length(rest));
        // What is left of a path that was cut may be the path of something else.
        let is_path = token.starts_with('/') && !after.starts_with('…');
        let target = is_path.then(|| target_of(token)).flatten();
        html.link(token, target.as_deref());
        match token {
            "[" | "(" => depth += 1,
            "]" | ")" => depth -= 1,
            "," if is_long_list && depth == 1 => {
                html.tag("<br>");
            }
            _ => {}
        }
        rest = after;
    }
    html.tag("</code>");
    html
}

/// Of the string in quotes, the word or path, or the one sign that `text` starts with.
fn token_length(text: &str) -> usize {
    if text.starts_with('"') {
        let mut is_escaped = false;
        for (at, character) in text.char_indices().skip(1) {
            if character == '"' && !is_escaped {
                return at + 1;
            }
            is_escaped = character == '\\' && !is_escaped;
        }
        return text.len();
    }
    let is_in_word = |it: char| it.is_alphanumeric() || "_:./-".contains(it);
    match text.char_indices().find(|&(_, it)| !is_in_word(it)) {
        Some((0, sign)) => sign.len_utf8(),
        Some((end, _)) => end,
        None => text.len(),
    }
}

#[cfg(test)]
mod tests {
    /// With braces for a link.
    fn marked(shown: &str) -> String {
        let html = super::html(shown, |path| path.contains("BP").then(|| "x".to_owned()));
        let text = minijinja::Value::from(html).to_string();
        let text = text.replace("<a href=\"x\">", "{").replace("</a>", "}");
        text.replace("<code>", "").replace("</code>", "")
    }

    #[test]
    fn paths_are_links_at_any_depth() {
        assert_eq!(
            marked("[/G/BP_Tür, (A=/G/BP_B, B=/G/Mesh), BP]"),
            "[{/G/BP_Tür}, (A={/G/BP_B}, B=/G/Mesh), BP]"
        );
    }

    #[test]
    fn a_string_and_a_cut_path_are_not() {
        assert_eq!(
            marked(r#"["<\" /G/BP \\", /G/BP, /G/BP… (cut)"#),
            r"[&quot;&lt;\&quot; /G/BP \\&quot;, {/G/BP}, /G/BP… (cut)"
        );
    }

    #[test]
    fn a_long_list_has_a_line_for_each_item() {
        let item = "(Name=Lantern, Costs=[1, 2], Weight=0.5)";
        assert_eq!(
            marked(&format!("[{item}, {item}]")),
            format!("[{item},<br> {item}]")
        );
    }
}
