//! Panning and zooming a Blueprint's graph.

use serde_json::json;

use super::driver::{Browser, DOWN, RIGHT};
use crate::project::{Project, files_under};

const FRAME: &str = "figure.graph .graph-frame";
const VIEW: &str = "new DOMMatrix(document.querySelector('figure.graph img').style.transform)";

/// The bit for Ctrl in Chromium's input events.
const CTRL: u8 = 2;

fn on_a_graph() -> (Project, Browser) {
    let project = Project::copy_of("examples/doors");
    project.ok(&["site"]);
    let mut pages = files_under(&project.path("site")).into_iter();
    let page = pages.find(|name| name.ends_with("/BP_Door.html")).unwrap();
    let browser = Browser::open();
    browser.visit(&project, &page);
    // The page must have room to scroll on.
    browser.evaluate("document.body.style.paddingBottom = '2000px'");
    browser.evaluate(
        "document.querySelector('figure.graph').closest('details')?.toggleAttribute('open', true)",
    );
    browser.middle_of(FRAME);
    browser.wait_for("document.querySelector('figure.graph img').naturalWidth > 0");
    (project, browser)
}

/// Waits until `action` has scrolled the page down, and checks that the graph has not zoomed.
fn scrolls_the_page(browser: &Browser, action: impl FnOnce()) {
    let before = browser.evaluate("scrollY");
    action();
    browser.wait_for(&format!("scrollY > {before} && {VIEW}.a == 1"));
}

#[test]
#[ignore = "needs Chromium"]
fn the_mouse_zooms_and_pans_and_the_plain_wheel_scrolls() {
    let (_project, browser) = on_a_graph();
    let middle = browser.middle_of(FRAME);
    let wheel = |modifiers: u8, down: i32| {
        let event = json!({
            "type": "mouseWheel", "x": middle.x, "y": middle.y,
            "deltaX": 0, "deltaY": down, "modifiers": modifiers,
        });
        browser.command("Input.dispatchMouseEvent", &event);
    };
    wheel(CTRL, -120);
    browser.wait_for(&format!("{VIEW}.a > 1.3"));
    browser.drag(middle, middle.moved(-40, 0));
    browser.wait_for(&format!("Math.abs({VIEW}.e + 40) < 2"));
    browser.click(".zoom-fit");
    browser.wait_for(&format!("{VIEW}.isIdentity"));
    scrolls_the_page(&browser, || wheel(0, 120));
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_zooms_and_pans() {
    let (_project, browser) = on_a_graph();
    browser.click(FRAME);
    browser.press(&format!("++-{RIGHT}{DOWN}"));
    browser.wait_for(&format!(
        "Math.abs({VIEW}.a - 1.4) < 0.01 && {VIEW}.e < 0 && {VIEW}.f < 0"
    ));
    browser.press("0");
    browser.wait_for(&format!("{VIEW}.isIdentity"));
    scrolls_the_page(&browser, || browser.press(DOWN));
}

#[test]
#[ignore = "needs Chromium"]
fn two_fingers_zoom_and_one_pans_sideways_or_scrolls() {
    let (_project, browser) = on_a_graph();
    browser.command(
        "Emulation.setTouchEmulationEnabled",
        &json!({"enabled": true, "maxTouchPoints": 2}),
    );
    let middle = browser.middle_of(FRAME);
    let apart = |gap: i64| vec![middle.moved(-gap, 0), middle.moved(gap, 0)];
    browser.touch([40, 60, 80].map(apart));
    browser.wait_for(&format!("Math.abs({VIEW}.a - 2) < 0.05"));
    browser.touch([0, -40, -80].map(|right| vec![middle.moved(right, 0)]));
    browser.wait_for(&format!("{VIEW}.e < -60"));
    browser.click(".zoom-fit");
    scrolls_the_page(&browser, || {
        browser.touch([0, -30, -60].map(|down| vec![middle.moved(0, down)]))
    });
}
