//! The part of a Blueprint's logic that a guide quotes: a graph, an event, or what lies in a comment box.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::graph::{Graph, Node};
use super::model::Blueprint;
use super::titles::squeezed;
use crate::data::Text;
use crate::diagnostic::{Result, counted, error, quoted_list};

/// Some nodes of one graph.
#[derive(Clone)]
pub struct Excerpt {
    pub graph: Arc<Graph>,
    /// The name of the graph or event, as the Blueprint spells it. For a nested graph whose name repeats, its path.
    pub name: Text,
    /// The positions of its nodes in the graph.
    pub nodes: BTreeSet<usize>,
    /// The position of the event or the comment box that it was taken from. `None` for a whole graph.
    pub origin: Option<usize>,
}

impl Excerpt {
    pub fn whole(graph: &Arc<Graph>) -> Self {
        Self {
            graph: graph.clone(),
            name: graph.name.clone(),
            nodes: (0..graph.nodes.len()).collect(),
            origin: None,
        }
    }

    /// `name` is that of a graph or an event, a graph's path, or an event's title.
    pub fn find(blueprint: &Blueprint, name: &str) -> Result<Self> {
        let candidates = candidates(blueprint);
        let typed = name.trim().trim_end_matches("()");
        let best = candidates.iter().filter_map(|it| it.likeness(typed)).min();
        let is_best = |it: &&Candidate| best.is_some() && it.likeness(typed) == best;
        match candidates.iter().filter(is_best).collect::<Vec<_>>()[..] {
            [only] => Ok(only.excerpt(typed)),
            [] => {
                let names: BTreeSet<&Text> = candidates.iter().map(|it| &it.name).collect();
                Err(
                    error!("`{}` has no graph or event `{name}`", blueprint.name)
                        .suggest(typed, names.iter().copied()),
                )
            }
            ref all => {
                let paths: Vec<&Text> = all.iter().map(|it| &it.path).collect();
                let count = counted(all.len(), "graph");
                Err(error!("`{name}` names {count} of `{}`", blueprint.name)
                    .hint(format!("write one of {}", quoted_list(&paths))))
            }
        }
    }

    /// The node at `start`, the steps that follow it, the values that those use, and the comment boxes around them.
    pub fn reached_from(graph: &Arc<Graph>, start: usize, name: Text) -> Self {
        let mut nodes = BTreeSet::from([start]);
        let mut steps = vec![start];
        while let Some(at) = steps.pop() {
            let exits = graph.nodes[at]
                .pins
                .iter()
                .filter(|pin| pin.is_output() && pin.ty.is_exec());
            for link in exits.flat_map(|pin| &pin.links) {
                steps.extend(nodes.insert(link.node_at).then_some(link.node_at));
            }
        }
        let mut users: Vec<usize> = nodes.iter().copied().collect();
        while let Some(at) = users.pop() {
            let inputs = graph.nodes[at]
                .pins
                .iter()
                .filter(|pin| !pin.is_output() && !pin.ty.is_exec());
            for link in inputs.flat_map(|pin| &pin.links) {
                // A step that gives a value belongs to the event that runs it.
                let is_value = !graph.nodes[link.node_at].has_exec_pins();
                users.extend((is_value && nodes.insert(link.node_at)).then_some(link.node_at));
            }
        }
        let holds_one = |comment: &Node| nodes.iter().any(|at| comment.holds(&graph.nodes[*at]));
        let boxes: Vec<usize> = (0..graph.nodes.len())
            .filter(|at| graph.nodes[*at].is_comment_box() && holds_one(&graph.nodes[*at]))
            .collect();
        nodes.extend(boxes);
        Self {
            graph: graph.clone(),
            name,
            nodes,
            origin: Some(start),
        }
    }

