//! A [`Sheet`](super::sheet::Sheet) as Markdown.

use std::path::Path;
use std::sync::Arc;

use super::describe::Describer;
use super::names::Viewpoint;
use super::places::AssetPages;
use crate::data::Value;
use crate::diagnostic::{Diagnostic, Result};
use crate::reference::File;
use crate::reference::pages::layouts::heading_marks;
use crate::ue::symbols::{AssetSymbol, AssetType};
use crate::ue::uses::Uses;

/// A page or a section.
pub struct Printed {
    pub text: String,
    /// The pictures that it refers to.
    pub pictures: Vec<File>,
    /// Why a picture is missing.
    pub warnings: Vec<Diagnostic>,
}

impl AssetPages {
    /// All of an asset, logic included.
    pub fn page(
        &self,
        document: &Path,
        declared: &AssetType,
        uses: Option<&Uses>,
    ) -> Result<Printed> {
        let describer = self.describe(document, declared, uses);
        self.print(describer, 1, Value::from(false))
    }

    pub(super) fn describe<'a>(
        &'a self,
        document: &'a Path,
        declared: &'a AssetType,
        uses: Option<&Uses>,
    ) -> Describer<'a> {
        let mut describer = self.describer(document, declared).with_logic();
        describer.add_all();
        if let Some(uses) = uses {
            describer.add_uses(uses);
        }
        describer
    }

    /// A member with its logic, or a type with none, under a heading of `level`.
    pub fn section(&self, document: &Path, symbol: &AssetSymbol, level: usize) -> Result<Printed> {
        let mut describer = self.describer(document, &symbol.owner);
        match &symbol.member {
            Some(member) => {
                describer = describer.with_logic();
                describer.add_member(member);
            }
            None => describer.add_all(),
        }
        self.print(describer, level, symbol.member.is_some().into())
    }

    fn describer<'a>(&'a self, document: &'a Path, declared: &'a AssetType) -> Describer<'a> {
        let view = Viewpoint {
            pages: self,
            document,
            asset: &declared.contents.asset,
        };
        Describer::new(view, declared)
    }

    fn print(&self, describer: Describer, level: usize, is_member: Value) -> Result<Printed> {
        let context = [
            ("asset", Arc::new(describer.sheet).into()),
            ("h", heading_marks(level)),
            ("is_member", is_member),
        ];
        Ok(Printed {
            text: self.site.layouts.render("blueprint.md.jinja", context)?,
            pictures: describer.pictures,
            warnings: describer.warnings,
        })
    }
}
