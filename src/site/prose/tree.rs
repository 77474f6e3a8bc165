//! HTML whose tags are always balanced, however those that were asked for nest.
//!
//! A browser ends some elements by itself, such as an `li` at the next one. An end tag written after that
//! would end an element further out, which may be the page's frame. So those elements are ended here first.

use crate::markdown::escape;

/// Elements further in are left out, and their text is kept.
const MAX_DEPTH: usize = 200;

/// Names and values.
pub type Attributes<'a> = &'a [(&'a str, &'a str)];

/// Stands for one element that was started.
#[derive(Clone, Copy, PartialEq)]
pub struct Handle(usize);

/// Who asked for an element.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Markdown,
    RawHtml,
}

/// The HTML so far, and its elements that are open.
pub struct Tree {
    html: String,
    open: Vec<Open>,
    started: usize,
}

struct Open {
    name: &'static str,
    handle: Handle,
    origin: Origin,
    /// HTML to write before its end tag.
    last_child: String,
}

impl Tree {
    pub fn with_capacity(bytes: usize) -> Self {
        Self {
            html: String::with_capacity(bytes),
            open: Vec::new(),
            started: 0,
        }
    }

    pub fn start(&mut self, name: &'static str, attributes: Attributes, origin: Origin) -> Handle {
        self.started += 1;
        let handle = Handle(self.started);
        if !self.make_way_for(name) || self.open.len() >= MAX_DEPTH {
            // Links to it must still lead somewhere.
            if let Some((_, id)) = attributes.iter().find(|(name, _)| *name == "id") {
                self.html
                    .extend(["<span id=\"", &escape::html(id), "\"></span>"]);
            }
            return handle;
        }
        self.html.extend(["<", name]);
        for (attribute, value) in attributes {
            self.html.extend([" ", attribute, "=\""]);
            escape::push_html(&mut self.html, value);
            self.html.push('"');
        }
        self.html.push('>');
        if !is_void(name) {
            self.open.push(Open {
                name,
                handle,
                origin,
                last_child: String::new(),
            });
        }
        handle
    }

    /// Ends an element and those in it, unless it has ended.
    pub fn end(&mut self, handle: Handle) {
        if let Some(depth) = self.open.iter().rposition(|open| open.handle == handle) {
            self.end_from(depth);
        }
    }

    /// An author's end tag ends only what the author's HTML started, and from inside a table only its parts.
    pub fn end_raw(&mut self, name: &str) {
        for depth in (0..self.open.len()).rev() {
            let open = &self.open[depth];
            let is_named = open.name == name || (is_heading(open.name) && is_heading(name));
            if is_named && open.origin == Origin::RawHtml {
                return self.end_from(depth);
            }
            if open.name == "table" {
                return;
            }
        }
    }

    /// Keeps `html` for the end of an element that was just started.
    pub fn set_last_child(&mut self, handle: Handle, html: String) {
        if let Some(open) = self.open.last_mut().filter(|open| open.handle == handle) {
            open.last_child = html;
        }
    }

    pub fn is_inside(&self, names: &[&str]) -> bool {
        self.innermost(names).is_some()
    }

    pub fn push_text(&mut self, text: &str) {
        escape::push_html(&mut self.html, text);
    }

    /// HTML of pet's own making, which is balanced.
    pub fn push_html(&mut self, html: &str) {
        self.html.push_str(html);
    }

    pub fn end_all(&mut self) {
        self.end_from(0);
    }

    pub fn finish(mut self) -> String {
        self.end_all();
        self.html
    }

    fn end_from(&mut self, depth: usize) {
        for open in self.open.drain(depth..).rev() {
            self.html.extend([&open.last_child, "</", open.name, ">"]);
            if is_block(open.name) && open.origin == Origin::Markdown {
                self.html.push('\n');
            }
        }
    }

    fn innermost(&self, names: &[&str]) -> Option<usize> {
        self.open
            .iter()
            .rposition(|open| names.contains(&open.name))
    }

    /// Ends what a browser would end at this start tag. False if a browser would ignore the tag.
    fn make_way_for(&mut self, name: &str) -> bool {
        match name {
            "td" | "th" => return self.return_to(&["tr", "thead", "tbody", "tfoot", "table"]),
            "tr" => return self.return_to(&["thead", "tbody", "tfoot", "table"]),
            "col" => return self.return_to(&["colgroup", "table"]),
            "thead" | "tbody" | "tfoot" | "caption" | "colgroup" => {
                return self.return_to(&["table"]);
            }
            "rt" | "rp" => return self.open.last().is_some_and(|open| open.name == "ruby"),
            "table" => self.end_innermost(&["table"], &["td", "th", "caption"]),
            "li" => self.end_innermost(&["li"], &["ul", "ol", "table"]),
            "dd" | "dt" => self.end_innermost(&["dd", "dt"], &["dl", "table"]),
            "a" => self.end_innermost(&["a"], &[]),
            _ if is_heading(name) => self.end_innermost(&HEADINGS, &["table"]),
            _ => {}
        }
        if is_block(name) {
            self.end_innermost(&["p"], &["table"]);
        }
        true
    }

    /// Ends all that is in the innermost of `parents`. False if none is open.
    fn return_to(&mut self, parents: &[&str]) -> bool {
        let Some(depth) = self.innermost(parents) else {
            return false;
        };
        self.end_from(depth + 1);
        true
    }

    /// Ends the innermost of `names`, unless one of `shields` is open in it.
    fn end_innermost(&mut self, names: &[&str], shields: &[&str]) {
        if let Some(depth) = self.innermost(names)
            && self.innermost(shields) < Some(depth)
        {
            self.end_from(depth);
        }
    }
}

pub const HEADINGS: [&str; 6] = ["h1", "h2", "h3", "h4", "h5", "h6"];

fn is_heading(name: &str) -> bool {
    HEADINGS.contains(&name)
}

fn is_void(name: &str) -> bool {
    matches!(
        name,
        "br" | "col" | "hr" | "img" | "input" | "source" | "track" | "wbr"
    )
}

/// Whether it cannot stand in a paragraph.
#[rustfmt::skip]
pub fn is_block(name: &str) -> bool {
    is_heading(name) || matches!(
        name,
        "address" | "article" | "aside" | "blockquote" | "center" | "dd" | "details" | "div" | "dl" | "dt"
            | "figcaption" | "figure" | "hr" | "li" | "ol" | "p" | "pre" | "section" | "summary" | "table"
            | "tr" | "ul"
    )
}
