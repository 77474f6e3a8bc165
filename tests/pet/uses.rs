//! `ue_uses`, on assets that the tests make.

use crate::asset_bytes::blueprint::{Blueprint, Part};
use crate::asset_bytes::graph::{Graph, Node};
use crate::asset_bytes::{Package, Stored, UE_5_4, doors};
use crate::project::Project;

const HEADER: &str = "
UINTERFACE() class UUsable : public UInterface { GENERATED_BODY() };
class IUsable { GENERATED_BODY()
public:
    UFUNCTION(BlueprintNativeEvent) void Use();
};
UENUM() enum class EFlame : uint8 { Low, High };
USTRUCT() struct FWick { GENERATED_BODY() UPROPERTY() float Length; UPROPERTY() float Width; };
UCLASS() class ALamp : public AActor { GENERATED_BODY()
public:
    UFUNCTION(BlueprintNativeEvent) void Light();
    UFUNCTION(BlueprintCallable) void Dim();
    UFUNCTION(BlueprintCallable) void Polish();
    UFUNCTION(BlueprintCallable) static ALamp* WaitForDusk();
    UPROPERTY() float Fuel;
    UPROPERTY() FWick Wick;
    UPROPERTY(BlueprintAssignable) FOnLit OnLit;
};
UCLASS() class AOilLamp : public ALamp { GENERATED_BODY()
    void Light_Implementation() override;
};
UCLASS() class ATorch : public AActor { GENERATED_BODY()
    UFUNCTION(BlueprintCallable) void Dim();
};
";
const TAGS: &str = r#"[/Script/GameplayTags.GameplayTagsSettings]
+GameplayTagList=(Tag="Fire.Hot")
+GameplayTagList=(Tag="Fire.Hotter")
+GameplayTagList=(Tag="Fire.Unused")
+GameplayTagRedirects=(OldTagName="Flame.Old",NewTagName="Fire.Hotter")
"#;
const LAMP: &str = "/Script/Game.Lamp";
const OIL_LAMP: &str = "/Script/Game.OilLamp";
const TAG_PIN: &str = "struct /Script/GameplayTags.GameplayTag";

fn project() -> Project {
    Project::new(&[
        ("Game.uproject", "{}"),
        ("Source/Game/Game.Build.cs", ""),
        ("Source/Game/Lamp.h", HEADER),
        ("Config/DefaultGameplayTags.ini", TAGS),
    ])
}

fn node(class: &'static str) -> Node {
    Node::new(class, "Node", 0, 0)
}

fn call(owner: i32, name: &'static str) -> Node {
    node("K2Node_CallFunction").member("FunctionReference", owner, name)
}

fn tag(name: &'static str) -> Stored {
    Stored::Struct("GameplayTag", vec![("TagName", Stored::Name(name))])
}

/// Adds a Blueprint with these nodes in its event graph.
fn add(
    project: &Project,
    name: &'static str,
    parent: &'static str,
    nodes: impl FnOnce(&mut Package) -> Vec<Node>,
) {
    let mut blueprint = Blueprint::new(UE_5_4, name, parent);
    let mut graph = Graph::new("EventGraph");
    for node in nodes(&mut blueprint.package) {
        graph.add(node);
    }
    blueprint.graphs.push(("UbergraphPages", graph));
    project.write(&format!("Content/{name}.uasset"), blueprint.finish());
}

fn ask(project: &Project, name: &str, fields: &str) {
    let template = format!("{{{{ ue_uses(\"{name}\").map(|u| `{fields}`) }}}}");
    project.write("a.pet", template);
}

fn uses(project: &Project, name: &str) -> String {
    ask(project, name, "${u.asset} ${u.kind} ${u.member}");
    project.ok(&["a.pet", "-"]).trim().to_owned()
}

fn places(project: &Project, name: &str) -> String {
    ask(project, name, "${u.asset} ${u.place}");
    project.ok(&["a.pet", "-"]).trim().to_owned()
}

fn assert_fails(project: &Project, name: &str, cause: &str) {
    ask(project, name, "");
    project.fails(&["a.pet", "-"], cause);
}

