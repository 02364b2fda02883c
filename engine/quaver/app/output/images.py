"""Single pictures, and sequences of numbered ones."""

from pathlib import Path

import numpy as np

from quaver.app.output.formats import IMAGE_FORMATS, is_image
from quaver.app.output.names import existing_frames, free_partial, numbered
from quaver.arrays import Image
from quaver.errors import QuaverError
from quaver.reporting import notice
from quaver.saving import PathLike, atomic, check_writable


def as_frame(image: Image) -> Image:
    """`image` as an array, if it is 8-bit RGB."""
    image = np.asarray(image)
    if image.dtype != np.uint8 or image.ndim != 3 or image.shape[2] != 3 or not image.size:
        raise QuaverError(
            "A frame must be a uint8 array of shape (height, width, 3), "
            f"not {image.dtype} of shape {image.shape}."
        )
    return image


def save_still(path: PathLike, image: Image) -> None:
    """Save one frame as PNG or JPEG."""
    path = check_writable(path)
    if not is_image(path):
        raise QuaverError(f"Cannot save a still picture as {path.name}. End it with .png or .jpg.")
    _save(path, as_frame(image), png_effort=6)


class SequenceSink:
    """One picture per frame, numbered from 0."""

    def __init__(self, pattern: Path) -> None:
        self.partial = free_partial(pattern)
        self._count = 0

    def add(self, frame: Image) -> None:
        _save(numbered(self.partial, self._count), frame, png_effort=1)
        self._count += 1

    def close(self) -> None:
        """Nothing is open: each picture is whole as soon as it is added."""

    def finish(self, destination: Path) -> None:
        for number in range(self._count):
            numbered(self.partial, number).replace(numbered(destination, number))
        if stale := [number for number in existing_frames(destination) if number >= self._count]:
            notice(
                f"The frames from {numbered(destination, min(stale))} on are from an earlier "
                "recording. Delete them before you join the sequence."
            )


def _save(path: Path, frame: Image, png_effort: int) -> None:
    from PIL.Image import fromarray

    format = IMAGE_FORMATS[path.suffix.lower()]
    # JPEG keeps colour at full resolution, so that thin lines and text stay crisp.
    options = {"PNG": {"compress_level": png_effort}, "JPEG": {"quality": 95, "subsampling": 0}}
    with atomic(path) as temporary:
        fromarray(frame).save(temporary, format, **options[format])
