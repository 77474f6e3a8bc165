//! The size of a node, and the places of its pins.
//!
//! A graph stores only each node's corner. The first row of pins is as far below it as in the editor,
//! so that a wire which its author made straight stays straight.

use super::canvas::Point;
use super::model::{Look, Node, Pin};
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

const ROW: i64 = 28;
/// From the middle of the first or last row to the header or the edge.
const ROW_MARGIN: i64 = 16;
/// From the node's edge to the middle of a pin.
const PIN_INSET: i64 = 13;
/// The least room between an input and the output across from it.
const GAP: i64 = 10;
const REROUTE_WIDTH: i64 = 42;
const REROUTE_HEIGHT: i64 = 16;

/// The measures of one node, from its top left corner.
#[derive(Clone, Copy)]
pub struct Layout {
    pub width: i64,
    /// Without its banner.
    pub height: i64,
    /// 0 when it has none.
    pub header: i64,
    /// Where the middle of a title goes that is not in a header.
    pub title_centre: i64,
    first_input: i64,
    first_output: i64,
    pin_inset: i64,
}

impl Layout {
    pub fn of(node: &Node) -> Self {
        let header = match node.look {
            Look::Reroute => return Self::of_reroute(),
            Look::Compact | Look::Getter | Look::Setter => 0,
            _ => HEADER + SUBTITLE * node.subtitles.len() as i64,
        };
        let first_row = match node.look {
            Look::Compact | Look::Getter => 18,
            Look::Setter => 24,
            _ => header + ROW_MARGIN,
        };
        let rows = node.inputs.len().max(node.outputs.len()).max(1) as i64;
        // The shorter column of a compact node stands in the middle.
        let first_of = |pins: &[Pin]| match node.look {
            Look::Compact => first_row + (rows - pins.len() as i64) * ROW / 2,
            _ => first_row,
        };
        let banner = node.condition.banner().unwrap_or_default();
        let width = width(node).max(Font::SMALL.width(banner) + 2 * GAP);
        let title_centre = match node.look {
            Look::Compact => (column(&node.inputs) + width - column(&node.outputs)) / 2,
            _ => width / 2,
        };
        let below = if header == 0 { 18 } else { ROW_MARGIN };
        Self {
            width,
            height: first_row + (rows - 1) * ROW + below,
            header,
            title_centre,
            first_input: first_of(&node.inputs),
            first_output: first_of(&node.outputs),
            pin_inset: PIN_INSET,
        }
    }

    /// Both of its pins are in its middle.
    fn of_reroute() -> Self {
        Self {
            width: REROUTE_WIDTH,
            height: REROUTE_HEIGHT,
            header: 0,
            title_centre: 0,
            first_input: REROUTE_HEIGHT / 2,
            first_output: REROUTE_HEIGHT / 2,
            pin_inset: REROUTE_WIDTH / 2,
        }
    }

    pub fn input(&self, row: usize) -> Point {
        Point {
            x: self.pin_inset,
            y: self.first_input + ROW * row as i64,
        }
    }

    pub fn output(&self, row: usize) -> Point {
        Point {
            x: self.width - self.pin_inset,
            y: self.first_output + ROW * row as i64,
        }
    }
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
            TITLE_INSET + subtitles.fold(Font::BOLD.width(&node.title), i64::max) + GAP + 4
        }
    };
    let side = |pins: &[Pin], row: usize| pins.get(row).map_or(0, pin_width);
    let rows = 0..node.inputs.len().max(node.outputs.len());
    rows.map(|row| side(&node.inputs, row) + GAP + side(&node.outputs, row))
        .fold(title, i64::max)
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
    LABEL_INSET + label_width(pin) + box_width(pin)
}

/// With the space after it.
pub fn label_width(pin: &Pin) -> i64 {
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
