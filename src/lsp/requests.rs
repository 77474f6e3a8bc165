//! The requests that wait for an answer, and the threads that give one.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

use lsp_server::{ErrorCode, Request, RequestId, Response};

use super::answers::{self, Asked};
use super::document::Document;
use super::wire;
use super::workspace::Workspace;
use crate::diagnostic::Result;
use crate::world::budget::start_large_thread;
use crate::world::lock;

/// Several, so that an answer that waits for an index or a slow document holds up no other.
const THREADS: usize = 4;

/// The flag that cancels each request that has no answer yet.
type Unanswered = Mutex<HashMap<RequestId, Arc<AtomicBool>>>;

pub struct Requests {
    queue: Sender<(Request, Option<Asked>)>,
    unanswered: Arc<Unanswered>,
}

impl Requests {
    pub fn start(workspace: &Arc<Workspace>) -> Result<Self> {
        let (queue, waiting) = channel::<(Request, Option<Asked>)>();
        let waiting = Arc::new(Mutex::new(waiting));
        let unanswered = Arc::<Unanswered>::default();
        for _ in 0..THREADS {
            let waiting = waiting.clone();
            let (workspace, unanswered) = (workspace.clone(), unanswered.clone());
            start_large_thread(move || {
                let next = || lock(&waiting).recv().ok();
                while let Some((request, asked)) = next() {
                    respond(&workspace, &request, asked.as_ref());
                    lock(&unanswered).remove(&request.id);
                }
            })?;
        }
        Ok(Self { queue, unanswered })
    }

    /// A request is about the text as it is now, whatever that has become when its turn comes.
    pub fn add(&self, request: Request, about: Option<&Document>) {
        let is_cancelled = Arc::<AtomicBool>::default();
        lock(&self.unanswered).insert(request.id.clone(), is_cancelled.clone());
        let asked = about.map(|document| Asked {
            buffer: document.buffer.clone(),
            results: document.results.clone(),
            is_cancelled,
        });
        let _ = self.queue.send((request, asked));
    }

    pub fn cancel(&self, id: &RequestId) {
        if let Some(is_cancelled) = lock(&self.unanswered).get(id) {
            is_cancelled.store(true, Ordering::Relaxed);
        }
    }
}

fn respond(workspace: &Workspace, request: &Request, asked: Option<&Asked>) {
    // The server has told the editor so.
    if asked.is_some_and(|asked| asked.is_cancelled.load(Ordering::Relaxed)) {
        return;
    }
    let id = request.id.clone();
    let answer = || answers::answer(workspace, &request.method, &request.params, asked);
    match catch_unwind(AssertUnwindSafe(answer)) {
        Ok(Ok(result)) => wire::send(Response::new_ok(id, result)),
        Ok(Err(refusal)) => wire::refuse(id, refusal.code, refusal.reason),
        Err(_panic) => wire::refuse(id, ErrorCode::InternalError, "this is a fault in pet"),
    }
}
