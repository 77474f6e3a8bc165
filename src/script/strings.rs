//! Text in rhai: methods that return new text, and joining text with other values.

use std::any::TypeId;

use rhai::{Dynamic, Engine, INT, ImmutableString};

use super::values::print;
use super::{RhaiResult, limits, register_any};

pub fn register(engine: &mut Engine) {
    let (text, character, any) = (TypeId::of::<ImmutableString>(), TypeId::of::<char>(), TypeId::of::<Dynamic>());
    // rhai's own `trim` and `replace` change the variable and return nothing.
    engine.register_fn("trim", |text: &str| text.trim().to_owned());
    engine.register_fn("trim", |character: char| character.to_string().trim().to_owned());
    for from in [text, character] {
        for to in [text, character, any] {
            register_any(engine, "replace", &[text, from, to], 0, |_, arguments| replace(arguments));
        }
    }
    for (name, types) in [("+", [text, any]), ("+", [any, text])] {
        register_any(engine, name, &types, 0, |_, arguments| {
            Ok((print(arguments[0])? + print(arguments[1])?.as_str()).into())
        });
    }
    for name in ["+=", "append"] {
        engine
            .register_fn(name, |text: &mut ImmutableString, other: Dynamic| print(&other).map(|other| *text += other));
    }
    engine.register_fn("pad", |text: &mut ImmutableString, length: INT, filler: char| {
        pad(text, length, &filler.to_string())
    });
    engine.register_fn("pad", pad);
}

fn replace(arguments: &[&mut Dynamic]) -> RhaiResult {
    let (text, from, to) = (print(arguments[0])?, print(arguments[1])?, print(arguments[2])?);
    limits::reserve(text.matches(&from).count().saturating_mul(to.len()))?;
    Ok(text.replace(&from, &to).into())
}

/// As rhai's own, but within the limit on memory.
fn pad(text: &mut ImmutableString, length: INT, filler: &str) -> RhaiResult<()> {
    let missing = usize::try_from(length).unwrap_or(0).saturating_sub(text.chars().count());
    limits::reserve(missing)?;
    *text += filler.chars().cycle().take(missing).collect::<String>();
    Ok(())
}
