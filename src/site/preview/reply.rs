//! What the preview answers for an address: the site's pages and files, and the outputs of the watch.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use percent_encoding::percent_decode_str;

use super::pages::Pages;
use crate::diagnostic::Diagnostic;
use crate::markdown::escape;
use crate::project::outcome::{File, Outcome};
use crate::site::content::Content;
use crate::site::media;
use crate::site::navigation::Navigation;
use crate::site::plan::Standing;
use crate::site::plan::address::{self, FRONT_PAGE};
use crate::site::theme::{LIVE_SCRIPT, Live, Theme};
use crate::world::{Reader, digest_of, lock, paths};

const HTML: &str = "text/html; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";
const STYLE: &str = "text/css; charset=utf-8";

/// Words an error as the terminal does.
pub type Describe = dyn Fn(&Diagnostic) -> String + Send + Sync;

/// The pictures that were drawn for pages, by address. They outlast a site, since a browser may
/// ask for one long after its page.
pub type Drawn = Mutex<HashMap<String, Vec<u8>>>;

/// The answer to one request.
pub struct Reply {
    pub status: u16,
    pub content_type: &'static str,
    pub body: Vec<u8>,
}

impl Reply {
    pub fn plain(status: u16, text: &str) -> Self {
        Self {
            status,
            content_type: "text/plain; charset=utf-8",
            body: text.into(),
        }
    }

    fn file(content_type: &'static str, body: impl Into<Vec<u8>>) -> Self {
        Self {
            status: 200,
            content_type,
            body: body.into(),
        }
    }
}

/// All that one request is answered from.
pub struct Responder<'a> {
    /// `None` until a site could be made.
    pub pages: Option<&'a Pages>,
    /// The last good outcomes of the watch.
    pub outcomes: Vec<&'a Outcome>,
    pub errors: Vec<Diagnostic>,
    pub drawn: &'a Drawn,
    pub describe: &'a Describe,
}

/// What is at an address.
enum Found {
    Page(Page),
    File(Reply),
}

struct Page {
    status: u16,
    address: String,
    content: Arc<Content>,
}

