//! The navigation as one page sees it. Nothing here takes longer, or gives more, in a larger site.

use std::ops::Range;

use super::tree::{Node, TOP, Tree};
use crate::data::Text;
use crate::markdown::escape;

/// The most that the sidebar lists of a folder that holds the page. The script adds the rest.
const NEAR_PAGE: usize = 24;

/// The same for a folder that is only open to show what it has.
const ELSEWHERE: usize = 12;

/// Where a page stands in the navigation.
pub struct Place<'a> {
    tree: &'a Tree,
    root: String,
    /// From the outermost folder down to the page. Empty for a page that is not listed.
    trail: Vec<usize>,
}

/// A link from the page.
pub struct Link {
    pub title: Text,
    pub href: String,
    /// Whether it is the page itself, or a folder around it.
    pub holds_page: bool,
}

impl<'a> Place<'a> {
    pub(super) fn new(tree: &'a Tree, address: &str) -> Self {
        let mut trail = Vec::new();
        let mut number = tree.find(address).unwrap_or(TOP);
        while number != TOP {
            trail.push(number);
            number = tree.nodes[number].parent;
        }
        trail.reverse();
        Self {
            tree,
            root: "../".repeat(address.matches('/').count()),
            trail,
        }
    }

    /// The way from the page to the site's root: empty, or ending in `/`.
    pub fn root(&self) -> &str {
        &self.root
    }

    /// The folders that hold the page, from the outermost.
    pub fn breadcrumbs(&self) -> Vec<Link> {
        let folders = &self.trail[..self.trail.len().saturating_sub(1)];
        folders.iter().map(|&folder| self.link(folder)).collect()
    }

    /// The folders at the top, each leading to its first page. One alone is no choice to offer.
    pub fn sections(&self) -> Vec<Link> {
        if self.tree.sections.len() < 2 {
            return Vec::new();
        }
        let link = |&folder: &usize| Link {
            href: self
                .link(self.first_page_from(folder).unwrap_or(folder))
                .href,
            ..self.link(folder)
        };
        self.tree.sections.iter().map(link).collect()
    }

    /// The page before this one in reading order.
    pub fn previous(&self) -> Option<Link> {
        let before = &self.tree.nodes[..*self.trail.last()?];
        Some(self.link(before.iter().rposition(|node| node.has_page)?))
    }

    pub fn next(&self) -> Option<Link> {
        Some(self.link(self.first_page_from(self.trail.last()? + 1)?))
    }

    /// Nested lists, which are open down to the page.
    pub fn sidebar(&self) -> String {
        let mut out = String::new();
        self.write_list(&mut out, TOP, 0);
        out
    }

    fn first_page_from(&self, start: usize) -> Option<usize> {
        (start..self.tree.nodes.len()).find(|&number| self.tree.nodes[number].has_page)
    }

    fn link(&self, number: usize) -> Link {
        let node = &self.tree.nodes[number];
        Link {
            title: node.title.clone(),
            href: format!("{}{}", self.root, node.href),
            holds_page: self.trail.contains(&number),
        }
    }

    fn write_list(&self, out: &mut String, number: usize, depth: usize) {
        let folder = &self.tree.nodes[number];
        let shown = self.shown_children(number, depth);
        let children = &folder.children[shown.clone()];

        out.push_str("<ul>\n");
        self.write_gap(out, folder, shown.start);
        for &child in children {
            let node = &self.tree.nodes[child];
            if node.children.is_empty() {
                out.push_str("<li>");
            } else {
                out.extend(["<li data-folder=\"", &node.key, "\">"]);
            }
            out.extend(["<a href=\"", &self.root, &node.href, "\""]);
            if self.trail.last() == Some(&child) {
                out.push_str(" aria-current=\"page\"");
            }
            out.extend([">", &escape::html_or_same(&node.title), "</a>"]);
            let is_open = self.trail.contains(&child) || self.tree.sections.contains(&child);
            if is_open && !node.children.is_empty() {
                self.write_list(out, child, depth + 1);
            }
            out.push_str("</li>\n");
        }
        self.write_gap(out, folder, folder.children.len() - shown.end);
        out.push_str("</ul>");
    }

    /// The positions of the children to list: those around the way to the page, or else the first.
    fn shown_children(&self, number: usize, depth: usize) -> Range<usize> {
        let count = self.tree.nodes[number].children.len();
        if number != TOP && !self.trail.contains(&number) {
            return 0..count.min(ELSEWHERE);
        }
        let on_the_way = self.trail.get(depth);
        let middle = on_the_way.map_or(0, |&child| self.tree.nodes[child].position);
        let end = (middle + NEAR_PAGE / 2).max(NEAR_PAGE).min(count);
        end.saturating_sub(NEAR_PAGE)..end
    }

    /// A link that stands for the children that are left out.
    fn write_gap(&self, out: &mut String, folder: &Node, count: usize) {
        if count > 0 {
            out.push_str(&format!(
                "<li class=\"gap\"><a href=\"{}{}\">{count} more</a></li>\n",
                self.root,
                folder.contents_href()
            ));
        }
    }
}
