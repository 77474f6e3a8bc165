//! Assets, Blueprints in the class hierarchy, and the design wiki.

use std::fs;

use serde_json::{Value, json};

use crate::asset_bytes::{
    Fields, Package, Stored, UE_4_18, UE_4_27, UE_5_3, UE_5_4, UE_5_7, Version, values,
};
use crate::project::{Project, files_under};

fn variable(name: &'static str, pin: Stored, flags: u64, tooltip: &'static str) -> Fields {
    let meta = vec![vec![
        ("DataKey", Stored::Name("Tooltip")),
        ("DataValue", Stored::String(tooltip)),
    ]];
    vec![
        ("VarName", Stored::Name(name)),
        ("VarType", pin),
        ("Category", Stored::Text("Look")),
        ("PropertyFlags", Stored::Flags(flags)),
        (
            "MetaDataArray",
            Stored::Structs("BPVariableMetaDataEntry", meta),
        ),
    ]
}

fn candle(version: Version) -> Vec<u8> {
    let mut package = Package::new(version);
    package.soft = vec!["/Lanterns/BP_Candle", "/Lanterns/SM_Candle"];
    let variables = vec![variable(
        "Flicker",
        Stored::Pin("float", false),
        0x1_0025,
        "How much it wavers.",
    )];
    package.blueprint(
        "BP_Candle",
        "/Script/Lanterns.Lantern",
        variables,
        &vec![
            ("Flicker", Stored::Float(0.1)),
            ("Capacity", Stored::Float(40.0)),
        ],
    )
}

/// For a copy of `examples/lanterns`.
pub fn add_lantern_assets(project: &Project) {
    project.write("Content/BP_Candle.uasset", candle(UE_5_4));
    project.write("Content/IA_Light.uasset", values::input_action(UE_5_4));
    let context = values::mapping_context(UE_5_4, "/Lanterns/IA_Light.IA_Light");
    project.write("Content/IMC_Lantern.uasset", context);
    for (name, bytes) in crate::asset_bytes::doors::all(UE_5_4) {
        project.write(name, bytes);
    }
}

fn listing(project: &Project) -> Value {
    serde_json::from_str(&project.ok(&["ue", "assets", "--json"])).unwrap()
}

#[test]
fn a_blueprint_reads_the_same_in_every_version() {
    for version in [UE_4_18, UE_4_27, UE_5_3, UE_5_4, UE_5_7] {
        let project = Project::new(&[("Lanterns.uplugin", "{}")]);
        project.write("Content/BP_Candle.uasset", candle(version));
        let expected = json!({"format": 1, "warnings": [], "assets": [{
            "file": "Content/BP_Candle.uasset", "package": "/Lanterns/BP_Candle", "name": "BP_Candle", "class": "Blueprint",
            "size": candle(version).len(), "tags": {"Mood": "Café"}, "parent": "/Script/Lanterns.Lantern", "interfaces": [],
            "dependencies": ["/Script/Engine", "/Script/Lanterns"], "soft_dependencies": ["/Lanterns/SM_Candle"], "referencers": [],
            "functions": [], "defaults": {"Flicker": 0.1, "Capacity": 40.0}, "rows": {},
            "variables": [{
                "name": "Flicker", "type": "float", "container": null, "key_type": null, "default": 0.1, "category": "Look",
                "tooltip": "How much it wavers.", "flags": ["EditDefaultsOnly", "BlueprintReadWrite", "Replicated"],
                "rep_notify": null, "rep_condition": null, "meta": {"Tooltip": "How much it wavers."},
            }],
        }]});
        assert_eq!(listing(&project), expected, "{version:?}");
    }
}

#[test]
fn rows_are_read_and_an_unknown_value_is_marked() {
    for version in [UE_4_27, UE_5_4] {
        let row = vec![
            ("Odd", Stored::Opaque),
            (
                "Spot_2_0123456789ABCDEF0123456789ABCDEF",
                Stored::Vector([1.0, 2.5, 0.0]),
            ),
            ("Lit", Stored::Bool(true)),
        ];
        let project = Project::new(&[(
            "a.pet",
            "{{ ue_asset(\"DataTable'/Game/DT.DT'\").rows.Inn.values() }}\n",
        )]);
        project.write(
            "Content/DT.uasset",
            Package::new(version).data_table("DT", &[("Inn", row)]),
        );
        let expected = json!({"Inn": {"Odd": {"undecoded": "StructProperty Mystery"}, "Spot": {"X": 1.0, "Y": 2.5, "Z": 0.0}, "Lit": true}});
        assert_eq!(listing(&project)["assets"][0]["rows"], expected);
        assert_eq!(
            project.ok(&["a.pet", "-"]),
            "(not decoded), (X=1.0,Y=2.5,Z=0.0), true\n"
        );
    }
}

