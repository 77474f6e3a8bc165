//! `pet ue docs`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressStyle};

use super::{Exit, Unreal};
use crate::cli::report::{Format, Report};
use crate::diagnostic::{Result, counted};
use crate::project::changes::Comparer;
use crate::project::outcome::File;
use crate::project::owners::Owners;
use crate::reference::pages::{self, AssetReference, Site};
use crate::ue::sources::Progress;
use crate::ue::{Settings, Style};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder of headers, or one header
    path: PathBuf,
    /// The folder for the pages
    out: PathBuf,
    /// compact for agents, full for people
    #[arg(long, default_value = "compact", value_parser = super::show::style_parser())]
    style: Style,
    /// Write nothing, and exit with 1 if a page is stale
    #[arg(long)]
    check: bool,
    /// Fail when a declaration cannot be parsed
    #[arg(long)]
    strict: bool,
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let Unreal {
        reader,
        terminal,
        options,
        ..
    } = *unreal;
    let folder = options.resolve(&arguments.out);
    let index = with_progress("reading", |progress| {
        unreal.index(std::slice::from_ref(&arguments.path), progress)
    })?;
    let settings = Settings {
        style: arguments.style,
        ..unreal.project.ue.clone()
    };
    let site = ManuallyDrop::new(Arc::new(Site::new(
        reader,
        Arc::clone(&index),
        &settings,
        Some(folder.clone()),
    )?));
    let assets = ManuallyDrop::new(AssetReference::of(reader, &site)?);
    if assets.is_none() || !index.is_empty() {
        unreal.report(&index, arguments.strict)?;
    }
    let pages = with_progress("rendering", |progress| {
        pages::render(reader, &site, assets.as_ref(), &folder, progress)
    })?;
    let files = ManuallyDrop::new(Vec::from_iter(pages.into_iter().map(File::page)));
    let owners = Owners::around_pages(options, &folder, &files);
    let changes = Comparer::new(options, &owners).pages(&reader.scope.root, &folder, &files);
    if arguments.check {
        let mut report = Report::default();
        report.add(changes);
        return report.print(Format::Text, &writing_command(arguments, unreal), terminal);
    }
    let applied = changes.apply();
    terminal.written(&applied.written);
    let types: usize = index.headers.iter().map(|header| header.types.len()).sum();
    let and_assets = assets.as_ref().map_or_else(String::new, |assets| {
        format!(" and {}", counted(assets.types.len(), "asset"))
    });
    terminal.say(&format!(
        "{} in {}{and_assets} documented in {}",
        counted(types, "type"),
        counted(index.headers.len(), "header"),
        terminal.name(&folder)
    ));
    Ok(terminal.errors(applied.errors))
}

/// The same command without `--check`.
fn writing_command(arguments: &Arguments, unreal: &Unreal) -> String {
    let name = |typed| unreal.terminal.name(&unreal.options.resolve(typed));
    let style = match arguments.style {
        Style::Full => " --style full",
        Style::Compact => "",
    };
    format!(
        "pet ue docs {} {}{style}",
        name(&arguments.path),
        name(&arguments.out)
    )
}

/// The bar shows on a terminal only.
fn with_progress<T>(stage: &'static str, work: impl FnOnce(Progress) -> T) -> T {
    let style = ProgressStyle::with_template("{msg:>9} [{bar:32}] {pos}/{len} headers")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::no_length()
        .with_style(style.progress_chars("=> "))
        .with_message(stage);
    let is_shown = !bar.is_hidden();
    let result = work(&|total| {
        if is_shown {
            bar.update(|state| {
                state.set_len(total as u64);
                state.set_pos(state.pos() + 1);
            });
        }
    });
    bar.finish_and_clear();
    result
}
