//! Classes, structs and unions.

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::sync::Arc;

use super::{Parsed, Parser, Prefix, Scope, Stuck, slate};
use crate::data::Text;
use crate::ue::header::spelling;
use crate::ue::header::vocabulary::{is_macro_name, is_type_keyword};
use crate::ue::model::{Access, Kind, Symbol, Type};

/// A type's definition up to its `{`.
pub struct TypeHead {
    kind: Kind,
    /// `class`, or `enum class`.
    keywords: Range<usize>,
    /// With its qualifier and template arguments. Empty when the type has no name.
    name: Range<usize>,
    bases: Range<usize>,
    open: usize,
}

/// What the editor's class wizard writes above the `U` half of an interface.
const WIZARD_COMMENT: &str = "This class does not need to be modified.";

impl<'a> Parser<'a> {
    /// Parses what starts with `class`, `struct`, `union` or `enum`.
    pub(super) fn type_or_member(
        &mut self,
        at: usize,
        mut prefix: Prefix,
        scope: &mut Scope<'a>,
    ) -> Parsed {
        let tokens = self.tokens;
        if let Some(head) = self.type_head(at, &mut prefix) {
            return self.type_definition(&head, &prefix, scope, false);
        }
        // `class FThing;` reads as a name with the type `class`.
        let head = self.declarator(at, &mut prefix.clone(), scope.class)?;
        let is_property = prefix
            .reflection
            .is_some_and(|at| tokens.is(at, "UPROPERTY"));
        let is_forward = head
            .ty
            .iter()
            .all(|at| *at < head.name.start && self.is_before_type_name(*at));
        if is_property || !is_forward {
            return self.member(at, prefix, scope);
        }
        // Only an enum names its base without a body.
        if tokens.is(head.end, ":") && !tokens.is(at, "enum") {
            return Err(Stuck(self.skip_statement(head.end)? - 1));
        }
        self.statement_end(head.end - 1)
    }

    fn is_before_type_name(&self, at: usize) -> bool {
        let word = self.tokens.text(at);
        is_type_keyword(word) || (is_macro_name(word) && word.contains('_'))
    }

    /// `None` when no body follows: a forward declaration, or a member such as `class UThing* Thing;`.
    pub(super) fn type_head(&self, keyword: usize, prefix: &mut Prefix) -> Option<TypeHead> {
        let tokens = self.tokens;
        let kind = match tokens.text(keyword) {
            "class" => Kind::Class,
            "struct" => Kind::Struct,
            "union" => Kind::Union,
            _ => Kind::Enum,
        };
        let mut at = keyword
            + 1
            + usize::from(
                kind == Kind::Enum && matches!(tokens.text(keyword + 1), "class" | "struct"),
            );
        let (keywords, mut name) = (keyword..at, at..at);
        loop {
            if let Some(next) = self.decoration(at, prefix) {
                at = next;
                continue;
            }
            let after_call = tokens.after_call(at);
            at = match tokens.text(at) {
                "{" | ":" => break,
                "final" | "sealed" | "abstract" | "FINAL" if !name.is_empty() => at + 1,
                "::" | "<" => {
                    name.end = if tokens.is(at, "<") {
                        tokens.close_angle(at)? + 1
                    } else {
                        at + 2
                    };
                    name.end
                }
                word if is_macro_name(word) && after_call > at + 1 => after_call,
                // An earlier word was a macro, unless this is `struct FThing Variable{...}`.
                _ if tokens.is_word(at)
                    && (name.is_empty()
                        || is_macro_name(tokens.text(name.start))
                        || tokens.text(name.start).contains('_')) =>
                {
                    name = at..at + 1;
                    at + 1
                }
                _ => return None,
            };
        }
        let open = tokens
            .outermost(at..at + 5000)
            .find(|at| matches!(tokens.text(*at), "{" | ";" | "}" | ""))?;
        tokens.is(open, "{").then_some(TypeHead {
            kind,
            keywords,
            name,
            bases: (at + 1).min(open)..open,
            open,
        })
    }

    pub(super) fn type_definition(
        &mut self,
        head: &TypeHead,
        prefix: &Prefix,
        scope: &mut Scope<'a>,
        is_typedef: bool,
    ) -> Parsed {
        let tokens = self.tokens;
        let close = self.body_end(head.open);
        let mut after = close + 1;
        while is_macro_name(tokens.text(after))
            && tokens.is(after + 1, "(")
            && !tokens.starts_line(after)
        {
            after = tokens.after_call(after);
        }
        let has_variables = self.starts_list(after);
        let name = match head.name.is_empty() {
            false => head.name.clone(),
            true if has_variables => {
                let name = self.borrowed_name(after)?;
                name..name + 1
            }
            true => {
                self.anonymous_body(head, close, scope);
                return Ok(after);
            }
        };
        let name_at = tokens
            .outermost(name.clone())
            .filter(|at| tokens.is_word(*at))
            .last()
            .unwrap_or(name.start);
        let end = after + usize::from(tokens.is(after, ";"));
        let mut symbol = self.symbol(prefix, name_at, tokens.text(name_at), end, scope);
        symbol.qualified_name = scope.qualify(&spelling::declaration(tokens, name)).into();
        self.add_type(head, prefix, symbol, tokens.text(name_at), close);
        if !has_variables {
            return Ok(end);
        }
        let (mut variables, end) = self.list_of(&[name_at], after)?;
        let plain = Prefix::new(prefix.start);
        if is_typedef {
            // The name that the type took is no alias too.
            variables.retain(|variable| variable.name_at != name_at);
            self.add_aliases(&variables, &plain, scope);
        } else {
            self.add_variables(variables, &plain, scope);
        }
        Ok(end)
    }

