"""Seeded random mouse and key events, through the real window, for every bundled scene."""

import random
import zlib

import pytest

from quaver.app.scripts import bundled_scripts
from support.desktop import Desktop

WIDTH, HEIGHT = 720, 480
KEYS = "w a s d q e Left Right Up Down equal minus r t o u k l space comma period bracketleft"
KEYS += " bracketright b BackSpace 3 c m m x g n h Tab Tab"


@pytest.fixture(scope="module")
def window(display, tmp_path_factory):
    flags = "--size", f"{WIDTH}x{HEIGHT}", "--no-antialias"
    desktop = Desktop(display, tmp_path_factory.mktemp("random"), ["run", "counts", *flags])
    yield desktop.start()
    desktop.close()


def random_events(rng):
    def move():
        return ["mousemove", "--window", "WINDOW", rng.randrange(WIDTH), rng.randrange(HEIGHT)]

    button = rng.randint(1, 3)
    return rng.choice(
        [
            ["key", rng.choice(KEYS.split())],
            ["key", rng.choice(KEYS.split())],
            [*move(), "click", 1],
            [*move(), "mousedown", button, *move(), *move(), "mouseup", button],
            [*move(), "click", "--repeat", 4, "--delay", 1, rng.choice([4, 5])],
        ]
    )


@pytest.mark.parametrize("name", bundled_scripts())
def test_the_window_survives(window, name):
    opened = window.state["scene"]
    window.drop(bundled_scripts()[name])
    window.until(lambda state: state["scene"] != opened or state["problem"])
    rng = random.Random(zlib.crc32(name.encode()))
    for _ in range(30):
        window.xdotool(
            *(window.window if word == "WINDOW" else word for word in random_events(rng))
        )
    state = window.state
    assert (state["error"], state["problem"]) == ("", "") and "Traceback" not in window.log
