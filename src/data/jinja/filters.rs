//! minijinja's filters, tests and functions, wrapped so that they take spelled values and keep to
//! the limits.

use minijinja::value::{Kwargs, Rest, ValueKind, ValueOrKwargs};
use minijinja::{Environment, Error, State, Value as Jinja, filters, functions};

use super::anchors;
use super::bridge::{object_as_text, print, stringify};
use super::collections::{Dict, admit, adopt};
use super::compare::{check_nesting, item};
use super::errors::{format_within_limit, reserve, reserve_items, visit_items};
use super::native;
use super::slice::{Bounds, Slice};
use super::spelled::{cell_as_text, meaning, plain};

/// What a filter wants of an argument.
#[derive(Clone, Copy)]
enum Wants {
    /// The text that any value prints as.
    Printed,
    /// Text or items. A cell is its text.
    Text,
    Number,
    /// It passes the value on.
    Any,
}

use Wants::{Any, Number, Printed, Text};

/// Filters that make no container, and their first arguments. Later ones are numbers or flags.
const SIMPLE: [(&str, &[Wants]); 18] = [
    ("safe", &[Printed]),
    ("escape", &[Printed]),
    ("e", &[Printed]),
    ("lower", &[Printed]),
    ("upper", &[Printed]),
    ("title", &[Printed]),
    ("capitalize", &[Printed]),
    ("indent", &[Printed]),
    ("trim", &[Printed, Text]),
    ("replace", &[Printed, Printed, Printed]),
    ("length", &[Text]),
    ("count", &[Text]),
    ("first", &[Text]),
    ("last", &[Text]),
    ("abs", &[]),
    ("round", &[]),
    ("float", &[Number, Any]),
    ("int", &[Number, Any]),
];

/// The same for filters that make a list or a map.
const COLLECTING: [(&str, &[Wants]); 6] = [
    ("split", &[Text, Text]),
    ("lines", &[Text]),
    ("list", &[Text]),
    ("items", &[]),
    ("batch", &[Text, Number, Any]),
    ("slice", &[Text, Number, Any]),
];

/// Tests for which a cell is a number if it spells one, and else text.
const TESTS_OF_KIND: [&str; 11] = [
    "odd",
    "even",
    "divisibleby",
    "number",
    "integer",
    "int",
    "float",
    "string",
    "lower",
    "upper",
    "sameas",
];

/// The filters that every template gets, rewritten or not.
pub fn register_printing(environment: &mut Environment) {
    environment.add_filter("string", |state: &State, value: &Jinja| {
        print(state, value).map(|text| Jinja::from(text.as_ref()))
    });
    environment.add_filter("join", join);
}

pub fn register(environment: &mut Environment) {
    for (name, wants) in SIMPLE {
        environment.add_filter(name, move |state: &State, given: Rest<ValueOrKwargs>| {
            apply(state, name, wants, given)
        });
    }
    for (name, wants) in COLLECTING {
        environment.add_filter(name, move |state: &State, given: Rest<ValueOrKwargs>| {
            adopt(state, &apply(state, name, wants, given)?)
        });
    }
    // These look up other filters and tests, so they run in the template's own state.
    let passing_on = [
        ("map", Jinja::from_function(filters::map)),
        ("select", Jinja::from_function(filters::select)),
        ("reject", Jinja::from_function(filters::reject)),
        ("selectattr", Jinja::from_function(filters::selectattr)),
        ("rejectattr", Jinja::from_function(filters::rejectattr)),
        ("chain", Jinja::from_function(filters::chain)),
        ("zip", Jinja::from_function(filters::zip)),
    ];
    for (name, filter) in passing_on {
        environment.add_filter(
            name,
            move |state: &mut State, given: Rest<ValueOrKwargs>| {
                let given = given.into_values();
                reserve_items(given.first().and_then(Jinja::len).unwrap_or(0))?;
                // minijinja turns whatever stands in the place of a name into text.
                let names = match name {
                    "select" | "reject" => 1,
                    "selectattr" | "rejectattr" => 2,
                    _ => 0,
                };
                for argument in given.iter().skip(1).take(names) {
                    check_nesting(state, argument)?;
                }
                let made = filter.call(state, &given)?;
                adopt(state, &made)
            },
        );
    }
    environment.add_filter("attr", item);
    environment.add_filter("reverse", reverse);
    environment.add_filter("pprint", pprint);
    register_tests(environment);
    register_functions(environment);
}

fn register_tests(environment: &mut Environment) {
    for name in TESTS_OF_KIND {
        environment.add_test(name, move |given: Rest<Jinja>| {
            let values = given.iter().map(|value| plain(&object_as_text(value)));
            native::test(name, &values.collect::<Vec<_>>())
        });
    }
    for name in ["startingwith", "endingwith"] {
        environment.add_test(name, move |state: &State, text: &Jinja, part: &Jinja| {
            let texts = [
                prepare(state, text, Printed)?,
                prepare(state, part, Printed)?,
            ];
            native::test(name, &texts)
        });
    }
    for name in ["true", "false", "boolean"] {
        environment.add_test(name, move |value: &Jinja| {
            native::test(name, &[meaning(value)])
        });
    }
}

fn register_functions(environment: &mut Environment) {
    environment.add_function("debug", debug);
    let range = Jinja::from_function(functions::range);
    environment.add_function("range", move |state: &mut State, given: Rest<Jinja>| {
        range.call(state, &given.iter().map(meaning).collect::<Vec<_>>())
    });
    environment.add_function(
        "dict",
        |state: &State, map: Option<Jinja>, added: Kwargs| match map.unwrap_or_default() {
            map if map.is_undefined() || map.kind() == ValueKind::Map => {
                Dict::merging(state, &[map, added.into()])
            }
            refused => functions::dict(Some(refused), added),
        },
    );
    environment.add_function("namespace", namespace);
}

