//! The size of a node, and the places of its pins.
//!
//! A graph stores only each node's corner. The first row of pins is as far below it as in the editor,
//! so that a wire which its author made straight stays straight.

use super::canvas::Point;
use super::model::{Look, Node, Pin, Shape};
use super::text::Font;

pub const HEADER: i64 = 24;
pub const SUBTITLE: i64 = 16;
pub const BANNER: i64 = 16;
/// From the node's edge to its title, past the icon.
pub const TITLE_INSET: i64 = 26;
/// From the node's edge to a pin's label.
pub const LABEL_INSET: i64 = 26;
/// Between the edge of a value's box and its text.
pub const BOX_PADDING: i64 = 4;
pub const BOX_HEIGHT: i64 = 16;
pub const SETTER_FONT: Font = Font::bold(13);
/// From the top of a step that has no header to the middle of its execution pins.
pub const ABOVE_BARE_STEP: i64 = 24;
/// Where both pins of a reroute node are.
pub const REROUTE_DOT: Point = Point { x: 21, y: 8 };

/// The editor's lowest row. One with a value is higher there.
const ROW: i64 = 24;
/// From the header to the middle of the first row.
const ABOVE_ROWS: i64 = 16;
/// From the middle of the last row to the edge.
const BELOW_ROWS: i64 = 14;
/// From the node's edge to the middle of a pin.
const PIN_INSET: i64 = 13;
/// The least room between an input and the output across from it.
const GAP: i64 = 10;
/// A label and a box that are wider than this stand on two lines.
const MAX_BESIDE: i64 = 200;
const SECOND_LINE: i64 = 17;

/// The measures of one node, from its top left corner.
pub struct Layout {
    pub width: i64,
    /// Without its banner.
    pub height: i64,
    /// 0 when it has none.
    pub header: i64,
    /// Where the middle of a title goes that is not in a header.
    pub title_centre: i64,
    /// The middle of each pin.
    pub inputs: Vec<Point>,
    pub outputs: Vec<Point>,
}

impl Layout {
    pub fn of(node: &Node) -> Self {
        let header = match node.look {
            Look::Reroute => return Self::of_reroute(node),
            Look::Compact | Look::Getter | Look::Setter => 0,
            _ => HEADER + SUBTITLE * node.subtitles.len() as i64,
        };
        let is_step = node.inputs.iter().any(|pin| pin.shape == Shape::Execution);
        let first_row = if header == 0 && is_step {
            ABOVE_BARE_STEP
        } else {
            header + ABOVE_ROWS
        };
        let rows = rows_height(&node.inputs).max(rows_height(&node.outputs));
        let rows = rows.max(ROW);
        let place = |pins: &[Pin], x: i64| {
            let mut y = first_row;
            // The shorter column of an operator stands in the middle.
            if node.look == Look::Compact && !is_step {
                y += (rows - rows_height(pins)) / 2;
            }
            let mut places = Vec::with_capacity(pins.len());
            for pin in pins {
                places.push(Point { x, y });
                y += row_height(pin);
            }
            places
        };
        let banner = node.condition.banner().unwrap_or_default();
        let width = width(node).max(Font::SMALL.width(banner) + 2 * GAP);
        let title_centre = match node.look {
            Look::Compact => (column(&node.inputs) + width - column(&node.outputs)) / 2,
            _ => width / 2,
        };
        Self {
            width,
            height: first_row + rows - ROW + BELOW_ROWS,
            header,
            title_centre,
            inputs: place(&node.inputs, PIN_INSET),
            outputs: place(&node.outputs, width - PIN_INSET),
        }
    }

    fn of_reroute(node: &Node) -> Self {
        Self {
            width: 2 * REROUTE_DOT.x,
            height: 2 * REROUTE_DOT.y,
            header: 0,
            title_centre: 0,
            inputs: vec![REROUTE_DOT; node.inputs.len()],
            outputs: vec![REROUTE_DOT; node.outputs.len()],
        }
    }
}

fn rows_height(pins: &[Pin]) -> i64 {
    pins.iter().map(row_height).sum()
}

fn row_height(pin: &Pin) -> i64 {
    ROW + box_offset(pin).y
}

fn width(node: &Node) -> i64 {
    let title = match node.look {
        Look::Compact => {
            let title = compact_font(&node.title).width(&node.title);
            return column(&node.inputs) + title + GAP + column(&node.outputs);
        }
        Look::Getter => 0,
        Look::Setter => SETTER_FONT.width(&node.title) + 2 * (LABEL_INSET + GAP),
        _ => {
            let subtitles = node.subtitles.iter().map(|text| Font::SMALL.width(text));
            TITLE_INSET + subtitles.fold(Font::BOLD.width(&node.title), i64::max) + GAP
        }
    };
    // Each input needs room only for the outputs that are level with it.
    let mut widest = title.max(column(&node.outputs) + GAP);
    let mut top = 0;
    for input in &node.inputs {
        let bottom = top + row_height(input);
        let level =
            (top / ROW..=(bottom - 1) / ROW).filter_map(|row| node.outputs.get(row as usize));
        let across = level.map(pin_width).max().unwrap_or(0);
        widest = widest.max(pin_width(input) + GAP + across);
        top = bottom;
    }
    widest
}

/// A sign is larger than a word.
pub fn compact_font(title: &str) -> Font {
    let is_sign = title.chars().count() <= 2 && !title.contains(char::is_alphabetic);
    Font::bold(if is_sign { 18 } else { 14 })
}

fn column(pins: &[Pin]) -> i64 {
    pins.iter().map(pin_width).max().unwrap_or(GAP)
}

fn pin_width(pin: &Pin) -> i64 {
    LABEL_INSET + label_width(pin).max(box_offset(pin).x + box_width(pin))
}

/// From the start of a pin's label to its box, which is beside it or below it.
pub fn box_offset(pin: &Pin) -> Point {
    let (label, value) = (label_width(pin), box_width(pin));
    if label > 0 && value > 2 * BOX_HEIGHT && label + value > MAX_BESIDE {
        Point {
            x: 0,
            y: SECOND_LINE,
        }
    } else {
        Point { x: label, y: 0 }
    }
}

/// With the space after it.
fn label_width(pin: &Pin) -> i64 {
    if pin.label.is_empty() {
        0
    } else {
        Font::PLAIN.width(&pin.label) + 5
    }
}

pub fn box_width(pin: &Pin) -> i64 {
    match &pin.default {
        None => 0,
        Some(_) if pin.is_check_box() || pin.swatch.is_some() => BOX_HEIGHT,
        Some(text) => (Font::PLAIN.width(text) + 2 * BOX_PADDING).max(BOX_HEIGHT),
    }
}
