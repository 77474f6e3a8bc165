//! `#if` and its kin: which arms are read, and under what condition a token stands.

use super::tokens::{Condition, Token};
use super::vocabulary::is_macro_name;
use crate::diagnostic::MAX_NESTING;

/// A longer condition is cut short, so that a long chain of `#elif` cannot fill memory.
const MAX_CONDITION_BYTES: usize = 1000;
/// How far to look back for the start of an enum, so that many an `#else` cannot take quadratic time.
const MAX_ENUM_TOKENS: usize = 5000;

/// The state of the preprocessor while a header is read.
pub struct Conditions {
    all: Vec<Condition>,
    open: Vec<Section>,
    current: u32,
    live: bool,
    braces: i64,
    parentheses: i64,
}

/// One `#if` ... `#endif`.
struct Section {
    line: u32,
    outer: u32,
    outer_live: bool,
    /// The negated tests of the arms so far.
    earlier: Vec<String>,
    /// No later arm is read.
    settled: bool,
    /// The index of the first token after the `#if`.
    start: usize,
    /// The same for the arm that is being read.
    first_token: usize,
    brackets: (i64, i64),
    /// The name after `#ifndef`, which the next line may show to be an include guard.
    guard: Option<String>,
}

impl Conditions {
    pub fn new() -> Self {
        Self {
            all: vec![Condition::default()],
            open: Vec::new(),
            current: 0,
            live: true,
            braces: 0,
            parentheses: 0,
        }
    }

    pub fn is_live(&self) -> bool {
        self.live
    }

    pub fn current(&self) -> u32 {
        self.current
    }

    pub fn count_bracket(&mut self, byte: u8) {
        self.braces += i64::from(byte == b'{') - i64::from(byte == b'}');
        self.parentheses += i64::from(byte == b'(') - i64::from(byte == b')');
    }

