//! The API pages of Blueprints, and what the pages of headers say of them.

use std::fs;

use crate::asset_bytes::blueprint::{Blueprint, EDITABLE};
use crate::asset_bytes::graph::{Graph, Node};
use crate::asset_bytes::{Stored, UE_5_4};
use crate::blueprint_symbols::{family, gate};
use crate::project::{Project, eventually, files_under};

const SETTINGS: &str = "[ue]\napi = \"API\"\nstyle = \"full\"\nblueprints = true\nnodes = true\n";
const DOOR: &str = "API/Blueprints/Game/BP_Door.md";
const GATE: &str = "API/Blueprints/Game/Yard/BP_Gate.md";
const PORTAL: &str = "API/Doors/Portal.md";

fn documented() -> Project {
    let project = family();
    project.write("pet.toml", SETTINGS);
    project
}

/// `check` follows every link and anchor.
fn build_and_check(project: &Project) -> String {
    let built = project.run(&["build"]);
    assert_eq!(built.code, 0, "{}", built.stderr);
    project.ok(&["check"]);
    built.stderr
}

#[track_caller]
fn assert_has(project: &Project, page: &str, wanted: &str) {
    let text = project.read(page);
    assert!(text.contains(wanted), "{page} lacks {wanted}:\n{text}");
}

#[test]
fn pages_link_cpp_and_blueprints_both_ways() {
    let project = documented();
    build_and_check(&project);
    let portal = "(../../Doors/Portal.md#aportal-class)";
    assert_has(&project, DOOR, &format!("**Inherits** [`APortal`]{portal}"));
    assert_has(&project, DOOR, &format!("**`Twin`** [`Portal*`]{portal}"));
    let width = "| [`Width`](../../Doors/Portal.md#aportal.width) | `3` |";
    assert_has(&project, DOOR, width);
    let opens = "| [`Open`](#bp_door.open) | call | [`BP_Gate`](Yard/BP_Gate.md) |";
    assert_has(&project, DOOR, opens);
    assert_has(&project, DOOR, "](graphs/BP_Door.Open.svg)");
    let keys = "| [`KeysNeeded`](../BP_Door.md#bp_door.keysneeded) | `5` |";
    assert_has(&project, GATE, keys);
    let subclasses = "**Blueprint subclasses** [`BP_Door`](../Blueprints/Game/BP_Door.md)";
    assert_has(&project, PORTAL, subclasses);
    assert_has(
        &project,
        PORTAL,
        "| [`Seal`](#aportal.seal) | call | [`BP_Gate`](",
    );
}

#[test]
fn the_compact_style_has_them_too() {
    let project = documented();
    project.ok(&["ue", "docs", "Source", "API"]);
    assert_has(&project, PORTAL, "*Blueprints*: [`BP_Door`](");
    assert_has(&project, PORTAL, "- `Seal` *(call)* [`BP_Gate`](");
    assert_has(
        &project,
        "API/type-index.txt",
        "BP_Gate: Blueprints/Game/Yard/BP_Gate.md\n",
    );
}

#[test]
fn pages_and_pictures_go_with_their_asset_or_the_setting() {
    let project = documented();
    build_and_check(&project);
    assert!(files_under(&project.path("API/Blueprints/Game/Yard")).len() > 1);
    fs::remove_file(project.path("Content/Yard/BP_Gate.uasset")).unwrap();
    build_and_check(&project);
    let left = || files_under(&project.path("API")).join("\n");
    assert!(!left().contains("BP_Gate") && !project.read(PORTAL).contains("BP_Gate"));

    project.write("pet.toml", SETTINGS.replace("blueprints = true", ""));
    build_and_check(&project);
    assert!(!left().contains("Blueprints") && !project.read(PORTAL).contains("BP_"));
}

#[test]
fn a_damaged_asset_costs_a_warning_and_its_page() {
    let project = documented();
    project.write("Content/Yard/BP_Gate.uasset", &gate().finish()[..100]);
    let warnings = build_and_check(&project);
    assert_eq!(
        warnings.matches("Content/Yard/BP_Gate.uasset").count(),
        1,
        "{warnings}"
    );
    assert!(!project.path(GATE).exists() && project.path(DOOR).exists());
}

