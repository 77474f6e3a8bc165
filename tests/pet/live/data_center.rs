//! Tickets from Jira Data Center.

use serde_json::{Value, json};

use super::server::{Request, reply, serve};
use super::{TOKEN, issue, one_ticket, refresh_with};
use crate::project::{Output, Project};

const PAGE: usize = 7;

/// Data Center below `/jira`, with small pages. GAME-403 is hidden from the account.
fn data_center(request: &Request, _: usize) -> String {
    if !request.head.contains(&format!("bearer {TOKEN}\r\n")) {
        return reply("401 Unauthorized", &json!({}));
    }
    let route = request.target().strip_prefix("/jira/rest/api/2/").unwrap();
    if let Some(rest) = route.strip_prefix("issue/") {
        let key = rest.split_once('?').unwrap().0.to_uppercase();
        return match issue(&key) {
            _ if key == "GAME-403" => reply("403 Forbidden", &json!({})),
            Some(issue) => reply("200 OK", &issue),
            None => reply("404 Not Found", &json!({})),
        };
    }
    assert_eq!(request.body["validateQuery"], false);
    let jql = request.body["jql"].as_str().unwrap();
    let keys = jql.split('"').skip(1).step_by(2);
    let all: Vec<Value> = keys
        .filter(|key| *key != "GAME-403")
        .filter_map(issue)
        .collect();
    let start = request.body["startAt"].as_u64().unwrap() as usize;
    let page: Vec<&Value> = all.iter().skip(start).take(PAGE).collect();
    reply("200 OK", &json!({"total": all.len(), "issues": page}))
}

fn refresh(project: &Project, address: &str) -> Output {
    refresh_with(project, &[("JIRA_BASE_URL", &format!("{address}/jira/"))])
}

#[test]
fn every_page_of_a_search_is_read() {
    let template = "{% for n in 1..=120 { %}{{ ticket(`GAME-${n}`).status }}{% } %}";
    let project = Project::new(&[("a.md.pet", template)]);
    let server = serve(data_center);
    assert_eq!(refresh(&project, &server.address).code, 0);
    assert_eq!(project.read("a.md"), "Done".repeat(120));
    let pages = 100usize.div_ceil(PAGE) + 20usize.div_ceil(PAGE);
    assert_eq!(server.requests().len(), pages);
}

#[test]
fn moved_unknown_and_hidden_keys_are_told_apart_with_or_without_a_search() {
    let strict = |request: &Request, number| match request.target() {
        "/jira/rest/api/2/search" => reply("400 Bad Request", &json!({})),
        _ => data_center(request, number),
    };
    for server in [serve(data_center), serve(strict)] {
        let template = r#"{{ ["OLD-1", "GAME-404", "GAME-403"].map(|key| ticket(key)) }}"#;
        let project = Project::new(&[("a.md.pet", template)]);
        let output = refresh(&project, &server.address);
        assert_eq!(output.code, 0, "{}", output.stderr);
        assert_eq!(output.stderr.matches("Jira has no ticket").count(), 2);
        let link = format!("[NEW-9]({}/jira/browse/NEW-9)", server.address);
        assert_eq!(project.read("a.md"), link + ", GAME-404, GAME-403");
    }
}

#[test]
fn a_search_that_cannot_be_believed_changes_nothing() {
    let project = one_ticket();
    refresh(&project, &serve(data_center).address);
    let stored = project.read(".pet/remote.json");
    for (status, total, cause) in [
        ("200 OK", json!(1), "stopped after 0 of 1"),
        ("200 OK", json!(null), "has no total"),
        ("200 OK\r\nX-AUSERNAME: anonymous", json!(0), "401"),
        ("404 Not Found", json!(0), "Jira Cloud needs JIRA_EMAIL"),
    ] {
        let server = serve(move |_, _| reply(status, &json!({"total": total, "issues": []})));
        let output = refresh(&project, &server.address);
        assert!(output.stderr.contains(cause), "{}", output.stderr);
        assert_eq!(output.code, 2);
        assert_eq!(project.read(".pet/remote.json"), stored);
    }
}

#[test]
fn an_email_that_should_not_be_set_is_pointed_out() {
    let server = serve(data_center);
    let variables = [
        ("JIRA_BASE_URL", &*server.address),
        ("JIRA_EMAIL", "a@example.com"),
    ];
    let output = refresh_with(&one_ticket(), &variables);
    assert!(output.stderr.contains("Data Center needs JIRA_EMAIL unset"));
}

#[test]
fn an_error_page_of_a_proxy_removes_no_ticket() {
    let project = one_ticket();
    assert_eq!(refresh(&project, &serve(data_center).address).code, 0);
    let stored = project.read(".pet/remote.json");
    for status in ["403 Forbidden", "404 Not Found"] {
        let proxy = serve(move |request, _| {
            if request.target().ends_with("/search") {
                reply("200 OK", &json!({"total": 0, "issues": []}))
            } else {
                reply(status, &"<html>Blocked</html>")
            }
        });
        let output = refresh(&project, &proxy.address);
        assert!(output.stderr.contains(status), "{}", output.stderr);
        assert_ne!(output.code, 0);
        assert_eq!(project.read(".pet/remote.json"), stored);
    }
}

#[test]
fn another_tools_env_file_is_not_read() {
    let (project, server) = (one_ticket(), serve(data_center));
    project.write(".env", "export EDITOR\n");
    let output = refresh(&project, &server.address);
    assert_eq!(output.code, 0, "{}", output.stderr);
    project.write(".env", "JIRA_EMAIL a@example.com\n");
    let output = refresh(&project, &server.address);
    assert!(output.stderr.contains("invalid .env"), "{}", output.stderr);
}

#[test]
fn a_token_in_curly_quotes_is_pointed_out() {
    let (project, server) = (one_ticket(), serve(data_center));
    let token = format!("\u{201C}{TOKEN}\u{201D}");
    let variables = [
        ("JIRA_BASE_URL", &*server.address),
        ("JIRA_API_TOKEN", &token),
    ];
    let output = refresh_with(&project, &variables);
    assert!(output.stderr.contains("not ASCII"), "{}", output.stderr);
    assert!(server.requests().is_empty());
}
