//! The preview, which reloads.

use super::driver::{Browser, ENTER};
use crate::preview::Preview;
use crate::project::Project;

#[test]
#[ignore = "needs Chromium"]
fn the_page_reloads_in_place_and_shows_errors() {
    let template = |value: &str| {
        format!(
            "# Top\n\n![dot](dot.svg)\n\n<script>window.ran = true</script>\n\n{}Value: {{{{ {value} }}}}\n",
            "Text.\n\n".repeat(200)
        )
    };
    let picture = |width: u32| {
        format!("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"9\"/>")
    };
    let project = Project::new(&[("a.md.pet", &template("1")), ("dot.svg", &picture(9))]);
    let (preview, browser) = (Preview::of(&project), Browser::open());
    browser.go_to(&format!("http://127.0.0.1:{}/a.html", preview.port));
    browser.wait_for("document.images[0].naturalWidth == 9 && window.ran === undefined");

    browser.evaluate("scrollTo(0, 1500)");
    project.write("a.md.pet", template("2"));
    browser.wait_for("document.body.innerText.includes('Value: 2') && scrollY == 1500");
    project.write("dot.svg", picture(20));
    browser.wait_for("document.images[0].naturalWidth == 20");
    project.write("a.md.pet", template("nope"));
    browser
        .wait_for("document.querySelector('.problems')?.innerText.includes('no variable `nope`')");
    browser.wait_for("document.querySelector('.problems').getBoundingClientRect().top == 0");
    project.write("a.md.pet", template("3"));
    browser.wait_for(
        "document.body.innerText.includes('Value: 3') && !document.querySelector('.problems')",
    );

    drop(preview);
    browser.wait_for("document.querySelector('.bar').innerText.includes('pet watch has stopped')");
}

#[test]
#[ignore = "needs Chromium"]
fn the_preview_has_the_style_and_the_search() {
    let project = Project::new(&[
        ("README.md", "# Inn\n"),
        ("Beds.md", "# Beds\n\nOf straw.\n"),
    ]);
    let preview = Preview::of(&project);
    let browser = Browser::open();
    browser.go_to(&format!("http://127.0.0.1:{}/", preview.port));
    browser.wait_for("getComputedStyle(document.querySelector('.top')).position == 'sticky'");
    browser.press(&format!("/straw{ENTER}"));
    browser.wait_for("location.pathname == '/Beds.html'");
}
