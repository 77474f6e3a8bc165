//! The worker's process, and the threads that listen to it and to the editor.

use std::io::BufReader;
use std::process::Child;
use std::sync::mpsc::Sender;

use lsp_server::{Message, Notification};
use serde::Serialize;

use crate::diagnostic::Result;
use crate::lsp::handover::WORKER_FLAG;
use crate::lsp::wire::{self, Malformed};
use crate::world::start_self;

/// What the server reacts to.
pub enum Event {
    FromEditor(Result<Message, Malformed>),
    EditorEnded,
    FromWorker(Message),
    WorkerEnded,
}

pub fn listen_to_editor(events: Sender<Event>) {
    std::thread::spawn(move || {
        let mut input = std::io::stdin().lock();
        while let Some(message) = wire::read(&mut input) {
            let _ = events.send(Event::FromEditor(message));
        }
        let _ = events.send(Event::EditorEnded);
    });
}

/// A running worker. It ends when this is dropped, or else when its input does.
pub struct Worker(Child);

impl Worker {
    /// It gets the options that the server got.
    pub fn start(events: Sender<Event>) -> Result<Self> {
        let flag = format!("--{WORKER_FLAG}").into();
        let mut child = start_self(std::env::args_os().skip(1).chain([flag]))?;
        let mut output = child.stdout.take().map(BufReader::new);
        std::thread::spawn(move || {
            while let Some(message) = output.as_mut().and_then(wire::read) {
                if let Ok(message) = message {
                    let _ = events.send(Event::FromWorker(message));
                }
            }
            let _ = events.send(Event::WorkerEnded);
        });
        Ok(Self(child))
    }

    /// If the worker has ended, the next one is told everything anew.
    pub fn send(&mut self, message: impl Into<Message>) {
        if let Some(input) = &mut self.0.stdin {
            let _ = message.into().write(input);
        }
    }

    pub fn notify(&mut self, method: &str, params: impl Serialize) {
        self.send(Notification::new(method.to_owned(), params));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}
