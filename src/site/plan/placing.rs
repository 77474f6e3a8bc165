//! Giving each guide and each copied file an address of its own.

use std::collections::BTreeSet;
use std::path::Path;

use super::address::{self, FRONT_PAGE, Taken};
use super::gather::{Gathered, Target};
use super::reference::Reference;
use super::sources::{Sources, is_folder_page, is_readme};
use crate::diagnostic::error;
use crate::site::navigation::CONTENTS_ADDRESS;
use crate::world::{Reader, paths};

/// Where two want one address, pet's own pages come first, then guides, then files.
pub fn give_addresses(gathered: &mut Gathered, sources: &Sources, reference: Option<&Reference>) {
    let (reader, root) = (&*sources.reader, sources.root());
    let mut taken = Taken::default();
    taken.take(CONTENTS_ADDRESS, "the table of contents");
    for address in reference.into_iter().flat_map(Reference::addresses) {
        taken.take(address, "the API reference");
    }
    if taken.owner_of(FRONT_PAGE).is_none() {
        taken.take(FRONT_PAGE, "the front page");
        let candidates = gathered
            .guides
            .iter_mut()
            .filter(|guide| paths::folder_of(&guide.path) == root && is_folder_page(&guide.path));
        if let Some(front) = candidates.min_by_key(|guide| !is_readme(&guide.path)) {
            front.address = FRONT_PAGE.to_owned();
        }
    }
    for guide in &mut gathered.guides {
        if guide.address.is_empty() {
            let wanted = address::of_page(root, &guide.path);
            guide.address = take(&mut taken, &wanted, &guide.path, reader);
        }
    }
    let targets = gathered.targets.iter();
    let copied = targets.filter(|(_, target)| matches!(target, Target::Copy));
    for path in copied.map(|(path, _)| path).collect::<BTreeSet<_>>() {
        let mut wanted = address::of_file(root, path);
        // Under its own name, the copy would be a template too, or pass for a part of the theme.
        if paths::is_template(path) || is_like_own_file(&wanted) {
            wanted.push_str(".txt");
        }
        let address = take(&mut taken, &wanted, path, reader);
        gathered.copies.insert(path.clone(), address);
    }
}

/// pet's styles and scripts have no fixed list, since the search takes as many files as it needs.
fn is_like_own_file(address: &str) -> bool {
    let path = Path::new(address);
    let own_folder = paths::folder_of(Path::new(CONTENTS_ADDRESS));
    paths::caseless(paths::folder_of(path)) == paths::caseless(own_folder)
        && paths::has_extension(path, &["css", "js"])
}

/// Warns when `source` cannot have the address that it wants.
fn take(taken: &mut Taken, wanted: &str, source: &Path, reader: &Reader) -> String {
    let name = reader.name(source);
    let owner = taken.owner_of(wanted).map(str::to_owned);
    let address = taken.take(wanted, &name);
    if let Some(owner) = owner {
        let problem =
            error!("{owner} and {name} would both become {wanted}, so the second is {address}");
        reader.warn(problem.hint("rename it, or name it in `exclude` under [site]"));
    }
    address
}
