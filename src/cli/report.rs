//! What a check found, as a diff, as GitHub annotations or as JSON.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Duration;

use similar::{DiffTag, TextDiff};

use super::exit::Exit;
use super::terminal::Terminal;
use crate::data::{Value, json};
use crate::diagnostic::{Diagnostic, Result, counted};
use crate::project::changes::{Change, Changes};
use crate::world::{decode, links, paths};

/// More diffs than this are scrolled past, not read. The rest of the stale files are only named.
const MAX_DIFFS: usize = 30;

/// GitHub cuts a longer annotation short.
const MAX_ANNOTATED_DIFF: usize = 3000;

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// A diff of each stale file
    #[default]
    Text,
    /// Annotations for GitHub Actions
    Github,
    /// One JSON object
    Json,
}

/// Everything that a check found.
#[derive(Default)]
pub struct Report {
    pub stale: Vec<Change>,
    pub dead_links: Vec<Diagnostic>,
    pub errors: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    pub fn add(&mut self, changes: Changes) {
        self.stale.extend(changes.list);
        self.errors.extend(changes.errors);
    }

    /// `mend` is the command that brings the files up to date.
    pub fn print(mut self, format: Format, mend: &str, terminal: &Terminal) -> Result<Exit> {
        self.errors = self.errors.into_iter().flat_map(Diagnostic::each).collect();
        let mut seen = HashSet::new();
        self.errors.retain(|error| seen.insert(error.clone()));
        let mut seen = HashSet::new();
        self.stale.retain(|change| seen.insert(change.path.clone()));
        match format {
            Format::Text => terminal.print_styled(&self.text(terminal)),
            Format::Github => terminal.print(self.annotations(mend, terminal))?,
            Format::Json => terminal.print(json::pretty(&self.json(terminal)))?,
        }
        terminal.warnings(self.warnings);
        let exit = terminal.errors(self.errors);
        let mut findings = Vec::new();
        if !self.stale.is_empty() {
            let count = counted(self.stale.len(), "file");
            findings.push(format!("{count} out of date: run `{mend}`"));
        }
        if !self.dead_links.is_empty() {
            findings.push(counted(self.dead_links.len(), "dead link"));
        }
        if !findings.is_empty() {
            terminal.say(&findings.join("; "));
            return Ok(exit.max(Exit::Found));
        }
        if exit == Exit::Done {
            terminal.say("everything is up to date");
        }
        Ok(exit)
    }

    fn text(&self, terminal: &Terminal) -> String {
        let mut text = String::new();
        for (index, change) in self.stale.iter().enumerate() {
            let name = terminal.name(&change.path);
            let status = Status::of(change).phrase();
            text.push_str(&format!("\x1b[1m{name} {status}\x1b[0m\n"));
            if index < MAX_DIFFS {
                text.extend(Diff::of(change, &name).text.lines().map(coloured));
            }
        }
        for link in &self.dead_links {
            text.push_str(&dead_link_line(link, terminal));
            text.push('\n');
        }
        text
    }

    fn annotations(&self, mend: &str, terminal: &Terminal) -> String {
        let base = annotation_base(terminal.folder());
        let file = |path: &Path| escape_property(&paths::relative(&base, path));
        let mut text = String::new();
        for change in &self.stale {
            let name = terminal.name(&change.path);
            let diff = Diff::of(change, &name);
            let shown = &diff.text[..diff.text.floor_char_boundary(MAX_ANNOTATED_DIFF)];
            let status = Status::of(change).phrase();
            let message = format!("{name} {status}. Run `{mend}`.\n{shown}");
            text.push_str(&format!(
                "::error file={},line={}::{}\n",
                file(&change.path),
                diff.first_line,
                escape_data(message.trim_end())
            ));
        }
        for (level, problems) in [
            ("error", &self.errors),
            ("error", &self.dead_links),
            ("warning", &self.warnings),
        ] {
            for problem in problems {
                text.push_str(&format!("::{level}"));
                if let Some(place) = &problem.place {
                    let (line, column) = (place.line, place.column);
                    text.push_str(&format!(
                        " file={},line={line},col={column}",
                        file(&place.path)
                    ));
                }
                let mut message = problem.message.clone();
                message.extend(problem.hint.as_ref().map(|hint| format!("\n{hint}")));
                text.push_str(&format!("::{}\n", escape_data(&message)));
            }
        }
        text
    }

