//! Running a program that the user has allowed, within the limits on time and size.

use std::ffi::OsString;
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use super::budget::unmetered;
use super::decode;
use super::limits::{Limits, megabytes};
use super::reader::Reader;
use crate::diagnostic::{Result, error};

/// How often pet looks whether a silent program has ended.
const POLL: Duration = Duration::from_millis(20);

/// The same once its pipes are closed, which nearly always means that it is about to end.
const LAST_POLL: Duration = Duration::from_micros(200);

/// How long the pipes may stay open and silent after the program has ended. A server that it has
/// started would keep them open for good.
const LINGER: Duration = Duration::from_secs(1);

/// How many characters of a failed program's messages are shown.
const MAX_SAID: usize = 2000;

const CHUNK_BYTES: usize = 64 << 10;
const CHUNKS_IN_FLIGHT: usize = 16;

/// Starts this same program again, with pipes to its standard input and output.
pub fn start_self(arguments: impl IntoIterator<Item = OsString>) -> Result<Child> {
    let start = || {
        Command::new(std::env::current_exe()?)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
    };
    start().map_err(|cause| error!("pet cannot start a second copy of itself: {cause}"))
}

impl Reader {
    /// What a program prints when run in the project root, with no shell.
    pub fn run(&self, program: &str, arguments: &[String]) -> Result<String> {
        if !self.scope.runnable.iter().any(|allowed| allowed == program) {
            let option = format!("--allow-run {program}");
            let hint = self
                .scope
                .how_to_allow(&option, &format!("run = [\"{program}\"]"));
            return Err(error!("this template may not run `{program}`").hint(hint));
        }
        let limits = self.scope.limits;
        // How the output falls into chunks is chance, so only the text that it makes is counted.
        let ended = unmetered(|| {
            let mut child = self.start(program, arguments)?;
            let ended = watch(&mut child, limits);
            if ended.is_err() && child.kill().is_ok() {
                child.wait()?;
            }
            ended
        });
        let ended = ended.map_err(|stop| match stop {
            Stop::Failed(cause) => error!("cannot run `{program}`: {cause}"),
            Stop::TooLarge => {
                let limit = limits.file_mb;
                error!("`{program}` printed more than the limit of {limit} MB")
                    .hint("raise `file_mb` under [limits] in pet.toml")
            }
            Stop::TooSlow => {
                let limit = limits.run_seconds;
                error!("`{program}` ran past the limit of {limit} s, and was stopped")
                    .hint("raise `run_seconds` under [limits] in pet.toml")
            }
        })?;
        let text = self.text_printed(program, &ended);
        unmetered(|| drop(ended));
        text
    }

    fn start(&self, program: &str, arguments: &[String]) -> io::Result<Child> {
        // Platforms differ in whether a relative program starts from the old or the new working folder.
        let start = |path: PathBuf| {
            Command::new(path)
                .args(arguments)
                .current_dir(&self.scope.root)
                .stdin(Stdio::null())
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
        };
        if program.contains(['/', '\\']) {
            return start(self.path(program));
        }
        match start(program.into()) {
            Err(cause) if cause.kind() == ErrorKind::NotFound && self.is_own_script(program) => {
                start(self.path(program))
            }
            started => started,
        }
    }

    /// Whether a name such as `version.bat` is that of a file in the root. `git` is never taken for
    /// one, and a project that is not trusted does not get to choose what a name means.
    fn is_own_script(&self, program: &str) -> bool {
        !self.scope.restricted && program.contains('.') && self.is_file(&self.path(program))
    }

    fn text_printed(&self, program: &str, ended: &Ended) -> Result<String> {
        if !ended.status.success() {
            let messages = String::from_utf8_lossy(&ended.messages);
            let said: String = messages.trim().chars().take(MAX_SAID).collect();
            return Err(error!("`{program}` failed ({})", ended.status)
                .or_hint((!said.is_empty()).then(|| format!("it said: {said}"))));
        }
        if ended.left_output_open {
            self.warn(
                error!("`{program}` ended, but a program that it started keeps its output open")
                    .hint("pet took what was printed until then"),
            );
        }
        let name = format!("the output of `{program}`");
        let decoded = decode::decode_with(ended.output.clone(), self.scope.code_page)
            .map_err(|problem| error!("{name} {problem}"))?;
        self.warn_all(decoded.warning(&name));
        Ok(decode::into_lf(decoded.text))
    }
}

/// A program that came to its end.
struct Ended {
    status: ExitStatus,
    output: Vec<u8>,
    messages: Vec<u8>,
    left_output_open: bool,
}

/// Why pet gave up on a program.
enum Stop {
    Failed(io::Error),
    TooLarge,
    TooSlow,
}

impl From<io::Error> for Stop {
    fn from(cause: io::Error) -> Self {
        Self::Failed(cause)
    }
}

/// What came out of a pipe. An empty chunk is its end.
enum Chunk {
    Output(io::Result<Vec<u8>>),
    Messages(io::Result<Vec<u8>>),
}

/// Gathers what a program prints until it has ended. The pipes are read by threads of their own,
/// since a read cannot be given a time limit.
fn watch(child: &mut Child, limits: Limits) -> Result<Ended, Stop> {
    let started = Instant::now();
    let (sender, chunks) = sync_channel(CHUNKS_IN_FLIGHT);
    forward(child.stdout.take(), Chunk::Output, sender.clone())?;
    forward(child.stderr.take(), Chunk::Messages, sender)?;
    let (mut output, mut messages) = (Vec::new(), Vec::new());
    let (mut is_output_open, mut is_any_open) = (true, true);
    let mut status = None;
    let mut last_news = started;
    loop {
        match chunks.recv_timeout(POLL) {
            Ok(Chunk::Output(chunk)) => {
                let chunk = chunk?;
                is_output_open = !chunk.is_empty();
                output.extend(chunk);
                last_news = Instant::now();
            }
            Ok(Chunk::Messages(chunk)) if messages.len() < CHUNK_BYTES => messages.extend(chunk?),
            Ok(Chunk::Messages(_)) | Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => is_any_open = false,
        }
        if output.len() > megabytes(limits.file_mb) {
            return Err(Stop::TooLarge);
        }
        if status.is_none() {
            status = child.try_wait()?;
            last_news = Instant::now();
        }
        if let Some(status) = status
            && (!is_any_open || last_news.elapsed() > LINGER)
        {
            return Ok(Ended {
                status,
                output,
                messages,
                left_output_open: is_output_open,
            });
        }
        if last_news - started > Duration::from_secs(limits.run_seconds) {
            return Err(Stop::TooSlow);
        }
        if !is_any_open {
            std::thread::sleep(LAST_POLL);
        }
    }
}

/// Sends on what comes out of a pipe, until that ends or nobody listens.
fn forward(
    pipe: Option<impl Read + Send + 'static>,
    label: fn(io::Result<Vec<u8>>) -> Chunk,
    sender: SyncSender<Chunk>,
) -> io::Result<()> {
    let mut pipe = pipe.ok_or(ErrorKind::BrokenPipe)?;
    let work = move || {
        let mut buffer = vec![0; CHUNK_BYTES];
        loop {
            let chunk = match pipe.read(&mut buffer) {
                Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
                read => read.map(|length| buffer[..length].to_vec()),
            };
            let is_last = chunk.as_ref().map_or(true, Vec::is_empty);
            if sender.send(label(chunk)).is_err() || is_last {
                return;
            }
        }
    };
    std::thread::Builder::new().spawn(work).map(drop)
}
