//! Completion, hover, signature help, definitions and the outline.

use serde_json::{Value, json};

use super::client::{CURSOR, Editor, marked};
use super::inn;
use crate::project::{Project, files_under};

const MENU: &str = "{% let menu = json(\"menu.json\") %}\n";

#[test]
fn a_completion_writes_the_name_in_its_place() {
    let project = inn();
    let mut editor = Editor::on(&project, "Docs/Guide.md.pet");
    for (typed, label, result) in [
        ("{{ ded‸", "dedent", "{{ dedent"),
        ("{{ in‸ }}", "indent", "{{ indent }}"),
        ("{{‸}}", "toc", "{{toc}}"),
        ("😀 {{ to‸ml }}\r\n", "toc", "😀 {{ toc }}\r\n"),
        (
            "{%\nlet ale = 1;\n\nlet b = a‸",
            "ale",
            "{%\nlet ale = 1;\n\nlet b = ale",
        ),
        ("{{ `${ba‸}` }}", "banner", "{{ `${banner}` }}"),
        ("{{ ue(\"ado‸\") }}", "ADoor", "{{ ue(\"ADoor\") }}"),
        (
            "{{ ue(\"Swi‸) }}",
            "ADoor::Swing",
            "{{ ue(\"ADoor::Swing) }}",
        ),
        (
            "{{ ) }}\n{{ ue(\"AGate::‸",
            "Swing",
            "{{ ) }}\n{{ ue(\"AGate::Swing",
        ),
        (
            "{{ ue(\"AD‸oo::Swing\") }}",
            "ADoor",
            "{{ ue(\"ADoor::Swing\") }}",
        ),
        ("{{ ue('Inn::‸') }}", "Cellar", "{{ ue('Inn::Cellar') }}"),
        ("{{ ue(\"Door.h:AG‸", "AGate", "{{ ue(\"Door.h:AGate"),
        ("{{ ue(\"A\", #{st‸", "style", "{{ ue(\"A\", #{style"),
        (
            "{{ ue(\"A\", #{style: \"‸",
            "full",
            "{{ ue(\"A\", #{style: \"full",
        ),
        (
            "{{ ue_values(\"FC‸",
            "Inn::Cellar::FCask",
            "{{ ue_values(\"Inn::Cellar::FCask",
        ),
        ("{{ ue(\"ADoor\").doc‸", "doc", "{{ ue(\"ADoor\").doc"),
        (
            "{{ include(\"Source\\Inn\\‸\")",
            "Door.h",
            "{{ include(\"Source\\Inn\\Door.h\")",
        ),
        ("{{ here(\"../me‸", "menu.json", "{{ here(\"../menu.json"),
        (
            "{{ snippet([\"a\", \"S‸",
            "Source",
            "{{ snippet([\"a\", \"Source",
        ),
        (
            "{{ snippet(\".\").source(\"‸",
            "creak",
            "{{ snippet(\".\").source(\"creak",
        ),
        ("{{ pdoc(\"‸", "creaking", "{{ pdoc(\"creaking"),
        ("{{ pdocs(#{tag: \"‸", "sound", "{{ pdocs(#{tag: \"sound"),
        ("{{ term(\"‸", "Creak", "{{ term(\"Creak"),
        ("{{ doc_ref(\"‸", "Rules", "{{ doc_ref(\"Rules"),
        ("{% use(\"ue/‸", "ue/*", "{% use(\"ue/*"),
        (
            "{% use(\"own\") %}{{ sh‸",
            "shout",
            "{% use(\"own\") %}{{ shout",
        ),
        (
            "{{ la‸ }}{% fn later() {} %}",
            "later",
            "{{ later }}{% fn later() {} %}",
        ),
        (
            "{{ json(\"me‸nu.jsn\") }}",
            "menu.json",
            "{{ json(\"menu.json\") }}",
        ),
        (
            "{{ json(\"So‸/Inn\") }}",
            "Source",
            "{{ json(\"Source/Inn\") }}",
        ),
        (
            "{{ json(\"me‸) + \"\" }}",
            "menu.json",
            "{{ json(\"menu.json) + \"\" }}",
        ),
        ("{{ vars.‸", "keeper", "{{ vars.keeper"),
    ] {
        assert_eq!(editor.accept(typed, label), result);
    }
}

