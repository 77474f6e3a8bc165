//! The files that lead to the pages: `type-index.txt`, and in the full style the module pages and `SUMMARY.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use rayon::prelude::*;

use super::assets::{AssetReference, Content, Listed};
use super::reuse::{ModulePage, ModulePages, Reusable};
use super::{File, Site};
use crate::data::Value;
use crate::diagnostic::Result;
use crate::markdown::escape::url_path;
use crate::ue::Style;
use crate::ue::index::Entry;
use crate::ue::model::Access;
use crate::world::paths;

/// A module's page, and what layouts see of the module.
struct Module {
    page: String,
    layout: &'static str,
    /// Content has none.
    header_count: usize,
    value: Value,
    /// The same, with links as mdBook reads them.
    in_summary: Value,
}

/// The files, and the pages among them that the next rendering may reuse.
#[derive(Default)]
pub struct Indexes {
    pub files: Vec<File>,
    pub modules: ModulePages,
}

pub fn render(
    site: &Site,
    assets: Option<&AssetReference>,
    folder: &Path,
    reusable: &Reusable,
) -> Result<Indexes> {
    let types = (
        folder.join("type-index.txt"),
        type_index(site, assets).into(),
    );
    let mut indexes = match site.style {
        Style::Compact => Indexes::default(),
        Style::Full => listings(site, assets, folder, reusable)?,
    };
    indexes.files.insert(0, types);
    Ok(indexes)
}

/// The pages of the modules, and the two that list those.
fn listings(
    site: &Site,
    assets: Option<&AssetReference>,
    folder: &Path,
    reusable: &Reusable,
) -> Result<Indexes> {
    let mut by_module: BTreeMap<(bool, Option<&str>), Vec<usize>> = BTreeMap::new();
    for (number, header) in site.index.headers.iter().enumerate() {
        by_module
            .entry((header.module.is_none(), header.module.as_deref()))
            .or_default()
            .push(number);
    }
    let of_module = |((_, name), headers): (&(bool, Option<&str>), &Vec<usize>)| {
        let page = site.module_page(*name);
        match reusable.module_page(&page, headers) {
            Some(known) => Ok((page, known.clone())),
            None => module(site, folder, *name, headers).render(site),
        }
    };
    let mut pages: Vec<Result<_>> = by_module.par_iter().map(of_module).collect();
    let contents = assets.iter().flat_map(|assets| assets.contents(folder));
    let contents: Vec<Module> = contents.map(|it| content(&it)).collect();
    pages.par_extend(contents.into_par_iter().map(|it| it.render(site)));
    let pages: Vec<(String, ModulePage)> = pages.into_iter().collect::<Result<_>>()?;

    let mut indexes = Indexes::default();
    for (name, page) in &pages {
        indexes.files.push((folder.join(name), page.text.clone()));
    }
    let in_index = Value::list(pages.iter().map(|(_, page)| page.value.clone()));
    let in_summary = Value::list(pages.iter().map(|(_, page)| page.in_summary.clone()));
    for (name, modules) in [("index.md", in_index), ("SUMMARY.md", in_summary)] {
        let text = site
            .layouts
            .render(&format!("{name}.jinja"), [("modules", modules)])?;
        indexes.files.push((folder.join(name), text.into()));
    }
    let of_headers = pages.into_iter().filter(|(_, page)| page.header_count > 0);
    indexes.modules.extend(of_headers);
    Ok(indexes)
}

impl Module {
    /// Gives its page's name too.
    fn render(self, site: &Site) -> Result<(String, ModulePage)> {
        let context = [("module", self.value.clone())];
        let page = ModulePage {
            text: site.layouts.render(self.layout, context)?.into(),
            header_count: self.header_count,
            value: self.value,
            in_summary: self.in_summary,
        };
        Ok((self.page, page))
    }
}

fn type_index(site: &Site, assets: Option<&AssetReference>) -> String {
    let entries: Vec<Entry> = site
        .index
        .all_of("types")
        .chain(site.index.all_of("delegates"))
        .collect();
    let lines: BTreeSet<(&str, &str)> = entries
        .iter()
        .map(|entry| (entry.symbol().name.as_ref(), site.page_of(entry.header)))
        .chain(assets.into_iter().flat_map(AssetReference::names))
        .collect();
    lines
        .into_iter()
        .flat_map(|(name, page)| [name, ": ", page, "\n"])
        .collect()
}

