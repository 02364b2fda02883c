"""The flash limits of WCAG 2.3.1, judged pixel by pixel. docs/flash-check.md states the rule."""

from collections import deque
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from quaver.arrays import Image
from quaver.errors import QuaverError, finite
from quaver.perception.colour import Light, chromaticity, linear, luminance

Mask = NDArray[np.bool_]

MOST_FLASHES = 3  # in any second
AREA_LIMIT = 0.25  # of a 10° field
_LUMINANCE_SWING, _BRIGHT = 0.10, 0.80
_COLOUR_SWING, _SATURATED = 0.2, 0.8
_PURE_RED = 0.4508 + 0.5229j
_FIELD, _SCREEN_HEIGHT = (256, 341), 768
_SECOND = 0.9985  # a little short, since containers round times to the millisecond
_STRIP = 1 << 15  # pixels that are followed together: few enough to stay in the cache


class FlashReport(NamedTuple):
    """The worst second of a clip: that with the most area over the limit, then the fastest."""

    area: float = 0.0  # the largest share of a 10° field that flashes too often
    flashes_per_second: float = 0.0  # of the fastest pixel
    seconds: float = 0.0  # when that second ends
    kind: str | None = None  # "general", "red", or None if nothing changes enough

    @property
    def exceeded(self) -> bool:
        return self.area >= AREA_LIMIT


def check_flashes(frames: Iterable[tuple[float, Image]]) -> FlashReport:
    """Judge (seconds, uint8 RGB) frames, in order. Memory does not grow with their number."""
    worst, screen = FlashReport(), None
    for seconds, frame in frames:
        if frame.dtype != np.uint8 or frame.shape[2:] != (3,) or not frame.size:
            raise QuaverError(
                f"A frame is {frame.dtype} of shape {frame.shape}. Pass uint8 (height, width, 3)."
            )
        screen = screen or _Screen(frame)
        screen.show(finite("A frame's time", seconds), frame)
        for kind, tally in screen.tallies.items():
            rate = int(tally.changes.max()) / 2
            too_fast = tally.changes > 2 * MOST_FLASHES
            area = _largest_share(too_fast) if rate > MOST_FLASHES else 0.0
            if (area, rate) > (worst.area, worst.flashes_per_second):
                worst = FlashReport(area, rate, float(seconds), kind)
    if screen is None:
        raise QuaverError("There are no frames to check. Pass at least one.")
    return worst


def _largest_share(marked: Mask) -> float:
    """The most that `marked` covers of any 10° field, when the frame fills the screen."""
    height, width = (max(1, round(side * min(marked.shape) / _SCREEN_HEIGHT)) for side in _FIELD)
    sums = np.pad(marked, ((0, 0), (1, 0))).cumsum(axis=1, dtype=np.int32)
    across = sums[:, width:] - sums[:, :-width]
    inside = across[:height].sum(axis=0, dtype=np.int32)
    most = inside.max()
    for leaving, entering in zip(across, across[height:], strict=False):
        inside += entering - leaving
        most = max(most, inside.max())
    return int(most) / (height * width)


class _Screen:
    """Follows every pixel from frame to frame."""

    def __init__(self, first: Image) -> None:
        self.shape, self.seconds = first.shape, -np.inf
        self.pixels = first.reshape(-1, 3).copy()
        self.tallies = {kind: _Tally(first.shape[:2]) for kind in ("general", "red")}
        self.strips = []
        for start in range(0, len(self.pixels), _STRIP):
            strip = slice(start, start + _STRIP)
            light = linear(self.pixels[strip].T)
            self.strips.append((strip, _LuminanceTurns(light), _RedTurns(light)))

    def show(self, seconds: float, frame: Image) -> None:
        if frame.shape != self.shape:
            raise QuaverError(f"The frame size changes at {seconds:g} s. Check each part alone.")
        if seconds < self.seconds:
            raise QuaverError(f"Time runs backwards at {seconds:g} s. Put the frames in order.")
        pixels = frame.reshape(-1, 3).copy()  # the caller may reuse its buffer
        general, red = np.zeros((2, len(pixels)), bool)
        for strip, luminance_turns, red_turns in self.strips:
            if not np.array_equal(pixels[strip], self.pixels[strip]):
                light = linear(pixels[strip].T)
                general[strip], red[strip] = luminance_turns(light), red_turns(light)
        self.tallies["general"].add(seconds, general)
        self.tallies["red"].add(seconds, red)
        self.pixels, self.seconds = pixels, seconds


class _LuminanceTurns:
    """Finds changes that oppose a pixel's last one, measured from the extreme since then."""

    def __init__(self, light: Light) -> None:
        self.darkest, self.brightest = luminance(light), luminance(light)
        self.rose, self.fell = np.zeros((2, light.shape[1]), bool)

    def __call__(self, light: Light) -> Mask:
        now = luminance(light)
        rises = ~self.rose & (now - self.darkest >= _LUMINANCE_SWING) & (self.darkest < _BRIGHT)
        falls = ~self.fell & (self.brightest - now >= _LUMINANCE_SWING) & (now < _BRIGHT)
        turns = rises | falls
        self.rose, self.fell = rises | self.rose & ~falls, falls | self.fell & ~rises
        # Luminance lies in [0, 1], so a shift by one makes a pixel that turns forget its extremes.
        self.darkest = np.minimum(self.darkest + turns, now)
        self.brightest = np.maximum(self.brightest - turns, now)
        return turns


class _RedTurns:
    """The same for changes to and from saturated red, with extremes by distance from pure red."""

    def __init__(self, light: Light) -> None:
        self.nearest, self.farthest = chromaticity(light), chromaticity(light)
        self.was_red = _saturated(light)  # whether `nearest` is
        self.came, self.left = np.zeros((2, light.shape[1]), bool)

    def __call__(self, light: Light) -> Mask:
        now, red = chromaticity(light), _saturated(light)
        distance = abs(now - _PURE_RED)
        farther = distance > abs(self.farthest - _PURE_RED)
        if not (red.any() or self.was_red.any()):
            np.copyto(self.farthest, now, where=farther)
            return red
        comes = ~self.came & red & (abs(now - self.farthest) > _COLOUR_SWING)
        nearer = red & (~self.was_red | (distance < abs(self.nearest - _PURE_RED)))
        leaves = ~self.left & self.was_red & (abs(now - self.nearest) > _COLOUR_SWING)
        leaves &= ~nearer & ~comes
        turns = comes | leaves
        self.came, self.left = comes | self.came & ~leaves, leaves | self.left & ~comes
        self.was_red = red | self.was_red & ~turns
        np.copyto(self.nearest, now, where=nearer | turns)
        np.copyto(self.farthest, now, where=farther | turns)
        return turns


def _saturated(light: Light) -> Mask:
    return (light[0] >= _SATURATED * light.sum(axis=0)) & (light[0] > 0)


class _Tally:
    """How many opposing changes each pixel has made in the last second. Two make a flash."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self.changes = np.zeros(shape, np.uint16)
        self.recent: deque[tuple[float, NDArray[np.uint8]]] = deque()

    def add(self, seconds: float, turns: Mask) -> None:
        changes = self.changes.reshape(-1)
        while self.recent and seconds - self.recent[0][0] >= _SECOND:
            changes -= np.unpackbits(self.recent.popleft()[1], count=changes.size)
        if turns.any():
            changes += turns
            self.recent.append((seconds, np.packbits(turns)))
