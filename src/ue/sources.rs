//! Finding and parsing the headers and `.cpp` files under some folders.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::matching::Implementation;
use super::model::Header;
use super::{defaults, header};
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result};
use crate::world::{Reader, Scan, decode, paths};

pub const HEADER_EXTENSIONS: &[&str] = &["h", "hpp", "hh", "hxx"];
pub const CPP_EXTENSIONS: &[&str] = &["cpp", "cc", "cxx", "inl"];

/// The C++ files of an index.
pub struct Sources {
    /// In the order of their paths, with the defaults that take effect.
    pub headers: Vec<Arc<Header>>,
    pub implementations: Vec<Implementation>,
    /// Headers that could not be read at all.
    pub unreadable: Vec<Diagnostic>,
}

/// Is called as each header is done, with the number of headers.
pub type Progress<'a> = &'a (dyn Fn(usize) + Sync);

/// Each of `given` is a folder or one header.
pub fn load(reader: &Reader, given: &[PathBuf], progress: Progress) -> Result<Sources> {
    let mut found = Found::default();
    for path in given {
        found.add(reader, path)?;
    }
    let mut headers = Vec::new();
    let mut unreadable = Vec::new();
    for (file, result) in found
        .headers
        .iter()
        .zip(read_headers(reader, &found, progress))
    {
        match result {
            Ok(header) => headers.push(header),
            Err(problem) if !found.has_folder || reader.is_awaited(file) => return Err(problem),
            Err(problem) => unreadable.push(problem),
        }
    }
    let implementations = read_implementations(reader, found.implementations);
    defaults::apply(reader, &mut headers, &implementations)?;
    Ok(Sources {
        headers: headers.into_iter().map(Arc::new).collect(),
        implementations,
        unreadable,
    })
}

fn read_headers(reader: &Reader, found: &Found, progress: Progress) -> Vec<Result<Header>> {
    let module_of = |file: &Path| file.ancestors().find_map(|above| found.modules.get(above));
    let parsed = reader.load_all(&found.headers, |file, bytes| {
        progress(found.headers.len());
        parse_header(reader, file, bytes, module_of(file).is_none())
    });
    // The parsed text is cached. Where it stands among the others is not.
    let place = |(parsed, path): (Result<Arc<Header>>, &String)| {
        let parsed = parsed?;
        let module = module_of(&parsed.file)
            .or(parsed.module.as_ref())
            .cloned()
            .or_else(|| header::api_module(&parsed.text).map(Into::into));
        Ok(Header {
            path: path.as_str().into(),
            module,
            ..Header::clone(&parsed)
        })
    };
    parsed
        .into_par_iter()
        .zip(&found.paths)
        .map(place)
        .collect()
}

fn parse_header(
    reader: &Reader,
    file: &Path,
    bytes: Vec<u8>,
    guess_module: bool,
) -> Result<Header> {
    let decoded = reader.decode(file, bytes)?;
    let encoding_warning = decoded.warning(&reader.name(file));
    let text = decode::into_lf(decoded.text);
    let module = guess_module
        .then(|| header::api_module(&text))
        .flatten()
        .map(Into::into);
    Ok(Header {
        file: file.to_owned(),
        module,
        encoding_warning,
        ..header::parse(&text)
    })
}

fn read_implementations(reader: &Reader, mut files: Vec<PathBuf>) -> Vec<Implementation> {
    files.sort();
    files.dedup();
    let parsed = reader.load_all(&files, |file, bytes| {
        let text = decode::into_lf(reader.decode(file, bytes)?.text);
        Ok(header::definitions(&text))
    });
    let mut implementations = Vec::new();
    for (file, result) in files.into_iter().zip(parsed) {
        match result {
            Ok(definitions) => implementations.push(Implementation {
                definitions: Arc::clone(&definitions),
                file,
            }),
            Err(problem) => reader.warn(problem),
        }
    }
    implementations
}

/// The files to read.
#[derive(Default)]
struct Found {
    headers: Vec<PathBuf>,
    /// The path of each header from the folder given.
    paths: Vec<String>,
    implementations: Vec<PathBuf>,
    /// The folders that hold a `*.Build.cs`.
    modules: HashMap<PathBuf, Text>,
    seen: HashSet<std::ffi::OsString>,
    /// A header that cannot be read is an error only where each was named.
    has_folder: bool,
}

impl Found {
    fn add(&mut self, reader: &Reader, given: &Path) -> Result<()> {
        reader.permit(given)?;
        let is_folder = reader.is_folder(given);
        if !is_folder && !reader.is_file(given) {
            return Err(reader.missing(given));
        }
        self.has_folder |= is_folder;
        let folder = if is_folder {
            given
        } else {
            paths::folder_of(given)
        };
        let files = if is_folder {
            reader.scan(&Scan::new(folder, is_source))?
        } else {
            vec![given.to_owned()]
        };
        for file in files {
            if is_folder && let Some(module) = module_name(&file) {
                self.modules
                    .entry(paths::folder_of(&file).to_owned())
                    .or_insert_with(|| module.into());
            } else if is_folder && paths::has_extension(&file, CPP_EXTENSIONS) {
                self.implementations.push(file);
            } else if self.seen.insert(file.clone().into()) {
                self.paths.push(paths::relative(folder, &file));
                self.headers.push(file);
            }
        }
        // A header's constructor may be anywhere in its module, which may start above what was given.
        if self.modules.contains_key(folder) && is_folder {
            return Ok(());
        }
        if let Some((root, module)) = module_around(reader, folder)? {
            self.implementations
                .extend(reader.scan(&Scan::extensions(&root, CPP_EXTENSIONS))?);
            self.modules.insert(root, module);
        } else if !is_folder {
            self.implementations.extend(
                Some(given.with_extension("cpp"))
                    .filter(|twin| reader.is_permitted(twin) && reader.is_file(twin)),
            );
        }
        Ok(())
    }
}

fn is_source(file: &Path) -> bool {
    let is_header = paths::has_extension(file, HEADER_EXTENSIONS)
        && !paths::file_stem(file).ends_with(".generated");
    is_header || paths::has_extension(file, CPP_EXTENSIONS) || module_name(file).is_some()
}

fn module_name(file: &Path) -> Option<&str> {
    let name = paths::file_name(file);
    let (module, ending) = name.split_at_checked(name.len().checked_sub(".Build.cs".len())?)?;
    ending.eq_ignore_ascii_case(".Build.cs").then_some(module)
}

/// The nearest module at or above `folder`: its root and its name.
fn module_around(reader: &Reader, folder: &Path) -> Result<Option<(PathBuf, Text)>> {
    for above in folder
        .ancestors()
        .take_while(|above| reader.is_permitted(above))
    {
        let marks = |file: &Path| {
            module_name(file).is_some() || paths::has_extension(file, &["uproject", "uplugin"])
        };
        let files = reader.scan(&Scan::new(above, marks).shallow().quiet())?;
        if !files.is_empty() {
            return Ok(files
                .iter()
                .find_map(|file| module_name(file))
                .map(|name| (above.to_owned(), name.into())));
        }
    }
    Ok(None)
}
