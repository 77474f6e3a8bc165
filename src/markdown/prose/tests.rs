//! What comments are printed as.

use proptest::prelude::*;

use super::*;

fn door_links(name: &str) -> Option<String> {
    name.starts_with("FDoor").then(|| "http:door".into())
}

#[test]
fn cpp_in_a_comment_stays_text() {
    assert_eq!(
        inline("A TArray<FName> of AActor* or *this, a * b"),
        r"A TArray\<FName> of AActor\* or \*this, a * b"
    );
    assert_eq!(
        block("# of hits\n[x](y.md) in [0..1]"),
        "\\# of hits\n\\[x\\](y.md) in [0..1]"
    );
    assert_eq!(inline("{{#include x}} MAX_HP"), r"{{\#include x}} MAX_HP");
    assert_eq!(inline(r"C:\a b, me@c d"), r"C:\a b, me@c d");
}

#[test]
fn what_the_author_marked_up_is_kept() {
    assert_eq!(
        inline("Use `TArray<T>`\nor {@link FList}."),
        "Use `TArray<T>` or `FList`."
    );
    assert_eq!(
        inline("See https://example.com/a_b_."),
        "See <https://example.com/a_b_>."
    );
    assert_eq!(
        inline("See [the site](https://example.com)."),
        "See [the site](<https://example.com>)."
    );
    assert_eq!(
        inline(r"@c true (if \p Speed), @a x, @e is @b not **so**: @code f(*p) @endcode."),
        "`true` (if `Speed`), *x*, *is* **not** **so**: `f(*p)`."
    );
}

#[test]
fn a_known_name_is_a_link() {
    let text =
        "@ref FDoor::Open(int, bool), \\ref FDoor \"it\", @link FDoor one @endlink, @ref\nFKey.";
    assert_eq!(
        linked_inline(text, &door_links),
        "[`FDoor::Open(int, bool)`](http:door), [it](http:door), [one](http:door), `FKey`."
    );
    assert_eq!(
        references("FDoor, FKey and FDoor.h", &door_links),
        "[`FDoor`](http:door), FKey and FDoor.h"
    );
}

#[test]
fn lists_keep_their_depth_and_numbers() {
    let nested = "Modes:\n 1. Walk\n    slowly\n    * Sneak\n 2. Fly\nPick one.";
    assert_eq!(
        block(nested),
        "Modes:\n1. Walk\n   slowly\n   - Sneak\n2. Fly\n\nPick one."
    );
    assert_eq!(
        inline(nested),
        "Modes:<br>1\\. Walk slowly<br>&emsp;• Sneak<br>2\\. Fly<br>Pick one."
    );
    assert_eq!(block("0. Off\n4. On"), "- 0\\. Off\n- 4\\. On");
    assert_eq!(block("1. A\n- b\n2. C"), "1. A\n   - b\n2. C");
    assert_eq!(block("\t- A\n \t- B"), "- A\n- B");
    assert_eq!(block("-# A\n-# B"), "1. A\n2. B");
    assert_eq!(inline("It is\n0. So"), "It is 0. So");
}

#[test]
fn code_ends_where_its_author_ended_it() {
    for (comment, markdown) in [
        ("@code{.py}\n  f(*a)\n@endcode\nB", "```py\nf(*a)\n```\n\nB"),
        (
            "A: \\code\nf(); \\endcode B",
            "A:\n\n```cpp\nf();\n```\n\nB",
        ),
        ("@verbatim\n```\n@endverbatim", "````\n```\n````"),
        ("~~~{.ini}\n@code\n~~~", "```ini\n@code\n```"),
        ("A\n\n    x\n\n    y\nB", "A\n\n```\nx\n\ny\n```\n\nB"),
        ("Use:\n  f(1);\nB", "Use:\n\n```cpp\nf(1);\n```\n\nB"),
        ("The @code tag\nis one.", "The @code tag\nis one."),
    ] {
        assert_eq!(block(comment), markdown);
    }
}

#[test]
fn a_sentence_with_a_semicolon_is_no_code() {
    for sentence in [
        "Init() must be called first, and the\ncaller owns the result;\nor it leaks.",
        "Init() runs\nfirst;",
        "const references are kept (see the manual\nfor details); never freed;",
        "static data is shared by all\nof them;",
    ] {
        assert_eq!(block(sentence), sentence);
    }
    for code in [
        "Log(\"it is not here\"); // so we say\nf();",
        "const unsigned long n = 1;\nf(a, b, c, d);",
        "if(a) b = c;\nf();",
    ] {
        assert_eq!(block(code), format!("```cpp\n{code}\n```"));
    }
}

