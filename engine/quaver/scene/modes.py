"""A posterior with several modes, as one animation for each (Hogg, section 5.1)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from quaver.arrays import as_floats
from quaver.errors import QuaverError
from quaver.scene.object import union_of
from quaver.scene.objects.curve import Curve
from quaver.scene.objects.surface import Surface
from quaver.scene.scene import Scene
from quaver.scene.view import View
from quaver.stats.fields.field import Field


def by_mode(fields: Sequence[Field], masses: Any, **options: Any) -> Scene:
    """A scene with a panel for each mode's field, titled with its share of the probability.

    The panels have the same axes, and the heaviest comes first. `masses` need not add up to 1.
    `options` go to each `Curve` or `Surface`.
    """
    masses = as_floats("masses", masses)
    if masses.shape != (len(fields),) or not ((masses >= 0).all() and masses.sum() > 0):
        raise QuaverError(f"masses must be {len(fields)} numbers of 0 or more, one for each field.")
    order = np.argsort(-masses, kind="stable")
    on_a_line = getattr(fields[0], "y", None) is None
    shown = [(Curve if on_a_line else Surface)(fields[i], **options) for i in order]
    box = union_of([item.box() for item in shown])
    assert box is not None
    limits = [(axis.low, axis.high) for axis in box.axes]
    views = []
    for rank, (item, share) in enumerate(zip(shown, masses[order] / masses.sum(), strict=True)):
        title = f"Mode {rank + 1}: {100 * share:.3g}% of the probability"
        views.append(View(item, title=title, limits=limits))
        item.join(shown)
    return Scene(*views, caption="Each frame of a panel is one draw from that mode.")
