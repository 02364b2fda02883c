"""Measuring, fitting and rasterising text."""

import itertools
from functools import cache, lru_cache
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from quaver.arrays import Array
from quaver.reporting import notice
from quaver.scene.overlay.fallback import FONT, face, font_for

LINE = 1.4  # the height of a line, in ems


@lru_cache(maxsize=4096)
def text_width(text: str, size: int) -> int:
    return int(np.ceil(sum(font.getlength(run) for run, font in _runs(text, size))))


def rasterise(text: str, size: int) -> Array:
    """The coverage of one line, with its digits centred in height and a pixel to each side."""
    height = 2 * round(size * LINE / 2)
    image = Image.new("L", (text_width(text, size) + 2, height))
    x, baseline = 1.0, round(height / 2 + 0.364 * size)
    for run, font in _runs(text, size):
        ImageDraw.Draw(image).text((x, baseline), run, 255, font, anchor="ls")
        x += font.getlength(run)
    return np.asarray(image)


def shortened(text: str, size: int, width: float) -> str:
    """`text`, ending in an ellipsis if it is wider than `width`."""
    if text_width(text, size) <= width:
        return text
    text = text[: int(len(text) * width / text_width(text, size)) + 4]
    while text and text_width(text + "…", size) > width:
        text = text[:-1]
    return text.rstrip() + "…"


def wrapped(text: str, size: int, width: float, most: int = 3) -> list[str]:
    """`text` broken at spaces into `most` lines at the most."""
    lines: list[str] = []
    for word in text.split():
        if lines and (len(lines) == most or text_width(f"{lines[-1]} {word}", size) <= width):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [shortened(line, size, width) for line in lines]


def _runs(text: str, size: int) -> list[tuple[str, ImageFont.FreeTypeFont]]:
    """One line, cut wherever another font must take over. A space stays with the word before it."""
    text = " ".join(text.splitlines()).replace("\t", " ")
    if text.isascii():
        return [(text, face(FONT, size))]
    fonts = [FONT]
    for character in text:
        fonts.append(fonts[-1] if character == " " else font_for(character) or _missing())
    runs = itertools.groupby(zip(fonts[1:], text, strict=True), key=lambda pair: pair[0])
    return [("".join(c for _, c in run), face(font, size)) for font, run in runs]


@cache
def _missing() -> Path:
    notice("No installed font has some of the labels' characters. Install the Noto fonts.")
    return FONT
