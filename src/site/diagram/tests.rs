use super::*;

const KINDS: [&str; 5] = [
    "flowchart LR\n  Alpha -->|go| Beta\n",
    "sequenceDiagram\n  actor Alpha\n  Alpha->>+Beta: go\n",
    "stateDiagram-v2\n  [*] --> Alpha\n  Alpha --> Beta: go\n",
    "classDiagram\n  Alpha <|-- Beta\n",
    "erDiagram\n  Alpha ||--o{ Beta : go\n",
];

fn drawn(source: &str) -> String {
    draw(source, "p").unwrap_or_else(|fault| panic!("{}", fault.problem.message))
}

fn labels(figure: &str) -> String {
    let document = Document::parse(figure).unwrap();
    let texts = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    let parts = texts
        .flat_map(|text| text.descendants())
        .filter(|node| node.is_text());
    parts.filter_map(|node| node.text()).collect()
}

#[test]
fn each_kind_is_the_same_each_time_with_text_for_labels_and_ids_of_its_own() {
    for source in KINDS {
        let figure = drawn(source);
        assert_eq!(figure, drawn(source));
        assert!(labels(&figure).contains("Alpha"), "{source}");
        let document = Document::parse(&figure).unwrap();
        let ids = document
            .descendants()
            .filter_map(|node| node.attribute("id"));
        let mut ids: Vec<&str> = ids.collect();
        assert!(ids.iter().all(|id| id.starts_with("p-")), "{ids:?}");
        ids.sort_unstable();
        assert!(ids.windows(2).all(|pair| pair[0] != pair[1]), "{ids:?}");
    }
}

#[test]
fn what_the_macros_escape_is_shown_as_it_was() {
    let figure = drawn("flowchart LR\n  a[\"T#lt;b#gt;#amp;#quot;#35;#96;概\"]\n");
    assert_eq!(labels(&figure), "T<b>&\"#`概");
}

#[test]
fn a_link_becomes_a_plain_box() {
    let figure = drawn(
        "flowchart LR\n  a --> b --> c\n  click a \"a.md\"\n  click b \"https://b.c/\"\n  click c \"javascript:d()\"\n",
    );
    assert!(!figure.contains("href=") && !figure.contains("<a "));
    assert_eq!(labels(&figure), "abc");
}

#[test]
fn a_fault_says_why_and_where() {
    let fault = |source: &str| draw(source, "p").err().unwrap();
    assert_eq!(fault("graph LR\n  a --> b\n  a --> --> [\n").line, Some(3));
    assert!(
        fault("pie\n \"a\": 1\n")
            .problem
            .message
            .contains("flowcharts")
    );
    let long = format!("graph LR\n{}", "%% comment\n".repeat(5000));
    assert!(fault(&long).problem.message.contains("50000 characters"));
}

#[test]
fn any_blank_parts_words() {
    for blank in ['\u{A0}', '\u{2003}', '\u{3000}'] {
        let figure = drawn(&format!("erDiagram\n  A {{\n{blank}int{blank}id\n  }}\n"));
        assert_eq!(figure, drawn("erDiagram\n  A {\n int id\n  }\n"));
    }
}

#[test]
fn a_huge_diagram_is_refused_before_it_is_laid_out() {
    let message = |source: String| draw(&source, "p").err().unwrap().problem.message.clone();
    let chain: String = (0..3000).map(|n| format!("a{n}-->a{}\n", n + 1)).collect();
    for kind in ["graph LR", "stateDiagram-v2", "classDiagram"] {
        assert!(message(format!("{kind}\n{chain}")).contains("too large"));
    }
    let side = ["a"; 3000].join(" & ");
    assert!(message(format!("graph LR\n{side} --> {side}\n")).contains("500 `&`"));
}

#[test]
fn many_labels_are_drawn_unless_one_would_show_an_entity() {
    let members: String = (0..250).map(|n| format!("+f{n}()\n")).collect();
    let source = format!("classDiagram\nclass A {{\n{members}}}\n");
    assert!(labels(&drawn(&source)).contains("+f249()"));
    assert!(draw(&source.replace("+f0", "+f#quot;"), "p").is_err());
}

#[test]
fn a_panic_is_caught() {
    assert_eq!(quiet::catch_panic(|| 1), Some(1));
    assert_eq!(quiet::catch_panic(|| panic!("in merman")), None::<()>);
}
