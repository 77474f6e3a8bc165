//! The values in assets: data assets, subobjects, inherited structs, tables and redirects.

use serde_json::{Value, json};

use crate::asset_bytes::blueprint::{Blueprint, EDITABLE, Part, enumeration};
use crate::asset_bytes::values::{class, input_action, mapping_context, settings};
use crate::asset_bytes::{Package, Stored, UE_4_27, UE_5_3, UE_5_4, UE_5_7};
use crate::project::Project;

const SCENE: &str = "/Script/Engine.SceneComponent";
const LIGHT: &str = "/Script/Engine.PointLightComponent";
const ITEM: &str = "/Script/Inn.Item";

const HEADER: &str = "UCLASS() class ALamp : public AActor { GENERATED_BODY() public:
    UPROPERTY(VisibleAnywhere) UPointLightComponent* Glow;
    UPROPERTY(EditAnywhere) float Fuel = 1;
    UPROPERTY(EditAnywhere) FFlame Flame;
};
UCLASS() class AStormLamp : public ALamp { GENERATED_BODY() };";

fn project() -> Project {
    Project::new(&[
        ("pet.toml", ""),
        ("Inn.uproject", "{}"),
        ("Source/Inn/Inn.Build.cs", ""),
        ("Source/Inn/Lamp.h", HEADER),
    ])
}

fn listing(project: &Project) -> Value {
    serde_json::from_str(&project.ok(&["ue", "assets", "--json"])).unwrap()
}

fn listing_of(bytes: Vec<u8>) -> Value {
    let project = project();
    project.write("Content/A.uasset", bytes);
    listing(&project)
}

fn printed(project: &Project, template: &str) -> String {
    project.write("a.txt", format!("{{% use(\"ue/*\") %}}{template}"));
    project.ok(&["a.txt", "-"]).trim_end().to_owned()
}

#[test]
fn settings_are_read_whatever_their_class_is_called_and_art_is_not() {
    let read = |class: &str| {
        let fields = vec![("Price", Stored::Int(3))];
        let listing = listing_of(settings(UE_5_4, "A", class, |_, _| fields));
        assert_eq!(listing["warnings"], json!([]), "{class}");
        listing["assets"][0]["defaults"].clone()
    };
    for name in ["TextureSet", "CraftingBlueprint", "LootDataTable"] {
        assert_eq!(read(&format!("/Script/Inn.{name}")), json!({"Price": 3}));
    }
    assert_eq!(read("/Script/Engine.SoundClass"), json!({"Price": 3}));
    assert_eq!(read("/Script/Engine.Texture2D"), json!({}));
}

#[test]
fn values_that_a_class_stores_in_its_own_way_get_a_warning() {
    let listing = listing_of(Package::new(UE_5_4).with_tail("A", ITEM, &[7; 99]));
    let warning = listing["warnings"][0]["message"].as_str().unwrap();
    assert!(warning.contains("in its own way"), "{warning}");
}

#[test]
fn instanced_objects_and_structs_are_values_and_a_circle_ends() {
    for (version, is_old) in [(UE_5_3, true), (UE_5_3, false), (UE_5_7, false)] {
        let project = project();
        let item = settings(version, "A", ITEM, |package, own| {
            let kind = package.import("/Script/Inn.Rule");
            let rule = package.reserve(kind, own, "Rule_0");
            let links = Stored::Objects(vec![rule, own]);
            package.fill(rule, &vec![("Next", links)], &[]);
            let graph = package.object("/Script/Engine.EdGraph", own, "Graph", &Vec::new());
            let heat = vec![("Heat", Stored::Int(9))];
            vec![
                ("Rule", Stored::Object(rule)),
                ("Drawing", Stored::Object(graph)),
                (
                    "Extra",
                    package.instanced_struct("/Script/Inn.Flame", &heat, is_old),
                ),
            ]
        });
        project.write("Content/A.uasset", item);
        let expected = json!({
            "Rule": {"class": "/Script/Inn.Rule", "path": "A.Rule_0", "Next": ["A.Rule_0", "A"]},
            "Drawing": "A.Graph",
            "Extra": {"class": "/Script/Inn.Flame", "Heat": 9},
        });
        assert_eq!(listing(&project)["assets"][0]["defaults"], expected);
        let template = r#"{% let d = ue_asset("A").defaults %}{{ d.Rule }} {{ d.Rule == "A.Rule_0" }} {{ d.Rule.starts_with("A.") }} {{ d.Rule.class }} {{ ue_shown(d.Rule) }} {{ d.Extra }} {{ d.Extra.Heat }}"#;
        assert_eq!(
            printed(&project, template),
            "A.Rule_0 true true /Script/Inn.Rule Rule(Next=(A.Rule_0,A)) Flame(Heat=9) 9"
        );
    }
}

