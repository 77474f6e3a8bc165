//! Which Jira to ask and as whom, from the environment or `.env`.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::data::flat;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::remote::address::Address;
use crate::remote::http::Header;
use crate::world::Reader;

/// Real tokens are far longer. A shorter text would match parts of ordinary words.
const SHORTEST_SECRET: usize = 6;

/// An address, and the credentials that go with it.
pub struct Account {
    pub address: Address,
    pub hosting: Hosting,
    email: Option<String>,
    token: String,
}

/// The kinds of Jira, which differ in their routes and tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hosting {
    Cloud,
    /// Cloud through `api.atlassian.com/ex/jira/CLOUD-ID`, the only place that takes a scoped token.
    Gateway,
    DataCenter,
}

/// The settings that one place holds.
struct Variables {
    address: String,
    email: Option<String>,
    token: String,
}

impl Variables {
    /// `None` if the address or the token is missing.
    fn read(lookup: impl Fn(&str) -> Option<String>) -> Option<Self> {
        let value = |name| {
            let text = lookup(name)?.trim().to_owned();
            (!text.is_empty()).then_some(text)
        };
        Some(Self {
            address: value("JIRA_BASE_URL")?,
            email: value("JIRA_EMAIL"),
            token: value("JIRA_API_TOKEN")?,
        })
    }

    fn in_file(reader: &Reader) -> Result<Option<Self>> {
        let path = reader.path(".env");
        let text = reader.optional_text(&path)?.unwrap_or_default();
        // The file may be another tool's, with a syntax of its own.
        if !text.contains("JIRA_") {
            return Ok(None);
        }
        let file = flat::env(&path, &text)?;
        Ok(Self::read(|name| file.at(name).as_str().map(String::from)))
    }

    /// All come from one place, so that a checkout's `.env` cannot send someone's token to an
    /// address of its own. A place with all three goes before a place with two.
    fn find(reader: &Reader) -> Result<Self> {
        let in_environment = match Self::read(|name| std::env::var(name).ok()) {
            Some(all) if all.email.is_some() => return Ok(all),
            fewer => fewer,
        };
        let in_file = match Self::in_file(reader)? {
            Some(all) if all.email.is_some() => return Ok(all),
            fewer => fewer,
        };
        in_environment.or(in_file).ok_or_else(|| {
            error!(
                "refreshing tickets needs JIRA_BASE_URL and JIRA_API_TOKEN, and for Jira Cloud JIRA_EMAIL"
            )
            .hint("set them all in the environment, or all in .env; the two are never mixed")
        })
    }
}

impl Account {
    pub fn find(reader: &Reader) -> Result<Self> {
        Self::of(Variables::find(reader)?)
    }

    fn of(variables: Variables) -> Result<Self> {
        let address = Address::parse("JIRA_BASE_URL", &variables.address)?;
        if !address.is_encrypted() && !address.is_loopback() {
            return Err(error!(
                "JIRA_BASE_URL must start with https://, or the token would travel unencrypted"
            ));
        }
        if variables.token.contains(char::is_control) {
            return Err(error!(
                "JIRA_API_TOKEN holds a line break or another control character"
            ));
        }
        if variables.email.is_none() && !variables.token.is_ascii() {
            return Err(error!("JIRA_API_TOKEN holds a character that is not ASCII")
                .hint("look for curly quotes around it"));
        }
        let hosting = if address.path().starts_with("/ex/jira/") {
            Hosting::Gateway
        } else if variables.email.is_some() {
            Hosting::Cloud
        } else if address.host().to_lowercase().ends_with(".atlassian.net") {
            return Err(error!("Jira Cloud needs JIRA_EMAIL beside its token")
                .hint("set it in the same place as JIRA_API_TOKEN"));
        } else {
            Hosting::DataCenter
        };
        Ok(Self {
            address,
            hosting,
            email: variables.email,
            token: variables.token,
        })
    }

    pub fn authorization(&self) -> Header {
        let scheme = match self.email {
            Some(_) => "Basic",
            None => "Bearer",
        };
        Header {
            name: "Authorization",
            value: format!("{scheme} {}", self.token_as_sent()),
        }
    }

    fn token_as_sent(&self) -> String {
        match &self.email {
            Some(email) => BASE64.encode(format!("{email}:{}", self.token)),
            None => self.token.clone(),
        }
    }

    /// What to check when Jira refuses the account, or lacks the route.
    pub fn advice(&self) -> &'static str {
        match self.hosting {
            Hosting::Cloud => {
                "check JIRA_EMAIL and JIRA_API_TOKEN; a scoped token needs the address \
                https://api.atlassian.com/ex/jira/CLOUD-ID, and Data Center needs JIRA_EMAIL unset"
            }
            Hosting::Gateway => {
                "check the cloud id in JIRA_BASE_URL, JIRA_EMAIL, and that JIRA_API_TOKEN has the \
                scope read:jira-work"
            }
            Hosting::DataCenter => {
                "check JIRA_BASE_URL, and that JIRA_API_TOKEN is a personal access token that has \
                not expired; Jira Cloud needs JIRA_EMAIL too"
            }
        }
    }

    /// For all text that comes from the server, which may repeat what it was sent.
    pub fn hide_token(&self, text: &str) -> String {
        let mut text = text.to_owned();
        for secret in [&self.token_as_sent(), &self.token] {
            if secret.len() >= SHORTEST_SECRET {
                text = text.replace(secret, "[token]");
            }
        }
        text
    }

    pub fn hide_token_in(&self, problem: &Diagnostic) -> Diagnostic {
        Diagnostic::new(self.hide_token(&problem.message)).or_hint(problem.hint.as_ref())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hosting(address: &str, email: Option<&str>) -> Result<Hosting, String> {
        let variables = Variables {
            address: address.into(),
            email: email.map(String::from),
            token: "made-up-token".into(),
        };
        match Account::of(variables) {
            Ok(account) => Ok(account.hosting),
            Err(problem) => Err(problem.message.clone()),
        }
    }

    #[test]
    fn the_address_and_the_email_tell_the_kind_of_jira() {
        let email = Some("a@example.com");
        let site = "https://studio.atlassian.net/";
        let gateway = "https://api.atlassian.com/ex/jira/0000-1111";
        assert_eq!(hosting(site, email), Ok(Hosting::Cloud));
        assert_eq!(hosting(gateway, email), Ok(Hosting::Gateway));
        assert_eq!(hosting(gateway, None), Ok(Hosting::Gateway));
        assert_eq!(
            hosting("https://example.com/jira", None),
            Ok(Hosting::DataCenter)
        );
        assert!(hosting(site, None).unwrap_err().contains("JIRA_EMAIL"));
    }

    #[test]
    fn an_unsafe_address_is_refused_and_not_shown() {
        for address in [
            "http://example.com",
            "https://me:secret@example.com",
            "https://example.com/?secret",
            "https://example.com/#secret",
            "example.com",
        ] {
            let message = hosting(address, None).unwrap_err();
            assert!(message.starts_with("JIRA_BASE_URL must"), "{message}");
            assert!(!message.contains("secret"), "{message}");
        }
    }
}
