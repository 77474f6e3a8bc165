//! The arrows of a state machine.
//!
//! The editor puts a transition halfway between its states, whatever place it stores.

use std::collections::BTreeMap;

use super::pins::one_line;
use super::scene::{Figure, Scene, corner_of, is_transition};
use crate::data::Value;
use crate::markdown::escape::html;
use crate::reference::drawing::{Area, Canvas, Point};
use crate::ue::blueprint::Node;

/// How far an arrow runs to one side of the line between two states, to leave room for the one back.
const SIDESTEP: f64 = 9.0;
/// The room between an arrow and a state.
const CLEARANCE: i64 = 3;
const BADGE_RADIUS: i64 = 7;
const BADGE_SPACING: f64 = 17.0;
/// How far along its arrow a badge is. In the very middle, those of arrows that cross would meet.
const BADGE_PLACE: f64 = 0.4;
const STUB: f64 = 36.0;

const ARROW_HEAD: &str = concat!(
    r#"<marker id="head" viewBox="-9 -5 10 10" markerWidth="10" markerHeight="10" markerUnits="userSpaceOnUse" orient="auto">"#,
    r##"<path d="M-9-4.5L1 0-9 4.5z" fill="#ddd"/></marker>"##
);

/// The positions of two states in the graph.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Route {
    from: usize,
    to: usize,
}

impl Route {
    fn reversed(self) -> Self {
        Self {
            from: self.to,
            to: self.from,
        }
    }
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let routes = routes(scene);
    for (route, transitions) in &routes {
        let has_way_back = routes.contains_key(&route.reversed());
        let sidestep = if has_way_back { SIDESTEP } else { 0.0 };
        let area = |at| scene.placed.get(&at).map(|placed| placed.area);
        // A state that is not drawn still gives a stub its direction.
        let unseen = |at| Area::around(corner_of(scene.node(at)), 0);
        let line = match (area(route.from), area(route.to)) {
            (None, None) => continue,
            (Some(state), _) if route.from == route.to => {
                draw_loop(canvas, state, transitions);
                continue;
            }
            (Some(from), Some(to)) => Line::between(from, to, sidestep),
            (Some(from), None) => Line::between(from, unseen(route.to), sidestep).first(STUB),
            (None, Some(to)) => Line::between(unseen(route.from), to, sidestep).last(STUB),
        };
        let is_stub = area(route.from).is_none() || area(route.to).is_none();
        let (start, end) = (line.at(line.start), line.at(line.end));
        canvas.cover(Area::around(start, 0).joined(Area::around(end, 0)));
        let path = format!("M{} {}L{} {}", start.x, start.y, end.x, end.y);
        draw_arrow(canvas, &path, is_stub);
        if !is_stub {
            draw_badges(canvas, &line, transitions);
        }
    }
}

/// Each way from one state to another, with its transitions. The way from the entry has none.
fn routes<'a>(scene: &Scene<'a>) -> BTreeMap<Route, Vec<&'a Node>> {
    let mut routes: BTreeMap<Route, Vec<&Node>> = BTreeMap::new();
    for (at, node) in scene.excerpt.graph.nodes.iter().enumerate() {
        if is_transition(node) {
            let (Some(from), Some(to)) = (linked(node, false).next(), linked(node, true).next())
            else {
                continue;
            };
            let route = Route { from, to };
            routes.entry(route).or_default().push(node);
            if is_set(node, "Bidirectional") && from != to {
                routes.entry(route.reversed()).or_default().push(node);
            }
        } else if *node.class == *"AnimStateEntryNode" || is_state(scene, at) {
            // These also lead to a transition that could not be decoded.
            for to in linked(node, true).filter(|to| !is_transition(scene.node(*to))) {
                routes.entry(Route { from: at, to }).or_default();
            }
            for from in linked(node, false).filter(|it| scene.node(*it).undecoded.is_some()) {
                routes.entry(Route { from, to: at }).or_default();
            }
        }
    }
    routes
}

fn is_state(scene: &Scene, at: usize) -> bool {
    let placed = scene.placed.get(&at);
    placed.is_some_and(|placed| matches!(placed.figure, Figure::State(_)))
}

/// The nodes that are wired to the outputs of `node`, or to its inputs.
fn linked(node: &Node, is_output: bool) -> impl Iterator<Item = usize> {
    let side = (node.pins.iter()).filter(move |pin| pin.is_output() == is_output);
    side.flat_map(|pin| &pin.links).map(|link| link.node_at)
}

