//! The pages and files of one site, each made when it is first asked for.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use crate::diagnostic::Result;
use crate::site::content::{Content, SiteFile};
use crate::site::navigation::CONTENTS_ADDRESS;
use crate::site::plan::Site;
use crate::site::search;
use crate::world::{digest_of, lock};

/// How the addresses of the search index start.
const SEARCH_PREFIX: &str = "pet-site/search";

/// A site, and what has been made of it.
pub struct Pages {
    pub site: Site,
    /// Changes when the theme or the navigation does.
    pub frame_digest: u64,
    /// The styles, the script and the navigation.
    shared: Vec<SiteFile>,
    search: OnceLock<Vec<SiteFile>>,
    /// Kept, since an open page asks for its version several times a second.
    made: Mutex<HashMap<String, Result<Arc<Content>>>>,
}

impl Pages {
    pub fn new(site: Site) -> Self {
        let navigation = site.navigation.script();
        let title = site.navigation.title();
        let frame_digest = digest_of(&(site.theme.digest, title, &navigation.bytes));
        let mut shared = site.theme.files();
        shared.push(navigation);
        Self {
            site,
            frame_digest,
            shared,
            search: OnceLock::new(),
            made: Mutex::default(),
        }
    }

    /// `None` when there is no such page.
    pub fn content(&self, address: &str) -> Option<Result<Arc<Content>>> {
        if let Some(known) = lock(&self.made).get(address) {
            return Some(known.clone());
        }
        let made = match address {
            CONTENTS_ADDRESS => Ok(self.site.navigation.contents()),
            _ => self.site.content(address)?,
        };
        let made = made.map(Arc::new);
        lock(&self.made).insert(address.to_owned(), made.clone());
        Some(made)
    }

    /// One of pet's own styles and scripts.
    pub fn own_file(&self, address: &str) -> Option<&SiteFile> {
        let files = if address.starts_with(SEARCH_PREFIX) {
            self.search
                .get_or_init(|| search::files(&self.site.findables()))
        } else {
            &self.shared
        };
        files.iter().find(|file| file.address == address)
    }
}
