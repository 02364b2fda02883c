"""Finding a system font for the scripts that the bundled one lacks."""

import shutil
import subprocess
from functools import cache, lru_cache
from pathlib import Path

from PIL import ImageFont

from quaver.resources import ASSETS

FONT = ASSETS / "fonts" / "Inter-Regular.otf"

_WITHOUT_FONTCONFIG = (
    "/System/Library/Fonts/Supplemental/Arial Unicode.ttf",
    *(
        f"C:/Windows/Fonts/{name}"
        for name in ("segoeui.ttf", "msyh.ttc", "malgun.ttf", "Nirmala.ttf")
    ),
)
_NOT_A_CHARACTER = "\U0010ffff"
_found: list[Path] = [FONT]


@lru_cache(maxsize=64)
def face(path: Path, size: int) -> ImageFont.FreeTypeFont:
    # Only other scripts need shaping, and without it the bundled font is the same everywhere.
    return ImageFont.truetype(
        path, size, layout_engine=ImageFont.Layout.BASIC if path == FONT else None
    )


@cache
def font_for(character: str) -> Path | None:
    """A font that has this character: the bundled one if it does."""
    known = next((path for path in _found if _has(path, character)), None)
    if known is None:
        known = next((path for path in _candidates(character) if _has(path, character)), None)
        _found.extend(filter(None, [known]))
    return known


def _candidates(character: str) -> list[Path]:
    names = list(_WITHOUT_FONTCONFIG)
    if shutil.which("fc-match"):
        query = ["fc-match", "--format=%{file}", f"sans:charset={ord(character):x}"]
        names.insert(0, subprocess.run(query, capture_output=True, text=True).stdout)
    return [Path(name) for name in names if Path(name).is_file()]


def _has(path: Path, character: str) -> bool:
    """A font draws the same box for every character that it lacks."""
    try:
        font = face(path, 16)
    except OSError:  # a bitmap font of another size
        return False
    return character.isascii() or bytes(font.getmask(character)) != bytes(
        font.getmask(_NOT_A_CHARACTER)
    )
