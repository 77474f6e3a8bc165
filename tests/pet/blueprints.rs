//! The model of Blueprints, from assets that the tests make.

use serde_json::{Value, json};

use crate::asset_bytes::blueprint::Blueprint;
use crate::asset_bytes::graph::{Graph, Node};
use crate::asset_bytes::{Stored, UE_4_27, UE_5_3, UE_5_4, UE_5_7, Version, doors};
use crate::project::{Project, repository};

fn model(version: Version) -> Value {
    let project = Project::new(&[("Doors.uproject", "{}")]);
    let mut arguments = vec!["ue", "blueprint", "--json"];
    for (name, bytes) in doors::all(version) {
        project.write(name, bytes);
        arguments.push(name);
    }
    serde_json::from_str(&project.ok(&arguments)).unwrap()
}

fn model_of(blueprint: Blueprint) -> Value {
    let project = Project::new(&[]);
    project.write("a.uasset", blueprint.finish());
    let output = project.run(&["ue", "blueprint", "--json", "a.uasset"]);
    assert_eq!(output.code, 0, "{}", output.stderr);
    serde_json::from_str(&output.stdout).unwrap()
}

/// The values under `keys` of each item, on a line for each.
fn rows(list: &Value, keys: &[&str]) -> Vec<String> {
    let cell = |value: &Value| value.as_str().map_or(value.to_string(), str::to_owned);
    let row = |item: &Value| {
        keys.iter()
            .map(|key| cell(&item[key]))
            .collect::<Vec<_>>()
            .join(" ")
    };
    list.as_array().unwrap().iter().map(row).collect()
}

#[test]
fn the_assets_of_the_example_are_what_the_tests_make() {
    for (name, bytes) in doors::all(UE_5_4) {
        let path = repository().join("examples/doors").join(name);
        if std::env::var_os("PET_BLESS").is_some() {
            std::fs::write(&path, &bytes).unwrap();
        }
        assert!(
            std::fs::read(path).unwrap() == bytes,
            "{name} is stale; run `PET_BLESS=1 cargo test`"
        );
    }
}

#[test]
fn the_model_is_the_same_in_every_version() {
    let newest = model(UE_5_7);
    assert_eq!(newest["warnings"], json!([]));
    for version in [UE_4_27, UE_5_3, UE_5_4] {
        assert_eq!(model(version), newest, "{version:?}");
    }
}

#[test]
fn signatures_have_their_flags_and_directions() {
    let functions = &model(UE_5_4)["blueprints"][0]["functions"];
    let keys = [
        "kind",
        "name",
        "access",
        "net",
        "reliable",
        "category",
        "tooltip",
        "overrides",
    ];
    let expected = [
        "event ReceiveActorBeginOverlap public null false null null /Script/Engine.Actor",
        "event ServerClose public server true null null null",
        "function Open public null false Door Swings the panel open. null",
        "function SpendKeys private null false null null null",
        "macro IfOpen public null false null null null",
        "dispatcher OnOpened public null false null null null",
    ];
    assert_eq!(rows(functions, &keys), expected);
    let params = |at: usize| {
        rows(
            &functions[at]["params"],
            &["direction", "name", "type", "container"],
        )
    };
    assert_eq!(params(1), ["in After float null"]);
    assert_eq!(
        params(3),
        [
            "inout Purse name array",
            "in Reason string null",
            "out Paid bool null"
        ]
    );
    assert_eq!(
        params(4),
        ["in In exec null", "out Yes exec null", "out No exec null"]
    );
    assert_eq!(params(5), ["in Speed double null"]);
}

#[test]
fn a_node_has_its_title_member_and_wires() {
    let nodes = &model(UE_5_4)["blueprints"][0]["graphs"][0]["nodes"];
    let (cast, keys) = (&nodes[1], &nodes[2]);
    assert_eq!(
        rows(nodes, &["title"])[3..5],
        ["Get KeysNeeded", "integer >= integer"]
    );
    assert_eq!(
        keys["member"],
        json!({"owner": "/Game/BP_Hero.BP_Hero_C", "name": "Keys"})
    );
    assert_eq!(
        keys["pins"][1]["links"],
        json!([{"node": cast["id"], "pin": "AsBP Hero"}])
    );
    assert_eq!(
        cast["pins"][4]["links"],
        json!([{"node": keys["id"], "pin": "self"}])
    );
    assert_eq!(
        rows(nodes, &["width", "enabled", "comment"])[8..10],
        [
            "592 true Only a hero with enough keys gets in",
            "null false null"
        ]
    );
}

