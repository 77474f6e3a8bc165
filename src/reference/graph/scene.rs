//! The nodes of an excerpt, each with its look and its place.

use std::collections::BTreeMap;

use super::heading::Source;
use super::nodes::{self, Shown};
use super::state::State;
use crate::reference::drawing::{Area, Layout, Point};
use crate::ue::asset::Library;
use crate::ue::blueprint::{Blueprint, Excerpt, Node};

/// What wires, transitions and comments are drawn around.
pub struct Scene<'a> {
    pub excerpt: &'a Excerpt,
    /// By their positions in the graph. Comment boxes and transitions are not among them.
    pub placed: BTreeMap<usize, Placed>,
}

/// A node where its author put it.
pub struct Placed {
    pub area: Area,
    pub figure: Figure,
}

/// A state has no pins to show: its arrows end at its edge.
pub enum Figure {
    Node(Shown),
    State(State),
}

impl Placed {
    pub fn corner(&self) -> Point {
        Point {
            x: self.area.left,
            y: self.area.top,
        }
    }
}

impl<'a> Scene<'a> {
    pub fn of(library: &Library, blueprint: &Blueprint, excerpt: &'a Excerpt) -> Self {
        let source = Source::new(library, blueprint, &excerpt.graph);
        let mut placed = BTreeMap::new();
        for at in &excerpt.nodes {
            let node = &excerpt.graph.nodes[*at];
            if node.is_comment_box() || is_transition(node) {
                continue;
            }
            let corner = corner_of(node);
            let (area, figure) = if let Some(state) = State::of(node) {
                (state.area(corner), Figure::State(state))
            } else {
                let shown = nodes::show(&source, *at);
                let Layout { width, height, .. } = shown.layout;
                (Area::new(corner, width, height), Figure::Node(shown))
            };
            placed.insert(*at, Placed { area, figure });
        }
        Self { excerpt, placed }
    }

    pub fn node(&self, at: usize) -> &'a Node {
        &self.excerpt.graph.nodes[at]
    }
}

pub fn corner_of(node: &Node) -> Point {
    Point {
        x: within_range(node.x),
        y: within_range(node.y),
    }
}

/// The editor's numbers have 32 bits. A damaged file's could make sums overflow.
pub fn within_range(number: i64) -> i64 {
    number.clamp(i32::MIN.into(), i32::MAX.into())
}

/// Whether a node is drawn as an arrow between two states.
pub fn is_transition(node: &Node) -> bool {
    *node.class == *"AnimStateTransitionNode" && node.undecoded.is_none()
}
