"""Each Gaussian's projection onto the box's far walls."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.quads import Quads
from quaver.render.renderer import Stage
from quaver.stats.mixtures.restriction import Gaussians

_RADIUS = 2.0  # standard deviations
_OPACITY = 0.16


class Shadows:
    def __init__(self, gpu: Gpu) -> None:
        program = gpu.program("mixture/shadow.vert.glsl", "mixture/shadow.frag.glsl")
        self._quads = Quads(gpu, program, centre=3, first_axis=3, second_axis=3, colour=4)

    def draw(self, stage: Stage, gaussians: Gaussians, shown: Array, colours: Array) -> None:
        half, backward = stage.lens.box.half, stage.lens.view[2, :3]
        rows = []
        for wall in range(3):
            along = [axis for axis in range(3) if axis != wall]
            centres = gaussians.means[shown]
            centres[:, wall] = -np.copysign(half[wall], backward[wall])
            axes = np.zeros((len(centres), 2, 3))
            marginals = gaussians.covariances[shown][:, along][:, :, along]
            axes[:, :, along] = _RADIUS * np.linalg.cholesky(marginals).transpose(0, 2, 1)
            # A wall fades as it turns edge-on, before it changes sides.
            opacity = np.full(len(centres), _OPACITY * min(1.0, abs(backward[wall]) / 0.12))
            rows.append(np.c_[centres, axes.reshape(-1, 6), colours[shown, :3], opacity])
        self._quads.write(np.vstack(rows))
        self._quads.draw(**stage.uniforms, half_box=half)
