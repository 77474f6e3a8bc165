//! `pet ue show`.

use std::path::PathBuf;
use std::sync::Arc;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::{Exit, Unreal};
use crate::diagnostic::Result;
use crate::reference::pages::{AssetPages, Page, Site};
use crate::ue::symbols::{self, Found};
use crate::ue::{Settings, Style};

/// Of the section's heading.
const LEVEL: usize = 3;

#[derive(clap::Args)]
pub struct Arguments {
    /// A type or a member, such as AHero, AHero::Jump or BP_Door::Open
    name: String,
    /// A header or a folder [default: ue.sources]
    path: Option<PathBuf>,
    /// compact for agents, full for people
    #[arg(long, default_value = "compact", value_parser = style_parser())]
    style: Style,
}

pub fn style_parser() -> impl TypedValueParser<Value = Style> {
    PossibleValuesParser::new(["compact", "full"]).map(|name| name.parse().unwrap_or_default())
}

pub fn run(arguments: &Arguments, unreal: &Unreal) -> Result<Exit> {
    let (reader, terminal) = (unreal.reader, unreal.terminal);
    let index = unreal.index(arguments.path.as_slice(), &|_| {})?;
    let found = symbols::find(reader, &index, &arguments.name)?;
    let settings = Settings {
        style: arguments.style,
        nodes: false,
        ..unreal.project.ue.clone()
    };
    let site = Arc::new(Site::new(reader, Arc::clone(&index), &settings, None)?);
    let document = PathBuf::new();
    let text = match found {
        Found::Cpp { overloads, .. } => {
            let header = overloads[0].header;
            terminal.warnings(index.headers[header].all_warnings());
            let page = Arc::new(Page::new(site.style, site, document, header));
            page.section(&overloads, LEVEL)?
        }
        Found::Asset(symbol) => {
            let pages = AssetPages::of(reader, &site)?;
            pages.section(&document, &symbol, LEVEL)?.text
        }
    };
    terminal.print(text).map(|()| Exit::Done)
}
