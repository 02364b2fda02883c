import json
import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from quaver.cli.main import main
from quaver.reporting import log
from support.desktop import Desktop, virtual_display

settings.register_profile("quick", derandomize=True, max_examples=40, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def data():
    """The folder of real public files, which is not part of the project."""
    folder = os.environ.get("QUAVER_TEST_DATA")
    if not folder:
        pytest.skip("set QUAVER_TEST_DATA to the folder of public test files")
    return Path(folder).resolve()


@pytest.fixture(scope="session")
def display():
    usable = sys.platform == "linux" and shutil.which("Xvfb") and shutil.which("xdotool")
    if not usable and not os.environ.get("CI"):
        pytest.skip("window tests need Xvfb and xdotool")
    with virtual_display() as name:
        yield name


@pytest.fixture
def open_window(display, tmp_path):
    """Starts a `quaver` command in a real window."""
    opened = []

    def start(*arguments):
        opened.append(Desktop(display, tmp_path, arguments))
        return opened[-1].start()

    yield start
    for desktop in opened:
        desktop.close()


class Outcome:
    def __init__(self, status, captured):
        self.status, self.out, self.err = status, captured.out, captured.err

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


@pytest.fixture
def quaver(capsys, monkeypatch):
    """Runs a `quaver` command in this process, with no display."""
    monkeypatch.delenv("DISPLAY", raising=False)
    monkeypatch.setattr(log, "handlers", [])
    level = log.level
    yield lambda *arguments: Outcome(main(list(map(str, arguments))), capsys.readouterr())
    log.setLevel(level)
