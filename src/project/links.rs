//! Finding links and anchors that lead nowhere, in generated documents and in pages that the user names.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

use super::outcome::Role;
use super::run::Rendered;
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Place, error};
use crate::markdown::links::{Link, local_links};
use crate::markdown::{headings, is_within};
use crate::template::regions;
use crate::world::{Reader, paths};

/// On GitHub, `../../issues` leads from a file in the root to the repository's own page.
const HOSTED_PAGES: [&str; 8] = [
    "issues",
    "pulls",
    "releases",
    "wiki",
    "actions",
    "discussions",
    "tags",
    "commits",
];

/// What a look at the links found.
#[derive(Default)]
pub struct Findings {
    pub dead_links: Vec<Diagnostic>,
    /// Named pages that could not be read.
    pub errors: Vec<Diagnostic>,
}

/// Checks the links as they will be once the run is written and the `removed` files are gone.
pub fn check(rendered: &Rendered, removed: &HashSet<&Path>) -> Findings {
    let mut findings = Findings::default();
    let documents = documents(rendered, &mut findings.errors);
    let checker = Checker {
        by_path: documents
            .iter()
            .map(|document| (document.path, document))
            .collect(),
        removed,
    };
    // Most links lead to documents in hand. The others may need a file rendered, which only this
    // thread has the stack for.
    let doubtful: Vec<(&Document, Link)> = documents
        .par_iter()
        .flat_map_iter(|document| document.links().map(move |link| (document, link)))
        .filter(|(document, link)| !checker.is_plainly_alive(document, link))
        .collect();
    let mut targets = HashMap::new();
    for (document, link) in doubtful {
        if let Some(problem) = checker.fault(document, &link, &mut targets) {
            let place = Place::of(document.path, &document.text, link.range);
            findings.dead_links.push(problem.at(place));
        }
    }
    findings
}

/// A generated file, or a page that the user named.
struct Document<'a> {
    path: &'a Path,
    text: Text,
    reader: Arc<Reader>,
    /// The prose around regions is its author's business, unless the file was named.
    only_regions: bool,
    anchors: OnceLock<Anchors>,
}

type Anchors = HashSet<String>;

fn documents<'a>(rendered: &'a Rendered, errors: &mut Vec<Diagnostic>) -> Vec<Document<'a>> {
    let Rendered { plan, run, .. } = rendered;
    let mut documents = Vec::new();
    for outcome in &run.outcomes {
        let reader = Arc::new(Reader::new(
            run.world.clone(),
            outcome.job.project.scope.clone(),
        ));
        documents.extend(outcome.files().iter().map(|file| Document {
            path: &file.path,
            text: file.text.clone(),
            reader: reader.clone(),
            only_regions: matches!(file.role, Role::Regions { .. })
                && !plan.wanted.contains(&file.path),
            anchors: OnceLock::new(),
        }));
    }
    for (path, project) in &plan.hand_written {
        if !plan.wanted.contains(path) || plan.jobs.iter().any(|job| job.source == *path) {
            continue;
        }
        let reader = Reader::new(run.world.clone(), project.scope.clone())
            .with_own_folder(paths::folder_of(path));
        match reader
            .page_bytes(path)
            .and_then(|bytes| reader.decode(path, bytes))
        {
            Ok(decoded) => documents.push(Document {
                path,
                text: decoded.text.into(),
                reader: Arc::new(reader),
                only_regions: false,
                anchors: OnceLock::new(),
            }),
            Err(problem) => errors.push(problem),
        }
    }
    documents
}

impl Document<'_> {
    /// Those that are to be checked.
    fn links(&self) -> impl Iterator<Item = Link> {
        let mut links = Vec::new();
        if paths::is_markdown(self.path) {
            links = local_links(&self.text);
        }
        if self.only_regions {
            let generated = regions::generated_ranges(self.path, &self.text);
            links.retain(|link| is_within(&generated, link.range.start));
        }
        links.into_iter()
    }

    fn target_of(&self, link: &Link) -> PathBuf {
        link.file(self.path, &self.reader.scope.root)
    }

    /// `None` for a file whose anchors pet cannot know.
    fn anchors(&self) -> Option<&Anchors> {
        let find = || self.anchors.get_or_init(|| headings::anchors(&self.text));
        paths::is_markdown(self.path).then(find)
    }
}

