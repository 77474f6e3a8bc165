//! One node on a canvas.

use super::canvas::{Area, Canvas, Point};
use super::layout::{
    self, BANNER, BOX_HEIGHT, BOX_PADDING, LABEL_INSET, Layout, SETTER_FONT, SUBTITLE, TITLE_INSET,
};
use super::model::{Condition, Look, Node, Pin};
use super::symbols::Icon;
use super::text::Font;
use super::{colour, symbols};
use crate::markdown::escape::html;

/// From the middle of a line of plain text down to its baseline.
const BASELINE: i64 = 4;
const RADIUS: i64 = 7;
const FUNCTION_STYLE: &str =
    r#" font-family="serif" font-size="15" font-style="italic" font-weight="700""#;

/// Draws `node` with its top left corner at `corner`.
pub fn draw(canvas: &mut Canvas, node: &Node, corner: Point) {
    let Point { x, y } = corner;
    let faded = match node.condition {
        Condition::Disabled => r#" opacity=".6""#,
        _ => "",
    };
    canvas.add(&format!(r#"<g transform="translate({x} {y})"{faded}>"#));
    let area = draw_at_origin(canvas, node);
    canvas.add("</g>\n");
    canvas.cover(Area::new(corner, area.width(), area.height()));
}

/// Gives the area that it takes.
pub fn draw_at_origin(canvas: &mut Canvas, node: &Node) -> Area {
    let layout = Layout::of(node);
    let banner = node.condition.banner();
    let height = layout.height + banner.map_or(0, |_| BANNER);
    if node.look == Look::Reroute {
        reroute(canvas, node);
    } else {
        body(canvas, node, &layout, height);
        inputs(canvas, node, &layout);
        outputs(canvas, node, &layout);
    }
    if let Some(text) = banner {
        draw_banner(canvas, text, node.condition, &layout);
    }
    if node.is_latent {
        let x = layout.width - 2;
        symbols::CLOCK.place(canvas, Point { x, y: 2 }, "");
    }
    Area::new(Point::default(), layout.width, height)
}

fn reroute(canvas: &mut Canvas, node: &Node) {
    let Point { x, y } = layout::REROUTE_DOT;
    let colour = colour_of(&node.outputs);
    canvas.add(&format!(
        r#"<circle cx="{x}" cy="{y}" r="5" fill="{colour}"/>"#
    ));
}

/// That of the last pin, which for a variable is its value.
fn colour_of(pins: &[Pin]) -> &'static str {
    pins.last().map_or(colour::WILDCARD, |pin| pin.colour)
}

/// All but the pins. A wire that passes behind it shows faintly.
fn body(canvas: &mut Canvas, node: &Node, layout: &Layout, height: i64) {
    let is_pill = node.look == Look::Getter && node.condition == Condition::Normal;
    let radius = if is_pill { 15 } else { RADIUS };
    let width = layout.width;
    let outline = format!(r#"width="{width}" height="{height}" rx="{radius}""#);
    canvas.add(&format!(
        r##"<rect {outline} fill="#111" fill-opacity=".9" stroke="#555"/>"##
    ));
    if matches!(node.look, Look::Getter | Look::Setter) {
        let fill = symbols::fade(canvas, colour_of(&node.outputs));
        canvas.add(&format!(r#"<rect {outline} fill="{fill}" opacity=".2"/>"#));
    }
    match node.look {
        Look::Getter => {}
        Look::Setter => centred_title(canvas, node, layout, SETTER_FONT, layout::ABOVE_BARE_STEP),
        Look::Compact => {
            let font = layout::compact_font(&node.title);
            centred_title(canvas, node, layout, font, layout.height / 2);
        }
        _ => header(canvas, node, layout),
    }
}

fn centred_title(canvas: &mut Canvas, node: &Node, layout: &Layout, font: Font, middle: i64) {
    let at = Point {
        x: layout.title_centre,
        y: middle + font.size / 3,
    };
    let style = format!(
        r##" text-anchor="middle" font-size="{}" font-weight="700" fill="#bbb""##,
        font.size
    );
    canvas.text(&node.title, at, &style);
}

fn header(canvas: &mut Canvas, node: &Node, layout: &Layout) {
    let (colour, icon) = symbols::header(node.look);
    let fill = symbols::fade(canvas, colour);
    let (height, right) = (layout.header, layout.width - RADIUS);
    canvas.add(&format!(
        r#"<path d="M0 {height}V7q0-7 7-7H{right}q7 0 7 7V{height}z" fill="{fill}"/>"#
    ));
    let middle = layout::HEADER / 2;
    let centre = Point { x: 14, y: middle };
    match icon {
        Icon::Shape(symbol) => symbol.place(canvas, centre, ""),
        Icon::Function => canvas.text("f", centre.moved(-3, 5), FUNCTION_STYLE),
    }

    let mut at = Point {
        x: TITLE_INSET,
        y: middle + BASELINE,
    };
    canvas.text(&node.title, at, r#" font-weight="700""#);
    let style = format!(
        r#" font-size="{}" font-style="italic" opacity=".8""#,
        Font::SMALL.size
    );
    for subtitle in &node.subtitles {
        at.y += SUBTITLE;
        canvas.text(subtitle, at, &style);
    }
}

fn inputs(canvas: &mut Canvas, node: &Node, layout: &Layout) {
    for (pin, &at) in node.inputs.iter().zip(&layout.inputs) {
        symbols::pin(canvas, pin, at);
        let start = Point {
            x: LABEL_INSET,
            ..at
        };
        label(canvas, pin, start, "");
        let offset = layout::box_offset(pin);
        value(canvas, pin, start.moved(offset.x, offset.y));
    }
}

fn outputs(canvas: &mut Canvas, node: &Node, layout: &Layout) {
    for (pin, &at) in node.outputs.iter().zip(&layout.outputs) {
        symbols::pin(canvas, pin, at);
        let x = layout.width - LABEL_INSET;
        label(canvas, pin, Point { x, ..at }, r#" text-anchor="end""#);
    }
}

fn label(canvas: &mut Canvas, pin: &Pin, at: Point, anchor: &str) {
    let fill = if pin.is_orphaned {
        r##" fill="#ff5c5c""##
    } else {
        ""
    };
    if !pin.label.is_empty() {
        canvas.text(
            &pin.label,
            at.moved(0, BASELINE),
            &format!("{anchor}{fill}"),
        );
    }
}

/// `at` is the middle of the box's left side.
fn value(canvas: &mut Canvas, pin: &Pin, at: Point) {
    let Some(text) = &pin.default else {
        return;
    };
    let width = layout::box_width(pin);
    let id = format!("box{width}");
    canvas.share(&id, || {
        let place = Area::new(
            Point::default().moved(0, -BOX_HEIGHT / 2),
            width,
            BOX_HEIGHT,
        );
        let place = place.attributes();
        format!(r##"<rect id="{id}" {place} rx="3" fill="#080808" stroke="#777"/>"##)
    });
    let Point { x, y } = at;
    canvas.add(&format!(r##"<use href="#{id}" x="{x}" y="{y}"/>"##));

    let centre = at.moved(width / 2, 0);
    if let Some(swatch) = &pin.swatch {
        let place = Area::around(centre, BOX_HEIGHT / 2 - 2).attributes();
        let text = html(text);
        canvas.add(&format!(
            r#"<rect {place} fill="{swatch}"><title>{text}</title></rect>"#
        ));
    } else if !pin.is_check_box() {
        canvas.text(text, at.moved(BOX_PADDING, BASELINE), "");
    } else if text == "true" {
        symbols::TICK.place(canvas, centre, "");
    }
}

fn draw_banner(canvas: &mut Canvas, text: &str, condition: Condition, layout: &Layout) {
    let fill = match condition {
        Condition::Undecoded => "#b3261e",
        _ => "#75630f",
    };
    let (top, width) = (layout.height, layout.width);
    let side = BANNER - RADIUS;
    canvas.add(&format!(
        r#"<path d="M0 {top}v{side}q0 7 7 7H{}q7 0 7-7V{top}z" fill="{fill}"/>"#,
        width - RADIUS
    ));
    let at = Point {
        x: width / 2,
        y: top + BANNER / 2 + BASELINE,
    };
    let style = format!(r#" text-anchor="middle" font-size="{}""#, Font::SMALL.size);
    canvas.text(text, at, &style);
}
