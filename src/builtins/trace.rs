//! What the blocks of one template gave in a render, for an editor to show.

use std::collections::BTreeMap;
use std::ops::Range;

use super::deferred::is_in_marker;

/// Of a block in a loop, only so many results are kept.
const MAX_SAMPLES: usize = 3;

/// In characters.
const LONGEST_SAMPLE: usize = 4000;

/// What a render left behind, as far as it came.
#[derive(Default)]
pub struct Trace {
    /// By the start of each block.
    pub blocks: BTreeMap<usize, Written>,
    /// The heading of each labelled chapter.
    pub labels: BTreeMap<String, String>,
    /// The render came to its end.
    pub is_complete: bool,
}

/// What one block wrote.
pub struct Written {
    pub block: Range<usize>,
    /// The starts of its first results.
    pub samples: Vec<String>,
    /// How often it ran.
    pub count: usize,
    /// Some of its text is known only when the document is complete, and is not in the samples.
    pub is_deferred: bool,
}

impl Trace {
    pub(super) fn add(&mut self, block: Range<usize>, text: &str) {
        let written = self.blocks.entry(block.start).or_insert_with(|| Written {
            block,
            samples: Vec::new(),
            count: 0,
            is_deferred: false,
        });
        written.count += 1;
        if written.samples.len() < MAX_SAMPLES {
            let start = || text.chars().take(LONGEST_SAMPLE);
            written.is_deferred |= start().any(is_in_marker);
            let sample = start().filter(|character| !is_in_marker(*character));
            written.samples.push(sample.collect());
        }
    }
}