#[test]
fn a_blueprints_members_are_found() {
    let project = project();
    for (name, bytes) in doors::all(UE_5_4) {
        project.write(name, bytes);
    }
    assert_eq!(
        uses(&project, "BP_Hero"),
        "BP_Door cast BP_Hero, BP_Door read Keys"
    );
    assert_eq!(uses(&project, "BP_Door::OnOpened"), "BP_Door call OnOpened");
    assert_eq!(uses(&project, "KeysNeeded"), "BP_Door read KeysNeeded");
    assert_eq!(uses(&project, "BP_Door::SpendKeys"), "");
    assert_eq!(
        uses(&project, "BP_Door::Keys Needed"),
        "BP_Door read KeysNeeded"
    );
    ask(
        &project,
        "BP_Door::Open()",
        "${u.package} ${u.graph} ${u.place}",
    );
    assert_eq!(
        project.ok(&["a.pet", "-"]).trim(),
        "/Game/BP_Door EventGraph Open"
    );
    // The editor's disabled placeholder overrides nothing.
    assert_fails(&project, "AActor::ReceiveTick", "there is no symbol");
    assert_fails(&project, "BP_Door::Opne", "did you mean `Open`?");
    assert_fails(&project, "BP_Dor", "did you mean `BP_Door`?");
}

#[test]
fn each_kind_of_node_counts_through_any_subclass() {
    let project = project();
    add(&project, "BP_Oil", OIL_LAMP, |package| {
        let lamp = package.import(LAMP);
        vec![
            node("K2Node_Event").member("EventReference", lamp, "Light"),
            call(0, "Dim"),
            call(0, "Dim"),
            node("K2Node_VariableSet").member("VariableReference", 0, "Fuel"),
            node("K2Node_AddDelegate").member("DelegateReference", 0, "OnLit"),
        ]
    });
    add(&project, "BP_Child", "/Game/BP_Oil.BP_Oil_C", |package| {
        let parent = package.import("/Game/BP_Oil.BP_Oil_C");
        vec![node("K2Node_CallParentFunction").member("FunctionReference", parent, "Light")]
    });
    add(&project, "BP_User", "/Script/Engine.Actor", |package| {
        let lamp = package.import(LAMP);
        vec![
            call(package.import("/Game/BP_Child.BP_Child_C"), "Dim"),
            call(package.import("/Script/Game.Torch"), "Dim"),
            node("K2Node_Message").member(
                "FunctionReference",
                package.import("/Script/Game.Usable"),
                "Use",
            ),
            node("K2Node_AsyncAction")
                .with("ProxyFactoryClass", Stored::Object(lamp))
                .with("ProxyFactoryFunctionName", Stored::Name("WaitForDusk")),
            node("K2Node_ComponentBoundEvent")
                .with("DelegateOwnerClass", Stored::Object(lamp))
                .with("DelegatePropertyName", Stored::Name("OnLit")),
            node("K2Node_DynamicCast").with("TargetType", Stored::Object(package.import(OIL_LAMP))),
            node("K2Node_MakeStruct")
                .with(
                    "StructType",
                    Stored::Object(package.import("/Script/Game.Wick")),
                )
                .input("Length", "real float", "2.0"),
            node("K2Node_Other").input("Flame", "byte /Script/Game.EFlame", "High"),
        ]
    });
    for (name, expected) in [
        ("ALamp::Dim", "BP_Oil call Dim, BP_User call Dim"),
        ("AOilLamp::Dim", "BP_Oil call Dim, BP_User call Dim"),
        ("BP_Child::Dim", "BP_Oil call Dim, BP_User call Dim"),
        ("ATorch", "BP_User call Dim"),
        ("ALamp::Light", "BP_Child call Light, BP_Oil override Light"),
        (
            "AOilLamp::Light_Implementation",
            "BP_Child call Light, BP_Oil override Light",
        ),
        ("BP_Oil::Light", "BP_Child call Light"),
        ("ALamp::Fuel", "BP_Oil set Fuel"),
        ("OnLit", "BP_Oil bind OnLit, BP_User bind OnLit"),
        ("ALamp::WaitForDusk", "BP_User call WaitForDusk"),
        ("IUsable::Use", "BP_User call Use"),
        ("AOilLamp", "BP_User cast AOilLamp"),
        ("FWick", "BP_User set Length"),
        ("EFlame::High", "BP_User read High"),
        ("EFlame::Low", ""),
        ("ALamp::Polish", ""),
    ] {
        assert_eq!(uses(&project, name), expected, "{name}");
    }
    assert_fails(&project, "Dim", "write one of `ALamp::Dim`, `ATorch::Dim`");
}

