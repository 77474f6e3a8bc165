//! The files that a browser shows or plays.

use std::path::Path;

use crate::world::paths;

/// Each extension with its media type.
const TYPES: &[(&str, &str)] = &[
    ("svg", "image/svg+xml"),
    ("png", "image/png"),
    ("apng", "image/apng"),
    ("jpg", "image/jpeg"),
    ("jpeg", "image/jpeg"),
    ("jfif", "image/jpeg"),
    ("gif", "image/gif"),
    ("webp", "image/webp"),
    ("avif", "image/avif"),
    ("bmp", "image/bmp"),
    ("ico", "image/x-icon"),
    ("mp4", "video/mp4"),
    ("m4v", "video/mp4"),
    ("webm", "video/webm"),
    ("mov", "video/quicktime"),
    ("ogv", "video/ogg"),
    ("mp3", "audio/mpeg"),
    ("m4a", "audio/mp4"),
    ("ogg", "audio/ogg"),
    ("opus", "audio/ogg"),
    ("flac", "audio/flac"),
    ("wav", "audio/wav"),
    ("vtt", "text/vtt"),
    ("pdf", "application/pdf"),
];

pub fn type_of(file: &Path) -> Option<&'static str> {
    let is_it = |(extension, _): &&(&str, &str)| paths::has_extension(file, &[extension]);
    TYPES.iter().find(is_it).map(|(_, media_type)| *media_type)
}

pub fn is_picture(file: &Path) -> bool {
    type_of(file).is_some_and(|media_type| media_type.starts_with("image/"))
}
