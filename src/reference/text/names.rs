//! The names of values and labels, chosen so that an edit in one place renames nothing in another.
//!
//! A name means its nearest binding above, so values whose uses do not overlap share it. Where they do, the later
//! one gets a tag that comes from its node. A count would change with every node put before it.

use std::collections::{HashMap, HashSet};

use super::code::{Code, Line, NameId};
use crate::data::Text;
use crate::ue::blueprint::Node;
use crate::world::short_hash;

const MAX_NAME_CHARACTERS: usize = 40;
const TAG_CHARACTERS: usize = 2;

/// Words that a reader would not take for the name of a value.
const KEYWORDS: [&str; 5] = ["true", "false", "self", "default", "return"];

/// What has a name. The numbers are positions of nodes and pins.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Named {
    /// All that a pure node gives.
    Value(usize),
    Output {
        node: usize,
        pin: usize,
    },
    Label(usize),
}

/// The names of one graph.
#[derive(Default)]
pub struct Names {
    ids: HashMap<Named, NameId>,
    wishes: Vec<Wish>,
}

struct Wish {
    spelling: String,
    node_id: Text,
    is_label: bool,
}

/// The lines from a name's first mention to its last.
#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
    starts_with_binding: bool,
}

impl Names {
    pub fn of(&mut self, named: Named, node: &Node, wish: impl FnOnce() -> String) -> NameId {
        *self.ids.entry(named).or_insert_with(|| {
            self.wishes.push(Wish {
                spelling: wish(),
                node_id: node.id.clone(),
                is_label: matches!(named, Named::Label(_)),
            });
            self.wishes.len() - 1
        })
    }

    /// The spelling of each name. No value takes one of `reserved`.
    pub fn choose(&self, lines: &[Line], reserved: &HashSet<String>) -> Vec<String> {
        let mut spans: Vec<Option<Span>> = vec![None; self.wishes.len()];
        let mut order = Vec::new();
        for (at, line) in lines.iter().enumerate() {
            each_mention(&line.code, &mut |name, is_binding| {
                let span = spans[name].get_or_insert_with(|| {
                    order.push(name);
                    Span {
                        first: at,
                        last: at,
                        starts_with_binding: is_binding,
                    }
                });
                span.last = at;
            });
        }
        // A label, or a value that is used above its binding, cannot share. Those choose last.
        let shareable = |name: NameId| {
            spans[name].filter(|span| span.starts_with_binding && !self.wishes[name].is_label)
        };
        order.sort_by_key(|name| shareable(*name).is_none());

        let mut values = Taken::default();
        values
            .until
            .extend(reserved.iter().map(|it| (it.clone(), usize::MAX)));
        let mut labels = Taken::default();
        let mut chosen = vec![String::new(); self.wishes.len()];
        for name in order {
            let wish = &self.wishes[name];
            let taken = if wish.is_label {
                &mut labels
            } else {
                &mut values
            };
            chosen[name] = taken.take(wish, shareable(name));
        }
        chosen
    }
}

/// The spellings that are in use.
#[derive(Default)]
struct Taken {
    /// The last line that needs each.
    until: HashMap<String, usize>,
    /// How often a spelling with its tag was not enough.
    clashes: HashMap<String, usize>,
}

impl Taken {
    /// Without a span, the name is taken for the whole graph.
    fn take(&mut self, wish: &Wish, span: Option<Span>) -> String {
        let first = span.map_or(0, |span| span.first);
        let is_free = |it: &String| self.until.get(it).is_none_or(|last| *last < first);
        let mut spelling = wish.spelling.clone();
        if !is_free(&spelling) {
            spelling = format!("{spelling}_{}", tag(&wish.node_id));
        }
        let tagged = spelling.clone();
        while !is_free(&spelling) {
            let count = self.clashes.entry(tagged.clone()).or_insert(1);
            *count += 1;
            spelling = format!("{tagged}{count}");
        }
        let last = span.map_or(usize::MAX, |span| span.last);
        self.until.insert(spelling.clone(), last);
        spelling
    }
}

/// A few letters that stay the same for as long as the node lives.
fn tag(node_id: &str) -> String {
    let mut number = u64::from_str_radix(&short_hash(node_id), 16).unwrap_or(0);
    let mut tag = String::new();
    for _ in 0..TAG_CHARACTERS {
        tag.push(char::from(b'a' + (number % 26) as u8));
        number /= 26;
    }
    tag
}

fn each_mention(code: &Code, visit: &mut impl FnMut(NameId, bool)) {
    match code {
        Code::Use(name) => visit(*name, false),
        Code::Binding(name) | Code::Parameter { name, .. } => visit(*name, true),
        _ => code
            .parts()
            .iter()
            .for_each(|part| each_mention(part, visit)),
    }
}

/// `hitResult` for `Hit Result`, and `hudWidget` for `HUDWidget`. The small letter tells it from most variables.
pub fn camel_case(words: &str) -> String {
    let mut letters: Vec<char> = Vec::new();
    for word in words.split(|it: char| !it.is_alphanumeric()) {
        let mut rest = word.chars();
        letters.extend(rest.next().into_iter().flat_map(char::to_uppercase));
        letters.extend(rest);
    }
    letters.truncate(MAX_NAME_CHARACTERS);
    let capitals = letters.iter().take_while(|it| it.is_uppercase()).count();
    // The last of several capitals starts the next word.
    let starts_word = capitals > 1 && letters.get(capitals).is_some_and(|it| it.is_lowercase());
    let (head, tail) = letters.split_at(capitals - usize::from(starts_word));
    let head = head.iter().flat_map(|it| it.to_lowercase());
    let name: String = head.chain(tail.iter().copied()).collect();
    if KEYWORDS.contains(&&*name) {
        format!("{name}Value")
    } else if name.starts_with(char::is_alphabetic) {
        name
    } else {
        format!("value{name}")
    }
}