fn module(site: &Site, folder: &Path, name: Option<&str>, numbers: &[usize]) -> Module {
    let (page, index) = (site.module_page(name), &site.index);
    let route = site.route_from(&folder.join(&page));
    let listed = |field: &str| {
        let mut entries: Vec<Entry> = numbers
            .iter()
            .filter_map(|number| index.of_header(*number, field))
            .flatten()
            .collect();
        entries.retain(|entry| entry.symbol().access != Some(Access::Private));
        entries.sort_by(|one, other| {
            one.symbol()
                .qualified_name
                .cmp(&other.symbol().qualified_name)
        });
        Value::list(entries.iter().map(|entry| {
            Value::map([
                ("symbol", Value::Object(entry.object())),
                (
                    "link",
                    route
                        .as_ref()
                        .and_then(|route| site.target(route, entry))
                        .into(),
                ),
            ])
        }))
    };
    let mut headers: Vec<(&str, usize)> = numbers
        .iter()
        .map(|number| (paths::file_name(&index.headers[*number].file), *number))
        .collect();
    headers.sort_by_cached_key(|(name, number)| (name.to_lowercase(), *number));
    let types = listed("types");
    let delegates = listed("delegates");
    let with_links = |link: fn(&str) -> String| {
        let header = |&(name, number): &(&str, usize)| {
            Value::map([
                ("name", name.into()),
                ("path", index.headers[number].path.clone().into()),
                ("link", link(site.page_of(number)).into()),
            ])
        };
        Value::map([
            ("name", name.into()),
            ("link", link(&page).into()),
            ("headers", Value::list(headers.iter().map(header))),
            ("types", types.clone()),
            ("delegates", delegates.clone()),
            ("folders", Value::list::<Value>([])),
        ])
    };
    Module {
        value: with_links(url_path),
        in_summary: with_links(chapter_path),
        page,
        layout: "module.md.jinja",
        header_count: numbers.len(),
    }
}

/// Assets stand where a module has headers, so a layout that knows only of modules lists them too.
fn content(content: &Content) -> Module {
    let with_links = |link: fn(&str) -> String| {
        let header = |Listed { declared, page }: &Listed| {
            let asset = &declared.contents.asset;
            Value::map([
                ("name", asset.name.clone().into()),
                ("path", asset.file.clone().into()),
                ("link", link(page).into()),
            ])
        };
        let ty = |Listed { declared, page }: &Listed| {
            Value::map([
                ("symbol", declared.ty.clone().into()),
                ("link", url_path(page).into()),
            ])
        };
        Value::map([
            ("name", content.name.into()),
            ("link", link(content.page).into()),
            ("headers", Value::list(content.listed.iter().map(header))),
            ("types", Value::list(content.listed.iter().map(ty))),
            ("delegates", Value::list::<Value>([])),
            ("folders", content.folders.clone()),
        ])
    };
    Module {
        page: content.page.to_owned(),
        layout: "content.md.jinja",
        header_count: 0,
        value: with_links(url_path),
        in_summary: with_links(chapter_path),
    }
}

/// A path as the target of a link in `SUMMARY.md`. mdBook decodes `%20` and no other such escape,
/// so the rest are Markdown's own.
fn chapter_path(path: &str) -> String {
    let mut out = String::with_capacity(path.len());
    for (at, character) in path.char_indices() {
        let is_escape = || {
            path[at + 1..]
                .bytes()
                .take_while(u8::is_ascii_hexdigit)
                .count()
                >= 2
        };
        match character {
            ' ' => out.push_str("%20"),
            // As they are, these would lead elsewhere in every other reader, `pet check` included.
            '#' => out.push_str("%23"),
            '?' => out.push_str("%3F"),
            '%' if is_escape() => out.push_str("%25"),
            '(' | ')' | '<' | '>' | '&' | '\\' | '`' => out.extend(['\\', character]),
            _ if character.is_control() => out.push_str(&format!("&#{};", u32::from(character))),
            _ => out.push(character),
        }
    }
    out
}
