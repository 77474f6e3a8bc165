//! The classes of coloured code, and the HTML that carries them.

use crate::markdown::escape;

/// What a part of some code is.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Plain,
    Keyword,
    Type,
    String,
    Number,
    Comment,
    Function,
    Macro,
    Punctuation,
    Key,
    Inserted,
    Deleted,
}

impl Class {
    fn name(self) -> Option<&'static str> {
        Some(match self {
            Self::Plain => return None,
            Self::Keyword => "hl-keyword",
            Self::Type => "hl-type",
            Self::String => "hl-string",
            Self::Number => "hl-number",
            Self::Comment => "hl-comment",
            Self::Function => "hl-function",
            Self::Macro => "hl-macro",
            Self::Punctuation => "hl-punctuation",
            Self::Key => "hl-key",
            Self::Inserted => "hl-inserted",
            Self::Deleted => "hl-deleted",
        })
    }
}

/// Writes parts of code in order. Neighbours of one class share a `span`.
pub struct Painter {
    html: String,
    open: Class,
}

impl Painter {
    pub fn for_text(text: &str) -> Self {
        Self {
            html: String::with_capacity(text.len() * 3),
            open: Class::Plain,
        }
    }

    pub fn push(&mut self, class: Class, text: &str) {
        if !text.is_empty() {
            self.switch_to(class);
            escape::push_html(&mut self.html, text);
        }
    }

    pub fn push_link(&mut self, class: Class, text: &str, href: &str) {
        self.switch_to(Class::Plain);
        self.html.push_str("<a");
        if let Some(name) = class.name() {
            self.html.extend([" class=\"", name, "\""]);
        }
        self.html.push_str(" href=\"");
        escape::push_html(&mut self.html, href);
        self.html.push_str("\">");
        escape::push_html(&mut self.html, text);
        self.html.push_str("</a>");
    }

    pub fn finish(mut self) -> String {
        self.switch_to(Class::Plain);
        self.html
    }

    fn switch_to(&mut self, class: Class) {
        if class == self.open {
            return;
        }
        if self.open != Class::Plain {
            self.html.push_str("</span>");
        }
        if let Some(name) = class.name() {
            self.html.extend(["<span class=\"", name, "\">"]);
        }
        self.open = class;
    }
}
