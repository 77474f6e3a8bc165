//! The rhai macro library, embedded in the program.

macro_rules! embedded {
    ($($name:literal),*) => { &[$(($name, include_str!(concat!("../../macros/", $name, ".rhai")))),*] };
}

/// Each file's name for `use`, and its text.
pub const FILES: &[(&str, &str)] = embedded!("ue/text", "ue/tables", "ue/diagrams", "ue/assets");
