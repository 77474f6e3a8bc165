//! A graph with its heading and its comment boxes, and the graphs inside its nodes.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::code::{Code, Page, row};
use super::enums::EnumNames;
use super::forms::Form;
use super::literals::plain;
use super::sheet::Sheet;
use super::wiring::{Role, Wiring};
use super::words::{data_outputs, pin_name};
use super::{declarations, machines, steps};
use crate::ue::blueprint::{Blueprint, Excerpt, Function, FunctionKind, Graph, GraphKind, Node};

/// The logic of a graph, an event or a comment box. Each comment box stands before the first step in it.
pub fn excerpt(blueprint: &Blueprint, excerpt: &Excerpt, enums: EnumNames) -> String {
    let mut page = Page::default();
    let mut graphs = Graphs::of(blueprint, Boxes::AtTheirSteps, enums);
    let graph = &excerpt.graph;
    graphs.unwritten.remove(&*graph.path);
    let has_entry = excerpt.nodes().any(|node| Form::of(node) == Form::Entry);
    if has_entry || (excerpt.origin.is_none() && graph.kind != GraphKind::Event) {
        graphs.heading(&mut page, graph, 0);
        graphs.body(&mut page, excerpt, 1);
    } else {
        graphs.body(&mut page, excerpt, 0);
    }
    page.finish()
}

/// Every graph of a Blueprint. Which nodes a comment box holds is a matter of positions, so the boxes are only listed.
pub fn all(page: &mut Page, blueprint: &Blueprint, enums: EnumNames) {
    let mut graphs = Graphs::of(blueprint, Boxes::Listed, enums);
    for graph in &blueprint.graphs {
        if graphs.unwritten.remove(&*graph.path).is_some() {
            page.gap();
            graphs.heading(page, graph, 0);
            graphs.body(page, &Excerpt::whole(graph), 1);
        }
    }
}

/// Where comment boxes are written.
#[derive(Clone, Copy, PartialEq)]
enum Boxes {
    Listed,
    AtTheirSteps,
}

/// The graphs of one Blueprint.
struct Graphs<'a> {
    /// By path.
    unwritten: HashMap<&'a str, &'a Arc<Graph>>,
    /// By the path of their graph.
    functions: HashMap<&'a str, Vec<&'a Function>>,
    boxes: Boxes,
    enums: EnumNames<'a>,
}

impl<'a> Graphs<'a> {
    fn of(blueprint: &'a Blueprint, boxes: Boxes, enums: EnumNames<'a>) -> Self {
        let mut functions: HashMap<&str, Vec<&Function>> = HashMap::new();
        for function in &blueprint.functions {
            functions.entry(&function.graph).or_default().push(function);
        }
        Self {
            unwritten: blueprint.graphs.iter().map(|it| (&*it.path, it)).collect(),
            functions,
            boxes,
            enums,
        }
    }