#[test]
fn parts_structs_and_enums_keep_their_order() {
    let model = model(UE_5_4);
    let (door, prompt) = (&model["blueprints"][0], &model["blueprints"][2]);
    assert_eq!(
        rows(&door["components"], &["name", "parent"]),
        ["Frame null", "Panel Frame", "Trigger Frame"]
    );
    assert_eq!(door["components"][2]["defaults"]["BoxExtent"]["X"], 120.0);
    assert_eq!(
        rows(&prompt["widgets"], &["name", "parent"]),
        ["Panel null", "Label Panel"]
    );
    assert_eq!(prompt["widgets"][1]["defaults"]["Text"], "Press E to open");
    assert_eq!(
        rows(
            &model["structs"][0]["members"],
            &["name", "type", "container", "key_type"]
        ),
        ["Pins int null null", "Key Counts int map name"]
    );
    assert_eq!(
        rows(&model["enums"][0]["values"], &["name", "display_name"]),
        [
            "NewEnumerator0 Shut",
            "NewEnumerator2 Ajar",
            "NewEnumerator1 Open"
        ]
    );
}

#[test]
fn a_node_that_cannot_be_decoded_costs_only_itself() {
    let mut door = doors::door(UE_5_4);
    door.graphs[0].1.nodes[1].is_damaged = true;
    let model = model_of(door);
    assert_eq!(
        rows(&model["warnings"], &["message"]),
        [
            "a.uasset has a K2Node_DynamicCast in EventGraph that was not decoded: a value runs past its own size"
        ]
    );
    let nodes = &model["blueprints"][0]["graphs"][0]["nodes"];
    assert_eq!(
        rows(nodes, &["title", "undecoded"])[1..3],
        [
            "Cast To BP_Hero a value runs past its own size",
            "Get Keys null"
        ]
    );
    assert_eq!(
        nodes[2]["pins"][1]["links"],
        json!([{"node": nodes[1]["id"], "pin": null}])
    );
}

#[test]
fn graphs_inside_nodes_are_read_to_a_limit() {
    let mut graph = Graph::new("Inner");
    graph.add(
        Node::new("K2Node_CustomEvent", "Deep", 0, 0)
            .with("CustomFunctionName", Stored::Name("Deep"))
            .output("then", "exec"),
    );
    let mut models = Vec::new();
    for depth in 1..=70 {
        let mut node = Node::new("K2Node_Composite", "Inner", 0, 0);
        node.inner = Some(Box::new(graph));
        graph = Graph::new("Inner");
        graph.add(node);
        if depth == 1 || depth == 70 {
            let mut blueprint = Blueprint::new(UE_5_4, "BP_Deep", "/Script/Engine.Actor");
            blueprint.graphs.push(("UbergraphPages", graph.clone()));
            models.push(model_of(blueprint));
        }
    }
    let shallow = &models[0]["blueprints"][0];
    assert_eq!(
        rows(&shallow["graphs"], &["kind", "path"]),
        ["event Inner", "nested Inner.K2Node_Composite_0.Inner"]
    );
    assert_eq!(rows(&shallow["functions"], &["name"]), ["Deep"]);
    assert_eq!(
        rows(&models[1]["warnings"], &["message"]),
        ["a.uasset has a graph, Inner, that is not inside it or nests too deep"]
    );
}

#[test]
fn a_bad_file_fails_the_command_and_the_others_are_printed() {
    let project = Project::copy_of("examples/doors");
    let door = doors::door(UE_5_4).finish();
    project.write("cut.uasset", &door[..door.len() / 2]);
    let output = project.run(&[
        "ue",
        "blueprint",
        "--json",
        "cut.uasset",
        "Content/BP_Hero.uasset",
    ]);
    assert_eq!(output.code, 2);
    assert!(
        output.stderr.contains("cut.uasset is cut short"),
        "{}",
        output.stderr
    );
    let model: Value = serde_json::from_str(&output.stdout).unwrap();
    assert_eq!(
        rows(&model["blueprints"], &["file", "package"]),
        ["Content/BP_Hero.uasset /Game/BP_Hero"]
    );
    assert_eq!(rows(&model["warnings"], &["file"]), ["cut.uasset"]);
}

#[test]
fn a_name_or_a_folder_in_place_of_a_file_gets_a_hint() {
    let project = Project::new(&[("Doors.uproject", "{}"), ("Content/a.txt", "")]);
    for command in ["text", "blueprint"] {
        for typed in ["BP_Door", "Content"] {
            let output = project.run(&["ue", command, typed]);
            assert_eq!(output.code, 2);
            assert!(output.stderr.contains("hint: give the path of a `.uasset`"));
        }
    }
}
