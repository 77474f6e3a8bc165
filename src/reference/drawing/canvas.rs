//! An SVG file while it is being drawn.

use std::collections::BTreeMap;

use super::text::{FONTS, Font};
use crate::markdown::escape::html;

/// A place in a picture. `y` grows downward.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct Point {
    pub x: i64,
    pub y: i64,
}

impl Point {
    pub fn moved(self, right: i64, down: i64) -> Self {
        Self {
            x: self.x + right,
            y: self.y + down,
        }
    }
}

/// A rectangle.
#[derive(Clone, Copy, Default, PartialEq, Debug)]
pub struct Area {
    pub left: i64,
    pub top: i64,
    pub right: i64,
    pub bottom: i64,
}

impl Area {
    pub fn new(corner: Point, width: i64, height: i64) -> Self {
        Self {
            left: corner.x,
            top: corner.y,
            right: corner.x + width,
            bottom: corner.y + height,
        }
    }

    pub fn around(centre: Point, radius: i64) -> Self {
        Self::new(centre, 0, 0).grown(radius)
    }

    pub fn width(self) -> i64 {
        self.right - self.left
    }

    pub fn height(self) -> i64 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        Point {
            x: self.left + self.width() / 2,
            y: self.top + self.height() / 2,
        }
    }

    pub fn grown(self, margin: i64) -> Self {
        Self {
            left: self.left - margin,
            top: self.top - margin,
            right: self.right + margin,
            bottom: self.bottom + margin,
        }
    }

    /// The smallest that holds both.
    pub fn joined(self, other: Self) -> Self {
        Self {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    /// As the attributes of a `rect`.
    pub fn attributes(self) -> String {
        let Self { left, top, .. } = self;
        let (width, height) = (self.width(), self.height());
        format!(r#"x="{left}" y="{top}" width="{width}" height="{height}""#)
    }
}

/// Elements from back to front, the shapes that they share, and the area that they cover.
#[derive(Default)]
pub struct Canvas {
    shared: BTreeMap<String, String>,
    body: String,
    covered: Option<Area>,
}

impl Canvas {
    /// Adds markup, in which any text is already escaped.
    pub fn add(&mut self, markup: &str) {
        self.body.push_str(markup);
    }

    /// Adds a line of text, whose baseline starts at `at`. Each of `attributes` has a space before it.
    pub fn text(&mut self, text: &str, at: Point, attributes: &str) {
        let Point { x, y } = at;
        let text = html(text);
        self.add(&format!(
            r#"<text x="{x}" y="{y}"{attributes}>{text}</text>"#
        ));
    }

    /// Makes sure that the file has the element called `id`, once however often it is used.
    pub fn share(&mut self, id: &str, element: impl FnOnce() -> String) {
        if !self.shared.contains_key(id) {
            self.shared.insert(id.to_owned(), element());
        }
    }

    /// Makes the picture large enough to show `area`.
    pub fn cover(&mut self, area: Area) {
        self.covered = Some(self.covered.map_or(area, |covered| covered.joined(area)));
    }

    /// Puts the editor's grid behind all that has been drawn, and `margin` beyond it.
    pub fn add_background(&mut self, margin: i64) {
        const GRID: &str = concat!(
            r#"<pattern id="grid" width="128" height="128" patternUnits="userSpaceOnUse">"#,
            r##"<path d="M0 64h128M64 0v128" stroke="#2e2e2e" stroke-width="128" stroke-dasharray="1 15"/>"##,
            r##"<path d="M0 .5h128M.5 0v128" stroke="#1c1c1c"/></pattern>"##
        );
        self.share("grid", || GRID.to_owned());
        let area = self.covered.unwrap_or_default().grown(margin);
        self.cover(area);
        let place = area.attributes();
        let background = format!(
            "<rect {place} rx=\"6\" fill=\"#262626\"/><rect {place} rx=\"6\" fill=\"url(#grid)\"/>\n"
        );
        self.body.insert_str(0, &background);
    }

    /// The text of the file.
    pub fn finish(self, title: &str, margin: i64, zoom_percent: i64) -> String {
        let area = self.covered.unwrap_or_default().grown(margin);
        let view = [area.left, area.top, area.width(), area.height()];
        let view = view.map(|number| number.to_string()).join(" ");
        let width = area.width() * zoom_percent / 100;
        let height = area.height() * zoom_percent / 100;
        let shared: String = self.shared.into_values().map(|it| it + "\n").collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{view}\" role=\"img\" font-family=\"{FONTS}\" font-size=\"{}\" fill=\"#e8e8e8\">\n\
             <title>{}</title>\n<defs>\n{shared}</defs>\n{}</svg>\n",
            Font::PLAIN.size,
            html(title),
            self.body
        )
    }
}