    fn functions_in(&self, graph: &Graph) -> impl Iterator<Item = &'a Function> {
        self.functions
            .get(&*graph.path)
            .into_iter()
            .flatten()
            .copied()
    }

    fn heading(&self, page: &mut Page, graph: &Graph, depth: usize) {
        let function = self
            .functions_in(graph)
            .find(|it| it.kind != FunctionKind::Event);
        if let Some(function) = function.filter(|_| !graph.is_control_rig()) {
            return declarations::function(page, function, depth, self.enums);
        }
        let name = plain(&graph.name);
        let entry = graph
            .nodes
            .iter()
            .find(|node| Form::of(node) == Form::Entry);
        let heading = match entry {
            _ if graph.is_control_rig() => row!["control rig graph ", name, " (not read)"],
            _ if machines::is_state_machine(graph) => row!["state machine ", name],
            _ if graph.class.starts_with("Animation") => row!["animation graph ", name],
            Some(entry) if graph.kind == GraphKind::Nested => {
                let parameters = data_outputs(entry)
                    .map(|(_, pin)| row![pin_name(pin), ": ", plain(&pin.ty.full())]);
                row![
                    "collapsed graph ",
                    name,
                    Code::in_brackets(parameters.collect())
                ]
            }
            _ => row!["graph ", name],
        };
        page.code(depth, &heading, &[]);
    }

    fn body(&mut self, page: &mut Page, excerpt: &Excerpt, depth: usize) {
        if excerpt.graph.is_control_rig() {
            return;
        }
        let wiring = Wiring::of(excerpt);
        let is_machine = machines::is_state_machine(&excerpt.graph);
        let mut sheet = Sheet::new(&wiring, self.enums);
        let nodes = || wiring.order.iter().map(|at| wiring.node(*at));

        let mut boxes: Vec<&Node> = nodes().filter(|node| node.is_comment_box()).collect();
        boxes.sort_by_key(|node| &node.comment);
        if self.boxes == Boxes::AtTheirSteps && !is_machine {
            let roles = [Role::Step, Role::Value, Role::Pose];
            let written: Vec<usize> = roles.iter().flat_map(|it| wiring.with_role(*it)).collect();
            let holds_one = |it: &mut &Node| written.iter().any(|at| it.holds(wiring.node(*at)));
            sheet.boxes = boxes.extract_if(.., holds_one).collect();
            // A box comes before those inside it.
            sheet.boxes.sort_by_key(|it| std::cmp::Reverse(it.width));
        }
        for comment in &boxes {
            list_box(page, comment, depth);
        }
        if !boxes.is_empty() {
            page.gap();
        }
        for node in nodes().filter(|node| !node.is_comment_box()) {
            if let Some(cause) = &node.undecoded {
                page.comment(depth, node.comment.as_deref().unwrap_or(""));
                let line = format!("undecoded {} ({}): {cause}", node.title, node.class);
                page.line(depth, &plain(&line));
            }
        }

        if is_machine {
            let mut inside =
                |page: &mut Page, node: &Node, depth| self.inside_state(page, node, depth);
            machines::write(page, excerpt, depth, &mut inside);
        } else {
            let events = self
                .functions_in(&excerpt.graph)
                .filter(|it| it.kind == FunctionKind::Event);
            steps::write(
                &mut sheet,
                &events.filter_map(|it| Some((it.entry?, it))).collect(),
            );
            sheet.poses();
            sheet.loose_values();
            sheet.finish(page, depth);
        }
        for node in nodes().filter(|node| !node.graphs.is_empty()) {
            for graph in self.take_graphs(node) {
                if !is_prototype(node, graph) {
                    page.gap();
                    self.heading(page, graph, depth);
                    self.body(page, &Excerpt::whole(graph), depth + 1);
                }
            }
        }
    }

    /// The pose of a state or the rule of a transition, which need no heading, and a transition's own blend.
    fn inside_state(&mut self, page: &mut Page, node: &Node, depth: usize) {
        for graph in self.take_graphs(node) {
            let is_blend = graph.class.contains("CustomTransition");
            if is_blend {
                page.line(depth, "custom blend");
            }
            self.body(page, &Excerpt::whole(graph), depth + usize::from(is_blend));
        }
    }

    /// The graphs in a node that are still to be written.
    fn take_graphs(&mut self, node: &Node) -> Vec<&'a Arc<Graph>> {
        let paths: HashSet<&str> = node.graphs.iter().map(|path| &**path).collect();
        let mut graphs: Vec<&Arc<Graph>> = paths
            .iter()
            .filter_map(|it| self.unwritten.remove(*it))
            .collect();
        graphs.sort_by_key(|graph| (std::cmp::Reverse(&graph.class), &graph.path));
        graphs
    }
}

/// It has a word before it, so that it is not taken for a comment on the next line.
fn list_box(page: &mut Page, comment: &Node, depth: usize) {
    let mut lines = comment.comment.as_deref().unwrap_or("").trim().lines();
    page.line(
        depth,
        &format!("comment box: {}", plain(lines.next().unwrap_or(""))),
    );
    for line in lines.filter(|line| !line.trim().is_empty()) {
        page.line(depth + 1, &plain(line));
    }
}

/// An animation node that calls a function keeps the call in a graph, and shows its pins as its own.
fn is_prototype(node: &Node, graph: &Graph) -> bool {
    *node.class == *"AnimGraphNode_CallFunction" && graph.nodes.len() <= 1
}
