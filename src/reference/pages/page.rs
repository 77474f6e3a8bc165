//! One header or symbol, rendered for one document. Layouts see it as `page`, and ask it for links.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use super::anchors::member_anchor;
use super::assets::Backlinks;
use super::comment::{Comment, text_of};
use super::copies::with_copies;
use super::layouts::heading_marks;
use super::references::Viewpoint;
use super::reuse::Lookups;
use super::site::Route;
use super::{File, Site};
use crate::data::{Object, Value};
use crate::diagnostic::{Result, error};
use crate::markdown::escape::{code_span, inline_literal};
use crate::markdown::links;
use crate::reference::node;
use crate::ue::Style;
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{Function, Header, Param, Symbol, Type};
use crate::world::{lock, paths};

pub struct Page {
    site: Arc<Site>,
    document: PathBuf,
    route: Option<Route>,
    header: usize,
    pub(super) style: Style,
    backlinks: Backlinks,
    pictures: Mutex<Vec<File>>,
    /// The ids that it has printed.
    anchors: Mutex<HashSet<String>>,
    /// The site's index, to be asked where links lead.
    for_links: Index,
    /// The same, to be asked for what the page shows of other headers.
    for_contents: Index,
}

impl Page {
    pub fn new(style: Style, site: Arc<Site>, document: PathBuf, header: usize) -> Self {
        Self {
            route: site.route_from(&document),
            for_links: Index::clone(&site.index),
            for_contents: Index::clone(&site.index),
            site,
            document,
            header,
            style,
            backlinks: Backlinks::default(),
            pictures: Mutex::default(),
            anchors: Mutex::default(),
        }
    }

    /// As a page of the reference, it lists the Blueprints that derive from its types or use them,
    /// and it notes its [`Self::lookups`].
    pub(super) fn in_reference(self, backlinks: Backlinks) -> Self {
        Self {
            backlinks,
            for_links: self.for_links.noting(),
            for_contents: self.for_contents.noting(),
            ..self
        }
    }

    /// The whole header, under a heading of `level`.
    pub fn header(self: &Arc<Self>, level: usize) -> Result<String> {
        self.render(level, Value::Null, Value::Null)
    }

    /// The section of one symbol, or of the overloads of one name.
    pub fn section(self: &Arc<Self>, entries: &[Entry], level: usize) -> Result<String> {
        let kind = entries.first().map(|entry| match entry.item {
            Item::Type(_) => "type",
            Item::Delegate(_) => "delegate",
            Item::Function(_) => "function",
            Item::Property(_) => "property",
            Item::Value(_) => "value",
            Item::Alias(_) => "alias",
        });
        self.render(
            level,
            kind.into(),
            Value::list(entries.iter().map(|entry| Value::Object(entry.object()))),
        )
    }

    /// The pictures that the rendered text refers to.
    pub fn pictures(&self) -> Vec<File> {
        std::mem::take(&mut lock(&self.pictures))
    }

    pub(super) fn lookups(&self) -> Lookups {
        Lookups {
            links: self.for_links.questions(),
            contents: self.for_contents.questions(),
        }
    }

    pub(super) fn model(&self) -> &Arc<Header> {
        &self.site.index.headers[self.header]
    }

    fn render(self: &Arc<Self>, level: usize, kind: Value, symbols: Value) -> Result<String> {
        let layout = if self.style == Style::Full {
            "full.md.jinja"
        } else {
            "compact.md.jinja"
        };
        let context = [
            ("header", self.model().clone().into()),
            ("page", self.clone().into()),
            ("h", heading_marks(level)),
            ("kind", kind),
            ("symbols", symbols),
        ];
        self.site.layouts.render(layout, context)
    }

    fn link(&self, label: String, entry: Option<&Entry>) -> String {
        match entry.and_then(|entry| self.site.target(self.route.as_ref()?, entry)) {
            Some(target) => ["[", &label, "](", &target, ")"].concat(),
            None => label,
        }
    }

