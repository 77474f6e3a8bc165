//! Tickets from Jira Cloud, and what holds for every kind of Jira.

use serde_json::{Value, json};

use super::server::{Request, reply, serve};
use super::{TOKEN, issue, one_ticket, refresh_with};
use crate::project::{Output, Project, output_of};

/// Jira Cloud, which gives an issue once however many of its keys are asked for.
pub fn jira(request: &Request, _: usize) -> String {
    assert!(request.target().ends_with("/rest/api/3/issue/bulkfetch"));
    let keys = request.body["issueIdsOrKeys"].as_array().unwrap();
    if keys.len() > 100 {
        return reply("400 Bad Request", &json!({}));
    }
    let mut issues: Vec<Value> = Vec::new();
    for issue in keys.iter().filter_map(|key| issue(key.as_str().unwrap())) {
        if issues.iter().all(|known| known["key"] != issue["key"]) {
            issues.insert(0, issue);
        }
    }
    reply("200 OK", &json!({"issues": issues, "issueErrors": []}))
}

fn refresh(project: &Project, address: &str) -> Output {
    let variables = [("JIRA_BASE_URL", address), ("JIRA_EMAIL", "a@example.com")];
    refresh_with(project, &variables)
}

#[test]
fn many_keys_are_fetched_in_batches_and_then_work_offline() {
    let project = Project::new(&[(
        "a.md.pet",
        "{% for n in 1..=230 { %}\n{{ ticket(`GAME-${n}`).title }}\n{% } %}",
    )]);
    project.fails(&["build"], "--refresh");
    let server = serve(jira);
    assert_eq!(refresh(&project, &server.address).code, 0);
    assert!(
        project
            .read("a.md")
            .ends_with("About GAME-229\nAbout GAME-230\n")
    );
    project.ok(&["check"]);
    let requests = server.requests();
    assert_eq!(requests.len(), 3);
    assert!(
        requests[0]
            .head
            .contains(&"authorization: Basic YUBleGFtcGxlLmNvbTptYWRlLXVwLXRva2Vu".to_lowercase())
    );
}

#[test]
fn an_unknown_key_stays_a_key_and_a_moved_one_is_followed() {
    let project = Project::new(&[
        (
            "a.c",
            "// @pdoc\n// id: a\n// tickets: [GAME-404, {key: OLD-1}, GAME-2]\n// @endp\n",
        ),
        (
            "a.md.pet",
            "{{ pdoc(\"a\").tickets_enriched.map(|t| if t.known { `${t.key} ${t.title} [${t.assignee}]` } else { t }) }}\n",
        ),
    ]);
    assert!(
        refresh(&project, &serve(jira).address)
            .stderr
            .contains("Jira has no ticket GAME-404")
    );
    assert_eq!(
        project.read("a.md"),
        "GAME-404, NEW-9 About OLD-1 [], GAME-2 About GAME-2 []\n"
    );
}

#[test]
fn a_busy_server_is_waited_for_a_bounded_number_of_times() {
    let busy = || reply("429 Too Many Requests\r\nRetry-After: 0", &json!({}));
    let project = one_ticket();
    assert_eq!(
        refresh(
            &project,
            &serve(move |request, number| if number < 2 {
                busy()
            } else {
                jira(request, number)
            })
            .address
        )
        .code,
        0
    );
    let server = serve(move |_, _| busy());
    assert!(refresh(&project, &server.address).stderr.contains("429"));
    assert_eq!(server.requests().len(), 4);
}

#[test]
fn a_failed_refresh_keeps_the_old_answers() {
    let project = one_ticket();
    refresh(&project, &serve(jira).address);
    let stored = project.read(".pet/remote.json");
    let failures = [
        (
            serve(|_, _| reply("401 Unauthorized", &json!({}))).address,
            "JIRA_API_TOKEN",
        ),
        (
            serve(|_, _| {
                reply(
                    "200 OK\r\nX-Seraph-LoginReason: AUTHENTICATED_FAILED",
                    &json!({"issues": []}),
                )
            })
            .address,
            "401",
        ),
        (
            serve(|request, number| {
                jira(request, number)
                    .rsplit_once("\"key\"")
                    .unwrap()
                    .0
                    .to_owned()
            })
            .address,
            "cut short",
        ),
        (
            serve(|_, _| reply("302 Found\r\nLocation: /login", &json!({}))).address,
            "302",
        ),
        (serve(|_, _| String::new()).address, "cannot reach Jira"),
    ];
    for (address, cause) in failures {
        let output = refresh(&project, &address);
        assert!(
            output.code == 2 && output.stderr.contains(cause),
            "{}",
            output.stderr
        );
        assert_eq!(
            (project.read(".pet/remote.json"), project.read("a.md")),
            (stored.clone(), "About GAME-1\n".into())
        );
    }
}

#[test]
fn credentials_come_from_one_place() {
    let (project, server) = (one_ticket(), serve(jira));
    project.write(".env", format!("JIRA_BASE_URL={}\n", server.address));
    let output = output_of(
        project
            .command(&["build", "--refresh"])
            .envs([("JIRA_EMAIL", "a@example.com"), ("JIRA_API_TOKEN", TOKEN)]),
    );
    assert!(output.stderr.contains("never mixed") && server.requests().is_empty());
    project.write(
        ".env",
        format!(
            "JIRA_BASE_URL={}\nJIRA_EMAIL=b@example.com\nJIRA_API_TOKEN=other\n",
            server.address
        ),
    );
    project.ok(&["build", "--refresh"]);
    project.fails(&["check", "--refresh"], "pet build --refresh");
}

