//! What the pages of the design wiki say, and where they are.

use crate::asset_bytes::values::{class, input_action, mapping_context, settings};
use crate::asset_bytes::{Fields, Package, Stored, UE_5_4, doors};
use crate::project::{Project, files_under};

const EFFECT: &str = "/Script/GameplayAbilities.GameplayEffect";
const DOOR: &str = "/** Swings. */ UCLASS() class ADoor : public AActor { GENERATED_BODY()
    UPROPERTY(EditAnywhere) float Speed = 2.f;
    UPROPERTY(EditAnywhere) float Width;
};";

fn game() -> Project {
    Project::new(&[("Game.uproject", "{}"), ("Source/Game/Game.Build.cs", "")])
}

fn assert_holds(project: &Project, page: &str, texts: &[&str]) {
    let page = project.read(page);
    for text in texts {
        assert!(page.contains(text), "no {text:?} in\n{page}");
    }
}

fn of(fields: Fields) -> Stored {
    Stored::Struct("Some", fields)
}

fn scalable(value: f32) -> Stored {
    of(vec![("Value", Stored::Float(value))])
}

fn attribute(name: &'static str) -> Stored {
    of(vec![("AttributeName", Stored::String(name))])
}

/// It stores every kind of magnitude, as the editor does.
fn modifier(name: &'static str, operation: &'static str, kind: &'static str, value: f32) -> Fields {
    let backing = of(vec![("AttributeToCapture", attribute("Might"))]);
    let based = vec![
        ("Coefficient", scalable(0.5)),
        ("BackingAttribute", backing),
    ];
    let tag = of(vec![("TagName", Stored::Name("Data.Damage"))]);
    let magnitude = vec![
        ("MagnitudeCalculationType", Stored::Name(kind)),
        ("ScalableFloatMagnitude", scalable(value)),
        ("AttributeBasedMagnitude", of(based)),
        ("SetByCallerMagnitude", of(vec![("DataTag", tag)])),
    ];
    vec![
        ("Attribute", attribute(name)),
        ("ModifierOp", Stored::Name(operation)),
        ("ModifierMagnitude", of(magnitude)),
    ]
}

fn duration(seconds: f32) -> (&'static str, Stored) {
    let magnitude = vec![("ScalableFloatMagnitude", scalable(seconds))];
    ("DurationMagnitude", of(magnitude))
}

fn add(project: &Project, name: &str, parent: &str, defaults: impl FnOnce(&mut Package) -> Fields) {
    let bytes = class(name, parent, |package, _| defaults(package));
    project.write(&format!("Content/Combat/{name}.uasset"), bytes);
}

#[test]
fn effects_and_abilities_read_as_rules() {
    let project = game();
    add(&project, "GE_Armor", EFFECT, |_| {
        let modifiers = vec![
            modifier(
                "Armor",
                "EGameplayModOp::Additive",
                "E::ScalableFloat",
                10.0,
            ),
            modifier(
                "Speed",
                "EGameplayModOp::Multiplicitive",
                "E::ScalableFloat",
                0.5,
            ),
            modifier("Level", "EGameplayModOp::Override", "E::ScalableFloat", 0.0),
            modifier(
                "Health",
                "EGameplayModOp::AddBase",
                "E::AttributeBased",
                9.0,
            ),
            modifier("Damage", "EGameplayModOp::AddBase", "E::SetByCaller", 9.0),
        ];
        vec![
            ("DurationPolicy", Stored::Name("EType::HasDuration")),
            duration(4.0),
            ("Period", scalable(1.0)),
            ("Modifiers", Stored::Structs("Modifier", modifiers)),
        ]
    });
    add(
        &project,
        "GE_Short",
        "/Game/Combat/GE_Armor.GE_Armor_C",
        |_| vec![duration(2.5)],
    );
    add(&project, "GE_Cost", EFFECT, |_| {
        let mana = modifier(
            "Mana",
            "EGameplayModOp::Additive",
            "E::ScalableFloat",
            -30.0,
        );
        vec![
            duration(7.0),
            ("Modifiers", Stored::Structs("Modifier", vec![mana])),
        ]
    });
    add(&project, "GE_Odd", EFFECT, |_| {
        let odd = modifier("Mana", "EGameplayModOp::Power", "E::ScalableFloat", 3.0);
        vec![("Modifiers", Stored::Structs("Modifier", vec![odd]))]
    });
    add(
        &project,
        "GA_Guard",
        "/Script/GameplayAbilities.GameplayAbility",
        |package| {
            let cost = package.import("/Game/Combat/GE_Cost.GE_Cost_C");
            let cooldown = package.import("/Game/Combat/GE_Short.GE_Short_C");
            vec![
                ("CostGameplayEffectClass", Stored::Object(cost)),
                ("CooldownGameplayEffectClass", Stored::Object(cooldown)),
            ]
        },
    );
    project.ok(&["ue", "map"]);

    let modifiers = "| Modifiers | Armor +10<br>Speed ×0.5<br>Level = 0<br>\
        Health +(0.5 × the source's Might)<br>Damage +(set by the caller as `Data.Damage`) |";
    let page = |name: &str| format!("Docs/Design/Combat/{name}.md");
    let source = "\n*Source: `GE_Armor.uasset`. Confidence: high.*\n";
    assert_holds(
        &project,
        &page("GE_Armor"),
        &["| Lasts | 4.0 s, acting every 1.0 s |", modifiers, source],
    );
    assert_holds(
        &project,
        &page("GE_Short"),
        &["| Lasts | 2.5 s, acting", modifiers],
    );
    assert_holds(&project, &page("GE_Cost"), &["| Lasts | instant |"]);
    // An operation that pet does not know is shown as it is stored.
    assert_holds(&project, &page("GE_Odd"), &["ModifierOp: `Power`"]);
    let cost = "| Cost | Mana -30 ([`GE_Cost`](GE_Cost.md)) |";
    assert_holds(&project, &page("GA_Guard"), &[cost, "| Cooldown | 2.5 s"]);
    assert_holds(
        &project,
        &page("index"),
        &["| Mana -30 | 2.5 s", "| Mana -30 | instant |"],
    );
    assert!(!project.read(&page("GE_Armor")).contains("Purpose"));
}

