//! Documents that read each other's output: cycles, depth, and whose results may be used again.
//!
//! No thread ever waits for a document. One that needs an unfinished document renders it too, and
//! first gives up its claims on shared results. So a thread that is waited for is only making
//! shared results out of files, and no two threads can wait for each other.

use std::path::Path;
use std::sync::Arc;

use super::chain::Chain;
use super::reader::Reader;
use super::record::Record;
use super::sync::lock;
use crate::diagnostic::{Diagnostic, Result, error};

impl Reader {
    /// Prepares to render the document at `source` for this one. Gives those that then wait for it.
    pub fn make_way_for(&self, source: &Path) -> Result<&Chain> {
        if let Some(problem) = self.obstacle(source) {
            lock(&self.record).is_unshareable = true;
            return Err(problem);
        }
        for claim in &self.claims {
            claim.release();
        }
        Ok(&self.chain)
    }

    /// Whether a finished document is what rendering it now, for this one, would give.
    pub fn can_use_document(&self, record: &Record) -> bool {
        record.is_shareable() && self.chain.has_room_for(record.depth + 1)
    }

    /// Notes that another document's output was read.
    pub fn depend_on_document(&self, record: &Arc<Record>) {
        if !record.is_shareable() {
            self.chain.count_dead_end();
        }
        self.add_part(record, record.depth + 1);
    }

    /// Notes that a result of another reader was used.
    pub fn depend_on(&self, record: &Arc<Record>) {
        self.add_part(record, record.depth);
    }

    fn add_part(&self, part: &Arc<Record>, depth: usize) {
        let mut record = lock(&self.record);
        record.depth = record.depth.max(depth);
        record.is_unshareable |= part.is_unshareable;
        if !record.parts.iter().any(|known| Arc::ptr_eq(known, part)) {
            record.parts.push(part.clone());
        }
    }

    fn obstacle(&self, source: &Path) -> Option<Diagnostic> {
        if let Some(waiting) = self.chain.cycle_to(source) {
            let mut names: Vec<String> = waiting.iter().map(|path| self.name(path)).collect();
            names.push(self.name(source));
            let cycle = names.join(" -> ");
            return Some(error!(
                "these documents read each other's output in a cycle: {cycle}"
            ));
        }
        if self.chain.is_exhausted() {
            return Some(error!(
                "documents read each other's output in too many cycles"
            ));
        }
        let is_too_deep = !self.chain.has_room_for(1);
        is_too_deep.then(|| Diagnostic::too_deep("documents that read another's output"))
    }
}
