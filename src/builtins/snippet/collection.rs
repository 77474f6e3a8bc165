//! The snippets of many files, by name.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use indexmap::IndexMap;

use super::comments::Scope;
use super::file::{File, Region};
use super::marker;
use crate::diagnostic::{Diagnostic, Place, Result, error};
use crate::world::{Reader, Scan, glob_set, is_glob, paths};

/// The snippets of some folders, in the order of their files.
pub struct Snippets {
    sources: String,
    /// Whether a source asks for templates by name, and so for their text as it is written.
    names_templates: bool,
    files: Vec<Arc<Searched>>,
    by_name: IndexMap<String, Vec<Address>>,
}

struct Searched {
    file: File,
    /// About its encoding. It is given only if one of its snippets is used.
    warning: Option<Diagnostic>,
}

/// A region, by the index of its file and its index there.
#[derive(Clone, Copy)]
struct Address {
    file: usize,
    region: usize,
}

impl Snippets {
    pub fn find(reader: &Reader, sources: &[String], exclude: &[String]) -> Result<Arc<Self>> {
        reader.shared(&format!("{sources:?} {exclude:?}"), |reader| {
            let paths = files(reader, sources, exclude)?;
            let files = reader.search(&paths, marker::may_be_in, |path, text, warning| {
                let file = File::read(path, text);
                Ok(Searched { file, warning })
            })?;
            let mut by_name: IndexMap<String, Vec<Address>> = IndexMap::new();
            for (file, searched) in files.iter().enumerate() {
                for (region, found) in searched.file.regions.iter().enumerate() {
                    let address = Address { file, region };
                    by_name.entry(found.name.clone()).or_default().push(address);
                }
            }
            Ok(Self {
                sources: sources.join(", "),
                names_templates: sources
                    .iter()
                    .any(|source| paths::is_template(Path::new(source))),
                files,
                by_name,
            })
        })
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.by_name.keys().map(String::as_str)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    pub fn text(&self, reader: &Reader, name: &str) -> Result<String> {
        let address = self.only(reader, name)?;
        reader.warn_all(self.files[address.file].warning.clone());
        let (file, region) = self.at(address);
        let text = file.text_of(region);
        let has_tags = || text.contains("{{") || text.contains("{%");
        if paths::is_template(&file.path) && !self.names_templates && has_tags() {
            reader.warn(unrendered(reader, file, region));
        }
        Ok(text)
    }

    /// `path#L3-L9`, for the lines between the markers.
    pub fn source(&self, reader: &Reader, name: &str) -> Result<String> {
        let (file, region) = self.at(self.only(reader, name)?);
        let first = region.opened_at + 1;
        let last = region.closed_at.map_or(first, |line| first.max(line - 1));
        Ok(format!("{}#L{first}-L{last}", reader.name(&file.path)))
    }

    /// Its opening marker.
    pub fn place(&self, reader: &Reader, name: &str) -> Result<Place> {
        let (file, region) = self.at(self.only(reader, name)?);
        Ok(file.place(region.opened_at))
    }

    fn at(&self, address: Address) -> (&File, &Region) {
        let file = &self.files[address.file].file;
        (file, &file.regions[address.region])
    }

    /// The one whole snippet of this name. It warns of the unmatched markers of its file.
    fn only(&self, reader: &Reader, name: &str) -> Result<Address> {
        let Some(all) = self.by_name.get(name) else {
            return Err(self.missing(reader, name));
        };
        // A guide that shows a snippet's markers does not compete with the snippet.
        let mut found = all.clone();
        found.retain(|address| self.at(*address).1.scope == Scope::File);
        if found.is_empty() {
            found.clone_from(all);
        }
        // Nor does a template compete with its own output.
        let holders: BTreeSet<&Path> = found
            .iter()
            .map(|address| &*self.at(*address).0.path)
            .collect();
        found.retain(|address| {
            let path = &self.at(*address).0.path;
            !(paths::is_template(path) && holders.contains(&*paths::default_output(path)))
        });
        let [address] = found[..] else {
            return Err(self.defined_twice(reader, name, &found));
        };
        let (file, region) = self.at(address);
        if region.closed_at.is_none() {
            return Err(never_closed(reader, file, region));
        }
        reader.warn_all(file.warnings_for(region));
        Ok(address)
    }

    fn missing(&self, reader: &Reader, name: &str) -> Diagnostic {
        let near_miss = self.files.iter().find_map(|searched| {
            let line = searched.file.line_that_names(name)?;
            Some(format!(
                "{}:{line} looks like its marker, but a marker must stand alone in a comment of \
                 the file's language, have a name of one word, and be closed",
                reader.name(&searched.file.path)
            ))
        });
        let how = format!("mark one with the comment lines `snippet {name}` and `end snippet`");
        error!("there is no snippet `{name}` in {}", self.sources)
            .or_hint(near_miss)
            .suggest(name, self.names())
            .or_hint(Some(how))
    }

    fn defined_twice(&self, reader: &Reader, name: &str, found: &[Address]) -> Diagnostic {
        let place = |address: &Address| {
            let (file, region) = self.at(*address);
            format!("{}:{}", reader.name(&file.path), region.opened_at)
        };
        let places: Vec<String> = found.iter().map(place).collect();
        error!(
            "the snippet `{name}` is defined {} times: {}",
            places.len(),
            places.join(", ")
        )
        .hint("rename one, or leave a file out with `exclude`")
    }
}

/// A scan passes over an output and finds its template, whose snippets are not the final text.
fn unrendered(reader: &Reader, template: &File, region: &Region) -> Diagnostic {
    let output = reader.name(&paths::default_output(&template.path));
    let name = reader.name(&template.path);
    error!("the snippet `{}` is taken from a template, with its tags as they are written", region.name)
        .at(template.place(region.opened_at))
        .hint(format!("for the rendered text, name the output: `snippet(\"{output}\")`; for this text, `snippet(\"{name}\")`"))
}

/// The closing marker that was meant for it may have gone to a snippet inside it.
fn never_closed(reader: &Reader, file: &File, region: &Region) -> Diagnostic {
    let mut hint = "end it with the comment line `end snippet`".to_owned();
    let mut later = file
        .regions
        .iter()
        .filter(|other| other.scope == region.scope && other.opened_at > region.opened_at);
    if let Some(inner) = later.next()
        && let Some(end) = inner.closed_at
    {
        hint += &format!(
            "; the marker on line {end} closes `{}`, which opens at {}:{}",
            inner.name,
            reader.name(&file.path),
            inner.opened_at
        );
    }
    error!("the snippet `{}` is never closed", region.name)
        .at(file.place(region.opened_at))
        .hint(hint)
}

fn files(reader: &Reader, sources: &[String], exclude: &[String]) -> Result<Vec<PathBuf>> {
    let mut files = BTreeSet::new();
    for source in sources {
        let path = reader.path(source);
        if reader.is_folder(&path) {
            files.extend(reader.scan(&Scan::new(&path, |_| true).text_only())?);
        } else if reader.is_file(&path) {
            reader.permit(&path)?;
            files.insert(path);
        } else if is_glob(source) {
            let matched = reader.scan(&Scan::glob(&reader.scope.root, source)?.text_only())?;
            reader.warn_all(
                matched
                    .is_empty()
                    .then(|| error!("no file matches `{source}`")),
            );
            files.extend(matched);
        } else {
            reader.permit(&path)?;
            return Err(reader.missing(&path));
        }
    }
    // A pattern may match a file or a folder above it, by its path or by its own name.
    let excluded = glob_set(
        exclude
            .iter()
            .map(|pattern| pattern.trim_start_matches("./").trim_end_matches('/')),
    )?;
    let is_excluded = |file: &PathBuf| {
        Path::new(&reader.name(file))
            .ancestors()
            .any(|part| excluded.is_match(part) || excluded.is_match(paths::file_name(part)))
    };
    Ok(files
        .into_iter()
        .filter(|file| excluded.is_empty() || !is_excluded(file))
        .collect())
}
