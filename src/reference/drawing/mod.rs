//! Nodes as SVG, for the picture of one node and for that of a graph.

mod canvas;
pub mod colour;
mod draw;
mod layout;
mod model;
mod symbols;
pub mod text;

pub use canvas::{Area, Canvas, Point};
pub use draw::draw;
pub use layout::Layout;
pub use model::{Condition, Look, Node, Pin, Shape};

/// Room around a lone node for its clock.
const MARGIN: i64 = 10;
/// A lone node stands among lines of prose, and its text should be as large as theirs.
const ZOOM_PERCENT: i64 = 120;

/// The picture of one node, with no background.
pub fn lone_node(node: &Node) -> String {
    let mut canvas = Canvas::default();
    let area = draw::draw_at_origin(&mut canvas, node);
    canvas.add("\n");
    canvas.cover(area);
    canvas.finish(&node.title, MARGIN, ZOOM_PERCENT)
}
