//! What differs between Windows and Linux. A test with no `cfg` holds on both.

use std::fs;

use crate::project::{Project, files_under};

#[test]
fn wildcards_are_expanded_where_a_command_takes_several_paths() {
    let project = Project::new(&[
        ("pet.toml", ""),
        ("a[1].md.pet", "a"),
        ("Docs/Deep/b.md.pet", "b"),
        ("Plugins/Inn/Source/A.h", "struct FDoor {};"),
        ("Plugins/Inn/Other/B.h", "struct FCask {};"),
    ]);
    project.ok(&["build", "a[1]*.pet"]);
    assert_eq!(
        [project.read("a[1].md"), project.read("Docs/Deep/b.md")].concat(),
        "a"
    );
    assert_eq!(project.run(&["check", "**/?.md.pet"]).code, 1);
    let dump = project.ok(&["ue", "dump", "Plugins/*/Source"]);
    assert!(dump.contains("FDoor") && !dump.contains("FCask"));
    project.fails(&["build", "*.txt"], "nothing matches *.txt");

    let doors = Project::copy_of("examples/doors");
    let text = doors.ok(&["ue", "text", "Content/BP_*.uasset"]);
    assert!(text.contains("Blueprint BP_Door") && text.contains("Blueprint BP_Hero"));
}

#[test]
fn a_link_in_the_wrong_letter_case_is_dead() {
    let project = Project::new(&[
        ("pet.toml", ""),
        (
            "README.md.pet",
            "[a](docs/Guide.md) [b](Docs/made.md) ![c](Docs/door.PNG) [d](Docs/Guide.md)",
        ),
        ("Docs/Guide.md", "# Guide"),
        ("Docs/Made.md.pet", "# Made"),
        ("Docs/door.png", ""),
    ]);
    project.ok(&["build"]);
    for command in ["check", "site"] {
        let output = project.run(&[command]);
        let said = [output.stdout, output.stderr].concat();
        assert_eq!(
            (output.code, said.matches("there is no").count()),
            (1, 3),
            "{said}"
        );
        for right in ["Docs/Guide.md", "Docs/Made.md", "Docs/door.png"] {
            assert!(said.contains(&format!("did you mean `{right}`")), "{said}");
        }
    }
}

#[test]
fn a_read_in_the_wrong_letter_case_is_pointed_out() {
    let project = Project::new(&[
        (
            "a.md.pet",
            "{{ include(\"docs/b.md\") }} {{ exists(\"docs/b.md\") }}",
        ),
        ("Docs/B.md.pet", "fresh"),
    ]);
    let output = project.run(&["build"]);
    assert!(
        output.stderr.contains("did you mean `Docs/B.md`"),
        "{output:?}"
    );
    let is_found = cfg!(any(windows, target_os = "macos"));
    assert_eq!(
        project.read("a.md"),
        if is_found { "fresh true" } else { "" }
    );
}

#[test]
fn a_page_takes_the_letter_case_of_its_renamed_header() {
    let project = Project::new(&[
        ("pet.toml", "ue.api = \"API\""),
        ("Source/Inn/door.h", "struct FDoor {};"),
    ]);
    project.ok(&["build"]);
    fs::remove_dir_all(project.path("Source/Inn")).unwrap();
    project.write("Source/INN/Door.h", "struct FDoor {};");
    assert_eq!(project.run(&["check"]).code, 1);
    project.ok(&["build"]);
    let pages = files_under(&project.path("API"));
    assert_eq!(pages, [".pet-pages", "INN/Door.md", "type-index.txt"]);
    project.ok(&["check"]);
}

#[test]
fn outputs_that_differ_only_in_letter_case_clash() {
    let project = Project::new(&[
        ("a.md.pet", "---\npet: {output: {target: guide.md}}\n---\n"),
        ("Guide.md.pet", ""),
    ]);
    project.fails(&["build"], "differ only in letter case");
}

#[test]
fn no_file_gets_a_name_that_windows_cannot_have() {
    let header = "UCLASS() class AUX : public AActor { GENERATED_BODY() public:\n\
                  UFUNCTION(BlueprintCallable) void Go(); };";
    let project = Project::new(&[
        ("Source/A.h", header),
        ("a.md.pet", "{{ ue_node(\"Go\") }}"),
    ]);
    project.ok(&["build"]);
    assert_eq!(files_under(&project.path("nodes")), ["AUX_.Go.svg"]);

    for (output, fault) in [("con.md", "for a device"), ("a?.md", "allows no '?'")] {
        project.write(
            "a.md.pet",
            format!("---\npet: {{output: {{target: \"Docs/{output}\"}}}}\n---\n"),
        );
        let result = project.run(&["build"]);
        assert!(result.stderr.contains(fault), "{result:?}");
        assert_eq!(result.code, if cfg!(windows) { 2 } else { 0 });
    }
}