#[test]
fn data_assets_inputs_and_components_show_their_values() {
    let project = game();
    project.write(
        "Source/Game/Door.h",
        DOOR.replace("ADoor : public AActor", "UDoorData : public UDataAsset"),
    );
    let data = settings(UE_5_4, "DA_Oak", "/Script/Game.DoorData", |_, _| {
        let drop = |name, chance| {
            vec![
                ("Item", Stored::Name(name)),
                ("Chance", Stored::Float(chance)),
            ]
        };
        vec![
            ("Speed", Stored::Float(0.0)),
            (
                "Drops",
                Stored::Structs("Drop", vec![drop("Nail", 0.5), drop("Plank", 0.0)]),
            ),
            (
                "Odd\n# <b>",
                Stored::Structs("Drop", vec![drop("a|`b", 1.0)]),
            ),
        ]
    });
    project.write("Content/DA_Oak.uasset", data);
    project.write("Content/IA_Light.uasset", input_action(UE_5_4));
    project.write(
        "Content/IMC_Lantern.uasset",
        mapping_context(UE_5_4, "/Game/IA_Light.IA_Light"),
    );
    for (name, bytes) in doors::all(UE_5_4) {
        project.write(name, bytes);
    }
    project.ok(&["ue", "map"]);

    let page = |name: &str| format!("Docs/Design/General/{name}.md");
    let drops =
        "## Drops\n\n| Item | Chance |\n|---|---|\n| `Nail` | `0.5` |\n| `Plank` | `0.0` |\n";
    assert_holds(
        &project,
        &page("DA_Oak"),
        &["| `Speed` | `0.0` |", drops, "\n## Odd # \\<b\\>\n"],
    );
    let set = "| `Speed` | `float` | `2.f` | [`DA_Oak`](../General/DA_Oak.md): `0.0` |";
    assert_holds(&project, "Docs/Design/Data/UDoorData.md", &[set]);
    assert_holds(
        &project,
        &page("IA_Light"),
        &["HoldTimeThreshold` | `0.5` |"],
    );
    assert_holds(
        &project,
        &page("IMC_Lantern"),
        &["| `G` | `InputModifierNegate` |"],
    );
    assert_holds(
        &project,
        "Docs/Design/index.md",
        &["IA_Light.md) | `F`, `G` |"],
    );
    let trigger = "| `Trigger` | `BoxComponent` | `Frame` | BoxExtent: `X 120, Y 60, Z 100` |";
    assert_holds(
        &project,
        &page("BP_Door"),
        &["| `State` | `E_DoorState` | `Ajar` |", trigger],
    );
}

#[test]
fn pages_link_to_the_api_pages_that_exist() {
    let project = game();
    project.write("Source/Game/Door.h", DOOR);
    project.write("Content/BP_Door.uasset", doors::door(UE_5_4).finish());
    project.ok(&["ue", "map"]);
    assert!(!project.read("Docs/Design/Code/ADoor.md").contains("API"));

    project.write("pet.toml", "[ue]\napi = \"Docs/API\"\nblueprints = true\n");
    project.ok(&["build"]);
    project.ok(&["check"]);
    let link = "[API reference](../../API/Game/Door.md#adoor-class)";
    assert_holds(
        &project,
        "Docs/Design/Code/ADoor.md",
        &["\nSwings.\n", link],
    );
    let link = "[API reference](../../API/Blueprints/Game/BP_Door.md)";
    assert_holds(&project, "Docs/Design/General/BP_Door.md", &[link]);
}

