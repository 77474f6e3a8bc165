//! Messages as bytes. Reading is our own, since `lsp-server` gives up at the first bad one.

use std::io::{BufRead, Read, Write};

use lsp_server::{ErrorCode, Message, Notification, RequestId, Response};
use serde::Serialize;
use serde_json::{Value, json};

const LENGTH_HEADER: &str = "content-length:";

/// What came in place of a message.
pub struct Malformed {
    /// Null if it is not known.
    id: Value,
    code: ErrorCode,
    reason: String,
}

/// `None` at the end of the input.
pub fn read(input: &mut impl BufRead) -> Option<Result<Message, Malformed>> {
    let length = read_header(input)?;
    let mut body = Vec::new();
    input.take(length).read_to_end(&mut body).ok()?;
    Some(parse(&String::from_utf8_lossy(&body)))
}

/// Passes over anything up to a header with a length, such as the rest of a body whose own was wrong.
fn read_header(input: &mut impl BufRead) -> Option<u64> {
    let mut length = None;
    loop {
        let mut bytes = Vec::new();
        if input.read_until(b'\n', &mut bytes).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&bytes).to_ascii_lowercase();
        if let Some((_, number)) = line.rsplit_once(LENGTH_HEADER) {
            length = number.trim().parse().ok();
        } else if line.trim().is_empty() && length.is_some() {
            return length;
        }
    }
}

fn parse(body: &str) -> Result<Message, Malformed> {
    let value: Value = serde_json::from_str(body)
        .or_else(|_| serde_json::from_str(&without_lone_surrogates(body)))
        .map_err(|cause| Malformed {
            id: Value::Null,
            code: ErrorCode::ParseError,
            reason: format!("this is not JSON: {cause}"),
        })?;
    let id = value["id"].clone();
    match serde_json::from_value(value) {
        // A request whose id has the wrong type would pass for one.
        Ok(Message::Notification(_)) | Err(_) if !id.is_null() => {}
        Ok(message) => return Ok(message),
        Err(_) => {}
    }
    Err(Malformed {
        id,
        code: ErrorCode::InvalidRequest,
        reason: "this is no request, response or notification".into(),
    })
}

/// An editor's text may hold half of an emoji. U+FFFD takes its place, and is as long in UTF-16.
fn without_lone_surrogates(json: &str) -> String {
    const ESCAPE_LENGTH: usize = r"\uD83D".len();
    let unit_at = |text: &str| {
        let digits = text.strip_prefix("\\u")?.get(..4)?;
        u16::from_str_radix(digits, 16).ok()
    };
    let mut out = String::with_capacity(json.len());
    let mut rest = json;
    while let Some(backslash) = rest.find('\\') {
        out.push_str(&rest[..backslash]);
        rest = &rest[backslash..];
        let next = || unit_at(&rest[ESCAPE_LENGTH..]);
        let (length, is_lone) = match unit_at(rest) {
            Some(0xD800..=0xDBFF) if matches!(next(), Some(0xDC00..=0xDFFF)) => {
                (2 * ESCAPE_LENGTH, false)
            }
            Some(0xD800..=0xDFFF) => (ESCAPE_LENGTH, true),
            _ => (rest.ceil_char_boundary(2), false),
        };
        out.push_str(if is_lone { "\u{FFFD}" } else { &rest[..length] });
        rest = &rest[length..];
    }
    out + rest
}

/// Writes to standard output, from any thread. If nobody reads it, the input is about to end too.
pub fn send(message: impl Into<Message>) {
    let _ = message.into().write(&mut std::io::stdout().lock());
}

pub fn notify(method: &str, params: impl Serialize) {
    send(Notification::new(method.to_owned(), params));
}

pub fn refuse(id: RequestId, code: ErrorCode, reason: impl Into<String>) {
    send(Response::new_err(id, code as i32, reason.into()));
}

impl Malformed {
    /// A [`Response`] cannot have such an id.
    pub fn answer(self) {
        let error = json!({"code": self.code as i32, "message": self.reason});
        let body = json!({"jsonrpc": "2.0", "id": self.id, "error": error}).to_string();
        let mut out = std::io::stdout().lock();
        let _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len());
        let _ = out.flush();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_half_a_pair_is_replaced() {
        assert_eq!(
            without_lone_surrogates(r#""\ud83d\ude00 \ud83d \\ud83d \ude00\u00e9 \"#),
            "\"\\ud83d\\ude00 \u{FFFD} \\\\ud83d \u{FFFD}\\u00e9 \\"
        );
    }
}
