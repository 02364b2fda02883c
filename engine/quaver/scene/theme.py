"""Colours: the two themes, colour maps, and the categorical palette."""

import colorsys
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from quaver.arrays import Array, read_only
from quaver.errors import QuaverError

Colour = tuple[float, float, float, float]  # sRGB and opacity, from 0 to 1


def _hex(code: str, opacity: float = 1.0) -> Colour:
    red, green, blue = bytes.fromhex(code)
    return red / 255, green / 255, blue / 255, opacity


def _palette(codes: str) -> tuple[Colour, ...]:
    return tuple(map(_hex, codes.split()))


@dataclass(frozen=True)
class Theme:
    background: Colour
    ink: Colour  # titles and data marks
    muted: Colour  # tick labels and captions
    frame: Colour
    grid: Colour
    series: tuple[Colour, ...]  # Okabe and Ito's seven colour-blind-safe hues, and three more

    def colour(self, colour: "Colour | int | None") -> Colour:
        """None is the ink, and a number is that category's colour."""
        if colour is None:
            return self.ink
        if not isinstance(colour, int):
            return colour
        # Beyond the palette, its colours return lighter and darker, and nudged in hue.
        round_, index = divmod(colour, len(self.series))
        hue, light, saturation = colorsys.rgb_to_hls(*self.series[index][:3])
        light = (light, 0.4 + 0.55 * light, 0.65 * light)[round_ % 3]
        return (*colorsys.hls_to_rgb((hue + 0.05 * round_) % 1, light, saturation), 1.0)


HIGHLIGHT = _hex("f0323c")
THEMES = {
    "dark": Theme(
        background=_hex("14171c"),
        ink=_hex("eceff4"),
        muted=_hex("b4bcc8"),
        frame=_hex("69727f"),
        grid=_hex("2b3039"),
        series=_palette("56b4e9 e69f00 009e73 cc79a7 f0e442 d55e00 0072b2 a596f2 c3c7cc a8784f"),
    ),
    "light": Theme(
        background=_hex("ffffff"),
        ink=_hex("1b1f26"),
        muted=_hex("4a525e"),
        frame=_hex("8a929e"),
        grid=_hex("e3e6ea"),
        series=_palette("0072b2 e69f00 009e73 cc79a7 56b4e9 d55e00 b8ac1e 5d4bb5 80858c 80532f"),
    ),
}


# A quiet ramp of even lightness steps, against which vibration stands out.
_STONE = ["#565c68", "#a0978a", "#e6dcc6"]


def faded(colour: Colour, opacity: float) -> Colour:
    return (*colour[:3], colour[3] * opacity)


def parse_colour(colour: Any) -> Colour | int | None:
    """A name, hex code or tuple as a Colour. None and category numbers are left for the theme."""
    if colour is None or isinstance(colour, int):
        return colour
    import cmap

    try:
        red, green, blue, opacity = cmap.Color(colour).rgba
    except (TypeError, ValueError):
        raise QuaverError(
            f"Unknown colour {colour!r}. Give a name, a hex code, or red, green, blue from 0 to 1."
        ) from None
    return red, green, blue, opacity


@lru_cache(maxsize=64)
def colour_table(name: str) -> Array:
    """A colour map as 256 rows of 8-bit red, green, blue and opacity."""
    import cmap

    try:
        table = cmap.Colormap(_STONE if name == "stone" else name)(np.linspace(0, 1, 256))
    except (TypeError, ValueError, KeyError):
        raise QuaverError(
            f"Unknown colour map {name!r}. Try viridis, magma, cividis or vik."
        ) from None
    return read_only(np.round(table * 255).astype(np.uint8))
