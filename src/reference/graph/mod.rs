//! The picture of a graph, an event or a comment box.

mod comments;
mod compact;
mod file_name;
mod heading;
mod nodes;
mod pins;
mod scene;
mod state;
#[cfg(test)]
mod tests;
mod transitions;
mod values;
mod wires;

use std::path::Path;

use super::File;
use super::drawing::text::Font;
use super::drawing::{self, Area, Canvas, Point};
use crate::diagnostic::{Result, error};
use crate::markdown::{escape, links};
use crate::ue::asset::Library;
use crate::ue::blueprint::{Blueprint, Excerpt};
use crate::world::paths;
pub(super) use file_name::of_member as member_file_name;
pub(super) use pins::{of_type as pin_of_type, one_line};
use scene::{Figure, Scene};
pub(super) use values::fill as fill_value;

/// Room between what is drawn and the picture's edge.
const MARGIN: i64 = 24;

/// The image link for `document`, and the SVG file beside it. `library` has the project's other
/// assets: the enums that name values, and any namesake whose pictures need other files.
pub fn picture(
    library: &Library,
    blueprint: &Blueprint,
    excerpt: &Excerpt,
    document: &Path,
) -> Result<(String, File)> {
    let name = format!("{}::{}", blueprint.name, file_name::short_name(excerpt));
    if excerpt.graph.is_control_rig() {
        return Err(
            error!("`{name}` is a Control Rig graph, which pet does not draw")
                .hint("its logic is in a model of its own, which pet does not read"),
        );
    }
    let title = match file_name::comment_of(excerpt) {
        Some(comment) => format!("{name}: {comment}"),
        None => name,
    };
    let title = one_line(&title);
    let svg = svg(&Scene::of(library, blueprint, excerpt), &title);

    let file = file_name::of_excerpt(library, blueprint, excerpt);
    let path = paths::folder_of(document).join("graphs").join(file);
    let label = escape::literal(&format!("Blueprint graph: {title}"));
    let link = format!("!{}", links::link(&label, document, &path, None));
    Ok((link, (path, svg.into())))
}

fn svg(scene: &Scene, title: &str) -> String {
    let mut canvas = Canvas::default();
    comments::draw_boxes(&mut canvas, scene);
    wires::draw(&mut canvas, scene);
    transitions::draw(&mut canvas, scene);
    for placed in scene.placed.values() {
        match &placed.figure {
            Figure::Node(shown) => drawing::draw(&mut canvas, &shown.node, placed.corner()),
            Figure::State(state) => state.draw(&mut canvas, placed.area),
        }
    }
    comments::draw_bubbles(&mut canvas, scene);
    if scene.excerpt.nodes.is_empty() {
        const NOTE: &str = "This graph is empty";
        let font = Font::PLAIN;
        canvas.text(NOTE, Point { x: 0, y: font.size }, "");
        canvas.cover(Area::new(Point::default(), font.width(NOTE), font.size));
    }
    canvas.add_background(MARGIN);
    canvas.finish(title, 0, 100)
}
