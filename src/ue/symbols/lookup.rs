//! Finding the symbol that a typed name means: in the headers, or else in the assets.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::model::{AssetSymbol, Member, is_type};
use super::scope::default_text;
use super::{hints, load};
use crate::diagnostic::{Result, counted, error, quoted_list};
use crate::ue::asset::hierarchy::{Class, Hierarchy};
use crate::ue::asset::{Asset, Instance, Library};
use crate::ue::blueprint::{declares_something, squeezed};
use crate::ue::index::{Entry, Index, Item};
use crate::ue::model::{DefaultSource, Property, Symbol};
use crate::world::Reader;

/// What a name stands for.
pub enum Found {
    Cpp {
        overloads: Vec<Entry>,
        /// The subclass through which an inherited member was named.
        heir: Option<Class>,
    },
    Asset(AssetSymbol),
}

impl Found {
    /// Of overloads, the first.
    pub fn symbol(&self) -> &Symbol {
        match self {
            Self::Cpp { overloads, .. } => overloads[0].symbol(),
            Self::Asset(symbol) => symbol.symbol(),
        }
    }

    /// The header or asset that declares it.
    pub fn file<'a>(&'a self, index: &'a Index) -> &'a Path {
        match self {
            Self::Cpp { overloads, .. } => &index.headers[overloads[0].header].file,
            Self::Asset(symbol) => &symbol.asset().path,
        }
    }
}

/// The classes of an index and of the project's assets. It does not warn of assets that cannot be read.
pub fn hierarchy(reader: &Reader, index: &Arc<Index>) -> Result<Arc<Hierarchy>> {
    reader.shared(&format!("quiet {:p}", *index), |reader| {
        Ok(Hierarchy::new(index.clone(), Library::of(reader)?))
    })
}

/// No asset is read for a name that the headers have.
pub fn find(reader: &Reader, index: &Arc<Index>, typed: &str) -> Result<Found> {
    if !index.matches(typed, None).is_empty() {
        return Ok(Found::Cpp {
            overloads: index.find(typed)?,
            heir: index.heirs(typed, None).pop().map(Class::Cpp),
        });
    }
    let hierarchy = hierarchy(reader, index)?;
    let (owner, member) = match typed.split_once("::") {
        Some((owner, member)) => (owner, Some(member.trim())),
        None => (typed, None),
    };
    let Some(asset) = asset_named(&hierarchy.library, owner, member)? else {
        return Err(hints::unknown(&hierarchy, typed, owner, member));
    };
    let Some(member) = member else {
        let owner = load::read(reader, &hierarchy, asset)?;
        return Ok(Found::Asset(AssetSymbol::whole(owner)));
    };
    let search = Search {
        reader,
        hierarchy: &hierarchy,
        asset,
        line: line_of(&hierarchy, asset),
    };
    match search.member(member)? {
        Some(found) => Ok(found),
        None => {
            let members = members_of(reader, &hierarchy, asset)?;
            let names = Vec::from_iter(members.iter().map(|it| it.symbol().name.clone()));
            Err(hints::no_member(&names, &search.line, typed, owner, member))
        }
    }
}

/// All members of an asset's type, its own first and then those that it inherits.
pub fn members_of(reader: &Reader, hierarchy: &Hierarchy, asset: &Arc<Asset>) -> Result<Vec<Item>> {
    let mut members = Vec::new();
    for class in line_of(hierarchy, asset) {
        match class {
            Class::Blueprint(asset) => {
                let owner = load::read(reader, hierarchy, &asset)?;
                members.extend(owner.members.iter().map(|member| member.item.clone()));
            }
            Class::Cpp(entry) => members.extend(entry.all_members().map(|member| member.item)),
            Class::Outside(_) => {}
        }
    }
    Ok(members)
}

/// A texture or a level may share a Blueprint's name, and is then not meant.
pub fn asset_named<'a>(
    library: &'a Library,
    typed: &str,
    member: Option<&str>,
) -> Result<Option<&'a Arc<Asset>>> {
    let mut assets = library.matches(typed);
    assets.retain(|asset| declares_something(asset));
    if assets.iter().any(|asset| is_type(asset)) {
        assets.retain(|asset| is_type(asset));
    }
    if assets.len() < 2 {
        return Ok(assets.pop());
    }
    let ending = member.map_or_else(String::new, |member| format!("::{member}"));
    let choice = |asset: &&Arc<Asset>| format!("{}{ending}", asset.package);
    let choices: Vec<String> = assets.iter().map(choice).collect();
    let count = counted(choices.len(), "symbol");
    let problem = error!("`{typed}{ending}` names {count}");
    Err(problem.hint(format!("write one of {}", quoted_list(&choices))))
}