impl Responder<'_> {
    /// `url_path` is an address without its host and query.
    pub fn reply(mut self, url_path: &str) -> Reply {
        let path = percent_decode_str(url_path).decode_utf8_lossy();
        if path == "/.pet/preview.js" {
            return Reply::file(SCRIPT, LIVE_SCRIPT);
        }
        let polled = path.strip_prefix("/.pet/version");
        let mut address = polled.unwrap_or(&path).trim_start_matches('/').to_owned();
        if address.is_empty() || address.ends_with('/') {
            address.push_str(FRONT_PAGE);
        }
        let page = match self.find(&address) {
            Found::File(reply) if polled.is_some() => {
                return Reply::plain(200, &digest_of(&reply.body).to_string());
            }
            Found::File(reply) => return reply,
            Found::Page(page) => page,
        };
        let version = self.version(&page);
        if polled.is_some() {
            return Reply::plain(200, &version);
        }
        for picture in &page.content.files {
            lock(self.drawn).insert(picture.address.clone(), picture.bytes.clone());
        }
        self.framed(&page, &version)
    }

    fn find(&mut self, address: &str) -> Found {
        let Some(pages) = self.pages else {
            let theme = built_in_theme().files();
            return match theme.into_iter().find(|file| file.address == address) {
                Some(file) => own_file(address, file.bytes),
                None => notice(200, address, "No site yet", "It shows once it can be made."),
            };
        };
        if let Some(file) = pages.own_file(address) {
            return own_file(address, file.bytes.clone());
        }
        let path = self.path_of(pages, address);
        // A page is also found at the path of its Markdown.
        let page = pages.site.page_of(&path);
        let page = page.as_deref().unwrap_or(address);
        match pages.content(page) {
            Some(Ok(content)) => {
                self.errors
                    .extend_from_slice(pages.site.dead_links_of(page));
                return Found::Page(Page {
                    status: 200,
                    address: page.to_owned(),
                    content,
                });
            }
            Some(Err(problem)) => {
                self.errors.push(problem);
                return notice(500, address, "No page", "It shows once it can be made.");
            }
            None => {}
        }
        match self.bytes_of(pages, address, &path) {
            Some(bytes) => shown_file(pages, address, bytes),
            None => {
                let text = "The preview shows only the site and the outputs of templates.";
                notice(404, address, "Not found", text)
            }
        }
    }

    fn generated(&self) -> impl Iterator<Item = &File> {
        self.outcomes.iter().flat_map(|outcome| outcome.files())
    }

    fn path_of(&self, pages: &Pages, address: &str) -> PathBuf {
        let root = pages.site.sources.root();
        if address.starts_with("~/") {
            let mut files = self.generated().map(|file| &file.path);
            if let Some(outside) = files.find(|path| address::of_file(root, path) == address) {
                return outside.clone();
            }
        }
        paths::join(root, address)
    }

    fn bytes_of(&self, pages: &Pages, address: &str, path: &Path) -> Option<Vec<u8>> {
        let sources = &pages.site.sources;
        if let Some((original, _)) = pages.site.copies().find(|(_, copy)| *copy == address) {
            return sources.bytes(original).ok();
        }
        if let Some(picture) = lock(self.drawn).get(address) {
            return Some(picture.clone());
        }
        let file = self.generated().find(|file| file.path == path)?;
        let is_left_out = paths::is_markdown(path) || sources.standing(path) == Standing::Excluded;
        (!is_left_out).then(|| file.text.as_bytes().to_vec())
    }

    /// Changes when the page would look different.
    fn version(&self, page: &Page) -> String {
        let Content {
            title, html, files, ..
        } = &*page.content;
        let drawn: Vec<&[u8]> = files.iter().map(|file| &*file.bytes).collect();
        let surroundings = self.pages.map(|pages| {
            let sources = &pages.site.sources;
            let state = |file: &PathBuf| match sources.made.get(file) {
                Some(made) => Some(digest_of(&made.file.text)),
                None => sources.reader.version(file),
            };
            let linked = pages.site.copies_for(&page.address);
            (pages.frame_digest, Vec::from_iter(linked.iter().map(state)))
        });
        digest_of(&(title, html, drawn, surroundings, self.error_text())).to_string()
    }

    fn error_text(&self) -> String {
        let mut messages = indexmap::IndexSet::new();
        messages.extend(self.errors.iter().map(self.describe));
        Vec::from_iter(messages).join("\n\n")
    }

    /// If the project's theme fails, pet's own shows why.
    fn framed(&mut self, page: &Page, version: &str) -> Reply {
        let no_navigation = Navigation::new("pet", Vec::new());
        let site = self.pages.map(|pages| &pages.site);
        let navigation = site.map_or(&no_navigation, |site| &site.navigation);
        let frame = |theme: &Theme, errors: &str| {
            let live = Live { version, errors };
            theme.page(&page.address, &page.content, navigation, Some(live))
        };
        let framed = match site.map(|site| frame(&site.theme, &self.error_text())) {
            Some(Ok(html)) => Ok(html),
            failed => {
                self.errors.extend(failed.and_then(Result::err));
                frame(&built_in_theme(), &self.error_text())
            }
        };
        match framed {
            Ok(html) => Reply {
                status: page.status,
                ..Reply::file(HTML, html)
            },
            Err(problem) => Reply::plain(500, &(self.describe)(&problem)),
        }
    }
}

fn built_in_theme() -> Theme {
    Theme::built_in(&Reader::new(Arc::default(), Arc::default()))
}

fn own_file(address: &str, bytes: Vec<u8>) -> Found {
    let is_style = address.ends_with(".css");
    Found::File(Reply::file(if is_style { STYLE } else { SCRIPT }, bytes))
}

/// A project's text is shown on a page, so that none of it runs as a script.
fn shown_file(pages: &Pages, address: &str, bytes: Vec<u8>) -> Found {
    let path = Path::new(address);
    if let Some(kind) = media::type_of(path) {
        return Found::File(Reply::file(kind, bytes));
    }
    match pages.site.sources.reader.decode(path, bytes.clone()) {
        Ok(decoded) => {
            let html = format!("<pre><code>{}</code></pre>\n", escape::html(&decoded.text));
            page_with(200, address, address, html)
        }
        Err(_) => Found::File(Reply::file("application/octet-stream", bytes)),
    }
}

/// `title` and `text` are pet's own words.
fn notice(status: u16, address: &str, title: &str, text: &str) -> Found {
    let html = format!("<h1>{title}</h1>\n<p>{text}</p>\n");
    page_with(status, address, title, html)
}

fn page_with(status: u16, address: &str, title: &str, html: String) -> Found {
    Found::Page(Page {
        status,
        address: address.to_owned(),
        content: Arc::new(Content {
            title: title.to_owned(),
            html,
            ..Content::default()
        }),
    })
}
