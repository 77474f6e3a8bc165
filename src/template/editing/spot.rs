//! What stands at the cursor.

use std::ops::Range;

use super::scope::Scope;

/// A word or a string in code, or a gap where one may be typed.
pub struct Spot {
    pub subject: Subject,
    /// The whole word, or all between the quotes.
    pub range: Range<usize>,
    /// The word, or the value of the string.
    pub value: String,
    /// The innermost call whose brackets are around it.
    pub call: Option<Call>,
    pub scope: Scope,
}

/// What a spot is to the code around it. Each range is code that gives a value.
#[derive(Clone)]
pub enum Subject {
    /// A variable, a function or a macro.
    Name,
    /// The name that a declaration gives to something new.
    NewName,
    /// A field or a method of a value.
    Member(Range<usize>),
    /// A key in a map that is an argument of the call.
    OptionKey,
    Text(Role),
}

/// What a string is for.
#[derive(Clone)]
pub enum Role {
    /// It is an argument or an option of the call, or an item of a list that is one.
    Argument,
    /// It is the index into a value.
    Index(Range<usize>),
    Other,
}

/// A call, as far as the cursor.
#[derive(Clone)]
pub struct Call {
    pub callee: Callee,
    /// The arguments before the one that holds the cursor.
    pub earlier: Vec<Range<usize>>,
    /// If that one is a map, the key whose value holds the cursor.
    pub option: Option<String>,
}

/// What is called. Each range is code that gives a value.
#[derive(Clone)]
pub enum Callee {
    /// A macro or a function.
    Named(String),
    Method(Range<usize>, String),
    Value(Range<usize>),
}
