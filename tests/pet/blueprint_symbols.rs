//! Blueprints as symbols: names, inheritance, hints, and what a name costs.

use crate::asset_bytes::blueprint::{Blueprint, EDITABLE};
use crate::asset_bytes::graph::Graph;
use crate::asset_bytes::{Stored, UE_5_4, doors};
use crate::project::Project;

const PORTAL: &str = "\
/** A way through. */
UCLASS(Blueprintable)
class APortal : public AActor {
  GENERATED_BODY()
public:
  /** In metres. */
  UPROPERTY(EditAnywhere) int32 Width = 1;
  /** Shuts it for good. */
  UFUNCTION(BlueprintCallable) void Seal();
};
";

/// `APortal`, `BP_Door` below it, and `BP_Gate` below that. Each Blueprint changes a default.
pub fn family() -> Project {
    let project = Project::copy_of("examples/doors");
    project.write("Source/Doors/Doors.Build.cs", "");
    project.write("Source/Doors/Portal.h", PORTAL);

    let mut door = doors::door(UE_5_4);
    door.parent = "/Script/Doors.Portal";
    door.defaults.push(("Width", Stored::Int(3)));
    let portal = "object /Script/Doors.Portal";
    door.variable("Twin", portal, EDITABLE, "The other side.");
    project.write("Content/BP_Door.uasset", door.finish());
    project.write("Content/Yard/BP_Gate.uasset", gate().finish());
    project
}

/// It calls a C++ function and a function of its parent.
pub fn gate() -> Blueprint {
    let mut gate = Blueprint::new(UE_5_4, "BP_Gate", "/Game/BP_Door.BP_Door_C");
    gate.defaults = vec![("KeysNeeded", Stored::Int(5))];
    let mut graph = Graph::new("Slam");
    let steps = [
        graph.add(doors::entry("Slam")),
        graph.add(doors::call("Open", 0, "Open", 200, 0).step()),
        graph.add(doors::call("Seal", 0, "Seal", 400, 0).step()),
    ];
    graph.chain(&steps);
    gate.graphs = vec![("FunctionGraphs", graph)];
    gate
}

fn value(project: &Project, expression: &str) -> String {
    project.write("a.pet", format!("{{{{ {expression} }}}}"));
    project.ok(&["a.pet", "-"])
}

fn fails(project: &Project, name: &str, cause: &str) {
    project.write("a.pet", format!("{{{{ ue(\"{name}\").name }}}}"));
    project.fails(&["a.pet", "-"], cause);
}

#[test]
fn an_inherited_member_has_the_default_of_the_subclass() {
    let project = family();
    let facts = |name: &str| {
        let fields = "|p| [p.qualified_name, p.default, p.default_source]";
        value(&project, &format!("[ue(\"{name}\")].map({fields})[0]"))
    };
    assert_eq!(facts("APortal::Width"), "APortal::Width, 1, header");
    assert_eq!(facts("BP_Gate::Width"), "APortal::Width, 3, blueprint");
    assert_eq!(
        facts("BP_Door::KeysNeeded"),
        "BP_Door::KeysNeeded, 2, blueprint"
    );
    assert_eq!(
        facts("BP_Gate::KeysNeeded"),
        "BP_Door::KeysNeeded, 5, blueprint"
    );

    let names = r#"["Seal()", "Open", "Frame"].map(|m| ue("BP_Gate::" + m).qualified_name)"#;
    let found = "APortal::Seal, BP_Door::Open, BP_Door::Frame";
    assert_eq!(value(&project, names), found);
    let changers = r#"ue("BP_Door::KeysNeeded").overrides.map(|o| o.blueprint.name)"#;
    assert_eq!(value(&project, changers), "BP_Gate");
    assert_eq!(value(&project, r#"ue("BP_Door").parent"#), "APortal");
    fails(&project, "BP_Gate::Seel", "did you mean `BP_Gate::Seal`?");
    fails(
        &project,
        "BP_Gate::Destroy",
        "the members of `AActor` are not known",
    );
}

#[test]
fn cpp_wins_a_tie_and_a_package_tells_namesakes_apart() {
    let project = family();
    project.write("Source/Doors/Tie.h", "struct BP_Hero {};");
    assert_eq!(value(&project, r#"ue("BP_Hero").kind"#), "struct");
    assert_eq!(value(&project, r#"ue("/Game/BP_Hero").kind"#), "class");

    project.write("Content/Old/BP_Gate.uasset", gate().finish());
    let choices = "write one of `/Game/Old/BP_Gate::Slam`, `/Game/Yard/BP_Gate::Slam`";
    fails(&project, "BP_Gate::Slam", choices);
    project.write("pet.toml", "[ue]\napi = \"API\"\nblueprints = true\n");
    assert_eq!(
        value(&project, r#"ue_link(ue("/Game/Old/BP_Gate").functions[0])"#),
        "[`BP_Gate::Slam`](API/Blueprints/Game/Old/BP_Gate.md#bp_gate.slam)"
    );
}

#[test]
fn the_index_of_headers_holds_no_blueprint() {
    let project = family();
    let known = r#"[ue_api().types.map(|t| t.name), ue_api().has("BP_Door")]"#;
    assert_eq!(value(&project, known), "APortal, false");
}

#[test]
fn a_damaged_asset_troubles_only_those_who_name_it() {
    let project = family();
    project.write("pet.toml", "[ue]\napi = \"API\"\nblueprints = true\n");
    project.write("Content/BP_Cut.uasset", &gate().finish()[..100]);
    for name in ["APortal", "BP_Gate::Open"] {
        project.write("a.pet", format!("{{{{ ue(\"{name}\") }}}}"));
        let output = project.run(&["a.pet", "-"]);
        assert_eq!((output.code, &*output.stderr), (0, ""));
    }
    fails(&project, "BP_Cut", "Content/BP_Cut.uasset");
}

#[test]
fn a_circle_of_parents_ends() {
    let project = Project::new(&[("Doors.uproject", "{}")]);
    let first = Blueprint::new(UE_5_4, "BP_A", "/Game/BP_B.BP_B_C");
    let second = Blueprint::new(UE_5_4, "BP_B", "/Game/BP_A.BP_A_C");
    project.write("Content/BP_A.uasset", first.finish());
    project.write("Content/BP_B.uasset", second.finish());
    fails(&project, "BP_A::Gone", "there is no symbol `BP_A::Gone`");
    assert!(value(&project, r#"ue("BP_A")"#).contains("**Inherits** `BP_B`\n"));
}

#[test]
fn coverage_keeps_the_figure_of_cpp_until_it_is_asked() {
    let project = family();
    let cpp_alone = "3 of 3 exposed symbols have a comment (100.0%)\n";
    assert_eq!(project.ok(&["ue", "coverage", "--min", "100"]), cpp_alone);

    project.write("pet.toml", "ue.blueprints = true\n");
    let output = project.run(&["ue", "coverage", "--min", "100"]);
    let finding = "Content/Yard/BP_Gate.uasset: function `BP_Gate::Slam` has no comment\n";
    assert!(output.code == 1 && output.stdout.contains(finding));
    assert_eq!(project.ok(&["ue", "coverage", "Source"]), cpp_alone);
    let yard = project.ok(&["ue", "coverage", "Content/Yard"]);
    assert!(yard.ends_with("0 of 2 exposed symbols have a comment (0.0%)\n"));
}
