//! Code as HTML, with a class on each part that has a colour.

mod cpp;
mod grammars;
mod ini;
mod paint;
mod powershell;
mod scan;
mod template;

use paint::Painter;

/// What stands inside the `<code>` of a block. Code in an unknown language is only escaped.
pub fn code(language: &str, text: &str) -> String {
    let mut painter = Painter::for_text(text);
    match language.to_ascii_lowercase().as_str() {
        "cpp" | "c++" | "cxx" | "cc" | "c" | "h" | "hpp" | "inl" | "hlsl" | "usf" | "ush" => {
            cpp::paint(&mut painter, text, &mut |_| None);
        }
        "ini" | "cfg" => ini::paint(&mut painter, text),
        "powershell" | "pwsh" | "ps1" | "ps" => powershell::paint(&mut painter, text),
        "pet" => template::paint(&mut painter, text),
        "rhai" => template::paint_script(&mut painter, text),
        other => grammars::paint(&mut painter, other, text),
    }
    painter.finish()
}

/// C++ as [`code`] gives it, with links. `href_of` is asked for each name that is no keyword, with what
/// qualifies it: for `A::B`, first `A` and then `A::B`. What it gives is escaped here.
pub fn signature(text: &str, href_of: &mut dyn FnMut(&str) -> Option<String>) -> String {
    let mut painter = Painter::for_text(text);
    cpp::paint(&mut painter, text, href_of);
    painter.finish()
}

#[cfg(test)]
mod tests;
