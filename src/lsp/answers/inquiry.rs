//! A question about one place in a text.

use std::ops::Range;
use std::sync::Arc;

use crate::builtins::Context;
use crate::data::Value;
use crate::lsp::buffer::Buffer;
use crate::lsp::document::Traced;
use crate::template::editing::{self, Changes, Definition, Spot, Unsaved};
use crate::world::Reader;

/// The cursor, what stands there, and the project around it.
pub struct Inquiry<'a> {
    pub buffer: &'a Buffer,
    pub text: Unsaved<'a>,
    pub cursor: usize,
    pub spot: Spot,
    pub context: Arc<Context>,
    pub traced: Option<Arc<Traced>>,
}

impl Inquiry<'_> {
    pub fn reader(&self) -> &Reader {
        &self.context.reader
    }

    /// The word or string as far as the cursor.
    pub fn typed(&self) -> &str {
        &self.buffer.text[self.spot.range.start..self.cursor]
    }

    pub fn definitions(&self) -> Vec<Definition> {
        editing::definitions(self.reader(), &self.spot.scope)
    }

    /// What some code before the cursor gives.
    pub fn value(&self, code: &Range<usize>) -> Option<Value> {
        let scope = &self.spot.scope;
        scope.value_of(&self.context, code, Changes::Apply).ok()
    }

    /// The same, or else what it would give had its variables not been changed. That mostly has
    /// the same keys.
    pub fn likely_value(&self, code: &Range<usize>) -> Option<Value> {
        let scope = &self.spot.scope;
        // First, since the changes may use up the time.
        let unchanged = scope.value_of(&self.context, code, Changes::Ignore).ok();
        self.value(code).or(unchanged)
    }
}
