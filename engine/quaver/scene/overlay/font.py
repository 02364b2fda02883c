"""Measuring, fitting and rasterising text."""

from functools import lru_cache

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from quaver.arrays import Array
from quaver.resources import ASSETS

FONT = ASSETS / "fonts" / "Inter-Regular.otf"
LINE = 1.4  # the height of a line, in ems


@lru_cache(maxsize=32)
def _face(size: int) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(FONT, size, layout_engine=ImageFont.Layout.BASIC)


@lru_cache(maxsize=4096)
def text_width(text: str, size: int) -> int:
    return int(np.ceil(_face(size).getlength(_one_line(text))))


def rasterise(text: str, size: int) -> Array:
    """The coverage of one line, with its digits centred in height and a pixel to each side."""
    height = 2 * round(size * LINE / 2)
    image = Image.new("L", (text_width(text, size) + 2, height))
    baseline = round(height / 2 + 0.364 * size)
    ImageDraw.Draw(image).text((1, baseline), _one_line(text), 255, _face(size), anchor="ls")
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


def _one_line(text: str) -> str:
    return " ".join(text.splitlines()).replace("\t", " ")
