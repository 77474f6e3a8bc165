//! Which of the comments around a declaration, a name of a list or a parameter is its own.

use std::ops::Range;

use super::lists::Variable;
use super::{Parser, Prefix};
use crate::ue::header::tokens::Comment;
use crate::ue::header::{comments, noise};
use crate::ue::model::Param;

impl Parser<'_> {
    /// The comment of the declaration whose name is at token `name_at`, and which ends before token `end`.
    pub(super) fn comment(&self, prefix: &Prefix, name_at: usize, end: usize) -> Option<String> {
        let (tokens, last) = (self.tokens, end - 1);
        let name = tokens.text(name_at);
        let above = self.comment_above(prefix, name);
        if above.is_some() && !comments::item_points_back(tokens, last) {
            return above;
        }
        // `}; // class FThing` says where a body ends, not what it is for.
        let ends_body = tokens.is(last, "}")
            || (tokens.is(last, ";") && tokens.is(last.saturating_sub(1), "}"));
        let is_one_line = tokens.at(last).line == tokens.at(name_at).line;
        let beside = if (ends_body && !is_one_line) || prefix.yields_last_comment {
            None
        } else {
            comments::beside_item(tokens, last)
        };
        let beside_macro = || {
            prefix
                .reflection
                .and_then(|_| comments::trailing(tokens, prefix.code_start - 1))
        };
        beside
            .or(above)
            .or_else(|| self.comment_in_prefix(prefix, name))
            .or_else(beside_macro)
            .or_else(|| self.comment_before_body(name_at..end))
    }

    /// `struct FDoor ///< Text` above the `{`. With no arrow, such a comment is as often code: `// : public FBase`.
    fn comment_before_body(&self, from_name: Range<usize>) -> Option<String> {
        let tokens = self.tokens;
        let open = tokens
            .outermost(from_name.clone())
            .find(|at| tokens.is(*at, "{"))?;
        let last = open - 1;
        let ends_line_of_name = tokens.at(last).line == tokens.at(from_name.start).line;
        if ends_line_of_name && comments::item_points_back(tokens, last) {
            comments::trailing(tokens, last)
        } else {
            None
        }
    }

    fn comment_above(&self, prefix: &Prefix, name: &str) -> Option<String> {
        // `/** Combat Interface */` above a virtual function is the title of a group of them.
        let is_title = |text: &String| {
            (prefix.has("virtual") || prefix.has("override")) && noise::names_interface(text)
        };
        prefix
            .reflection
            .filter(|at| *at > prefix.start)
            .and_then(|at| comments::leading(self.tokens, at, name))
            .or_else(|| comments::above_item(self.tokens, prefix.start, name))
            .filter(|text| !is_title(text))
    }

    /// Some put the comment on a line of its own under `UPROPERTY(...)`, `template <...>` or `UE_DEPRECATED(...)`.
    fn comment_in_prefix(&self, prefix: &Prefix, name: &str) -> Option<String> {
        let tokens = self.tokens;
        let range = prefix.start..prefix.end + 1;
        if range.len() < 2 || tokens.comments_among(range.start + 1..range.end).is_empty() {
            return None;
        }
        tokens
            .outermost(range)
            .skip(1)
            .filter(|at| tokens.starts_line(*at))
            .find_map(|at| comments::leading(tokens, at, name))
    }

    /// The comment of each name of `float Width, Height;`. One beside a name is also about the names before it on
    /// its line. A name with none has the comment above the list.
    pub(super) fn list_comments(
        &self,
        variables: &[Variable],
        prefix: &Prefix,
    ) -> Vec<Option<String>> {
        let tokens = self.tokens;
        let (Some(first), Some(last)) = (variables.first(), variables.last()) else {
            return Vec::new();
        };
        let line_of = |variable: &Variable| tokens.at(variable.name_at).line;
        let is_one_line = line_of(first) == line_of(last);
        let shared = self
            .comment_above(prefix, tokens.text(first.name_at))
            .or_else(|| self.comment_in_prefix(prefix, ""));
        // The editor shows the comment above a reflected list for each of its names.
        let shared_wins = shared.is_some() && (is_one_line || prefix.reflection.is_some());

        let mut found = Vec::new();
        let (mut beside, mut points_back, mut line) = (None, false, 0);
        for variable in variables.iter().rev() {
            let separator = variable.item.end - 1;
            let own = comments::beside_item(tokens, separator);
            if own.is_some() || line_of(variable) != line {
                beside = own;
                points_back = comments::item_points_back(tokens, separator);
            }
            line = line_of(variable);
            let above = match variable.name_at == first.name_at {
                true => None,
                false => comments::above_item(tokens, variable.item.start, ""),
            };
            let ranked = if points_back {
                [&beside, &above, &shared]
            } else if shared_wins {
                [&above, &shared, &beside]
            } else {
                [&above, &beside, &shared]
            };
            found.push(ranked.into_iter().flatten().next().cloned());
        }
        found.reverse();
        found
    }

    /// Gives parameters the comments inside their `list`. `items` has the tokens of each, and `last` is the last
    /// token of the declaration. Says whether the comment after that token went to the last parameter.
    pub(super) fn comment_params(
        &self,
        params: &mut [Param],
        items: &[Range<usize>],
        last: usize,
    ) -> bool {
        let tokens = self.tokens;
        let (Some(first), Some(final_item)) = (items.first(), items.last()) else {
            return false;
        };
        let inside = tokens.comments_among(first.start..final_item.end + 1);
        if !self.with_docs || inside.is_empty() {
            return false;
        }
        let mut has_comments_beside = false;
        for (param, item) in params.iter_mut().zip(items) {
            let beside = self.beside_param(param, item.clone());
            has_comments_beside |= beside.is_some();
            param.doc = beside.or_else(|| self.above_param(item.start)).map(flowing);
        }
        // Where each line ends in a parameter's comment, so does the line of the `)`.
        if !has_comments_beside || !tokens.starts_line(final_item.start) {
            return false;
        }
        let line_end = self.last_on_line(final_item.start..last + 1);
        match params.last_mut() {
            Some(param) if param.doc.is_none() && line_end >= final_item.end => {
                param.doc = comments::trailing(tokens, line_end).map(flowing);
                param.doc.is_some() && line_end == last
            }
            _ => false,
        }
    }

    /// The last token of `range` that is on the line of its first.
    fn last_on_line(&self, range: Range<usize>) -> usize {
        let first = range.start;
        let line = self.tokens.at(first).line;
        let on_line = range.take_while(|at| self.tokens.at(*at).line == line);
        on_line.last().unwrap_or(first)
    }

    fn beside_param(&self, param: &Param, item: Range<usize>) -> Option<String> {
        let tokens = self.tokens;
        let last = item.end - usize::from(!tokens.is(item.end, ","));
        let text = comments::beside_item(tokens, last)?;
        // `int32 /*Unused*/` and `float Scale /*= 1*/` hold code.
        let is_inline = tokens
            .comments_before(item.end)
            .first()
            .is_some_and(is_plain_block);
        let is_name = is_inline || text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let is_code = (is_name && param.name.is_none()) || is_parameter_code(&text);
        (!is_code).then_some(text)
    }

    fn above_param(&self, start: usize) -> Option<String> {
        let tokens = self.tokens;
        // `/*out*/ int32& Count` holds a marker.
        let is_marker = |comment: &Comment| {
            is_plain_block(comment) && comment.last_line == tokens.at(start).line
        };
        if tokens.comments_before(start).last().is_some_and(is_marker) {
            return None;
        }
        comments::above_item(tokens, start, "").filter(|text| !is_parameter_code(text))
    }
}

/// `/* */`, as against `/** */` and `/*! */`.
fn is_plain_block(comment: &Comment) -> bool {
    let body = comment.text.strip_prefix("/*");
    body.is_some_and(|body| !body.starts_with(['*', '!']))
}

/// A default value or another parameter that was commented out, or the mark of a direction.
fn is_parameter_code(text: &str) -> bool {
    let directions = ["in", "out", "inout", "in/out"];
    let is_direction = directions.iter().any(|it| it.eq_ignore_ascii_case(text));
    is_direction || text.starts_with(['=', ',']) || text.ends_with(',')
}

/// A parameter's text is one line.
fn flowing(text: String) -> crate::data::Text {
    text.split_whitespace().collect::<Vec<_>>().join(" ").into()
}