#[test]
fn a_struct_that_is_flagged_as_native_may_hold_tags() {
    let listing = listing_of(settings(UE_5_7, "A", ITEM, |package, _| {
        let per_platform = [0, 7, 0].map(i32::to_le_bytes).concat();
        vec![
            (
                "Outline",
                package.flagged_struct("Outline", &vec![("Size", Stored::Int(2))]),
            ),
            ("Detail", Stored::Native("PerPlatformInt", per_platform)),
        ]
    }));
    let expected = json!({"Outline": {"Size": 2}, "Detail": {"Default": 7}});
    assert_eq!(listing["assets"][0]["defaults"], expected);
}

#[test]
fn a_long_chain_of_objects_that_are_each_used_twice_is_cut_and_marked() {
    let listing = listing_of(settings(UE_5_4, "A", ITEM, |package, own| {
        let mut next = 0;
        for _ in 0..2000 {
            let twice = vec![("Next", Stored::Objects(vec![next, next]))];
            next = package.object(ITEM, own, "Link", &twice);
        }
        vec![("First", Stored::Object(next))]
    }));
    let text = listing["assets"][0]["defaults"].to_string();
    assert!(text.contains("objects nest too deep") && text.len() < 10_000);
}

/// `BP_Lamp` derives from C++ and adds a component, and `BP_Dim` derives from it.
fn lamps() -> Project {
    let project = project();
    let flame = |fields| ("Flame", Stored::Struct("Flame", fields));
    let lamp = class("BP_Lamp", "/Script/Inn.Lamp", |package, own| {
        let root = package.component(SCENE, own, "Base", &Vec::new());
        let glow = vec![("Radius", Stored::Int(5)), ("AttachParent", root.clone())];
        package.component(LIGHT, own, "Spark", &vec![("Radius", Stored::Int(1))]);
        vec![
            ("Glow", package.component(LIGHT, own, "Glow0", &glow)),
            ("RootComponent", root),
            flame(vec![("Heat", Stored::Int(9)), ("Height", Stored::Int(2))]),
            ("InitialLifeSpan", Stored::Float(60.0)),
            ("MyAnimGraphNode_Blend_2", Stored::Int(1)),
        ]
    });
    let dim = class("BP_Dim", "/Game/BP_Lamp.BP_Lamp_C", |package, own| {
        package.change_component(SCENE, own, "Hook", &vec![("bVisible", Stored::Bool(false))]);
        let glow = vec![("Intensity", Stored::Int(3))];
        vec![
            ("Glow", package.component(LIGHT, own, "Glow0", &glow)),
            flame(vec![("Heat", Stored::Int(4))]),
        ]
    });
    project.write("Content/BP_Lamp.uasset", lamp);
    project.write("Content/BP_Dim.uasset", dim);
    project
}