struct Checker<'a> {
    by_path: HashMap<&'a Path, &'a Document<'a>>,
    removed: &'a HashSet<&'a Path>,
}

/// The anchors of the files that are not in hand, as far as they have been asked for. They are kept
/// by the root of the project that asks too, since that decides what may be read.
type Targets = HashMap<(PathBuf, PathBuf), Option<Anchors>>;

impl Checker<'_> {
    fn is_plainly_alive(&self, document: &Document, link: &Link) -> bool {
        let Some(target) = self.by_path.get(document.target_of(link).as_path()) else {
            return false;
        };
        wanted_anchor(link)
            .is_none_or(|anchor| target.anchors().is_none_or(|all| all.contains(&anchor)))
    }

    fn fault(&self, document: &Document, link: &Link, targets: &mut Targets) -> Option<Diagnostic> {
        let reader = &document.reader;
        let target = document.target_of(link);
        if let Some(right) = self.respelled(reader, &target) {
            return Some(wrong_case(reader, document.path, &target, &right));
        }
        if !self.exists(reader, &target) {
            return self.missing_file(document, link, &target);
        }
        let anchor = wanted_anchor(link)?;
        let anchors = match self.by_path.get(target.as_path()) {
            Some(in_hand) => in_hand.anchors()?,
            None if paths::is_markdown(&target) => targets
                .entry((reader.scope.root.clone(), target.clone()))
                .or_insert_with(|| Some(headings::anchors(&reader.text(&target).ok()?)))
                .as_ref()?,
            None => return None,
        };
        if anchors.contains(&anchor) {
            return None;
        }
        let mut known: Vec<&String> = anchors.iter().collect();
        known.sort();
        let owner = match link.path.as_str() {
            "" => "this document",
            path => path,
        };
        let problem = error!(
            "dead link: {owner} has no anchor #{}",
            link.anchor.as_ref()?
        );
        Some(problem.suggest(&anchor, known))
    }

    /// A document in hand is spelled as it will be written, whatever the disk has now.
    fn respelled(&self, reader: &Reader, target: &Path) -> Option<PathBuf> {
        if self.by_path.contains_key(target) {
            return None;
        }
        reader.respelled(target)
    }

    /// A link to where `--restricted` does not look counts as alive.
    fn exists(&self, reader: &Reader, target: &Path) -> bool {
        self.by_path.contains_key(target)
            || (reader.is_there(target) && !self.removed.contains(target))
            || self.by_path.keys().any(|path| path.starts_with(target))
            || (!self.removed.contains(target) && reader.exists(target).unwrap_or(false))
    }

    fn missing_file(&self, document: &Document, link: &Link, target: &Path) -> Option<Diagnostic> {
        let reader = &document.reader;
        if names_hosted_page(link) && !target.starts_with(&reader.scope.root) {
            return None;
        }
        let problem = error!("dead link: there is no {}", reader.name(target));
        let from_root = reader.path(&link.path);
        if !reader.is_permitted(&from_root) || !self.exists(reader, &from_root) {
            return Some(problem);
        }
        let way = paths::relative(paths::folder_of(document.path), &from_root);
        Some(problem.hint(format!(
            "a link starts at its document's folder; did you mean `{way}`?"
        )))
    }
}

/// The error for a link in `document` to `target`, which is spelled `right`.
pub fn wrong_case(reader: &Reader, document: &Path, target: &Path, right: &Path) -> Diagnostic {
    let way = paths::relative(paths::folder_of(document), right);
    error!("dead link: there is no {}", reader.name(target)).hint(format!(
        "letter case counts on Linux and on web hosts; did you mean `{way}`?"
    ))
}

/// Whether a link that climbs out of the project would lead to a page of its repository.
pub fn names_hosted_page(link: &Link) -> bool {
    let mut names = link.path.trim_start_matches("../").split('/');
    names
        .next()
        .is_some_and(|first| HOSTED_PAGES.contains(&first))
}

/// The anchor that a link needs, in lower case. Every page has a top, and GitHub adds `#L1-L2`.
pub fn wanted_anchor(link: &Link) -> Option<String> {
    let anchor = link.anchor.as_ref()?.to_lowercase();
    let lines = anchor.strip_prefix('l');
    let is_line = lines.is_some_and(|lines| lines.replace("-l", "").parse::<u64>().is_ok());
    (!is_line && !matches!(anchor.as_str(), "" | "top")).then_some(anchor)
}
