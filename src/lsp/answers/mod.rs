//! The answers to the editor's requests.

mod actions;
mod arguments;
mod callable;
mod completion;
mod hover;
mod inquiry;
mod item;
mod meaning;
mod outline;
mod preview;
mod signature;
mod symbols;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use lsp_server::ErrorCode;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::buffer::Buffer;
use super::document::Results;
use super::workspace::Workspace;
use inquiry::Inquiry;

/// What a piece of code that is tried for an answer may spend. A whole render may spend far more.
const OPERATIONS: u64 = 100_000;

/// The same in time, for slow macros and for the other documents that it reads.
const PATIENCE: Duration = Duration::from_secs(2);

/// The open file that a request is about.
pub struct Asked {
    pub buffer: Arc<Buffer>,
    pub results: Arc<Results>,
    pub is_cancelled: Arc<AtomicBool>,
}

/// Why a request has no answer.
#[derive(Debug)]
pub struct Refusal {
    pub code: ErrorCode,
    pub reason: String,
}

/// The answer to `initialize`.
pub fn capabilities() -> Value {
    const INCREMENTAL: u8 = 2;
    json!({
        "serverInfo": {"name": "pet", "version": env!("CARGO_PKG_VERSION")},
        "capabilities": {
            "textDocumentSync": {"openClose": true, "change": INCREMENTAL},
            "completionProvider": {"triggerCharacters": ["\"", ".", ":", "/"]},
            "hoverProvider": true,
            "signatureHelpProvider": {"triggerCharacters": ["(", ","]},
            "definitionProvider": true,
            "codeActionProvider": {"codeActionKinds": [actions::QUICK_FIX]},
            "documentSymbolProvider": true,
            "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}},
        },
    })
}

/// Null where there is nothing to say, as about a file that is not open. Call it on a large thread.
pub fn answer(
    workspace: &Workspace,
    method: &str,
    params: &Value,
    asked: Option<&Asked>,
) -> Result<Value, Refusal> {
    let at_cursor = |find: fn(&Inquiry) -> Option<Value>| {
        let position = field(params, "position")?;
        Ok(asked.and_then(|asked| inquire(workspace, asked, asked.buffer.offset(position), find)))
    };
    let found = match method {
        "textDocument/completion" => at_cursor(completion::complete)?,
        "textDocument/hover" => at_cursor(hover::hover)?,
        "textDocument/definition" => at_cursor(hover::definition)?,
        "textDocument/signatureHelp" => at_cursor(signature::help)?,
        "textDocument/codeAction" => {
            let range = field(params, "range")?;
            asked.map(|asked| actions::quick_fixes(asked, range))
        }
        "textDocument/documentSymbol" => asked.and_then(outline::outline),
        _ => {
            return Err(Refusal {
                code: ErrorCode::MethodNotFound,
                reason: format!("pet does not answer `{method}`"),
            });
        }
    };
    Ok(found.unwrap_or_default())
}

/// Makes the indexes that a completion in this file may need.
pub fn warm_up(workspace: &Workspace, buffer: &Buffer) {
    if buffer.code().is_some() && buffer.failure.is_none() {
        // What cannot be read is reported by the render that needs it.
        let _ = workspace.within(&buffer.path, |snapshot, _| {
            symbols::warm_up(&snapshot.context(&buffer.path, OPERATIONS));
        });
    }
}

fn inquire(
    workspace: &Workspace,
    Asked {
        buffer,
        results,
        is_cancelled,
    }: &Asked,
    cursor: usize,
    find: fn(&Inquiry) -> Option<Value>,
) -> Option<Value> {
    let text = buffer.code()?;
    let spot = text.spot(cursor)?;
    let found = workspace.within(&buffer.path, |snapshot, _| {
        let inquiry = Inquiry {
            buffer,
            text,
            cursor,
            spot,
            context: snapshot.context(&buffer.path, OPERATIONS),
            traced: results.latest().traced,
        };
        let started = Instant::now();
        let may_run = buffer.failure.is_none();
        let is_cancelled = is_cancelled.clone();
        let overseer = buffer.overseer(move || {
            !may_run || is_cancelled.load(Ordering::Relaxed) || started.elapsed() > PATIENCE
        });
        overseer.during(|| find(&inquiry))
    });
    found.ok()?
}

fn field<T: DeserializeOwned>(params: &Value, name: &str) -> Result<T, Refusal> {
    T::deserialize(&params[name]).map_err(|cause| Refusal {
        code: ErrorCode::InvalidParams,
        reason: format!("`{name}` is wrong: {cause}"),
    })
}
