//! What the indexes see of the assets. The content of the game, and of each plugin, stands there as a module.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use super::facts;
use super::reference::AssetReference;
use super::sheet::one_line;
use crate::data::Value;
use crate::ue::symbols::AssetType;

/// The content of the game or of one plugin.
pub struct Content<'a> {
    /// `/Game`
    pub name: &'a str,
    /// The page that lists it, from the site's folder.
    pub page: &'a str,
    pub listed: Vec<Listed<'a>>,
    /// Each with its `name` and its `assets`.
    pub folders: Value,
}

/// One asset of a [`Content`].
pub struct Listed<'a> {
    pub declared: &'a AssetType,
    pub page: &'a str,
}

impl AssetReference {
    pub fn contents(&self, folder: &Path) -> Vec<Content<'_>> {
        let mut types = self.types.iter();
        let mut contents = Vec::new();
        for (name, root) in &self.pages.roots {
            let types: Vec<_> = types.by_ref().take(root.assets.len()).collect();
            let mut listed: Vec<Listed> = types.iter().map(|it| self.listed(it)).collect();
            listed.sort_by_cached_key(|it| it.declared.ty.symbol.name.to_lowercase());
            contents.push(Content {
                name,
                page: &root.page,
                folders: self.folders(&listed, &folder.join(&root.page)),
                listed,
            });
        }
        contents
    }

    fn listed<'a>(&'a self, declared: &'a Arc<AssetType>) -> Listed<'a> {
        let page = self.pages.page_of(&declared.contents.asset);
        Listed {
            declared,
            page: page.unwrap_or_default(),
        }
    }

    fn folders(&self, listed: &[Listed], document: &Path) -> Value {
        let mut folders: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
        for Listed { declared, .. } in listed {
            let asset = &declared.contents.asset;
            let parent = self.pages.parent_link(document, asset);
            let (folder, _) = asset.package.rsplit_once('/').unwrap_or_default();
            folders.entry(folder).or_default().push(Value::map([
                ("symbol", declared.ty.clone().into()),
                ("link", self.pages.target(document, asset, None).into()),
                ("kind", facts::kind(declared).into()),
                ("parent", parent.into()),
            ]));
        }
        let folder = |(name, assets): (&str, Vec<Value>)| {
            Value::map([("name", one_line(name).into()), ("assets", assets.into())])
        };
        Value::list(folders.into_iter().map(folder))
    }
}
