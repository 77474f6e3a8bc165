//! What is around a page's content: navigation, switches and buttons.

use serde_json::json;

use super::driver::{Browser, ENTER, ESCAPE, TAB};
use super::inn::{ROOMS, inn};

const DOOR_PAGE: &str = "api/Inn/Door.html";
const ROOM_LINKS: &str = ".sidebar a[href*='rooms/']";

#[test]
#[ignore = "needs Chromium"]
fn the_sidebar_is_whole_with_the_script_and_leads_everywhere_without() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "rooms/20.html");
    browser.wait_for("!document.querySelector('.gap')");
    let rooms: Vec<String> = (0..ROOMS).map(|room| format!("Room {room}")).collect();
    assert_eq!(browser.texts(ROOM_LINKS), rooms);
    assert_eq!(browser.texts(".sidebar [aria-current=page]"), ["Room 20"]);
    browser.click(".sidebar li li .fold");
    browser.wait_for("document.querySelector('.sidebar').innerText.includes('Wine')");
    browser.click(".sidebar a[href$='Wine.html']");
    browser.wait_for("document.querySelectorAll('.breadcrumbs a').length == 3");

    browser.command(
        "Emulation.setScriptExecutionDisabled",
        &json!({"value": true}),
    );
    browser.visit(&project, "rooms/20.html");
    assert_eq!(browser.texts(ROOM_LINKS), rooms[8..32]);
    assert_eq!(browser.texts("input, button"), [""; 0]);
    browser.click(".gap a");
    browser.wait_for("document.querySelector(':target')?.innerText.includes('Room 39')");
}

#[test]
#[ignore = "needs Chromium"]
fn the_sidebar_reaches_types_and_stays_among_them() {
    let project = inn();
    let browser = Browser::open();
    let is_current = |name: &str| {
        format!("document.querySelector('.sidebar [aria-current]')?.innerText == '{name}'")
    };
    browser.visit(&project, "api/module-Inn.html");
    browser.click(".sidebar [aria-current] ~ ul a");
    browser.wait_for("document.querySelector('.sidebar').innerText.includes('UChest')");
    browser.click(".sidebar a[href$='#uchest-class']");
    browser.wait_for("document.querySelector(':target')?.id == 'uchest-class'");
    browser.wait_for(&is_current("UChest"));
    browser.click(".sidebar a[href$='#adoor-class']");
    browser.wait_for(&is_current("ADoor"));
}

#[test]
#[ignore = "needs Chromium"]
fn a_long_name_in_a_table_wraps_between_its_words() {
    let project = inn();
    let name = "FLedgerOfEveryGuestWhoEverStayedTheNight";
    project.write("Source/Inn/Ledger.h", format!("struct {name} {{}};"));
    project.ok(&["site"]);
    let browser = Browser::open();
    browser.visit(&project, "api/module-Inn.html");
    let link = "document.querySelector('td a[href*=fledger]')";
    assert_eq!(
        browser.evaluate(&format!("{link}.innerHTML.replaceAll('<wbr>', ' ')")),
        "FLedger Of Every Guest Who Ever Stayed The Night"
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_outline_follows_the_scroll_and_the_first_tab_skips_to_the_content() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "Long.html");
    browser.press(&format!("{TAB}{ENTER}"));
    browser.wait_for("document.activeElement.tagName == 'MAIN'");
    for (scroll, current) in [
        ("document.getElementById('two').scrollIntoView()", "Two"),
        ("scrollBy(0, -200)", "One"),
        ("scrollBy(0, 99999)", "Three"),
    ] {
        browser.evaluate(scroll);
        browser.wait_for(&format!(
            "document.querySelector('.outline [aria-current]')?.innerText == '{current}'"
        ));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_narrow_page_fits_and_has_its_sidebar_in_a_drawer() {
    let project = inn();
    let browser = Browser::open();
    browser.set_width(390);
    browser.visit(&project, DOOR_PAGE);
    browser
        .wait_for("document.documentElement.scrollWidth <= document.documentElement.clientWidth");
    assert_eq!(browser.texts(".sidebar a, .outline a"), [""; 0]);
    browser.click(".menu");
    browser.wait_for("document.activeElement.matches('.sidebar [aria-current]')");
    browser.press(ESCAPE);
    browser.wait_for("document.activeElement.matches('.menu[aria-expanded=false]')");
    assert_eq!(browser.texts(".sidebar a"), [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_colours_follow_the_system_until_the_reader_chooses() {
    const LIGHT: &str = "rgb(255, 255, 255)";
    const DARK: &str = "rgb(20, 23, 27)";
    let project = inn();
    let browser = Browser::open();
    let background = || browser.evaluate("getComputedStyle(document.body).backgroundColor");
    browser.visit(&project, "index.html");
    for (scheme, colour) in [("dark", DARK), ("light", LIGHT)] {
        let media = json!({"features": [{"name": "prefers-color-scheme", "value": scheme}]});
        browser.command("Emulation.setEmulatedMedia", &media);
        assert_eq!(background(), colour);
    }
    browser.click(".scheme");
    browser.visit(&project, "rooms/01.html");
    assert_eq!(background(), DARK);

    let refusal = "Object.defineProperty(window, 'localStorage', {get() { throw new Error() }})";
    browser.command(
        "Page.addScriptToEvaluateOnNewDocument",
        &json!({"source": refusal}),
    );
    browser.visit(&project, "index.html");
    assert_eq!(background(), LIGHT);
    browser.click(".scheme");
    assert_eq!(background(), DARK);

    browser.command("Emulation.setEmulatedMedia", &json!({"media": "print"}));
    assert_eq!(background(), LIGHT);
    assert_eq!(browser.texts(".bar, .sidebar"), [""; 0]);
}

#[test]
#[ignore = "needs Chromium"]
fn the_blueprint_switch_hides_the_rest_unless_a_link_leads_there() {
    let project = inn();
    let browser = Browser::open();
    let shows = |name: &str| {
        browser.evaluate(&format!("document.body.innerText.includes('{name}')")) == true
    };
    browser.visit(&project, DOOR_PAGE);
    assert!(shows("OilHinges"));
    browser.click("[role=switch]");
    assert!(shows("OpenSlowly") && !shows("OilHinges"));

    browser.visit(&project, "index.html");
    assert_eq!(browser.texts(".switch"), [""; 0]);
    browser.visit(&project, DOOR_PAGE);
    assert!(!shows("OilHinges"));
    browser.press(&format!("/oilhinges{ENTER}"));
    browser.wait_for("document.querySelector(':target')?.checkVisibility()");
    browser.wait_for("!document.querySelector('[role=switch]').checked");
}

#[test]
#[ignore = "needs Chromium"]
fn code_is_copied_with_or_without_the_clipboard_object() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "Guests%20%231.html");
    let clipboard = "navigator.clipboard.writeText = async text => { window.copied = text }";
    browser.evaluate(&format!("void ({clipboard})"));
    browser.click(".copy");
    browser.wait_for("window.copied == 'ring();'");

    browser.evaluate("delete Navigator.prototype.clipboard");
    browser
        .evaluate("addEventListener('copy', () => { window.selected = String(getSelection()) })");
    browser.click(".copy");
    browser.wait_for("window.selected?.trim() == 'ring();'");
}
