//! `pet ue text` on files that no case can spell: levels, timelines, and what git and Perforce hand over.

use crate::asset_bytes::blueprint::Blueprint;
use crate::asset_bytes::{Package, Stored, UE_4_27, UE_5_4, UE_5_7, doors};
use crate::project::Project;

fn text_of(bytes: Vec<u8>) -> String {
    let project = Project::new(&[]);
    project.write("a.uasset", bytes);
    project.ok(&["ue", "text", "a.uasset"])
}

#[test]
fn the_text_depends_on_no_name_setting_or_version() {
    let expected = text_of(doors::door(UE_5_7).finish());
    assert!(expected.starts_with("Blueprint BP_Door\n"), "{expected}");
    let project = Project::new(&[("pet.toml", "broken = [")]);
    for name in ["Xy12_tmp", "Other#3.umap", "Content/tmp.1.2"] {
        project.write(name, doors::door(UE_4_27).finish());
        assert_eq!(project.ok(&["ue", "text", name]), expected);
    }
}

#[test]
fn a_diff_has_only_what_changed() {
    let project = Project::new(&[]);
    let mut door = doors::door(UE_5_4);
    door.defaults[0].1 = Stored::Int(3);
    project.write("old", doors::door(UE_5_4).finish());
    project.write("new", door.finish());
    let diff = project.ok(&["ue", "text", "--diff", "old", "new"]);
    let changed: Vec<&str> = diff
        .lines()
        .filter(|it| it.starts_with(['-', '+']))
        .collect();
    let expected = [
        "--- old",
        "+++ new",
        "-  KeysNeeded: int = 2 [EditAnywhere]",
        "+  KeysNeeded: int = 3 [EditAnywhere]",
    ];
    assert_eq!(changed, expected);
}

#[test]
fn a_cut_file_fails_unless_git_must_go_on() {
    let project = Project::new(&[]);
    project.write("cut", &doors::door(UE_5_4).finish()[..9000]);
    project.fails(&["ue", "text", "cut"], "cut is cut short");
    assert_eq!(
        project.ok(&["ue", "text", "--lenient", "cut"]),
        "not read\n  The file is cut short: it ends before its contents do\n  size 9000\n"
    );
}

#[test]
fn a_level_lists_its_actors_by_their_labels() {
    let mut package = Package::new(UE_5_4);
    let none = Vec::new();
    let world = package.object("/Script/Engine.World", 0, "Hall", &none);
    let level = package.object("/Script/Engine.Level", world, "PersistentLevel", &none);
    package.object("/Script/Engine.Model", level, "Model_0", &none);
    let lamp = vec![
        ("ActorLabel", Stored::String("Lamp")),
        ("ActorGuid", Stored::Guid(7)),
        ("Brightness", Stored::Float(2.5)),
    ];
    let lamp = package.object("/Script/Engine.PointLight", level, "PointLight_3", &lamp);
    let button = vec![
        ("ActorLabel", Stored::String("Button")),
        ("Lights", Stored::Object(lamp)),
        ("Vertices", Stored::Int(6)),
    ];
    package.object(
        "/Game/BP_Button.BP_Button_C",
        level,
        "BP_Button_C_9",
        &button,
    );
    let expected = "World Hall

actors
  Button: BP_Button
    Lights = Lamp
    Vertices = 6
  Lamp: PointLight
    Brightness = 2.5
";
    assert_eq!(
        text_of(package.finish("Hall", "/Script/Engine.World")),
        expected
    );
}

#[test]
fn a_timeline_has_the_keys_of_its_own_curves() {
    let mut blueprint = Blueprint::new(UE_5_4, "BP_Lift", "/Script/Engine.Actor");
    let package = &mut blueprint.package;
    let holder = package.object(
        "/Script/Engine.BlueprintGeneratedClass",
        0,
        "Holder",
        &Vec::new(),
    );
    let keys = Stored::Struct("RichCurve", vec![("DefaultValue", Stored::Float(0.5))]);
    let curve = package.object(
        "/Script/Engine.CurveFloat",
        holder,
        "CurveFloat_0",
        &vec![("FloatCurve", keys)],
    );
    let track = vec![
        ("CurveFloat", Stored::Object(curve)),
        ("TrackName", Stored::Name("Height")),
    ];
    let fields = vec![
        ("TimelineLength", Stored::Float(2.0)),
        ("FloatTracks", Stored::Structs("TTFloatTrack", vec![track])),
        ("TimelineGuid", Stored::Guid(7)),
    ];
    let timeline = package.object(
        "/Script/Engine.TimelineTemplate",
        holder,
        "Rise_Template",
        &fields,
    );
    blueprint
        .settings
        .push(("Timelines", Stored::Objects(vec![timeline])));
    blueprint
        .settings
        .push(("bGenerateAbstractClass", Stored::Bool(true)));
    let expected = "Blueprint BP_Lift
  parent /Script/Engine.Actor
  bGenerateAbstractClass = true

timelines
  Rise: TimelineTemplate
    TimelineLength = 2.0
    FloatTracks =
      - CurveFloat.FloatCurve.DefaultValue = 0.5
        TrackName = Height
";
    assert_eq!(text_of(blueprint.finish()), expected);
}

#[test]
fn a_blueprint_is_meant_before_a_texture_of_its_name() {
    let project = Project::new(&[
        ("Game.uproject", "{}"),
        ("a.pet", r#"{{ ue_text("Door") }}"#),
    ]);
    let blueprint = Blueprint::new(UE_5_4, "Door", "/Script/Engine.Actor");
    project.write("Content/Door.uasset", blueprint.finish());
    let texture = Package::new(UE_5_4).with_tail("Door", "/Script/Engine.Texture2D", &[]);
    project.write("Content/Art/Door.uasset", texture);
    assert!(project.ok(&["a.pet", "-"]).starts_with("Blueprint Door\n"));
}
