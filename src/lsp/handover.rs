//! What the server and its worker tell each other, beside the editor's own requests.

use serde::{Deserialize, Serialize};

/// The option that makes `pet lsp` a worker.
pub const WORKER_FLAG: &str = "worker";

/// With [`Settings`]. It comes first, and again when the folders change.
pub const SETTINGS: &str = "pet/settings";
/// With an [`OpenFile`] that is new or has changed.
pub const FILE: &str = "pet/file";
/// With the URI of a file.
pub const CLOSED: &str = "pet/closed";
/// With the id of a request whose answer is no longer wanted.
pub const CANCELLED: &str = "pet/cancelled";
/// The protocol's own. The server passes it on for as long as the file is open.
pub const DIAGNOSTICS: &str = "textDocument/publishDiagnostics";
/// From a worker that is about to end, with the [`OpenFile::revision`] whose script is the cause.
pub const RAN_AWAY: &str = "pet/ranAway";

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Settings {
    pub is_trusted: bool,
    /// The URIs of the folders that are open in the editor.
    pub folders: Vec<String>,
}

/// A text as it stands in the editor.
#[derive(Default, Serialize, Deserialize)]
pub struct OpenFile {
    pub uri: String,
    pub language: String,
    /// The editor's count of changes.
    pub version: Option<i64>,
    /// The server's, which no other text shares.
    pub revision: u64,
    pub text: String,
    /// Why its scripts are not run again until it changes.
    pub failure: Option<Failure>,
}

/// How a worker ended.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Failure {
    Memory,
    Unexplained,
}
