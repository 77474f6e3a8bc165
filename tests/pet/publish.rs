//! `pet site`: where links lead, and what becomes of the folder from one run to the next.

use std::fs;

use crate::project::{Project, files_under, output_of, repository};

const DOOR: &str = "/** A way in. */\nclass FDoor { public: void Open(); };\n";

/// The targets of the links and pictures in the paragraphs of a page.
fn targets(project: &Project, page: &str) -> Vec<String> {
    let html = project.read(page);
    let html = html.split("<main").nth(1).unwrap();
    let mut targets = Vec::new();
    for paragraph in html.split("<p>").skip(1) {
        let paragraph = paragraph.split("</p>").next().unwrap();
        let pieces: Vec<&str> = paragraph.split('"').collect();
        for pair in pieces.windows(2) {
            if pair[0].ends_with(" href=") || pair[0].ends_with(" src=") {
                targets.push(pair[1].to_owned());
            }
        }
    }
    targets
}

#[test]
fn every_way_to_write_a_link_leads_to_the_same_page() {
    let links = "[a](../README.md) [b](/) [c](/docs/a%20b.md#Größe) [d](<a b.md#user-content-größe>) \
        [e](.) [f](../wiki/) [g][label] <a href='a b.md#own'>h</a> <img src=\"/my%20plan.png?raw=true\"> \
        [i](a%20b.html) [j](../site/wiki/index.html) [k](#top) [l](https://example.com/a.md)\n\n\
        [label]: ../wiki/index.md\n";
    let project = Project::new(&[
        ("README.md", "# Inn\n"),
        ("docs/README.md", links),
        ("docs/a b.md", "# Größe\n\n<a id=\"Own\"></a>\n"),
        ("wiki/index.md", "# Wiki\n"),
        ("my plan.png", "x"),
    ]);
    project.ok(&["site"]);
    let expected = [
        "../index.html",
        "../index.html",
        "a%20b.html#größe",
        "a%20b.html#größe",
        "README.html",
        "../wiki/index.html",
        "../wiki/index.html",
        "a%20b.html#own",
        "../my%20plan.png",
        "a%20b.html",
        "../wiki/index.html",
        "README.html",
        "https://example.com/a.md",
    ];
    let decoded = |target: String| target.replace("%C3%B6%C3%9F", "öß");
    let found = targets(&project, "site/docs/README.html");
    assert_eq!(Vec::from_iter(found.into_iter().map(decoded)), expected);
    assert_eq!(project.read("site/my plan.png"), "x");
}

#[test]
fn a_link_that_the_site_cannot_follow_leaves_only_its_text() {
    let readme = "[gone](Gone.md) ![lost](lost.png) [env](.env) <a href=\"Gone.md\">raw</a>\n";
    let project = Project::new(&[("README.md", readme), (".env", "")]);
    assert_eq!(project.run(&["site"]).code, 1);
    assert_eq!(targets(&project, "site/index.html"), [""; 0]);
    let page = project.read("site/index.html");
    for text in ["gone", "lost", "env", "raw"] {
        assert!(page.contains(text), "{text}");
    }
}

#[test]
fn source_goes_to_its_host_and_pictures_are_still_copied() {
    let project = Project::new(&[
        (
            "pet.toml",
            "[ue]\nsource_url = \"https://x.y/{path}#L{line}\"\n",
        ),
        (
            "README.md",
            "[a](<src/a b.cpp#L7-L9>) [b](src) ![c](src/c.png)\n",
        ),
        ("src/a b.cpp", ""),
        ("src/c.png", ""),
    ]);
    project.ok(&["site"]);
    assert_eq!(
        targets(&project, "site/index.html"),
        [
            "https://x.y/src/a%20b.cpp#L7",
            "https://x.y/src#L1",
            "src/c.png"
        ]
    );
    assert_eq!(files_under(&project.path("site/src")), ["c.png"]);
}

#[test]
fn ue_link_leads_to_the_reference_with_no_settings_and_nothing_else_is_written() {
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("Source/G/Door.h", DOOR),
        ("Guide.md.pet", "{{ ue_link(\"FDoor::Open\") }}\n"),
        (
            "Notes.md",
            "<!-- pet: ue_link(\"FDoor\") -->\n<!-- /pet -->\n",
        ),
    ]);
    let before = (files_under(&project.path("")), project.read("Notes.md"));
    project.ok(&["site", "../out"]);
    assert_eq!(
        targets(&project, "../out/Guide.html"),
        ["api/G/Door.html#fdoor.open"]
    );
    assert_eq!(
        targets(&project, "../out/Notes.html"),
        ["api/G/Door.html#fdoor-class"]
    );
    assert!(
        project
            .read("../out/index.html")
            .contains("<title>G</title>")
    );
    assert_eq!(
        (files_under(&project.path("")), project.read("Notes.md")),
        before
    );
}