fn namespace(state: &mut State, fields: Option<ValueOrKwargs>) -> Result<Jinja, Error> {
    anchors::start(state);
    let namespace = functions::namespace(fields)?;
    for name in namespace.try_iter()? {
        admit(state, &namespace.get_item(&name)?)?;
    }
    Ok(namespace)
}

/// Runs minijinja's filter on the arguments that it wants.
fn apply(
    state: &State,
    name: &str,
    wants: &[Wants],
    given: Rest<ValueOrKwargs>,
) -> Result<Jinja, Error> {
    let mut arguments = given.into_values();
    // `int(base=16)` reads the cell `10` as 16.
    let reads_digits = name == "int" && argument(&arguments, 2, "base").is_some();
    for (index, argument) in arguments.iter_mut().enumerate() {
        let wanted = match wants.get(index) {
            _ if reads_digits && index == 0 => Text,
            wanted => wanted.copied().unwrap_or(Number),
        };
        if index > 0 && matches!(wanted, Text) {
            check_nesting(state, argument)?;
        }
        *argument = prepare(state, argument, wanted)?;
    }
    reserve(size_of_result(name, &arguments))?;
    let result = native::filter(name, &arguments)?;
    reserve(0)?;
    Ok(result)
}

fn prepare(state: &State, argument: &Jinja, wanted: Wants) -> Result<Jinja, Error> {
    if argument.is_kwargs() {
        let pairs = argument.as_object().and_then(|map| map.try_iter_pairs());
        let pairs = pairs.into_iter().flatten();
        let options = pairs.map(|(name, value)| (name.to_string(), meaning(&value)));
        return Ok(Kwargs::from_iter(options).into());
    }
    Ok(match wanted {
        Printed if argument.as_str().is_none() => stringify(state, argument)?.as_ref().into(),
        Printed | Any => argument.clone(),
        Text => meaning(&cell_as_text(&object_as_text(argument))),
        Number => meaning(argument),
    })
}

/// An argument that may be given in order or by name.
fn argument(arguments: &[Jinja], index: usize, name: &str) -> Option<Jinja> {
    match arguments.get(index) {
        Some(value) if !value.is_kwargs() => Some(value.clone()),
        _ => {
            let options = arguments.last().filter(|last| last.is_kwargs())?;
            options.get_attr(name).ok().filter(|it| !it.is_undefined())
        }
    }
}

/// The bytes that a filter will need, for those whose result can be many times their input.
fn size_of_result(name: &str, arguments: &[Jinja]) -> usize {
    let text = |index: usize| arguments.get(index).and_then(Jinja::as_str);
    let number = |index: usize, name: &str| argument(arguments, index, name)?.as_usize();
    let slots = |count: usize| count.saturating_mul(size_of::<Jinja>());
    let item_count = || arguments.first().and_then(Jinja::len).unwrap_or(0);
    let input = text(0).unwrap_or("");
    match name {
        "replace" => {
            let matches = input.matches(text(1).unwrap_or(""));
            let count = matches
                .take(number(3, "count").unwrap_or(usize::MAX))
                .count();
            count.saturating_mul(text(2).map_or(0, str::len))
        }
        "indent" => {
            let width = number(1, "width").unwrap_or(0);
            width.saturating_mul(input.lines().count() + 1)
        }
        "lines" => slots(input.lines().count()),
        "split" => {
            let most = number(2, "maxsplits").unwrap_or(usize::MAX);
            slots(match text(1) {
                Some(separator) => input.split(separator).take(most).count(),
                None => input.split_whitespace().take(most).count(),
            })
        }
        "list" => slots(item_count()),
        // With nothing to fill a batch with, its size is only an upper bound.
        "batch" if arguments.len() < 3 => slots(item_count()),
        "batch" | "slice" => slots(item_count().saturating_add(number(1, "count").unwrap_or(0))),
        _ => 0,
    }
}

fn pprint(state: &State, value: &Jinja) -> Result<String, Error> {
    check_nesting(state, value)?;
    format_within_limit(format_args!("{value:#?}"))
}

/// With no argument it shows every variable.
fn debug(state: &State, values: Rest<Jinja>) -> Result<String, Error> {
    match values.as_slice() {
        [] => {
            for name in state.known_variables() {
                check_nesting(state, &state.lookup(&name).unwrap_or_default())?;
            }
            format_within_limit(format_args!("{state:#?}"))
        }
        [value] => pprint(state, value),
        values => pprint(state, &values.to_vec().into()),
    }
}

fn reverse(state: &State, value: &Jinja) -> Result<Jinja, Error> {
    if value.kind() != ValueKind::Seq {
        let text_or_items = meaning(&cell_as_text(value));
        return adopt(state, &native::filter("reverse", &[text_or_items])?);
    }
    let backwards = Bounds {
        start: None,
        stop: None,
        step: -1,
    };
    Ok(Slice::of(value, &backwards))
}

fn join(state: &State, items: &Jinja, separator: Option<&Jinja>) -> Result<String, Error> {
    let separator = match separator {
        Some(separator) => print(state, separator)?,
        None => "".into(),
    };
    visit_items(state, items.len().unwrap_or(0))?;
    let mut joined = String::new();
    for (index, item) in native::items(state, items)?.enumerate() {
        let item = item?;
        let text = print(state, &item)?;
        reserve(separator.len() + text.len())?;
        if index > 0 {
            joined.push_str(&separator);
        }
        joined.push_str(&text);
    }
    Ok(joined)
}
