//! What needs the file system's own features: permissions, links, pipes and other programs.

use std::fs;

use crate::project::{Project, output_of};

#[test]
fn a_read_only_output_is_left_alone() {
    let project = Project::new(&[("a.md.pet", "new\n"), ("a.md", "old\n")]);
    let mut permissions = fs::metadata(project.path("a.md")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(project.path("a.md"), permissions).unwrap();
    project.fails(&["build"], "p4 edit a.md");
    assert_eq!(project.read("a.md"), "old\n");
    // When nothing would change, there is nothing to refuse.
    project.write("a.md.pet", "old\r\n");
    project.ok(&["build"]);
}

#[test]
fn regions_keep_a_files_encoding() {
    let utf16 = |text: &str| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>()
    };
    let legacy = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into_owned();
    let text = |value: &str| {
        format!("Déjà réglé à Genève: <!-- pet: \"é\" + 1 -->{value}<!-- /pet -->\r\n")
    };
    let project = Project::new(&[]);
    project.write("a.md", utf16(&text("")));
    project.write("b.md", legacy(&text("")));
    project.ok(&["build"]);
    assert_eq!(fs::read(project.path("a.md")).unwrap(), utf16(&text("é1")));
    assert_eq!(fs::read(project.path("b.md")).unwrap(), legacy(&text("é1")));
}

#[test]
fn a_template_comes_from_standard_input() {
    let project = Project::new(&[("t", "{{ 6 * 7 }}\n")]);
    let output = output_of(
        project
            .command(&["-"])
            .stdin(fs::File::open(project.path("t")).unwrap()),
    );
    assert_eq!(output.stdout, "42\n");
}

#[test]
fn a_program_runs_only_when_allowed() {
    let pet = env!("CARGO_BIN_EXE_pet");
    let template = |argument: &str| format!("[{{{{ run([{pet:?}, \"{argument}\"]) }}}}]\n");
    let project = Project::new(&[
        ("a.pet", &template("--version")),
        ("b.pet", &template("no.pet; echo")),
    ]);
    project.fails(&["a.pet", "-"], "--allow-run");
    project.write("pet.toml", format!("allow.run = [{pet:?}]"));
    assert_eq!(
        project.ok(&["a.pet", "-"]),
        format!("[pet {}]\n", env!("CARGO_PKG_VERSION"))
    );
    project.fails(&["--restricted", "a.pet", "-"], "may not run");
    project.fails(&["b.pet", "-"], "no.pet; echo does not exist");
}

#[test]
fn errors_far_down_a_long_template_have_their_line() {
    let project = Project::new(&[("a.pet", &("{{ 1 }}\n".repeat(70_000) + "{{ nope }}"))]);
    project.fails(&["a.pet", "-"], "a.pet:70001:4");
}

#[test]
fn deep_nesting_is_refused_in_every_reader() {
    for (reader, text) in [
        ("json", "[".repeat(300) + "]".repeat(300).as_str()),
        ("yaml", "- ".repeat(300)),
        ("xml", "<a>".repeat(100_000)),
    ] {
        let project = Project::new(&[
            ("a.pet", &format!("{{{{ {reader}(\"d\").len() }}}}")),
            ("d", &text),
        ]);
        project.fails(&["a.pet", "-"], "limit");
    }
    for text in ["struct A {".repeat(50_000), "#if A\n".repeat(50_000)] {
        Project::new(&[("A.h", &text)]).fails(&["ue", "dump", "--strict", "A.h"], "limit of 256");
    }
    Project::new(&[("a.pet", &format!("{{{{ {} }}}}", "(".repeat(300)))])
        .fails(&["a.pet", "-"], "limit of 256");
}

#[test]
fn a_run_of_macro_calls_with_no_end_is_skipped_with_a_warning() {
    let project = Project::new(&[("A.h", &"void CALL()\n".repeat(5_000))]);
    project.fails(&["ue", "dump", "--strict", "A.h"], "was skipped");
}

#[test]
fn a_text_file_past_the_limit_is_refused() {
    let files = [
        ("pet.toml", "limits.file_mb = 1"),
        ("a.pet", "{{ include(\"big.txt\") }}"),
        ("big.txt", &"x".repeat(1_100_000)),
    ];
    Project::new(&files).fails(&["a.pet", "-"], "limit of 1 MB");
}

#[test]
fn annotations_name_files_from_the_root_of_the_checkout() {
    let project = Project::new(&[("Game/pet.toml", ""), ("Game/a.md.pet", "[x](gone.md)\n")]);
    let check = || {
        let mut command = project.command(&["check", "--format", "github"]);
        command.current_dir(project.path("Game"));
        command
    };
    let printed = output_of(check().env("GITHUB_WORKSPACE", project.path(""))).stdout;
    assert_eq!(printed.matches("::error file=Game/a.md,").count(), 2);
    project.write(".git/HEAD", "");
    assert_eq!(output_of(&mut check()).stdout, printed);
}

