"""How a frame is to be made, and a scene's cameras and overlay for one such frame."""

from dataclasses import dataclass
from typing import Any

from quaver.errors import QuaverError, one_of, whole
from quaver.scene.cameras.camera import Camera
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.layout import Layout
from quaver.scene.stereo import STEREO_MODES, eye_size

LARGEST_SIDE = 16_384
DEFAULT_DETAIL = 8.0


@dataclass(frozen=True)
class FrameSpec:
    size: tuple[int, int] = (1280, 720)
    stereo: str | None = None
    overlay: bool = True
    antialias: bool = True
    detail: float = DEFAULT_DETAIL  # pixels; see Stage.detail
    multisample: bool = True  # the costly part of antialiasing; lines and text are smooth without
    resolution: float = 1.0  # of the 3D part, relative to the frame

    def __post_init__(self) -> None:
        object.__setattr__(self, "size", checked_size(self.size))
        if self.stereo is not None:
            one_of("stereo mode", self.stereo, STEREO_MODES)

    @property
    def eyes(self) -> tuple[int, ...]:
        return (-1, 1) if self.stereo else (0,)

    @property
    def eye_size(self) -> tuple[int, int]:
        return eye_size(self.stereo, self.size)


def detail_for(full_detail: bool) -> float:
    return 0.0 if full_detail else DEFAULT_DETAIL


def checked_size(size: Any) -> tuple[int, int]:
    try:
        width, height = size
    except (TypeError, ValueError):
        raise QuaverError(f"size must be (width, height) in pixels, not {size!r}.") from None
    width, height = whole("The width", width, 16), whole("The height", height, 16)
    if max(width, height) > LARGEST_SIDE:
        raise QuaverError(f"{width} × {height} is too large. A side can be {LARGEST_SIDE} at most.")
    return width, height


class Shot:
    """A layout seen through a camera: each view's lens and the axes, for each eye.

    A shot serves for as long as the layout, the camera and the frame stay the same.
    """

    def __init__(self, layout: Layout, camera: Camera, spec: FrameSpec, steady: bool) -> None:
        self.layout, self.camera = layout, camera.copy()
        self._key = layout, self.camera, spec.eyes, steady
        self.central = [place.lens(camera) for place in layout.places]
        self.lenses = {
            eye: [lens.for_eye(eye, camera) for lens in self.central] for eye in spec.eyes
        }
        self.behind: dict[int, Canvas] = {}
        self.before: dict[int, Canvas] = {}
        for eye, lenses in self.lenses.items():
            back, front = (Canvas(layout.canvas.theme, layout.canvas.em, steady) for _ in range(2))
            if spec.overlay:
                for place, lens, central in zip(layout.places, lenses, self.central, strict=True):
                    place.draw_axes(back, front, lens, central)
            front.marks += layout.canvas.marks
            self.behind[eye], self.before[eye] = back, front

    def serves(self, layout: Layout, camera: Camera, spec: FrameSpec, steady: bool) -> bool:
        return self._key == (layout, camera, spec.eyes, steady)
