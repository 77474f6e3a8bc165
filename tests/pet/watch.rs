//! `pet watch`, with the system's events and with polling.

use std::fs;

use crate::project::{Project, eventually};

fn in_both_modes(test: impl Fn(&[&str])) {
    test(&["watch"]);
    test(&["watch", "--interval", "0.02"]);
}

#[test]
fn it_follows_renames_errors_and_files_that_come_later() {
    in_both_modes(|watch| {
        let project = Project::new(&[("a.md.pet", "{{ include(\"t.txt\") }}\n"), ("t.txt", "one")]);
        let _running = project.start(watch);
        project.wait_for("a.md", "one");
        project.write("t.new", "two");
        fs::rename(project.path("t.new"), project.path("t.txt")).unwrap();
        project.wait_for("a.md", "two");
        project.write("a.md.pet", "{{ include(\"new/deep/u.txt\") }}\n");
        project.wait_for("../log", "does not exist");
        assert_eq!(project.read("a.md"), "two\n");
        project.write("new/deep/u.txt", "three");
        project.wait_for("a.md", "three");
    });
}

#[test]
fn it_follows_a_scanned_folder_that_is_replaced() {
    in_both_modes(|watch| {
        let snippet = |name: &str| format!("// snippet {name}\nx\n// end snippet\n");
        let project = Project::new(&[
            ("a.md.pet", "[{{ snippet(\"src\").names() }}]\n"),
            ("src/in/a.c", &snippet("one")),
        ]);
        let _running = project.start(watch);
        project.write("src/more/b.c", snippet("two"));
        project.wait_for("a.md", "[one, two]");
        project.write("../next/in/a.c", snippet("three"));
        fs::rename(project.path("src"), project.path("../old")).unwrap();
        fs::rename(project.path("../next"), project.path("src")).unwrap();
        project.wait_for("a.md", "[three]");
        project.write("src/in/a.c", snippet("four"));
        project.wait_for("a.md", "[four]");
    });
}

#[test]
fn it_follows_settings_new_templates_and_other_outputs() {
    in_both_modes(|watch| {
        let project = Project::new(&[
            ("pet.toml", "vars.v = 1"),
            ("a.md.pet", "a{{ vars.v }} {{ glob(\"*.md\") }}\n"),
        ]);
        let _running = project.start(watch);
        project.write("b.md.pet", "b {{ include(\"a.md\") }}\n");
        project.wait_for("b.md", "b a1 a.md, b.md");
        project.write("pet.toml", "var.v = 2");
        project.wait_for("../log", "did you mean `vars`");
        project.write("pet.toml", "vars.v = 3");
        project.wait_for("b.md", "b a3");
        fs::remove_file(project.path("a.md")).unwrap();
        project.wait_for("a.md", "a3");
    });
}

#[test]
fn it_renders_only_what_depends_on_a_change() {
    let template = |name: &str| {
        format!("{{% debug(\"rendering {name}\") %}}{{{{ include(\"{name}.txt\") }}}}\n")
    };
    let project = Project::new(&[
        ("a.md.pet", &template("a")),
        ("b.md.pet", &template("b")),
        ("a.txt", "0"),
        ("b.txt", "0"),
    ]);
    let _running = project.start(&["watch"]);
    for text in ["1", "2", "3"] {
        project.write("a.txt", text);
        project.wait_for("a.md", text);
    }
    assert_eq!(project.read("../log").matches("rendering b").count(), 1);
}

#[test]
fn api_pages_follow_their_headers() {
    let project = Project::new(&[
        ("pet.toml", "ue.api = \"API\"\nue.style = \"full\""),
        (
            "Source/A.h",
            "/** First. */ struct FBase { FBase(); int32 Count; };",
        ),
        ("Source/B.h", "struct FOther {};"),
    ]);
    let _running = project.start(&["watch"]);
    project.write(
        "Source/A.h",
        "/** Second. */ struct FBase { FBase(); int32 Count; };",
    );
    project.wait_for("API/A.md", "Second.");
    project.write("Source/B.h", "struct FOther : FBase {};");
    project.wait_for("API/A.md", "**Subclasses** [`FOther`]");
    project.write("Source/A.cpp", "FBase::FBase() : Count(7) {}");
    project.wait_for("API/A.md", "= `7`");
    fs::remove_file(project.path("Source/B.h")).unwrap();
    assert!(eventually(|| !project.path("API/B.md").exists()));
}

