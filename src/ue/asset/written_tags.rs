//! The gameplay tags in a value that is stored as text, as those of pins are.

/// The one field of the engine's `FGameplayTag`.
pub const TAG_FIELD: &str = "TagName";

/// Where a container repeats the parents of its tags, which nobody chose.
const PARENTS_FIELD: &str = "ParentTags";

/// From a struct as the editor copies it: `(GameplayTags=((TagName="A.B")))`.
pub fn written_tags(text: &str) -> Vec<&str> {
    let mut tags = Vec::new();
    // How many brackets of a list of parents are open.
    let mut in_parents = 0;
    let mut before = "";
    for (at, part) in split_at_quotes(text).enumerate() {
        // What stands between quotes may look like a field, but is none.
        if at % 2 == 1 {
            if in_parents == 0 && sets(before, TAG_FIELD) && !matches!(part, "" | "None") {
                tags.push(part);
            }
            continue;
        }
        for (offset, bracket) in part.match_indices(['(', ')']) {
            if bracket == "(" && (in_parents > 0 || sets(&part[..offset], PARENTS_FIELD)) {
                in_parents += 1;
            } else if in_parents > 0 {
                in_parents -= 1;
            }
        }
        before = part;
    }
    tags
}

/// Whether the value that follows `before` is that of `field`.
fn sets(before: &str, field: &str) -> bool {
    let start = before.trim_end().strip_suffix('=').unwrap_or("");
    start.rsplit(['(', ',']).next().map(str::trim) == Some(field)
}

/// Every second part is the inside of a string.
fn split_at_quotes(text: &str) -> impl Iterator<Item = &str> {
    let mut is_escaped = false;
    text.split(move |character| {
        let is_quote = character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        is_quote
    })
}

#[cfg(test)]
mod tests {
    use super::written_tags;

    #[test]
    fn parents_and_the_insides_of_strings_are_no_tags() {
        let text = r#"(Needs=(GameplayTags=((TagName="A.B.C")),ParentTags=((TagName="A.B"),(TagName="A"))),
            Note="(TagName=\"X\")",Empty=(ParentTags=),Gives=(TagName="D"),Unset=(TagName="None"))"#;
        assert_eq!(written_tags(text), ["A.B.C", "D"]);
    }
}
