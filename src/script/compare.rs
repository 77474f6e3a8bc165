//! Comparisons that rhai would answer with a silent false.

use std::any::TypeId;

use rhai::{Engine, FLOAT, INT, ImmutableString};

use super::values::{Handle, print};
use super::{raise, register_any};
use crate::diagnostic::error;

pub fn register(engine: &mut Engine) {
    for operator in ["==", "!=", "<", "<=", ">", ">="] {
        for text in [TypeId::of::<ImmutableString>(), TypeId::of::<char>()] {
            for number in [TypeId::of::<INT>(), TypeId::of::<FLOAT>()] {
                for types in [[text, number], [number, text]] {
                    register_any(engine, operator, &types, 0, move |_, sides| {
                        let hint = "make both numbers with parse_int(text) or parse_float(text), or both text with number.to_string()";
                        Err(raise(
                            error!("cannot compare text with a number: {:?} {operator} {:?}", sides[0], sides[1])
                                .hint(hint),
                        ))
                    });
                }
            }
        }
    }
    // A subclass or a ticket equals the text that it prints as.
    let (handle, text) = (TypeId::of::<Handle>(), TypeId::of::<ImmutableString>());
    for (operator, equal) in [("==", true), ("!=", false)] {
        for types in [[handle, text], [text, handle], [handle, handle]] {
            register_any(engine, operator, &types, 0, move |_, sides| {
                Ok(((print(sides[0])? == print(sides[1])?) == equal).into())
            });
        }
    }
}
