//! State machines: each state with its pose, and the transitions that leave it with their rules.

use std::collections::{HashMap, HashSet};

use super::code::Page;
use super::literals::{plain, quoted};
use super::wiring::sort_key;
use super::words::state;
use super::{node_settings, settings};
use crate::data::Value;
use crate::ue::blueprint::{Excerpt, Graph, Node};

const TRANSITION: &str = "AnimStateTransitionNode";
const ENTRY: &str = "AnimStateEntryNode";

/// The engine's priority of a transition that stores none.
const DEFAULT_PRIORITY: i64 = 1;

/// Writes the graphs inside a node, at a depth.
pub type Inside<'a> = dyn FnMut(&mut Page, &Node, usize) + 'a;

pub fn is_state_machine(graph: &Graph) -> bool {
    *graph.class == *"AnimationStateMachineGraph"
}

pub fn write(page: &mut Page, excerpt: &Excerpt, depth: usize, inside: &mut Inside) {
    let graph = &*excerpt.graph;
    let is_shown = |at: &usize| {
        let node = &graph.nodes[*at];
        !node.is_comment_box() && node.undecoded.is_none()
    };
    let mut order: Vec<usize> = excerpt.nodes.iter().copied().filter(is_shown).collect();
    order.sort_by_key(|at| {
        (
            *graph.nodes[*at].class != *ENTRY,
            sort_key(&graph.nodes[*at]),
        )
    });
    let (transitions, states): (Vec<usize>, Vec<usize>) = order
        .iter()
        .partition(|at| *graph.nodes[**at].class == *TRANSITION);
    let mut machine = Machine {
        page,
        excerpt,
        inside,
        titles: graph
            .nodes
            .iter()
            .map(|it| (&*it.object, &*it.title))
            .collect(),
        unwritten: transitions.iter().copied().collect(),
    };
    for at in states {
        machine.state(&graph.nodes[at], depth);
    }
    for at in &transitions {
        if machine.unwritten.remove(at) {
            let node = &graph.nodes[*at];
            let start = format!("from {} ", machine.ends(node, false));
            machine.page.gap();
            machine.transition(node, &start, depth);
        }
    }
    let nodes = transitions.iter().map(|at| &*graph.nodes[*at]);
    let mut owners: Vec<&Node> = nodes.filter(|it| !it.graphs.is_empty()).collect();
    owners.sort_by_key(|node| shared_rule(node));
    for node in owners {
        if let Some(name) = shared_rule(node) {
            machine.page.gap();
            machine.page.line(depth, &format!("shared rule {name}"));
            (machine.inside)(machine.page, node, depth + 1);
        }
    }
}

struct Machine<'a, 'i> {
    page: &'a mut Page,
    excerpt: &'a Excerpt,
    inside: &'a mut Inside<'i>,
    /// By the names of their nodes' objects, which is how an alias lists its states.
    titles: HashMap<&'a str, &'a str>,
    unwritten: HashSet<usize>,
}

impl Machine<'_, '_> {
    fn state(&mut self, node: &Node, depth: usize) {
        let name = plain(&node.title);
        let heading = match &*node.class {
            ENTRY => format!("starts in {}", self.ends(node, true)),
            "AnimStateNode" => format!("state {name}"),
            "AnimStateConduitNode" => format!("conduit {name}"),
            "AnimStateAliasNode" => format!("alias {name}"),
            class => format!("{} {name}", plain(class)),
        };
        if *node.class != *ENTRY {
            self.page.gap();
        }
        self.heading(node, &heading, depth);
        let aliased = node.settings.at("AliasedStateNodes").as_slice().iter();
        let objects = aliased.filter_map(|path| path.as_str()?.rsplit(['.', ':']).next());
        let mut aliased: Vec<&str> = objects
            .filter_map(|it| self.titles.get(it).copied())
            .collect();
        aliased.sort_unstable();
        for title in aliased {
            self.page
                .line(depth + 1, &format!("stands for {}", plain(title)));
        }
        (self.inside)(self.page, node, depth + 1);

        let nodes = &self.excerpt.graph.nodes;
        let mut leaving: Vec<usize> = linked(node, true).collect();
        leaving.sort_by_cached_key(|at| {
            let priority = nodes[*at].settings.at("PriorityOrder").as_int();
            (
                priority.unwrap_or(DEFAULT_PRIORITY),
                self.ends(&nodes[*at], true),
                &nodes[*at].id,
            )
        });
        for at in leaving {
            if self.unwritten.remove(&at) {
                self.transition(&nodes[at], "", depth + 1);
            } else if !self.excerpt.nodes.contains(&at) && *node.class != *ENTRY {
                let title = quoted(&nodes[at].title);
                self.page.line(depth + 1, &format!("to outside({title})"));
            }
        }
    }

    fn transition(&mut self, node: &Node, start: &str, depth: usize) {
        self.heading(node, &format!("{start}to {}", self.ends(node, true)), depth);
        match shared_rule(node) {
            Some(name) => self
                .page
                .line(depth + 1, &format!("when shared rule {name}")),
            None => (self.inside)(self.page, node, depth + 1),
        }
    }

    /// With the node's comment and settings.
    fn heading(&mut self, node: &Node, text: &str, depth: usize) {
        self.page
            .comment(depth, node.comment.as_deref().unwrap_or(""));
        self.page.line(depth, &format!("{}{text}", state(node)));
        for setting in settings::all(&node_settings::shown(node)) {
            self.page.line(depth + 1 + setting.depth, &setting.text);
        }
    }

    /// The states after a node, or before it.
    fn ends(&self, node: &Node, is_after: bool) -> String {
        let name = |at: usize| {
            let title = &self.excerpt.graph.nodes[at].title;
            match self.excerpt.nodes.contains(&at) {
                true => plain(title),
                false => format!("outside({})", quoted(title)),
            }
        };
        let mut names: Vec<String> = linked(node, is_after).map(name).collect();
        names.sort();
        if names.is_empty() {
            "nothing".into()
        } else {
            names.join(", ")
        }
    }
}

fn linked(node: &Node, is_after: bool) -> impl Iterator<Item = usize> {
    let pins = node
        .pins
        .iter()
        .filter(move |pin| pin.is_output() == is_after);
    pins.flat_map(|pin| &pin.links).map(|link| link.node_at)
}

/// The name of a rule that several transitions use. One of them holds its graph.
fn shared_rule(node: &Node) -> Option<String> {
    let is_shared = matches!(node.settings.at("bSharedRules"), Value::Bool(true));
    is_shared.then(|| quoted(node.settings.at("SharedRulesName").as_str().unwrap_or("")))
}
