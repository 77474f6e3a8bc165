//! `pet ue map`: making the design wiki's pages, each a heading and a region, and leaving all prose as it is.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::job::{Job, Kind};
use super::plan::Plan;
use super::regions::{WIKI_CALL, endangered_answer};
use super::run::Run;
use crate::builtins::Project;
use crate::data::json::quote;
use crate::diagnostic::{Result, error};
use crate::markdown::escape::literal;
use crate::markdown::text::splice;
use crate::reference::design::Wiki;
use crate::template::regions;
use crate::ue::project::descriptor;
use crate::world::{Reader, Scan, links, paths};

/// The wiki as it should be.
pub struct Map {
    pub folder: PathBuf,
    pub run: Run,
    /// Pages whose subject is gone, and to which nobody has added a word.
    pub obsolete: Vec<PathBuf>,
}

pub fn map(project: &Project) -> Result<Map> {
    let project = Arc::new(Project {
        refresh: None,
        ..project.clone()
    });
    let root = &project.scope.root;
    let reader = Reader::new(Arc::default(), project.scope.clone());
    let wiki = Wiki::of(&reader, &project.ue)?;
    if wiki.shown_categories().next().is_none() && descriptor(&reader, root)?.is_none() {
        return Err(error!("found no .uproject, asset or reflected class")
            .hint("run this in the folder of an Unreal project"));
    }
    let job = |page: &Path, addition: String| Job::new(&project, page, Kind::Regions { addition });
    let mut jobs = Vec::new();
    for names in page_names(&wiki) {
        let page = wiki.path(&names);
        jobs.push(job(&page, addition(reader.optional_text(&page)?, &names)));
    }

    let folder = wiki.folder.clone();
    let current: HashSet<PathBuf> = jobs.iter().map(|job| links::real(&job.source)).collect();
    let mut obsolete = Vec::new();
    for page in reader.scan(&Scan::extensions(&folder, &["md"]))? {
        if current.contains(&links::real(&page)) {
            continue;
        }
        let text = reader.text(&page)?;
        // A page stays while its subject does, though it may have too little to say for a new one.
        let category = paths::file_name(paths::folder_of(&page));
        if is_untouched(&page, &text) && !wiki.has_subject(category, paths::file_stem(&page)) {
            obsolete.push(page);
        } else if text.contains(WIKI_CALL) {
            jobs.push(job(&page, String::new()));
        }
    }
    let plan = Plan {
        jobs,
        ..Plan::default()
    };
    Ok(Map {
        folder,
        run: Run::of(&plan, &reader.world.cache, |_| None),
        obsolete,
    })
}

/// The arguments of `ue_design` for each page: none, a category, or that and an entity.
fn page_names(wiki: &Wiki) -> Vec<Vec<&str>> {
    let mut pages = vec![Vec::new()];
    for (name, category) in wiki.shown_categories() {
        pages.push(vec![name.as_str()]);
        for entity in category.pages() {
            pages.push(vec![name, entity]);
        }
    }
    pages
}

/// What a page with this text still lacks.
fn addition(text: Option<String>, names: &[&str]) -> String {
    match text {
        None => skeleton(names),
        Some(text) if text.contains(WIKI_CALL) => String::new(),
        Some(text) if text.ends_with('\n') => format!("\n{}", region(names)),
        Some(_) => format!("\n\n{}", region(names)),
    }
}

/// Whether a page holds only what pet put there.
fn is_untouched(page: &Path, text: &str) -> bool {
    let mut names = vec![
        paths::file_name(paths::folder_of(page)),
        paths::file_stem(page),
    ];
    names.retain(|name| *name != "index");
    let emptied = regions::generated_ranges(page, text)
        .into_iter()
        .map(|range| (range, String::new()))
        .collect();
    splice(text, emptied) == skeleton(&names) && endangered_answer(page, text).is_none()
}

fn skeleton(names: &[&str]) -> String {
    let title = literal(names.last().unwrap_or(&"Design"));
    format!("# {title}\n\n{}", region(names))
}

fn region(names: &[&str]) -> String {
    let arguments: Vec<String> = names.iter().map(|name| quote(name)).collect();
    format!(
        "<!-- pet: {WIKI_CALL}{}) -->\n<!-- /pet -->\n",
        arguments.join(", ")
    )
}