#[test]
fn a_header_keeps_a_page_that_an_asset_would_take() {
    let project = documented();
    project.write("Source/Blueprints/Game/bp_door.h", "struct FOwn {};");
    build_and_check(&project);
    assert_has(&project, "API/Blueprints/Game/bp_door.md", "FOwn");
    assert_has(&project, GATE, "[`BP_Door`](../BP_Door-2.md)");
}

#[test]
fn a_layout_that_knows_only_modules_lists_the_assets() {
    let project = documented();
    let layout = "{% for m in modules %}\n{% for t in m.types %}\n\
        [{{ t.symbol.name }}]({{ t.link }}) {{ m.headers | length }} {{ m.delegates | length }}\n\
        {% endfor %}\n{% endfor %}\n";
    project.write(".pet/templates/index.md.jinja", layout);
    build_and_check(&project);
    assert_has(
        &project,
        "API/index.md",
        "[S_Lock](Blueprints/Game/S_Lock.md) 6 0\n",
    );
}

#[test]
fn text_from_an_asset_stays_text() {
    const NASTY: &str = "`a\r\r# <b>|](x) \u{1b}\n```\n<script>";
    let project = documented();
    let mut odd = Blueprint::new(UE_5_4, "BP_Odd", "/Script/Engine.Actor");
    odd.description = "<script>alert(1)</script> [x](gone.md)";
    odd.variable(NASTY, "string", EDITABLE, "<img src=gone.png>");
    odd.defaults = vec![
        (NASTY, Stored::String(NASTY)),
        ("A|\nB", Stored::String(NASTY)),
    ];
    let mut events = Graph::new("EventGraph");
    events.comment(NASTY, [0, 0, 400, 400]);
    for y in [50, 200] {
        events.add(Node::new("K2Node_InputKey", NASTY, 50, y).output("Pressed", "exec"));
    }
    odd.graphs = vec![("UbergraphPages", events)];
    project.write("Content/BP_Odd.uasset", odd.finish());
    build_and_check(&project);

    let page = project.read("API/Blueprints/Game/BP_Odd.md");
    assert!(!page.contains(['\r', '\u{1b}']), "{page}");
    let mut html = String::new();
    let parser = pulldown_cmark::Parser::new_ext(&page, pulldown_cmark::Options::ENABLE_TABLES);
    pulldown_cmark::html::push_html(&mut html, parser);
    for markup in ["<script", "<b>", "src=gone.png>", "href=\"x", "href=\"gone"] {
        assert!(!html.contains(markup), "{markup} in {html}");
    }
    assert_eq!(html.matches("<h1").count(), 1);
    let pictures = files_under(&project.path("API/Blueprints/Game/graphs"));
    assert_eq!(
        pictures
            .iter()
            .filter(|it| it.starts_with("BP_Odd"))
            .count(),
        2
    );
}

#[test]
fn watch_follows_saved_assets() {
    let project = documented();
    let _running = project.start(&["watch"]);
    project.wait_for(PORTAL, "BP_Gate");
    let mut saved = gate();
    saved.description = "Saved again.";
    saved.parent = "/Script/Doors.Portal";
    project.write("Content/Yard/BP_Gate.uasset", saved.finish());
    project.wait_for(GATE, "Saved again.");
    project.wait_for(PORTAL, "BP_Door.md), [`BP_Gate`]");
    fs::remove_file(project.path("Content/Yard/BP_Gate.uasset")).unwrap();
    assert!(eventually(|| !project.path(GATE).exists()));
}

#[test]
fn a_graph_with_too_many_events_is_shown_whole() {
    let project = documented();
    let mut busy = Blueprint::new(UE_5_4, "BP_Busy", "/Script/Engine.Actor");
    let mut events = Graph::new("EventGraph");
    for row in 0..501 {
        events.add(Node::new("K2Node_InputKey", "Key", 0, row * 100).output("Pressed", "exec"));
    }
    busy.graphs = vec![("UbergraphPages", events)];
    project.write("Content/BP_Busy.uasset", busy.finish());
    let page = project.ok(&["ue", "blueprint", "Content/BP_Busy.uasset"]);
    assert_eq!(page.matches("\n### ").count(), 1);
    assert_eq!(page.matches("Key").count(), 501);
}
