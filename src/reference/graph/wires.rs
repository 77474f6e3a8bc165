//! The wires between pins, and a stub for each that leaves the excerpt.

use std::collections::{BTreeMap, HashSet};

use super::pins;
use super::scene::{Figure, Scene};
use crate::reference::drawing::{Area, Canvas, Look, Point, Shape};
use crate::ue::blueprint::Pin;

/// How far a stub reaches from its pin.
const STUB: i64 = 44;

/// Wires that look alike are one element. The thick ones come last, and so lie on top.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Style {
    is_thick: bool,
    is_stub: bool,
    colour: &'static str,
}

/// One end of a wire.
#[derive(Clone, Copy)]
struct End {
    at: Point,
    /// 1 if the wire leaves to the right, and -1 if to the left.
    heading: i64,
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let ends = Ends::of(scene);
    let mut paths: BTreeMap<Style, String> = BTreeMap::new();
    for at in scene.placed.keys() {
        for (pin_at, pin) in scene.node(*at).pins.iter().enumerate() {
            let Some(near) = ends.of_pin(*at, pin_at) else {
                continue;
            };
            let mut leaves = false;
            for link in &pin.links {
                let far = match (scene.placed.get(&link.node_at), link.pin_at) {
                    (None, _) => {
                        leaves = true;
                        None
                    }
                    (Some(undecoded), None) => Some(edge(undecoded.area, pin)),
                    // Both ends store a wire, and the output draws it.
                    (Some(_), Some(far)) if pin.is_output() => ends.of_pin(link.node_at, far),
                    (Some(_), Some(_)) => None,
                };
                if let Some(far) = far {
                    let path = paths.entry(style(pin)).or_default();
                    path.push_str(&curve(canvas, near, far));
                }
            }
            if leaves {
                let style = Style {
                    is_stub: true,
                    ..style(pin)
                };
                let path = paths.entry(style).or_default();
                path.push_str(&stub(canvas, near));
            }
        }
    }
    for (style, path) in paths {
        let width = if style.is_thick { "3" } else { "1.6" };
        let dashes = if style.is_stub {
            r#" stroke-dasharray="4 3""#
        } else {
            ""
        };
        canvas.add(&format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{width}\"{dashes}/>\n",
            style.colour
        ));
    }
}

fn style(pin: &Pin) -> Style {
    let shown = pins::of_type("", &pin.ty);
    Style {
        is_thick: matches!(shown.shape, Shape::Execution | Shape::Pose),
        is_stub: false,
        colour: shown.colour,
    }
}

/// Where a wire from `pin` meets a node whose pins are not known.
fn edge(area: Area, pin: &Pin) -> End {
    let (x, heading) = if pin.is_output() {
        (area.left, -1)
    } else {
        (area.right, 1)
    };
    let at = Point { x, ..area.centre() };
    End { at, heading }
}

fn stub(canvas: &mut Canvas, from: End) -> String {
    let length = STUB * from.heading;
    canvas.cover(Area::around(from.at.moved(length, 0), 0));
    format!("M{} {}h{length}", from.at.x, from.at.y)
}

/// A curve that leaves and arrives level. One that must turn back swings out further, up to a limit.
fn curve(canvas: &mut Canvas, from: End, to: End) -> String {
    let (across, down) = (to.at.x - from.at.x, to.at.y - from.at.y);
    let is_forward = across * from.heading >= 0;
    let Point { x, y } = from.at;
    if down == 0 && is_forward && from.heading != to.heading {
        return format!("M{x} {y}h{across}");
    }
    let reach = if is_forward {
        (across.abs().min(1000) + down.abs().min(1000)) / 3
    } else {
        (2 * across.abs().min(200) + down.abs().min(200) * 3 / 2) / 3
    };
    for end in [from, to] {
        canvas.cover(Area::around(end.at.moved(end.heading * reach / 3, 0), 0));
    }
    let (first, second) = (from.heading * reach, across + to.heading * reach);
    format!("M{x} {y}c{first} 0 {second} {down} {across} {down}")
}

/// Finds the ends of wires.
struct Ends<'a> {
    scene: &'a Scene<'a>,
    /// The reroute nodes that a wire passes from right to left.
    reversed: HashSet<usize>,
}

impl<'a> Ends<'a> {
    fn of(scene: &'a Scene) -> Self {
        let mut ends = Self {
            scene,
            reversed: HashSet::new(),
        };
        let all = scene.placed.keys().copied();
        ends.reversed = all.filter(|at| ends.runs_leftward(*at)).collect();
        ends
    }

    /// `None` for a pin that is not drawn.
    fn of_pin(&self, at: usize, pin_at: usize) -> Option<End> {
        let placed = self.scene.placed.get(&at)?;
        let Figure::Node(shown) = &placed.figure else {
            return None;
        };
        let Point { x, y } = (*shown.pins.get(pin_at)?)?;
        let is_output = self.scene.node(at).pins[pin_at].is_output();
        let goes_right = is_output != self.reversed.contains(&at);
        Some(End {
            at: placed.corner().moved(x, y),
            heading: if goes_right { 1 } else { -1 },
        })
    }

    /// Whether a node is a reroute whose wires come from further right than they go.
    fn runs_leftward(&self, at: usize) -> bool {
        let figure = &self.scene.placed[&at].figure;
        if !matches!(figure, Figure::Node(shown) if shown.node.look == Look::Reroute) {
            return false;
        }
        let mean_x = |is_output: bool| {
            let pins = self.scene.node(at).pins.iter();
            let side = pins.filter(|pin| pin.is_output() == is_output);
            let links = side.flat_map(|pin| &pin.links);
            let far = links.filter_map(|link| self.of_pin(link.node_at, link.pin_at?));
            let places: Vec<i64> = far.map(|end| end.at.x).collect();
            places.iter().sum::<i64>().checked_div(places.len() as i64)
        };
        matches!((mean_x(false), mean_x(true)), (Some(from), Some(to)) if from > to)
    }
}