#[test]
fn test_classes_stay_out_unless_someone_wrote_on_their_page() {
    let project = game();
    let named = |name| DOOR.replace("ADoor", name);
    project.write("Source/Game/Contest.h", named("AContest"));
    project.write("Source/Game/TestChamber.h", named("ATestChamber"));
    project.write("Source/Game/Tests/Dummy.h", named("ADummy"));
    project.write("Source/Game/DoorTest.h", named("ADoorTest"));
    project.write(
        "Source/Game/Walk.h",
        named("AWalk").replace("AActor", "AFunctionalTest"),
    );
    add(&project, "BP_Dummy", "/Script/Game.Dummy", |_| {
        vec![("Speed", Stored::Float(1.0))]
    });
    let region = "<!-- pet: ue_design(\"Code\", \"ADoorTest\") -->\n<!-- /pet -->\n";
    project.write(
        "Docs/Design/Code/ADoorTest.md",
        format!("# ADoorTest\n\nOurs.\n\n{region}"),
    );
    project.ok(&["ue", "map"]);
    assert_eq!(
        files_under(&project.path("Docs/Design")),
        [
            "Code/AContest.md",
            "Code/ADoorTest.md",
            "Code/ATestChamber.md",
            "Code/index.md",
            "index.md"
        ]
    );
    assert!(
        !project
            .read("Docs/Design/Code/index.md")
            .contains("ADoorTest")
    );
    assert_holds(
        &project,
        "Docs/Design/Code/ADoorTest.md",
        &["Ours.", "`Speed`"],
    );
}

#[test]
fn a_page_stays_while_its_subject_does() {
    let project = game();
    project.write("Source/Game/Door.h", DOOR);
    project.ok(&["ue", "map"]);
    let page = "Docs/Design/Code/ADoor.md";
    project.write(
        "Source/Game/Door.h",
        DOOR.replace("UPROPERTY(EditAnywhere) float Width;", ""),
    );
    project.ok(&["ue", "map"]);
    assert_holds(&project, page, &["`Speed`"]);

    // Its first Blueprint moves it to that Blueprint's category.
    project.write(page, project.read(page) + "Doors creak.\n");
    add(&project, "BP_Gate", "/Script/Game.Door", |_| Vec::new());
    project.ok(&["ue", "map"]);
    assert_holds(
        &project,
        page,
        &["Doors creak.", "`Speed`", "[Combat](../Combat/index.md)"],
    );
}

#[test]
fn the_wiki_goes_into_the_docs_folder_that_exists() {
    let project = game();
    project.write("docs/Guide.md", "# Guide\n");
    assert_eq!(project.ok(&["ue", "map"]), "wrote docs/Design/index.md\n");
    project.ok(&["check"]);
}

/// Only there can the two spellings be two folders.
#[cfg(target_os = "linux")]
#[test]
fn a_wiki_beside_another_docs_folder_stays() {
    let project = game();
    project.write("DOCS/Design/Notes.md", "# Notes\n");
    project.write("Docs/Design/index.md", "# Ours\n");
    assert_eq!(project.ok(&["ue", "map"]), "wrote Docs/Design/index.md\n");
}

#[test]
fn curves_and_the_components_of_an_effect_are_shown() {
    let project = game();
    let key = |time: f32, value: f32| [time.to_le_bytes(), value.to_le_bytes()].concat();
    let keys = [key(1.0, 10.0), key(2.0, 12.5)];
    let table = Package::new(UE_5_4).curve_table("Burn", "SimpleCurveKey", &keys, Some(1));
    project.write("Content/Combat/CT.uasset", table);
    let effect = class("GE_Burn", EFFECT, |package, own| {
        let curve = vec![
            (
                "CurveTable",
                Stored::Object(package.import("/Game/Combat/CT.CT")),
            ),
            ("RowName", Stored::Name("Burn")),
        ];
        let scaled = of(vec![("Value", Stored::Float(2.0)), ("Curve", of(curve))]);
        let needs = of(vec![("IgnoreTags", Stored::Name("State.Wet"))]);
        let kind = "/Script/GameplayAbilities.TargetTagRequirementsGameplayEffectComponent";
        let component = package.object(
            kind,
            own,
            "Needs",
            &vec![("ApplicationTagRequirements", needs)],
        );
        vec![
            ("DurationPolicy", Stored::Name("EType::HasDuration")),
            (
                "DurationMagnitude",
                of(vec![("ScalableFloatMagnitude", scaled)]),
            ),
            ("GEComponents", Stored::Objects(vec![component])),
        ]
    });
    project.write("Content/Combat/GE_Burn.uasset", effect);
    project.ok(&["ue", "map"]);

    let curves = "| Curve | 1 | 2 |\n|---|---|---|\n| `Burn` | `10` | `12.5` |";
    assert_holds(&project, "Docs/Design/Combat/CT.md", &[curves]);
    let lasts = "| Lasts | (2.0 × `Burn` of [`CT`](CT.md) by level) s |";
    let needs = "| To apply, the target | must not have `State.Wet` |";
    assert_holds(&project, "Docs/Design/Combat/GE_Burn.md", &[lasts, needs]);
    assert!(
        !project
            .read("Docs/Design/Combat/GE_Burn.md")
            .contains("GEComponents")
    );
}
