//! `use("name")`: putting the statements of macro files among those of a template.

use std::collections::{BTreeSet, HashSet};
use std::path::PathBuf;
use std::rc::Rc;

use super::library;
use super::source::{Origin, Source, TopStatement};
use super::syntax::tree::{Name, Statement, StatementKind};
use super::syntax::{self, SyntaxError};
use crate::builtins;
use crate::diagnostic::{Diagnostic, MAX_NESTING, Result, error};
use crate::world::{Reader, Scan, glob_set, is_glob, paths};

/// The folder of a project's own macro files.
const FOLDER: &str = ".pet";

/// A template with its macro files in place, and the errors in all of them.
#[derive(Default)]
pub struct Expanded {
    pub statements: Vec<TopStatement>,
    pub errors: Vec<Diagnostic>,
}

/// Replaces each `use` with the statements of the files that it names, each file once.
pub fn expand(
    reader: &Reader,
    source: &Rc<Source>,
    statements: Vec<Statement>,
    errors: Vec<SyntaxError>,
) -> Expanded {
    let mut loader = Loader {
        reader,
        loaded: HashSet::new(),
        expanded: Expanded::default(),
    };
    loader.add(source, statements, errors, 0);
    // Of two functions with one name the later counts, so those that yield go first.
    loader.expanded.statements.sort_by_key(|top| !yields(top));
    loader.expanded
}

fn yields(top: &TopStatement) -> bool {
    matches!(top.statement.kind, StatementKind::Function(_))
        && top.source.path.ends_with(library::YIELDING_FILE)
}

/// A macro file that was found.
pub struct File {
    /// Its name for `use`.
    name: String,
    /// It is not absolute for a file of the library in the program.
    pub path: PathBuf,
    text: String,
}

struct Loader<'a> {
    reader: &'a Reader,
    loaded: HashSet<String>,
    expanded: Expanded,
}

impl Loader<'_> {
    fn add(
        &mut self,
        source: &Rc<Source>,
        statements: Vec<Statement>,
        errors: Vec<SyntaxError>,
        depth: usize,
    ) {
        let errors = errors.into_iter().map(|error| source.diagnose(error));
        self.expanded.errors.extend(errors);
        for statement in statements {
            match statement.kind {
                StatementKind::Use(names) => {
                    for name in names {
                        self.load_named(source, &name, depth);
                    }
                }
                _ => self.expanded.statements.push(TopStatement {
                    source: source.clone(),
                    statement,
                }),
            }
        }
    }

    fn load_named(&mut self, user: &Rc<Source>, name: &Name, depth: usize) {
        let used_at = user.at(name.span);
        let found = match depth < MAX_NESTING {
            true => find(self.reader, &name.text),
            false => Err(Diagnostic::too_deep("macro files")),
        };
        match found {
            Ok(files) => {
                for file in files {
                    self.load(file, &used_at, depth);
                }
            }
            Err(problem) => self.expanded.errors.push(used_at.locate(problem)),
        }
    }

    fn load(&mut self, file: File, used_at: &Origin, depth: usize) {
        if !self.loaded.insert(file.name) {
            return;
        }
        let parsed = syntax::parse_script(&file.text);
        let source = Rc::new(Source {
            path: file.path,
            text: file.text,
            used_at: Some(used_at.clone()),
        });
        self.add(&source, parsed.statements, parsed.errors, depth + 1);
    }
}

/// The files that a name or a glob stands for.
pub fn find(reader: &Reader, typed: &str) -> Result<Vec<File>> {
    let typed = typed.trim_end_matches(".rhai");
    if !is_glob(typed)
        && let Some(file) = read(reader, typed)?
    {
        return Ok(vec![file]);
    }
    let built_in = built_in_names();
    if built_in.iter().any(|name| name == typed) {
        return Ok(Vec::new());
    }
    let names = file_names(reader)?;
    let pattern = glob_set([typed])?;
    let mut known = names.iter().chain(&built_in);
    if !known.any(|name| pattern.is_match(name)) {
        let problem = not_found(reader, typed, &names);
        return Err(problem.suggest(typed, names.iter().chain(&built_in)));
    }
    let mut files = Vec::new();
    for name in names.iter().filter(|name| pattern.is_match(name)) {
        files.extend(read(reader, name)?);
    }
    Ok(files)
}

/// The project's own file comes before the library's.
fn read(reader: &Reader, name: &str) -> Result<Option<File>> {
    let file = |path, text| File {
        name: name.to_owned(),
        path,
        text,
    };
    let own = paths::join(&reader.path(FOLDER), &format!("{name}.rhai"));
    if let Some(text) = reader.optional_text(&own)? {
        return Ok(Some(file(own, text)));
    }
    let embedded = library::FILES.iter().find(|(known, _)| *known == name);
    Ok(embedded.map(|(_, text)| file(format!("macros/{name}.rhai").into(), (*text).to_owned())))
}

/// Python PET loads its built-in macros with `use`. Here they are always there.
fn built_in_names() -> Vec<String> {
    let macros = builtins::macros().map(|builtin| builtin.parameters.name());
    let mut names = Vec::new();
    for name in macros.chain(["pipe", "render"]) {
        names.extend([name.to_owned(), format!("data/{name}")]);
    }
    names
}

/// The names of the project's macro files and the library's.
pub fn file_names(reader: &Reader) -> Result<BTreeSet<String>> {
    let folder = reader.path(FOLDER);
    let mut names = BTreeSet::new();
    for path in reader.scan(&Scan::extensions(&folder, &["rhai"]))? {
        names.insert(paths::relative(&folder, &path.with_extension("")));
    }
    names.extend(library::FILES.iter().map(|(name, _)| (*name).to_owned()));
    Ok(names)
}

fn not_found(reader: &Reader, typed: &str, names: &BTreeSet<String>) -> Diagnostic {
    let problem = error!("there is no macro file `{typed}`, in .pet/ or in the library");
    let as_folder = format!("{typed}/");
    if names.iter().any(|name| name.starts_with(&as_folder)) {
        return problem.hint(format!("write use(\"{typed}/*\")"));
    }
    if reader.is_file(&paths::join(&reader.path(FOLDER), &format!("{typed}.py"))) {
        let hint = format!("pet runs no Python: rewrite .pet/{typed}.py as .pet/{typed}.rhai");
        return problem.hint(hint);
    }
    problem
}
