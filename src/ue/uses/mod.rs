//! Where assets use C++ and Blueprint symbols, and gameplay tags.

mod lookup;
mod mention;
mod model;
mod renamed_tags;
mod resolve;
mod scan;
mod tags;
mod types;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use rayon::prelude::*;

use super::Settings;
use super::asset::hierarchy::{Class, Hierarchy};
use super::asset::{Asset, Library, Problem};
use super::blueprint::Contents;
use super::index::Index;
use crate::data::Text;
use crate::diagnostic::{Diagnostic, Result, error};
use crate::world::Reader;
pub use model::{Use, UseKind};
use renamed_tags::RenamedTags;
use resolve::{Resolved, Resolver};
use scan::Scan;
use types::{Key, Types};

const SHORT_LIST: &str = "the uses in what was left out are not listed";

/// An index from each symbol and tag to its uses. Every list is sorted by asset, and then by graph.
pub struct Uses {
    types: Types,
    /// By the member's name in lower case.
    members: HashMap<String, Vec<Arc<Resolved>>>,
    /// By the class that declares the member, or that the cast is to.
    classes: HashMap<Key, Vec<Arc<Use>>>,
    /// By the name in lower case. A tag that the project declares is here even with no uses, and so are its parents.
    tags: BTreeMap<String, TagUses>,
}

/// One gameplay tag.
struct TagUses {
    name: Text,
    uses: Vec<Arc<Use>>,
}

impl Uses {
    /// The uses in the reader's project, found once for a run. What could not be read is warned of.
    pub fn of(reader: &Reader, settings: &Settings) -> Result<Arc<Self>> {
        reader.shared("", |reader| {
            let library = Library::of(reader)?;
            let index = Index::of(reader, &settings.source_folders(reader))?;
            let results: Vec<_> = library
                .assets
                .par_iter()
                .map(|it| read(reader, it))
                .collect();

            let mut warnings: Vec<Diagnostic> = library.diagnostics().collect();
            let mut scans = Vec::new();
            for (asset, result) in library.assets.iter().zip(results) {
                match result {
                    Ok(scan) => {
                        let gaps = scan.gaps.iter();
                        warnings.extend(gaps.map(|gap| error!("{} {gap}", asset.file)));
                        scans.push((asset.clone(), scan));
                    }
                    Err(problem) => warnings.push(problem),
                }
            }
            reader.warn_all(warnings.into_iter().map(|it| it.or_hint(Some(SHORT_LIST))));

            let mut uses = Self::new(Hierarchy::new(index, library), &scans);
            for tag in super::tags::read(reader, settings)?.iter() {
                uses.declare_tag(&tag.name);
            }
            uses.add_tags(&scans, &RenamedTags::read(reader));
            Ok(uses)
        })
    }

    /// The uses of symbols, and not of tags, in assets that were read already.
    pub fn among(hierarchy: Hierarchy, read: &[&Contents]) -> Self {
        let scan = |it: &&Contents| (Arc::new(it.asset.clone()), Arc::new(Scan::of(it)));
        let scans: Vec<_> = read.par_iter().map(scan).collect();
        Self::new(hierarchy, &scans)
    }

    fn new(hierarchy: Hierarchy, scans: &[(Arc<Asset>, Arc<Scan>)]) -> Self {
        let mut uses = Self {
            types: Types::new(hierarchy),
            members: HashMap::new(),
            classes: HashMap::new(),
            tags: BTreeMap::new(),
        };

        for (asset, scan) in scans {
            if super::blueprint::declares_something(asset) {
                uses.types.add(asset, &scan.members);
            }
        }
        for (asset, scan) in scans {
            uses.add_members(asset, scan);
        }
        uses
    }

    /// The engine declares `A` and `A.B` along with `A.B.C`.
    fn declare_tag(&mut self, tag: &str) {
        let ends = tag.match_indices('.').map(|(at, _)| at);
        for name in ends.chain([tag.len()]).map(|end| &tag[..end]) {
            self.tag_entry(name);
        }
    }

