//! What the macros on headers share: an index, and the way from the document to its pages.

use std::path::PathBuf;
use std::sync::Arc;

use crate::builtins::context::Context;
use crate::builtins::declaration::Call;
use crate::data::{Text, Value};
use crate::diagnostic::Result;
use crate::markdown::{escape, links};
use crate::reference::pages::{AssetPages, Page, Site};
use crate::ue::Style;
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::asset::{Library, variables};
use crate::ue::index::{Entry, Index, split_query};
use crate::ue::model::Property;
use crate::ue::symbols::{self, AssetSymbol, Found};

/// The level of a section's heading, unless another is asked for.
pub(super) const SECTION_LEVEL: usize = 3;

/// An index of headers, and the project's Blueprints, as one document shows it.
#[derive(Clone)]
pub struct View {
    context: Arc<Context>,
    site: Arc<Site>,
    style: Style,
    /// Of the top heading.
    pub(super) level: Option<usize>,
}

impl View {
    /// The headers under `ue.sources`, whose symbols link to the pages under `ue.api`.
    pub fn of_project(context: &Arc<Context>) -> Result<Self> {
        Ok(Self::new(
            context,
            Site::of_project(&context.reader, &context.project.ue)?,
        ))
    }

    pub(super) fn of_paths(context: &Arc<Context>, paths: &[PathBuf]) -> Result<Self> {
        let site = Site::new(
            &context.reader,
            Index::of(&context.reader, paths)?,
            &context.project.ue,
            None,
        )?;
        Ok(Self::new(context, Arc::new(site)))
    }

    fn new(context: &Arc<Context>, site: Arc<Site>) -> Self {
        Self {
            context: context.clone(),
            style: site.style,
            site,
            level: None,
        }
    }

    pub(super) fn styled(self, call: &Call) -> Result<Self> {
        let style = call
            .optional_text("style")?
            .map_or(Ok(self.style), |name| name.parse())?;
        Ok(Self {
            style,
            level: call.integer("level", 1..=6)?.map(|level| level as usize),
            ..self
        })
    }

    pub(super) fn index(&self) -> &Index {
        &self.site.index
    }

    /// These headers and the project's Blueprints. A file that cannot be read may be a missing subclass, so it is warned of.
    pub(super) fn hierarchy(&self) -> Result<Arc<Hierarchy>> {
        self.context
            .reader
            .shared(&format!("{:p}", self.site.index), |reader| {
                let library = Library::of(reader)?;
                reader.warn_all(library.diagnostics());
                Ok(Hierarchy::new(self.site.index.clone(), library))
            })
    }

    /// Each Blueprint below a class that gives a property another default, with that value.
    pub(super) fn overrides(&self, class: Option<Class>, property: &Property) -> Result<Value> {
        let Some(class) = class else {
            return Ok(Value::list::<Value>([]));
        };
        let found = self
            .hierarchy()?
            .overrides(&class, &variables::from_property(property))
            .into_iter();
        let of_blueprint = |(class, value)| {
            if let Class::Blueprint(asset) = class {
                Some(Value::map([
                    ("blueprint", Value::from(asset)),
                    ("value", value),
                ]))
            } else {
                None
            }
        };
        Ok(Value::list(found.filter_map(of_blueprint)))
    }

    /// A header's warnings are given when a document uses it, not for every header in the index.
    pub(super) fn entries(&self, name: &str) -> Result<Vec<Entry>> {
        let entries = self.index().find(name)?;
        self.warn_of_header(&entries[0]);
        Ok(entries)
    }

    /// Like [`Self::entries`], and a name that no header has may be an asset's.
    pub(super) fn lookup(&self, name: &str) -> Result<Found> {
        let found = symbols::find(&self.context.reader, &self.site.index, name)?;
        if let Found::Cpp { overloads, .. } = &found {
            self.warn_of_header(&overloads[0]);
        }
        Ok(found)
    }

    fn warn_of_header(&self, entry: &Entry) {
        let header = &self.index().headers[entry.header];
        self.context.reader.warn_all(header.all_warnings());
    }

    pub(super) fn print(
        &self,
        header: usize,
        render: impl FnOnce(&Arc<Page>) -> Result<String>,
    ) -> Result<String> {
        let page = Arc::new(Page::new(
            self.style,
            self.site.clone(),
            self.context.output.clone(),
            header,
        ));
        let text = render(&page)?;
        self.context.add_pictures(page.pictures());
        Ok(text)
    }

    pub(super) fn print_asset(&self, symbol: &AssetSymbol) -> Result<String> {
        let Context { reader, output, .. } = &*self.context;
        let level = self.level.unwrap_or(SECTION_LEVEL);
        let printed = AssetPages::of(reader, &self.site)?.section(output, symbol, level)?;
        reader.warn_all(printed.warnings);
        self.context.add_pictures(printed.pictures);
        Ok(printed.text)
    }

    /// The address of a symbol's API page, else of its source on the web.
    pub(super) fn target(&self, found: &Found) -> Result<Option<String>> {
        let Context { reader, output, .. } = &*self.context;
        let page = match found {
            Found::Cpp { overloads, .. } => {
                let route = self.site.route_from(output);
                route.and_then(|route| self.site.target(&route, &overloads[0]))
            }
            Found::Asset(symbol) => {
                let member = symbol.member.as_ref().map(|_| &*symbol.symbol().name);
                AssetPages::of(reader, &self.site)?.target(output, symbol.asset(), member)
            }
        };
        let line = found.symbol().line.max(1);
        Ok(page.or_else(|| self.site.file_url(found.file(self.index()), line)))
    }

    /// A link and a summary for a list of symbols. With nothing better, the link leads to the symbol's file.
    pub fn listing(&self, name: &str) -> Result<(String, Option<Text>)> {
        let found = self.lookup(name)?;
        let file = || links::target(&self.context.output, found.file(self.index()), None);
        let target = self.target(&found)?.unwrap_or_else(file);
        let summary = found.symbol().doc.as_ref().map(|doc| doc.summary.clone());
        Ok((format!("[{}]({target})", label(name)), summary))
    }
}

/// A typed name as code, without the header or the package that tells it from others.
pub(super) fn label(typed: &str) -> String {
    let (_, name) = split_query(typed);
    let (owner, _) = name.split_once("::").unwrap_or((name, ""));
    // Only an asset's name has folders, and the only C++ name with a slash is an operator's.
    let name = match owner.trim_end_matches('\'').rsplit_once(['/', '\\']) {
        Some((_, own)) if !owner.starts_with("operator") => {
            let own = own.split('.').next().unwrap_or(own);
            [own, &name[owner.len()..]].concat()
        }
        _ => name.to_owned(),
    };
    escape::code_span(&name.replace('\r', " "))
}