#[test]
fn the_keys_of_data_are_offered_wherever_it_has_gone() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for (typed, key) in [
        ("{{ menu.cook.‸", "age"),
        ("{{ ini(\"Config/DefaultGame.ini\").get(\"‸", "Inn.Bar"),
        (
            "{{ ini(\"Config/DefaultGame.ini\").get(\"Inn.Bar\", \"‸",
            "Stools",
        ),
        ("{{ ue_api().subclasses(\"AD‸", "ADoor"),
        ("{{ menu?.cook?.a‸ }}", "age"),
        ("{{ menu[\"‸", "open-from"),
        ("{{ menu.get(\"cook.‸", "age"),
        ("{{ menu.drinks[0].‸", "price"),
        ("{% for drink in menu.drinks { %}\n- {{ drink.‸", "price"),
        ("{{ menu.drinks.filter(|it| it.‸", "price"),
        ("{% let menu = menu.cook %}{{ menu.‸", "age"),
        ("{% let own = #{}; own.late = 1 %}{{ own.‸", "late"),
        ("{% fn cook(it) { it.cook } %}{{ cook(menu).‸", "age"),
        ("{% loop {} %}{{ nope( }}{{ menu.‸", "cook"),
        ("{% while true { menu.n = 1 } %}{{ menu.‸", "cook"),
    ] {
        let labels = editor.labels(&format!("{MENU}{typed}"));
        assert!(labels.contains(&key.to_owned()), "{typed}: {labels:?}");
    }
    assert_eq!(
        editor.accept(&format!("{MENU}{{{{ menu.op‸ }}}}"), "open-from"),
        format!("{MENU}{{{{ menu[\"open-from\"] }}}}")
    );
}

#[test]
fn nothing_is_offered_where_it_cannot_be_written() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for typed in [
        "Prose.‸",
        "{{ 1 }} to‸",
        "{{ 1\n\nto‸",
        "{% // to‸\n%}",
        "{% /*\n to‸ */ %}",
        "{% raw %}{{ to‸ }}{% endraw %}",
        "${{ to‸ }}",
        "{% let to‸",
        "{{ dedent(\"‸\") }}",
        "{{ ue(\"A\" + \"‸\") }}",
        "{{ include(\"../‸",
        "---\npet: {raw: true}\n---\n{{ to‸",
    ] {
        assert_eq!(editor.labels(typed), [""; 0], "{typed}");
    }
    for typed in [
        "{% if true { let ale = 1 } %}{{ ‸",
        "{% let ale = 1; fn f() { ‸",
        "{{ ‸ }}{% let ale = 1 %}",
        "{% let ale = ‸",
    ] {
        let labels = editor.labels(typed);
        assert!(
            labels.contains(&"toc".into()) && !labels.contains(&"ale".into()),
            "{typed}"
        );
    }
    assert_eq!(editor.labels("{{ ue(\"ADoor::‸"), ["Hinges", "Swing"]);
    assert_eq!(editor.labels("{{ ue(\"A\", \"full\", #{‸"), ["level"]);
}

#[test]
fn blueprints_their_members_and_their_graphs_are_offered() {
    let project = Project::copy_of("examples/doors");
    let mut editor = Editor::on(&project, "Guide.md.pet");
    assert_eq!(
        editor.labels("{{ ue_link(\"BP_‸")[..2],
        ["BP_Door", "BP_Hero"]
    );
    assert_eq!(editor.labels("{{ ue_asset(\"/Game/S_‸"), ["/Game/S_Lock"]);
    assert!(editor.labels("{{ ue(\"BP_Door::‸").contains(&"Open".into()));
    assert!(
        editor
            .labels("{{ ue_graph(\"BP_Door::‸")
            .contains(&"EventGraph".into())
    );
    assert!(
        editor
            .hover("{{ ue(\"BP_Door::Op‸en\") }}")
            .contains("Open(")
    );
}