    fn json(&self, terminal: &Terminal) -> Value {
        let stale = self.stale.iter().map(|change| {
            let name = terminal.name(&change.path);
            Value::map([
                ("path", name.as_str().into()),
                ("status", Status::of(change).word().into()),
                ("diff", Diff::of(change, &name).text.into()),
            ])
        });
        let problem = |problem: &Diagnostic| {
            let place = problem.place.as_ref();
            Value::map([
                ("path", place.map(|place| terminal.name(&place.path)).into()),
                ("line", place.map(|place| place.line).into()),
                ("column", place.map(|place| place.column).into()),
                ("message", problem.message.as_str().into()),
                ("hint", problem.hint.as_deref().into()),
            ])
        };
        let problems = [
            ("dead_links", &self.dead_links),
            ("errors", &self.errors),
            ("warnings", &self.warnings),
        ];
        let problems = problems.map(|(key, list)| (key, Value::list(list.iter().map(problem))));
        Value::map(
            [("format", 1u32.into()), ("stale", Value::list(stale))]
                .into_iter()
                .chain(problems),
        )
    }
}

pub fn dead_link_line(link: &Diagnostic, terminal: &Terminal) -> String {
    let mut line = String::new();
    if let Some(place) = &link.place {
        let name = terminal.name(&place.path);
        line = format!("{name}:{}:{}: ", place.line, place.column);
    }
    line.push_str(&link.message);
    line.extend(link.hint.as_ref().map(|hint| format!(" ({hint})")));
    line
}

/// GitHub takes an annotation's path from the root of the checkout, wherever the step runs.
fn annotation_base(working_folder: &Path) -> PathBuf {
    let workspace = std::env::var_os("GITHUB_WORKSPACE").filter(|path| !path.is_empty());
    workspace
        .map(|path| links::real(Path::new(&path)))
        .filter(|workspace| working_folder.starts_with(workspace))
        .unwrap_or_else(|| {
            links::repository_root(working_folder)
                .unwrap_or(working_folder)
                .to_owned()
        })
}

/// For the message of a workflow command.
fn escape_data(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape_data(text).replace(':', "%3A").replace(',', "%2C")
}

/// A line of a diff in green, red or cyan. A file's own escape sequences are shown, not obeyed.
fn coloured(line: &str) -> String {
    let colour = match line.chars().next() {
        Some('+') => 32,
        Some('-') => 31,
        Some('@') => 36,
        _ => 0,
    };
    format!(
        "\x1b[{colour}m{}\x1b[0m\n",
        line.replace('\x1b', "\u{241B}")
    )
}

/// How a file is stale.
#[derive(Clone, Copy, PartialEq)]
enum Status {
    Missing,
    Obsolete,
    Changed,
}

impl Status {
    fn of(change: &Change) -> Self {
        match (&change.old, change.new_file()) {
            (None, _) => Self::Missing,
            (_, None) => Self::Obsolete,
            _ => Self::Changed,
        }
    }

    /// For JSON.
    fn word(self) -> &'static str {
        match self {
            Self::Missing => "missing",
            Self::Obsolete => "obsolete",
            Self::Changed => "changed",
        }
    }

    /// What follows the file's name in a sentence.
    fn phrase(self) -> &'static str {
        match self {
            Self::Missing => "is missing",
            Self::Obsolete => "is the page of a header that is gone",
            Self::Changed => "is out of date",
        }
    }
}

/// A unified diff.
struct Diff {
    text: String,
    /// The first line that differs.
    first_line: usize,
}

impl Diff {
    fn of(change: &Change, name: &str) -> Self {
        let old = decode::into_lf(change.old_text().unwrap_or_default());
        let new = decode::to_lf(change.new_file().map_or("", |file| &file.text));
        let diff = TextDiff::configure()
            .timeout(Duration::from_secs(5))
            .diff_lines(old.as_str(), new.as_ref());
        let Some(first) = diff.ops().iter().find(|op| op.tag() != DiffTag::Equal) else {
            let text = match Status::of(change) {
                Status::Changed => {
                    "Its text is right, but it is not UTF-8 without a byte-order mark.\n"
                }
                Status::Missing | Status::Obsolete => "",
            };
            return Self {
                text: text.into(),
                first_line: 1,
            };
        };
        let fresh_name = format!("{name} (fresh)");
        Self {
            text: diff.unified_diff().header(name, &fresh_name).to_string(),
            first_line: first.old_range().start + 1,
        }
    }
}
