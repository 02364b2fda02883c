"""Covariance and cross-covariance glyphs over a field (Yang, Xiu and Kirby), and the probe."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from quaver.arrays import Array
from quaver.errors import positive
from quaver.perception.waveforms import wave
from quaver.reporting import notice
from quaver.scene.axis import Axis
from quaver.scene.box import Box, ground_proportions
from quaver.scene.cameras.lens import Lens
from quaver.scene.glyphs.drawing import draw_scale_bar, signed_outlines
from quaver.scene.glyphs.lattice import Lattice, Patch, roomy_scale, tight_scale
from quaver.scene.glyphs.probe import Probe
from quaver.scene.object import Binding, Pick, SceneObject
from quaver.scene.objects.draws import checked_field
from quaver.scene.objects.flood import Flood, Paint, in_bands
from quaver.scene.objects.lines import Lines
from quaver.scene.objects.points import Points
from quaver.scene.objects.surface import Surface
from quaver.scene.overlay.canvas import Canvas
from quaver.scene.overlay.legends import Legend, Swatch
from quaver.scene.readouts import field_text, position_text
from quaver.scene.settings import Choice, ColourMap, Count, Number, Toggle
from quaver.scene.ticks import number, round_step
from quaver.stats.fields.field import Field
from quaver.stats.glyphs import Neighbourhoods, Shapes
from quaver.stats.quantity import Quantity

_NORMS = {"max": math.inf, "2": 2, "1": 1}
_SWEEP_SECONDS = 8.0


class CovarianceGlyphs(SceneObject):
    """At each of many places, the covariance with the points a distance `epsilon` away.

    With `other`, it is the cross-covariance of `field` at the centre with `other` on the circle. A
    glyph's longest radius is `gamma` times the (co)variance at its centre. `probe` is True, or a
    point, to colour the field by its correlation with one place. In a scene with a Surface of the
    same field, glyphs and probe lie on the surface. Any setting below may be given by keyword.
    """

    glyph = Choice(["covariance", "variance", "correlation", "none"])
    epsilon = Number(1.0, 0.01, 100.0, "Distance ε", log=True)
    sweep = Toggle(False, "Sweep ε")
    size = Number(1.0, 0.2, 8.0, "Glyph size γ", log=True)
    count = Count(180, 4, 2000, "Lattice size")
    angles = Count(24, 4, 120)
    norm = Choice(_NORMS)
    background = Choice(["mean", "variance"])
    cmap = ColourMap()
    probing = Toggle(False, "Probe")
    sweep_seconds = Number(_SWEEP_SECONDS, 1.0, 60.0, log=True).when("sweep", True)
    _made_for: tuple[object, ...]

    def __init__(
        self,
        field: Field,
        other: Field | None = None,
        epsilon: float | None = None,
        *,
        gamma: float | None = None,
        positions: Any = None,
        probe: Any = False,
        **settings: Any,
    ) -> None:
        self.field = checked_field(field, 2, "CovarianceGlyphs")
        self.other = None if other in (None, field) else checked_field(other, 2, "`other`")
        self.name, self.gamma = field.quantity.name, gamma
        self._positions = None if positions is None else field.domain.points(positions)
        self.set(**settings)

        x, y = map(Axis.around, field.domain.quantities, (field.x, field.y))
        self._box = Box(
            (x, y), "map", shape=None if ground_proportions(x, y, 30) == "map" else (1, 1, 0)
        )
        # How many of the data's units, along x and along y, make one unit of the world.
        self._per_world = np.array([x.span, y.span]) / 2 / self._box.half[:2]
        self._near = Neighbourhoods(field, self.other, self._per_world[0] / self._per_world[1])
        self._sites, self._paint = lru_cache(2)(self._find_sites), lru_cache(2)(self._make_paint)
        self._patch = self._lattice().in_view(None)
        self.epsilon = (
            self._near.revealing_epsilon(self._sites(self._patch, self.count)[0])
            if epsilon is None
            else epsilon
        )
        self.slider_ends = {
            "epsilon": (min(self.epsilon, y.span / 400), max(self.epsilon, y.span / 2))
        }
        self._now = self.epsilon

        self.probe = Probe(field, self.other, probe)
        self.probing = self.probing or probe is not False
        self._surface: Surface | None = None
        self._flood = Flood(
            field.domain, np.isfinite(field.mean), self._paint(self.background, self.cmap)
        )
        nowhere = np.empty((0, 2))
        self._solid, self._dashed = (
            Lines(nowhere, width=1.5, dashed=dashed) for dashed in (False, True)
        )
        self._dots = Points(nowhere, size=3.5)
        for part in self._solid, self._dashed, self._dots:
            part.raised = True
        self._lifted_to: Array | None = None
        if not len(self.shapes().centres) and self.glyph != "none":
            notice(
                f"No circle of radius {self.epsilon:.3g} fits in the field. Try a smaller epsilon."
            )

    def shapes(self) -> Shapes:
        """The glyphs now on show: `centres`, and signed `radii` in the units of y."""
        state = (
            self._patch,
            self.count,
            self.glyph,
            self._now,
            self.epsilon,
            self.angles,
            self.norm,
            self.size,
        )
        if state != self._made_for:
            centres, clearance = self._sites(self._patch, self.count)
            # A sweep shows only the glyphs that fit throughout, so that none pops.
            needed = {"variance": 0, "none": math.inf}.get(self.glyph, self.epsilon)
            centres = centres[clearance > needed]
            raw = self._near.shapes(centres, self.glyph, self._now, self.angles, _NORMS[self.norm])
            gamma, kept = self._fitted(raw)
            self._gamma_now = self.size * gamma
            self._made_for, self._shapes = (
                state,
                Shapes(centres[kept], self._gamma_now * raw.radii[kept]),
            )
            self._outlines, self._lifted_to = (
                signed_outlines(self._shapes, self._per_world / self._per_world[1]),
                None,
            )
        return self._shapes

    @property
    def gamma(self) -> float:
        """The γ in force. Assign one for the unrefined lattice, or None to have it chosen."""
        self.shapes()
        return self._gamma_now

    @gamma.setter
    def gamma(self, gamma: float | None) -> None:
        self._gamma = None if gamma is None else positive("gamma", gamma)
        self._made_for = ()

    def join(self, objects: Sequence[SceneObject]) -> None:
        surfaces = (item for item in objects if isinstance(item, Surface))
        self._surface = next((s for s in surfaces if s.field.domain is self.field.domain), None)

    def claims(self) -> dict[SceneObject, object]:
        return {self: self._surface} | ({self._surface: self} if self._surface else {})

    def loop(self, seconds: float) -> None:
        self.sweep_seconds = seconds / max(1, round(seconds / self.sweep_seconds))

    def update(self, t: float, seed: int) -> None:
        share = 0.52 - 0.48 * float(wave("sine", np.array(t / self.sweep_seconds)))
        self._now = self.epsilon * (share if self.sweep else 1)
        self._flood.paint = (
            self.probe.paint() if self.probing else self._paint(self.background, self.cmap)
        )
        if self._surface:
            self._surface.paint = self._flood.paint if self.probing else None

    def look(self, lens: Lens) -> None:
        if self._positions is None:
            self._patch = self._lattice().in_view(lens)
        centres, ground = (
            self.shapes().centres,
            self._surface.shown if self._surface else self.field.mean,
        )
        if ground is self._lifted_to:
            return
        # On a surface each glyph stays level, at the height of its centre, and so keeps its shape.
        self._lifted_to, heights = ground, self.field.domain.interpolate(ground, centres)
        marks = self._solid, self._dashed, self._dots
        for mark, points in zip(marks, (*self._outlines, centres[:, None]), strict=True):
            lifted = np.dstack([points, np.broadcast_to(heights[:, None], points.shape[:2])])
            mark.positions = lifted.reshape(-1, 3)[:, : len(lens.box.axes)]

    def parts(self) -> Sequence[SceneObject]:
        return [*[self._flood] * (self._surface is None), self._solid, self._dashed, self._dots]

    def box(self) -> Box | None:
        return None if self._surface else self._box

    def legends(self) -> Sequence[Legend]:
        signs = [Swatch("positive", None, "line"), Swatch("negative", None, "dashes")]
        return [*super().legends(), *signs * (self.glyph != "none")]

    def caption(self) -> str:
        cross = f"cross-covariance with {self.other.quantity.name}" if self.other else "covariance"
        return {
            "none": "Colour is the correlation with the marked place." * self.probing,
            "variance": f"A circle's radius is the {cross if self.other else 'variance'} there.",
        }.get(self.glyph, f"Each outline is the {cross} at distance ε in each direction.")

    def describe(self) -> dict[str, Any]:
        return {"epsilon": self.epsilon, "glyphs": len(self.shapes().centres), "gamma": self.gamma}

    def annotate(self, canvas: Canvas, lens: Lens) -> None:
        if self.probing:
            self.probe.annotate(canvas, lens, self._surface.shown if self._surface else None)
        longest = float(np.abs(self.shapes().radii).max(initial=0))
        if not longest > 0:
            return
        pixels = lens.pixels_per_unit / self._per_world[1]
        value = round_step(longest / self.gamma / 2.5)
        name = (
            "correlation"
            if self.glyph == "correlation"
            else "covariance"
            if self.other
            else "variance"
        )
        label = f"radius for {name} {number(value, value)}"
        draw_scale_bar(canvas, lens, value * self.gamma * pixels, label, right=False)
        if self.glyph != "variance":
            up = self._box.axes[1].quantity
            label = f"ε = {number(self._now, self.epsilon / 20)}"
            label += "°" if up.kind == "latitude" else f" {up.unit}"
            fits = self.epsilon * pixels < lens.rect.width / 4
            draw_scale_bar(canvas, lens, self._now * pixels * fits, label, right=True)

    def pick(self, lens: Lens, pixel: tuple[float, float]) -> Pick | None:
        point = self._under(lens, pixel)
        if self._surface or point is None:
            return None
        summary = field_text(self.field, self._paint("mean", self.cmap).bar.axis, point)
        return Pick(lens.box.to_world(point), (position_text(lens.box.axes, point), *summary))

    def hover(self, lens: Lens, pixel: tuple[float, float]) -> None:
        if (
            self.probing
            and self.probe.following
            and (point := self._under(lens, pixel)) is not None
        ):
            self.probe.place = point

    def click(self, lens: Lens, pixel: tuple[float, float]) -> None:
        """A click pins the probe, or lets it follow the pointer again."""
        if self.probing:
            self.probe.following = not self.probe.following
            self.hover(lens, pixel)

    def bindings(self) -> Sequence[Binding]:
        return [
            Binding(
                "x",
                "Correlation probe; a click pins it",
                lambda: self.set(probing=not self.probing),
            ),
            Binding("g", "Next kind of glyph", lambda: self.step("glyph")),
        ]

    def _under(self, lens: Lens, pixel: tuple[float, float]) -> Array | None:
        if self._surface:
            pick = self._surface.pick(lens, pixel)
            return lens.box.to_data(pick.position)[:2] if pick else None
        point = lens.box.to_data(lens.unproject(pixel))
        return (
            point
            if np.isfinite(self.field.domain.interpolate(self.field.mean, point[None])[0])
            else None
        )

    def _lattice(self) -> Lattice:
        return Lattice(self._box, self.count)

    def _find_sites(self, patch: Patch, count: int) -> tuple[Array, Array]:
        centres = (
            Lattice(self._box, count).centres(patch) if self._positions is None else self._positions
        )
        return centres, self._near.clearance(centres)

    def _fitted(self, raw: Shapes) -> tuple[float, Array]:
        """γ, and which glyphs to keep. Unless γ was given, none overlap."""
        everything, level = np.ones(len(raw.centres), bool), self._patch.level
        if self._gamma:
            return self._gamma / 2**level, everything
        world, spacing = raw.centres / self._per_world, self._lattice().spacing / 2**level
        radii = np.abs(raw.radii).max(axis=1) / self._per_world[1]
        if self._positions is None:
            return roomy_scale(world, radii, spacing)
        return tight_scale(world, radii, 2 * spacing), everything

    def _make_paint(self, background: str, cmap: str) -> Paint:
        field, quantity = self.field, self.field.quantity
        if background == "mean":
            values, quantity = field.mean, replace(quantity, name=f"mean {quantity.name}".strip())
        else:
            values, quantity = (
                field.std**2,
                Quantity(f"variance of {quantity.label or 'the value'}"),
            )
        return in_bands(
            values,
            quantity,
            {"mean": "viridis", "variance": "magma"}[background] if cmap == "auto" else cmap,
        )
