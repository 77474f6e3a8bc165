//! The lines of one graph while they are written, and what has been written so far.

use std::collections::HashSet;

use super::code::{Code, Line, Page, comment_lines};
use super::enums::EnumNames;
use super::forms::Form;
use super::literals::{identifier, quoted};
use super::names::Names;
use super::wiring::{End, Role, Wiring};
use super::words::{data_outputs, pin_name};
use crate::ue::blueprint::Node;

/// What the editor writes on the events that it puts in a new Blueprint. `disabled` says as much.
const PLACEHOLDER_COMMENT: &str = "This node is disabled and will not be called.";

/// A foreign node is named at each of its wires, so a huge title is cut.
const MAX_FOREIGN_TITLE: usize = 120;

/// The text of one graph in the making. Other files add the methods that write each kind of node.
pub struct Sheet<'a> {
    pub wiring: &'a Wiring<'a>,
    pub enums: EnumNames<'a>,
    pub names: Names,
    lines: Vec<Line>,
    /// For each node, whether it has its place in the text.
    pub is_written: Vec<bool>,
    /// The comments of the statement that is being made, and of the boxes that it is the first in.
    pub notes: Vec<String>,
    /// The comments of the pure nodes in its own line.
    pub value_notes: Vec<String>,
    /// The named values that it uses.
    pub needs: Vec<usize>,
    /// The comment boxes that wait for the first node in them.
    pub boxes: Vec<&'a Node>,
    /// The names of the graph's parameters. A variable that has one of them is written with `self.`.
    pub parameters: HashSet<String>,
}

impl<'a> Sheet<'a> {
    pub fn new(wiring: &'a Wiring<'a>, enums: EnumNames<'a>) -> Self {
        let starts = wiring.with_role(Role::Step);
        let starts = starts.filter(|at| matches!(wiring.forms[*at], Form::Entry | Form::Event));
        Self {
            wiring,
            enums,
            names: Names::default(),
            lines: Vec::new(),
            is_written: vec![false; wiring.roles.len()],
            notes: Vec::new(),
            value_notes: Vec::new(),
            needs: Vec::new(),
            boxes: Vec::new(),
            parameters: starts
                .flat_map(|at| parameter_names(wiring.node(at)))
                .collect(),
        }
    }

    pub fn line(&mut self, depth: usize, code: impl Into<Code>) {
        let code = code.into();
        self.lines.push(Line { depth, code });
    }

    /// An empty line between two blocks.
    pub fn gap(&mut self) {
        if !self.lines.is_empty() {
            self.line(0, "");
        }
    }

    pub fn comments(&mut self, depth: usize, comments: &[String]) {
        for line in comments.iter().flat_map(|text| comment_lines(text)) {
            self.line(depth, line);
        }
    }

    /// All the comments of a line that is written later.
    pub fn take_notes(&mut self) -> Vec<String> {
        let mut notes = std::mem::take(&mut self.notes);
        notes.append(&mut self.value_notes);
        notes
    }

    /// Gives a node its place, and notes its comments the first time.
    pub fn place(&mut self, at: usize) {
        if std::mem::replace(&mut self.is_written[at], true) {
            return;
        }
        let node = self.wiring.node(at);
        for around in self.boxes.extract_if(.., |comment| comment.holds(node)) {
            self.notes
                .extend(around.comment.as_deref().map(str::to_owned));
        }
        match node.comment.as_deref() {
            Some(text) if !node.enabled && text.starts_with(PLACEHOLDER_COMMENT) => {}
            // A value shares its line with others, so its comment says whose it is.
            Some(text)
                if self.wiring.roles[at] == Role::Value
                    && self.wiring.forms[at] != Form::Reroute =>
            {
                self.value_notes.push(format!("{}: {text}", node.title));
            }
            Some(text) => self.notes.push(text.to_owned()),
            None => {}
        }
    }

    /// What stands for the far end of a wire that the text cannot follow.
    pub fn foreign(&self, end: End) -> String {
        let node = self.wiring.node(end.node);
        let kind = if node.undecoded.is_some() {
            "undecoded"
        } else {
            "outside"
        };
        let title: String = node.title.chars().take(MAX_FOREIGN_TITLE).collect();
        format!("{kind}({})", quoted(&title))
    }

    /// Writes the lines, `depth` levels in.
    pub fn finish(self, page: &mut Page, depth: usize) {
        let mut reserved = HashSet::new();
        for at in &self.wiring.order {
            let node = self.wiring.node(*at);
            if self.wiring.forms[*at] == Form::Entry {
                reserved.extend(parameter_names(node));
            } else if let Some(member) = node
                .member
                .as_ref()
                .filter(|_| node.class.contains("Variable"))
            {
                let name = identifier(&member.name);
                if member.is_local || !self.parameters.contains(&name) {
                    reserved.insert(name);
                }
            }
        }
        let names = self.names.choose(&self.lines, &reserved);
        for line in &self.lines {
            match &line.code {
                Code::Text(text) if text.is_empty() => page.gap(),
                code => page.code(depth + line.depth, code, &names),
            }
        }
    }
}

fn parameter_names(node: &Node) -> impl Iterator<Item = String> {
    data_outputs(node).map(|(_, pin)| pin_name(pin))
}
