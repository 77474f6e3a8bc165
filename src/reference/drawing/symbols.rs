//! The shapes that a picture holds once and uses often: pins, icons and the fills of headers.

use super::canvas::{Canvas, Point};
use super::model::{Look, Pin, Shape};

/// A shape around the origin.
#[derive(Clone, Copy)]
pub struct Symbol {
    id: &'static str,
    markup: &'static str,
}

impl Symbol {
    const fn new(id: &'static str, markup: &'static str) -> Self {
        Self { id, markup }
    }

    /// Each of `attributes` has a space before it.
    pub fn place(self, canvas: &mut Canvas, at: Point, attributes: &str) {
        let Self { id, markup } = self;
        let Point { x, y } = at;
        canvas.share(id, || format!(r#"<g id="{id}">{markup}</g>"#));
        canvas.add(&format!(
            r##"<use href="#{id}" x="{x}" y="{y}"{attributes}/>"##
        ));
    }
}

pub const CLOCK: Symbol = Symbol::new(
    "clock",
    r##"<circle r="9" fill="#eee" stroke="#222"/><path d="M0-6v6h4" fill="none" stroke="#222" stroke-width="1.5"/>"##,
);
pub const TICK: Symbol = Symbol::new(
    "tick",
    r##"<title>true</title><path d="M-4 0l3 4 5-8" fill="none" stroke="#4db2ff" stroke-width="2"/>"##,
);
const EVENT: Symbol = Symbol::new(
    "event",
    r##"<path d="M0-7l7 7-7 7-7-7z" fill="none" stroke="#fff" stroke-width="1.5"/><path d="M-2-3l5 3-5 3z"/>"##,
);
const WINDOW: Symbol = Symbol::new(
    "window",
    r##"<path d="M-6-5H6V5H-6zM-6-2H6" fill="none" stroke="#fff" stroke-width="1.5"/>"##,
);
const FORK: Symbol = Symbol::new(
    "fork",
    r##"<path d="M-7 0h5M6-4h-8v8h8" fill="none" stroke="#fff" stroke-width="2"/>"##,
);
const ARROWS: Symbol = Symbol::new("arrows", r#"<path d="M-6-5l6 5-6 5zM1-5l6 5-6 5z"/>"#);
const PLAY: Symbol = Symbol::new("play", r#"<path d="M-4-5l9 5-9 5z"/>"#);

/// What stands before a title.
pub enum Icon {
    /// The letter f.
    Function,
    Shape(Symbol),
}

/// The colour and the icon of a header.
pub fn header(look: Look) -> (&'static str, Icon) {
    match look {
        Look::Pure => ("#55834e", Icon::Function),
        Look::Event => ("#a01d18", Icon::Shape(EVENT)),
        Look::Override => ("#7d3a96", Icon::Shape(WINDOW)),
        Look::Parent => ("#a85a1c", Icon::Function),
        Look::Flow => ("#777", Icon::Shape(FORK)),
        Look::Switch => ("#8f8f1e", Icon::Shape(FORK)),
        Look::Cast => ("#16797a", Icon::Shape(ARROWS)),
        Look::Struct => ("#24509c", Icon::Shape(WINDOW)),
        Look::Timeline => ("#a8821c", Icon::Shape(PLAY)),
        Look::Animation => ("#4d8050", Icon::Shape(PLAY)),
        Look::Result => ("#96785f", Icon::Shape(WINDOW)),
        _ => ("#3f7199", Icon::Function),
    }
}

/// A fill that fades to the right.
pub fn fade(canvas: &mut Canvas, colour: &str) -> String {
    let id = colour.replace('#', "fade");
    canvas.share(&id, || {
        format!(
            r#"<linearGradient id="{id}"><stop stop-color="{colour}"/><stop offset="1" stop-color="{colour}" stop-opacity=".3"/></linearGradient>"#
        )
    });
    format!("url(#{id})")
}

/// A pin is an outline, which a wire fills.
pub fn pin(canvas: &mut Canvas, pin: &Pin, at: Point) {
    let (name, outline) = match pin.shape {
        Shape::Execution => ("exec", r#"d="M-5-6h4l6 6-6 6h-4z" stroke-linejoin="round""#),
        Shape::Single => (
            "data",
            r#"d="M-5 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0M5.5-1v2l1-1z""#,
        ),
        Shape::Reference => ("reference", r#"d="M0-5l5 5-5 5-5-5z""#),
        Shape::Delegate => ("delegate", r#"d="M-4-4h8v8h-8z" stroke-linejoin="round""#),
        Shape::Pose => (
            "pose",
            r#"d="M-2-6a2 2 0 1 0 4 0a2 2 0 1 0-4 0M-5-2H5L2 1l1 7-3-4-3 4 1-7z" stroke-linejoin="round""#,
        ),
        Shape::Array => return container(canvas, ARRAY, pin.colour, at),
        Shape::Set => return container(canvas, SET, pin.colour, at),
        Shape::Map(values) => {
            let colours = format!(r#" color="{}" stroke="{values}""#, pin.colour);
            return MAP.place(canvas, at, &colours);
        }
    };
    let (id, fill) = if pin.is_wired {
        (format!("{name}-on"), "currentColor")
    } else {
        (name.to_owned(), "none")
    };
    canvas.share(&id, || {
        format!(
            r#"<path id="{id}" {outline} fill="{fill}" stroke="currentColor" stroke-width="1.6"/>"#
        )
    });
    let Point { x, y } = at;
    canvas.add(&format!(
        r##"<use href="#{id}" x="{x}" y="{y}" color="{}"/>"##,
        pin.colour
    ));
}

const ARRAY: Symbol = Symbol::new(
    "array",
    r#"<path d="M-5.5-4h11m-11 4h11m-11 4h11" stroke="currentColor" stroke-width="3" stroke-dasharray="3 1"/>"#,
);
const SET: Symbol = Symbol::new(
    "set",
    r#"<path d="M-2-6h-2v5l-2 1 2 1v5h2M2-6h2v5l2 1-2 1v5H2" fill="none" stroke="currentColor" stroke-width="1.5"/>"#,
);
/// Its keys take the colour, and its values the stroke.
const MAP: Symbol = Symbol::new(
    "map",
    r#"<path d="M-6-4h3m-3 4h3m-3 4h3" stroke="currentColor" stroke-width="3"/><path d="M-1-4h7m-7 4h7m-7 4h7" stroke-width="3"/>"#,
);

fn container(canvas: &mut Canvas, symbol: Symbol, colour: &str, at: Point) {
    symbol.place(canvas, at, &format!(r#" color="{colour}""#));
}