    fn link_to(&self, entry: &Entry) -> String {
        self.link(code_span(&entry.symbol().qualified_name), Some(entry))
    }

    /// The indexed types that a C++ type mentions, each once.
    fn mentioned<'a>(&'a self, ty: &str, scope: &str, found: &mut Vec<&'a Entry>) {
        let names = ty
            .split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':')
            .filter(|name| name.len() > 1 && *name != "const");
        for name in names.filter(|_| self.site.folder.is_some()) {
            let resolve = |name: &str| self.for_links.resolve(name, scope, self.header);
            let entry = resolve(name).or_else(|| resolve(name.strip_suffix("::Type")?));
            found.extend(
                entry.filter(|entry| !found.iter().any(|known| std::ptr::eq(*known, *entry))),
            );
        }
    }

    /// A type as code, linked to the first type that it mentions. Any others follow in parentheses.
    pub(super) fn type_link(&self, ty: &str, scope: &str) -> String {
        let mut found = Vec::new();
        self.mentioned(ty, scope, &mut found);
        let first = self.link(code_span(ty), found.first().copied());
        if found.len() < 2 {
            first
        } else {
            format!("{first} ({})", self.joined(&found[1..]))
        }
    }

    /// Links to the types that a function's parameters mention, other than its own class.
    pub(super) fn uses(&self, symbol: &Symbol, params: &[Arc<Param>]) -> String {
        let mut found = Vec::new();
        params
            .iter()
            .for_each(|param| self.mentioned(&param.ty, &symbol.qualified_name, &mut found));
        found.retain(|entry| *entry.symbol().qualified_name != *symbol.scope());
        self.joined(&found)
    }

    /// Prints a symbol's comment, with the comments that it copies and links that fit this page.
    pub fn with_comment<T>(
        &self,
        symbol: &Symbol,
        params: &[Arc<Param>],
        print: impl FnOnce(&Comment) -> T,
    ) -> T {
        let viewpoint = |index| Viewpoint {
            index,
            header: self.header,
            symbol,
        };
        let links = |name: &str| {
            let route = self.route.as_ref()?;
            let found = viewpoint(&self.for_links).find(name);
            self.site.target(route, found.first()?)
        };
        let text = with_copies(text_of(symbol), viewpoint(&self.for_contents));
        print(&Comment::new(&text, params, &links))
    }

    /// The place that links to a member lead to. Overloads in several categories share the first.
    fn anchor(&self, symbol: &Symbol) -> String {
        let id = member_anchor(symbol, Some(self.model()));
        let element = format!("<a id=\"{id}\"></a>");
        if lock(&self.anchors).insert(id) {
            element
        } else {
            String::new()
        }
    }

    pub fn source_url(&self, symbol: &Symbol) -> Option<String> {
        self.site.source_url(self.model(), symbol.line)
    }

    fn node(&self, function: &Function) -> Option<String> {
        let (link, file) =
            node::picture(&self.for_contents, self.header, function, &self.document)?;
        lock(&self.pictures).push(file);
        Some(link + "\n\n")
    }

    fn joined(&self, entries: &[&Entry]) -> String {
        entries
            .iter()
            .map(|entry| self.link_to(entry))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn entry_of(&self, ty: &Type) -> Option<Entry> {
        let ty = self
            .model()
            .types
            .iter()
            .find(|known| std::ptr::eq(known.as_ref(), ty))?;
        Some(Entry {
            header: self.header,
            owner: None,
            item: Item::Type(ty.clone()),
        })
    }

    pub(super) fn has_relatives(&self, ty: &Type) -> bool {
        let children = |entry: Entry| self.for_links.children(&ty.symbol.name, Some(&entry)).len();
        !ty.bases.is_empty()
            || self.backlinks.of(&ty.symbol.qualified_name).is_some()
            || self.entry_of(ty).map_or(0, children) > 0
    }

    fn about_type(&self, question: &str, entry: &Entry) -> Value {
        let (index, symbol) = (&self.for_links, entry.symbol());
        match question {
            "bases" => Value::list(entry.as_type().into_iter().flat_map(|ty| &ty.bases).map(
                |base| {
                    let label = if self.style == Style::Full {
                        code_span(base)
                    } else {
                        inline_literal(base)
                    };
                    self.link(label, index.resolve_base(entry, base))
                },
            )),
            "index" => entry.as_type().map(|ty| self.index_of(ty)).into(),
            "ancestors" => Value::list(
                index
                    .ancestors(entry)
                    .into_iter()
                    .map(|(name, found)| self.link(code_span(&name), found)),
            ),
            _ => Value::list(
                index
                    .children(&symbol.name, Some(entry))
                    .into_iter()
                    .map(|child| self.link_to(child)),
            ),
        }
    }

    /// How a `.cpp` includes this header: from the module's `Public`, `Classes` or `Private` folder, else from its root.
    pub fn include_path(&self) -> String {
        let header = self.model();
        let is_base = |folder: &&std::path::Path| {
            let name = paths::file_name(folder);
            matches!(name, "Public" | "Classes" | "Private" | "Internal")
                || paths::file_name(paths::folder_of(folder)) == "Source"
        };
        header
            .file
            .ancestors()
            .skip(1)
            .filter(is_base)
            .find(|_| header.module.is_some())
            .map_or_else(
                || header.path.to_string(),
                |base| paths::relative(base, &header.file),
            )
    }
}

