//! Errors and warnings as one types, their fixes, and what opening a file may not do.

use serde_json::json;

use super::client::{CURSOR, Editor, edited};
use super::{DOOR, inn};
use crate::project::files_under;

const ERROR: u64 = 1;
const WARNING: u64 = 2;
const INFORMATION: u64 = 3;

#[test]
fn each_problem_marks_its_own_text() {
    let project = inn();
    project.write("bad.json", "{\n  oops\n}");
    let mut editor = Editor::on(&project, "Guide.md.pet");
    for (text, severity, marks, says) in [
        ("a\r\n😀 é {{ nope }}\r\n", ERROR, "nope", "\nhint: "),
        ("\u{FEFF}😀 {{ nope }}", ERROR, "nope", "no variable"),
        ("{{ ue(\"ADor\") }}", ERROR, "ue(\"ADor", "`ADoor`"),
        (
            "---\npet: {output: {target: Rules.md}}\n---\n",
            ERROR,
            "---",
            "writes Rules.md too",
        ),
        ("{{ warn(\"Mind\") }}", WARNING, "warn", "Mind"),
        ("\n{{ json(\"bad.json\") }}", ERROR, "json", "bad.json:2: "),
        (
            "---\npet:\n  outptu: a.md\n---\n",
            ERROR,
            "outptu",
            "`output`",
        ),
    ] {
        let found = editor.check(text);
        assert_eq!(found.len(), 1, "{found:?}");
        let (level, marked, message) = &found[0];
        assert!(*level == severity && marked.starts_with(marks), "{found:?}");
        assert!(message.contains(says), "{found:?}");
    }
    assert_eq!(editor.check("{{ 1 + }}\n{{ ) }}").len(), 2);
    assert_eq!(editor.check("{{ include(\"Rules.md\") }}"), []);
}

#[test]
fn a_change_on_the_disk_is_checked_with_no_edit() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    assert_eq!(
        editor.check("{{ ue(\"ADoor::Swing\") }}{{ include(\"Rules.md\") }}"),
        []
    );
    project.write("Source/Inn/Door.h", DOOR.replace("Swing", "Sling"));
    editor.wait_for_diagnostics(|all| all.contains("`ADoor::Sling`"));
    project.write("Source/Inn/Door.h", DOOR);
    editor.wait_for_diagnostics(|all| all == "[]");
    project.write("Rules.md.pet", "{{ fail(\"Closed\") }}");
    editor.wait_for_diagnostics(|all| all.contains("Closed"));

    assert_eq!(editor.check("{{ include(\"New/Part.md\") }}").len(), 1);
    project.write("New/Part.md", "");
    editor.wait_for_diagnostics(|all| all == "[]");
}

#[test]
fn each_open_text_is_followed_whatever_becomes_of_the_others() {
    let project = inn();
    let mut editor = Editor::on(&project, "First.md.pet");
    editor.check("");
    let first = json!({"textDocument": {"uri": editor.uri}});
    editor.open_uri("untitled:1");
    editor.type_in("{% for i in 0..20000 {} %}{{ include(\"New/Part.md\") }}");
    editor.notify("textDocument/didClose", first);
    assert_eq!(editor.diagnostics().len(), 1);
    editor.open_uri("untitled:2");
    editor.check("");
    editor.uri = "untitled:1".into();
    project.write("New/Part.md", "");
    editor.wait_for_diagnostics(|all| all == "[]");
}

#[test]
fn broken_settings_are_reported_and_completion_goes_on() {
    let project = inn();
    project.write("pet.toml", "\nexclud = []\n");
    let mut editor = Editor::on(&project, "Guide.md.pet");
    assert!(editor.check("Text.")[0].2.starts_with("pet.toml:2: "));
    assert!(editor.labels("{{ ue(\"ADo‸").contains(&"ADoor".into()));
    editor.check("Text.");
    project.write("pet.toml", "");
    editor.wait_for_diagnostics(|all| all == "[]");
}

