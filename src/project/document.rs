//! Rendering one template into one of its outputs.

use std::path::Path;
use std::sync::Arc;

use super::front_matter::FrontMatter;
use super::outcome::{File, Role};
use super::target::{Form, Target, is_jinja};
use crate::builtins::{self, Context, Project};
use crate::data::yaml;
use crate::diagnostic::{Result, error};
use crate::world::{Reader, decode, paths};
use crate::{markdown, template};

/// The document that `text`, the template at `source`, gives for a target, and its pictures.
pub fn render(
    reader: &Arc<Reader>,
    project: &Arc<Project>,
    source: &Path,
    text: &str,
    target: &Target,
) -> Result<Vec<File>> {
    let context = Context::new(reader.clone(), project.clone(), source, &target.path);
    render_in(&context, source, text, target)
}

/// The same, in a context that was made for this template and target.
pub fn render_in(
    context: &Arc<Context>,
    source: &Path,
    text: &str,
    target: &Target,
) -> Result<Vec<File>> {
    let reader = &context.reader;
    let front = FrontMatter::of(source, text)?;
    let parts = front.parts();
    let [before, after] = parts.clone().map(|part| &text[part]);
    let ending = decode::line_ending(text);
    let mut body = if front.flag("raw")? {
        [before, after].concat()
    } else if is_jinja(source) {
        let taken_out = &text[parts[0].end..parts[1].start];
        let rendered = render_jinja(context, source, [before, taken_out, after])?;
        decode::with_line_ending(&rendered, ending).into_owned()
    } else {
        template::render(context, source, text, &parts)?
    };
    for section in front.sections(context)? {
        body.truncate(body.trim_end().len());
        if !body.is_empty() {
            body.push_str(&ending.repeat(2));
        }
        body.push_str(&decode::with_line_ending(&section, ending));
    }
    let whole = shaped(target, body, ending)
        .map_err(|problem| problem.prefixed(&format!("{}: ", reader.name(source))))?;
    let document = File {
        path: target.path.clone(),
        text: context.finish(whole)?.into(),
        role: match target.form {
            Form::StandardOutput => Role::StandardOutput,
            _ => Role::Document,
        },
    };
    Ok(document.with_pictures(context))
}

/// Blank lines stand in for the front matter that was taken out, so that errors keep their lines.
fn render_jinja(context: &Arc<Context>, source: &Path, parts: [&str; 3]) -> Result<String> {
    let [before, taken_out, after] = parts;
    let gap = "\n".repeat(taken_out.matches('\n').count());
    if before.is_empty() || gap.is_empty() {
        let rendered = builtins::pdoc::render(context, source, [before, &gap, after].concat())?;
        return Ok(rendered.strip_prefix(&gap).unwrap_or(&rendered).to_owned());
    }
    // The `{` of flow front matter and that of the comment would together open a block.
    let (front, brace) = before.split_at(before.trim_end_matches('{').len());
    builtins::pdoc::render(context, source, format!("{front}{{#{gap}#}}{brace}{after}"))
}

/// Puts a skill's name and description, or a command's prompt, at the top. Other front matter stays on line 1.
fn shaped(target: &Target, text: String, ending: &str) -> Result<String> {
    let (inside, end) =
        markdown::front_matter(&text).map_or((0..0, 0), |found| (found.inside, found.end));
    let added = |lines: String| decode::with_line_ending(&lines, ending).into_owned();
    Ok(match &target.form {
        Form::Skill { description } => {
            if let Some(line) = text[inside.clone()]
                .lines()
                .find(|line| line.starts_with("name:") || line.starts_with("description:"))
            {
                return Err(error!(
                    "a skill gets its name and description from `pet.skill`, so its front matter cannot have `{line}` too"
                ));
            }
            let name = yaml::quote(paths::file_name(paths::folder_of(&target.path)));
            let top = added(format!(
                "---\nname: {name}\ndescription: {}\n",
                yaml::quote(description)
            ));
            [&top, &text[inside], "---", ending, &text[end..]].concat()
        }
        Form::Command { prompt } => [
            &text[..end],
            &added(format!("{}\n\n", prompt.trim_end())),
            &text[end..],
        ]
        .concat(),
        _ if paths::file_name(&target.path) == "SKILL.md" => with_front_matter_first(text),
        _ => text,
    })
}

/// A `SKILL.md` must have `---` on line 1, so a banner above its front matter goes below it.
fn with_front_matter_first(text: String) -> String {
    let banner = text
        .split_inclusive('\n')
        .next()
        .filter(|line| line.starts_with("<!--"))
        .unwrap_or("");
    let rest = text[banner.len()..].trim_start();
    markdown::front_matter(rest).map_or_else(
        || text.clone(),
        |found| [&rest[..found.end], banner, &rest[found.end..]].concat(),
    )
}
