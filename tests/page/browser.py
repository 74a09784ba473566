"""Headless Chromium, driven through its DevTools protocol over a pipe, with real mouse and key events."""
import base64
import fcntl
import json
import os
import select
import shutil
import subprocess
import time

CHROMIUM = os.environ.get("HITCAT_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-extensions", "--disable-smooth-scrolling",
         "--remote-debugging-pipe"]
COMMANDS_FD, REPLIES_FD = 3, 4  # where Chromium expects the pipes
PATIENCE = 120
KEY_CODES = {"Tab": 9, "Enter": 13, "End": 35, "ArrowRight": 39, "ArrowDown": 40}


class Browser:
    """One tab. `events` has what it has reported: requests, console messages, exceptions and downloads."""

    def __init__(self, folder):
        (their_input, self.commands), (self.replies, their_output) = os.pipe(), os.pipe()

        def place_pipes():
            clear = [fcntl.fcntl(fd, fcntl.F_DUPFD_CLOEXEC, REPLIES_FD + 1) for fd in (their_input, their_output)]
            os.dup2(clear[0], COMMANDS_FD)
            os.dup2(clear[1], REPLIES_FD)

        # Chromium refuses to start as root with its sandbox.
        flags = FLAGS + (["--no-sandbox"] if os.geteuid() == 0 else [])
        self.process = subprocess.Popen(
            [CHROMIUM, *flags, f"--user-data-dir={folder}/profile", "about:blank"], preexec_fn=place_pipes,
            close_fds=False, env={**os.environ, "HOME": str(folder)}, stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.unread, self.calls, self.events, self.session = b"", 0, [], {}
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target, flatten=True)
        for domain in "Page", "Runtime", "Log", "Network":
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def close(self):
        self.session = {}
        try:
            self.call("Browser.close")
            self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            os.close(self.commands)
            os.close(self.replies)

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.replies], [], [], PATIENCE)[0], "Chromium does not answer"
            more = os.read(self.replies, 1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method, **params):
        self.calls += 1
        message = {"id": self.calls, "method": method, "params": params, **self.session}
        os.write(self.commands, json.dumps(message).encode() + b"\0")
        while (reply := self.receive()).get("id") != self.calls:
            self.events.append(reply)
        assert "error" not in reply, (method, reply)
        return reply["result"]

    def reported(self, *methods):
        return [event["params"] for event in self.events if event.get("method") in methods]

    def value(self, expression):
        reply = self.call("Runtime.evaluate", expression=expression, returnByValue=True, awaitPromise=True)
        assert "exceptionDetails" not in reply, (expression, reply)
        return reply["result"].get("value")

    def wait_until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            assert time.monotonic() < deadline, "waited in vain"
            time.sleep(0.02)
            self.call("Browser.getVersion")  # lets events in

    def open(self, url):
        """Loads it afresh, even if only the part after # differs."""
        for address in "about:blank", url:
            loads = len(self.reported("Page.loadEventFired"))
            self.call("Page.navigate", url=address)
            self.wait_until(lambda: len(self.reported("Page.loadEventFired")) > loads)

    def go_through_history(self, steps):
        history = self.call("Page.getNavigationHistory")
        self.call("Page.navigateToHistoryEntry", entryId=history["entries"][history["currentIndex"] + steps]["id"])

    def each(self, selector, expression):
        """The expression for each element `e` that matches."""
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})].map(e => {expression})")

    def texts(self, selector):
        return self.each(selector, "e.innerText")

    def rows(self, table):
        return self.each(f"{table} tbody tr", "[...e.cells].map(cell => cell.innerText)")

    def click(self, selector):
        x, y = self.value(f"""(e => {{
            e.scrollIntoView({{block: "center", inline: "center"}});
            const box = e.getClientRects()[0];
            return [box.x + box.width / 2, box.y + box.height / 2];
        }})(document.querySelector({json.dumps(selector)}))""")
        for kind in "mousePressed", "mouseReleased":
            self.call("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def press(self, key):
        common = {"key": key, "code": key, "windowsVirtualKeyCode": KEY_CODES[key]}
        self.call("Input.dispatchKeyEvent", type="keyDown", text="\r" if key == "Enter" else "", **common)
        self.call("Input.dispatchKeyEvent", type="keyUp", **common)

    def edit(self, *commands):
        """Such as selectAll, copy and paste, as their keys would."""
        self.call("Input.dispatchKeyEvent", type="keyDown", commands=commands)

    def emulate(self, width, height, dark=False, phone=False):
        self.call("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=1, mobile=phone)
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": "dark" if dark else "light"}])

    def screenshot(self):
        return base64.b64decode(self.call("Page.captureScreenshot")["data"])
