//! Enum values, and the namespaces that name enums.

use std::ops::Range;
use std::sync::Arc;

use super::{Parser, Prefix, Scope};
use crate::ue::header::tokens::Kind as TokenKind;
use crate::ue::header::vocabulary::is_macro_name;
use crate::ue::header::{specifiers, spelling};
use crate::ue::model::{DefaultSource, EnumValue, Kind, Property, Symbol};

impl Parser<'_> {
    pub(super) fn enum_values(
        &mut self,
        body: Range<usize>,
        scope: &Scope,
        reflected: bool,
    ) -> Vec<EnumValue> {
        let tokens = self.tokens;
        let mut values = Vec::new();
        for mut item in self.enum_items(body) {
            // Macros that stand for values, or that switch a warning off.
            while item.start < item.end
                && is_macro_name(tokens.text(item.start))
                && self.precedes_value(item.clone())
            {
                item.start = tokens.after_call(item.start);
            }
            while item.start < item.end && tokens.text(item.end - 1).starts_with("PRAGMA_") {
                item.end -= 1;
            }
            if item.is_empty() {
                continue;
            }
            match self.enum_value(item.clone(), scope) {
                Ok(value) => values.push(EnumValue {
                    symbol: Symbol {
                        reflected,
                        ..value.symbol
                    },
                    ..value
                }),
                Err(stuck) => self.warn(
                    tokens.at(stuck).line,
                    format!(
                        "this enum value was skipped: `{}` was not expected",
                        tokens.text(stuck)
                    ),
                ),
            }
        }
        values
    }

    /// The tokens of each value. The last needs no comma, so one may end each side of an `#if` without it.
    fn enum_items(&self, body: Range<usize>) -> Vec<Range<usize>> {
        let tokens = self.tokens;
        let outer = tokens.at(body.start - 1).condition;
        let mut items = Vec::new();
        for mut item in tokens.split_commas(body) {
            for at in tokens.outermost(item.clone()).skip(1) {
                let sides = [item.start, at].map(|at| tokens.at(at).condition);
                let is_other_side = sides[0] != sides[1] && !sides.contains(&outer);
                let follows_value =
                    tokens.at(at - 1).kind != TokenKind::Punctuation || tokens.is(at - 1, ")");
                let is_name = tokens.is_word(at) && !tokens.is(at + 1, "(");
                if is_other_side && follows_value && is_name {
                    items.push(item.start..at);
                    item.start = at;
                }
            }
            items.push(item);
        }
        items
    }

    /// Whether the word in capitals that starts `item` is a macro, and not the value's name.
    fn precedes_value(&self, item: Range<usize>) -> bool {
        let tokens = self.tokens;
        let next = item.start + 1;
        if tokens.is(next, "(") || tokens.text(item.start).starts_with("PRAGMA_") {
            return true;
        }
        // In `MODE_OLD LIB_DEPRECATED` the macro is the second, since an attribute follows the name.
        let is_attribute = is_macro_name(tokens.text(next)) && !tokens.starts_line(next);
        next < item.end && tokens.is_word(next) && !tokens.is(next + 1, "(") && !is_attribute
    }

    fn enum_value(&self, item: Range<usize>, scope: &Scope) -> Result<EnumValue, usize> {
        let tokens = self.tokens;
        if !tokens.is_word(item.start) {
            return Err(item.start);
        }
        let (mut prefix, mut value, mut at) =
            (Prefix::new(item.start), None::<Vec<usize>>, item.start + 1);
        while at < item.end {
            let arguments = tokens
                .parenthesised(at + 1)
                .filter(|_| tokens.is(at, "UMETA"));
            at = if let Some(arguments) = arguments {
                specifiers::read_flat(tokens, arguments.clone(), &mut prefix.meta);
                arguments.end + 1
            } else if let Some(value) = &mut value {
                if self.has_run_on(at) {
                    return Err(at);
                }
                value.push(at);
                at + 1
            } else if tokens.is(at, "=") {
                value = Some(Vec::new());
                at + 1
            } else {
                self.decoration(at, &mut prefix)
                    .or(is_macro_name(tokens.text(at)).then(|| tokens.after_call(at)))
                    .ok_or(at)?
            };
        }
        let end = item.end + usize::from(tokens.is(item.end, ","));
        let symbol = self.symbol(&prefix, item.start, tokens.text(item.start), end, scope);
        Ok(EnumValue {
            hidden: symbol.meta.has("Hidden"),
            value: value.map(|value| spelling::expression(tokens, value).into()),
            symbol,
        })
    }

    /// The values of an enum that has no name.
    pub(super) fn enum_constants(&mut self, body: Range<usize>, scope: &Scope) {
        for EnumValue { symbol, value, .. } in self.enum_values(body, scope, false) {
            let default_source = value.is_some().then_some(DefaultSource::Header);
            self.header.constants.push(Arc::new(Property {
                symbol,
                ty: "enum".into(),
                bits: None,
                default: value,
                default_source,
                modifiers: Vec::new(),
                from_macro: false,
            }));
        }
    }

    /// `namespace EMode { enum Type { ... }; }` is the enum `EMode`. Any other namespace only keeps its comment.
    pub(super) fn finish_namespace(&mut self, namespace: Symbol, path: &str, first_type: usize) {
        let named = self.header.types[first_type..].iter_mut().find(|ty| {
            ty.kind == Kind::Enum
                && ty.symbol.scope() == path
                && (namespace.reflected || *ty.symbol.name == *"Type")
        });
        let Some(ty) = named.map(Arc::make_mut) else {
            return self
                .header
                .namespaces
                .extend(namespace.doc.map(|doc| (path.into(), doc)));
        };
        let inner = std::mem::take(&mut ty.symbol);
        let doc = namespace.doc.clone().or(inner.doc.clone());
        let (name, line, span) = (
            namespace.name.clone(),
            namespace.line,
            namespace.span.clone(),
        );
        ty.symbol = Symbol {
            name,
            qualified_name: path.into(),
            line,
            span,
            doc,
            ..if inner.reflected { inner } else { namespace }
        };
        ty.head = format!("namespace {} {{ {} }}", ty.symbol.name, ty.head).into();
        for value in &mut ty.values {
            let qualified_name = format!("{path}::{}", value.symbol.name).into();
            let symbol = Symbol {
                qualified_name,
                reflected: ty.symbol.reflected,
                ..value.symbol.clone()
            };
            *value = Arc::new(EnumValue {
                symbol,
                value: value.value.clone(),
                hidden: value.hidden,
            });
        }
    }
}
