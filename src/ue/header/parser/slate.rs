//! The arguments of a Slate widget, which are listed among its properties.

use std::collections::HashSet;
use std::ops::Range;
use std::sync::Arc;

use super::{Parsed, Parser, Prefix, Scope, Stuck};
use crate::data::Text;
use crate::ue::header::spelling;
use crate::ue::model::{Assignment, DefaultSource, Property};

/// What one of the `SLATE_` macros declares.
#[derive(Clone, Copy)]
pub enum Argument {
    Value,
    Attribute,
    Event,
    Style,
    /// The items of a list view.
    Items,
    /// A place for one child widget.
    NamedSlot,
    /// Any number of slots, added with `+`.
    Slots,
    /// The same before Unreal 5, with no name.
    UnnamedSlots,
}

impl Argument {
    pub fn of_macro(word: &str) -> Option<Self> {
        Some(match word.strip_prefix("SLATE_")? {
            "ARGUMENT" | "ARGUMENT_DEFAULT" | "ARGUMENT_DEPRECATED" => Self::Value,
            "ATTRIBUTE" | "ATTRIBUTE_DEPRECATED" => Self::Attribute,
            "EVENT" | "EVENT_DEPRECATED" => Self::Event,
            "ITEMS_SOURCE_ARGUMENT" => Self::Items,
            "STYLE_ARGUMENT" => Self::Style,
            "NAMED_SLOT" | "DEFAULT_SLOT" => Self::NamedSlot,
            "SLOT_ARGUMENT" => Self::Slots,
            "SUPPORTS_SLOT" | "SUPPORTS_SLOT_WITH_ARGS" => Self::UnnamedSlots,
            _ => return None,
        })
    }

    fn modifier(self) -> &'static str {
        match self {
            Self::Value | Self::Items => "slate_argument",
            Self::Attribute => "slate_attribute",
            Self::Event => "slate_event",
            Self::Style => "slate_style",
            Self::NamedSlot | Self::Slots | Self::UnnamedSlots => "slate_slot",
        }
    }

    /// Its type, given the macro's first argument.
    fn ty(self, written: String) -> String {
        match self {
            Self::Value | Self::Event => written,
            Self::Attribute => format!("TAttribute<{written}>"),
            Self::Style => format!("const {written}*"),
            Self::Items => format!("const TArray<{written}>*"),
            Self::NamedSlot => "TSharedRef<SWidget>".into(),
            Self::Slots => format!("TArray<{written}::FSlotArguments>"),
            Self::UnnamedSlots => format!("TArray<{written}*>"),
        }
    }
}

/// The arguments of `SLATE_ARGUMENT_DEPRECATED` or one of its kin.
struct DeprecatedParts {
    /// The type and the name.
    declared: Range<usize>,
    /// The version and the message.
    notice: Range<usize>,
}

impl<'a> Parser<'a> {
    /// Reads from `SLATE_BEGIN_ARGS` to `SLATE_END_ARGS`. Between them stands the widget's struct `FArguments`.
    pub(super) fn slate_arguments(&mut self, begin: usize, widget: &mut Scope<'a>) -> Parsed {
        let tokens = self.tokens;
        let mut body = tokens.after_call(begin);
        let mut initialisers = None;
        if tokens.is(body, ":") {
            initialisers = Some(body);
            body = self.initialisers(body)?.1;
        }
        let has_body = tokens.is(body, "{");
        let start = match tokens.text(body) {
            "{" => tokens.step(body),
            "=" => self.statement_end(body)?,
            _ => body,
        };
        let ends = |at: &usize| {
            matches!(
                tokens.text(*at),
                "SLATE_END_ARGS" | "SLATE_BEGIN_ARGS" | "SLATE_USER_ARGS" | "}" | ""
            )
        };
        let end = tokens.outermost(start..usize::MAX).find(ends);
        let Some(end) = end.filter(|end| tokens.is(*end, "SLATE_END_ARGS")) else {
            let message = format!("this `{}` has no `SLATE_END_ARGS`", tokens.text(begin));
            self.warn(tokens.at(begin).line, message);
            return Ok(start);
        };

        let mut inside = Scope {
            path: widget.qualify("FArguments"),
            class: "FArguments",
            access: widget.access,
            ..Scope::default()
        };
        self.declarations(start, end, &mut inside);
        if has_body {
            let assignments = self.assignments(initialisers, body, &[]);
            set_defaults(&mut inside.properties, &assignments);
        }
        for property in &mut inside.properties {
            Arc::make_mut(property).from_macro = true;
        }
        for function in inside.functions.iter_mut().filter_map(Arc::get_mut) {
            function.from_macro = true;
        }
        widget.properties.append(&mut inside.properties);
        widget.functions.append(&mut inside.functions);
        Ok(tokens.after_call(end))
    }

