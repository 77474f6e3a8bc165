//! The preview's server. `browser.rs` tries it in a real browser.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::project::{Project, Running, eventually, files_under};

pub struct Preview {
    pub port: u16,
    _running: Running,
}

impl Preview {
    pub fn of(project: &Project) -> Self {
        Self::with(project, &[])
    }

    fn with(project: &Project, paths: &[&str]) -> Self {
        let running = project.start(&[&["watch", "--serve", "--port", "0"], paths].concat());
        project.wait_for("../log", "/\n");
        let log = project.read("../log");
        let port = log
            .split("127.0.0.1:")
            .nth(1)
            .unwrap()
            .split('/')
            .next()
            .unwrap()
            .parse()
            .unwrap();
        Self {
            port,
            _running: running,
        }
    }

    fn get_as(&self, host: &str, path: &str) -> String {
        let mut stream = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        write!(
            stream,
            "GET {path} HTTP/1.0\r\nHost: {host}:{}\r\n\r\n",
            self.port
        )
        .unwrap();
        let mut reply = String::new();
        stream.read_to_string(&mut reply).unwrap();
        reply
    }

    fn get(&self, path: &str) -> String {
        self.get_as("localhost", path)
    }
}

#[test]
fn it_serves_documents_and_what_they_link_to_and_nothing_else() {
    let project = Project::new(&[
        (
            "docs/a b.md.pet",
            "# Title\n![x](pic.svg) [notes](../notes.md) [out](../../outside.txt)\n",
        ),
        ("docs/pic.svg", "<svg/>"),
        ("notes.md", "[code](main.js)"),
        ("main.js", "<script>"),
        ("private.txt", "private"),
        ("../outside.txt", "private"),
    ]);
    let preview = Preview::of(&project);
    assert!(preview.get("/").contains("href=\"docs/a%20b.html\""));
    assert!(
        preview
            .get("/docs/a%20b.md")
            .contains("<h1 id=\"title\">Title<")
    );
    assert!(preview.get("/docs/pic.svg").contains("image/svg+xml"));
    assert!(preview.get("/main.js").contains("&lt;script&gt;"));
    for path in [
        "/private.txt",
        "/../outside.txt",
        "/%2e%2e/outside.txt",
        "/docs/a%20b.md.pet",
    ] {
        assert!(preview.get(path).starts_with("HTTP/1.0 404"), "{path}");
    }
    assert!(
        preview
            .get_as("example.com", "/")
            .starts_with("HTTP/1.0 403")
    );
}

#[test]
fn an_error_shows_above_the_last_good_text() {
    let project = Project::new(&[("a.md.pet", "good\n")]);
    let preview = Preview::of(&project);
    project.write("a.md.pet", "{{ nope }} <b>\n");
    assert!(eventually(|| preview
        .get("/a.md")
        .contains("there is no variable `nope`")));
    let page = preview.get("/a.md");
    assert!(page.contains("<p>good</p>") && page.contains("&lt;b&gt;"));
}

#[test]
fn a_busy_port_is_named_and_nothing_is_written() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let (project, port) = (
        Project::new(&[("a.md.pet", "x")]),
        taken.local_addr().unwrap().port().to_string(),
    );
    project.fails(
        &["watch", "--serve", "--port", &port],
        &format!("cannot serve on port {port}"),
    );
    assert!(!project.path("a.md").exists());
}

#[cfg(unix)]
#[test]
fn a_link_does_not_lead_it_out_of_the_project() {
    let project = Project::new(&[
        ("a.md.pet", "![x](pic.svg) [notes](far/notes.md)\n"),
        ("../far/notes.md", "private"),
    ]);
    project.link("pic.svg", "../far/notes.md");
    project.link("far", "../far");
    let preview = Preview::of(&project);
    for path in ["/pic.svg", "/far/notes.md"] {
        assert!(preview.get(path).starts_with("HTTP/1.0 404"), "{path}");
    }
    let version = preview.get("/.pet/version/a.md");
    project.write("../far/notes.md", "still private");
    assert_eq!(preview.get("/.pet/version/a.md"), version);
}

