//! The two hashes: one that users store, and a quick one that never leaves the program.

use std::hash::{BuildHasher, Hash};

use foldhash::quality::FixedState;
use sha2::{Digest, Sha256};

use super::decode;

/// The first 12 hex digits of SHA-256 over the text with LF line endings.
pub fn short_hash(text: &str) -> String {
    Sha256::digest(decode::to_lf(text).as_bytes())[..6]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A quick hash, good within one run of the program.
pub fn digest_of(value: &(impl Hash + ?Sized)) -> u64 {
    FixedState::default().hash_one(value)
}
