//! Documents that cannot drift from the code.
//!
//! pet is mainly a program. This library renders one template, as `pet IN -` does:
//!
//! ```
//! # fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let folder = tempfile::tempdir()?;
//! let template = folder.path().join("sum.md.pet");
//! std::fs::write(&template, "1 + 1 = {{ 1 + 1 }}\n")?;
//! assert_eq!(pet::render(&template)?.text, "1 + 1 = 2\n");
//! # Ok(())
//! # }
//! ```

#![deny(unsafe_code)]
#![cfg_attr(not(test), deny(clippy::disallowed_methods))]

mod builtins;
mod cli;
mod data;
mod diagnostic;
#[cfg(any(test, feature = "fuzzing"))]
#[doc(hidden)]
pub mod fuzzing;
mod lsp;
mod markdown;
mod pdoc;
mod project;
mod reference;
mod remote;
mod script;
mod site;
mod template;
mod ue;
mod world;

use std::fmt;
use std::path::Path;

pub use cli::main;
pub use world::budget::Allocator;

use diagnostic::Diagnostic;
use project::request::{Input, Output, Request};
use project::run::Rendered;
use project::settings::Options;

/// A rendered template.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    pub text: String,
    /// Each as `file:line:column: message`, where it has a place.
    pub warnings: Vec<String>,
}

/// Why a template could not be rendered. It displays as `file:line:column: message (hint)`.
#[derive(Clone, Debug)]
pub struct Error(Diagnostic);

/// Renders a template under the settings of its project, and writes nothing.
pub fn render(template: impl AsRef<Path>) -> Result<Document, Error> {
    let request = Request::One {
        input: Input::File(template.as_ref().to_owned()),
        output: Some(Output::Standard),
    };
    let render = || Rendered::of(&request, &Options::in_working_folder()?);
    let rendered = world::budget::on_large_thread(render)
        .flatten()
        .map_err(Error)?;
    let mut text = String::new();
    for outcome in &rendered.run.outcomes {
        let files = outcome.result.clone().map_err(Error)?;
        text.extend(files.first().map(|document| &*document.text));
    }
    let warnings = rendered.warnings().into_iter();
    Ok(Document {
        text,
        warnings: warnings.map(|warning| Error(warning).to_string()).collect(),
    })
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(place) = &self.0.place {
            write!(
                out,
                "{}:{}:{}: ",
                place.path.display(),
                place.line,
                place.column
            )?;
        }
        out.write_str(&self.0.message)?;
        self.0
            .hint
            .iter()
            .try_for_each(|hint| write!(out, " ({hint})"))
    }
}

impl std::error::Error for Error {}

/// Property tests are seeded, so that a failure repeats.
#[cfg(test)]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}
