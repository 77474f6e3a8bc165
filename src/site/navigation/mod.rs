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
            if node.has_page || node.children.is_empty() {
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

#[cfg(test)]
mod tests {
    use super::*;

    fn page(title: &str, address: &str) -> NavItem {
        NavItem {
            title: title.into(),
            address: Some(address.into()),
            children: Vec::new(),
        }
    }

    fn folder(title: &str, children: Vec<NavItem>) -> NavItem {
        NavItem {
            title: title.into(),
            address: None,
            children,
        }
    }

    /// `size` folders of `size` pages.
    fn square(size: usize) -> Navigation {
        let pages = |m| (0..size).map(move |p| page("Page", &format!("{m:03}/{p:03}.html")));
        let folders = (0..size).map(|m| folder("Module", pages(m).collect()));
        Navigation::new("Site", folders.collect())
    }

    #[test]
    fn a_sidebar_does_not_grow_with_the_site() {
        let lines = |size| {
            square(size)
                .place_of("020/020.html")
                .sidebar()
                .lines()
                .count()
        };
        assert_eq!(lines(50), lines(200));
        let sidebar = square(50).place_of("049/000.html").sidebar();
        assert_eq!(sidebar.matches(">26 more<").count(), 2, "{sidebar}");
        assert!(sidebar.contains("href=\"../049/000.html\" aria-current"));
    }

    #[test]
    fn neighbours_are_pages_in_reading_order() {
        let navigation = square(2);
        let place = navigation.place_of("001/000.html");
        assert_eq!(place.previous().unwrap().href, "../000/001.html");
        assert_eq!(place.next().unwrap().href, "../001/001.html");
        assert!(navigation.place_of("000/000.html").previous().is_none());
        assert!(navigation.place_of("unlisted.html").next().is_none());
    }

    #[test]
    fn a_few_folders_are_sections_that_lead_to_their_first_pages() {
        let sections = square(2).place_of("001/001.html").sections();
        assert_eq!(sections[1].href, "../001/000.html");
        assert!(sections[1].holds_page && !sections[0].holds_page);
        assert!(square(9).place_of("001/001.html").sections().is_empty());
    }

    #[test]
    fn folders_of_one_name_have_their_own_places_in_the_contents() {
        let navigation = square(2);
        let contents = navigation.contents().html;
        let links = ["000/000.html", "001/000.html"]
            .map(|address| navigation.place_of(address).breadcrumbs().remove(0).href);
        assert_ne!(links[0], links[1]);
        for link in links {
            let (_, anchor) = link.split_once('#').unwrap();
            assert!(contents.contains(&format!("id=\"{anchor}\"")));
        }
    }

    #[test]
    fn a_part_of_a_page_is_a_link_but_no_page_to_read_next() {
        let types = folder("Types", vec![page("FB", "b #1.html#fb-struct")]);
        let items = vec![page("A", "a.html"), types, page("B", "b #1.html")];
        let navigation = Navigation::new("Site", items);
        let next = navigation.place_of("a.html").next().unwrap();
        assert_eq!(next.href, "b%20%231.html");
        let link = "<a href=\"../b%20%231.html#fb-struct\">FB</a>";
        assert!(navigation.contents().html.contains(link));
    }

    #[test]
    fn titles_and_addresses_stay_text() {
        let navigation = Navigation::new("Site", vec![page("<i>", "a \"#1\".html")]);
        let link = "a%20%22%231%22.html\">&lt;i&gt;</a>";
        assert!(navigation.place_of("b.html").sidebar().contains(link));
        assert!(navigation.contents().html.contains(link));
        assert!(!navigation.script().bytes.contains(&b'<'));
    }
}
