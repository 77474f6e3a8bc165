//! `pet site`.

use std::mem::ManuallyDrop;
use std::path::PathBuf;

use super::build;
use super::exit::Exit;
use super::report::dead_link_line;
use super::terminal::Terminal;
use crate::diagnostic::{Diagnostic, Result, counted};
use crate::project::request::Request;
use crate::project::run::Rendered;
use crate::project::settings::Options;
use crate::site::plan::{Purpose, Site, Sources};
use crate::site::publish;
use crate::world::links;

#[derive(clap::Args)]
pub struct Arguments {
    /// The folder to write [default: `site.out` in pet.toml, or site]
    #[arg(value_name = "OUT")]
    out: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, options: &Options, terminal: &Terminal) -> Result<Exit> {
    let whole_project = Request::Project(Vec::new());
    let refreshed = build::refresh_if_asked(&whole_project, options, terminal)?;
    // The program ends soon after, and sooner if it does not free the model piece by piece.
    let rendered = ManuallyDrop::new(Rendered::for_site(options)?);
    terminal.warnings(rendered.warnings());
    let Rendered { plan, run, .. } = &*rendered;
    // A site that lacks a page would replace one that has it.
    let errors = run.outcomes.iter().filter_map(|outcome| outcome.error());
    Diagnostic::all_of(errors.collect())?;

    let mut sources = Sources::new(plan, &run.world, &run.outcomes)?;
    if let Some(typed) = &arguments.out {
        sources.settings.out = options.resolve(typed);
    }
    let out = links::real(&sources.settings.out);
    publish::check_folder(&out, plan, &sources.reader)?;
    let site = ManuallyDrop::new(Site::new(sources, Purpose::Site, None)?);
    Diagnostic::all_of(site.errors().to_vec())?;

    let writer = options.writer(site.sources.root(), plan.templates.clone());
    let written = publish::write(&site, &out, writer);
    terminal.warnings(site.sources.reader.finish().warnings());
    let mut dead_links: Vec<&Diagnostic> = site
        .guides()
        .flat_map(|address| site.dead_links_of(address))
        .collect();
    dead_links.sort();
    dead_links.dedup();
    for link in &dead_links {
        terminal.say(&dead_link_line(link, terminal));
    }
    let count = counted(written?, "file");
    let front_page = terminal.name(&out.join("index.html"));
    terminal.say(&format!("the site has {count}; it starts at {front_page}"));
    if dead_links.is_empty() {
        return Ok(refreshed);
    }
    terminal.say(&counted(dead_links.len(), "dead link"));
    Ok(refreshed.max(Exit::Found))
}