/// A Blueprint, its parents, and then the interfaces of them all.
fn line_of(hierarchy: &Hierarchy, asset: &Arc<Asset>) -> Vec<Class> {
    let own = Class::Blueprint(asset.clone());
    let mut line = hierarchy.ancestors(&own);
    line.insert(0, own);
    let mut interfaces = Vec::new();
    for class in &line {
        if let Class::Blueprint(asset) = class {
            interfaces.extend(asset.interfaces.iter().map(|it| hierarchy.class_at(it)));
        }
    }
    let mut seen = HashSet::new();
    line.extend(interfaces);
    line.retain(|class| seen.insert(class.identity()));
    line
}

/// The search for a member of one asset.
struct Search<'a> {
    reader: &'a Reader,
    hierarchy: &'a Hierarchy,
    asset: &'a Arc<Asset>,
    line: Vec<Class>,
}

impl Search<'_> {
    /// A name as it is stored wins over one as the editor shows it, wherever each is declared.
    fn member(&self, typed: &str) -> Result<Option<Found>> {
        let function = typed.strip_suffix(')').and_then(|it| it.rsplit_once('('));
        let function = function.map(|(name, _)| name.trim_end());
        let means = |member: &Member, is_name: &dyn Fn(&str) -> bool| {
            is_name(typed) || (member.function.is_some() && function.is_some_and(is_name))
        };
        let is_exact = |member: &Member| means(member, &|name| *member.item.symbol().name == *name);
        let is_shown = |member: &Member| {
            let symbol = member.item.symbol();
            let title = symbol.display_name.as_ref().unwrap_or(&symbol.name);
            let names = [&symbol.name, title, &member.stored_name];
            means(member, &|name| {
                names.iter().any(|it| squeezed(it) == squeezed(name))
            })
        };
        match self.nearest(typed, &is_exact)? {
            Some(found) => Ok(Some(found)),
            None => self.nearest(typed, &is_shown),
        }
    }

    /// A parent's graphs are read only when no class below it has the member.
    fn nearest(&self, typed: &str, fits: &dyn Fn(&Member) -> bool) -> Result<Option<Found>> {
        for (depth, class) in self.line.iter().enumerate() {
            match class {
                Class::Blueprint(asset) => {
                    let owner = load::read(self.reader, self.hierarchy, asset)?;
                    if let Some(mut member) = owner.members.iter().find(|it| fits(it)).cloned() {
                        self.apply_default(&mut member.item, depth);
                        return Ok(Some(Found::Asset(AssetSymbol {
                            owner,
                            member: Some(member),
                            heir: (depth > 0).then(|| self.asset.clone()),
                        })));
                    }
                }
                Class::Cpp(entry) => {
                    let name = format!("{}::{typed}", entry.symbol().qualified_name);
                    let mut overloads = self.hierarchy.index.matches(&name, Some(entry.header));
                    // A constructor is not handed down.
                    overloads.retain(|it| it.symbol().name != entry.symbol().name);
                    if let Some(first) = overloads.first_mut() {
                        self.apply_default(&mut first.item, depth);
                        let heir = Some(Class::Blueprint(self.asset.clone()));
                        return Ok(Some(Found::Cpp { overloads, heir }));
                    }
                }
                Class::Outside(_) => {}
            }
        }
        Ok(None)
    }

    /// Gives a property the default of the nearest Blueprint below the class at `depth` that sets one.
    fn apply_default(&self, item: &mut Item, depth: usize) {
        let Item::Property(property) = item else {
            return;
        };
        let stored = self.line[..depth].iter().find_map(|class| match class {
            Class::Blueprint(_) => self.hierarchy.own_default(class, &property.symbol.name),
            _ => None,
        });
        if let Some(stored) = stored.filter(|it| !Instance::is_subobject(it)) {
            *property = Arc::new(Property {
                default: default_text(&self.hierarchy.library, &stored).or(Some("None".into())),
                default_source: Some(DefaultSource::Blueprint),
                ..Property::clone(property)
            });
        }
    }
}
