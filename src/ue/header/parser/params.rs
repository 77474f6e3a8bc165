//! The parameters of a function or a delegate.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::{Parser, Prefix, Stuck};
use crate::ue::header::spelling;
use crate::ue::header::vocabulary::{is_builtin_type, is_macro_name};
use crate::ue::model::{Direction, Param, Symbol};

impl Parser<'_> {
    /// The tokens of each parameter in a function's `list`.
    pub(super) fn param_items(&self, list: Range<usize>) -> Result<Vec<Range<usize>>, Stuck> {
        let tokens = self.tokens;
        if let Some(stray) = tokens
            .outermost(list.clone())
            .find(|at| tokens.is(*at, ";"))
        {
            return Err(Stuck(stray));
        }
        if list.len() == 1 && tokens.is(list.start, "void") {
            return Ok(Vec::new());
        }
        Ok(tokens.split_commas(list))
    }

    /// A dynamic delegate gives the name apart from the type.
    pub(super) fn param(&self, range: Range<usize>, given_name: Option<usize>) -> Param {
        let tokens = self.tokens;
        let equals = tokens
            .outermost(range.clone())
            .find(|at| tokens.is(*at, "="));
        let (mut prefix, mut kept, mut at) = (Prefix::default(), Vec::new(), range.start);
        let mut pointer_name = None;
        while at < equals.unwrap_or(range.end) {
            let is_marker =
                matches!(tokens.text(at), "IN" | "OUT" | "INOUT") && tokens.is_word(at + 1);
            if let Some(next) = self
                .decoration(at, &mut prefix)
                .or(is_marker.then_some(at + 1))
            {
                at = next;
                continue;
            }
            pointer_name = pointer_name.or(self.bracketed(at).map(|found| found.name));
            kept.extend(at..tokens.step(at).min(range.end));
            at = tokens.step(at);
        }
        let names = self.type_names(&kept);
        let own_name = names
            .last()
            .filter(|last| names.len() > 1 && last.len() == 1)
            .map(|last| kept[last.start])
            .filter(|name| {
                let is_last = kept.last() == Some(name) || tokens.is(name + 1, "[");
                is_last && !is_builtin_type(tokens.text(*name))
            });
        let name = given_name.or(pointer_name).or(own_name);
        let ty: Vec<usize> = kept
            .iter()
            .copied()
            .filter(|at| Some(*at) != name)
            .collect();
        let has_macro = names.len() > 2
            && names
                .iter()
                .any(|name| is_macro_name(tokens.text(kept[name.start])));
        let ty = if has_macro {
            self.without_macros(ty.clone()).unwrap_or(ty)
        } else {
            ty
        };

        let direction = match self.is_mutable_reference(&ty) {
            false => Direction::In,
            true if prefix.return_meta.has("Ref") => Direction::InOut,
            true => Direction::Out,
        };
        let default = equals.map(|equals| spelling::expression(tokens, equals + 1..range.end));
        let shown = kept
            .into_iter()
            .filter(|at| Some(*at) == name || ty.binary_search(at).is_ok());
        let mut declaration = spelling::declaration(tokens, shown.chain(given_name));
        declaration.extend(default.iter().flat_map(|default| [" = ", default]));
        Param {
            name: name.map(|at| tokens.text(at).into()),
            ty: spelling::declaration(tokens, ty).into(),
            default: default.map(Into::into),
            direction,
            display_name: prefix.return_meta.text("DisplayName").cloned(),
            doc: None,
            declaration: declaration.into(),
        }
    }

    /// `T&` and `const T*&`, but not `const T&`, `T const&` or `T* const&`.
    fn is_mutable_reference(&self, ty: &[usize]) -> bool {
        let text = |position: usize| ty.get(position).map_or("", |at| self.tokens.text(*at));
        let referent = text(ty.len().wrapping_sub(2));
        text(ty.len().wrapping_sub(1)) == "&"
            && (referent == "*" || (referent != "const" && text(0) != "const"))
    }
}

/// Gives each parameter its `@param` text, which wins over a comment beside it.
pub fn documented(params: Vec<Param>, owner: &Symbol) -> Vec<Arc<Param>> {
    let tags = match &owner.doc {
        Some(doc) if !params.is_empty() => crate::ue::header::doc::declared_params(doc, &params),
        _ => Cow::default(),
    };
    let document = |param: Param| {
        let tag = tags
            .iter()
            .take(1000)
            .find(|(name, text)| Some(name) == param.name.as_ref() && !text.is_empty());
        Arc::new(Param {
            doc: tag.map(|(_, text)| text.clone()).or(param.doc),
            ..param
        })
    };
    params.into_iter().map(document).collect()
}