    /// The comment box whose text starts with `start`, and all of the graph that lies in it.
    pub fn in_comment(&self, start: &str) -> Result<Self> {
        let boxes = self.nodes().filter(|node| node.is_comment_box());
        let boxes: Vec<(&Node, String)> = boxes
            .map(|node| (node, one_line(node.comment.as_deref().unwrap_or(""))))
            .collect();
        let wanted = one_line(start);
        let mut found: Vec<_> = boxes.iter().filter(|(_, text)| *text == wanted).collect();
        if found.is_empty() {
            found.extend(boxes.iter().filter(|(_, text)| text.starts_with(&wanted)));
        }
        let name = &self.name;
        let [(comment, _)] = found[..] else {
            if found.is_empty() {
                let problem = error!("`{name}` has no comment box that starts with `{start}`");
                let texts: Vec<&String> = boxes.iter().map(|(_, text)| text).collect();
                return Err(problem.hint(match texts[..] {
                    [] => "it has no comment box at all".to_owned(),
                    _ => format!("it has {}", quoted_list(&texts)),
                }));
            }
            let texts: Vec<&String> = found.iter().map(|(_, text)| text).collect();
            return Err(error!(
                "{} comment boxes of `{name}` start with `{start}`",
                found.len()
            )
            .hint(format!("write more of one: {}", quoted_list(&texts))));
        };
        let all = self.graph.nodes.iter().enumerate();
        let inside = all.filter(|(_, node)| comment.holds(node));
        Ok(Self {
            graph: self.graph.clone(),
            name: self.name.clone(),
            nodes: inside.map(|(at, _)| at).collect(),
            origin: (self.graph.nodes.iter()).position(|node| std::ptr::eq(&**node, *comment)),
        })
    }

    pub fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.iter().map(|at| &*self.graph.nodes[*at])
    }
}

fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A graph or an event that a name may stand for.
struct Candidate<'a> {
    graph: &'a Arc<Graph>,
    /// The position of the event's node.
    event: Option<usize>,
    name: Text,
    /// What tells it from others of its name.
    path: Text,
    title: Option<&'a str>,
}

/// How well a typed name fits, the best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    Path,
    Name,
    /// The end of a path, for a nested graph.
    PathEnd,
    /// As the editor shows it, or in another letter case.
    Shown,
}

fn candidates(blueprint: &Blueprint) -> Vec<Candidate<'_>> {
    let mut all = Vec::new();
    for graph in &blueprint.graphs {
        all.push(Candidate {
            graph,
            event: None,
            name: graph.name.clone(),
            path: graph.path.clone(),
            title: None,
        });
        for (at, node) in graph.nodes.iter().enumerate() {
            if graph.kind.holds_events() && node.is_event() {
                let name = node.event_name();
                all.push(Candidate {
                    graph,
                    event: Some(at),
                    path: format!("{}.{name}", graph.path).into(),
                    name,
                    title: Some(&node.title),
                });
            }
        }
    }
    all
}

impl Candidate<'_> {
    fn likeness(&self, typed: &str) -> Option<Likeness> {
        let title = self.title.unwrap_or(&self.name);
        let shown = [&*self.name, title, title.trim_start_matches("Event ")];
        if *self.path == *typed {
            Some(Likeness::Path)
        } else if *self.name == *typed {
            Some(Likeness::Name)
        } else if self
            .path
            .strip_suffix(typed)
            .is_some_and(|rest| rest.ends_with('.'))
        {
            Some(Likeness::PathEnd)
        } else {
            let is_shown = shown.iter().any(|it| squeezed(it) == squeezed(typed));
            is_shown.then_some(Likeness::Shown)
        }
    }

    fn excerpt(&self, typed: &str) -> Excerpt {
        let name = match self.likeness(typed) {
            Some(Likeness::Path | Likeness::PathEnd) => typed.into(),
            _ => self.name.clone(),
        };
        match self.event {
            Some(at) => Excerpt::reached_from(self.graph, at, name),
            None => Excerpt {
                name,
                ..Excerpt::whole(self.graph)
            },
        }
    }
}
