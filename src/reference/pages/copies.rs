//! Putting the comments that `@copydoc` names in its place.

use std::borrow::Cow;

use super::references::Viewpoint;
use crate::data::Text;
use crate::markdown::prose::{self, Copied, sentences};
use crate::ue::comment::{Parts, with_tags};

/// How many comments one comment may copy, which also bounds the depth.
const MAX_COPIES: usize = 16;

/// A comment with the text that each `@copydoc` names in its place. One that names nothing stays.
pub fn with_copies<'t>(comment: &'t str, viewpoint: Viewpoint) -> Cow<'t, str> {
    if !has_copies(comment) {
        return with_tags(comment);
    }
    let mut copier = Copier {
        seen: vec![comment.into()],
    };
    copier.expand(comment, viewpoint).into()
}

/// A quick test, which may say yes of a comment that only speaks of copying.
pub fn has_copies(comment: &str) -> bool {
    let mut marks = memchr::memchr2_iter(b'@', b'\\', comment.as_bytes());
    marks.any(|at| comment[at + 1..].starts_with("copy"))
}

/// Takes each comment once, so that two may name each other.
struct Copier {
    seen: Vec<Text>,
}

impl Copier {
    fn expand(&mut self, comment: &str, viewpoint: Viewpoint) -> String {
        let comment = with_tags(comment);
        let mut out = String::new();
        let mut done = 0;
        for command in prose::copy_commands(&comment) {
            if self.seen.len() > MAX_COPIES {
                break;
            }
            let Some(text) = self.comment_of(command.name, viewpoint) else {
                continue;
            };
            out.push_str(&comment[done..command.range.start]);
            out.push_str(&part_of(&text, command.part));
            out.push_str("\n\n");
            let rest = comment[command.range.end..].trim_start_matches(['.', ' ']);
            done = comment.len() - rest.len();
        }
        out + &comment[done..]
    }

    /// The first comment that was not seen yet, of the overloads that `name` means.
    fn comment_of(&mut self, name: &str, viewpoint: Viewpoint) -> Option<String> {
        for entry in viewpoint.find(name) {
            if let Some(doc) = &entry.symbol().doc
                && !self.seen.contains(&doc.text)
            {
                self.seen.push(doc.text.clone());
                return Some(self.expand(&doc.text, Viewpoint::of(viewpoint.index, &entry)));
            }
        }
        None
    }
}

fn part_of(comment: &str, part: Copied) -> String {
    match part {
        Copied::All => comment.to_owned(),
        Copied::Brief => brief_of(comment),
        Copied::Details => comment.replacen(&brief_of(comment), "", 1),
    }
}

fn brief_of(comment: &str) -> String {
    let parts = Parts::of(comment);
    match parts.brief {
        Some(brief) => brief.to_owned(),
        None => sentences::first(&parts.description()).into_owned(),
    }
}