#[test]
fn links_to_markdown_api_pages_lead_to_the_html_ones_whether_or_not_those_are_built() {
    let project = Project::new(&[
        ("pet.toml", "[ue]\napi = \"Ref\"\nstyle = \"full\"\n"),
        ("Source/G/Door.h", DOOR),
        (
            "README.md",
            "[a](Ref/G/Door.md#open) [b](Ref) [c](Ref/SUMMARY.md) [d](Ref/README.md)\n",
        ),
        ("Ref/README.md", "# Ours\n"),
    ]);
    project.ok(&["site", "../first"]);
    assert_eq!(
        targets(&project, "../first/index.html"),
        [
            "Ref/G/Door.html#open",
            "Ref/index.html",
            "Ref/index.html",
            "Ref/README.html"
        ]
    );
    project.ok(&["build"]);
    project.ok(&["site", "../second"]);
    for name in files_under(&project.path("../second")) {
        let read = |site: &str| project.read(&format!("../{site}/{name}"));
        assert_eq!(read("first"), read("second"), "{name}");
    }
    fs::remove_file(project.path("Ref/.pet-pages")).unwrap();
    project.ok(&["site", "../second"]);
    assert_eq!(files_under(&project.path("../second/Ref/G")), ["Door.html"]);
    project.write("README.md", "[a](Ref/G/Door.md#shut)\n");
    assert!(
        project
            .run(&["site"])
            .stderr
            .contains("has no anchor #shut")
    );
}

#[test]
fn the_navigation_follows_the_globs_of_pages_and_then_the_numbers() {
    let project = Project::new(&[
        (
            "pet.toml",
            "[site]\ntitle = \"Inn\"\npages = [\"z.md\", \"docs/*.md\", \"a.md\"]\n",
        ),
        ("a.md", "# Last\n"),
        ("z.md", "# First\n"),
        ("docs/10.md", "# Tenth\n"),
        ("docs/2.md", "# Second\n"),
        ("docs/index.md", "# Folder\n"),
        ("other.md", "# Other\n"),
    ]);
    project.ok(&["site"]);
    let front = project.read("site/index.html");
    let own = front.split("<h1").nth(1).unwrap();
    let places = ["Inn", "First", "Folder", "Second", "Tenth", "Last"].map(|title| own.find(title));
    assert!(places[0].is_some() && places.is_sorted(), "{own}");
    assert!(!project.path("site/other.html").exists());
}

#[test]
fn a_second_run_touches_only_what_changed_and_removes_only_its_own() {
    let project = Project::new(&[
        ("README.md", "# Inn\n\n![plan](plan.png)\n"),
        ("plan.png", "x"),
        ("old/Gone.md", "# Gone\n"),
        ("site/CNAME", "mine"),
    ]);
    project.ok(&["site"]);
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1_000_000_000);
    let copy = project.path("site/plan.png");
    let open = fs::File::options().write(true).open(&copy).unwrap();
    open.set_modified(long_ago).unwrap();
    drop(open);
    fs::remove_file(project.path("old/Gone.md")).unwrap();
    project.ok(&["site"]);
    assert_eq!(fs::metadata(copy).unwrap().modified().unwrap(), long_ago);
    assert!(!project.path("site/old").exists());
    assert_eq!(project.read("site/CNAME"), "mine");
}

#[test]
fn a_run_that_was_cut_short_is_finished_by_the_next() {
    // Its list names a file that it never wrote, and ends in half of `CNAME.html`.
    let project = Project::new(&[
        ("README.md", "# Inn\n"),
        ("site/.pet-site", "index.html\nNever.html\nOld.html\nCNAME"),
        ("site/Old.html", ""),
        ("site/CNAME", "mine"),
    ]);
    project.ok(&["site"]);
    assert_eq!(project.read("site/CNAME"), "mine");
    assert!(!project.path("site/Old.html").exists());
    assert!(!project.read("site/.pet-site").contains("Never"));
}

#[test]
fn no_scan_finds_the_files_of_a_site() {
    let project = Project::new(&[
        ("README.md", "[code](a.cpp) [settings](pet.toml)\n"),
        ("pet.toml", ""),
        ("a.cpp", "// snippet k\nint a;\n// end snippet\n"),
        (
            "list.txt.pet",
            "{{ glob(\"**/*.{cpp,html,toml}\") }} {{ snippet(\".\")(\"k\") }}",
        ),
    ]);
    let before = project.ok(&["list.txt.pet", "-"]);
    project.ok(&["site", "public"]);
    assert!(project.path("public/a.cpp").exists());
    assert_eq!(project.ok(&["list.txt.pet", "-"]), before);
}

