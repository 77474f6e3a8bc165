//! The error for a call that nothing answers.

use rhai::Dynamic;

use crate::builtins;
use crate::data::{DATA_METHODS, Value};
use crate::diagnostic::{Diagnostic, error, nearest};
use crate::script::function::Function;
use crate::script::raising::{Failure, raise};
use crate::script::runtime::Call;
use crate::script::value::convert::describe;
use crate::script::value::{Held, held};

/// The usual functions beside the macros, which a slip is compared with.
const FUNCTIONS: &str = "abs all and_then append ceiling chars chop clear contains crop dedup drain \
    ends_with extract filter find find_map floor for_each index_of insert join map max min mixin \
    on_lines out pad parse_float parse_int pop print push range reduce reduce_rev remove render \
    replace retain reverse reversed round set shift some sort sorted splice split starts_with \
    sub_string to_chars to_float to_int to_lower to_string to_upper trim truncate type_of zip";

/// What Python and Jinja call things, and what to write here.
const HABITS: &[(&str, &str)] = &[
    ("True", "write `true`"),
    ("False", "write `false`"),
    ("None", "write `()`"),
    ("none", "write `()`"),
    ("null", "write `()`"),
    ("upper", "write `text.to_upper()`"),
    ("lower", "write `text.to_lower()`"),
    ("strip", "write `text.trim()`"),
    ("startswith", "write `text.starts_with(...)`"),
    ("endswith", "write `text.ends_with(...)`"),
    ("splitlines", "write `text.split(\"\\n\")`"),
    ("length", "write `value.len()`"),
    ("items", "write `entries()`; each has a `key` and a `value`"),
    ("str", "write `value.to_string()`"),
    ("int", "write `parse_int(text)` or `number.to_int()`"),
    ("float", "write `parse_float(text)` or `number.to_float()`"),
    ("format", "put values in a backtick string: `a ${value} b`"),
    ("open", "write `include(path)` for a file's text"),
    ("range", "write `0..n`"),
    ("join", "write `items.join(\", \")`"),
    ("enumerate", "write `for (item, index) in items`"),
];

/// What to write for a name of Python's or Jinja's.
pub fn habit(name: &str) -> Option<&'static str> {
    let found = HABITS.iter().find(|(typed, _)| *typed == name);
    found.map(|(_, hint)| *hint)
}

/// Whether a name is a function of the template's, a macro, or one of the usual functions.
pub fn is_known(function: &Function) -> bool {
    let name = function.name.as_str();
    !function.definitions.is_empty()
        || function.builtin.is_some()
        || usual_names().any(|known| known == name)
}

/// The functions and methods of texts, numbers and lists that templates use most.
pub fn usual_names<'a>() -> impl Iterator<Item = &'a str> {
    FUNCTIONS
        .split_whitespace()
        .chain(DATA_METHODS.iter().copied())
}

pub fn function(call: &Call, function: &Function, arguments: &[Dynamic]) -> Failure {
    let name = function.name.as_str();
    let constants = call.host().constants();
    let defined = constants.borrow().defined_names(function.script);
    let mut known: Vec<&str> = defined.iter().map(String::as_str).collect();
    known.extend(builtins::macros().map(|builtin| builtin.parameters.name()));
    known.extend(usual_names());
    raise(if is_known(function) {
        wrong_arguments(function, arguments)
    } else {
        let of_object = arguments.first().and_then(|first| no_method(first, name));
        of_object.unwrap_or_else(|| no_function(name, &known))
    })
}

fn wrong_arguments(function: &Function, arguments: &[Dynamic]) -> Diagnostic {
    let name = function.name.as_str();
    let kinds: Vec<String> = arguments.iter().map(describe).collect();
    let given = match kinds.is_empty() {
        true => "no arguments".into(),
        false => kinds.join(" and "),
    };
    // A `fn` that takes these very arguments was called as a method.
    let as_function = function
        .definition(arguments.len())
        .map(|_| format!("it is no method: write `{name}(value)`, or use `this` in it"));
    error!("`{name}` cannot be called with {given}")
        .or_hint(as_function)
        .or_hint(habit(name))
}

/// An object knows its own methods, and so the nearest one.
fn no_method(receiver: &Dynamic, name: &str) -> Option<Diagnostic> {
    match held(receiver).as_deref() {
        Some(Held::Object(object)) if !name.starts_with("ue_") => {
            Value::Object(object.clone()).method(name, &[]).err()
        }
        _ => None,
    }
}

fn no_function(name: &str, known: &[&str]) -> Diagnostic {
    let may_be_of_library = name.starts_with("ue_");
    // The library's names share a prefix, so only a very near one is a slip.
    let slip = nearest(name, known)
        .filter(|near| !may_be_of_library || strsim::osa_distance(near, name) <= 2);
    let load = "if it is one of the library's, load that first with use(\"ue/*\")";
    error!("there is no function `{name}`")
        .or_hint(habit(name))
        .or_hint(slip.map(|near| format!("did you mean `{near}`?")))
        .or_hint(may_be_of_library.then_some(load))
}
