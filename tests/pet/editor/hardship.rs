//! What must not stop the server.

use serde_json::{Value, json};

use super::client::Editor;
use super::inn;
use crate::project::Project;

fn is_alive(editor: &mut Editor) -> bool {
    editor.labels("{{ ded‸").contains(&"dedent".into())
}

#[test]
fn an_endless_script_holds_up_nothing_and_an_edit_ends_it() {
    let project = inn();
    project.write("pet.toml", "limits.operations = 9000000000000000000\n");
    project.write("Endless.md.pet", "{% loop {} %}");
    let mut editor = Editor::with_options(&project, json!({"trusted": true}));
    editor.open("Guide.md.pet");
    for endless in [
        "loop {}",
        "loop { try { loop {} } catch {} }",
        "include(\"Endless.md\")",
    ] {
        let text = format!("{{% let a = {endless} %}}{{{{ a.‸ }}}}");
        assert!(editor.labels(&text).contains(&"len".into()));
        assert_eq!(editor.check("{{ nope }}")[0].1, "nope");
    }
    // That it was cancelled is not kept as the other document's result.
    project.write("Endless.md.pet", "{% for i in 0..200000 {} %}");
    editor.type_in("{{ include(\"Endless.md\") }}");
    editor.type_in("{{ include(\"Endless.md\") }} ");
    editor.wait_for_diagnostics(|all| all == "[]");
}

#[test]
fn a_runaway_allocation_is_an_error_of_its_own_file() {
    let project = inn();
    project.write("pet.toml", "limits.memory_mb = 600\n");
    let runaway = "{% let big = \"x\"; for i in 0..28 { big += big } big = big.to_chars() %}";
    let mut editor = Editor::on(&project, "Other.md.pet");
    editor.check("{{ nope }}");
    let other = editor.uri.clone();
    editor.open("Guide.md.pet");
    let text = format!("{runaway}{{{{ big.‸ }}}}");
    assert!(editor.labels(&text).contains(&"len".into()));
    let found = editor.check(runaway);
    assert!(found[0].2.contains("limit on memory"), "{found:?}");
    let told = editor.wait(|message| message["params"]["uri"] == other);
    assert!(told.to_string().contains("`nope`"), "{told}");
    assert_eq!(editor.check("{{ 1 }}"), []);
}

#[test]
fn a_bad_message_gets_an_error_and_the_next_an_answer() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    editor.send_body("{nonsense");
    editor.wait(|message| message.to_string().contains("-32700"));
    for body in ["[]", "{\"id\": [1], \"method\": \"a\"}", "{\"id\": 9}"] {
        editor.send_body(body);
        editor.wait(|message| message.to_string().contains("-32600"));
    }
    editor.send_bytes(b"no header\r\n\r\nContent-Length: x\r\n\r\n\xFF\xFE");
    editor.notify("textDocument/didChange", json!({"textDocument": 3}));
    editor.notify("no/such", Value::Null);
    assert_eq!(
        editor.request("no/such", Value::Null)["error"]["code"],
        -32601
    );
    let file = json!({"uri": editor.uri});
    let at = |line: i64| json!({"textDocument": file, "position": {"line": line, "character": 99}});
    assert_eq!(
        editor.request("textDocument/hover", at(-1))["error"]["code"],
        -32602
    );
    assert_eq!(
        editor.request("textDocument/hover", at(99)).get("result"),
        Some(&Value::Null)
    );

    let id = editor.start_request("textDocument/completion", at(0));
    editor.notify("$/cancelRequest", json!({"id": id}));
    editor.wait(|message| message["id"] == id);
    assert!(is_alive(&mut editor));
}

#[test]
fn edits_by_range_and_half_an_emoji_keep_every_place_right() {
    let project = inn();
    let mut editor = Editor::on(&project, "Guide.md.pet");
    let file = json!({"uri": editor.uri, "version": 1});
    editor.send_body(&format!(
        r#"{{"method": "textDocument/didChange", "params": {{"textDocument": {file},
            "contentChanges": [{{"text": "a\rb\r\n\ud83d 😀 {{{{ 1 }}}}"}}]}}}}"#
    ));
    let at = |character: u32| json!({"line": 2, "character": character});
    editor.change(json!([
        {"range": {"start": at(8), "end": at(9)}, "text": "no"},
        {"range": {"start": at(10), "end": at(10)}, "text": "pe"},
    ]));
    assert_eq!(
        editor.diagnostics()[0]["range"],
        json!({"start": at(8), "end": at(12)})
    );
}

#[test]
fn a_file_may_be_anywhere_or_nowhere() {
    let project = Project::new(&[("../stray/part.txt", "text")]);
    let mut editor = Editor::with_options(&project, Value::Null);
    editor.open("../stray/a.md.pet");
    assert_eq!(editor.check("{{ include(\"part.txt\") }}"), []);
    for uri in [
        "untitled:Untitled-1",
        "file:///c%3A/No%20Such/a.md.pet",
        "not a uri",
    ] {
        editor.open_uri(uri);
        assert_eq!(editor.check("{{ nope }}")[0].1, "nope");
        assert!(is_alive(&mut editor));
        editor.notify(
            "textDocument/didClose",
            json!({"textDocument": {"uri": uri}}),
        );
        editor.wait_for_diagnostics(|all| all == "[]");
    }
}

#[test]
fn it_keeps_to_the_order_of_a_session() {
    let project = inn();
    let mut early = Editor::spawn(&project);
    assert_eq!(
        early.request("shutdown", Value::Null)["error"]["code"],
        -32002
    );
    drop(early.server.stdin.take());
    assert_eq!(early.server.wait().unwrap().code(), Some(1));

    let mut editor = Editor::on(&project, "Guide.md.pet");
    editor.type_in("{% loop {} %}");
    assert_eq!(
        editor.request("shutdown", Value::Null).get("result"),
        Some(&Value::Null)
    );
    assert_eq!(
        editor.request("textDocument/hover", Value::Null)["error"]["code"],
        -32600
    );
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}
