//! The pages and folders of a site, numbered in reading order.

use std::collections::{HashMap, HashSet};

use crate::data::Text;
use crate::markdown::escape;
use crate::site::content::NavItem;
use crate::world::short_hash;

pub const CONTENTS_ADDRESS: &str = "pet-site/contents.html";

/// The number of the folder that holds all others.
pub const TOP: usize = 0;

const MOST_SECTIONS: usize = 4;

/// A folder comes before what it holds.
pub struct Tree {
    pub nodes: Vec<Node>,
    /// The folders at the top, if they are few. They start open, and have a link above each page.
    pub sections: Vec<usize>,
    by_address: HashMap<Text, usize>,
}

/// A page, a folder, or a link to a part of a page.
#[derive(Default)]
pub struct Node {
    pub title: Text,
    /// From the site's root, escaped as a URL. A folder with no page leads into the contents.
    pub href: String,
    /// Whether it is a page of its own, and so has a place in the reading order.
    pub has_page: bool,
    /// What names a folder in the contents and for the script. It is made from titles, so that a
    /// new page elsewhere does not change it. Empty for a node without children.
    pub key: String,
    pub parent: usize,
    /// Its place among its parent's children.
    pub position: usize,
    pub children: Vec<usize>,
}

impl Tree {
    pub fn new(items: Vec<NavItem>) -> Self {
        let top = Node {
            key: "top".to_owned(),
            ..Node::default()
        };
        let mut tree = Self {
            nodes: vec![top],
            sections: Vec::new(),
            by_address: HashMap::new(),
        };
        tree.add(TOP, items, &mut HashSet::new());
        let mut folders = tree.nodes[TOP].children.clone();
        folders.retain(|&child| !tree.nodes[child].children.is_empty());
        if folders.len() <= MOST_SECTIONS {
            tree.sections = folders;
        }
        tree
    }

    pub fn find(&self, address: &str) -> Option<usize> {
        self.by_address.get(address).copied()
    }

    fn add(&mut self, parent: usize, items: Vec<NavItem>, keys: &mut HashSet<String>) {
        for item in items {
            if item.address.is_none() && item.children.is_empty() {
                continue;
            }
            let number = self.nodes.len();
            let mut node = Node {
                title: item.title,
                parent,
                position: self.nodes[parent].children.len(),
                ..Node::default()
            };
            if !item.children.is_empty() {
                node.key = short_hash(&format!("{}/{}", self.nodes[parent].key, node.title));
                while !keys.insert(node.key.clone()) {
                    node.key = short_hash(&node.key);
                }
            }
            match item.address {
                Some(address) if let Some(href) = href_of_part(&address) => node.href = href,
                Some(address) => {
                    node.has_page = true;
                    node.href = escape::url_path(&address);
                    self.by_address.entry(address).or_insert(number);
                }
                None => node.href = node.contents_href(),
            }
            self.nodes[parent].children.push(number);
            self.nodes.push(node);
            self.add(number, item.children, keys);
        }
    }
}

/// For an address with a heading's anchor after it. A file's name may hold a `#` too, but then its
/// extension follows.
fn href_of_part(address: &str) -> Option<String> {
    let (page, anchor) = address.rsplit_once('#')?;
    let is_part = page.ends_with(".html") && !anchor.contains(['.', '/']);
    is_part.then(|| format!("{}#{}", escape::url_path(page), escape::url_path(anchor)))
}

impl Node {
    /// Where the contents list this folder's children.
    pub fn contents_href(&self) -> String {
        format!("{CONTENTS_ADDRESS}#{}", self.key)
    }
}
