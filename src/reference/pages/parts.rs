//! The larger pieces of a full page, as Markdown. They are written here since Jinja takes several times as long.

use std::sync::Arc;

use super::Page;
use super::anchors::member_anchor;
use super::comment::Comment;
use super::filters::{deprecation_notice, facts, symbol_of};
use super::members::{FEWEST_INDEXED, is_visible};
use crate::data::Value;
use crate::markdown::escape::{cell, code_span};
use crate::markdown::prose;
use crate::markdown::text::continue_lines;
use crate::ue::Style;
use crate::ue::model::{Direction, Function, Param, Symbol, Type};

impl Page {
    /// The small print under a declaration, and the notice of its deprecation.
    pub(super) fn facts(&self, value: &Value, symbol: &Symbol) -> String {
        let source = self
            .source_url(symbol)
            .map(|url| format!("[source]({url})"));
        let parts: Vec<String> = Some(facts(value))
            .filter(|facts| !facts.is_empty())
            .into_iter()
            .chain(source)
            .collect();
        let mut text = if parts.is_empty() {
            String::new()
        } else {
            format!("<small>{}</small>\n\n", parts.join(" · "))
        };
        text.extend(
            self.deprecation(symbol)
                .iter()
                .flat_map(|notice| ["> ", notice, "\n\n"]),
        );
        text
    }

    /// The notice that a symbol is deprecated, with links where its comment gave the reason.
    pub fn deprecation(&self, symbol: &Symbol) -> Option<String> {
        let deprecated = symbol.deprecated.as_ref()?;
        let tagged = symbol.doc.as_ref().and_then(|doc| doc.deprecated.as_ref());
        let reason = if tagged.is_some() && tagged == deprecated.message.as_ref() {
            self.with_comment(symbol, &[], |comment| comment.deprecation())
        } else {
            prose::inline(deprecated.message.as_deref().unwrap_or(""))
        };
        if self.style == Style::Full {
            return Some(deprecation_notice(deprecated, &reason));
        }
        Some(format!("**Deprecated** {reason}"))
    }

    /// Everything that a comment says, with the types of the parameters and the result.
    pub(super) fn about(&self, value: &Value) -> String {
        let Some((symbol, params)) = symbol_of(value) else {
            return String::new();
        };
        let paragraphs = self.with_comment(symbol, params, |comment| {
            let mut paragraphs = vec![comment.description()];
            paragraphs.push(self.parameters(comment, symbol, params));
            paragraphs.push(self.result(comment, symbol, value.as_object()));
            paragraphs.extend(comment.closing());
            paragraphs
        });
        let mut text = String::new();
        for paragraph in paragraphs.iter().filter(|text| !text.is_empty()) {
            text.extend([paragraph, "\n\n"]);
        }
        // The list of a type's parents comes next, and would join a list that ends its comment.
        let last_line = text.trim_end().rsplit('\n').next().unwrap_or("");
        let ends_with_list = last_line.starts_with("- ") || last_line.starts_with(' ');
        if ends_with_list
            && value
                .as_object::<Type>()
                .is_some_and(|ty| self.has_relatives(ty))
        {
            text.push_str("<!-- -->\n\n");
        }
        text
    }

    /// Links to a type's members, by name: a paragraph for its properties, and one for its functions.
    pub(super) fn index_of(&self, ty: &Type) -> String {
        let properties = by_own_name(ty.properties.iter().map(|it| &it.symbol));
        let functions = by_own_name(ty.functions.iter().map(|it| &it.symbol));
        let mut text = String::new();
        if properties.len() + functions.len() < FEWEST_INDEXED {
            return text;
        }
        for (title, members) in [
            ("**Properties** ", properties),
            ("**Functions** ", functions),
        ] {
            for (position, symbol) in members.iter().enumerate() {
                let before = if position == 0 { title } else { " · " };
                let anchor = member_anchor(symbol, Some(self.model()));
                text.extend([before, "[", &code_span(&symbol.name), "](#", &anchor, ")"]);
            }
            text.push_str("\n\n");
        }
        text
    }

    /// A comment that one line would flatten, indented to stand in a list's item.
    pub(super) fn blocks(&self, value: &Value, symbol: &Symbol) -> Option<String> {
        let has_blocks = self.with_comment(symbol, &[], |comment| comment.has_blocks());
        has_blocks.then(|| format!("  {}", continue_lines(self.about(value).trim_end(), "  ")))
    }

    /// A table where there is something to say of the parameters, and else links to their types.
    fn parameters(&self, comment: &Comment, symbol: &Symbol, params: &[Arc<Param>]) -> String {
        let needs_row = |param: &Arc<Param>| comment.adds_to_code(symbol, param);
        if params.iter().any(needs_row) {
            return self.parameter_table(comment, params, &symbol.qualified_name);
        }
        let uses = self.uses(symbol, params);
        if uses.is_empty() {
            uses
        } else {
            format!("**Uses** {uses}")
        }
    }

    /// The result, where the comment describes it or its type has a page.
    fn result(&self, comment: &Comment, symbol: &Symbol, function: Option<&Function>) -> String {
        let ty = function.and_then(|function| function.return_type.as_deref());
        let ty = ty.filter(|ty| *ty != "void");
        let ty = ty.map(|ty| self.type_link(ty, &symbol.qualified_name));
        match (ty, comment.returns()) {
            (Some(ty), Some(text)) => format!("**Returns** {ty} — {text}"),
            (None, Some(text)) => format!("**Returns** {text}"),
            (Some(ty), None) if ty.starts_with('[') => format!("**Returns** {ty}"),
            _ => String::new(),
        }
    }

    /// A column that would be empty is left out.
    fn parameter_table(&self, comment: &Comment, params: &[Arc<Param>], scope: &str) -> String {
        let row = |param: &Arc<Param>| {
            let direction = if param.direction == Direction::In {
                String::new()
            } else {
                format!(" *({})*", param.direction.word())
            };
            [
                code_span(param.name.as_deref().unwrap_or("")) + direction.as_str(),
                self.type_link(&param.ty, scope),
                code_span(param.default.as_deref().unwrap_or("")),
                comment.about_with_label(param),
            ]
        };
        let rows: Vec<[String; 4]> = params.iter().map(row).collect();
        let columns: Vec<usize> = (0..4)
            .filter(|column| rows.iter().any(|row| !row[*column].is_empty()))
            .collect();
        let mut table = String::from("|");
        table.extend(columns.iter().flat_map(|column| {
            [
                " ",
                ["Parameter", "Type", "Default", "Description"][*column],
                " |",
            ]
        }));
        table.extend(["\n|", &"---|".repeat(columns.len())]);
        for row in &rows {
            table.push_str("\n|");
            columns
                .iter()
                .for_each(|column| table.extend([" ", &cell(&row[*column]), " |"]));
        }
        table
    }
}

/// The visible members, sorted, and with one of each name.
fn by_own_name<'a>(members: impl Iterator<Item = &'a Symbol>) -> Vec<&'a Symbol> {
    let mut visible: Vec<&Symbol> = members.filter(|symbol| is_visible(symbol)).collect();
    visible.sort_by_key(|symbol| &*symbol.name);
    visible.dedup_by_key(|symbol| &*symbol.name);
    visible
}