#[test]
fn the_regions_of_a_markdown_file_are_one_script() {
    let project = inn();
    let mut editor = Editor::on(&project, "README.md");
    let first = "<!-- pet: let menu = json(\"menu.json\"); 1 -->1<!-- /pet -->\n";
    for rest in [
        "menu.‸",
        "menu.‸ -->\n<!-- /pet -->",
        "menu.‸\n\nProse.\n<!-- /pet -->",
    ] {
        let labels = editor.labels(&format!("{first}<!-- pet: {rest}"));
        assert!(labels.contains(&"cook".into()), "{rest}: {labels:?}");
    }
    assert_eq!(editor.labels(&format!("{first}{{{{ to‸")), [""; 0]);
    assert_eq!(
        editor.labels(&format!("{first}```\n<!-- pet: to‸\n```")),
        [""; 0]
    );
    assert_eq!(
        editor.check("<!-- pet: nope -->\n<!-- /pet -->")[0].1,
        "nope"
    );
}

#[test]
fn a_hover_tells_what_a_name_stands_for() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for (typed, said) in [
        ("{{ ded‸ent(\"x\") }}", "dedent(text)"),
        ("{{ \"x\".‸indent(2) }}", "indent(text, n)"),
        (
            "{{ ue(\"AGate::Sw‸ing\") }}",
            "```cpp\nvoid Swing(float Speed)\n```\n\nSwings it wide.\n\n- `Speed`: How fast.",
        ),
        (
            "{{ snippet(\"Source\")(\"cr‸eak\") }}",
            "```cpp\nPlay(Creak);\n```",
        ),
        ("{{ term(\"Cr‸eak\") }}", "dry hinge"),
        ("{{ include(\"Rules‸.md\") }}", "No singing."),
        ("{% use(\"own\") %}{{ sh‸out(\"a\") }}", "Makes it loud."),
        ("{{ json(\"menu.json\").cook.a‸ge }}", "40"),
        (
            "{% let n = 0; for i in 0..4 { n += i } %}{{ ‸n }}",
            "`n` is\n\n```text\n6\n",
        ),
        ("{% let co‸unt = 2 + 3 %}", "`count` is\n\n```text\n5\n"),
    ] {
        let hover = editor.hover(typed);
        assert!(hover.contains(said), "{typed}: {hover}");
    }
    assert_eq!(editor.hover("ded‸ent"), "");
}

#[test]
fn a_hover_tells_what_a_block_gave_even_after_an_error_is_typed() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    let text = "{% for n in [2, 3] { %}{{ 7 *‸ 7 * n }}{% } %}{{ chapter()(\"Ale\", \"ale\") }}";
    assert_eq!(editor.check(&text.replace(CURSOR, "")), []);
    let hover = editor.hover(&format!("{{{{ ( }}}}{text}"));
    assert!(
        ["2 times", "98", "147"].iter().all(|it| hover.contains(it)),
        "{hover}"
    );
    assert_eq!(editor.labels("{{ ref(\"‸"), ["ale"]);
}

#[test]
fn signature_help_marks_the_parameter() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for (typed, parameter) in [
        ("{{ indent(‸", "text"),
        ("{{ indent(dedent(\"a, b\"), ‸) }}", "n"),
        ("{{ indent(\"x\", 1‸", "n"),
        ("{{ \"x\".indent(‸", "n"),
        ("{{ ue(\"A\", #{level: ‸", "level"),
        ("{% fn pour(ale, mug) {} %}{{ pour([1, 2], ‸", "mug"),
    ] {
        let help = editor.ask("signatureHelp", typed);
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let signature = &help["signatures"][0];
        let marks = &signature["parameters"][number(&help["activeParameter"])]["label"];
        let label = signature["label"].as_str().unwrap();
        assert_eq!(
            &label[number(&marks[0])..number(&marks[1])],
            parameter,
            "{typed}"
        );
    }
    assert!(
        editor
            .ask("signatureHelp", "{{ indent(\"x\", 1)‸ }}")
            .is_null()
    );
}