#[test]
fn an_output_may_have_a_very_long_path() {
    let folder = format!("{0}/{0}/{0}", "long".repeat(25));
    let project = Project::new(&[]);
    for text in ["new", "replaced"] {
        project.write(&format!("{folder}/a.md.pet"), text);
        project.ok(&["build"]);
        assert_eq!(project.read(&format!("{folder}/a.md")), text);
    }
    assert_eq!(files_under(&project.path(&folder)), ["a.md", "a.md.pet"]);
}

#[test]
fn a_backslash_that_became_an_escape_gets_a_hint() {
    let project = Project::new(&[("a.md.pet", r#"{{ include("Docs\notes.md") }}"#)]);
    project.fails(&["build"], r"Docs\notes.md does not exist");
    project.fails(&["build"], "write `/` in a path");
    project.write("a.md.pet", "");
    for folder in [r"Source\Game", r"C:\Users"] {
        project.write("pet.toml", format!("exclude = [\"{folder}\"]"));
        project.fails(&["build"], "write `/` in a path");
    }
    project.write("pet.toml", r#"exclude = ["Source\temp"]"#);
    assert!(
        project
            .run(&["build"])
            .stderr
            .contains("write `/` in a path")
    );
    project.write(
        "pet.toml",
        "exclude = ['Source\\temp']\nvars.two = \"a\\nb\"",
    );
    assert!(!project.run(&["build"]).stderr.contains("warning"));
}

#[test]
fn a_script_in_the_root_is_run_by_its_name() {
    let (name, script) = match cfg!(windows) {
        true => ("say.bat", "@echo hello\r\n"),
        false => ("say.sh", "#!/bin/sh\necho hello\n"),
    };
    let project = Project::new(&[(name, script), ("pet.toml", "")]);
    #[cfg(unix)]
    fs::set_permissions(
        project.path(name),
        std::os::unix::fs::PermissionsExt::from_mode(0o755),
    )
    .unwrap();
    for typed in [name, &format!("./{name}")] {
        project.write("Docs/a.md.pet", format!("{{{{ run([\"{typed}\"]) }}}}"));
        assert_eq!(
            project.ok(&["--allow-run", typed, "Docs/a.md.pet", "-"]),
            "hello"
        );
    }
    project.write("a.md.pet", format!("{{{{ run([\"{name}\"]) }}}}"));
    project.fails(
        &["--restricted", "--allow-run", name, "a.md.pet", "-"],
        "cannot run",
    );
}

#[test]
fn a_csv_file_for_excel_has_a_byte_order_mark() {
    let header = "UCLASS() class ADoor : public AActor { GENERATED_BODY()\n\
                  /** Größe. */ UPROPERTY(EditAnywhere) float Size; };";
    let project = Project::new(&[("Source/Door.h", header)]);
    let printed = project.ok(&["ue", "vars", "ADoor", "--csv"]);
    assert!(printed.starts_with("name,") && printed.contains("Größe"));
    project.ok(&["ue", "vars", "ADoor", "--csv", "--out", "door.csv"]);
    assert_eq!(project.read("door.csv"), format!("\u{FEFF}{printed}"));
}

#[test]
#[cfg(windows)]
fn a_path_may_be_typed_in_another_letter_case() {
    let project = Project::new(&[("pet.toml", ""), ("Docs/Guide.md.pet", "one")]);
    assert_eq!(project.run(&["check", "docs/guide.md"]).code, 1);
    project.ok(&["build", "DOCS\\guide.md.pet"]);
    project.write("Docs/Guide.md.pet", "two");
    assert_eq!(project.run(&["check", "docs/guide.md"]).code, 1);
    project.ok(&["docs/GUIDE.MD.PET"]);
    assert_eq!(
        files_under(&project.path("Docs")),
        ["Guide.md", "Guide.md.pet"]
    );
    assert_eq!(project.read("Docs/Guide.md"), "two");
}

#[test]
#[cfg(windows)]
fn an_output_takes_the_letter_case_of_its_renamed_template() {
    let project = Project::new(&[("guide.md", "same"), ("Guide.md.pet", "same")]);
    assert_eq!(project.run(&["check"]).code, 1);
    project.ok(&["build"]);
    assert_eq!(files_under(&project.path("")), ["Guide.md", "Guide.md.pet"]);
}

#[test]
#[cfg(windows)]
fn the_watch_writes_an_output_once_another_program_lets_go_of_it() {
    use std::os::windows::fs::OpenOptionsExt;
    const SHARE_READING: u32 = 1;

    let project = Project::new(&[("a.md.pet", "one")]);
    let _running = project.start(&["watch"]);
    let mut options = fs::OpenOptions::new();
    let held = options
        .read(true)
        .share_mode(SHARE_READING)
        .open(project.path("a.md"))
        .unwrap();
    project.write("a.md.pet", "two");
    project.wait_for("../log", "another program may have it open");
    drop(held);
    project.wait_for("a.md", "two");
}