    pub fn apply(
        &mut self,
        directive: &str,
        argument: &str,
        line: u32,
        tokens: &[Token],
    ) -> Result<(), String> {
        let test = || match directive {
            "ifdef" | "elifdef" => format!("defined({argument})"),
            "ifndef" | "elifndef" => format!("!defined({argument})"),
            _ => tidy(argument),
        };
        let stray = || format!("this `#{directive}` has no `#if`");
        match directive {
            "if" | "ifdef" | "ifndef" => {
                self.open.push(Section {
                    line,
                    outer: self.current,
                    outer_live: self.live,
                    earlier: Vec::new(),
                    settled: self.open.len() >= MAX_NESTING,
                    start: tokens.len(),
                    first_token: tokens.len(),
                    brackets: (self.braces, self.parentheses),
                    guard: (directive == "ifndef" && tokens.is_empty())
                        .then(|| argument.to_owned()),
                });
                self.enter_arm(Some(test()), tokens);
                if self.open.len() == MAX_NESTING + 1 {
                    return Err(format!(
                        "`#if` nests deeper than the limit of {MAX_NESTING}"
                    ));
                }
            }
            "elif" | "elifdef" | "elifndef" | "else" => {
                let (brackets, live) = ((self.braces, self.parentheses), self.live);
                let section = self.open.last_mut().ok_or_else(stray)?;
                let in_list = section.brackets.1 > 0 && tokens.len() > section.first_token;
                let arm = &tokens[section.first_token..];
                let before = &tokens[..section.start];
                let is_cut = || !is_whole(arm) && !awaits_enum_value(before);
                section.settled |= live && (brackets != section.brackets || in_list || is_cut());
                self.enter_arm((directive != "else").then(test), tokens);
            }
            "endif" => {
                let section = self.open.pop().ok_or_else(stray)?;
                (self.current, self.live) = (section.outer, section.outer_live);
            }
            "define" => {
                let guarded = |section: &&Section| {
                    section.guard.as_deref() == argument.split_whitespace().next()
                };
                if let Some(section) = self
                    .open
                    .last()
                    .filter(|_| tokens.is_empty())
                    .filter(guarded)
                {
                    self.current = section.outer;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn enter_arm(&mut self, test: Option<String>, tokens: &[Token]) {
        let Some(section) = self.open.last_mut() else {
            return;
        };
        self.live = section.outer_live
            && !section.settled
            && !matches!(test.as_deref(), Some("0" | "false"));
        if !self.live {
            return;
        }
        section.first_token = tokens.len();
        section.settled = matches!(test.as_deref(), Some("1" | "true"));
        let test = test.filter(|_| !section.settled);
        let outer = &self.all[section.outer as usize];
        let own = || section.earlier.iter().chain(&test).map(String::as_str);
        let parts: Vec<&str> = outer.text.as_deref().into_iter().chain(own()).collect();
        let is_loose = |part: &str| {
            ["||", "?", " or "]
                .iter()
                .any(|operator| split(part, operator).len() > 1)
        };
        let grouped = |part: &&str| match parts.len() > 1 && is_loose(part) {
            true => format!("({part})"),
            false => (*part).to_owned(),
        };
        let mut text = parts.iter().map(grouped).collect::<Vec<_>>().join(" && ");
        if text.len() > MAX_CONDITION_BYTES {
            text.replace_range(text.floor_char_boundary(MAX_CONDITION_BYTES).., "...");
        }
        let editor_only = outer.editor_only || own().any(|part| needs_editor(part, 0));
        self.current = self.all.len() as u32;
        self.all.push(Condition {
            text: (!text.is_empty()).then(|| text.into()),
            editor_only,
        });
        if section.earlier.len() < 32 {
            section.earlier.extend(test.as_deref().map(negate));
        }
    }

    pub fn finish(self, problems: &mut Vec<(u32, String)>) -> Vec<Condition> {
        problems.extend(
            self.open
                .first()
                .map(|section| (section.line, "this `#if` has no `#endif`".into())),
        );
        self.all
    }
}

/// Whether an arm ends between declarations. One that ends inside a declaration cannot be followed by another arm.
fn is_whole(arm: &[Token]) -> bool {
    let Some(last) = arm.last() else { return true };
    let last_line = &arm[arm.len()
        - arm
            .iter()
            .rev()
            .take_while(|token| token.line == last.line)
            .count()..];
    let ends_in_macro =
        is_macro_name(last_line[0].text) && last_line.get(1).is_none_or(|next| next.text == "(");
    let starts_inside = matches!(arm[0].text, "=" | "{" | ":");
    !starts_inside
        && (matches!(last.text, ";" | "}" | "," | ":") || (ends_in_macro && arm[0].text != "class"))
}

/// Whether the tokens so far end where a value of an enum starts.
fn awaits_enum_value(tokens: &[Token]) -> bool {
    if !tokens
        .last()
        .is_some_and(|last| matches!(last.text, "{" | ","))
    {
        return false;
    }
    let backwards = tokens.iter().rev().take(MAX_ENUM_TOKENS);
    let statement = backwards.take_while(|token| !matches!(token.text, ";" | "}"));
    let mut head = statement
        .skip_while(|token| token.text != "{")
        .take_while(|token| !matches!(token.text, "=" | ")"));
    head.any(|token| token.text == "enum")
}

/// One spelling for a test, however it was spaced.
fn tidy(test: &str) -> String {
    let mut packed = String::new();
    let mut last = "";
    for word in test.split_whitespace() {
        // `defined X` and `A and B` need their spaces.
        let joins_words = last.ends_with(is_word_character) && word.starts_with(is_word_character);
        let is_spelled_operator = |word: &str| matches!(word, "and" | "or");
        if joins_words || is_spelled_operator(last) || is_spelled_operator(word) {
            packed.push(' ');
        }
        packed.push_str(word);
        last = word;
    }
    let (mut tidy, mut rest) = (String::new(), packed.as_str());
    while let Some(character) = rest.chars().next() {
        let operator = ["&&", "||", "==", "!=", "<<", ">>", ">=", "<=", ">", "<"]
            .into_iter()
            .find(|operator| rest.starts_with(operator));
        match operator.filter(|_| !packed.contains("__has_include")) {
            Some(operator) => {
                tidy.extend([" ", operator, " "]);
                rest = &rest[operator.len()..];
            }
            None => {
                tidy.push(character);
                tidy.extend((character == ',').then_some(' '));
                rest = &rest[character.len_utf8()..];
            }
        }
    }
    tidy
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn negate(test: &str) -> String {
    if !is_one_term(test) {
        return format!("!({test})");
    }
    match test.strip_prefix('!') {
        Some(positive) => positive.to_owned(),
        None => format!("!{test}"),
    }
}

/// Whether a `!` before a test applies to all of it: `A`, `!A`, `defined(A)` or `(A & 4)`.
fn is_one_term(test: &str) -> bool {
    let mut depth = 0;
    for character in test.trim_start_matches('!').chars() {
        match character {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ if depth == 0 && !is_word_character(character) => return false,
            _ => {}
        }
    }
    true
}

/// Whether a test can hold only in an editor build.
fn needs_editor(test: &str, depth: usize) -> bool {
    let is_editor = |term: &str| match term
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'))
    {
        Some(inside) => depth < 8 && needs_editor(inside, depth + 1),
        None => {
            let name = term
                .trim_start_matches("defined")
                .trim_end_matches(" == 1")
                .trim_matches(['(', ')', ' ']);
            matches!(name, "WITH_EDITOR" | "WITH_EDITORONLY_DATA")
        }
    };
    test.contains("WITH_EDITOR")
        && split(test, "||")
            .iter()
            .all(|choice| split(choice, "&&").into_iter().any(is_editor))
}

/// Splits at an operator that stands in no parentheses.
fn split<'a>(test: &'a str, operator: &str) -> Vec<&'a str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, byte) in test.bytes().enumerate() {
        depth += i64::from(byte == b'(') - i64::from(byte == b')');
        if depth == 0 && at >= start && test.as_bytes()[at..].starts_with(operator.as_bytes()) {
            parts.push(test[start..at].trim());
            start = at + operator.len();
        }
    }
    parts.push(test[start..].trim());
    parts
}
