//! Finding the place where an author wrote what stands in a generated page.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::guide::Guide;
use super::sources::{Made, Sources};
use crate::diagnostic::{Diagnostic, Place, line_number};
use crate::markdown::links::{Link, local_links};
use crate::project::outcome::Role;
use crate::template::regions;
use crate::world::paths;

/// The files that one guide comes from.
pub struct Origins<'a> {
    sources: &'a Sources,
    guide: &'a Guide,
    /// Its template or its own file as saved, then the Markdown and templates that were read for it.
    files: Vec<Origin>,
    /// The regions, if it has any, in the order of the text.
    regions: Vec<Region>,
}

struct Origin {
    path: PathBuf,
    text: String,
    links: Vec<Link>,
}

/// What is between two markers.
struct Region {
    saved: Range<usize>,
    fresh: Range<usize>,
}

impl<'a> Origins<'a> {
    pub fn of(sources: &'a Sources, guide: &'a Guide) -> Self {
        let mut origins = Self {
            sources,
            guide,
            files: Vec::new(),
            regions: Vec::new(),
        };
        if let Some(made) = sources.made.get(&guide.path) {
            origins.read(made);
        }
        origins
    }

    fn read(&mut self, Made { file, outcome }: &Made) {
        let reader = &self.sources.reader;
        let source = &outcome.job.source;
        let Some(saved) = saved_text(self.sources, source) else {
            return;
        };
        if matches!(file.role, Role::Regions { .. }) {
            let fresh = regions::generated_ranges(source, &file.text);
            let pairs = regions::generated_ranges(source, &saved)
                .into_iter()
                .zip(fresh);
            self.regions = pairs
                .map(|(saved, fresh)| Region { saved, fresh })
                .collect();
        }
        self.add(source, saved);
        for path in outcome.record.own_files() {
            let is_prose = paths::is_markdown(path) || paths::is_template(path);
            let is_new = self.files.iter().all(|known| known.path != path);
            if is_prose
                && is_new
                && !self.sources.made.contains_key(path)
                && let Ok(text) = reader.text(path)
            {
                self.add(path, text);
            }
        }
    }

    fn add(&mut self, path: &Path, text: String) {
        self.files.push(Origin {
            path: path.to_owned(),
            links: local_links(&text),
            text,
        });
    }

    /// Gives a link's fault its place. If a script made the whole link, only its output can show it.
    pub fn locate(&self, problem: Diagnostic, link: &Link) -> Diagnostic {
        if let Some(place) = self.place_of(link) {
            return problem.at(place);
        }
        let Origin { path, text, .. } = &self.files[0];
        let line = line_number(&self.guide.text, link.range.start);
        let output = self.sources.reader.name(&self.guide.path);
        let hint = format!("this template makes it, on line {line} of {output}");
        problem.hint(hint).at(Place::of_line(path, text, 1))
    }

    fn place_of(&self, link: &Link) -> Option<Place> {
        let Some(own) = self.files.first() else {
            return Some(Place::of(
                &self.guide.path,
                &self.guide.text,
                link.range.clone(),
            ));
        };
        if self.regions.is_empty() {
            return self
                .as_link(link, &self.files)
                .or_else(|| self.as_text(link));
        }
        let start = link.range.start;
        let mut earlier = self.regions.iter();
        let saved = match earlier.rfind(|region| region.fresh.start <= start) {
            Some(region) if start < region.fresh.end => {
                let included = self.as_link(link, &self.files[1..]);
                return included.or_else(|| Some(opener_of(own, region)));
            }
            Some(region) => start - region.fresh.end + region.saved.end,
            None => start,
        };
        Some(Place::of(
            &own.path,
            &own.text,
            saved..saved + link.range.len(),
        ))
    }

