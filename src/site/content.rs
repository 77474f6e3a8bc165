//! What the makers of pages hand to the theme and to the search.
//!
//! An address is a path from the site's root with `/` between folders, not yet escaped: `api/Game/Door.html`.

use crate::data::Text;
use crate::diagnostic::Diagnostic;

/// The part of a page that is its own, without the frame that every page has.
#[derive(Default)]
pub struct Content {
    /// Plain text.
    pub title: String,
    pub html: String,
    pub outline: Vec<Heading>,
    /// The pictures that were drawn for it.
    pub files: Vec<SiteFile>,
    pub warnings: Vec<Diagnostic>,
}

/// A line of a page's outline.
#[derive(Default)]
pub struct Heading {
    /// 1 is the outermost.
    pub depth: u8,
    pub text: String,
    pub anchor: String,
    /// Whether it is hidden with all else that Blueprint cannot see.
    pub is_cpp_only: bool,
}

/// A file of the site.
pub struct SiteFile {
    pub address: String,
    pub bytes: Vec<u8>,
}

/// A page or a folder in the sidebar.
#[derive(Default)]
pub struct NavItem {
    pub title: Text,
    /// `None` for a folder with no page of its own.
    pub address: Option<Text>,
    pub children: Vec<NavItem>,
}

/// Something that a search can find.
#[derive(Default)]
pub struct Findable {
    /// `Open`, `ADoor`, a tag, or a heading's text.
    pub name: Text,
    /// The type that it is a member of, or the page that it is a section of.
    pub owner: Option<Text>,
    /// `class`, `function`, `Blueprint`, `tag`, `heading`...
    pub kind: &'static str,
    /// The editor's name for it, when that is more than `name` split into words.
    pub label: Option<Text>,
    /// Whether Blueprint or the editor can see it, which ranks it higher.
    pub is_exposed: bool,
    pub address: Text,
    pub anchor: Option<Text>,
    /// A symbol's first sentence, to show. For a section of a guide, all its prose, which is searched too.
    pub text: Option<Text>,
}
