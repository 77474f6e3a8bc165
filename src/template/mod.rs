//! The template language. A template is parsed into a tree, its names are resolved, and the tree is
//! lowered to one rhai script, which is then run.

pub mod editing;
pub mod help;
pub mod library;
mod lower;
mod names;
mod program;
pub mod regions;
mod session;
mod source;
mod syntax;
mod uses;
mod writer;

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use crate::builtins::Context;
use crate::diagnostic::Result;
use session::Session;
use source::Source;

/// Renders the template at `path`. `parts` are the ranges of `text` to use: all of it, less pet's
/// front matter. The result still needs [`Context::finish`].
pub fn render(
    context: &Arc<Context>,
    path: &Path,
    text: &str,
    parts: &[Range<usize>],
) -> Result<String> {
    let parsed = syntax::parse_template(text, parts);
    Session::run(context, &Source::new(path, text), parsed)
}

/// Parses and lowers a template, and runs nothing.
///
/// # Panics
/// If the parser found no error, and rhai still refuses the script for its syntax.
#[cfg(any(test, feature = "fuzzing"))]
pub fn lower_only(text: &str) -> Result<String> {
    use rhai::ParseErrorType::{ExprTooDeep, MismatchedType, WrongSwitchIntegerCase};

    let source = Source::new(Path::new("a.pet"), text);
    let whole = 0..text.len();
    let parsed = syntax::parse_template(text, &[whole]);
    let mut statements = Vec::new();
    for statement in parsed.statements {
        let source = source.clone();
        statements.push(source::TopStatement { source, statement });
    }
    let mut names = names::resolve(&mut statements);
    let mut errors = std::mem::take(&mut names.errors);
    errors.extend(
        parsed
            .errors
            .into_iter()
            .map(|error| source.diagnose(error)),
    );
    crate::diagnostic::Diagnostic::all_of(errors)?;

    let mut shared = lower::Shared::default();
    lower::lower(
        &source,
        &statements,
        names,
        &mut shared,
        &mut Default::default(),
    );
    let script = shared.programs.swap_remove(0).script;
    if let Err(failure) = rhai::Engine::new_raw().compile(&script) {
        let is_left_to_rhai = matches!(
            failure.err_type(),
            ExprTooDeep | MismatchedType(..) | WrongSwitchIntegerCase
        );
        assert!(is_left_to_rhai, "{failure} in {script}");
    }
    Ok(script)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    const PIECES: &[&str] = &[
        "{{", "}}", "{%", "%}", "-%}", "{", "}", "(", ")", "[", "]", "#{", "`", "${", "\"", "'é'",
        "\n", "text", "a", "1", "-", "+", "**", "|", "||", "&&", "==", "in", "!", "??", "..", ".",
        "?.", ",", ";", ":", "=", "+=", "=>", "_", "let", "if", "else", "for", "loop", "switch",
        "fn", "try", "catch", "this", "break", "return", "push", "raw", "endif", "//", "/*",
    ];

    proptest! {
        #![proptest_config(crate::seeded(2000))]

        /// `lower_only` itself asserts that rhai accepts whatever the parser does.
        #[test]
        fn any_text_gives_a_script_or_errors_with_places(
            pieces in prop::collection::vec(prop::sample::select(PIECES), 0..12),
        ) {
            if let Err(errors) = super::lower_only(&format!("{{% {} %}}", pieces.join(" "))) {
                prop_assert!(errors.each().iter().all(|error| error.place.is_some()));
            }
        }
    }
}
