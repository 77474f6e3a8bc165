//! Comment boxes, and the bubbles above nodes.

use super::scene::{Scene, corner_of, within_range};
use crate::data::Value;
use crate::reference::drawing::text::{Font, shortened};
use crate::reference::drawing::{Area, Canvas, Point, colour};
use crate::ue::asset::Struct;
use crate::ue::blueprint::Node;

/// The most characters of a comment.
const MAX_COMMENT: usize = 2000;
/// Between a comment's edge and its text.
const PADDING: i64 = 7;
const MIN_BOX_WIDTH: i64 = 80;
const BOX_FONT_SIZE: i64 = 18;
/// The room that a trimmed box leaves around its nodes.
const TRIMMED_MARGIN: i64 = 48;
/// How wide a bubble's text may be above a narrower node.
const BUBBLE_WIDTH: i64 = 300;
const BUBBLE_TAIL: i64 = 6;
/// How the editor's own comment on a placeholder event starts. The node's banner says as much.
const PLACEHOLDER_COMMENT: &str = "This node is disabled and will not be called";

/// Wrapped text.
struct Lines {
    lines: Vec<String>,
    font: Font,
}

impl Lines {
    fn of(node: &Node, font: Font, width: i64) -> Self {
        let text = shortened(node.comment.as_deref().unwrap_or_default(), MAX_COMMENT);
        let lines = font.wrap(&text, width);
        Self { lines, font }
    }

    fn line_height(&self) -> i64 {
        self.font.size * 5 / 4
    }

    /// With its padding.
    fn height(&self) -> i64 {
        self.line_height() * self.lines.len().max(1) as i64 + PADDING
    }

    fn draw(&self, canvas: &mut Canvas, area: Area, attributes: &str) {
        canvas.add(&format!("<g {attributes}>"));
        let mut at = Point {
            x: area.left + PADDING,
            y: area.top + PADDING / 2 + self.font.size,
        };
        for line in &self.lines {
            if !line.is_empty() {
                canvas.text(line, at, "");
            }
            at.y += self.line_height();
        }
        canvas.add("</g>\n");
    }
}

/// A comment box where it is drawn.
struct CommentBox<'a> {
    node: &'a Node,
    area: Area,
}

pub fn draw_boxes(canvas: &mut Canvas, scene: &Scene) {
    let nodes = scene.excerpt.nodes().filter(|node| node.is_comment_box());
    let mut boxes: Vec<CommentBox> = nodes.map(CommentBox::stored).collect();
    boxes.sort_by_key(|it| it.area.width() + it.area.height());
    let origin = scene.excerpt.origin.map(|at| scene.node(at));
    if origin.is_some_and(|node| !node.is_comment_box()) {
        for at in 0..boxes.len() {
            let (smaller, rest) = boxes.split_at_mut(at);
            rest[0].trim(scene, smaller);
        }
    }
    // A box inside another lies on top of it.
    for comment in boxes.iter().rev() {
        comment.draw(canvas);
    }
}

impl<'a> CommentBox<'a> {
    fn stored(node: &'a Node) -> Self {
        let width = within_range(node.width.unwrap_or(0)).max(MIN_BOX_WIDTH);
        let height = within_range(node.height.unwrap_or(0)).max(0);
        let area = Area::new(corner_of(node), width, height);
        Self { node, area }
    }

    fn heading(&self) -> Lines {
        let size = self.node.settings.at("FontSize").as_int();
        let font = Font::bold(size.unwrap_or(BOX_FONT_SIZE).clamp(8, 96));
        Lines::of(self.node, font, self.area.width() - 2 * PADDING)
    }

    /// A box that an event shares with others would be mostly empty, so it shrinks to what is drawn of it.
    fn trim(&mut self, scene: &Scene, smaller: &[CommentBox]) {
        let mut inside = Vec::new();
        let mut is_shared = false;
        for (at, node) in scene.excerpt.graph.nodes.iter().enumerate() {
            if !node.is_comment_box() && self.node.holds(node) {
                match scene.placed.get(&at) {
                    Some(placed) => inside.push(placed.area),
                    None => is_shared = true,
                }
            }
        }
        let inner_boxes = smaller.iter().filter(|it| self.node.holds(it.node));
        inside.extend(inner_boxes.map(|it| it.area));
        let Some(used) = inside
            .into_iter()
            .reduce(Area::joined)
            .filter(|_| is_shared)
        else {
            return;
        };
        let used = used.grown(TRIMMED_MARGIN);
        let area = &mut self.area;
        area.left = area.left.max(used.left);
        area.right = area.right.min(used.right.max(area.left + BUBBLE_WIDTH));
        area.bottom = area.bottom.min(used.bottom);
        self.area.top = self.area.top.max(used.top - self.heading().height());
    }

    fn draw(&self, canvas: &mut Canvas) {
        let heading = self.heading();
        let bar = Area {
            bottom: self.area.top + heading.height(),
            ..self.area
        };
        let whole = self.area.joined(bar);
        canvas.cover(whole);
        let colour = box_colour(self.node);
        canvas.add(&format!(
            r#"<g fill="{colour}"><rect {} rx="4" fill-opacity=".09" stroke="{colour}" stroke-opacity=".4"/><rect {} rx="4" opacity=".32"/></g>"#,
            whole.attributes(),
            bar.attributes()
        ));
        let size = heading.font.size;
        let style = format!(r##"font-size="{size}" font-weight="700" fill="#fff""##);
        heading.draw(canvas, bar, &style);
    }
}

/// White, unless its author chose another.
fn box_colour(node: &Node) -> String {
    let stored = Struct::fields_of(node.settings.at("CommentColor"));
    colour::from_linear(["R", "G", "B"].map(|channel| match stored.at(channel) {
        Value::Number(light, _) => light.as_float(),
        _ => 1.0,
    }))
}

pub fn draw_bubbles(canvas: &mut Canvas, scene: &Scene) {
    for (at, placed) in &scene.placed {
        let node = scene.node(*at);
        let text = node.comment.as_deref().unwrap_or_default().trim();
        if !text.is_empty() && (node.enabled || !text.starts_with(PLACEHOLDER_COMMENT)) {
            draw_bubble(canvas, node, placed.area);
        }
    }
}

fn draw_bubble(canvas: &mut Canvas, node: &Node, below: Area) {
    let text = Lines::of(node, Font::PLAIN, below.width().max(BUBBLE_WIDTH));
    let widths = text.lines.iter().map(|line| text.font.width(line));
    let width = widths.fold(3 * BUBBLE_TAIL, i64::max) + 2 * PADDING;
    let corner = Point {
        x: below.left,
        y: below.top - BUBBLE_TAIL - text.height(),
    };
    let area = Area::new(corner, width, text.height());
    canvas.cover(area);
    canvas.add(&format!(
        r##"<g fill="#ddd" opacity=".92"><rect {} rx="4"/><path d="M{} {}l6 6 6-6z"/></g>"##,
        area.attributes(),
        area.left + 2 * BUBBLE_TAIL,
        area.bottom
    ));
    text.draw(canvas, area, r##"fill="#111""##);
}
