"""What a peer needs to draw Quaver's picture, in Quaver's world coordinates."""

from dataclasses import dataclass

import numpy as np

from benchmarks.work import FPS, SECONDS_PER_TURN, Array


@dataclass(frozen=True)
class Viewpoint:
    """A camera that looks at the origin, with z up."""

    position: Array
    focal: float  # pixels
    centre: Array  # the pixel at which the origin appears
    background: tuple[float, ...]

    def turned(self, frame: int) -> Array:
        """The position after so many frames on the turntable."""
        x, y, z = self.position
        turned = complex(x, y) * np.exp(2j * np.pi * frame / FPS / SECONDS_PER_TURN)
        return np.array([turned.real, turned.imag, z])

    def axes(self, frame: int) -> Array:
        """The rows right, up and backward."""
        backward = self.turned(frame) / np.linalg.norm(self.position)
        right = np.cross([0, 0, 1], backward)
        right /= np.linalg.norm(right)
        return np.array([right, np.cross(backward, right), backward])


@dataclass(frozen=True)
class SurfaceStage:
    viewpoint: Viewpoint
    floor: float  # the world's height for a value of 0
    rise: float  # and for each unit more
    colour_limits: tuple[float, float]
    weights: Array  # of the members, in each frame


@dataclass(frozen=True)
class MixtureStage:
    viewpoint: Viewpoint
    means: Array
    whiteners: Array
    log_peaks: Array
    log_floor: float
    log_levels: Array
    colours: Array
