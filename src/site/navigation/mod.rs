//! The sidebar, the breadcrumbs and the table of contents.
//!
//! A page holds only the part of the sidebar that is near it. The script loads the rest, and a
//! reader without scripts follows links into the table of contents.

mod place;
mod tree;

use std::collections::BTreeMap;

use super::content::{Content, NavItem, SiteFile};
use super::data_script;
use crate::data::Text;
use crate::markdown::escape;
use tree::{Node, TOP, Tree};

pub use place::{Link, Place};
pub use tree::CONTENTS_ADDRESS;

/// The pages of a site, in their folders. It is made once for all pages.
pub struct Navigation {
    title: Text,
    tree: Tree,
}

impl Navigation {
    /// `title` is the site's. It links to `index.html`, which `items` may list too.
    pub fn new(title: &str, items: Vec<NavItem>) -> Self {
        Self {
            title: title.into(),
            tree: Tree::new(items),
        }
    }

    pub fn title(&self) -> &str {
        &self.title
    }

    pub fn place_of(&self, address: &str) -> Place<'_> {
        Place::new(&self.tree, address)
    }

    /// For each folder's key, the title, link and key of its children.
    pub fn script(&self) -> SiteFile {
        let mut folders = BTreeMap::new();
        for folder in self.tree.nodes.iter().filter(|node| !node.key.is_empty()) {
            let children = folder.children.iter().map(|&child| &self.tree.nodes[child]);
            let rows: Vec<[&str; 3]> = children
                .map(|node| [&*node.title, &node.href, &node.key])
                .collect();
            folders.insert(&folder.key, rows);
        }
        data_script::file("navigation", &folders)
    }

    /// The page at [`CONTENTS_ADDRESS`], which lists all others.
    pub fn contents(&self) -> Content {
        let top = &self.tree.nodes[TOP];
        let mut html = format!(
            "<h1>Contents</h1>\n<div class=\"contents\" id=\"{}\">",
            top.key
        );
        self.write_contents(&mut html, top);
        html.push_str("</div>\n");
        Content {
            title: "Contents".to_owned(),
            html,
            ..Content::default()
        }
    }

    fn write_contents(&self, out: &mut String, folder: &Node) {
        out.push_str("<ul>\n");
        for &child in &folder.children {
            let node = &self.tree.nodes[child];
            let mut label = escape::html(&node.title);
            if node.has_page {
                label = format!("<a href=\"../{}\">{label}</a>", node.href);
            }
            if node.children.is_empty() {
                out.push_str(&format!("<li>{label}"));
            } else {
                out.push_str(&format!("<li id=\"{}\"><b>{label}</b>", node.key));
                self.write_contents(out, node);
            }
            out.push_str("</li>\n");
        }
        out.push_str("</ul>");
    }
}