    /// Reads `SLATE_ARGUMENT(Type, Name)` or one of its kin.
    pub(super) fn slate_argument(
        &mut self,
        at: usize,
        kind: Argument,
        prefix: &Prefix,
        scope: &mut Scope,
    ) -> Parsed {
        let tokens = self.tokens;
        let mut list = tokens.parenthesised(at + 1).ok_or(Stuck(at + 1))?;
        let mut end = list.end + 1;
        let mut prefix = prefix.clone();
        if tokens.text(at).ends_with("_DEPRECATED") {
            let Some(parts) = self.deprecated_parts(kind, list) else {
                return Ok(self.skip_macro(at, "a type, a name, a version and a message"));
            };
            prefix.deprecated = Some(self.deprecation(parts.notice));
            list = parts.declared;
        }
        let last = list.end - 1;
        let is_named = list.len() > 2 && tokens.is(last - 1, ",") && tokens.is_word(last);
        let (name, written) = match kind {
            Argument::UnnamedSlots if !list.is_empty() => ("Slots", list.clone()),
            _ if is_named => (tokens.text(last), list.start..last - 1),
            _ => return Ok(self.skip_macro(at, "a type and a name")),
        };
        let ty = kind.ty(spelling::declaration(tokens, written));

        let mut default = None;
        if tokens.is(at, "SLATE_ARGUMENT_DEFAULT") {
            let start = end;
            end = self.expression_end(start, &[";"])?;
            default = self.initialiser(start..end, &ty)?;
        }
        end += usize::from(tokens.is(end, ";"));

        let mut symbol = self.symbol(&prefix, last, name, end, scope);
        if scope.class != "FArguments" {
            symbol.qualified_name = scope.qualify(&format!("FSlotArguments::{name}")).into();
        }
        scope.properties.push(Arc::new(Property {
            symbol,
            ty: ty.into(),
            bits: None,
            default_source: default.is_some().then_some(DefaultSource::Header),
            default: default.map(Into::into),
            modifiers: vec![kind.modifier()],
            from_macro: true,
        }));
        Ok(end)
    }

    fn deprecated_parts(&self, kind: Argument, list: Range<usize>) -> Option<DeprecatedParts> {
        match (kind, self.tokens.split_commas(list).as_slice()) {
            // After an event's name come the event that replaces it and a converter.
            (Argument::Event, [version, message, ty, name, ..])
            | (Argument::Value | Argument::Attribute, [ty, name, version, message]) => {
                Some(DeprecatedParts {
                    declared: ty.start..name.end,
                    notice: version.start..message.end,
                })
            }
            _ => None,
        }
    }
}

/// The constructor of `FArguments` knows the argument `Angle` as `_Angle`.
fn set_defaults(properties: &mut [Arc<Property>], assignments: &[Assignment]) {
    // Only a hostile file has this many, and the search would be quadratic in them.
    for assignment in assignments.iter().take(1000) {
        let member = assignment.member.as_ref();
        let is_set = |property: &&mut Arc<Property>| {
            let name = property.symbol.name.as_ref();
            match property.from_macro {
                true => member.strip_prefix('_') == Some(name),
                false => member == name,
            }
        };
        let Some(property) = properties.iter_mut().find(is_set).map(Arc::make_mut) else {
            continue;
        };
        property.default = match &assignment.value {
            // `_Content()` says no more than leaving it out.
            Some(value) if value.as_ref() == "()" => continue,
            Some(value) if assignment.is_arguments => {
                Some(format!("{}{value}", property.ty).into())
            }
            value => value.clone(),
        };
        property.default_source = Some(DefaultSource::Constructor);
    }
}

/// Shortens `SDial::FArguments::Angle` to `SDial::Angle`, unless the widget has a member of that name. Such an
/// argument goes last, so that a search by name finds the member.
pub fn name_arguments(widget: &mut Scope) {
    if !widget.properties.iter().any(|property| property.from_macro) {
        return;
    }
    let properties = widget.properties.iter().filter(|it| !it.from_macro);
    let functions = widget.functions.iter().filter(|it| !it.from_macro);
    let taken: HashSet<Text> = properties
        .map(|it| it.symbol.name.clone())
        .chain(functions.map(|it| it.symbol.name.clone()))
        .collect();
    let is_shadowed =
        |property: &Property| property.from_macro && taken.contains(&property.symbol.name);
    for property in &mut widget.properties {
        let is_argument = property.modifiers.iter().any(|it| it.starts_with("slate_"));
        if is_argument && !is_shadowed(property) {
            let symbol = &mut Arc::make_mut(property).symbol;
            symbol.qualified_name = format!("{}::{}", widget.path, symbol.name).into();
        }
    }
    widget.properties.sort_by_key(|it| is_shadowed(it));
}
