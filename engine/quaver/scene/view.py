"""Objects that share one set of axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from quaver.arrays import as_floats
from quaver.errors import QuaverError
from quaver.scene.axis import Axis
from quaver.scene.box import Box
from quaver.scene.object import SceneObject, union_of
from quaver.scene.overlay.layout import ViewOutline
from quaver.stats.fields.field import Field
from quaver.stats.quantity import Quantity, as_quantity, as_text

_UNIT_CUBE = Box(tuple(Axis(-1, 1, Quantity(name)) for name in "xyz"), height=1.0)


class View:
    """One panel of a scene. All of a scene's views share its camera and its clock.

    `names` and `limits` hold a name and a `(low, high)` for each axis. None leaves one as the
    objects have it. `legend=False` leaves out colour bars and key, and `axes=False` the axes.
    """

    def __init__(
        self,
        *objects: SceneObject,
        title: str = "",
        names: Sequence[str | None] = (),
        limits: Sequence[Any] = (),
        legend: bool = True,
        axes: bool = True,
    ) -> None:
        self.objects: list[SceneObject] = []
        self.title, self.names, self.limits, self.legend = title, names, limits, legend
        self.axes = axes
        self.add(*objects)

    def add(self, *objects: SceneObject) -> None:
        for item in objects:
            if isinstance(item, Field):
                shown_as = "Curve" if item.domain.dimensions == 1 else "Surface"
                raise QuaverError(f"A Field needs a way to be shown, such as {shown_as}(field).")
            if not isinstance(item, SceneObject):
                raise QuaverError(
                    f"A scene holds objects such as Surface(field), not {type(item).__name__}."
                )
        added = (each for item in objects for each in (*item.beneath(), item))
        self.objects[:] = dict.fromkeys([*self.objects, *added])
        self.introduce()

    def introduce(self) -> None:
        """Tell each object whom it shares the axes with."""
        for item in self.objects:
            item.join(self.objects)

    def shown(self) -> Iterator[SceneObject]:
        """The visible objects, each followed by its parts. This is the order of drawing."""
        return _with_parts(self.objects)

    def outline(self) -> ViewOutline:
        # Hidden objects keep their room, so that the axes stay put when one is switched off.
        box = union_of([item.box() for item in self.objects]) or _UNIT_CUBE
        if len(self.names) or len(self.limits):
            wishes = zip_longest(box.axes, self.names, self.limits)
            box = replace(box, axes=tuple(_adjusted(*wish) for wish in wishes))
        legends = (legend for item in self.objects if item.visible for legend in item.legends())
        distinct = tuple(dict.fromkeys(legends)) * self.legend
        return ViewOutline(as_text(self.title), box, distinct, self.axes)


def _adjusted(axis: Axis | None, name: str | None, limits: Any) -> Axis:
    if axis is None:
        raise QuaverError("The view has more names or limits than axes. Give one for each axis.")
    if name is not None:
        axis = replace(axis, quantity=replace(as_quantity(name), kind=axis.quantity.kind))
    if limits is None:
        return axis
    ends = as_floats("limits", limits)
    if (
        ends.shape != (2,)
        or not (0 if axis.quantity.kind == "log" else -math.inf) < ends[0] < ends[1]
    ):
        raise QuaverError(f"An axis's limits are (low, high), not {limits!r}.")
    return Axis(float(ends[0]), float(ends[1]), axis.quantity)


def _with_parts(objects: Sequence[SceneObject]) -> Iterator[SceneObject]:
    for item in objects:
        if item.visible:
            yield item
            yield from _with_parts(item.parts())