#[test]
fn each_kind_of_unreadable_file_is_named_and_the_rest_go_on() {
    let project = Project::new(&[
        (
            "Content/Lfs.uasset",
            "version https://git-lfs.github.com/spec/v1\n",
        ),
        ("Content/Text.umap", "hello"),
    ]);
    let mut cooked = Package::new(UE_5_4);
    cooked.flags = 0x8000_0000;
    project.write(
        "Content/Cooked.uasset",
        cooked.finish("Cooked", "Texture2D"),
    );
    project.write(
        "Content/Future.uasset",
        Package::new(Version { v5: 1099, ..UE_5_7 }).finish("Future", "Texture2D"),
    );
    let whole = candle(UE_5_4);
    project.write("Content/Cut.uasset", &whole[..whole.len() - 1]);
    project.write("Content/Whole.uasset", whole);
    let listing = listing(&project);
    assert_eq!(listing["assets"].as_array().unwrap().len(), 1);
    let causes = [
        "is cooked",
        "is cut short",
        "unknown version",
        "Git LFS pointer",
        "not an Unreal asset",
    ];
    assert_eq!(listing["warnings"].as_array().unwrap().len(), causes.len());
    for (warning, cause) in listing["warnings"].as_array().unwrap().iter().zip(causes) {
        assert!(
            warning["message"].as_str().unwrap().contains(cause),
            "{warning}"
        );
    }
}

#[test]
fn no_damaged_byte_stops_a_listing() {
    let (project, whole) = (Project::new(&[]), candle(UE_4_27));
    for at in 0..whole.len() {
        let mut damaged = whole.clone();
        damaged[at] ^= 0xFF;
        project.write(&format!("Content/{at}.uasset"), damaged);
    }
    let listing = listing(&project);
    assert!(
        listing["assets"].as_array().unwrap().len() + listing["warnings"].as_array().unwrap().len()
            >= whole.len()
    );
}

#[test]
fn a_huge_file_is_not_read_whole() {
    let project = Project::new(&[]);
    project.write(
        "Content/Big.uasset",
        Package::new(UE_5_4).finish("Big", "/Script/Engine.Texture2D"),
    );
    // Past the limit on a text file, and sparse where the file system can.
    fs::File::options()
        .write(true)
        .open(project.path("Content/Big.uasset"))
        .unwrap()
        .set_len(200 << 20)
        .unwrap();
    assert_eq!(listing(&project)["assets"][0]["class"], "Texture2D");
}

fn lanterns_with_a_taper() -> Project {
    let project = Project::copy_of("examples/lanterns");
    project.write("Content/Lights/BP_Candle.uasset", candle(UE_5_4));
    let variables = vec![variable("Tints", Stored::Pin("name", true), 0x5, "=1+1")];
    let taper = Package::new(UE_5_7).blueprint(
        "BP_Taper",
        "/Lanterns/Lights/BP_Candle.BP_Candle_C",
        variables,
        &vec![("Flicker", Stored::Float(-2.0))],
    );
    project.write("Content/Props/BP_Taper.uasset", taper);
    project
}

#[test]
fn blueprints_join_the_cpp_hierarchy() {
    let project = lanterns_with_a_taper();
    project.write("a.pet", "{{ ue_api().subclasses(\"AActor\") }}; {{ ue_api().ancestors(\"BP_Taper\") }}; {{ ue_asset(\"BP_Candle\").referencers }}\n");
    assert_eq!(
        project.ok(&["a.pet", "-"]),
        "ALantern, AStormLantern, BP_Candle, BP_Taper; BP_Candle, ALantern, AActor; /Lanterns/Props/BP_Taper\n"
    );
    let csv = project.ok(&["ue", "vars", "BP_Taper", "--csv", "--inherited"]);
    let expected = [
        "name,type,default,category,flags,tooltip",
        "Tints,TArray<name>,,Look,\"EditAnywhere, BlueprintReadWrite\",'=1+1",
        "Flicker,float,-2.0,Look,\"EditDefaultsOnly, BlueprintReadWrite, Replicated\",How much it wavers.",
        "Capacity,float,40.0,Fuel,\"EditAnywhere, BlueprintReadOnly\",\"The most fuel that it holds, in millilitres.\"",
    ];
    assert_eq!(csv.lines().take(4).collect::<Vec<_>>(), expected);
    let tree = project.ok(&["ue", "assets", "--dependencies", "BP_Taper", "--depth", "2"]);
    assert!(
        tree.starts_with("/Lanterns/Lights/BP_Candle\n  /Script/Lanterns\n"),
        "{tree}"
    );
    assert!(
        project
            .ok(&["ue", "assets", "Content/Lights", "--json"])
            .contains("\"referencers\":[\"/Lanterns/Props/BP_Taper\"]")
    );
}

