//! The process that renders and answers. Its main thread only hands work to the others, so that an
//! edit is always heard at once.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

use lsp_server::{Message, Notification, Request};

use super::answers;
use super::buffer::Buffer;
use super::document::Document;
use super::handover::{self, OpenFile, Settings};
use super::requests::Requests;
use super::workspace::Workspace;
use super::{disk, uri, wire};
use crate::diagnostic::{Result, error};
use crate::project::settings::Options;
use crate::world::budget::start_large_thread;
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
    requests: Requests,
    /// Files whose projects are to be indexed before anybody asks.
    to_warm: Sender<Arc<Buffer>>,
}

impl Worker {
    fn start(options: &Options, settings: &Settings) -> Result<Self> {
        let workspace = Arc::new(Workspace::new(Options {
            restricted: options.restricted || !settings.is_trusted,
            // Made absolute, since each project gets options with its own root as their folder.
            allow_read: options.allowed_folders().collect(),
            ..options.clone()
        }));
        let documents = Arc::<Documents>::default();
        let requests = Requests::start(&workspace)?;
        let to_warm = start_warming(workspace.clone())?;
        let (watched, open, warmer) = (workspace.clone(), documents.clone(), to_warm.clone());
        start_large_thread(move || disk::watch(&watched, || render_all(&open, &warmer)))?;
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
            handover::SETTINGS => {
                self.set_folders(&serde_json::from_value(params).map_err(unreadable)?)
            }
            handover::CANCELLED => self
                .requests
                .cancel(&serde_json::from_value(params).map_err(unreadable)?),
            _ => return Err(error!("the server sent the unknown `{method}`")),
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
        self.workspace.open(&buffer.uri, &buffer.path);
        let document = Document::open(buffer, self.workspace.clone())?;
        let _ = self.to_warm.send(document.buffer.clone());
        documents.insert(document.buffer.uri.clone(), document);
        Ok(())
    }

    fn close(&self, uri: &str) {
        lock(&self.documents).remove(uri);
        self.workspace.close(uri);
    }

    fn queue(&self, request: Request) {
        let documents = lock(&self.documents);
        let uri = request.params["textDocument"]["uri"].as_str();
        let about = uri.and_then(|uri| documents.get(uri));
        self.requests.add(request, about);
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

fn start_warming(workspace: Arc<Workspace>) -> Result<Sender<Arc<Buffer>>> {
    let (sender, queue) = channel::<Arc<Buffer>>();
    start_large_thread(move || {
        for buffer in queue {
            // The request that needs the index meets the same fault, and reports it.
            let _ = catch_unwind(AssertUnwindSafe(|| answers::warm_up(&workspace, &buffer)));
        }
    })?;
    Ok(sender)
}
