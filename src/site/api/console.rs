//! The page of console variables and commands.

use std::sync::Arc;

use super::badges;
use super::draft::{Draft, Filled};
use super::html::{Html, Term};
use super::listings::Listing;
use super::view::{Field, Group, Member};
use crate::data::Text;
use crate::diagnostic::Result;
use crate::markdown::headings::{Anchors, slug};
use crate::reference::pages::Site;
use crate::reference::pages::facts::Topic;
use crate::site::content::Findable;
use crate::ue::Settings;
use crate::ue::console::{self, ConsoleEntry};
use crate::world::Reader;

pub const TITLE: &str = "Console variables";

/// The heading of each kind of entry.
const GROUPS: [(&str, &str); 2] = [("Variables", "variable"), ("Commands", "command")];

/// The entries, by name.
pub struct Console(Vec<Listed>);

struct Listed {
    id: Text,
    entry: Arc<ConsoleEntry>,
}

impl Console {
    pub fn read(reader: &Reader, settings: &Settings, site: &Site) -> Result<Self> {
        let mut ids = Anchors::default();
        let mut listed = Vec::new();
        for entry in console::read(reader, settings)?.iter() {
            if site.leaves_out(&reader.path(&entry.source)) {
                continue;
            }
            let parts: Vec<String> = entry.name.split('.').map(slug).collect();
            listed.push(Listed {
                id: ids.unused(format!("console.{}", parts.join("."))).into(),
                entry: entry.clone(),
            });
        }
        Ok(Self(listed))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn fill(&self, draft: &mut Draft) -> Filled {
        let mut page = Listing {
            id: draft.heading_id(TITLE),
            name: TITLE.into(),
            ..Listing::default()
        };
        for (title, kind) in GROUPS {
            let listed = self.0.iter().filter(|listed| listed.entry.kind == kind);
            let members: Vec<Member> = listed.map(|listed| listed.member(draft)).collect();
            if !members.is_empty() {
                let group = Group::of_members(draft.heading_id(title), title, members);
                group.add_to_outline(&mut draft.outline, 2);
                page.groups.push(group);
            }
        }
        Filled {
            title: TITLE.to_owned(),
            template: "listing.html.jinja",
            page: page.value(),
        }
    }

    pub fn findables(&self, address: &Text) -> impl Iterator<Item = Findable> {
        self.0.iter().map(|Listed { id, entry }| Findable {
            name: entry.name.clone(),
            kind: match entry.kind {
                "command" => "console command",
                _ => "console variable",
            },
            is_exposed: true,
            address: address.clone(),
            anchor: Some(id.clone()),
            text: entry.help.lines().next().map(Text::from),
            ..Findable::default()
        })
    }
}

impl Listed {
    fn member(&self, draft: &mut Draft) -> Member {
        let entry = &self.entry;
        let parts = [&entry.ty, &entry.default].into_iter().flatten();
        let mut badges = Html::default();
        for flag in &entry.flags {
            badges.add(&badges::one(Topic::Code, flag));
        }
        if let Some(condition) = &entry.condition {
            badges.add(&badges::one(Topic::Code, &format!("only if {condition}")));
        }
        // The console prints help as it is, line by line.
        let mut comment = Html::default();
        if !entry.help.is_empty() {
            comment.tag("<p class=\"api-help\">");
            comment.words(entry.help.trim_end()).tag("</p>");
        }
        comment.terms(Term::labelled("Defined in", draft.file(&entry.source)).as_slice());
        Member {
            id: draft.id(self.id.to_string()),
            name: entry.name.clone(),
            is_listed: true,
            line: Html::joined(parts.map(|part| Html::code(part, None)), " = "),
            badges,
            comment,
            ..Member::default()
        }
    }
}
