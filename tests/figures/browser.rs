//! Drives a headless Chromium over its debugging pipe, with real key presses.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};

use crate::common::{Sandbox, text};

/// Chromium reads commands from descriptor 3 and answers on 4. As root it starts only without its sandbox.
const START: &str = "exec timeout 100 chromium --headless --disable-gpu --disable-quic --no-first-run \
    --disable-background-networking --disable-component-update --disable-sync --user-data-dir=\"$PWD/profile\" \
    $([ \"$(id -u)\" = 0 ] && echo --no-sandbox) --remote-debugging-pipe 3<&0 4>&1 >/dev/null 2>&1";

pub struct Browser {
    child: Child,
    answers: BufReader<ChildStdout>,
    session: Value,
    calls: u64,
}

impl Browser {
    pub fn start(sandbox: &Sandbox) -> Self {
        let mut command = sandbox.command("bash");
        let mut child = command.args(["-c", START]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let answers = BufReader::new(child.stdout.take().unwrap());
        let mut browser = Self { child, answers, session: Value::Null, calls: 0 };
        let target = browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        let mut attached = browser.call("Target.attachToTarget", json!({ "targetId": target, "flatten": true }));
        browser.session = attached["sessionId"].take();
        browser.call("Runtime.enable", json!({}));
        browser
    }

    /// Calls a method. An exception in the page fails the test.
    fn call(&mut self, method: &str, params: Value) -> Value {
        self.calls += 1;
        let mut message = json!({ "id": self.calls, "method": method, "params": params });
        if !self.session.is_null() {
            message["sessionId"] = self.session.clone();
        }
        write!(self.child.stdin.as_mut().unwrap(), "{message}\0").expect("chromium runs");
        loop {
            let mut bytes = Vec::new();
            self.answers.read_until(0, &mut bytes).unwrap();
            assert_eq!(bytes.pop(), Some(0), "chromium has ended, or is not installed");
            let mut answer: Value = serde_json::from_slice(&bytes).unwrap();
            assert!(answer["method"] != "Runtime.exceptionThrown" && answer["error"].is_null(), "{answer}");
            if answer["id"] == self.calls {
                return answer["result"].take();
            }
        }
    }

    pub fn open(&mut self, sandbox: &Sandbox, file: &str) {
        self.call("Page.navigate", json!({ "url": format!("file://{}", text(&sandbox.path(file))) }));
        self.value(
            "document.readyState === 'complete' || new Promise((done) => addEventListener('load', () => done()))",
        );
    }

    pub fn resize(&mut self, width: usize) {
        let metrics = json!({ "width": width, "height": 800, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics);
    }

    /// The value of an expression, once pending events have run.
    pub fn value(&mut self, expression: &str) -> Value {
        let expression = format!("new Promise((done) => setTimeout(done, 20)).then(() => {expression})");
        let params = json!({ "expression": expression, "returnByValue": true, "awaitPromise": true });
        let mut answer = self.call("Runtime.evaluate", params);
        assert!(answer["exceptionDetails"].is_null(), "{answer}");
        answer["result"]["value"].take()
    }

    /// The text that the first matching element shows.
    pub fn text(&mut self, selector: &str) -> String {
        self.value(&format!("document.querySelector({}).innerText", json!(selector))).as_str().unwrap().to_owned()
    }

    /// Presses a named key, or types one character.
    pub fn press(&mut self, key: &str) {
        let (code, typed) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            " " => (32, " "),
            _ if key.starts_with("Arrow") => (0, ""),
            _ => (0, key),
        };
        for kind in ["keyDown", "keyUp"] {
            let event = json!({ "type": kind, "key": key, "text": typed, "windowsVirtualKeyCode": code });
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    /// Presses Tab until the focus is on an element that matches.
    pub fn tab_to(&mut self, selector: &str) {
        let reached = (0..60).any(|_| {
            self.press("Tab");
            self.value(&format!("document.activeElement.matches({})", json!(selector))) == true
        });
        assert!(reached, "Tab does not reach {selector}");
    }
}

impl Drop for Browser {
    /// Chromium ends when its pipe is closed.
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        drop(self.child.wait());
    }
}