#[test]
fn components_are_values_and_no_overrides_and_structs_are_merged() {
    let project = lamps();
    let assets = &listing(&project)["assets"];
    let dim = json!({
        "Glow": {"class": LIGHT, "path": "Default__BP_Dim_C.Glow0", "Intensity": 3},
        "Flame": {"Heat": 4, "Height": 2},
        "Hook": {"class": SCENE, "path": "BP_Dim_C.Hook_GEN_VARIABLE", "bVisible": false},
    });
    assert_eq!(assets[0]["defaults"], dim);
    assert_eq!(assets[1]["defaults"]["Spark"]["Radius"], 1);
    assert_eq!(assets[1]["defaults"].get("MyAnimGraphNode_Blend_2"), None);
    assert_eq!(
        printed(&project, r#"{{ ue_overrides("ALamp") }}"#)
            .lines()
            .skip(2)
            .collect::<Vec<_>>(),
        [
            "| `Flame` |  | `BP_Lamp` | `(Heat=9,Height=2)` |",
            "| `Flame` |  | `BP_Dim` | `(Heat=4,Height=2)` |",
        ]
    );
}

#[test]
fn inherited_variables_have_the_values_that_take_effect() {
    let csv = lamps().ok(&["ue", "vars", "BP_Dim", "--inherited", "--csv"]);
    let expected = [
        "PointLightComponent(Radius=5,AttachParent=Default__BP_Lamp_C.Base,Intensity=3)",
        "Flame,FFlame,\"(Heat=4,Height=2)\"",
        "\nInitialLifeSpan,,60.0,",
    ];
    for part in expected {
        assert!(csv.contains(part), "{part} in {csv}");
    }
    assert!(!csv.contains("RootComponent"), "{csv}");
}

#[test]
fn the_component_tree_has_inherited_components() {
    let project = lamps();
    let part = |name, children| Part {
        name,
        class: SCENE,
        settings: Vec::new(),
        children,
    };
    let mut child = Blueprint::new(UE_5_4, "BP_Post", "/Game/BP_Lamp.BP_Lamp_C");
    child.root_component = Some(part("Pole", vec![part("Arm", Vec::new())]));
    project.write("Content/BP_Post.uasset", child.finish());
    let expected = [
        "- `RootComponent`: SceneComponent (inherited)",
        "  - `Glow`: PointLightComponent (inherited)",
        "- `Spark`: PointLightComponent (inherited)",
        "- `Pole`: SceneComponent",
        "  - `Arm`: SceneComponent",
    ];
    assert_eq!(
        printed(&project, r#"{{ ue_components("BP_Post") }}"#),
        expected.join("\n")
    );
}

#[test]
fn a_mapping_context_is_a_table_in_either_layout() {
    for version in [UE_4_27, UE_5_7] {
        let project = project();
        project.write("Content/IA_Light.uasset", input_action(version));
        let context = mapping_context(version, "/Game/IA_Light.IA_Light");
        project.write("Content/IMC_Lantern.uasset", context);
        let table = printed(&project, r#"{{ ue_inputs("IMC_Lantern") }}"#);
        let last = "| `G` | `IA_Light` | `Hold(HoldTimeThreshold=0.5)` | `Negate` |";
        assert_eq!(table.lines().last(), Some(last));
        project.write("a.txt", r#"{% use("ue/*") %}{{ ue_inputs("IA_Light") }}"#);
        project.fails(&["a.txt", "-"], "is not an input mapping context");
    }
}

#[test]
fn curve_tables_and_string_tables_have_rows() {
    let floats = |all: &[f32]| {
        all.iter()
            .flat_map(|it| it.to_le_bytes())
            .collect::<Vec<u8>>()
    };
    let rows = |bytes| listing_of(bytes)["assets"][0]["rows"].clone();
    let simple = [floats(&[1.0, 10.0]), floats(&[2.0, 25.5])];
    assert_eq!(
        rows(Package::new(UE_5_4).curve_table("Hit.Light", "SimpleCurveKey", &simple, Some(1))),
        json!({"Hit.Light": {"Keys": [{"Time": 1.0, "Value": 10.0}, {"Time": 2.0, "Value": 25.5}]}})
    );
    let rich = [[vec![2, 0, 0], floats(&[3.0, 7.0, 0.0, 0.0, 0.0, 0.0])].concat()];
    for mode in [None, Some(2)] {
        let rows = rows(Package::new(UE_4_27).curve_table("Hit", "RichCurveKey", &rich, mode));
        assert_eq!(rows["Hit"]["Keys"][0]["Value"], 7.0);
    }
    assert_eq!(
        rows(Package::new(UE_5_4).string_table("Hello", "Grüß dich", "At the door")),
        json!({"Hello": {"SourceString": "Grüß dich", "Comment": "At the door"}})
    );
}

#[test]
fn people_see_the_display_names_of_enum_values() {
    let project = project();
    let mood = enumeration(UE_5_4, "E_Mood", &[("NewEnumerator0", "Calm")]);
    project.write("Content/E_Mood.uasset", mood);
    let mut lamp = Blueprint::new(UE_5_4, "BP_Lamp", "/Script/Inn.Lamp");
    lamp.variable("Look", "bool", EDITABLE, "");
    let fields = vec![("Mood", Stored::Name("E_Mood::NewEnumerator0"))];
    lamp.defaults = vec![("Look", Stored::Struct("Look", fields))];
    project.write("Content/BP_Lamp.uasset", lamp.finish());
    assert!(printed(&project, r#"{{ ue_variables("BP_Lamp") }}"#).contains("`(Mood=Calm)`"));
    assert!(
        project
            .ok(&["ue", "vars", "BP_Lamp"])
            .contains("(Mood=Calm)")
    );
    let stored = r#"{{ ue_asset("BP_Lamp").defaults.Look.Mood }}"#;
    assert_eq!(printed(&project, stored), "E_Mood::NewEnumerator0");
}

#[test]
fn redirects_of_the_project_and_its_plugins_are_followed() {
    let project = project();
    project.write(
        "Config/DefaultEngine.ini",
        r#"[CoreRedirects]
+ClassRedirects=(OldName="/Script/Old.Torch",NewName="/Script/Inn.StormLamp")
+PropertyRedirects=(OldName="/Script/Inn.Lamp.Oil",NewName="Fuel")
+PropertyRedirects=(OldName="StormLamp.Fire",NewName="Flame")
"#,
    );
    project.write("Plugins/Wax/Wax.uplugin", "{}");
    project.write(
        "Plugins/Wax/Config/DefaultWax.ini",
        r#"[CoreRedirects]
+PropertyRedirects=(OldName="/Script/Wax.Flame.Tint",NewName="Hue")
+EnumRedirects=(OldName="/Script/Wax.EHue",ValueChanges=(("Gold","Amber")))
"#,
    );
    let torch = class("BP_Torch", "/Script/Old.Torch", |_, _| {
        let flame = vec![("Tint", Stored::Name("EHue::Gold"))];
        vec![
            ("Oil", Stored::Float(7.0)),
            ("Fire", Stored::Struct("Flame", flame)),
        ]
    });
    project.write("Content/BP_Torch.uasset", torch);
    assert_eq!(
        printed(&project, r#"{{ ue_overrides("ALamp") }}"#)
            .lines()
            .skip(2)
            .collect::<Vec<_>>(),
        [
            "| `Fuel` | `1` | `BP_Torch` | `7.0` |",
            "| `Flame` |  | `BP_Torch` | `(Hue=EHue::Amber)` |",
        ]
    );
    let of_symbol = r#"{{ ue("BP_Torch::Fuel").default }}"#;
    assert_eq!(printed(&project, of_symbol), "7.0");
    let table = project.ok(&["ue", "assets", "--parent", "ALamp"]);
    assert!(table.contains("StormLamp"), "{table}");
    let variables = project.ok(&["ue", "vars", "BP_Torch", "--inherited"]);
    assert!(
        variables.contains("7.0") && !variables.contains("Oil"),
        "{variables}"
    );
}

#[test]
fn a_game_may_use_the_names_that_the_engine_keeps_for_itself() {
    let names = [
        "ParentNode",
        "AllNodes",
        "ActiveGameplayEffects",
        "DesignTimeSize",
    ];
    let fields = Vec::from(names.map(|name| (name, Stored::Int(1))));
    let mut blueprint = Blueprint::new(UE_5_4, "A", ITEM);
    for name in names {
        blueprint.variable(name, "int", EDITABLE, "");
    }
    blueprint.defaults = fields.clone();
    for bytes in [
        blueprint.finish(),
        settings(UE_5_4, "A", ITEM, |_, _| fields),
    ] {
        let listing = listing_of(bytes);
        for name in names {
            assert_eq!(listing["assets"][0]["defaults"][name], 1, "{name}");
        }
    }
}

#[test]
fn an_instanced_object_keeps_its_path_as_an_override() {
    let project = project();
    let lamp = class("BP_Lamp", "/Script/Inn.Lamp", |package, own| {
        let fields = vec![("path", Stored::Int(1))];
        let flame = package.object("/Script/Inn.Flame", own, "Flame_0", &fields);
        vec![("Flame", Stored::Object(flame))]
    });
    project.write("Content/BP_Lamp.uasset", lamp);
    let template = r#"{% let v = ue("ALamp::Flame").overrides[0].value %}{{ v }} {{ v.len() }} {{ v.contains("class") }} {{ v.path == v }} {{ v.Path }}"#;
    assert_eq!(
        printed(&project, template),
        "Default__BP_Lamp_C.Flame_0 26 false true 1"
    );
}

#[test]
fn what_the_editor_keeps_among_defaults_is_for_scripts_and_not_for_people() {
    let project = project();
    let label = vec![("ActorLabel", Stored::String("Lamp-1"))];
    project.write(
        "Content/A.uasset",
        class("A", "/Script/Inn.Lamp", |_, _| label),
    );
    assert_eq!(
        listing(&project)["assets"][0]["defaults"],
        json!({"ActorLabel": "Lamp-1"})
    );
    assert_eq!(
        printed(&project, r#"{{ ue_asset("A").defaults.ActorLabel }}"#),
        "Lamp-1"
    );
    assert!(!printed(&project, r#"{{ ue_text("A") }}"#).contains("Lamp-1"));
    assert!(
        !project
            .ok(&["ue", "vars", "A", "--inherited"])
            .contains("Lamp-1")
    );
}

#[test]
fn a_component_that_cannot_be_read_costs_only_itself() {
    let listing = listing_of(class("A", "/Script/Inn.Lamp", |package, own| {
        let Stored::Object(spark) = package.component(LIGHT, own, "Spark", &Vec::new()) else {
            unreachable!();
        };
        package.damage(spark);
        vec![("Fuel", Stored::Int(3))]
    }));
    let defaults = &listing["assets"][0]["defaults"];
    assert_eq!(defaults["Fuel"], 3);
    assert!(defaults["Spark"]["undecoded"].is_string(), "{defaults}");
}

#[test]
fn a_component_is_its_path_wherever_text_is_taken() {
    const PATH: &str = "Default__BP_Dim_C.Glow0";
    let project = lamps();
    let jinja = r#"{{ v == p }} {{ v in [p] }} {{ "Glow" in v }} {{ v is string }} {{ v | length }} {{ v | split(".") | last }} {{ v[:3] }} {{ v + "!" }} {{ v < "E" }}"#;
    project.write("a.jinja", jinja);
    let uses = r#"{{ type_of(v) }} {{ v.to_lower() }} {{ v.split(".")[1] }} {{ v[0] }} {{ v < "E" }} {{ p.contains(v) }} {{ [v, "A"].sorted() }} {{ v.replace("Default__", "") }} {{ switch v { "Default__BP_Dim_C.Glow0" => 1, _ => 0 } }} {{ jinja("a.jinja", #{v: v, p: p}) }}"#;
    let with = |value: &str| {
        printed(
            &project,
            &format!("{{% let p = {PATH:?}; let v = {value} %}}{uses}"),
        )
    };
    assert_eq!(with(r#"ue_asset("BP_Dim").defaults.Glow"#), with("p"));
}
