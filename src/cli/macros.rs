//! `pet macros`: the declarations of the macros, as a list, as the manual's page or as JSON.

use serde::Serialize;

use super::{Exit, Terminal};
use crate::diagnostic::{Result, error};
use crate::markdown::{escape, headings};
use crate::template::help::{self, Entry};

const PAGE_OPENING: &str = "\
<!-- Made by `pet macros --markdown`. Edit the macro's declaration, not this file. -->

# Macros

`pet macros NAME` prints the same help. A parameter in `#{…}` is optional: give it in order, or by name in a last map.
The tests run every example, in [the lanterns plugin](../examples/lanterns). `...` marks a result that is cut short.

";

#[derive(clap::Args)]
pub struct Arguments {
    /// The macro to explain [default: list them all]
    name: Option<String>,
    /// Print JSON, with each parameter's kind
    #[arg(long)]
    json: bool,
    /// Print the manual's page on macros
    #[arg(long, conflicts_with_all = ["json", "name"])]
    markdown: bool,
}

pub fn run(arguments: Arguments, terminal: &Terminal) -> Result<Exit> {
    let all = help::entries();
    let chosen = match &arguments.name {
        Some(name) => std::slice::from_ref(find(all, name)?),
        None => all,
    };
    let text = if arguments.json {
        json(chosen)?
    } else if arguments.markdown {
        page(chosen)
    } else if arguments.name.is_some() {
        chosen.iter().map(explain).collect()
    } else {
        list(chosen)
    };
    terminal.print(text)?;
    Ok(Exit::Done)
}

fn explain(entry: &Entry) -> String {
    let about = format!("{}\n{}", entry.summary, entry.details);
    format!(
        "{}\n\n{}\n\nFor example,\n\n{}\ngives\n\n{}",
        entry.usage,
        about.trim_end(),
        indented(&entry.example),
        indented(&entry.gives)
    )
}

fn section(entry: &Entry) -> String {
    let about = format!("{} {}", entry.summary, entry.details);
    format!(
        "\n### {}\n\n{}\n\n{}\n{}",
        escape::code_span(&entry.usage),
        about.trim_end(),
        escape::code_block(&entry.example, "jinja"),
        escape::code_block(&entry.gives, "text")
    )
}

fn indented(text: &str) -> String {
    let mut out = String::new();
    for line in text.lines() {
        out.push_str(format!("    {line}").trim_end());
        out.push('\n');
    }
    out
}

fn find<'a>(entries: &'a [Entry], name: &str) -> Result<&'a Entry> {
    let found = entries.iter().find(|entry| entry.name == name);
    found.ok_or_else(|| {
        error!("there is no macro `{name}`")
            .suggest(name, entries.iter().map(|entry| entry.name))
            .or_hint(Some("`pet macros` lists them"))
    })
}

fn groups(entries: &[Entry]) -> impl Iterator<Item = (&'static str, &[Entry])> {
    entries
        .chunk_by(|one, next| one.group == next.group)
        .map(|members| (members[0].group.title(), members))
}

fn list(entries: &[Entry]) -> String {
    let mut text = String::new();
    for (title, members) in groups(entries) {
        text += &format!("{title}\n");
        for entry in members {
            text += &format!("  {:<16} {}\n", entry.name, entry.summary);
        }
        text.push('\n');
    }
    text + "`pet macros NAME` explains one.\n"
}

fn page(entries: &[Entry]) -> String {
    let mut contents = String::new();
    let mut sections = String::new();
    for (title, members) in groups(entries) {
        let heading = escape::literal(title);
        contents += &format!("- [{heading}](#{})\n", headings::slug(title));
        sections += &format!("\n## {heading}\n");
        sections.extend(members.iter().map(section));
    }
    [PAGE_OPENING, &contents, &sections].concat()
}

fn json(entries: &[Entry]) -> Result<String> {
    #[derive(Serialize)]
    struct Listing<'a> {
        format: u32,
        macros: &'a [Entry],
    }
    let listing = Listing {
        format: 1,
        macros: entries,
    };
    let text = serde_json::to_string_pretty(&listing).map_err(|cause| error!("{cause}"))?;
    Ok(text + "\n")
}
