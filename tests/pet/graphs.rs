//! Pictures of graphs follow their assets.

use crate::asset_bytes::blueprint::Blueprint;
use crate::asset_bytes::doors::{call, entry};
use crate::asset_bytes::graph::Graph;
use crate::asset_bytes::{UE_5_4, doors};
use crate::project::{Project, files_under};

const GUIDE: [(&str, &str); 3] = [
    ("Doors.uproject", "{}"),
    ("pet.toml", ""),
    ("a.md.pet", "{{ ue_graph(\"BP_Gate::Open\") }}\n"),
];
const ASSET: &str = "Content/BP_Gate.uasset";
const PICTURE: &str = "graphs/BP_Gate.Open.svg";

/// Its function `Open` passes `value` to one call.
fn gate(ty: &'static str, value: &'static str) -> Vec<u8> {
    let mut graph = Graph::new("Open");
    let start = graph.add(entry("Open"));
    let swing = graph.add(
        call("Swing", 0, "Swing", 256, 0)
            .step()
            .input("To", ty, value),
    );
    graph.chain(&[start, swing]);
    let mut gate = Blueprint::new(UE_5_4, "BP_Gate", "/Script/Engine.Actor");
    gate.graphs = vec![("FunctionGraphs", graph)];
    gate.finish()
}

#[test]
fn check_sees_a_stale_picture() {
    let project = Project::new(&GUIDE);
    project.write(ASSET, gate("string", "Left"));
    project.ok(&["build"]);
    project.ok(&["check"]);
    project.write(ASSET, gate("string", "Right"));
    let output = project.run(&["check"]);
    assert_eq!(output.code, 1);
    assert!(output.stdout.contains(PICTURE) || output.stderr.contains(PICTURE));
}

#[test]
fn watch_draws_again_when_the_asset_is_saved() {
    let project = Project::new(&GUIDE);
    project.write(ASSET, gate("string", "Left"));
    let _running = project.start(&["watch"]);
    project.wait_for(PICTURE, ">Left<");
    project.write(ASSET, gate("string", "Right"));
    project.wait_for(PICTURE, ">Right<");
}

#[test]
fn a_value_of_a_blueprint_enum_has_its_display_name() {
    let project = Project::new(&GUIDE);
    for (name, bytes) in doors::all(UE_5_4) {
        project.write(name, bytes);
    }
    let ty = "byte /Game/E_DoorState.E_DoorState";
    project.write(ASSET, gate(ty, "NewEnumerator2"));
    project.ok(&["build"]);
    assert!(project.read(PICTURE).contains(">Ajar<"));
}

#[test]
fn text_has_display_names_where_the_project_is_at_hand() {
    let project = Project::new(&GUIDE);
    for (name, bytes) in doors::all(UE_5_4) {
        project.write(name, bytes);
    }
    let ty = "byte /Game/E_DoorState.E_DoorState";
    project.write(ASSET, gate(ty, "NewEnumerator2"));
    project.write(
        "Content/A/BP_Sign.uasset",
        gate("string", "E_DoorState::NewEnumerator2"),
    );
    project.write("pet.toml", "[ue]\napi = \"API\"\nblueprints = true\n");
    let calls = [
        r#"{{ ue_text("/Game/BP_Gate::Open") }}"#,
        r#"{{ ue_definition("/Game/BP_Gate::Open") }}"#,
        r#"{{ ue_text("/Game/A/BP_Sign::Open") }}"#,
        r#"{{ ue_text("BP_Door") }}"#,
    ];
    project.write("a.md.pet", calls.join("\n"));
    project.ok(&["build"]);

    let step = "Swing(To: E_DoorState::Ajar)";
    let guide = project.read("a.md");
    assert_eq!(guide.matches(step).count(), 2, "{guide}");
    assert!(guide.contains("State: E_DoorState = E_DoorState::Ajar "));
    assert!(guide.contains(r#"Swing("E_DoorState::NewEnumerator2")"#));
    assert!(
        project
            .read("API/Blueprints/Game/BP_Gate.md")
            .contains(step)
    );
    let values = project.read("API/Blueprints/Game/E_DoorState.md");
    assert!(
        values.contains("[`Ajar`](#e_doorstate.ajar) | read"),
        "{values}"
    );
    let alone = project.run(&["ue", "text", ASSET]).stdout;
    assert!(alone.contains("Swing(To: E_DoorState::NewEnumerator2)"));
}

#[test]
fn logic_that_is_elsewhere_is_pointed_to() {
    let project = Project::new(&GUIDE);
    project.write(ASSET, gate("string", "Left"));
    let child = Blueprint::new(UE_5_4, "BP_Wicket", "/Game/BP_Gate.BP_Gate_C");
    project.write("Content/BP_Wicket.uasset", child.finish());
    project.write(
        "Source/Game/Lock.h",
        "class ALock { public: void Pick(); };",
    );
    let cases = [
        ("ue_text(\"BP_Wicket::Open\")", "write `BP_Gate::Open`"),
        ("ue_graph(\"BP_Wicket::Open\")", "write `BP_Gate::Open`"),
        ("ue_graph(\"ALock::Pick\")", "`ALock::Pick` is C++"),
    ];
    for (call, hint) in cases {
        project.write("a.md.pet", format!("{{{{ {call} }}}}"));
        let stderr = project.run(&["build"]).stderr;
        assert!(stderr.contains(hint), "{stderr}");
    }
}

#[test]
fn blueprints_of_one_name_have_their_own_files() {
    let project = Project::new(&GUIDE);
    let both = r#"{{ ue_graph("/Game/A/BP_Gate::Open") }} {{ ue_graph("/Game/B/BP_Gate::Open") }}"#;
    project.write("a.md.pet", both);
    project.write("Content/A/BP_Gate.uasset", gate("string", "Left"));
    project.write("Content/B/BP_Gate.uasset", gate("string", "Right"));
    project.ok(&["build"]);
    let page = project.read("a.md");
    let mut files = files_under(&project.path("graphs"));
    files.sort_by_key(|file| page.find(file).unwrap());
    assert_eq!(files.len(), 2);
    for (file, value) in files.iter().zip([">Left<", ">Right<"]) {
        assert!(project.read(&format!("graphs/{file}")).contains(value));
    }
}
