//! Finding the files that may call a helper or hold a constructor.

use std::collections::HashSet;
use std::hash::{DefaultHasher, Hasher};
use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::Result;
use crate::world::Reader;

/// A file that holds a wanted word.
pub struct Related {
    pub path: PathBuf,
    pub text: String,
}

/// The hashes of a file's words. The cache knows a result by its file and type alone, so what
/// it keeps must not depend on which words are wanted.
struct Words(HashSet<u64>);

/// The files that hold any of these words.
pub fn files_with(reader: &Reader, files: &[PathBuf], words: &[&str]) -> Result<Vec<Arc<Related>>> {
    if words.is_empty() {
        return Ok(Vec::new());
    }
    let wanted: HashSet<u64> = words.iter().copied().map(hash).collect();
    let all_words = reader.load_all(files, |file, bytes| {
        let text = reader.decode(file, bytes)?.text;
        let words = text.split(|character: char| !character.is_alphanumeric() && character != '_');
        Ok(Words(
            words.filter(|word| !word.is_empty()).map(hash).collect(),
        ))
    });
    let mut holders = Vec::new();
    for (file, words) in files.iter().zip(all_words) {
        // The search for definitions has warned of the files that cannot be read.
        if words.is_ok_and(|words| !words.0.is_disjoint(&wanted)) {
            holders.push(file.clone());
        }
    }
    reader.search(
        &holders,
        |_| true,
        |path, text, _| {
            let path = path.to_owned();
            Ok(Related { path, text })
        },
    )
}

fn hash(word: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(word.as_bytes());
    hasher.finish()
}