#[test]
fn a_whole_set_of_variables_goes_before_a_part_of_one() {
    let (project, cloud, other) = (one_ticket(), serve(jira), serve(jira));
    let file = format!(
        "JIRA_BASE_URL={}\nJIRA_EMAIL=b@example.com\nJIRA_API_TOKEN=other\n",
        cloud.address
    );
    project.write(".env", file);
    let output = refresh_with(&project, &[("JIRA_BASE_URL", &other.address)]);
    assert_eq!(output.code, 0, "{}", output.stderr);
    assert_eq!((cloud.requests().len(), other.requests().len()), (1, 0));
    assert_eq!(refresh(&project, &other.address).code, 0);
    assert_eq!((cloud.requests().len(), other.requests().len()), (1, 1));
}

#[test]
fn a_moved_ticket_answers_to_both_of_its_keys() {
    let template = r#"{{ ticket("OLD-1").key }} {{ ticket("NEW-9").key }}"#;
    let project = Project::new(&[("a.md.pet", template)]);
    assert_eq!(refresh(&project, &serve(jira).address).code, 0);
    assert_eq!(project.read("a.md"), "NEW-9 NEW-9");
}

#[test]
fn the_keys_that_a_short_reply_leaves_out_are_asked_again() {
    let server = serve(|request, number| {
        let mut request = request.clone();
        let keys = request.body["issueIdsOrKeys"].as_array_mut().unwrap();
        keys.truncate(2);
        jira(&request, number)
    });
    let template = "{% for n in 1..=5 { %}{{ ticket(`GAME-${n}`).status }}{% } %}";
    let project = Project::new(&[("a.md.pet", template)]);
    assert_eq!(refresh(&project, &server.address).code, 0);
    assert_eq!(project.read("a.md"), "Done".repeat(5));
}

/// The gateway for scoped tokens, in front of the site at `site`.
fn gateway(site: Value) -> impl Fn(&Request, usize) -> String {
    move |request, number| match request.target() {
        "/ex/jira/0000/rest/api/3/serverinfo" => reply("200 OK", &json!({"baseUrl": site})),
        _ => jira(request, number),
    }
}

#[test]
fn behind_the_gateway_links_lead_to_a_site_that_is_sent_nothing() {
    let site = serve(jira);
    let server = serve(gateway(json!(format!("{}/a(b)/", site.address))));
    let address = format!("{}/ex/jira/0000", server.address);
    let link = format!("[GAME-1]({}/a%28b%29/browse/GAME-1)", site.address);
    for (email, scheme) in [("a@example.com", "basic"), ("", "bearer")] {
        let project = Project::new(&[("a.md.pet", r#"{{ ticket("GAME-1") }}"#)]);
        let variables = [("JIRA_BASE_URL", &*address), ("JIRA_EMAIL", email)];
        assert_eq!(refresh_with(&project, &variables).code, 0);
        assert_eq!(project.read("a.md"), link);
        let last = server.requests().pop().unwrap();
        assert!(last.head.contains(&format!("authorization: {scheme} ")));
    }
    assert!(site.requests().is_empty());
}

#[test]
fn a_site_that_is_no_web_address_is_not_linked_to() {
    for site in [json!(null), json!("javascript:alert(1)"), json!("a b")] {
        let project = one_ticket();
        let address = format!("{}/ex/jira/0000", serve(gateway(site)).address);
        let output = refresh(&project, &address);
        assert!(output.stderr.contains("`baseUrl`"), "{}", output.stderr);
        assert_eq!(project.read(".pet/remote.json"), "");
    }
}

#[test]
fn a_redirect_does_not_take_the_token_elsewhere() {
    let elsewhere = serve(jira);
    let status = format!("307 Temporary Redirect\r\nLocation: {}", elsewhere.address);
    let server = serve(move |_, _| reply(&status, &json!({})));
    let output = refresh(&one_ticket(), &server.address);
    assert!(output.stderr.contains("307"), "{}", output.stderr);
    assert!(elsewhere.requests().is_empty());
}

#[test]
fn a_token_that_the_server_repeats_is_hidden() {
    let echo = format!("{TOKEN} or YUBleGFtcGxlLmNvbTptYWRlLXVwLXRva2Vu");
    let issue = json!({"key": "GAME-1", "fields": {"summary": echo}});
    for (status, body) in [
        ("400 Bad Request", json!({"errorMessages": [echo]})),
        ("200 OK", json!({"issueErrors": [{"errorMessage": echo}]})),
        ("200 OK", json!({"issues": [issue]})),
    ] {
        let project = one_ticket();
        let output = refresh(&project, &serve(move |_, _| reply(status, &body)).address);
        let shown = [output.stderr, project.read(".pet/remote.json")].concat();
        assert!(shown.contains("[token] or [token]"), "{shown}");
    }
}

#[test]
fn the_gateways_reason_for_a_refusal_is_shown() {
    let refusal = json!({"code": 401, "message": "Unauthorized; scope does not match"});
    let server = serve(move |_, _| reply("401 Unauthorized", &refusal));
    let output = refresh(&one_ticket(), &format!("{}/ex/jira/0000", server.address));
    assert!(
        output.stderr.contains("scope does not match"),
        "{}",
        output.stderr
    );
}
