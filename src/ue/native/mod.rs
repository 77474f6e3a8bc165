//! What a project's C++ registers with the engine by name: gameplay tags, console variables and commands.

mod blocks;
mod callees;
mod calls;
mod code;
mod constructors;
mod declared;
mod definition;
mod file;
mod forms;
mod functions;
mod helpers;
mod names;
mod related;
mod text;
mod variables;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use memchr::memmem::Finder;

use super::header::lexer;
use super::settings::Settings;
use super::sources::{CPP_EXTENSIONS, HEADER_EXTENSIONS};
use crate::data::Text;
use crate::diagnostic::{Result, error};
use crate::world::{Reader, Scan, decode, paths};
use blocks::Blocks;
use code::Code;
pub use definition::Definition;
use definition::Found;
use file::Contents;
pub use forms::Subject;
use variables::Variables;

/// A definition, with its file as templates name it.
pub struct Sourced {
    pub definition: Definition,
    pub source: Text,
}

/// The folders of the project's own code. `ue.sources` only adds to them, since it often names
/// public headers alone, or the engine's.
pub fn folders(reader: &Reader, settings: &Settings) -> Vec<PathBuf> {
    let mut folders = vec![reader.path("Source"), reader.path("Plugins")];
    for folder in settings
        .sources
        .iter()
        .flatten()
        .map(|typed| reader.path(typed))
    {
        if folder.starts_with(&reader.scope.root)
            && !folders.iter().any(|known| folder.starts_with(known))
        {
            folders.push(folder);
        }
    }
    folders
}

/// The definitions of the wanted subjects, in the order of their files. It warns of those that cannot be read.
pub fn read(
    reader: &Reader,
    folders: &[PathBuf],
    is_wanted: fn(Subject) -> bool,
) -> Result<Vec<Sourced>> {
    let files = source_files(reader, folders)?;
    let scanned = scan(reader, &files)?;
    let wanted = |subject: &Subject| is_wanted(*subject);

    // Helpers and members are completed by code that may be in any file.
    let mut members = Vec::new();
    let mut words = Vec::new();
    for contents in &scanned {
        members.extend(
            contents
                .members
                .iter()
                .filter(|member| wanted(&member.form.subject)),
        );
        let leads = contents.leads.iter().filter(|lead| wanted(&lead.subject));
        words.extend(leads.map(|lead| lead.word.as_str()));
    }
    let related = related::files_with(reader, &files, &words)?;
    let codes: Vec<Code> = related
        .iter()
        .map(|file| Code::new(&file.path, &file.text))
        .collect();
    let mut completed = Found::default();
    helpers::read(&codes, &mut completed);
    constructors::read(&codes, &members, &mut completed);

    let mut definitions = Vec::new();
    for found in scanned
        .iter()
        .map(|contents| &contents.found)
        .chain([&completed])
    {
        let warnings = found
            .warnings
            .iter()
            .filter(|warning| warning.subject.is_none_or(is_wanted));
        reader.warn_all(warnings.map(|warning| warning.diagnostic.clone()));
        definitions.extend(
            found
                .definitions
                .iter()
                .filter(|definition| wanted(&definition.subject)),
        );
    }
    definitions.sort_by_key(|definition| &definition.file);
    let with_source = |definition: &Definition| Sourced {
        source: reader.name(&definition.file).into(),
        definition: definition.clone(),
    };
    let mut all: Vec<Sourced> = definitions.into_iter().map(with_source).collect();
    resolve_across_files(reader, &files, &mut all);
    Ok(all)
}

/// Reads each file that may define something.
fn scan(reader: &Reader, files: &[PathBuf]) -> Result<Vec<Arc<Contents>>> {
    let marks = forms::MARKS.map(Finder::new);
    let may_define = |bytes: &[u8]| marks.iter().any(|mark| mark.find(bytes).is_some());
    reader.search(files, may_define, |path, text, encoding_warning| {
        let mut contents = Contents::of(&Code::new(path, &text));
        let defines = !contents.found.definitions.is_empty() || !contents.leads.is_empty();
        if let Some(warning) = encoding_warning.filter(|_| defines) {
            contents.found.warn(None, warning);
        }
        Ok(contents)
    })
}

fn source_files(reader: &Reader, folders: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let is_source = |file: &Path| {
        paths::has_extension(file, CPP_EXTENSIONS) || paths::has_extension(file, HEADER_EXTENSIONS)
    };
    let mut files = Vec::new();
    for folder in folders {
        files.extend(reader.scan(&Scan::new(folder, is_source))?);
    }
    files.sort();
    files.dedup();
    Ok(files)
}

/// Finds the variables that references name in other files. Every file is lexed, but only if there are any.
fn resolve_across_files(reader: &Reader, files: &[PathBuf], all: &mut [Sourced]) {
    if all
        .iter()
        .all(|found| found.definition.unresolved.is_none())
    {
        return;
    }
    let parsed = reader.load_all(files, |file, bytes| {
        let text = decode::into_lf(reader.decode(file, bytes)?.text);
        let tokens = lexer::lex(&text);
        Ok(Variables::of(&tokens, &Blocks::of(&tokens)))
    });
    // The search has warned of the files that cannot be read.
    let readable = files
        .iter()
        .zip(parsed)
        .filter_map(|(file, variables)| Some((file, variables.ok()?)));
    let by_file: Vec<(&PathBuf, Arc<Variables>)> = readable.collect();
    for Sourced { definition, .. } in all {
        let Some((reference, place)) = definition.unresolved.take() else {
            continue;
        };
        let mut candidates = Vec::new();
        for (file, variables) in &by_file {
            let globals = variables.globals(&reference);
            candidates.extend(globals.filter(|variable| {
                !variable.is_static || paths::has_extension(file, HEADER_EXTENSIONS)
            }));
        }
        match reference.choose(candidates) {
            Some(variable) => definition.refer_to(variable),
            None => reader.warn(
                error!("the type and default of `{}` are left out, since no single definition of `{}` was found", definition.name, reference.name).at(place),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    const PIECES: &str = r#"FAutoConsoleVariableRef TAutoConsoleVariable FAutoConsoleVariable FAutoConsoleCommand
        UE_DEFINE_GAMEPLAY_TAG .AddNativeGameplayTag ("a", ("a",A,"h") F(A){ TEXT FString int32 const static
        namespace class A F :: : ( ) { } [ ] < > , , ; = + - 1 "é" R"( 'c' ECVF_Cheat . -> & using auto this F(T&A){ (A) F("a") #define"#;

    fn read_alone(text: &str) -> Found {
        let codes = [Code::new(Path::new("a.cpp"), text)];
        let Contents {
            mut found, members, ..
        } = Contents::of(&codes[0]);
        helpers::read(&codes, &mut found);
        constructors::read(&codes, &Vec::from_iter(&members), &mut found);
        found
    }

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        #[test]
        fn broken_code_does_not_cost_the_definition_before_it(
            pieces in prop::collection::vec(prop::sample::select(Vec::from_iter(PIECES.split_whitespace())), 0..30),
        ) {
            let broken = pieces.join(" ");
            read_alone(&broken);
            let text = format!("UE_DEFINE_GAMEPLAY_TAG(First, \"A.B\");\n{broken}");
            let found = read_alone(&text);
            prop_assert_eq!(&*found.definitions[0].name, "A.B");
        }
    }
}
