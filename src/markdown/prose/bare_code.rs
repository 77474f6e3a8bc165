//! Telling C++ that nothing marks as code from a sentence that looks a little like it.

/// C++ has fewer plain words than this in a row, keywords aside.
const WORDS_OF_A_SENTENCE: usize = 3;

/// The words of C++ that may stand beside a name with no sign between.
const KEYWORDS: [&str; 37] = [
    "auto",
    "bool",
    "break",
    "case",
    "char",
    "class",
    "const",
    "constexpr",
    "continue",
    "delete",
    "double",
    "else",
    "enum",
    "explicit",
    "extern",
    "final",
    "float",
    "friend",
    "inline",
    "int",
    "long",
    "mutable",
    "namespace",
    "new",
    "noexcept",
    "override",
    "return",
    "short",
    "signed",
    "static",
    "struct",
    "typedef",
    "typename",
    "unsigned",
    "using",
    "virtual",
    "void",
];

/// Whether a line ends as only code does.
pub fn ends(line: &str) -> bool {
    let code = line.split_once(" //").map_or(line, |(code, _)| code);
    let code = code.trim_end();
    (code.ends_with(['{', ';']) || code == "}") && !has_sentence(code)
}

/// Whether a line starts as code does: with a keyword, a comment, a call, an assignment or a declaration.
pub fn starts(line: &str) -> bool {
    const OPENERS: [&str; 12] = [
        "//", "#include", "class ", "struct ", "template", "virtual ", "static ", "const ",
        "auto ", "void ", "if (", "for (",
    ];
    let has_opener = line == "{" || OPENERS.iter().any(|opener| line.starts_with(opener));
    (has_opener || is_assignment(line) || is_call(line)) && !has_sentence(line)
}

fn is_assignment(line: &str) -> bool {
    let Some((target, _)) = line.split_once('=') else {
        return false;
    };
    !target.contains('(') && target.split_whitespace().count() <= 2 && line.ends_with(';')
}

/// A call that a word follows is the subject of a sentence: `Init() runs first;`.
fn is_call(line: &str) -> bool {
    let Some((function, rest)) = line.split_once('(') else {
        return false;
    };
    if function.is_empty() || function.contains([' ', '=']) {
        return false;
    }
    let is_statement = matches!(function, "if" | "for" | "while");
    let simple_call = rest.split_once(')').filter(|(list, _)| !list.contains('('));
    let next_word = simple_call.and_then(|(_, after)| after.split_whitespace().next());
    is_statement || !next_word.is_some_and(is_plain_word)
}

/// Whether a line has a run of plain words outside its strings and comments.
fn has_sentence(line: &str) -> bool {
    let mut code = line;
    for mark in ["//", "/*"] {
        code = code.split_once(mark).map_or(code, |(code, _)| code);
    }
    for outside_strings in code.split('"').step_by(2) {
        let mut run = 0;
        for word in outside_strings.split_whitespace() {
            run = if is_plain_word(word) { run + 1 } else { 0 };
            if run == WORDS_OF_A_SENTENCE {
                return true;
            }
            // Names may stand in a list.
            if word.ends_with([',', ';']) {
                run = 0;
            }
        }
    }
    false
}

fn is_plain_word(word: &str) -> bool {
    let word = word.trim_end_matches([',', ';', '.']);
    !word.is_empty() && word.chars().all(char::is_lowercase) && !KEYWORDS.contains(&word)
}