    /// A link in one of `files` that leads to the same place. Of several, the one whose turn it is.
    fn as_link(&self, link: &Link, files: &[Origin]) -> Option<Place> {
        let root = self.sources.root();
        let target = link.file(&self.guide.path, root);
        let is_same = |other: &Link, document: &Path| {
            // The first two rule out nearly every link, and cost far less.
            other.anchor == link.anchor
                && other.path.rsplit('/').next() == link.path.rsplit('/').next()
                && other.file(document, root) == target
        };
        let mut found = Vec::new();
        for file in files {
            for other in &file.links {
                // A template's links start at its output, and an included page's at itself.
                let is_included = paths::is_markdown(&file.path);
                if is_same(other, &self.guide.path) || (is_included && is_same(other, &file.path)) {
                    found.push((file, other));
                }
            }
        }
        let links = self.guide.links.iter();
        let earlier = links.take_while(|other| other.range.start < link.range.start);
        let turn = earlier
            .filter(|other| is_same(other, &self.guide.path))
            .count();
        let (file, other) = found.get(turn).or(found.last())?;
        Some(Place::of(&file.path, &file.text, other.range.clone()))
    }

    /// The link's target anywhere in a source, such as in a script's text. A target that was put
    /// together is found by the text that leads up to it, and a macro's by the name in its label.
    fn as_text(&self, link: &Link) -> Option<Place> {
        let text = &self.guide.text;
        let line_start = text[..link.range.start].rfind('\n').map_or(0, |at| at + 1);
        let lead = &text[line_start..link.range.start];
        let label = &lead[lead.rfind(['[', '<']).unwrap_or(0)..];
        let name = label.trim_matches(['[', '`', ']', '(']);
        let quoted = format!("\"{name}\"");
        let clues = [&text[link.range.clone()], label, &quoted];
        let mut clues = clues.into_iter().filter(|clue| !clue.trim().is_empty());
        clues.find_map(|clue| {
            self.files.iter().find_map(|file| {
                let at = file.text.find(clue)?;
                Some(Place::of(&file.path, &file.text, at..at + clue.len()))
            })
        })
    }
}

/// Moves a warning about a line of the page at `path` to where its author wrote that line. The page
/// itself may not be on the disk. If a script made such a line too, only the source can be named.
pub fn relocate(warning: Diagnostic, sources: &Sources, path: &Path) -> Diagnostic {
    let (Some(made), Some(place)) = (sources.made.get(path), &warning.place) else {
        return warning;
    };
    let source = &made.outcome.job.source;
    let Some(saved) = saved_text(sources, source) else {
        return warning;
    };
    let in_page = numbers_of_line(&made.file.text, &place.line_text);
    let in_source = numbers_of_line(&saved, &place.line_text);
    let turn = in_page.iter().position(|number| *number == place.line);
    let mut moved = Diagnostic::new(&warning.message).or_hint(warning.hint.clone());
    let line = match turn {
        Some(turn) if in_source.len() == in_page.len() => in_source[turn],
        _ => {
            let page = sources.reader.name(path);
            moved = moved.hint(format!("this makes it, on line {} of {page}", place.line));
            1
        }
    };
    moved.at(Place::of_line(source, &saved, line))
}

/// The numbers of the lines of `text` that read `wanted`.
fn numbers_of_line(text: &str, wanted: &str) -> Vec<usize> {
    let lines = text.lines().zip(1..);
    let same = lines.filter(|(line, _)| line.trim_end() == wanted.trim_end());
    same.map(|(_, number)| number).collect()
}

/// A template, or a file with regions, as it is on the disk.
fn saved_text(sources: &Sources, source: &Path) -> Option<String> {
    let bytes = sources.reader.page_bytes(source).ok()?;
    Some(sources.reader.decode(source, bytes).ok()?.text)
}

/// The marker that holds a region's script.
fn opener_of(file: &Origin, region: &Region) -> Place {
    let before = &file.text[..region.saved.start];
    let start = before.rfind("<!--").unwrap_or(0);
    Place::of(&file.path, &file.text, start..before.trim_end().len())
}
