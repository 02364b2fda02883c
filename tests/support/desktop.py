"""A real window under Xvfb, driven by xdotool."""

import json
import os
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

_REPORTER = Path(__file__).with_name("reporting_window.py")
_PATIENCE = 60  # seconds; only a failing test waits this long


@contextmanager
def virtual_display():
    reader, writer = os.pipe()
    command = ["Xvfb", "-displayfd", str(writer), "-screen", "0", "1920x1200x24", "-noreset"]
    server = subprocess.Popen(command, pass_fds=[writer], stderr=subprocess.DEVNULL)
    os.close(writer)
    try:
        with os.fdopen(reader) as pipe:
            yield f":{pipe.readline().strip()}"
    finally:
        server.terminate()
        server.wait()


class Desktop:
    """Runs a `quaver` command in a window. `state` is what the window last reported."""

    def __init__(self, display, folder, arguments):
        self.folder, self._report = folder, folder / "state.json"
        self._env = {**os.environ, "DISPLAY": display}
        self._log = folder / "stderr.txt"
        with self._log.open("w") as log:
            command = [sys.executable, _REPORTER, self._report, *map(str, arguments)]
            self.process = subprocess.Popen(command, env=self._env, cwd=folder, stderr=log)

    def start(self):
        self.window = str(self.until(lambda state: state["ticks"] > 2)["window"])
        self.xdotool("windowfocus", "--sync", self.window)
        return self

    @property
    def log(self):
        return self._log.read_text()

    @property
    def state(self):
        """The state after the window has dealt with all the input sent so far."""
        ticks = self.until(lambda state: True)["ticks"]
        return self.until(lambda state: state["ticks"] > ticks + 3)

    def until(self, condition):
        deadline, state = time.monotonic() + _PATIENCE, None
        while time.monotonic() < deadline and self.process.poll() is None:
            if self._report.exists() and condition(state := json.loads(self._report.read_text())):
                return state
            time.sleep(0.02)
        raise AssertionError(f"The window never got there.\n{state}\n{self.log}")

    def xdotool(self, *arguments):
        subprocess.run(["xdotool", *map(str, arguments)], env=self._env, check=True, timeout=30)

    def key(self, *keys):
        self.xdotool("key", *keys)
        return self.state

    def point(self, x, y):
        self.xdotool("mousemove", "--window", self.window, round(x), round(y))
        return self.state

    def click(self, x, y, button=1):
        self.point(x, y)
        self.xdotool("click", button)
        return self.state

    def press(self, label):
        """Click the widget with this label."""
        return self.click(*self.state["widgets"][label])

    def drop(self, *paths):
        """Send the event that pyglet makes of dropped files."""
        (self.folder / "drop.new").write_text(json.dumps(list(map(str, paths))))
        (self.folder / "drop.new").replace(self.folder / "drop.json")

    def drag(self, start, end, button=1):
        self.point(*start)
        self.xdotool("mousedown", button)
        self.point(*end)
        self.xdotool("mouseup", button)
        return self.state

    def close(self):
        if self.process.poll() is None:
            self.process.kill()
        self.process.wait()