#[test]
fn the_engines_members_are_known_from_their_uses() {
    let project = project();
    add(&project, "BP_Hero", "/Script/Engine.Character", |_| {
        vec![call(0, "K2_DestroyActor").input("self", "object /Script/Engine.Actor", "")]
    });
    add(&project, "BP_Oil", OIL_LAMP, |package| {
        vec![call(
            package.import("/Script/Engine.Actor"),
            "K2_DestroyActor",
        )]
    });
    let both = "BP_Hero call K2_DestroyActor, BP_Oil call K2_DestroyActor";
    for class in ["AActor", "Actor", "ACharacter", "ALamp", "BP_Hero"] {
        assert_eq!(
            uses(&project, &format!("{class}::K2_DestroyActor")),
            both,
            "{class}"
        );
    }
    assert_eq!(uses(&project, "AActor"), both);
    assert_fails(
        &project,
        "AActor::K2_DestroyActr",
        "did you mean `K2_DestroyActor`?",
    );
    assert_fails(
        &project,
        "UNothing::Go",
        "there is no symbol or gameplay tag `UNothing`",
    );
}

#[test]
fn redirects_are_followed() {
    let project = project();
    project.write(
        "Config/DefaultEngine.ini",
        "[CoreRedirects]\n\
         +ClassRedirects=(OldName=\"/Script/Game.Light\",NewName=\"/Script/Game.Lamp\")\n\
         +FunctionRedirects=(OldName=\"/Script/Game.Lamp.Darken\",NewName=\"/Script/Game.Lamp.Dim\")\n",
    );
    add(&project, "BP_Old", "/Script/Game.Light", |_| {
        let old_tag = node("K2Node_Select").input("Tag", TAG_PIN, "(TagName=\"Flame.Old\")");
        vec![call(0, "Darken"), call(0, "Polish"), old_tag]
    });
    assert_eq!(
        uses(&project, "ALamp"),
        "BP_Old call Dim, BP_Old call Polish"
    );
    assert_eq!(uses(&project, "Fire.Hotter"), "BP_Old tag Fire.Hotter");
}

#[test]
fn whole_tags_are_found_wherever_they_are_stored() {
    let project = project();
    add(&project, "BP_Pins", LAMP, |_| {
        vec![
            Node::new("K2Node_Select", "Pin", 0, 0).input("Tag", TAG_PIN, "(TagName=\"Fire.Hot\")"),
            Node::new("K2Node_Select", "Setting", 0, 0).with("Tag", tag("Fire.Hot")),
            node("K2Node_Select").input("Tag", TAG_PIN, "(TagName=\"Fire.Hotter\")"),
            node("K2Node_Select").input("Text", "string", "(TagName=\"Fire.Hot\")"),
            node("K2Node_Select").input("Tag", TAG_PIN, "(TagName=\"Only.Used\")"),
        ]
    });
    let mut blueprint = Blueprint::new(UE_5_4, "BP_Values", LAMP);
    blueprint.defaults = vec![
        ("Mood", tag("Fire.Hot")),
        ("Title", Stored::String("Fire.Hot")),
    ];
    blueprint.root_component = Some(Part {
        name: "Glow",
        class: "/Script/Engine.SceneComponent",
        settings: vec![("Kind", tag("fire.hot"))],
        children: Vec::new(),
    });
    project.write("Content/BP_Values.uasset", blueprint.finish());
    let rows = [("Inn", vec![("Tag", tag("Fire.Hot"))])];
    project.write(
        "Content/DT.uasset",
        Package::new(UE_5_4).data_table("DT", &rows),
    );

    let mut montage = Package::new(UE_5_4);
    montage.import("/Script/GameplayTags.GameplayTag");
    let own = montage.object("/Script/Engine.AnimMontage", 0, "AM", &Vec::new());
    montage.object(
        "/Script/Game.Notify",
        own,
        "Spark",
        &vec![("Event", tag("Fire.Hot"))],
    );
    project.write(
        "Content/AM.uasset",
        montage.finish("AM", "/Script/Engine.AnimMontage"),
    );

    assert_eq!(
        places(&project, "Fire.Hot"),
        "AM Spark.Event, BP_Pins Pin, BP_Pins Setting, BP_Values Mood, BP_Values Glow.Kind, DT Inn"
    );
    assert_eq!(uses(&project, "Only.Used"), "BP_Pins tag Only.Used");
    assert_eq!(uses(&project, "Fire"), "");
    assert_eq!(uses(&project, "Fire.Unused"), "");
    assert_fails(&project, "Fire.Ho", "did you mean `Fire.Hot`?");
}

