use proptest::prelude::*;

use super::*;
use crate::markdown::headings;

fn guide(markdown: &str) -> Content {
    render(markdown, Path::new("Guide.md"), &mut |_| None)
}

/// Without line breaks, and the links beside headings.
fn html(markdown: &str) -> String {
    let mut html = guide(markdown).html.replace('\n', "");
    while let Some(start) = html.find("<a class=\"anchor\"") {
        let length = html[start..].find("</a>").unwrap() + "</a>".len();
        html.replace_range(start..start + length, "");
    }
    html
}

fn ids(html: &str) -> Vec<&str> {
    let values = html.split(" id=\"").skip(1);
    values.map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn headings_have_githubs_anchors_and_no_id_repeats() {
    let page = guide(
        "---\na: b\n---\n<a name=\"a-1\"></a><a name=\"Old\"></a>\n\n# A\n<h2 id=\"own\">A</h2>\n\n## 🔥\n\n\
         <p id=\"own\"><b id=\"pet:content\">",
    );
    assert_eq!(ids(&page.html), ["old", "Old", "a", "own", "a-1"]);
    assert!(page.html.contains(
        "<h1 id=\"a\">A<a class=\"anchor\" href=\"#a\" aria-label=\"Link to here\"></a></h1>"
    ));
    assert!(!page.html.contains("a: b"));
    let outline: Vec<_> = page.outline.iter().map(|line| &line.anchor).collect();
    assert_eq!(outline, ["a", "a-1"]);
    assert_eq!(page.title, "A");
    assert_eq!(guide("text").title, "Guide");
}

#[test]
fn every_local_link_is_asked_for_with_its_place() {
    let markdown = "[a](a.md#x) ![b *c*](<b c.png> \"t\") [r] [w](https://x.y) [s](#Top) <a@b.c>\n\n\
                    <video controls poster='p.png'><source srcset=\"s.png 1x, t.png 2x\"></video>\n\n[r]: r.md\n";
    let mut places = Vec::new();
    let page = render(markdown, Path::new("A.md"), &mut |link| {
        places.push(&markdown[link.range.clone()]);
        (!link.path.is_empty()).then(|| format!("to/{}", link.path))
    });
    let expected = [
        "a.md#x", "b c.png", "#Top", "p.png", "s.png", "t.png", "r.md",
    ];
    assert_eq!(places, expected);
    assert_eq!(
        page.html,
        "<p><a href=\"to/a.md\">a</a> <img src=\"to/b c.png\" title=\"t\" alt=\"b c\"> <a href=\"to/r.md\">r</a> \
         <a href=\"https://x.y\">w</a> <a href=\"#top\">s</a> <a href=\"mailto:a@b.c\">a@b.c</a></p>\n\
         <p><video controls=\"\" poster=\"to/p.png\"><source srcset=\"to/s.png 1x, to/t.png 2x\"></video></p>\n"
    );
}

#[test]
fn alerts_tasks_and_tables_are_githubs() {
    assert_eq!(
        html("> [!TIP]\n> a\n\n- [x] b\n\n|c|\n|-:|\n|d|\n"),
        "<blockquote class=\"alert alert-tip\"><p class=\"alert-title\">Tip</p><p>a</p></blockquote>\
         <ul><li><input type=\"checkbox\" disabled=\"\" checked=\"\"> b</li></ul>\
         <table><thead><tr><th align=\"right\">c</th></tr></thead><tbody><tr><td align=\"right\">d</td></tr></tbody></table>"
    );
}

#[test]
fn footnotes_come_last_in_the_order_of_their_use() {
    let html = html("[^u]: unused\n\n[^a]: second\n\n[^b]: first[^a]\n\ntext[^B][^b][^none]\n");
    let places =
        ["text", "[^none]", "first", "second", "unused"].map(|word| html.find(word).unwrap());
    assert!(places.is_sorted());
    assert_eq!(
        ids(&html),
        [
            "pet:use-1",
            "pet:note-1",
            "pet:use-2",
            "pet:note-2",
            "pet:note-3"
        ]
    );
    assert!(!html.contains("#pet:use-3"));
}

#[test]
fn bare_addresses_are_links() {
    assert_eq!(
        html(
            "(https://a.b/c_d_(e)?f&g). www.h.i, xhttp://j http:// `http://k` [http://l](http://m)"
        ),
        "<p>(<a href=\"https://a.b/c_d_(e)?f&amp;g\">https://a.b/c_d_(e)?f&amp;g</a>). \
         <a href=\"http://www.h.i\">www.h.i</a>, xhttp://j http:// <code>http://k</code> \
         <a href=\"http://m\">http://l</a></p>"
    );
}

#[test]
fn raw_html_stays_but_cannot_leave_its_place() {
    let samples = [
        (
            "<details open><summary>a</summary>\n\nb\n\n</details>\n\nc",
            "<details open=\"\"><summary>a</summary><p>b</p></details><p>c</p>",
        ),
        (
            "</div></main>a<div align=center>",
            "&lt;/main&gt;a<div align=\"center\"></div>",
        ),
        ("a <b>b\n\nc</b>", "<p>a <b>b</b></p><p>c</p>"),
        (
            "<ul><li><div><li>a</div>",
            "<ul><li><div></div></li><li>a</li></ul>",
        ),
        (
            "<table><div><table>a",
            "<table><div></div></table><table>a</table>",
        ),
        ("<td><div>a</td>b", "<div>ab</div>"),
        ("a TArray<FName>", "<p>a TArray&lt;FName&gt;</p>"),
        (
            "<script>a<b></script>",
            "&lt;script&gt;a&lt;b&gt;&lt;/script&gt;",
        ),
        (
            "<p style='position:fixed' class=bar onclick=a()>b<!-- c",
            "<p>b</p>",
        ),
        (
            "<a href=' Java&#9;Script:a()'>b</a> [c](data:text/html,d)",
            "<p><a>b</a> <a>c</a></p>",
        ),
    ];
    let found = samples.map(|(markdown, _)| html(markdown));
    assert_eq!(found, samples.map(|(_, expected)| expected));
}

#[cfg(feature = "diagrams")]
#[test]
fn a_diagram_that_cannot_be_drawn_is_code_with_a_warning() {
    let good = "```mermaid\ngraph LR\na-->b\n```\n";
    let page = guide(&format!(
        "{good}{good}> ```mermaid\n> graph LR\n> a--> -->\n> ```\n"
    ));
    assert_eq!(page.html.matches("<svg").count(), 2);
    let ids = ids(&page.html);
    assert_eq!(
        ids.len(),
        std::collections::HashSet::<_>::from_iter(&ids).len()
    );
    assert!(
        page.html
            .contains("<pre><code>graph LR\na--&gt; --&gt;\n</code></pre>")
    );
    let lines = page
        .warnings
        .iter()
        .map(|warning| warning.place.as_ref().unwrap().line);
    assert_eq!(lines.collect::<Vec<_>>(), [11]);
}

#[test]
fn a_guide_is_cut_into_sections() {
    let markdown = "a\n# T\nb**c**\nd\n## U `v`\n- e\n- <i>f</i>\n\n```mermaid\ngraph\n```\n```\ng\n```\n## W\n";
    let found = findables(markdown, Path::new("A.md"), "A.html");
    let lines = found.iter().map(|section| {
        let parts = [&section.owner, &section.anchor, &section.text];
        let parts = parts.map(|part| part.as_deref().unwrap_or(""));
        format!("{}|{}", section.name, parts.join("|"))
    });
    assert_eq!(
        lines.collect::<Vec<_>>(),
        ["T|||a bc d", "U v|T|u-v|e f g", "W|T|w|"]
    );
}

#[test]
fn nothing_in_a_comment_is_live() {
    assert_eq!(
        fragment(
            "a<br><img src=x onerror=b()> ![c](http://d) [e](javascript:f)\n\n<script>\n\n# g"
        ),
        "<p>a<br>&lt;img src=x onerror=b()&gt; <a href=\"http://d\">c</a> <a>e</a></p>\n\
         <p>&lt;script&gt;\n\n# g</p>\n"
    );
}

proptest! {
    #![proptest_config(crate::seeded(500))]

    #[test]
    fn the_quick_way_gives_what_the_parser_does(text in "[aw]([aw1 .,;:'\"()?!/=+%*_-]|www.){0,12}") {
        prop_assert_eq!(fragment(&text), parsed_fragment(&text));
    }

    #[test]
    fn any_guide_is_balanced_and_has_the_anchors_that_a_check_knows(
        markdown in "(</?(div|li|ul|table|td|h2|p|a|b)( id=[aA])?>|[aé]|\n|\n\n|> |- |# |\\*|\\[\\^a\\](: )?|\\|a\\|\n\\|-\\|\n|```\n){0,24}",
    ) {
        let html = guide(&markdown).html;
        let mut open = Vec::new();
        for tag in html.split('<').skip(1) {
            let name = tag.split([' ', '>']).next().unwrap();
            match name.strip_prefix('/') {
                Some(ended) => prop_assert_eq!(open.pop(), Some(ended)),
                None if matches!(name, "br" | "hr") => {}
                None => open.push(name),
            }
        }
        prop_assert!(open.is_empty());
        let mut ids = ids(&html);
        for anchor in headings::anchors(&markdown) {
            prop_assert!(anchor.is_empty() || ids.contains(&anchor.as_str()), "{anchor} in {html}");
        }
        ids.sort_unstable();
        prop_assert!(ids.windows(2).all(|pair| pair[0] != pair[1]));
    }
}

#[test]
fn a_page_that_stands_alone_keeps_its_authors_html() {
    let markdown = "<style>a > b { top: 0 }</style>\n\n<h2 class=\"x\">Map</h2>\n\n\
        <svg><path d=\"M0 0\"/></svg> <iframe src=\"a.md\"></iframe>\n";
    let mut retarget = |_: &crate::markdown::links::Link| Some("a.html".to_owned());
    let html = super::render_alone(markdown, std::path::Path::new("a.md"), &mut retarget).html;
    for part in [
        "<style>a > b { top: 0 }</style>",
        "<h2 class=\"x\"><span id=\"map\"></span>Map</h2>",
        "<svg><path d=\"M0 0\"/></svg> <iframe src=\"a.html\"></iframe>",
    ] {
        assert!(html.contains(part), "{part} is not in {html}");
    }
}
