//! One JSON request, with a time-out and a bounded number of tries.

use std::path::Path;
use std::time::Duration;

use ureq::http::{Method, Request, Response, StatusCode};
use ureq::{Agent, Body};

use super::address::Address;
use super::certificates::Authorities;
use crate::data::{Value, json};
use crate::diagnostic::{Diagnostic, error};

const TRIES: u32 = 4;
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const TIMEOUT: Duration = Duration::from_secs(20);
/// The pause after a first try, unless the server names one. It doubles with each try.
const FIRST_PAUSE: Duration = Duration::from_millis(500);
/// A server that asks for a longer pause is not waited for.
const LONGEST_PAUSE: Duration = Duration::from_secs(30);
const MAX_REPLY_MB: u64 = 64;

/// A server that speaks JSON.
pub struct Service {
    /// What to call it in a sentence.
    name: &'static str,
    address: Address,
    /// Sent with every request.
    header: Header,
    authorities: Authorities,
    agent: Agent,
}

/// A header of a request. Its value may be a secret.
pub struct Header {
    pub name: &'static str,
    pub value: String,
}

/// A request that brought no answer.
pub struct Failure {
    pub problem: Diagnostic,
    pub cause: Cause,
}

impl From<Failure> for Diagnostic {
    fn from(failure: Failure) -> Self {
        failure.problem
    }
}

/// How far a failed request came.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cause {
    /// Nobody replied, or the reply broke off.
    Connection,
    /// The server refused. A refusal that is not JSON may be a proxy's.
    Refusal { status: StatusCode, is_json: bool },
    /// The server reported success, but its reply is too large or is not JSON.
    Unreadable,
}

impl Service {
    pub fn new(name: &'static str, address: Address, header: Header) -> Self {
        let mut authorities = Authorities::bundled();
        if address.is_encrypted() {
            authorities.add_those_of_the_system();
        }
        let mut config = Agent::config_builder()
            .tls_config(authorities.tls_config())
            .http_status_as_error(false)
            // So that credentials go only where the user pointed them.
            .max_redirects(0)
            .max_idle_connections(0)
            .timeout_connect(Some(CONNECT_TIMEOUT))
            .timeout_global(Some(TIMEOUT));
        if address.is_loopback() {
            config = config.proxy(None);
        }
        Self {
            name,
            address,
            header,
            authorities,
            agent: config.build().new_agent(),
        }
    }

    pub fn get(&self, route: &str) -> Result<Value, Failure> {
        self.exchange(&Method::GET, route, None)
    }

    pub fn send(&self, method: &Method, route: &str, body: &Value) -> Result<Value, Failure> {
        self.exchange(method, route, Some(&json::compact(body)))
    }

    fn exchange(&self, method: &Method, route: &str, body: Option<&str>) -> Result<Value, Failure> {
        let mut tries = 1;
        loop {
            let response = self
                .request(method, route, body)
                .map_err(|cause| self.unreachable(&cause))?;
            match pause_before_retry(&response, tries) {
                Some(pause) => std::thread::sleep(pause),
                None => return self.answer_in(response, route),
            }
            tries += 1;
        }
    }

    fn request(
        &self,
        method: &Method,
        route: &str,
        body: Option<&str>,
    ) -> Result<Response<Body>, ureq::Error> {
        let request = Request::builder()
            .method(method)
            .uri(format!("{}{route}", self.address))
            .header("Accept", "application/json")
            .header(self.header.name, &self.header.value);
        match body {
            Some(body) => {
                let request = request.header("Content-Type", "application/json");
                self.agent.run(request.body(body)?)
            }
            None => self.agent.run(request.body(())?),
        }
    }

    fn unreachable(&self, cause: &ureq::Error) -> Failure {
        let problem = error!("cannot reach {} at {}: {cause}", self.name, self.address);
        Failure {
            problem: problem.or_hint(self.authorities.hint_for(cause)),
            cause: Cause::Connection,
        }
    }

    fn answer_in(&self, mut response: Response<Body>, route: &str) -> Result<Value, Failure> {
        let status = if is_login_refused(&response) {
            StatusCode::UNAUTHORIZED
        } else {
            response.status()
        };
        let reply = self.read_json(response.body_mut(), route);
        if status.is_success() {
            return reply;
        }
        let is_json = reply.is_ok();
        let reply = reply.unwrap_or_default();
        let mut message = format!("{} answered {status} to {route}", self.name);
        if let Some(reason) = reason_in(&reply) {
            message = format!("{message}: {reason}");
        }
        Err(Failure {
            problem: Diagnostic::new(message),
            cause: Cause::Refusal { status, is_json },
        })
    }

    fn read_json(&self, body: &mut Body, route: &str) -> Result<Value, Failure> {
        let failure = |cause, fault: String| Failure {
            problem: error!("the reply of {} to {route} {fault}", self.name),
            cause,
        };
        let bytes = match body.with_config().limit(MAX_REPLY_MB << 20).read_to_vec() {
            Ok(bytes) => bytes,
            Err(ureq::Error::BodyExceedsLimit(_)) => {
                let fault = format!("is larger than the limit of {MAX_REPLY_MB} MB");
                return Err(failure(Cause::Unreadable, fault));
            }
            Err(cause) => return Err(failure(Cause::Connection, format!("is cut short: {cause}"))),
        };
        let Ok(text) = std::str::from_utf8(&bytes) else {
            return Err(failure(Cause::Unreadable, "is not UTF-8".into()));
        };
        json::parse(Path::new(""), text).map_err(|problem| {
            let fault = format!("is cut short or is not JSON: {}", problem.message);
            failure(Cause::Unreadable, fault)
        })
    }
}

/// The server's own words for a refusal, in the form of Jira, the editor or Atlassian's gateway.
pub fn reason_in(reply: &Value) -> Option<String> {
    let listed = reply.at("errorMessages").as_slice().iter();
    let mut places = listed.chain([reply.at("errorMessage"), reply.at("message")]);
    let reason = places.find_map(Value::as_str)?;
    Some(reason.replace(char::is_control, " "))
}

/// How long to wait for a busy server, if it is to be tried again.
fn pause_before_retry(response: &Response<Body>, tries: u32) -> Option<Duration> {
    let is_busy = matches!(response.status().as_u16(), 429 | 502..=504);
    if !is_busy || tries == TRIES {
        return None;
    }
    let pause = match header(response, "Retry-After").parse() {
        Ok(seconds) => Duration::from_secs(seconds),
        Err(_) => FIRST_PAUSE * (1 << (tries - 1)),
    };
    (pause <= LONGEST_PAUSE).then_some(pause)
}

/// Jira may answer a wrong token as it would a visitor, with no tickets, and say so only in a header.
fn is_login_refused(response: &Response<Body>) -> bool {
    let reason = header(response, "X-Seraph-LoginReason");
    let is_visitor = header(response, "X-AUSERNAME") == "anonymous";
    reason.contains("FAILED")
        || reason.contains("DENIED")
        || (is_visitor && response.status().is_success())
}

/// Empty if the reply has no such header.
fn header<'a>(response: &'a Response<Body>, name: &str) -> &'a str {
    let value = response.headers().get(name);
    value.map_or("", |value| value.to_str().unwrap_or("").trim())
}
