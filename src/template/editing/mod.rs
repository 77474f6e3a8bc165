//! What an editor asks about a text that is being typed. The answers come from the parser, the
//! resolver and the engine that render it.

mod definitions;
mod descent;
mod influence;
mod scope;
mod spot;
mod unsaved;

pub use definitions::{Definition, definitions, macro_file_names, macro_files};
pub use influence::Influence;
pub use scope::{Changes, Scope, Variable};
pub use spot::{Call, Callee, Role, Spot, Subject};
pub use unsaved::{Block, Form, Unsaved};

use super::syntax::{self, Piece};

impl Unsaved<'_> {
    /// What stands at an offset. `None` in prose and in comments.
    pub fn spot(self, offset: usize) -> Option<Spot> {
        let mended = syntax::mend(self.text, &self.stretches(), offset)?;
        let tree = Unsaved {
            text: &mended.text,
            ..self
        }
        .tree();
        let found = descent::find(&tree, mended.at);
        // After a slip the parser passes over the rest of a statement.
        let subject = found.subject.unwrap_or(match mended.piece {
            Piece::Word => Subject::Name,
            Piece::Text(_) => Subject::Text(Role::Other),
        });
        Some(Spot {
            subject,
            value: match mended.piece {
                Piece::Word => self.text[mended.range.clone()].to_owned(),
                Piece::Text(value) => value,
            },
            range: mended.range,
            call: found.call,
            scope: Scope::new(tree, self.tree(), found.facts),
        })
    }
}
