//! Where each link of a guide leads in the site, and what is wrong with those that lead nowhere.

use std::path::Path;

use super::address::{self, FRONT_PAGE};
use super::gather::{Gathered, Target};
use super::guide::Guide;
use super::reference::{ApiPage, Reference};
use super::sources::{Sources, Standing};
use crate::diagnostic::{Diagnostic, error};
use crate::markdown::links::Link;
use crate::project::links::{names_hosted_page, wanted_anchor, wrong_case};
use crate::world::paths;

/// What becomes of a link.
#[derive(Default)]
pub struct Resolved {
    /// With none, only its text is left.
    pub href: Option<String>,
    pub fault: Option<Fault>,
}

/// What to tell the author. It has no place yet.
pub enum Fault {
    Dead(Diagnostic),
    /// It works in the repository, but a site cannot follow it.
    Unreachable(Diagnostic),
}

/// Follows the links of one guide.
pub struct Resolver<'a> {
    pub sources: &'a Sources,
    pub gathered: &'a Gathered,
    pub reference: Option<&'a Reference>,
    pub guide: &'a Guide,
}

impl Resolver<'_> {
    pub fn resolve(&self, link: &Link) -> Resolved {
        let path = link.file(&self.guide.path, self.sources.root());
        match &self.gathered.targets[&path] {
            Target::Guide(page) => self.link_to_guide(link, self.gathered.guide_at(page)),
            Target::FrontPage => {
                let mut guides = self.gathered.guides.iter();
                self.link_to_guide(link, guides.find(|guide| guide.address == FRONT_PAGE))
            }
            Target::Api(page) => self.link_to_api(link, &path, page),
            Target::Copy => self.link_to_copy(link, &path),
            Target::Unreadable(problem) => dead(None, problem.clone().prefixed("dead link: ")),
            Target::Source => self.link_to_source(link, &path),
            Target::Missing => self.missing(link, &path),
            Target::Folder => self.unreachable(&path, "is a folder with no page"),
            Target::Withheld(Standing::Hidden) => self.unreachable(&path, "is hidden"),
            Target::Withheld(Standing::Outside) => {
                self.unreachable(&path, "is outside the project")
            }
            Target::Withheld(_) => {
                let name = self.sources.reader.name(&path);
                let problem = error!("dead link: {name} is left out of the site");
                dead(None, problem.hint("see `pages` and `exclude` under [site]"))
            }
        }
    }

    fn alive(&self, address: &str, anchor: Option<&str>) -> Resolved {
        Resolved {
            href: Some(address::href(&self.guide.address, address, anchor)),
            fault: None,
        }
    }

    /// `None` stands for the front page that pet makes, which has no anchors.
    fn link_to_guide(&self, link: &Link, target: Option<&Guide>) -> Resolved {
        let address = target.map_or(FRONT_PAGE, |guide| &guide.address);
        let find = |anchor: &str| {
            let anchors = &target?.anchors;
            // GitHub gives each id this prefix, and links that were copied from there have it.
            let bare = anchor.trim_start_matches("user-content-");
            anchors.get(anchor).or_else(|| anchors.get(bare))
        };
        let written = link.anchor.as_deref().unwrap_or("").to_lowercase();
        if let Some(anchor) = find(&written).filter(|anchor| !anchor.is_empty()) {
            return self.alive(address, Some(anchor));
        }
        let top = self.alive(address, None);
        if wanted_anchor(link).is_none() {
            return top;
        }
        let mut known = Vec::from_iter(target.iter().flat_map(|guide| &guide.anchors));
        known.sort();
        dead(top.href, no_anchor(link).suggest(&written, known))
    }

    /// What follows `#` is for the file's viewer, as in `#page=2&zoom=50`, so it stays as it is written.
    fn link_to_copy(&self, link: &Link, path: &Path) -> Resolved {
        let mut href = address::href(&self.guide.address, &self.gathered.copies[path], None);
        if let Some(start) = link.tail.find('#') {
            href.push_str(&link.tail[start..].replace(' ', "%20"));
        }
        Resolved {
            href: Some(href),
            fault: None,
        }
    }

    fn link_to_api(&self, link: &Link, path: &Path, page: &ApiPage) -> Resolved {
        // `ue_link` gives only the name of a symbol that has no page, and so does this.
        let (ApiPage::At(address), Some(reference)) = (page, self.reference) else {
            return Resolved::default();
        };
        let top = self.alive(address, None);
        let Some(written) = wanted_anchor(link).and(link.anchor.as_deref()) else {
            return top;
        };
        match reference.anchor_for(self.sources, path, address, written) {
            Some(anchor) if anchor.is_empty() => top,
            Some(anchor) => self.alive(address, Some(&anchor)),
            None => dead(top.href, no_anchor(link)),
        }
    }

    /// `#L12` and `#L12-L20` give the line.
    fn link_to_source(&self, link: &Link, path: &Path) -> Resolved {
        let lines = link.anchor.as_deref().unwrap_or("");
        let first = lines.trim_start_matches('L').split('-').next();
        let line = first.and_then(|line| line.parse().ok()).unwrap_or(1);
        let name = self.sources.reader.name(path);
        Resolved {
            href: self.sources.project.ue.url_of_source(&name, line),
            fault: None,
        }
    }

    fn missing(&self, link: &Link, path: &Path) -> Resolved {
        let reader = &self.sources.reader;
        if names_hosted_page(link) && !path.starts_with(self.sources.root()) {
            return self.unreachable(path, "is a page of the repository's host");
        }
        if let Some(right) = reader.respelled(path) {
            return dead(None, wrong_case(reader, &self.guide.path, path, &right));
        }
        let problem = error!("dead link: there is no {}", reader.name(path));
        let from_root = reader.path(&link.path);
        if reader.is_permitted(&from_root) && self.sources.is_file(&from_root) {
            let way = paths::relative(paths::folder_of(&self.guide.path), &from_root);
            let hint = format!("a link starts at its document's folder; did you mean `{way}`?");
            return dead(None, problem.hint(hint));
        }
        dead(None, problem.or_hint(reader.missing(path).hint.clone()))
    }

    fn unreachable(&self, path: &Path, reason: &str) -> Resolved {
        let name = self.sources.reader.name(path);
        let problem = error!("{name} {reason}, so the site does not link to it");
        Resolved {
            href: None,
            fault: Some(Fault::Unreachable(problem)),
        }
    }
}

fn dead(href: Option<String>, problem: Diagnostic) -> Resolved {
    Resolved {
        href,
        fault: Some(Fault::Dead(problem)),
    }
}

fn no_anchor(link: &Link) -> Diagnostic {
    let owner = match link.path.as_str() {
        "" => "this document",
        path => path,
    };
    let anchor = link.anchor.as_deref().unwrap_or("");
    error!("dead link: {owner} has no anchor #{anchor}")
}
