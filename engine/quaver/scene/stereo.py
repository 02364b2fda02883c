"""The ways to put two eyes' pictures into one frame."""

from quaver.scene.rect import Rect

STEREO_MODES = ("sbs", "cross", "half-sbs", "top-bottom", "anaglyph")


def eye_rects(mode: str | None, size: tuple[int, int]) -> tuple[Rect, Rect]:
    """Where the left and the right eye go in the frame."""
    frame = Rect(0, 0, *size)
    if mode in (None, "anaglyph"):
        return frame, frame
    first, second = frame.cells(2, columns=1 if mode == "top-bottom" else 2)
    return (second, first) if mode == "cross" else (first, second)


def eye_size(mode: str | None, size: tuple[int, int]) -> tuple[int, int]:
    """The size at which each eye is drawn. Half side-by-side draws in full, then squeezes."""
    return size if mode == "half-sbs" else eye_rects(mode, size)[0].size


def eye_pixel(
    mode: str | None, size: tuple[int, int], pixel: tuple[float, float]
) -> tuple[float, float]:
    """A pixel of the frame as a pixel of whichever eye's picture it is in."""
    left, right = eye_rects(mode, size)
    rect, (width, height) = right if right.contains(*pixel) else left, eye_size(mode, size)
    return (pixel[0] - rect.x) * width / rect.width, (pixel[1] - rect.y) * height / rect.height
