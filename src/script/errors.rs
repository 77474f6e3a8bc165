//! rhai's errors, in words that a writer can act on.

use rhai::{Dynamic, EvalAltResult, ParseErrorType};

use super::dispatch::habit;
use super::function::written_name;
use super::operators::cannot_be_used;
use super::raising::Raised;
use super::runtime::Host;
use super::value::convert::{debug_text, describe_type, print};
use super::value::{Held, held};
use crate::builtins;
use crate::diagnostic::{Diagnostic, error, nearest};

/// The names of all variables that a document's templates declare, wherever they do.
pub type Declared = std::collections::BTreeSet<String>;

/// Puts a failure at its place, with the calls that led there.
pub fn diagnose(mut failure: EvalAltResult, host: &dyn Host, declared: &Declared) -> Diagnostic {
    let mut positions = Vec::new();
    while let EvalAltResult::ErrorInFunctionCall(_, _, inner, position) = failure {
        positions.push(position);
        failure = *inner;
    }
    let is_in_function = !positions.is_empty();
    positions.push(failure.take_position());
    let mut problem = match failure {
        EvalAltResult::ErrorVariableNotFound(name, _) => {
            unknown_variable(&written_name(&name), declared, is_in_function)
        }
        other => describe(other),
    };
    for place in positions.into_iter().rev().filter_map(|at| host.place(at)) {
        problem = problem.at(place);
    }
    problem
}

fn describe(failure: EvalAltResult) -> Diagnostic {
    use EvalAltResult::*;
    match failure {
        ErrorRuntime(value, _) | ErrorTerminated(value, _) => thrown(value),
        // Only an operator gets this far: rhai gives `+ (i64, bool)`.
        ErrorFunctionNotFound(signature, _) => {
            let (operator, types) = signature.split_once(" (").unwrap_or((&signature, ""));
            let types = types.strip_suffix(')').unwrap_or(types).split(", ");
            let operands: Vec<String> = types.map(describe_type).collect();
            describe(*cannot_be_used(operator, &operands))
        }
        ErrorAssignmentToConstant(name, _) => {
            error!(
                "`{}` is a constant, and cannot be changed",
                written_name(&name)
            )
        }
        ErrorStackOverflow(_) => {
            Diagnostic::too_deep("calls").hint("does a function call itself without end?")
        }
        ErrorParsing(ParseErrorType::ExprTooDeep, _) => Diagnostic::too_deep("expressions"),
        ErrorParsing(cause, _) => Diagnostic::new(lower_first(&cause.to_string())),
        ErrorFor(_) => error!("`for` cannot go over this value").hint(
            "it needs an array, a range or data; for a map, write `map.keys()` or `map.entries()`",
        ),
        ErrorDataRace(..) => {
            error!("a closure cannot use the variable that its own method is changing")
                .hint("copy the variable first: `let copy = variable;`")
        }
        other => Diagnostic::new(lower_first(&other.to_string())),
    }
}

fn thrown(value: Dynamic) -> Diagnostic {
    if let Some(Held::Error(problem)) = held(&value).as_deref() {
        return problem.clone();
    }
    match value.try_cast_result::<Raised>() {
        Ok(Raised(problem)) => problem,
        Err(value) if value.is_unit() => error!("the script threw an error with no message"),
        Err(value) => {
            let message = print(&value).or_else(|_| debug_text(&value));
            Diagnostic::new(message.unwrap_or_default())
        }
    }
}

fn unknown_variable(name: &str, declared: &Declared, is_in_function: bool) -> Diagnostic {
    let hint = if !declared.contains(name) {
        hint_for_undeclared(name, declared)
    } else if is_in_function {
        "a `fn` does not see variables outside it; pass it as an argument, or use a closure".into()
    } else {
        "it is declared further down, or inside braces that have closed".into()
    };
    error!("there is no variable `{name}`").hint(hint)
}

fn hint_for_undeclared(name: &str, declared: &Declared) -> String {
    if name == "vars" {
        return "`vars` cannot be changed; make a copy first: `let mine = vars;`".into();
    }
    if let Some(hint) = habit(name) {
        return hint.into();
    }
    let mut known: Vec<&str> = declared.iter().map(String::as_str).collect();
    known.extend(["doc", "pipe", "vars"]);
    let macros = Vec::from_iter(builtins::macros().map(|builtin| builtin.parameters.name()));
    match nearest(name, &known).or_else(|| nearest(name, &macros)) {
        Some(near) => format!("did you mean `{near}`?"),
        None => format!(
            "declare it with `let {name} = ...`; if this is meant as text, put it between \
             {{% raw %}} and {{% endraw %}}"
        ),
    }
}

fn lower_first(message: &str) -> String {
    let (first, rest) = message.split_at(message.ceil_char_boundary(1));
    first.to_lowercase() + rest
}
