//! The API reference as guides see it: links name its Markdown pages, and lead to its HTML ones.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::address;
use super::sources::Sources;
use crate::builtins::Project;
use crate::diagnostic::Result;
use crate::markdown::headings;
use crate::site::api::Api;
use crate::world::{Reader, Record, paths};

/// The reference, and where it stands in the project.
pub struct Reference {
    pub api: Api,
    root: PathBuf,
    folder: PathBuf,
    /// Of the settings that it was made with.
    digest: u64,
    pub inputs: Arc<Record>,
}

/// What a path in the reference's folder stands for.
pub enum ApiPage {
    At(String),
    /// The page of a header or asset that `site.exclude` names.
    LeftOut,
}

impl Reference {
    /// `None` for a project that is not an Unreal one. `earlier` is one whose inputs have not
    /// changed, and serves again if the settings have not either.
    pub fn of(sources: &Sources, earlier: Option<Arc<Self>>) -> Result<Option<Arc<Self>>> {
        let Project {
            ue, digest, scope, ..
        } = &*sources.project;
        if let Some(earlier) = earlier.filter(|earlier| earlier.digest == *digest) {
            sources.reader.depend_on(&earlier.inputs);
            return Ok(Some(earlier));
        }
        let reader = Reader::new(sources.reader.world.clone(), scope.clone());
        let Some(folder) = ue.api.as_ref().map(|folder| reader.path(folder)) else {
            return Ok(None);
        };
        let mut address = reader.name(&folder);
        if folder == sources.root() {
            address.clear();
        }
        let api = Api::new(&reader, ue, &address, &sources.settings.exclude);
        let inputs = reader.finish();
        sources.reader.depend_on(&inputs);
        Ok(Some(Arc::new(Self {
            api: api?,
            digest: *digest,
            inputs,
            root: sources.root().to_owned(),
            folder,
        })))
    }

    pub fn addresses(&self) -> impl Iterator<Item = &str> {
        self.api.addresses().map(|address| &**address)
    }

    /// The page for a Markdown API page, or for their folder.
    pub fn page_at(&self, path: &Path) -> Option<ApiPage> {
        // mdBook's table of contents lists what the front page does.
        if path == self.folder || path == self.folder.join("SUMMARY.md") {
            return self.page_named(&self.folder.join("index.html"));
        }
        paths::has_extension(path, &["md"]).then(|| self.page_named(path))?
    }

    /// The page whose address is this path, but for its extension.
    pub fn page_named(&self, path: &Path) -> Option<ApiPage> {
        if !path.starts_with(&self.folder) {
            return None;
        }
        let address = address::of_page(&self.root, path);
        if self.api.has_page(&address) {
            return Some(ApiPage::At(address));
        }
        self.api.leaves_out(&address).then_some(ApiPage::LeftOut)
    }

    /// The anchor to use on a page for one that a link names: empty for its top, `None` if it is dead.
    /// `linked` is the path in the link, and `address` the page that stands for it.
    pub fn anchor_for(
        &self,
        sources: &Sources,
        linked: &Path,
        address: &str,
        written: &str,
    ) -> Option<String> {
        let is_there = |anchor: &String| self.api.has_anchor(address, anchor);
        let lower_case = written.to_lowercase();
        if let Some(anchor) = [written.to_owned(), lower_case.clone()]
            .into_iter()
            .find(is_there)
        {
            return Some(anchor);
        }
        // A Markdown page has more anchors, since GitHub gives each of its headings one.
        let page = if paths::is_markdown(linked) {
            linked.to_owned()
        } else {
            self.root.join(address).with_extension("md")
        };
        let text = sources.reader.optional_text(&page).ok()??;
        if !headings::anchors(&text).contains(&lower_case) {
            return None;
        }
        let mut nearest = anchors_around(&text, &lower_case).into_iter();
        Some(nearest.find(is_there).unwrap_or_default())
    }
}

/// The anchors that lead near a heading, nearest first: the id on the line above it, and the
/// headings that it stands under.
fn anchors_around(markdown: &str, anchor: &str) -> Vec<String> {
    let headings = headings::headings(markdown);
    let Some(own) = headings.iter().position(|found| found.anchor == anchor) else {
        return Vec::new();
    };
    let above = markdown[..headings[own].range.start].trim_end();
    let line_above = above.lines().last().filter(|line| line.starts_with("<a "));
    let mut anchors = Vec::from_iter(headings::anchors(line_above.unwrap_or("")));
    anchors.sort();
    let mut level = headings[own].level;
    for heading in headings[..own].iter().rev() {
        if heading.level < level {
            level = heading.level;
            anchors.push(heading.anchor.clone());
        }
    }
    anchors
}
