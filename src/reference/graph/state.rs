//! A state, a conduit, an alias or the entry of a state machine.

use super::pins::one_line;
use crate::reference::drawing::text::Font;
use crate::reference::drawing::{Area, Canvas, Point};
use crate::ue::blueprint::Node;

const HEIGHT: i64 = 40;
const MIN_WIDTH: i64 = 70;
const PADDING: i64 = 14;

/// A node of a state machine, other than a transition.
pub struct State {
    name: String,
    kind: Kind,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Entry,
    State,
    /// It is passed through at once.
    Conduit,
    /// It stands for several states.
    Alias,
}

impl State {
    /// `None` for any other node, and for one that could not be decoded.
    pub fn of(node: &Node) -> Option<Self> {
        let kind = match &*node.class {
            _ if node.undecoded.is_some() => return None,
            "AnimStateEntryNode" => Kind::Entry,
            "AnimStateNode" => Kind::State,
            "AnimStateConduitNode" => Kind::Conduit,
            "AnimStateAliasNode" => Kind::Alias,
            _ => return None,
        };
        // A state is named after its graph, which is known even in a file that stores no titles.
        let of_graph = node.graphs.first().and_then(|path| path.rsplit('.').next());
        let name = match kind {
            Kind::Entry => "Entry",
            Kind::Alias => (node.settings.at("StateAliasName").as_str()).unwrap_or(&node.title),
            Kind::State | Kind::Conduit => of_graph.unwrap_or(&node.title),
        };
        let name = one_line(name);
        Some(Self { name, kind })
    }

    pub fn area(&self, corner: Point) -> Area {
        let width = Font::BOLD.width(&self.name) + 2 * PADDING;
        Area::new(corner, width.max(MIN_WIDTH), HEIGHT)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Area) {
        let (style, caption) = match self.kind {
            Kind::Entry => (r##"rx="20" fill="#1d3320" stroke="#6fb86f""##, None),
            Kind::State => (r##"rx="7" fill="#151515" stroke="#999""##, None),
            Kind::Conduit => (r##"fill="#1a2733" stroke="#6fa3cf""##, Some("Conduit")),
            Kind::Alias => (
                r##"rx="7" fill="#2b2615" stroke="#c9b25a" stroke-dasharray="5 3""##,
                Some("Alias"),
            ),
        };
        canvas.cover(area);
        canvas.add(&format!(
            r#"<g text-anchor="middle"><rect {} {style} stroke-width="1.5"/>"#,
            area.attributes()
        ));
        let baseline = area
            .centre()
            .moved(0, if caption.is_some() { -2 } else { 4 });
        canvas.text(&self.name, baseline, r#" font-weight="700""#);
        if let Some(caption) = caption {
            let size = Font::SMALL.size;
            let style = format!(r#" font-size="{size}" font-style="italic" opacity=".8""#);
            canvas.text(caption, baseline.moved(0, 14), &style);
        }
        canvas.add("</g>\n");
    }
}
