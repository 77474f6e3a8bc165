//! The preview's server. `browser.rs` tries it in a real browser.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

use crate::project::{Project, Running, eventually};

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