    fn tag_entry(&mut self, name: &str) -> &mut TagUses {
        let entry = self.tags.entry(name.to_lowercase());
        entry.or_insert_with(|| TagUses {
            name: name.into(),
            uses: Vec::new(),
        })
    }

    fn add_members(&mut self, asset: &Arc<Asset>, scan: &Scan) {
        let mut resolver = Resolver::new(&self.types, asset);
        for resolved in scan.mentions.iter().filter_map(|it| resolver.resolve(it)) {
            let of_class = self.classes.entry(Key::of(&resolved.declarer));
            of_class.or_default().push(resolved.used.clone());
            if resolved.used.kind != UseKind::Cast {
                let named = self.members.entry(resolved.used.member.to_lowercase());
                named.or_default().push(Arc::new(resolved));
            }
        }
    }

    fn add_tags(&mut self, scans: &[(Arc<Asset>, Arc<Scan>)], renamed: &RenamedTags) {
        let mut found = Vec::new();
        for (asset, scan) in scans {
            for naming in &scan.tags {
                let tag = renamed.current(&naming.tag);
                if naming.is_tag(asset, self.tags.contains_key(&tag.to_lowercase())) {
                    found.push(Use {
                        asset: asset.name.clone(),
                        package: asset.package.clone(),
                        graph: naming.graph.clone(),
                        kind: UseKind::Tag,
                        member: tag.clone(),
                        place: naming.place.clone(),
                    });
                }
            }
        }
        for used in found {
            self.tag_entry(&used.member).uses.push(Arc::new(used));
        }
    }

    /// The uses of the members that a C++ type or an asset declares, and the casts to it.
    pub fn of_class(&self, class: &Class) -> Vec<Arc<Use>> {
        sorted(self.classes.get(&Key::of(class)).into_iter().flatten())
    }

    /// The uses of a member of a C++ type or an asset. For a Blueprint's override, only those that
    /// are known to reach it.
    /// `None` when neither the class nor a base of it declares the member.
    fn of_member(&self, class: &Class, name: &str) -> Option<Vec<Arc<Use>>> {
        let lineage = self.types.lineage(class.clone());
        let declared = |class| Some((Key::of(class), self.types.member_called(class, name)?));
        let (key, member) = lineage.iter().find_map(declared)?;
        let reaches =
            |it: &&Arc<Resolved>| it.object.contains(&key) || Key::of(&it.declarer) == key;
        let found = self.named(&member.name).iter().filter(reaches);
        Some(sorted(found.map(|it| &it.used)))
    }

    /// The uses of exactly this tag, and not of those below it.
    pub fn of_tag(&self, tag: &str) -> Vec<Arc<Use>> {
        let found = self.tags.get(&tag.to_lowercase());
        sorted(found.into_iter().flat_map(|tag| &tag.uses))
    }

    /// The uses of every member that is called `name`.
    fn named(&self, name: &str) -> &[Arc<Resolved>] {
        let found = self.members.get(&name.to_lowercase());
        found.map_or(&[], Vec::as_slice)
    }
}

fn read(reader: &Reader, asset: &Asset) -> Result<Arc<Scan>> {
    if !Scan::needs_file(asset) {
        return Ok(Arc::new(Scan::of_listing(asset)));
    }
    let parse = |file, length| Scan::read(file, length).map(Arc::new);
    let loaded: Arc<Result<Arc<Scan>, Problem>> = reader.load_in_parts(&asset.path, parse)?;
    Result::clone(&loaded).map_err(|problem| error!("{} {problem}", asset.file))
}

/// Without repeats.
fn sorted<'a>(uses: impl Iterator<Item = &'a Arc<Use>>) -> Vec<Arc<Use>> {
    fn order(it: &Use) -> impl Ord {
        let what = (&it.member, it.kind.word(), &it.place);
        (&it.asset, &it.package, &it.graph, what)
    }
    let mut uses: Vec<Arc<Use>> = uses.cloned().collect();
    uses.sort_by(|one, other| order(one).cmp(&order(other)));
    uses.dedup();
    uses
}
