//! The minijinja layouts of the pages: built in, or the project's own under `.pet/templates/`.

use std::sync::Arc;

use super::filters;
use crate::data::Value;
use crate::data::jinja::{Engine, Options, to_jinja};
use crate::diagnostic::Result;
use crate::world::{Reader, Scan, digest_of, paths};

macro_rules! embedded {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("../../../templates/", $name)))),*] };
}

pub const LAYOUTS: [(&str, &str); 7] = embedded!(
    "blueprint.md.jinja",
    "compact.md.jinja",
    "content.md.jinja",
    "full.md.jinja",
    "index.md.jinja",
    "module.md.jinja",
    "SUMMARY.md.jinja"
);

/// Where a project keeps its copies of the site's theme, which are no layouts.
pub const THEME_FOLDER: &str = ".pet/templates/site";

/// The layouts of one project, ready to render.
pub struct Layouts {
    engine: Engine,
    /// Changes when the project's layouts do.
    pub(super) digest: u64,
}

impl Layouts {
    pub fn of(reader: &Reader) -> Result<Arc<Self>> {
        reader.shared("", |reader| {
            let folder = reader.path(".pet/templates");
            let files = reader.scan(&Scan::extensions(&folder, &["jinja"]))?;
            let theme = reader.path(THEME_FOLDER);
            let own: Vec<(String, String)> = files
                .iter()
                .filter(|file| !file.starts_with(&theme))
                .map(|file| Ok((paths::relative(&folder, file), reader.text(file)?)))
                .collect::<Result<_>>()?;
            let digest = digest_of(&own);

            let options = Options {
                folder,
                trim_blocks: true,
                limits: has_changes(&own).then_some(reader.scope.limits),
            };
            let mut engine = Engine::new(options, move |name| {
                let own = own.iter().find(|(known, _)| known == name);
                let text = own.map(|(_, text)| text.as_str()).or(built_in(name));
                Ok(text.map(String::from))
            });
            filters::register(&mut engine.environment);
            Ok(Self { engine, digest })
        })
    }

    pub(super) fn render<const N: usize>(
        &self,
        name: &str,
        context: [(&str, Value); N],
    ) -> Result<String> {
        let context = context.map(|(key, value)| (key, to_jinja(value)));
        let context = minijinja::Value::from_pairs(context);
        let rendered = self.engine.render(name, context)?;
        Ok(single_blank_lines(&rendered))
    }
}

/// The `#`s of a heading of `level`, and of those below it.
pub(super) fn heading_marks(level: usize) -> Value {
    Value::list((level..level + 6).map(|level| "#".repeat(level.min(6))))
}

fn built_in(name: &str) -> Option<&'static str> {
    let layout = LAYOUTS.iter().find(|(known, _)| *known == name);
    layout.map(|(_, text)| *text)
}

/// Copies that are as `pet init layouts` made them are still pet's own.
fn has_changes(own: &[(String, String)]) -> bool {
    own.iter().any(|(name, text)| built_in(name) != Some(text))
}

/// Lets a layout put a blank line around every part, whether or not the part is there.
fn single_blank_lines(text: &str) -> String {
    let (mut out, mut rest) = (String::with_capacity(text.len()), text.trim());
    let gap = memchr::memmem::Finder::new(b"\n\n\n");
    while let Some(at) = gap.find(rest.as_bytes()) {
        out.push_str(&rest[..at + 2]);
        rest = rest[at..].trim_start_matches('\n');
    }
    out + rest + "\n"
}
