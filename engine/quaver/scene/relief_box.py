"""The box for a piece of ground."""

import math
from dataclasses import replace

import numpy as np

from quaver.arrays import Array
from quaver.scene.box import Box

_HEIGHT = 0.17  # of the box, as a share of its length
_HEADROOM = 0.4  # what the swing may add to that
_STEEPEST = 0.7  # root-mean-square slope; rough ground becomes a bed of nails beyond this
_ROUND = 1, 1.5, 2, 3, 5, 7, 10


def sensible_exaggeration(box: Box, x: Array, y: Array, height: Array) -> float:
    """A round factor that shows the relief without turning its roughness into spikes."""
    true = replace(box, exaggeration=1.0)
    across, along, up = (
        axis.position(values) * half
        for axis, values, half in zip(true.axes, (x, y, box.axes[2].high), true.half, strict=True)
    )
    per_unit, step = up / (box.axes[2].span / 2), max(1, max(height.shape) // 512)
    slopes = [
        np.diff(height[::step], axis=1) * per_unit / np.diff(across),
        np.diff(height[:, ::step].T, axis=1) * per_unit / np.diff(along),
    ]
    squares = np.concatenate([slope[np.isfinite(slope)] ** 2 for slope in slopes])
    roughness = math.sqrt(2 * squares.mean()) if squares.any() else math.inf
    fitting = _HEIGHT / up
    wanted = min(fitting, _STEEPEST / roughness) or 1.0
    # Ground is flattened only if, at true scale, it would be much taller than wide.
    return round_down(wanted if up > 1.5 else max(1.0, wanted))


def leaving_room(box: Box, exaggeration: float, reach: float) -> float:
    """`exaggeration`, or less if ground that swings by ±`reach` would make the box a tower."""
    still = replace(box, exaggeration=exaggeration).half[2]
    swinging = still * (1 + 2 * reach / box.axes[2].span)
    return round_down(exaggeration * min(1.0, (still + _HEADROOM) / swinging))


def round_down(factor: float) -> float:
    decade = 10.0 ** math.floor(math.log10(factor))
    return max(step * decade for step in _ROUND if step * decade <= factor * 1.001)