fn is_set(node: &Node, setting: &str) -> bool {
    matches!(node.settings.at(setting), Value::Bool(true))
}

fn draw_arrow(canvas: &mut Canvas, path: &str, is_stub: bool) {
    canvas.share("head", || ARROW_HEAD.to_owned());
    let dashes = if is_stub {
        r#" stroke-dasharray="4 3""#
    } else {
        ""
    };
    canvas.add(&format!(
        "<path d=\"{path}\" fill=\"none\" stroke=\"#ddd\" stroke-width=\"1.5\" marker-end=\"url(#head)\"{dashes}/>\n"
    ));
}

/// From a state back to itself, above it.
fn draw_loop(canvas: &mut Canvas, state: Area, transitions: &[&Node]) {
    let top = Point {
        y: state.top - CLEARANCE,
        ..state.centre()
    };
    let path = format!("M{} {}c-16-40 48-40 32 0", top.x - 16, top.y);
    draw_arrow(canvas, &path, false);
    let line = Line {
        origin: top.moved(0, -30),
        direction: (1.0, 0.0),
        start: 0.0,
        end: 0.0,
    };
    draw_badges(canvas, &line, transitions);
}

/// A dot for each transition, on its arrow.
fn draw_badges(canvas: &mut Canvas, line: &Line, transitions: &[&Node]) {
    let spread = BADGE_SPACING * transitions.len().saturating_sub(1) as f64;
    let mut along = line.start + (line.end - line.start - spread) * BADGE_PLACE;
    for node in transitions {
        let centre = line.at(along);
        canvas.cover(Area::around(centre, BADGE_RADIUS));
        let is_disabled = !node.enabled || is_set(node, "bDisabled");
        let (fill, note) = if is_disabled {
            ("#75630f", " (disabled)")
        } else {
            ("#ddd", "")
        };
        let Point { x, y } = centre;
        let title = html(&one_line(&node.title));
        canvas.add(&format!(
            "<circle cx=\"{x}\" cy=\"{y}\" r=\"{BADGE_RADIUS}\" fill=\"{fill}\" stroke=\"#222\"><title>{title}{note}</title></circle>\n"
        ));
        along += BADGE_SPACING;
    }
}

/// A stretch of a straight line. `start` and `end` are distances from `origin`.
struct Line {
    origin: Point,
    /// One step to the right and down.
    direction: (f64, f64),
    start: f64,
    end: f64,
}

impl Line {
    /// From the edge of one area to that of the other, `sidestep` to the left of their middles.
    fn between(from: Area, to: Area, sidestep: f64) -> Self {
        let (here, there) = (from.centre(), to.centre());
        let (across, down) = ((there.x - here.x) as f64, (there.y - here.y) as f64);
        let length = (across * across + down * down).sqrt();
        let (right, down) = if length == 0.0 {
            (1.0, 0.0)
        } else {
            (across / length, down / length)
        };
        let aside = |centre: Point| {
            let (x, y) = (down * sidestep, -right * sidestep);
            centre.moved(x.round() as i64, y.round() as i64)
        };
        Self {
            origin: aside(here),
            direction: (right, down),
            start: distance_to_edge(from, aside(here), right, down),
            end: length - distance_to_edge(to, aside(there), -right, -down),
        }
    }

    fn first(self, length: f64) -> Self {
        let end = self.start + length;
        Self { end, ..self }
    }

    fn last(self, length: f64) -> Self {
        let start = self.end - length;
        Self { start, ..self }
    }

    fn at(&self, distance: f64) -> Point {
        let (right, down) = self.direction;
        let step = |share: f64| (share * distance).round() as i64;
        self.origin.moved(step(right), step(down))
    }
}

/// How far it is from a point inside `area` to just outside it, in a direction.
fn distance_to_edge(area: Area, inside: Point, right: f64, down: f64) -> f64 {
    let area = area.grown(CLEARANCE);
    let along = |step: f64, from: i64, low: i64, high: i64| {
        let edge = if step > 0.0 { high } else { low };
        if step == 0.0 {
            f64::INFINITY
        } else {
            (edge - from) as f64 / step
        }
    };
    let sideways = along(right, inside.x, area.left, area.right);
    let upright = along(down, inside.y, area.top, area.bottom);
    sideways.min(upright).max(0.0)
}