#[test]
fn what_cannot_be_read_is_named() {
    let project = project();
    add(&project, "BP_Odd", LAMP, |_| {
        let mut odd = node("K2Node_Odd").step();
        odd.is_damaged = true;
        vec![odd, call(0, "Dim")]
    });
    project.write(
        "Content/BP_Cut.uasset",
        &doors::door(UE_5_4).finish()[..900],
    );
    ask(&project, "ALamp::Dim", "${u.asset}");
    let output = project.run(&["a.pet", "-"]);
    assert_eq!(output.stdout.trim(), "BP_Odd");
    for cause in [
        "BP_Cut.uasset",
        "K2Node_Odd in EventGraph",
        "are not listed",
    ] {
        assert!(output.stderr.contains(cause), "{}", output.stderr);
    }
}

#[test]
fn a_wired_exit_of_an_async_node_binds_its_dispatcher() {
    let project = project();
    let mut blueprint = Blueprint::new(UE_5_4, "BP_Wait", "/Script/Engine.Actor");
    let task = Stored::Object(blueprint.package.import(LAMP));
    let wait = node("K2Node_AsyncAction").with("ProxyClass", task).step();
    let mut graph = Graph::new("EventGraph");
    let wait = graph.add(wait.output("OnLit", "exec").output("OnOut", "exec"));
    let next = graph.add(node("K2Node_Other").step());
    graph.chain(&[wait, next]);
    graph.wire(wait, "OnLit", next, "execute");
    blueprint.graphs.push(("UbergraphPages", graph));
    project.write("Content/BP_Wait.uasset", blueprint.finish());
    assert_eq!(uses(&project, "ALamp"), "BP_Wait bind OnLit");
}

#[test]
fn the_parents_that_a_container_repeats_are_no_uses() {
    let project = project();
    let stored = r#"(GameplayTags=((TagName="Fire.Hot")),ParentTags=((TagName="Fire")))"#;
    add(&project, "BP_Oil", LAMP, |_| {
        vec![node("K2Node_Other").input("Tags", TAG_PIN, stored)]
    });
    assert_eq!(uses(&project, "Fire.Hot"), "BP_Oil tag Fire.Hot");
    assert_eq!(uses(&project, "Fire"), "");
}

#[test]
fn an_actor_counts_when_the_rest_of_its_file_has_the_tag_too() {
    let mut blueprint = Blueprint::new(UE_5_4, "Hall", LAMP);
    blueprint.defaults = vec![("Kind", tag("Fire.Hot"))];
    let package = &mut blueprint.package;
    package.import("/Script/GameplayTags.GameplayTag");
    let level = package.object("/Script/Engine.Level", 0, "PersistentLevel", &Vec::new());
    package.object(LAMP, level, "Lamp_1", &vec![("Kind", tag("Fire.Hot"))]);
    let project = project();
    project.write("Content/Hall.uasset", blueprint.finish());
    assert_eq!(places(&project, "Fire.Hot"), "Hall Kind, Hall Lamp_1.Kind");
}