impl Object for Page {
    fn describe(&self) -> String {
        "the page".into()
    }

    fn field(&self, key: &str) -> Result<Option<Value>> {
        let header = self.model();
        Ok(Some(match key {
            "file_name" => paths::file_name(&header.file).into(),
            "has_blueprints" => (!self.backlinks.is_empty()).into(),
            "include" => self.include_path().into(),
            "module" => match (&header.module, &self.site.folder) {
                (Some(module), Some(folder)) if self.site.style == Style::Full => links::link(
                    &code_span(module),
                    &self.document,
                    &folder.join(self.site.module_page(Some(module))),
                    None,
                )
                .into(),
                (module, _) => module.as_deref().map(code_span).into(),
            },
            "namespaces" => Value::list(header.namespaces.iter().map(|(name, doc)| {
                Value::map([("name", name.clone().into()), ("doc", doc.clone().into())])
            })),
            _ => return Ok(None),
        }))
    }

    fn methods(&self) -> &'static [&'static str] {
        &[
            "type",
            "facts",
            "about",
            "brief",
            "blocks",
            "deprecation",
            "anchor",
            "node",
            "uses",
            "source",
            "bases",
            "ancestors",
            "subclasses",
            "index",
            "blueprints",
        ]
    }

    fn method(&self, name: &str, arguments: &[Value]) -> Result<Value> {
        let misused = || {
            error!("`page.{name}` was given the wrong arguments")
                .hint("the built-in layouts show how it is called")
        };
        let value = arguments.last().ok_or_else(misused)?;
        let (symbol, params) = super::filters::symbol_of(value).ok_or_else(misused)?;
        Ok(match name {
            "type" => self
                .type_link(
                    arguments[0].as_str().ok_or_else(misused)?,
                    &symbol.qualified_name,
                )
                .into(),
            "facts" => self.facts(value, symbol).into(),
            "about" => self.about(value).into(),
            "brief" => self
                .with_comment(symbol, params, |comment| comment.brief())
                .into(),
            "blocks" => self.blocks(value, symbol).into(),
            "deprecation" => self.deprecation(symbol).into(),
            "anchor" => self.anchor(symbol).into(),
            "node" => value
                .as_object()
                .filter(|_| self.site.nodes)
                .and_then(|function| self.node(function))
                .into(),
            "uses" => self.uses(symbol, params).into(),
            "blueprints" => self.backlinks.of(&symbol.qualified_name).into(),
            "source" => self.source_url(symbol).into(),
            _ => self.about_type(
                name,
                &value
                    .as_object()
                    .and_then(|ty| self.entry_of(ty))
                    .ok_or_else(misused)?,
            ),
        })
    }
}
