//! The fields that templates see of a comment.

use std::borrow::Cow;

use crate::data::Text;
use crate::markdown::prose::{sentences, without_commands};
use crate::ue::comment::{Named, Parts, with_tags};
use crate::ue::model::{Doc, Param};

/// A comment that only repeats the `name` of its declaration is a tooltip, but describes nothing.
pub fn parse(comment: &str, name: &str) -> Doc {
    let text = Text::from(comment);
    if comment == name {
        return Doc {
            text,
            ..Doc::default()
        };
    }
    let tagged = with_tags(comment);
    if !tagged.contains(['@', '\\']) {
        return Doc {
            summary: summary_of(&text),
            description: text.clone(),
            text,
            ..Doc::default()
        };
    }
    let parts = Parts::of(&tagged);
    let description = Text::from(without_commands(parts.description().trim_start()));
    let summary = match parts.brief {
        Some(brief) => sentences::first(&without_commands(brief.trim_start())).into(),
        None => summary_of(&description),
    };
    let notes = parts.notes.iter();
    Doc {
        text,
        summary,
        description,
        returns: returns(&parts.returns),
        notes: notes
            .map(|note| [note.label, &flowing(note.text)].concat().into())
            .collect(),
        see: parts.see.iter().map(|text| flowing(text).into()).collect(),
        params: params(&parts),
        deprecated: deprecated(&parts.deprecated),
    }
}

/// The name and text of each `@param`, now that the function's parameters are known.
pub fn declared_params<'a>(doc: &'a Doc, declared: &[Param]) -> Cow<'a, [(Text, Text)]> {
    // Nearly always the first reading found them all, or there was nothing to find.
    let found = doc.params.iter().map(|(name, _)| Some(name));
    if found.eq(declared.iter().map(|param| param.name.as_ref())) || !doc.text.contains("param") {
        return Cow::Borrowed(&doc.params);
    }
    let is_declared = |name: &str| {
        declared
            .iter()
            .any(|param| param.name.as_deref() == Some(name))
    };
    params(&Parts::of_function(&with_tags(&doc.text), &is_declared)).into()
}

fn params(parts: &Parts) -> Vec<(Text, Text)> {
    let tags = parts.params.iter();
    tags.map(|tag| (tag.name.into(), flowing(tag.text).into()))
        .collect()
}

fn deprecated(reasons: &[&str]) -> Option<Text> {
    let mut all = String::new();
    for reason in reasons {
        sentences::push(&mut all, &flowing(reason));
    }
    (!reasons.is_empty()).then(|| all.into())
}

/// Most descriptions are one sentence, which the summary then shares.
fn summary_of(description: &Text) -> Text {
    let sentence = sentences::first(description);
    if *sentence == **description {
        description.clone()
    } else {
        sentence.into()
    }
}

fn returns(results: &[Named]) -> Option<Text> {
    let mut all = String::new();
    for Named { name, text } in results {
        if !all.is_empty() {
            all.push_str(if all.ends_with(['.', ',', ';']) {
                " "
            } else {
                "; "
            });
        }
        all.push_str([name, " ", flowing(text).as_str()].concat().trim());
    }
    (!all.is_empty()).then(|| all.into())
}

/// On one line, and with no inline commands.
fn flowing(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for word in without_commands(text).split_whitespace() {
        if !line.is_empty() {
            line.push(' ');
        }
        line.push_str(word);
    }
    line
}