    /// Whether names follow the `}` of a type, as against a `;` or, where that is missing, the next declaration.
    fn starts_list(&self, at: usize) -> bool {
        let tokens = self.tokens;
        let name = at + usize::from(tokens.is(at, "const"));
        let is_name = tokens.is_word(name)
            && !matches!(tokens.text(name), "public" | "protected" | "private")
            && matches!(tokens.text(name + 1), ";" | "," | "[" | "=" | "{" | ":");
        is_name || matches!(tokens.text(name), "*" | "&") || self.bracketed(name).is_some()
    }

    /// `typedef struct { ... } *PName, FName;` and `struct { ... } Member;` take the first plain name that follows,
    /// or else the first.
    fn borrowed_name(&self, list: usize) -> Result<usize, Stuck> {
        let (variables, _) = self.list_of(&[], list)?;
        let plain = variables.iter().find(|variable| variable.ty.is_empty());
        let chosen = plain.or(variables.first()).ok_or(Stuck(list))?;
        Ok(chosen.name_at)
    }

    /// The members of an unnamed union belong to the class around it, and an unnamed enum's values are constants.
    fn anonymous_body(&mut self, head: &TypeHead, close: usize, scope: &mut Scope<'a>) {
        if head.kind == Kind::Enum {
            return self.enum_constants(head.open + 1..close, scope);
        }
        let access = scope.access;
        self.declarations(head.open + 1, close, scope);
        scope.access = access;
    }

    fn add_type(
        &mut self,
        head: &TypeHead,
        prefix: &Prefix,
        symbol: Symbol,
        name: &'a str,
        close: usize,
    ) {
        let tokens = self.tokens;
        // A type comes before those nested in it.
        let index = self.header.types.len();
        self.header.types.push(Arc::default());
        let mut inside = Scope {
            path: symbol.qualified_name.to_string(),
            class: name,
            ..Scope::default()
        };
        let template = prefix
            .template
            .clone()
            .map(|head| spelling::template_head(tokens, head).into());
        let bases = (!head.bases.is_empty())
            .then(|| format!(" : {}", spelling::declaration(tokens, head.bases.clone())));
        let written = format!(
            "{} {name}{}",
            spelling::expression(tokens, head.keywords.clone()),
            bases.unwrap_or_default()
        );
        let mut ty = Type {
            kind: head.kind,
            head: written.into(),
            template,
            ..Type::default()
        };
        if head.kind == Kind::Enum {
            ty.values = self
                .enum_values(head.open + 1..close, &inside, symbol.reflected)
                .into_iter()
                .map(Arc::new)
                .collect();
        } else {
            inside.access = Some(if head.kind == Kind::Class {
                Access::Private
            } else {
                Access::Public
            });
            self.declarations(head.open + 1, close, &mut inside);
            slate::name_arguments(&mut inside);
            ty.bases = tokens
                .split_commas(head.bases.clone())
                .into_iter()
                .map(|base| self.base(base))
                .collect();
            (ty.parent, ty.properties, ty.functions) = (
                ty.bases.first().cloned(),
                inside.properties,
                inside.functions,
            );
        }
        if prefix
            .reflection
            .is_some_and(|at| tokens.is(at, "UINTERFACE"))
        {
            self.interfaces.push(index);
        }
        self.header.types[index] = Arc::new(Type { symbol, ..ty });
    }

    fn base(&self, range: Range<usize>) -> Text {
        let is_keyword = |at: &usize| {
            matches!(
                self.tokens.text(*at),
                "public" | "protected" | "private" | "virtual"
            )
        };
        spelling::declaration(self.tokens, range.filter(|at| !is_keyword(at))).into()
    }

    /// `UINTERFACE() class UFoo` and `class IFoo` are one type, `IFoo`.
    pub(super) fn merge_interfaces(&mut self) {
        if self.interfaces.is_empty() {
            return;
        }
        let types = &mut self.header.types;
        let mut first_named = HashMap::new();
        for (index, ty) in types.iter().enumerate() {
            first_named.entry(ty.symbol.name.clone()).or_insert(index);
        }
        let mut merged = HashSet::new();
        for &index in &self.interfaces {
            let half = types[index].symbol.clone();
            let twin_name = Text::from(half.name.replacen('U', "I", 1));
            let twin = first_named.get(&twin_name).copied().unwrap_or(index);
            let interface = Arc::make_mut(&mut types[twin]);
            interface.kind = Kind::Interface;
            if twin != index {
                interface.symbol = interface_symbol(interface.symbol.clone(), half);
                merged.insert(index);
            }
        }
        let all = std::mem::take(types).into_iter().enumerate();
        let kept = all.filter(|(index, _)| !merged.contains(index));
        *types = kept.map(|(_, ty)| ty).collect();
    }
}

/// The name and place of the `I` class, which is `own`, with the specifiers of its `U` half.
fn interface_symbol(own: Symbol, half: Symbol) -> Symbol {
    let half_doc = half.doc.clone().filter(|doc| *doc.text != *WIZARD_COMMENT);
    Symbol {
        name: own.name,
        qualified_name: own.qualified_name,
        line: own.line,
        span: own.span,
        doc: if half.meta.has("ToolTip") {
            half_doc
        } else {
            own.doc.or(half_doc)
        },
        deprecated: own.deprecated.or(half.deprecated.clone()),
        ..half
    }
}
