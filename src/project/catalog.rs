//! The outputs that templates name, known without rendering them.

use std::path::Path;
use std::sync::Arc;

use super::front_matter::FrontMatter;
use super::options::SETTINGS_FILE;
use super::target::{Form, Target, default_output};
use crate::builtins::references::{Catalog, Listed, Listing};
use crate::diagnostic::Result;
use crate::world::{Reader, Scan, links, paths};

/// The outputs that a template's front matter names, or else its default one.
pub fn targets(reader: &Reader, root: &Path, template: &Path) -> Result<Vec<Target>> {
    let text = reader.decode(template, reader.bytes(template)?)?.text;
    targets_in(&text, root, template)
}

/// The same for a template whose text is at hand.
pub fn targets_in(text: &str, root: &Path, template: &Path) -> Result<Vec<Target>> {
    let mut targets = FrontMatter::of(template, text)?.targets(root)?;
    if targets.is_empty() {
        targets.extend(default_output(template).map(Target::plain));
    }
    Ok(targets)
}

/// The outputs of every template in the reader's project.
pub fn catalog(reader: &Reader) -> Result<Arc<Catalog>> {
    reader.shared("", |reader| {
        let root = &reader.scope.root;
        let mut catalog = Catalog::default();
        for template in reader.scan(&Scan::new(root, paths::is_template).with_linked_templates())? {
            let own_root = links::folder_holding(&template, SETTINGS_FILE);
            if own_root.is_some_and(|inner| inner != root && inner.starts_with(root)) {
                continue;
            }
            match targets(reader, root, &template) {
                Ok(targets) => catalog
                    .outputs
                    .extend(targets.into_iter().filter_map(|it| listed(it, &template))),
                Err(problem) => catalog.problems.push(problem),
            }
        }
        Ok(catalog)
    })
}

/// `None` for an output that nothing links to.
fn listed(Target { path, form }: Target, template: &Path) -> Option<Listed> {
    let kind = match form {
        Form::Guide {
            description,
            priority,
        } => Listing::Guide {
            description,
            priority,
        },
        Form::Skill { .. } => Listing::Skill,
        Form::Command { .. } => return None,
        Form::Plain | Form::StandardOutput => Listing::Other,
    };
    Some(Listed {
        path,
        template: template.to_owned(),
        kind,
    })
}
