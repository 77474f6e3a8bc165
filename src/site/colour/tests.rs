use proptest::prelude::*;

use super::*;

/// The coloured parts, as `class:text`.
fn parts(language: &str, text: &str) -> String {
    let html = code(language, text);
    let spans = html.split("<span class=\"hl-").skip(1);
    let parts = spans.map(|span| {
        let (class, rest) = span.split_once("\">").unwrap();
        format!(
            "{class}:{}",
            without_tags(rest.split_once("</span>").unwrap().0).trim()
        )
    });
    parts.collect::<Vec<_>>().join(" ")
}

fn without_tags(html: &str) -> String {
    let texts = html.split('<').map(|part| part.rsplit('>').next().unwrap());
    let text: String = texts.collect();
    let text = text.replace("&lt;", "<").replace("&gt;", ">");
    let text = text.replace("&quot;", "\"").replace("&#39;", "'");
    text.replace("&amp;", "&")
}

#[test]
fn cpp_knows_unreals_macros_and_types() {
    assert_eq!(
        parts(
            "C++",
            "#include <a.h>\n#if 0\nUPROPERTY(EditAnywhere) TArray<int32> A = Get(1'000, 1.f); // b\n"
        ),
        "macro:#include string:<a.h> macro:#if number:0 macro:UPROPERTY type:TArray type:int32 \
         function:Get number:1'000 number:1.f comment:// b"
    );
    assert_eq!(
        parts("cpp", r#"return L"a\"b" + R"x(")")x" /* c"#),
        r#"keyword:return string:L"a\"b" string:R"x(")")x" comment:/* c"#
    );
}

#[test]
fn a_signature_asks_for_each_name_with_what_qualifies_it() {
    let mut asked = Vec::new();
    let html = signature("const ::UE::FDoor& Open(A::B<C> D)", &mut |name| {
        asked.push(name.to_owned());
        (name == "UE::FDoor").then(|| "a&b.html".to_owned())
    });
    assert_eq!(asked, ["UE", "UE::FDoor", "Open", "A", "A::B", "C", "D"]);
    assert!(html.contains("::<a class=\"hl-type\" href=\"a&amp;b.html\">FDoor</a>&amp;"));
}

#[test]
fn each_language_gets_its_colours() {
    let samples = [
        (
            "ini",
            "[A]\n+B=(C=\"d\",E=-1.5) \n; f",
            "type:[A] keyword:+ key:B key:C string:\"d\" key:E number:-1.5 comment:; f",
        ),
        (
            "powershell",
            "if ($a) { Get-Item -Path 'C:\\' } # b",
            "keyword:if macro:$a function:Get-Item key:-Path string:'C:\\' comment:# b",
        ),
        (
            "pet",
            "if {{ f(\"}}\") }} {% let a = 1 // b %} 2",
            "macro:{{ function:f string:\"}}\" macro:}} macro:{% keyword:let number:1 comment:// b macro:%}",
        ),
        (
            "rhai",
            "for a in 1..5 { #{b: `c`} }",
            "keyword:for keyword:in number:1 number:5 key:b string:`c`",
        ),
        (
            "json",
            "{\"a\": [\"b\", 1, true]}\n",
            "key:\"a\" string:\"b\" number:1 keyword:true",
        ),
        ("yml", "a: 'b' # c\n", "key:a string:'b' comment:# c"),
        ("toml", "a = \"b\"\n", "key:a string:\"b\""),
        ("diff", "-a\n+b\n c\n", "deleted:-a inserted:+b"),
        (
            "csharp",
            "class A { } // b\n",
            "keyword:class type:A comment:// b",
        ),
        (
            "sh",
            "pet --all 'a' # b\n",
            "function:pet key:--all string:'a' comment:# b",
        ),
        ("batch", "rem a\n", "keyword:rem comment:a"),
        (
            "python",
            "def a(): return 1\n",
            "keyword:def function:a keyword:return number:1",
        ),
        ("rust", "fn a() {}\n", "keyword:fn function:a"),
        ("xml", "<a b=\"c\"/>\n", "key:a type:b string:\"c\""),
        ("javascript", "return 'a'\n", "keyword:return string:'a'"),
        ("nonesuch", "return 1\n", ""),
    ];
    let found = samples.map(|(language, text, _)| parts(language, text));
    assert_eq!(found, samples.map(|(_, _, expected)| expected));
}

#[test]
fn past_a_limit_a_block_is_plain_and_whole() {
    let long_line = format!("1\n{}\n2\n", "[".repeat(2000));
    let long = format!("1\n{}2\n", format!("{}\n", " ".repeat(900)).repeat(40));
    for text in [long_line, long] {
        assert_eq!(parts("json", &text), "number:1");
        assert_eq!(without_tags(&code("json", &text)), text);
    }
}

proptest! {
    #![proptest_config(crate::seeded(300))]

    #[test]
    fn colouring_keeps_the_text(
        text in "([\"'`\\\\#<>&é概$@=(){}%.1eRL: \n-]|//|/\\*|\\{\\{|\\{%|::|#include |u8|R\"){0,24}",
    ) {
        for language in ["cpp", "ini", "ps1", "pet", "rhai", "json"] {
            prop_assert_eq!(&without_tags(&code(language, &text)), &text);
        }
    }
}
