//! The search of a site on a disk.

use super::driver::{Browser, DOWN, ENTER, ESCAPE, UP};
use super::inn::inn;
use crate::project::Project;

const FIELD: &str = "document.querySelector('input[type=search]')";

/// Types a query afresh, and gives the titles of its results.
fn results(browser: &Browser, query: &str) -> Vec<String> {
    browser.press(&format!("{ESCAPE}{ESCAPE}/{query}"));
    browser.wait_for("/result|Nothing/.test(document.querySelector('.search-status').innerText)");
    browser.texts("[role=option] .result-title")
}

#[test]
#[ignore = "needs Chromium"]
fn each_way_to_name_a_thing_finds_it_first() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "rooms/07.html");
    for (query, first) in [
        ("adoor", "ADoor"),
        ("chest", "UChest"),
        ("ADoor::Open", "ADoor::Open"),
        ("UChest.Open", "UChest::Open"),
        ("chest::open()", "UChest::Open"),
        ("chest open", "UChest::Open"),
        ("UChest::OilHinges", "ADoor::OilHinges"),
        ("Get Max Health", "ADoor::GetMaxHealth"),
        ("health max", "ADoor::GetMaxHealth"),
        ("knock politely", "ADoor::K2_Rap Knock Politely"),
        ("State.Locked", "State.Locked"),
        ("breakfast", "Guests › Breakfast"),
        ("candles porridge", "Guests › Breakfast"),
        ("creme brulee", "Guests › Crème brûlée"),
        ("ПЯТНИЦАМ", "Guests › Crème brûlée"),
        ("好吃", "Guests › Crème brûlée"),
        ("onerror", "Guests › <img src=x onerror=a()>"),
    ] {
        let found = results(&browser, query);
        assert_eq!(
            found.first().map(String::as_str),
            Some(first),
            "{query}: {found:?}"
        );
    }
    assert_eq!(results(&browser, "Open")[2], "ADoor::OpenSlowly");
    assert!(results(&browser, "Door")[..3].contains(&"ADoor".to_owned()));
    let mut of_chest = results(&browser, "UChest::");
    of_chest.sort();
    assert_eq!(of_chest, ["UChest", "UChest::Door", "UChest::Open"]);
    assert_eq!(results(&browser, "zebra [*"), [""; 0]);

    results(&browser, "candles");
    assert_eq!(browser.texts(".result-excerpt mark"), ["candles"]);
    results(&browser, "ADoor");
    browser.wait_for("document.querySelector('[role=option]').innerText.includes('A way in.')");
    browser.wait_for("!document.querySelector('.search img') && window.ran === undefined");
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_chooses_opens_and_leaves() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "index.html");
    let found = results(&browser, "ADoor::Open");
    let selected = || browser.texts("[aria-selected=true] .result-title");
    assert_eq!(selected(), ["ADoor::Open"]);
    browser.press(UP);
    assert_eq!(selected(), found[found.len() - 1..]);
    browser.press(&format!("{DOWN}{DOWN}"));
    assert_eq!(selected(), ["ADoor::OpenSlowly"]);
    browser.wait_for(&format!(
        "{FIELD}.getAttribute('aria-activedescendant') == document.querySelector('[aria-selected=true]').id"
    ));

    browser.press(ESCAPE);
    browser.wait_for(&format!(
        "{FIELD}.ariaExpanded == 'false' && {FIELD}.value == 'ADoor::Open'"
    ));
    browser.press(&format!("{DOWN}{DOWN}{ENTER}"));
    browser.wait_for("document.querySelector(':target')?.id == 'adoor.openslowly'");

    results(&browser, "brulee");
    browser.click("[role=option]");
    browser.wait_for("document.querySelector(':target')?.id == 'crème-brûlée'");
}

#[test]
#[ignore = "needs Chromium"]
fn enter_waits_for_the_index_which_loads_on_first_use() {
    let project = inn();
    let browser = Browser::open();
    browser.visit(&project, "index.html");
    // All in one task, so that the index cannot arrive in between.
    let status = browser.evaluate(&format!(
        "(field => {{ field.focus(); field.value = 'wine'; field.dispatchEvent(new Event('input')); \
         field.dispatchEvent(new KeyboardEvent('keydown', {{key: 'Enter'}})); \
         return document.querySelector('.search-status').innerText }})({FIELD})"
    ));
    assert_eq!(status, "Loading the index…");
    browser.wait_for("location.pathname.endsWith('/rooms/cellar/Wine.html')");

    std::fs::remove_file(project.path("site/pet-site/search.js")).unwrap();
    browser.visit(&project, "index.html");
    browser.press("/wine");
    browser.wait_for("document.querySelector('.search-status').innerText.includes('did not load')");
}

#[test]
#[ignore = "needs Chromium"]
fn blueprints_are_found() {
    let project = Project::copy_of("examples/doors");
    project.ok(&["site"]);
    let browser = Browser::open();
    browser.visit(&project, "index.html");
    assert_eq!(results(&browser, "bp_hero")[0], "BP_Hero");
    assert_eq!(results(&browser, "prompt")[0], "WBP_Prompt");
}
