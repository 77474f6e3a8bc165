//! The process that the editor talks to. It runs no script, so nothing in a file can end it.

mod params;
mod subordinate;

use std::collections::BTreeMap;
use std::sync::mpsc::{Sender, channel};

use lsp_server::{ErrorCode, Message, Notification, Request, RequestId, Response};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use super::handover::{self, Failure, OpenFile, Settings};
use super::{answers, wire};
use crate::diagnostic::{Result, error};
use subordinate::{Event, Worker};

/// A worker that ends more often than this for no known reason, with no edit between, cannot run.
const MAX_UNEXPLAINED_ENDS: usize = 3;

/// How a session ended.
pub enum Ending {
    AfterShutdown,
    Abrupt,
}

/// Serves an editor until it says `exit` or goes away.
pub fn serve() -> Result<Ending> {
    let (sender, events) = channel();
    subordinate::listen_to_editor(sender.clone());
    let mut server = Server::new(sender)?;
    for event in events {
        match event {
            Event::FromEditor(Ok(Message::Notification(it))) if it.method == "exit" => break,
            Event::FromEditor(Ok(Message::Notification(it))) => server.notice(it),
            Event::FromEditor(Ok(Message::Request(it))) => server.request(it),
            Event::FromEditor(Ok(Message::Response(_))) => {}
            Event::FromEditor(Err(malformed)) => malformed.answer(),
            Event::EditorEnded => break,
            Event::FromWorker(message) => server.pass_on(message),
            Event::WorkerEnded => server.restart()?,
        }
    }
    Ok(match server.is_shut_down {
        true => Ending::AfterShutdown,
        false => Ending::Abrupt,
    })
}

/// All that a new worker must be told.
struct Server {
    events: Sender<Event>,
    worker: Worker,
    /// `None` until `initialize`.
    settings: Option<Settings>,
    is_shut_down: bool,
    /// By their URIs.
    files: BTreeMap<String, OpenFile>,
    revisions: u64,
    /// The requests that the worker has yet to answer.
    pending: BTreeMap<RequestId, Request>,
    /// The worker has said why it ends.
    is_end_explained: bool,
    unexplained_ends: usize,
}

impl Server {
    fn new(events: Sender<Event>) -> Result<Self> {
        Ok(Self {
            worker: Worker::start(events.clone())?,
            events,
            settings: None,
            is_shut_down: false,
            files: BTreeMap::new(),
            revisions: 0,
            pending: BTreeMap::new(),
            is_end_explained: false,
            unexplained_ends: 0,
        })
    }

    fn request(&mut self, request: Request) {
        let id = request.id.clone();
        match (request.method.as_str(), &self.settings) {
            _ if self.is_shut_down => {
                wire::refuse(id, ErrorCode::InvalidRequest, "the server is shut down");
            }
            ("initialize", None) => {
                let settings = params::settings(&request.params);
                self.worker.notify(handover::SETTINGS, &settings);
                self.settings = Some(settings);
                wire::send(Response::new_ok(id, answers::capabilities()));
            }
            ("initialize", Some(_)) => {
                wire::refuse(id, ErrorCode::InvalidRequest, "`initialize` came twice");
            }
            (_, None) => {
                wire::refuse(
                    id,
                    ErrorCode::ServerNotInitialized,
                    "`initialize` comes first",
                );
            }
            ("shutdown", _) => {
                self.is_shut_down = true;
                wire::send(Response::new_ok(id, Value::Null));
            }
            _ => {
                self.worker.send(request.clone());
                self.pending.insert(id, request);
            }
        }
    }

    /// One that cannot be understood is dropped, since the protocol has no answer to it.
    fn notice(&mut self, Notification { method, params }: Notification) {
        fn parsed<T: DeserializeOwned>(params: Value) -> Option<T> {
            serde_json::from_value(params).ok()
        }
        if self.settings.is_none() {
            return;
        }
        match method.as_str() {
            "textDocument/didOpen" if let Some(it) = parsed(params.clone()) => self.open(it),
            "textDocument/didChange" if let Some(it) = parsed(params.clone()) => self.change(it),
            "textDocument/didClose" if let Some(uri) = params["textDocument"]["uri"].as_str() => {
                self.files.remove(uri);
                self.worker.notify(handover::CLOSED, uri);
                wire::notify(
                    handover::DIAGNOSTICS,
                    json!({"uri": uri, "diagnostics": []}),
                );
            }
            "workspace/didChangeWorkspaceFolders" if let Some(settings) = &mut self.settings => {
                params::change_folders(&mut settings.folders, &params);
                self.worker.notify(handover::SETTINGS, settings);
            }
            "$/cancelRequest" if let Some(id) = parsed(params["id"].clone()) => {
                if let Some(Request { id, .. }) = self.pending.remove(&id) {
                    self.worker.notify(handover::CANCELLED, &id);
                    wire::refuse(id, ErrorCode::RequestCanceled, "cancelled");
                }
            }
            _ => {}
        }
    }

    fn open(&mut self, opened: params::Opened) {
        self.hand_over(opened.into_file());
    }

    fn change(&mut self, changed: params::Changed) {
        if let Some(mut file) = self.files.remove(changed.uri()) {
            changed.apply_to(&mut file);
            self.hand_over(file);
        }
    }

    fn hand_over(&mut self, mut file: OpenFile) {
        self.revisions += 1;
        self.unexplained_ends = 0;
        file.revision = self.revisions;
        file.failure = None;
        self.worker.notify(handover::FILE, &file);
        self.files.insert(file.uri.clone(), file);
    }

    fn pass_on(&mut self, message: Message) {
        match message {
            Message::Notification(news) if news.method == handover::RAN_AWAY => {
                self.is_end_explained = true;
                let mut files = self.files.values_mut();
                if let Some(file) = files.find(|file| news.params == file.revision) {
                    file.failure = Some(Failure::Memory);
                }
            }
            Message::Notification(news) => {
                let uri = news.params["uri"].as_str();
                if uri.is_some_and(|uri| self.files.contains_key(uri)) {
                    wire::send(news);
                }
            }
            // It was cancelled, and has had its answer.
            Message::Response(answer) if !self.pending.contains_key(&answer.id) => {}
            Message::Response(answer) => {
                self.pending.remove(&answer.id);
                wire::send(answer);
            }
            other => wire::send(other),
        }
    }

    fn restart(&mut self) -> Result<()> {
        if !std::mem::take(&mut self.is_end_explained) {
            self.suspect_everything()?;
        }
        self.worker = Worker::start(self.events.clone())?;
        if let Some(settings) = &self.settings {
            self.worker.notify(handover::SETTINGS, settings);
        }
        for file in self.files.values() {
            self.worker.notify(handover::FILE, file);
        }
        for request in self.pending.values() {
            self.worker.send(request.clone());
        }
        Ok(())
    }

    /// Whatever ended the last worker must not be given to the next.
    fn suspect_everything(&mut self) -> Result<()> {
        self.unexplained_ends += 1;
        if self.unexplained_ends > MAX_UNEXPLAINED_ENDS {
            return Err(error!("the process that renders ends again and again"));
        }
        for file in self.files.values_mut() {
            file.failure.get_or_insert(Failure::Unexplained);
        }
        for id in std::mem::take(&mut self.pending).into_keys() {
            wire::refuse(
                id,
                ErrorCode::RequestFailed,
                "the process that renders ended",
            );
        }
        Ok(())
    }
}
