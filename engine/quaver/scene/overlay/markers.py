"""Marks that point out places in the world."""

import itertools

import numpy as np

from quaver.arrays import Array
from quaver.scene.cameras.lens import Lens
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.labels import LabelPlacer


def draw_crosses(canvas: Canvas, lens: Lens, world: Array) -> None:
    arm, theme = 0.36 * canvas.em, canvas.theme
    for at in lens.project(world):
        if lens.rect.contains(*at):
            for colour, width in (theme.background, 0.3), (theme.ink, 0.13):
                for step in np.array([[arm, 0], [0, arm]]):
                    canvas.line(at - step, at + step, colour, width * canvas.em)


def draw_callout(canvas: Canvas, lens: Lens, world: Array, label: str) -> None:
    """A ring around a point, with its label on a plate beside it."""
    at, em = lens.project(world), canvas.em
    if not lens.rect.contains(*at):
        return
    angles = np.linspace(0, 2 * np.pi, 25)
    ring = at + 0.75 * em * np.c_[np.cos(angles), np.sin(angles)]
    for start, end in itertools.pairwise(ring):
        canvas.line(start, end, canvas.theme.ink, 0.14 * em)
    side = 1 if at[0] < lens.rect.centre[0] else -1
    canvas.plate(label, at + np.array([side * 1.3 * em, 0]), align=(1 - side) / 2)


def draw_numbers(canvas: Canvas, lens: Lens, world: Array, numbers: Array) -> None:
    placer = LabelPlacer(canvas, lens.rect)
    for at, number in zip(lens.project(world), numbers.tolist(), strict=True):
        placer.place(str(number), at, (0.05, 0.05, 0.05, 1.0))
