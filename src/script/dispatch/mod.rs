//! Finding what a name calls: a `fn` of the template, a method of pet's values, a built-in macro,
//! or one of rhai's functions on text and numbers.

mod data;
mod general;
mod list_changes;
mod list_queries;
mod maps;
mod ranges;
mod sorting;
mod standard;
mod texts;
mod unknown;

pub use unknown::usual_names;

use rhai::Dynamic;

use super::calling::{Callback, Shape, apply, run_definition};
use super::effects::Effect;
use super::function::{Definition, Function};
use super::raising::{RhaiResult, raise};
use super::runtime::Call;
use super::value::convert::{to_values, type_name};
use super::value::{Held, from_value, held, held_mut, is_callable};
pub use unknown::{habit, is_known};

/// What a method gave, or `None` when the value has no such method for these arguments.
type Answer = RhaiResult<Option<Dynamic>>;

/// A name being called, and the arguments after the value that it is called on.
#[derive(Clone, Copy)]
struct Request<'a> {
    call: &'a Call<'a>,
    function: &'a Function,
    arguments: &'a [Dynamic],
}

impl<'a> Request<'a> {
    fn name(self) -> &'a str {
        &self.function.name
    }

    fn callback(self, value: &Dynamic, shapes: &[Shape]) -> RhaiResult<Callback<'a>> {
        Callback::new(self.call, self.function, value, shapes)
    }
}

/// `function(arguments)`
pub fn call(call: &Call, function: &Function, mut arguments: Vec<Dynamic>) -> RhaiResult {
    if let Some(definition) = function.definition(arguments.len()) {
        return run_definition(call, definition, None, arguments);
    }
    if arguments.is_empty() {
        return call_plain_function(call, function, arguments);
    }
    let mut receiver = arguments.remove(0);
    if is_built_in_change(function, &receiver) {
        return change_built_in(call, function, &mut receiver, arguments);
    }
    read(call, function, &receiver, arguments)
}

/// Whether `receiver.function(...)` may change `receiver`, and so needs it and no copy.
pub fn needs_receiver(function: &Function, receiver: &Dynamic, count: usize) -> bool {
    member(function, receiver).is_some()
        || scripted_method(function, receiver, count).is_some()
        || is_built_in_change(function, receiver)
}

/// `receiver.function(arguments)`, where any change to `receiver` is lost.
pub fn call_method(
    call: &Call,
    function: &Function,
    receiver: &Dynamic,
    arguments: Vec<Dynamic>,
) -> RhaiResult {
    if needs_receiver(function, receiver, arguments.len()) {
        return change(call, function, &mut receiver.clone(), arguments);
    }
    read(call, function, receiver, arguments)
}

/// `receiver.function(arguments)`, for a call of which [`needs_receiver`] holds.
pub fn change(
    call: &Call,
    function: &Function,
    receiver: &mut Dynamic,
    arguments: Vec<Dynamic>,
) -> RhaiResult {
    if let Some(member) = member(function, receiver) {
        return apply(call, &member, Some(receiver), arguments);
    }
    if let Some(definition) = scripted_method(function, receiver, arguments.len()) {
        return run_definition(call, definition, Some(receiver), arguments);
    }
    change_built_in(call, function, receiver, arguments)
}

/// The function that a map holds under the method's name. It comes before any other.
fn member(function: &Function, receiver: &Dynamic) -> Option<Dynamic> {
    match held(receiver).as_deref() {
        Some(Held::Dict(dict)) => dict.get(&function.name).filter(is_callable),
        _ => None,
    }
}

fn scripted_method<'a>(
    function: &'a Function,
    receiver: &Dynamic,
    count: usize,
) -> Option<&'a Definition> {
    if function.definitions.is_empty() {
        return None;
    }
    let for_its_type = function.method_of(Some(type_name(receiver)), count);
    for_its_type.or_else(|| function.definition(count))
}

fn is_built_in_change(function: &Function, receiver: &Dynamic) -> bool {
    if !function.effect.changes_value() {
        return false;
    }
    match (function.name.as_str(), held(receiver).as_deref()) {
        (_, Some(Held::Object(object))) if object.as_text().is_none() => false,
        // It cuts an array in two, but only reads text.
        ("split", kind) => matches!(kind, Some(Held::List(_))),
        _ => true,
    }
}

fn change_built_in(
    call: &Call,
    function: &Function,
    receiver: &mut Dynamic,
    arguments: Vec<Dynamic>,
) -> RhaiResult {
    let request = Request {
        call,
        function,
        arguments: &arguments,
    };
    let mut answer = match held_mut(receiver).as_deref_mut() {
        Some(Held::List(list)) => list_changes::answer(request, list)?,
        Some(Held::Dict(dict)) => maps::change(request, dict)?,
        _ => None,
    };
    if answer.is_none() {
        answer = texts::change(request, receiver)?;
    }
    if answer.is_none() {
        answer = standard::change(request, receiver)?;
    }
    match answer {
        Some(_) if function.effect == Effect::Reshapes => {
            Ok(Held::ChangedInPlace(function.name.clone()).into())
        }
        Some(result) => Ok(result),
        None => {
            let all = [std::slice::from_ref(&*receiver), &arguments].concat();
            Err(unknown::function(call, function, &all))
        }
    }
}

fn read(
    call: &Call,
    function: &Function,
    receiver: &Dynamic,
    mut arguments: Vec<Dynamic>,
) -> RhaiResult {
    let request = Request {
        call,
        function,
        arguments: &arguments,
    };
    let answer = match held(receiver).as_deref() {
        Some(Held::List(list)) => list_queries::answer(request, list)?,
        Some(Held::Dict(dict)) => maps::read(request, dict)?,
        Some(Held::Object(object)) => match data::method_of_object(request, object)? {
            None => texts::read(request, receiver)?,
            answer => answer,
        },
        _ => texts::read(request, receiver)?,
    };
    if let Some(result) = answer {
        return Ok(result);
    }
    if let Some(result) = data::lookup(request, receiver)? {
        return Ok(result);
    }
    arguments.insert(0, receiver.clone());
    call_plain_function(call, function, arguments)
}

/// Calls a function that belongs to no one type.
fn call_plain_function(call: &Call, function: &Function, arguments: Vec<Dynamic>) -> RhaiResult {
    if let Some(builtin) = function.builtin {
        let host = call.host();
        let place = || host.place(call.rhai.call_position());
        let result = builtin.call(host.context(), &to_values(&arguments)?, &place);
        return result.map(from_value).map_err(raise);
    }
    let request = Request {
        call,
        function,
        arguments: &arguments,
    };
    if let Some(result) = general::answer(request)? {
        return Ok(result);
    }
    standard::read(request)?.ok_or_else(|| unknown::function(call, function, &arguments))
}