/// Each step changes one header, and must reach the page of another that stays as it is.
#[test]
fn a_page_follows_all_that_it_looked_up_in_other_headers() {
    let user = "\
        /** @copydoc FModel\n@see FTool::Grip */\n\
        UCLASS() class UUser : public UMiddle { GENERATED_BODY() public:\n\
        FLate Late;\n\
        UFUNCTION(BlueprintCallable) void Pick(EMode Mode); };";
    let mode = |first: &str| format!("UENUM() enum class EMode : uint8 {{ {first}, Last }};");
    let project = Project::new(&[
        (
            "pet.toml",
            "[ue]\napi = \"API\"\nstyle = \"full\"\nnodes = true",
        ),
        ("Source/User.h", user),
        ("Source/Middle.h", "class UMiddle {};"),
        ("Source/Mode.h", &mode("Early")),
        ("Source/Model.h", "/** Old words. */ struct FModel {};"),
        ("Source/Tool.h", "struct FTool : FHandle {};"),
        ("Source/Handle.h", "struct FHandle {};"),
    ]);
    let _running = project.start(&["watch"]);
    let steps = [
        ("Late.h", "struct FLate {};", "(Late.md#flate-struct)"),
        ("Late.h", "class FLate {};", "(Late.md#flate-class)"),
        ("Middle.h", "class UMiddle : public UTop {};", "→ `UTop`"),
        (
            "Model.h",
            "/** New words. */ struct FModel {};",
            "New words.",
        ),
        (
            "Handle.h",
            "struct FHandle { void Grip(); };",
            "#fhandle.grip",
        ),
        ("Child.h", "class UChild : public UUser {};", "[`UChild`]"),
    ];
    for (header, text, shown) in steps {
        project.write(&format!("Source/{header}"), text);
        project.wait_for("API/User.md", shown);
    }
    project.write("Source/Mode.h", mode("Sooner"));
    project.wait_for("API/nodes/UUser.Pick.svg", "Sooner");
    project.wait_for("API/module.md", "| New words. |");
    fs::remove_file(project.path("Source/Child.h")).unwrap();
    assert!(eventually(|| project.run(&["check"]).code == 0));
    assert!(!project.read("API/User.md").contains("UChild"));
}

#[test]
fn a_read_only_output_is_written_once_it_is_checked_out() {
    let project = Project::new(&[("a.md.pet", "new\n"), ("a.md", "old\n")]);
    let writable = fs::metadata(project.path("a.md")).unwrap().permissions();
    let mut locked = writable.clone();
    locked.set_readonly(true);
    fs::set_permissions(project.path("a.md"), locked).unwrap();
    let _running = project.start(&["watch"]);
    project.wait_for("../log", "read-only");
    fs::set_permissions(project.path("a.md"), writable).unwrap();
    project.wait_for("a.md", "new");
}

#[test]
fn it_restores_outputs_that_are_edited_or_deleted() {
    in_both_modes(|watch| {
        let project = Project::new(&[
            ("pet.toml", "ue.api = \"API\""),
            ("Source/In/A.h", "struct FA {};"),
            ("a.md.pet", "made\n"),
        ]);
        let _running = project.start(watch);
        for (output, text) in [("a.md", "made"), ("API/In/A.md", "FA")] {
            project.write(output, "edit\n");
            project.wait_for(output, text);
            fs::remove_file(project.path(output)).unwrap();
            project.wait_for(output, text);
        }
        fs::rename(project.path("API"), project.path("../moved")).unwrap();
        project.wait_for("API/In/A.md", "FA");
        fs::remove_file(project.path("API/.pet-pages")).unwrap();
        project.wait_for("API/.pet-pages", "In/A.md");
    });
}

#[test]
fn an_edit_to_a_guarded_output_is_reported_and_kept() {
    in_both_modes(|watch| {
        let project = Project::new(&[("a.md.pet", "{{ banner(#{guard: true}) }}\nmade\n")]);
        let _running = project.start(watch);
        let made = project.read("a.md");
        project.write("a.md", made.clone() + "mine\n");
        project.wait_for("../log", "edited by hand");
        assert!(project.read("a.md").ends_with("mine\n"));
        project.write("a.md", made);
        project.wait_for("../log", "no errors now");
        fs::remove_file(project.path("a.md.pet")).unwrap();
        project.wait_for("../log", "a.md was made from a.md.pet, which is gone");
    });
}

#[test]
fn it_reads_unchanged_files_again_when_the_encoding_changes() {
    let project = Project::new(&[
        ("pet.toml", "encoding = \"windows-1251\""),
        ("a.md.pet", "{{ snippet(\"s\")(\"x\") }}\n"),
    ]);
    project.write("s/a.c", b"// snippet x\n\xE4\n// end snippet\n");
    let _running = project.start(&["watch"]);
    project.wait_for("a.md", "д");
    project.write("pet.toml", "encoding = \"windows-1253\"");
    project.wait_for("a.md", "δ");
}

#[test]
fn it_follows_the_code_that_defines_tags_and_console_variables() {
    let template = "[{{ ue_project().tags }}] [{{ ue_project().console[0].default }}]\n";
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("a.md.pet", template),
        (
            "Source/A.cpp",
            "FAutoConsoleVariableRef A(TEXT(\"a\"), GSteps, TEXT(\"\"));",
        ),
        ("Source/B.cpp", "int32 GSteps = 1;"),
    ]);
    let _running = project.start(&["watch"]);
    project.wait_for("a.md", "[] [1]");
    project.write("Source/B.cpp", "int32 GSteps = 2;");
    project.wait_for("a.md", "[] [2]");
    project.write(
        "Plugins/P/Source/C.cpp",
        "UE_DEFINE_GAMEPLAY_TAG(C, \"New.Tag\");",
    );
    project.wait_for("a.md", "[New.Tag] [2]");
}