#[test]
fn it_serves_the_pages_that_pet_site_writes() {
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("Source/G/Door.h", "class FDoor {};\n"),
        ("README.md.pet", "# Inn\n\n{{ ue_link(\"FDoor\") }}\n"),
        ("docs/FAQ.md", "# Questions\n"),
    ]);
    project.ok(&["site", "../out"]);
    let preview = Preview::of(&project);
    let own_part = |page: &str| page.split("<main").nth(1).map(str::to_owned);
    for name in files_under(&project.path("../out")) {
        let (served, written) = (
            preview.get(&format!("/{name}")),
            project.read(&format!("../out/{name}")),
        );
        if name.ends_with(".html") {
            assert_eq!(own_part(&served), own_part(&written), "{name}");
        } else if name != ".pet-site" {
            assert!(served.ends_with(&written), "{name}");
        }
    }
    for (old, new) in [("/README.md", "/"), ("/api/G/Door.md", "/api/G/Door.html")] {
        assert_eq!(own_part(&preview.get(old)), own_part(&preview.get(new)));
    }
    // The output itself is as a build makes it, with no page to link to.
    assert_eq!(project.read("README.md"), "# Inn\n\n`FDoor`\n");
    assert!(!project.path("site").exists());
}

#[test]
fn it_follows_what_only_the_site_reads() {
    let project = Project::new(&[
        ("G.uproject", "{}"),
        ("Source/G/Door.h", "class FDoor {};\n"),
        ("README.md", "![plan](plan.svg)\n"),
    ]);
    let preview = Preview::of(&project);
    let shows = |path: &str, text: &str| eventually(|| preview.get(path).contains(text));
    assert!(shows("/", "dead link: there is no plan.svg"));
    project.write("plan.svg", "<svg/>");
    assert!(shows("/", "src=\"plan.svg\""));
    project.write("Source/G/Door.h", "class FGate {};\n");
    assert!(shows("/api/G/Door.html", "FGate"));
    project.write("New.md", "# Fresh\n");
    assert!(shows("/New.html", "Fresh"));
    // The reference that served again for that page still follows its headers.
    project.write("Source/G/Door.h", "class FHatch {};\n");
    assert!(shows("/api/G/Door.html", "FHatch"));
    project.write("pet.toml", "x =");
    assert!(shows("/New.html", "invalid pet.toml"));
    project.write("pet.toml", "");
    assert!(eventually(|| !preview
        .get("/New.html")
        .contains("invalid pet.toml")));
    project.write(".pet/templates/site/page.html.jinja", "{% if %}");
    assert!(shows("/New.html", "page.html.jinja:1"));
    project.write(".pet/templates/site/page.html.jinja", "Ours: {{ title }}");
    assert!(shows("/New.html", "Ours: Fresh"));
}

#[test]
fn it_shows_outputs_that_a_site_does_not_have() {
    let project = Project::new(&[("../far/a.md.pet", "# Far\n")]);
    let preview = Preview::with(&project, &["../far/a.md.pet"]);
    assert!(preview.get("/").contains("href=\"~/far/a.html\""));
    for path in ["/~/far/a.md", "/~/far/a.html"] {
        assert!(preview.get(path).contains(">Far<"), "{path}");
    }

    let project = Project::new(&[
        ("b.json.pet", "[{{ 6 * 7 }}]"),
        (".claude/c.md.pet", "Skill\n"),
    ]);
    let preview = Preview::of(&project);
    assert!(preview.get("/").contains("href=\"b.json\""));
    assert!(preview.get("/b.json").contains("[42]"));
    assert!(preview.get("/.claude/c.md").contains("<p>Skill</p>"));
}
