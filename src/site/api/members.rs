//! What a header's page shows of one declaration: its code, badges and comment.

use std::sync::Arc;

use super::badges::{self, is_cpp_only};
use super::code::{Aliases, Printer};
use super::draft::Draft;
use super::html::{Html, Term};
use super::relatives::uses_of_member;
use super::view::{Member, Picture, Row, Table};
use crate::data::Text;
use crate::reference::node;
use crate::reference::pages::sheet::Usage;
use crate::reference::pages::{Comment, Page, declaration, member_anchor, summary};
use crate::ue::index::{Entry, Item};
use crate::ue::model::{DefaultSource, Direction, Param, Property, Symbol};

/// Describes the declarations of one header.
pub struct Describer<'a, 'd> {
    pub draft: &'d mut Draft<'a>,
    pub aliases: &'a Aliases,
    /// Finds what comments refer to.
    pub page: Page,
}

impl Describer<'_, '_> {
    /// `uses` are those of the type that it is a member of.
    pub fn member(&mut self, entry: &Entry, name: &Text, uses: &[Arc<Usage>]) -> Member {
        let symbol = entry.symbol();
        let id = self.id_of(entry);
        let mut comment = self.comment(entry);
        comment.terms(&uses_of_member(uses, &id));
        Member {
            id,
            name: name.clone(),
            is_listed: true,
            is_cpp_only: is_cpp_only(&entry.item),
            is_deprecated: symbol.deprecated.is_some(),
            summary: Html::sentence(&summary(&self.draft.site.index, entry)),
            line: self.line(entry),
            code: self.code(entry),
            badges: badges::of_item(&entry.item),
            source: self.source(symbol),
            deprecation: self.deprecation(symbol),
            node: self.node(entry),
            comment,
            ..Member::default()
        }
    }

    /// The values of an enum. `None` for any other type.
    pub fn values(&mut self, entry: &Entry) -> Option<Table> {
        let mut rows = Vec::new();
        for entry in entry.members("values")? {
            let Item::Value(value) = &entry.item else {
                continue;
            };
            let written = value.value.as_deref().unwrap_or("");
            let mut about = self.comment(&entry);
            about.add(&self.deprecation(&value.symbol));
            about.add(&badges::of_item(&entry.item));
            rows.push(Row {
                id: Some(self.id_of(&entry)),
                is_cpp_only: is_cpp_only(&entry.item),
                cells: vec![
                    Html::code(&value.symbol.name, None),
                    self.printer(&entry).inline(written),
                    about,
                ],
            });
        }
        (!rows.is_empty()).then(|| Table::new(&["Name", "Value", "Description"], rows))
    }

    /// The declaration of a type, delegate or function, under its Unreal macro.
    pub fn code(&self, entry: &Entry) -> Html {
        let (kind, code) = match &entry.item {
            Item::Type(ty) => (ty.kind.word(), declaration::of_type(ty)),
            Item::Function(function) => ("function", declaration::of_function(function)),
            Item::Delegate(delegate) => ("delegate", declaration::of_delegate(delegate)),
            _ => return Html::default(),
        };
        let mut html = Html::default();
        let is_delegate = matches!(entry.item, Item::Delegate(_));
        if let Some(line) = declaration::macro_line(entry.symbol(), kind).filter(|_| !is_delegate) {
            html.span("api-macro", &line).tag("\n");
        }
        self.printer(entry).push(&mut html, &code);
        html
    }

    pub fn source(&self, symbol: &Symbol) -> Option<Text> {
        self.page.source_url(symbol).map(Text::from)
    }

    pub fn deprecation(&self, symbol: &Symbol) -> Html {
        Html::markdown(&self.page.deprecation(symbol).unwrap_or_default())
    }

    /// All that its comment says. The types and defaults of parameters are left to the code.
    pub fn comment(&self, entry: &Entry) -> Html {
        let params = params_of(&entry.item);
        let symbol = entry.symbol();
        if symbol.doc.is_none() && params.is_empty() {
            return Html::default();
        }
        self.page.with_comment(symbol, params, |comment| {
            let mut html = Html::markdown(&comment.description());
            let params = params.iter();
            let mut terms: Vec<Term> = params
                .filter_map(|param| param_term(comment, symbol, param))
                .collect();
            if let Some(returns) = comment.returns() {
                terms.extend(Term::labelled("Returns", Html::markdown(&returns)));
            }
            html.terms(&terms);
            for paragraph in comment.closing() {
                html.add(&Html::markdown(&paragraph));
            }
            html
        })
    }

    pub fn printer<'p>(&'p self, entry: &'p Entry) -> Printer<'p> {
        Printer {
            draft: self.draft,
            aliases: self.aliases,
            entry,
            params: params_of(&entry.item),
        }
    }

    fn id_of(&mut self, entry: &Entry) -> Text {
        let header = &self.draft.site.index.headers[entry.header];
        self.draft.id(member_anchor(entry.symbol(), Some(header)))
    }

    fn line(&self, entry: &Entry) -> Html {
        match &entry.item {
            Item::Property(property) => property_line(&self.printer(entry), property),
            Item::Alias(alias) => {
                let mut html = Html::text("= ");
                html.add(&self.printer(entry).inline(&alias.ty));
                html
            }
            _ => Html::default(),
        }
    }

    /// A dispatcher whose delegate is in no header that was read has no picture.
    fn node(&mut self, entry: &Entry) -> Option<Picture> {
        let index = &self.draft.site.index;
        let document = &self.draft.document;
        let (_, file) = match &entry.item {
            Item::Function(function) => node::picture(index, entry.header, function, document)?,
            Item::Property(it) => node::dispatcher_picture(index, entry, it, document).ok()??,
            _ => return None,
        };
        Some(self.draft.picture(&entry.symbol().name, file))
    }
}

fn params_of(item: &Item) -> &[Arc<Param>] {
    match item {
        Item::Function(function) => &function.params,
        Item::Delegate(delegate) => &delegate.params,
        _ => &[],
    }
}

fn property_line(printer: &Printer, property: &Property) -> Html {
    let mut html = match &property.bits {
        Some(bits) => printer.inline(&format!("{} : {bits}", property.ty)),
        None => printer.inline(&property.ty),
    };
    if let Some(default) = property.default.as_deref().filter(|it| !it.is_empty()) {
        html.tag(" = ").add(&printer.inline(default));
        let source = property.default_source.unwrap_or_default();
        if source != DefaultSource::Header {
            html.tag(" <small>from ").tag(source.word()).tag("</small>");
        }
    }
    html
}

/// `None` when the code says all that is known of the parameter.
fn param_term(comment: &Comment, function: &Symbol, param: &Param) -> Option<Term> {
    if !comment.adds_to_code(function, param) {
        return None;
    }
    let mut name = Html::code(param.name.as_deref().unwrap_or(&param.ty), None);
    if param.direction != Direction::In {
        let direction = param.direction.word();
        name.tag(" <small>").tag(direction).tag("</small>");
    }
    Some(Term {
        name,
        about: Html::markdown(&comment.about_with_label(param)),
    })
}
