//! Headless Chromium, driven through WebDriver.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::project::{Project, Running, eventually};

// WebDriver's codes for keys.
pub const TAB: &str = "\u{E004}";
pub const ENTER: &str = "\u{E007}";
pub const ESCAPE: &str = "\u{E00C}";
pub const UP: &str = "\u{E013}";
pub const RIGHT: &str = "\u{E014}";
pub const DOWN: &str = "\u{E015}";

/// A place in the window.
#[derive(Clone, Copy)]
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

/// One window, 1,280 px wide at first.
pub struct Browser {
    session: String,
    agent: ureq::Agent,
    _driver: Running,
}

impl Browser {
    pub fn open() -> Self {
        let mut driver = Running(
            Command::new("chromedriver")
                .arg("--port=0")
                .stdout(Stdio::piped())
                .spawn()
                .expect("chromedriver is on the PATH"),
        );
        let mut lines = BufReader::new(driver.0.stdout.as_mut().unwrap())
            .lines()
            .map(Result::unwrap);
        let port = lines
            .find_map(|line| {
                Some(
                    line.split_once("successfully on port ")?
                        .1
                        .trim_end_matches('.')
                        .to_owned(),
                )
            })
            .unwrap();
        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-smooth-scrolling",
        ];
        // Chromium's sandbox does not start for root.
        flags.extend(
            Command::new("id")
                .arg("-u")
                .output()
                .is_ok_and(|id| id.stdout == b"0\n")
                .then_some("--no-sandbox"),
        );
        let agent = ureq::Agent::config_builder()
            .proxy(None)
            .http_status_as_error(false)
            .build()
            .new_agent();
        let mut browser = Self {
            session: format!("http://127.0.0.1:{port}/session"),
            agent,
            _driver: driver,
        };
        let started = browser.post(
            "",
            &json!({"capabilities": {"alwaysMatch": {"goog:chromeOptions": {"args": flags}}}}),
        );
        browser.session = format!(
            "{}/{}",
            browser.session,
            started["sessionId"]
                .as_str()
                .unwrap_or_else(|| panic!("{started}"))
        );
        browser.set_width(1280);
        browser
    }

    fn post(&self, route: &str, body: &Value) -> Value {
        let mut reply = self
            .agent
            .post(format!("{}{route}", self.session))
            .send(body.to_string())
            .unwrap();
        serde_json::from_str::<Value>(&reply.body_mut().read_to_string().unwrap()).unwrap()["value"]
            .take()
    }

    pub fn evaluate(&self, expression: &str) -> Value {
        self.post(
            "/execute/sync",
            &json!({"script": format!("return {expression}"), "args": []}),
        )
    }

    pub fn wait_for(&self, condition: &str) {
        assert!(
            eventually(|| self.evaluate(condition) == true),
            "never true: {condition}"
        );
    }

    /// A command of Chromium's own protocol.
    pub fn command(&self, name: &str, parameters: &Value) {
        let reply = self.post(
            "/goog/cdp/execute",
            &json!({"cmd": name, "params": parameters}),
        );
        assert!(reply["error"].is_null(), "{name}: {reply}");
    }

    pub fn set_width(&self, width: u32) {
        let screen =
            json!({"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false});
        self.command("Emulation.setDeviceMetricsOverride", &screen);
    }

    pub fn go_to(&self, url: &str) {
        self.post("/url", &json!({"url": url}));
    }

    /// Opens a page of the project's site from the disk.
    pub fn visit(&self, project: &Project, address: &str) {
        let folder = project
            .path("site")
            .display()
            .to_string()
            .replace('\\', "/");
        self.go_to(&format!(
            "file:///{}/{address}",
            folder.trim_start_matches('/')
        ));
    }

    /// The texts of the elements that match and can be seen.
    pub fn texts(&self, selector: &str) -> Vec<String> {
        let texts = self.evaluate(&format!(
            "[...document.querySelectorAll({selector:?})].filter(e => e.checkVisibility()).map(e => e.textContent)"
        ));
        serde_json::from_value(texts).unwrap()
    }

    /// Presses a key for each character.
    pub fn press(&self, keys: &str) {
        let strokes = keys
            .chars()
            .flat_map(|key| ["keyDown", "keyUp"].map(|kind| json!({"type": kind, "value": key})));
        let actions: Vec<Value> = strokes.collect();
        let keyboard = json!({"type": "key", "id": "keyboard", "actions": actions});
        self.post("/actions", &json!({"actions": [keyboard]}));
    }

    /// Scrolls an element into the window first.
    pub fn middle_of(&self, selector: &str) -> Point {
        let middle = self.evaluate(&format!(
            "(e => {{ e.scrollIntoView({{block: 'nearest'}}); const box = e.getBoundingClientRect(); \
             return [box.x + box.width / 2, box.y + box.height / 2].map(Math.round) }})(document.querySelector({selector:?}))"
        ));
        let [x, y] = serde_json::from_value(middle).unwrap_or_else(|_| panic!("no {selector}"));
        Point { x, y }
    }

    pub fn click(&self, selector: &str) {
        let middle = self.middle_of(selector);
        self.drag(middle, middle);
    }

    pub fn drag(&self, from: Point, to: Point) {
        let actions = json!([
            {"type": "pointerMove", "x": from.x, "y": from.y},
            {"type": "pointerDown", "button": 0},
            {"type": "pointerMove", "x": to.x, "y": to.y},
            {"type": "pointerUp", "button": 0},
        ]);
        let mouse = json!({"type": "pointer", "id": "mouse", "actions": actions});
        self.post("/actions", &json!({"actions": [mouse]}));
    }

    /// Puts fingers down, moves them through `steps`, and lifts them.
    pub fn touch(&self, steps: impl IntoIterator<Item = Vec<Point>>) {
        let send = |kind: &str, fingers: &[Point]| {
            let fingers = fingers.iter().enumerate();
            let points: Vec<Value> = fingers
                .map(|(id, at)| json!({"id": id, "x": at.x, "y": at.y}))
                .collect();
            self.command(
                "Input.dispatchTouchEvent",
                &json!({"type": kind, "touchPoints": points}),
            );
        };
        for (step, fingers) in steps.into_iter().enumerate() {
            send(if step == 0 { "touchStart" } else { "touchMove" }, &fingers);
        }
        send("touchEnd", &[]);
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = self.agent.delete(&self.session).call();
    }
}