#[cfg(unix)]
#[test]
fn a_symbolic_link_publishes_nothing_private_and_leads_no_write_astray() {
    let project = Project::new(&[
        ("pet.toml", "[allow]\nread = [\"..\"]\n"),
        ("README.md", "[a](a.txt) [b](b.txt)\n"),
        (".env", "private"),
        ("../far/Page.md", "private"),
        ("docs/A.md", ""),
    ]);
    project.link("a.txt", ".env");
    project.link("b.txt", "../far/Page.md");
    project.link("far", "../far");
    project.ok(&["site"]);
    for name in files_under(&project.path("site")) {
        assert!(
            !["a.txt", "b.txt", "far/Page.html"].contains(&&*name),
            "{name}"
        );
    }
    fs::remove_dir_all(project.path("site/docs")).unwrap();
    project.link("site/docs", "../../far");
    project.fails(&["site"], "leads through a link");
    assert_eq!(files_under(&project.path("../far")), ["Page.md"]);
}

#[test]
fn the_manual_is_a_site_with_no_dead_link() {
    let scratch = Project::new(&[]);
    let out = scratch.path("site");
    let mut command = scratch.command(&["site", out.to_str().unwrap()]);
    let output = output_of(command.current_dir(repository()));
    assert_eq!(output.code, 0, "{}", output.stderr);
    assert!(out.join("docs/site.html").exists());
}

#[test]
fn a_header_that_is_left_out_has_no_page_and_a_link_to_it_is_only_its_name() {
    let project = Project::new(&[
        (
            "pet.toml",
            "[ue]\napi = \"API\"\n[site]\nexclude = [\"Source/Secret\"]\n",
        ),
        ("Source/Secret/Door.h", DOOR),
        ("README.md.pet", "See {{ ue_link(\"FDoor\") }}.\n"),
    ]);
    project.ok(&["build"]);
    project.ok(&["site"]);
    assert_eq!(targets(&project, "site/index.html"), [""; 0]);
    for name in files_under(&project.path("site")) {
        assert!(
            !project.read(&format!("site/{name}")).contains("A way in"),
            "{name}"
        );
    }
}

#[test]
fn a_link_to_the_very_file_of_a_header_that_is_left_out_is_only_its_text() {
    let project = Project::new(&[
        ("pet.toml", "[site]\nexclude = [\"Source/Secret\"]\n"),
        ("Source/Secret/Door.h", DOOR),
        ("README.md", "[door](Source/Secret/Door.h#L2)\n"),
    ]);
    project.ok(&["site"]);
    assert_eq!(targets(&project, "site/index.html"), [""; 0]);
    assert!(!project.path("site/Source").exists());
}

#[test]
fn the_summary_of_the_api_pages_keeps_its_own_anchor() {
    let project = Project::new(&[
        ("pet.toml", "[ue]\napi = \"API\"\nstyle = \"full\"\n"),
        ("Source/G/Door.h", DOOR),
        ("README.md", "[all](API/SUMMARY.md#summary)\n"),
    ]);
    project.ok(&["site"]);
    assert_eq!(targets(&project, "site/index.html"), ["API/index.html"]);
    project.write("README.md", "[all](API/SUMMARY.md#nope)\n");
    assert_eq!(project.run(&["site"]).code, 1);
}

#[test]
fn a_link_to_a_folder_leads_to_its_first_page_however_deep() {
    let project = Project::new(&[
        ("README.md", "[a](steps) [b](design) [c](api/G/UI)\n"),
        ("steps/10.md", ""),
        ("steps/2.md", ""),
        ("design/b/README.md", ""),
        ("design/a/Doors.md", ""),
        ("Source/G/G.Build.cs", ""),
        ("Source/G/Door.h", DOOR),
        ("Source/G/UI/Bar.h", "class FBar {};\n"),
    ]);
    project.ok(&["site"]);
    assert_eq!(
        targets(&project, "site/index.html"),
        ["steps/2.html", "design/a/Doors.html", "api/G/UI/index.html"]
    );
}

#[test]
fn a_copy_keeps_what_its_viewer_is_told_and_takes_no_name_of_the_theme() {
    let readme = "[a](a.pdf#page=2&zoom=50) [b](pet-site/site.css) [c](pet-site/search-0.js)\n";
    let project = Project::new(&[
        ("README.md", readme),
        ("a.pdf", ""),
        ("pet-site/site.css", "mine"),
        ("pet-site/search-0.js", "mine"),
        (".pet/templates/site/Studio.CSS", "a { color: teal }"),
    ]);
    project.ok(&["site"]);
    assert_eq!(
        targets(&project, "site/index.html"),
        [
            "a.pdf#page=2&amp;zoom=50",
            "pet-site/site.css.txt",
            "pet-site/search-0.js.txt"
        ]
    );
    assert!(project.read("site/pet-site/site.css").ends_with("teal }"));
}

#[test]
fn a_hidden_header_has_no_page() {
    let project = Project::new(&[("Source/G/Door.h", DOOR), ("Source/G/.Old.h", DOOR)]);
    project.ok(&["site"]);
    assert!(project.path("site/api/G/Door.html").exists());
    assert!(!project.read("site/.pet-site").contains("Old"));
}