#[test]
fn the_wiki_follows_the_project_and_keeps_prose() {
    let project = lanterns_with_a_taper();
    let pages = || files_under(&project.path("Docs/Design"));
    assert!(
        project
            .ok(&["ue", "map", "--dry-run"])
            .contains("would write Docs/Design/index.md")
    );
    assert!(!project.path("Docs/Design").exists());
    project.ok(&["ue", "map"]);
    assert_eq!(
        pages(),
        [
            "Code/index.md",
            "Lights/ALantern.md",
            "Lights/BP_Candle.md",
            "Lights/index.md",
            "Props/BP_Taper.md",
            "Props/index.md",
            "index.md"
        ]
    );
    assert!(
        project
            .read("Docs/Design/Lights/ALantern.md")
            .contains("| `Capacity` | `float` | `250.f` | [`BP_Candle`](BP_Candle.md): `40.0` |")
    );
    project.ok(&["check", "Docs/Design"]);

    let taper = "Docs/Design/Props/BP_Taper.md";
    project.write(taper, project.read(taper) + "Tapers are for rituals.\n");
    fs::remove_file(project.path("Content/Props/BP_Taper.uasset")).unwrap();
    assert_eq!(project.run(&["check", "Docs/Design"]).code, 1);
    project.write(
        "pet.toml",
        "[ue.design]\nrename = {Lights = \"Lamps\"}\ndrop = [\"Code\"]",
    );
    project.ok(&["ue", "map"]);
    assert_eq!(
        pages(),
        [
            "Lamps/ALantern.md",
            "Lamps/BP_Candle.md",
            "Lamps/index.md",
            "Props/BP_Taper.md",
            "index.md"
        ]
    );
    assert!(project.read(taper).ends_with(
        "*This is no longer in the project.*\n\n<!-- /pet -->\nTapers are for rituals.\n"
    ));

    project.write(
        "pet.toml",
        "[ue.design]\nsplit = {Wax = [\"BP_C*\"]}\nmerge = {Cpp = [\"Code\", \"Lights\"]}",
    );
    project.ok(&["ue", "map"]);
    assert_eq!(
        pages(),
        [
            "Cpp/ALantern.md",
            "Cpp/index.md",
            "Props/BP_Taper.md",
            "Wax/BP_Candle.md",
            "Wax/index.md",
            "index.md"
        ]
    );
    project.write("pet.toml", "ue.design.drop = [\"Ligths\"]");
    project.fails(&["ue", "map"], "did you mean `Lights`");
}

#[test]
fn the_tags_of_a_tag_table_are_listed_and_a_missing_table_is_named() {
    let config = "[/Script/GameplayTags.GameplayTagsSettings]\n\
        +GameplayTagTableList=/Game/DT.DT\n+GameplayTagTableList=/Game/Gone.Gone\n";
    let template = "{{ ue_project().tags.map(|tag| `${tag}|${tag.comment}|${tag.source}`) }}\n";
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("Config/DefaultGameplayTags.ini", config),
        ("a.pet", template),
    ]);
    let row = |tag| {
        vec![
            ("Tag", Stored::Name(tag)),
            ("DevComment", Stored::String("Soft")),
        ]
    };
    let rows = [("A", row("Surface.Mud")), ("B", row("None"))];
    project.write(
        "Content/DT.uasset",
        Package::new(UE_5_4).data_table("DT", &rows),
    );
    let output = project.run(&["a.pet", "-"]);
    assert_eq!(output.stdout, "Surface.Mud|Soft|Content/DT.uasset\n");
    assert!(
        output.stderr.contains("DefaultGameplayTags.ini:3"),
        "{}",
        output.stderr
    );
}

#[test]
fn the_macros_on_assets_take_their_options_in_a_map() {
    let project = Project::new(&[
        ("pet.toml", "[ue]\n"),
        ("Lanterns.uplugin", "{}"),
        (
            "Source/Lanterns/Lantern.h",
            "UCLASS() class ALantern : public AActor { GENERATED_BODY() public:
                UPROPERTY(EditAnywhere, Category = Fuel) float Capacity = 1;
                UPROPERTY(EditAnywhere, Category = Light) float Range = 2;
            };",
        ),
    ]);
    add_lantern_assets(&project);
    let printed = |call: &str| {
        project.write("a.txt", format!("{{% use(\"ue/*\") %}}{{{{ {call} }}}}"));
        project.ok(&["a.txt", "-"])
    };
    assert!(printed(r#"ue_variables("BP_Candle", #{category: "look"})"#).contains("`Flicker`"));
    assert!(printed(r#"ue_overrides("ALantern", #{category: "Fuel"})"#).contains("`40.0`"));
    assert!(!printed(r#"ue_overrides("ALantern", "Light")"#).contains("`40.0`"));
    assert!(printed(r#"ue_dependencies("BP_Candle", #{depth: 1})"#).contains("SM_Candle"));
    assert!(!printed(r#"ue_dependencies("BP_Candle", #{depth: 0})"#).contains("SM_Candle"));
}
