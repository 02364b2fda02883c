"""Draws a Terrain. The grids go to the GPU once; a tick uploads only the regions' phases."""

from typing import Any

import moderngl
import numpy as np

from quaver.arrays import Array
from quaver.render.gpu import Gpu
from quaver.render.grid_mesh import GridMesh
from quaver.render.quads import Quads
from quaver.render.relief import Relief, height_tint_map
from quaver.render.renderer import Renderer, Stage, renders
from quaver.scene.box import Box
from quaver.scene.objects.terrain import Terrain
from quaver.scene.settings import values_of
from quaver.scene.vibration import Phases
from quaver.stats.regions import Regions, worst_places

_PHASES_PER_ROW = 1024
_GLYPHS_ACROSS = 44
_GLYPH_RADIUS = 7.0  # pixels of a 1280 × 720 frame, at the full error


@renders(Terrain)
class TerrainRenderer(Renderer[Terrain]):
    def __init__(self, gpu: Gpu, item: Terrain) -> None:
        super().__init__(gpu, item)
        ground = item.ground
        self._mesh = GridMesh(gpu, ground.grid, np.isfinite(ground.height))
        self._heights, self._errors = self._mesh.node_texture(), self._mesh.node_texture()
        self._relief, self._unrest = Relief(gpu, self._mesh), Relief(gpu, self._mesh)
        self._image = None if ground.image is None else _mipmapped(gpu.texture(ground.image))
        self._box: Box | None = None
        self._regions: Regions | None = None
        self._glyphs_for: tuple[object, ...] = ()
        self._tuned_for: tuple[object, ...] = ()

    def update(self, stage: Stage) -> None:
        terrain, box = self.item, stage.lens.box
        self._mesh.update(stage.lens, stage.detail)
        if box != self._box:
            self._upload_heights(box)
        if terrain.regions is not self._regions:
            self._upload_regions(terrain.regions)
        if (
            "glyph" in terrain.vibrate
            and (box, terrain.regions, terrain.waveform) != self._glyphs_for
        ):
            self._place_glyphs(box, terrain.regions)

        # A loop closes only if its frequencies never change.
        if (
            tuning := (None if terrain.loops else stage.lens, stage.pace, values_of(terrain))
        ) != self._tuned_for:
            self._tuned_for, self._hertz = tuning, terrain.frequencies(stage.lens, stage.pace)
        self._table[: len(self._hertz), :3] = self._phases.at(stage.t, self._hertz)
        self._phase_texture.write(self._table)

    def draw(self, stage: Stage) -> None:
        terrain, box = self.item, stage.lens.box
        options = [name.upper() for name in (*terrain.vibrate, terrain.waveform)]
        options += ["HOLES"] * self._mesh.has_holes + ["DRAPED"] * (self._image is not None)
        program = self.gpu.program("terrain.vert.glsl", "terrain.frag.glsl", *options)
        error_in_world = 2 * box.half[2] * terrain.regions.full_error / box.axes[2].span
        uniforms: dict[str, Any] = stage.uniforms | {
            "errors": self._errors,
            "labels": self._labels,
            "phases": self._phase_texture,
            # Brown's stereo form: the right eye is half a cycle ahead.
            "phase_shift": 0.5 if terrain.rivalry and stage.lens.eye > 0 else 0.0,
            "lift": terrain.gain * error_in_world if "vertex" in terrain.vibrate else 0.0,
        }
        program.set(
            **uniforms,
            heights=self._heights,
            relief=self._relief.texture,
            unrest=self._unrest.texture,
            colours=self._image or self.gpu.colour_map(terrain.colour_bar().cmap),
            swing=min(terrain.swing, 1.0),
        )
        with self.gpu.opaque():
            self._mesh.draw(program)
        if "glyph" in terrain.vibrate:
            look = {"largest": _GLYPH_RADIUS * stage.scale, "colour": stage.theme.series[1]}
            self._glyphs.draw(**uniforms, **look, shaded=True)

    def _upload_heights(self, box: Box) -> None:
        self._box = box
        self._mesh.write(self._heights, box.axes[2].packed(self.item.ground.height, box.half[2]))
        tint_map = height_tint_map(box, self.item.colour_bar().axis)
        self._relief.compute(self._heights, self._heights, tint_map)
        _mipmapped(self._relief.texture)

    def _upload_regions(self, regions: Regions) -> None:
        self._regions, self._phases = regions, Phases()
        shares = np.zeros(regions.inside.shape, "f4")
        np.divide(self.item.ground.error, regions.full_error, out=shares, where=regions.inside)
        self._mesh.write(self._errors, shares)
        self._labels = _pyramid(self.gpu, regions.labels)
        inside = self.gpu.texture(regions.inside.astype(np.uint8) * np.uint8(255))
        self._unrest.compute(self._errors, self._errors, (0.0, 1.0), valid=inside)
        _mipmapped(self._unrest.texture)
        size = min(_PHASES_PER_ROW, len(regions) + 1), len(regions) // _PHASES_PER_ROW + 1
        self._table = np.zeros((size[0] * size[1], 4), "f4")
        self._phase_texture = self.gpu.blank_texture(size, 4, "f4")

    def _place_glyphs(self, box: Box, regions: Regions) -> None:
        ground = self.item.ground
        rows, columns = worst_places(regions, ground.error, _GLYPHS_ACROSS)
        places = np.c_[ground.grid.x[columns], ground.grid.y[rows], ground.height[rows, columns]]
        shaders = "terrain_glyph.vert.glsl", "points.frag.glsl", self.item.waveform.upper()
        self._glyphs = Quads(self.gpu, self.gpu.program(*shaders), position=3, node=2)
        self._glyphs.write(np.c_[box.to_world(places), columns, rows])
        self._glyphs_for = box, regions, self.item.waveform


def _mipmapped(texture: moderngl.Texture) -> moderngl.Texture:
    """Detail finer than a pixel is averaged, or it would shimmer as the camera moves."""
    texture.build_mipmaps()
    return texture


def _pyramid(gpu: Gpu, labels: Array) -> moderngl.Texture:
    """Labels whose coarser levels each name one of the regions under a texel, never a blend."""
    texture = _mipmapped(gpu.texture(labels))
    for level in range(1, max(labels.shape).bit_length()):
        for axis, side in enumerate(labels.shape):
            labels = np.maximum.reduceat(labels, 2 * np.arange(max(1, side // 2)), axis=axis)
        texture.write(labels.astype("f4"), level=level)
    return texture
