//! A client of the server.

use std::collections::VecDeque;
use std::io::{BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use lsp_server::Message;
use serde_json::{Value, json};
use url::Url;

use crate::project::Project;

/// Only how long a failure takes to show.
const PATIENCE: Duration = Duration::from_secs(60);

pub const CURSOR: char = '‸';

pub struct Editor {
    pub server: Child,
    root: PathBuf,
    inbox: Receiver<Value>,
    /// What came while something else was waited for.
    passed: VecDeque<Value>,
    count: i32,
    /// Of the file that is being worked on.
    pub uri: String,
    text: String,
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}

impl Editor {
    /// Not yet initialized.
    pub fn spawn(project: &Project) -> Self {
        let mut command = project.command(&["lsp"]);
        let mut server = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, inbox) = channel();
        std::thread::spawn(move || {
            loop {
                let _ = match Message::read(&mut output) {
                    Ok(Some(message)) => sender.send(serde_json::to_value(message).unwrap()),
                    Ok(None) => return,
                    Err(cause) => sender.send(json!({"unreadable": cause.to_string()})),
                };
            }
        });
        Self {
            server,
            root: project.path(""),
            inbox,
            passed: VecDeque::new(),
            count: 0,
            uri: String::new(),
            text: String::new(),
        }
    }

    pub fn with_options(project: &Project, options: Value) -> Self {
        let mut editor = Self::spawn(project);
        let root = editor.uri_of("");
        let params = json!({"rootUri": root, "capabilities": {}, "initializationOptions": options});
        assert!(editor.request("initialize", params)["result"]["capabilities"].is_object());
        editor
    }

    /// With an empty file of this name open.
    pub fn on(project: &Project, name: &str) -> Self {
        let mut editor = Self::with_options(project, Value::Null);
        editor.open(name);
        editor
    }

    pub fn uri_of(&self, name: &str) -> String {
        Url::from_file_path(self.root.join(name)).unwrap().into()
    }

    pub fn open(&mut self, name: &str) {
        self.open_uri(&self.uri_of(name));
    }

    pub fn open_uri(&mut self, uri: &str) {
        self.uri = uri.to_owned();
        let file = json!({"uri": uri, "languageId": "pet", "version": 0, "text": ""});
        self.notify("textDocument/didOpen", json!({"textDocument": file}));
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server
            .stdin
            .as_mut()
            .unwrap()
            .write_all(bytes)
            .unwrap();
    }

    pub fn send_body(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send_body(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Gives its id.
    pub fn start_request(&mut self, method: &str, params: Value) -> i32 {
        self.count += 1;
        let id = self.count;
        let request = json!({"jsonrpc": "2.0", "id": id, "method": method, "params": params});
        self.send_body(&request.to_string());
        id
    }

    /// Gives the whole response.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        let id = self.start_request(method, params);
        self.wait(|message| message["id"] == id)
    }

    pub fn wait(&mut self, fits: impl Fn(&Value) -> bool) -> Value {
        if let Some(known) = self.passed.iter().position(&fits) {
            return self.passed.remove(known).unwrap();
        }
        loop {
            let Ok(message) = self.inbox.recv_timeout(PATIENCE) else {
                panic!("no such message for {:?}, but {:?}", self.text, self.passed);
            };
            if fits(&message) {
                return message;
            }
            self.passed.push_back(message);
        }
    }

    pub fn change(&mut self, changes: Value) {
        self.count += 1;
        self.passed.clear();
        let file = json!({"uri": self.uri, "version": self.count});
        let params = json!({"textDocument": file, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    pub fn type_in(&mut self, text: &str) {
        self.text = text.replace(CURSOR, "");
        self.change(json!([{"text": self.text}]));
    }

    /// The diagnostics of the change that was just made.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.count;
        let told = self.wait(|message| message["params"]["version"] == version);
        told["params"]["diagnostics"].as_array().unwrap().clone()
    }

    /// Each diagnostic as its severity, the text that it marks, and its message.
    pub fn check(&mut self, text: &str) -> Vec<(u64, String, String)> {
        self.type_in(text);
        let summary = |it: &Value| {
            let marked = self::marked(text, &it["range"]);
            let message = it["message"].as_str().unwrap().to_owned();
            (
                it["severity"].as_u64().unwrap(),
                text[marked].to_owned(),
                message,
            )
        };
        self.diagnostics().iter().map(summary).collect()
    }

    /// Waits until the diagnostics of the file, as JSON, fit.
    pub fn wait_for_diagnostics(&mut self, fits: impl Fn(&str) -> bool) {
        let uri = self.uri.clone();
        self.passed.clear();
        self.wait(|it| {
            it["params"]["uri"] == uri && fits(&it["params"]["diagnostics"].to_string())
        });
    }

    /// Types a text, and asks about its cursor.
    pub fn ask(&mut self, what: &str, text: &str) -> Value {
        self.type_in(text);
        self.ask_again(what, text)
    }

    /// The same for a text that has been typed.
    pub fn ask_again(&mut self, what: &str, text: &str) -> Value {
        let before = text.split(CURSOR).next().unwrap();
        let column = before.rsplit('\n').next().unwrap().encode_utf16().count();
        let position = json!({"line": before.matches('\n').count(), "character": column});
        let range = json!({"start": position, "end": position});
        let params =
            json!({"textDocument": {"uri": self.uri}, "position": position, "range": range});
        let mut response = self.request(&format!("textDocument/{what}"), params);
        assert!(
            response["error"].is_null(),
            "{what} in {text:?}: {response}"
        );
        response["result"].take()
    }

    pub fn labels(&mut self, text: &str) -> Vec<String> {
        let answer = self.ask("completion", text);
        let items = answer["items"].as_array().into_iter().flatten();
        items
            .map(|it| it["label"].as_str().unwrap().into())
            .collect()
    }

    /// The text after a completion is accepted.
    pub fn accept(&mut self, text: &str, label: &str) -> String {
        let answer = self.ask("completion", text);
        let mut items = answer["items"].as_array().into_iter().flatten();
        let Some(item) = items.find(|it| it["label"] == label) else {
            panic!("{label} is not offered in {text:?}: {answer}");
        };
        let more = item["additionalTextEdits"].as_array().into_iter().flatten();
        let edits = std::iter::once(&item["textEdit"]).chain(more);
        edits.fold(self.text.clone(), |text, edit| edited(&text, edit))
    }

    pub fn hover(&mut self, text: &str) -> String {
        let answer = self.ask("hover", text);
        answer["contents"]["value"].as_str().unwrap_or("").into()
    }
}

pub fn edited(text: &str, edit: &Value) -> String {
    let mut text = text.to_owned();
    text.replace_range(
        marked(&text, &edit["range"]),
        edit["newText"].as_str().unwrap(),
    );
    text
}

/// The bytes of a range, which must lie within the text.
pub fn marked(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |position: &Value| {
        let number = |name: &str| position[name].as_u64().unwrap() as usize;
        let above = text.split_inclusive('\n').take(number("line"));
        let start: usize = above.map(str::len).sum();
        let line = text[start..].lines().next().unwrap_or("");
        let units: Vec<u16> = line.encode_utf16().collect();
        start
            + String::from_utf16(&units[..number("character")])
                .unwrap()
                .len()
    };
    offset(&range["start"])..offset(&range["end"])
}