#[test]
fn each_suggestion_is_a_quick_fix() {
    let project = inn();
    project.write(
        "Source/Ware.h",
        "struct FJug { int Size; }; struct FMug { int Size; };",
    );
    let mut editor = Editor::on(&project, "Source/Guide.md.pet");
    for (text, slip, meant) in [
        ("{{ ‸dednt(\"a\") }} dednt", "{ dednt", "{ dedent"),
        ("{% let ale = 1 %}{{ ‸ael }}", "ael", "ale"),
        (
            "ADoor::Swng {{ ‸ue_link(\"ADoor::Swng\") }}",
            "Swng\"",
            "Swing\"",
        ),
        ("{{ ‸ue(\n\"ADoor::FCask\") }}", "ADoor::", "Inn::Cellar::"),
        ("{% let it = \"ADor\" %}\n{{ ‸ue(it) }}", "ADor", "ADoor"),
        ("{{ ‸snippet(\".\")(\"craek\") }}", "craek", "creak"),
        ("{{ ‸json(\"menu.json\").cok.age }}", "cok", "cook"),
        ("{{ ‸json(\"menu.json\").get(\"cook.aeg\") }}", "aeg", "age"),
        ("{{ ‸include(\"Source/Inn/Dor.h\") }}", "Dor.h", "Door.h"),
        ("{{ ‸include(\"Sorce/Inn/Door.h\") }}", "Sorce", "Source"),
        ("{{ ‸include(here(\"Inn/Dor.h\")) }}", "Dor.h", "Door.h"),
        ("{{ ‸ue(\"ADoor\", #{levle: 2}) }}", "levle", "level"),
        (
            "{% let it = 'ADor' %}Say \"ADor\" {{ ‸ue(it) }}",
            "'ADor'",
            "'ADoor'",
        ),
        (
            "{{ ‸json(\"menu.json\").open_from }}",
            ".open_from",
            "[\"open-from\"]",
        ),
        (
            "{{ ‸xml(\"rooms.xml\").xml(\"room/bedd\") }}",
            "bedd",
            "bed",
        ),
        ("{% let total = 1 %}{{ ‸totl }}", "totl", "total"),
        (
            "{% use(\"ue/*\") %}{{ ‸ue_properties(\"ADor\") }}",
            "ADor",
            "ADoor",
        ),
        ("{{ ‸ue(\"Size\") }}", "Size", "FJug::Size"),
        ("{{ ‸pdoc(\"creakin\") }}", "creakin", "creaking"),
        ("{% ‸use(\"onw\") %}", "onw", "own"),
        ("{{ ‸\"a\".to_uper() }}", "to_uper", "to_upper"),
        ("---\npet:\n  ‸outptu: a.md\n---\n", "outptu", "output"),
    ] {
        let plain = text.replace(CURSOR, "");
        let problems = editor.check(&plain);
        let actions = editor.ask_again("codeAction", text);
        let edit = &actions[0]["edit"]["changes"][&editor.uri][0];
        assert!(edit.is_object(), "{text}: {problems:?}");
        assert_eq!(edited(&plain, edit), plain.replace(slip, meant));
    }
}

#[test]
fn a_run_is_not_tried_and_what_rests_on_it_is_no_error() {
    let project = inn();
    let pet = json!(env!("CARGO_BIN_EXE_pet"));
    project.write(
        "pet.toml",
        format!("allow.run = [{pet}]\n[ue]\napi = \"API\"\n"),
    );
    let before = files_under(&project.path(""));
    let mut editor = Editor::with_options(&project, json!({"trusted": true}));
    editor.open("Guide.md.pet");
    let run = format!("run([{pet}, \"build\"])");
    let mut severities = |text: String| Vec::from_iter(editor.check(&text).iter().map(|it| it.0));
    assert_eq!(
        severities(format!("{{{{ {run} }}}}{{{{ ue_node(\"Swing\") }}}}")),
        [INFORMATION]
    );
    assert_eq!(
        severities(format!("{{{{ {run} }}}}{{{{ nope }}}}")),
        [ERROR, INFORMATION]
    );
    let second_word = format!("{{% let all = {run}.split(\" \") %}}{{{{ all[1] }}}}");
    assert_eq!(severities(second_word), [INFORMATION, INFORMATION]);
    assert_eq!(
        severities(format!("{{{{ nope({run}) }}}}")),
        [ERROR, INFORMATION]
    );
    editor.labels(&format!("{{{{ {run}.‸"));
    assert_eq!(files_under(&project.path("")), before);
}

#[test]
fn the_settings_let_it_read_outside_only_when_it_is_trusted() {
    let project = inn();
    project.write("pet.toml", "allow.read = [\"..\"]\n");
    project.write("../secret.txt", "hidden");
    let text = "{{ include(\"../secret.txt\") }}";
    let mut wary = Editor::on(&project, "Guide.md.pet");
    assert!(wary.check(text)[0].2.contains("outside the project"));
    assert!(
        !wary
            .hover("{{ include(\"../sec‸ret.txt\") }}")
            .contains("hidden")
    );
    assert_eq!(wary.labels("{{ include(\"../‸"), [""; 0]);

    let mut trusting = Editor::with_options(&project, json!({"trusted": true}));
    trusting.open("Guide.md.pet");
    assert_eq!(trusting.check(text), []);
}
