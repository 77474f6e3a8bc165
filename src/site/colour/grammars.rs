//! All other languages, by the grammars of Sublime Text that syntect runs.

use std::sync::LazyLock;

use syntect::parsing::{ParseState, Scope, ScopeStack, SyntaxReference, SyntaxSet};

use super::paint::{Class, Painter};

/// A grammar is regular expressions, which are slow. What follows this much of a block stays plain.
const MAX_BYTES: usize = 32 << 10;

/// Their time can grow with the square of a line's length. From a longer line on, a block stays plain.
const MAX_LINE_BYTES: usize = 1000;

/// Loaded for the first block that needs it, and each grammar in it only when it is used.
static GRAMMARS: LazyLock<SyntaxSet> = LazyLock::new(two_face::syntax::extra_newlines);

/// The first whose scope a token's scope starts with gives the class.
static CLASSES: LazyLock<Vec<(Scope, Class)>> = LazyLock::new(|| {
    let classes = [
        ("comment", Class::Comment),
        ("string.unquoted", Class::Plain),
        ("string", Class::String),
        ("constant.numeric", Class::Number),
        ("constant.language", Class::Keyword),
        ("keyword.operator.word", Class::Keyword),
        ("keyword.operator", Class::Plain),
        ("keyword", Class::Keyword),
        ("storage", Class::Keyword),
        ("variable.language", Class::Keyword),
        ("entity.name.function", Class::Function),
        ("support.function", Class::Function),
        ("variable.function", Class::Function),
        ("entity.name.tag", Class::Key),
        ("entity.other.attribute-name", Class::Type),
        ("entity.name", Class::Type),
        ("entity.other.inherited-class", Class::Type),
        ("support.type", Class::Type),
        ("support.class", Class::Type),
        ("support.macro", Class::Macro),
        ("variable.annotation", Class::Macro),
        ("variable.other.readwrite.shell", Class::Macro),
        ("variable.other.readwrite.dosbatch", Class::Macro),
        ("variable.parameter.option", Class::Key),
        ("markup.inserted", Class::Inserted),
        ("markup.deleted", Class::Deleted),
        ("markup.heading", Class::Key),
        ("markup.raw.inline", Class::String),
        ("markup.underline.link", Class::String),
        ("meta.diff", Class::Punctuation),
        ("meta.mapping.key", Class::Key),
        ("meta.structure.dictionary.key", Class::Key),
    ];
    let scopes = classes.into_iter();
    scopes
        .filter_map(|(name, class)| Some((Scope::new(name).ok()?, class)))
        .collect()
});

/// `language` is in lower case.
pub fn paint(painter: &mut Painter, language: &str, text: &str) {
    let painted = grammar_of(language).map_or(0, |grammar| paint_lines(painter, grammar, text));
    painter.push(Class::Plain, &text[painted..]);
}

fn grammar_of(language: &str) -> Option<&'static SyntaxReference> {
    let token = match language {
        "" | "text" | "txt" | "plain" | "plaintext" | "none" | "mermaid" => return None,
        "csharp" => "cs",
        "shell" | "console" | "sh" | "shell-session" => "bash",
        "batch" | "dos" => "bat",
        "jsonc" | "json5" | "uproject" | "uplugin" => "json",
        "jsx" | "mjs" => "js",
        other => other,
    };
    GRAMMARS.find_syntax_by_token(token)
}

/// Paints as many lines as the limits allow, and gives their length.
fn paint_lines(painter: &mut Painter, grammar: &SyntaxReference, text: &str) -> usize {
    let mut parser = ParseState::new(grammar);
    let mut scopes = ScopeStack::new();
    let mut painted = 0;
    for line in text.split_inclusive('\n') {
        if line.len() > MAX_LINE_BYTES || painted > MAX_BYTES {
            break;
        }
        let Ok(changes) = parser.parse_line(line, &GRAMMARS) else {
            break;
        };
        let mut start = 0;
        for (at, change) in changes {
            if let Some(token) = line.get(start..at).filter(|token| !token.is_empty()) {
                painter.push(class_of(&scopes), token);
                start = at;
            }
            if scopes.apply(&change).is_err() {
                return painted + start;
            }
        }
        painter.push(class_of(&scopes), &line[start..]);
        painted += line.len();
    }
    painted
}

/// That of the innermost scope that has one. A key stays a key, though it is a string too.
fn class_of(scopes: &ScopeStack) -> Class {
    let mut classes = scopes.as_slice().iter().rev().filter_map(|scope| {
        let found = CLASSES.iter().find(|(start, _)| start.is_prefix_of(*scope));
        found.map(|(_, class)| *class)
    });
    match classes.next() {
        Some(Class::String) if classes.next() == Some(Class::Key) => Class::Key,
        innermost => innermost.unwrap_or(Class::Plain),
    }
}
