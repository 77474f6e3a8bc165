//! The API reference of a site. So far it has only its front page.

use globset::GlobSet;

use super::content::{Content, Findable, NavItem};
use super::theme::Theme;
use crate::data::Text;
use crate::diagnostic::{Result, error};
use crate::ue::Settings;
use crate::world::Reader;

const TITLE: &str = "API reference";

/// All that the reference shows. Each page is made on its own, on any thread.
pub struct Api {
    front_page: Text,
}

impl Api {
    /// `folder` is an address such as `api`, or empty for the site's root. `exclude` matches paths
    /// from the project's root. What could not be read is warned of through `reader`.
    pub fn new(
        _reader: &Reader,
        _settings: &Settings,
        folder: &str,
        _exclude: &GlobSet,
    ) -> Result<Self> {
        let front_page = format!("{folder}/index.html");
        Ok(Self {
            front_page: front_page.trim_start_matches('/').into(),
        })
    }

    /// Every page, the front page first. Their pictures come with their [`Content`].
    pub fn addresses(&self) -> impl Iterator<Item = &Text> {
        std::iter::once(&self.front_page)
    }

    pub fn has_page(&self, address: &str) -> bool {
        *self.front_page == *address
    }

    /// Whether `exclude` is why there is no such page. A link to it is then no fault, and no link.
    pub fn leaves_out(&self, _address: &str) -> bool {
        false
    }

    pub fn content(&self, address: &str, _theme: &Theme) -> Result<Content> {
        if !self.has_page(address) {
            return Err(error!("the API reference has no page {address}"));
        }
        Ok(Content {
            title: TITLE.to_owned(),
            html: format!("<h1 id=\"api-reference\">{TITLE}</h1>\n"),
            ..Content::default()
        })
    }

    pub fn has_anchor(&self, address: &str, anchor: &str) -> bool {
        self.has_page(address) && anchor == "api-reference"
    }

    /// The items at the top of the sidebar.
    pub fn navigation(&self) -> Vec<NavItem> {
        vec![NavItem {
            title: TITLE.into(),
            address: Some(self.front_page.clone()),
            children: Vec::new(),
        }]
    }

    pub fn findables(&self) -> Vec<Findable> {
        Vec::new()
    }
}
