"""The three ray-cast views. Each draws one quad for each Gaussian, with closed forms only."""

from typing import Any

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.mixture.footprints import Footprints, footprints, ray_maps, table, whole_screen
from quaver.render.mixture.layer import Layer
from quaver.render.renderer import Stage
from quaver.render.sheet import Sheet
from quaver.scene.mixture.transfer import log_peak_integral
from quaver.scene.objects.mixture_volume import MixtureVolume

_LOG_TAIL = -11.5  # a line integral is left out below 1e-5 of the peak
_LOG_UNSEEN = -6.2  # the sum is transparent below 0.002 of the peak


class RayCaster:
    def __init__(self, gpu: Gpu, volume: MixtureVolume) -> None:
        self._gpu, self._volume = gpu, volume
        self._table, self._neighbours = Sheet(gpu), Sheet(gpu)

    def maxima(self, layer: Layer, stage: Stage, colours: Array) -> None:
        """The depth test keeps the highest density along each ray."""
        volume = self._volume
        prints = self._footprints(layer, stage, volume.log_floor)
        if volume.partition:
            prints = whole_screen(np.flatnonzero(np.isfinite(volume.shown.log_peaks)))
            layer.bounds = prints.bounds
        self._gpu.context.enable_only(moderngl.DEPTH_TEST)
        uniforms = {"log_floor": volume.log_floor, "stairs": volume.stairs}
        rows = table(volume.station.world, prints, colours)
        self._cast("mip", stage, rows, ["PARTITION"] * volume.partition, **uniforms)

    def integrals(self, layer: Layer, stage: Stage, colours: Array) -> None:
        """Sum the line integrals in floating point, then colour them by the transfer function."""
        volume, context = self._volume, self._gpu.context
        world = volume.shown
        if np.isinf(world.log_peaks).all():
            return
        log_peak = log_peak_integral(world, stage.lens.view[:2, :3])
        longest = np.sqrt(2 * np.pi * np.trace(world.covariances, axis1=1, axis2=2))
        floors = log_peak - np.log(longest)
        prints = self._footprints(layer, stage, floors + _LOG_TAIL)
        self._footprints(layer, stage, floors + _LOG_UNSEEN - np.log(len(floors)))  # for its bounds
        layer.integrals.use()
        layer.clear_integrals()
        self._add()
        options = ["HALF_LINE"] * prints.surrounds_camera
        self._cast("integral", stage, table(world, prints, colours), options, log_unit=log_peak)

        layer.picture.use()
        context.enable_only(moderngl.NOTHING)
        self._gpu.fill(
            "mixture/transfer.frag.glsl",
            f"KNOTS {len(volume.transfer)}",
            integrals=layer.integrals.color_attachments[0],
            colour_map=self._gpu.colour_map(volume.colour_map),
            knots=np.array(volume.transfer),
            isolines=volume.isolines,
            bounds=layer.bounds,
        )

    def hulls(self, layer: Layer, stage: Stage, colours: Array) -> None:
        """Composite the shells over the points that are already in the layer."""
        volume = self._volume
        prints = self._footprints(layer, stage, volume.log_floor)
        rows, overlaps = table(volume.station.world, prints, colours), prints.overlaps()
        rows[:, 5, 3] = overlaps.sum(axis=1)
        rows[:, 5, 2] = np.cumsum(rows[:, 5, 3]) - rows[:, 5, 3]
        self._neighbours.write(np.repeat(np.nonzero(overlaps)[1], 4))
        layer.shells.use()
        layer.shells.clear()
        self._add()
        self._cast(
            "hulls",
            stage,
            rows,
            [f"HULLS {volume.hulls}", *["POINTS"] * volume.has_points],
            log_levels=volume.log_levels,
            neighbours=self._neighbours.texture,
            point_depths=layer.depth,
            ink=stage.theme.ink[:3],
        )
        layer.picture.use()
        self._gpu.lay_over(layer.shells.color_attachments[0], layer.bounds)

    def _footprints(self, layer: Layer, stage: Stage, log_floor: float | Array) -> Footprints:
        world = self._volume.shown
        radii = np.sqrt(2 * np.maximum(world.log_peaks - log_floor, 0))
        prints = footprints(world, radii, stage.lens)
        layer.bounds = prints.bounds
        return prints

    def _add(self) -> None:
        self._gpu.context.enable_only(moderngl.BLEND)
        self._gpu.context.blend_func = moderngl.ONE, moderngl.ONE

    def _cast(
        self, view: str, stage: Stage, rows: Array, options: list[str], **uniforms: Any
    ) -> None:
        if not len(rows):
            return
        self._table.write(rows)
        program = self._gpu.program("mixture/ray.vert.glsl", f"mixture/{view}.frag.glsl", *options)
        origins, directions = ray_maps(stage.lens)
        program.set(**stage.uniforms, **uniforms, gaussians=self._table.texture)
        program.set(to_origin=origins, to_direction=directions)
        self._gpu.triangles(program, 2 * len(rows))
