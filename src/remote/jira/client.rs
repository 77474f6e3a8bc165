//! Requests to Jira, with advice on those that it refuses.

use ureq::http::Method;

use super::account::Account;
use crate::data::Value;
use crate::remote::http::{Cause, Failure, Service};

/// Jira, as one account sees it.
pub struct Client {
    service: Service,
    advice: &'static str,
}

impl Client {
    pub fn new(account: &Account) -> Self {
        Self {
            service: Service::new("Jira", account.address.clone(), account.authorization()),
            advice: account.advice(),
        }
    }

    pub fn get(&self, route: &str) -> Result<Value, Failure> {
        let reply = self.service.get(route);
        reply.map_err(|failure| self.with_advice(failure))
    }

    pub fn post(&self, route: &str, body: &Value) -> Result<Value, Failure> {
        let reply = self.service.send(&Method::POST, route, body);
        reply.map_err(|failure| self.with_advice(failure))
    }

    /// The wrong kind of Jira shows as a missing route, or as a redirect to the login page.
    fn with_advice(&self, mut failure: Failure) -> Failure {
        if let Cause::Refusal { status, .. } = failure.cause
            && matches!(status.as_u16(), 300..=399 | 401 | 403..=405 | 410)
        {
            failure.problem = failure.problem.hint(self.advice);
        }
        failure
    }
}