#[cfg(unix)]
mod unix {
    use std::fs;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use crate::project::{Project, files_under, output_of};

    #[test]
    fn a_write_goes_through_a_link_and_keeps_permissions() {
        let project = Project::new(&[("a.md.pet", "new\n"), ("real/a.md", "old\n")]);
        fs::set_permissions(project.path("real/a.md"), fs::Permissions::from_mode(0o750)).unwrap();
        symlink("real/a.md", project.path("a.md")).unwrap();
        project.ok(&["a.md.pet"]);
        assert!(project.path("a.md").is_symlink());
        assert_eq!(project.read("real/a.md"), "new\n");
        assert_eq!(
            fs::metadata(project.path("real/a.md"))
                .unwrap()
                .permissions()
                .mode()
                & 0o777,
            0o750
        );
    }

    #[test]
    fn a_link_does_not_lead_out_of_the_project() {
        let project = Project::new(&[
            ("a.pet", "{{ include(\"in.txt\") }}\n"),
            ("../out/x.c", "// snippet x\nprivate\n// end snippet\n"),
        ]);
        symlink("../out/x.c", project.path("in.txt")).unwrap();
        project.fails(&["a.pet", "-"], "through a link");
        assert!(
            project
                .ok(&["--allow-read", "../out", "a.pet", "-"])
                .contains("private")
        );
        project.write("b.pet", "{{ snippet(\".\")(\"x\") }}");
        project.fails(&["b.pet", "-"], "no snippet `x`");
    }

    #[test]
    fn a_scan_survives_link_loops_and_pipes() {
        let project = Project::new(&[
            ("a.pet", "{{ snippet(\"s\")(\"x\") }}\n"),
            ("s/a.c", "// snippet x\nok\n// end snippet\n"),
        ]);
        symlink(".", project.path("s/loop")).unwrap();
        symlink("a.c", project.path("s/again.c")).unwrap();
        assert!(
            Command::new("mkfifo")
                .arg(project.path("s/pipe.c"))
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(project.ok(&["a.pet", "-"]), "ok\n");
        project.write("b.pet", "{{ include(\"s/pipe.c\") }}");
        project.fails(&["b.pet", "-"], "not a regular file");
    }

    fn running(script: &str, settings: &str) -> Project {
        let template = format!("[{{{{ run([\"sh\", \"-c\", {script:?}]) }}}}]");
        let settings = format!("allow.run = [\"sh\"]\n{settings}");
        Project::new(&[("a.pet", &template), ("pet.toml", &settings)])
    }

    #[test]
    fn a_program_is_stopped_at_the_limit_though_its_child_holds_the_pipes() {
        for script in ["sleep 20; echo late", "exec sleep 20 >&- 2>&-"] {
            running(script, "limits.run_seconds = 1").fails(&["a.pet", "-"], "`run_seconds`");
        }
    }

    #[test]
    fn a_program_that_leaves_another_behind_is_not_waited_for() {
        let output = running("sleep 20 & echo done", "").run(&["a.pet", "-"]);
        assert_eq!(output.stdout, "[done]");
        assert!(output.stderr.contains("keeps its output open"));
    }

    #[test]
    fn a_program_may_say_much_but_print_only_so_much() {
        let limit = "limits.file_mb = 1";
        let talkative = running("head -c 3000000 /dev/zero >&2; echo ok", limit);
        assert_eq!(talkative.ok(&["a.pet", "-"]), "[ok]");
        running("exec yes", limit).fails(&["a.pet", "-"], "limit of 1 MB");
    }

    #[test]
    fn a_program_has_the_users_stack_limit() {
        let own = output_of(Command::new("sh").args(["-c", "ulimit -s"])).stdout;
        let seen = running("ulimit -s", "").ok(&["a.pet", "-"]);
        assert_eq!(seen, format!("[{}]", own.trim()));
    }

    /// A limit on file size stands in for a full disk; without the trap, the same limit kills pet in mid-write.
    #[test]
    fn a_write_that_fails_or_is_killed_leaves_the_old_output() {
        let project = Project::new(&[
            ("a.md.pet", "{% for i in 0..20000 { %}line\n{% } %}"),
            ("a.md", "old\n"),
        ]);
        let run = |trap: &str| {
            let script = format!("{trap} ulimit -f 8; exec \"$0\" build");
            output_of(
                Command::new("sh")
                    .args(["-c", &script, env!("CARGO_BIN_EXE_pet")])
                    .current_dir(project.path("")),
            )
            .code
        };
        assert_eq!(run("trap '' XFSZ;"), 2);
        assert_eq!(files_under(&project.path("")), ["a.md", "a.md.pet"]);
        assert_ne!(run("ulimit -c 0;"), 0);
        assert_eq!(project.read("a.md"), "old\n");
    }
}
