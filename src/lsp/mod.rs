//! `pet lsp`: the language server.
//!
//! It is two processes. A script that asks for far too much memory can only be stopped by ending
//! the process that it runs in. So the `server` talks to the editor and keeps its texts, and the
//! `worker`, which it can start again, renders and answers.

mod answers;
mod buffer;
mod disk;
mod document;
mod findings;
mod fixes;
mod handover;
mod positions;
mod requests;
mod server;
mod uri;
mod wire;
mod worker;
mod workspace;

pub use handover::WORKER_FLAG;
pub use server::{Ending, serve};
pub use worker::work;
