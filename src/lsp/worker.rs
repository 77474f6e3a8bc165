//! The process that renders and answers. Its main thread only hands work to the others, so that an
//! edit is always heard at once.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

use lsp_server::{ErrorCode, Message, Notification, Request, Response};

use super::answers::{self, Asked};
use super::buffer::Buffer;
use super::document::Document;
use super::handover::{self, OpenFile, Settings};
use super::workspace::Workspace;
use super::{disk, uri, wire};
use crate::diagnostic::{Result, error};
use crate::project::settings::Options;
use crate::world::budget::large_thread;
use crate::world::{links, lock};

/// Works until the server goes away.
pub fn work(options: Options) -> Result<()> {
    let mut input = std::io::stdin().lock();
    let mut worker: Option<Worker> = None;
    while let Some(message) = wire::read(&mut input) {
        match (message, &worker) {
            (Ok(Message::Notification(news)), None) => {
                let settings = serde_json::from_value(news.params).unwrap_or_default();
                worker = Some(Worker::start(&options, &settings)?);
            }
            (Ok(Message::Notification(news)), Some(worker)) => worker.notice(news)?,
            (Ok(Message::Request(request)), Some(worker)) => worker.queue(request),
            _ => {}
        }
    }
    Ok(())
}

/// The open files, by their URIs.
type Documents = Mutex<HashMap<String, Document>>;

struct Worker {
    workspace: Arc<Workspace>,
    documents: Arc<Documents>,
    requests: Sender<(Request, Option<Asked>)>,
    /// Files whose projects are to be indexed before anybody asks.
    to_warm: Sender<Arc<Buffer>>,
}

impl Worker {
    fn start(options: &Options, settings: &Settings) -> Result<Self> {
        let workspace = Arc::new(Workspace::new(Options {
            restricted: options.restricted || !settings.is_trusted,
            // Each project becomes the working folder in turn.
            allow_read: options.allowed_folders().collect(),
            ..options.clone()
        }));
        let documents = Arc::<Documents>::default();
        let requests = serve_queue(&workspace, |workspace, (request, asked)| {
            respond(workspace, &request, asked);
        })?;
        let to_warm = serve_queue(&workspace, |workspace, buffer: Arc<Buffer>| {
            answers::warm_up(workspace, &buffer);
        })?;
        let (watched, open, warmer) = (workspace.clone(), documents.clone(), to_warm.clone());
        spawn(move || disk::watch(&watched, || render_all(&open, &warmer)))?;
        let worker = Self {
            workspace,
            documents,
            requests,
            to_warm,
        };
        worker.set_folders(settings);
        Ok(worker)
    }

    fn notice(&self, Notification { method, params }: Notification) -> Result<()> {
        let unreadable = |cause| error!("the server sent a wrong `{method}`: {cause}");
        match method.as_str() {
            handover::FILE => self.update(serde_json::from_value(params).map_err(unreadable)?)?,
            handover::CLOSED => self.close(params.as_str().unwrap_or_default()),
            _ => self.set_folders(&serde_json::from_value(params).map_err(unreadable)?),
        }
        Ok(())
    }

    fn set_folders(&self, settings: &Settings) {
        let paths = settings.folders.iter().filter_map(|it| uri::to_path(it));
        let real = paths.map(|path| links::real(&path));
        self.workspace.set_folders(real.collect());
        render_all(&self.documents, &self.to_warm);
    }

    fn update(&self, file: OpenFile) -> Result<()> {
        let buffer = Buffer::new(file, &self.workspace.first_folder());
        let mut documents = lock(&self.documents);
        if let Some(document) = documents.get_mut(&buffer.uri) {
            document.change(buffer);
            return Ok(());
        }
        let document = Document::open(buffer, self.workspace.clone())?;
        let _ = self.to_warm.send(document.buffer.clone());
        documents.insert(document.buffer.uri.clone(), document);
        Ok(())
    }

    fn close(&self, uri: &str) {
        if let Some(document) = lock(&self.documents).remove(uri) {
            self.workspace.close(&document.buffer.path);
            document.close();
        }
    }

    /// A request is about the text as it is now, whatever it has become when its turn comes.
    fn queue(&self, request: Request) {
        let documents = lock(&self.documents);
        let uri = request.params["textDocument"]["uri"].as_str();
        let asked = uri.and_then(|uri| documents.get(uri)).map(|it| Asked {
            buffer: it.buffer.clone(),
            results: it.results.clone(),
        });
        let _ = self.requests.send((request, asked));
    }
}

fn render_all(documents: &Documents, to_warm: &Sender<Arc<Buffer>>) {
    for document in lock(documents).values_mut() {
        if document.buffer.unsaved().is_some() {
            document.render();
            let _ = to_warm.send(document.buffer.clone());
        }
    }
}

fn respond(workspace: &Workspace, request: &Request, asked: Option<Asked>) {
    let id = request.id.clone();
    let answer = || answers::answer(workspace, &request.method, &request.params, asked.as_ref());
    match catch_unwind(AssertUnwindSafe(answer)) {
        Ok(Ok(result)) => wire::send(Response::new_ok(id, result)),
        Ok(Err(refusal)) => wire::refuse(id, refusal.code, refusal.reason),
        Err(_panic) => wire::refuse(id, ErrorCode::InternalError, "this is a fault in pet"),
    }
}

/// Starts a thread that handles what is sent to it, in order.
fn serve_queue<T: Send + 'static>(
    workspace: &Arc<Workspace>,
    handle: impl Fn(&Workspace, T) + Send + 'static,
) -> Result<Sender<T>> {
    let (sender, queue) = channel();
    let workspace = workspace.clone();
    spawn(move || queue.iter().for_each(|item| handle(&workspace, item)))?;
    Ok(sender)
}

fn spawn(work: impl FnOnce() + Send + 'static) -> Result<()> {
    let started = large_thread().spawn(work);
    started
        .map(drop)
        .map_err(|cause| error!("cannot start a thread: {cause}"))
}
