//! `pet site`: making every page of a site, and writing each as it is made.

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;

use super::content::SiteFile;
use super::folder::{Folder, fail_with};
use super::plan::Site;
use super::search;
use crate::diagnostic::{Result, error};
use crate::project::job::Job;
use crate::project::plan::Plan;
use crate::world::write::Writer;
use crate::world::{Reader, paths, site_list};

/// Pages differ greatly in size, so work is shared in small lots.
const PAGES_IN_A_LOT: usize = 4;

/// Refuses a folder in which the site would be mixed with the project's own files.
pub fn check_folder(out: &Path, plan: &Plan, reader: &Reader) -> Result<()> {
    let hint = "give the site a folder of its own, such as `site`";
    let name = reader.name(out);
    if reader.scope.root.starts_with(out) {
        return Err(error!("the site cannot go in {name}, which holds the project").hint(hint));
    }
    let inside = out.starts_with(&reader.scope.root);
    if !inside || reader.is_file(&out.join(site_list::NAME)) {
        return Ok(());
    }
    if reader.is_file(out) {
        return Err(error!("the site cannot go in {name}, which is a file").hint(hint));
    }
    let projects = plan.projects.iter().take(1);
    let headers: Vec<_> = projects
        .flat_map(|project| project.ue.source_folders(reader))
        .collect();
    let mut own = (plan.jobs.iter().map(|job| job.source.as_path()))
        .chain(plan.jobs.iter().flat_map(Job::outputs))
        .chain(plan.hand_written.keys().map(|path| path.as_path()))
        .chain(headers.iter().map(|path| path.as_path()));
    match own.find(|path| path.starts_with(out)) {
        Some(path) if path == out => {
            Err(error!("the site cannot go in {name}, which the project uses").hint(hint))
        }
        Some(path) => {
            let file = paths::relative(&reader.scope.root, path);
            Err(error!("the site cannot go in {name}, which holds {file}").hint(hint))
        }
        None => Ok(()),
    }
}

/// Returns how many files the site has. Warnings go to the site's reader. After an error, the
/// other files of an earlier site stay.
pub fn write(site: &Site, out: &Path, writer: Writer) -> Result<usize> {
    let pages = site.pages();
    let copies: Vec<_> = site.copies().collect();
    let mut shared = site.theme.files();
    shared.extend(site.theme.navigation_files(&site.navigation)?);

    let mut addresses = pages.clone();
    addresses.extend(copies.iter().map(|(_, address)| address));
    addresses.extend(shared.iter().map(|file| file.address.as_str()));
    let folder = Folder::open(out, writer, &addresses)?;

    let write_pages = || {
        let lots = pages.par_iter().with_max_len(PAGES_IN_A_LOT);
        lots.filter_map(|address| write_page(site, &folder, address).err())
            .collect::<BTreeSet<_>>()
    };
    let write_shared = || {
        let index = search::files(&site.findables());
        let each = shared.chunks(1).chain(index.chunks(1));
        Vec::from_iter(each.filter_map(|file| folder.write(file).err()))
    };
    let (of_shared, mut problems) = rayon::join(write_shared, write_pages);
    problems.extend(of_shared);
    for (path, address) in copies {
        let copied = site.sources.bytes(path).and_then(|bytes| {
            let address = address.to_owned();
            folder.write(&[SiteFile { address, bytes }])
        });
        problems.extend(copied.err());
    }
    if let Err(problems) = fail_with(problems.into_iter().collect()) {
        site.sources.reader.warn_all(folder.give_up().err());
        return Err(problems);
    }
    folder.finish()
}

fn write_page(site: &Site, folder: &Folder, address: &str) -> Result<()> {
    let content = site.content(address);
    let content = content.ok_or_else(|| error!("the site has no page {address}"))??;
    let html = site.theme.page(address, &content, &site.navigation, None)?;
    site.sources.reader.warn_all(content.warnings);
    let mut files = content.files;
    files.push(SiteFile {
        address: address.to_owned(),
        bytes: html.into_bytes(),
    });
    folder.write(&files)
}
