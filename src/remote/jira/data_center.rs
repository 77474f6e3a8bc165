//! Fetching issues from Jira Data Center, which has only version 2 of the API and no bulk fetch.

use ureq::http::StatusCode;

use super::client::Client;
use super::issue::{FIELDS, Found, Issue};
use crate::data::{Value, json};
use crate::diagnostic::{Result, error};
use crate::remote::http::{Cause, Failure};

const SEARCH: &str = "/rest/api/2/search";
const NOT_SHOWN: [StatusCode; 2] = [StatusCode::NOT_FOUND, StatusCode::FORBIDDEN];

/// Adds the issues of `keys` that Jira shows to `found`.
pub fn fetch(jira: &Client, keys: &[String], found: &mut Found) -> Result<()> {
    let mut searched = search(jira, keys)?;
    for key in keys {
        // A search gives a moved issue under its new key, and misses one that is not in its index.
        let issue = match searched.remove(key) {
            Some(issue) => Some(issue),
            None => look_up(jira, key)?,
        };
        if let Some(issue) = issue {
            found.insert(key.clone(), issue);
        }
    }
    Ok(())
}

/// Reads page after page, since an administrator may have made them smaller than is asked for.
fn search(jira: &Client, keys: &[String]) -> Result<Found> {
    let mut issues = Found::new();
    loop {
        let start = issues.len();
        let page = match jira.post(SEARCH, &query(keys, start)) {
            Ok(page) => page,
            // One key that Jira does not accept fails the query. They are then looked up singly.
            Err(failure) if is_refusal(&failure, &[StatusCode::BAD_REQUEST]) => return Ok(issues),
            Err(failure) => return Err(failure.problem),
        };
        for issue in Issue::all_in(&page, SEARCH)? {
            issues.insert(issue.key.clone(), issue);
        }
        // Each key has one issue at most, which bounds the pages whatever the server says.
        let total = match page.at("total").as_int().map(usize::try_from) {
            Some(Ok(total)) => total.min(keys.len()),
            _ => return Err(error!("the reply of Jira to {SEARCH} has no total")),
        };
        if issues.len() >= total {
            return Ok(issues);
        }
        if issues.len() == start {
            let problem = error!("the search of Jira stopped after {start} of {total} tickets");
            return Err(problem.hint("try again later"));
        }
    }
}

fn query(keys: &[String], start: usize) -> Value {
    let quoted: Vec<String> = keys.iter().map(|key| json::quote(key)).collect();
    let jql = format!("key in ({}) ORDER BY key", quoted.join(", "));
    Value::map([
        ("jql", jql.into()),
        ("startAt", start.into()),
        ("maxResults", keys.len().into()),
        ("fields", Value::list(FIELDS)),
        // Or a key that does not exist is an error.
        ("validateQuery", false.into()),
    ])
}

/// `None` if there is no such issue, or the account may not see it.
fn look_up(jira: &Client, key: &str) -> Result<Option<Issue>> {
    let route = format!("/rest/api/2/issue/{key}?fields={}", FIELDS.join(","));
    match jira.get(&route) {
        Ok(issue) => Issue::read(&issue, &route).map(Some),
        Err(failure) if is_refusal(&failure, &NOT_SHOWN) => Ok(None),
        Err(failure) => Err(failure.problem),
    }
}

/// Whether Jira itself gave one of `statuses`. A proxy's error page says nothing about a ticket.
fn is_refusal(failure: &Failure, statuses: &[StatusCode]) -> bool {
    match failure.cause {
        Cause::Refusal { status, is_json } => is_json && statuses.contains(&status),
        Cause::Connection | Cause::Unreadable => false,
    }
}
