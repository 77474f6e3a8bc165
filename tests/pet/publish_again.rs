//! `pet site` in a folder that an earlier run has written to, or that a run fails in.

use std::fs;

use crate::project::{Project, files_under};

#[test]
fn a_file_may_become_a_folder_and_a_folder_a_file() {
    let project = Project::new(&[("README.md", "[a](LICENSE)\n"), ("LICENSE", "one")]);
    project.ok(&["site"]);

    fs::remove_file(project.path("LICENSE")).unwrap();
    project.write("LICENSE/MIT", "two");
    project.write("README.md", "[a](LICENSE/MIT)\n");
    project.ok(&["site"]);
    assert_eq!(project.read("site/LICENSE/MIT"), "two");

    fs::remove_dir_all(project.path("LICENSE")).unwrap();
    project.write("LICENSE", "three");
    project.write("README.md", "[a](LICENSE)\n");
    project.write("site/LICENSE/Mine", "mine");
    project.fails(&["site"], "it is a folder");
    assert_eq!(project.read("site/LICENSE/Mine"), "mine");
    fs::remove_file(project.path("site/LICENSE/Mine")).unwrap();
    fs::remove_dir(project.path("site/LICENSE")).unwrap();
    project.ok(&["site"]);
    assert_eq!(project.read("site/LICENSE"), "three");
}

#[test]
fn a_folder_that_holds_only_old_files_gives_way_to_a_file() {
    let project = Project::new(&[
        ("README.md", "[a](LICENSE)\n"),
        ("LICENSE", "new"),
        ("site/.pet-site", "LICENSE/old/MIT\n"),
        ("site/LICENSE/old/MIT", ""),
    ]);
    project.ok(&["site"]);
    assert_eq!(project.read("site/LICENSE"), "new");
}

#[test]
fn a_folder_follows_a_change_of_letter_case() {
    let project = Project::new(&[("docs/A.md", ""), ("docs/B.md", "")]);
    project.ok(&["site"]);
    // In two steps, since Wine takes the two names for one and does nothing.
    fs::rename(project.path("docs"), project.path("other")).unwrap();
    fs::rename(project.path("other"), project.path("Docs")).unwrap();
    project.ok(&["site"]);
    let mut pages = files_under(&project.path("site"));
    pages.retain(|name| name.to_lowercase().starts_with("docs/"));
    assert_eq!(pages, ["Docs/A.html", "Docs/B.html"]);
}

#[test]
fn a_file_that_a_failed_run_never_wrote_is_not_taken_for_its_own() {
    let frame = "{% if title == \"Broken\" %}{{ nope() }}{% endif %}";
    let project = Project::new(&[
        (".pet/templates/site/page.html.jinja", frame),
        ("Broken.md", ""),
    ]);
    project.fails(&["site"], "nope");
    project.write("site/Broken.html", "mine");
    fs::remove_file(project.path("Broken.md")).unwrap();
    project.ok(&["site"]);
    assert_eq!(project.read("site/Broken.html"), "mine");
}

#[test]
fn a_file_that_is_too_large_is_a_dead_link_and_is_not_listed() {
    let project = Project::new(&[
        ("pet.toml", "[limits]\nfile_mb = 1\n"),
        ("README.md", "[tour](tour.mp4)\n"),
    ]);
    project.write("tour.mp4", vec![0; 2 << 20]);
    let output = project.run(&["site"]);
    assert_eq!(output.code, 1);
    let expected = "README.md:1:8: dead link: tour.mp4 is larger than the limit of 1 MB";
    assert!(output.stderr.contains(expected), "{}", output.stderr);
    assert!(!project.read("site/.pet-site").contains("tour"));
}

#[test]
fn only_the_first_few_files_that_are_read_only_are_named() {
    let project = Project::new(&[]);
    for number in 0..12 {
        project.write(&format!("{number}.md"), "old");
    }
    project.ok(&["site"]);
    for number in 0..12 {
        project.write(&format!("{number}.md"), "new");
        let page = project.path(&format!("site/{number}.html"));
        let mut permissions = fs::metadata(&page).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(page, permissions).unwrap();
    }
    project.fails(&["site"], "2 more files cannot be written either");
}
