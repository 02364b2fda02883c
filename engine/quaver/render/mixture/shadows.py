"""Each Gaussian's projection onto the box's far walls."""

import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu, refill
from quaver.render.renderer import Stage
from quaver.stats.mixtures.restriction import Gaussians

_RADIUS = 2.0  # standard deviations
_OPACITY = 0.16


class Shadows:
    def __init__(self, gpu: Gpu) -> None:
        self._program = gpu.program("mixture/shadow.vert.glsl", "mixture/shadow.frag.glsl")
        self._buffer = gpu.growing_buffer()
        layout = "3f 3f 3f 4f/i", "centre", "first_axis", "second_axis", "colour"
        self._quads = gpu.quads(self._program, (self._buffer, *layout))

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
        refill(self._buffer, np.vstack(rows))
        self._program.set(**stage.uniforms, half_box=half)
        self._quads.render(vertices=4, instances=3 * len(rows[0]))
