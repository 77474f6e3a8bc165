//! How soon `pet lsp` answers after an edit, once its index is warm.

use std::io::{BufReader, Error, Result};
use std::process::{ChildStdin, ChildStdout, Stdio};
use std::time::Duration;

use lsp_server::{Message, Notification, Request};
use serde_json::{Value, json};
use url::Url;

use crate::measure::{median, pet, timed};

/// What stands above the line that is typed: a guide of 60 sections that uses the library.
fn guide() -> String {
    let section = "## Part\n\nProse on {{ ue_link(\"FBenchProbe\") }}, {{ data.version }}.\n\n";
    let opening = "{% use(\"ue/*\"); let data = toml(\"data.toml\") %}\n";
    [opening, &section.repeat(60)].concat()
}

/// It works in the project that the watch was timed in.
pub fn measure() -> Result<()> {
    let mut command = pet(&["lsp"]);
    let mut server = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let pipes = server.stdin.take().zip(server.stdout.take());
    let (input, output) = pipes.ok_or_else(|| Error::other("the server has no pipes"))?;
    let measured = Client::open(input, output).and_then(|mut client| report_all(&mut client));
    server.kill().and_then(|()| server.wait()).and(measured)
}

fn report_all(client: &mut Client) -> Result<()> {
    client.check("")?;
    for (name, line) in [
        ("lsp: complete a macro", "{{ ue_"),
        ("lsp: complete a symbol", "{{ ue_link(\"F"),
        ("lsp: complete any name", "{{ ue_link(\"Get"),
        ("lsp: complete a member", "{{ ue_link(\"FBenchProbe::"),
        ("lsp: complete a key", "{{ data."),
    ] {
        let time = median(|| after_a_pause(|| client.complete(line)))?;
        println!("{name:<28}{time:>8.1?}");
    }
    for (name, line) in [
        ("lsp: diagnose a good guide", "Prose."),
        (
            "lsp: diagnose a lost symbol",
            "{{ ue_link(\"FBenchPrbe\") }}",
        ),
    ] {
        let time = median(|| after_a_pause(|| client.check(line)))?;
        println!("{name:<28}{time:>8.1?}");
    }
    Ok(())
}

/// The pause is that between two keys.
fn after_a_pause(work: impl FnOnce() -> Result<()>) -> Result<Duration> {
    std::thread::sleep(Duration::from_millis(150));
    timed(work)
}

/// An editor with one open file.
struct Client {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
    uri: String,
    /// It is also the id of the request that follows the edit.
    version: i32,
}

impl Client {
    fn open(input: ChildStdin, output: ChildStdout) -> Result<Self> {
        let file = std::path::absolute("typed.md.pet")?;
        let uri = Url::from_file_path(file).map_err(|()| Error::other("the folder has no URI"))?;
        let mut client = Self {
            input,
            output: BufReader::new(output),
            uri: uri.into(),
            version: 0,
        };
        client.request("initialize", json!({"capabilities": {}}))?;
        let file = json!({"uri": client.uri, "languageId": "pet", "version": 0, "text": ""});
        client.notify("textDocument/didOpen", json!({"textDocument": file}))?;
        Ok(client)
    }

    fn complete(&mut self, line: &str) -> Result<()> {
        self.type_in(line)?;
        let position = json!({"line": guide().lines().count(), "character": line.len()});
        let params = json!({"textDocument": {"uri": self.uri}, "position": position});
        let answer = self.request("textDocument/completion", params)?;
        if answer["items"][0].is_null() {
            return Err(Error::other(format!("nothing completes {line}")));
        }
        Ok(())
    }

    fn check(&mut self, line: &str) -> Result<()> {
        self.type_in(line)?;
        loop {
            if let Message::Notification(news) = self.next()?
                && news.params["version"] == self.version
            {
                return Ok(());
            }
        }
    }

    fn type_in(&mut self, line: &str) -> Result<()> {
        self.version += 1;
        let file = json!({"uri": self.uri, "version": self.version});
        let changes = json!([{"text": guide() + line}]);
        let params = json!({"textDocument": file, "contentChanges": changes});
        self.notify("textDocument/didChange", params)
    }

    fn notify(&mut self, method: &str, params: Value) -> Result<()> {
        Message::from(Notification::new(method.into(), params)).write(&mut self.input)
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value> {
        let request = Request::new(self.version.into(), method.into(), params);
        Message::from(request).write(&mut self.input)?;
        loop {
            if let Message::Response(response) = self.next()? {
                return response
                    .response_result
                    .map_err(|it| Error::other(it.message));
            }
        }
    }

    fn next(&mut self) -> Result<Message> {
        Message::read(&mut self.output)?.ok_or_else(|| Error::other("the server has ended"))
    }
}