#[test]
fn an_escape_sequence_is_no_command() {
    for sentence in [
        r"Strips the \a and \b and \c characters.",
        r"Regex \b word \b and \e.",
        r"Skips \t or \b here.",
        r"Sends \a (bell) first.",
    ] {
        assert_eq!(without_commands(sentence), sentence);
    }
    assert_eq!(
        inline(r"Adds \a x and \a to, \b not \c = or \p for."),
        "Adds *x* and *to*, **not** `=` or `for`."
    );
}

#[test]
fn code_with_no_end_stops_above_the_next_tag() {
    for opener in ["```", "~~~cpp", "@code", "\\verbatim", "<pre>"] {
        let text = format!("{opener}\nf();\n @param A it\n<code>\ng();\n</code>");
        let code: Vec<&str> = fences::all(&text).iter().map(|it| it.code.trim()).collect();
        assert_eq!(code, ["f();", "g();"], "after {opener}");
    }
    assert_eq!(block("Keys\n~~~\nProse."), "**Keys**\n\nProse.");
}

#[test]
fn a_table_loses_no_cell() {
    assert_eq!(
        block("Key | Does\n--|--\n`a|b` | <x> | more\nAfter."),
        "| Key | Does |  |\n|---|---|---|\n| `a\\|b` | \\<x> | more |\n\nAfter."
    );
}

#[test]
fn only_the_line_breaks_that_were_meant_stay() {
    assert_eq!(inline("Form:\n  head\n  body"), "Form:<br>head<br>body");
    let wrapped =
        "If this is null, the tileset will find and use the first georeference\nActor in it.";
    assert_eq!(block(wrapped), wrapped);
    assert_eq!(
        inline("Keeps it shut\nGuards pass"),
        "Keeps it shut<br>Guards pass"
    );
    assert_eq!(
        inline("Mode.\n0 = off\n1 = on"),
        "Mode.<br>0 = off<br>1 = on"
    );
    assert_eq!(
        inline("Owner of the\nActor.\nOr none."),
        "Owner of the Actor. Or none."
    );
}

#[test]
fn a_summary_is_one_whole_sentence() {
    for (comment, summary) in [
        ("Waits approx. 5 s. Then stops.", "Waits approx. 5 s."),
        ("The max. 3 U.S. cars. More.", "The max. 3 U.S. cars."),
        ("Keys, etc. Not locks.", "Keys, etc."),
        ("Health. 0 is dead.", "Health."),
        (
            "Is `a. B` (or c. D) here? Yes.",
            "Is `a. B` (or c. D) here?",
        ),
        ("@code\nf();\n@endcode\nCalls it. Once.", "Calls it."),
    ] {
        assert_eq!(sentences::first(comment), summary);
    }
}

/// Pieces of markup, and a word that no output may lose.
const PIECES: &str = r"(Word|Word | |  |\n|\n|\n\n|\n    |\r|\t|- |1\. |7\) |[`*_\[\]()!<>|\\#:~{}é]|```|---|\n-\|-\n|<b>|<c>|</c>|@c |@b |@ref |FDoor|\{@link |@code|@endcode|https://a|\(javascript:x\)|f\(\);){0,16}";

proptest! {
    #![proptest_config(crate::seeded(3000))]

    #[test]
    fn nothing_in_a_comment_is_live(text in PIECES) {
        let line = linked_inline(&text, &door_links);
        prop_assert!(!line.contains(['\n', '\r']));
        let cell = crate::markdown::escape::table(&["A"], [vec![line.clone()]]);
        for markdown in [linked_block(&text, &door_links), line, cell] {
            prop_assert_eq!(live_markup(&markdown), None, "in {:?}", markdown);
        }
    }

    #[test]
    fn no_word_is_lost(text in PIECES) {
        // The name of a language and the target of a labelled link are not shown.
        if ["```", "~~~", "@code{", "{@link"].iter().any(|mark| text.contains(mark)) { return Ok(()); }
for markdown in [block(&text), inline(&text)] {
            prop_assert_eq!(markdown.matches("Word").count(), text.matches("Word").count());
        }
    }
}
