//! Small pieces of HTML, which a template prints as they are.

use minijinja::Value;

use crate::markdown::{escape, prose as comments};
use crate::reference::pages::sheet::Link;
use crate::site::{colour, prose};

/// In bytes: enough for a signature or a row of badges.
const USUAL_LENGTH: usize = 256;

/// Markup in which all text is escaped already.
#[derive(Clone, Default)]
pub struct Html(String);

impl From<Html> for Value {
    fn from(html: Html) -> Self {
        Self::from_safe_string(html.0)
    }
}

impl Html {
    pub fn text(text: &str) -> Self {
        Self(escape::html(text))
    }

    /// A name or a value, linked if it has a `target`. Empty text gives nothing.
    pub fn code(text: &str, target: Option<&str>) -> Self {
        let mut html = Self::default();
        if !text.is_empty() {
            html.tag("<code>").link(text, target).tag("</code>");
        }
        html
    }

    pub fn of_link(link: &Link) -> Self {
        Self::code(&link.text, link.target.as_deref())
    }

    /// A part of a comment, as the Markdown pages have it.
    pub fn markdown(markdown: &str) -> Self {
        if markdown.is_empty() {
            return Self::default();
        }
        Self(prose::fragment(markdown))
    }

    /// The text of a comment that has no tags and names no symbols.
    pub fn comment(text: &str) -> Self {
        Self::markdown(&comments::block(text))
    }

    /// The same on one line.
    pub fn sentence(text: &str) -> Self {
        Self::markdown(&comments::inline(text))
    }

    pub fn joined(pieces: impl IntoIterator<Item = Self>, separator: &'static str) -> Self {
        let mut html = Self::default();
        for piece in pieces.into_iter().filter(|piece| !piece.is_empty()) {
            if !html.is_empty() {
                html.tag(separator);
            }
            html.add(&piece);
        }
        html
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Markup must be written out in the program, so no text from a file can get in this way.
    pub fn tag(&mut self, markup: &'static str) -> &mut Self {
        // Nearly every piece starts with markup, and would otherwise grow in many small steps.
        if self.0.is_empty() {
            self.0.reserve(USUAL_LENGTH);
        }
        self.0.push_str(markup);
        self
    }

    pub fn add(&mut self, other: &Self) -> &mut Self {
        self.0.push_str(&other.0);
        self
    }

    /// For an element's text, or an attribute's value.
    pub fn words(&mut self, text: &str) -> &mut Self {
        escape::push_html(&mut self.0, text);
        self
    }

    /// Only the text when there is no target.
    pub fn link(&mut self, text: &str, target: Option<&str>) -> &mut Self {
        let Some(target) = target else {
            return self.words(text);
        };
        self.tag("<a href=\"").words(target).tag("\">");
        self.words(text).tag("</a>")
    }

    /// `target_of` is asked for each name in the code.
    pub fn cpp(&mut self, code: &str, target_of: &mut dyn FnMut(&str) -> Option<String>) {
        self.0.push_str(&colour::signature(code, target_of));
    }

    pub fn span(&mut self, class: &'static str, text: &str) -> &mut Self {
        self.tag("<span class=\"").tag(class).tag("\">");
        self.words(text).tag("</span>")
    }

    /// A list of terms, each with what is said of it. With none, it adds nothing.
    pub fn terms(&mut self, terms: &[Term]) -> &mut Self {
        if terms.is_empty() {
            return self;
        }
        self.tag("<dl class=\"api-terms\">");
        for term in terms {
            self.tag("<dt>").add(&term.name).tag("</dt>");
            self.tag("<dd>").add(&term.about).tag("</dd>");
        }
        self.tag("</dl>")
    }
}

/// A parameter, a setting or a kind of relative, and what there is to say of it.
pub struct Term {
    pub name: Html,
    pub about: Html,
}

impl Term {
    /// `None` when there is nothing to say.
    pub fn labelled(label: &str, about: Html) -> Option<Self> {
        (!about.is_empty()).then(|| Self {
            name: Html::text(label),
            about,
        })
    }
}