#[test]
fn a_definition_is_a_file_and_a_line() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for (typed, file, line) in [
        ("{{ ue_link(\"AGate::Sw‸ing\") }}", "Source/Inn/Door.h", 8),
        (
            "{% let s = snippet(\".\") %}{{ s(\"cr‸eak\") }}",
            "Source/Inn/Door.cpp",
            6,
        ),
        ("{{ pdoc(\"cr‸eaking\") }}", "Source/Inn/Door.cpp", 0),
        ("{{ term(\"‸Creak\") }}", "Source/Inn/Door.cpp", 3),
        ("{{ json(\"menu.‸json\") }}", "menu.json", 0),
        ("{{ doc_ref(\"R‸ules\") }}", "Rules.md.pet", 0),
        ("{% use(\"o‸wn\") %}", ".pet/own.rhai", 0),
        ("{% use(\"own\") %}{{ sh‸out(1) }}", ".pet/own.rhai", 2),
        (
            "{% let a = 1 %}\n{% let a = 2 %}\n{{ a‸ }}",
            "Guide.md.pet",
            1,
        ),
        ("{{ f‸() }}\n{% fn f() {} %}", "Guide.md.pet", 1),
    ] {
        let found = &editor.ask("definition", typed)[0];
        let uri = found["uri"].as_str().unwrap_or_default();
        assert!(
            uri.ends_with(&format!("/project/{file}")),
            "{typed}: {found}"
        );
        assert_eq!(found["range"]["start"]["line"], line, "{typed}");
    }
    assert!(
        editor
            .ask("definition", "{{ json(\"no‸ne.json\") }}")
            .is_null()
    );
}

#[test]
fn the_outline_has_the_headings_and_those_of_a_counter() {
    fn names(symbols: &Value) -> Value {
        let symbols = symbols.as_array().unwrap().iter();
        let line = |it: &Value| it["selectionRange"]["start"]["line"].clone();
        symbols
            .map(|it| json!([it["name"], line(it), names(&it["children"])]))
            .collect()
    }
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    let text = "{% let ch = chapter(); let s = `\n# no\n` %}\n# Inn of {{ vars.keeper }}\n\
                ```\n# no\n```\n## Ale\n{{ ch() }} Rooms\n";
    assert_eq!(editor.check(text), []);
    assert_eq!(
        names(&editor.ask_again("documentSymbol", text)),
        json!([
            ["Inn of {{ vars.keeper }}", 3, [["Ale", 7, []]]],
            ["1 Rooms", 8, []]
        ])
    );

    let broken = text.replace("## Ale", "## Ale {{ nope }}");
    assert_eq!(editor.check(&broken).len(), 1);
    assert_eq!(
        editor.ask_again("documentSymbol", &broken)[1]["name"],
        "1 Rooms"
    );
    editor.open("settings.toml.pet");
    assert!(editor.ask("documentSymbol", "# A comment.").is_null());
}

#[test]
fn every_example_can_be_asked_about_at_every_position_while_it_is_typed() {
    let project = Project::copy_of("examples");
    let mut editor = Editor::with_options(&project, Value::Null);
    let names = files_under(&project.path(""));
    for name in names
        .iter()
        .filter(|it| it.ends_with(".pet") || it.ends_with(".pdoc"))
    {
        let whole = project.read(name);
        editor.open(name);
        let mut answers = 0;
        for cut in (0..=whole.len()).filter(|at| whole.is_char_boundary(*at)) {
            let text = &whole[..cut];
            let completion = editor.ask("completion", text);
            let hover = editor.ask_again("hover", text);
            for item in completion["items"].as_array().into_iter().flatten().take(1) {
                assert_eq!(marked(text, &item["textEdit"]["range"]).end, cut, "{text}");
                answers += 1;
            }
            if !hover.is_null() {
                assert_eq!(marked(text, &hover["range"]).end, cut, "{text}");
            }
        }
        assert_eq!(answers > 0, name.ends_with(".pet"), "{name}");
    }
}
